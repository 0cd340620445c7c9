#include "regress/regress.h"

#include <fnmatch.h>
#include <signal.h>
#include <string.h>

#include "base/files.h"
#include "base/hash.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "regress/discover.h"
#include "regress/merge.h"
#include "regress/reports.h"
#include "regress/request.h"
#include "regress/runner.h"
#include "regress/slurm.h"
#include "regress/store.h"
#include "report/report.h"

struct regression {
    strings arguments;
    const char *out;
    const struct error *error;
    bool keeps_folder; /* leave `out` alone on an error: it is an input, or this is --list */
    int status, interruption;
};

static bool holds_pattern(const char *name, const char *pattern)
{
    return strstr(name, pattern) || fnmatch(format("*%s*", pattern), name, 0) == 0;
}

/* Returns a flag for each run. A pattern is tried on the short names only if it matches no full
 * name, so that it selects the same runs as in release 0.1. */
static const bool *filter_runs(suite_runs runs, strings patterns)
{
    bool *is_selected = pool_alloc((runs.count + 1) * sizeof *is_selected);

    for (size_t i = 0; i < runs.count; i++)
        is_selected[i] = patterns.count == 0;
    EACH (pattern, patterns) {
        bool matches_full_name = false;

        for (size_t i = 0; i < runs.count; i++)
            if (holds_pattern(runs.at[i].name, *pattern))
                is_selected[i] = matches_full_name = true;
        for (size_t i = 0; i < runs.count && !matches_full_name; i++)
            is_selected[i] |= holds_pattern(shown_name(&runs.at[i]), *pattern);
    }
    return is_selected;
}

static struct suite plan_suite(const struct regress_request *request)
{
    const suite_runs found = discover_runs(request->paths, request->out, request->shared);
    struct suite planned = {
        .out = request->out, .shard = request->shard, .shards = request->shards};
    const bool *is_selected = filter_runs(found, request->filters);
    strings commands = {0};

    EACH (run, found) {
        if (!is_selected[run - found.at])
            continue;
        run->index = planned.total++;
        add_all(&commands, run->arguments);
        if (run->index % (size_t)request->shards == (size_t)request->shard - 1)
            PUSH(planned.runs, *run);
    }
    if (found.count == 0)
        refuse("there is no bench file (*.yaml) in %s, and an empty suite is no pass\n  'lcdcosim "
               "init' writes one",
               listed(request->paths));
    if (planned.total == 0)
        refuse("--filter %s matches none of the %zu runs\n  --list shows their names",
               listed(request->filters), found.count);
    planned.identity = hash_of(commands);
    return planned;
}

static void keep_earlier_passes(struct suite *planned)
{
    const struct suite earlier = suite_load(planned->out);

    if (!same(earlier.identity, planned->identity) || earlier.shard != planned->shard ||
        earlier.runs.count != planned->runs.count)
        refuse("%s holds the results of another suite\n  give the same paths and flags as then, or "
               "leave out --rerun-failed",
               planned->out);
    for (size_t i = 0; i < earlier.runs.count; i++)
        if (earlier.runs.at[i].status == RUN_PASSED && planned->runs.at[i].status == RUN_NOT_RUN)
            planned->runs.at[i] = earlier.runs.at[i];
    printf("%zu runs passed before, and are not run again\n", suite_count(planned, RUN_PASSED));
}

static void print_failures(const struct suite *suite)
{
    EACH (run, suite->runs)
        if (run->status == RUN_FAILED || run->status == RUN_BROKEN)
            print_failure(suite, run);
}

static struct suite run_locally(struct regression *regression,
                                const struct regress_request *request, struct suite planned)
{
    const double started = wall_seconds();

    if (request->rerun_failed)
        keep_earlier_passes(&planned);
    suite_clear(planned.out, request->rerun_failed);
    print_failures(&planned);
    /* Golden screens are written in a pass of their own. The ordinary pass then shows whether
     * runs that share a golden screen agree on it. */
    if (request->update_golden)
        regression->interruption =
            run_suite(&planned, (struct runner_options){.jobs = request->jobs,
                                                        .fail_fast = request->fail_fast,
                                                        .writes_golden = true});

    const bool has_failed = suite_count(&planned, RUN_BROKEN) || suite_count(&planned, RUN_FAILED);

    if (!regression->interruption && !(request->fail_fast && has_failed))
        regression->interruption =
            run_suite(&planned, (struct runner_options){.jobs = request->jobs,
                                                        .fail_fast = request->fail_fast});
    EACH (run, planned.runs)
        if (run->status == RUN_NOT_RUN)
            run->reason = regression->interruption ? "the suite was interrupted"
                                                   : "--fail-fast stopped the suite";
    if (regression->interruption)
        PUSH(planned.problems, format("interrupted (%s)", strsignal(regression->interruption)));
    planned.seconds = wall_seconds() - started;
    return planned;
}

static struct suite collect_shards(struct regression *regression,
                                   const struct regress_request *request)
{
    const double started = wall_seconds();

    EACH (folder, request->paths)
        if (request->merge && same(absolute(*folder), absolute(request->out))) {
            regression->keeps_folder = true;
            refuse("%s is both a shard and the output folder\n  choose another with --out",
                   *folder);
        }
    suite_clear(request->out, false);

    struct suite merged = merge_shards(
        request->merge ? request->paths
                       : run_on_slurm(request->forwarded, request->tasks, request->sbatch_flags,
                                      request->out, &regression->interruption),
        request->out);

    if (request->slurm)
        merged.seconds = wall_seconds() - started;
    print_failures(&merged);
    return merged;
}

static void print_verdict(const struct suite *suite)
{
    const size_t not_run = suite_count(suite, RUN_NOT_RUN), passed = suite_count(suite, RUN_PASSED);

    EACH (problem, suite->problems)
        printf("ERROR %s\n", printable(*problem));
    printf("%zu passed, %zu failed%s\n%s  %.1f s%s.  Reports: %s\n", passed,
           suite->runs.count - passed - not_run, not_run ? format(", %zu skipped", not_run) : "",
           suite_passed(suite) ? "PASS" : "FAIL", suite->seconds,
           suite->shards > 1 ? format(", shard %d/%d", suite->shard, suite->shards) : "",
           printable(path_in(suite->out, INDEX_NAME)));
    fflush(stdout);
}

static void run_regression(void *context)
{
    struct regression *regression = context;
    const struct regress_request request = request_read(regression->arguments);

    regression->out = request.out;
    regression->keeps_folder = request.list || request.rerun_failed;

    const struct suite planned = request.merge ? (struct suite){0} : plan_suite(&request);

    if (request.list) {
        EACH (run, planned.runs)
            printf("%s%s\n", printable(run->name),
                   run->status == RUN_BROKEN ? "   (cannot be read)" : "");
        regression->status = suite_count(&planned, RUN_BROKEN) ? EXIT_REFUSED : EXIT_PASS;
        return;
    }

    struct suite suite = request.merge || request.slurm
                             ? collect_shards(regression, &request)
                             : run_locally(regression, &request, planned);

    /* One shard is not meant to cover everything. */
    suite.min_coverage = suite.shards > 1 ? 0 : request.min_coverage;
    write_suite_reports(&suite);
    suite_save(&suite);
    print_verdict(&suite);
    regression->status = suite_passed(&suite) ? EXIT_PASS : EXIT_FAIL;
}

static void report_error(void *context)
{
    const struct regression *regression = context;

    suite_clear(regression->out, true);
    report_refusal(regression->out, error_text(regression->error));
}

int regress_command(strings arguments)
{
    struct regression regression = {.arguments = arguments, .out = DEFAULT_OUT_FOLDER};

    for (size_t i = 0; i < arguments.count; i++)
        if (starts_with(arguments.at[i], "--out="))
            regression.out = arguments.at[i] + strlen("--out=");
        else if (same(arguments.at[i], "--out") && i + 1 < arguments.count)
            regression.out = arguments.at[i + 1];
    regression.error = attempt(run_regression, &regression);
    if (regression.error && !regression.keeps_folder)
        attempt(report_error, &regression);
    if (regression.error)
        refuse_with(regression.error);
    if (regression.interruption)
        raise(regression.interruption);
    return regression.status;
}
