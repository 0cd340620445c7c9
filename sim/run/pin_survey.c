#include "run/pin_survey.h"

#include <string.h>

#include "base/files.h"
#include "base/pins.h"
#include "base/progress.h"
#include "base/units.h"
#include "image/screen.h"
#include "infer/names.h"
#include "infer/video_behaviour.h"
#include "run/budget.h"

/* The record is searched at each doubling of the time. Real designs may wait a second to start. */
static const lcd_ps FIRST_SEARCH = 40 * LCD_MS, LAST_SEARCH = 1280 * LCD_MS, SLICE = 100 * LCD_US;
static const lcd_ps LONGEST_COMPARISON = 3 * LCD_S;
enum { MAX_ROUNDS = 3, NOISY_CHANGES = MAX_CHANGES / 64, NARROW = 8, PRIORITIES = 4 };
/* For the idle inputs: when they first move, how long each pattern is watched after its last move,
 * and the clocks for them all. */
static const lcd_ps FIRST_MOVE = 50 * LCD_MS, TO_ANSWER = 300 * LCD_MS;
enum { PRESSING_CLOCKS = 250000000 };
enum { SLOW_ENGINE_CLOCKS = 8000000, MAX_COMPARED = 128 };
/* Four frames of the largest usual panel. */
enum { MAX_VIDEO_CHANGES = 6000000 };
/* What it takes to show one module a change of the outputs. */
static const double STEP_EFFORT = 3e-9;

/* ---- The harness ---- */

static bool has_pull_ups(const struct pin_survey *survey)
{
    return bus_of(&survey->plan->config)->kind == LCD_I2C;
}

static bool is_assumed(const struct pin_survey *survey, struct net_bit bit)
{
    EACH (assumption, survey->assumptions)
        EACH (wiring, *assumption)
            for (int pin = 0; pin < LCD_MAX_PINS; pin++)
                if (wiring->pins[pin].net == bit.net && wiring->pins[pin].offset == bit.offset)
                    return true;
    return false;
}

/* A design may have more outputs than there are probes. Those that are taken for pins are watched
 * first, then those named after the display, and then the narrow ones. */
static int priority_of(const struct pin_survey *survey, struct net_bit bit)
{
    if (is_assumed(survey, bit))
        return 0;
    return take_apart(bit.net->name).names_display ? 1 : net_width(bit.net) <= NARROW ? 2 : 3;
}

static bool is_among(net_bits bits, struct net_bit bit)
{
    EACH (each, bits)
        if (same_bit(*each, bit))
            return true;
    return false;
}

/* In the order of their declarations. */
static net_bits bits_to_watch(const struct pin_survey *survey)
{
    const size_t probes =
        (size_t)(PROBE_COUNT - __builtin_popcountll(survey->plan->script.watched_probes));
    net_bits outputs = {0}, chosen = {0}, bits = {0};

    EACH (port, survey->plan->harness.design->ports)
        for (int offset = 0; port->direction != NET_INPUT && offset < net_width(port); offset++)
            PUSH(outputs, (struct net_bit){port, offset});
    for (int priority = 0; priority < PRIORITIES; priority++)
        EACH (bit, outputs)
            if (chosen.count < probes && priority_of(survey, *bit) == priority &&
                !is_among(survey->noisy, *bit))
                PUSH(chosen, *bit);
    EACH (bit, outputs)
        if (is_among(chosen, *bit))
            PUSH(bits, *bit);
    return bits;
}

static const char *assigned_at(const struct harness *harness, struct net_bit bit)
{
    const struct bit_facts *facts = facts_of_bit(harness->design->facts, bit);

    return facts ? joined(facts->drivers, " ") : "";
}

/* The plan's harness, with every probe that the script does not need moved to an output. */
static const struct harness *probe_outputs(struct pin_survey *survey)
{
    struct harness *harness = NEW(struct harness);
    const net_bits wanted = bits_to_watch(survey);
    net_bits *bits = &survey->record->bits;

    *harness = survey->plan->harness;
    *bits = (net_bits){0};
    harness->driven_probes = harness->open_drain_probes = 0;
    harness->traced_for = 0;
    harness->is_auxiliary = true;
    harness->memory = (struct located_text){0};
    for (int probe = 0; probe < PROBE_COUNT; probe++) {
        if (survey->plan->script.watched_probes >> probe & 1)
            continue;
        harness->probed[probe] =
            bits->count < wanted.count ? wanted.at[bits->count] : (struct net_bit){0};
        if (!harness->probed[probe].net)
            continue;
        if (has_pull_ups(survey) && harness->probed[probe].net->direction == NET_INOUT)
            harness->open_drain_probes |= UINT64_C(1) << probe;
        survey->probe_of[bits->count] = probe;
        survey->record->assigned_at[bits->count] = assigned_at(harness, harness->probed[probe]);
        PUSH(*bits, harness->probed[probe]);
    }
    return harness;
}

/* ---- Watching the outputs ---- */

struct watch {
    const struct pin_survey *survey;
    struct arena *arena;
    struct design_log log;
    struct driver driver;
    struct simulation *simulation;
    struct output_change outputs; /* as they are now */
    struct effort_meter meter;
    double most_effort, other_effort; /* the second is beside the engine's */
    lcd_ps last_change;
    lcd_ps watched_since; /* when the engine was last asked to look for a repeat; or 0 */
};

static void read_outputs(struct watch *watch)
{
    const struct pin_survey *survey = watch->survey;
    const struct sample *sample = &watch->simulation->sample;
    const uint64_t floating = sample->levels.floating;
    const uint64_t high = (sample->levels.level & ~floating & ~sample->levels.unknown) |
                          (has_pull_ups(survey) ? floating : 0);

    watch->outputs = (struct output_change){.now = sample->now};
    for (size_t bit = 0; bit < survey->record->bits.count; bit++) {
        watch->outputs.levels |= (high >> survey->probe_of[bit] & 1) << bit;
        watch->outputs.floating |= (floating >> survey->probe_of[bit] & 1) << bit;
    }
}

static void watch_start(struct watch *watch, const struct pin_survey *survey)
{
    const struct plan *plan = survey->plan;

    *watch = (struct watch){.survey = survey, .arena = arena_create()};

    struct arena *outer = arena_enter(watch->arena);

    watch->log = (struct design_log){.path = path_in(plan->scratch, "survey.log"),
                                     .files = plan->harness.design->files};
    watch->driver = driver_start(plan_driver_setup(plan, survey->reset_high));
    watch->simulation = plan->engine->start(
        &(struct simulation_setup){survey->build, watch->driver.inputs, &watch->log, NULL});
    watch->meter = effort_meter_for(plan, watch->simulation);
    watch->most_effort = effort_for_survey(plan);
    read_outputs(watch);
    arena_enter(outer);
}

static double watch_effort(const struct watch *watch)
{
    return effort_so_far(&watch->meter) + watch->other_effort;
}

/* Whether the inputs have made their last move, and the outputs will never change again. */
static bool is_at_rest(struct watch *watch)
{
    const lcd_ps last_change = watch->last_change;
    const struct engine *engine = watch->survey->plan->engine;
    const struct sample *sample = &watch->simulation->sample;

    if (!engine->watch_state || watch->driver.due != LCD_NEVER ||
        sample->now < later(last_change, watch->driver.last_act) + LCD_MS)
        return false;
    if (watch->watched_since > last_change)
        return sample->repeat.is_found && sample->repeat.from >= watch->watched_since;
    engine->watch_state(watch->simulation);
    watch->watched_since = sample->now;
    return false;
}

/* Runs to the next change of the outputs. False if there is none before `end`. */
static bool watch_next(struct watch *watch, lcd_ps end)
{
    const struct engine *engine = watch->survey->plan->engine;
    const struct output_change before = watch->outputs;
    struct simulation *simulation = watch->simulation;
    struct driver *driver = &watch->driver;

    while (simulation->sample.now < end && !simulation->sample.halted &&
           !our_progress->time_is_up && watch_effort(watch) < watch->most_effort &&
           !is_at_rest(watch)) {
        const lcd_ps now = our_progress->now = simulation->sample.now;
        const bool acts = now >= driver->due;

        if (acts) {
            driver_act(driver, now);
            engine->set_inputs(simulation, driver->inputs);
        }
        engine->advance(simulation, acts ? now + 1 : earlier(driver->due, now + SLICE));
        /* A step that is due must act first, or a check that has ended would put that off for ever.
         */
        if (acts || simulation->sample.now < driver->due)
            driver_watch(driver, simulation->sample.now, &simulation->sample.levels);
        read_outputs(watch);
        if (watch->outputs.levels != before.levels || watch->outputs.floating != before.floating) {
            watch->last_change = watch->outputs.now;
            return true;
        }
    }
    return false;
}

static void watch_stop(struct watch *watch)
{
    spend_effort(watch_effort(watch));
    watch->survey->plan->engine->stop(watch->simulation);
    design_log_close(&watch->log);
    arena_destroy(watch->arena);
}

/* A guess must not take longer than the run, nor minutes on a slow simulator. */
static lcd_ps affordable(const struct plan *plan, lcd_ps wanted)
{
    const lcd_ps on_slow_engine = later(
        4 * FIRST_SEARCH, SLOW_ENGINE_CLOCKS * (LCD_S / later(plan->config.clock_hz, 1000000)));

    if (plan->engine != &verilator_engine)
        wanted = earlier(wanted, on_slow_engine);
    return plan->job->time ? earlier(wanted, plan->job->time) : wanted;
}

/* ---- The search ---- */

/* Words with no register pin are the easiest to find by chance, so those buses come last. */
static void search_other_modules(struct pin_survey *survey)
{
    const module_list chips = one_of_each_chip();
    const struct wiring blank = {0};
    output_wirings starts = {0};

    PUSH(starts, output_wiring_of(survey->record, &blank));
    for (int needs_register = 1; needs_register >= 0; needs_register--)
        EACH (chip, chips) {
            const lcd_config config = LCD_CONFIG(.module = chip->module, .bus = chip->bus->name);

            if (chip == chips.at || chip->bus->kind == LCD_VIDEO || chip->bus->kind == LCD_I2C ||
                (port_with_role(&config, LCD_ROLE_REGISTER) != NULL) != needs_register ||
                pins_by_behaviour(&config, survey->record, starts).wirings.count == 0)
                continue;
            survey->other_module = *chip;
            return;
        }
}

static bool has_found(const struct pin_survey *survey)
{
    return survey->behaviour.wirings.count || survey->other_module.module;
}

static void search_record(struct pin_survey *survey)
{
    for (survey->assumed = 0; survey->assumed < survey->assumptions.count; survey->assumed++) {
        output_wirings starts = {0};

        EACH (wiring, survey->assumptions.at[survey->assumed])
            PUSH(starts, output_wiring_of(survey->record, wiring));
        survey->behaviour = pins_by_behaviour(&survey->plan->job->config, survey->record, starts);
        if (survey->behaviour.wirings.count)
            return;
    }
    if (survey->plan->job->is_module_open && !survey->plan->job->config.bus &&
        same(survey->plan->config.module->name, lcd_usual_module()))
        search_other_modules(survey);
}

/* Short of this, more traffic may yet change the answer. */
static bool is_settled(const struct pin_survey *survey)
{
    const struct behaviour *behaviour = &survey->behaviour;

    if (survey->other_module.module)
        return true;
    return behaviour->wirings.count == 1 && !behaviour->is_scattered &&
           (survey->assumed == 0 || survey->assumed + 1 < survey->assumptions.count);
}

static void search_frames(struct pin_survey *survey, const struct video_watch *video)
{
    for (survey->assumed = 0; survey->assumed < survey->assumptions.count; survey->assumed++)
        EACH (wiring, survey->assumptions.at[survey->assumed]) {
            survey->behaviour =
                video_pins_by_behaviour(video, output_wiring_of(survey->record, wiring));
            if (survey->behaviour.wirings.count)
                return;
        }
}

/* A panel's pixel clock fills the record within a few lines, so the rest is not kept. */
static void watch_frames(struct pin_survey *survey, struct watch *watch, lcd_ps last)
{
    struct output_record *record = survey->record;
    long changes = 0;

    while (record->count < MAX_CHANGES && watch_next(watch, last))
        record->changes[record->count++] = watch->outputs;

    struct video_watch *video = video_watch_start(&survey->plan->job->config, record);

    for (lcd_ps end = earlier(2 * FIRST_SEARCH, last);
         end / 2 < last && !survey->behaviour.wirings.count; end *= 2) {
        for (; changes < MAX_VIDEO_CHANGES && watch_next(watch, earlier(end, last)); changes++)
            video_watch_take(video, watch->outputs.levels);
        search_frames(survey, video);
    }
}

static bool is_video(const struct pin_survey *survey)
{
    return bus_of(&survey->plan->config)->kind == LCD_VIDEO;
}

/* Returns for how long the design ran. */
static lcd_ps record_and_search(struct pin_survey *survey, bool reset_high, lcd_ps wanted)
{
    const lcd_ps last = affordable(survey->plan, wanted);
    struct output_record *record = survey->record;
    struct watch watch;
    size_t searched = 0;

    survey->reset_high = reset_high;
    watch_start(&watch, survey);
    record->changes[0] = watch.outputs;
    record->count = 1;
    if (is_video(survey))
        watch_frames(survey, &watch, last);
    for (lcd_ps end = earlier(FIRST_SEARCH, last);
         !is_video(survey) && end / 2 < last && !is_settled(survey); end *= 2) {
        while (record->count < MAX_CHANGES && watch_next(&watch, earlier(end, last)))
            record->changes[record->count++] = watch.outputs;
        if (record->count > searched)
            search_record(survey);
        searched = record->count;
    }

    const lcd_ps end = watch.simulation->sample.now;

    survey->effort += effort_of(survey->plan->engine, watch.simulation);
    watch_stop(&watch);
    return end;
}

/* A clock or a counter on an output can fill the record before the first strobe. */
static bool leave_out_noise(struct pin_survey *survey)
{
    const struct output_record *record = survey->record;
    const size_t known = survey->noisy.count;

    for (size_t bit = 0;
         bit < record->bits.count && record->count == MAX_CHANGES && !is_video(survey); bit++) {
        size_t changes = 0;

        for (size_t i = 1; i < record->count; i++)
            changes += (record->changes[i].levels ^ record->changes[i - 1].levels) >> bit & 1;
        if (changes > NOISY_CHANGES && !is_assumed(survey, record->bits.at[bit]))
            PUSH(survey->noisy, record->bits.at[bit]);
    }
    return survey->noisy.count > known;
}

/* The survey's plan must have the buttons in its harness. */
static void search_with_presses(struct pin_survey *survey, const struct buttons *buttons)
{
    const struct plan *idle = survey->plan;
    const press_patterns patterns = press_patterns_for(buttons, FIRST_MOVE);
    int64_t clocks_left =
        idle->engine == &verilator_engine ? PRESSING_CLOCKS : 2 * SLOW_ENGINE_CLOCKS;

    EACH (pattern, patterns) {
        if (idle->job->time && pattern->last_move >= idle->job->time)
            continue;

        struct plan *plan = plan_with_presses(idle, pattern);

        survey->plan = plan;
        clocks_left -=
            record_and_search(survey, plan->reset.active_high, pattern->last_move + TO_ANSWER) /
            (LCD_S / later(plan->config.clock_hz, 1000000));
        if (survey->behaviour.wirings.count)
            survey->presses = pattern;
        if (survey->presses || clocks_left <= 0 || survey->effort > 1 || !has_effort_left(plan) ||
            our_progress->time_is_up)
            return;
    }
}

struct pin_survey *survey_pins(const struct plan *plan, assumptions assumptions)
{
    const struct reset_input *reset = &plan->reset;
    const bool may_press =
        plan->wiring_error && plan->job->sets.count == 0 && plan->job->stimulus.count == 0;
    const struct buttons buttons = may_press ? buttons_to_try(plan) : (struct buttons){0};
    struct pin_survey *survey = NEW(struct pin_survey);

    *survey = (struct pin_survey){.plan = plan_with_buttons(plan, &buttons),
                                  .assumptions = assumptions,
                                  .record = NEW(struct output_record)};
    for (int round = 0; round < MAX_ROUNDS && !our_progress->time_is_up; round++) {
        const struct harness *harness = probe_outputs(survey);

        if (survey->record->bits.count < 2)
            return survey;
        survey->build = plan->engine->build(plan->job, harness, plan->scratch);
        record_and_search(survey, reset->active_high, LAST_SEARCH);

        const bool was_noisy = !has_found(survey) && leave_out_noise(survey);

        if (!has_found(survey) && reset->bit.net && reset->certainty != LEVEL_GIVEN)
            record_and_search(survey, !reset->active_high, LAST_SEARCH);
        if (has_found(survey) || !(leave_out_noise(survey) || was_noisy))
            break;
    }
    if (!has_found(survey) && has_any(&buttons) && !our_progress->time_is_up)
        search_with_presses(survey, &buttons);
    return survey;
}

/* ---- Whether the choice among wirings matters ---- */

struct wired_module {
    struct pin_mapping mapping;
    lcd_checker *checker;
    lcd_pins master;
    bool has_answered; /* the design did not hear it, so what followed proves nothing */
};

static void destroy_checker(void *checker)
{
    lcd_destroy(checker);
}

static void step_module(struct wired_module *module, const struct output_change *outputs,
                        bool is_first)
{
    const lcd_pins master = mapped_pins(&module->mapping, outputs->levels);
    lcd_pins answer = {0};

    if (is_first || changed_pins(master, module->master))
        lcd_step(module->checker, outputs->now, master, &answer);
    module->master = master;
    module->has_answered |= answer.driven != 0;
}

/* The findings and the last picture, as a text to compare. */
static const char *outcome_text(const struct wired_module *module)
{
    const lcd_module *glass = module->mapping.config.module;
    const struct picture picture = screen_of(glass, module->checker);
    const lcd_finding *finding;
    struct buffer text = {0};

    for (size_t i = 0; (finding = lcd_finding_at(module->checker, i)); i++)
        append_format(&text, "%s %d\n", finding->rule->id, (int)finding->severity);
    for (size_t dot = 0; dot < picture_dot_count(picture); dot++)
        if (picture.rgb)
            append_format(&text, "%06X", (unsigned)picture.rgb[dot]);
        else
            append(&text, picture.dots[dot] ? "#" : ".");
    return text_of(&text);
}

output_wirings differing_wirings(const struct pin_survey *survey)
{
    const struct plan *plan = survey->plan;
    const output_wirings all = survey->behaviour.wirings;
    const lcd_ps end = plan->job->time ? plan->job->time : affordable(plan, LONGEST_COMPARISON);
    LIST(struct wired_module) modules = {0};
    output_wirings differing = {0};
    struct watch watch;

    if (all.count < 2 || all.count > MAX_COMPARED)
        return all;
    EACH (wiring, all) {
        struct wired_module module = {.mapping = pin_mapping_of(&plan->job->config, wiring)};

        if (lcd_create(&module.mapping.config, &module.checker) != LCD_OK)
            return all;
        pool_defer(destroy_checker, module.checker);
        PUSH(modules, module);
    }
    watch_start(&watch, survey);
    EACH (module, modules)
        step_module(module, &watch.outputs, true);
    while (watch_next(&watch, end)) {
        EACH (module, modules)
            step_module(module, &watch.outputs, false);
        watch.other_effort += STEP_EFFORT * (double)modules.count;
    }
    watch_stop(&watch);

    const char *first = NULL;

    EACH (module, modules) {
        lcd_finish(module->checker, later(end, watch.outputs.now));

        const char *outcome = outcome_text(module);

        if (!first || module->has_answered || !same(outcome, first))
            PUSH(differing, *module->mapping.wiring);
        first = first ? first : outcome;
    }
    return differing;
}
