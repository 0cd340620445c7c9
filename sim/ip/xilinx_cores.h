/* Verilog for Xilinx's cores other than memories, from their settings: the Clocking Wizard, the
 * FIFO Generator, the XADC Wizard, the counter, adder and multiplier, and the virtual inputs and
 * outputs of a debugger. */
#ifndef IP_XILINX_CORES_H
#define IP_XILINX_CORES_H

#include "ip/core_settings.h"

bool is_xilinx_core(const struct core_settings *settings);
/* The core's Verilog, for settings that is_xilinx_core accepts. Refuses a setting that the module
 * would not honour. */
const char *xilinx_core_module(const struct core_settings *settings, const char *name);

#endif
