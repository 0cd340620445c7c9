/* `- expect: {text: [Menu], ports: {led: 1}, within: 50ms, for: 10ms}` checks the glass and the
 * design's outputs. `- until: {ports: {done: 1}}` is the same for outputs alone, and by default it
 * waits for as long as the run lasts.
 *
 * All is judged in `watch`, which sees each instant after the module has. `act` only ends the step.
 */
#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "job/text_rows.h"
#include "script/driver.h"
#include "script/glass_keys.h"
#include "script/port_values.h"
#include "session/golden.h"

/* A glass that has kept still for this long is taken to be drawn to the end. */
static const lcd_ps STILL_TIME = 10 * LCD_MS;

struct expect_step {
    struct step step;
    const char *name; /* or NULL */
    struct glass_pattern glass;
    bool is_about_glass;
    const char *golden;     /* the file to write, under --update-golden; otherwise NULL */
    bool has_only_a_golden; /* so nothing tells when its picture has come */
    set_requests ports;
    lcd_ps within, hold;
};

struct bound_expect {
    const struct expect_step *expect;
    port_values ports;
    size_t check;
};

struct expect_state {
    lcd_ps start, deadline;
    bool is_over;

    bool holds;
    lcd_ps holds_since;
    lcd_ps longest_hold; /* of those that ended too soon */

    bool has_looked, glass_is_right;
    uint64_t revision, transfers; /* at that look */
    lcd_ps last_change;
    struct picture_search search;
};

_Static_assert(sizeof(struct expect_state) <= STEP_STATE_SIZE, "the driver must hold it");

/* ---- Reading ---- */

static struct expect_step *read_common(const struct yaml_tree *tree, lcd_ps within)
{
    const struct yaml_tree *ports = step_key(tree, "ports");
    struct expect_step *expect = NEW(struct expect_step);

    expect->name = step_name(tree);
    expect->within = step_time(tree, "within", within);
    expect->hold = step_time(tree, "for", 0);
    if (ports)
        expect->ports = step_port_values(ports, "{led: 1}");
    return expect;
}

static bool has_any_key(const struct yaml_tree *tree, const char *keys)
{
    EACH (entry, tree->items)
        if (is_one_of(lower_case(entry->key), keys))
            return true;
    return false;
}

static struct step *read_expect(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;

    step_check_keys(tree, "name " GLASS_KEYS " ports within for");

    struct expect_step *expect = read_common(tree, 0);

    expect->glass = glass_pattern_read(source);
    expect->is_about_glass = has_any_key(tree, GLASS_KEYS);
    if (!expect->is_about_glass && expect->ports.count == 0)
        refuse_at(tree->key_location,
                  "expect names nothing to check\n  add text, screen, cursor, glyphs or ports");
    expect->golden = source->updates_golden ? screen_path(source) : NULL;
    expect->has_only_a_golden = !has_any_key(tree, "text cursor blink glyphs");
    return &expect->step;
}

static struct step *read_until(const struct step_source *source)
{
    step_check_keys(source->tree, "name ports within for");
    if (!step_key(source->tree, "ports"))
        refuse_at(source->tree->key_location,
                  "until names nothing to wait for\n  add 'ports: {done: 1}'");
    return &read_common(source->tree, LCD_NEVER)->step;
}

static bool is_all_wildcards(strings rows)
{
    EACH (row, rows)
        for (const char *at = *row; *at;)
            if (next_code_point(&at) != ANY_CHARACTER)
                return false;
    return rows.count > 0;
}

static const void *bind(const struct step *step, struct binding *binding)
{
    const struct expect_step *expect = (const struct expect_step *)step;
    struct bound_expect *bound = NEW(struct bound_expect);

    if (binding->is_recording && expect->ports.count > 0)
        PUSH(binding->script->unchecked, format("the ports at %s", step->location));
    if (binding->is_recording && !expect->is_about_glass)
        return bind_unknown_length(step, binding);
    if (is_all_wildcards(expect->glass.text))
        bind_remark(binding, format("the text at %s is all wildcards, so any text matches it",
                                    step->location));
    bound->expect = expect;
    bound->check = bind_check(binding, step, expect->name);
    if (!binding->is_recording)
        bound->ports = bind_port_values(binding, expect->ports);
    binding->script->judges_glass |= expect->is_about_glass;
    return bound;
}

/* ---- Judging ---- */

/* A transfer can change a glyph or the blink, and leave the picture as it is. */
static bool is_glass_right(const struct expect_step *expect, struct expect_state *state,
                           const struct session *session, lcd_ps now)
{
    if (!expect->is_about_glass || !session)
        return !expect->is_about_glass;

    const bool has_changed = !state->has_looked || state->revision != session->state->revision;
    const bool has_hidden_parts = expect->glass.glyphs.count || expect->glass.cursor.kind;

    if (has_changed || (has_hidden_parts && state->transfers != session->state->transfers))
        state->glass_is_right = glass_matches(&expect->glass, session, &state->search);
    if (has_changed)
        state->last_change = now;
    state->has_looked = true;
    state->revision = session->state->revision;
    state->transfers = session->state->transfers;
    return state->glass_is_right;
}

/* When a golden picture may be taken, if all else is as expected. */
static lcd_ps time_for_golden(const struct expect_step *expect, const struct expect_state *state)
{
    if (!expect->golden)
        return 0;
    return expect->has_only_a_golden ? state->deadline
                                     : earlier(state->deadline, state->last_change + STILL_TIME);
}

static const char *circumstance(const struct expect_step *expect, const struct expect_state *state,
                                lcd_ps now)
{
    if (state->longest_hold > 0)
        return format("after it had held for only %s of %s", time_text(state->longest_hold),
                      time_text(expect->hold));
    if (now < state->deadline)
        return format("when the run ended, after %s", time_text(now - state->start));
    return expect->within ? format("after waiting %s", time_text(expect->within)) : NULL;
}

static void fail(const struct bound_expect *bound, struct driver *driver, lcd_ps now)
{
    struct check_log *log = driver->setup.check_log;
    check_faults faults = {0};
    const char *reason = NULL;

    if (check_log_needs_faults(log, bound->check)) {
        add_glass_faults(&bound->expect->glass, driver->setup.session, &faults);
        add_port_faults(bound->ports, &driver->levels, &faults);
        reason = circumstance(bound->expect, driver_step_state(driver), now);
    }
    check_log_fail(log, bound->check, now, reason, faults);
}

static void begin_hold(const struct bound_expect *bound, struct driver *driver, lcd_ps now)
{
    struct expect_state *state = driver_step_state(driver);

    state->holds = true;
    state->holds_since = now;
    if (bound->expect->golden && driver->setup.check_log)
        keep_golden(driver->setup.session, bound->expect->golden);
}

static lcd_ps watch(const void *context, struct driver *driver, lcd_ps now)
{
    const struct bound_expect *bound = context;
    const struct expect_step *expect = bound->expect;
    struct expect_state *state = driver_step_state(driver);

    if (state->is_over)
        return now + 1;

    const bool is_right = is_glass_right(expect, state, driver->setup.session, now) &&
                          ports_match(bound->ports, &driver->levels);

    /* What changes at the very end of the time to hold has held for long enough. */
    if (state->holds && !is_right && now < state->holds_since + expect->hold) {
        state->holds = false;
        state->longest_hold = later(state->longest_hold, now - state->holds_since);
    }
    if (is_right && !state->holds && now < time_for_golden(expect, state))
        return time_for_golden(expect, state);
    if (is_right && !state->holds)
        begin_hold(bound, driver, now);

    const lcd_ps end = state->holds ? state->holds_since + expect->hold : state->deadline;

    if (now < end)
        return end;
    if (state->holds)
        check_log_pass(driver->setup.check_log, bound->check, state->holds_since);
    else
        fail(bound, driver, now);
    state->is_over = true;
    return now + 1;
}

static struct step_outcome act(const void *context, struct driver *driver, lcd_ps now)
{
    const struct bound_expect *bound = context;
    struct expect_state *state = driver_step_state(driver);

    if (driver->step_acts == 0) {
        const bool is_endless = driver->is_step_time_unknown || bound->expect->within == LCD_NEVER;

        state->start = now;
        state->deadline = is_endless ? LCD_NEVER : now + bound->expect->within;
        driver->is_step_time_unknown = false;
    }
    return (struct step_outcome){state->is_over, state->is_over ? now : LCD_NEVER};
}

/* A check that is true when the run ends, but has not yet held for long enough, is left
 * undecided. */
static bool give_up(const void *context, struct driver *driver, lcd_ps now)
{
    const struct bound_expect *bound = context;
    struct expect_state *state = driver_step_state(driver);

    /* A golden picture need wait no longer. */
    if (bound->expect->golden)
        state->deadline = earlier(state->deadline, now);
    watch(bound, driver, now);
    if (!state->is_over && !state->holds)
        fail(bound, driver, now);
    return state->is_over || !state->holds;
}

static const char *progress_text(const void *context, const struct driver *driver)
{
    const struct bound_expect *bound = context;

    (void)driver;
    return format("the check at %s was true, but had not yet held for %s",
                  bound->expect->step.location, time_text(bound->expect->hold));
}

#define WATCHING_STEP_TYPE(step_name, reader)                                       \
    {                                                                               \
        .name = (step_name), .read = (reader), .bind = bind, .act = act,            \
        .plays_on_recording = true, .watch = watch, .progress_text = progress_text, \
        .give_up = give_up                                                          \
    }

const struct step_type expect_step_type = WATCHING_STEP_TYPE("expect", read_expect);
const struct step_type until_step_type = WATCHING_STEP_TYPE("until", read_until);
