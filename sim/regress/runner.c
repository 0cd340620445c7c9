#include "regress/runner.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "engine/cache.h"
#include "judge/out_folder.h"
#include "regress/outcome.h"
#include "regress/store.h"

enum { MOST_CONSOLE = 16384 };

typedef struct {
    pid_t child; /* 0 if free */
    suite_run *run;
    int console;
    double started;
} slot;

typedef struct {
    suite *all;
    runner_options how;
    slot *slots;
    const char *program;
    size_t next, running, done, failed, wanted;
    bool stopping, on_terminal;
} runner;

void print_failure(const suite *all, const suite_run *run)
{
    const char *folder = path_in(all->out, run->folder);

    printf("%s %s\n      %s\n", run->status == RUN_FAILED ? "FAIL " : "ERROR", printable(run->name),
           printable(joined(split(run->reason, '\n'), "\n      ")));
    if (run->status == RUN_FAILED)
        printf("      report: %s\n", printable(path_in(folder, "report.html")));
    printf("      reproduce: lcdcosim %s\n", printable(shell_words(run->arguments)));
    fflush(stdout);
}

static bool is_wanted(const runner *it, const suite_run *run)
{
    return run->status == RUN_NOT_RUN && (!it->how.writes_golden || run->has_golden);
}

static void launch_next(runner *it, slot *in)
{
    while (it->next < it->all->runs.count && !is_wanted(it, &it->all->runs.at[it->next]))
        it->next++;
    if (it->next == it->all->runs.count)
        return;

    const pool_mark before = pool_here();
    suite_run *run = &it->all->runs.at[it->next++];
    const char *folder = path_in(it->all->out, run->folder);
    strings command = ARGUMENTS(it->program);

    run_folder_clear(folder);
    add_all(&command, run->arguments);
    ADD(command, format("--out=%s", folder), it->how.writes_golden ? "--update-golden" : NULL);
    if (run->timeout)
        ADD(command, "--timeout", run->timeout);
    *in = (slot){
        .run = run, .console = memfd_create("console", MFD_CLOEXEC), .started = wall_seconds()};
    in->child = start_program(command, (launch){.errors = in->console});
    it->running++;
    pool_rewind(before);
}

static void show_progress(const runner *it, bool shown)
{
    if (it->on_terminal)
        fprintf(stderr, shown ? "\r\033[K%zu of %zu runs, %zu failed" : "\r\033[K", it->done,
                it->wanted, it->failed);
}

static void collect(runner *it, slot *from, int status)
{
    static char console[MOST_CONSOLE];
    const ssize_t length = pread(from->console, console, sizeof console - 1, 0);
    suite_run *run = from->run;

    close(from->console);
    from->child = 0;
    it->running--;
    /* One that we stopped has no verdict. */
    if (it->how.writes_golden || (it->stopping && status > 128))
        return;
    console[length > 0 ? length : 0] = '\0';

    const pool_mark before = pool_here();

    judge_outcome(run, status, console, path_in(it->all->out, run->folder));
    run->seconds = wall_seconds() - from->started;
    it->done++;
    if (run->status == RUN_PASSED) {
        pool_rewind(before);
        return;
    }
    it->failed++;
    show_progress(it, false);
    print_failure(it->all, run);
}

static void stop_all(runner *it)
{
    it->stopping = true;
    for (slot *each = it->slots; each < it->slots + it->how.jobs; each++)
        if (each->child)
            kill(each->child, SIGTERM);
}

static void reap_ended(runner *it)
{
    for (slot *each = it->slots; each < it->slots + it->how.jobs; each++) {
        siginfo_t ended = {0};

        if (each->child &&
            waitid(P_PID, (id_t)each->child, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
            ended.si_pid)
            collect(it, each, wait_for_program(each->child));
    }
}

int run_suite(suite *all, runner_options how)
{
    runner it = {all, how, pool_alloc((size_t)how.jobs * sizeof(slot)), program_path(),
                 .on_terminal = isatty(STDERR_FILENO)};
    /* Without a cache, every run would build Verilator's runtime for itself. */
    const char *own_cache =
        cache_folder() && make_folder(cache_folder()) ? NULL : out_folder_scratch(all->out);
    sigset_t usual_mask;
    const sigset_t signals = block_ending_signals(&usual_mask);
    int interruption = 0;

    if (own_cache)
        setenv("XDG_CACHE_HOME", own_cache, 1);
    EACH (run, all->runs)
        it.wanted += is_wanted(&it, run);
    for (;;) {
        for (slot *each = it.slots; each < it.slots + how.jobs && !it.stopping; each++)
            if (!each->child)
                launch_next(&it, each);
        if (it.running == 0)
            break;
        show_progress(&it, true);

        const int caught = sigwaitinfo(&signals, NULL);

        if (caught > 0 && caught != SIGCHLD) {
            interruption = caught;
            stop_all(&it);
        }
        reap_ended(&it);
        if (how.fail_fast && it.failed > 0)
            stop_all(&it);
    }
    show_progress(&it, false);
    if (own_cache)
        remove_tree(own_cache);
    sigprocmask(SIG_SETMASK, &usual_mask, NULL);
    return interruption;
}
