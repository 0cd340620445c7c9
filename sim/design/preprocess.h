/* Verilog's preprocessor. The simulators' own stop at the first fault, in whatever file, and do not
 * read every encoding; this one notes a fault and goes on, since the file may prove to be unused.
 */
#ifndef DESIGN_PREPROCESS_H
#define DESIGN_PREPROCESS_H

#include "design/sources.h"

typedef struct {
    size_t offset;
    const char *message; /* a whole refusal */
} source_fault;

typedef struct {
    const char *path;
    bool found;      /* beside the sources, not among them */
    bool isolated;   /* its macros end with it */
    size_t from, to; /* the offsets of its text */
    LIST(source_fault) faults;
} source_file;

typedef LIST(source_file) source_files;

typedef struct {
    const char *text; /* without comments, with a `line wherever the file changes */
    source_files sources;
    strings included; /* absolute paths */
} expanded_sources;

expanded_sources preprocess(const job *asked, const char *simulator_macro, source_files sources);

#endif
