#include "regress/outcome.h"

#include <jansson.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/refuse.h"
#include "report/report.h"

static const char *text_in(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));

    return text ? text : "";
}

/* NULL if the run did as its bench expects. */
static const char *failure_reason(const struct suite_run *run, const json_t *report)
{
    const json_t *findings = json_object_get(report, "findings"), *finding;
    strings fired = {0}, lines = {0};
    size_t i;

    json_array_foreach (findings, i, finding) {
        const char *rule = text_in(finding, "rule"), *severity = text_in(finding, "severity");

        if (!json_is_true(json_object_get(finding, "fails")))
            continue;
        PUSH(fired, rule);
        if (!contains(run->expected, rule))
            PUSH(lines, format("%s %s  %s", severity, rule, text_in(finding, "message")));
    }
    EACH (rule, run->expected)
        if (!contains(fired, *rule))
            PUSH(lines, format("%s was expected, but did not fire", *rule));
    if (lines.count == 0 &&
        !same(text_in(report, "verdict"), run->expected.count ? "fail" : "pass"))
        return "its verdict does not follow from its findings";
    return lines.count ? joined(lines, "\n") : NULL;
}

void judge_outcome(struct suite_run *run, int exit_status, const char *console, const char *folder)
{
    json_t *report =
        exit_status <= EXIT_FAIL ? json_load_file(path_in(folder, JSON_NAME), 0, NULL) : NULL;

    if (!report || same(text_in(report, "verdict"), "pass") != (exit_status == EXIT_PASS)) {
        run->status = RUN_BROKEN;
        run->reason = exit_status == EXIT_REFUSED && *console ? format("%.4000s", trimmed(console))
                      : exit_status > 128
                          ? format("it was killed (%s)", strsignal(exit_status - 128))
                          : format("it ended with status %d, and no report to match", exit_status);
    } else {
        run->reason = failure_reason(run, report);
        run->status = run->reason ? RUN_FAILED : RUN_PASSED;
    }
    json_decref(report);
    for (const char *const *name = (const char *const[]){VCD_NAME, FST_NAME, LAYOUT_NAME, NULL};
         *name && run->status == RUN_PASSED; name++)
        unlink(path_in(folder, *name));
}
