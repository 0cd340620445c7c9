/* The event simulation of the cones, on cones that are made by hand or at random. */
#include <criterion/criterion.h>

#include "base/random.h"
#include "route/events.h"

TestSuite(route_events, .fini = pool_release);

static const struct cone_input NONE = {.node = NO_NODE};

static struct cone_input from(size_t node, lcd_ps delay)
{
    return (struct cone_input){node, {delay, delay}};
}

static void add_source(struct cones *cones, const char *name, lcd_ps delay)
{
    PUSH(cones->nodes, (struct cone_node){.kind = NODE_SOURCE,
                                          .source = cones->sources.count,
                                          .inputs = {NONE, NONE, NONE, NONE}});
    PUSH(cones->sources,
         (struct cone_source){.racer = {name, NULL}, .delay = {delay, delay}, .reset = NO_NODE});
}

static void add_gate(struct cones *cones, uint16_t table, struct cone_input a, struct cone_input b)
{
    PUSH(cones->nodes,
         (struct cone_node){.kind = NODE_GATE, .table = table, .inputs = {a, b, NONE, NONE}});
}

/* On the last node. */
static void add_pad(struct cones *cones, struct edge_delays delay)
{
    const struct cone_input level = {cones->nodes.count - 1, delay};

    PUSH(cones->nodes, (struct cone_node){.kind = NODE_PAD,
                                          .table = 1U << PAD_ENABLE,
                                          .inputs = {level, NONE, NONE, NONE}});
}

enum { AND = 0x8888, OR = 0xEEEE, XOR = 0x6666 };

typedef LIST(lcd_ps) times;

/* Two sources rise at 100 ns, and an exclusive or of them drives the pin. */
static times edges_of_race(lcd_ps skew, struct edge_delays pad, glitch_list *glitches)
{
    struct cones cones = {0};
    times edges = {0};

    add_source(&cones, "early", 500);
    add_source(&cones, "late", 500 + skew);
    add_gate(&cones, XOR, from(0, 300), from(1, 300));
    add_pad(&cones, pad);

    struct event_simulation *events = events_start(&cones, &(uint64_t){0}, glitches);

    for (lcd_ps now = 100000; now != LCD_NEVER; now = events_horizon(events)) {
        events_take(events, now, &(uint64_t){3});
        if (events_pins(events).level != edges.count % 2)
            PUSH(edges, now);
    }
    return edges;
}

Test(route_events, a_pulse_of_one_nanosecond_reaches_the_pin)
{
    glitch_list glitches = {0};
    const times edges = edges_of_race(1000, (struct edge_delays){4000, 4000}, &glitches);

    cr_assert(edges.count == 2 && edges.at[0] == 104800 && edges.at[1] == 105800);
    cr_assert(glitches.count == 1 && !glitches.at[0].is_runt);
    cr_assert(glitches.at[0].first_at == 104800 && glitches.at[0].widest == 1000);
    cr_assert_str_eq(glitches.at[0].first.name, "early");
    cr_assert_str_eq(glitches.at[0].second.name, "late");
}

Test(route_events, a_pulse_one_picosecond_shorter_is_a_runt)
{
    glitch_list glitches = {0};

    cr_assert_eq(edges_of_race(999, (struct edge_delays){4000, 4000}, &glitches).count, 0);
    cr_assert(glitches.count == 1 && glitches.at[0].is_runt && glitches.at[0].widest == 999);
}

Test(route_events, changes_that_arrive_together_make_no_pulse)
{
    glitch_list glitches = {0};

    cr_assert_eq(edges_of_race(0, (struct edge_delays){4000, 4300}, &glitches).count, 0);
    cr_assert_eq(glitches.count, 0);
}

Test(route_events, a_quick_fall_does_not_overtake_a_slow_rise)
{
    glitch_list glitches = {0};

    cr_assert_eq(edges_of_race(200, (struct edge_delays){4300, 4000}, &glitches).count, 0);
}

/* ---- Random cones ---- */

enum { SOURCES = 5, GATES = 6, TICKS = 1500, TICK_PS = 1000 };

/* By the definition of a transport delay. Every time is a whole tick, so no pulse is a runt. */
static bool level_at(const struct cones *cones, const uint64_t *history, size_t index, lcd_ps time)
{
    const struct cone_node *node = &cones->nodes.at[index];
    unsigned row = 0;

    if (node->kind == NODE_SOURCE) {
        const lcd_ps launched = time - cones->sources.at[index].delay.rise;

        return history[launched < 0 ? 0 : launched / TICK_PS] >> index & 1;
    }
    for (int i = 0; i < GATE_INPUTS && node->inputs[i].node != NO_NODE; i++)
        row |= (unsigned)level_at(cones, history, node->inputs[i].node,
                                  time - node->inputs[i].delay.rise)
               << i;
    return node->kind == NODE_PAD ? row : node->table >> row & 1;
}

Test(route_events, sleeping_changes_no_edge)
{
    static const uint16_t tables[] = {AND, AND, OR, XOR};
    uint64_t seed = 1, history[TICKS] = {0};
    int skipped = 0, edges = 0;

    for (int round = 0; round < 60; round++) {
        struct cones cones = {0};
        glitch_list glitches = {0};

        for (int i = 0; i < SOURCES; i++)
            add_source(&cones, "source", TICK_PS * (lcd_ps)(next_random(&seed) % 4));
        for (size_t i = SOURCES; i < SOURCES + GATES; i++) {
            const uint64_t dice = next_random(&seed);

            add_gate(&cones, tables[dice % 4], from(i - 1, TICK_PS * (lcd_ps)(dice / 4 % 4)),
                     from(dice / 64 % i, TICK_PS * (lcd_ps)(dice / 16 % 4)));
        }
        add_pad(&cones, (struct edge_delays){TICK_PS, TICK_PS});

        struct event_simulation *events = events_start(&cones, history, &glitches);

        for (lcd_ps tick = 1; tick < TICKS; tick++) {
            const uint64_t before = events_pins(events).level;

            history[tick] = history[tick - 1];
            for (int i = 0; i < SOURCES; i++)
                history[tick] ^= (uint64_t)(next_random(&seed) % (3U << 2 * i) == 0) << i;
            if (events_skip(events, tick * TICK_PS, &history[tick]))
                skipped++;
            else
                events_take(events, tick * TICK_PS, &history[tick]);
            edges += events_pins(events).level != before;
            if (events_pins(events).level !=
                level_at(&cones, history, SOURCES + GATES, tick * TICK_PS))
                cr_assert_fail("round %d differs at tick %d", round, (int)tick);
        }
    }
    cr_assert(skipped > 10000 && edges > 1000, "%d skipped, %d edges", skipped, edges);
}
