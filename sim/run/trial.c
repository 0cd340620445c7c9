#include "run/trial.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "base/units.h"
#include "run/stop_rule.h"

/* The engine returns this often, to show that it is alive. */
enum { CLOCKS_PER_SLICE = 8192 };

typedef struct {
    const plan *run;
    const engine *simulator;
    session *on;
    simulation *sim;
    design_log log;
    driver hand;
    stop_rule rule;
    lcd_ps now, module_due, slice;
    lcd_pins master, module; /* as at the last step */
    lcd_pins ahead;          /* what is on the bus, which may be the module's next drive */
    bool memory_changed;
    bool pull_moved; /* the module's drive hides the master's, so a change of it needs a new look */
    ram_compare *mirrored;
    uint8_t *memory_seen;
    size_t memory_size;
    uint64_t failures_seen, work_in_reset;
} running;

static lcd_pins master_pins(const running *it)
{
    const taps *seen = &it->sim->at.seen;
    const uint32_t shared = it->ahead.driven & (uint32_t)it->run->rig.driven_taps;
    const uint32_t merged = it->simulator->merges_drivers ? shared : 0;
    const uint32_t fought = merged & (uint32_t)seen->unknown;
    const uint32_t unknown = (uint32_t)seen->unknown & ~fought;
    const uint32_t level =
        (((uint32_t)seen->level ^ it->run->inverted_pins) & ~fought) | (fought & ~it->ahead.level);
    /* An open-drain line shows the master only where it differs from what the module alone gives.
     */
    const uint32_t released =
        (uint32_t)it->run->rig.open_drain_taps & (level ^ (shared & ~it->ahead.level)) & ~unknown;
    const uint32_t driven =
        it->run->wired_pins & ~(uint32_t)seen->floating & ~released & ~(merged & ~fought);

    return (lcd_pins){level & driven & ~unknown, driven, unknown & driven};
}

static bool same_pins(lcd_pins a, lcd_pins b)
{
    return a.level == b.level && a.driven == b.driven && a.unknown == b.unknown;
}

static void drive(running *it, lcd_pins module)
{
    if (it->run->rig.driven_taps)
        it->simulator->drive(it->sim, module.driven,
                             (module.level ^ it->run->inverted_pins) & module.driven);
}

static void advance(running *it, lcd_ps until)
{
    it->simulator->advance(it->sim, until);
    it->memory_changed |= it->sim->at.memory_changed;
}

static void mirror_memory(running *it)
{
    for (size_t address = 0; address < it->memory_size; address++)
        if (it->memory_seen[address] != it->sim->memory[address] || it->now == 0)
            ram_compare_expect(it->mirrored, address,
                               it->memory_seen[address] = it->sim->memory[address], it->now);
    it->memory_changed = false;
}

static void watch_memory(running *it)
{
    const given *path = &it->run->rig.memory;
    const size_t ram_size = it->run->config.module->ram_size;

    if (!it->sim->memory) {
        const strings arrays = memory_paths(it->run->rig.dut);

        refuse_at(path->place, "%s has no array of bytes called '%s'\n  its arrays: %s%s",
                  it->run->rig.dut->top, path->text, listed(arrays),
                  contains(arrays, path->text) ? "\n  each word must have at most 8 bits"
                                               : did_you_mean(path->text, arrays));
    }
    it->memory_size = it->sim->memory_size < ram_size ? it->sim->memory_size : ram_size;
    it->memory_seen = pool_alloc(it->memory_size);
    it->mirrored = session_compare_ram(it->on, it->memory_size, path->text);
    it->memory_changed = true;
    if (it->sim->memory_size != ram_size)
        PUSH(it->on->judged.remarks,
             format("%s has %zu bytes and the display %zu, so only the first %zu were compared",
                    path->text, it->sim->memory_size, ram_size, it->memory_size));
}

static void note_failures(running *it)
{
    const lcd_ps first_at = it->log.first_failure_at;

    /* A simulator in another process may be ahead of us. */
    for (; it->failures_seen < it->log.failures && first_at <= it->now; it->failures_seen++)
        lcd_add_finding(it->on->checker, "run.design_failed",
                        it->failures_seen == 0 && first_at >= 0 ? first_at : it->now,
                        it->log.first_failure, NULL, NULL);
}

/* The inputs move, then the checker sees the pins, then the module answers. */
static void take_instant(running *it, bool first)
{
    it->now = our_progress->now = it->sim->at.now;
    if (it->now >= it->hand.due && !it->sim->at.halted) {
        if (it->now <= it->hand.release)
            it->work_in_reset = it->on->state->transfers - it->on->state->status_reads;
        driver_act(&it->hand, it->now);
        it->simulator->set_inputs(it->sim, it->hand.inputs);
        advance(it, it->now + 1);
    }
    if (it->memory_changed)
        mirror_memory(it);

    const lcd_pins master = master_pins(it);

    if (first || it->now >= it->module_due || !same_pins(master, it->master)) {
        const lcd_pins module = session_step(it->on, it->now, it->master = master);

        it->pull_moved = !same_pins(module, it->module) &&
                         (it->run->rig.open_drain_taps || it->simulator->merges_drivers);
        if (first || !same_pins(module, it->module))
            drive(it, it->ahead = it->module = module);
        it->module_due = lcd_next_change(it->on->checker);
    }
    note_failures(it);
    driver_watch(&it->hand, it->sim->at.now, &it->sim->at.seen);
}

/* Data that is valid at the very instant of a clock edge is in time for it, so it goes on the bus
 * just ahead. A release comes just after, for the same reason. */
static void run_to_next_instant(running *it)
{
    const lcd_ps sim_now = it->sim->at.now;
    const lcd_ps until =
        earlier(earlier(it->hand.due, it->rule.due), earlier(it->module_due, sim_now + it->slice));

    if (it->pull_moved) {
        it->pull_moved = false;
        advance(it, sim_now + 1);
        return;
    }
    if (it->module_due != LCD_NEVER && until >= it->module_due - 2 && it->run->rig.driven_taps) {
        const lcd_pins next = lcd_next_drive(it->on->checker);

        if (sim_now < it->module_due - 2) {
            advance(it, it->module_due - 2);
            return;
        }
        if ((it->module.driven & ~next.driven) == 0 && !it->run->rig.open_drain_taps)
            drive(it, it->ahead = next);
    }
    advance(it, later(until, sim_now + 1));
}

static void add_closing_findings(running *it)
{
    const char *unspent = driver_unspent_text(&it->hand);

    note_failures(it);
    if (unspent && it->failures_seen == 0)
        lcd_add_finding(it->on->checker, "run.stimulus_unspent", it->now,
                        format("when the run ended, %s", unspent), NULL, NULL);
    if (same(it->on->judged.stop_reason, STOPPED_AT_CAP) && it->rule.last_change > it->now / 2)
        lcd_add_finding(it->on->checker, "run.unsettled", it->now,
                        format("the screen was still changing when the run was cut off, last at %s",
                               time_text(it->rule.last_change)),
                        NULL, NULL);
    if (design_log_close(&it->log))
        PUSH(it->on->judged.remarks, format("what the design printed is in %s",
                                            path_in(it->run->asked->out, "design.log")));
}

static lcd_ps slice_for(const harness *rig)
{
    lcd_ps slice = rig->clocks.count ? LCD_S : 100 * LCD_US;

    EACH (clock, rig->clocks)
        slice = earlier(slice, CLOCKS_PER_SLICE * (LCD_S / clock->hz));
    return slice;
}

static running *start(const plan *run, bool reset_high)
{
    static int trials;
    const char *folder = format("%s/trial%d", run->scratch, ++trials);
    running *it = NEW(running);
    lcd_config config = run->config;

    config.blank_is_error =
        !expects_a_screen(run->asked) && !run->stimulus.paints && !run->rig.memory.text;
    *it = (running){.run = run,
                    .simulator = run->simulator,
                    .on = session_open(run->asked, &config, folder),
                    .log = {.path = path_in(folder, "design.log"), .files = run->rig.dut->files},
                    .module_due = LCD_NEVER,
                    .slice = slice_for(&run->rig)};
    it->hand = driver_start(run, it->on->checker, reset_high);
    it->rule = stop_rule_start(it->on->checker, &it->hand, run->asked->time);
    if (run->stimulus.paints)
        it->hand.painted = session_compare_ram(it->on, config.module->ram_size, NULL);
    it->sim =
        it->simulator->start(&(simulation_setup){run->asked, &run->rig, it->hand.inputs, &it->log,
                                                 path_in(folder, DESIGN_DUMP_NAME), run->scratch});
    if (run->rig.memory.text)
        watch_memory(it);
    return it;
}

trial run_trial(const plan *run, bool reset_high)
{
    running *it = start(run, reset_high);
    const lcd_state *state = it->on->state;

    take_instant(it, true);
    while (!it->sim->at.halted && !stop_rule_ends(&it->rule, it->now)) {
        run_to_next_instant(it);
        take_instant(it, false);
    }

    const char *reason = it->sim->at.halted ? "finished" : it->rule.reason;

    it->simulator->stop(it->sim);
    session_finish(it->on, it->now, reason);
    add_closing_findings(it);
    return (trial){it->on, reset_high, state->transfers - state->status_reads - it->work_in_reset};
}

void describe_trial(const plan *run, const trial *done)
{
    const reset_input *reset = &run->reset;
    result *judged = &done->on->judged;
    strings clocks = {0};

    EACH (clock, run->rig.clocks)
        PUSH(clocks, format("%s %s", bit_name(clock->bit), rate_text(clock->hz)));
    judged->subject = run->rig.dut->top;
    judged->engine = run->simulator->title;
    judged->drive = clocks.count ? joined(clocks, ", ") : NULL;
    EACH (made, run->guessed)
        PUSH(judged->guessed, *made);
    if (reset->bit.of && (reset->port_guessed || reset->certainty != LEVEL_GIVEN)) {
        const char *level = done->reset_high ? "high" : "low";

        PUSH(judged->guessed,
             (guess){"reset", format("%s, active %s", bit_name(reset->bit), level),
                     ARGUMENTS("--reset", format("%s:%s", bit_name(reset->bit), level))});
    }
}
