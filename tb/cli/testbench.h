/* Builds and runs a testbench that has a drop-in module. */
#ifndef TB_CLI_TESTBENCH_H
#define TB_CLI_TESTBENCH_H

#include "cli/cli.h"

outcome testbench_under_icarus(strings files);

#endif
