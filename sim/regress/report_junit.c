/* A suite's junit.xml. */
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "regress/report_digest.h"
#include "regress/run_checks.h"
#include "report/junit.h"
#include "report/report.h"

/* Jenkins takes what precedes the last dot for a package, so the bench's suffix must go. */
static const char *class_of(const struct suite_run *run)
{
    const char *bench = run->bench ? run->bench : run->name;

    return format("lcdcosim.%.*s", (int)(strlen(bench) - strlen(suffix_of(bench))), bench);
}

static struct junit_case case_of(const struct suite_run *run)
{
    return (struct junit_case){
        .group = class_of(run),
        .name = run->name,
        .outcome = run->status == RUN_PASSED   ? JUNIT_PASSED
                   : run->status == RUN_FAILED ? JUNIT_FAILED
                                               : JUNIT_ERROR,
        .message = first_line_of(run_reason(run)),
        .details = format("%s\nreproduce: %s\n", run_reason(run), reproducing_command(run)),
        .seconds = run->seconds,
    };
}

static struct junit_suite check_cases(const char *out, const struct suite_run *run)
{
    json_t *report = json_load_file(path_in(path_in(out, run->folder), JSON_NAME), 0, NULL);
    const check_list checks = run_checks(run, report);
    struct junit_suite cases = {0};
    struct table names = {0};

    json_decref(report);
    EACH (check, checks)
        junit_add(&cases, junit_case_of_check(run->name, check, &names));
    return cases;
}

/* A suite may have many thousands of runs, so all that is allocated for one run is freed again,
 * except its XML. */
static void add_checks(struct junit_suite *cases, const char *out, const struct suite_run *run)
{
    const struct pool_mark before = pool_here();
    const struct junit_suite added = check_cases(out, run);
    char *xml = strdup(text_of(&added.cases));

    if (!xml)
        refuse("out of memory");
    pool_rewind(before);
    append(&cases->cases, xml);
    free(xml);
    cases->tests += added.tests;
    cases->failures += added.failures;
}

const char *suite_junit(const struct suite *suite)
{
    const strings problems = suite_problems(suite);
    struct junit_suite cases = {0};

    /* Problems are numbered, because GitLab keeps only one case of each name. */
    EACH (problem, problems)
        junit_add(&cases, (struct junit_case){.group = "lcdcosim.suite",
                                              .name = format("problem %zu", cases.tests + 1),
                                              .outcome = JUNIT_ERROR,
                                              .message = first_line_of(*problem),
                                              .details = *problem});
    EACH (run, suite->runs) {
        junit_add(&cases, case_of(run));
        if (run->folder && (run->status == RUN_PASSED || run->status == RUN_FAILED))
            add_checks(&cases, suite->out, run);
    }
    return junit_document(&cases);
}
