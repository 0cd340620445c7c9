/* Bad input, and what a run leaves behind. */
#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

CLI_SUITE(refusals);

Test(refusals, a_design_that_does_not_build_shows_the_simulators_message)
{
    put_file("my design.v", "module top(input clk);\n  wire a = ;\nendmodule\n");
    assert_refused(LCDCOSIM("run", "my design.v", ON_16X2, "--clock", "1MHz"), "my design.v:2",
                   "syntax error");
}

Test(refusals, misspelt_names_get_the_nearest)
{
    assert_refused(LCDCOSIM("run", WRITER, "--param", "SETPU=1"), "did you mean 'SETUP'");
    assert_refused(LCDCOSIM("run", WRITER, "--pin", "e=lcd_enn"), "did you mean 'lcd_en'");
    assert_refused(LCDCOSIM("run", WRITER, "--pin", "rss=lcd_rs"), "did you mean 'rs'");
    assert_refused(LCDCOSIM("run", WRITER, "--top", "writter"), "did you mean 'writer'");
    assert_refused(LCDCOSIM("run", WRITER, "--set", "rstn=1"), "did you mean 'rst_n'");
    assert_refused(LCDCOSIM("run", WRITER, "--clok", "1MHz"), "--clock");
    assert_refused(LCDCOSIM("run", "writr.v", ON_16X2), "writer.v");
}

Test(refusals, wiring_that_cannot_be_is_explained)
{
    assert_refused(LCDCOSIM("run", WRITER, "--pin", "e=clk"), "clk is an input");
    assert_refused(LCDCOSIM("run", WRITER, "--pin", "e=lcd_data"), "takes 1 bit");
    assert_refused(LCDCOSIM("run", WRITER, "--pin", "e=lcd_data[8]"), "no bit 8", "[7:0]");
    assert_refused(LCDCOSIM("run", WRITER, "--set", "lcd_en=1"), "not an input");
    assert_refused(LCDCOSIM("run", WRITER, "--param", "SETUP=1);$finish"), "not a number");
    assert_refused(LCDCOSIM("run", "writer.v", ON_16X2), "--clock");
}

Test(refusals, a_missing_tool_names_its_package)
{
    const char *program = cli_program();

    setenv("PATH", "/nonexistent", 1);
    assert_refused(cli_run(program, ARGUMENTS("run", WRITER)), "apt install verilator");
}

Test(refusals, an_unwritable_folder_is_named)
{
    const outcome got = LCDCOSIM("run", WRITER, "--out", "writer.v/out");

    cr_assert_eq(got.status, 2);
    assert_says(got, "writer.v/out");
    assert_says(got, "--out");
}

static void put_hanging_design(void)
{
    put_file("top.v", "module top(input clk, rst_n, " WRITER_PORTS ");\n"
                      " writer w(.clk(clk), .rst_n(rst_n), " WRITER_PINS ");\n"
                      " always @(posedge lcd_en) while (lcd_en) $c(\"\");\nendmodule\n");
}

static size_t count_matches(const char *pattern)
{
    glob_t found;
    const size_t count = glob(pattern, 0, NULL, &found) == 0 ? found.gl_pathc : 0;

    globfree(&found);
    return count;
}

Test(refusals, a_design_that_hangs_is_stopped_with_no_flag)
{
    put_hanging_design();
    assert_refused(LCDCOSIM("run", "top.v", WRITER), "the design hangs", "10 s");
    cr_assert_eq(processes_in_this_folder(), 0);
}

Test(refusals, logic_that_never_settles_is_a_hang)
{
    put_file("top.v",
             "module top(input clk, rst_n, " WRITER_PORTS ", output loop);\n"
             " writer w(.clk(clk), .rst_n(rst_n), " WRITER_PINS ");\n"
             " assign loop = lcd_en && !loop;\n always @(posedge loop) $display(1);\nendmodule\n");
    assert_refused(LCDCOSIM("run", "top.v", WRITER), "the design hangs");
}

Test(refusals, a_time_out_leaves_nothing_behind)
{
    put_hanging_design();
    assert_refused(LCDCOSIM("run", "top.v", WRITER, "--timeout", "1s"), "time-out of 1 s");
    cr_assert_eq(processes_in_this_folder(), 0);
    cr_assert_eq(count_matches("lcdcosim-out/.lcdcosim-*"), 0);
}

Test(refusals, a_killed_run_leaves_no_child_and_the_next_tidies_up)
{
    put_hanging_design();
    for (const int *each = (const int[]){SIGINT, SIGKILL, 0}; *each; each++) {
        const pid_t child = start_program(ARGUMENTS(cli_program(), "run", "top.v", WRITER),
                                          (struct launch_options){0});

        while (count_matches("lcdcosim-out/.lcdcosim-*/trial1") == 0)
            usleep(10000);
        kill(child, *each);
        cr_assert_eq(wait_for_program(child), 128 + *each);
        /* A child that stays keeps this test waiting until its time-out fails it. */
        while (processes_in_this_folder() > 0)
            usleep(10000);
        cr_assert_not(is_file("lcdcosim-out/report.json"));
    }
    assert_clean(LCDCOSIM("run", WRITER));
    cr_assert_eq(count_matches("lcdcosim-out/.lcdcosim-*"), 0);
}

Test(refusals, a_stale_report_goes_and_other_files_stay)
{
    assert_clean(LCDCOSIM("run", WRITER));
    put_file("lcdcosim-out/notes.txt", "mine");
    assert_refused(LCDCOSIM("run", WRITER, "--time", "5 furlongs"), "furlongs");
    cr_assert_str_eq(joined(names_in("lcdcosim-out"), " "), "junit.xml notes.txt");
}

Test(refusals, an_expected_screen_in_the_output_folder_is_never_overwritten)
{
    assert_clean(LCDCOSIM("run", WRITER));
    put_file("bench.yaml", "expect-screen: lcdcosim-out/screen.txt\n");
    assert_refused(LCDCOSIM("run", "bench.yaml", WRITER, "--param", "DISPLAY=8"), "bench.yaml:1",
                   "output folder");
    cr_assert(starts_with(file_text("lcdcosim-out/screen.txt"), WRITER_ROW));
}

Test(refusals, an_edit_to_an_included_file_is_never_missed)
{
    put_file("writer.v", format("`include \"pulse.vh\"\n%s",
                                with_edit(file_text("writer.v"), "PULSE = 5", "PULSE = `PULSE")));
    put_file("pulse.vh", "`define PULSE 5\n");
    assert_clean(LCDCOSIM("run", WRITER));
    put_file("pulse.vh", "`define PULSE 2\n");
    assert_errors(LCDCOSIM("run", WRITER), "timing.PWEH");
}

Test(refusals, the_users_compiler_flags_are_never_missed)
{
    assert_clean(LCDCOSIM("run", WRITER));
    setenv("LCDCOSIM_CXXFLAGS", "-O1  -fno-such-flag", 1);
    assert_refused(LCDCOSIM("run", WRITER), "-fno-such-flag");
}

Test(refusals, help_and_version_exit_0_and_an_unknown_command_2)
{
    assert_says(LCDCOSIM("--version"), "lcdcosim 0.2.0");
    assert_says(LCDCOSIM("run", "--help"), "--expect-text");
    assert_says(LCDCOSIM("modules", "G1216B1N000"), "tDSW");
    assert_says(LCDCOSIM("rules", "timing.tAS"), "fix");
    cr_assert_eq(LCDCOSIM("--help").status, 0);
    cr_assert_eq(LCDCOSIM("rnu").status, 2);
    assert_says(LCDCOSIM("rnu"), "did you mean 'run'");
}
