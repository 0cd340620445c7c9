/* Clocks whose rate the design states, several clocks, and a board's buttons. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(run_clocks);

#define TOP "run", "top.v", "writer.v", ON_16X2

static void put_board(const char *parameters, const char *inputs, const char *body)
{
    put_file("top.v", format("module top %s (%s, " WRITER_PORTS ");\n%s\nendmodule\n", parameters,
                             inputs, body));
}

static const char *writer_on(const char *clock, const char *reset)
{
    return format("writer w(.clk(%s), .rst_n(%s), " WRITER_PINS ");\n", clock, reset);
}

/* The writer holds E high for five clocks. */
static void assert_runs_at(outcome got, double mhz)
{
    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
    cr_assert_float_eq(number_at(got.report, "timing.PWEH.worst_ns"), 5000 / mhz, 0.01);
}

Test(run_clocks, the_used_clock_runs_at_the_rate_in_its_name_unless_a_flag_says_otherwise)
{
    put_board("", "input clk, input CLOCK_50, input clk_1MHz", writer_on("clk_1MHz", "1'b1"));

    const outcome named = LCDCOSIM(TOP), forced = LCDCOSIM(TOP, "--clock", "10MHz");

    assert_runs_at(named, 1);
    assert_says(named, "--clock clk_1MHz=1MHz");
    cr_assert_null(strstr(named.console, "CLOCK_50"));
    assert_runs_at(forced, 10);
    assert_says(forced, "its name says 1 MHz");
}

Test(run_clocks, a_parameter_gives_the_rate_of_a_differential_clock)
{
    put_board("#(parameter CLK_HZ = 10_000_000)", "input clk_n, input clk_p",
              writer_on("clk_p", "1'b1"));
    assert_runs_at(LCDCOSIM(TOP), 10);
    assert_runs_at(LCDCOSIM(TOP, "--param", "CLK_HZ=5000000"), 5);
    assert_says(LCDCOSIM(TOP, "--clock", "5MHz"), "CLK_HZ says 10 MHz");
}

Test(run_clocks, a_bare_rate_goes_to_the_clock_whose_rate_is_not_known)
{
    put_board(
        "", "input clk_1MHz, input clk2",
        format("reg up = 0; always @(posedge clk_1MHz) up <= 1;\n%s", writer_on("clk2", "up")));
    assert_refused(LCDCOSIM(TOP), "--clock clk2=");
    assert_runs_at(LCDCOSIM(TOP, "--clock", "10MHz"), 10);
}

Test(run_clocks, in_a_vendors_project_a_rateless_clock_that_only_feeds_the_data_stays_idle)
{
    put_board("", "input CLOCK_10, input clk",
              "reg stepped = 0; always @(posedge clk) stepped <= 1;\n"
              "wire [7:0] db; assign lcd_data = stepped ? 8'h00 : db;\n"
              "writer w(.clk(CLOCK_10), .rst_n(1'b1), .lcd_en(lcd_en), .lcd_rs(lcd_rs), "
              ".lcd_data(db));");
    put_file("board.qsf", WRAPPER_QSF);

    const outcome got = LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz");

    assert_runs_at(got, 10);
    assert_says(got, "guessed idle clock: clk,");
}

/* The DE2-115 has KEY[0] on M23. */
Test(run_clocks, a_rateless_clock_on_a_boards_push_button_stays_idle)
{
    put_board("", "input CLOCK_10, input clk",
              format("reg stepped = 0; always @(posedge clk) stepped <= 1;\n%s",
                     writer_on("CLOCK_10", "!stepped")));
    put_file("board.qsf", WRAPPER_QSF "set_location_assignment PIN_M23 -to clk\n"
                                      "set_global_assignment -name DEVICE EP4CE115F29C7\n");

    const outcome got = LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz");

    assert_runs_at(got, 10);
    assert_says(got, "is on a push button's pin");
}

Test(run_clocks, a_reset_is_found_on_one_bit_of_the_buttons)
{
    put_board("", "input CLOCK_10, input [3:0] KEY", writer_on("CLOCK_10", "KEY[2]"));
    assert_says(LCDCOSIM(TOP), "KEY[2], active low");
    put_board("", "input CLOCK_10, input [3:0] btn",
              format("wire go = ~btn[1];\n%s", writer_on("CLOCK_10", "go")));

    const outcome got = LCDCOSIM(TOP);

    assert_runs_at(got, 10);
    assert_says(got, "btn[1], active high");
}

Test(run_clocks, an_input_left_at_zero_is_named_and_can_be_given_wide_text_later)
{
    put_board("", "input CLOCK_10, input [127:0] line, input spare",
              writer_on("CLOCK_10", "line == \"sixteen letters!\""));

    const outcome idle = LCDCOSIM(TOP, "--time", "30ms");

    assert_refused(idle, "may be waiting for line\n");
    assert_runs_at(LCDCOSIM(TOP, "--set", "line=\"sixteen letters!\"@3ms"), 10);
}

Test(run_clocks, a_button_a_keyboard_and_a_clock_that_reaches_no_pin_stay_idle)
{
    put_board("",
              "input clockPB, input PS2_CLK, input CLOCK_27, input aux_clk, input clock10MHz, "
              "output reg [1:0] lamps",
              format("reg a = 0, b = 0; always @(posedge clockPB) a <= 1;\n"
                     "always @(negedge PS2_CLK) b <= a;\n"
                     "always @(posedge CLOCK_27) lamps[0] <= !lamps[0];\n"
                     "always @(posedge aux_clk) lamps[1] <= !lamps[1];\n%s",
                     writer_on("clock10MHz", "!b")));

    const outcome got = LCDCOSIM(TOP, "--clock", "10MHz", "--time", "40ms");

    assert_runs_at(got, 10);
    assert_says(got, "Verilator, clock10MHz 10 MHz, 40 ms");
}

Test(run_clocks, two_resets_among_the_buttons_are_both_pressed)
{
    put_board("", "input CLOCK_10, input [1:0] KEY",
              format("reg [1:0] up = 0;\n"
                     "always @(posedge CLOCK_10 or negedge KEY[0])\n"
                     "    if (!KEY[0]) up[0] <= 0; else up[0] <= 1;\n"
                     "always @(posedge CLOCK_10 or negedge KEY[1])\n"
                     "    if (!KEY[1]) up[1] <= 0; else up[1] <= 1;\n%s",
                     writer_on("CLOCK_10", "up == 3")));

    const outcome got = LCDCOSIM(TOP, "--time", "40ms");

    assert_runs_at(got, 10);
    assert_says(got, "a reset on KEY at power-on   [--set KEY=3@1ms]");
}
