/* read.too_early: the design acts on what the data bus holds before the module's answer is valid.
 *
 * Until then the model drives the complement of the answer, so an early sample usually goes wrong
 * at once. But a design that also inverts its test of the busy flag works on the model, and on no
 * board. So a design that polls is run again, up to its first few polls, on a module that answers
 * at once. One that samples in time cannot tell the two apart. */
#ifndef RUN_EARLY_READS_H
#define RUN_EARLY_READS_H

#include "run/trial.h"

/* Adds the finding to `result`. Does nothing if it has an error already, or never polled. */
void try_instant_reads(const struct trial_result *result);

#endif
