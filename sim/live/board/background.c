#include "live/board/background.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/files.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "base/worker.h"

struct task {
    background_work *work;
    void *context;
    int answer;
};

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

static _Noreturn void run_child(struct task *task)
{
    static struct progress unwatched;

    our_progress = &unwatched;
    attempt(do_work, task);
    _exit(EXIT_SUCCESS);
}

void background_start(struct background *background, background_work *work, void *context)
{
    struct task task = {work, context, memfd_create("answer", MFD_CLOEXEC)};

    if (task.answer < 0)
        return;

    const pid_t child = process_group_fork();

    if (child == 0)
        run_child(&task);
    if (child < 0)
        close(task.answer);
    else
        *background = (struct background){child, task.answer};
}

bool background_has_ended(struct background *background, json_t **answer)
{
    if (!background->child || !process_group_leader_has_ended(background->child))
        return false;
    process_group_stop(background->child);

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
    process_group_stop(background->child);
    close(background->answer);
    *background = (struct background){0};
}
