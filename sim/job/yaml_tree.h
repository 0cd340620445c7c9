/* Parses YAML into a tree in which every scalar is text, and every node has its file, line and
 * column for error messages. */
#ifndef JOB_YAML_TREE_H
#define JOB_YAML_TREE_H

#include "base/files.h"

/* Values and text are counted with every alias expanded. */
#define YAML_MAX_BYTES (4 * MIB)
enum { YAML_MAX_DEPTH = 32, YAML_MAX_VALUES = 250000, YAML_MAX_KEYS = 1000 };

typedef enum { TREE_TEXT, TREE_LIST, TREE_MAPPING } tree_kind;

struct yaml_tree;
typedef LIST(struct yaml_tree) yaml_trees;

struct yaml_tree {
    tree_kind kind;
    const char *location;           /* "bench.yaml:7:6" */
    const char *text;               /* "" unless it is TREE_TEXT */
    yaml_trees items;               /* of a list or a mapping */
    const char *key, *key_location; /* of an item of a mapping */
};

/* `text` is the content of the file at `path`. An empty document is empty text. */
struct yaml_tree tree_parse(const char *path, const char *text);

/* Refuses a list or a mapping; a list of one stands for its item. `what` names it in messages. */
const char *tree_text(const struct yaml_tree *tree, const char *what);
/* The items of a list. Empty text is an empty list, and anything else a list of one. */
yaml_trees tree_items(const struct yaml_tree *tree);
/* A list of texts, in which a mapping stands for a NAME=VALUE for each of its keys. */
yaml_trees tree_assignments(const struct yaml_tree *tree, const char *what);

#endif
