#include "fuzz/designs/controller.h"

#include <inttypes.h>

#include "base/process.h"
#include "base/units.h"
#include "fuzz/designs/clocking.h"
#include "fuzz/designs/noise.h"
#include "fuzz/designs/pins.h"

/* Verilator begins to leap after about 100,000 clocks. */
enum { MOST_SHORT_CLOCKS = 12000, LONG_CLOCKS = 1000000 };

static void draw_habits(struct builder *builder)
{
    static const int initial_percents[] = {0, 50, 100, 100};
    struct rtl *rtl = builder->rtl;

    rtl->has_bare_numbers = chance(builder, 60);
    rtl->has_listed_inputs = chance(builder, 40);
    rtl->has_synopsys_packages = chance(builder, 35);
    rtl->has_event_attribute = chance(builder, 35);
    builder->initial_percent = DRAW_FROM(builder, initial_percents);
}

/* A button that is pressed and let go a few times, exactly at a clock's edge or between two. */
static expression add_button(struct builder *builder)
{
    int64_t clocks = 0;

    for (int change = 1; change <= 6; change++) {
        clocks += (int64_t)draw(builder, 1, LONG_CLOCKS / 5);

        const uint64_t half_periods = draw(builder, 0, 1);
        const uint64_t late = chance(builder, 50) ? draw(builder, 1, 9000) : 0;

        ADD(builder->controller->flags, "--set",
            format("go=%d@%" PRId64 "ps", change % 2,
                   time_of_clocks(builder, 2 * clocks + (int64_t)half_periods) / 2 + (lcd_ps)late));
    }
    return add_port(builder, "go", BIT, INPUT);
}

/* The languages do not say which other processes still run in the instant of a fatal failure. So
 * it comes in the middle of a pause, when no pin moves. NULL if the pauses are too short for that.
 */
static expression add_lull(struct builder *builder, const struct script *script, expression strobe)
{
    const uint64_t *ticks = script->ticks, length = ticks[SET_UP] + ticks[HOLD] + 3;

    if (script->polls || ticks[PAUSE] < length + 4 || ticks[LONG_PAUSE] < length + 4)
        return NULL;

    const expression quiet = add_register(builder, "quiet", VECTOR(24), 0);

    add_clocked(builder, builder->domain,
                if_else(strobe, assign_number(quiet, 0), count_up(quiet)));
    return with_number(quiet, OP_EQUAL, length);
}

/* It fails at one word, if the script is that long. */
static void add_assertion(struct builder *builder, const struct script *script,
                          const struct sequencer *sequencer)
{
    const expression is_other = with_number(sequencer->index, OP_UNEQUAL, draw(builder, 1, 9));

    begin_part(builder);

    const expression lull =
        chance(builder, 70) ? add_lull(builder, script, sequencer->strobe) : NULL;
    const expression holds = either(inverse(lull ? lull : sequencer->strobe), is_other);

    add_clocked(builder, builder->domain, assertion(holds, lull != NULL));
    builder->controller->has_assertion = true;
}

static struct sequencer draw_sequencer(struct builder *builder, const struct script *script,
                                       statement on_next_word)
{
    struct type index_type = draw_counter_type(builder, script->words.count);
    struct sequencer sequencer = {.on_next_word = on_next_word};

    index_type.width = width_for(script->words.count);
    sequencer.index = add_register(builder, "position", index_type, 0);
    sequencer.word = add_signal(builder->rtl, "word", VECTOR(WORD_WIDTH));
    add_rom(builder, script, sequencer.index, sequencer.word);
    if (chance(builder, 25))
        sequencer.go = add_button(builder);
    builder->controller->has_contention = script->polls && chance(builder, 10);
    if (script->polls && !builder->controller->has_contention)
        sequencer.is_busy = add_register(builder, "busy", BIT, 0);
    begin_part(builder);
    if (script->polls || chance(builder, 50))
        add_state_machine(builder, script, &sequencer);
    else
        add_timeline(builder, script, &sequencer);
    return sequencer;
}

struct controller random_controller(uint64_t seed)
{
    /* Slow, so that GHDL has few clocks to simulate. Some periods are no whole picoseconds. */
    static const int64_t rates[] = {32768,   100000,  250000,   400000,   1000000,  1843200,
                                    3000000, 4000000, 10000000, 12000000, 25000000, 27000000};
    struct controller controller = {0};
    struct builder builder = {&controller, &controller.rtl, seed};

    builder.hz = DRAW_FROM(&builder, rates);
    draw_habits(&builder);
    draw_clocking(&builder);

    const struct script script = draw_script(&builder);
    const expression noise = draw_noise(&builder);
    const expression salt = noise ? add_register(&builder, "salt", noise->type, 0) : NULL;
    const struct sequencer sequencer =
        draw_sequencer(&builder, &script, noise ? assign(salt, noise) : NULL);

    add_pins(&builder, &script, &sequencer, salt);
    if (chance(&builder, 6))
        add_assertion(&builder, &script, &sequencer);

    /* With time for the reset, and for a prescaler that runs a little slow. */
    const int64_t clocks = ((int64_t)script_ticks(&script) + 40) * builder.clocks_per_tick * 5 / 4;

    controller.short_time =
        time_of_clocks(&builder, earlier(clocks, MOST_SHORT_CLOCKS)) + 10 * LCD_US;
    controller.long_time = time_of_clocks(&builder, LONG_CLOCKS);
    controller.has_long_netlist_run = !controller.has_assertion && chance(&builder, 10);
    return controller;
}
