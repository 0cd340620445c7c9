/* Having Verilator elaborate a design, and write its tree instead of C++. */
#ifndef ENGINE_VERILATOR_TREE_H
#define ENGINE_VERILATOR_TREE_H

#include "elab/logic/wide_constants.h"
#include "source/design.h"

/* To run in a folder that holds the staged design. Its output names each implicit net. */
strings tree_command(const struct design *design);

/* From what that command wrote in `folder`; NULL if it cannot be read. */
const struct design_facts *facts_in_tree(const char *folder, const char *top);

/* Takes the design through all of Verilator's passes, and writes nothing. */
strings lint_command(const struct design *design);

/* As tree_command, and it also writes what wide_constants_in_tree needs, and warns of widths. */
strings widths_command(const struct design *design);
wide_constants wide_constants_in_tree(const char *folder, const char *top, const char *warnings,
                                      strings ports);

#endif
