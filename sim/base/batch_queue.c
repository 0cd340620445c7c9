/* Waking a thread costs as much as hundreds of steps. So a side that has had to wait sleeps until
 * there is a good stretch of work for it, and not just one batch. */
#include "base/batch_queue.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

#include "base/thread.h"

struct batch_queue {
    pthread_mutex_t lock;
    pthread_cond_t has_room, has_work;
    char *batches;
    size_t batch_size, batch_count;
    size_t stretch; /* in batches */
    uint64_t sent, received, finished;
    bool is_closed;
};

struct batch_queue *batch_queue_open(size_t batch_size, size_t batch_count)
{
    struct batch_queue *queue = NEW(struct batch_queue);

    *queue = (struct batch_queue){.lock = PTHREAD_MUTEX_INITIALIZER,
                                  .has_room = PTHREAD_COND_INITIALIZER,
                                  .has_work = PTHREAD_COND_INITIALIZER,
                                  .batches = pool_alloc(batch_size * batch_count),
                                  .batch_size = batch_size,
                                  .batch_count = batch_count,
                                  .stretch = (batch_count + 3) / 4};
    return queue;
}

static void *batch_at(const struct batch_queue *queue, uint64_t index)
{
    return queue->batches + index % queue->batch_count * queue->batch_size;
}

static size_t room_in(const struct batch_queue *queue)
{
    return queue->batch_count - (size_t)(queue->sent - queue->finished);
}

void *batch_queue_reserve(struct batch_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    while (!queue->is_closed && room_in(queue) == 0)
        pthread_cond_wait(&queue->has_room, &queue->lock);

    void *batch = queue->is_closed ? NULL : batch_at(queue, queue->sent);

    pthread_mutex_unlock(&queue->lock);
    return batch;
}

void batch_queue_send(struct batch_queue *queue)
{
    pthread_mutex_lock(&queue->lock);

    const bool should_wake = ++queue->sent - queue->received >= queue->stretch;

    pthread_mutex_unlock(&queue->lock);
    if (should_wake)
        pthread_cond_signal(&queue->has_work);
}

const void *batch_queue_receive(struct batch_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->finished = queue->received;
    if (room_in(queue) >= queue->stretch)
        pthread_cond_signal(&queue->has_room);
    while (!queue->is_closed && queue->received == queue->sent)
        pthread_cond_wait(&queue->has_work, &queue->lock);

    const void *batch = queue->received < queue->sent ? batch_at(queue, queue->received++) : NULL;

    pthread_mutex_unlock(&queue->lock);
    return batch;
}

void batch_queue_close(struct batch_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->is_closed = true;
    pthread_cond_signal(&queue->has_room);
    pthread_cond_signal(&queue->has_work);
    pthread_mutex_unlock(&queue->lock);
}

/* Even if the sender refuses, the receiver must be woken for the batches before that. */
static void send_and_close(void *context)
{
    const struct batch_pipeline *pipeline = context;
    const struct error *error = attempt(pipeline->send_all, pipeline->context);

    batch_queue_close(pipeline->queue);
    if (error)
        refuse_with(error);
}

static void take_all(void *context)
{
    const struct batch_pipeline *pipeline = context;

    for (const void *batch; (batch = batch_queue_receive(pipeline->queue));)
        pipeline->take(pipeline->context, batch);
}

bool batch_pipeline_run(struct batch_pipeline pipeline, const struct error **error)
{
    struct arena *outer = arena_enter(pipeline.senders_arena);
    struct thread *thread = thread_start(send_and_close, &pipeline, pipeline.senders_arena);

    arena_enter(outer);
    *error = NULL;
    if (!thread)
        return false;

    const struct error *receivers_error = attempt(take_all, &pipeline);

    batch_queue_close(pipeline.queue);

    const struct error *senders_error = thread_join(thread);

    /* The receiver's error is about an earlier batch than any at which the sender has failed. With
     * that one first, the result does not depend on how far ahead the sender was. */
    *error = receivers_error ? receivers_error : senders_error;
    return true;
}
