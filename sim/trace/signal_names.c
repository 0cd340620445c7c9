#include "trace/signal_names.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static bool scan_index(const char **text, int *index)
{
    char *end;
    const long value = strtol(*text, &end, 10);
    const bool is_index = end > *text && value > -SIGNAL_MAX_WIDTH && value < SIGNAL_MAX_WIDTH;

    *text = end + strspn(end, " ");
    *index = (int)value;
    return is_index;
}

size_t find_range(const char *name, int *left, int *right)
{
    const char *bracket = strrchr(name, '['), *at = bracket ? bracket + 1 : NULL;

    if (!bracket || bracket == name || !scan_index(&at, left))
        return 0;
    *right = *left;
    if (*at == ':' || starts_with(at, "..")) {
        at += *at == ':' ? 1 : 2;
        if (!scan_index(&at, right))
            return 0;
    }
    return same(at, "]") ? (size_t)(bracket - name) - (bracket[-1] == ' ') : 0;
}

void split_probe_path(struct net *signal)
{
    char *path = copy_of(signal->name), *last = NULL;

    for (char *at = path; (at = strpbrk(at, "/|")) && at[1]; last = at)
        *at = '.';
    if (!last)
        return;
    *last = '\0';
    signal->name = last + 1;
    signal->scope = *signal->scope ? format("%s.%s", signal->scope, path) : path;
}
