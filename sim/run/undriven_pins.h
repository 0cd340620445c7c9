/* The module's pins that are wired to an output with no driver. They float in every engine, unless
 * the design is a project of a tool that ties such an output low. A pin that comes from a
 * register that nothing assigns, or from an open input, does not float, and gets a remark. */
#ifndef RUN_UNDRIVEN_PINS_H
#define RUN_UNDRIVEN_PINS_H

#include "run/trial.h"

/* Sets the plan's `undriven_pins` and `unassigned_pins`. */
void find_undriven_pins(struct plan *plan);
/* What is on the module's pins, given what the engine shows there. */
lcd_pins with_undriven_pins(const struct plan *plan, lcd_pins shown);
/* Puts the missing driver into the finding that comes of it, or else into a remark. */
void explain_undriven_pins(const struct trial_result *trial_result);

#endif
