#include "regress/report_digest.h"

#include <string.h>

#include "base/process.h"

enum { LONGEST_REASON = 4000 };

static const char *const STATUS_NAMES[] = {
    [RUN_NOT_RUN] = "not run",
    [RUN_PASSED] = "passed",
    [RUN_FAILED] = "failed",
    [RUN_BROKEN] = "broken",
};

const char *run_status_text(const suite_run *run)
{
    if (run->status == RUN_PASSED && run->expected.count)
        return "caught as expected";
    return STATUS_NAMES[run->status];
}

const char *run_reason(const suite_run *run)
{
    if (!run->reason || !*run->reason)
        return run->status == RUN_NOT_RUN ? "the suite was cut short before this run"
                                          : run_status_text(run);
    if (strlen(run->reason) > LONGEST_REASON)
        return format("%.*s… (cut short)", LONGEST_REASON, run->reason);
    return run->reason;
}

const char *reproducing_command(const suite_run *run)
{
    strings command = ARGUMENTS("lcdcosim");

    add_all(&command, run->arguments);
    return shell_words(command);
}

const char *slack_text(const run_digest *run)
{
    return run->has_slack ? format("%s %.15g ns", run->slack_symbol, run->slack_ns) : "";
}

const char *tally_text(const suite *judged)
{
    static const run_status others[] = {RUN_FAILED, RUN_BROKEN, RUN_NOT_RUN};
    buffer text = {0};

    append_format(&text, "%zu run%s: %zu passed", judged->runs.count, plural(judged->runs.count),
                  suite_count(judged, RUN_PASSED));
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (suite_count(judged, others[i]))
            append_format(&text, ", %zu %s", suite_count(judged, others[i]),
                          STATUS_NAMES[others[i]]);
    if (judged->shards > 1)
        append_format(&text, " (shard %d/%d)", judged->shard, judged->shards);
    return text_of(&text);
}

strings suite_problems(const suite *judged)
{
    if (judged->problems.count == 0 && judged->runs.count == 0 && !suite_passed(judged))
        return ARGUMENTS("the suite has no runs");
    return judged->problems;
}

const char *coverage_text(const coverage *covered)
{
    return format("%s functional coverage, from %zu passing run%s", percent_text(covered->percent),
                  covered->runs, plural(covered->runs));
}

const char *design_coverage_text(const lcov_totals *design)
{
    if (design->lines + design->branches == 0)
        return NULL;
    return format("design coverage: %zu of %zu lines, %zu of %zu branches and toggles",
                  design->lines_hit, design->lines, design->branches_hit, design->branches);
}
