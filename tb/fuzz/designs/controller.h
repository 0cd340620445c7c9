/* A random LCD controller, and how to run it. One seed gives the same one on every machine.
 *
 * It has no race whose outcome either language leaves open:
 * - All the logic that matters runs on one clock, which may be derived from the input. Nothing on
 *   that clock reads a register that runs on the input, and no clock is decoded from several bits.
 * - A clock's gate changes only while the clock is low.
 * - The data bus is sampled only while exactly one side drives it.
 * - A latch's data is steady as it closes. */
#ifndef FUZZ_DESIGNS_CONTROLLER_H
#define FUZZ_DESIGNS_CONTROLLER_H

#include <lcdcosim/model.h>

#include "fuzz/designs/rtl.h"

struct controller {
    struct rtl rtl;
    strings flags;     /* of `lcdcosim run`: the module, clock, reset and inputs */
    lcd_ps short_time; /* for the script to be sent once, which even GHDL does quickly */
    lcd_ps long_time;  /* for it to be sent again, after rests that are long enough to leap over */
    bool has_assertion, has_contention;
    bool has_long_netlist_run; /* costly, since GHDL is made to simulate its opening again */
};

struct controller random_controller(uint64_t seed);

#endif
