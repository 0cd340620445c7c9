/* Carries batches of work from one thread to one other, in order. Its memory is fixed: the sender
 * waits while every batch is in use. Batches are used again as they are, and not cleared. */
#ifndef BASE_BATCH_QUEUE_H
#define BASE_BATCH_QUEUE_H

#include <stddef.h>

#include "base/refuse.h"

struct batch_queue;

/* It lasts as long as the current arena. */
struct batch_queue *batch_queue_open(size_t batch_size, size_t batch_count);

/* For the sender: a batch to fill in, or NULL once the queue is closed. */
void *batch_queue_reserve(struct batch_queue *queue);
/* Sends that batch. The receiver may not be woken until more have come, or the queue is closed. */
void batch_queue_send(struct batch_queue *queue);

/* For the receiver: the next batch, which lasts until the next call. NULL once the queue is closed
 * and empty. */
const void *batch_queue_receive(struct batch_queue *queue);

/* Either side may close it: the sender at the end of its work, or the receiver to stop the sender.
 */
void batch_queue_close(struct batch_queue *queue);

/* A sender that works ahead on a new thread, and a receiver on the caller's. */
struct batch_pipeline {
    struct batch_queue *queue;
    void (*send_all)(void *context);
    void (*take)(void *context, const void *batch);
    void *context;
    struct arena *senders_arena;
};

/* Runs both until the sender has ended and its batches are taken, or until the receiver refuses.
 * *error is then NULL, or the error with which one of them refused. Returns false, having run
 * neither, if the system gives no thread. */
bool batch_pipeline_run(struct batch_pipeline pipeline, const struct error **error);

#endif
