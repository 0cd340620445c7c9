#include "run/drivers_rule.h"

#define DRIVERS_RULE "design.multiple_drivers"

static bool reaches_module(const struct plan *plan, const struct shared_register *shared)
{
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (plan->wired_pins & LCD_BIT(pin) &&
            contains(shared->ports, plan->harness.probed[pin].net->name))
            return true;
    return false;
}

static struct located_signal write_of(const struct shared_register *shared, size_t index)
{
    return (struct located_signal){shared->name, shared->writes[index].file,
                                   shared->writes[index].line};
}

void check_drivers(struct design_check *check)
{
    const struct plan *plan = check->trial.plan;
    LIST(struct shared_register) found = {0};
    strings others = {0};

    EACH (shared, plan->harness.design->facts->shared_registers)
        if (!plan->harness.design->is_testbench && reaches_module(plan, shared)) {
            if (found.count)
                PUSH(others, shared->name);
            PUSH(found, *shared);
        }
    if (found.count == 0)
        return;

    const char *first = at_location_text(check, write_of(found.at, 0));
    const char *second = at_location_text(check, write_of(found.at, 1));

    lcd_add_finding(
        check->session->checker, DRIVERS_RULE, 0,
        format("%s is assigned by two blocks%s%s; a synthesiser refuses that, and simulators "
               "differ on which block wins",
               found.at->name, same(first, second) ? first : format(",%s and%s", first, second),
               others.count ? format(" (so too %s)", first_few(others, ", ")) : ""),
        NULL, format("move every assignment of %s into one always block", found.at->name));
    EACH (shared, found)
        for (size_t i = 0; i < COUNT_OF(shared->writes); i++)
            add_rule_source(check, DRIVERS_RULE, write_of(shared, i));
}
