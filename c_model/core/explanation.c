/* Lets a caller that knows the design say why a pin behaved as it did. */
#include "core/checker.h"

bool lcd_explain_finding(lcd_checker *checker, const char *rule, lcd_pin_set pins,
                         const char *reason, const char *fix)
{
    for (size_t i = 0; i < checker->findings.order_count; i++) {
        lcd_finding *finding = &checker->findings.order[i]->finding;
        const lcd_pin_set blamed = lcd_fix_scope_of(finding);

        if (!lcd_same_name(finding->rule->id, rule) || (blamed && !(blamed & pins)))
            continue;
        lcd_append(finding->message, "; %s", reason);
        lcd_copy(finding->fix, sizeof finding->fix, fix);
        return true;
    }
    return false;
}
