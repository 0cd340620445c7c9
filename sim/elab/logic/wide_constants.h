/* Finds the constants that are too large for the variables that they meet, such as a wait of 30000
 * clocks that is loaded into a counter of 14 bits. */
#ifndef ELAB_LOGIC_WIDE_CONSTANTS_H
#define ELAB_LOGIC_WIDE_CONSTANTS_H

#include "elab/logic/outputs.h"

struct wide_constant {
    const char *name; /* of the variable */
    const char *file;
    int line;
    uint64_t value;
    int width, needed_width;
    bool is_signed;
    bool is_compared; /* whole, with a variable that never gets there; otherwise it is cut to fit */
};

typedef LIST(struct wide_constant) wide_constants;

/* Those behind these ports, the nearest first. The tree is from tree_of_dump, and `warnings` is
 * what Verilator said about widths in the same run. A negative value is taken as meant. */
wide_constants find_wide_constants(const struct syntax_tree *tree, struct tree_sources sources,
                                   const char *warnings, strings ports);

#endif
