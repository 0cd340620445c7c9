#include "run/stop_rule.h"

#include "base/units.h"

/* Real designs wait up to a second before their first write, and 200 ms between two. */
static const lcd_ps PATIENCE = 2 * LCD_S, LEAST_SILENCE = 50 * LCD_MS, CAP = 10 * LCD_S;
static const lcd_ps LONGEST_POLLING = LCD_S;

stop_rule stop_rule_start(const lcd_checker *checker, const driver *hand, lcd_ps fixed_end)
{
    return (stop_rule){.checker = checker,
                       .state = lcd_state_of(checker),
                       .hand = hand,
                       .fixed_end = fixed_end,
                       .due = fixed_end,
                       .reason = "time",
                       .repeats_from = LCD_NEVER,
                       .revision = lcd_state_of(checker)->revision};
}

static void follow_bus(stop_rule *rule, lcd_ps now)
{
    const lcd_state *state = rule->state;
    const uint64_t work = state->transfers - state->status_reads;

    if (state->last_strobe > rule->last_strobe) {
        /* Waiting out a panel's update says nothing of how long the design likes to pause. */
        rule->longest_silence =
            later(rule->longest_silence, state->last_strobe - rule->last_strobe -
                                             (state->update_time - rule->update_time));
        if (rule->last_strobe <= state->last_work)
            rule->polling_since = state->last_strobe;
        rule->last_strobe = state->last_strobe;
        rule->update_time = state->update_time;
    }
    /* A redraw loop drags a visible cursor along, and is none the less finished. */
    if (state->revision - state->cursor_moves != rule->revision) {
        rule->revision = state->revision - state->cursor_moves;
        rule->last_change = now;
    }
    if (rule->last_change == now || !rule->hand->spent) {
        rule->work_at_change = work;
        rule->repeats_from = LCD_NEVER;
    }
    /* What the module is doing at that moment may yet change the glass. */
    if (work - rule->work_at_change >= 2 * state->memory_size && rule->repeats_from == LCD_NEVER)
        rule->repeats_from = later(now, state->unsettled_until);
}

static void offer(stop_rule *rule, lcd_ps when, const char *reason)
{
    if (when < rule->due) {
        rule->due = when;
        rule->reason = reason;
    }
}

static void find_end(stop_rule *rule, lcd_ps now, bool blank)
{
    const lcd_state *state = rule->state;
    const driver *hand = rule->hand;
    const lcd_ps stimulated = hand->last_act > hand->release ? hand->last_act : 0;
    const lcd_ps earliest =
        later(later(state->busy_until, state->unsettled_until), blank ? PATIENCE : 0);

    rule->due = CAP + state->update_time;
    rule->reason = STOPPED_AT_CAP;
    if (state->transfers == 0) {
        if (hand->due == LCD_NEVER)
            offer(rule, stimulated + PATIENCE, "no_transfers");
        return;
    }
    if (state->last_strobe > state->last_work && hand->due == LCD_NEVER &&
        state->last_strobe - later(rule->polling_since, stimulated) >
            LONGEST_POLLING + LEAST_SILENCE)
        offer(rule, later(now, earliest), "polling");
    if (!hand->spent)
        return;
    offer(rule,
          later(later(rule->last_strobe, stimulated) +
                    later(2 * rule->longest_silence, LEAST_SILENCE),
                earliest),
          "settled");
    if (rule->repeats_from != LCD_NEVER)
        offer(rule, later(rule->repeats_from, blank ? PATIENCE : 0), "repeating");
}

bool stop_rule_ends(stop_rule *rule, lcd_ps now)
{
    if (rule->fixed_end)
        return now >= rule->fixed_end;
    follow_bus(rule, now);
    find_end(rule, now, false);
    /* Only now is it worth looking at the glass. */
    if (now >= rule->due && !lcd_glass_has_changed(rule->checker))
        find_end(rule, now, true);
    return now >= rule->due;
}
