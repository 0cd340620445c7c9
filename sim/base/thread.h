/* A second thread, for work that streams: reading or simulating ahead of the checker, or writing
 * behind it.
 *
 * Each thread has its own `attempt` and its own current arena, so a refusal never unwinds into
 * another thread. Nothing else in base/ is made for threads: the work must not start a program,
 * make or destroy an arena, or free or resize a block of another thread's arena. */
#ifndef BASE_THREAD_H
#define BASE_THREAD_H

#include "base/refuse.h"

struct thread;

/* How many processors this process may run on. */
int processor_count(void);

/* Runs `work` under `attempt`, in `arena`, which the caller leaves alone until thread_join. The
 * arena may be NULL if the work neither allocates nor refuses. Returns NULL if the system gives no
 * thread, and the caller then does the work itself. */
struct thread *thread_start(void (*work)(void *context), void *context, struct arena *arena);
/* Waits for the work to end. Returns NULL, or the error with which it refused. That is a copy
 * in the caller's current arena, so the thread's own may then be destroyed. */
const struct error *thread_join(struct thread *thread);

#endif
