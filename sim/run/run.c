#include "run/run.h"

#include "base/progress.h"
#include "base/units.h"
#include "report/report.h"
#include "run/budget.h"
#include "run/constant_hints.h"
#include "run/design_rules.h"
#include "run/engines.h"
#include "run/finding_lines.h"
#include "run/pin_choice.h"
#include "run/strategy.h"
#include "session/reporting.h"

static void keep_plan(struct plan *plan, void *context)
{
    const struct plan **kept = context;

    need_wired_pins(plan);
    *kept = plan;
}

const struct plan *plan_on_best_engine(const struct job *job, const char *scratch)
{
    const struct plan *plan = NULL;

    on_best_engine(job, scratch, keep_plan, &plan);
    return plan;
}

int run_job(const struct job *job, const char *scratch)
{
    our_progress->can_stop_early = true;

    const struct trial_result *reported = run_trials(job, scratch);
    struct session *session = reported->session;
    struct result *result = &session->result;
    const char *timeout = timeout_text(job->timeout, "simulating", result->end);

    refuse_if_too_soon(session);
    result->is_cut_short |= our_progress->time_is_up;
    if (result->is_in_doubt)
        PUSH(result->remarks, "other inputs, or the reset's other level, were still being tried, "
                              "so this report may not be the design's fault");
    if (result->is_cut_short && result_has_failure(result))
        PUSH(result->remarks, format("the time-out of %s cut the run short, so there may be more",
                                     time_text(job->timeout)));
    check_design_rules(reported);
    /* The verdict is settled by now, so a time-out in this costs only the lines. */
    add_finding_lines(reported);
    add_constant_hints(reported);

    const int status = session_publish(session);

    if (!result->is_cut_short || result_has_failure(result))
        return status;

    /* A refusal would take the report away. */
    const char *text = error_text(&(struct error){.message = timeout});

    report_refusal(job->out, text);
    fflush(stdout);
    fprintf(stderr, "%s\n", text);
    return EXIT_REFUSED;
}
