/* Notices a change in the files that one build read, or looked for.
 *
 * It looks at them over and over, and does not use inotify. That also works where inotify is
 * silent: on a network drive, in a virtual machine's shared folder, and on a Windows drive under
 * WSL. */
#ifndef LIVE_WATCH_H
#define LIVE_WATCH_H

#include "base/hash.h"
#include "live/file_report.h"

struct watched_file {
    file_use use;
    const char *path;
    char stamp[STAMP_SIZE];
};

/* Zeroed, it watches nothing. It has an arena of its own. */
struct file_watch {
    struct arena *arena;
    LIST(struct watched_file) files;
    struct table known;   /* each file's use and path */
    struct table written; /* the absolute paths of those that the design writes itself */
    const char *changed;  /* the first that changed; or NULL */
    double next_look;
};

void watch_add(struct file_watch *watch, const struct file_report *report);

/* The path of a file that has changed; or NULL. It waits until a look finds no further change,
 * since a save, or a checkout, takes several steps. `now` is from wall_seconds. */
const char *watch_look(struct file_watch *watch, double now);

void watch_clear(struct file_watch *watch);

#endif
