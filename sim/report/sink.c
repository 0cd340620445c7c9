#include "report/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"

static _Noreturn void refuse_sink(const struct sink *sink, int error)
{
    errno = error;
    refuse_unwritable(sink->path);
}

static void discard(void *handle)
{
    const struct sink *sink = handle;

    if (sink->descriptor >= 0)
        close(sink->descriptor);
    unlink(sink->temporary_path);
}

struct sink *sink_to_file(const char *path)
{
    struct sink *sink = NEW(struct sink);

    sink->at = sink->bytes;
    sink->path = copy_of(path);
    sink->temporary_path = format("%s/.%s.%ld", folder_of(path), name_of(path), (long)getpid());

    /* Prefer a file with no name, so that even a run that is killed leaves nothing behind. */
    unlink(sink->temporary_path);
    sink->descriptor = open(folder_of(path), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (sink->descriptor < 0)
        sink->descriptor =
            open(sink->temporary_path, O_CREAT | O_TRUNC | O_WRONLY | O_CLOEXEC, 0666);
    if (sink->descriptor < 0)
        refuse_sink(sink, errno);
    pool_defer(discard, sink);
    return sink;
}

struct sink *sink_to_program(strings command, const char *path)
{
    struct sink *sink = NEW(struct sink);
    int ends[2];

    sink->at = sink->bytes;
    sink->path = copy_of(path);
    if (pipe2(ends, O_CLOEXEC) != 0)
        refuse_sink(sink, errno);
    sink->program = start_program(command, (struct launch_options){.input = ends[0]});
    sink->descriptor = ends[1];
    close(ends[0]);
    return sink;
}

void sink_flush(struct sink *sink)
{
    for (const char *from = sink->bytes; from < sink->at && !sink->error;) {
        const ssize_t written = write(sink->descriptor, from, (size_t)(sink->at - from));

        if (written >= 0)
            from += written;
        else if (errno != EINTR)
            sink->error = errno;
    }
    sink->at = sink->bytes;
}

void sink_close(struct sink *sink)
{
    const int descriptor = sink->descriptor;

    sink_flush(sink);
    if (sink->error)
        refuse_sink(sink, sink->error);
    if (sink->program) {
        close(descriptor);

        const int status = wait_for_program(sink->program);

        need_room(folder_of(sink->path));
        if (status != 0 || !is_file(sink->path))
            refuse_sink(sink, EIO);
        return;
    }
    if (!is_file(sink->temporary_path) &&
        linkat(AT_FDCWD, format("/proc/self/fd/%d", descriptor), AT_FDCWD, sink->temporary_path,
               AT_SYMLINK_FOLLOW) != 0)
        refuse_sink(sink, errno);
    sink->descriptor = -1;
    if (close(descriptor) != 0 || rename(sink->temporary_path, sink->path) != 0)
        refuse_sink(sink, errno);
}
