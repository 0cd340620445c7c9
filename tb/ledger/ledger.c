/* Runs after every other test. */
#include <criterion/criterion.h>
#include <lcdcosim.h>

#include "support/ledger.h"

Test(rules, some_test_trips_every_rule)
{
    size_t count = 0;

    for (const lcd_rule *rule; (rule = lcd_rule_at(count)); count++)
        cr_expect(ledger_has(rule->id), "no test trips %s", rule->id);
    cr_assert_gt(count, 0);
}
