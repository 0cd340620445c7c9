/* The rules about how a design is built, which no simulation of its pins can show: design.hazard,
 * design.latch and design.multiple_drivers. */
#ifndef RUN_DESIGN_RULES_H
#define RUN_DESIGN_RULES_H

#include "run/design_check.h"

/* For what needs no simulation. */
struct design_check *design_check_of_plan(struct plan *plan);
struct design_check *design_check_of_trial(const struct trial_result *result);

/* Adds their findings to the trial's result, or says there what could not be checked. It costs
 * nothing unless gates drive a pin whose edges count; the trial is then played again. */
void check_design_rules(const struct trial_result *result);

#endif
