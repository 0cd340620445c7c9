/* Writes the text of a commented bench file, such as the one that `lcdcosim init` saves. */
#ifndef JOB_BENCH_TEXT_H
#define JOB_BENCH_TEXT_H

#include "job/options.h"

struct bench_entry {
    struct setting value;
    const char *guess; /* what to say beside it; NULL if the user gave it */
    bool keeps_path;   /* it is written as it is, and not made relative */
};

struct bench_draft {
    const char *path; /* paths in it are relative to this file's folder */
    LIST(struct bench_entry) entries;
    strings to_do; /* what the user must still fill in, each of any number of lines */
    strings idle_inputs;
};

/* The whole file for `init`, with examples of what it lacks. */
const char *bench_text(const struct bench_draft *draft);
/* Only the entries, in the order of the option table. Each key has its help above it. */
const char *bench_entries_text(const struct bench_draft *draft);

/* In double quotes, so that YAML cannot take it for a number, a boolean or a comment. */
const char *yaml_quoted(const char *text);
/* The same, but a plain word or number is left bare. */
const char *yaml_scalar(const char *text);
/* How a bench file in `folder` names `path`. */
const char *relative_path(const char *folder, const char *path);

#endif
