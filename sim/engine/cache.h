/* Build products, kept under XDG_CACHE_HOME by a hash of all that went into them. */
#ifndef ENGINE_CACHE_H
#define ENGINE_CACHE_H

#include <stdbool.h>

#include "base/pool.h"

struct cache_recipe {
    const char *kind; /* starts the entry's name */
    strings key;
    const char *product; /* a file that `build` makes; an entry without it is built again */
    void (*build)(const char *folder, const void *context);
    const void *context;
};

const char *cache_folder(void);

/* The entry's folder, built first if it is missing or damaged. An entry appears whole, so runs can
 * share the cache. Its files must not be changed afterwards. If the cache cannot be written, the
 * entry goes in `scratch`. */
const char *cache_entry(const struct cache_recipe *recipe, const char *scratch);

/* Whether cache_entry would find it built. */
bool cache_holds(const struct cache_recipe *recipe);

/* For a key: changes when the program at `path` is replaced. */
const char *program_identity(const char *path);

#endif
