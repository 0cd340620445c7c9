/* The summary of a suite from which its reports are written, and the phrases that they share. */
#ifndef REGRESS_REPORT_DIGEST_H
#define REGRESS_REPORT_DIGEST_H

#include "regress/coverage.h"
#include "regress/suite.h"
#include "report/lcov.h"

/* What the suite's reports need from one run's folder. */
struct run_digest {
    const struct suite_run *run;
    bool has_page, has_screen, has_slack;
    double slack_ns; /* the least, over the limits that were measured */
    char slack_symbol[24];
};

struct suite_digest {
    const struct suite *suite;
    LIST(struct run_digest) runs; /* those that did not pass come first */
    struct coverage coverage;
    struct lcov_totals design; /* zero unless a run measured it */
};

/* All of these are plain text. */
const char *run_status_text(const struct suite_run *run);
/* Never NULL, and cut short if it is very long. */
const char *run_reason(const struct suite_run *run);
const char *reproducing_command(const struct suite_run *run);
/* "tAS 20 ns", or "". */
const char *slack_text(const struct run_digest *run);
/* "12 runs: 10 passed, 2 failed (1 of them broken)". */
const char *statistics_text(const struct suite *suite);
/* The suite's problems, with one more if it has no run. */
strings suite_problems(const struct suite *suite);
/* "87.5% functional coverage, from 3 of the 5 passing runs (not the 2 with expect-fail)". */
const char *coverage_text(const struct suite_digest *digest);
/* "design coverage: 40 of 44 lines, 12 of 80 branches and toggles", or NULL. */
const char *design_coverage_text(const struct lcov_totals *design);

const char *suite_junit(const struct suite *suite);
const char *suite_markdown(const struct suite_digest *digest);
const char *suite_html(const struct suite_digest *digest);

#endif
