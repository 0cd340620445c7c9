/* Runs that hang, run out of time or are killed, and what they leave behind. */
#include <glob.h>
#include <signal.h>
#include <unistd.h>

#include "cli/cli.h"

CLI_SUITE(run_hangs);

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

Test(run_hangs, a_design_that_hangs_is_stopped_with_no_flag)
{
    put_hanging_design();
    assert_refused(LCDCOSIM("run", "top.v", WRITER), "the design hangs", "10 s");
    cr_assert_eq(processes_in_this_folder(), 0);
}

Test(run_hangs, logic_that_never_settles_is_a_hang)
{
    put_file("top.v",
             "module top(input clk, rst_n, " WRITER_PORTS ", output loop);\n"
             " writer w(.clk(clk), .rst_n(rst_n), " WRITER_PINS ");\n"
             " assign loop = lcd_en && !loop;\n always @(posedge loop) $display(1);\nendmodule\n");
    assert_refused(LCDCOSIM("run", "top.v", WRITER), "the design hangs");
}

Test(run_hangs, a_time_out_leaves_nothing_behind)
{
    put_hanging_design();
    assert_refused(LCDCOSIM("run", "top.v", WRITER, "--timeout", "1s"), "time-out of 1 s");
    cr_assert_eq(processes_in_this_folder(), 0);
    cr_assert_eq(count_matches("lcdcosim-out/.lcdcosim-*"), 0);
}

Test(run_hangs, a_killed_run_leaves_no_child_and_the_next_tidies_up)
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
