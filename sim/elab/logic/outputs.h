/* Works out the logic behind each output of a design, from Verilator's tree of it. */
#ifndef ELAB_LOGIC_OUTPUTS_H
#define ELAB_LOGIC_OUTPUTS_H

#include "elab/facts.h"
#include "elab/logic/hierarchy.h"

struct tree_sources {
    const char *top;
    const char *folder; /* in which Verilator read the files */
    cell_file_test *is_cell_file;
};

/* Fills in the `logic` of each bit. */
void find_output_logic(const struct syntax_tree *tree, struct tree_sources sources,
                       struct design_facts *facts);

#endif
