#include <string.h>

#include "sim/job_support.h"

JOB_SUITE(job_bench);

Test(job_bench, paths_start_from_the_bench_file)
{
    cr_assert(make_folder("b[1]/rtl"));
    write_text("b[1]/rtl/a.v", "");
    write_text("b[1]/x.YML", "sources: rtl\\*.v\nmodule: g1216\ni: rtl\nout: o\n");

    const struct job *job = accepted(ARGUMENTS("b[1]/x.YML"));

    cr_expect_str_eq(job->sources.at[0].text, "b[1]/rtl/a.v");
    cr_expect_str_eq(job->include_folders.at[0], "b[1]/rtl");
    cr_expect_str_eq(job->out, "b[1]/o");
    cr_expect_str_eq(job_out_folder(ARGUMENTS("b[1]/x.YML")), "b[1]/o");
}

Test(job_bench, every_scalar_keeps_its_spelling)
{
    const struct job *job =
        accepted(ARGUMENTS(bench_for("hd44780-20x4", "Expect_Text: [007, no, 1e3, null]")));

    cr_expect_str_eq(joined(job->expected_text, "|"), "007                 |no                  |"
                                                      "1e3                 |null                ");
}

Test(job_bench, no_rows_expect_a_blank_screen)
{
    cr_expect_eq(accepted(BENCH("expect-text: []"))->expected_text.count, 2);
}

Test(job_bench, utf16_with_crlf_reads_like_plain_text)
{
    const char *plain = "sources: top.v  \r\nmodule: g1216\r\ntime: 2 \xB5s\r\n";
    struct buffer wide = {0};

    append(&wide, "\xFF\xFE");
    for (; *plain; plain++)
        append_part(&wide, (char[]){*plain, 0}, 2);
    write_file("wide.yaml", wide.bytes, wide.length);
    cr_expect_eq(accepted(ARGUMENTS("wide.yaml"))->time, 2 * LCD_US);
}

Test(job_bench, assignments_may_be_a_mapping_a_list_or_one_value)
{
    const char *forms[] = {"pin: {E: \"!en\"}", "pin: [e=!en]", "pin: e = !en", "pin:\n  e: !en",
                           "pin:\n- e: '!en'"};

    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        const assignments pins = accepted(BENCH(forms[i]))->pins;

        cr_assert_eq(pins.count, 1);
        cr_expect_str_eq(format("%s %s", pins.at->name, pins.at->value), "e !en");
    }
}

Test(job_bench, flags_replace_values_rows_and_names)
{
    const struct job *job = accepted(BENCH("time: soon\nstrict: yes\nexpect-text: [a, b]\n"
                                           "param: {A: 1, AB: 2}\nset: [s=1@1ms, s=0@2ms]",
                                           "--time", "1ms", "--strict=false", "--expect-text", "c",
                                           "--param", "A=3", "--set", "s=1"));

    cr_expect(job->time == LCD_MS && !job->strict && job->sets.count == 1);
    cr_expect_str_eq(trimmed(joined(job->expected_text, "")), "c");
    cr_assert_eq(job->parameters.count, 2);
    EACH (one, job->parameters)
        cr_expect_str_eq(one->value, same(one->name, "A") ? "3" : "2");
}

Test(job_bench, waivers_and_includes_add_up)
{
    const struct job *job = accepted(BENCH("waive: tAS\nI: .", "--waive", "tAH", "-I.."));

    cr_expect(job->config.waiver_count == 2 && job->include_folders.count == 2);
}

Test(job_bench, a_clock_flag_with_no_port_changes_the_first_clock)
{
    const struct job *job = accepted(BENCH("clock: {clk: 50e6, pix: 25 mhz}", "--clock", "12MHz"));

    cr_assert_eq(job->clocks.count, 2);
    cr_expect_str_eq(job->clocks.at[0].port, "clk");
    cr_expect(job->clocks.at[0].hz == 12000000 && job->clocks.at[1].hz == 25000000);
    cr_expect_eq(accepted(FLAGS("--clock", "pix=1MHz", "--clock", "2MHz"))->clocks.count, 2);
}

Test(job_bench, a_mistake_is_refused_at_its_line_and_column)
{
    expect_refused(BENCH("top: t\nclokc: 1MHz"), "bench.yaml:2:1:", "mean 'clock'");
    expect_refused(BENCH("vdd: 12"), "bench.yaml:1:6:", "vdd 12");
    expect_refused(BENCH("version: 3"), "bench.yaml:1:10:", "version 3");
    expect_refused(BENCH("top:"), "bench.yaml:1:", "needs a value");
    expect_refused(BENCH("top: [a, b]"), "bench.yaml:1:6:", "one value");
    expect_refused(BENCH("pin: {e: a, e: b}"), "bench.yaml:1:13:", "twice");
    expect_refused(BENCH("D: A\ndefine: B"), "bench.yaml:2:1:", "twice");
    write_text("gone.yaml", "module: g1216\nsources: [gone.v]");
    expect_refused(ARGUMENTS("gone.yaml"), "gone.yaml:2:11:", "gone.v");
}

Test(job_bench, the_traps_of_yaml_are_explained)
{
    expect_refused(BENCH("pin:\n  cs1: !cs[0]"), "bench.yaml:2:", "\"!cs[0]\"");
    expect_refused(BENCH("pin:\n\te: en"), "bench.yaml:2:", "tabs");
    expect_refused(BENCH("pin: {db: gpio[7:0]}"), "bench.yaml:1:", "brackets in quotes");
    expect_refused(BENCH("expect-text: [Temp: 25]"), "bench.yaml:1:", "quotes");
    expect_refused(BENCH("expect-text: !Hi there"), "bench.yaml:1:", "quotes");
    expect_refused(BENCH("```yaml\ntop: t\n```"), "bench.yaml:1:", "Markdown fence");
    expect_refused(BENCH("top: t\n---"), "bench.yaml:3:", "second document");
}

Test(job_bench, an_alias_repeats_its_anchor)
{
    cr_expect_eq(accepted(BENCH("stimulus: [&w {wait: 1ms}, *w]"))->stimulus.count, 2);
}

Test(job_bench, input_past_a_limit_is_refused)
{
    struct buffer aliases = {0};

    append(&aliases, "a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++)
        append_format(&aliases, "a%d: &a%d [*a%d, *a%d]\n", i, i, i - 1, i - 1);
    expect_refused(BENCH(text_of(&aliases)), "bench.yaml:", "aliases expanded");
    expect_refused(BENCH(format("top: %s", repeated("[", 1000000))), "bench.yaml:1:", "32 levels");
    expect_refused(BENCH(repeated("#234567\n", 1 << 19)), "lcdcosim", "4 MiB");
    expect_refused(BENCH(format("D: [%s]", repeated("A,", 10001))), "bench.yaml:1:", "10000");
}
