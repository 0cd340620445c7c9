/* From the user's project to a routed netlist and its SDF file: what --route does. */
#ifndef ROUTE_FLOW_H
#define ROUTE_FLOW_H

#include "engine/harness.h"

/* A clock that the routed logic is too slow for. */
struct missed_clock {
    const char *message, *fix;
    strings path_ends; /* the names of the cells at the ends of its longest path */
};

struct routed_files {
    const char *netlist, *sdf; /* paths; the netlist's source attributes name the user's files */
    const char *device;        /* "hx1k"; NULL if it is not known */
    const char *part;          /* "ice40-hx1k-tq144"; NULL for the user's own files */
    guess_list guesses;
    strings remarks;
    LIST(struct missed_clock) missed_clocks;
};

/* Refuses at once if a program is missing, so that no simulation is wasted. */
void need_routing_tools(void);

/* `harness` is that of the run of the RTL, which has settled the top, the pins and the clocks. */
struct routed_files route_design(const struct job *job, const struct harness *harness,
                                 const char *scratch);

/* What --netlist and --sdf name. */
struct routed_files given_files(const struct job *job);

#endif
