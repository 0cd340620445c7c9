/* Keeps the build cache from growing with every edit. Each version of a design adds entries, which
 * would stay for a month, and a build that is killed leaves its draft. Only what this command's own
 * builds made is ever removed. */
#ifndef LIVE_LITTER_H
#define LIVE_LITTER_H

#include <jansson.h>

#include "live/file_report.h"

/* Enough for the last few versions, so that undoing an edit needs no build. */
enum { CACHE_ENTRIES_KEPT = 16 };

/* Zeroed, it is empty. It keeps nothing in the pool. Paths are the keys, since those may hold any
 * bytes and keep their order. */
struct litter {
    json_t *temporaries;
    json_t *entries; /* each one's stamp; the one that was used longest ago comes first */
};

void litter_add(struct litter *litter, const struct file_report *report);
/* Call it only while no build is running. */
void litter_sweep(struct litter *litter);
void litter_free(struct litter *litter);

#endif
