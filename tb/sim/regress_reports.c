#include <string.h>

#include "base/process.h"
#include "regress/reports.h"
#include "sim/report_support.h"

TestSuite(regress_reports, .fini = remove_scratch);

static struct suite *new_suite(void)
{
    struct suite *suite = NEW(struct suite);

    *suite = (struct suite){.out = scratch_path("suite"), .shard = 1, .shards = 1};
    make_folder(suite->out);
    return suite;
}

static struct suite_run *add_run(struct suite *suite, const char *name, run_status status)
{
    PUSH(suite->runs, (struct suite_run){.index = suite->total,
                                         .name = name,
                                         .bench = "tb/hello.yaml",
                                         .folder = format("runs/%zu #", suite->total),
                                         .arguments = ARGUMENTS("run", "my bench.yaml"),
                                         .status = status,
                                         .seconds = 1.5});
    return &suite->runs.at[suite->total++];
}

static void leave_file(const struct suite *suite, const struct suite_run *run, const char *name,
                       const char *text)
{
    make_folder(path_in(suite->out, run->folder));
    write_text(path_in(path_in(suite->out, run->folder), name), text);
}

/* On an hd44780-8x2, whose RAM has 16 bytes. */
static struct suite_run *add_covering_run(struct suite *suite, run_status status, const char *reads,
                                          const char *map)
{
    struct suite_run *run = add_run(suite, "covering", status);

    leave_file(
        suite, run, "report.json",
        format(
            "{\"module\": \"hd44780-8x2\", \"coverage\": {\"chip\": \"hd44780\", \"bins\": "
            "{\"reads\": {%s}}, "
            "\"ram\": {\"size\": 16, \"map\": \"%s\"}}, \"timing\": {\"tH\": {\"slack_ns\": 90}, "
            "\"tAH\": {\"slack_ns\": null}, \"tAS\": {\"slack_ns\": 12.5}}}",
            reads, map));
    return run;
}

/* One of two reads, and 12 of 16 bytes: the mean of 50% and 75%. */
static struct suite *partly_covered(void)
{
    struct suite *suite = new_suite();

    add_covering_run(suite, RUN_PASSED, "\"status\": 2, \"data\": 0", "ff00");
    add_covering_run(suite, RUN_PASSED, "\"status\": 3, \"data\": 0", "0ff0");
    return suite;
}

Test(regress_reports, coverage_is_the_mean_of_the_groups_with_ram_as_a_union)
{
    write_suite_reports(partly_covered());
    assert_has(scratch_text("suite/coverage.json"), "\"percent\": 62.5");
    assert_has(scratch_text("suite/coverage.json"), "\"status\": 5");
    assert_has(scratch_text("suite/summary.md"), "| 1/2 | ` data ` |");
    assert_has(scratch_text("suite/index.html"), "hd44780-8x2 12..15");
    assert_has(scratch_text("suite/index.html"), "tAS 12.5 ns");
}

Test(regress_reports, a_faulty_design_earns_no_coverage)
{
    struct suite *suite = partly_covered();

    add_covering_run(suite, RUN_FAILED, "\"data\": 1", "ffff");
    add_covering_run(suite, RUN_PASSED, "\"data\": 1", "ffff")->expected = ARGUMENTS("timing.tAS");
    write_suite_reports(suite);
    assert_has(scratch_text("suite/coverage.json"), "\"percent\": 62.5");
}

Test(regress_reports, coverage_at_the_minimum_passes_and_below_it_fails)
{
    struct suite *suite = partly_covered();

    suite->min_coverage = 62.5;
    write_suite_reports(suite);
    assert_has(scratch_text("suite/junit.xml"), "tests=\"2\" failures=\"0\" errors=\"0\"");
    suite->min_coverage = 62.6;
    write_suite_reports(suite);
    assert_has(scratch_text("suite/junit.xml"), "tests=\"3\" failures=\"0\" errors=\"1\"");
    assert_has(scratch_text("suite/summary.md"), "regress: FAIL");
}

Test(regress_reports, an_empty_suite_is_an_error)
{
    write_suite_reports(new_suite());
    assert_has(scratch_text("suite/junit.xml"), "tests=\"1\" failures=\"0\" errors=\"1\"");
    assert_has(scratch_text("suite/index.html"), "<title>FAIL");
}

Test(regress_reports, runs_without_a_verdict_are_errors_and_failures_come_first)
{
    struct suite *suite = new_suite();

    leave_file(suite, add_run(suite, "good", RUN_PASSED), "report.html", "");
    add_run(suite, "skipped", RUN_NOT_RUN);
    leave_file(suite, add_run(suite, "crashed", RUN_BROKEN), "report.json", "{\"timing\": {");
    add_run(suite, "wrong", RUN_FAILED)->reason = "timing.tAS\nby 5 ns";
    write_suite_reports(suite);

    const char *junit = scratch_text("suite/junit.xml"), *page = scratch_text("suite/index.html");

    assert_has(junit, "tests=\"4\" failures=\"1\" errors=\"2\" time=\"6.000\"");
    assert_has(junit, "classname=\"lcdcosim.tb/hello\" name=\"wrong\" time=\"1.500\"");
    assert_has(junit, "message=\"timing.tAS\">timing.tAS\nby 5 ns\n"
                      "reproduce: lcdcosim run 'my bench.yaml'");
    assert_has(page, "<td><span class='name'>wrong");
    assert_has(strstr(page, ">wrong"),
               "<a href='./runs/0%20%23/report.html'><span class='name'>good");
    assert_lacks(page, "<img");
}

Test(regress_reports, users_text_stays_text)
{
    struct suite *suite = new_suite();

    add_run(suite, HOSTILE, RUN_FAILED)->reason = "```\n" HOSTILE;
    add_run(suite, "a|`b`\nc", RUN_PASSED);
    PUSH(suite->problems, HOSTILE);
    write_suite_reports(suite);
    assert_lacks(scratch_text("suite/junit.xml"), "</script>");
    assert_lacks(scratch_text("suite/index.html"), "</script>\"");
    assert_has(scratch_text("suite/summary.md"), "````text\n```\n" HOSTILE_PRINTED);
    assert_has(scratch_text("suite/summary.md"), "| `` a\\|`b` c `` |");
}

Test(regress_reports, the_summary_of_a_thousand_failures_fits_in_a_comment)
{
    struct suite *suite = new_suite();
    const char *reason = memset(pool_alloc(10001), '`', 10000);

    for (int i = 0; i < 1000; i++)
        add_run(suite, "wrong", RUN_FAILED)->reason = reason;
    write_suite_reports(suite);
    cr_assert_lt(strlen(scratch_text("suite/summary.md")), 65536);
    assert_has(scratch_text("suite/summary.md"), "more, in `index.html`");
}

Test(regress_reports, the_counts_of_lines_and_branches_add_up)
{
    struct suite *suite = new_suite();

    leave_file(suite, add_run(suite, "a", RUN_PASSED), "design.info",
               "SF:/a.v\nBRDA:2,7,0,0\nDA:10,1\nDA:9,0\nend_of_record\n");
    leave_file(suite, add_run(suite, "b", RUN_PASSED), "design.info",
               "SF:/a.v\nBRDA:2,7,0,4\nBRDA:2,7,1,0\nDA:10,2\nend_of_record\n");
    write_suite_reports(suite);
    cr_assert_str_eq(scratch_text("suite/coverage.info"),
                     "TN:\nSF:/a.v\nBRDA:2,7,0,4\nBRDA:2,7,1,0\nBRF:2\nBRH:1\n"
                     "DA:9,0\nDA:10,3\nLF:2\nLH:1\nend_of_record\n");
    suite->runs.count = 0;
    write_suite_reports(suite);
    cr_assert(!is_file(scratch_path("suite/coverage.info")));
}
