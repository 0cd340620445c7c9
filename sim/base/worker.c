#include "base/worker.h"

#include <errno.h>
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

struct running_task {
    struct worker_task task;
    int status;
};

static bool is_worker;

/* A worker lists the groups that it starts until it has reaped them. If it is killed in between,
 * worker_stop ends them too. */
static void replace_group(pid_t old, pid_t replacement)
{
    for (size_t i = 0; is_worker && i < COUNT_OF(our_progress->inner_groups); i++)
        if (our_progress->inner_groups[i] == old) {
            our_progress->inner_groups[i] = replacement;
            return;
        }
}

static void kill_own_group(int signal_number)
{
    (void)signal_number;
    kill(0, SIGKILL);
}

pid_t process_group_fork(void)
{
    const pid_t parent = getpid(), child = fork();

    /* Both sides make the group, so that it is there whichever of them runs first. */
    if (child > 0) {
        setpgid(child, child);
        replace_group(0, child);
    } else if (child == 0) {
        setpgid(0, 0);
        signal(SIGTERM, kill_own_group);
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        /* No signal comes for a parent that has died already. */
        if (getppid() != parent)
            _exit(EXIT_REFUSED);
    }
    return child;
}

bool process_group_leader_has_ended(pid_t leader)
{
    siginfo_t ended = {0};

    waitid(P_PID, (id_t)leader, &ended, WEXITED | WNOHANG | WNOWAIT);
    return ended.si_pid == leader;
}

int process_group_stop(pid_t leader)
{
    kill(-leader, SIGKILL);

    const int status = wait_for_program(leader);

    while (waitpid(-leader, NULL, 0) > 0 || errno == EINTR)
        errno = 0;
    replace_group(leader, 0);
    return status;
}

static void do_work(void *context)
{
    struct running_task *running = context;

    running->status = running->task.work(running->task.context);
}

static void check_machine(void *context)
{
    const struct worker_task *task = context;

    refuse_if_machine_failed();
    need_free_space(task->scratch);
}

static _Noreturn void run_task(struct worker_task task, struct stored_error *stored)
{
    struct running_task running = {task, EXIT_REFUSED};

    is_worker = true;
    signal(SIGTTOU, SIG_IGN);
    sigprocmask(SIG_SETMASK, task.signal_mask, NULL);
    /* Whatever a compiler leaves when it is killed goes with the scratch folder. */
    setenv("TMPDIR", task.scratch, 1);

    const struct error *error = attempt(do_work, &running);

    /* If the machine has a fault, that is the cause of whatever else went wrong. */
    const struct error *fault = error ? attempt(check_machine, &task) : NULL;

    if (error)
        store_error(stored, fault ? fault : error);
    exit(running.status);
}

struct worker worker_start(struct worker_task task)
{
    struct worker worker = {.error = shared_memory(sizeof(struct stored_error)),
                            .may_not_judge = task.may_not_judge};

    /* A subreaper inherits the worker's orphans, and so can wait for them too. */
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    progress_share();
    fflush(NULL);
    worker.pid = process_group_fork();
    if (worker.pid < 0)
        refuse("cannot start a process: %s", strerror(errno));
    if (worker.pid == 0)
        run_task(task, worker.error);
    return worker;
}

bool worker_has_ended(const struct worker *worker)
{
    return process_group_leader_has_ended(worker->pid);
}

const char *worker_hang(struct worker *worker, double seconds)
{
    const pid_t awaited = our_progress->awaited;
    const struct sighting sighting = {awaited, our_progress->now, seconds_queued(awaited)};

    if (!hangs(&worker->hang_watch, sighting, seconds))
        return NULL;
    return format("the design hangs: simulated time has stood at %s for %d s\n"
                  "  look for a loop that never waits for a clock or a delay",
                  time_text(sighting.now), SECONDS_TO_HANG);
}

static const struct error *death_error(int status)
{
    struct error *error = NEW(struct error);

    error->message =
        format("the run died while %s (%s)\n  endless recursion in the design, or too little "
               "memory, can cause this",
               our_progress->activity ? our_progress->activity : "ending",
               status > 128 ? strsignal(status - 128) : format("exit status %d", status));
    return error;
}

struct worker_end worker_stop(struct worker *worker)
{
    struct worker_end end = {process_group_stop(worker->pid), NULL};

    for (size_t i = 0; i < COUNT_OF(our_progress->inner_groups); i++)
        if (our_progress->inner_groups[i]) {
            process_group_stop(our_progress->inner_groups[i]);
            our_progress->inner_groups[i] = 0;
        }
    if (*worker->error->message)
        end.error = load_error(worker->error);
    else if (end.status >
                 (worker->may_not_judge || our_progress->time_is_up ? EXIT_REFUSED : EXIT_FAIL) ||
             our_progress->activity)
        end.error = death_error(end.status);
    munmap(worker->error, sizeof *worker->error);
    *worker = (struct worker){0};
    return end;
}
