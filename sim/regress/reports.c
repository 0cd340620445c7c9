#include "regress/reports.h"

#include "base/files.h"
#include "base/json_values.h"
#include "regress/report_digest.h"
#include "regress/run_page.h"
#include "report/report.h"

#define SUMMARY_NAME "summary.md"
#define COVERAGE_NAME "coverage.json"
#define MERGED_LCOV_NAME "coverage.info"

struct sums {
    struct coverage_sum functional;
    struct lcov design;
};

static void find_least_slack(struct run_digest *digest, const json_t *report)
{
    const char *symbol;
    json_t *row;

    json_object_foreach (json_object_get(report, "timing"), symbol, row) {
        const json_t *slack = json_object_get(row, "slack_ns");

        if (!json_is_number(slack) ||
            (digest->has_slack && json_number_value(slack) >= digest->slack_ns))
            continue;
        digest->has_slack = true;
        digest->slack_ns = json_number_value(slack);
        snprintf(digest->slack_symbol, sizeof digest->slack_symbol, "%s", symbol);
    }
}

/* What a faulty design did is no evidence that anything works, so it earns no coverage. */
static bool earns_coverage(const struct suite_run *run)
{
    return run->status == RUN_PASSED && run->expected.count == 0;
}

static struct run_digest read_run(const char *out, const struct suite_run *run, struct sums *sums)
{
    struct run_digest digest = {.run = run};

    if (run->status == RUN_NOT_RUN || !run->folder)
        return digest;

    const struct pool_mark before = pool_here();
    const char *folder = path_in(out, run->folder);
    json_t *report = json_load_file(path_in(folder, JSON_NAME), 0, NULL);

    json_release_with_pool(report);
    link_run_to_suite(out, run);
    digest.has_page = is_file(path_in(folder, HTML_NAME));
    digest.has_screen = is_file(path_in(folder, SCREEN_PNG_NAME));
    find_least_slack(&digest, report);
    if (earns_coverage(run)) {
        coverage_add(&sums->functional, report);
        lcov_add_file(&sums->design, path_in(folder, LCOV_NAME));
    }
    pool_rewind(before);
    return digest;
}

/* They hold something only if a damaged file has stopped the reading. */
static void release_sums(void *context)
{
    const struct sums *sums = context;

    json_decref(sums->functional.chips);
    json_decref(sums->design.files);
}

static struct suite_digest read_suite(const struct suite *suite)
{
    static const run_status order[] = {RUN_FAILED, RUN_BROKEN, RUN_NOT_RUN, RUN_PASSED};
    const char *lcov_path = path_in(suite->out, MERGED_LCOV_NAME);
    struct suite_digest digest = {.suite = suite};
    struct sums *sums = NEW(struct sums);

    pool_defer(release_sums, sums);
    for (size_t i = 0; i < COUNT_OF(order); i++)
        EACH (run, suite->runs)
            if (run->status == order[i])
                PUSH(digest.runs, read_run(suite->out, run, sums));
    digest.coverage = coverage_finish(&sums->functional, path_in(suite->out, COVERAGE_NAME));
    if (sums->design.files)
        digest.design = lcov_write(&sums->design, lcov_path);
    else
        remove(lcov_path);
    return digest;
}

/* A line for each chip. */
static void print_coverage(const struct suite_digest *digest)
{
    const char *design = design_coverage_text(&digest->design), *chip = "";

    printf("%s", coverage_text(digest));
    EACH (group, digest->coverage.groups) {
        printf("%s %s %zu/%zu", same(chip, group->chip) ? "," : format("\n  %s:", group->chip),
               group->name, group->covered, group->total);
        chip = group->chip;
    }
    printf("\n");
    if (design)
        printf("%s, in %s\n", design, path_in(digest->suite->out, MERGED_LCOV_NAME));
}

void write_suite_reports(struct suite *suite)
{
    const struct suite_digest digest = read_suite(suite);

    if (digest.coverage.percent < suite->min_coverage)
        PUSH(suite->problems,
             format("the functional coverage is %s, below the %g%% of --min-coverage; "
                    "the holes are listed in %s",
                    percent_text(digest.coverage.percent), suite->min_coverage,
                    path_in(suite->out, INDEX_NAME)));
    write_text(path_in(suite->out, JUNIT_NAME), suite_junit(suite));
    write_text(path_in(suite->out, SUMMARY_NAME), suite_markdown(&digest));
    write_text(path_in(suite->out, INDEX_NAME), suite_html(&digest));
    if (digest.coverage.runs)
        print_coverage(&digest);
}

bool is_suite_report_name(const char *name)
{
    return is_one_of(name, JUNIT_NAME " " SUMMARY_NAME " " INDEX_NAME " " COVERAGE_NAME
                                      " " MERGED_LCOV_NAME);
}
