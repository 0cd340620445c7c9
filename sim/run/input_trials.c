#include "run/input_trials.h"

#include "base/pins.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "base/units.h"
#include "infer/names.h"
#include "run/budget.h"
#include "run/ending.h"
#include "run/idle_inputs.h"

#define NOTHING_SHOWN \
    "showed nothing and broke no rule, so there is nothing to judge: it may be waiting for "

/* How long a trial goes on after the last move. A design that has not started the module yet may
 * still have its wait for power-on to come. */
static const lcd_ps TO_ANSWER = 300 * LCD_MS, TO_START = 1200 * LCD_MS;
static const lcd_ps EARLIEST_MOVE = 50 * LCD_MS, MOVE_GRID = 10 * LCD_MS;

/* The budgets are in clocks, and not in wall time, so that results repeat. */
enum { CLOCK_BUDGET = 1000000000, SLOW_CLOCK_BUDGET = 20000000 };
/* A design that has broken a rule will most likely fail whatever is pressed, so it gets less. */
enum { FAULTY_SHARE = 8 };

/* ---- What a trial came to ---- */

bool wrote_data(const struct session *session)
{
    const lcd_module *module = session->config.module;
    bool wrote = shows_data(session);

    for (size_t address = 0; session->state->data_writes > 0 && address < module->ram_size;
         address++) {
        const int byte = lcd_ram_byte(session->checker, address);
        const bool is_cell = address < (size_t)module->columns * (size_t)module->rows;

        wrote |= byte != (is_cell ? ' ' : module->ram_blank) && byte != 0;
    }
    return wrote;
}

/* All that the design may be waiting for: a debugger's host, if it has one, and then its ports. */
static strings all_awaited(const struct plan *plan)
{
    const char *host = plan_awaited_host(plan);
    strings awaited = {0};

    if (host)
        PUSH(awaited, host);
    add_all(&awaited, awaited_ports(plan));
    return awaited;
}

static bool is_unprompted_and_blank(const struct plan *plan, const struct session *session)
{
    return is_unprompted(plan->job) && !shows_data(session) && !result_passed(&session->result) &&
           all_awaited(plan).count > 0;
}

/* The rules that fail the run, less those which say only that nothing came or nothing shows.
 * Sending data to a display that is off does count. */
static strings broken_rules(const struct session *session)
{
    const lcd_finding *finding;
    strings rules = {0};

    for (size_t i = 0; (finding = lcd_finding_at(session->checker, i)); i++)
        if (!is_one_of(finding->rule->id,
                       "run.no_transfers video.no_frame display.blank run.stimulus_unspent") &&
            (result_fails_on(&session->result, finding) ||
             (session->state->data_writes > 0 && same(finding->rule->id, "display.off"))))
            PUSH(rules, finding->rule->id);
    return rules;
}

static bool broke_a_rule(const struct session *session)
{
    return broken_rules(session).count > 0;
}

bool may_be_waiting(const struct trial_result *result)
{
    return is_unprompted_and_blank(result->trial.plan, result->session) &&
           !wrote_data(result->session) && !broke_a_rule(result->session);
}

/* Whether it broke other rules, and its blank glass may come only from waiting. */
static bool is_faulty_and_waiting(const struct plan *plan, const struct session *session)
{
    return is_unprompted_and_blank(plan, session) && !wrote_data(session) && broke_a_rule(session);
}

void remark_on_waiting(const struct trial_result *result)
{
    struct session *session = result->session;

    if (is_faulty_and_waiting(result->trial.plan, session) &&
        session_finding(session, "display.blank"))
        result_add_hint(&session->result, format("display.blank may be no fault: the design wrote "
                                                 "blanks at most, and may be waiting "
                                                 "for %s; the other errors stand either way",
                                                 listed(all_awaited(result->trial.plan))));
}

static const char *longer_run_text(const struct result *result)
{
    if (same(result->stop_reason, STOPPED_BY_BUDGET))
        return format("\n  it may also need longer: it is slow under %s, and ran for only %s; %s",
                      result->engine, time_text(result->end), ending_advice(result->end));
    return result->job->time ? "\n  it may also need longer: try without --time" : "";
}

void refuse_waiting(const struct trial_result *result)
{
    const struct plan *plan = result->trial.plan;
    const strings names = awaited_ports(plan);
    const char *example = names.count ? names.at[0] : "PORT";
    const struct buttons buttons = buttons_to_try(plan);

    if (plan_awaited_host(plan))
        refuse("%s " NOTHING_SHOWN "%s\n  " HOST_CURE, plan->harness.design->top,
               listed(all_awaited(plan)));
    refuse("%s " NOTHING_SHOWN "%s\n  %s"
           "say what it needs: --set %s=1, or from a given time, --set %s=1@50ms\n"
           "  or say what it should show unprompted: --expect-text or --expect-screen%s",
           plan->harness.design->top, listed(names),
           has_any(&buttons) ? "holding and pressing inputs showed nothing\n  " : "", example,
           example, longer_run_text(&result->session->result));
}

/* ---- The trials ---- */

/* Once the design has started the module, and within the time that the user allows. */
static lcd_ps first_move(const struct trial_result *own)
{
    const lcd_ps allowed = own->trial.plan->job->time;
    const struct session *session = own->session;
    /* A design that refreshes the screen for ever has started once it sends data. */
    const lcd_ps last = session->state->last_work > TO_START && session->first_data
                            ? session->first_data
                            : session->state->last_work;
    const lcd_ps wanted =
        earlier(later((last / MOVE_GRID + 2) * MOVE_GRID, EARLIEST_MOVE), TO_START);

    return allowed ? earlier(wanted, later(allowed / 2 / LCD_MS, 1) * LCD_MS) : wanted;
}

struct input_search {
    const struct trial_result *own;
    const struct plan *plan;
    int64_t clocks_left;
    double effort;
    bool must_stay_faulty; /* a trial that breaks no rule does not count */
    /* These have no plan until one is found. Each has the end that it was tried with. */
    struct trial showing, faulty;
    /* It showed something, but a later pattern of its group may do better. */
    struct trial second_best;
};

static bool holds_byte(const struct session *session, int byte)
{
    for (size_t address = 0; address < session->config.module->ram_size; address++)
        if (lcd_ram_byte(session->checker, address) == byte)
            return true;
    return false;
}

/* A driver that takes RS as an input leaves the commands to its host. No trial sends those, so a
 * display that stays off is not its fault. */
static bool lacks_only_host_commands(const struct plan *plan, const struct session *session)
{
    const lcd_port *select = port_with_role(&plan->config, LCD_ROLE_REGISTER);
    const strings broken = broken_rules(session), inputs = awaited_ports(plan);

    if (!select || broken.count != 1 || !same(broken.at[0], "display.off"))
        return false;
    EACH (input, inputs) {
        const struct name_parts name = take_apart(*input);

        if (name_fit(&name, select) >= NAME_FIT_USUAL)
            return true;
    }
    return false;
}

static void try_pattern(struct input_search *search, const struct press_pattern *pattern,
                        bool reset_high)
{
    struct trial trial = trial_of(plan_with_presses(search->plan, pattern));
    const lcd_ps allowed = search->plan->job->time;

    trial.reset_high = reset_high;
    trial.is_reported = false;
    trial.only_looks = true;
    trial.end = later(pattern->last_move, first_move(search->own)) +
                (search->own->work_after_reset > 0 ? TO_ANSWER : TO_START);
    if (allowed && pattern->last_move >= allowed)
        return;
    trial.end = allowed ? earlier(trial.end, allowed) : trial.end;

    struct trial_result *result = trial_run(trial);
    const struct session *session = result->session;

    search->effort += result->effort;
    search->clocks_left -=
        session->result.end / (LCD_S / later(search->plan->config.clock_hz, 1000000));

    const bool counts = shows_data(session) && (!search->must_stay_faulty || broke_a_rule(session));

    if (counts && !pattern->is_crude && (!pattern->typed || holds_byte(session, pattern->typed)))
        search->showing = trial;
    else if (counts)
        search->second_best = search->second_best.plan ? search->second_best : trial;
    else if (!search->faulty.plan && wrote_data(session) && broke_a_rule(session) &&
             !lacks_only_host_commands(search->own->trial.plan, session))
        search->faulty = trial;
    trial_discard(result);
}

/* The stop rule ends it, as it would a run with the same flags, unless that is too soon. */
static struct trial_result *run_in_full(struct trial found)
{
    struct trial trial = found;

    trial.is_reported = true;
    trial.only_looks = false;
    trial.end = found.plan->job->time;

    struct trial_result *result = trial_run(trial);

    if (wrote_data(result->session) || result->session->result.end >= found.end ||
        our_progress->time_is_up)
        return result;
    trial_discard(result);
    trial.end = found.end;
    ADD(trial.plan->guesses.at[trial.plan->guesses.count - 1].flags, "--time",
        format("%jdms", (intmax_t)(trial.end / LCD_MS)));
    return trial_run(trial);
}

/* A wrong guess about where the inputs rest would hide these faults, so they are named. */
static void remark_on_faults_at_rest(const struct trial_result *own, struct trial_result *reported)
{
    const strings before = broken_rules(own->session), after = broken_rules(reported->session);
    strings gone = {0};

    EACH (rule, before)
        if (!contains(after, *rule))
            PUSH(gone, *rule);
    if (gone.count)
        PUSH(reported->session->result.remarks,
             format("with %s left at 0, it showed nothing and broke %s; check the guessed inputs "
                    "against the board",
                    listed(awaited_ports(own->trial.plan)), listed(gone)));
}

static void build_plan(void *context)
{
    struct plan *plan = context;

    plan->build = plan->engine->build(plan->job, &plan->harness, plan->scratch);
}

/* A time-out gives up the build, so that the report of the first trial is kept. */
static void build_within_time(struct plan *plan)
{
    our_progress->can_abandon_tool = true;

    const struct error *error = attempt(build_plan, plan);

    our_progress->can_abandon_tool = false;
    if (error && !our_progress->time_is_up)
        refuse_with(error);
}

static struct input_search search_inputs(const struct trial_result *own, struct buttons buttons,
                                         bool must_stay_faulty)
{
    const struct plan *plan = own->trial.plan;
    const press_patterns patterns = press_patterns_for(&buttons, first_move(own));
    /* A design that did nothing has not shown which level resets it. */
    const bool is_level_open = plan->reset.certainty == LEVEL_OPEN && own->work_after_reset == 0;
    const int64_t budget = plan->engine == &verilator_engine ? CLOCK_BUDGET : SLOW_CLOCK_BUDGET;
    struct plan *moving = plan_with_buttons(plan, &buttons);
    struct input_search search = {.own = own,
                                  .plan = moving,
                                  .must_stay_faulty = must_stay_faulty,
                                  .clocks_left =
                                      broke_a_rule(own->session) ? budget / FAULTY_SHARE : budget};

    if (patterns.count && has_effort_left(plan) && !our_progress->time_is_up)
        build_within_time(moving);
    EACH (pattern, patterns) {
        if (search.second_best.plan && !pattern->may_improve)
            break;
        for (int other = 0; other <= is_level_open; other++)
            if (!search.showing.plan && search.clocks_left > 0 && search.effort < 1 &&
                has_effort_left(plan) && !our_progress->time_is_up)
                try_pattern(&search, pattern, own->trial.reset_high != other);
    }
    if (!search.showing.plan)
        search.showing = search.second_best;
    return search;
}

/* Either level of a switch is a fair one, so only a button that we held down excuses junk. Other
 * inputs may still fill the glass, and so leave just the real faults in the report. */
static struct trial search_past_junk(const struct trial_result *own)
{
    const struct plan *plan = own->trial.plan;
    const struct trial released = search_inputs(own, buttons_to_release(plan), false).showing;
    const struct buttons all = buttons_to_try(plan);

    return released.plan || !(all.letter || all.has_data_port)
               ? released
               : search_inputs(own, all, true).showing;
}

static struct trial search_past_silence(const struct trial_result *own)
{
    const struct input_search search = search_inputs(own, buttons_to_try(own->trial.plan), false);

    return search.showing.plan ? search.showing : search.faulty;
}

/* A project that has other faults, and was never seen to write anything but blanks, is not blamed
 * for its blank glass too. One that lost its writes is. Plain files keep the error, as stored
 * benches may expect it. */
static void allow_blank_if_waiting(void *context, struct session *session)
{
    const struct plan *plan = context;
    const lcd_finding *hasty = session_finding(session, "busy.write");

    if (plan->job->project.is_for_synthesis && is_faulty_and_waiting(plan, session) &&
        !(session->state->data_writes > 0 && hasty && hasty->severity == LCD_ERROR))
        lcd_allow_blank(session->checker);
}

struct trial trial_that_may_wait(struct plan *plan)
{
    struct listener *listener = NEW(struct listener);
    struct trial trial = trial_of(plan);

    *listener = (struct listener){.context = plan, .before_finish = allow_blank_if_waiting};
    trial.listener = listener;
    return trial;
}

/* The first trial that shows something is judged, whether it passes or not. */
struct trial_result *try_idle_inputs(struct trial_result *own)
{
    if (own->session->result.is_cut_short ||
        !is_unprompted_and_blank(own->trial.plan, own->session))
        return own;
    /* A design that leaves even the start-up to its host answers no key. */
    if (own->session->state->transfers == 0 && plan_awaited_host(own->trial.plan))
        return own;

    const bool is_faulty = broke_a_rule(own->session);
    const struct trial found =
        is_faulty && wrote_data(own->session) ? search_past_junk(own) : search_past_silence(own);

    own->session->result.is_in_doubt |= our_progress->time_is_up && !is_faulty;
    if (!found.plan || our_progress->time_is_up)
        return own;

    struct trial_result *reported = run_in_full(found);

    remark_on_faults_at_rest(own, reported);
    trial_discard(own);
    return reported;
}
