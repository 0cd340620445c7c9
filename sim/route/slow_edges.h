/* A pin source for an open-drain bus, whose edges are too slow for a router's delays to order them.
 *
 * Many I2C masters move SDA on the clock that lowers SCL. Once routed, SDA may come a nanosecond
 * early, which to the letter is a START or a STOP. On a board each edge takes tens of nanoseconds,
 * and such masters work. So edges of different pins that come close together are shown as one
 * instant, as they are in the RTL. To allow for that, every edge is shown SAME_EDGE late, which
 * changes no interval. */
#ifndef ROUTE_SLOW_EDGES_H
#define ROUTE_SLOW_EDGES_H

#include "engine/engine.h"

/* Less than the fastest fall that I2C's Fast-mode allows at 3.3 V, and than a clock at 100 MHz. */
#define SAME_EDGE (9 * LCD_NS)

struct slow_edge_build {
    struct build common;
    struct engine engine; /* it starts this build */
    const struct engine *inner_engine;
    const struct build *inner_build;
};

struct slow_edge_build *with_slow_edges(const struct engine *engine, const struct build *build);

#endif
