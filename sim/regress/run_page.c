#include "regress/run_page.h"

#include "base/files.h"
#include "regress/report_digest.h"
#include "regress/reports.h"
#include "report/html/suite_note.h"
#include "report/report.h"

static const char *explanation_of(const struct suite_run *run)
{
    if (run->status != RUN_PASSED)
        return run_reason(run);
    if (run->expected.count == 0)
        return NULL;
    return format("it failed by exactly the rules of its expect-fail (%s).", listed(run->expected));
}

void link_run_to_suite(const char *out, const struct suite_run *run)
{
    /* A run's folder is always "runs/NAME". */
    const struct suite_note note = {
        .index_href = "../../" INDEX_NAME,
        .run_name = shown_name(run),
        .passed = run->status == RUN_PASSED,
        .status = run->status == RUN_PASSED ? "PASS" : "FAIL",
        .explanation = explanation_of(run),
        .command = reproducing_command(run),
    };

    add_suite_note(path_in(path_in(out, run->folder), HTML_NAME), note);
}
