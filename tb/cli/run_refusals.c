/* Bad input, and bad usage. */
#include <lcdcosim.h>
#include <stdlib.h>

#include "cli/cli.h"

CLI_SUITE(run_refusals);

Test(run_refusals, a_design_that_does_not_build_shows_the_simulators_message)
{
    put_file("my design.v", "module top(input clk);\n  wire a = ;\nendmodule\n");
    assert_refused(LCDCOSIM("run", "my design.v", ON_16X2, "--clock", "1MHz"), "my design.v:2",
                   "syntax error");
}

Test(run_refusals, misspelt_names_get_the_nearest)
{
    assert_refused(LCDCOSIM("run", WRITER, "--param", "SETPU=1"), "did you mean 'SETUP'");
    assert_refused(LCDCOSIM("run", WRITER, "--pin", "e=lcd_enn"), "did you mean 'lcd_en'");
    assert_refused(LCDCOSIM("run", WRITER, "--pin", "rss=lcd_rs"), "did you mean 'rs'");
    assert_refused(LCDCOSIM("run", WRITER, "--top", "writter"), "did you mean 'writer'");
    assert_refused(LCDCOSIM("run", WRITER, "--set", "rstn=1"), "did you mean 'rst_n'");
    assert_refused(LCDCOSIM("run", WRITER, "--clok", "1MHz"), "--clock");
    assert_refused(LCDCOSIM("run", "writr.v", ON_16X2), "writer.v");
}

Test(run_refusals, wiring_that_cannot_be_is_explained)
{
    assert_refused(LCDCOSIM("run", WRITER, "--pin", "e=clk"), "clk is an input");
    assert_refused(LCDCOSIM("run", WRITER, "--pin", "e=lcd_data"), "takes 1 bit");
    assert_refused(LCDCOSIM("run", WRITER, "--pin", "e=lcd_data[8]"), "no bit 8", "[7:0]");
    assert_refused(LCDCOSIM("run", WRITER, "--set", "lcd_en=1"), "not an input");
    assert_refused(LCDCOSIM("run", WRITER, "--param", "SETUP=1);$finish"), "not a number");
    assert_refused(LCDCOSIM("run", "writer.v", ON_16X2), "--clock");
}

Test(run_refusals, a_missing_tool_names_its_package)
{
    const char *program = cli_program();

    setenv("PATH", "/nonexistent", 1);
    assert_refused(cli_run(program, ARGUMENTS("run", WRITER)), "apt install verilator");
}

Test(run_refusals, an_unwritable_folder_is_named)
{
    const outcome got = LCDCOSIM("run", WRITER, "--out", "writer.v/out");

    cr_assert_eq(got.status, 2);
    assert_says(got, "writer.v/out");
    assert_says(got, "--out");
}

Test(run_refusals, help_and_version_exit_0_and_an_unknown_command_2)
{
    assert_says(LCDCOSIM("--version"), "lcdcosim " LCD_VERSION);
    assert_says(LCDCOSIM("run", "--help"), "--expect-text");
    assert_says(LCDCOSIM("modules", "G1216B1N000"), "tDSW");
    assert_says(LCDCOSIM("rules", "timing.tAS"), "fix");
    cr_assert_eq(LCDCOSIM("--help").status, 0);
    cr_assert_eq(LCDCOSIM("rnu").status, 2);
    assert_says(LCDCOSIM("rnu"), "did you mean 'run'");
}
