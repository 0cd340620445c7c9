#include "elab/tree_nodes.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "elab/net_limits.h"

const struct tree_node *netlist_of(const struct syntax_tree *tree)
{
    const struct tree_node *netlist = tree->root.first ? tree->root.first->first : NULL;

    while (netlist && !same(netlist->kind, "netlist"))
        netlist = netlist->next;
    return netlist;
}

bool is_kind(const struct tree_node *node, const char *kinds)
{
    return node && is_one_of(node->kind, kinds);
}

const struct tree_node *child(const struct tree_node *node, int index)
{
    const struct tree_node *found = node->first;

    while (found && index-- > 0)
        found = found->next;
    return found;
}

int constant_number(const struct tree_node *constant)
{
    const char *digits = constant ? strchr(constant->name, 'h') : NULL;

    return digits ? (int)(uint32_t)strtoul(digits + 1, NULL, 16) : 0;
}

long long range_length(const struct tree_node *range)
{
    return llabs((long long)constant_number(child(range, 0)) - constant_number(child(range, 1))) +
           1;
}

/* 0 for a type that is not made of packed bits. */
static int type_width(const struct syntax_tree *tree, struct tree_node *type)
{
    if (!type || type->width || type->is_measured)
        return type ? type->width : 0;
    /* A struct that holds itself finds its width to be 0. */
    type->is_measured = true;

    struct tree_node *inner = table_get(&tree->types, type->type);
    long long width = 0;

    if (is_kind(type, "basicdtype")) {
        width = type->has_range ? abs(type->left - type->right) + 1
                                : is_one_of(type->name, "logic bit");
    } else if (is_kind(type, "packarraydtype") && type->first) {
        width = range_length(type->first) * type_width(tree, inner);
    } else if (is_kind(type, "structdtype uniondtype")) {
        for (struct tree_node *member = type->first; member; member = member->next)
            if (is_kind(type, "structdtype"))
                width += type_width(tree, member);
            else if (type_width(tree, member) > width)
                width = member->width;
    } else if (is_kind(type, "refdtype enumdtype memberdtype constdtype")) {
        width = type_width(tree, inner);
    }
    return type->width = width <= MAX_NET_WIDTH ? (int)width : 0;
}

int width_of(const struct syntax_tree *tree, const struct tree_node *node)
{
    return type_width(tree, table_get(&tree->types, node->type));
}

const struct tree_node *base_type(const struct syntax_tree *tree, const struct tree_node *node)
{
    const struct tree_node *type = table_get(&tree->types, node->type);

    while (is_kind(type, "refdtype enumdtype"))
        type = table_get(&tree->types, type->type);
    return type;
}
