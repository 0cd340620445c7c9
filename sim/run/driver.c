#include "run/driver.h"

#include <inttypes.h>

#include "base/random.h"
#include "base/units.h"

enum { RESET_CLOCKS = 16, PASSING_CLOCKS = 2 };

static void put_bit(driver *hand, size_t place, bool level)
{
    const uint32_t mask = UINT32_C(1) << place % 32;

    hand->inputs[place / 32] = (hand->inputs[place / 32] & ~mask) | (level ? mask : 0);
}

static void put_value(driver *hand, field to, const wide_value *value)
{
    for (size_t i = 0; i < to.count; i++)
        put_bit(hand, to.at[i], value_bit(value, i));
}

static void put_number(driver *hand, field to, uint64_t number)
{
    for (size_t i = 0; i < to.count; i++, number >>= 1)
        put_bit(hand, to.at[i], number & 1);
}

static lcd_ps next_rise(const driver *hand, lcd_ps now)
{
    if (hand->run->rig.clocks.count == 0)
        return now + LCD_US;

    const half_period half = half_period_at(hand->run->rig.clocks.at[0].hz);

    return edge_time(half, (edges_by(half, now) + 1) | 1);
}

/* A design may pass its reset on to the module, through a register or two. */
static lcd_ps reset_length(const plan *run, const lcd_checker *checker)
{
    lcd_ps period = 0, module_needs = 0;
    const lcd_timing *limit;

    EACH (clock, run->rig.clocks)
        period = later(period, (LCD_S + clock->hz - 1) / clock->hz);
    for (size_t i = 0; (limit = lcd_timing_at(checker, i)); i++)
        if (limit->from == LCD_RESET_STARTS)
            module_needs = limit->limit + PASSING_CLOCKS * period;
    return later(later(10 * LCD_US, RESET_CLOCKS * period), module_needs);
}

static void apply_timed(driver *hand, lcd_ps now)
{
    const bound_sets timed = hand->run->stimulus.timed;

    for (; hand->next_timed < timed.count && timed.at[hand->next_timed].request->at <= now;
         hand->next_timed++)
        put_value(hand, timed.at[hand->next_timed].to, &timed.at[hand->next_timed].request->value);
}

driver driver_start(const plan *run, const lcd_checker *checker, bool reset_high)
{
    driver hand = {.run = run,
                   .inputs = pool_alloc(harness_input_words(&run->rig) * sizeof(uint32_t)),
                   .reset_high = reset_high,
                   .random = run->asked->seed};

    apply_timed(&hand, 0);
    /* Idle at first, so that asserting it is a real edge. */
    if (run->reset.bit.of) {
        put_bit(&hand, run->reset_place, !reset_high);
        hand.release = hand.step_due = reset_length(run, checker);
    }
    return hand;
}

static void choose_paint(driver *hand, const bound_step *bound)
{
    const lcd_module *module = hand->run->config.module;
    const uint64_t reach =
        bound->address.count < 32 ? UINT64_C(1) << bound->address.count : UINT32_MAX;

    if (hand->taken < bound->step->bytes.count) {
        hand->address = bound->step->first_address + hand->taken;
        hand->byte = bound->step->bytes.at[hand->taken];
        return;
    }

    const uint64_t dice = next_random(&hand->random);

    hand->address = (dice >> 32) % (reach < module->ram_size ? reach : module->ram_size);
    /* Text stays printable, since the lowest codes draw glyphs that nobody has defined. */
    hand->byte =
        (uint8_t)(is_text_address(module, hand->address) ? ' ' + (uint32_t)dice % ('~' - ' ')
                                                         : dice);
}

/* Returns whether a word is on offer. */
static bool offer_next(driver *hand, const bound_step *bound, lcd_ps now)
{
    if (hand->offering && bound->step->kind == STEP_PAINT)
        ram_compare_expect(hand->painted, hand->address, hand->byte, now);
    hand->taken = hand->offering ? hand->taken + 1 : 0;
    hand->offering = hand->taken < bound->words;
    put_number(hand, bound->valid, hand->offering);
    if (hand->offering && bound->step->kind == STEP_SEND) {
        put_value(hand, bound->data, &bound->step->words.at[hand->taken]);
    } else if (hand->offering) {
        choose_paint(hand, bound);
        put_number(hand, bound->address, hand->address);
        put_number(hand, bound->data, hand->byte);
    }
    return hand->offering;
}

static void run_steps(driver *hand, lcd_ps now)
{
    const script *stimulus = &hand->run->stimulus;

    while (hand->step_due <= now && hand->step < stimulus->steps.count) {
        const bound_step *bound = &stimulus->steps.at[hand->step];

        if (bound->words > 0 && offer_next(hand, bound, now)) {
            hand->step_due = LCD_NEVER;
            return;
        }
        EACH (set, bound->sets)
            put_value(hand, set->to, &set->request->value);
        hand->step++;
        hand->step_due = now + bound->step->duration;
        /* One set straight after another would never be seen. */
        if (bound->sets.count > 0 && hand->step < stimulus->steps.count && bound[1].sets.count > 0)
            hand->step_due = next_rise(hand, now);
    }
}

static void plan_next(driver *hand, lcd_ps now)
{
    const bound_sets timed = hand->run->stimulus.timed;
    const bool more_timed = hand->next_timed < timed.count;

    hand->due = hand->step_due > now ? hand->step_due : LCD_NEVER;
    if (more_timed && timed.at[hand->next_timed].request->at < hand->due)
        hand->due = timed.at[hand->next_timed].request->at;
    hand->spent = hand->due == LCD_NEVER && !hand->offering;
}

void driver_act(driver *hand, lcd_ps now)
{
    put_bit(hand, AWAKE_INPUT, true);
    if (hand->in_reset != (now < hand->release)) {
        hand->in_reset = now < hand->release;
        put_bit(hand, hand->run->reset_place, hand->in_reset == hand->reset_high);
    }
    apply_timed(hand, now);
    run_steps(hand, now);
    hand->last_act = now;
    plan_next(hand, now);
}

void driver_watch(driver *hand, lcd_ps now, const taps *seen)
{
    if (!hand->offering)
        return;

    const uint64_t ready = hand->run->stimulus.steps.at[hand->step].ready_tap;

    hand->step_due =
        (seen->level & ~seen->unknown & ready) == ready ? next_rise(hand, now) : LCD_NEVER;
    plan_next(hand, now);
}

const char *driver_unspent_text(const driver *hand)
{
    const script *stimulus = &hand->run->stimulus;

    if (hand->step == stimulus->steps.count)
        return hand->next_timed < stimulus->timed.count
                   ? format("%s was still to be set, at %s",
                            stimulus->timed.at[hand->next_timed].request->port,
                            time_text(stimulus->timed.at[hand->next_timed].request->at))
                   : NULL;

    const bound_step *bound = &stimulus->steps.at[hand->step];

    if (!hand->offering)
        return format("the step at %s had not begun", bound->step->place);
    return format("the design had taken %" PRIu64 " of the %" PRIu64 " words at %s, the last at %s",
                  hand->taken, bound->words, bound->step->place, time_text(hand->last_act));
}
