#include "regress/outcome.h"

#include <jansson.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/json_values.h"
#include "base/refuse.h"
#include "regress/run_checks.h"
#include "report/report.h"

enum { MAX_CHECK_LINES = 10 };

/* A finding names only the first check that broke its rule, so this names the others. */
static void add_failed_checks(strings *lines, check_list checks)
{
    const char *findings = joined(*lines, "\n");
    strings others = {0};
    size_t shown = 0;

    EACH (check, checks) {
        if (check->verdict != CHECK_FAILED)
            continue;

        const strings faults = check_fault_lines(check);
        const char *line =
            format("check '%s' failed: %s", check->name, faults.count ? faults.at[0] : "");

        if (strstr(findings, line))
            continue;
        if (shown++ < MAX_CHECK_LINES)
            PUSH(*lines, line);
        else
            PUSH(others, check->name);
    }
    if (others.count)
        PUSH(*lines, format("also failed: %s", listed(others)));
}

/* NULL if the run did as its bench expects. */
static const char *failure_reason(const struct suite_run *run, const json_t *report)
{
    const json_t *findings = json_object_get(report, "findings"), *finding;
    strings fired = {0}, lines = {0};
    size_t i;

    json_array_foreach (findings, i, finding) {
        const char *rule = json_text_at(finding, "rule"),
                   *severity = json_text_at(finding, "severity");

        if (!json_is_true(json_object_get(finding, "fails")))
            continue;
        PUSH(fired, rule);
        if (!contains(run->expected, rule))
            PUSH(lines, format("%s %s  %s", severity, rule, json_text_at(finding, "message")));
    }
    EACH (rule, run->expected)
        if (!contains(fired, *rule))
            PUSH(lines, format("expect-fail: %s was expected, but did not fire", *rule));
    if (lines.count == 0 &&
        !same(json_text_at(report, "verdict"), run->expected.count ? "fail" : "pass"))
        return "its verdict does not follow from its findings";
    if (lines.count)
        add_failed_checks(&lines, run_checks(run, report));
    return lines.count ? joined(lines, "\n") : NULL;
}

/* A run that its time-out cut short keeps its findings, but it cannot pass: even if an expect-fail
 * bench has broken all of its rules, the rest of the run might have broken others. */
static void note_timeout(struct suite_run *run)
{
    const char *timeout = "the time-out cut the run short, so there may be more; allow longer with "
                          "--timeout, or simulate less with --time";

    if (run->status == RUN_PASSED) {
        run->status = RUN_BROKEN;
        run->reason = format("%s fired as expected, but %s", listed(run->expected), timeout);
    } else {
        run->reason = format("%s\n%s", run->reason, timeout);
    }
}

void judge_outcome(struct suite_run *run, int exit_status, const char *console, const char *folder)
{
    json_t *report =
        exit_status <= EXIT_FAIL ? json_load_file(path_in(folder, JSON_NAME), 0, NULL) : NULL;

    if (!report || same(json_text_at(report, "verdict"), "pass") != (exit_status == EXIT_PASS)) {
        run->status = RUN_BROKEN;
        run->reason = exit_status == EXIT_REFUSED && *console ? format("%.4000s", trimmed(console))
                      : exit_status > 128
                          ? format("it was killed (%s)", strsignal(exit_status - 128))
                          : format("it ended with status %d, and no report to match", exit_status);
    } else {
        run->reason = failure_reason(run, report);
        run->status = run->reason ? RUN_FAILED : RUN_PASSED;
        if (json_is_true(json_object_get(report, "cut_short")))
            note_timeout(run);
    }
    json_decref(report);
    for (const char *const *name = (const char *const[]){VCD_NAME, FST_NAME, LAYOUT_NAME, NULL};
         *name && run->status == RUN_PASSED; name++)
        unlink(path_in(folder, *name));
}
