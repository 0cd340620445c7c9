#include "sim/job_support.h"

JOB_SUITE(job_flags);

Test(job_flags, a_bare_job_has_the_documented_defaults)
{
    const struct job *job = accepted(ARGUMENTS("top.v", "--module=G1216"));

    cr_expect_str_eq(job->config.module->name, "g1216");
    cr_expect_str_eq(job->out, "lcdcosim-out");
    cr_expect(job->seed == 1 && job->max_lag == LCD_NEVER && job->time == 0 && !job->strict);
    cr_expect(job->waves == WAVES_VCD && job->expected_text.count == 0 && !job->bench);
}

Test(job_flags, every_plain_flag_reaches_its_field)
{
    const struct job *job =
        accepted(FLAGS("--vdd", "3v3", "--osc", "200kHz", "--top", "t", "--sim", "Verilator",
                       "--time", "2 µs", "--timeout=60s", "--seed", "7", "--compare-ram", "u.frame",
                       "--max-lag", "5ms", "--corner", "SLOW", "--skew", "2ns", "--powered-for",
                       "1s", "--strict", "--out", "o", "--waves", "none"));

    cr_expect(job->config.vdd_mv == 3300 && job->config.osc_hz == 200000 && job->seed == 7);
    cr_expect(job->time == 2 * LCD_US && job->timeout == 60 * LCD_S && job->max_lag == 5 * LCD_MS);
    cr_expect(job->config.skew == 2 * LCD_NS && job->config.powered_for == LCD_S);
    cr_expect(job->config.corner == LCD_CORNER_SLOW && job->strict && job->waves == WAVES_NONE);
    cr_expect_str_eq(
        format("%s %s %s %s", job->top.text, job->engine.text, job->compare_ram.text, job->out),
        "t verilator u.frame o");
}

Test(job_flags, short_flags_take_their_value_joined_or_apart)
{
    const struct job *job = accepted(FLAGS("-DX=1", "-D", "FAST", "-DX=2", "-I.", "-I", ".."));

    cr_assert_eq(job->defines.count, 2);
    cr_expect_str_eq(job->defines.at[0].value, "2");
    cr_expect_null(job->defines.at[1].value);
    cr_expect_str_eq(joined(job->include_folders, " "), ". ..");
}

Test(job_flags, two_dashes_end_the_flags)
{
    write_text("--odd.v", "");
    cr_expect_str_eq(accepted(FLAGS("--", "--odd.v"))->sources.at[1].text, "--odd.v");
}

Test(job_flags, a_pattern_expands_unless_a_file_has_that_very_name)
{
    write_text("a1.v", "");
    cr_expect_str_eq(accepted(FLAGS("a[1].v"))->sources.at[1].text, "a1.v");
    cr_expect_eq(accepted(FLAGS("./*.v"))->sources.count, 2);
    write_text("a[1].v", "");
    cr_expect_str_eq(accepted(FLAGS("a[1].v"))->sources.at[1].text, "a[1].v");
}

Test(job_flags, sets_are_in_order_of_time)
{
    const struct job *job =
        accepted(FLAGS("--set", "b=0@2ms", "--set", "b=1@1ms", "--set=m=\"a@b\""));

    cr_assert_eq(job->sets.count, 3);
    cr_expect_str_eq(job->sets.at[0].value.string, "a@b");
    cr_expect(job->sets.at[1].at == LCD_MS && job->sets.at[1].value.words[0] == 1);
    cr_expect(job->sets.at[2].at == 2 * LCD_MS && job->sets.at[2].value.bits == 0);
}

Test(job_flags, a_reset_has_a_level_only_if_one_is_given)
{
    cr_expect_eq(accepted(FLAGS("--reset", "rst_n"))->reset.level, LEVEL_UNKNOWN);
    cr_expect_eq(accepted(FLAGS("--reset", "rst:LOW"))->reset.level, LEVEL_LOW);
    cr_expect_eq(accepted(FLAGS("--reset", "rst:high"))->reset.level, LEVEL_HIGH);
    cr_expect_str_eq(accepted(FLAGS("--reset", "rst:high"))->reset.port, "rst");
}

Test(job_flags, limits_and_waivers_take_a_symbol_or_a_rule)
{
    const struct job *job =
        accepted(FLAGS("--limit", "tas=50ns", "--limit", "timing.tAS=60ns", "--waive", "pweh"));

    cr_assert(job->config.limit_count == 1 && job->config.waiver_count == 1);
    cr_expect_str_eq(job->config.limits[0].symbol, "tAS");
    cr_expect_eq(job->config.limits[0].value, 60 * LCD_NS);
    cr_expect_str_eq(job->config.waivers[0], "timing.PWEH");
}

Test(job_flags, a_misspelling_is_refused_with_the_nearest_name)
{
    expect_refused(FLAGS("--clokc", "1MHz"), "lcdcosim", "mean '--clock'");
    expect_refused(FLAGS("-top", "t"), "lcdcosim", "mean '--top'");
    expect_refused(FLAGS("--module", "g1261"), "--module", "mean 'g1216'");
    expect_refused(FLAGS("--bus", "6880"), "--bus", "mean '6800'");
    expect_refused(FLAGS("--waive", "timing.tSA"), "--waive", "mean 'timing.tAS'");
    expect_refused(FLAGS("--limit", "PWHE=1ns"), "--limit", "mean 'PWEH'");
    expect_refused(FLAGS("--corner", "slwo"), "--corner", "mean 'slow'");
    expect_refused(FLAGS("tpo.v"), "lcdcosim", "mean 'top.v'");
}

Test(job_flags, what_the_module_cannot_do_is_refused_at_its_flag)
{
    expect_refused(FLAGS("--bus", "8080"), "--bus", "its buses: 6800");
    expect_refused(FLAGS("--vdd", "12"), "--vdd", "hd44780-16x2");
    expect_refused(FLAGS("--osc", "50MHz"), "--osc", "--clock");
}

Test(job_flags, what_is_missing_is_named)
{
    expect_refused(ARGUMENTS("top.v"), "lcdcosim", "amc1601b");
    expect_refused(ARGUMENTS("--module", "g1216"), "lcdcosim", "no design files");
    expect_refused(FLAGS("--top", "--strict"), "--top", "a value is missing");
    expect_refused(FLAGS("--pin", "e"), "--pin", "e=lcd_en");
    expect_refused(FLAGS("*.sv"), "lcdcosim", "no file matches");
    expect_refused(FLAGS("-I", "nowhere"), "-I", "nowhere");
}

Test(job_flags, expected_text_fills_the_module)
{
    cr_expect_str_eq(joined(accepted(FLAGS("--expect-text", "-- Hi "))->expected_text, "|"),
                     "-- Hi           |                ");
    cr_expect_eq(accepted(FLAGS("--expect-text", ""))->expected_text.count, 2);
    cr_expect_str_eq(accepted(FLAGS("--expect-text", "¥123456789abcdef  "))->expected_text.at[0],
                     "¥123456789abcdef");
}

Test(job_flags, expected_text_is_spelt_as_the_glass_spells_it)
{
    cr_expect_str_eq(
        trimmed(accepted(FLAGS("--expect-text", "\u00B5\u2126₀₇"))->expected_text.at[0]),
        "\u03BC\u03A9₀₇");
    expect_refused(FLAGS("--expect-text", "a\\b"), "--expect-text", "'¥'");
    expect_refused(FLAGS("--expect-text", "~"), "--expect-text", "'→'");
}

Test(job_flags, text_that_the_module_cannot_show_is_refused)
{
    expect_refused(FLAGS("--expect-text", "0123456789abcdefg"), "--expect-text", "17 characters");
    expect_refused(FLAGS("--expect-text", "a\nb\nc"), "--expect-text", "a row too many");
    expect_refused(FLAGS("--expect-text", "Ж"), "--expect-text", "U+0416");
    expect_refused(FLAGS("--expect-text", "a", "--module", "g1216"), "--expect-text", "graphic");
}

Test(job_flags, a_screen_file_of_text_gives_the_expected_rows)
{
    write_text("screen.txt", "Hi\r\n");

    const struct job *job = accepted(FLAGS("--expect-screen", "screen.txt"));

    cr_expect(job->text_is_screen && !job->expected_screen.dots);
    cr_expect_str_eq(joined(job->expected_text, "|"), "Hi              |                ");
    expect_refused(FLAGS("--expect-screen", "screen.txt", "--expect-text", "Hi"), "--expect-screen",
                   "keep one");
}

Test(job_flags, the_output_folder_is_known_however_wrong_the_rest_is)
{
    cr_expect_str_eq(job_out_folder(ARGUMENTS("--nonsense", "--top", "--out", "o")), "o");
    cr_expect_str_eq(job_out_folder(ARGUMENTS("gone.yaml", "--out")), "lcdcosim-out");
    cr_expect_str_eq(job_out_folder(BENCH("pin: {[\nout: o # here")), "o");
    cr_expect_str_eq(job_out_folder(BENCH("out: o", "--out=p")), "p");
}
