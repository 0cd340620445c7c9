/* No shortcut may change a result: each design runs with them, and the plain way. */
#include <stdlib.h>

#include "cli/cli.h"

CLI_SUITE(shortcuts);

static outcome assert_same_both_ways(const char *body, const char *flag, const char *value)
{
    const strings arguments =
        ARGUMENTS("run", "top.v", WRITER, "--reset", "rst_n:low", flag, value);

    put_file("top.v", format("module top(input clk, rst_n, go, " WRITER_PORTS ");\n wire e, run;\n"
                             " writer w(clk, rst_n && run, lcd_rs, e, lcd_data);\n%s\nendmodule\n",
                             body));
    unsetenv("LCDCOSIM_NO_SHORTCUTS");

    const outcome fast = cli_run(cli_program(), arguments);
    const char *waves = file_text("lcdcosim-out/pins.vcd");

    setenv("LCDCOSIM_NO_SHORTCUTS", "1", 1);

    const outcome plain = cli_run(cli_program(), arguments);

    cr_assert(json_equal(fast.report, plain.report), "%s%s", fast.console, plain.console);
    cr_assert(same(file_text("lcdcosim-out/pins.vcd"), waves));
    return fast;
}

static void assert_pulse(const char *body, double set_up_ns, double high_ns)
{
    const outcome got = assert_same_both_ways(format("assign run = 1; %s", body), "--time", "20ms");

    cr_assert_eq(number_at(got.report, "timing.tAS.worst_ns"), set_up_ns, "%s", got.console);
    cr_assert_eq(number_at(got.report, "timing.PWEH.worst_ns"), high_ns, "%s", got.console);
}

Test(shortcuts, a_design_that_hears_only_rising_edges)
{
    assert_pulse("assign lcd_en = e;", 100, 500);
}

Test(shortcuts, a_register_on_the_falling_edge)
{
    assert_pulse("reg late; always @(negedge clk) late <= e; assign lcd_en = late;", 150, 500);
}

Test(shortcuts, a_register_on_both_edges)
{
    assert_pulse("reg late; always @(posedge clk or negedge clk) late <= e; assign lcd_en = late;",
                 150, 500);
}

Test(shortcuts, a_latch_that_is_open_while_the_clock_is_low)
{
    assert_pulse("reg held; always @* if (!clk) held = e; assign lcd_en = held;", 150, 500);
}

Test(shortcuts, an_e_that_is_the_gated_clock)
{
    assert_pulse("assign lcd_en = e && clk;", 100, 50);
}

Test(shortcuts, a_block_on_a_gated_and_inverted_clock)
{
    assert_pulse("wire gated = !(clk && rst_n); reg late; always @(posedge gated) late <= e; "
                 "assign lcd_en = late;",
                 150, 500);
}

Test(shortcuts, a_design_at_rest_wakes_at_the_right_clock)
{
    const outcome got = assert_same_both_ways(
        "assign lcd_en = e; reg seen; always @(posedge clk) seen <= go; assign run = seen;",
        "--set", "go=1@31.00007ms");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
}

Test(shortcuts, a_design_that_only_looks_at_rest_goes_on)
{
    assert_clean(assert_same_both_ways(
        "assign lcd_en = e; reg lucky; integer seed = 1; assign run = lucky;\n"
        "always @(posedge clk) if ($random(seed) % 20000 == 0) lucky <= 1;",
        "--time", "60ms"));
    assert_clean(assert_same_both_ways("assign lcd_en = e; reg due; always @(posedge clk) due <= "
                                       "$time > 64'd5_000_000_000; assign run = due;",
                                       "--time", "30ms"));
}
