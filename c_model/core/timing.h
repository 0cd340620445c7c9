/* Intervals between edges, measured against the module's timing table. */
#ifndef LCD_CORE_TIMING_H
#define LCD_CORE_TIMING_H

#include "chip/board.h"
#include "core/words.h"

/* How an interval's ends relate to the strobe. It decides the words of a finding, and whether the
 * board's skew counts. */
typedef enum {
    SHAPE_CYCLE,  /* from an edge of the strobe to the next such edge */
    SHAPE_PULSE,  /* the strobe is active */
    SHAPE_REST,   /* the strobe is idle */
    SHAPE_SETUP,  /* from another pin's edge to the strobe's */
    SHAPE_HOLD,   /* from the strobe's edge to another pin's */
    SHAPE_PROMISE /* from the strobe's edge to the module's own answer */
} lcd_shape;

/* Something that a decoder measures. Each datasheet has its own symbol for it. */
typedef struct {
    lcd_edge from, to;
    lcd_shape shape;
    /* As in lcd_timing_bounds: */
    unsigned ignored_roles;
    bool depends_on_command, ends_as_selected;
} lcd_interval;

/* A cache of the last verdict. An interval from `shortest` to `longest`, before the skew is taken
 * off, is known to be a violation that only adds one to the count of `finding`. */
typedef struct {
    lcd_finding *finding; /* NULL if none is known */
    lcd_ps shortest, longest;
} lcd_known_violation;

/* One interval's limit, and what has been measured against it. */
typedef struct {
    lcd_timing timing; /* with no symbol if the module sets no limit on this interval */
    lcd_ps skew;
    lcd_ps extra;  /* what lcd_measure_against has added to timing.limit */
    lcd_ps looser; /* or 0 */
    lcd_shape shape;
    const char *rule;
    unsigned ignored_roles; /* these three start as its lcd_interval's */
    bool depends_on_command, ends_as_selected;
    bool is_guess;
    bool has_moved_inside; /* a pin that this set-up is for has changed inside a strobe */
    /* These two only save time. An interval of at least `ample`, with the skew still in it, meets
     * the limit and is not the worst so far. */
    lcd_ps ample;
    lcd_known_violation known;
} lcd_timing_check;

/* An edge, on one pin or several. */
typedef struct {
    lcd_ps at;
    lcd_pin_set pins;
} lcd_change;

#define LCD_NO_CHANGE ((lcd_change){.at = LCD_NO_EDGE})

struct lcd_decoder;

/* Gives a decoder one column of a table. Returns the first row that has no rule, or NULL. */
const lcd_timing_row *lcd_add_timing(struct lcd_decoder *decoder, const lcd_timing_row *rows,
                                     int column, const char *source, lcd_ps skew);

/* As lcd_measure, where this one interval needs `extra` more than the table's limit. */
void lcd_measure_against(lcd_checker *checker, lcd_timing_check *check, lcd_change from,
                         lcd_change to, lcd_ps extra);

/* The limit for whichever transfer needs the most. */
lcd_ps lcd_strictest_limit(const lcd_checker *checker, const lcd_timing_check *check);

/* For lcd_measure: takes an interval that is not known to be ample. */
void lcd_measure_closely(lcd_checker *checker, lcd_timing_check *check, lcd_change from,
                         lcd_change to);
/* For lcd_measure_closely: judges an interval that may need a finding. */
void lcd_judge_closely(lcd_checker *checker, lcd_timing_check *check, lcd_change from,
                       lcd_change to);

static inline lcd_ps lcd_slack_of(const lcd_timing *timing, lcd_ps value)
{
    return timing->is_maximum ? timing->limit - value : value - timing->limit;
}

#endif
