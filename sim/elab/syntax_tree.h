/* Verilator's tree of an elaborated design. Release 5.006 writes it only as XML, and 5.052 only as
 * JSON; both are read into this one form, which has the XML's names. */
#ifndef ELAB_SYNTAX_TREE_H
#define ELAB_SYNTAX_TREE_H

#include <stdbool.h>

#include "base/hash.h"

/* A node that lies deeper is left out, so that no walk runs out of stack. */
enum { DEEPEST_NODE = 900 };

/* A text that the node lacks is "". */
struct tree_node {
    const char *kind; /* "var", "assigndly" */
    const char *name;
    const char *type;      /* the id of its data type; for a data type, of the one it is made of */
    const char *direction; /* "input", "output" or "inout" for a port; "pos" or "neg" for an edge */
    const char *module;    /* that an instance is of */
    const char *path;      /* of the instances before a name: "u1.bus" */
    const char *file;
    int line;
    int port_number; /* from 1; an instance's port that is connected by position is "__pinNumber1"
                      */
    bool has_range;
    int left, right;
    int width; /* a data type's, once it has been worked out */
    bool is_measured;
    struct tree_node *first, *last, *next; /* its children, and its next sibling */
};

struct syntax_tree {
    struct tree_node root;
    struct table types; /* nodes by their id */
    struct table files; /* names by their id */
    struct table texts; /* one copy of each, since a few kinds and names make up most of a tree */
    bool is_cut;        /* at DEEPEST_NODE */
};

/* NULL if the file is damaged. `meta_path` is the JSON that lists the source files. */
struct syntax_tree *read_xml_tree(const char *path);
struct syntax_tree *read_json_tree(const char *path, const char *meta_path);

/* These are for readers. The node is the parent's last child. */
struct tree_node *add_tree_node(struct syntax_tree *tree, struct tree_node *parent,
                                const char *kind);
/* From Verilator's own name for a kind of node, such as "ASSIGNW". */
const char *xml_kind_of(const char *type);

#endif
