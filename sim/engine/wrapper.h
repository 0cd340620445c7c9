/* The part of a Verilog harness that is the same in every simulator. */
#ifndef ENGINE_WRAPPER_H
#define ENGINE_WRAPPER_H

#include "engine/harness.h"

/* What AWAKE_MACRO stands for inside a harness. */
#define AWAKE_WIRE HARNESS_TOP ".awake"

/* Declares a wire for each port, connects the design as `dut`, and feeds it from clock0, clock1...
 * and `inputs`. It drives probes from `drive_enable` and `drive_level`, at `strength` ("", or one
 * such as "(pull0, pull1)") on two-way ports. The caller declares all of those. */
void append_design_instance(struct buffer *to, const struct harness *harness, const char *strength);

/* A Verilog expression for a probed bit. */
const char *probe_expression(const struct harness *harness, int probe);

/* The VPI name of the net that holds it. */
const char *probe_net_path(const struct harness *harness, int probe);

#endif
