/* What the cells of an iCE40 netlist do: which outputs are gates, which are clocked, and how the
 * pads are set up. It knows nextpnr's packed cells, and the plain ones that Yosys writes. */
#ifndef ROUTE_CELLS_H
#define ROUTE_CELLS_H

#include "route/netlist.h"

enum { GATE_INPUTS = 4 };

/* Bit i of `table` is the output when the inputs, read as a binary number, are i. */
struct gate {
    const struct netlist_pin *inputs[GATE_INPUTS]; /* NULL where it has no effect */
    uint16_t table;
};

/* Whether this output follows its cell's inputs with no clock. If so, it fills in `gate`. */
bool is_gate_output(const struct netlist_pin *output, struct gate *gate);
/* The look-up table of a logic cell, whether or not a flip-flop follows it. */
struct gate look_up_table(const struct netlist_cell *cell);

/* Its pins other than `output` and `clock` may be NULL. */
struct flip_flop {
    const struct netlist_pin *output, *clock, *enable, *reset;
    const struct netlist_pin *data; /* NULL if it comes from the cell's own look-up table */
    bool is_on_fall, is_reset_asynchronous, reset_level;
};

bool is_flip_flop(const struct netlist_cell *cell, struct flip_flop *flip_flop);

/* The clock on whose edge the output of a flip-flop, a RAM or a pad's input register moves; NULL
 * for any other output. */
const struct netlist_pin *clock_of(const struct netlist_pin *output);

/* The fields of SB_IO's PIN_TYPE. */
enum pad_enable { PAD_NEVER_DRIVES, PAD_ALWAYS_DRIVES, PAD_ENABLED, PAD_ENABLED_BY_REGISTER };

struct pad_type {
    enum pad_enable enable;
    bool has_output_register, has_input_register, has_input_latch, has_pull_up;
};

bool is_pad(const struct netlist_cell *cell);
struct pad_type pad_type_of(const struct netlist_cell *pad);
/* The pad on one of the design's own pins; NULL if the netlist has none there. */
const struct netlist_cell *pad_on(const struct netlist *netlist, const struct netlist_pin *port);
/* Whether a cell other than a pad drives this pin of the design, or a constant does. */
bool is_bare_output(const struct netlist *netlist, const struct netlist_pin *port);

/* nextpnr leaves the input of a global buffer open where a fixed wire feeds it. This finds the
 * cell at the other end of that wire: a PLL, an oscillator or a pad. Otherwise it returns NULL. */
const struct netlist_cell *fixed_source_of(const struct netlist *netlist,
                                           const struct netlist_cell *buffer);
/* The net from which a PLL takes its reference. */
size_t pll_reference(const struct netlist *netlist, const struct netlist_cell *pll);

/* Bit 0 of a cell's port; NULL if it is absent or open. */
const struct netlist_pin *connected_pin(const struct netlist_cell *cell, const char *port);

#endif
