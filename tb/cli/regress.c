/* Suites: matrices, expected failures, shards, and all that must never pass. */
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

CLI_SUITE(regress);

static void assert_suite(outcome got, int status, const char *counts)
{
    cr_assert_eq(got.status, status, "%s", got.console);
    assert_says(got, format("%s\n", counts));
    cr_assert(is_file("lcdcosim-out/junit.xml") && is_file("lcdcosim-out/summary.md") &&
              is_file("lcdcosim-out/index.html"));
}

/* Each run's name and status, in order. */
static const char *results_in(const char *folder)
{
    json_t *all = json_load_file(path_in(folder, "suite.json"), 0, NULL), *run;
    struct buffer text = {0};
    size_t i;

    cr_assert(all);
    json_array_foreach (json_object_get(all, "runs"), i, run)
        append_format(&text, "%s: %s\n", text_at(run, "name"), text_at(run, "status"));
    json_decref(all);
    return text_of(&text);
}

Test(regress, a_matrix_multiplies_out)
{
    put_file("t/a.yaml",
             WRITER_BENCH "matrix:\n  corners: [typ, slow]\n  param: {PULSE: 4..5}\n"
                          "  with: [{clock: 1MHz, param: {SETUP: 2}}, {sim: icarus}]\n");

    const outcome got = LCDCOSIM("regress", "t", "--list");

    cr_assert_eq(split(got.console, '\n').count, 8);
    assert_says(got, "t/a.yaml corner=typ PULSE=4 clock=1MHz SETUP=2\n");
    assert_says(got, "t/a.yaml corner=slow PULSE=5 sim=icarus\n");
    cr_assert_eq(
        split(LCDCOSIM("regress", "t", "--list", "--filter", "slow*icarus").console, '\n').count,
        2);
    cr_assert_not(is_folder("lcdcosim-out"));
}

static const char *runs_matching(const char *pattern)
{
    return LCDCOSIM("regress", "t", "--list", "--filter", pattern).console;
}

Test(regress, a_short_name_has_only_what_tells_the_runs_apart)
{
    put_file("t/menu.yaml", WRITER_BENCH "matrix:\n  corner: [typ, slow]\n  seed: [7]\n  with:\n"
                                         "  - {clock: 1MHz, param: {HZ: 1}}\n"
                                         "  - {clock: 2MHz, param: {HZ: 2}}\n");
    put_file("t/x/twin.yaml", WRITER_BENCH "matrix: {expect-screen: [a/s.png, b/s.png]}\n");
    put_file("t/y/twin.yaml", WRITER_BENCH "matrix: {expect-screen: [a/s.png, a/t.png]}\n");
    cr_assert_str_eq(runs_matching("menu slow 2MHz"),
                     "t/menu.yaml corner=slow seed=7 clock=2MHz HZ=2\n");
    cr_assert_str_eq(runs_matching("y/twin.yaml t.png"), "t/y/twin.yaml expect-screen=a/t.png\n");
    cr_assert(strstr(runs_matching("x/twin.yaml s.png"), "matches none"));
}

Test(regress, a_pattern_that_matches_a_full_name_gains_no_runs_by_short_names)
{
    put_file("t/a.yaml", WRITER_BENCH "matrix: {corner: [typ, slow]}\n");
    put_file("t/a typ.yaml", WRITER_BENCH);
    cr_assert_str_eq(runs_matching("a typ"), "t/a typ.yaml\n");
}

#define THREE_CHECKS                                                                      \
    WRITER_BENCH "stimulus:\n- expect: {name: boot, text: [Test text], within: 19.5ms}\n" \
                 "- expect: {name: up, text: [Up]}\n- expect: {name: down, text: [Down]}\n"

Test(regress, each_check_is_a_case_and_each_failed_one_is_named)
{
    put_file("t/a.yaml", THREE_CHECKS "matrix: {seed: 1..2}\n");
    put_file("t/b.yaml", THREE_CHECKS "expect-fail: expect.text\n");

    const outcome got = LCDCOSIM("regress", "t", "--out", "shard");
    const outcome merged = LCDCOSIM("regress", "--merge", "shard");
    const char *junit = file_text("lcdcosim-out/junit.xml");
    const strings texts =
        ARGUMENTS(got.console, merged.console, file_text("lcdcosim-out/summary.md"),
                  file_text("lcdcosim-out/index.html"));

    assert_suite(merged, 1, "1 passed, 2 failed");
    assert_says(got, "check 'up' failed");
    assert_says(got, "check 'down' failed");
    EACH (text, texts)
        cr_assert(strstr(*text, "a seed=2") && strstr(*text, "Down"), "%s", *text);
    cr_assert(strstr(junit, "tests=\"12\" failures=\"6\" errors=\"0\""), "%s", junit);
    cr_assert(strstr(junit, "classname=\"lcdcosim.t/a\" name=\"t/a.yaml seed=2\""));
    cr_assert(strstr(junit, "classname=\"lcdcosim.checks.t/a.yaml seed=2\" name=\"down\""));
}

Test(regress, update_golden_writes_each_steps_picture_but_none_from_a_faulty_design)
{
    put_file("t/a.yaml",
             WRITER_BENCH "stimulus:\n- expect: {screen: blank.png}\n- wait: 19.5ms\n"
                          "- repeat: {count: 2, steps: [expect: {screen: text.txt}]}\n");
    put_file("t/b.yaml", WRITER_BENCH "param: ['TEXT=\"Other one\"']\nexpect-fail: expect.screen\n"
                                      "stimulus: [wait: 19.5ms, expect: {screen: text.txt}]\n");
    assert_suite(LCDCOSIM("regress", "t", "-j1", "--update-golden"), 0, "2 passed, 0 failed");
    cr_assert(is_file("t/blank.png"));
    cr_assert(starts_with(file_text("t/text.txt"), WRITER_ROW));
}

Test(regress, a_failure_keeps_its_waveform_and_prints_the_command_that_reproduces_it)
{
    put_file("t/a.yaml", WRITER_BENCH "matrix: {param: {PULSE: [5, 2]}}\n");

    const outcome got = LCDCOSIM("regress", "t", "--seed", "7");

    assert_suite(got, 1, "1 passed, 1 failed");
    assert_says(got, "reproduce: lcdcosim run t/a.yaml --seed 7 --param PULSE=2\n");
    cr_assert_not(is_file("lcdcosim-out/runs/0001-a/pins.vcd"));
    cr_assert(is_file("lcdcosim-out/runs/0002-a/pins.vcd"));
    assert_errors(LCDCOSIM("run", "t/a.yaml", "--seed", "7", "--param", "PULSE=2"), "timing.PWEH");
}

Test(regress, expect_fail_needs_exactly_its_rules)
{
    put_file("t/exact.yaml", WRITER_BENCH "param: [PULSE=2]\nexpect-fail: timing.PWEH\n");
    put_file("t/extra.yaml",
             WRITER_BENCH "param: [PULSE=2, SETUP=0]\nexpect-fail: [timing.PWEH]\n");
    put_file("t/missed.yaml", WRITER_BENCH "expect-fail: [timing.PWEH]\n");
    put_file("t/typo.yaml", WRITER_BENCH "expect-fail: [timing.PWHE]\n");

    const outcome got = LCDCOSIM("regress", "t");

    assert_suite(got, 1, "1 passed, 3 failed");
    assert_says(got, "timing.PWEH was expected, but did not fire");
    cr_assert_str_eq(
        results_in("lcdcosim-out"),
        "t/exact.yaml: passed\nt/extra.yaml: failed\nt/missed.yaml: failed\nt/typo.yaml: broken\n");
}

Test(regress, what_cannot_be_judged_fails_but_stops_nothing_else)
{
    put_file("t/a.yaml", "sources: [\n");
    put_file("t/b.yaml", WRITER_BENCH "matrix: {seed: []}\n");
    put_file("t/c.yaml", WRITER_BENCH "matrix: {seed: 1..99999999}\n");
    /* It breaks no rule, so the time-out is its only outcome on a machine of any speed. */
    put_file("t/d.yaml", "sources: ../writer.v\nmodule: hd44780-16x2\nclock: 10MHz\nsim: icarus\n"
                         "time: 1000s\nparam: [REPEATS=1]\ntimeout: 0.3s\n");
    put_file("t/e.yaml", WRITER_BENCH);

    const outcome got = LCDCOSIM("regress", "t");

    assert_suite(got, 1, "1 passed, 4 failed");
    assert_says(got, "time-out");
    assert_says(got, "limit of 100000 runs");
    assert_suite(LCDCOSIM("regress", "t/d.yaml", "t/e.yaml", "--fail-fast", "-j1"), 1,
                 "0 passed, 1 failed, 1 skipped");
}

/* The design breaks a rule at once, and then runs on. If the machine is so slow that the time is
 * up before that, the runs are broken, and all that is asserted here still holds. */
Test(regress, a_run_that_its_time_out_cut_short_says_so_and_never_passes)
{
    const char *endless = "sources: ../writer.v\nmodule: hd44780-16x2\nclock: 1kHz\nsim: icarus\n"
                          "time: 100000s\ntimeout: 1s\nwaves: none\nparam: [REPEATS=1, SETUP=0, "
                          "POWER_ON=100]\n";

    put_file("t/a.yaml", endless);
    put_file("t/b.yaml", format("%sexpect-fail: timing.tAS\n", endless));

    const outcome got = LCDCOSIM("regress", "t", "-j2");
    const strings failures = split(with_edit(got.console, "reproduce:", "\f"), '\f');

    assert_suite(got, 1, "0 passed, 2 failed");
    EACH (failure, failures)
        cr_assert(strstr(*failure, "the time-out"), "%s", got.console);
}

Test(regress, an_empty_suite_is_no_pass)
{
    put_file("t/a.yaml", WRITER_BENCH);
    assert_suite(LCDCOSIM("regress", "t"), 0, "1 passed, 0 failed");
    assert_refused(LCDCOSIM("regress", "t", "--filter", "nothing"), "matches none");
    cr_assert_not(is_file("lcdcosim-out/suite.json"));
    cr_assert(make_folder("none"));
    assert_refused(LCDCOSIM("regress", "none"), "empty suite");
}

Test(regress, any_j_and_any_sharding_give_the_same_results)
{
    put_file("t/a.yaml", WRITER_BENCH "matrix: {seed: 1..3, limit: [tAS=100ns, tAS=101ns]}\n");
    assert_suite(LCDCOSIM("regress", "t", "-j1"), 1, "3 passed, 3 failed");

    const char *alone = results_in("lcdcosim-out");

    for (int shard = 1; shard <= 4; shard++)
        LCDCOSIM("regress", "t", "-j3", "--shard", format("%d/4", shard), "--out",
                 format("s%d", shard));
    assert_suite(LCDCOSIM("regress", "--merge", "s4", "s1", "s3", "s2"), 1, "3 passed, 3 failed");
    cr_assert_str_eq(results_in("lcdcosim-out"), alone);
    cr_assert(is_file("lcdcosim-out/runs/0006-a/report.html"));
}

Test(regress, a_shard_that_is_lost_repeated_or_foreign_fails_the_merge)
{
    put_file("t/a.yaml", WRITER_BENCH "matrix: {seed: 1..2}\n");
    LCDCOSIM("regress", "t", "--shard", "1/2", "--out", "s1");
    LCDCOSIM("regress", "t", "--shard", "2/2", "--out", "s2");
    LCDCOSIM("regress", "t", "--shard", "2/2", "--out", "other", "--corner", "slow");
    assert_suite(LCDCOSIM("regress", "--merge", "s1", "s2"), 0, "2 passed, 0 failed");

    const strings merges[] = {ARGUMENTS("shard 2/2 is lost", "s1"),
                              ARGUMENTS("shard 1/2 is counted twice", "s1", "s2", "s1"),
                              ARGUMENTS("another suite", "s1", "other"),
                              ARGUMENTS("no readable", "gone")};

    for (size_t i = 0; i < COUNT_OF(merges); i++) {
        strings command = ARGUMENTS("regress", "--merge");

        add_all(&command, (strings){merges[i].at + 1, merges[i].count - 1});

        const outcome got = cli_run(cli_program(), command);

        cr_assert_eq(got.status, 1, "%s", got.console);
        assert_says(got, merges[i].at[0]);
        cr_assert(strstr(file_text("lcdcosim-out/junit.xml"), "<error"));
    }
}

Test(regress, rerun_failed_runs_only_those)
{
    put_file("t/a.yaml", WRITER_BENCH);
    put_file("t/b.yaml", WRITER_BENCH "param: [PULSE=2]\n");
    assert_suite(LCDCOSIM("regress", "t"), 1, "1 passed, 1 failed");
    put_file("lcdcosim-out/runs/0001-a/screen.txt", "untouched");
    put_file("t/b.yaml", WRITER_BENCH);
    assert_suite(LCDCOSIM("regress", "t", "--rerun-failed"), 0, "2 passed, 0 failed");
    cr_assert_str_eq(file_text("lcdcosim-out/runs/0001-a/screen.txt"), "untouched");
}

Test(regress, update_golden_writes_each_form_but_never_from_a_failing_run)
{
    put_file("t/a.yaml", WRITER_BENCH "matrix: {expect-screen: [a.txt, a.png, a.pbm]}\n");
    assert_suite(LCDCOSIM("regress", "t"), 1, "0 passed, 3 failed");
    assert_suite(LCDCOSIM("regress", "t", "--update-golden"), 0, "3 passed, 0 failed");
    assert_suite(LCDCOSIM("regress", "t", "--update-golden", "--param", "PULSE=2", "--param",
                          "TEXT=\"Other one\""),
                 1, "0 passed, 3 failed");
    cr_assert(starts_with(file_text("t/a.txt"), WRITER_ROW));
}

Test(regress, update_golden_says_why_a_new_golden_was_not_written)
{
    put_file("t/a.yaml", WRITER_BENCH "expect-screen: a.txt\nparam: [PULSE=2]\n");
    put_file("t/b.yaml", WRITER_BENCH "expect-screen: b.txt\nparam: [PLUSE=2]\n");

    const outcome got = LCDCOSIM("regress", "t", "-j1", "--update-golden");

    assert_suite(got, 1, "0 passed, 2 failed");
    assert_says(got, "error timing.PWEH");
    assert_says(got, "PLUSE");
    assert_says(got, "reproduce: lcdcosim run t/a.yaml --update-golden\n");
    cr_assert_not(is_file("t/a.txt"));
    assert_suite(LCDCOSIM("regress", "t", "-j1", "--update-golden", "--fail-fast"), 1,
                 "0 passed, 1 failed, 1 skipped");
}

Test(regress, too_little_coverage_fails)
{
    put_file("t/a.yaml", WRITER_BENCH);
    assert_suite(LCDCOSIM("regress", "t", "--min-coverage", "1"), 0, "1 passed, 0 failed");
    assert_suite(LCDCOSIM("regress", "t", "--min-coverage", "99%"), 1, "1 passed, 0 failed");
}

Test(regress, an_interruption_leaves_a_partial_report_and_no_child)
{
    put_file("t/a.yaml", WRITER_BENCH);
    put_file("t/b.yaml", "sources: ../writer.v\nmodule: hd44780-16x2\nclock: 1GHz\ntime: "
                         "1000s\nparam: [REPEATS=1]\nwaves: none\nmatrix: {seed: 1..2}\n");

    const pid_t child =
        start_program(ARGUMENTS(cli_program(), "regress", "t", "-j1"), (struct launch_options){0});

    while (!is_folder("lcdcosim-out/runs/0002-b"))
        usleep(10000);
    kill(child, SIGINT);
    cr_assert_eq(wait_for_program(child), 128 + SIGINT);
    cr_assert_eq(processes_in_this_folder(), 0);
    cr_assert_str_eq(results_in("lcdcosim-out"),
                     "t/a.yaml: passed\nt/b.yaml seed=1: not run\nt/b.yaml seed=2: not run\n");
    cr_assert(strstr(file_text("lcdcosim-out/junit.xml"), "interrupted"));
}
