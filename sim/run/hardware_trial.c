#include "run/hardware_trial.h"

#include <string.h>

#include "base/progress.h"
#include "base/units.h"
#include "engine/ghdl/translation.h"
#include "run/engines.h"
#include "run/pin_choice.h"
#include "source/verilog_index.h"

/* These judge the state in which a run ends, so a longer run may clear them. */
static const char RULES_OF_THE_END[] = "run.no_transfers video.no_frame run.stimulus_unspent "
                                       "run.unsettled display.blank display.off expect.text "
                                       "expect.screen init.incomplete update.missing ram.mismatch";

struct comparison {
    const struct trial_result *simulated;
    struct trial_result *hardware;
    uint64_t early_transfers; /* the hardware's, up to where the simulation ended */
    struct listener listener;
};

static bool is_vhdl(const struct plan *plan)
{
    return plan->engine == &ghdl_engine;
}

static struct simulation_only lost_of_vhdl(const struct plan *plan)
{
    return find_simulation_only(((const struct vhdl_design *)plan->harness.design)->library);
}

/* The first place where a synthesiser reads other code than the simulator did; or NULL. */
static const char *hidden_code_of(const struct plan *plan)
{
    const struct verilog_index *index = plan->harness.design->verilog;

    if (is_vhdl(plan))
        return lost_of_vhdl(plan).hidden_code;
    EACH (source, index->outline->input.sources)
        if (source->needed && source->hidden_code)
            return source->hidden_code;
    return NULL;
}

static bool is_of_the_end(const lcd_finding *finding)
{
    return is_one_of(finding->rule->id, RULES_OF_THE_END);
}

/* Whether the engine that we chose gave up early, with a verdict that more time could change. */
static bool was_ended_early(const struct trial_result *simulated)
{
    const struct plan *plan = simulated->trial.plan;
    const struct job *job = plan->job;
    const lcd_finding *finding;

    if (!simulated->lacked_clocks || job->engine.text || job->power_up == POWER_UP_X ||
        job->trace_design || job->sim_flags.count > 0 ||
        (is_vhdl(plan) && !lost_of_vhdl(plan).ignored))
        return false;
    for (size_t i = 0; (finding = lcd_finding_at(simulated->session->checker, i)); i++)
        if (result_fails_on(&simulated->session->result, finding) && !is_of_the_end(finding))
            return false;
    return true;
}

static void count_transfer(void *context, const lcd_transfer *transfer)
{
    struct comparison *comparison = context;

    comparison->early_transfers += transfer->end <= comparison->simulated->session->result.end;
}

static void run_planned(struct plan *plan, void *context)
{
    struct comparison *comparison = context;

    need_wired_pins(plan);

    struct trial trial = trial_of(plan);

    trial.reset_high = comparison->simulated->trial.reset_high;
    trial.listener = &comparison->listener;
    comparison->listener = (struct listener){.context = comparison, .transfer = count_transfer};
    comparison->early_transfers = 0;
    comparison->hardware = trial_run(trial);
}

static void run_hardware(void *context)
{
    const struct comparison *comparison = context;
    const struct plan *plan = comparison->simulated->trial.plan;
    struct job *job = NEW(struct job);

    *job = *plan->job;
    job->is_as_synthesised = true;
    job->engine.text = verilator_engine.name;
    job->top.text = plan->harness.design->top;
    /* Verilator takes Verilog that has delays only as a vendor's project, which drops them. */
    job->project.is_for_synthesis |= plan->engine == &icarus_engine;
    if (is_vhdl(plan))
        job = synthesised_job(job, plan->scratch);
    on_best_engine(job, plan->scratch, run_planned, context);
    if (comparison->hardware->session->result.is_cut_short)
        refuse("the time-out came first");
}

/* The hardware's first error, or else warning, from before `until`, of a rule that the simulation
 * kept. The rules of the end are left out. */
static const lcd_finding *fault_of_hardware(const struct comparison *comparison, lcd_ps until)
{
    const lcd_finding *finding, *fault = NULL;

    for (size_t i = 0; (finding = lcd_finding_at(comparison->hardware->session->checker, i)); i++)
        if (finding->severity <= LCD_WARNING && finding->first < until && !is_of_the_end(finding) &&
            !session_finding(comparison->simulated->session, finding->rule->id) &&
            (!fault || finding->severity < fault->severity))
            fault = finding;
    return fault;
}

static bool goes_on_from_simulation(const struct comparison *comparison)
{
    const struct session *simulated = comparison->simulated->session;

    return comparison->early_transfers == simulated->state->transfers &&
           !fault_of_hardware(comparison, simulated->result.end) &&
           (comparison->hardware->session->state->transfers > simulated->state->transfers ||
            fault_of_hardware(comparison, LCD_NEVER));
}

static struct trial_result *report_hardware(struct trial_result *simulated,
                                            struct trial_result *hardware)
{
    const struct plan *plan = simulated->trial.plan;
    guess_list guesses = {0};

    EACH (guess, plan->guesses)
        if (!same(guess->what, "engine"))
            PUSH(guesses, *guess);
    hardware->trial.plan->guesses = guesses;
    hardware->trial.listener = NULL;
    PUSH(hardware->session->result.remarks,
         format("%s ran only the first %s, and the design does more later, so this report is of "
                "the design as synthesised; to go further under %s, give --sim %s and --time",
                plan->engine->title, time_text(simulated->session->result.end), plan->engine->title,
                plan->engine->name));
    trial_discard(simulated);
    return hardware;
}

static const lcd_finding *first_failure(const struct session *session)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(session->checker, i)); i++)
        if (result_fails_on(&session->result, finding))
            break;
    return finding;
}

/* Adds design.synthesis if it is due, and returns the hardware's verdict in words. */
static const char *judge_hardware(const struct comparison *comparison)
{
    const struct trial_result *hardware = comparison->hardware;
    struct session *session = comparison->simulated->session;
    const struct job *job = comparison->simulated->trial.plan->job;
    const lcd_finding *failure = first_failure(hardware->session);
    const lcd_finding *fault = fault_of_hardware(comparison, LCD_NEVER);

    if (!fault && failure && !session_finding(session, failure->rule->id)) {
        /* Hidden code often shortens the waits, and the user's times are then too short. */
        if (job->time || job->stimulus.count > 0 ||
            hardware->session->result.end < session->result.end || hardware->may_go_on)
            return format("as synthesised it has %s after %s, which may be too soon to tell",
                          failure->rule->id, time_text(hardware->session->result.end));
        fault = failure;
    }
    if (fault)
        lcd_add_finding(session->checker, "design.synthesis", session->result.end,
                        format("the hardware breaks %s, though the simulation does not: %s",
                               fault->rule->id, fault->message),
                        NULL, fault->fix);
    return failure ? format("as synthesised it FAILS, with %s", failure->rule->id)
                   : "as synthesised it passes";
}

static void remark_on_hidden_code(const struct trial_result *simulated, const char *hidden_code,
                                  const char *verdict)
{
    PUSH(simulated->session->result.remarks,
         format("this report is of the simulation, which has %s; %s; %s", hidden_code, verdict,
                is_vhdl(simulated->trial.plan)
                    ? "--sim verilator runs the hardware"
                    : "`lcdcosim prove` judges the hardware, and --define SYNTHESIS takes its "
                      "side of an `ifdef"));
}

void remark_if_synthesis_differs(const struct trial_result *simulated, const char *verdict)
{
    const struct plan *plan = simulated->trial.plan;
    const char *hidden_code = plan->harness.design->is_testbench ? NULL : hidden_code_of(plan);

    if (hidden_code)
        remark_on_hidden_code(simulated, hidden_code, verdict);
}

/* The two differed from the start. A delay may be a model of the board, so this is no finding. */
static void remark_on_dropped_delays(const struct comparison *comparison)
{
    const lcd_finding *fault = fault_of_hardware(comparison, LCD_NEVER);

    if (fault && fault->severity == LCD_ERROR)
        PUSH(comparison->simulated->session->result.remarks,
             format("as synthesised, with no delays, the design FAILS, with %s: %s",
                    fault->rule->id, fault->message));
}

struct trial_result *try_as_synthesised(struct trial_result *simulated)
{
    const struct plan *plan = simulated->trial.plan;
    struct comparison comparison = {.simulated = simulated};

    if (plan->harness.design->is_testbench || simulated->session->result.is_cut_short)
        return simulated;

    const char *hidden_code = hidden_code_of(plan);
    const bool is_early = was_ended_early(simulated);

    if (!hidden_code && !is_early)
        return simulated;
    /* A vendor's project may take long to build again, and a netlist is already made. The hardware
     * has no assertions, so it cannot speak for a design whose own have failed. */
    if ((plan->job->project.is_for_synthesis && !is_vhdl(plan)) || plan->job->translation ||
        session_finding(simulated->session, "run.design_failed")) {
        remark_if_synthesis_differs(simulated, "it was not run as synthesised");
        return simulated;
    }

    our_progress->can_abandon_tool = true;

    const struct error *error = attempt(run_hardware, &comparison);

    our_progress->can_abandon_tool = false;
    if (!error && is_early && goes_on_from_simulation(&comparison))
        return report_hardware(simulated, comparison.hardware);
    if (hidden_code && error) {
        remark_on_hidden_code(
            simulated, hidden_code,
            format("it could not be run as synthesised (%s)", first_line_of(error_reason(error))));
    } else if (hidden_code) {
        remark_on_hidden_code(simulated, hidden_code, judge_hardware(&comparison));
    } else if (!error) {
        remark_on_dropped_delays(&comparison);
    }
    if (comparison.hardware)
        trial_discard(comparison.hardware);
    return simulated;
}
