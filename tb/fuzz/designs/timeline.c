#include "fuzz/designs/sequencer.h"
#include "fuzz/designs/timer.h"

static expression draw_window(struct builder *builder, expression count, uint64_t first,
                              uint64_t length)
{
    if (length == 1)
        return with_number(count, OP_EQUAL, first);
    if (first > 0 && chance(builder, 50))
        return both(with_number(count, OP_GREATER, first - 1),
                    with_number(count, OP_AT_MOST, first + length - 1));
    return both(with_number(count, OP_AT_LEAST, first),
                with_number(count, OP_LESS, first + length));
}

/* Sets `is_running` after a wait: that of power-on, or the rest. */
static statement draw_start(struct builder *builder, const char *name, uint64_t ticks,
                            expression is_running, expression go)
{
    const struct timer timer = draw_timer(builder, name, ticks, ticks);

    return timer_wait(
        timer, ticks,
        if_else(go, STEPS(timer_restart(timer, ticks), assign_number(is_running, 1)), NULL));
}

void add_timeline(struct builder *builder, const struct script *script, struct sequencer *sequencer)
{
    const uint64_t *ticks = script->ticks;
    const uint64_t cycle = ticks[SET_UP] + ticks[STROBE] + ticks[HOLD];
    const uint64_t strobes = script->has_four_bits ? 2 * cycle : cycle;
    const expression count =
        add_register(builder, "count",
                     draw_counter_type(builder, strobes + ticks[PAUSE] + ticks[LONG_PAUSE]), 0);
    const expression is_powered = add_register(builder, "powered", BIT, 0);
    const expression is_running = add_register(builder, "running", BIT, 1);
    const expression is_slow = bit_of(sequencer->word, WORD_IS_SLOW);
    const expression is_over =
        either(both(inverse(is_slow), with_number(count, OP_AT_LEAST, strobes + ticks[PAUSE] - 1)),
               both(is_slow, with_number(count, OP_AT_LEAST, strobes + ticks[LONG_PAUSE] - 1)));
    const statement step =
        if_else(is_over,
                STEPS(assign_number(count, 0), next_word(script, sequencer),
                      if_else(with_number(sequencer->index, OP_EQUAL, script->words.count - 1),
                              assign_number(is_running, 0), NULL)),
                count_up(count));
    const statement power_on =
        draw_start(builder, "power_timer", ticks[POWER_ON], is_powered, NULL);
    const statement rest =
        draw_start(builder, "rest_timer", ticks[REST], is_running, sequencer->go);
    expression strobe = draw_window(builder, count, ticks[SET_UP], ticks[STROBE]);

    is_running->signal->has_initial_value = true;
    add_clocked(builder, builder->domain,
                if_else(inverse(is_powered), power_on, if_else(is_running, step, rest)));
    if (script->has_four_bits) {
        const expression has_low_half = inverse(bit_of(sequencer->word, WORD_IS_EARLY));

        strobe =
            either(strobe, both(has_low_half,
                                draw_window(builder, count, cycle + ticks[SET_UP], ticks[STROBE])));
        sequencer->is_low_half = with_number(count, OP_AT_LEAST, cycle);
    }
    sequencer->strobe = both(both(is_powered, is_running), strobe);
}
