/* From a finding to the assignments that made its edges. */
#ifndef RUN_FINDING_LINES_H
#define RUN_FINDING_LINES_H

#include "run/trial.h"

/* Gives the result its findings' source lines, or else a remark that says why not. It never
 * refuses, and leaves the findings as they are. */
void add_finding_lines(const struct trial_result *reported);

#endif
