/* expect, until, press and repeat, in a run and on a recording. */
#include <string.h>

#include "cli/checks.h"

CLI_SUITE(run_checks);

#define BOOT                                                                                     \
    "- expect: {name: boot, text: ['₀0             ?', '-'], any: '?', within: 100ms, ports: " \
    "{presses: 0}}\n"
#define RUN(...) LCDCOSIM("run", "bench.yaml", "--set", "rx=1", __VA_ARGS__)
#define BRIEFLY "--time", "250ms"

static const char TOUR[] =
    BOOT "- press: {port: btn, for: 5ms, bounce: 1ms}\n"
         "- expect: {name: one, row: 0, text: '₀1             ?', any: '?', within: 10ms}\n"
         "- uart: {port: rx, baud: 2500, text: K}\n"
         "- expect: {name: echo, row: 1, text: K, within: 10ms, for: 30ms}\n"
         "- expect: {name: cursor, cursor: {row: 1, column: 1, blink: no}, within: 5ms}\n"
         "- expect: {name: glyph, glyphs: {0: [0xE4, 6, 7, 8, 9, 10, 11, 12]}}\n";

static double time_of(outcome got, const char *name)
{
    return number_at(check_named(got, name), "at_ns");
}

Test(run_checks, a_sound_product_passes_at_the_same_times_in_each_engine_and_on_its_recording)
{
    put_panel_bench(TOUR);

    const outcome got = RUN(BRIEFLY, "--strict"), icarus = RUN(BRIEFLY, "--sim", "icarus");

    assert_clean(got);
    assert_checks(got, "boot:pass one:pass echo:pass cursor:pass glyph:pass");
    cr_assert(json_equal(json_object_get(got.report, "checks"),
                         json_object_get(icarus.report, "checks")));
    cr_assert(json_is_true(json_object_get(
        json_object_get(json_object_get(got.report, "screen"), "cursor"), "underline")));
    cr_assert_str_eq(
        json_dumps(json_object_get(json_object_get(got.report, "screen"), "glyphs"), JSON_COMPACT),
        "{\"0\":[4,6,7,8,9,10,11,12]}");
    put_file("pins.vcd", file_text("lcdcosim-out/pins.vcd"));

    const outcome recorded = LCDCOSIM("check", "pins.vcd", "bench.yaml");

    assert_checks(recorded, "boot:pass one:pass echo:pass cursor:pass glyph:pass");
    cr_assert_float_eq(time_of(recorded, "echo"), time_of(got, "echo"), 1);
    assert_says(recorded, "not checked: the ports at bench.yaml:6");
}

Test(run_checks, each_fault_fails_its_own_check_and_the_run_goes_on)
{
    put_panel_bench(
        with_edit(with_edit(TOUR, "for: 5ms", "for: 1500us"), "presses: 0", "edges: 0"));

    const outcome got = RUN(BRIEFLY, "--param", "DISPLAY=15", "--param", "GLYPH_TOP=5");

    assert_errors(got, "expect.text expect.screen");
    assert_checks(got, "boot:pass one:fail echo:pass cursor:fail glyph:fail");
    assert_says(got, "check fail  one");
    assert_says(got, "row 0, column 1 was last set");
    assert_says(got, "blinking; it should be in row 1, at column 1, steady");
    assert_says(got, "glyph 0 has the rows 05 06 07 08 09 0A 0B 0C, not 04 06");
    cr_assert_gt(
        json_array_size(json_object_get(finding_of(got, "expect.text", "error"), "source")), 0);

    const char *junit = file_text("lcdcosim-out/junit.xml");
    const char *page = file_text("lcdcosim-out/report.html");

    cr_assert(strstr(junit, "tests=\"6\" failures=\"4\""), "%s", junit);
    cr_assert(strstr(junit, "name=\"glyph\""));
    cr_assert(strstr(page, "See <a href='#check-"));
    cr_assert(strstr(page, "2 of 5 checks passed") && strstr(page, "<b>glyph 0</b>: expected"));

    const outcome waived = RUN(BRIEFLY, "--waive", "expect.text");

    cr_assert_eq(waived.status, 0, "%s", waived.console);
    cr_assert_str_eq(text_at(check_named(waived, "one"), "verdict"), "waived");
}

Test(run_checks, text_without_a_row_is_the_whole_glass)
{
    put_panel_bench(BOOT "- expect: {name: whole, text: ['₀0             *'], any: '*'}\n"
                         "- expect: {name: plain, row: 1, text: '?'}\n"
                         "- expect: {name: hidden, cursor: none}\n"
                         "- expect: {name: steady, blink: false}\n");
    assert_checks(RUN(BRIEFLY), "boot:pass whole:fail plain:fail hidden:fail steady:pass");
    assert_checks(RUN(BRIEFLY, "--param", "DISPLAY=12"),
                  "boot:pass whole:fail plain:fail hidden:pass steady:pass");
}

/* The clock rises at 5 us and every 10 us from then on. The first rise sees the press, and the
 * 200th after it counts it, at 2.005 ms. */
Test(run_checks, within_is_met_at_its_limit_and_missed_just_short_of_it)
{
    const char *steps = "- set: {btn: 1}\n- until: {name: a, ports: {presses: 1}, within: %s}\n";

    put_panel_bench(format(steps, "2005us"));
    assert_clean(RUN(BRIEFLY));
    put_panel_bench(format(steps, "2004999ns"));

    const outcome got = RUN(BRIEFLY);

    assert_errors(got, "expect.port");
    finding_of(got, "expect.port", "error");
    assert_says(got, "presses is 0, not 1");
}

/* Each digit of the tick stands for 20 ms, give or take the 3.7 ms between two refreshes. */
Test(run_checks, for_needs_the_whole_time_and_tries_again_while_within_lasts)
{
    put_panel_bench(
        BOOT
        "- expect: {name: long, text: ['₀0             4', '-'], within: 60ms, for: 25ms}\n"
        "- expect: {name: short, text: ['₀0             7', '-'], within: 60ms, for: 15ms}\n"
        "- expect: {name: again, text: ['₀0             7', '-'], within: 200ms, for: 15ms}\n");

    const outcome got = RUN("--time", "400ms");

    assert_checks(got, "boot:pass long:fail short:pass again:pass");
    assert_says(got, "after it had held for only");
    cr_assert_gt(time_of(got, "again") - time_of(got, "short"), 150e6);
}

Test(run_checks, presses_in_a_row_stay_apart_and_a_bounce_has_seven_edges_each_way)
{
    put_panel_bench("- repeat:\n"
                    "    count: 2\n"
                    "    steps:\n"
                    "    - repeat: {count: 3, steps: [press: {port: btn, for: 4ms}]}\n"
                    "    - expect: {name: three, ports: {presses: 3}}\n"
                    "- press: {port: btn, for: 9ms, bounce: 1200us}\n"
                    "- until: {name: all, ports: {presses: 7, edges: 26}, within: 1ms}\n");

    const outcome got = RUN(BRIEFLY);

    assert_checks(got, "three:fail all:pass");
    assert_says(got, "in round 2 (1 of 2 failed)");
    assert_says(got, "presses is 6, not 3");
}

Test(run_checks, a_wait_between_two_presses_is_their_whole_rest)
{
    put_panel_bench("- press: {port: btn, for: 4ms}\n- wait: 1ms\n- press: {port: btn, for: 4ms}\n"
                    "- expect: {name: merged, ports: {presses: 1, edges: 3}}\n");
    assert_checks(RUN(BRIEFLY), "merged:pass");
}

Test(run_checks, a_run_that_ends_first_cannot_pass)
{
    put_panel_bench(BOOT "- expect: {name: held, row: 1, text: '-', for: 1s}\n"
                         "- expect: {name: later, row: 1, text: '-'}\n");

    const outcome got = RUN(BRIEFLY);

    assert_errors(got, "run.stimulus_unspent");
    assert_checks(got, "boot:pass held:skipped later:skipped");
    cr_assert(strstr(file_text("lcdcosim-out/junit.xml"), "<skipped "));
    put_file("pins.vcd", file_text("lcdcosim-out/pins.vcd"));
    assert_errors(LCDCOSIM("check", "pins.vcd", "bench.yaml"), "run.stimulus_unspent");
    put_panel_bench("- until: {name: never, ports: {presses: 1}}\n");
    assert_errors(RUN(BRIEFLY), "expect.port");
}

Test(run_checks, a_product_that_never_rests_ends_after_3_s)
{
    put_panel_bench(BOOT);

    const outcome got = RUN("--strict");

    assert_clean(got);
    cr_assert_str_eq(text_at(got.report, "stop_reason"), "checked");
    cr_assert_float_eq(number_at(got.report, "end_ns"), 3e9, 10e6);
}

Test(run_checks, a_recording_takes_them_in_order)
{
    const char *tick = "- expect: {name: t%d, text: ['₀0             %d', '-'], within: 1s}\n";

    put_panel_bench(BOOT);
    RUN("--time", "150ms");
    put_file("pins.vcd", file_text("lcdcosim-out/pins.vcd"));
    put_panel_bench(format("%s%s%s", format(tick, 3, 3), format(tick, 5, 5), format(tick, 7, 7)));
    assert_clean(LCDCOSIM("check", "pins.vcd", "bench.yaml"));
    put_panel_bench(format("%s%s%s", format(tick, 5, 5), format(tick, 3, 3), format(tick, 7, 7)));
    assert_checks(LCDCOSIM("check", "pins.vcd", "bench.yaml"), "t5:pass t3:fail t7:pass");
    put_panel_bench("- until: {ports: {presses: 0}}\n"
                    "- expect: {name: t6, text: ['₀0             6', '-']}\n");
    assert_checks(LCDCOSIM("check", "pins.vcd", "bench.yaml"), "t6:pass");
}

Test(run_checks, goldens_are_written_for_every_step_and_only_what_is_ignored_may_differ)
{
    const char *steps =
        "- expect: {name: a, screen: gold/a.png, ignore: [%s], within: 60ms}\n"
        "- press: {port: btn, for: 5ms}\n"
        "- expect: {name: b, screen: gold/b.txt, ignore: [%s], within: 10ms, for: 30ms}\n";
    const char *tick = "{x: 75, y: 0, width: 5, height: 8}",
               *dot = "{x: 79, y: 0, width: 1, height: 1}";

    put_panel_bench(format(steps, tick, dot));
    assert_refused(RUN(BRIEFLY), "bench.yaml:6", "--update-golden");
    cr_assert_eq(RUN(BRIEFLY, "--update-golden", "--limit", "PWEH=1ms").status, 1);
    cr_assert(!is_file("gold/a.png"));
    assert_clean(RUN(BRIEFLY, "--update-golden", "--param", "DISPLAY=12"));
    cr_assert(starts_with(file_text("gold/b.txt"), "₀1 "));
    assert_clean(RUN(BRIEFLY, "--param", "DISPLAY=12"));
    assert_checks(RUN(BRIEFLY, "--param", "DISPLAY=12", "--param", "GLYPH_TOP=5"), "a:fail b:pass");
    cr_assert(strstr(file_text("lcdcosim-out/report.html"), "Difference, in red"));
    put_panel_bench(format(steps, tick, "{x: 74, y: 0, width: 1, height: 1}"));
    assert_checks(RUN(BRIEFLY, "--param", "DISPLAY=12"), "a:pass b:fail");
}

Test(run_checks, a_name_stays_text)
{
    put_panel_bench("- expect: {name: '<b>&\"', row: 1, text: x}\n"
                    "- expect: {name: '<b>&\"', row: 1, text: x}\n");
    assert_checks(RUN(BRIEFLY), "<b>&\":fail <b>&\":fail");
    cr_assert_null(strstr(file_text("lcdcosim-out/report.html"), "<b>&\""));
    cr_assert_null(strstr(file_text("lcdcosim-out/junit.xml"), "<b>"));
    cr_assert(strstr(file_text("lcdcosim-out/junit.xml"), " at bench.yaml:7:3\""));
}

Test(run_checks, a_text_of_wildcards_alone_is_remarked_on)
{
    put_panel_bench("- expect: {row: 0, text: '***************a', any: '*'}\n"
                    "- expect: {row: 0, text: '****************', any: '*'}\n");

    const outcome got = RUN(BRIEFLY);

    assert_says(got, "the text at bench.yaml:7:3 is all wildcards");
    cr_assert_null(strstr(file_text("lcdcosim-out/report.json"), "6:3 is all wildcards"));
}

Test(run_checks, a_mistake_is_refused_at_its_line)
{
    static const char *const mistakes[][2] = {
        {"expect: {within: 1ms}", "nothing to check"},
        {"expect: {txt: Hi}", "text"},
        {"expect: {row: 2, text: Hi}", "2"},
        {"expect: {row: 1, text: [a, b]}", "a row too many"},
        {"expect: {row: 1}", "without 'text'"},
        {"expect: {text: Hi, any: '?\?'}", "one character"},
        {"expect: {text: Hi, within: soon}", "soon"},
        {"expect: {cursor: {column: 16}}", "16"},
        {"expect: {glyphs: {8: [0, 0, 0, 0, 0, 0, 0, 0]}}", "8"},
        {"expect: {glyphs: {0: [1, 2]}}", "2 rows"},
        {"expect: {screen: a.png, ignore: [{x: 70, y: 0, width: 11, height: 1}]}", "11"},
        {"expect: {screen: a.png, ignore: [{x: 0, y: 0, width: 80, height: 16}]}", "cannot fail"},
        {"expect: {ports: {btn: 1}}", "is an input"},
        {"expect: {ports: {preses: 1}}", "presses"},
        {"expect: {ports: {presses: 16}}", "5 bits"},
        {"until: {within: 1s}", "ports"},
        {"press: {port: btn, for: 1ms, bounce: 1ms}", "shorter"},
        {"press: presses", "presses"},
        {"repeat: {count: 0, steps: [wait: 1ms]}", "0"},
        {"repeat: {count: 2}", "no steps"},
        {"repeat: {count: 1001, steps: [repeat: {count: 1000, steps: [wait: 1us]}]}", "1000000"},
    };

    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        put_panel_bench(format("- wait: 1ms\n- %s\n", mistakes[i][0]));
        assert_refused(RUN(BRIEFLY), "bench.yaml:7:", mistakes[i][1]);
    }
}

Test(run_checks, repeats_nest_eight_deep_and_no_deeper)
{
    const char *step = "expect: {name: deep, glyphs: {0: [0, 0, 0, 0, 0, 0, 0, 0]}}";

    for (int depth = 0; depth < 8; depth++)
        step = format("repeat: {count: 2, steps: [{%s}]}", step);
    put_panel_bench(format("- %s\n", step));
    cr_assert_eq(number_at(check_named(RUN(BRIEFLY), "deep"), "failures"), 256);
    put_panel_bench(format("- repeat: {count: 2, steps: [{%s}]}\n",
                           with_edit(step, "glyphs: {0: [0, 0, 0, 0, 0, 0, 0, 0]}", "text: a")));
    assert_refused(RUN(BRIEFLY), "bench.yaml:6:", "limit of 8");
}

Test(run_checks, they_work_on_both_routes_of_vhdl)
{
    put_file("bench.yaml", "sources: [writer.vhd]\nmodule: hd44780-16x2\nclock: 10MHz\ntime: 21ms\n"
                           "stimulus:\n"
                           "- until: {name: data, ports: {lcd_rs: 1, lcd_data: 0x54}}\n"
                           "- expect: {name: early, text: Test text}\n"
                           "- expect: {name: text, text: Test text, within: 2ms}\n");
    assert_checks(LCDCOSIM("run", "bench.yaml"), "data:pass early:fail text:pass");
    assert_checks(LCDCOSIM("run", "bench.yaml", "--sim", "ghdl"), "data:pass early:fail text:pass");
}

Test(run_checks, a_check_does_not_stall_the_search_for_why_nothing_was_sent)
{
    put_file("bench.yaml", "stimulus: [expect: {text: Test text}]\n");
    assert_errors(LCDCOSIM("run", "bench.yaml", WRITER, "--time", "1ms", "--sim", "icarus"),
                  "run.no_transfers");
}
