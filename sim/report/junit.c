#include "report/junit.h"

#include <string.h>

#include "base/files.h"
#include "base/progress.h"
#include "report/markup.h"
#include "report/wording.h"

struct junit_case junit_case_of(const struct result *result)
{
    const lcd_finding *finding;
    struct buffer failures = {0}, others = {0};

    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++)
        append_format(result_fails_on(result, finding) ? &failures : &others, "%s  %s\n",
                      finding_label(finding), finding_details(result, finding));

    /* CI tools follow a case by its name, so the name does not depend on the outcome. */
    return (struct junit_case){
        .group = format("lcdcosim.%s", result->config->module->name),
        .name = result->job->bench ? result->job->bench : result->design_name,
        .outcome = result_passed(result) ? JUNIT_PASSED : JUNIT_FAILED,
        .message = failed_rules_text(result),
        .details = text_of(&failures),
        .output = format("%s\n%s%s\n", heading_text(result), text_of(&others), counts_text(result)),
    };
}

struct junit_case junit_case_of_refusal(const char *message)
{
    return (struct junit_case){.group = "lcdcosim",
                               .name = "could not judge",
                               .outcome = JUNIT_ERROR,
                               .message = first_line_of(message),
                               .details = message};
}

struct junit_case junit_case_of_check(const char *run_name, const struct check *check,
                                      struct table *names)
{
    const strings lines = check_fault_lines(check);

    return (struct junit_case){
        .group = format("lcdcosim.checks.%s", run_name),
        .name = table_add(names, check->name)
                    ? check->name
                    : format("%s at %s", check->name, name_of(check->location)),
        .outcome = check->verdict == CHECK_FAILED    ? JUNIT_FAILED
                   : check->verdict == CHECK_SKIPPED ? JUNIT_SKIPPED
                                                     : JUNIT_PASSED,
        .message = lines.count ? lines.at[0] : check_time_text(check),
        .details =
            format("%s: %s\n%s", check->location, check_time_text(check), joined(lines, "\n"))};
}

void junit_add(struct junit_suite *suite, struct junit_case test_case)
{
    const char *tag = test_case.outcome == JUNIT_FAILED ? "failure" : "error";

    suite->tests++;
    suite->seconds += test_case.seconds;
    suite->failures += test_case.outcome == JUNIT_FAILED;
    suite->errors += test_case.outcome == JUNIT_ERROR;
    append_format(&suite->cases, "    <testcase classname=\"%s\" name=\"%s\" time=\"%.3f\">\n",
                  markup_attribute(test_case.group), markup_attribute(test_case.name),
                  test_case.seconds);
    if (test_case.outcome == JUNIT_SKIPPED)
        append_format(&suite->cases, "      <skipped message=\"%s\"/>\n",
                      markup_attribute(test_case.message));
    else if (test_case.outcome != JUNIT_PASSED)
        append_format(&suite->cases, "      <%s type=\"%s\" message=\"%s\">%s</%s>\n", tag, tag,
                      markup_attribute(test_case.message), markup_text(test_case.details), tag);
    if (test_case.output)
        append_format(&suite->cases, "      <system-out>%s</system-out>\n",
                      markup_text(test_case.output));
    append(&suite->cases, "    </testcase>\n");
}

const char *junit_document(const struct junit_suite *suite)
{
    const char *totals =
        format("name=\"lcdcosim\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"",
               suite->tests, suite->failures, suite->errors, suite->seconds);

    return format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<testsuites %s>\n  <testsuite %s>\n%s  </testsuite>\n</testsuites>\n",
                  totals, totals, text_of(&suite->cases));
}

static struct junit_suite suite_of(struct junit_case test_case)
{
    struct junit_suite suite = {0};

    test_case.seconds = progress_seconds();
    junit_add(&suite, test_case);
    return suite;
}

void write_junit_case(struct junit_case test_case, const char *path)
{
    const struct junit_suite suite = suite_of(test_case);

    write_text(path, junit_document(&suite));
}

void write_junit(const struct result *result, const char *path)
{
    const struct junit_case run = junit_case_of(result);
    struct junit_suite suite = suite_of(run);
    struct table names = {0};

    EACH (check, result->checks)
        if (!result->proof.verdict)
            junit_add(&suite, junit_case_of_check(run.name, check, &names));
    write_text(path, junit_document(&suite));
}
