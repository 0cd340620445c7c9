#include "report/result.h"

#include "base/process.h"
#include "job/strictness.h"

void result_add_hint(struct result *result, const char *text)
{
    PUSH(result->remarks, text);
    PUSH(result->hints, text);
}

size_t result_count(const struct result *result, lcd_severity severity)
{
    const lcd_finding *finding;
    size_t count = 0;

    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++)
        count += finding->severity == severity;
    return count;
}

bool result_fails_on(const struct result *result, const lcd_finding *finding)
{
    return finding->severity == LCD_ERROR ||
           (finding->severity == LCD_WARNING && job_fails_on_warning(result->job, finding->rule));
}

bool result_has_failure(const struct result *result)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++)
        if (result_fails_on(result, finding))
            return !result->is_in_doubt;
    return false;
}

bool result_passed(const struct result *result)
{
    return !result->is_cut_short && !result->is_in_doubt && !result_has_failure(result);
}

/* The warnings that do not fail the run, although it is strict. */
static strings excused_warnings(const struct result *result)
{
    const lcd_finding *finding;
    strings rules = {0};

    for (size_t i = 0; result->job->strict && (finding = lcd_finding_at(result->checker, i)); i++)
        if (finding->severity == LCD_WARNING && !result_fails_on(result, finding))
            PUSH(rules, finding->rule->id);
    return rules;
}

strings result_remarks(const struct result *result)
{
    const strings excused = excused_warnings(result);
    strings remarks = {0};

    add_all(&remarks, result->remarks);
    if (excused.count)
        PUSH(remarks, format("%s came after release 0.1, so strict lets it pass here; 'version: 2' "
                             "in the bench makes it count",
                             listed(excused)));
    if (result->job->line_coverage && !same(result->engine, "Verilator"))
        PUSH(remarks,
             format("no line coverage was measured: it needs Verilator, and this run used %s",
                    result->engine));
    return remarks;
}
