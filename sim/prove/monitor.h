/* Turns the display's timing limits for writes into parameters of the monitor, which is
 * verilog/lcdcosim_monitor.v. The monitor watches the pins, counts clocks between edges, and
 * raises one output bit for each kind of limit that is broken. To prove a limit is to show that
 * its bit can never rise. */
#ifndef PROVE_MONITOR_H
#define PROVE_MONITOR_H

#include "run/plan.h"

/* What the solver can be asked, in the order of the bits of the monitor's `found`. Each BREAKS_
 * asks whether that limit can be broken. WRITES asks whether the design can write at all, since
 * one that never writes would meet every limit. PULSES, which cone.c adds to the monitor's,
 * asks whether a race can make a pin glitch. */
typedef enum {
    BREAKS_CYCLE,
    BREAKS_STROBE,
    BREAKS_REST,
    BREAKS_ADDRESS_SETUP,
    BREAKS_ADDRESS_HOLD,
    BREAKS_DATA_SETUP,
    BREAKS_DATA_HOLD,
    BREAKS_SELECT_SETUP,
    BREAKS_SELECT_HOLD,
    BREAKS_SELECT_REST,
    BREAKS_CLOCK_TO_SELECT,
    BREAKS_START_HOLD,
    BREAKS_START_SETUP,
    BREAKS_STOP_SETUP,
    BREAKS_FREE,
    BREAKS_RESET,
    WRITES,
    PULSES,
    QUESTION_COUNT
} proof_question;

struct bus_limit {
    proof_question question;
    const char *symbol;
    lcd_ps limit;
    int64_t clocks;       /* the fewest that meet it */
    bool samples_at_rise; /* of an RGB panel's clock, as the design's own run has shown */
    /* On a chip that working drivers are known to rush, a miss is only a warning down to `looser`,
     * or however short it is if that is 0. */
    bool is_tolerant;
    lcd_ps looser;
};

typedef LIST(struct bus_limit) bus_limits;

bus_limits limits_to_prove(const struct plan *plan);
/* The same, with each looser limit in place of the rated one. */
bus_limits loosened_limits(const struct plan *plan, bus_limits limits);
const char *monitor_parameters(const struct plan *plan, bus_limits limits);
#endif
