/* The trial runs on an engine of our own, which hides several simulations of one build behind it.
 *
 * Followers, one for each page of operands, stop at every change, and the race is judged between
 * each instant and the one before. That is slow while a counter runs. But for most of a run, the
 * other operands hold each pin still whatever the counter does. So a scout then goes ahead with
 * only those in view, at full speed and with leaps. When it sees anything move, the followers come
 * after it with nothing in view, and look again from just before that instant. */
#include "run/race_watch.h"

#include <string.h>

#include "base/pins.h"
#include "base/progress.h"
#include "base/units.h"
#include "elab/logic/race.h"
#include "run/budget.h"
#include "run/operand_probes.h"

enum {
    MOST_INSTANTS = 2000000,
    CLOCKS_PER_STRETCH = 8192,
    /* An operand that changes this often in one stretch is worth taking out of view. */
    BUSY_CHANGES = 8,
    /* To hide the operands, to show them again and to read them each take a picosecond. */
    SHORTEST_SKIP = 4
};

/* In shares, as budget.h counts them. Icarus needs more to see a short run to its end. */
static const double EFFORT_WITH_LEAPS = 0.3, EFFORT_BY_CLOCKS = 1;

struct cone_watch {
    struct watched_pin *pin;
    struct race_judge judge;
    size_t operand_indices[MOST_OPERANDS]; /* of the cone's operands, in `probes` */
    operand_set operands;
};

/* One simulation of the design. */
struct copy {
    struct simulation *simulation;
    struct effort_meter meter;
    struct design_log log;
    operand_set shown;
};

struct watch {
    struct simulation common;
    const struct plan *plan; /* the trial's own */
    const struct build *build;
    struct operand_probes probes;
    LIST(struct cone_watch) cones;

    LIST(struct copy) copies; /* the followers, by page, and then the scout */
    struct copy *scout;
    uint32_t *inputs;
    size_t input_size;

    /* The operands as the followers last saw them. */
    lcd_ps seen_at;
    uint32_t values[MOST_OPERANDS];
    operand_set unknown;

    bool is_scouting;
    lcd_ps stretch, stretch_end;
    unsigned changes[MOST_OPERANDS]; /* in this stretch */
    lcd_pin_set open_pins;           /* for which no race has been found */
    long instants;
    bool is_done;
};

/* What the trial takes for its build. */
struct watch_build {
    struct build common;
    struct watch *watch;
};

static uint64_t pin_probes(const struct watch *watch)
{
    return (UINT64_C(1) << watch->probes.first_spare_probe) - 1;
}

static bool differ(struct probe_levels a, struct probe_levels b, uint64_t probes)
{
    return ((a.level ^ b.level) | (a.floating ^ b.floating) | (a.unknown ^ b.unknown)) & probes;
}

/* It takes effect one picosecond after the copy's own time. */
static void show(struct watch *watch, struct copy *copy, operand_set shown)
{
    copy->shown = shown;
    show_operands(&watch->probes, shown, watch->inputs);
    watch->plan->engine->set_inputs(copy->simulation, watch->inputs);
}

static void run_copy_to(struct watch *watch, struct copy *copy, lcd_ps time)
{
    const struct sample *sample = &copy->simulation->sample;

    while (sample->now < time && !sample->halted) {
        watch->plan->engine->advance(copy->simulation, earlier(time, sample->now + watch->stretch));
        our_progress->now = sample->now;
    }
}

/* ---- The followers ---- */

static void gather(const struct cone_watch *cone, const uint32_t *all, uint32_t *own)
{
    for (size_t i = 0; i < cone->pin->cone->operands.count; i++)
        own[i] = all[cone->operand_indices[i]];
}

/* Registers jump to their first values during the reset, when no chip is listening yet. */
static void judge_change(struct watch *watch, const uint32_t *before, operand_set changed,
                         operand_set unknown)
{
    EACH (cone, watch->cones) {
        struct watched_pin *pin = cone->pin;

        if (watch->open_pins & LCD_BIT(pin->pin) && cone->operands & changed &&
            !(cone->operands & unknown) && watch->seen_at > later(watch->plan->reset_release, 1)) {
            gather(cone, before, pin->before);
            gather(cone, watch->values, pin->after);
            pin->racing = find_race(&cone->judge, pin->before, pin->after);
            pin->raced_at = watch->seen_at;
            pin->is_too_hard = cone->judge.has_given_up;
        }
        if (pin->racing)
            watch->open_pins &= ~LCD_BIT(pin->pin);
    }
    watch->is_done |= !watch->open_pins || ++watch->instants > MOST_INSTANTS;
}

/* Takes the operands of the followers that are at `now`. Returns those that have changed. */
static operand_set read_operands(struct watch *watch, lcd_ps now)
{
    operand_set changed = 0;

    watch->seen_at = now;
    for (size_t i = 0; i < watch->probes.operands.count; i++) {
        const struct probed_operand *probed = &watch->probes.operands.at[i];
        const struct sample *sample = &watch->copies.at[probed->page].simulation->sample;
        const uint64_t probes = probes_of(probed);
        const uint32_t value = (uint32_t)((sample->levels.level & probes) >> probed->first_probe);
        const operand_set bit = (operand_set)1 << i;

        if (sample->now != now)
            continue;
        changed |= value != watch->values[i] ? bit : 0;
        watch->changes[i] += value != watch->values[i];
        watch->values[i] = value;
        watch->unknown = (watch->unknown & ~bit) | (sample->levels.unknown & probes ? bit : 0);
    }
    return changed;
}

/* Goes to the next instant at which any follower stops, and returns that follower's sample. Each
 * sees the pins, so none gets ahead of an instant that the trial must see. */
static const struct sample *follow(struct watch *watch, lcd_ps until)
{
    const struct sample *first = &watch->copies.at->simulation->sample;
    const operand_set was_unknown = watch->unknown;
    uint32_t before[MOST_OPERANDS];

    for (struct copy *copy = watch->copies.at; copy < watch->scout; copy++) {
        const struct sample *sample = &copy->simulation->sample;

        if (sample->now <= watch->seen_at && !sample->halted)
            watch->plan->engine->advance(copy->simulation, until);
        first = sample->now < first->now ? sample : first;
    }
    memcpy(before, watch->values, watch->probes.operands.count * sizeof *before);

    const operand_set changed = read_operands(watch, first->now);

    if (changed)
        judge_change(watch, before, changed, was_unknown | watch->unknown);
    return first;
}

/* Nothing can race before `time`, so only that instant is judged. */
static void bring_followers_to(struct watch *watch, lcd_ps time)
{
    if (time - watch->seen_at >= SHORTEST_SKIP) {
        for (struct copy *copy = watch->copies.at; copy < watch->scout; copy++) {
            const operand_set page = copy->shown;

            show(watch, copy, 0);
            run_copy_to(watch, copy, time - 2);
            show(watch, copy, page);
            run_copy_to(watch, copy, time - 1);
        }
        read_operands(watch, time - 1);
    }
    while (watch->seen_at < time && !follow(watch, time)->halted)
        continue;
}

/* ---- The scout ---- */

/* Whether each pin that is still watched ignores the busy operands, as long as those in `held`
 * keep their values, and whether the scout can show all of those. */
static bool can_scout(struct watch *watch, operand_set busy, operand_set *held)
{
    uint64_t probes_taken = 0;

    *held = 0;
    EACH (cone, watch->cones) {
        uint32_t values[MOST_OPERANDS];
        uint64_t moving = 0;

        if (!(watch->open_pins & LCD_BIT(cone->pin->pin)))
            continue;
        gather(cone, watch->values, values);
        for (size_t i = 0; i < cone->pin->cone->operands.count; i++)
            moving |= (busy >> cone->operand_indices[i] & 1) << i;
        if (!ignores_operands(&cone->judge, values, moving))
            return false;
        *held |= cone->operands & ~busy;
    }
    for (size_t i = 0; i < watch->probes.operands.count; i++) {
        const uint64_t probes = *held >> i & 1 ? probes_of(&watch->probes.operands.at[i]) : 0;

        if (probes & probes_taken)
            return false;
        probes_taken |= probes;
    }
    return true;
}

static bool is_out_of_effort(const struct watch *watch)
{
    double effort = 0;

    EACH (copy, watch->copies)
        effort += effort_so_far(&copy->meter);
    return effort > (watch->plan->engine->effort ? EFFORT_WITH_LEAPS : EFFORT_BY_CLOCKS);
}

/* A simulator in another process may run ahead to the end of a stretch, so only there can the scout
 * be given something else to show. */
static void start_stretch(struct watch *watch)
{
    const lcd_ps now = watch->common.sample.now;
    operand_set busy = 0, held;

    for (size_t i = 0; i < watch->probes.operands.count; i++)
        busy |= (operand_set)(watch->changes[i] >= BUSY_CHANGES) << i;
    memset(watch->changes, 0, sizeof watch->changes);
    watch->stretch_end = now + watch->stretch;
    watch->is_done |= is_out_of_effort(watch);
    if (watch->is_scouting || !busy || !can_scout(watch, busy, &held))
        return;
    run_copy_to(watch, watch->scout, now);
    show(watch, watch->scout, held);
    watch->is_scouting = true;
}

/* Whether the scout still shows what the followers saw when it set out. */
static bool scout_sees_no_change(const struct watch *watch)
{
    const struct probe_levels *levels = &watch->scout->simulation->sample.levels;

    for (size_t i = 0; i < watch->probes.operands.count; i++) {
        const struct probed_operand *probed = &watch->probes.operands.at[i];
        const uint64_t probes = watch->scout->shown >> i & 1 ? probes_of(probed) : 0;

        if ((levels->level ^ (uint64_t)watch->values[i] << probed->first_probe) & probes)
            return false;
    }
    return true;
}

static const struct sample *scout(struct watch *watch, lcd_ps until)
{
    const struct sample *sample = &watch->scout->simulation->sample;

    watch->plan->engine->advance(watch->scout->simulation, until);
    if (!scout_sees_no_change(watch)) {
        bring_followers_to(watch, sample->now);
        watch->is_scouting = false;
    }
    return sample;
}

/* ---- The engine ---- */

static void take_sample(struct watch *watch, const struct sample *sample)
{
    const uint64_t pins = pin_probes(watch);

    watch->common.sample =
        (struct sample){.now = sample->now,
                        .levels = {sample->levels.level & pins, sample->levels.floating & pins,
                                   sample->levels.unknown & pins},
                        .halted = sample->halted || watch->is_done};
}

static struct simulation *start(const struct simulation_setup *setup)
{
    struct watch *watch = ((const struct watch_build *)setup->build)->watch;

    watch->input_size = harness_input_words(watch->build->harness) * sizeof(uint32_t);
    watch->inputs = memcpy(pool_alloc(watch->input_size), setup->inputs, watch->input_size);
    for (int page = 0; page <= watch->probes.page_count; page++)
        PUSH(watch->copies,
             (struct copy){.log = *setup->log, .shown = operands_on_page(&watch->probes, page)});
    EACH (copy, watch->copies) {
        show_operands(&watch->probes, copy->shown, watch->inputs);
        copy->simulation = watch->plan->engine->start(
            &(struct simulation_setup){watch->build, watch->inputs, &copy->log, NULL});
        copy->meter = effort_meter_for(watch->plan, copy->simulation);
        watch->scout = copy;
    }
    read_operands(watch, watch->copies.at->simulation->sample.now);
    take_sample(watch, &watch->copies.at->simulation->sample);
    return &watch->common;
}

static void catch_up(struct watch *watch)
{
    bring_followers_to(watch, watch->common.sample.now);
    run_copy_to(watch, watch->scout, watch->common.sample.now);
}

static void set_inputs(struct simulation *simulation, const uint32_t *inputs)
{
    struct watch *watch = (struct watch *)simulation;

    catch_up(watch);
    memcpy(watch->inputs, inputs, watch->input_size);
    EACH (copy, watch->copies)
        show(watch, copy, copy->shown);
}

static void drive(struct simulation *simulation, uint64_t enable, uint64_t level)
{
    struct watch *watch = (struct watch *)simulation;

    catch_up(watch);
    EACH (copy, watch->copies)
        watch->plan->engine->drive(copy->simulation, enable, level);
}

static void advance(struct simulation *simulation, lcd_ps until)
{
    struct watch *watch = (struct watch *)simulation;
    const struct sample *sample = &simulation->sample;
    const struct probe_levels before = sample->levels;

    do {
        if (sample->now >= watch->stretch_end)
            start_stretch(watch);
        take_sample(watch, (watch->is_scouting ? scout : follow)(
                               watch, earlier(until, watch->stretch_end)));
    } while (sample->now < until && !sample->halted &&
             !differ(before, sample->levels, pin_probes(watch)));
}

static void stop(struct simulation *simulation)
{
    struct watch *watch = (struct watch *)simulation;

    EACH (copy, watch->copies) {
        watch->plan->engine->stop(copy->simulation);
        design_log_close(&copy->log);
    }
}

static void add_cones(struct watch *watch, watched_pins pins)
{
    EACH (pin, pins)
        PUSH(watch->cones, (struct cone_watch){.pin = pin});
    EACH (cone, watch->cones) {
        watch->open_pins |= LCD_BIT(cone->pin->pin);
        race_judge_start(&cone->judge, cone->pin->cone, cone->pin->floats_high);
        for (size_t i = 0; i < cone->pin->cone->operands.count; i++) {
            cone->operand_indices[i] =
                probe_operand(&watch->probes, &cone->pin->cone->operands.at[i]);
            cone->operands |= (operand_set)1 << cone->operand_indices[i];
        }
    }
}

lcd_ps watch_for_races(struct trial trial, watched_pins pins)
{
    const struct plan *own = trial.plan;
    struct plan *plan = NEW(struct plan);
    struct engine *engine = NEW(struct engine);
    struct watch *watch = NEW(struct watch);
    struct watch_build *build = NEW(struct watch_build);

    *watch = (struct watch){.plan = own,
                            .probes.first_spare_probe = pin_count(&own->config),
                            .stretch = CLOCKS_PER_STRETCH * (LCD_S / fastest_rate(own))};
    *engine = (struct engine){.name = own->engine->name,
                              .title = own->engine->title,
                              .start = start,
                              .set_inputs = set_inputs,
                              .drive = drive,
                              .advance = advance,
                              .stop = stop,
                              .merges_drivers = own->engine->merges_drivers};
    *plan = *own;
    plan->harness.traced_for = 0;
    plan->harness.is_auxiliary = true;
    plan->harness.memory.text = NULL;
    add_cones(watch, pins);
    add_operand_probes(&watch->probes, &plan->harness);
    watch->build = own->engine->build(own->job, &plan->harness, own->scratch);
    *build = (struct watch_build){*watch->build, watch};
    plan->engine = engine;
    plan->build = &build->common;
    trial.plan = plan;
    trial.is_reported = false;

    struct trial_result *result = trial_run(trial);
    const bool is_whole = !watch->is_done && !result->session->result.is_cut_short;
    const lcd_ps reached = watch->common.sample.now;

    trial_discard(result);
    return is_whole ? trial.end : reached;
}
