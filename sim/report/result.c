#include "report/result.h"

#include "base/process.h"

size_t result_count(const result *of, lcd_severity severity)
{
    const lcd_finding *finding;
    size_t count = 0;

    for (size_t i = 0; (finding = lcd_finding_at(of->checker, i)); i++)
        count += finding->severity == severity;
    return count;
}

bool result_fails_on(const result *of, const lcd_finding *finding)
{
    return finding->severity == LCD_ERROR ||
           (finding->severity == LCD_WARNING && of->asked->strict);
}

bool result_passed(const result *of)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(of->checker, i)); i++)
        if (result_fails_on(of, finding))
            return false;
    return true;
}

strings result_remarks(const result *of)
{
    strings all = {0};

    add_all(&all, of->remarks);
    if (of->asked->line_coverage && !same(of->engine, "Verilator"))
        PUSH(all, format("no line coverage was measured: it needs Verilator, and this run used %s",
                         of->engine));
    return all;
}
