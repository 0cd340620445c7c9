/* The rule design.multiple_drivers. */
#ifndef RUN_DRIVERS_RULE_H
#define RUN_DRIVERS_RULE_H

#include "run/design_check.h"

void check_drivers(struct design_check *check);

#endif
