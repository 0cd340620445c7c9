#include "infer/reset_button.h"

#include <string.h>

#include "base/pins.h"
#include "infer/names.h"
#include "infer/pull_ups.h"

bool is_named_as_reset(const char *name)
{
    const char *core = take_apart(name).core;

    return (strstr(core, "reset") || ends_with(core, "rst") || ends_with(core, "rstn") ||
            starts_with(core, "rst") ||
            is_one_of(core, "res nres por rset reinicio reiniciar reinicia fuwei")) &&
           !is_one_of(core, "first burst preset");
}

bool is_named_as_low_reset(const char *name)
{
    const struct name_parts parts = take_apart(name);

    return parts.says_low || ends_with(parts.core, "rstn") || ends_with(parts.core, "resetn") ||
           is_one_of(parts.core, "nrst nreset nres");
}

struct input_use use_of_input(const struct design *design, struct net_bit bit)
{
    const struct bit_facts *facts = facts_of_bit(design->facts, bit);

    return facts ? facts->use
                 : (struct input_use){.read = !contains(design->unmentioned_ports, bit.net->name)};
}

aliases aliases_of(const struct design *design, struct net_bit bit)
{
    const struct bit_facts *facts = facts_of_bit(design->facts, bit);

    return facts ? facts->aliases : (aliases){0};
}

/* The surer signs come later. */
typedef enum {
    NO_SIGN,
    RESETS_INDIRECTLY,
    RESETS_OR_IS_NAMED_SO,
    RESETS_AND_IS_NAMED_SO
} reset_sign;

static reset_sign sign_of_reset(const struct input_use *use, aliases aliases, bool *active_high)
{
    const struct alias *named = NULL;

    EACH (alias, aliases)
        if (!named && use->read && is_named_as_reset(alias->name))
            named = alias;
    *active_high = use->high_evidence || !named
                       ? use->high_evidence >= 0
                       : is_named_as_low_reset(named->name) == named->inverted;
    return use->resets && named     ? RESETS_AND_IS_NAMED_SO
           : use->resets || named   ? RESETS_OR_IS_NAMED_SO
           : use->resets_indirectly ? RESETS_INDIRECTLY
                                    : NO_SIGN;
}

bool may_be_reset(const struct design *design, struct net_bit bit, bool *active_high)
{
    const struct input_use use = use_of_input(design, bit);

    return sign_of_reset(&use, aliases_of(design, bit), active_high) != NO_SIGN;
}

bool may_matter(const struct harness *harness, const struct net *input)
{
    const struct design *design = harness->design;
    bool has_probes = false;

    for (int probe = 0; probe < PROBE_COUNT; probe++) {
        const struct net *output = harness->probed[probe].net;

        if (output && may_affect(design->facts, input, output))
            return true;
        has_probes |= output != NULL;
    }
    return !has_probes || harness->memory.text || design->has_assertions || design->reports_errors;
}

bool may_move(const struct harness *harness, const struct net *input, lcd_pin_set pins)
{
    for (; pins; pins &= pins - 1)
        if (may_affect(harness->design->facts, input, harness->probed[lowest_pin(pins)].net))
            return true;
    return false;
}

bool is_driven(const struct harness *harness, struct net_bit bit)
{
    EACH (input, harness->inputs)
        if (same_bit(*input, bit) && !is_only_pulled_up(harness, bit))
            return true;
    return is_clock_or_pin(harness, bit);
}

struct reset_input reset_on_button(const struct harness *harness)
{
    struct reset_input found = {0};
    reset_sign best = NO_SIGN;

    EACH (port, harness->design->ports)
        for (int i = 0; port->direction == NET_INPUT && i < net_width(port); i++) {
            const struct net_bit bit = {port, i};
            const struct input_use use = use_of_input(harness->design, bit);
            bool active_high;
            const reset_sign sign =
                sign_of_reset(&use, aliases_of(harness->design, bit), &active_high);

            if (sign == NO_SIGN || sign < best || is_driven(harness, bit) ||
                !may_matter(harness, port))
                continue;
            found = sign == best ? (struct reset_input){0}
                                 : (struct reset_input){bit, active_high, LEVEL_OPEN, true};
            best = sign;
        }
    return found;
}
