/* The power-up pass: the only edit that is made to Verilog which has nothing wrong with it.
 *
 * An FPGA starts with every register at a level, and an asynchronous reset acts for as long as it
 * is asserted. A simulator differs in three ways that no flag and no harness can hide:
 *
 *  - It runs a reset branch only on an edge. A reset that is asserted from power-on has none, and
 * if it also stops the block's clock, the block never resets. Such a block gets one more event:
 *    AWAKE_MACRO rising while the reset is asserted.
 *  - Under four-state logic, the harness turns each X into 0 at time 0, and that is an edge. So
 *    each clocked block starts to listen only afterwards: ALWAYS_MACRO replaces its keyword.
 *  - An event-driven simulator runs `always @*` only when something that it reads changes, which a
 *    constant never does. So each block of logic also follows SETTLE_MACRO, which changes at
 *    time 0. Under Verilator, only a block that reads nothing at all needs an edit.
 *
 * The registers' values themselves come from a flag or from the harness. */
#ifndef SOURCE_POWER_UP_H
#define SOURCE_POWER_UP_H

/* The engine defines these. The first is an expression that rises one picosecond after power-on. */
#define AWAKE_MACRO "LCDCOSIM_AWAKE"
#define ALWAYS_MACRO "LCDCOSIM_ALWAYS"
#define SETTLE_MACRO "LCDCOSIM_SETTLE"
#define SETTLED_MACRO "LCDCOSIM_SETTLED" /* rises at time 0 too, once the logic has run */

typedef enum {
    POWER_UP_AS_WRITTEN, /* for a tool that does not simulate */
    POWER_UP_TWO_STATE,
    POWER_UP_FOUR_STATE
} power_up_needs;

struct outline;
struct repair_log;
struct unit;

/* In `always @(posedge clk or negedge rst) if (rst) q <= 0;`, the edge is a slip. Vivado builds an
 * asynchronous reset from it, but a simulator would wait for the clock. */
void repair_reset_edges(struct repair_log *log, const struct unit *module);

/* Sets replacements in the used modules, in time proportional to their length. */
void edit_for_power_up(const struct outline *outline, const struct unit *top, power_up_needs needs);

#endif
