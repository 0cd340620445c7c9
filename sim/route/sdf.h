/* The delays of a netlist, from a file in the Standard Delay Format (IEEE 1497).
 *
 * Of a min:typ:max triple it keeps the slowest value that is given, and of several conditional
 * delays for one path the longest. A negative delay counts as 0, as in a simulator. Timing checks
 * must be well formed and name real pins, but are not kept: the router has judged them. */
#ifndef ROUTE_SDF_H
#define ROUTE_SDF_H

#include "route/netlist.h"

/* By what the end of the wire or path changes to. */
struct sdf_delay {
    int64_t rise_ps, fall_ps, turn_off_ps;
};

struct sdf;

/* Refuses, at its line, a file that is malformed or that belongs to another netlist. */
const struct sdf *sdf_read(const char *location, const char *path, const struct netlist *netlist);
/* The same for text in memory. `path` is only for messages. */
const struct sdf *sdf_of_text(const char *path, const char *text, const struct netlist *netlist);

/* From a net's driver to `sink`, which is a cell's input or the design's output: INTERCONNECT,
 * PORT or NETDELAY. Zero if the file gives none. */
struct sdf_delay sdf_wire_delay(const struct sdf *sdf, const struct netlist_pin *sink);

/* Through a cell, between two of its pins: IOPATH or DEVICE. For a register, `from` is its clock.
 * NULL if the file gives none. */
const struct sdf_delay *sdf_path_delay(const struct sdf *sdf, const struct netlist_pin *from,
                                       const struct netlist_pin *to);

/* The names of the cells for which the file has no entry. */
strings sdf_cells_left_out(const struct sdf *sdf);

#endif
