#include "elab/tree_dump.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "elab/net_limits.h"
#include "elab/tree_check.h"
#include "elab/tree_nodes.h"

/* What follows the first `label` in the text, up to one of `ends`; or "". */
static const char *field_after(const char *text, const char *label, const char *ends)
{
    const char *start = strstr(text, label);

    if (!start)
        return "";
    start += strlen(label);
    return copy_part(start, strcspn(start, ends));
}

/* From "c12ad": the file's id, the line, and the column in letters. */
static void set_position(struct tree_node *node, const struct table *files, const char *position)
{
    const size_t length = strcspn(position, "0123456789");
    const char *file = table_get(files, copy_part(position, length));

    node->file = file ? file : "";
    node->line = (int)strtol(position + length, NULL, 10);
}

/* From "G/swu32/20", which is signed and has 32 bits. The text serves as the type's id. */
static void set_type(struct syntax_tree *tree, struct tree_node *node, const char *type)
{
    node->type = type;
    if (!*type || table_get(&tree->types, type))
        return;

    const long width = strtol(type + strcspn(type, "0123456789"), NULL, 10);
    struct tree_node *declaration = add_tree_node(tree, &tree->root, "basicdtype");

    declaration->width = width <= MAX_NET_WIDTH ? (int)width : 0;
    table_put(&tree->types, type, declaration);
}

/* From "VAR 0x5b {c6as} @dt=0x5c@(G/w1)  clk INPUT". An arrow leads to what the node refers to. */
static void add_dumped_node(struct syntax_tree *tree, struct tree_node *parent, const char *text,
                            const struct table *files)
{
    const char *arrow = strstr(text, " -> ");
    const char *own = arrow ? copy_part(text, (size_t)(arrow - text)) : text;
    struct tree_node *node =
        add_tree_node(tree, parent, xml_kind_of(copy_part(text, strcspn(text, " "))));
    const char *name = field_after(own, "  ", " ");
    const strings words = split(own, ' ');

    set_position(node, files, field_after(own, "{", "}"));
    set_type(tree, node, field_after(own, "@(", ")"));
    node->name = name;
    node->path = field_after(own, " .=", " ");
    node->has_range = strstr(own, " decl[") != NULL;
    if (same(node->kind, "instance") && arrow)
        node->module = field_after(arrow, "  ", " ");
    if (same(node->kind, "port") && arrow)
        node->name = field_after(arrow, "  ", " ");
    EACH (word, words)
        if (same(node->kind, "var") && is_one_of(*word, "INPUT OUTPUT INOUT"))
            node->direction = lower_case(*word);
}

struct syntax_tree *tree_of_dump(const char *dump, const struct table *files)
{
    struct syntax_tree *tree = NEW(struct syntax_tree);
    struct tree_node *open[DEEPEST_NODE + 1] = {
        add_tree_node(tree, add_tree_node(tree, &tree->root, "verilator_xml"), "netlist")};
    struct line_reader reader = {dump, 0};
    size_t deepest = 0;

    /* A line such as "1:2:1: VAR" has a colon for each level. */
    for (const char *line; (line = next_filled_line(&reader));) {
        const size_t length = strspn(line, "*0123456789:");
        size_t depth = 0;

        for (size_t i = 0; i < length; i++)
            depth += line[i] == ':';
        if (depth == 0 || depth > deepest + 1 || depth > DEEPEST_NODE || line[length] != ' ')
            continue;
        add_dumped_node(tree, open[depth - 1], line + length + 1, files);
        open[depth] = open[depth - 1]->last;
        deepest = depth;
    }
    disarm_malformed_nodes(tree);
    return tree;
}
