/* A user's design, read far enough to put a harness round it. */
#ifndef DESIGN_DESIGN_H
#define DESIGN_DESIGN_H

#include "design/usage.h"

typedef struct {
    const char *top;
    nets ports;             /* filled in by the engine, which alone can work out their ranges */
    assignments parameters; /* checked, with each value as a literal of the language */
    const char *text;       /* one source with all that the top needs */
    strings files;          /* for with_true_names */
    strings fatal_places;   /* the file:line of each $fatal */
    const unit *outline;
} design;

/* Folders in which to look for included files and memory files, likeliest first. */
strings search_folders(const job *asked);

design *design_from_verilog(const job *asked, const char *preprocessed, guesses *guessed);

/* The path of each array in the design, for a message about a misspelt one. */
strings memory_paths(const design *dut);

#endif
