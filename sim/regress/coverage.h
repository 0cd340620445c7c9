/* Functional coverage, merged over a suite: bins by chip, and RAM by module. */
#ifndef REGRESS_COVERAGE_H
#define REGRESS_COVERAGE_H

#include <jansson.h>

#include "base/pool.h"

/* Zeroed, it is empty. It holds nothing from the pool, so it outlives a pool_rewind. */
typedef struct {
    json_t *chips;
    size_t runs;
} coverage_sum;

typedef struct {
    const char *chip, *name;
    size_t covered, total;
    strings holes;
} coverage_group;

typedef struct {
    LIST(coverage_group) groups;
    size_t runs;
    double percent; /* the mean of the groups'; 0 if there is none */
} coverage;

/* Adds a report.json's coverage, if it has any. */
void coverage_add(coverage_sum *to, const json_t *report);
/* Writes coverage.json to `path`, and leaves `sum` empty. */
coverage coverage_finish(coverage_sum *sum, const char *path);

/* "87.5%". Rounded down, so that a hole never shows as 100%. */
const char *percent_text(double percent);

#endif
