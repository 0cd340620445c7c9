/* The VHDL that is put round a design. */
#ifndef ENGINE_GHDL_BENCH_H
#define ENGINE_GHDL_BENCH_H

#include "design/vhdl/vhdl.h"
#include "engine/bridge/bridge.h"

/* Starts each line that the probe prints: it is followed by a port's place, and two limits. */
#define PROBE_MARK "lcdcosim_range "
/* The probe prints this last, as a failure: nothing else ends a VHDL-93 run at once. */
#define PROBE_DONE "lcdcosim_probed"

/* Each returns the top entity. Statements that a test bench needs are put into its own text. */

/* Prints the range of every vector and integer among the ports. */
const char *probe_bench(const vhdl_design *dut);
/* Fills in the VPI names of `how`. */
const char *harness_bench(const simulation_setup *setup, bridge_setup *how);

#endif
