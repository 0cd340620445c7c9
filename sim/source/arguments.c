#include "source/arguments.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "source/verilog_index.h"

static struct token *end_of_expression(const struct token *at)
{
    while (at->kind != TOKEN_END && !is_any(at, ", ; )"))
        at = next_at_same_depth(at);
    return (struct token *)at;
}

argument_list arguments_in(const struct token *opening)
{
    argument_list list = {0};

    if (is(opening + 1, ")"))
        return list;
    for (struct token *at = (struct token *)opening; at == opening || is(at, ",");) {
        struct token *first = at + 1;

        while (is(first, "(") && is(first + 1, "*"))
            first = after_brackets(first);
        at = end_of_expression(first);
        if (!is(first, "."))
            PUSH(list, (struct argument){NULL, first, at});
        else if (is(first + 2, "("))
            PUSH(list, (struct argument){first + 1, first + 3, after_brackets(first + 2) - 1});
        else
            PUSH(list, (struct argument){first + 1, first + 1, first + 2});
    }
    /* A comma after the last named argument adds nothing. */
    list.count -= list.count > 1 && list.at[0].name && !list.at[list.count - 1].name;
    return list;
}

const struct token *next_connections(const struct token *opening)
{
    const struct token *at = after_brackets(opening);

    if (!is(at, ",") || at[1].kind != TOKEN_WORD)
        return NULL;
    at = is(at + 2, "[") ? after_brackets(at + 2) : at + 2;
    return is(at, "(") ? at : NULL;
}

argument_list parameters_of(const struct unit *user, const struct instance *instance)
{
    argument_list list = {0};
    strings names = {0};
    bool in_defparam = false;

    if (is(instance->type + 1, "#") && is(instance->type + 2, "("))
        list = arguments_in(instance->type + 2);
    PUSH(names, identifier(instance->name));
    for (const struct token *at = instance->connections; (at = next_connections(at));)
        PUSH(names, identifier(at - 1));
    for (struct token *at = user->body; at < user->end; at++) {
        in_defparam = is(at, "defparam") || (in_defparam && !is(at, ";"));
        if (in_defparam && is(at + 1, ".") && is(at + 3, "=") && is_any(at - 1, "defparam ,") &&
            contains(names, identifier(at)))
            PUSH(list, (struct argument){at + 2, at + 4, end_of_expression(at + 4)});
    }
    return list;
}

/* GHDL writes a string as its bits. NULL if these are not those of a string. */
static const char *string_in_bits(const char *literal)
{
    const char *bits = strstr(literal, "'b");
    const size_t count = bits ? strspn(bits += 2, "01") : 0;
    char *text = pool_alloc(count / 8 + 1);

    if (count == 0 || count % 8 != 0 || bits[count])
        return NULL;
    for (size_t i = 0; i < count; i++)
        text[i / 8] = (char)(text[i / 8] << 1 | (bits[i] == '1'));
    for (size_t i = 0; i < count / 8; i++)
        if ((unsigned char)text[i] < ' ')
            return NULL;
    return text;
}

static const char *in_decimal(const char *literal)
{
    const char *number = joined(split(literal, '_'), ""), *base = strchr(number, '\'');

    if (!base)
        return number;
    base += 1 + (tolower((unsigned char)base[1]) == 's');

    const int letter = tolower((unsigned char)*base);
    const int radix = letter == 'b' ? 2 : letter == 'o' ? 8 : letter == 'h' ? 16 : 10;

    return format("%llu", strtoull(base + 1, NULL, radix));
}

static struct constant constant_of(const struct token *literal)
{
    const char *source = literal->text;

    if (literal->kind == TOKEN_STRING)
        return (struct constant){source, copy_part(source + 1, strlen(source + 1) - !!source[1]),
                                 true};

    const char *text = string_in_bits(source);

    return (struct constant){source, text ? text : in_decimal(source), text != NULL};
}

/* Enough for any chain of wrappers, and a bound on the depth of the recursion. */
enum { MAX_STEPS = 256 };

struct value_search {
    const struct design *design;
    struct table followed; /* "module.parameter" */
    constants values;
    int steps;
    bool gave_up;
};

static void add_values(struct value_search *search, const struct unit *unit,
                       const struct token *first, const struct token *end);

/* The values that the instances of `unit`, or a flag, give to one of its parameters. Returns
 * whether every instance gives one, so that the default does not count. */
static bool add_overrides(struct value_search *search, const struct unit *unit,
                          const struct parameter *parameter)
{
    const struct verilog_index *index = search->design->verilog;
    bool always = unit != index->top;

    EACH (flag, search->design->parameters)
        if (unit == index->top && same(flag->name, parameter->name)) {
            const struct token_list value = tokenize(flag->value, (strings){0});

            add_values(search, unit, value.first, value.end);
            return true;
        }
    EACH (user, index->outline->units)
        EACH (instance, user->instances) {
            if (!user->used || instance->unit != unit)
                continue;

            const argument_list overrides = parameters_of(user, instance);
            bool is_given = false;

            EACH (each, overrides)
                if (each->first < each->end &&
                    (each->name ? same(identifier(each->name), parameter->name)
                                : each - overrides.at == parameter - unit->parameters.at)) {
                    add_values(search, user, each->first, each->end);
                    is_given = true;
                }
            always &= is_given;
        }
    return always;
}

static void add_parameter_values(struct value_search *search, const struct unit *unit,
                                 const char *name)
{
    bool is_declared = false;

    if (!table_add(&search->followed, format("%s.%s", unit->name, name)))
        return;
    EACH (parameter, unit->parameters)
        if (same(parameter->name, name)) {
            is_declared = true;
            if (parameter->local || !add_overrides(search, unit, parameter))
                add_values(search, unit, parameter->value, end_of_expression(parameter->value));
        }
    search->gave_up |= !is_declared;
}

static void add_values(struct value_search *search, const struct unit *unit,
                       const struct token *first, const struct token *end)
{
    const struct token *question = first, *colon;

    while (question < end && !is(question, "?"))
        question = next_at_same_depth(question);
    for (colon = question; colon < end && !is(colon, ":");)
        colon = next_at_same_depth(colon);
    search->gave_up |= ++search->steps > MAX_STEPS;
    if (search->gave_up)
        return;
    if (colon < end) {
        add_values(search, unit, question + 1, colon);
        add_values(search, unit, colon + 1, end);
    } else if (is(first, "(") && after_brackets(first) == end) {
        add_values(search, unit, first + 1, end - 1);
    } else if (end != first + 1) {
        search->gave_up = true;
    } else if (first->kind == TOKEN_WORD) {
        add_parameter_values(search, unit, identifier(first));
    } else {
        EACH (known, search->values)
            if (same(known->source, first->text))
                return;
        PUSH(search->values, constant_of(first));
    }
}

constants possible_values(const struct design *design, const struct unit *user,
                          const struct argument *argument)
{
    struct value_search search = {.design = design};

    add_values(&search, user, argument->first, argument->end);
    return search.gave_up ? (constants){0} : search.values;
}
