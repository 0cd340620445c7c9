#include "base/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/files.h"

#define NULL_DEVICE "/dev/null"

/* These outlive every arena, so they are not in the pool. */
static struct stored_error first_fault;
static struct {
    const char *title, *setting;
    char path[PATH_MAX];
} folders[FOLDER_KINDS] = {
    [FOLDER_OUTPUT] = {"the output folder", "--out", ""},
    [FOLDER_CACHE] = {"the build cache", "XDG_CACHE_HOME", ""},
    [FOLDER_TEMPORARY] = {"the temporary folder", "TMPDIR", ""},
};

void machine_note_folder(folder_kind kind, const char *path)
{
    snprintf(folders[kind].path, sizeof folders[kind].path, "%s", absolute(path));
}

struct folder_words {
    const char *name;       /* "the build cache /home/ann/.cache/lcdcosim" */
    const char *other_cure; /* "choose another with XDG_CACHE_HOME" */
};

/* Names the innermost of our folders that holds `path`, or else `path` itself. */
static struct folder_words words_for(const char *path)
{
    const char *inside = format("%s/", absolute(path));
    struct folder_words words = {path, "choose another folder"};
    size_t longest = 0;

    for (size_t i = 0; i < FOLDER_KINDS; i++)
        if (strlen(folders[i].path) > longest &&
            starts_with(inside, format("%s/", folders[i].path))) {
            longest = strlen(folders[i].path);
            words = (struct folder_words){format("%s %s", folders[i].title, folders[i].path),
                                          format("choose another with %s", folders[i].setting)};
        }
    return words;
}

void refuse_if_machine_failed(void)
{
    if (*first_fault.message)
        refuse_with(load_error(&first_fault));
}

static void refuse_fault(const char *message)
{
    if (!*first_fault.message)
        store_error(&first_fault, &(struct error){.kind = ERROR_OTHER, .message = message});
    refuse_if_machine_failed();
}

static const int NO_ROOM_ERRORS[] = {ENOSPC, EDQUOT, EFBIG};

void refuse_if_out_of_room(const char *path, int error)
{
    for (size_t i = 0; i < COUNT_OF(NO_ROOM_ERRORS); i++) {
        if (error != NO_ROOM_ERRORS[i])
            continue;

        const struct folder_words words = words_for(path);

        refuse_fault(format("cannot write to %s: %s\n  %s, or %s", words.name, strerror(error),
                            error == EFBIG ? "make room by raising the limit on a file's size "
                                             "(ulimit -f)"
                                           : "its disk is full: make room there",
                            words.other_cure));
    }
}

void refuse_if_tool_out_of_room(const char *folder, const char *output)
{
    for (size_t i = 0; i < COUNT_OF(NO_ROOM_ERRORS); i++)
        if (strstr(output, strerror(NO_ROOM_ERRORS[i])))
            refuse_if_out_of_room(folder, NO_ROOM_ERRORS[i]);
    if (strstr(output, strsignal(SIGXFSZ)))
        refuse_if_out_of_room(folder, EFBIG);
}

void need_free_space(const char *folder)
{
    enum { LEAST_BYTES = 256 << 10, LEAST_FILES = 8 };
    struct statvfs disk;

    if (statvfs(folder, &disk) != 0)
        return;

    /* Root may use the blocks that are held back from others. A disk that does not count its
     * blocks or its files gives a total of 0. */
    const fsblkcnt_t blocks = geteuid() == 0 ? disk.f_bfree : disk.f_bavail;

    if ((disk.f_blocks && blocks * disk.f_frsize < LEAST_BYTES) ||
        (disk.f_files && disk.f_ffree < LEAST_FILES))
        refuse_if_out_of_room(folder, ENOSPC);
}

void need_runnable_folder(const char *folder)
{
    struct statvfs disk;

    if (statvfs(folder, &disk) != 0 || !(disk.f_flag & ST_NOEXEC))
        return;

    const struct folder_words words = words_for(folder);

    refuse_fault(format("%s is on a disk that is mounted noexec, so the simulation cannot be "
                        "loaded from it\n  %s, or mount that disk with exec",
                        words.name, words.other_cure));
}

void need_null_device(void)
{
    const int descriptor = open(NULL_DEVICE, O_RDWR | O_CLOEXEC), error = errno;
    struct stat status;

    if (descriptor >= 0) {
        close(descriptor);
        return;
    }
    refuse_fault(format("cannot write to " NULL_DEVICE ", which the tools need: %s\n"
                        "  it is this machine that needs mending, not the design: %s",
                        strerror(error),
                        stat(NULL_DEVICE, &status) == 0 && S_ISCHR(status.st_mode)
                            ? "sudo chmod 666 " NULL_DEVICE
                            : "sudo rm -f " NULL_DEVICE " && sudo mknod -m 666 " NULL_DEVICE
                              " c 1 3"));
}
