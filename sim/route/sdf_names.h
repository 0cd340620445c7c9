/* What the names in an SDF file stand for in a netlist. One that stands for nothing is refused. */
#ifndef ROUTE_SDF_NAMES_H
#define ROUTE_SDF_NAMES_H

#include "route/netlist.h"
#include "route/sdf_scanner.h"

/* Where names are looked up: in a cell, or in the design below `prefix`. */
struct sdf_scope {
    const struct sdf_scanner *scanner; /* for the place of an error */
    const struct netlist *netlist;
    char divider;
    const struct netlist_cell *cell;
    const char *prefix; /* as the file writes it, with a divider after it; "" for the top */
};

/* Neighbours in a list of pins: one pin, or some of a port's. */
struct pin_range {
    const struct netlist_pin *at;
    size_t count;
};

_Noreturn void sdf_refuse_mismatch(const struct sdf_scope *scope, const char *message);

/* Moves `scope` from the top into an instance, which must be of this type if it is a cell. */
void sdf_enter(struct sdf_scope *scope, const char *instance, const char *type);
/* "I0", "RDATA[3:0]", "u1/lut/I0" or "lcd_db[3]". */
struct pin_range sdf_pins_named(const struct sdf_scope *scope, const char *path);
/* The net with this name, or else the one on the pin with it. */
size_t sdf_net_named(const struct sdf_scope *scope, const char *path);

#endif
