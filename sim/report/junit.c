#include "report/junit.h"

#include <string.h>

#include "base/files.h"
#include "report/markup.h"
#include "report/wording.h"

junit_case junit_case_of(const result *judged)
{
    const lcd_finding *finding;
    buffer failures = {0}, others = {0};

    for (size_t i = 0; (finding = lcd_finding_at(judged->checker, i)); i++)
        append_format(result_fails_on(judged, finding) ? &failures : &others, "%s  %s\n",
                      finding_label(finding), finding_details(finding));

    /* CI tools follow a case by its name, so the name does not depend on the outcome. */
    return (junit_case){
        .group = format("lcdcosim.%s", judged->config->module->name),
        .name = judged->asked->bench ? judged->asked->bench : judged->subject,
        .outcome = result_passed(judged) ? JUNIT_PASSED : JUNIT_FAILED,
        .message = failed_rules_text(judged),
        .details = text_of(&failures),
        .output = format("%s\n%s%s\n", heading_text(judged), text_of(&others), counts_text(judged)),
    };
}

junit_case junit_case_of_refusal(const char *message)
{
    return (junit_case){.group = "lcdcosim",
                        .name = "could not judge",
                        .outcome = JUNIT_ERROR,
                        .message = copy_part(message, strcspn(message, "\n")),
                        .details = message};
}

void junit_add(junit_suite *to, junit_case one)
{
    const char *tag = one.outcome == JUNIT_FAILED ? "failure" : "error";

    to->tests++;
    to->failures += one.outcome == JUNIT_FAILED;
    to->errors += one.outcome == JUNIT_ERROR;
    append_format(&to->cases, "    <testcase classname=\"%s\" name=\"%s\" time=\"%.3f\">\n",
                  markup_attribute(one.group), markup_attribute(one.name), one.seconds);
    if (one.outcome != JUNIT_PASSED)
        append_format(&to->cases, "      <%s type=\"%s\" message=\"%s\">%s</%s>\n", tag, tag,
                      markup_attribute(one.message), markup_text(one.details), tag);
    if (one.output)
        append_format(&to->cases, "      <system-out>%s</system-out>\n", markup_text(one.output));
    append(&to->cases, "    </testcase>\n");
}

const char *junit_document(const junit_suite *suite)
{
    const char *totals = format("name=\"lcdcosim\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"",
                                suite->tests, suite->failures, suite->errors);

    return format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<testsuites %s>\n  <testsuite %s>\n%s  </testsuite>\n</testsuites>\n",
                  totals, totals, text_of(&suite->cases));
}

void write_junit_case(junit_case only, const char *path)
{
    junit_suite suite = {0};

    junit_add(&suite, only);
    write_text(path, junit_document(&suite));
}

void write_junit(const result *judged, const char *path)
{
    write_junit_case(junit_case_of(judged), path);
}
