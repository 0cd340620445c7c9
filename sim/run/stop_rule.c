#include "run/stop_rule.h"

#include "base/units.h"

static const lcd_ps CAP = 10 * LCD_S;
static const lcd_ps LONGEST_POLLING = LCD_S;
/* A panel's picture that is still changing after this long is an animation. */
static const lcd_ps ANIMATION = 250 * LCD_MS;
/* With no frame for so many frames' time, a panel's frames have stopped. */
enum { MISSED_FRAMES = 4 };

struct stop_rule stop_rule_start(const lcd_checker *checker, const struct driver *driver,
                                 lcd_ps fixed_end)
{
    return (struct stop_rule){.checker = checker,
                              .state = lcd_state_of(checker),
                              .video = lcd_video_of(checker),
                              .switching = lcd_switching_of(checker),
                              .driver = driver,
                              .fixed_end = fixed_end,
                              .due = fixed_end,
                              .reason = "time",
                              .repeats_from = LCD_NEVER,
                              .revision = lcd_state_of(checker)->revision};
}

static void follow_bus(struct stop_rule *stop_rule, lcd_ps now)
{
    const lcd_state *state = stop_rule->state;
    const uint64_t work = work_done(state);
    /* A redraw loop drags a visible cursor along, and one that includes the start-up switches the
     * display off and on. Each is none the less finished. */
    const uint64_t revision = state->revision - state->cursor_moves - stop_rule->switching->count;

    if (state->last_strobe > stop_rule->last_strobe) {
        /* Waiting out a panel's update says nothing of how long the design likes to pause. */
        stop_rule->longest_silence =
            later(stop_rule->longest_silence, state->last_strobe - stop_rule->last_strobe -
                                                  (state->update_time - stop_rule->update_time));
        if (stop_rule->last_strobe <= state->last_work)
            stop_rule->polling_since = state->last_strobe;
        stop_rule->last_strobe = state->last_strobe;
        stop_rule->update_time = state->update_time;
    }
    if (!stop_rule->switching->is_off)
        stop_rule->work_while_on = work;
    if (revision != stop_rule->revision) {
        stop_rule->revision = revision;
        stop_rule->last_change = now;
        if (!stop_rule->first_shown && lcd_glass_has_changed(stop_rule->checker))
            stop_rule->first_shown = now;
    }
    if (stop_rule->last_change == now || !stop_rule->driver->is_finished) {
        stop_rule->work_at_change = work;
        stop_rule->repeats_from = LCD_NEVER;
    }
    /* A design that has written twice the RAM's size and changed nothing is repeating itself. The
     * run still waits for the module, since what it is doing may yet change the glass. */
    if (work - stop_rule->work_at_change >= 2 * state->memory_size &&
        stop_rule->repeats_from == LCD_NEVER)
        stop_rule->repeats_from = later(now, state->unsettled_until);
}

/* Brings the end forward to `when`, unless it is sooner already. */
static void end_by(struct stop_rule *stop_rule, lcd_ps when, const char *reason)
{
    if (when < stop_rule->due) {
        stop_rule->due = when;
        stop_rule->reason = reason;
    }
}

/* A panel's bus is never quiet. Its picture is settled when two frames in a row, both begun after
 * the last input, are equal. */
static void find_video_end(struct stop_rule *stop_rule, const lcd_video *video, lcd_ps stimulated,
                           lcd_ps earliest)
{
    const lcd_ps period = later(video->frame_period, video->frame_end - video->frame_start);
    const lcd_ps stopped = video->frame_end + later(MISSED_FRAMES * period, 2 * MIN_SILENCE);

    if (video->frames == 0 && stop_rule->driver->due == LCD_NEVER)
        end_by(stop_rule, stimulated + PATIENCE, "no_transfers");
    if (video->frames == 0 || !stop_rule->driver->is_finished)
        return;
    end_by(stop_rule, later(later(stopped, stimulated), earliest), "settled");
    if (!video->frame_period || video->frame_start - video->frame_period < stimulated)
        return;
    if (video->equal_frames >= 2)
        end_by(stop_rule, later(video->frame_end, earliest), "settled");
    else if (video->frame_end >= later(stimulated, stop_rule->first_shown) + ANIMATION)
        end_by(stop_rule, later(video->frame_end, earliest), STOPPED_AT_CAP);
}

/* A loop is judged while its display is on, unless that has been off for as long as it takes to
 * tell that a design repeats. */
static bool may_switch_on_again(const struct stop_rule *stop_rule)
{
    return stop_rule->switching->is_off && work_done(stop_rule->state) - stop_rule->work_while_on <
                                               2 * stop_rule->state->memory_size;
}

/* Works out the earliest end that the traffic so far allows. While the glass is `blank`, the run
 * lasts at least PATIENCE. */
static void find_end(struct stop_rule *stop_rule, lcd_ps now, bool blank)
{
    const lcd_state *state = stop_rule->state;
    const struct driver *driver = stop_rule->driver;
    const lcd_ps stimulated = driver->last_act > driver->setup.reset_release ? driver->last_act : 0;
    const lcd_ps earliest =
        later(later(state->busy_until, state->unsettled_until), blank ? PATIENCE : 0);

    stop_rule->due = CAP + state->update_time;
    stop_rule->reason = STOPPED_AT_CAP;
    if (stop_rule->video) {
        find_video_end(stop_rule, stop_rule->video, stimulated, earliest);
        return;
    }
    if (state->transfers == 0) {
        if (driver->due == LCD_NEVER)
            end_by(stop_rule, stimulated + PATIENCE, "no_transfers");
        return;
    }
    if (state->last_strobe > state->last_work && driver->due == LCD_NEVER &&
        state->last_strobe - later(stop_rule->polling_since, stimulated) >
            LONGEST_POLLING + MIN_SILENCE)
        end_by(stop_rule, later(now, earliest), "polling");
    if (!driver->is_finished)
        return;
    end_by(stop_rule,
           later(later(stop_rule->last_strobe, stimulated) +
                     later(2 * stop_rule->longest_silence, MIN_SILENCE),
                 earliest),
           "settled");
    if (stop_rule->repeats_from != LCD_NEVER && !may_switch_on_again(stop_rule))
        end_by(stop_rule, later(stop_rule->repeats_from, blank ? PATIENCE : 0), "repeating");
}

bool stop_rule_ends(struct stop_rule *stop_rule, lcd_ps now)
{
    if (stop_rule->fixed_end)
        return now >= stop_rule->fixed_end;
    follow_bus(stop_rule, now);
    find_end(stop_rule, now, false);
    /* Looking at the glass is slow, so it is done only when the run would otherwise end. */
    if (now >= stop_rule->due && !lcd_glass_has_changed(stop_rule->checker))
        find_end(stop_rule, now, true);
    return now >= stop_rule->due;
}
