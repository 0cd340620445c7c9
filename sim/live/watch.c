#include "live/watch.h"

#include <math.h>

#include "base/files.h"
#include "base/process.h"

static const double SECONDS_BETWEEN_LOOKS = 0.04;
/* A huge project, or a slow drive, is looked at less often: for one part in this many of the time.
 */
enum { REST_PER_LOOK = 20 };

void watch_add(struct file_watch *watch, const struct file_report *report)
{
    const char *key = format("%d %s", report->use, report->path);

    if (table_get(&watch->known, key))
        return;
    if (!watch->arena)
        watch->arena = arena_create();

    struct arena *outer = arena_enter(watch->arena);
    struct watched_file file = {.use = report->use, .path = copy_of(report->path)};

    table_add(&watch->known, copy_of(key));
    snprintf(file.stamp, sizeof file.stamp, "%s", report->stamp);
    if (report->use == USE_WRITTEN)
        table_add(&watch->written, absolute(file.path));
    else
        PUSH(watch->files, file);
    arena_enter(outer);
}

/* Whether it differs from the last look, and not by the design's own doing. */
static bool has_changed(const struct file_watch *watch, struct watched_file *file)
{
    const struct pool_mark before = pool_here();
    const char *stamp = file_stamp(file->use, file->path);
    const bool is_changed =
        !same(stamp, file->stamp) && !table_get(&watch->written, absolute(file->path));

    snprintf(file->stamp, sizeof file->stamp, "%s", stamp);
    pool_rewind(before);
    return is_changed;
}

const char *watch_look(struct file_watch *watch, double now)
{
    bool is_at_rest = true;

    if (now < watch->next_look)
        return NULL;

    const double start = wall_seconds();

    EACH (file, watch->files)
        if (has_changed(watch, file)) {
            is_at_rest = false;
            /* A file's name says more than its folder's. */
            if (!watch->changed || (file->use == USE_READ && is_folder(watch->changed)))
                watch->changed = file->path;
        }
    watch->next_look = now + fmax(SECONDS_BETWEEN_LOOKS, REST_PER_LOOK * (wall_seconds() - start));
    return is_at_rest ? watch->changed : NULL;
}

void watch_clear(struct file_watch *watch)
{
    if (watch->arena)
        arena_destroy(watch->arena);
    *watch = (struct file_watch){0};
}
