/* Plays a `write` or a `read`. The master acts only at rising edges of the bus's clock, as a
 * register would, and sleeps through those that would change nothing. The bus is idle for one clock
 * before each transfer, so that a late answer to the last is not taken for this one's. */
#include <inttypes.h>

#include "base/process.h"
#include "base/units.h"
#include "script/bus/transfer.h"

/* A slave may hold the bus while its display powers up. Once one has stayed silent for that long,
 * the steps that follow do not each wait as long again. */
static const lcd_ps USUAL_TIMEOUT = 1000 * LCD_MS, TIMEOUT_AFTER_SILENCE = LCD_MS;

static const struct {
    const char *answer, *fix;
} answer_faults[] = {
    [ANSWER_ERROR] = {"an error",
                      "check that the slave allows this at that address; it goes on the port as "
                      "given, so check whether the port counts bytes or words"},
    [ANSWER_UNKNOWN] = {"an X",
                        "give that output a value in every answer, or tie it to its idle level"},
    [ANSWER_EARLY] = {
        "an answer, before the slave had taken it,",
        "raise that output only after the request is taken, and lower it once the answer is"}};

struct master_state {
    struct bus_cycle cycle;
    size_t clock, word;
    lcd_ps start, deadline; /* of that word */
};

_Static_assert(sizeof(struct master_state) <= STEP_STATE_SIZE, "the driver must hold it");

static const struct bus_protocol *protocol_of(const struct bound_transfer *bound)
{
    return bound->transfer->request.protocol;
}

static uint64_t address_of(const struct bound_transfer *bound, size_t word)
{
    return bound->transfer->address + bound->transfer->stride * word;
}

static struct bus_status status_of(const struct bound_transfer *bound,
                                   const struct probe_levels *levels)
{
    const uint64_t known = ~(levels->unknown | levels->floating);
    struct bus_status status = {0};

    for (size_t i = 0; i < protocol_of(bound)->signal_count; i++) {
        const uint64_t active = bound->ports.at[i].is_inverted ? ~levels->level : levels->level;

        if (active & known & bound->status_probes[i])
            status.asserted |= SIGNAL(i);
        if (levels->unknown & ~levels->floating & bound->status_probes[i])
            status.unknown |= SIGNAL(i);
    }
    return status;
}

static struct bus_cycle next_cycle(const struct bound_transfer *bound, struct driver *driver)
{
    const struct master_state *state = driver_step_state(driver);

    if (state->cycle.has_begun)
        return protocol_of(bound)->next(&bound->mode, state->cycle,
                                        status_of(bound, &driver->levels));

    struct bus_cycle cycle = protocol_of(bound)->begin(&bound->mode);

    cycle.has_begun = true;
    return cycle;
}

/* The address and the data stay on the bus after a transfer. */
static void drive(const struct bound_transfer *bound, struct driver *driver, struct bus_cycle cycle)
{
    struct master_state *state = driver_step_state(driver);

    state->cycle = cycle;
    for (size_t i = 0; i < protocol_of(bound)->signal_count; i++) {
        const signal_role role = protocol_of(bound)->signals[i].role;
        const uint64_t address = address_of(bound, state->word);

        for (size_t bit = 0; bit < bound->inputs[i].count; bit++) {
            const bool level = role == ROLE_CONTROL ? (cycle.asserted & SIGNAL(i)) != 0
                               : role == ROLE_ADDRESS
                                   ? bit < 64 && (address >> bit & 1)
                                   : value_bit(&bound->transfer->words.at[state->word], bit);

            driver_put_number(driver, (input_bits){.at = &bound->inputs[i].at[bit], .count = 1},
                              level != bound->ports.at[i].is_inverted);
        }
    }
}

static const char *port_names(const struct bound_transfer *bound, signal_set signals)
{
    strings names = {0};

    for (size_t i = 0; i < protocol_of(bound)->signal_count; i++)
        if (signals & bound->mode.present & SIGNAL(i))
            PUSH(names, bound->ports.at[i].name.text);
    return names.count ? joined(names, " and ") : "the clock";
}

static void fail(const struct bound_transfer *bound, struct driver *driver, lcd_ps now,
                 const char *answer, const char *fix)
{
    const struct master_state *state = driver_step_state(driver);
    const char *what =
        format("the %s address 0x%" PRIX64, bound->mode.is_write ? "write to" : "read from",
               address_of(bound, state->word));
    struct check_fault fault = {.rule = "expect.port", .fix = fix};
    check_faults faults = {0};

    PUSH(fault.lines, format("%s got %s", what, answer));
    PUSH(fault.rows, (struct compared_row){what, ARGUMENTS("a normal answer"), ARGUMENTS(answer)});
    PUSH(faults, fault);
    check_log_fail(driver->setup.check_log, bound->check, now, NULL, faults);
}

static void fail_unanswered(const struct bound_transfer *bound, struct driver *driver, lcd_ps now)
{
    const struct master_state *state = driver_step_state(driver);

    fail(bound, driver, now,
         format("no answer in %s, waiting on %s", time_text(now - state->start),
                port_names(bound, state->cycle.awaited)),
         "check the address, and the slave's clock and reset; if it is only slow, give the step a "
         "longer 'within'");
    drive(bound, driver, (struct bus_cycle){0});
    driver->has_silent_bus = true;
}

static void judge_data(const struct bound_transfer *bound, struct driver *driver, lcd_ps now)
{
    check_faults faults = {0};

    add_port_faults(bound->expected, &driver->levels, &faults);
    if (faults.count == 0) {
        check_log_pass(driver->setup.check_log, bound->check, now);
        return;
    }
    faults.at[0].fix = "look at what the design keeps at that address; it goes on the port as "
                       "given, so check whether the port counts bytes or words";
    check_log_fail(driver->setup.check_log, bound->check, now, NULL, faults);
}

static struct step_outcome begin_word(const struct bound_transfer *bound, struct driver *driver,
                                      lcd_ps now)
{
    struct master_state *state = driver_step_state(driver);
    const lcd_ps usual = driver->has_silent_bus ? TIMEOUT_AFTER_SILENCE : USUAL_TIMEOUT;

    state->cycle = (struct bus_cycle){0};
    state->clock = bus_clock(&bound->ports, driver->setup.harness);
    state->start = now;
    state->deadline = now + (bound->transfer->within ? bound->transfer->within : usual);
    return (struct step_outcome){false, LCD_NEVER};
}

struct step_outcome master_act(const void *context, struct driver *driver, lcd_ps now)
{
    const struct bound_transfer *bound = context;
    struct master_state *state = driver_step_state(driver);
    const struct step_outcome done = {true, now};

    if (driver->step_acts == 0)
        return begin_word(bound, driver, now);

    const struct bus_cycle cycle = next_cycle(bound, driver);

    if (!cycle.is_answered && now >= state->deadline) {
        fail_unanswered(bound, driver, now);
        return done;
    }
    drive(bound, driver, cycle);
    if (!cycle.is_answered)
        return (struct step_outcome){false, LCD_NEVER};
    driver->has_silent_bus = false;
    if (cycle.fault != ANSWER_NORMAL) {
        fail(bound, driver, now,
             format("%s on %s", answer_faults[cycle.fault].answer, port_names(bound, cycle.errors)),
             answer_faults[cycle.fault].fix);
        return done;
    }
    if (++state->word < bound->transfer->words.count)
        return begin_word(bound, driver, now);
    judge_data(bound, driver, now);
    return done;
}

lcd_ps master_watch(const void *context, struct driver *driver, lcd_ps now)
{
    const struct bound_transfer *bound = context;
    const struct master_state *state = driver_step_state(driver);
    const struct bus_cycle cycle = state->cycle, next = next_cycle(bound, driver);
    const bool is_waiting = next.has_begun == cycle.has_begun && next.asserted == cycle.asserted &&
                            next.clocks == cycle.clocks && next.awaited == cycle.awaited;

    return driver_next_rise_of(driver, state->clock,
                               is_waiting ? later(now, state->deadline - 1) : now);
}

/* The run has ended during a transfer. The slave might still have answered, so run.stimulus_unspent
 * reports it, unless the bus has already stood still for a while. */
bool master_give_up(const void *context, struct driver *driver, lcd_ps now)
{
    if (now - driver->last_act < TIMEOUT_AFTER_SILENCE)
        return false;
    fail_unanswered(context, driver, now);
    return true;
}
