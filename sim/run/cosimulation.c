#include "run/cosimulation.h"

#include "base/files.h"
#include "base/pins.h"
#include "base/progress.h"
#include "base/units.h"
#include "report/recorder.h"
#include "report/report.h"
#include "run/ending.h"
#include "run/memory_mirror.h"
#include "run/run_ahead.h"
#include "run/snapshots.h"
#include "run/undriven_pins.h"
#include "session/quiet_steps.h"

/* The engine returns this often, to show that it is alive. */
enum { CLOCKS_PER_SLICE = 8192 };
/* A shorter stretch is not worth a thread. */
enum { MIN_SLICES_AHEAD = 64 };

/* The stop rule must learn of the first strobe after a silence. One that is shorter than this
 * decides nothing. */
static const lcd_ps NOTABLE_SILENCE = LCD_MS;

/* What the end of a run depends on, beside the time. */
struct milestone {
    uint64_t transfers, revision;
    lcd_ps last_strobe;
    bool has_found_repeat;
};

struct cosimulation {
    const struct plan *plan;
    const struct engine *engine;
    struct session *session;
    struct simulation *simulation;
    struct design_log log;
    struct driver driver;
    struct ending ending;
    struct memory_mirror mirror;
    struct snapshots *snapshots;

    lcd_ps now, slice;
    lcd_ps module_due;       /* when the module's pins next change unprompted */
    lcd_pins master, module; /* as at the checker's last step */
    lcd_pins module_on_bus;  /* what the design sees: `module`, or what will follow it in 2 ps */
    bool memory_changed;
    /* The module's drive has changed on lines where it hides the master's, so the master must be
     * sampled again once that change has taken effect. */
    bool must_resample;
    uint64_t failures_reported, work_in_reset;

    bool may_stream;
    bool has_few_strobes;                   /* few enough to return from the engine at each */
    lcd_pin_set pins_with_driver, inverted; /* as in the plan */
    lcd_pins grounded;               /* the pins that have none, and that the vendor's tool ties */
    const struct pin_step *streamed; /* the last step of this advance, or NULL */
    struct probe_queue *queue;       /* only on a video bus */
    struct milestone last_milestone; /* as it was when this advance began */

    /* These two are only for a caller that takes the instants itself. */
    struct probe_watch *watch;
    lcd_ps furthest_requested;
};

/* What the design alone puts on the module's pins. Two kinds of probe show the whole line instead,
 * and the module's own part must be taken out of them:
 *
 * - Under an engine that merges drivers, a line that the module drives is X if the design fights
 *   it, and the design's level is then the opposite one. Otherwise the design has let go.
 * - An open-drain line is released unless it differs from what the module and the pull-up give. */
static lcd_pins master_pins(const struct cosimulation *cosim)
{
    const struct plan *plan = cosim->plan;
    const struct probe_levels *levels = &cosim->simulation->sample.levels;
    const lcd_pins module = cosim->module_on_bus;
    const lcd_pin_set shared = module.driven & plan->harness.driven_probes;
    const lcd_pin_set merged = cosim->engine->merges_drivers ? shared : 0;
    const lcd_pin_set contended = merged & levels->unknown;
    const lcd_pin_set unknown = levels->unknown & ~contended;
    const lcd_pin_set level =
        ((levels->level ^ plan->inverted_pins) & ~contended) | (contended & ~module.level);
    const lcd_pin_set released =
        plan->harness.open_drain_probes & (level ^ (shared & ~module.level)) & ~unknown;
    const lcd_pin_set driven =
        plan->wired_pins & ~levels->floating & ~released & ~(merged & ~contended);

    return with_undriven_pins(plan,
                              (lcd_pins){level & driven & ~unknown, driven, unknown & driven});
}

static void put_on_bus(struct cosimulation *cosim, lcd_pins module)
{
    cosim->module_on_bus = module;
    if (cosim->plan->harness.driven_probes)
        cosim->engine->drive(cosim->simulation, module.driven,
                             (module.level ^ cosim->plan->inverted_pins) & module.driven);
}

static void advance(struct cosimulation *cosim, lcd_ps until)
{
    cosim->engine->advance(cosim->simulation, until);
    cosim->memory_changed |= cosim->simulation->sample.memory_changed;
}

static void report_design_failures(struct cosimulation *cosim)
{
    const lcd_ps logged_at = cosim->log.first_failure_at;
    const lcd_ps first_at =
        logged_at == WHEN_HALTED && cosim->simulation->sample.halted ? cosim->now : logged_at;

    /* A simulator in another process may have run ahead, and logged a failure that is still to
     * come for the checker. */
    for (; cosim->failures_reported < cosim->log.failures && first_at <= cosim->now;
         cosim->failures_reported++)
        lcd_add_finding(cosim->session->checker, "run.design_failed",
                        cosim->failures_reported == 0 && first_at >= 0 ? first_at : cosim->now,
                        cosim->log.first_failure, NULL, NULL);
}

static void move_inputs(struct cosimulation *cosim)
{
    if (cosim->now <= cosim->plan->reset_release)
        cosim->work_in_reset = work_done(cosim->session->state);
    driver_act(&cosim->driver, cosim->now);
    cosim->engine->set_inputs(cosim->simulation, cosim->driver.inputs);
    advance(cosim, cosim->now + 1);
}

static void toggle_own_input(struct cosimulation *cosim, size_t input)
{
    cosim->driver.inputs[input / 32] ^= UINT32_C(1) << input % 32;
    cosim->engine->set_inputs(cosim->simulation, cosim->driver.inputs);
}

static void request_snapshot(struct cosimulation *cosim)
{
    struct snapshots *snapshots = cosim->snapshots;

    snapshots->all.at[snapshots->requested_count++].master = cosim->master;
    toggle_own_input(cosim, cosim->plan->harness.snapshot_input);
}

/* Call it after each step of the checker. */
static void follow_module(struct cosimulation *cosim, const struct pin_step *step, bool is_first)
{
    const bool has_moved = changed_pins(step->module, cosim->module) != 0;

    cosim->master = step->master;
    cosim->module = step->module;
    cosim->module_due = lcd_next_change(cosim->session->checker);
    cosim->must_resample =
        has_moved && (cosim->plan->harness.open_drain_probes || cosim->engine->merges_drivers);
    if (is_first || has_moved)
        put_on_bus(cosim, step->module);
}

/* ---- Streaming ----
 *
 * A pin may change on every clock, and most such steps concern only the checker. So the engine
 * hands them to stream_step from inside its clock loop, and returns only for one that the module
 * answers, or that may bring the run's end nearer. */

static bool has_passed_milestone(const struct cosimulation *cosim)
{
    const lcd_state *state = cosim->session->state;
    const struct milestone *last_milestone = &cosim->last_milestone;

    if (cosim->ending.stop_rule.fixed_end)
        return false;
    if (cosim->has_few_strobes && (state->last_strobe != last_milestone->last_strobe ||
                                   cosim->streamed->time - state->last_strobe > NOTABLE_SILENCE))
        return true;
    return state->transfers != last_milestone->transfers ||
           state->revision != last_milestone->revision ||
           state->last_strobe - last_milestone->last_strobe > NOTABLE_SILENCE ||
           cosim->simulation->sample.repeat.is_found != last_milestone->has_found_repeat;
}

static bool has_answered(const struct cosimulation *cosim)
{
    return changed_pins(cosim->streamed->module, cosim->module) ||
           lcd_next_change(cosim->session->checker) != cosim->module_due;
}

/* An engine that streams has no X, and its probes show the design alone. So this needs little of
 * what master_pins does. */
static inline lcd_pins streamed_pins(const struct cosimulation *cosim, uint64_t probed_level,
                                     uint64_t floating)
{
    const lcd_pin_set shown = cosim->pins_with_driver & ~floating;
    const lcd_pin_set driven = shown | cosim->grounded.driven;
    const lcd_pin_set level = ((probed_level ^ cosim->inverted) & shown) | cosim->grounded.level;

    return (lcd_pins){level, driven, 0};
}

static bool stream_step(void *context, int64_t now, uint64_t probed_level, uint64_t floating)
{
    struct cosimulation *cosim = context;
    const lcd_pins master = streamed_pins(cosim, probed_level, floating);

    if (master.level == cosim->master.level && master.driven == cosim->master.driven)
        return true;
    cosim->master.level = master.level;
    cosim->master.driven = master.driven;
    cosim->streamed = session_take_step(cosim->session, now, master);
    return !(cosim->session->may_answer && has_answered(cosim)) && !has_passed_milestone(cosim);
}

/* A panel never answers, so the design may run ahead of the checker by a queue of steps. The
 * ending then hears of a line that much later. */
static void take_video_steps(struct cosimulation *cosim, const struct probe_queue *queue)
{
    const lcd_pin_set driven = streamed_pins(cosim, 0, queue->floating).driven;
    lcd_level_change changes[PROBE_QUEUE_SIZE];
    lcd_pin_set level = cosim->master.level;
    size_t count = 0;

    for (size_t i = 0; i < queue->count; i++) {
        changes[count].now = queue->at[i].now;
        changes[count].level = streamed_pins(cosim, queue->at[i].level, queue->floating).level;

        const bool has_moved = changes[count].level != level;

        level = changes[count].level;
        count += has_moved;
    }
    for (size_t i = 0; i < count; i++) {
        i += session_take_quiet_steps(cosim->session, changes + i, count - 1 - i, driven);
        cosim->master = (lcd_pins){changes[i].level, driven, 0};
        cosim->streamed = session_take_step(cosim->session, changes[i].now, cosim->master);
    }
}

static void empty_queue(struct cosimulation *cosim)
{
    take_video_steps(cosim, cosim->queue);
    cosim->queue->count = 0;
}

static bool stream_after_queue(void *context, int64_t now, uint64_t probed_level, uint64_t floating)
{
    struct cosimulation *cosim = context;

    empty_queue(cosim);
    cosim->queue->floating = floating;
    return stream_step(cosim, now, probed_level, floating) && !has_passed_milestone(cosim);
}

static void show_probes(struct probe_watch *watch, lcd_ps now, uint64_t level)
{
    const uint64_t moved = (level ^ watch->level) & watch->probes;

    watch->level = level;
    if (moved)
        watch->changed(watch->context, now, moved, level);
}

static void show_queued_probes(const struct cosimulation *cosim)
{
    for (size_t i = 0; cosim->watch && cosim->queue && i < cosim->queue->count; i++)
        show_probes(cosim->watch, cosim->queue->at[i].now, cosim->queue->at[i].level);
}

static bool stream_watched(void *context, int64_t now, uint64_t probed_level, uint64_t floating)
{
    const struct cosimulation *cosim = context;

    show_queued_probes(cosim);
    show_probes(cosim->watch, now, probed_level);
    return (cosim->queue ? stream_after_queue : stream_step)(context, now, probed_level, floating);
}

static void advance_streaming(struct cosimulation *cosim, lcd_ps until)
{
    const lcd_state *state = cosim->session->state;
    struct simulation *simulation = cosim->simulation;

    cosim->last_milestone = (struct milestone){
        state->transfers, state->revision, state->last_strobe, simulation->sample.repeat.is_found};
    cosim->streamed = NULL;
    simulation->stream = (struct probe_stream){cosim, stream_step, NULL};
    if (cosim->queue) {
        cosim->queue->floating = simulation->sample.levels.floating;
        simulation->stream = (struct probe_stream){cosim, stream_after_queue, cosim->queue};
    }
    if (cosim->watch)
        simulation->stream.take = stream_watched;
    advance(cosim, until);
    simulation->stream = (struct probe_stream){0};
    show_queued_probes(cosim);
    if (cosim->queue)
        empty_queue(cosim);
    if (cosim->streamed)
        follow_module(cosim, cosim->streamed, false);
}

/* ---- Running ahead ---- */

/* The module may still change its own pins, though the design is not wired to see that. */
static void take_module_steps(struct cosimulation *cosim, lcd_ps before)
{
    while (cosim->module_due < before)
        follow_module(cosim, session_take_step(cosim->session, cosim->module_due, cosim->master),
                      false);
}

static void take_past_instants(void *context, const struct probe_queue *instants)
{
    struct cosimulation *cosim = context;
    /* The first has a step to itself, since other probes may float than before it. */
    const size_t one_by_one = cosim->queue && instants->count > 0 ? 1 : instants->count;

    for (size_t i = 0; i < one_by_one; i++) {
        const struct probe_change *change = &instants->at[i];

        take_module_steps(cosim, change->now);
        if (!stream_step(cosim, change->now, change->level, instants->floating))
            follow_module(cosim, cosim->streamed, false);
    }
    if (cosim->queue)
        take_video_steps(cosim, instants);
}

static bool is_design_independent(const struct cosimulation *cosim)
{
    const struct harness *harness = &cosim->plan->harness;

    return cosim->may_stream && !harness->driven_probes && !harness->memory.text &&
           !harness->traced_for && cosim->ending.stop_rule.fixed_end &&
           !cosim->ending.is_budgeted && !cosim->plan->job->is_module_open &&
           cosim->engine->may_change_thread && cosim->engine->may_change_thread(cosim->simulation);
}

/* Runs the design on a second thread, up to the next instant that needs this one. Returns false,
 * with nothing done, if that stretch is too short or a step is watching the glass. */
static bool runs_ahead(struct cosimulation *cosim)
{
    const lcd_ps until =
        earlier(earlier(cosim->driver.due, snapshot_due(cosim->snapshots)), cosim->ending.due);

    if ((until - cosim->now) / MIN_SLICES_AHEAD < cosim->slice ||
        driver_is_watching(&cosim->driver) ||
        !run_ahead((struct run_ahead){cosim->engine, cosim->simulation, until, cosim->slice,
                                      take_past_instants, cosim}))
        return false;
    take_module_steps(cosim, cosim->simulation->sample.now);
    return true;
}

/* ---- Instants ---- */

/* The inputs move, then the checker sees the pins, then the module answers. */
static void take_instant(struct cosimulation *cosim, bool is_first)
{
    const struct sample *sample = &cosim->simulation->sample;

    cosim->now = our_progress->now = sample->now;
    if (cosim->now >= snapshot_due(cosim->snapshots) && !sample->halted)
        request_snapshot(cosim);
    if (cosim->now >= cosim->driver.due && !sample->halted)
        move_inputs(cosim);
    if (cosim->memory_changed) {
        memory_mirror_update(&cosim->mirror, cosim->now);
        cosim->memory_changed = false;
    }

    const lcd_pins master = master_pins(cosim);

    if (is_first || cosim->now >= cosim->module_due || changed_pins(master, cosim->master))
        follow_module(cosim, session_take_step(cosim->session, cosim->now, master), is_first);
    report_design_failures(cosim);
    driver_watch(&cosim->driver, sample->now, &sample->levels);
}

/* A value equal to its limit passes, so read data that becomes valid at the very instant of a
 * clock edge must be seen by that edge. The module's next drive therefore goes on the bus 2 ps
 * early (it takes effect after 1 ps). A release is not brought forward, since data that is held
 * until an edge must be seen by it too. */
static void run_to_next_instant(struct cosimulation *cosim, lcd_ps end, bool may_stream)
{
    const struct harness *harness = &cosim->plan->harness;
    const lcd_ps simulated = cosim->simulation->sample.now;
    const lcd_ps inputs_due = earlier(cosim->driver.due, snapshot_due(cosim->snapshots));
    const lcd_ps until =
        earlier(earlier(inputs_due, end), earlier(cosim->module_due, simulated + cosim->slice));

    if (cosim->must_resample) {
        cosim->must_resample = false;
        advance(cosim, simulated + 1);
        return;
    }
    if (cosim->module_due != LCD_NEVER && until >= cosim->module_due - 2 &&
        harness->driven_probes) {
        const lcd_pins next = lcd_next_drive(cosim->session->checker);

        if (simulated < cosim->module_due - 2) {
            advance(cosim, cosim->module_due - 2);
            return;
        }
        if ((cosim->module.driven & ~next.driven) == 0 && !harness->open_drain_probes)
            put_on_bus(cosim, next);
    }
    if (may_stream && !driver_is_watching(&cosim->driver))
        advance_streaming(cosim, later(until, simulated + 1));
    else
        advance(cosim, later(until, simulated + 1));
}

static void add_closing_findings(struct cosimulation *cosim, const char *doubt)
{
    const char *unfinished = driver_unfinished_text(&cosim->driver);
    struct session *session = cosim->session;
    const lcd_ps last_change = cosim->ending.stop_rule.last_change;
    const lcd_finding *silence = session_finding(session, "run.no_transfers");

    /* That finding displaces run.still_active, so it must tell of the doubt itself. */
    if (silence && doubt)
        lcd_explain_finding(session->checker, silence->rule->id, ~UINT64_C(0), doubt,
                            format("%s; %s", silence->fix, ending_advice(cosim->now)));
    report_design_failures(cosim);
    if (unfinished && cosim->failures_reported == 0)
        lcd_add_finding(session->checker, "run.stimulus_unspent", cosim->now,
                        format("when the run ended, %s", unfinished), NULL, NULL);
    if (same(session->result.stop_reason, STOPPED_AT_CAP) && last_change > cosim->now / 2)
        lcd_add_finding(session->checker, "run.unsettled", cosim->now,
                        format("%s still changing when the run was cut off, last at %s",
                               lcd_glass_has_changed(session->checker)
                                   ? "the screen was"
                                   : "nothing showed, but the module's memory or settings were",
                               time_text(last_change)),
                        NULL, NULL);
    else if (doubt)
        lcd_add_finding(session->checker, "run.still_active", cosim->now, doubt, NULL,
                        ending_advice(cosim->now));
}

static lcd_ps slice_for(const struct harness *harness)
{
    lcd_ps slice = harness->clocks.count ? LCD_S : 100 * LCD_US;

    EACH (clock, harness->clocks)
        slice = earlier(slice, CLOCKS_PER_SLICE * (LCD_S / clock->hz));
    return slice;
}

static struct cosimulation *start(const struct trial *trial, struct session *session,
                                  const char *folder)
{
    const struct plan *plan = trial->plan;
    struct driver_setup setup = plan_driver_setup(plan, trial->reset_high);
    const lcd_bus_kind bus = bus_of(&plan->config)->kind;
    struct cosimulation *cosim = NEW(struct cosimulation);

    setup.script = trial->script;
    setup.session = session;
    if (trial->is_reported)
        setup.check_log = listen_for_checks(session, trial->script->checks);
    if (trial->script->paints)
        setup.painted = listen_for_ram(session, plan->config.module->ram_size, NULL);
    *cosim = (struct cosimulation){
        .plan = plan,
        .engine = plan->engine,
        .session = session,
        .log = {.path = path_in(folder, DESIGN_LOG_NAME),
                .files = plan->harness.design->files,
                .divert = trial->snapshots ? keep_snapshot_line : NULL,
                .context = trial->snapshots},
        .snapshots = trial->snapshots,
        .driver = driver_start(setup),
        .module_due = LCD_NEVER,
        .may_stream =
            bus != LCD_I2C && !plan->engine->merges_drivers && !plan->harness.open_drain_probes,
        .has_few_strobes = bus == LCD_PARALLEL && !plan->config.module->is_colour,
        .pins_with_driver = plan->wired_pins & ~plan->undriven_pins & ~plan->grounded_pins,
        .inverted = plan->inverted_pins,
        .queue = bus == LCD_VIDEO ? NEW(struct probe_queue) : NULL,
        .grounded = with_undriven_pins(plan, (lcd_pins){0}),
        .slice = slice_for(&plan->harness)};
    cosim->simulation = plan->engine->start(
        &(struct simulation_setup){plan->build, cosim->driver.inputs, &cosim->log,
                                   trial->is_reported ? path_in(folder, DESIGN_DUMP_NAME) : NULL});
    cosim->ending = ending_start(trial, session, cosim->simulation, &cosim->driver);
    if (plan->harness.memory.text) {
        cosim->mirror = memory_mirror_open(&plan->harness, cosim->simulation, session);
        cosim->memory_changed = true;
    }
    return cosim;
}

static bool has_seen_enough(const struct cosimulation *cosim, const struct trial *trial)
{
    return trial->only_looks &&
           (cosim->now >= trial->end || cosim->ending.repeats || shows_data(cosim->session));
}

void cosimulation_finish(struct cosimulation *cosim, struct trial_result *result,
                         const char *stop_reason, bool is_cut_short)
{
    const struct trial *trial = &result->trial;
    struct session *session = result->session;
    const char *doubt = is_cut_short ? NULL : ending_doubt(&cosim->ending, cosim->now);

    result->may_go_on = doubt != NULL;
    result->lacked_clocks = doubt && ending_lacked_clocks(&cosim->ending, cosim->now);
    result->effort = effort_of(cosim->engine, cosim->simulation);
    if (cosim->ending.is_budgeted)
        spend_effort(effort_so_far(&cosim->ending.meter));
    /* An engine may not yet have told of the last changes in a large array. */
    if (cosim->mirror.compare)
        memory_mirror_update(&cosim->mirror, cosim->now);
    cosim->engine->stop(cosim->simulation);
    if (is_cut_short || (trial->is_optional && cosim->ending.is_out_of_budget)) {
        session_cut_short(session, cosim->now);
    } else {
        driver_give_up_step(&cosim->driver, cosim->now);
        allow_blank_if_too_soon(session, stop_reason, cosim->now);
        session_finish(session, cosim->now, stop_reason);
        add_closing_findings(cosim, doubt);
    }
    if (design_log_close(&cosim->log))
        PUSH(session->result.remarks, format("what the design printed is in %s",
                                             path_in(trial->plan->job->out, DESIGN_LOG_NAME)));
    result->work_after_reset = work_done(session->state) - cosim->work_in_reset;
}

void cosimulate(struct trial_result *result)
{
    const struct trial *trial = &result->trial;
    struct cosimulation *cosim = start(trial, result->session, result->folder);
    const struct sample *sample = &cosim->simulation->sample;
    const bool may_run_ahead = is_design_independent(cosim);
    bool is_cut_short = false;

    take_instant(cosim, true);
    while (!sample->halted && !ending_is_reached(&cosim->ending, cosim->now) &&
           !has_seen_enough(cosim, trial) && !(is_cut_short = our_progress->time_is_up)) {
        if (!may_run_ahead || !runs_ahead(cosim))
            run_to_next_instant(cosim, cosim->ending.due, cosim->may_stream);
        take_instant(cosim, false);
    }
    cosimulation_finish(cosim, result, sample->halted ? "finished" : cosim->ending.stop_rule.reason,
                        is_cut_short);
}

/* ---- One instant at a time ---- */

struct cosimulation *cosimulation_start(struct trial_result *result, struct probe_watch *watch)
{
    struct cosimulation *cosim = start(&result->trial, result->session, result->folder);

    cosim->watch = watch->probes ? watch : NULL;
    take_instant(cosim, true);
    show_probes(watch, cosim->now, cosim->simulation->sample.levels.level);
    return cosim;
}

void cosimulation_advance(struct cosimulation *cosim, lcd_ps until, bool stops_at_each_step)
{
    const struct sample *sample = &cosim->simulation->sample;

    cosim->furthest_requested =
        later(cosim->furthest_requested,
              earlier(earlier(until, cosim->driver.due), sample->now + cosim->slice));
    run_to_next_instant(cosim, until, cosim->may_stream && !stops_at_each_step);
    take_instant(cosim, false);
    if (cosim->watch)
        show_probes(cosim->watch, cosim->now, sample->levels.level);
}

lcd_ps cosimulation_now(const struct cosimulation *cosim)
{
    return cosim->now;
}

bool cosimulation_has_halted(const struct cosimulation *cosim)
{
    return cosim->simulation->sample.halted;
}

struct driver *cosimulation_driver(struct cosimulation *cosim)
{
    return &cosim->driver;
}

lcd_ps cosimulation_earliest_move(const struct cosimulation *cosim)
{
    return later(cosim->furthest_requested, cosim->simulation->sample.now + 1);
}

void cosimulation_set_own_input(struct cosimulation *cosim, size_t input, bool level)
{
    if (driver_level(&cosim->driver, input) != level)
        toggle_own_input(cosim, input);
}
