/* When `run` ends. */
#include "cli/cli.h"

/* At 1 MHz every wait of `writer` is ten times as long, and ten seconds are quick to simulate. */
#define SLOW_WRITER "writer.v", ON_16X2, "--clock", "1MHz"

CLI_SUITE(run_stopping);

static void assert_ends(outcome got, const char *reason, double from_ms, double to_ms)
{
    cr_assert_str_eq(text_at(got.report, "stop_reason"), reason, "%s", got.console);
    cr_assert_geq(number_at(got.report, "end_ns"), from_ms * 1e6, "%s", got.console);
    cr_assert_leq(number_at(got.report, "end_ns"), to_ms * 1e6, "%s", got.console);
}

/* The last strobe is at 19.1 ms. */
Test(run_stopping, silence_lasts_at_least_50_ms)
{
    assert_ends(LCDCOSIM("run", WRITER), "settled", 69, 69.2);
}

/* The first silence is 160 ms, and the last strobe is at 190.7 ms. */
Test(run_stopping, silence_lasts_twice_the_longest_so_far)
{
    assert_ends(LCDCOSIM("run", SLOW_WRITER), "settled", 510.5, 511);
}

Test(run_stopping, the_first_transfer_of_a_design_that_counts_may_come_within_ten_seconds)
{
    assert_row(LCDCOSIM("run", SLOW_WRITER, "--param", "POWER_ON=3600000"), 0, WRITER_ROW);
    assert_clean(LCDCOSIM("run", SLOW_WRITER, "--param", "POWER_ON=6000000"));

    const outcome late = LCDCOSIM("run", SLOW_WRITER, "--param", "POWER_ON=10001000");

    assert_errors(late, "run.no_transfers");
    assert_ends(late, "no_transfers", 10000, 10000);
    assert_says(late, "was still changing");
    assert_says(late, "give --time 31s");
}

Test(run_stopping, a_blank_glass_waits_two_seconds)
{
    assert_row(LCDCOSIM("run", SLOW_WRITER, "--param", "CLEAR_WAIT=1500000"), 0, WRITER_ROW);
    assert_ends(LCDCOSIM("run", SLOW_WRITER, "--param", "DISPLAY=8"), "settled", 2000, 2000);
}

/* 13 transfers draw the text, and 160 more are twice the 80 bytes of RAM, or more with CGRAM. */
Test(run_stopping, a_redraw_loop_ends_when_it_changes_nothing)
{
    const outcome got = LCDCOSIM("run", WRITER, "--param", "REPEATS=1");

    assert_clean(got);
    cr_assert_str_eq(text_at(got.report, "stop_reason"), "repeating");
    cr_assert_geq(number_at(got.report, "transfers"), 13 + 160);
    cr_assert_leq(number_at(got.report, "transfers"), 13 + 2 * (80 + 64));
}

Test(run_stopping, a_visible_cursor_does_not_keep_a_redraw_loop_going)
{
    const outcome got = LCDCOSIM("run", WRITER, "--param", "REPEATS=1", "--param", "DISPLAY=0x0F",
                                 "--param", "WAIT=400");

    cr_assert_str_eq(text_at(got.report, "stop_reason"), "repeating");
}

Test(run_stopping, an_animation_is_cut_at_ten_seconds)
{
    put_file("writer.v", with_edit(file_text("writer.v"), "? 3 : step + 1", "? 2 : step + 1"));

    const outcome got = LCDCOSIM("run", SLOW_WRITER, "--param", "REPEATS=1");

    assert_ends(got, "cap", 10000, 10000);
    finding_of(got, "run.unsettled", "note");
    cr_assert_eq(got.status, 0);
}

Test(run_stopping, polling_for_the_wrong_level_is_stuck)
{
    const outcome got = LCDCOSIM("run", "poller.v", ON_16X2, "--clock", "100kHz", "--param",
                                 "READY=1", "--time", "9.5s");

    finding_of(got, "run.stuck_polling", "error");
    put_file("poller.v", with_edit(file_text("poller.v"), "-800000", "-2000"));
    assert_ends(LCDCOSIM("run", "poller.v", ON_16X2, "--clock", "100kHz", "--param", "READY=1"),
                "polling", 2000, 2001);
}

Test(run_stopping, time_is_exact)
{
    const outcome got = LCDCOSIM("run", WRITER, "--time", "18.8ms");

    assert_ends(got, "time", 18.8, 18.8);
    assert_row(got, 0, "Test            ");
}

static long peak_kb_of(const char *time)
{
    return peak_kb(ARGUMENTS(cli_plain_program(), "run", WRITER, "--param", "REPEATS=1", "--param",
                             "WAIT=9", "--time", time));
}

/* Ten thousand transfers, then half a million, nearly all of them faulty. */
Test(run_stopping, memory_is_flat)
{
    peak_kb_of("1ms");
    cr_assert_leq(peak_kb_of("520ms"), peak_kb_of("28ms") + 4096);
}
