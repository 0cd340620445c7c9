#include "live/board/background.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "base/worker.h"

struct task {
    background_work *work;
    void *context;
    int answer;
};

static void end_with_tools(int signal_number)
{
    (void)signal_number;
    kill(0, SIGKILL);
}

/* The fork has the board's files, its simulator and its socket, and unwritten text for some of
 * them. None of that may reach them. */
static void let_go_of_files(int kept)
{
    const strings names = names_in("/proc/self/fd");
    const int nowhere = open("/dev/null", O_RDWR | O_CLOEXEC);

    EACH (name, names) {
        const int descriptor = (int)strtol(*name, NULL, 10);

        if (descriptor != kept && descriptor != STDERR_FILENO)
            dup3(nowhere, descriptor, O_CLOEXEC);
    }
}

static void do_work(void *context)
{
    const struct task *task = context;

    let_go_of_files(task->answer);

    FILE *file = fdopen(task->answer, "w");

    if (file) {
        json_dumpf(task->work(task->context), file, JSON_COMPACT);
        fclose(file);
    }
}

static _Noreturn void run_child(struct task *task, pid_t board)
{
    static struct progress unwatched;

    setpgid(0, 0);
    signal(SIGTERM, end_with_tools);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    our_progress = &unwatched;
    if (getppid() == board)
        attempt(do_work, task);
    _exit(EXIT_SUCCESS);
}

void background_start(struct background *background, background_work *work, void *context)
{
    struct task task = {work, context, memfd_create("answer", MFD_CLOEXEC)};
    const pid_t board = getpid();

    if (task.answer < 0)
        return;

    const pid_t child = fork();

    if (child == 0)
        run_child(&task, board);
    if (child < 0) {
        close(task.answer);
        return;
    }
    setpgid(child, child);
    worker_note_group(child);
    *background = (struct background){child, task.answer};
}

bool background_has_ended(struct background *background, json_t **answer)
{
    if (!background->child || waitpid(background->child, NULL, WNOHANG) == 0)
        return false;
    worker_forget_group(background->child);

    /* json_loadfd would make a system call for each byte. */
    FILE *file = fdopen(background->answer, "r");

    *answer = file && fseek(file, 0, SEEK_SET) == 0 ? json_loadf(file, 0, NULL) : NULL;
    if (file)
        fclose(file);
    *background = (struct background){0};
    return true;
}

void background_stop(struct background *background)
{
    if (!background->child)
        return;
    kill(-background->child, SIGKILL);
    wait_for_program(background->child);
    worker_forget_group(background->child);
    close(background->answer);
    *background = (struct background){0};
}
