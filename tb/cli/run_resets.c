/* A reset that needs a long press, or must not be pressed at all. */
#include "cli/cli.h"

CLI_SUITE(run_resets);

static void put_resettable(const char *body)
{
    put_file("top.v",
             format("module top(input clk, rst_n, " WRITER_PORTS ");\n reg run = 0; wire e;\n"
                    " writer w(clk, run, lcd_rs, e, lcd_data);\n%s\nendmodule\n",
                    body));
}

Test(run_resets, a_debounced_reset_gets_a_long_press)
{
    put_resettable("reg [17:0] held = 0; assign lcd_en = e;\n"
                   "always @(posedge clk) if (!rst_n) held <= held + !(&held);\n"
                   " else {run, held} <= {run || &held, 18'd0};");

    const outcome got = LCDCOSIM("run", "top.v", WRITER);

    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "--reset none --set rst_n=1 --set rst_n=0@1ns --set rst_n=1@100ms");
}

Test(run_resets, a_reset_that_skips_the_start_up_is_not_pressed_at_power_on)
{
    put_file("board.qsf", "set_global_assignment -name VERILOG_FILE writer.v\n"
                          "set_global_assignment -name TOP_LEVEL_ENTITY writer\n");

    const char *text = with_edit(file_text("writer.v"), "count <= -POWER_ON;", "count <= 0;");

    put_file("writer.v", with_edit(text, "lcd_data} <= 0;", "lcd_data} <= 3 << 10;"));

    const outcome got = LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "rst_n is never pressed");
}

Test(run_resets, a_project_that_needs_its_reset_pressed_is_told_so)
{
    put_file("board.qsf", WRAPPER_QSF);
    put_resettable(
        "reg was_reset = 0, was = 0; assign lcd_en = e && (was_reset || !was);\n"
        "always @(posedge clk) if (!rst_n) {run, was_reset} <= 1; else {run, was} <= {1'b1, e};");

    const outcome got = LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz");

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_says(got, "nobody presses it, the design also breaks timing.PWEH");
}
