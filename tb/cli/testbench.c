#include "cli/testbench.h"

outcome testbench_under_icarus(strings files)
{
    strings arguments = ARGUMENTS("-y", in_project("sim/dropin/verilog"), "-o", "tb.vvp");

    add_all(&arguments, files);

    const outcome built = cli_run("iverilog", arguments);

    cr_assert_eq(built.status, 0, "%s", built.console);
    return cli_run(
        "vvp", ARGUMENTS("-n", "-M", folder_of(cli_plain_program()), "-m", "lcdcosim", "tb.vvp"));
}
