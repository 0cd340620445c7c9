/* Expands a bench's `matrix:` into one variant for each combination of its values. */
#ifndef REGRESS_MATRIX_H
#define REGRESS_MATRIX_H

#include "job/options.h"

struct variant {
    strings flags;       /* "--clock", "12MHz" */
    strings words;       /* "clock=12MHz" */
    strings short_words; /* "12MHz": only what tells it from the other variants */
};

typedef LIST(struct variant) variants;

/* With no matrix, one variant that has no flags. Refuses more than `max_variants`. */
variants matrix_variants(const struct setting *matrix, command_kind command, int bench_version,
                         size_t max_variants);

/* Adds the arguments that give `option` that value. */
void add_flag(strings *arguments, const struct option_row *option, const char *text);

#endif
