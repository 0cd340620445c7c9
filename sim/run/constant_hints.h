/* Says, beside a failure, which constants behind the pins are too large for their variables. */
#ifndef RUN_CONSTANT_HINTS_H
#define RUN_CONSTANT_HINTS_H

#include "run/trial.h"

/* Does nothing unless the run fails. It never refuses. */
void add_constant_hints(const struct trial_result *reported);

#endif
