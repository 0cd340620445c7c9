/* JUnit XML, as GitLab and Jenkins read it: one case for each run. */
#ifndef REPORT_JUNIT_H
#define REPORT_JUNIT_H

#include "base/text.h"
#include "report/result.h"

/* Zeroed, it is empty. */
typedef struct {
    buffer cases;
    size_t tests, failures, errors;
} junit_suite;

typedef enum { JUNIT_PASSED, JUNIT_FAILED, JUNIT_ERROR } junit_outcome;

/* Plain text throughout. `message` and `details` say why, unless it passed; `output` may be NULL.
 */
typedef struct {
    const char *group, *name;
    junit_outcome outcome;
    const char *message, *details, *output;
    double seconds;
} junit_case;

junit_case junit_case_of(const result *judged);
junit_case junit_case_of_refusal(const char *message);

void junit_add(junit_suite *to, junit_case one);
const char *junit_document(const junit_suite *suite);

void write_junit(const result *judged, const char *path);
void write_junit_case(junit_case only, const char *path);

#endif
