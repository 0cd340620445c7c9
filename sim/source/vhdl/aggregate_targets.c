#include "source/vhdl/aggregate_targets.h"

static bool are_positional(associations list)
{
    EACH (item, list)
        if (item->actual != item->first)
            return false;
    return list.count > 1;
}

static void split_target(struct token *open)
{
    struct token *sign = after_brackets(open), *value = sign + (is(sign + 2, "'") ? 3 : 1);

    if (!is(sign, "<=") || !is(value, "(") || !is(after_brackets(value), ";"))
        return;

    const associations targets = associations_at(open), values = associations_at(value);

    if (!are_positional(targets) || !are_positional(values) || targets.count != values.count)
        return;
    for (size_t i = 0; i < targets.count; i++)
        values.at[i].first[-1].replacement =
            format("%s %s <= ", i ? ";" : "", phrase(targets.at[i].first, targets.at[i].end));
    erase_tokens(open, value);
    after_brackets(value)[-1].replacement = "";
}

void split_aggregate_targets(const struct vhdl_unit *unit)
{
    for (struct token *at = unit->head; at < unit->end; at++)
        if (is(at, "(") && is_any(at - 1, "; begin then loop generate") && !at->replacement)
            split_target(at);
}
