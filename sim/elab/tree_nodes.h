/* Short ways to ask about the nodes of Verilator's tree. */
#ifndef ELAB_TREE_NODES_H
#define ELAB_TREE_NODES_H

#include "elab/syntax_tree.h"

/* The node that holds the modules, or NULL. */
const struct tree_node *netlist_of(const struct syntax_tree *tree);

/* `kinds` are parted by spaces. False for NULL. */
bool is_kind(const struct tree_node *node, const char *kinds);
/* From 0; NULL if there are too few. */
const struct tree_node *child(const struct tree_node *node, int index);

/* From a name such as 32'sh1f. */
int constant_number(const struct tree_node *constant);
/* Of a "range", whose children are its bounds. */
long long range_length(const struct tree_node *range);

/* 0 for a value that is not made of packed bits. */
int width_of(const struct syntax_tree *tree, const struct tree_node *node);
/* Its data type, past any typedef or enum; for a data type, the one that it is made of. */
const struct tree_node *base_type(const struct syntax_tree *tree, const struct tree_node *node);

#endif
