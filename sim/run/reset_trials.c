#include "run/reset_trials.h"

#include "base/process.h"
#include "base/progress.h"
#include "base/units.h"
#include "run/budget.h"
#include "run/idle_inputs.h"
#include "run/input_trials.h"

static const char HASTY_START[] = "init.power_on";
static const lcd_ps LONG_PRESS = 100 * LCD_MS, START_UP = 300 * LCD_MS;

static bool may_vary_reset(const struct trial_result *own)
{
    const struct plan *plan = own->trial.plan;

    return plan->reset.bit.net && plan->reset.port_guessed && plan->engine == &verilator_engine &&
           is_unprompted(plan->job) && has_effort_left(plan) && !our_progress->time_is_up;
}

/* The reset as a plain input that is left at rest. */
static struct press_pattern untouched(const struct plan *plan, bool active_high)
{
    struct press_pattern pattern = {.flags = ARGUMENTS("--reset", "none")};
    struct net_bit bit = plan->reset.bit;

    add_set(&pattern, (net_bits){&bit, 1}, !active_high, 0);
    return pattern;
}

/* The same build serves, since the harness can move the reset already. */
static struct trial trial_with(const struct trial_result *own, const struct press_pattern *pattern)
{
    struct plan *plan = plan_with_presses(own->trial.plan, pattern);

    plan->reset = (struct reset_input){0};
    plan->reset_release = 0;
    return trial_in_place_of(&own->trial, plan);
}

struct doubtful_trial {
    struct trial trial;
    struct trial_result *result;
};

static void run_doubtful(void *context)
{
    struct doubtful_trial *doubtful = context;

    doubtful->result = trial_run(doubtful->trial);
}

/* NULL if the design hangs or stops this way, which must not cost the verdict that it has. */
static struct trial_result *run_if_possible(struct trial trial)
{
    struct doubtful_trial doubtful = {trial, NULL};

    attempt(run_doubtful, &doubtful);
    return doubtful.result;
}

/* NULL if nothing shows. */
static struct trial_result *press_for_long(const struct trial_result *own, bool active_high)
{
    struct net_bit bit = own->trial.plan->reset.bit;
    struct press_pattern pattern = untouched(own->trial.plan, active_high);

    add_set(&pattern, (net_bits){&bit, 1}, active_high, LCD_NS);
    add_set(&pattern, (net_bits){&bit, 1}, !active_high, LONG_PRESS);
    pattern.text = format("%s pressed %s for %s at power-on", bit_name(bit),
                          active_high ? "high" : "low", time_text(LONG_PRESS));

    struct trial_result *pressed = run_if_possible(trial_with(own, &pattern));

    if (!pressed || shows_data(pressed->session))
        return pressed;
    trial_discard(pressed);
    return NULL;
}

struct trial_result *try_long_reset(struct trial_result *own)
{
    const struct plan *plan = own->trial.plan;

    if (!may_vary_reset(own) || wrote_data(own->session) ||
        (plan->job->time && plan->job->time <= LONG_PRESS))
        return own;

    struct trial_result *pressed = press_for_long(own, own->trial.reset_high);

    /* A design that did nothing has not shown which level resets it. */
    if (!pressed && own->work_after_reset == 0 && has_effort_left(plan))
        pressed = press_for_long(own, !own->trial.reset_high);
    if (!pressed)
        return own;
    trial_discard(own);
    return pressed;
}

/* Whether the design, left alone, waits for the module and then shows something. */
static bool starts_well_untouched(struct trial trial)
{
    trial.is_reported = false;
    trial.only_looks = trial.is_optional = true;
    trial.end = START_UP;

    struct trial_result *opening = run_if_possible(trial);
    const bool starts =
        opening && shows_data(opening->session) && !session_finding(opening->session, HASTY_START);

    if (opening)
        trial_discard(opening);
    return starts;
}

struct trial_result *try_untouched_start(struct trial_result *own)
{
    if (!may_vary_reset(own) || !own->trial.plan->job->project.is_for_synthesis ||
        result_passed(&own->session->result) || !session_finding(own->session, HASTY_START))
        return own;

    struct press_pattern pattern = untouched(own->trial.plan, own->trial.reset_high);

    pattern.text = format("%s is never pressed", bit_name(own->trial.plan->reset.bit));

    const struct trial trial = trial_with(own, &pattern);
    guess_list *guesses = &trial.plan->guesses;

    guesses->at[guesses->count - 1] = (struct guess){
        "reset", pattern.text,
        "since a press at power-on skips the design's own wait for the module", pattern.flags};

    struct trial_result *unpressed = starts_well_untouched(trial) ? run_if_possible(trial) : NULL;
    const bool is_whole = unpressed && !unpressed->session->result.is_cut_short;

    if (unpressed)
        trial_discard(is_whole ? own : unpressed);
    return is_whole ? unpressed : own;
}

void try_without_reset(const struct trial_result *own)
{
    struct result *result = &own->session->result;

    if (!may_vary_reset(own) || !own->trial.plan->job->project.is_for_synthesis)
        return;

    const struct press_pattern pattern = untouched(own->trial.plan, own->trial.reset_high);
    struct trial trial = trial_with(own, &pattern);

    trial.is_reported = false;
    trial.is_optional = true;
    trial.end = earlier(result->end, START_UP);

    struct trial_result *unpressed = run_if_possible(trial);
    const lcd_finding *finding;
    strings rules = {0};

    if (!unpressed)
        return;
    /* A design may take longer than this trial to show anything. */
    for (size_t i = 0; (finding = lcd_finding_at(unpressed->session->checker, i)); i++)
        if (finding->severity == LCD_ERROR && !session_finding(own->session, finding->rule->id) &&
            (trial.end == result->end ||
             !is_one_of(finding->rule->id, "run.no_transfers video.no_frame display.blank")))
            PUSH(rules, finding->rule->id);
    if (rules.count)
        PUSH(result->remarks,
             format("%s was pressed at power-on; on a board where nobody presses it, the design "
                    "also breaks %s: see %s",
                    bit_name(own->trial.plan->reset.bit), listed(rules),
                    shell_words(pattern.flags)));
    trial_discard(unpressed);
}
