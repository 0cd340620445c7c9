/* The checker's inside, shared by the buses and the chips. */
#ifndef LCD_CHECKER_H
#define LCD_CHECKER_H

#include "catalogue.h"
#include "coverage.h"
#include "findings.h"

enum { LCD_PIN_NAME_SIZE = 64 };

/* The status reads since the last transfer of any other kind. */
typedef struct {
    uint64_t count;
    lcd_ps first, last;
} lcd_polling;

struct lcd_checker {
    lcd_config config; /* without its limits, waivers and pin names */
    const lcd_model *model;
    const lcd_wiring *wiring;
    void *bus;
    lcd_chip *chips[LCD_MAX_CHIPS];

    uint32_t pins;  /* all that the module has on this bus */
    uint32_t wired; /* those that the master moves */
    uint32_t active_low;
    lcd_pins fixed; /* the others */

    lcd_ps now; /* of the last step; -1 before the first */
    bool is_finished;
    bool is_inside_byte; /* the next strobe ends a byte that began before the recording */
    lcd_pins drive;
    lcd_ps next_change;

    lcd_state state;
    lcd_polling polling;
    uint64_t lost_writes;
    bool glass_has_changed;

    lcd_operation operations[LCD_MAX_OPERATIONS];
    lcd_tally tallies[INTERVAL_COUNT];
    lcd_timing *timing_order[INTERVAL_COUNT];
    size_t timing_count;
    char pin_names[LCD_PIN_COUNT][LCD_PIN_NAME_SIZE];
    lcd_findings findings;
    lcd_coverage coverage;
};

/* Counts a transfer that the chips have acted on, and tells the observer. */
void lcd_deliver(lcd_checker *checker, const lcd_transfer *transfer);
/* The first port with any of these pins, which must include one of the module's. */
const lcd_port *lcd_port_of(const lcd_checker *checker, uint32_t pins);

static inline bool lcd_is_time(lcd_ps time)
{
    return time >= 0 && time <= LCD_TIME_MAX;
}

static inline lcd_ps lcd_later(lcd_ps a, lcd_ps b)
{
    return a > b ? a : b;
}

static inline lcd_ps lcd_sooner(lcd_ps a, lcd_ps b)
{
    return a < b ? a : b;
}

/* Does nothing if `from` has not happened. Inline, since it runs several times a strobe. */
static inline void lcd_measure(lcd_checker *checker, lcd_interval interval, lcd_change from,
                               lcd_change to)
{
    lcd_tally *tally = &checker->tallies[interval];
    lcd_timing *timing = &tally->timing;

    if (from.at == LCD_NO_EDGE || !timing->symbol)
        return;

    const lcd_ps value = to.at - from.at - tally->skew;
    const lcd_ps slack = lcd_slack_of(timing, value);
    if (timing->measured++ == 0 || slack < lcd_slack_of(timing, timing->worst)) {
        timing->worst = value;
        timing->worst_at = lcd_later(from.at, to.at);
    }
    if (slack < checker->config.sample_period || from.at == to.at)
        lcd_judge_closely(checker, interval, from, to);
}

#endif
