#include "cli/supervisor.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/machine.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/units.h"
#include "cli/hang_watch.h"
#include "session/out_folder.h"

/* Waits are counted in ticks, not seconds, so that time spent suspended does not count. */
enum { TICK_NS = 100000000, TICKS_BEFORE_PROGRESS = 10 };
/* How long a worker has, after the time-out, to report what it has found. */
enum { TICKS_TO_REPORT = 50 };

struct task {
    job_work *work;
    const struct job *job;
    const char *scratch;
    struct stored_error *error; /* shared with the worker */
    int status;
};

static int interruption;

int supervisor_interruption(void)
{
    return interruption;
}

static void kill_own_group(int signal_number)
{
    (void)signal_number;
    kill(0, SIGKILL);
}

static void do_work(void *context)
{
    struct task *task = context;

    task->status = task->work(task->job, task->scratch);
}

static void check_machine(void *context)
{
    const struct task *task = context;

    refuse_if_machine_failed();
    need_free_space(task->scratch);
}

static _Noreturn void run_worker(struct task *task, pid_t supervisor, const sigset_t *original_mask)
{
    setpgid(0, 0);
    signal(SIGTERM, kill_own_group);
    signal(SIGTTOU, SIG_IGN);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    sigprocmask(SIG_SETMASK, original_mask, NULL);
    if (getppid() != supervisor)
        _exit(EXIT_REFUSED);
    /* Whatever a compiler leaves when it is killed goes with the scratch folder. */
    setenv("TMPDIR", task->scratch, 1);

    const struct error *error = attempt(do_work, task);

    /* If the machine has a fault, that is the cause of whatever else went wrong. */
    const struct error *fault = error ? attempt(check_machine, task) : NULL;

    if (error)
        store_error(task->error, fault ? fault : error);
    exit(error ? EXIT_REFUSED : task->status);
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
static const char *watch_worker(pid_t worker, const struct job *job, const sigset_t *signals)
{
    const bool on_terminal = isatty(STDERR_FILENO);
    struct hang_watch watch = {0};

    for (int ticks = 0, ticks_overdue = 0;;) {
        const int caught = sigtimedwait(signals, NULL, &(struct timespec){0, TICK_NS});
        siginfo_t ended = {0};

        if (caught > 0 && caught != SIGCHLD) {
            interruption = caught;
            return format("interrupted (%s)", strsignal(caught));
        }
        waitid(P_PID, (id_t)worker, &ended, WEXITED | WNOHANG | WNOWAIT);
        if (ended.si_pid == worker)
            return NULL;

        const pid_t awaited = our_progress->awaited;
        const struct sighting sighting = {awaited, our_progress->now, seconds_queued(awaited)};

        if (hangs(&watch, sighting, TICK_NS / 1e9))
            return format("the design hangs: simulated time has stood at %s for %d s\n"
                          "  look for a loop that never waits for a clock or a delay",
                          time_text(sighting.now), SECONDS_TO_HANG);
        if (job->timeout && our_progress->activity &&
            progress_seconds() > (double)job->timeout / (double)LCD_S) {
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

/* This process is a subreaper, so it inherits the worker's orphans and can wait for them too.
 * When this returns, the whole group is gone. */
static int kill_and_reap_group(pid_t worker)
{
    kill(-worker, SIGKILL);

    const int status = wait_for_program(worker);

    while (waitpid(-worker, NULL, 0) > 0 || errno == EINTR)
        errno = 0;
    return status;
}

int supervise(job_work *work, const struct job *job)
{
    struct task task = {work, job, out_folder_scratch(job->out),
                        mmap(NULL, sizeof(struct stored_error), PROT_READ | PROT_WRITE,
                             MAP_SHARED | MAP_ANONYMOUS, -1, 0),
                        0};
    const pid_t self = getpid();
    sigset_t original_mask;
    const sigset_t signals = block_ending_signals(&original_mask);

    prctl(PR_SET_CHILD_SUBREAPER, 1);
    progress_share();
    fflush(NULL);

    const pid_t worker = task.error == MAP_FAILED ? -1 : fork();

    if (worker < 0)
        refuse("cannot start a process: %s", strerror(errno));
    if (worker == 0)
        run_worker(&task, self, &original_mask);
    setpgid(worker, worker);

    const char *problem = watch_worker(worker, job, &signals);
    const int status = kill_and_reap_group(worker);

    erase_progress();
    remove_tree(task.scratch);
    sigprocmask(SIG_SETMASK, &original_mask, NULL);
    if (problem)
        refuse("%s", problem);
    if (*task.error->message)
        refuse_with(load_error(task.error));
    if (status > (our_progress->time_is_up ? EXIT_REFUSED : EXIT_FAIL) || our_progress->activity)
        refuse("the run died while %s (%s)\n  endless recursion in the design, or too little "
               "memory, can cause this",
               our_progress->activity ? our_progress->activity : "ending",
               status > 128 ? strsignal(status - 128) : format("exit status %d", status));
    return status;
}
