#include "cli/supervisor.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/units.h"
#include "base/worker.h"
#include "session/out_folder.h"

/* Waits are counted in ticks, not seconds, so that time spent suspended does not count. */
enum { TICK_NS = 100000000, TICKS_BEFORE_PROGRESS = 10 };
/* How long a worker has, after the time-out, to report what it has found. */
enum { TICKS_TO_REPORT = 50 };

struct task {
    job_work *work;
    const struct job *job;
    const char *scratch;
};

static int interruption;
/* A command may start several workers, as when it looks for the module. They share one time-out. */
static double seconds_of_earlier_workers;

int supervisor_interruption(void)
{
    return interruption;
}

static int do_work(void *context)
{
    const struct task *task = context;

    return task->work(task->job, task->scratch);
}

static void erase_progress(void)
{
    if (our_progress->on_screen)
        fputs("\r\033[K", stderr);
    our_progress->on_screen = false;
}

static void draw_progress(double seconds)
{
    const struct pool_mark before = pool_here();

    /* Claim the line first, so that a worker that ends now waits for it to be wiped. */
    our_progress->on_screen = true;
    __sync_synchronize();

    const char *activity = our_progress->activity;

    if (!activity)
        erase_progress();
    else if (our_progress->now > 0)
        fprintf(stderr, "\r\033[K%s: %s, %" PRIu64 " transfers (%.0f s)", activity,
                time_text(our_progress->now), our_progress->transfers, seconds);
    else
        fprintf(stderr, "\r\033[K%s (%.0f s)", activity, seconds);
    pool_rewind(before);
}

/* Waits for the worker. Returns NULL if it ended by itself (it is not yet reaped), or else the
 * reason why it must be killed. */
static const char *watch_worker(struct worker *worker, const struct job *job,
                                const sigset_t *signals)
{
    const bool on_terminal = isatty(STDERR_FILENO);

    for (int ticks = 0, ticks_overdue = 0;;) {
        const int caught = sigtimedwait(signals, NULL, &(struct timespec){0, TICK_NS});

        if (caught > 0 && caught != SIGCHLD) {
            interruption = caught;
            return format("interrupted (%s)", strsignal(caught));
        }
        if (worker_has_ended(worker))
            return NULL;

        const char *hang = worker_hang(worker, TICK_NS / 1e9);

        if (hang)
            return hang;
        if (job->timeout && our_progress->activity &&
            seconds_of_earlier_workers + progress_seconds() >
                (double)job->timeout / (double)LCD_S) {
            if (!our_progress->can_stop_early ||
                (!our_progress->time_is_up && !our_progress->is_simulating &&
                 !our_progress->can_abandon_tool) ||
                ++ticks_overdue > TICKS_TO_REPORT)
                return timeout_text(job->timeout, our_progress->activity, our_progress->now);
            our_progress->time_is_up = true;
        }
        if (on_terminal && ++ticks >= TICKS_BEFORE_PROGRESS &&
            (our_progress->activity || our_progress->on_screen))
            draw_progress(progress_seconds());
    }
}

int supervise(job_work *work, const struct job *job)
{
    struct task task = {work, job, out_folder_scratch(job->out)};
    sigset_t original_mask;
    const sigset_t signals = block_ending_signals(&original_mask);
    struct worker worker = worker_start(
        (struct worker_task){do_work, &task, task.scratch, .signal_mask = &original_mask});
    const char *problem = watch_worker(&worker, job, &signals);
    const struct worker_end end = worker_stop(&worker);

    seconds_of_earlier_workers += progress_seconds();
    erase_progress();
    remove_tree(task.scratch);
    sigprocmask(SIG_SETMASK, &original_mask, NULL);
    if (problem)
        refuse("%s", problem);
    if (end.error)
        refuse_with(end.error);
    return end.status;
}
