/* What `run` measures and decides. */
#include <string.h>

#include "cli/cli.h"

#define POLLER "poller.v", ON_16X2, "--clock", "50MHz"

CLI_SUITE(run_judging);

Test(run_judging, a_good_design_passes_and_leaves_every_output)
{
    const outcome got = LCDCOSIM("run", WRITER);

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
    cr_assert_eq(number_at(got.report, "transfers"), 13);
    cr_assert_eq(number_at(got.report, "timing.tAS.worst_ns"), 100);
    cr_assert_eq(number_at(got.report, "timing.PWEH.worst_ns"), 500);
    cr_assert_eq(number_at(got.report, "timing.tDSW.worst_ns"), 600);
    cr_assert_str_eq(file_text("lcdcosim-out/screen.txt"), WRITER_ROW "\n                \n");
    cr_assert(strstr(file_text("lcdcosim-out/transfers.txt"), "'T'"));
    cr_assert(strstr(file_text("lcdcosim-out/pins.vcd"), "$enddefinitions"));
    cr_assert(is_file("lcdcosim-out/screen.png") && is_file("lcdcosim-out/junit.xml"));
}

Test(run_judging, a_fault_is_told_in_the_users_names_and_clocks)
{
    const outcome got = LCDCOSIM("run", WRITER, "--param", "PULSE=2");

    assert_errors(got, "timing.PWEH");
    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "hold lcd_en high for 3 clocks at 10 MHz, not 2");
}

/* The first rise after the 10 us reset is at 10.05 us, and E rises 160001 clocks later. */
Test(run_judging, a_finding_has_the_time_of_its_edge)
{
    const outcome got = LCDCOSIM("run", WRITER, "--param", "PULSE=2");

    cr_assert_eq(number_at(finding_of(got, "timing.PWEH", "error"), "first_ns"),
                 10050 + (160001 + 2) * 100);
}

/* 6 clocks at 12 MHz are exactly 500 ns, though one clock is no whole number of picoseconds. */
Test(run_judging, a_fractional_period_does_not_drift)
{
    const outcome got = LCDCOSIM("run", "writer.v", ON_16X2, "--clock", "12MHz", "--param",
                                 "PULSE=6", "--limit", "PWEH=500ns");

    cr_assert_eq(number_at(got.report, "timing.PWEH.worst_ns"), 500);
    cr_assert_eq(number_at(got.report, "timing.PWEH.violations"), 0);
}

Test(run_judging, waivers_limits_and_strict_change_the_verdict)
{
    const outcome waived = LCDCOSIM("run", WRITER, "--param", "SETUP=0", "--waive", "timing.tAS");

    cr_assert_eq(waived.status, 0);
    finding_of(waived, "timing.tAS", "waived");
    assert_errors(LCDCOSIM("run", WRITER, "--limit", "tAS=101ns"), "timing.tAS");
    assert_errors(LCDCOSIM("run", WRITER, "--skew", "61ns"), "timing.tAS");
    cr_assert_eq(LCDCOSIM("run", WRITER, "--param", "WAIT=400").status, 0);
    cr_assert_eq(LCDCOSIM("run", WRITER, "--param", "WAIT=400", "--strict").status, 1);
}

/* tDDR is 160 ns, which is 8 clocks. */
Test(run_judging, read_data_is_valid_from_exactly_tDDR)
{
    const outcome in_time = LCDCOSIM("run", POLLER, "--param", "SAMPLE=8");

    assert_clean(in_time);
    assert_row(in_time, 0, "OK              ");
    finding_of(LCDCOSIM("run", POLLER, "--param", "SAMPLE=7", "--time", "20ms"), "busy.write",
               "error");
}

/* Before tDDR the model drives the complement, so these two faults cancel on it. */
Test(run_judging, an_early_sample_fails_though_its_test_is_inverted_too)
{
    const outcome got =
        LCDCOSIM("run", POLLER, "--param", "SAMPLE=7", "--param", "READY=1", "--time", "20ms");

    assert_errors(got, "read.too_early");
    assert_says(got, "at least 160 ns into the pulse");
}

Test(run_judging, an_early_sample_that_is_ignored_is_no_fault)
{
    const char *timed = with_edit(file_text("poller.v"), "ready <= db[7] == READY", "ready <= 1");

    put_file("poller.v", with_edit(timed, "tick == 49 ? 0", "tick == 49 ? -60000"));
    assert_clean(LCDCOSIM("run", POLLER, "--param", "SAMPLE=7"));
}

Test(run_judging, a_reversed_bus_comes_first_and_turning_it_round_cures_it)
{
    const char *reversed = "db=lcd_data[0],lcd_data[1],lcd_data[2],lcd_data[3],lcd_data[4],"
                           "lcd_data[5],lcd_data[6],lcd_data[7]";
    const outcome got = LCDCOSIM("run", WRITER, "--pin", reversed);

    finding_of(got, "bus.reversed", "warning");
    assert_says(got, "mend bus.reversed first");
    assert_clean(LCDCOSIM("run", WRITER, "--pin", "db=lcd_data"));
}

Test(run_judging, driving_during_a_read_is_contention)
{
    finding_of(LCDCOSIM("run", POLLER, "--param", "RELEASES=0", "--time", "20ms"), "bus.contention",
               "error");
}

Test(run_judging, a_tristate_output_floats_but_a_plain_one_that_is_low_does_not)
{
    put_file(
        "top.v",
        "module top(input clk, rst_n, " WRITER_PORTS ");\n wire [7:0] d;\n"
        " writer w(.clk(clk), .rst_n(rst_n), .lcd_rs(lcd_rs), .lcd_en(lcd_en), .lcd_data(d));\n"
        " assign lcd_data = d == \"x\" ? 8'bz : d;\nendmodule\n");
    cr_assert_eq(
        number_at(finding_of(LCDCOSIM("run", "top.v", WRITER), "bus.unknown", "error"), "count"),
        1);
}

Test(run_judging, expected_text_is_judged_at_the_end)
{
    assert_clean(LCDCOSIM("run", WRITER, "--expect-text", "Test text"));

    const outcome got = LCDCOSIM("run", WRITER, "--expect-text", "Test");

    assert_errors(got, "expect.text");
    assert_says(got, "seen earlier");
    assert_errors(LCDCOSIM("run", WRITER, "--expect-text", "Test text", "--expect-text", "x"),
                  "expect.text");
}

Test(run_judging, its_own_screen_files_serve_as_expectations)
{
    assert_clean(LCDCOSIM("run", WRITER));
    cr_assert_eq(rename("lcdcosim-out", "golden"), 0);
    for (const char *const *file =
             (const char *const[]){"golden/screen.txt", "golden/screen.png", NULL};
         *file; file++) {
        assert_clean(LCDCOSIM("run", WRITER, "--expect-screen", *file));
        assert_errors(
            LCDCOSIM("run", WRITER, "--expect-screen", *file, "--param", "TEXT=\"Test next\""),
            "expect.screen");
    }
}

Test(run_judging, a_blank_glass_fails_only_when_nothing_is_expected)
{
    assert_errors(LCDCOSIM("run", WRITER, "--param", "DISPLAY=8"), "display.blank");
    cr_assert_eq(LCDCOSIM("run", WRITER, "--param", "DISPLAY=8", "--expect-text", "").status, 0);
}

static outcome run_with_statement(const char *statement)
{
    put_file("top.v", format("module top(input clk, rst_n, " WRITER_PORTS ");\n"
                             " writer w(.clk(clk), .rst_n(rst_n), " WRITER_PINS ");\n"
                             " always @(negedge lcd_en) if (lcd_data == \" \") %s;\nendmodule\n",
                             statement));
    return LCDCOSIM("run", "top.v", WRITER);
}

Test(run_judging, error_fails_the_run_and_goes_on_but_fatal_ends_it)
{
    const outcome error = run_with_statement("$error(\"bad space\")");

    assert_errors(error, "run.design_failed");
    assert_says(error, "top.v:3");
    assert_says(error, "bad space");
    assert_row(error, 0, WRITER_ROW);

    const outcome fatal = run_with_statement("$fatal(1, \"bad space\")");

    assert_errors(fatal, "run.design_failed");
    assert_row(fatal, 0, "Test            ");
    assert_errors(run_with_statement("assert (lcd_rs == 0)"), "run.design_failed");
    assert_clean(run_with_statement("assert (lcd_rs == 1)"));
}

Test(run_judging, finish_and_stop_end_the_run_and_display_is_logged)
{
    const outcome got = run_with_statement("begin $display(\"bye\"); $finish; end");

    assert_clean(got);
    cr_assert_str_eq(text_at(got.report, "stop_reason"), "finished");
    cr_assert(strstr(file_text("lcdcosim-out/design.log"), "bye\n"));
    assert_clean(run_with_statement("$stop"));
}
