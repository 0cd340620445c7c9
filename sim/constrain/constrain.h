/* lcdcosim constraints: turns a run's slack into timing constraints for a vendor's tool. */
#ifndef CONSTRAIN_CONSTRAIN_H
#define CONSTRAIN_CONSTRAIN_H

#include "job/job.h"

/* Keeps standard output for the constraints. All else that is printed goes to standard error from
 * here on. Call it first. */
void reserve_standard_output(void);

/* As run_job. It prints constraints only if it returns EXIT_PASS. */
int constrain_job(const struct job *job, const char *scratch);

#endif
