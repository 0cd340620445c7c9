/* How much delay a passing run can take on its pins.
 *
 * If every edge reaches its pad within one window after its clock edge, no interval changes by more
 * than the window's width. That holds between two pins, and between the two edges of one pulse. */
#ifndef CONSTRAIN_BUDGET_H
#define CONSTRAIN_BUDGET_H

#include "run/design_check.h"

struct delay_budget {
    lcd_ps skew;        /* the window's width; 0 if the run has no slack */
    const char *reason; /* what a wider one would break: "timing.tAS" */
    /* The module's answers may come this much later, for the strobe's way out and the data's way
     * in together. Only if `has_timed_reads`. */
    lcd_ps round_trip;
    bool has_reads, has_timed_reads;
    lcd_pin_set moved;
};

struct delay_budget measure_budget(const struct trial_result *reported,
                                   const struct design_check *check);

#endif
