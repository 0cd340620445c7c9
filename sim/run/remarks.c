#include "run/remarks.h"

#include "base/process.h"
#include "base/units.h"
#include "run/undriven_pins.h"

void add_run_remarks(const struct trial_result *trial_result)
{
    const struct plan *plan = trial_result->trial.plan;
    struct session *session = trial_result->session;
    struct result *result = &session->result;

    add_all(&result->remarks, plan->script.remarks);
    explain_undriven_pins(trial_result);
    if (plan->harness.traced_for && result->end > plan->harness.traced_for)
        PUSH(result->remarks,
             format("the design's signals were dumped for the first %s; --time asks for more",
                    time_text(plan->harness.traced_for)));
    if (session->state->transfers == 0 && same(result->stop_reason, "finished"))
        PUSH(result->remarks,
             format("the design ended the simulation itself, at %s", time_text(result->end)));
    if (session->state->transfers == 0 && same(result->stop_reason, "time") && result->end < LCD_S)
        PUSH(result->remarks,
             "many designs wait longer than this before their first write: try without --time");
}
