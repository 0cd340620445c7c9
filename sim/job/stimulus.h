/* What can be told of a bench file's `stimulus` before its steps are read. */
#ifndef JOB_STIMULUS_H
#define JOB_STIMULUS_H

#include "job/options.h"

/* Whether some step, at any depth, compares the glass with a file. */
bool stimulus_has_golden(const struct setting *stimulus);

#endif
