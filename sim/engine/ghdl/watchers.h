/* SHADOW_WATCHER in each language, and what it prints in a snapshot. */
#ifndef ENGINE_GHDL_WATCHERS_H
#define ENGINE_GHDL_WATCHERS_H

#include "base/hash.h"
#include "base/text.h"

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

/* The watcher_readings of each label. Lines that no watcher printed are passed over. */
struct table read_watchers(strings snapshot);

#endif
