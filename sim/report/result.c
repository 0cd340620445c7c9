#include "report/result.h"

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
