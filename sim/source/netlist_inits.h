/* The first values of the registers in a netlist that Yosys wrote with `write_verilog -noexpr`.
 *
 * Yosys gives them only as `(* init = 1'h1 *)` on a wire, which simulators ignore. So each
 * register's cell gets an `initial` statement, on the line where its instance ends. */
#ifndef SOURCE_NETLIST_INITS_H
#define SOURCE_NETLIST_INITS_H

/* `text` itself, unless it is such a netlist. No line moves. */
const char *with_netlist_inits(const char *text);

#endif
