/* Makes one of Verilator's trees safe to walk, however it is damaged or cut short. */
#ifndef ELAB_TREE_CHECK_H
#define ELAB_TREE_CHECK_H

#include "elab/syntax_tree.h"

/* A node that lacks a child or a name which its kind always has becomes of the kind "unknown", and
 * the walks treat it like any other that they do not know. A data type that is made of itself is
 * then made of nothing, and a range that no design can have is dropped. */
void disarm_malformed_nodes(struct syntax_tree *tree);

#endif
