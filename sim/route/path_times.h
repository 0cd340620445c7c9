/* How long signals take on their way through a routed netlist. */
#ifndef ROUTE_PATH_TIMES_H
#define ROUTE_PATH_TIMES_H

#include "base/units.h"
#include "engine/sample.h"
#include "route/cells.h"
#include "route/pads.h"
#include "route/sdf.h"

struct routed_design {
    const struct netlist *netlist;
    const struct sdf *sdf;         /* NULL for no delays inside the device */
    const struct pad_delays *pads; /* for the paths through a pad that the SDF lacks */
};

#define NO_DELAY ((struct edge_delays){0, 0})

static inline struct edge_delays delay_sum(struct edge_delays a, struct edge_delays b)
{
    return (struct edge_delays){a.rise + b.rise, a.fall + b.fall};
}

static inline struct edge_delays on_both_edges(lcd_ps delay)
{
    return (struct edge_delays){delay, delay};
}

static inline lcd_ps slower(struct edge_delays delay)
{
    return later(delay.rise, delay.fall);
}

/* It remembers what it has worked out for each net. */
struct path_timer {
    const struct routed_design *design;
    const struct netlist *netlist;
    struct net_times *nets;
    int depth;
};

struct path_timer *path_timer_for(const struct routed_design *design);
/* For a walk that follows nets backwards: adds 1 to `depth`, and refuses a path that is too long.
 */
void go_deeper(struct path_timer *timer);

/* Any pin of these two may be NULL. */
struct edge_delays wire_delay(const struct path_timer *timer, const struct netlist_pin *sink);
struct edge_delays path_delay(const struct path_timer *timer, const struct netlist_pin *from,
                              const struct netlist_pin *to, struct edge_delays otherwise);
/* Of the wire to one of its inputs and on to its output, by the edge of that input. */
struct edge_delays gate_delay(const struct path_timer *timer, const struct gate *gate, int input,
                              const struct netlist_pin *output);

/* How much later than with no delays a net changes, by the longest way. A clock that a register
 * divides is late by all that lies before that register too. */
lcd_ps arrival_of(struct path_timer *timer, size_t net);
/* The same at a cell's input, and at any output but a gate's. */
lcd_ps arrival_at(struct path_timer *timer, const struct netlist_pin *sink);
struct edge_delays launch_delay(struct path_timer *timer, const struct netlist_pin *output);

/* How long a change on these probes' pins must come before a clock edge of the run with no delays,
 * for every register to take it on that edge. */
lcd_ps input_lag(const struct routed_design *design,
                 const struct netlist_pin *const ports[PROBE_COUNT], uint64_t probes);

#endif
