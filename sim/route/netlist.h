/* A flat netlist of an FPGA's cells, as Yosys or nextpnr writes it.
 *
 * Everything is one bit wide: a port of eight bits is eight pins, in order from the least
 * significant. All of it lives in the pool, and does not change once it has been read. */
#ifndef ROUTE_NETLIST_H
#define ROUTE_NETLIST_H

#include "base/hash.h"
#include "base/text.h"

/* The first nets are the constants. NET_OPEN is that of a pin with nothing connected, or with Z. */
enum { NET_ZERO, NET_ONE, NET_UNKNOWN, NET_OPEN, FIRST_SIGNAL_NET };

typedef enum { CELL_INPUT, CELL_OUTPUT, CELL_INOUT } pin_direction;

struct netlist_pin {
    const struct netlist_cell *cell; /* NULL for a pin of the design itself */
    const char *port;
    int bit;   /* from 0, the least significant */
    int index; /* the same bit as the source numbers it: 8 for bit 0 of `[15:8]` */
    int width; /* of the port */
    pin_direction direction;
    size_t net;    /* in netlist.nets */
    size_t number; /* below netlist.pin_count, and its own: for a table with a row for each pin */
};

typedef LIST(struct netlist_pin) netlist_pins;

struct netlist_parameter {
    const char *name;
    const char *value; /* text, or digits of "01xz" from the most significant */
    bool is_text;
};

struct netlist_cell {
    const char *name, *type;
    const char *source; /* Yosys's `src`, as in "top.v:6.3-13.6|ff_map.v:5.57-5.103"; or NULL */
    LIST(struct netlist_parameter) parameters;
    const struct json_t *attributes; /* for cell_attribute */
    netlist_pins pins;
};

struct netlist_net {
    const char *name;   /* the one most like the user's, as in "count[3]"; or NULL */
    const char *source; /* where that name is declared, as for a cell; or NULL */
    /* A cell's output or the design's input; failing those a cell's two-way pin; or NULL. */
    const struct netlist_pin *driver;
};

struct netlist {
    const char *path; /* of the file, for messages */
    const char *top;  /* the module's name in the file; nextpnr calls every one "top" */
    netlist_pins pins;
    LIST(struct netlist_cell) cells;
    LIST(struct netlist_net) nets;
    size_t pin_count; /* the cells' and the design's own */
    struct table cells_by_name;
};

/* Reads JSON from Yosys or nextpnr, or structural Verilog, which Yosys turns into that. `top` may
 * be NULL, and matters only if the file holds several designs. Refuses a file that is neither. */
const struct netlist *netlist_read(const char *location, const char *path, const char *top);
/* The same for JSON in memory. `path` is only for messages. */
const struct netlist *netlist_of_json(const char *path, const char *text, const char *top);

/* Each returns NULL if there is none. */
const struct netlist_cell *netlist_cell_named(const struct netlist *netlist, const char *name);
const struct netlist_pin *netlist_pin_of(netlist_pins pins, const char *port, int bit);
const struct netlist_parameter *cell_parameter(const struct netlist_cell *cell, const char *name);
/* As the file has it, such as "X7/Y2/lc2" for NEXTPNR_BEL. */
const char *cell_attribute(const struct netlist_cell *cell, const char *name);

/* The net on bit 0 of a port; NET_OPEN if the cell has no such port. */
size_t cell_net(const struct netlist_cell *cell, const char *port);
/* A parameter's low 64 bits, with X and Z as 0; `otherwise` if it is absent, or is text. */
uint64_t cell_number(const struct netlist_cell *cell, const char *name, uint64_t otherwise);

/* "lcd_db[3]" for a pin of the design, and "cell/I0" for a cell's. */
const char *netlist_pin_name(const struct netlist_pin *pin);
/* The user's line in a `source`, as in "top.v:6", and not that of Yosys's library; or NULL. */
const char *netlist_source_line(const char *source);

#endif
