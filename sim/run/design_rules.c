#include "run/design_rules.h"

#include "base/process.h"
#include "base/progress.h"
#include "engine/ghdl/translation.h"
#include "run/drivers_rule.h"
#include "run/engines.h"
#include "run/hazard_rule.h"
#include "run/latch_rule.h"
#include "run/pin_choice.h"

struct design_check *design_check_of_plan(struct plan *plan)
{
    struct design_check *check = NEW(struct design_check);

    check->trial.plan = plan;
    read_pin_logic(check);
    return check;
}

struct design_check *design_check_of_trial(const struct trial_result *result)
{
    struct design_check *check = design_check_of_plan(result->trial.plan);

    check->session = result->session;
    check->trial.reset_high = result->trial.reset_high;
    check->trial.start = result->trial.start;
    check->trial.script = result->trial.script;
    check->trial.end = result->session->result.end;
    return check;
}

static bool has_anything_to_judge(const struct design_check *check)
{
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (check->logic[pin].latches.count || check->logic[pin].latch_doubt)
            return true;
    return pins_from_gates(check) != 0;
}

static void check_both(struct design_check *check)
{
    check_latches(check);
    check_hazards(check);
}

static void check_netlist(struct plan *plan, void *context)
{
    struct design_check *check = context;

    need_wired_pins(plan);
    check->trial.plan = plan;
    check->trial.script = &plan->script;
    read_pin_logic(check);
    check_both(check);
}

/* GHDL's simulation has no gates, so its netlist is played in its place. */
static void check_vhdl(void *context)
{
    struct design_check *check = context;
    const struct plan *plan = check->trial.plan;
    struct job *job = NEW(struct job);

    *job = *plan->job;
    job->engine.text = NULL;
    on_best_engine(synthesised_job(job, plan->scratch), plan->scratch, check_netlist, check);
}

void check_design_rules(const struct trial_result *result)
{
    struct design_check *check = design_check_of_trial(result);
    const struct plan *plan = result->trial.plan;

    check_drivers(check);
    if (session_finding(result->session, "run.no_transfers") ||
        session_finding(result->session, "video.no_frame") || !check->trial.end ||
        !has_anything_to_judge(check))
        return;
    our_progress->can_abandon_tool = true;
    if (plan->engine == &ghdl_engine && !plan->harness.design->is_testbench) {
        const struct error *error = attempt(check_vhdl, check);

        if (error)
            add_unchecked(check, "glitches and latches", error_reason(error));
    } else {
        check_both(check);
    }
    progress_begin("writing the report", false);
    our_progress->can_abandon_tool = false;
    add_all(&result->session->result.not_checked, check->unchecked);
    /* The console leaves out that list. A test bench, which is no hardware, can do without. */
    if (check->unchecked.count && !plan->harness.design->is_testbench)
        PUSH(result->session->result.remarks,
             format("not checked: %s", joined(check->unchecked, "; ")));
}
