/* Edges on an open-drain bus, from a pin source that plays a list. */
#include <criterion/criterion.h>

#include "base/units.h"
#include "route/slow_edges.h"

enum { SCL = 1, SDA = 2 };

struct change {
    lcd_ps at;
    uint64_t level;
};

static const struct change *next_change;

static struct simulation *start_list(const struct simulation_setup *setup)
{
    struct simulation *simulation = NEW(struct simulation);

    (void)setup;
    simulation->sample.levels.level = SCL | SDA;
    return simulation;
}

static void play_list(struct simulation *simulation, lcd_ps until)
{
    cr_assert_gt(until, simulation->sample.now);
    simulation->sample.now = earlier(until, next_change->at);
    if (simulation->sample.now == next_change->at)
        simulation->sample.levels.level = next_change++->level;
}

/* "109000:0" for each change shown in the first microsecond, asked for `stride` at a time. */
static const char *shown(struct change first, struct change second, lcd_ps stride)
{
    static const struct engine list = {.start = start_list, .advance = play_list};
    const struct change changes[] = {first, second, {LCD_NEVER, 0}};
    const struct slow_edge_build *build = with_slow_edges(&list, &(struct build){0});
    struct simulation *simulation =
        build->engine.start(&(struct simulation_setup){.build = &build->common});
    const struct sample *sample = &simulation->sample;
    strings words = {0};

    next_change = changes;
    while (sample->now < LCD_US) {
        const uint64_t before = sample->levels.level;

        build->engine.advance(simulation, sample->now + stride);
        if (sample->levels.level != before)
            PUSH(words, format("%d:%d", (int)sample->now, (int)sample->levels.level));
    }
    next_change = NULL;
    return joined(words, " ");
}

Test(route_slow_edges, two_lines_that_move_within_9_ns_move_together)
{
    const struct change sda_falls = {100000, SCL};

    cr_expect_str_eq(shown(sda_falls, (struct change){109000, 0}, LCD_US), "109000:0");
    cr_expect_str_eq(shown(sda_falls, (struct change){109000, 0}, LCD_NS), "109000:0");
    cr_expect_str_eq(shown(sda_falls, (struct change){109001, 0}, LCD_US), "109000:1 118001:0");
}

Test(route_slow_edges, a_pulse_keeps_its_width)
{
    cr_expect_str_eq(
        shown((struct change){100000, SCL}, (struct change){101500, SCL | SDA}, LCD_US),
        "109000:1 110500:3");
}
