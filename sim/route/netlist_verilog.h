/* A netlist as a design of its own. */
#ifndef ROUTE_NETLIST_VERILOG_H
#define ROUTE_NETLIST_VERILOG_H

#include "route/netlist.h"

/* One module with the netlist's ports, and no delays. */
const char *netlist_verilog(const struct netlist *netlist, const char *module_name);

#endif
