/* How an instrumented copy of a design tells its state:
 *
 *     `ifdef LCDCOSIM_AWAKE
 *     always @(lcdcosim_top.snapshot) $display("lcdcosim snapshot: %m ...");
 *     `endif
 *
 * The `ifdef is only needed in a text that a tool also reads without the harness. */
#ifndef SOURCE_SNAPSHOT_H
#define SOURCE_SNAPSHOT_H

#define SNAPSHOT_WIRE "lcdcosim_top.snapshot"
#define SNAPSHOT_MARK "lcdcosim snapshot: "

#endif
