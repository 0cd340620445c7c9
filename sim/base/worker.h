/* A forked process that does the real work, in a process group of its own. Whatever it or its tools
 * do, they cannot hang the parent or outlive it. It shares `our_progress` with the parent. */
#ifndef BASE_WORKER_H
#define BASE_WORKER_H

#include <signal.h>

#include "base/hang_watch.h"
#include "base/refuse.h"

struct worker {
    pid_t pid;
    struct stored_error *error; /* shared with it */
    struct hang_watch hang_watch;
    bool may_not_judge;
};

struct worker_task {
    int (*work)(void *context); /* returns the exit status, or refuses */
    void *context;
    const char *scratch;         /* for its tools' temporary files; the parent removes it */
    const sigset_t *signal_mask; /* that it starts with */
    bool may_not_judge;          /* it may return EXIT_REFUSED, having said why itself */
};

struct worker worker_start(struct worker_task task);
bool worker_has_ended(const struct worker *worker);

/* Takes a look at it, `seconds` after the last. The message if the design hangs; else NULL. */
const char *worker_hang(struct worker *worker, double seconds);

struct worker_end {
    int status;
    const struct error *error; /* if it refused, or died before it had finished; else NULL */
};

/* Kills what is left of it and of its tools, and waits until all are gone. */
struct worker_end worker_stop(struct worker *worker);

/* ---- The process group alone, for a fork that needs no more ---- */

/* As fork(). The child leads a new process group, which is killed when this process dies. */
pid_t process_group_fork(void);
bool process_group_leader_has_ended(pid_t leader);
/* Kills what is left of the group, and waits for it. Returns the leader's exit status. */
int process_group_stop(pid_t leader);

#endif
