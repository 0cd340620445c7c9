#include "dropin/long_delays.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"

#define WRAP (UINT64_C(1) << 32)
#define US UINT64_C(1000000)
#define SECOND (1000000 * US)

/* Only the low 32 bits are left, but people write round delays. 70 ms leaves 1,280,523,264 ps,
 * which nobody would write, and which is round again once 16 wraps are added back. Fewer than one
 * in 4,000 arbitrary numbers does that by chance. */
static bool has_overflowed(uint64_t ps)
{
    if (ps < US || ps % US == 0)
        return false;
    for (uint64_t meant = ps + WRAP; meant <= 100 * SECOND; meant += WRAP)
        if (meant % (1000 * US) == 0 || (meant < 10 * SECOND && meant % (100 * US) == 0) ||
            (meant < SECOND / 2 && meant % US == 0))
            return true;
    return false;
}

/* A delay of 32 bits reads `.delay(0x4c533c00U, "tb.v", 12)`, and one of 64 ends in ULL. */
static void find_overflows(const char *code, strings *locations)
{
    static const char call[] = "__VdlySched.delay(";

    for (const char *at = code; (at = strstr(at, call));) {
        char *rest;
        const uint64_t ps = strtoull(at += strlen(call), &rest, 0);

        if (!starts_with(rest, "U,") || !has_overflowed(ps))
            continue;

        const char *open = strchr(rest, '"'), *close = open ? strstr(open + 1, "\",") : NULL;

        if (!close)
            continue;

        const char *location = format("%s:%ld", copy_part(open + 1, (size_t)(close - open - 1)),
                                      strtol(close + 2, NULL, 10));

        /* A task is copied to each of its calls, so one delay may be found several times. */
        add_unique(locations, location);
    }
}

strings overflowed_delays(void)
{
    char *program = realpath("/proc/self/exe", NULL);
    glob_t sources = {0};
    strings locations = {0};

    if (program && glob(format("%s_*.cpp", program), 0, NULL, &sources) == 0)
        for (size_t i = 0; i < sources.gl_pathc; i++) {
            struct buffer code = read_file(NULL, sources.gl_pathv[i], SIZE_MAX);

            find_overflows(text_of(&code), &locations);
        }
    globfree(&sources);
    free(program);
    return locations;
}
