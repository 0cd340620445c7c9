/* A display inside the user's own simulation. vpi.c and dpi.c connect it to a simulator.
 * Whatever cannot be judged prints its message and ends the process with status 2. */
#ifndef DROPIN_DROPIN_H
#define DROPIN_DROPIN_H

#include "dropin/net_map.h"
#include "dropin/status.h"

struct dropin;

/* `sees_drivers` is true if the simulator can tell the testbench's drive from the module's. */
struct dropin *dropin_open(const struct dropin_request *request, const char *engine,
                           bool sees_drivers);

/* The nets, numbered as net_map.h says, once they have settled at `now`. A bit of the bus is
 * `driven` only if the testbench drives it, or if that cannot be told. An optional pin that floats
 * in the first step is absent. */
void dropin_step(struct dropin *dropin, lcd_ps now, lcd_pins nets);

/* What to put on the nets at `now`, which is after the last step and not after dropin_due. */
lcd_pins dropin_drive(struct dropin *dropin, lcd_ps now);
/* What to show to the testbench at `now`, which is as for dropin_drive. */
const struct dropin_status *dropin_show(struct dropin *dropin, lcd_ps now);
/* When those two and a step are next needed if no net moves, or LCD_NEVER. */
lcd_ps dropin_due(const struct dropin *dropin);

/* For a simulator whose delays overflow: warns of those that have, and refuses the run if it then
 * fails. */
void dropin_guard_delays(struct dropin *dropin);

/* Judges the final state and reports, unless that is done. The module then ignores its pins. */
void dropin_close(struct dropin *dropin, lcd_ps end);
/* Reports on every instance that is still open, and returns the worst exit status so far. */
int dropin_close_all(lcd_ps end);

#endif
