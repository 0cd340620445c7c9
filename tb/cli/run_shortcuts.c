/* No shortcut may change a result: each design runs with them, and the plain way. */
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(run_shortcuts);

static outcome assert_run_is_same_both_ways(strings arguments)
{
    unsetenv("LCDCOSIM_NO_SHORTCUTS");

    const outcome fast = cli_run(cli_program(), arguments);
    const char *waves = file_text("lcdcosim-out/pins.vcd");

    setenv("LCDCOSIM_NO_SHORTCUTS", "1", 1);

    const outcome plain = cli_run(cli_program(), arguments);

    cr_assert(json_equal(fast.report, plain.report), "%s%s", fast.console, plain.console);
    cr_assert(same(file_text("lcdcosim-out/pins.vcd"), waves));
    return fast;
}

static outcome assert_same_both_ways(const char *body, const char *flag, const char *value)
{
    put_file("top.v", format("module top(input clk, rst_n, go, " WRITER_PORTS ");\n wire e, run;\n"
                             " writer w(clk, rst_n && run, lcd_rs, e, lcd_data);\n%s\nendmodule\n",
                             body));
    return assert_run_is_same_both_ways(
        ARGUMENTS("run", "top.v", WRITER, "--reset", "rst_n:low", flag, value));
}

static void assert_pulse(const char *body, double set_up_ns, double high_ns)
{
    const outcome got = assert_same_both_ways(format("assign run = 1; %s", body), "--time", "20ms");

    cr_assert_eq(number_at(got.report, "timing.tAS.worst_ns"), set_up_ns, "%s", got.console);
    cr_assert_eq(number_at(got.report, "timing.PWEH.worst_ns"), high_ns, "%s", got.console);
}

Test(run_shortcuts, a_design_that_hears_only_rising_edges)
{
    assert_pulse("assign lcd_en = e;", 100, 500);
}

Test(run_shortcuts, a_register_on_the_falling_edge)
{
    assert_pulse("reg late; always @(negedge clk) late <= e; assign lcd_en = late;", 150, 500);
}

Test(run_shortcuts, a_register_on_both_edges)
{
    assert_pulse("reg late; always @(posedge clk or negedge clk) late <= e; assign lcd_en = late;",
                 150, 500);
}

Test(run_shortcuts, a_latch_that_is_open_while_the_clock_is_low)
{
    assert_pulse("reg held; always @* if (!clk) held = e; assign lcd_en = held;", 150, 500);
}

Test(run_shortcuts, an_e_that_is_the_gated_clock)
{
    assert_pulse("assign lcd_en = e && clk;", 100, 50);
}

Test(run_shortcuts, a_block_on_a_gated_and_inverted_clock)
{
    assert_pulse("wire gated = !(clk && rst_n); reg late; always @(posedge gated) late <= e; "
                 "assign lcd_en = late;",
                 150, 500);
}

/* Each clock is made by the one before it, so an instant takes several rounds. */
Test(run_shortcuts, a_chain_of_derived_clocks)
{
    assert_pulse("reg a, b, c, late; always @(posedge clk) a <= !a; always @(a) b <= a;\n"
                 "always @(posedge b or negedge b) c = !c;\n"
                 "always @(posedge c or negedge c) late <= e; assign lcd_en = late;",
                 100, 500);
}

Test(run_shortcuts, a_design_at_rest_wakes_at_the_right_clock)
{
    const outcome got = assert_same_both_ways(
        "assign lcd_en = e; reg seen; always @(posedge clk) seen <= go; assign run = seen;",
        "--set", "go=1@31.00007ms");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
}

Test(run_shortcuts, a_design_that_only_looks_at_rest_goes_on)
{
    assert_clean(assert_same_both_ways(
        "assign lcd_en = e; reg lucky; integer seed = 1; assign run = lucky;\n"
        "always @(posedge clk) if ($random(seed) % 20000 == 0) lucky <= 1;",
        "--time", "60ms"));
    assert_clean(assert_same_both_ways("assign lcd_en = e; reg due; always @(posedge clk) due <= "
                                       "$time > 5_000_000; assign run = due;",
                                       "--time", "30ms"));
}

/* Each counter, or set of counters, starts the writer or makes E late at a time of its own. */
Test(run_shortcuts, leaps_stop_at_the_very_clock_at_which_a_counter_matters)
{
    const outcome got = assert_same_both_ways(
        "reg [19:0] free; reg signed [23:0] down = 150001; reg [5:0] prescaler; reg [15:0] ticks;\n"
        "reg [39:0] sum; reg [99:0] wide = 100'h5_0000_0003 << 40; reg slow; reg [15:0] beats;\n"
        "reg [3:0] parts [0:3]; reg [7:0] marks; reg [31:0] limit = 333337;\n"
        "always @(posedge clk) begin free <= free + 1; down <= down - 1; sum <= sum + 12345;\n"
        " prescaler <= prescaler == 9 ? 0 : prescaler + 1; if (prescaler == 9) ticks <= ticks + "
        "1;\n"
        " if (prescaler == 4) slow <= !slow; if (free % 77777 == 5) parts[free[19:18]] <= "
        "free[3:0];\n"
        " if (free == limit) limit <= limit + 100003;\n"
        " marks <= {down < -200000, sum[32], ticks / 9001 == 5, beats > 30011, free >= limit - 3,\n"
        "           wide[free[19:17] * 9 + 31], parts[1] != 0, {free, ticks} == {20'd412345, "
        "16'd41234}};\n"
        "end\n"
        "always @(negedge slow) beats <= beats + 1;\n"
        "reg [7:0] seen; always @(posedge clk) seen <= marks;\n"
        "assign run = 1; assign lcd_en = e || seen != marks;",
        "--time", "100ms");

    cr_assert_eq(number_at(got.report, "timing.PWEH.worst_ns"), 100, "%s", got.console);
}

Test(run_shortcuts, leaps_keep_a_plls_clock_in_step_and_find_a_repeat_at_the_same_clock)
{
    const outcome got = assert_same_both_ways(
        "wire [5:0] fast; reg [17:0] count; reg started, late;\n"
        "altpll #(.clk0_multiply_by(3), .clk0_divide_by(2)) pll(.inclk({1'b0, clk}), .clk(fast));\n"
        "always @(posedge fast[0]) begin count <= count == 150000 ? 0 : count + 1;\n"
        " if (count == 123456) started <= 1; late <= e; end\n"
        "assign run = started; assign lcd_en = late;",
        NULL, NULL);

    assert_row(got, 0, WRITER_ROW);
}

Test(run_shortcuts, a_plls_clock_that_reaches_only_the_compared_memory_runs)
{
    put_file(
        "top.v",
        "module top(input clk, " WRITER_PORTS ");\n wire [5:0] fast; reg [7:0] text [0:31];\n"
        " altpll #(.clk0_multiply_by(3), .clk0_divide_by(7)) pll(.inclk({1'b0, clk}), "
        ".clk(fast));\n"
        " writer w(clk, 1'b1, lcd_rs, lcd_en, lcd_data);\n"
        " integer i; wire [71:0] row = \"Test text\";\n"
        " initial for (i = 0; i < 32; i = i + 1) text[i] = i < 9 ? row[71 - 8 * i -: 8] : \" \";\n"
        " always @(posedge clk) if (fast[0]) text[0] <= \"B\";\nendmodule\n");
    assert_errors(LCDCOSIM("run", "top.v", WRITER, "--compare-ram", "text", "--time", "25ms"),
                  "ram.mismatch");
}

/* With the noise, there would be no leap, and the 10,000 million clocks would take minutes. What
 * the design prints is not on the pins, but must still be right. */
Test(run_shortcuts, logic_that_nothing_sees_is_left_out_of_a_project)
{
    unsetenv("LCDCOSIM_NO_SHORTCUTS");
    put_file("board.qsf", "set_global_assignment -name VERILOG_FILE top.v\n");
    put_file("top.v",
             "module top(input clk, " WRITER_PORTS ", output [7:0] video);\n"
             " reg [39:0] count = 0, thirds = 0; reg [99:0] noise = 1; reg half = 0;\n"
             " reg [7:0] picture [0:255], dot; assign video = dot;\n"
             " always @(posedge clk) begin count <= count + 1; thirds <= thirds + 3;\n"
             "  half <= !half; if (count == 40'd9_000_000_000) $display(\"at %0d\", thirds); end\n"
             " always @(posedge half) begin noise <= noise * 5 + count;\n"
             "  picture[noise[99:92]] <= picture[noise[7:0]] + 1; dot <= picture[dot]; end\n"
             " assign {lcd_rs, lcd_data, lcd_en} = count == 40'd9_999_999_999;\nendmodule\n");

    const outcome got = cli_run(cli_plain_program(), ARGUMENTS("run", "board.qsf", ON_16X2,
                                                               "--clock", "1GHz", "--time", "10s"));

    cr_assert_eq(number_at(got.report, "timing.PWEH.worst_ns"), 1, "%s", got.console);
    cr_assert_str_eq(file_text("lcdcosim-out/design.log"), "at 27000000000\n");
}

/* Clock by clock, these 20,000 million would take minutes. The wide text is there because
 * Verilator calls its runtime for it at each clock. */
Test(run_shortcuts, a_long_wait_is_leapt_over)
{
    unsetenv("LCDCOSIM_NO_SHORTCUTS");
    put_file(
        "top.v",
        "module top(input clk, " WRITER_PORTS ");\n reg [79:0] count = 0;\n"
        " reg [127:0] text = 0; reg [3:0] place = 3;\n"
        " always @(posedge clk) begin count <= count + 1; if (count == 5) place <= 4;\n"
        "  text[8 * place +: 8] <= count / 1000000000 % 10 + 16; end\n"
        " assign {lcd_rs, lcd_data, lcd_en} = count == 80'd19_999_999_999 && text[39:32] == 25;\n"
        "endmodule\n");

    const outcome got = cli_run(cli_plain_program(), ARGUMENTS("run", "top.v", ON_16X2, "--clock",
                                                               "1GHz", "--time", "20s"));

    cr_assert_eq(number_at(got.report, "timing.PWEH.worst_ns"), 1, "%s", got.console);
}

/* The clock's period is no whole number of picoseconds. The run is long enough to be folded. */
Test(run_shortcuts, a_stream_of_pixels)
{
    const strings arguments =
        ARGUMENTS("run", in_project("tb/bench/spi_writer.v"), "--module", "st7789-240x320",
                  "--clock", "33.3MHz", "--reset", "rst:high", "--time", "25ms");

    unsetenv("LCDCOSIM_NO_SHORTCUTS");

    const outcome fast = cli_run(cli_program(), arguments);
    const char *waves = file_text("lcdcosim-out/pins.vcd");
    const char *transfers = file_text("lcdcosim-out/transfers.txt");

    /* 17 bytes of commands come first, and 16 bytes of pixels are kept at each end. */
    cr_assert_not_null(strstr(transfers, format("left out: %.0f transfers of pixels; --no-fold",
                                                number_at(fast.report, "transfers") - 17 - 2 * 16)),
                       "%s", transfers);
    cr_assert(strstr(waves, "$dumpoff") && strstr(waves, "$dumpon"));
    assert_says(fast, "pins.vcd leaves out");
    setenv("LCDCOSIM_NO_SHORTCUTS", "1", 1);
    cr_assert(json_equal(fast.report, cli_run(cli_program(), arguments).report));
    cr_assert(same(file_text("lcdcosim-out/pins.vcd"), waves));
    put_file("folded.vcd", waves);
    assert_refused(LCDCOSIM("check", "folded.vcd", "--module", "st7789-240x320"), "--no-fold");
}

/* With a fixed end, the design runs ahead of the checker. Here it strobes every 1.28 us, so it gets
 * far ahead. Every other strobe is a read, which the module answers though nothing hears it. Its
 * data lines float then, and an input moves in mid-run. */
Test(run_shortcuts, a_design_that_runs_ahead_of_the_checker)
{
    put_file("top.v", "module top(input clk, go, output reg e, rs, rw, output [7:0] db);\n"
                      " reg [23:0] count = 0; always @(posedge clk) count <= count + 1;\n"
                      " always @(posedge clk) {e, rs, rw} <= {count[5] ^ count[4], go, count[6]};\n"
                      " assign db = rw ? 8'bz : count[14:7];\nendmodule\n");

    const outcome got = assert_run_is_same_both_ways(
        ARGUMENTS("run", "top.v", "--module", "hd44780-16x2", "--clock", "50MHz", "--set",
                  "go=1@12.00001ms", "--time", "25.6ms"));

    cr_assert_eq(number_at(got.report, "timing.PWEH.measured"), 20000, "%s", got.console);
}

Test(run_shortcuts, a_design_that_breaks_while_it_runs_ahead_is_refused)
{
    put_file("top.v",
             "module top(input clk, output e, rs, output [7:0] db);\n"
             " reg [23:0] count = 0; always @(posedge clk) count <= count + 1;\n"
             " wire ring = !(ring && count[19]);\n"
             " assign {e, rs, db} = {count[5] ^ count[4], ring, count[13:6]};\nendmodule\n");
    assert_refused(LCDCOSIM("run", "top.v", "--module", "hd44780-16x2", "--clock", "50MHz",
                            "--time", "30ms", "--sim", "verilator"),
                   "never settles");
}
