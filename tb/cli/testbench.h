/* Builds and runs a testbench that has a drop-in module. */
#ifndef TB_CLI_TESTBENCH_H
#define TB_CLI_TESTBENCH_H

#include "cli/cli.h"

#define DROP_IN_VERILOG in_project("sim/dropin/verilog")
#define DROP_IN_LIBRARIES folder_of(cli_plain_program())
/* For Verilator's makefiles. Compiling its runtime is most of the cost, and these runs are short.
 */
#define UNOPTIMISED "OPT_FAST=-O0", "OPT_GLOBAL=-O0"

/* The sources and any flags. Under Verilator, the first source must be tb.v. */
outcome testbench_under_icarus(strings sources);
outcome testbench_under_verilator(strings sources);

#endif
