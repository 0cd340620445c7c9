/* The part of a Verilog harness that is the same in every simulator. */
#ifndef ENGINE_WRAPPER_H
#define ENGINE_WRAPPER_H

#include "engine/harness.h"

/* What AWAKE_MACRO stands for inside a harness. */
#define AWAKE_WIRE HARNESS_TOP ".awake"

/* Declares a wire for each port, connects the design as `dut`, and feeds it from clock0, clock1...
 * and `inputs`. It drives taps from `drive_enable` and `drive_level`, at `strength` ("" or such as
 * "(pull0, pull1)") on two-way ports. The caller declares all of those. */
void append_design_instance(buffer *to, const harness *rig, const char *strength);

/* A Verilog expression for a tapped bit. */
const char *tap_expression(const harness *rig, int tap);

/* The VPI name of the net that holds it. */
const char *tap_net_path(const harness *rig, int tap);

#endif
