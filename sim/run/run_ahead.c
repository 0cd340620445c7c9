#include "run/run_ahead.h"

#include <string.h>

#include "base/batch_queue.h"
#include "base/progress.h"
#include "base/units.h"

/* How far the design may be ahead, in queues of instants. They take a megabyte together. */
enum { QUEUES_AHEAD = 128 };

struct runner {
    struct run_ahead setup;
    struct batch_queue *batches;
    struct probe_queue filling; /* only the design's thread uses this and what follows */
    bool is_stopped;
};

/* ---- The design's thread ---- */

static void send_instants(struct runner *runner)
{
    struct probe_queue *filling = &runner->filling;
    struct probe_queue *batch = batch_queue_reserve(runner->batches);

    if (batch) {
        memcpy(batch, filling,
               offsetof(struct probe_queue, at) + filling->count * sizeof *filling->at);
        batch_queue_send(runner->batches);
    }
    runner->is_stopped = !batch;
    filling->count = 0;
}

static bool add_instant(void *context, int64_t now, uint64_t level, uint64_t floating)
{
    struct runner *runner = context;
    struct probe_queue *filling = &runner->filling;

    if (filling->count == PROBE_QUEUE_SIZE || (filling->count && filling->floating != floating))
        send_instants(runner);
    filling->floating = floating;
    filling->at[filling->count++] = (struct probe_change){now, level};
    return !runner->is_stopped;
}

static void advance_design(void *context)
{
    struct runner *runner = context;
    const struct run_ahead *setup = &runner->setup;
    const struct sample *sample = &setup->simulation->sample;

    do {
        setup->engine->advance(setup->simulation,
                               earlier(setup->until, sample->now + setup->slice));
        our_progress->now = sample->now;
    } while (sample->now < setup->until && !our_progress->time_is_up &&
             add_instant(runner, sample->now, sample->levels.level, sample->levels.floating));
}

/* Even if the design breaks, the checker must get the instants before that. */
static void run_design(void *context)
{
    struct runner *runner = context;
    const struct error *error = attempt(advance_design, runner);

    send_instants(runner);
    if (error)
        refuse_with(error);
}

/* ---- The checker's thread ---- */

static void take_instants(void *context, const void *batch)
{
    const struct runner *runner = context;

    runner->setup.take(runner->setup.context, batch);
}

bool run_ahead(struct run_ahead setup)
{
    struct arena *arena = arena_create(), *outer = arena_enter(arena);
    struct runner *runner = NEW(struct runner);

    runner->setup = setup;
    runner->batches = batch_queue_open(sizeof(struct probe_queue), QUEUES_AHEAD);
    setup.simulation->stream = (struct probe_stream){runner, add_instant, &runner->filling};
    arena_enter(outer);

    const struct error *error;
    const bool had_thread = batch_pipeline_run(
        (struct batch_pipeline){runner->batches, run_design, take_instants, runner, arena}, &error);

    setup.simulation->stream = (struct probe_stream){0};
    arena_destroy(arena);
    if (error)
        refuse_with(error);
    return had_thread;
}
