#include "base/thread.h"

#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>

#include "base/files.h"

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

/* Users of Verilator often set `ulimit -s unlimited` for a large design. The C library then gives a
 * new thread only a small fixed stack, on which a design that runs on the first thread could crash.
 * Pages that are never used cost nothing. */
static size_t stack_size(void)
{
    const size_t least = 64 * MIB;
    struct rlimit limit;

    if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return 4 * least;
    return limit.rlim_cur > least ? limit.rlim_cur : least;
}

struct thread *thread_start(void (*work)(void *context), void *context, struct arena *arena)
{
    struct thread *thread = NEW(struct thread);
    pthread_attr_t attributes;

    *thread = (struct thread){.work = work, .context = context, .arena = arena};
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size());

    const int failure = pthread_create(&thread->id, &attributes, run_thread, thread);

    pthread_attr_destroy(&attributes);
    return failure ? NULL : thread;
}

const struct error *thread_join(struct thread *thread)
{
    pthread_join(thread->id, NULL);
    if (!thread->error)
        return NULL;

    struct stored_error stored;

    store_error(&stored, thread->error);
    return load_error(&stored);
}
