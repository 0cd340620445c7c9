/* Finds the gates that clock, set or clear the registers which make an output bit. */
#ifndef ELAB_LOGIC_TRIGGERS_H
#define ELAB_LOGIC_TRIGGERS_H

#include "elab/logic/feedback.h"
#include "elab/logic/pin_logic.h"

/* Fills in the triggers, or the doubt about them. Those that can never pulse are left out. */
void find_triggers(struct resolver *resolver, const struct wire *output, size_t most_gates,
                   struct pin_logic *pin_logic);

#endif
