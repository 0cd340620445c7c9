#include "route/routed_engine.h"

#include <string.h>

#include "base/refuse.h"
#include "base/units.h"
#include "route/core_design.h"
#include "route/events.h"

struct whole_build {
    struct routed_build routed;
    struct cones cones;
    const struct engine *core_engine;
    const struct build *core_build;
    lcd_ps input_lag;   /* of what the module drives */
    uint64_t pulled_up; /* the probes whose pad has a resistor, and that the module never drives */
};

/* What the module drives, on its way to the registers. */
struct module_drive {
    lcd_ps due;
    uint64_t enable, level;
};

enum { MAX_DRIVES_ON_THE_WAY = 8 };

struct routed_simulation {
    struct simulation common;
    const struct whole_build *build;
    const struct engine *core_engine;
    struct simulation *core; /* it is never ahead of this one */
    struct event_simulation *events;
    uint64_t *sources;
    uint32_t *inputs;
    size_t outer_words;
    uint64_t module_drives, module_pulls_low;
    struct module_drive on_the_way[MAX_DRIVES_ON_THE_WAY]; /* the oldest first */
    size_t drives_on_the_way;
};

static void read_sources(struct routed_simulation *sim)
{
    const struct simulation *core = sim->core;
    const size_t count = sim->build->cones.sources.count;

    sim->sources[0] = core->sample.levels.level & ~core->sample.levels.unknown;
    for (size_t bit = PROBE_COUNT; bit < count; bit += 8) {
        const uint64_t byte = core->memory[(bit - PROBE_COUNT) / 8];

        sim->sources[bit / 64] = (bit % 64 ? sim->sources[bit / 64] : 0) | byte << bit % 64;
    }
}

/* As under any engine, the probe of an open-drain pin shows the whole line. Returns whether the
 * probes have changed. */
static bool show_pins(struct routed_simulation *sim)
{
    const struct probe_levels pins = events_pins(sim->events);
    const uint64_t pulled = pins.floating & (sim->build->routed.common.harness->open_drain_probes |
                                             sim->build->pulled_up);
    const struct probe_levels before = sim->common.sample.levels;
    const struct probe_levels levels = {pins.level | (pulled & ~sim->module_pulls_low),
                                        pins.floating & ~pulled, 0};

    sim->common.sample.levels = levels;
    return levels.level != before.level || levels.floating != before.floating;
}

static bool skip_instant(void *context, int64_t now, uint64_t level, uint64_t floating)
{
    struct routed_simulation *sim = context;

    (void)floating;
    sim->sources[0] = level;
    return events_skip(sim->events, now, sim->sources);
}

static struct simulation *start(const struct simulation_setup *setup)
{
    struct whole_build *build = (struct whole_build *)setup->build;
    struct routed_simulation *sim = NEW(struct routed_simulation);
    const size_t words = harness_input_words(setup->build->harness);

    *sim = (struct routed_simulation){
        .build = build,
        .core_engine = build->core_engine,
        .sources = pool_alloc((build->cones.sources.count / 64 + 1) * sizeof *sim->sources),
        .inputs = pool_alloc((words + DRIVE_WORDS) * sizeof *sim->inputs),
        .outer_words = words};
    memcpy(sim->inputs, setup->inputs, words * sizeof *sim->inputs);
    sim->core = sim->core_engine->start(
        &(struct simulation_setup){build->core_build, sim->inputs, setup->log, NULL});
    if (build->cones.sources.count > PROBE_COUNT + 8 * sim->core->memory_size)
        refuse("%s does not show all the registers behind the pins\n  try the other --sim",
               sim->core_engine->title);
    sim->core->stream = (struct probe_stream){sim, skip_instant, NULL};
    read_sources(sim);
    build->routed.glitches = (glitch_list){0};
    sim->events = events_start(&build->cones, sim->sources, &build->routed.glitches);
    sim->common.sample.now = sim->core->sample.now;
    show_pins(sim);
    return &sim->common;
}

static void set_inputs(struct simulation *common, const uint32_t *inputs)
{
    struct routed_simulation *sim = (struct routed_simulation *)common;

    memcpy(sim->inputs, inputs, sim->outer_words * sizeof *inputs);
    sim->core_engine->set_inputs(sim->core, sim->inputs);
}

static void deliver_oldest_drive(struct routed_simulation *sim)
{
    const struct module_drive *oldest = &sim->on_the_way[0];
    uint32_t *words = sim->inputs + sim->outer_words;

    for (int half = 0; half < 2; half++) {
        words[DRIVE_ENABLE_WORD + half] = (uint32_t)(oldest->enable >> 32 * half);
        words[DRIVE_LEVEL_WORD + half] = (uint32_t)(oldest->level >> 32 * half);
    }
    sim->core_engine->set_inputs(sim->core, sim->inputs);
    memmove(sim->on_the_way, sim->on_the_way + 1, --sim->drives_on_the_way * sizeof *oldest);
}

/* Returns when the next is due. */
static lcd_ps deliver_due_drives(struct routed_simulation *sim)
{
    while (sim->drives_on_the_way > 0 && sim->on_the_way[0].due <= sim->core->sample.now)
        deliver_oldest_drive(sim);
    return sim->drives_on_the_way > 0 ? sim->on_the_way[0].due : LCD_NEVER;
}

/* Read data comes by the slowest way to any register, and goes at once. So a design that samples it
 * too early or too late reads wrongly here, as it may on the board. */
static void drive(struct simulation *common, uint64_t enable, uint64_t level)
{
    struct routed_simulation *sim = (struct routed_simulation *)common;
    const uint64_t released =
        sim->module_drives & ~enable & ~sim->build->routed.common.harness->open_drain_probes;

    if (sim->drives_on_the_way == MAX_DRIVES_ON_THE_WAY)
        deliver_oldest_drive(sim);
    sim->on_the_way[sim->drives_on_the_way++] = (struct module_drive){
        common->sample.now + (released ? 0 : sim->build->input_lag), enable, level};
    sim->module_drives = enable;
    sim->module_pulls_low = enable & ~level;
}

/* The module may answer a pin's change, so the netlist must not run past one. */
static void advance(struct simulation *common, lcd_ps until)
{
    struct routed_simulation *sim = (struct routed_simulation *)common;
    const struct sample *core = &sim->core->sample;

    do {
        const lcd_ps due = earlier(deliver_due_drives(sim), events_horizon(sim->events));

        sim->core_engine->advance(sim->core, earlier(until, due));
        read_sources(sim);
        events_take(sim->events, core->now, sim->sources);
    } while (!show_pins(sim) && core->now < until && !core->halted);
    common->sample.now = core->now;
    common->sample.halted = core->halted;
    common->sample.repeat = core->repeat;
}

static void stop(struct simulation *common)
{
    struct routed_simulation *sim = (struct routed_simulation *)common;

    sim->core_engine->stop(sim->core);
}

static void watch_state(struct simulation *common)
{
    struct routed_simulation *sim = (struct routed_simulation *)common;

    sim->core_engine->watch_state(sim->core);
    common->sample.repeat = sim->core->sample.repeat;
}

static double effort(const struct simulation *common)
{
    const struct routed_simulation *sim = (const struct routed_simulation *)common;

    return sim->core_engine->effort(sim->core);
}

static const struct netlist_pin *needed_port(const struct netlist *netlist, struct net_bit bit)
{
    const struct netlist_pin *port = port_in_netlist(netlist, bit);

    if (bit.net && !port)
        refuse_at(netlist->path,
                  "the netlist has no port %s, which the design has\n"
                  "  give a netlist that was made from these sources, with the same top",
                  bit_name(bit));
    return port;
}

struct routed_build *build_routed(const struct routed_design *design, const struct job *job,
                                  const struct harness *harness, const char *scratch)
{
    const bool is_on_icarus = job->engine.text && same(job->engine.text, icarus_engine.name);
    const struct engine *core_engine = is_on_icarus ? &icarus_engine : &verilator_engine;
    const struct netlist_pin *ports[PROBE_COUNT];
    struct whole_build *build = NEW(struct whole_build);

    build->routed.common = (struct build){job, harness, scratch};
    for (int probe = 0; probe < PROBE_COUNT; probe++) {
        ports[probe] = needed_port(design->netlist, harness->probed[probe]);

        const struct netlist_cell *pad =
            ports[probe] ? pad_on(design->netlist, ports[probe]) : NULL;

        if (pad && pad_type_of(pad).has_pull_up)
            build->pulled_up |= UINT64_C(1) << probe & ~harness->driven_probes;
    }
    /* An input that the netlist lacks would otherwise stay low without a word. */
    EACH (clock, harness->clocks)
        needed_port(design->netlist, clock->bit);
    EACH (input, harness->inputs)
        needed_port(design->netlist, *input);
    build->routed.engine = (struct engine){.name = core_engine->name,
                                           .title = core_engine->title,
                                           .start = start,
                                           .set_inputs = set_inputs,
                                           .drive = drive,
                                           .advance = advance,
                                           .stop = stop,
                                           .watch_state = watch_state,
                                           .effort = core_engine->effort ? effort : NULL,
                                           .spare_clocks = core_engine->spare_clocks};
    build->cones = cones_behind(design, ports);
    build->input_lag = input_lag(design, ports, harness->driven_probes);
    build->core_engine = core_engine;
    build->core_build =
        build_core_design(core_engine, design->netlist, &build->cones, &build->routed.common);
    return &build->routed;
}
