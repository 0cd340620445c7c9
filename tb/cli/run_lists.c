/* A design that is given as a file list. */
#include "cli/cli.h"

CLI_SUITE(run_lists);

Test(run_lists, a_lists_folders_macros_and_library_reach_the_simulator)
{
    put_file("rtl/inc/text.vh", "`define TEXT \"From list\"\n");
    put_file("rtl/top.v",
             "`include \"text.vh\"\nmodule top(input clk, " WRITER_PORTS ");\n"
             "writer #(.TEXT(`TEXT), .PULSE(`PULSE)) w(.clk(clk), .rst_n(1'b1), " WRITER_PINS
             ");\nendmodule\n");
    put_file("rtl/files.f", "+incdir+.\\inc\r\n+define+PULSE=7\r\n-y ..\r\ntop.v\r\n");

    const outcome got = LCDCOSIM("run", "-F", "rtl/files.f", ON_16X2, "--clock", "10MHz");

    assert_clean(got);
    assert_row(got, 0, "From list       ");
    cr_assert_float_eq(number_at(got.report, "timing.PWEH.worst_ns"), 700, 0.01);
}
