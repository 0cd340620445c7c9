#include "session/out_folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/files.h"
#include "base/machine.h"
#include "report/report.h"

/* The absolute paths of the run's own inputs, which may lie in the output folder. */
static strings kept;

static _Noreturn void refuse_folder(const char *out)
{
    const int error = errno;

    refuse_if_out_of_room(out, error);
    refuse("cannot write in the output folder %s: %s\n  choose another with --out", out,
           strerror(error));
}

/* A scratch folder is locked for as long as its run lives. Returns the lock, or -1. */
static int lock_folder(const char *path, int how)
{
    const int lock = open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);

    if (lock >= 0 && flock(lock, how) != 0) {
        close(lock);
        return -1;
    }
    return lock;
}

static void remove_abandoned_scratch(const char *out)
{
    DIR *folder = opendir(out);

    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        const char *path = path_in(out, entry->d_name);
        const int lock =
            starts_with(entry->d_name, SCRATCH_PREFIX) ? lock_folder(path, LOCK_EX | LOCK_NB) : -1;

        if (lock >= 0) {
            remove_tree(path);
            close(lock);
        }
    }
    if (folder)
        closedir(folder);
}

void out_folder_make(const char *out)
{
    if (!make_folder(out))
        refuse_folder(out);
    machine_note_folder(FOLDER_OUTPUT, out);
}

void out_folder_clear(const char *out, strings inputs)
{
    out_folder_make(out);

    const strings names = names_in(out);

    EACH (input, inputs)
        if (is_file(*input))
            PUSH(kept, absolute(*input));
    EACH (name, names) {
        const char *path = path_in(out, *name);

        if (is_output_name(*name) && !contains(kept, absolute(path)) && unlink(path) != 0 &&
            errno != ENOENT)
            refuse_folder(out);
    }
}

const char *out_folder_scratch(const char *out)
{
    /* Held so that no other run takes the new folder for abandoned before it is locked. */
    const int folder_lock = lock_folder(absolute(out), LOCK_EX);
    char *scratch = format("%s/" SCRATCH_PREFIX "XXXXXX", absolute(out));

    remove_abandoned_scratch(out);
    if (!mkdtemp(scratch))
        refuse_folder(out);
    lock_folder(scratch, LOCK_EX);
    close(folder_lock);
    return scratch;
}

void out_folder_sweep(const char *out)
{
    const int folder_lock = lock_folder(absolute(out), LOCK_EX);

    remove_abandoned_scratch(out);
    close(folder_lock);
}

static void publish_one(const char *from, const char *out, const char *name)
{
    const char *path = path_in(out, name);

    if (!contains(kept, absolute(path)) && rename(path_in(from, name), path) != 0)
        refuse_folder(out);
}

/* report.json moves last, so whoever finds it can count on the other files being there. */
void out_folder_publish(const char *from, const char *out)
{
    const strings names = names_in(from);

    refuse_if_machine_failed();
    EACH (name, names)
        if (is_output_name(*name) && !same(*name, JSON_NAME))
            publish_one(from, out, *name);
    publish_one(from, out, JSON_NAME);
}
