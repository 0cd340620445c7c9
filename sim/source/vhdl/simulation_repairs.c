#include "source/vhdl/simulation_repairs.h"

#include <string.h>

#include "source/vhdl/statements.h"

/* Whether the last pragma in the comments before the token turns synthesis to that state. */
static bool follows_switch(const struct token *token, const char *state)
{
    bool has_state = false;

    for (const char *at = comments_before(token); *at; at++)
        if (starts_with(at, "translate_o") || starts_with(at, "synthesis_o"))
            has_state = starts_with(strchr(at, '_') + 1, state);
    return has_state;
}

const char *drop_hidden_code(const struct site *site)
{
    struct token *end = site->at;

    if (!follows_switch(site->at, "off"))
        return NULL;
    /* Without its instance, the wrapper of a vendor's core would run as if it were empty. */
    for (; end->kind != TOKEN_END && !follows_switch(end, "on"); end++)
        if (is(end, "map"))
            return NULL;
    if (!is_any_complained_of(site, site->at, end))
        return NULL;
    erase_tokens(site->at, end);
    return "GHDL cannot build this code, which is hidden from synthesis, so it is left out";
}

/* Whether the design has a procedure of its own with that name, or takes anything from the line. */
static bool may_matter(const struct site *site, const char *procedure, const char *line)
{
    EACH (unit, site->library->units)
        for (const struct token *at = unit->head; unit->used && at < unit->end; at++)
            if ((is(at, "procedure") && is(at + 1, procedure)) ||
                (unit == site->unit && is(at, line) &&
                 (is_any(at + 1, ". '") || is_any(at - 2, "read hread oread"))))
                return true;
    return false;
}

const char *drop_text_output(const struct site *site)
{
    struct token *at = site->at;

    if (!site->library->is_for_synthesis || !is_any(at, "write writeline hwrite owrite swrite") ||
        !is(at + 1, "(") || is_any(at - 1, ". :") || !is_procedure_call(at))
        return NULL;

    const struct vhdl_unit *top = vhdl_entity(site->library, site->library->top);

    if (!top || top->ports.count == 0 || may_matter(site, at->text, at[2].text))
        return NULL;
    replace(at, after_brackets(at + 1), "null");
    return "hardware writes no text, so this call is left out";
}

static bool is_parameter(const struct site *site)
{
    return is(next_of(site->at, "begin end"), ")");
}

const char *drop_unused_line(const struct site *site)
{
    struct token *at = site->at;
    declarations lines = {0};

    if (!site->library->is_for_synthesis || !is(at, "variable") || is(at - 1, "shared") ||
        is_parameter(site))
        return NULL;

    struct token *end = add_declared(&lines, at);

    if (lines.count == 0 || !is(lines.at[0].type, "line"))
        return NULL;
    for (const struct token *use = end, *last = end_of_statements(own_begin(at)); use < last; use++)
        if (declared_in(lines, use->text))
            return NULL;
    erase_tokens(at, end + 1);
    return "hardware has no `line`, so this variable is left out";
}
