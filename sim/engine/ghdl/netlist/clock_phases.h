/* What a netlist's gates come to in one phase: between the edges of its clocks, or at one of them.
 * The edges are those that source/vhdl/clock_edges.h has hidden from GHDL. */
#ifndef ENGINE_GHDL_NETLIST_CLOCK_PHASES_H
#define ENGINE_GHDL_NETLIST_CLOCK_PHASES_H

#include "engine/ghdl/netlist/netlist.h"

#define LOW "1'b0"
#define HIGH "1'b1"

/* The gates that are added to a module. Two that are alike are one. */
struct added_gates {
    struct netlist_module *module;
    struct table by_value;
};

struct clock_phase {
    struct added_gates *added;
    const char *clock; /* as canonical_bit gives it; NULL if no clock's level is known */
    bool is_high;      /* that clock */
    bool has_event;    /* on that clock; no other has one */
    struct table values;
};

/* A word for the value of a gate such as "a & b". */
const char *added_gate(struct added_gates *added, const char *value, int width,
                       struct origin origin);

/* The clock, if the wire is a hidden `clock'event`; otherwise NULL. */
const char *clock_of_event(const struct wire *wire);
/* Several wires may each take the same bit out of a vector. This gives all of them one name, such
 * as "keys [0]". Any other word is returned as it is. */
const char *canonical_bit(const struct netlist_module *module, const char *word);

/* A word for what `word` is in that phase. Signals have the values that they had before it. */
const char *value_at(struct clock_phase *phase, const char *word);

#endif
