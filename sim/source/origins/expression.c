#include "source/origins/expression.h"

#include <string.h>

#include "source/statements.h"

/* Anything that lies deeper is taken for logic, so that no walk runs out of stack. */
enum { DEEPEST_EXPRESSION = 300 };

static struct expression *new_expression(expression_kind kind, const struct token *first,
                                         const struct token *end)
{
    struct expression *expression = NEW(struct expression);

    *expression = (struct expression){.kind = kind, .first = first, .end = end};
    return expression;
}

struct expression *whole_signal(const char *name)
{
    struct expression *signal = new_expression(EXPRESSION_SIGNAL, NULL, NULL);

    signal->name = name;
    return signal;
}

static const struct token *after_members(const struct token *name)
{
    for (name++; is(name, ".") && name[1].kind == TOKEN_WORD;)
        name += 2;
    return name;
}

static const struct token *after_select(const struct token *name)
{
    return is(after_members(name), "[") ? after_brackets(after_members(name)) : after_members(name);
}

static bool is_signal(const struct token *at, const struct table *signals)
{
    return at->kind == TOKEN_WORD && !is_any(after_members(at), ":: (") &&
           !is_any(at - 1, ":: .") &&
           (!signals || (table_get(signals, identifier(at)) && !is(after_select(at), ".")));
}

static struct expression *signal_at(const struct token *name)
{
    struct expression *signal = whole_signal(identifier(name));
    const struct token *at = name + 1;

    for (; at < after_members(name); at += 2)
        signal->name = format("%s" MEMBER_MARK "%s", signal->name, at[1].text);
    signal->select = is(at, "[") ? at : NULL;
    return signal;
}

static expressions signals_in(const struct token *first, const struct token *end,
                              const struct table *signals)
{
    expressions found = {0};
    struct table seen = {0};

    for (const struct token *at = first; signals && at < end; at++)
        if (is_signal(at, signals) && table_add(&seen, written(at, after_select(at))))
            PUSH(found, signal_at(at));
    return found;
}

struct expression *parse_logic(const struct token *first, const struct token *end,
                               const struct table *signals)
{
    struct expression *logic = new_expression(EXPRESSION_LOGIC, first, end);

    logic->operands = signals_in(first, end, signals);
    return logic;
}

static struct expression *floating_constant(void)
{
    struct expression *constant = new_expression(EXPRESSION_CONSTANT, NULL, NULL);

    constant->floats = true;
    return constant;
}

struct expression *choice_between(const struct expression *condition, struct expression *if_true,
                                  struct expression *if_false, const struct table *signals)
{
    struct expression *choice = new_expression(EXPRESSION_CHOICE, NULL, NULL);

    choice->condition = condition->first;
    choice->condition_end = condition->end;
    choice->operands = signals_in(condition->first, condition->end, signals);
    PUSH(choice->parts, if_true ? if_true : floating_constant());
    PUSH(choice->parts, if_false ? if_false : floating_constant());
    return choice;
}

static struct expression *read_at_depth(const struct token *first, const struct token *end,
                                        const struct table *signals, int depth);

static struct expression *read_concatenation(const struct token *opening,
                                             const struct table *signals, int depth)
{
    const struct token *closing = after_brackets(opening) - 1;
    const struct token *inner = find_before(opening + 2, closing, "{");
    const bool repeats = inner < closing && !is(opening + 1, "{") &&
                         (inner[-1].kind != TOKEN_SYMBOL || is_any(inner - 1, ") ]")) &&
                         after_brackets(inner) == closing;
    struct expression *concatenation = new_expression(EXPRESSION_CONCATENATION, NULL, NULL);

    if (repeats)
        return read_concatenation(inner, signals, depth);
    concatenation->floats = true;
    for (const struct token *at = opening + 1, *end; at < closing; at = end + 1) {
        end = find_before(at, closing, ",");

        struct expression *part = read_at_depth(at, end, signals, depth + 1);

        concatenation->floats &= part->floats;
        PUSH(concatenation->parts, part);
    }
    return concatenation;
}

static struct expression *read_form(const struct token *first, const struct token *end,
                                    const struct table *signals, int depth)
{
    const struct token *question = find_before(first, end, "?"), *primary = first;

    if (depth >= DEEPEST_EXPRESSION)
        return parse_logic(first, end, signals);
    if (question < end) {
        const struct token *colon = colon_of(question, end);

        return choice_between(&(struct expression){.first = first, .end = question},
                              read_at_depth(question + 1, colon, signals, depth + 1),
                              read_at_depth(colon + 1, end, signals, depth + 1), signals);
    }
    while (is_any(primary, "~ !"))
        primary++;
    if (is_any(primary, "( {") && after_brackets(primary) == end)
        return is(primary, "(") ? read_form(primary + 1, end - 1, signals, depth + 1)
                                : read_concatenation(primary, signals, depth);
    /* A target with further selects is taken to be all that the first one selects. */
    if (is_signal(primary, signals) &&
        (after_select(primary) == end || (!signals && is_any(after_select(primary), "[ .")))) {
        struct expression *signal = signal_at(primary);

        signal->operands = signals_in(after_members(primary), end, signals);
        return signal;
    }
    if (first + 1 == end && first->kind == TOKEN_NUMBER && strpbrk(first->text, "zZ"))
        return floating_constant();

    struct expression *logic = parse_logic(first, end, signals);

    logic->kind = logic->operands.count ? EXPRESSION_LOGIC : EXPRESSION_CONSTANT;
    return logic;
}

static struct expression *read_at_depth(const struct token *first, const struct token *end,
                                        const struct table *signals, int depth)
{
    struct expression *expression = read_form(first, end, signals, depth);

    expression->first = first;
    expression->end = end;
    return expression;
}

struct expression *parse_expression(const struct token *first, const struct token *end,
                                    const struct table *signals)
{
    return read_at_depth(first, end, signals, 0);
}
