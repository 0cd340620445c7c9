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

typedef struct {
    strings arguments;
    const char *out, *refusal;
    bool keeps_folder; /* its contents are an input, or nothing was to be written */
    int status, interruption;
} regression;

static bool is_chosen(const regress_request *asked, const suite_run *run)
{
    EACH (filter, asked->filters)
        if (strstr(run->name, *filter) || fnmatch(format("*%s*", *filter), run->name, 0) == 0)
            return true;
    return asked->filters.count == 0;
}

static suite plan_suite(const regress_request *asked)
{
    const suite_runs found = discover_runs(asked->paths, asked->out, asked->shared);
    suite planned = {.out = asked->out, .shard = asked->shard, .shards = asked->shards};
    strings commands = {0};

    EACH (run, found) {
        if (!is_chosen(asked, run))
            continue;
        run->index = planned.total++;
        add_all(&commands, run->arguments);
        if (run->index % (size_t)asked->shards == (size_t)asked->shard - 1)
            PUSH(planned.runs, *run);
    }
    if (found.count == 0)
        refuse("there is no bench file (*.yaml) in %s, and an empty suite is no pass\n  'lcdcosim "
               "init' writes one",
               listed(asked->paths));
    if (planned.total == 0)
        refuse("--filter %s matches none of the %zu runs\n  --list shows their names",
               listed(asked->filters), found.count);
    planned.identity = hash_of(commands);
    return planned;
}

static void keep_earlier_passes(suite *planned)
{
    const suite earlier = suite_load(planned->out);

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

static void print_failures(const suite *judged)
{
    EACH (run, judged->runs)
        if (run->status == RUN_FAILED || run->status == RUN_BROKEN)
            print_failure(judged, run);
}

static suite run_here(regression *it, const regress_request *asked, suite planned)
{
    const double started = wall_seconds();

    if (asked->rerun_failed)
        keep_earlier_passes(&planned);
    suite_clear(planned.out, asked->rerun_failed);
    print_failures(&planned);
    /* The ordinary pass that follows shows whether runs that share a golden screen agree on it. */
    if (asked->update_golden)
        it->interruption =
            run_suite(&planned, (runner_options){.jobs = asked->jobs, .writes_golden = true});
    if (!it->interruption && !(asked->fail_fast && suite_count(&planned, RUN_BROKEN)))
        it->interruption = run_suite(
            &planned, (runner_options){.jobs = asked->jobs, .fail_fast = asked->fail_fast});
    EACH (run, planned.runs)
        if (run->status == RUN_NOT_RUN)
            run->reason =
                it->interruption ? "the suite was interrupted" : "--fail-fast stopped the suite";
    if (it->interruption)
        PUSH(planned.problems, format("interrupted (%s)", strsignal(it->interruption)));
    planned.seconds = wall_seconds() - started;
    return planned;
}

static suite gather(regression *it, const regress_request *asked)
{
    const double started = wall_seconds();

    EACH (folder, asked->paths)
        if (asked->merge && same(absolute(*folder), absolute(asked->out))) {
            it->keeps_folder = true;
            refuse("%s is both a shard and the output folder\n  choose another with --out",
                   *folder);
        }
    suite_clear(asked->out, false);

    suite merged = merge_shards(asked->merge ? asked->paths
                                             : run_on_slurm(asked->forwarded, asked->tasks,
                                                            asked->sbatch_flags, asked->out,
                                                            &it->interruption),
                                asked->out);

    if (asked->slurm)
        merged.seconds = wall_seconds() - started;
    print_failures(&merged);
    return merged;
}

static void print_verdict(const suite *judged)
{
    const size_t not_run = suite_count(judged, RUN_NOT_RUN),
                 passed = suite_count(judged, RUN_PASSED);

    EACH (problem, judged->problems)
        printf("ERROR %s\n", printable(*problem));
    printf("%zu passed, %zu failed%s\n%s  %.1f s%s.  Reports: %s\n", passed,
           judged->runs.count - passed - not_run, not_run ? format(", %zu skipped", not_run) : "",
           suite_passed(judged) ? "PASS" : "FAIL", judged->seconds,
           judged->shards > 1 ? format(", shard %d/%d", judged->shard, judged->shards) : "",
           printable(path_in(judged->out, "index.html")));
    fflush(stdout);
}

static void perform(void *context)
{
    regression *it = context;
    const regress_request asked = request_read(it->arguments);

    it->out = asked.out;
    it->keeps_folder = asked.list || asked.rerun_failed;

    const suite planned = asked.merge ? (suite){0} : plan_suite(&asked);

    if (asked.list) {
        EACH (run, planned.runs)
            printf("%s%s\n", printable(run->name),
                   run->status == RUN_BROKEN ? "   (cannot be read)" : "");
        it->status = suite_count(&planned, RUN_BROKEN) ? EXIT_REFUSED : EXIT_PASS;
        return;
    }

    suite judged = asked.merge || asked.slurm ? gather(it, &asked) : run_here(it, &asked, planned);

    /* One shard is not meant to cover everything. */
    judged.min_coverage = judged.shards > 1 ? 0 : asked.min_coverage;
    write_suite_reports(&judged);
    suite_save(&judged);
    print_verdict(&judged);
    it->status = suite_passed(&judged) ? EXIT_PASS : EXIT_FAIL;
}

static void leave_reason(void *context)
{
    const regression *it = context;

    suite_clear(it->out, true);
    report_refusal(it->out, it->refusal);
}

int regress_command(strings arguments)
{
    regression it = {.arguments = arguments, .out = DEFAULT_OUT_FOLDER};

    for (size_t i = 0; i < arguments.count; i++)
        if (starts_with(arguments.at[i], "--out="))
            it.out = arguments.at[i] + strlen("--out=");
        else if (same(arguments.at[i], "--out") && i + 1 < arguments.count)
            it.out = arguments.at[i + 1];
    it.refusal = attempt(perform, &it);
    if (it.refusal && !it.keeps_folder)
        attempt(leave_reason, &it);
    if (it.refusal)
        refuse_again(it.refusal);
    if (it.interruption)
        raise(it.interruption);
    return it.status;
}
