#include "run/trial.h"

#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/units.h"
#include "infer/tied_pins.h"
#include "run/cosimulation.h"
#include "session/expectation.h"
#include "session/finding_edges.h"
#include "session/reporting.h"

struct trial trial_of(struct plan *plan)
{
    return (struct trial){.plan = plan,
                          .reset_high = plan->reset.active_high,
                          .start = plan->config.start,
                          .script = &plan->script,
                          .end = plan->job->time,
                          .is_reported = true};
}

struct trial trial_in_place_of(const struct trial *own, struct plan *plan)
{
    struct trial trial = trial_of(plan);

    if (own->only_looks) {
        trial.only_looks = true;
        trial.is_reported = false;
        trial.end = own->end;
    }
    return trial;
}

static lcd_config config_of(const struct trial *trial)
{
    const struct plan *plan = trial->plan;
    lcd_config config = plan->config;
    strings waivers = {0};

    for (size_t i = 0; i < config.waiver_count; i++)
        PUSH(waivers, config.waivers[i]);
    add_all(&waivers, trial->waivers);
    config.waivers = waivers.at;
    config.waiver_count = waivers.count;
    config.start = trial->start;
    if (trial->limit.symbol) {
        LIST(lcd_limit) limits = {0};

        for (size_t i = 0; i < config.limit_count; i++)
            PUSH(limits, config.limits[i]);
        PUSH(limits, trial->limit);
        config.limits = limits.at;
        config.limit_count = limits.count;
    }
    /* Where the user says what the glass should show, that decides, and it may be a blank. */
    config.blank_is_error = !expects_a_screen(plan->job) && !trial->script->paints &&
                            !trial->script->judges_glass && !plan->harness.memory.text;
    return config;
}

static void open_in_arena(void *context)
{
    struct trial_result *result = context;
    const struct trial *trial = &result->trial;
    struct arena *outer = arena_enter(result->arena);
    const lcd_config config = config_of(trial);

    result->session = trial->is_reported
                          ? session_open_reported(trial->plan->job, &config, result->folder)
                          : session_open(trial->plan->job, &config);
    if (trial->is_reported || trial->snapshots)
        listen_for_finding_edges(result->session);
    if (trial->listener)
        session_listen(result->session, *trial->listener);
    arena_enter(outer);
}

static void run_in_arena(void *context)
{
    struct trial_result *result = context;
    struct arena *outer = arena_enter(result->arena);

    cosimulate(result);
    arena_enter(outer);
}

static struct trial_result *work_or_discard(void (*work)(void *context),
                                            struct trial_result *result)
{
    const struct error *error = attempt(work, result);

    if (error) {
        trial_discard(result);
        refuse_with(error);
    }
    return result;
}

struct trial_result *trial_open(struct trial trial)
{
    static int trials_run;
    struct plan *plan = trial.plan;

    if (our_progress->time_is_up)
        refuse("%s", timeout_text(plan->job->timeout, "simulating", 0));
    if (!plan->build)
        plan->build = plan->engine->build(plan->job, &plan->harness, plan->scratch);

    struct trial_result *result = NEW(struct trial_result);

    *result = (struct trial_result){.trial = trial,
                                    .arena = arena_create(),
                                    .folder = format("%s/trial%d", plan->scratch, ++trials_run)};
    make_folder(result->folder);
    return work_or_discard(open_in_arena, result);
}

struct trial_result *trial_run(struct trial trial)
{
    return work_or_discard(run_in_arena, trial_open(trial));
}

void trial_discard(struct trial_result *result)
{
    arena_destroy(result->arena);
    remove_tree(result->folder);
    pool_free(result);
}

void trial_describe(const struct trial_result *trial_result)
{
    const struct plan *plan = trial_result->trial.plan;
    const struct reset_input *reset = &plan->reset;
    struct result *result = &trial_result->session->result;
    strings clocks = {0};

    EACH (clock, plan->harness.clocks)
        PUSH(clocks, format("%s %s", bit_name(clock->bit), rate_text(clock->hz)));
    result->design_name = plan->harness.design->top;
    result->engine = plan->engine->title;
    result->clock_text = clocks.count ? joined(clocks, ", ") : NULL;
    EACH (guess, plan->guesses)
        PUSH(result->guesses, *guess);
    if (reset->bit.net && (reset->port_guessed || reset->certainty != LEVEL_GIVEN)) {
        const char *level = trial_result->trial.reset_high ? "high" : "low";

        PUSH(result->guesses,
             (struct guess){"reset", format("%s, active %s", bit_name(reset->bit), level), NULL,
                            ARGUMENTS("--reset", format("%s:%s", bit_name(reset->bit), level))});
    }
    guess_ties(plan->job, plan->harness.design, &plan->config, &result->guesses);
    add_all(&result->remarks, plan->job->project.remarks);
    add_all(&result->remarks, plan->harness.design->remarks);
}
