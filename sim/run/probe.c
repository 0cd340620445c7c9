#include "run/probe.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "base/units.h"
#include "run/driver.h"
#include "run/probe_search.h"
#include "wiring/names.h"

/* The record is searched at each doubling of the time. Real designs may wait a second to start. */
static const lcd_ps FIRST_LOOK = 40 * LCD_MS, LAST_LOOK = 1280 * LCD_MS, SLICE = 100 * LCD_US;
enum { MOST_ROUNDS = 3, NOISY_CHANGES = MOST_CHANGES / 64, NARROW = 8, PRIORITIES = 3 };

typedef struct {
    const plan *own;
    plan run; /* the same, tapped on the design's outputs */
    int tap_of[MOST_PROBED];
    net_bits noisy; /* left out, since they filled the record */
    probe_record *record;
    probe_wiring found;
} probe;

/* For a design with more outputs than there are taps. */
static int priority_of(const net *port)
{
    return take_apart(port->name).names_display ? 0 : net_width(port) <= NARROW ? 1 : 2;
}

static net_bits bits_to_watch(const probe *it)
{
    net_bits bits = {0};

    for (int priority = 0; priority < PRIORITIES; priority++)
        EACH (port, it->run.rig.dut->ports) {
            if (port->direction == NET_INPUT || priority_of(port) != priority)
                continue;
            for (int offset = 0; offset < net_width(port) && offset < MOST_PROBED; offset++) {
                const net_bit bit = {port, offset};
                bool is_noisy = false;

                EACH (noisy, it->noisy)
                    is_noisy |= same_bit(*noisy, bit);
                if (!is_noisy)
                    PUSH(bits, bit);
            }
        }
    return bits;
}

static void tap_outputs(probe *it)
{
    harness *rig = &it->run.rig;
    const net_bits wanted = bits_to_watch(it);
    net_bits *bits = &it->record->bits;
    uint64_t kept = 0;

    EACH (step, it->run.stimulus.steps)
        kept |= step->ready_tap;
    *bits = (net_bits){0};
    rig->driven_taps = rig->open_drain_taps = 0;
    rig->traced_for = 0;
    rig->memory = (given){0};
    for (int tap = 0; tap < TAP_COUNT; tap++) {
        if (kept >> tap & 1)
            continue;
        rig->tapped[tap] = bits->count < wanted.count ? wanted.at[bits->count] : (net_bit){0};
        if (!rig->tapped[tap].of)
            continue;
        if (it->run.config.bus == LCD_BUS_I2C && rig->tapped[tap].of->direction == NET_INOUT)
            rig->open_drain_taps |= UINT64_C(1) << tap;
        it->tap_of[bits->count] = tap;
        PUSH(*bits, rig->tapped[tap]);
    }
}

static void note_levels(probe *it, const moment *at)
{
    probe_record *record = it->record;
    const uint64_t pulled_up = it->run.config.bus == LCD_BUS_I2C ? at->seen.floating : 0;
    const uint64_t high = (at->seen.level & ~at->seen.floating & ~at->seen.unknown) | pulled_up;
    uint64_t levels = 0;

    for (size_t bit = 0; bit < record->bits.count; bit++)
        levels |= (high >> it->tap_of[bit] & 1) << bit;
    if (record->count == 0 || levels != record->changes[record->count - 1].levels)
        record->changes[record->count++] = (probe_change){at->now, levels};
}

static void record_until(probe *it, simulation *sim, driver *hand, lcd_ps end)
{
    const engine *simulator = it->run.simulator;

    while (sim->at.now < end && !sim->at.halted && it->record->count < MOST_CHANGES) {
        const lcd_ps now = our_progress->now = sim->at.now;
        const bool acts = now >= hand->due;

        if (acts) {
            driver_act(hand, now);
            simulator->set_inputs(sim, hand->inputs);
        }
        simulator->advance(sim, acts ? now + 1 : earlier(hand->due, now + SLICE));
        note_levels(it, &sim->at);
        driver_watch(hand, sim->at.now, &sim->at.seen);
    }
}

static void destroy_checker(void *checker)
{
    lcd_destroy(checker);
}

/* A guess must not take longer than the run, nor minutes on a slow simulator. */
static lcd_ps last_look(const plan *run)
{
    const lcd_ps affordable = run->simulator == &verilator_engine ? LAST_LOOK : 4 * FIRST_LOOK;

    return run->asked->time ? earlier(affordable, later(run->asked->time, FIRST_LOOK)) : affordable;
}

static void watch_design(probe *it, bool reset_high)
{
    const plan *run = &it->run;
    design_log *log = NEW(design_log);
    lcd_checker *checker;

    if (lcd_create(&run->asked->config, &checker) != LCD_OK)
        return;
    pool_defer(destroy_checker, checker);
    *log = (design_log){.path = path_in(run->scratch, "probe.log"), .files = run->rig.dut->files};

    driver hand = driver_start(run, checker, reset_high);

    if (run->stimulus.paints)
        hand.painted = ram_compare_open(run->asked, checker, run->config.module->ram_size, NULL);

    simulation *sim = run->simulator->start(&(simulation_setup){
        run->asked, &run->rig, hand.inputs, log, path_in(run->scratch, "probe.vcd"), run->scratch});
    size_t searched = 0;

    it->record->count = 0;
    note_levels(it, &sim->at);
    for (lcd_ps end = FIRST_LOOK; end <= last_look(run) && !it->found.sense; end *= 2) {
        record_until(it, sim, &hand, end);
        if (it->record->count > searched)
            it->found = search_wirings(&run->asked->config, it->record);
        searched = it->record->count;
    }
    run->simulator->stop(sim);
    design_log_close(log);
}

/* A clock or a counter on an output can fill the record before the first strobe. */
static bool leave_out_noise(probe *it)
{
    const probe_record *record = it->record;
    const size_t known = it->noisy.count;

    for (size_t bit = 0; bit < record->bits.count && record->count == MOST_CHANGES; bit++) {
        size_t changes = 0;

        for (size_t i = 1; i < record->count; i++)
            changes += (record->changes[i].levels ^ record->changes[i - 1].levels) >> bit & 1;
        if (changes > NOISY_CHANGES)
            PUSH(it->noisy, record->bits.at[bit]);
    }
    return it->noisy.count > known;
}

static void run_probe(void *context)
{
    probe *it = context;
    const reset_input *reset = &it->run.reset;

    for (int round = 0; round < MOST_ROUNDS; round++) {
        tap_outputs(it);
        if (it->record->bits.count < 2)
            return;
        watch_design(it, reset->active_high);

        const bool was_noisy = !it->found.sense && leave_out_noise(it);

        if (!it->found.sense && reset->bit.of && reset->certainty != LEVEL_GIVEN)
            watch_design(it, !reset->active_high);
        if (it->found.sense || !(leave_out_noise(it) || was_noisy))
            return;
    }
}

static bool differs_from_plan(const probe *it)
{
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++)
        if (it->found.bit_of[pin] != NO_BIT &&
            !same_bit(it->record->bits.at[it->found.bit_of[pin]], it->own->rig.tapped[pin]))
            return true;
    return false;
}

static const char *proposal(const probe *it)
{
    const lcd_config *config = &it->run.config;
    const lcd_port *port;
    strings flags = {0};

    for (size_t i = 0; (port = lcd_port_at(config->module, config->bus, i)); i++) {
        net_bits bits = {0};

        for (int pin = (int)port->first; pin < (int)port->first + port->width; pin++)
            if (it->found.bit_of[pin] != NO_BIT)
                PUSH(bits, it->record->bits.at[it->found.bit_of[pin]]);
        if (bits.count > 0)
            ADD(flags, "--pin",
                format("%s=%s%s", port->name, it->found.inverted & LCD_BIT(port->first) ? "!" : "",
                       bits_text(bits, true)));
    }
    return format("in a short run, the outputs behaved like these pins%s: %s",
                  it->found.bit_of[LCD_CS2] == NO_BIT ? ""
                                                      : " (the selects may be in either order)",
                  shell_words(flags));
}

const char *propose_pins(const plan *run)
{
    probe *it = NEW(probe);

    *it = (probe){.own = run, .run = *run, .record = NEW(probe_record)};

    const char *refusal = attempt(run_probe, it);
    const char *excuse = refusal ? engine_excuse() : NULL;

    if (excuse)
        engine_cannot(excuse, strstr(refusal, "error: ") + strlen("error: "));
    return !refusal && it->found.sense && differs_from_plan(it) ? proposal(it) : NULL;
}
