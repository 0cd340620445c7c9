#include "report/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"

static _Noreturn void refuse_sink(const sink *failed, int error)
{
    errno = error;
    refuse_unwritable(failed->path);
}

static void discard(void *handle)
{
    const sink *unfinished = handle;

    if (unfinished->descriptor >= 0)
        close(unfinished->descriptor);
    unlink(unfinished->draft);
}

sink *sink_to_file(const char *path)
{
    sink *made = NEW(sink);

    made->at = made->bytes;
    made->path = copy_of(path);
    made->draft = format("%s/.%s.%ld", folder_of(path), name_of(path), (long)getpid());

    /* Where the file system has nameless files, even a run that is killed leaves no draft. */
    unlink(made->draft);
    made->descriptor = open(folder_of(path), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (made->descriptor < 0)
        made->descriptor = open(made->draft, O_CREAT | O_TRUNC | O_WRONLY | O_CLOEXEC, 0666);
    if (made->descriptor < 0)
        refuse_sink(made, errno);
    pool_defer(discard, made);
    return made;
}

sink *sink_to_program(strings command, const char *path)
{
    sink *made = NEW(sink);
    int ends[2];

    made->at = made->bytes;
    made->path = copy_of(path);
    if (pipe2(ends, O_CLOEXEC) != 0)
        refuse_sink(made, errno);
    made->program = start_program(command, (launch){.input = ends[0]});
    made->descriptor = ends[1];
    close(ends[0]);
    return made;
}

void sink_flush(sink *to)
{
    for (const char *from = to->bytes; from < to->at && !to->error;) {
        const ssize_t written = write(to->descriptor, from, (size_t)(to->at - from));

        if (written >= 0)
            from += written;
        else if (errno != EINTR)
            to->error = errno;
    }
    to->at = to->bytes;
}

void sink_close(sink *to)
{
    const int descriptor = to->descriptor;

    sink_flush(to);
    if (to->error)
        refuse_sink(to, to->error);
    if (to->program) {
        close(descriptor);
        if (wait_for_program(to->program) != 0 || !is_file(to->path))
            refuse_sink(to, EIO);
        return;
    }
    if (!is_file(to->draft) && linkat(AT_FDCWD, format("/proc/self/fd/%d", descriptor), AT_FDCWD,
                                      to->draft, AT_SYMLINK_FOLLOW) != 0)
        refuse_sink(to, errno);
    to->descriptor = -1;
    if (close(descriptor) != 0 || rename(to->draft, to->path) != 0)
        refuse_sink(to, errno);
}

int decimal_length(uint64_t number)
{
    int length = 1;

    for (; number >= 100000000; number /= 100000000)
        length += 8;
    if (number >= 10000) {
        number /= 10000;
        length += 4;
    }
    return length + (number >= 10) + (number >= 100) + (number >= 1000);
}

char *put_decimal(char *at, uint64_t number, int length)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    char *const end = at + length;

    for (; length >= 2; length -= 2, number /= 100)
        put_bytes(at + length - 2, pairs + 2 * (number % 100), 2);
    if (length)
        *at = (char)('0' + number);
    return end;
}
