/* Outputs that nothing drives, in VHDL: see source/undriven.h. */
#ifndef SOURCE_VHDL_UNDRIVEN_H
#define SOURCE_VHDL_UNDRIVEN_H

#include "source/undriven.h"
#include "source/vhdl/vhdl.h"

struct undriven_net undriven_vhdl_signal(const struct vhdl_design *design, struct net_bit output);

#endif
