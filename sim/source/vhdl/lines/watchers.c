#include "source/vhdl/lines/watchers.h"

#include <stdlib.h>
#include <string.h>

#include "source/snapshot.h"
#include "source/vhdl/lines/shadows.h"

/* Then come the value and the path. */
#define WATCHER_MARK "vhdl "

const char *watcher_in_vhdl(void)
{
    return "library ieee;\n"
           "use ieee.std_logic_1164.all;\n"
           "package lcdcosim_snapshots is\n"
           "  -- synthesis translate_off\n"
           "  signal asked : std_logic := '0';\n"
           "  -- synthesis translate_on\n"
           "end;\n"
           "entity " SHADOW_WATCHER " is port (arm : natural); end;\n"
           "architecture printing of " SHADOW_WATCHER " is begin\n"
           "  -- synthesis translate_off\n"
           "  process begin\n"
           "    wait on " VHDL_SNAPSHOT_SIGNAL ";\n"
           "    report \"" SNAPSHOT_MARK WATCHER_MARK
           "\" & integer'image(arm) & \" \" & arm'path_name;\n"
           "  end process;\n"
           "  -- synthesis translate_on\n"
           "end;\n";
}

const char *watcher_in_verilog(void)
{
    return "module " SHADOW_WATCHER " (input [30:0] arm);\n"
           "`ifdef LCDCOSIM_AWAKE\n"
           "always " SNAPSHOT_EVENT " $display(\"" SNAPSHOT_MARK WATCHER_MARK "%0d %m\", arm);\n"
           "`endif\n"
           "endmodule\n";
}

struct table read_watchers(strings snapshot)
{
    struct table by_label = {0};

    EACH (line, snapshot) {
        char *path;

        if (!starts_with(*line, WATCHER_MARK))
            continue;

        const size_t value = strtoul(*line + strlen(WATCHER_MARK), &path, 10);
        const char *added = strstr(path, SHADOW_PREFIX);

        if (!added)
            continue;

        /* A block's label may come before the watcher's. */
        const char *inner = strstr(added + 1, SHADOW_PREFIX), *start = inner ? inner : added;
        const char *label = copy_part(start, strcspn(start, ":"));

        if (!table_get(&by_label, label))
            table_put(&by_label, label, NEW(watcher_readings));

        watcher_readings *readings = table_get(&by_label, label);

        PUSH(*readings,
             (struct watcher_reading){trimmed(copy_part(path, (size_t)(added - path))), value});
    }
    return by_label;
}

watcher_readings readings_of(const struct table *watchers, const char *label)
{
    const watcher_readings *readings = table_get(watchers, label);

    return readings ? *readings : (watcher_readings){0};
}

size_t watched_value(const struct table *watchers, const char *label,
                     const struct vhdl_scope *scope)
{
    const watcher_readings readings = readings_of(watchers, label);
    const char *path = format("%s%s", scope->path, scope->region);

    EACH (reading, readings)
        if (same(reading->path, path))
            return reading->value;
    return 0;
}
