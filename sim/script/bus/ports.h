/* Finds a bus among the design's ports, by the names that people give them. */
#ifndef SCRIPT_BUS_PORTS_H
#define SCRIPT_BUS_PORTS_H

#include "script/bus/protocol.h"
#include "script/script.h"

/* A step's words about which bus it means. */
struct bus_request {
    const struct bus_protocol *protocol;
    const char *location;
    const char *prefix;                         /* NULL to find it */
    struct located_text named[MAX_BUS_SIGNALS]; /* under `ports`; with no text if it is not */
    struct located_text clock;                  /* likewise */
    transfer_kinds kind;
    bool needs_address, needs_read_data;
};

struct bus_ports {
    struct polar_port at[MAX_BUS_SIGNALS]; /* with no text where the design has none */
    strings possible_clocks;               /* the likeliest first */
};

/* Reads a step's `prefix` and `ports` into a request that has its protocol. */
void read_bus_names(const struct yaml_tree *tree, struct bus_request *request);
/* Refuses if one that the request needs is missing. */
struct bus_ports find_bus_ports(const struct bus_request *request, struct binding *binding);
/* Its index in the harness. Call it in a trial, since clocks are chosen after steps are bound. */
size_t bus_clock(const struct bus_ports *ports, const struct harness *harness);

#endif
