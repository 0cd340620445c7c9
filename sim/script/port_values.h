/* Outputs of the design that a step compares with values: `ports: {led: 1, count: 0x2A}`. */
#ifndef SCRIPT_PORT_VALUES_H
#define SCRIPT_PORT_VALUES_H

#include "report/checks.h"
#include "script/script.h"

/* Among a port's probes, a bit that has none and reads as 0. */
enum { IGNORED_BIT = -1 };

struct port_value {
    const char *name;
    probe_bits probes;
    struct wide_value value;
};

typedef LIST(struct port_value) port_values;

port_values bind_port_values(struct binding *binding, set_requests requests);

/* An X or a Z equals nothing. */
bool ports_match(port_values ports, const struct probe_levels *levels);
/* Adds an expect.port, unless they all match. */
void add_port_faults(port_values ports, const struct probe_levels *levels, check_faults *faults);

#endif
