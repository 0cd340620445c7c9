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
#include "regress/outcome.h"
#include "regress/run_page.h"
#include "regress/store.h"
#include "report/report.h"
#include "session/out_folder.h"

enum { MAX_CONSOLE_BYTES = 16384 };

struct slot {
    pid_t child; /* 0 if free */
    struct suite_run *run;
    int console;
    double started;
};

struct runner {
    struct suite *suite;
    struct runner_options options;
    struct slot *slots;
    const char *program;
    size_t next, running, done, failed, wanted;
    bool stopping, on_terminal;
};

void print_failure(const struct suite *suite, const struct suite_run *run)
{
    const char *page = path_in(path_in(suite->out, run->folder), HTML_NAME);

    printf("%s %s\n      %s\n", run->status == RUN_FAILED ? "FAIL " : "ERROR",
           printable(shown_name(run)), printable(joined(split(run->reason, '\n'), "\n      ")));
    if (is_file(page))
        printf("      report: %s\n", printable(page));
    printf("      reproduce: lcdcosim %s\n", printable(shell_words(run->arguments)));
    fflush(stdout);
}

static bool is_wanted(const struct runner *runner, const struct suite_run *run)
{
    return run->status == RUN_NOT_RUN && (!runner->options.writes_golden || run->has_golden);
}

static void launch_next(struct runner *runner, struct slot *slot)
{
    while (runner->next < runner->suite->runs.count &&
           !is_wanted(runner, &runner->suite->runs.at[runner->next]))
        runner->next++;
    if (runner->next == runner->suite->runs.count)
        return;

    const struct pool_mark before = pool_here();
    struct suite_run *run = &runner->suite->runs.at[runner->next++];
    const char *folder = path_in(runner->suite->out, run->folder);
    strings command = ARGUMENTS(runner->program);

    run_folder_clear(folder);
    add_all(&command, run->arguments);
    ADD(command, format("--out=%s", folder),
        runner->options.writes_golden ? "--update-golden" : NULL);
    if (run->timeout)
        ADD(command, "--timeout", run->timeout);
    *slot = (struct slot){
        .run = run, .console = memfd_create("console", MFD_CLOEXEC), .started = wall_seconds()};
    slot->child = start_program(command, (struct launch_options){.errors = slot->console});
    runner->running++;
    pool_rewind(before);
}

static void show_progress(const struct runner *runner, bool shown)
{
    if (runner->on_terminal)
        fprintf(stderr, shown ? "\r\033[K%zu of %zu runs, %zu failed" : "\r\033[K", runner->done,
                runner->wanted, runner->failed);
}

static void finish_run(struct runner *runner, struct slot *slot, int status)
{
    static char console[MAX_CONSOLE_BYTES];
    const ssize_t length = pread(slot->console, console, sizeof console - 1, 0);
    struct suite_run *run = slot->run;

    close(slot->console);
    slot->child = 0;
    runner->running--;
    /* A run that only wrote a golden screen, or that we stopped, has no verdict. */
    if ((runner->options.writes_golden && status == EXIT_PASS) ||
        (runner->stopping && status > 128))
        return;
    /* A run that failed to write its golden screen does have a verdict, since a second try would
     * only find that the file is missing. */
    if (runner->options.writes_golden)
        PUSH(run->arguments, "--update-golden");
    console[length > 0 ? length : 0] = '\0';

    const struct pool_mark before = pool_here();

    judge_outcome(run, status, console, path_in(runner->suite->out, run->folder));
    run->seconds = wall_seconds() - slot->started;
    runner->done++;
    if (run->status == RUN_PASSED) {
        pool_rewind(before);
        return;
    }
    runner->failed++;
    /* The console names its page now, and the user may open that long before the suite ends. */
    link_run_to_suite(runner->suite->out, run);
    show_progress(runner, false);
    print_failure(runner->suite, run);
}

static void stop_all(struct runner *runner)
{
    runner->stopping = true;
    for (struct slot *slot = runner->slots; slot < runner->slots + runner->options.jobs; slot++)
        if (slot->child)
            kill(slot->child, SIGTERM);
}

static void reap_ended(struct runner *runner)
{
    for (struct slot *slot = runner->slots; slot < runner->slots + runner->options.jobs; slot++) {
        siginfo_t ended = {0};

        if (slot->child &&
            waitid(P_PID, (id_t)slot->child, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
            ended.si_pid)
            finish_run(runner, slot, wait_for_program(slot->child));
    }
}

int run_suite(struct suite *suite, struct runner_options options)
{
    struct runner runner = {suite, options, pool_alloc((size_t)options.jobs * sizeof(struct slot)),
                            program_path(), .on_terminal = isatty(STDERR_FILENO)};
    /* Without a cache, every run would build Verilator's runtime for itself. */
    const char *own_cache =
        cache_folder() && make_folder(cache_folder()) ? NULL : out_folder_scratch(suite->out);
    sigset_t original_mask;
    const sigset_t signals = block_ending_signals(&original_mask);
    int interruption = 0;

    if (own_cache)
        setenv("XDG_CACHE_HOME", own_cache, 1);
    EACH (run, suite->runs)
        runner.wanted += is_wanted(&runner, run);
    for (;;) {
        for (struct slot *slot = runner.slots;
             slot < runner.slots + options.jobs && !runner.stopping; slot++)
            if (!slot->child)
                launch_next(&runner, slot);
        if (runner.running == 0)
            break;
        show_progress(&runner, true);

        const int caught = sigwaitinfo(&signals, NULL);

        if (caught > 0 && caught != SIGCHLD) {
            interruption = caught;
            stop_all(&runner);
        }
        reap_ended(&runner);
        if (options.fail_fast && runner.failed > 0)
            stop_all(&runner);
    }
    show_progress(&runner, false);
    if (own_cache)
        remove_tree(own_cache);
    sigprocmask(SIG_SETMASK, &original_mask, NULL);
    return interruption;
}
