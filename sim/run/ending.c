#include "run/ending.h"

#include <string.h>

#include "base/units.h"
#include "session/expectation.h"
#include "session/lineup_watch.h"

/* Long enough for a design that ticks once a second to tick twice. */
static const lcd_ps HORIZON = 3 * LCD_S;

/* A project that steps slowly enough to be watched may show nothing for longer. It gets more time
 * before its glass is called blank, while its effort is under BLANK_EFFORT. */
static const lcd_ps BLANK_HORIZON = 10 * LCD_S;
static const double BLANK_EFFORT = 0.5;
/* So does any other design that has made no transfer, but only where that is cheap. */
static const double SILENT_EFFORT = 0.1;

/* A product that refreshes its screen for ever is never silent for long. */
static const lcd_ps SILENCE_AFTER_CHECKS = LCD_MS;

/* An engine in another process looks at the state only when it reports, so it must report often. */
static const lcd_ps LOOK_PERIOD = LCD_MS;

/* Asking the budget is slow, so it is done after each such amount of effort. */
static const double REVIEW_PERIOD = 0.005;
/* How much more a run may take to finish the screen that it is drawing. */
static const double REDRAW_EFFORT = 0.2;
enum { LAST_PASSES = 4 };

/* After a panel's picture has settled, the design gets so many frames to be seen to repeat. */
enum { SPARE_FRAMES = 2 };
/* A design that repeats itself and shows nothing is run for so many times as long as it took to see
 * that. Any frame that it sends is then whole, and judged. */
enum { REPEATS_JUDGED = 4 };

struct ending ending_start(const struct trial *trial, struct session *session,
                           struct simulation *simulation, const struct driver *driver)
{
    const lcd_ps fixed_end = trial->only_looks ? 0 : trial->end;

    return (struct ending){.stop_rule = stop_rule_start(session->checker, driver, fixed_end),
                           .due = fixed_end,
                           .trial = trial,
                           .plan = trial->plan,
                           .is_budgeted = is_budgeted(trial),
                           .meter = effort_meter_for(trial->plan, simulation),
                           .session = session,
                           .simulation = simulation,
                           .watched_since = -1};
}

/* A design that polls a busy module repeats itself too, but only until the answer changes. */
static bool is_lasting(const struct ending *ending, const struct state_repeat *repeat)
{
    const lcd_state *state = ending->session->state;

    return state->last_work > repeat->from ||
           later(state->busy_until, state->unsettled_until) <= repeat->from;
}

/* The search for a repeating state starts again at two times. One is a change of the glass, since a
 * state from before that is unlikely to come again. The other is shortly before a silence would end
 * the run: on every engine, that leaves time to see that the design is at rest. */
static bool deserves_fresh_watch(const struct ending *ending, lcd_ps now)
{
    const struct stop_rule *stop_rule = &ending->stop_rule;
    const lcd_ps last_chance =
        later(stop_rule->due, stop_rule->last_strobe + MIN_SILENCE) - MIN_SILENCE * 3 / 4;

    return stop_rule->last_change == now ||
           (ending->watched_since < last_chance && last_chance <= now);
}

static void look_for_repeat(struct ending *ending, lcd_ps now)
{
    const struct driver *driver = ending->stop_rule.driver;
    const struct state_repeat *repeat = &ending->simulation->sample.repeat;
    const bool has_inputs_to_come = driver->due != LCD_NEVER;
    const bool is_stale = ending->watched_since < 0 || driver->last_act >= ending->watched_since;
    const bool is_found = repeat->is_found && repeat->from >= ending->watched_since;

    if (has_inputs_to_come || is_stale)
        ending->repeats = false;
    if (has_inputs_to_come || ending->repeats || !ending->plan->engine->watch_state)
        return;
    if (!is_stale && is_found && is_lasting(ending, repeat)) {
        ending->repeats = true;
        ending->repeat_found_at = now;
    } else if (is_stale || is_found || deserves_fresh_watch(ending, now)) {
        ending->plan->engine->watch_state(ending->simulation);
        ending->watched_since = now;
    }
}

static bool expects_anything(const struct ending *ending)
{
    const struct job *job = ending->plan->job;

    EACH (listener, ending->session->listeners)
        if (listener->is_satisfied)
            return true;
    return job->expected_text.count > 0 || job->expected_screen.dots;
}

static bool expectations_are_met(struct ending *ending)
{
    const struct session *session = ending->session;

    if (!ending->has_compared || ending->compared_revision != session->state->revision) {
        ending->is_screen_expected = shows_expected_screen(session);
        ending->has_compared = true;
        ending->compared_revision = session->state->revision;
    }
    EACH (listener, session->listeners)
        if (listener->is_satisfied && !listener->is_satisfied(listener->context))
            return false;
    return ending->is_screen_expected;
}

/* A slow engine's budget is in clocks, not in wall time, so that results repeat. */
static lcd_ps horizon_from(const struct plan *plan, lcd_ps now)
{
    const int64_t hz = fastest_rate(plan), clocks = plan->engine->spare_clocks;

    if (clocks == 0 || clocks / hz >= HORIZON / LCD_S)
        return HORIZON;
    return earlier(HORIZON, now + clocks * (LCD_S / hz));
}

/* A slow loop that erases its screen may need a few more turns to show that it is one. */
static bool awaits_flicker(struct ending *ending, lcd_ps now)
{
    const lcd_ps doubt = lcd_flicker_doubt(ending->session->checker);

    if (now >= doubt || same(ending->stop_rule.reason, STOPPED_AT_CAP))
        return false;
    ending->due = ending->due > now ? earlier(ending->due, doubt) : doubt;
    return true;
}

static bool has_done_checks(const struct ending *ending)
{
    return ending->trial->script->judges_glass && ending->stop_rule.driver->is_finished;
}

/* A design that ticks once a second never satisfies the stop rule again. If the user expects
 * nothing that is still to come, its run ends in the first lull after the horizon. */
static bool is_lull_past_horizon(struct ending *ending, lcd_ps now)
{
    const lcd_state *state = ending->session->state;
    const lcd_ps silence = has_done_checks(ending) ? SILENCE_AFTER_CHECKS : MIN_SILENCE;
    const lcd_ps lull = later(later(ending->horizon, state->last_strobe + silence),
                              later(state->busy_until, state->unsettled_until));

    if (now < lull) {
        ending->due = earlier(ending->due, lull);
        return false;
    }
    if (!lcd_glass_has_changed(ending->session->checker) || awaits_flicker(ending, now) ||
        (expects_anything(ending) && !expectations_are_met(ending)))
        return false;
    ending->stop_rule.reason = has_done_checks(ending) ? "checked" : "settled";
    return true;
}

static void move_horizon(struct ending *ending, lcd_ps now)
{
    const struct plan *plan = ending->plan;

    if (!plan->engine->effort || !ending->horizon)
        return;

    const double effort = plan->engine->effort(ending->simulation);
    const lcd_state *state = ending->session->state;
    const bool is_project = plan->job->project.is_for_synthesis;
    const double most_effort = is_project ? BLANK_EFFORT : SILENT_EFFORT;

    if (now < ending->horizon && effort > ending->most_effort) {
        ending->horizon = now;
    } else if (ending->horizon == HORIZON && now >= HORIZON && effort < most_effort &&
               (is_project ? !lcd_glass_has_changed(ending->session->checker)
                           : state->transfers == 0)) {
        ending->horizon = BLANK_HORIZON;
        ending->most_effort = most_effort;
    } else if (ending->horizon == BLANK_HORIZON && !is_project && state->transfers > 0) {
        /* A design that starts late gets the usual time from its start. */
        ending->horizon = now + HORIZON;
        ending->most_effort = effort + SILENT_EFFORT;
    }
}

/* A panel's pins move at every clock, so it is costly to go on to the horizon. That is done only
 * for a picture that the user expects, or for one that has not come yet. */
static bool video_ends(struct ending *ending, lcd_ps now, bool may_end)
{
    struct stop_rule *stop_rule = &ending->stop_rule;

    ending->due = (now / LOOK_PERIOD + 1) * LOOK_PERIOD;
    if (ending->repeats && now / REPEATS_JUDGED >= ending->repeat_found_at &&
        stop_rule->driver->is_finished && !(stop_rule->video->frames && stop_rule->first_shown)) {
        stop_rule->reason = stop_rule->video->frames ? "repeating" : "no_transfers";
        return true;
    }
    if (!may_end)
        return false;
    if (!ending->horizon) {
        ending->horizon = now + SPARE_FRAMES * stop_rule->video->frame_period;
        ending->most_effort = effort_of(ending->plan->engine, ending->simulation) + 1;
    }
    if (!expects_anything(ending))
        return ending->repeats || now >= ending->horizon || !ending->plan->engine->watch_state;
    return ending->repeats || expectations_are_met(ending) ||
           now >= horizon_from(ending->plan, ending->horizon) ||
           effort_of(ending->plan->engine, ending->simulation) > ending->most_effort;
}

static bool ends_by_itself(struct ending *ending, lcd_ps now)
{
    const bool may_end = stop_rule_ends(&ending->stop_rule, now);

    ending->due = ending->stop_rule.due;
    if (ending->stop_rule.fixed_end)
        return may_end;
    look_for_repeat(ending, now);
    if (ending->stop_rule.video)
        return video_ends(ending, now, may_end);
    if ((may_end || has_done_checks(ending)) && !ending->horizon) {
        ending->horizon = later(horizon_from(ending->plan, now), may_end ? 0 : now + MIN_SILENCE);
        ending->most_effort = effort_of(ending->plan->engine, ending->simulation) + 1;
    }
    move_horizon(ending, now);
    if (may_end)
        ending->due = ending->horizon;
    if (!ending->repeats && ending->plan->engine->watch_state)
        ending->due = earlier(ending->due, (now / LOOK_PERIOD + 1) * LOOK_PERIOD);
    if (!may_end)
        return ending->horizon && is_lull_past_horizon(ending, now);
    return ((now >= ending->horizon || ending->repeats) && !awaits_flicker(ending, now)) ||
           (expects_anything(ending) && expectations_are_met(ending));
}

/* What the user sets is always played, and then gets a whole allowance to be answered in. */
static void review_budget(struct ending *ending, double effort, lcd_ps now)
{
    const struct stop_rule *stop_rule = &ending->stop_rule;
    const struct trial *trial = ending->trial;

    if (stop_rule->driver->due != LCD_NEVER && !trial->only_looks) {
        ending->effort_at_input = effort;
    } else if (effort >= ending->next_review && !ending->is_out_of_budget) {
        ending->next_review = effort + REVIEW_PERIOD;
        ending->is_out_of_budget =
            effort - ending->effort_at_input >=
            effort_allowed(trial, ending->session, now, stop_rule->last_change < now / 2);
    }
}

static bool gives_up_on_blank(const struct ending *ending, lcd_ps now)
{
    return ending->plan->engine->effort && !ending->repeats && now < BLANK_HORIZON &&
           !lcd_glass_has_changed(ending->session->checker);
}

/* One text may be replacing another, until a whole pass changes nothing or the bus rests. A screen
 * that never keeps still gets a few passes. */
static bool is_overwriting(struct ending *ending, lcd_ps now)
{
    const lcd_state *state = ending->session->state;
    const uint64_t work = work_done(state), pass = ending->session->config.module->ram_size;

    if (!ending->last_overwrite)
        ending->last_overwrite = work + LAST_PASSES * pass;
    return now < state->last_work + MIN_SILENCE && work < ending->last_overwrite &&
           work - ending->stop_rule.work_at_change < pass;
}

bool ending_is_reached(struct ending *ending, lcd_ps now)
{
    struct stop_rule *stop_rule = &ending->stop_rule;
    const bool has_ended = ends_by_itself(ending, now);

    /* A design that streams for ever may never settle on a module that only stands in. */
    if (ending->plan->job->is_module_open && lineup_has_enough(ending->session))
        return true;
    if (!ending->is_budgeted)
        return has_ended;

    const double effort = effort_so_far(&ending->meter);

    if (stop_rule->last_change == now && !stop_rule->video)
        redraw_follow(&ending->redraw, ending->session, now);
    review_budget(ending, effort, now);
    if (!has_ended && !ending->is_out_of_budget)
        return false;
    if (!stop_rule->video &&
        (is_overwriting(ending, now) || is_in_mid_redraw(&ending->redraw, now)) &&
        !ending->trial->only_looks && effort < ending->next_review + REDRAW_EFFORT) {
        ending->due = now + LOOK_PERIOD;
        return false;
    }
    if ((!has_ended && now < stop_rule->due) || gives_up_on_blank(ending, now))
        stop_rule->reason = STOPPED_BY_BUDGET;
    return true;
}

bool ending_lacked_clocks(const struct ending *ending, lcd_ps now)
{
    return ending->plan->engine->spare_clocks && ending->horizon && ending->horizon <= now &&
           (now < HORIZON || ending->session->state->transfers == 0);
}

/* The stop reason speaks only of the bus, and the doubt is about the design behind it. */
static const char *bus_at_end(const struct ending *ending)
{
    const char *reason = ending->stop_rule.reason;

    return same(reason, "settled")     ? " with the bus settled"
           : same(reason, "repeating") ? " with the bus repeating"
                                       : "";
}

const char *ending_doubt(const struct ending *ending, lcd_ps now)
{
    const struct engine *engine = ending->plan->engine;

    if (ending->stop_rule.fixed_end || ending->repeats || ending->simulation->sample.halted)
        return NULL;

    const char *name = engine->moving_register ? engine->moving_register(ending->simulation) : NULL;

    if (name && ends_with(name, REGISTER_ENDING))
        name = copy_part(name, strlen(name) - strlen(REGISTER_ENDING));
    if (name)
        return format("the run ended at %s%s, while %s was still changing, so the design may yet "
                      "write%s",
                      time_text(now), bus_at_end(ending), name,
                      ending->session->state->transfers ? " again" : "");
    return format(
        "the run ended at %s%s, but %s cannot see whether the design itself had come to rest",
        time_text(now), bus_at_end(ending), engine->title);
}

const char *ending_advice(lcd_ps now)
{
    const int64_t seconds = now < HORIZON ? HORIZON / LCD_S : 3 * (now / LCD_S) + 1;

    return format("to see what comes later, give --time %ds", (int)seconds);
}
