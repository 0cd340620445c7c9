/* What a suite adds to the report.html of one of its runs. */
#ifndef REGRESS_RUN_PAGE_H
#define REGRESS_RUN_PAGE_H

#include "regress/suite.h"

/* Adds a link to the index, and the suite's verdict if the run's own is the other. Nothing in it
 * depends on the shard or on where the suite's folder is, so both may change. */
void link_run_to_suite(const char *out, const struct suite_run *run);

#endif
