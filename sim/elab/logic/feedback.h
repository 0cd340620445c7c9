/* Joins the definitions of wires into whole cones of logic, and finds the latches and loops. */
#ifndef ELAB_LOGIC_FEEDBACK_H
#define ELAB_LOGIC_FEEDBACK_H

#include "elab/logic/bdd.h"
#include "elab/logic/process.h"

struct resolver {
    struct logic *logic;
    struct gate_memo resolved, scratch;
    struct bdd_conversion conditions;
    uint32_t variable_count;
    int depth;
    bool is_too_deep;
};

struct resolver *resolver_create(struct logic *logic);

/* The same function, with only registers, inputs and wires that feed back as its leaves. Sets
 * `feeds_back` in each wire on the way whose value can reach itself, or `may_feed_back` if that is
 * too hard to tell. */
gate_id resolve(struct resolver *resolver, gate_id gate);

#endif
