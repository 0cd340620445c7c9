/* A wire that is high from power-on has had no rising edge. But in a simulator `clk_n <= not clk;`
 * starts at 0 like any signal, and rises a moment later, still at time 0. So each register on that
 * clock would take one step more than it does in hardware. */
#ifndef SOURCE_VHDL_FIRST_EDGES_H
#define SOURCE_VHDL_FIRST_EDGES_H

#include "source/vhdl/library.h"

/* Makes each test for an edge false at time 0. */
void ignore_first_edges(const struct vhdl_library *library);

#endif
