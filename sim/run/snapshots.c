#include "run/snapshots.h"

#include <string.h>

#include "source/snapshot.h"

void keep_snapshot_line(void *context, const char *text)
{
    struct snapshots *snapshots = context;
    const char *mark = strstr(text, SNAPSHOT_MARK);

    if (!mark || snapshots->requested_count == 0)
        return;

    struct arena *outer = arena_enter(snapshots->arena);

    PUSH(snapshots->all.at[snapshots->requested_count - 1].lines,
         trimmed(mark + strlen(SNAPSHOT_MARK)));
    arena_enter(outer);
}
