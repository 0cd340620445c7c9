#include "run/run.h"

#include "base/progress.h"
#include "base/units.h"
#include "engine/ghdl/translation.h"
#include "infer/module_hint.h"
#include "report/report.h"
#include "route/flow.h"
#include "run/budget.h"
#include "run/constant_hints.h"
#include "run/design_rules.h"
#include "run/engines.h"
#include "run/finding_lines.h"
#include "run/netlist_source.h"
#include "run/pin_choice.h"
#include "run/routed_trial.h"
#include "run/strategy.h"
#include "session/reporting.h"

struct design_reading {
    const struct job *job;
    const char *scratch;
    const struct engine *engine;
    const struct design *design;
};

static void read_on_engine(void *context)
{
    struct design_reading *reading = context;

    reading->design = reading->engine->read(reading->job, reading->scratch, &(guess_list){0});
}

static void keep_design(struct plan *plan, void *context)
{
    struct design_reading *reading = context;

    reading->design = plan->harness.design;
}

const struct design *read_design(const struct job *job, const char *scratch)
{
    job = with_netlist_as_source(job, scratch);

    struct design_reading reading = {job, scratch, &verilator_engine, NULL};

    if (has_vhdl_source(job)) {
        struct translation *translation = begin_translation(job, scratch);

        if (translation->top)
            return &translation->top->common;
        write_translation(translation);
        reading.job = &translation->job;
    }

    const struct error *error = attempt(read_on_engine, &reading);

    if (!error)
        return reading.design;
    if (error->kind == ERROR_OTHER)
        refuse_with(error);
    reading.engine = &icarus_engine;
    /* If that fails too, a run has one more reader to try, and knows whose complaint to pass on. */
    if (attempt(read_on_engine, &reading))
        on_best_engine(job, scratch, keep_design, &reading);
    return reading.design;
}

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

struct session *run_unpublished(const struct job *job, const char *scratch)
{
    return run_first_trials(job, scratch)->session;
}

static void look_for_module(const struct trial_result *reported, const char *scratch)
{
    const struct plan *plan = reported->trial.plan;
    struct wiring wiring = {0};

    for (int pin = 0; pin < pin_count(&plan->config); pin++) {
        wiring.pins[pin].net = plan->harness.probed[pin].net;
        wiring.pins[pin].offset = plan->harness.probed[pin].offset;
    }
    look_for_wider_module(reported->session, plan->harness.design->ports, &wiring, run_unpublished,
                          scratch);
}

int publish_run(const struct job *job, const struct trial_result *reported, const char *scratch)
{
    struct session *session = reported->session;
    struct result *result = &session->result;
    const char *timeout = timeout_text(job->timeout, "simulating", result->end);

    refuse_if_too_soon(session);
    result->is_cut_short |= our_progress->time_is_up;
    if (result->is_in_doubt)
        result_add_hint(result, "other inputs, or the reset's other level, were still being tried, "
                                "so this report may not be the design's fault");
    if (result->is_cut_short && result_has_failure(result))
        result_add_hint(result, format("the time-out of %s cut the run short, so there may be more",
                                       time_text(job->timeout)));
    /* A netlist alone has no lines of the user's, and its delays show which hazards are real. */
    if (job->sources.count > 0 || !job->routing.sdf.text)
        check_design_rules(reported);
    /* The verdict is settled by now, so a time-out in this costs only the lines. */
    if (job->sources.count > 0) {
        add_finding_lines(reported);
        add_constant_hints(reported);
    }
    look_for_module(reported, scratch);
    if (is_routed(job) && result->is_cut_short) {
        PUSH(result->remarks, "the time ran out in the first pass, so no pin had its routed delay");
    } else if (is_routed(job)) {
        session = run_routed(job, reported);
        result = &session->result;
        timeout = timeout_text(job->timeout, "simulating the netlist", result->end);
        result->is_cut_short |= our_progress->time_is_up;
    }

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

int run_job(const struct job *job, const char *scratch)
{
    our_progress->can_stop_early = true;
    if (job->routing.part.text)
        need_routing_tools();
    return publish_run(job, run_trials(job, scratch), scratch);
}
