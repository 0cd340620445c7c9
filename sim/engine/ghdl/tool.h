/* GHDL's command line, and its messages. */
#ifndef ENGINE_GHDL_TOOL_H
#define ENGINE_GHDL_TOOL_H

#include "design/vhdl/vhdl.h"

/* Writes the design and `bench` into `folder`, and returns the command that compiles and runs
 * them. `standard` is "08" or "93c". */
strings ghdl_command(const job *asked, const vhdl_design *dut, const char *bench,
                     const char *standard, const char *folder);

/* With the user's file names in place of those in `folder`. */
const char *ghdl_message(const design *dut, const char *folder, const char *message);

#endif
