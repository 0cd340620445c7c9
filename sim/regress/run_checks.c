#include "regress/run_checks.h"

#include "base/json_values.h"
#include "base/text.h"

static bool are_all_expected(const struct suite_run *run, const json_t *rules)
{
    for (size_t i = 0; i < json_array_size(rules); i++) {
        const char *rule = json_string_value(json_array_get(rules, i));

        if (!rule || !contains(run->expected, rule))
            return false;
    }
    return json_array_size(rules) > 0;
}

static check_verdict verdict_of(const struct suite_run *run, const json_t *saved)
{
    const char *name = json_text_at(saved, "verdict");

    for (check_verdict verdict = CHECK_SKIPPED; verdict <= CHECK_WAIVED; verdict++)
        if (verdict != CHECK_FAILED && same(name, check_verdict_name(verdict)))
            return verdict;
    /* A run that passed may also have failed a check by a rule that is waived. */
    return run->status == RUN_PASSED || are_all_expected(run, json_object_get(saved, "rules"))
               ? CHECK_WAIVED
               : CHECK_FAILED;
}

check_list run_checks(const struct suite_run *run, const json_t *report)
{
    const json_t *array = json_object_get(report, "checks"), *saved;
    check_list checks = {0};
    size_t i;

    json_array_foreach (array, i, saved) {
        const double at = json_number_value(json_object_get(saved, "at_ns")) * LCD_NS;
        struct check check = {.name = copy_of(json_text_at(saved, "name")),
                              .location = copy_of(json_text_at(saved, "location")),
                              .verdict = verdict_of(run, saved),
                              .at = at > 0 && at < (double)LCD_NEVER ? (lcd_ps)at : 0};

        PUSH(check.faults,
             (struct check_fault){.lines = split(json_text_at(saved, "message"), '\n')});
        PUSH(checks, check);
    }
    return checks;
}
