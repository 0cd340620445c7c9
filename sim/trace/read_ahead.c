#include "trace/read_ahead.h"

#include "base/batch_queue.h"
#include "base/text.h"

enum { QUEUED_BATCHES = 32 };

struct read_ahead {
    trace_reading *read;
    struct trace *trace;
    struct batch_queue *queue;
    const struct pin_feed *callers_feed;
    struct pin_feed feed; /* the reading thread's */
};

/* ---- The reading thread ---- */

static void queue_batch(void *context, const struct step_batch *batch)
{
    struct read_ahead *ahead = context;

    (void)batch;
    batch_queue_send(ahead->queue);
    ahead->feed.batch = batch_queue_reserve(ahead->queue);
    /* The caller's thread has refused some steps and closed the queue. The user sees that error,
     * and not this one. */
    if (!ahead->feed.batch)
        refuse("the reading was stopped");
}

static void read_all(void *context)
{
    struct read_ahead *ahead = context;

    ahead->read(ahead->trace, &ahead->feed);
}

/* ---- The caller's thread ---- */

static void take_batch(void *context, const void *batch)
{
    const struct pin_feed *feed = ((const struct read_ahead *)context)->callers_feed;

    feed->take(feed->context, batch);
}

/* Gives the caller's feed the state in which the reading ended. Its `cut` is copied, since the
 * reading thread's arena is about to go. */
static void copy_feed_back(const struct read_ahead *ahead, struct pin_feed *feed)
{
    const struct pin_feed callers = *feed;

    *feed = ahead->feed;
    feed->take = callers.take;
    feed->context = callers.context;
    feed->batch = callers.batch;
    feed->cut = feed->cut ? copy_of(feed->cut) : NULL;
}

void read_ahead(trace_reading *read, struct trace *trace, struct pin_feed *feed)
{
    struct read_ahead *ahead = NEW(struct read_ahead);
    struct arena *arena = arena_create();

    *ahead = (struct read_ahead){
        read, trace, batch_queue_open(sizeof(struct step_batch), QUEUED_BATCHES), feed, *feed};
    ahead->feed.take = queue_batch;
    ahead->feed.context = ahead;
    ahead->feed.batch = batch_queue_reserve(ahead->queue);

    const struct error *error;
    const bool had_thread = batch_pipeline_run(
        (struct batch_pipeline){ahead->queue, read_all, take_batch, ahead, arena}, &error);

    if (had_thread)
        copy_feed_back(ahead, feed);
    arena_destroy(arena);
    if (error)
        refuse_with(error);
    if (!had_thread)
        read(trace, feed);
}
