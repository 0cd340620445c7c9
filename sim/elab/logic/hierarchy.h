/* Verilator's tree with each instance laid out by itself: its variables, and what writes them. */
#ifndef ELAB_LOGIC_HIERARCHY_H
#define ELAB_LOGIC_HIERARCHY_H

#include "base/text.h"
#include "elab/tree_nodes.h"

/* An instance, a named block, a function or a task. */
struct scope {
    const struct tree_node *node;
    struct table variables, scopes;
    struct scope *parent;
    const char *path; /* as Verilog would reach into it from the top: "" or "\u1 ." */
    const char *name; /* the same for people: "u1." */
    bool is_instance, is_in_routine, is_in_cell;
};

typedef enum {
    PROCESS_LOGIC,  /* an `assign`, or an `always` with no edge */
    PROCESS_INPUT,  /* gives `port` the value of `node` */
    PROCESS_OUTPUT, /* gives `node` the value of `port` */
    PROCESS_INITIAL,
    PROCESS_STATE /* waits for an edge or a time, so what it writes is a register */
} process_kind;

/* A list that shares its tail with others. */
struct reads {
    struct variable *variable;
    const struct reads *rest;
};

struct process {
    process_kind kind;
    const struct tree_node *node;
    struct scope *scope;
    struct variable *port;
    int port_offset;    /* in `node`, for one of an array of instances */
    bool is_in_cell;    /* in our model of a vendor's cell */
    bool has_run;       /* see process.h */
    bool is_unreadable; /* it has a statement that cannot be made into gates */

    /* These are for triggers.h. */
    bool are_edges_known;
    struct gated_edge *gated_edges;
};

/* One assignment. */
struct write {
    struct process *process;
    const struct tree_node *node;
    const struct reads *reads; /* by it, and by the conditions and edges around it */
};

struct variable {
    const char *name;
    const struct tree_node *node; /* NULL for an expression that cannot be made into gates */
    struct scope *scope;
    int width; /* of all its words together; 0 if it is not made of bits, or has too many */
    LIST(struct write) writes;
    /* A two-way port is read as the net outside it. What the module puts on it is this. */
    struct variable *drive;
    bool is_drive;

    /* These are for process.h. */
    struct wire *wires;
    bool is_defined;
    bool is_deferred; /* the running process assigns it with <= */

    size_t whole_search, write_search; /* the last to take in all its bits, and its writes */
};

/* Whether the file holds our models of vendors' cells. */
typedef bool cell_file_test(const char *file);

struct hierarchy {
    const struct syntax_tree *tree;
    cell_file_test *is_cell_file;
    struct table modules;
    LIST(struct scope *) packages;
    struct scope *top;
    long steps_left; /* below 0 if the design was too large, and a part is missing */
};

struct hierarchy lay_out_hierarchy(const struct syntax_tree *tree, const char *top,
                                   cell_file_test *is_cell_file);

/* All the bits of a node's value, an array's words included; 0 as for a variable's width. */
int flat_width(const struct syntax_tree *tree, const struct tree_node *node);

/* What a "varref" or a "varxref" names; NULL for any other node, or an unknown name. */
struct variable *variable_named(const struct hierarchy *hierarchy, struct scope *scope,
                                const struct tree_node *node);
/* The function or task that a call names, or NULL. */
struct scope *routine_named(const struct hierarchy *hierarchy, struct scope *scope,
                            const struct tree_node *call);
/* The scope of the statements in `node`. */
struct scope *scope_within(struct scope *scope, const struct tree_node *node);
/* The routine's first argument from `node` on, or NULL. */
const struct tree_node *next_argument(const struct scope *routine, const struct tree_node *node);

/* `rest`, and every variable that the expression reads. */
const struct reads *reads_of(struct hierarchy *hierarchy, struct scope *scope,
                             const struct tree_node *node, const struct reads *rest);

/* Whether it is a statement, and not one of a case item's values. */
bool is_statement(const struct tree_node *node);

#define ASSIGNMENTS "assign assigndly contassign assignalias"

#endif
