#include "script/driver.h"

#include <string.h>

#include "base/units.h"

bool driver_level(const struct driver *driver, size_t input)
{
    return driver->inputs[input / 32] >> input % 32 & 1;
}

static void put_bit(struct driver *driver, size_t input, bool level)
{
    if (driver_level(driver, input) == level)
        return;
    driver->inputs[input / 32] ^= UINT32_C(1) << input % 32;
    driver->moved_at[input] = driver->last_act;
}

void driver_put_value(struct driver *driver, input_bits bits, const struct wide_value *value)
{
    for (size_t i = 0; i < bits.count; i++)
        put_bit(driver, bits.at[i], value_bit(value, i));
}

void driver_put_number(struct driver *driver, input_bits bits, uint64_t number)
{
    for (size_t i = 0; i < bits.count; i++, number >>= 1)
        put_bit(driver, bits.at[i], number & 1);
}

lcd_ps driver_next_rise(const struct driver *driver, lcd_ps now)
{
    return driver_next_rise_of(driver, 0, now);
}

lcd_ps driver_next_rise_of(const struct driver *driver, size_t clock, lcd_ps now)
{
    const struct harness *harness = driver->setup.harness;

    if (harness->clocks.count == 0)
        return now + LCD_US;

    const struct half_period half = half_period_at(harness->clocks.at[clock].hz);

    /* A clock starts low, so its odd edges are the rises. */
    return edge_time(half, (edges_by(half, now) + 1) | 1);
}

/* NULL past the last. */
static const struct bound_step *step_at(const struct driver *driver, size_t index)
{
    const struct script *script = driver->setup.script;

    return index < script->steps.count ? &script->steps.at[index] : NULL;
}

const struct step *driver_next_step(const struct driver *driver)
{
    const struct bound_step *next = step_at(driver, driver->step + 1);

    return next ? next->step : NULL;
}

/* NULL if every one has been applied. */
static const struct bound_set *next_timed_set(const struct driver *driver)
{
    const bound_sets timed = driver->setup.script->timed;

    return driver->next_timed < timed.count ? &timed.at[driver->next_timed] : NULL;
}

static void apply_timed_sets(struct driver *driver, lcd_ps now)
{
    for (const struct bound_set *set; (set = next_timed_set(driver)) && set->request->at <= now;
         driver->next_timed++)
        driver_put_value(driver, set->to, &set->request->value);
}

struct driver driver_start(struct driver_setup setup)
{
    const size_t words = harness_input_words(setup.harness);
    struct driver driver = {.setup = setup,
                            .inputs = pool_alloc(words * sizeof(uint32_t)),
                            .moved_at = pool_alloc(32 * words * sizeof(lcd_ps)),
                            .step_due = setup.reset_release,
                            .random = setup.seed};

    EACH (pull_up, setup.harness->pulled_up)
        put_bit(&driver, pull_up->input, true);
    EACH (line, setup.script->start_high)
        put_bit(&driver, *line, true);
    apply_timed_sets(&driver, 0);
    /* The reset is idle at first, so that asserting it is a real edge. */
    if (setup.reset_release)
        put_bit(&driver, setup.reset_input, !setup.reset_high);
    return driver;
}

static void go_to_next_step(struct driver *driver)
{
    driver->step++;
    driver->step_acts = 0;
    memset(driver->step_state, 0, sizeof driver->step_state);
}

static void run_steps(struct driver *driver, lcd_ps now)
{
    const struct bound_step *current;

    while (driver->step_due <= now && (current = step_at(driver, driver->step))) {
        const struct step_outcome outcome = current->step->type->act(current->bound, driver, now);

        driver->step_due = outcome.due;
        driver->step_acts++;
        if (outcome.is_done)
            go_to_next_step(driver);
    }
}

static void update_due(struct driver *driver, lcd_ps now)
{
    const struct bound_set *set = next_timed_set(driver);

    driver->due = driver->step_due > now ? driver->step_due : LCD_NEVER;
    if (set)
        driver->due = earlier(driver->due, set->request->at);
    driver->is_finished = driver->due == LCD_NEVER && driver->step_acts == 0;
}

void driver_act(struct driver *driver, lcd_ps now)
{
    const struct driver_setup *setup = &driver->setup;

    driver->last_act = now;
    put_bit(driver, AWAKE_INPUT, true);
    if (driver->in_reset != (now < setup->reset_release)) {
        driver->in_reset = now < setup->reset_release;
        put_bit(driver, setup->reset_input, driver->in_reset == setup->reset_high);
    }
    apply_timed_sets(driver, now);
    run_steps(driver, now);
    update_due(driver, now);
}

/* NULL between two steps. */
static const struct bound_step *step_under_way(const struct driver *driver)
{
    return driver->step_acts ? step_at(driver, driver->step) : NULL;
}

bool driver_is_watching(const struct driver *driver)
{
    const struct bound_step *current = step_under_way(driver);

    return current && current->step->type->watch;
}

void driver_watch(struct driver *driver, lcd_ps now, const struct probe_levels *levels)
{
    if (!driver_is_watching(driver))
        return;

    const struct bound_step *current = step_under_way(driver);

    driver->levels = *levels;
    driver->step_due = current->step->type->watch(current->bound, driver, now);
    update_due(driver, now);
}

bool driver_give_up_step(struct driver *driver, lcd_ps now)
{
    const struct bound_step *current = step_under_way(driver);

    if (!current || !current->step->type->give_up ||
        !current->step->type->give_up(current->bound, driver, now))
        return false;
    go_to_next_step(driver);
    driver->due = driver->step_due = now;
    return true;
}

const char *driver_unfinished_text(const struct driver *driver)
{
    const struct bound_step *current = step_at(driver, driver->step);
    const struct bound_set *set = next_timed_set(driver);

    if (!current)
        return set ? format("%s was still to be set, at %s", set->request->port,
                            time_text(set->request->at))
                   : NULL;
    if (driver->step_acts == 0)
        return format("the step at %s had not begun", current->step->location);
    return current->step->type->progress_text
               ? current->step->type->progress_text(current->bound, driver)
               : format("the step at %s had not ended", current->step->location);
}
