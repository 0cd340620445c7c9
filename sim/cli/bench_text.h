/* A commented bench file, from flags and from what was found out about a design. */
#ifndef CLI_BENCH_TEXT_H
#define CLI_BENCH_TEXT_H

#include "job/options.h"

typedef struct {
    setting value;
    const char *guess; /* what to say beside it; NULL if the user gave it */
} bench_entry;

typedef struct {
    const char *path; /* paths in it are relative to this file's folder */
    LIST(bench_entry) entries;
    strings to_do; /* what the user must still fill in, each of any number of lines */
    strings idle_inputs;
} bench_draft;

const char *bench_text(const bench_draft *draft);

#endif
