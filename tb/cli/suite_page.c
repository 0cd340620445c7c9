/* A suite's index.html, as a person uses it in a browser. */
#include <string.h>

#include "cli/browser.h"
#include "cli/cli.h"

#define INDEX "lcdcosim-out/index.html"
#define ROWS "#runs tbody tr"
#define LONG_NAME "t/a_pulse_that_is_too_short_and_whose_name_has_no_place_to_break_<b>'&.yaml"
#define LONG_COMMAND                                                                         \
    "lcdcosim run 't/a_pulse_that_is_too_short_and_whose_name_has_no_place_to_break_<b>'\\'" \
    "'&.yaml'"

CLI_SUITE(suite_page);

/* Three runs pass, one of them by failing as expected. Two fail, and one is broken. */
static void put_benches(void)
{
    put_file(LONG_NAME, WRITER_BENCH "param: [PULSE=2]\n");
    put_file("t/caught.yaml", WRITER_BENCH "param: [PULSE=2]\nexpect-fail: timing.PWEH\n");
    put_file("t/damaged.yaml", "sources: [\n");
    put_file("t/failsafe.yaml", WRITER_BENCH "matrix: {corner: [typ, slow]}\n");
    put_file("t/missed.yaml", WRITER_BENCH "expect-fail: timing.tAS\n");
}

static struct browser *open_new_suite(void)
{
    struct browser *browser = browser_start();

    put_benches();
    assert_says(LCDCOSIM("regress", "t"), "3 passed, 3 failed\n");
    browser_open(browser, INDEX);
    return browser;
}

static const char *link_to_run(const char *folder)
{
    return format("#runs a[href$='%s/report.html']", folder);
}

static void assert_shown(struct browser *browser, const char *results)
{
    browser_wait_until(
        browser, format("Array.from(document.querySelectorAll('" ROWS
                        ":not([hidden]) .badge'), (badge) => badge.textContent).join() === %s",
                        js_string(results)));
}

static void filter_by(struct browser *browser, const char *text)
{
    browser_click(browser, "#search");
    browser_press_key(browser, "Control+a");
    browser_type(browser, text);
}

static void assert_fits_and_is_legible(struct browser *browser)
{
    /* On both sides of each width at which the layout changes. */
    static const int widths[] = {320, 390, 640, 641, 860, 861, 1280};

    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        browser_set_viewport(browser, widths[i], 800);
        browser_assert_fits(browser);
    }
    browser_assert_legible(browser);
    browser_set_dark(browser, true);
    browser_assert_legible(browser);
    cr_assert_lt(
        browser_number(
            browser, "Math.max(...getComputedStyle(document.body).backgroundColor.match(/\\d+/g))"),
        64, "the page is not dark");
}

Test(suite_page, it_fits_every_width_and_is_legible_in_both_schemes)
{
    struct browser *browser = open_new_suite();

    assert_fits_and_is_legible(browser);
    browser_set_viewport(browser, NARROW_VIEWPORT);
    browser_wait_for_text(browser, "#runs", LONG_COMMAND);
    browser_wait_for_text(browser, "#runs", "tAS ");
    browser_wait_for_text(browser, "#coverage", "hd44780-16x2 9..");
}

Test(suite_page, the_filter_knows_results_names_and_rules_and_survives_back)
{
    struct browser *browser = open_new_suite();

    filter_by(browser, "fail");
    assert_shown(browser, "failed,failed,broken");
    browser_wait_for_text(browser, "#matches", "3 of 6");
    filter_by(browser, "PASS");
    assert_shown(browser, "caught as expected,passed,passed");
    filter_by(browser, "corner=slow failsafe");
    assert_shown(browser, "passed");
    filter_by(browser, "timing.PWEH");
    assert_shown(browser, "failed,caught as expected");
    filter_by(browser, "copy");
    assert_shown(browser, "");
    browser_press_key(browser, "Escape");
    cr_assert_eq(browser_count(browser, ROWS), 6);

    browser_set_viewport(browser, NARROW_VIEWPORT);
    browser_type(browser, "missed");
    browser_follow_link(browser, link_to_run("missed"));
    browser_back(browser);
    browser_wait_until(browser, "document.querySelector('#search').value === 'missed'");
    assert_shown(browser, "failed");
    cr_assert_eq(browser_count(browser, ROWS), 1);
}

Test(suite_page, a_command_is_copied_by_mouse_and_by_keyboard)
{
    struct browser *browser = open_new_suite();

    cr_assert_eq(browser_count(browser, "#runs button"), 3);
    browser_click(browser, "#runs button");
    browser_wait_for_text(browser, "#runs button", "Copied");
    cr_assert_str_eq(browser_clipboard(browser), LONG_COMMAND);

    /* A page that a CI server sends by plain HTTP has no such object. */
    browser_reload(browser);
    browser_evaluate(browser, "delete Navigator.prototype.clipboard");
    browser_set_viewport(browser, NARROW_VIEWPORT);
    browser_tab_to(browser, "#search");
    browser_type(browser, "broken");
    browser_tab_to(browser, "button");
    browser_press_key(browser, "Enter");
    browser_wait_for_text(browser, "#runs button", "Copied");
    cr_assert_str_eq(browser_clipboard(browser), "lcdcosim regress t/damaged.yaml");
}

Test(suite_page, a_run_explains_a_verdict_that_expect_fail_turned_round)
{
    struct browser *browser = open_new_suite();

    browser_follow_link(browser, link_to_run("missed"));
    cr_assert_str_eq(browser_text(browser, "#verdict"), "FAIL");
    cr_assert(starts_with(browser_string(browser, "document.title"), "FAIL"));
    browser_wait_for_text(browser, "header.error", "expect-fail: timing.tAS was expected");
    browser_click(browser, "#suite button");
    browser_wait_for_text(browser, "#suite button", "Copied");
    cr_assert_str_eq(browser_clipboard(browser), "lcdcosim run t/missed.yaml");
    browser_follow_link(browser, "#suite a");
    browser_follow_link(browser, link_to_run("caught"));
    browser_wait_for_text(browser, "#suite", "counts this as a pass");
    browser_wait_for_text(browser, "#suite", "expect-fail (timing.PWEH)");
}

/* Goes from the index to a run that failed and to one that passed, and back, by keyboard. */
static void assert_runs_lead_back(struct browser *browser, const char *index)
{
    const strings folders = ARGUMENTS("missed", "0005-failsafe");

    browser_open(browser, index);

    const char *address = js_string(browser_string(browser, "location.href"));

    EACH (folder, folders) {
        browser_tab_to(browser, link_to_run(*folder));
        browser_press_key(browser, "Enter");
        browser_wait_until(browser, "document.querySelectorAll('#suite a').length === 1");
        browser_tab_to(browser, "#suite a");
        browser_press_key(browser, "Enter");
        browser_wait_until(
            browser, format("location.href === %s && document.readyState === 'complete'", address));
        cr_assert_eq(browser_count(browser, ROWS), 6);
    }
}

/* This sbatch runs both tasks at once, so the queue is always empty. */
static void put_slurm(void)
{
    put_script("sbatch", "while [ \"${1#-}\" != \"$1\" ]; do shift; done\n"
                         "for k in 1 2; do SLURM_ARRAY_TASK_ID=$k sh \"$@\"; done\necho 42");
    put_script("squeue", "");
}

Test(suite_page, a_run_links_to_its_own_suite_after_slurm_a_merge_and_a_move)
{
    struct browser *browser = browser_start();

    put_benches();
    put_slurm();
    assert_says(LCDCOSIM("regress", "t", "--slurm", "--tasks", "2"), "3 passed, 3 failed\n");
    assert_runs_lead_back(browser, INDEX);
    assert_says(LCDCOSIM("regress", "--merge", "lcdcosim-out/shards/1", "lcdcosim-out/shards/2",
                         "--out", "merged"),
                "3 passed, 3 failed\n");
    remove_tree("lcdcosim-out");
    cr_assert_eq(rename("merged", "moved #1"), 0);
    browser_set_viewport(browser, NARROW_VIEWPORT);
    assert_runs_lead_back(browser, "moved #1/index.html");
}

Test(suite_page, every_report_counts_the_runs_alike)
{
    put_benches();

    const outcome got = LCDCOSIM("regress", "t");
    const char *coverage = "from 2 of the 3 passing runs (not the 1 with expect-fail)";
    const strings pages = ARGUMENTS(file_text(INDEX), file_text("lcdcosim-out/summary.md"));

    assert_says(got, coverage);
    assert_says(got, "\n3 passed, 3 failed\n");
    EACH (page, pages) {
        cr_assert(strstr(*page, coverage));
        cr_assert(strstr(
            *page, "6 runs: 3 passed (1 of them caught as expected), 3 failed (1 of them broken)"));
    }
}

Test(suite_page, the_shards_of_the_first_release_make_a_page_that_fits)
{
    struct browser *browser = browser_start();

    assert_says(LCDCOSIM("regress", "--merge", in_project("tb/released/0.1/shards/shard1"),
                         in_project("tb/released/0.1/shards/shard2")),
                "from 5 of the 6 passing runs");
    browser_open(browser, INDEX);
    cr_assert_eq(browser_count(browser, ROWS), 6);
    assert_fits_and_is_legible(browser);
}
