/* Turns a design's combinational code into gates, as a synthesiser would.
 *
 * Each bit of each variable is a wire, and a leaf of the circuit. A process is run once, on those
 * leaves in place of values, which gives the definition of each wire that it assigns. If some path
 * through it assigns nothing, the wire's own leaf is in that definition. */
#ifndef ELAB_LOGIC_PROCESS_H
#define ELAB_LOGIC_PROCESS_H

#include "elab/logic/hierarchy.h"
#include "elab/logic/word.h"

struct wire {
    struct variable *variable;
    int offset;
    gate_id leaf;
    gate_id definition;
    const struct process *process; /* that gave the definition; NULL for a register or an input */

    gate_id value; /* so far in the running process; otherwise the leaf */
    size_t merge;  /* the number of the last merge of branches that dealt with it */

    /* These are for feedback.h. */
    enum { WIRE_UNSEEN, WIRE_OPEN, WIRE_MET_AGAIN, WIRE_RESOLVED } state;
    gate_id resolved;
    bool feeds_back, may_feed_back;
};

struct change {
    struct wire *wire;
    gate_id value;
};

typedef LIST(struct change) changes;

struct logic {
    struct hierarchy hierarchy;
    const char *folder; /* in which the tree's files are */
    struct table file_lines;
    struct circuit circuit;
    LIST(struct wire *) wires; /* by the number of their leaves */

    /* Of the running process. */
    struct process *process;
    changes undo_log;   /* with each wire's value before */
    struct wire jumped; /* true after a break, continue or return, until its block ends */
    size_t merges;
    int call_depth;
};

/* Runs the processes that write the variable, unless they have run. */
void define_variable(struct logic *logic, struct variable *variable);
/* Runs a clocked block with some wires held at `levels`, and gives each wire that it would change.
 * Defines nothing. False if the block is too long, or cannot be made into gates. */
bool try_process(struct logic *logic, const struct process *process, changes levels,
                 changes *effect);
/* Whether what it writes has definitions, or will have. */
bool is_combinational(const struct write *write);

struct wire *wire_at(struct logic *logic, struct variable *variable, int offset);
struct word variable_value(struct logic *logic, struct variable *variable);
/* An expression that cannot be made into gates has leaves of its own. */
struct word expression_value(struct logic *logic, struct scope *scope,
                             const struct tree_node *node);

/* The rest is shared by expression.c and statement.c. */

/* One thing that `x[i]` can select: while `guard` is true, its bits start at `offset` of
 * `variable`. An index that varies gives one of these for each of its values. */
struct selection {
    gate_id guard;
    struct variable *variable;
    int offset;
};

typedef LIST(struct selection) selections;

/* False if the node is not a variable or a part of one. */
bool find_selections(struct logic *logic, struct scope *scope, const struct tree_node *node,
                     selections *found);
/* Gives a function's result. Its width is 0 for a task, or if the call cannot be followed. */
struct word run_call(struct logic *logic, struct scope *scope, const struct tree_node *call);

#endif
