/* Tells a cache entry that is as it was built from one whose files have since been cut short,
 * overwritten or deleted. Loading a damaged library kills the process, so this comes first. */
#ifndef ENGINE_CACHE_SEAL_H
#define ENGINE_CACHE_SEAL_H

#include <stdbool.h>

/* Writes into the folder a list of its files, with their sizes and checksums. */
void seal_entry(const char *folder);
/* Whether the files still give that list. */
bool seal_is_unbroken(const char *folder);

#endif
