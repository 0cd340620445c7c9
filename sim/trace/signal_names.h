/* Takes apart the names that recordings give to their signals: "u_lcd/db[7:0]". */
#ifndef TRACE_SIGNAL_NAMES_H
#define TRACE_SIGNAL_NAMES_H

#include "trace/trace.h"

enum { SIGNAL_MAX_WIDTH = 1 << 30 };

/* Finds the "[7:0]", "[7..0]" or "[3]" that ends `name`. Returns the length of the name before it,
 * or 0 if there is none. */
size_t find_range(const char *name, int *left, int *right);

/* Moves the instances of a probe's name into its scope. Vivado writes "top/u_lcd/e", and Quartus
 * "lcd:u_lcd|e". This is not for other analysers, whose users name channels "R/W" and "D/C". */
void split_probe_path(struct net *signal);

#endif
