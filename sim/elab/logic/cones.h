/* Cuts the cone of one output bit out of a design's logic, so that it stands by itself. */
#ifndef ELAB_LOGIC_CONES_H
#define ELAB_LOGIC_CONES_H

#include "elab/logic/feedback.h"
#include "elab/logic/pin_logic.h"

/* Fills in the cone, or the doubt about it. */
void cut_cone(struct resolver *resolver, const struct wire *output, size_t most_gates,
              struct pin_logic *pin_logic);

/* Whether GHDL's synthesis made it up, so that its name means nothing to the user. */
bool is_generated(const struct variable *variable);
/* Whether its definition does more than pass one other wire on, upright or inverted. */
bool joins_wires(const struct logic *logic, const struct wire *wire);
/* That some combinational code which writes it could not be run, in words; or NULL. */
const char *unreadable_code(const struct variable *variable);

#endif
