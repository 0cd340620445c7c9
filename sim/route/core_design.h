/* The Verilog that a simulator is given for a routed run: the netlist with no delays, what lies
 * outside its pads, and ports that show the sources of the cones. It has no two-way net. */
#ifndef ROUTE_CORE_DESIGN_H
#define ROUTE_CORE_DESIGN_H

#include "engine/engine.h"
#include "route/cones.h"

/* Its input vector is that of the user's harness, and then these words, which hold what the module
 * drives on each probe. */
enum { DRIVE_ENABLE_WORD = 0, DRIVE_LEVEL_WORD = 2, DRIVE_WORDS = 4 };

/* The netlist's pin for a bit of a port of the user's design; NULL if it has none. */
const struct netlist_pin *port_in_netlist(const struct netlist *netlist, struct net_bit bit);

/* The first PROBE_COUNT sources are its probes. Any others are the bits of its watched memory. */
const struct build *build_core_design(const struct engine *engine, const struct netlist *netlist,
                                      const struct cones *cones, const struct build *outer);

#endif
