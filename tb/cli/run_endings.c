/* When a run ends: a quiet bus is not the end, unless the design's state says so. */
#include <string.h>

#include "cli/quick_writer.h"
#include "cli/time_outs.h"

CLI_SUITE(run_endings);

/* The writer, whose E also pulses, badly, while `stray` is high. */
static void put_top(const char *logic)
{
    put_quick_writer();
    put_file("top.v", format("module top(input clk, rst_n, " WRITER_PORTS ", output led);\n"
                             "wire e, rs, stray; writer w(clk, rst_n, rs, e, lcd_data);\n%s\n"
                             "assign lcd_en = e | stray, lcd_rs = rs ^ stray;\nendmodule\n",
                             logic));
}

static outcome run_top(const char *engine, const char *flag, const char *value)
{
    return LCDCOSIM("run", "top.v", QUICK_WRITER_FILE, "--sim", engine, flag, value);
}

#define LATE_FAULT                                                               \
    "reg [19:0] rest = 0; always @(posedge clk) rest <= rest + (rest < 400001);" \
    "assign stray = rest == 400000;"

Test(run_endings, a_fault_after_a_long_rest_is_found)
{
    put_top(LATE_FAULT);
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_top(VERILOG_ENGINES[i], NULL, NULL);

        assert_errors(got, "timing.tAS timing.tAH");
        cr_assert_not(strstr(got.console, "still_active"), "%s", got.console);
    }
}

Test(run_endings, a_met_expectation_ends_the_run_and_the_moving_register_is_named)
{
    put_top(LATE_FAULT);
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_top(VERILOG_ENGINES[i], "--expect-text", "Test text");

        assert_clean(got);
        finding_of(got, "run.still_active", "note");
        assert_says(got, "while rest was still changing");
        assert_says(got, "--time 3s");
    }
}

Test(run_endings, an_expectation_that_is_not_met_keeps_the_run_going)
{
    put_top(LATE_FAULT);
    assert_says(run_top("verilator", "--expect-text", "Other"), "error timing.tAS");
}

Test(run_endings, a_state_that_repeats_ends_it_with_no_doubt)
{
    put_top("reg [9:0] n = 0; always @(posedge clk) n <= n == 511 ? 0 : n + 1;"
            "assign stray = n == 600;");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_top(VERILOG_ENGINES[i], NULL, NULL);

        assert_says(got, "no findings");
        assert_says(got, " ms (settled)");
    }
}

Test(run_endings, a_counter_that_cannot_reach_the_pins_does_not_count)
{
    put_top("reg [31:0] beat = 0; always @(posedge clk) beat <= beat + 1;"
            "assign led = beat[24], stray = 0;");

    const outcome got = run_top("verilator", NULL, NULL);

    assert_says(got, "no findings");
    assert_says(got, " ms (settled)");
}

Test(run_endings, a_counter_that_can_gets_three_seconds)
{
    put_top("reg [31:0] beat = 0; always @(posedge clk) beat <= beat + 1;"
            "assign stray = beat[31];");

    const outcome got = run_top("verilator", NULL, NULL);

    assert_says(got, " 3 s (settled)");
    assert_says(got, "while beat was still changing");
}

static bool is_past_the_stray_pulse(outcome got)
{
    return got.report && number_at(got.report, "end_ns") > 51e6;
}

Test(run_endings, a_time_out_keeps_what_was_found)
{
    static const char *const STRAYS[] = {"beat == 50000", "0"};

    for (int is_sound = 0; is_sound < 2; is_sound++) {
        put_top(format("reg [63:0] beat = 0; always @(posedge clk) beat <= beat + 1;"
                       "assign stray = %s;",
                       STRAYS[is_sound]));

        const outcome got =
            run_to_time_out(ARGUMENTS("run", "top.v", QUICK_WRITER_FILE, "--sim", "icarus",
                                      "--time", "3000s", "--expect-text", "Never"),
                            1, is_past_the_stray_pulse);
        const char *report = file_text("lcdcosim-out/report.json");

        cr_assert_eq(got.status, is_sound ? 2 : 1, "%s", got.console);
        cr_assert(strstr(report, "\"timeout\"") && !strstr(report, "\"pass\""), "%s", report);
        cr_assert_eq(strstr(report, "timing.tAS") == NULL, is_sound, "%s", report);
        cr_assert_not(strstr(report, "expect.text"), "%s", report);
    }
}

static outcome run_project_with(const char *inputs, const char *logic)
{
    put_file("board.qsf", WRAPPER_QSF);
    put_file("top.v",
             format("module top(input %s, " WRITER_PORTS ");\n%s\nendmodule\n", inputs, logic));
    return LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz");
}

static outcome run_project(const char *logic)
{
    return run_project_with("clk", logic);
}

Test(run_endings, a_project_that_is_still_blank_at_3_s_gets_longer)
{
    assert_row(run_project("reg [26:0] n = 0; always @(posedge clk) if (n < 95_000_000) n <= n + 1;"
                           "writer w(clk, n == 95_000_000, lcd_rs, lcd_en, lcd_data);"),
               0, WRITER_ROW);
}

/* The loop counts as much effort, though the C++ compiler makes one addition of it. */
#define HEAVY_LOGIC                                                                       \
    "reg [31:0] noise = 1, rounds = 25000; reg never = 0;\n"                              \
    "function [31:0] up(input [31:0] x, n); reg [31:0] i;\n"                              \
    " begin up = x; for (i = 0; i < n; i = i + 1) up = up + 1; end endfunction\n"         \
    "always @(posedge clk) begin noise <= up(noise * 5, rounds) | 1; never <= !noise[0];" \
    " if (never) rounds <= 7; end\n"

Test(run_endings, a_large_project_ends_when_its_budget_is_spent)
{
    const outcome got =
        run_project(HEAVY_LOGIC "reg [31:0] n = 0; always @(posedge clk) n <= n + 1;"
                                "writer w(clk, !never, lcd_rs, lcd_en, lcd_data);");

    assert_row(got, 0, WRITER_ROW);
    assert_says(got, " ms (budget)");
    finding_of(got, "run.still_active", "note");
}

Test(run_endings, a_guessed_letter_on_a_uart_does_not_lift_the_budget)
{
    const outcome got =
        run_project_with("clk, rx", "reg heard = 0; always @(posedge clk) if (!rx) heard <= 1;\n"
                                    "wire busy_clk = clk & heard;\n"
                                    "heavy h(busy_clk, lcd_rs, lcd_en, lcd_data);\nendmodule\n"
                                    "module heavy(input clk, " WRITER_PORTS ");\n" HEAVY_LOGIC
                                    "reg [31:0] n = 0; always @(posedge clk) n <= n + 1;"
                                    "writer w(clk, !never, lcd_rs, lcd_en, lcd_data);");

    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "uart: {port: rx");
    assert_says(got, " ms (budget)");
}

Test(run_endings, a_large_project_that_has_shown_nothing_yet_is_not_failed)
{
    assert_refused(run_project(HEAVY_LOGIC "writer w(clk, never, lcd_rs, lcd_en, lcd_data);"),
                   "showed nothing and broke no rule in its first", "--time 3s");
}

Test(run_endings, a_large_project_with_a_fault_is_not_blamed_for_its_blank_glass_too)
{
    const outcome got =
        run_project(HEAVY_LOGIC "writer #(.PULSE(1), .CLEAR_WAIT(9_000_000), .POWER_ON(1000))"
                                " w(clk, !never, lcd_rs, lcd_en, lcd_data);");

    finding_of(got, "timing.PWEH", "error");
    finding_of(got, "display.blank", "warning");
}

/* The writer starts every 24.9575 ms, so the cap comes just after a clear. */
Test(run_endings, a_project_that_redraws_for_ever_ends_with_a_whole_screen)
{
    const outcome got =
        run_project("reg [19:0] n = 0; always @(posedge clk) n <= n == 249_574 ? 0 : n + 1;"
                    "writer w(clk, n > 10, lcd_rs, lcd_en, lcd_data);");

    assert_row(got, 0, WRITER_ROW);
    assert_says(got, " s (cap)");
}

/* The text changes every 30 ms, last 1.2 ms before the cap, which finds both on the glass. */
Test(run_endings, a_project_that_writes_over_its_text_ends_with_one_of_them)
{
    const outcome got = run_project(
        "reg [23:0] n = 212000; reg odd = 0; wire rs, e; wire [7:0] data;\n"
        "always @(posedge clk) begin n <= n == 299_999 ? 0 : n + 1; odd <= odd ^ (n == 0); end\n"
        "writer #(.REPEATS(1), .WAIT(2500), .TEXT(\"aaaaaaaaa\")) w(clk, 1'b1, rs, e, data);\n"
        "reg late = 0; always @(posedge clk) if (data == ~8'h61) late <= odd;\n"
        "assign lcd_rs = rs, lcd_en = e, lcd_data = data + (rs && late);");

    assert_row(got, 0, "aaaaaaaaa       ");
    assert_says(got, " s (cap)");
}
