/* The checks of one run, read back from its report.json. */
#ifndef REGRESS_RUN_CHECKS_H
#define REGRESS_RUN_CHECKS_H

#include <jansson.h>

#include "regress/suite.h"
#include "report/checks.h"

/* A check that failed only by rules of the run's expect-fail is returned as waived. A report from
 * release 0.1 has no checks, and neither has NULL. */
check_list run_checks(const struct suite_run *run, const json_t *report);

#endif
