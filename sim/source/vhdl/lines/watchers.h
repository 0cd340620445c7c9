/* SHADOW_WATCHER in each language, and what it prints in a snapshot. */
#ifndef SOURCE_VHDL_LINES_WATCHERS_H
#define SOURCE_VHDL_LINES_WATCHERS_H

#include "source/vhdl/lines/parts.h"

/* GHDL's watchers print at each change of this std_logic. */
#define VHDL_SNAPSHOT_SIGNAL "work.lcdcosim_snapshots.asked"

const char *watcher_in_vhdl(void);
/* Synthesis leaves the VHDL one empty, and this takes its place. */
const char *watcher_in_verilog(void);

struct watcher_reading {
    const char *path; /* up to the names that add_shadows has added, so with a last separator */
    size_t value;
};

typedef LIST(struct watcher_reading) watcher_readings;

/* Sorts a snapshot by the watchers' labels. Lines that no watcher printed are passed over. */
struct table read_watchers(strings snapshot);
watcher_readings readings_of(const struct table *watchers, const char *label);
/* Of the copy in that scope and region; 0 if there is none. */
size_t watched_value(const struct table *watchers, const char *label,
                     const struct vhdl_scope *scope);

#endif
