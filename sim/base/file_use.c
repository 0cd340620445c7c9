#include "base/file_use.h"

#include <errno.h>
#include <stddef.h>

static void (*current_observer)(file_use use, const char *path);

void observe_file_use(void (*observer)(file_use use, const char *path))
{
    current_observer = observer;
}

void note_file_use(file_use use, const char *path)
{
    void (*const observer)(file_use, const char *) = current_observer;
    const int error = errno;

    /* The observer is not told of the files that it looks at itself. */
    current_observer = NULL;
    if (observer)
        observer(use, path);
    current_observer = observer;
    errno = error;
}
