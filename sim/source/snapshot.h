/* How an instrumented copy of a design tells its state:
 *
 *     `ifdef LCDCOSIM_AWAKE
 *     always SNAPSHOT_EVENT $display("SNAPSHOT_MARK %m ...");
 *     `endif
 *
 * The `ifdef is only needed in a text that a tool also reads without the harness. */
#ifndef SOURCE_SNAPSHOT_H
#define SOURCE_SNAPSHOT_H

#define SNAPSHOT_WIRE "lcdcosim_top.snapshot"
/* Verilator may take a block with no edge in its list for logic, and run it at any time. */
#define SNAPSHOT_EVENT "@(posedge " SNAPSHOT_WIRE " or negedge " SNAPSHOT_WIRE ")"
#define SNAPSHOT_MARK "lcdcosim snapshot: "

#endif
