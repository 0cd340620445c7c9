/* Runs a suite's runs side by side, each as a process of its own. */
#ifndef REGRESS_RUNNER_H
#define REGRESS_RUNNER_H

#include "regress/suite.h"

struct runner_options {
    int jobs;
    bool fail_fast;
    /* Only write the golden screens of runs that have one. A run that passes stays RUN_NOT_RUN. */
    bool writes_golden;
};

/* Runs those that are RUN_NOT_RUN, printing each failure as it comes. Returns the signal that
 * interrupted it, or 0; either way no child is left. */
int run_suite(struct suite *suite, struct runner_options options);

/* Prints the run's name, why it failed, and the command that reproduces it. */
void print_failure(const struct suite *suite, const struct suite_run *run);

#endif
