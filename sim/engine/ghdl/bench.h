/* The VHDL that is put round a design. */
#ifndef ENGINE_GHDL_BENCH_H
#define ENGINE_GHDL_BENCH_H

#include "engine/bridge/bridge.h"
#include "source/vhdl/vhdl.h"

/* Starts each line that the probe prints: it is followed by a port's index, and two limits.
 * They come during elaboration, before a process of the design can fail. */
#define RANGE_MARK "lcdcosim_range "
/* The probe prints this last, as a failure: nothing else ends a VHDL-93 run at once. */
#define RANGES_DONE "lcdcosim_probed"

/* Each returns the top entity. Statements that a test bench needs are put into its own text. */

/* Prints the range of every vector and integer among the ports. */
const char *range_bench(const struct vhdl_design *design);
/* Fills in the VPI names of `bridge_setup`. */
const char *harness_bench(const struct simulation_setup *setup, struct bridge_setup *bridge_setup);

#endif
