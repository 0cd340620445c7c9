#include "engine/engine.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

#include "base/refuse.h"

static const char *last_excuse;

void engine_cannot(const char *excuse, const char *message)
{
    const char *no_room[] = {strerror(ENOSPC), strerror(EDQUOT), strerror(EFBIG),
                             strsignal(SIGXFSZ)};

    for (size_t i = 0; i < COUNT_OF(no_room); i++)
        if (strstr(message, no_room[i]))
            refuse("cannot write the build's files: %s\n"
                   "  make room in the cache and output folders, or set XDG_CACHE_HOME or --out",
                   no_room[i]);
    last_excuse = excuse;
    refuse("%s", message);
}

const char *engine_excuse(void)
{
    const char *excuse = last_excuse;

    last_excuse = NULL;
    return excuse;
}
