/* Runs a suite's runs side by side, each as a process of its own. */
#ifndef REGRESS_RUNNER_H
#define REGRESS_RUNNER_H

#include "regress/suite.h"

typedef struct {
    int jobs;
    bool fail_fast;
    bool writes_golden; /* a pass over the runs that have one, which judges nothing */
} runner_options;

/* Runs those that are RUN_NOT_RUN, printing each failure as it comes. Returns the signal that
 * interrupted it, or 0; either way no child is left. */
int run_suite(suite *all, runner_options how);

/* Its name, the reason, and the command that reproduces it. */
void print_failure(const suite *all, const suite_run *run);

#endif
