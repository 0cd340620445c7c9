/* The part of a routed netlist whose delays show on the pins: the gates between the last registers
 * and the pads.
 *
 * A design that meets its clock has the same state with delays as without. So the rest of it can
 * run with none, and need only tell when each of the cones' sources changes. */
#ifndef ROUTE_CONES_H
#define ROUTE_CONES_H

#include "route/glitch.h"
#include "route/path_times.h"

#define NO_NODE SIZE_MAX

/* A register, a RAM's output, a clock or an input. */
struct cone_source {
    const char *wire; /* as cell_verilog.h names it */
    struct racer racer;
    /* From its change with no delays to its real one. For a register that is the time that the
     * clock takes to reach it, and its own. */
    struct edge_delays delay;
    /* The node of its asynchronous reset, or NO_NODE; and the delay when that is the cause. */
    size_t reset;
    lcd_ps reset_delay;
};

/* All of a path's delay, the wire's and the cell's, is put before the input. */
struct cone_input {
    size_t node;              /* NO_NODE if there is none */
    struct edge_delays delay; /* by the edge of that node */
};

/* The inputs of a pad are these, and its table says what it does with neither connected: bit 0 is
 * the level, and bit 1 whether it drives. */
enum { PAD_LEVEL, PAD_ENABLE };

typedef enum { NODE_SOURCE, NODE_GATE, NODE_PAD } node_kind;

struct cone_node {
    node_kind kind;
    size_t source; /* in cones.sources, for a NODE_SOURCE */
    int probe;     /* for a NODE_PAD */
    uint16_t table;
    struct cone_input inputs[GATE_INPUTS];
};

struct cones {
    LIST(struct cone_source) sources;
    LIST(struct cone_node) nodes; /* each comes after its inputs */
};

/* `ports` has the design's pin for each probe, or NULL. */
struct cones cones_behind(const struct routed_design *design,
                          const struct netlist_pin *const ports[PROBE_COUNT]);

#endif
