/* A preprocessor for the index of a design. The simulators' own stop at the first fault, in
 * whatever file; this one notes a fault and goes on, since the file may prove to be unused. Its
 * output is never simulated: a simulator gets the files themselves. */
#ifndef SOURCE_PREPROCESS_H
#define SOURCE_PREPROCESS_H

#include "base/hash.h"
#include "source/simulation_only.h"
#include "source/sources.h"

struct source_fault {
    size_t offset;
    const char *message; /* a whole refusal */
};

struct source_file {
    const char *path;
    bool found;                  /* beside the sources, not among them */
    bool isolated;               /* its macros end with it */
    bool needed;                 /* by the top */
    size_t from, to;             /* the offsets of its expanded text */
    size_t first_file, end_file; /* among `files`: itself, and then all that it includes */
    struct buffer definitions;   /* each `define and `undef that it makes, as written */
    const char *hidden_code; /* the first that a synthesiser reads otherwise, in words; or NULL */
    LIST(struct source_fault) faults;
};

typedef LIST(struct source_file) source_files;

typedef enum {
    SPAN_TEXT,            /* copied as it is */
    SPAN_INCLUDE,         /* the directive alone: the included text has spans of its own */
    SPAN_MACRO,           /* a use of one, with its arguments */
    SPAN_EARLY_MACRO,     /* the same, where only a later file defines it */
    SPAN_INCLUDING_MACRO, /* the same, where its text includes a file */
    SPAN_DIRECTIVE,       /* such as `default_nettype */
    SPAN_TOOL_COMMENT,    /* such as "// verilator public" */
    SPAN_FAULT
} span_kind;

/* A stretch of a file, and the stretch of the expanded text that it became. */
struct span {
    span_kind kind;
    size_t file;
    int line;
    const char *start, *end; /* in the file's text */
    size_t out_from, out_to;
    size_t included; /* the file of a SPAN_INCLUDE */
};

struct expanded_sources {
    const char *text; /* without comments, with a `line wherever the file changes */
    source_files sources;
    strings files, texts;       /* paths and decoded texts, with an entry for each inclusion */
    LIST(line_numbers) skipped; /* for each file, where its code for simulation was left out */
    LIST(struct span) spans;    /* in the order of the expanded text */
    struct table included;      /* absolute paths */
};

/* The macros that hold before the first file: `simulator_macros`, parted by spaces, and the job's.
 */
assignments given_macros(const struct job *job, const char *simulator_macros);

struct expanded_sources preprocess(const struct job *job, assignments macros, source_files sources);

#endif
