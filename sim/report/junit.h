/* JUnit XML, as GitLab and Jenkins read it: one case for each run, and one for each of its checks.
 */
#ifndef REPORT_JUNIT_H
#define REPORT_JUNIT_H

#include "base/text.h"
#include "report/result.h"

/* A zeroed struct is an empty suite. */
struct junit_suite {
    struct buffer cases;
    size_t tests, failures, errors;
    double seconds;
};

typedef enum { JUNIT_PASSED, JUNIT_FAILED, JUNIT_ERROR, JUNIT_SKIPPED } junit_outcome;

/* The strings are plain text, which junit_add escapes. `message` and `details` say why a case
 * did not pass. `output` may be NULL. */
struct junit_case {
    const char *group, *name;
    junit_outcome outcome;
    const char *message, *details, *output;
    double seconds;
};

struct junit_case junit_case_of(const struct result *result);
struct junit_case junit_case_of_refusal(const char *message);

/* `names` holds those of the run's earlier checks, so that each case gets one of its own. */
struct junit_case junit_case_of_check(const char *run_name, const struct check *check,
                                      struct table *names);

void junit_add(struct junit_suite *suite, struct junit_case test_case);
const char *junit_document(const struct junit_suite *suite);

void write_junit(const struct result *result, const char *path);
/* For a command's only case, whose time is that of the command so far. */
void write_junit_case(struct junit_case test_case, const char *path);

#endif
