#include "run/constant_hints.h"

#include <inttypes.h>

#include "base/progress.h"
#include "engine/elaborate.h"
#include "run/design_rules.h"

enum { MOST_HINTS = 3 };

struct hint_search {
    const struct trial_result *reported;
    strings hints;
};

static const char *hint_for(const struct wide_constant *constant, const char *at_location)
{
    const uint64_t count = UINT64_C(1) << (constant->width - constant->is_signed);
    const char *bits = format("%d bit%s", constant->width, plural((uint64_t)constant->width));

    if (constant->is_compared)
        return format("too narrow: %s is compared with %" PRIu64 "%s, but in %s it never passes "
                      "%" PRIu64 "; it needs %d bits",
                      constant->name, constant->value, at_location, bits, count - 1,
                      constant->needed_width);
    return format("too narrow: %" PRIu64 " for %s%s is cut to %s, and becomes %" PRIu64
                  "; it needs %d bits",
                  constant->value, constant->name, at_location, bits, constant->value % count,
                  constant->needed_width);
}

static void find_hints(void *context)
{
    struct hint_search *search = context;
    const struct design_check *check = design_check_of_trial(search->reported);
    const struct plan *plan = check->trial.plan;
    strings ports = {0};

    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (plan->wired_pins & LCD_BIT(pin))
            PUSH(ports, plan->harness.probed[pin].net->name);

    const wide_constants constants =
        read_wide_constants(plan->harness.design, ports, plan->scratch);

    EACH (constant, constants) {
        const char *at_location = at_location_text(
            check, (struct located_signal){constant->name, constant->file, constant->line});
        const char *hint = hint_for(constant, at_location);

        if (*at_location && search->hints.count < MOST_HINTS && !contains(search->hints, hint))
            PUSH(search->hints, hint);
    }
}

/* The first that fails the run. A warning about how the design is built owes nothing to a value. */
static const lcd_finding *first_failure(const struct result *result)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++)
        if (result_fails_on(result, finding) && !starts_with(finding->rule->id, "design."))
            break;
    return finding;
}

void add_constant_hints(const struct trial_result *reported)
{
    struct result *result = &reported->session->result;
    const struct plan *plan = reported->trial.plan;
    const lcd_finding *finding = first_failure(result);
    struct hint_search search = {reported, {0}};

    if (!finding || !plan->harness.design->verilog || plan->job->translation ||
        our_progress->time_is_up)
        return;
    our_progress->can_abandon_tool = true;
    attempt(find_hints, &search);
    our_progress->can_abandon_tool = false;
    if (search.hints.count)
        PUSH(result->details, (struct finding_detail){finding, search.hints});
}
