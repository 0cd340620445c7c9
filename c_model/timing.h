/* Intervals between edges, measured against the module's table. */
#ifndef LCD_TIMING_H
#define LCD_TIMING_H

#include "rules.h"

/* The time of an edge that has not happened. */
#define LCD_NO_EDGE (-3 * LCD_TIME_MAX)

/* What a bus measures. Each datasheet has its own symbols for these. */
typedef enum {
    INTERVAL_CYCLE,
    INTERVAL_STROBE,
    INTERVAL_REST,
    INTERVAL_ADDRESS_SETUP,
    INTERVAL_ADDRESS_HOLD,
    INTERVAL_DATA_SETUP,
    INTERVAL_DATA_HOLD,
    INTERVAL_READ_ACCESS,
    INTERVAL_READ_HOLD,
    INTERVAL_RESET,
    INTERVAL_SELECT_SETUP,
    INTERVAL_SELECT_HOLD,
    INTERVAL_I2C_CYCLE,
    INTERVAL_I2C_HIGH,
    INTERVAL_I2C_LOW,
    INTERVAL_I2C_DATA_SETUP,
    INTERVAL_I2C_DATA_HOLD,
    INTERVAL_I2C_START_HOLD,
    INTERVAL_I2C_START_SETUP,
    INTERVAL_I2C_STOP_SETUP,
    INTERVAL_I2C_FREE,
    INTERVAL_COUNT
} lcd_interval;

enum { LCD_MAX_COLUMNS = 3 };

/* A datasheet's row, with a column for each module or supply. A table ends with no meaning. */
typedef struct {
    lcd_rule_id rule;
    lcd_interval interval;
    int32_t limit_ns[LCD_MAX_COLUMNS];
    const char *meaning;
    bool is_guess[LCD_MAX_COLUMNS]; /* the limit is inferred, so breaking it is only a warning */
} lcd_timing_row;

typedef struct {
    lcd_timing timing; /* with no symbol if the module sets no limit on this interval */
    lcd_rule_id rule;
    lcd_severity severity;
    lcd_ps skew;
    lcd_ps extra; /* what lcd_measure_against has added to timing.limit */
} lcd_tally;

typedef struct {
    lcd_ps at;
    uint32_t pins;
} lcd_change;

typedef enum { LCD_MET, LCD_INCONCLUSIVE, LCD_VIOLATED } lcd_verdict;

void lcd_add_timing(lcd_checker *checker, const lcd_timing_row *rows, int column,
                    const char *source);
lcd_status lcd_set_limit(lcd_checker *checker, const lcd_limit *limit);

/* Judges the slack of an interval whose ends are each known only to one sample. */
lcd_verdict lcd_judge(const lcd_checker *checker, lcd_ps slack);
/* Reports that the capture cannot tell whether `what`, seen as `value`, met its limit. */
void lcd_report_inconclusive(lcd_checker *checker, lcd_ps when, const char *what, lcd_ps value,
                             lcd_ps limit);

/* As lcd_measure, where this one interval needs `extra` more than the table's limit. */
void lcd_measure_against(lcd_checker *checker, lcd_interval interval, lcd_change from,
                         lcd_change to, lcd_ps extra);

/* For lcd_measure: judges an interval that may need a finding. */
void lcd_judge_closely(lcd_checker *checker, lcd_interval interval, lcd_change from, lcd_change to);

static inline lcd_ps lcd_slack_of(const lcd_timing *timing, lcd_ps value)
{
    return timing->is_maximum ? timing->limit - value : value - timing->limit;
}

#endif
