/* What the suite's reports are made of, and the phrases that they share. */
#ifndef REGRESS_REPORT_DIGEST_H
#define REGRESS_REPORT_DIGEST_H

#include "regress/coverage.h"
#include "regress/suite.h"
#include "report/lcov.h"

/* The little that is kept of a run's folder. */
typedef struct {
    const suite_run *run;
    bool has_page, has_screen, has_slack;
    double slack_ns; /* the least, over the limits that were measured */
    char slack_symbol[24];
} run_digest;

typedef struct {
    const suite *judged;
    LIST(run_digest) runs; /* those that did not pass come first */
    coverage covered;
    lcov_totals design; /* zero unless a run measured it */
} suite_digest;

/* All of these are plain text. */
const char *run_status_text(const suite_run *run);
/* Never NULL, and cut short if it is very long. */
const char *run_reason(const suite_run *run);
const char *reproducing_command(const suite_run *run);
/* "tAS 20 ns", or "". */
const char *slack_text(const run_digest *run);
/* "12 runs: 10 passed, 2 failed". */
const char *tally_text(const suite *judged);
/* The suite's problems, with one more if it has no run. */
strings suite_problems(const suite *judged);
/* "87.5% functional coverage, from 3 passing runs". */
const char *coverage_text(const coverage *covered);
/* "the design: 40 of 44 lines, 12 of 80 branches and toggles", or NULL. */
const char *design_coverage_text(const lcov_totals *design);

const char *suite_junit(const suite *judged);
const char *suite_markdown(const suite_digest *digest);
const char *suite_html(const suite_digest *digest);

#endif
