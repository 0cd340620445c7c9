/* A netlist's cells as Verilog with no delays. Every name in it is ours, so that none from the
 * file can be taken for code. */
#ifndef ROUTE_CELL_VERILOG_H
#define ROUTE_CELL_VERILOG_H

#include "route/netlist.h"

/* The body of a module. The caller assigns the nets of the design's inputs, and those of its pads'
 * package pins. Refuses a cell of which there is no model. */
void append_cells(struct buffer *to, const struct netlist *netlist);

/* These name wires of that body: a net, what a pad would drive, and whether it does. */
const char *net_wire(size_t net);
const char *pad_level_wire(const struct netlist *netlist, const struct netlist_cell *pad);
const char *pad_enable_wire(const struct netlist *netlist, const struct netlist_cell *pad);

#endif
