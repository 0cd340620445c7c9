/* The rule design.hazard. */
#ifndef RUN_HAZARD_RULE_H
#define RUN_HAZARD_RULE_H

#include "run/design_check.h"

#define HAZARD_RULE "design.hazard"

/* The pins whose edges count, unless each is known to follow just one bit that can move, and so is
 * each of its triggers. */
lcd_pin_set pins_from_gates(const struct design_check *check);
/* Whether the pin is taken to be high while it floats: it is pulled to where it does nothing. */
bool floats_high(const struct plan *plan, int pin);

/* Plays the trial again, if there are such pins. */
void check_hazards(struct design_check *check);

#endif
