#include "route/slow_edges.h"

#include "base/units.h"

/* Pulses last 1 ns or more, so few changes can be waiting. Past this, they share an instant. */
enum { MOST_WAITING = 64 };

struct waiting_change {
    lcd_ps due;
    struct probe_levels levels;
    uint64_t moved; /* the probes that differ from the change before */
};

struct slow_simulation {
    struct simulation common;
    const struct engine *engine;
    struct simulation *inner;
    struct probe_levels latest;
    struct waiting_change ring[MOST_WAITING];
    size_t first, count;
};

static struct slow_simulation *slow(struct simulation *common)
{
    return (struct slow_simulation *)common;
}

static struct simulation *start(const struct simulation_setup *setup)
{
    const struct slow_edge_build *build = (const struct slow_edge_build *)setup->build;
    struct slow_simulation *sim = NEW(struct slow_simulation);
    struct simulation_setup inner_setup = *setup;

    inner_setup.build = build->inner_build;
    sim->engine = build->inner_engine;
    sim->inner = sim->engine->start(&inner_setup);
    sim->common.sample = sim->inner->sample;
    sim->latest = sim->inner->sample.levels;
    return &sim->common;
}

static void take_change(struct slow_simulation *sim)
{
    const struct sample *sample = &sim->inner->sample;
    const uint64_t moved = (sample->levels.level ^ sim->latest.level) |
                           (sample->levels.floating ^ sim->latest.floating) |
                           (sample->levels.unknown ^ sim->latest.unknown);
    struct waiting_change *last =
        sim->count ? &sim->ring[(sim->first + sim->count - 1) % MOST_WAITING] : NULL;

    if (!moved)
        return;
    sim->latest = sample->levels;
    /* A pin's second edge ends a pulse, which must keep its width. */
    if (last && (!(last->moved & moved) || sim->count == MOST_WAITING))
        *last = (struct waiting_change){last->due, sample->levels, last->moved | moved};
    else
        sim->ring[(sim->first + sim->count++) % MOST_WAITING] =
            (struct waiting_change){sample->now + SAME_EDGE, sample->levels, moved};
}

static void advance(struct simulation *common, lcd_ps until)
{
    struct slow_simulation *sim = slow(common);
    const struct waiting_change *next = &sim->ring[sim->first];
    const struct sample *sample = &sim->inner->sample;
    struct probe_levels shown = common->sample.levels;
    bool is_due;

    do {
        sim->engine->advance(sim->inner, sim->count ? earlier(until, next->due) : until);
        take_change(sim);
        is_due = sim->count && next->due <= sample->now;
    } while (!is_due && sample->now < until && !sample->halted);
    if (is_due) {
        shown = next->levels;
        sim->first = (sim->first + 1) % MOST_WAITING;
        sim->count--;
    }
    common->sample = *sample;
    common->sample.levels = shown;
}

static void set_inputs(struct simulation *common, const uint32_t *inputs)
{
    slow(common)->engine->set_inputs(slow(common)->inner, inputs);
}

static void drive(struct simulation *common, uint64_t enable, uint64_t level)
{
    slow(common)->engine->drive(slow(common)->inner, enable, level);
}

static void stop(struct simulation *common)
{
    slow(common)->engine->stop(slow(common)->inner);
}

static void watch_state(struct simulation *common)
{
    slow(common)->engine->watch_state(slow(common)->inner);
    common->sample.repeat = slow(common)->inner->sample.repeat;
}

static const char *moving_register(struct simulation *common)
{
    return slow(common)->engine->moving_register(slow(common)->inner);
}

static double effort(const struct simulation *common)
{
    const struct slow_simulation *sim = (const struct slow_simulation *)common;

    return sim->engine->effort(sim->inner);
}

struct slow_edge_build *with_slow_edges(const struct engine *engine, const struct build *build)
{
    struct slow_edge_build *wrapper = NEW(struct slow_edge_build);

    *wrapper = (struct slow_edge_build){*build, *engine, engine, build};
    wrapper->engine.start = start;
    wrapper->engine.advance = advance;
    wrapper->engine.set_inputs = set_inputs;
    wrapper->engine.drive = drive;
    wrapper->engine.stop = stop;
    wrapper->engine.watch_state = engine->watch_state ? watch_state : NULL;
    wrapper->engine.moving_register = engine->moving_register ? moving_register : NULL;
    wrapper->engine.effort = engine->effort ? effort : NULL;
    return wrapper;
}
