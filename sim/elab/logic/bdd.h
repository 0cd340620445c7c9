/* Binary decision diagrams. Two that compute the same function are the same node, so one that can
 * never be 1 is GATE_0. */
#ifndef ELAB_LOGIC_BDD_H
#define ELAB_LOGIC_BDD_H

#include "elab/logic/circuit.h"

struct bdds {
    struct circuit nodes; /* a node's `select` is its variable, from 1; low numbers are on top */
    struct bdd_result *results;
};

struct bdds bdds_create(size_t most_nodes);
void bdds_free(struct bdds *bdds);

gate_id bdd_variable(struct bdds *bdds, uint32_t number);
gate_id bdd_mux(struct bdds *bdds, gate_id select, gate_id high, gate_id low);
/* True wherever turning some of the variables from 1 to 0 would make `function` true. */
gate_id bdd_upward_closure(struct bdds *bdds, gate_id function);

/* Turns gates into diagrams. Clear the memo whenever the leaves' values change. */
struct bdd_conversion {
    const struct circuit *circuit;
    struct bdds bdds;
    struct gate_memo memo;
    gate_id floating_level; /* what a Z counts as */
    gate_id (*leaf_value)(struct bdd_conversion *conversion, uint32_t number);
    void *context;
    int depth;
};

/* Logic that is too deep counts as having filled the diagrams' nodes. */
gate_id bdd_of_gate(struct bdd_conversion *conversion, gate_id gate);

/* No walk over gates may recurse further, lest it run out of stack. */
enum { DEEPEST_LOGIC = 6000 };

#endif
