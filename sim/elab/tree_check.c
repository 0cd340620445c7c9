#include "elab/tree_check.h"

#include "base/text.h"
#include "elab/net_limits.h"
#include "elab/tree_nodes.h"

static const struct {
    const char *kinds;
    int children;
} least_children[] = {
    {"if case not lognot extend extends", 1},
    {"assign assigndly contassign assignalias concat sel arraysel", 2},
    {"cond", 3},
};

/* The children come first, since few nodes lack any and a kind is slow to compare. */
static bool is_malformed(const struct tree_node *node)
{
    for (size_t i = 0; i < COUNT_OF(least_children); i++)
        if (!child(node, least_children[i].children - 1) && is_kind(node, least_children[i].kinds))
            return true;
    return !*node->name && is_kind(node, "func task instance");
}

static void disarm_below(struct tree_node *parent)
{
    for (struct tree_node *node = parent->first; node; node = node->next) {
        if (is_malformed(node))
            node->kind = "unknown";
        if (!is_bit_index(node->left) || !is_bit_index(node->right))
            node->has_range = false;
        disarm_below(node);
    }
}

static bool is_made_of_itself(const struct syntax_tree *tree, const struct tree_node *type)
{
    for (size_t steps = 0; type && steps <= tree->types.count; steps++)
        type = table_get(&tree->types, type->type);
    return type != NULL;
}

void disarm_malformed_nodes(struct syntax_tree *tree)
{
    disarm_below(&tree->root);
    /* A node with no type has "" for one, which must lead nowhere. */
    table_put(&tree->types, "", NULL);
    for (size_t i = 0; i < tree->types.capacity; i++) {
        struct tree_node *type = tree->types.slots[i].value;

        if (type && is_made_of_itself(tree, type))
            type->type = "";
    }
}
