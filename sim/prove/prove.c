#include "prove/prove.h"

#include <lcdcosim/video.h>

#include "base/files.h"
#include "base/pins.h"
#include "base/refuse.h"
#include "base/units.h"
#include "prove/answers.h"
#include "prove/netlist.h"
#include "run/design_rules.h"
#include "run/engines.h"
#include "run/hazard_rule.h"
#include "run/latch_rule.h"
#include "run/pin_choice.h"

enum { SECONDS_FOR_A_LIMIT = 20, SECONDS_FOR_A_FIRST_TRY = 1, MAX_SECONDS = 1000000 };

struct proof_search {
    struct plan *plan;
    input_bits free_inputs;
    bus_limits limits;
    int seconds;
    bool reset_high;
    trial_results witnesses;
    bool has_own_run;            /* a witness had the job's stimulus */
    const char *no_write_reason; /* why no write has been seen; NULL if one has */
    limit_answers answers;
    const char *hazard_doubt; /* why a hazard was neither found nor ruled out; or NULL */
};

static void refuse_job(const struct job *job)
{
    if (job->power_up != POWER_UP_ZERO || job->warm_start)
        refuse("a proof starts cold, with each register at its initial value or 0\n"
               "  leave out --power-up and --warm-start");
}

static void refuse_plan(const struct plan *plan)
{
    const struct design *design = plan->harness.design;

    if (plan->engine == &ghdl_engine)
        refuse("%s cannot be proved under GHDL\n  leave out --sim, to prove its netlist",
               design->top);
    if (design->needs_events)
        refuse("%s cannot be proved: it has %s\n  use `lcdcosim run`", design->top,
               design->needs_events);
    if (design->is_testbench || plan->harness.clocks.count == 0)
        refuse("%s cannot be proved: it has no clock input\n  name a module that has, with --top",
               design->top);
}

/* Returns whether the design wrote to the module. */
static bool run_witness(struct proof_search *search, const struct solution *solution)
{
    const struct trial_result *trial =
        simulate(search->plan, search->reset_high, search->limits, solution);

    PUSH(search->witnesses, trial);
    search->has_own_run |= !solution;
    return trial->work_after_reset > 0;
}

/* A video frame takes too many clocks for a solver to find one. So the design is simulated instead,
 * which shows a frame, and with it the edge of the pixel clock that samples. */
static const char *look_for_frame(struct proof_search *search)
{
    run_witness(search, NULL);

    const lcd_video *video =
        lcd_video_of(search->witnesses.at[search->witnesses.count - 1]->session->checker);

    EACH (limit, search->limits)
        limit->samples_at_rise = video->samples_at_rise;
    build_problem(search->plan, search->free_inputs, search->reset_high, search->limits);
    return video->frames ? NULL
                         : "the design was never seen to send a whole frame; give it a stimulus "
                           "that makes it";
}

/* A solver soon finds the inputs for a write, but only a simulation gets past a long wait. */
static const char *look_for_write(struct proof_search *search)
{
    if (bus_of(&search->plan->config)->kind == LCD_VIDEO)
        return look_for_frame(search);
    build_problem(search->plan, search->free_inputs, search->reset_high, search->limits);

    struct solution write =
        solve(search->plan, search->free_inputs, WRITES, SECONDS_FOR_A_FIRST_TRY);

    if (write.outcome == SOLVED_PROVED) {
        run_witness(search, &(struct solution){.end = search->plan->reset_release + LCD_US});
        return "the design can never strobe a write, whatever its inputs do";
    }
    if ((write.outcome == SOLVED_COUNTEREXAMPLE && run_witness(search, &write)) ||
        run_witness(search, NULL))
        return NULL;
    if (write.outcome == SOLVED_UNDECIDED)
        write = solve(search->plan, search->free_inputs, WRITES, search->seconds);
    if (write.outcome == SOLVED_COUNTEREXAMPLE && run_witness(search, &write))
        return NULL;
    return "the design was never seen to strobe a write; give it a stimulus that makes it";
}

/* Unless the level is given, or read from the design, it is the one that leads to a write. */
static void choose_reset_level(struct proof_search *search)
{
    const struct reset_input *reset = &search->plan->reset;

    search->reset_high = reset->active_high;
    search->no_write_reason = look_for_write(search);
    if (!search->no_write_reason || !reset->bit.net || reset->certainty != LEVEL_OPEN)
        return;

    struct proof_search other = *search;

    other.reset_high = !search->reset_high;
    other.witnesses = (trial_results){0};
    other.has_own_run = false;
    other.no_write_reason = look_for_write(&other);
    if (!other.no_write_reason)
        *search = other;
}

static const lcd_finding *violation_seen(const struct proof_search *search,
                                         const struct bus_limit *limit)
{
    const lcd_finding *found = NULL;

    EACH (witness, search->witnesses) {
        const lcd_finding *violation = violation_of(*witness, limit);

        if (!found ||
            (violation && violation->severity == LCD_ERROR && found->severity != LCD_ERROR))
            found = violation;
    }
    return found;
}

static bool is_waived(const lcd_config *config, const struct bus_limit *limit)
{
    for (size_t i = 0; i < config->waiver_count; i++)
        if (lcd_rule_find(config->waivers[i]) == lcd_rule_find(rule_of(limit)))
            return true;
    return false;
}

static const char *reason_for_doubt(const struct proof_search *search,
                                    const struct solution *solution)
{
    return solution->outcome == SOLVED_COUNTEREXAMPLE
               ? "the solver found a way to break it, which a simulation did not confirm"
               : format("neither a proof nor a counterexample in %d s; --timeout allows more",
                        search->seconds);
}

/* NULL if the limit is proved; otherwise why not. */
static const char *try_limit(struct proof_search *search, const struct bus_limit *limit)
{
    if (search->no_write_reason)
        return search->no_write_reason;
    if (violation_seen(search, limit))
        return violation_seen(search, limit)->message;

    const struct solution solution =
        solve(search->plan, search->free_inputs, limit->question, search->seconds);

    if (solution.outcome == SOLVED_PROVED)
        return NULL;
    if (solution.outcome == SOLVED_COUNTEREXAMPLE)
        run_witness(search, &solution);
    if (!violation_seen(search, limit) && !search->has_own_run)
        run_witness(search, NULL);
    return reason_for_doubt(search, &solution);
}

static bool is_mere_warning(const struct proof_search *search, const struct bus_limit *limit)
{
    const lcd_finding *violation = violation_seen(search, limit);

    return limit->is_tolerant && violation && violation->severity != LCD_ERROR;
}

/* Working drivers miss some limits by a little, and a run only warns of that. Such a miss is
 * "tolerated" here, provided that no inputs can make it large enough to be an error. */
static void answer_looser_limits(struct proof_search *search)
{
    const bus_limits loosened = loosened_limits(search->plan, search->limits);
    bool is_built = false;

    EACH (limit, loosened) {
        struct limit_answer *answer = &search->answers.at[limit - loosened.at];
        struct solution solution = {.outcome = SOLVED_PROVED};

        if (search->no_write_reason || !is_mere_warning(search, limit))
            continue;
        if (limit->looser && !is_built)
            build_problem(search->plan, search->free_inputs, search->reset_high, loosened);
        is_built |= limit->looser != 0;
        if (limit->looser)
            solution = solve(search->plan, search->free_inputs, limit->question, search->seconds);
        if (solution.outcome == SOLVED_COUNTEREXAMPLE)
            run_witness(search, &solution);
        answer->answer = solution.outcome == SOLVED_PROVED ? "tolerated" : "undecided";
        answer->reason =
            solution.outcome == SOLVED_PROVED ? NULL : reason_for_doubt(search, &solution);
    }
}

static void answer_limits(struct proof_search *search)
{
    EACH (limit, search->limits) {
        struct limit_answer answer = {limit->symbol, "waived", NULL, limit->limit, limit->clocks};

        if (!is_waived(&search->plan->config, limit)) {
            answer.reason = try_limit(search, limit);
            answer.answer = answer.reason ? "undecided" : "proved";
        }
        PUSH(search->answers, answer);
    }
    answer_looser_limits(search);
    /* Any other violation in a simulation fails its limit, whatever the solver said. */
    EACH (answer, search->answers) {
        const struct bus_limit *limit = &search->limits.at[answer - search->answers.at];
        const lcd_finding *violation = violation_seen(search, limit);

        if (violation && (!is_mere_warning(search, limit) || same(answer->answer, "proved"))) {
            answer->answer = "failed";
            answer->reason = violation->message;
        }
    }
}

/* Looks in the witnesses from `first` on, until one has a hazard. */
static bool sees_hazard(const struct proof_search *search, size_t first)
{
    for (size_t i = first; i < search->witnesses.count; i++) {
        check_hazards(design_check_of_trial(search->witnesses.at[i]));
        if (session_finding(search->witnesses.at[i]->session, HAZARD_RULE))
            return true;
    }
    return false;
}

/* As with a limit, only the solver can rule a hazard out, and only a simulation can show one. */
static const char *look_for_hazard(struct proof_search *search)
{
    const size_t known = search->witnesses.count;

    if (!pins_from_gates(design_check_of_plan(search->plan)) || sees_hazard(search, 0))
        return NULL;

    const struct solution solution =
        solve(search->plan, search->free_inputs, PULSES, search->seconds);

    if (solution.outcome == SOLVED_PROVED)
        return NULL;
    if (solution.outcome == SOLVED_COUNTEREXAMPLE)
        run_witness(search, &solution);
    else if (!search->has_own_run)
        run_witness(search, NULL);
    return sees_hazard(search, known) ? NULL : reason_for_doubt(search, &solution);
}

/* A time-out is shared among the limits, the search for a write and the simulations. */
static int seconds_for_each(const struct job *job, size_t limits)
{
    const int64_t share = job->timeout / LCD_S / (int64_t)(limits + 3);

    return job->timeout ? (int)earlier(later(share, 1), MAX_SECONDS) : SECONDS_FOR_A_LIMIT;
}

static void search_for_proof(void *context)
{
    struct proof_search *search = context;

    choose_reset_level(search);
    answer_limits(search);
    search->hazard_doubt = look_for_hazard(search);
}

/* A latch is the likeliest reason for a refusal, and the rule can say where it is. */
static _Noreturn void refuse_with_latches(struct plan *plan, struct error error)
{
    const struct latch_report report = describe_latches(design_check_of_plan(plan));

    if (report.message)
        error.message = format("%s\n  warning " LATCH_RULE ": %s\n  fix: %s", error.message,
                               report.message, report.fix);
    refuse_with(&error);
}

static void prove_planned(struct plan *plan, void *context)
{
    struct proof_search *search = context;

    need_wired_pins(plan);
    refuse_plan(plan);
    *search = (struct proof_search){.plan = plan, .limits = limits_to_prove(plan)};
    search->free_inputs = free_inputs(search->plan);
    search->seconds = seconds_for_each(plan->job, search->limits.count);

    const struct error *error = attempt(search_for_proof, search);

    if (error)
        refuse_with_latches(plan, *error);
}

int prove_job(const struct job *job, const char *scratch)
{
    struct proof_search search;
    struct job *hardware = NEW(struct job);

    refuse_job(job);
    *hardware = *job;
    hardware->is_as_synthesised = true;
    on_best_engine(hardware, scratch, prove_planned, &search);
    return publish_answers(search.plan, search.limits, search.answers, search.witnesses,
                           search.hazard_doubt);
}

bool proof_is_undecided(const char *out)
{
    json_t *report = json_load_file(path_in(out, "report.json"), 0, NULL);
    const char *verdict = json_string_value(json_object_get(report, "verdict"));
    const bool is_undecided = verdict && same(verdict, "undecided");

    json_decref(report);
    return is_undecided;
}
