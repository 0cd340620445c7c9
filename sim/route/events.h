/* An event simulation of the cones behind the pins, with transport delays.
 *
 * The caller tells it when the sources change in a run with no delays, and it works out when the
 * pins do. A pulse that is shorter than SHORTEST_PULSE is kept from its pin. That takes a look
 * ahead of as long, so no pad is taken to be faster than that. */
#ifndef ROUTE_EVENTS_H
#define ROUTE_EVENTS_H

#include "route/cones.h"

struct event_simulation;

/* `levels` has a bit for each source, 64 to a word, and all is settled on them at first. Pulses
 * are added to `glitches`. It lives in the current arena. */
struct event_simulation *events_start(const struct cones *cones, const uint64_t *levels,
                                      glitch_list *glitches);

/* The sources have these levels from `now` on, and all is run up to the end of that instant. `now`
 * must not be past events_horizon, or a pin's change could be missed. */
void events_take(struct event_simulation *events, lcd_ps now, const uint64_t *levels);
/* The same, but only if the change is known to have no effect on the pins. That costs very little.
 * If it returns false, it has done nothing. */
bool events_skip(struct event_simulation *events, lcd_ps now, const uint64_t *levels);

/* The earliest time at which a pin may change through what it has been told; or LCD_NEVER. */
lcd_ps events_horizon(const struct event_simulation *events);
/* What the pads drive. */
struct probe_levels events_pins(const struct event_simulation *events);

#endif
