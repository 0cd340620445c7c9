#include "run/strategy.h"

#include "base/pins.h"
#include "base/progress.h"
#include "base/units.h"
#include "infer/names.h"
#include "infer/rest_levels.h"
#include "run/budget.h"
#include "run/early_reads.h"
#include "run/engines.h"
#include "run/hardware_trial.h"
#include "run/idle_inputs.h"
#include "run/input_trials.h"
#include "run/pin_choice.h"
#include "run/remarks.h"
#include "run/reset_trials.h"
#include "run/routed_trial.h"
#include "run/warm_start.h"

static bool shows_something(const struct trial_result *result)
{
    return result->work_after_reset > 0 && lcd_glass_has_changed(result->session->checker);
}

/* Returns `kept`, and discards `other`. */
static struct trial_result *keep(struct trial_result *kept, struct trial_result *other)
{
    trial_discard(other);
    return kept;
}

/* A reset's name misleads more often than not, so its level is proved by what the design does. */
static struct trial_result *try_other_reset_level(struct trial_result *first)
{
    const struct reset_input *reset = &first->trial.plan->reset;
    struct trial trial = first->trial;

    if (first->session->result.is_cut_short || reset->certainty == LEVEL_GIVEN ||
        shows_something(first) || (reset->certainty == LEVEL_READ && first->work_after_reset > 0))
        return first;
    trial.reset_high = !trial.reset_high;

    struct trial_result *second = trial_run(trial);

    if (shows_something(second) || second->work_after_reset > first->work_after_reset)
        return keep(second, first);
    first->session->result.is_in_doubt =
        second->session->result.is_cut_short && first->session->state->data_writes == 0;
    return keep(first, second);
}

/* If a design drives one bit of a two-way port plainly, Verilator takes it to drive them all, and
 * the I2C lines among them stay low. So silence on a port that has a third use proves nothing. */
static void doubt_shared_port(const struct plan *plan)
{
    const struct design *design = plan->harness.design;

    if (plan->engine != &verilator_engine || bus_of(&plan->config)->kind != LCD_I2C)
        return;
    EACH (port, design->ports) {
        int driven = 0;

        for (int offset = 0; port->direction == NET_INOUT && offset < net_width(port); offset++) {
            const struct bit_facts *facts =
                facts_of_bit(design->facts, (struct net_bit){port, offset});

            driven += facts && facts->drivers.count > 0;
        }
        if (driven > pin_count(&plan->config) &&
            (plan->wiring_error || is_probed(&plan->harness, port)))
            engine_cannot(format("it may lose a Z on %s", port->name),
                          format("Verilator saw no I2C traffic, and may have lost a Z on %s\n"
                                 "  use --sim icarus",
                                 port->name));
    }
}

static void wire_pins(void *context)
{
    need_wired_pins(context);
}

static void wire_pins_or_doubt_engine(struct plan *plan)
{
    const struct error *wiring_error = attempt(wire_pins, plan);

    if (wiring_error) {
        doubt_shared_port(plan);
        refuse_with(wiring_error);
    }
}

static void run_own_trial(struct plan *plan, void *context)
{
    struct trial_result **result = context;

    wire_pins_or_doubt_engine(plan);
    /* The survey has seen that the design does nothing by itself. */
    if (plan->awaited_presses && is_unprompted(plan->job)) {
        const struct buttons buttons = buttons_to_try(plan);

        plan = plan_with_presses(plan_with_buttons(plan, &buttons), plan->awaited_presses);
    }
    *result = trial_run(trial_that_may_wait(plan));
    /* A module that only stands in may well stay blank. */
    if (plan->job->is_module_open && (*result)->session->state->data_writes > 0)
        return;
    *result = try_other_reset_level(*result);
    *result = try_idle_inputs(try_long_reset(try_untouched_start(*result)));
    if ((*result)->session->state->transfers == 0)
        doubt_shared_port(plan);
}

static bool has_guess(const struct plan *plan, const char *what)
{
    EACH (guess, plan->guesses)
        if (same(guess->what, what))
            return true;
    return false;
}

/* Icarus is slow, so it first runs only as far as the contention. */
static void check_contention_on_icarus(void *context)
{
    struct trial_result **result = context;
    const struct plan *doubted = (*result)->trial.plan;
    struct plan *plan =
        plan_on_icarus(doubted->job, doubted->scratch,
                       "Verilator lost a Z, and saw a contention that is not there");

    if (plan->wiring_error)
        refuse_with(plan->wiring_error);
    /* What behaviour settled is in the job, as if it had been given. */
    EACH (guess, doubted->guesses)
        if (is_one_of(guess->what, "bus pins inputs") && !has_guess(plan, guess->what))
            PUSH(plan->guesses, *guess);

    struct trial whole = trial_in_place_of(&(*result)->trial, plan);

    whole.reset_high = (*result)->trial.reset_high;

    struct trial opening = whole;

    opening.end = session_finding((*result)->session, "bus.contention")->first + LCD_US;
    opening.is_reported = opening.only_looks = false;

    struct trial_result *check = trial_run(opening);
    const bool is_confirmed = session_finding(check->session, "bus.contention") != NULL;

    trial_discard(check);
    if (!is_confirmed)
        *result = keep(trial_run(whole), *result);
}

/* Verilator loses a Z that passes through a second wire, and the bus then looks driven. */
static struct trial_result *confirm_contention(struct trial_result *result)
{
    const struct plan *plan = result->trial.plan;
    const bool is_doubtful = plan->engine == &verilator_engine && plan->harness.driven_probes &&
                             plan->harness.design->mentions_z &&
                             session_finding(result->session, "bus.contention");
    const struct error *error = is_doubtful ? attempt(check_contention_on_icarus, &result) : NULL;

    if (error)
        PUSH(result->session->result.remarks,
             format("Verilator can invent a contention where a Z passes through a second wire, "
                    "and Icarus could not confirm this one: %s",
                    error_summary(error)));
    return result;
}

static bool is_named_after_display(const struct plan *plan, unsigned role)
{
    const lcd_port *port = port_with_role(&plan->config, role);
    const struct net *net = port ? plan->harness.probed[port->first].net : NULL;

    if (!net)
        return false;

    const struct name_parts name = take_apart(net->name);

    return name_fit(&name, port) == NAME_FIT_BEST;
}

/* Whether the chip took the bytes for what they were meant to be, so that the wiring is right.
 * Commands alone do not prove the register select, so then its name must. */
static bool traffic_made_sense(const struct trial_result *result)
{
    const struct session *session = result->session;
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(session->checker, i)); i++)
        if (finding->suggests_wiring)
            return false;
    return session->state->data_writes > 0 ||
           (session->state->transfers > 0 &&
            is_named_after_display(result->trial.plan, LCD_ROLE_REGISTER));
}

struct wiring_doubt {
    const struct plan *plan;
    const char *proposal;
};

static void look_for_wiring(void *context)
{
    struct wiring_doubt *doubt = context;

    doubt->proposal = propose_pins(doubt->plan);
}

/* A blank glass is as likely to come from our wiring, or from an input that we left at 0, as from
 * the design. */
static void explain_blank_glass(const struct trial_result *result)
{
    struct session *session = result->session;
    struct wiring_doubt doubt = {result->trial.plan, NULL};

    if (lcd_glass_has_changed(session->checker) || result_passed(&session->result))
        return;
    /* A hint that cannot be worked out must not cost the verdict. */
    if (!traffic_made_sense(result) && !our_progress->time_is_up)
        attempt(look_for_wiring, &doubt);
    if (!doubt.proposal && !session->result.is_in_doubt && !session->result.is_cut_short &&
        may_be_waiting(result))
        refuse_waiting(result);
    remark_on_waiting(result);

    const char *hint = doubt.proposal ? doubt.proposal : idle_inputs_hint(&doubt.plan->harness);

    /* The harness of a guessed stimulus has inputs that it does not move. */
    if (hint && (doubt.proposal || !has_guess(doubt.plan, "inputs")))
        result_add_hint(&session->result, hint);
}

/* A stored bench may rely on inputs that rest at 0, so the keys are named, and not let go. */
static void remark_on_held_keys(const struct trial_result *result)
{
    const strings flags = flags_to_release_keys(result->trial.plan);

    if (flags.count && shows_data(result->session))
        PUSH(result->session->result.remarks,
             format("KEY stayed at 0, which on Terasic's boards is held down; to let go: %s",
                    joined(flags, " ")));
}

void remark_on_inverted_reset(const struct trial_result *result)
{
    const struct plan *plan = result->trial.plan;

    if (plan->reset.bit.net && result->trial.reset_high &&
        is_on_button_of_board(plan->job, plan->reset.bit))
        PUSH(result->session->result.remarks,
             format("%s resets the design while it is high, and is on a push button that rests "
                    "high; on the board, the design runs only while that is held down",
                    bit_name(plan->reset.bit)));
}

struct trial_result *run_first_trials(const struct job *job, const char *scratch)
{
    struct trial_result *result = NULL;

    on_best_engine(job, scratch, run_own_trial, &result);
    return result;
}

struct trial_result *run_trials(const struct job *job, const char *scratch)
{
    struct trial_result *result = confirm_contention(run_first_trials(job, scratch));

    /* The netlist is the hardware, and has a pass of its own. */
    if (!is_routed(job))
        result = try_as_synthesised(result);
    try_instant_reads(result);
    if (job->warm_start)
        try_warm_starts(result);
    trial_describe(result);
    add_run_remarks(result);
    explain_blank_glass(result);
    remark_on_held_keys(result);
    remark_on_inverted_reset(result);
    try_without_reset(result);
    return result;
}

/* ---- Choosing a trial without running it ---- */

/* Nearly every design has begun to start the module by the first of these. */
static const lcd_ps SHORT_LOOK = 400 * LCD_MS, LONG_LOOK = 3 * LCD_S;

struct trial_choice {
    plan_fitting *fit;
    void *context;
    struct trial trial;
};

static struct trial_result *look_at_both_reset_levels(struct plan *plan, lcd_ps end)
{
    const int64_t clocks = plan->engine->spare_clocks;
    struct trial look = trial_of(plan);

    look.is_reported = false;
    look.only_looks = true;
    look.end = clocks ? earlier(end, clocks * (LCD_S / later(fastest_rate(plan), 1000000))) : end;
    return try_other_reset_level(trial_run(look));
}

static void choose_by_looking(struct plan *own, void *context)
{
    struct trial_choice *choice = context;

    wire_pins_or_doubt_engine(own);

    struct plan *plan = choice->fit(own, choice->context);
    const bool may_lose_z = plan->engine == &verilator_engine && plan->harness.driven_probes;

    plan->build = plan->engine->build(plan->job, &plan->harness, plan->scratch);
    choice->trial = trial_of(plan);
    if (plan->reset.certainty == LEVEL_GIVEN && !plan->reset.port_guessed && !may_lose_z)
        return;

    struct trial_result *look = look_at_both_reset_levels(plan, SHORT_LOOK);

    if (look->work_after_reset == 0 && plan->reset.certainty == LEVEL_OPEN &&
        look->trial.end == SHORT_LOOK)
        look = keep(look_at_both_reset_levels(plan, LONG_LOOK), look);
    look = try_long_reset(try_untouched_start(look));
    if (look->session->state->transfers == 0)
        doubt_shared_port(plan);
    look = confirm_contention(look);
    choice->trial = trial_of(look->trial.plan->engine == plan->engine
                                 ? look->trial.plan
                                 : choice->fit(look->trial.plan, choice->context));
    choice->trial.reset_high = look->trial.reset_high;
    trial_discard(look);
}

struct trial choose_trial(const struct job *job, const char *scratch, plan_fitting *fit,
                          void *context)
{
    struct trial_choice choice = {fit, context, {0}};

    on_best_engine(job, scratch, choose_by_looking, &choice);
    return choice.trial;
}
