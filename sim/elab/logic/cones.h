/* Cuts the cone of one bit out of a design's logic, so that it stands by itself. */
#ifndef ELAB_LOGIC_CONES_H
#define ELAB_LOGIC_CONES_H

#include "elab/logic/feedback.h"
#include "elab/logic/pin_logic.h"

struct cone_roots {
    gate_id output;   /* not resolved, so that the assignments on the way can be found */
    const char *name; /* for those, until a wire with a name of the user's is met */
    gate_id harmless; /* as in the cone */
    const struct variable *settled; /* its operands are the cone's settled ones; or NULL */
};

/* Returns why the cone cannot be filled in, or NULL. */
const char *cut_cone(struct resolver *resolver, struct cone_roots roots, size_t most_gates,
                     struct logic_cone *cone);

typedef LIST(struct wire *) wires;

/* NULL unless the gate is a leaf. */
struct wire *wire_of(const struct logic *logic, gate_id gate);
wires leaves_behind(const struct logic *logic, gate_id gate);
/* If one of the leaves stands for code that cannot be made into gates, a clause that says so.
 * Otherwise NULL. */
const char *doubt_about_leaves(wires leaves);

/* Whether GHDL's synthesis made it up, so that its name means nothing to the user. */
bool is_generated(const struct variable *variable);
/* Whether its definition does more than pass one other wire on, upright or inverted. */
bool joins_wires(const struct logic *logic, const struct wire *wire);
/* If some code that writes the variable cannot be made into gates, a clause that says so. Otherwise
 * NULL. */
const char *unreadable_code(const struct variable *variable);

#endif
