#include "cli/tool_abilities.h"

#include <string.h>

bool simulator_takes(const char *simulator, const char *module)
{
    const strings command = same(simulator, "icarus")
                                ? ARGUMENTS("iverilog", "-g2012", "-tnull", "trial.v")
                                : ARGUMENTS("verilator", "--lint-only", "-Wno-fatal", "trial.v");

    put_file(".trial/trial.v", module);
    return run_program(command, ".trial").status == 0;
}

void assert_says_unless_taken(outcome got, const char *words, const char *module)
{
    if (simulator_takes("verilator", module))
        cr_assert_null(strstr(got.console, words), "%s", got.console);
    else
        assert_says(got, words);
}
