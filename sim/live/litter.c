#include "live/litter.h"

#include "base/files.h"

void litter_add(struct litter *litter, const struct file_report *report)
{
    if (!litter->entries)
        *litter = (struct litter){json_object(), json_object()};
    if (report->use == USE_TEMPORARY)
        json_object_set_new_nocheck(litter->temporaries, report->path, json_null());
    else if (json_object_del(litter->entries, report->path) == 0 || report->use == USE_CACHED)
        json_object_set_new_nocheck(litter->entries, report->path, json_string(report->stamp));
}

void litter_sweep(struct litter *litter)
{
    const char *path;
    json_t *value;

    json_object_foreach (litter->temporaries, path, value)
        remove_tree(path);
    json_object_clear(litter->temporaries);
    while (json_object_size(litter->entries) > CACHE_ENTRIES_KEPT) {
        path = copy_of(json_object_iter_key(json_object_iter(litter->entries)));
        value = json_object_get(litter->entries, path);
        /* Using an entry touches it, so one with another stamp serves some other command too. */
        if (same(json_string_value(value), file_stamp(USE_CACHED, path)))
            remove_tree(path);
        json_object_del(litter->entries, path);
    }
}

void litter_free(struct litter *litter)
{
    json_decref(litter->temporaries);
    json_decref(litter->entries);
    *litter = (struct litter){0};
}
