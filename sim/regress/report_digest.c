#include "regress/report_digest.h"

#include <string.h>

#include "base/process.h"

enum { LONGEST_REASON = 4000 };

static bool is_caught_as_expected(const struct suite_run *run)
{
    return run->status == RUN_PASSED && run->expected.count > 0;
}

static size_t count_caught(const struct suite *suite)
{
    size_t count = 0;

    EACH (run, suite->runs)
        count += is_caught_as_expected(run);
    return count;
}

const char *run_status_text(const struct suite_run *run)
{
    return is_caught_as_expected(run) ? "caught as expected" : run_status_name(run->status);
}

const char *run_reason(const struct suite_run *run)
{
    if (!run->reason || !*run->reason)
        return run->status == RUN_NOT_RUN ? "the suite was cut short before this run"
                                          : run_status_text(run);
    if (strlen(run->reason) > LONGEST_REASON)
        return format("%.*s… (cut short)", LONGEST_REASON, run->reason);
    return run->reason;
}

const char *reproducing_command(const struct suite_run *run)
{
    strings command = ARGUMENTS("lcdcosim");

    add_all(&command, run->arguments);
    return shell_words(command);
}

const char *slack_text(const struct run_digest *run)
{
    return run->has_slack ? format("%s %.15g ns", run->slack_symbol, run->slack_ns) : "";
}

static const char *share_text(size_t count, const char *what)
{
    return count ? format(" (%zu of them %s)", count, what) : "";
}

/* A broken run counts as failed, as it does in the console's last lines. */
const char *statistics_text(const struct suite *suite)
{
    const size_t broken = suite_count(suite, RUN_BROKEN), not_run = suite_count(suite, RUN_NOT_RUN);
    const size_t failed = suite_count(suite, RUN_FAILED) + broken;
    struct buffer text = {0};

    append_format(&text, "%zu run%s: %zu passed%s", suite->runs.count, plural(suite->runs.count),
                  suite_count(suite, RUN_PASSED),
                  share_text(count_caught(suite), "caught as expected"));
    if (failed)
        append_format(&text, ", %zu failed%s", failed, share_text(broken, "broken"));
    if (not_run)
        append_format(&text, ", %zu not run", not_run);
    if (suite->shards > 1)
        append_format(&text, " (shard %d/%d)", suite->shard, suite->shards);
    return text_of(&text);
}

strings suite_problems(const struct suite *suite)
{
    if (suite->problems.count == 0 && suite->runs.count == 0 && !suite_passed(suite))
        return ARGUMENTS("the suite has no runs");
    return suite->problems;
}

const char *coverage_text(const struct suite_digest *digest)
{
    const struct coverage *coverage = &digest->coverage;
    const size_t passed = suite_count(digest->suite, RUN_PASSED);
    const size_t caught = count_caught(digest->suite);

    return format("%s functional coverage, from %s%zu passing run%s%s",
                  percent_text(coverage->percent),
                  coverage->runs == passed ? "" : format("%zu of the ", coverage->runs), passed,
                  plural(passed), caught ? format(" (not the %zu with expect-fail)", caught) : "");
}

const char *design_coverage_text(const struct lcov_totals *design)
{
    if (design->lines + design->branches == 0)
        return NULL;
    return format("design coverage: %zu of %zu lines, %zu of %zu branches and toggles",
                  design->lines_hit, design->lines, design->branches_hit, design->branches);
}
