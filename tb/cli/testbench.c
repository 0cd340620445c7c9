#include "cli/testbench.h"

outcome testbench_under_icarus(strings sources)
{
    strings command = ARGUMENTS("iverilog", "-y", DROP_IN_VERILOG, "-o", "tb.vvp");

    add_all(&command, sources);
    output_of(command);
    return cli_run("vvp", ARGUMENTS("-n", "-M", DROP_IN_LIBRARIES, "-m", "lcdcosim", "tb.vvp"));
}

outcome testbench_under_verilator(strings sources)
{
    strings command = ARGUMENTS(
        "verilator", "--binary", "-y", DROP_IN_VERILOG, "-MAKEFLAGS",
        joined(ARGUMENTS(UNOPTIMISED), " "), "-LDFLAGS",
        format("-L%1$s -Wl,-rpath,%1$s,--allow-shlib-undefined -llcdcosim-dpi", DROP_IN_LIBRARIES));

    add_all(&command, sources);
    output_of(command);
    return cli_run("obj_dir/Vtb", (strings){0});
}
