#include "base/thread.h"

#include <pthread.h>
#include <sched.h>

struct thread {
    pthread_t id;
    void (*work)(void *context);
    void *context;
    struct arena *arena;
    const struct error *error;
};

int processor_count(void)
{
    cpu_set_t usable;

    return sched_getaffinity(0, sizeof usable, &usable) == 0 ? CPU_COUNT(&usable) : 1;
}

static void *run_thread(void *context)
{
    struct thread *thread = context;

    arena_enter(thread->arena);
    thread->error = attempt(thread->work, thread->context);
    return NULL;
}

struct thread *thread_start(void (*work)(void *context), void *context, struct arena *arena)
{
    struct thread *thread = NEW(struct thread);

    *thread = (struct thread){.work = work, .context = context, .arena = arena};
    return pthread_create(&thread->id, NULL, run_thread, thread) == 0 ? thread : NULL;
}

const struct error *thread_join(struct thread *thread)
{
    pthread_join(thread->id, NULL);
    return thread->error;
}
