#include "report/checks.h"

#include <inttypes.h>

#include "base/process.h"
#include "base/text.h"
#include "base/unicode.h"
#include "base/units.h"

const char *check_verdict_name(check_verdict verdict)
{
    static const char *const names[] = {[CHECK_SKIPPED] = "skipped",
                                        [CHECK_PASSED] = "pass",
                                        [CHECK_FAILED] = "fail",
                                        [CHECK_WAIVED] = "waived"};

    return names[verdict];
}

const char *check_time_text(const struct check *check)
{
    strings parts = {0};

    if (check->verdict == CHECK_SKIPPED)
        return check->runs ? format("the run ended after round %" PRIu64, check->runs)
                           : "the run ended first";
    PUSH(parts, format("at %s", instant_text(check->at)));
    if (check->runs > 1 && check->failures)
        PUSH(parts, format("in round %" PRIu64 " (%" PRIu64 " of %" PRIu64 " failed)",
                           check->first_failed_run, check->failures, check->runs));
    else if (check->runs > 1)
        PUSH(parts, format("%" PRIu64 " times", check->runs));
    if (check->circumstance)
        PUSH(parts, check->circumstance);
    return joined(parts, ", ");
}

strings check_fault_lines(const struct check *check)
{
    strings lines = {0};

    EACH (fault, check->faults)
        add_all(&lines, fault->lines);
    return lines;
}

const char *checks_summary(check_list checks)
{
    size_t passed = 0;

    EACH (check, checks)
        passed += check->verdict == CHECK_PASSED;
    return checks.count
               ? format("%zu of %zu check%s passed", passed, checks.count, plural(checks.count))
               : NULL;
}

strings characters_of(const char *text)
{
    strings characters = {0};

    for (const char *start = text; *text; start = text) {
        next_code_point(&text);
        PUSH(characters, copy_part(start, (size_t)(text - start)));
    }
    return characters;
}
