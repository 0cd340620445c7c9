/* Line and branch counts in lcov's trace format. */
#ifndef REPORT_LCOV_H
#define REPORT_LCOV_H

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

/* Zeroed, it is empty. It holds nothing from the pool, so it outlives a pool_rewind. */
typedef struct {
    json_t *files;
} lcov;

typedef struct {
    size_t lines, lines_hit, branches, branches_hit;
} lcov_totals;

/* Counts for one place add up. */
void lcov_add_line(lcov *to, const char *file, unsigned line, uint64_t hits);
void lcov_add_branch(lcov *to, const char *file, unsigned line, unsigned block, unsigned branch,
                     uint64_t hits);
/* Adds the counts in a file that lcov_write wrote, if it is there. */
void lcov_add_file(lcov *to, const char *path);

/* Leaves `counts` empty. */
lcov_totals lcov_write(lcov *counts, const char *path);

#endif
