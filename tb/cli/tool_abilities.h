/* Some repairs are made only where a simulator refuses the code, and later releases refuse less. A
 * test of such a repair asks the installed simulator itself. */
#ifndef TB_CLI_TOOL_ABILITIES_H
#define TB_CLI_TOOL_ABILITIES_H

#include "cli/cli.h"

/* `simulator` is "verilator" or "icarus", and `module` is Verilog. */
bool simulator_takes(const char *simulator, const char *module);
/* The console has the words if, and only if, Verilator refuses the module. */
void assert_says_unless_taken(outcome got, const char *words, const char *module);

#endif
