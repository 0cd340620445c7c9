#include "source/vhdl/subprogram_repairs.h"

#include <string.h>

#include "source/vhdl/statements.h"

static bool starts_subprogram(const struct token *at)
{
    return is_any(at, "function procedure") && !is_any(at - 1, "end :");
}

static struct token *end_of_heading(const struct token *keyword)
{
    return next_of(keyword, "is ;");
}

/* Whether a complaint has these words after the subprogram's name, then the line of that name. */
static bool is_cited(const struct site *site, const struct token *keyword, const char *words)
{
    const char *name = format("\"%s\" %s at ", keyword[1].text, words);

    EACH (complaint, site->complaints) {
        const char *rest = strstr(*complaint, name);

        if (rest && (starts_with(rest + strlen(name), format("line %d:", keyword[1].line)) ||
                     starts_with(rest + strlen(name),
                                 format("%s:", vhdl_location(site->library, keyword + 1)))))
            return true;
    }
    return false;
}

const char *conform_to_body(const struct site *site)
{
    struct token *at = site->at;

    if (!starts_subprogram(at) || !is(end_of_heading(at), ";") ||
        !is_cited(site, at, "does not conform with specification"))
        return NULL;
    EACH (unit, site->library->units)
        for (struct token *body = unit->head;
             unit->used && is(unit->name, site->unit->name->text) && body < unit->end; body++) {
            if (!starts_subprogram(body) || !is(body + 1, at[1].text) ||
                !is(end_of_heading(body), "is") ||
                !is_complained_of(
                    site, body + 1,
                    format("%s%d:", body->file == at->file ? "at line " : ":", at[1].line)))
                continue;
            replace(at - is_any(at - 1, "pure impure"), end_of_heading(at),
                    phrase(body - is_any(body - 1, "pure impure"), end_of_heading(body)));
            return format("%s is declared as its body has it, at line %d", spelling(at + 1),
                          body->line);
        }
    return NULL;
}

const char *drop_bodiless_subprogram(const struct site *site)
{
    struct token *at = site->at;

    if (!starts_subprogram(at) || !is(end_of_heading(at), ";") || !is_cited(site, at, "declared"))
        return NULL;
    erase_tokens(at - is_any(at - 1, "pure impure"), end_of_heading(at) + 1);
    return format("%s has no body, so it is left out", spelling(at + 1));
}

/* The `end` of the subprogram's body, or the semicolon of one that is only declared. */
static const struct token *end_of_subprogram(const struct token *keyword)
{
    const struct token *at = end_of_heading(keyword);

    return is(at, "is") ? end_of_statements(own_begin(at)) : at;
}

/* The body is mended, and conform_to_body brings a package's declaration into line. */
const char *make_parameter_readable(const struct site *site)
{
    const struct token *at = site->at;

    if (!starts_subprogram(at))
        return NULL;

    const declarations parameters = declarations_in_brackets(at + 2);
    const struct token *end = end_of_subprogram(at);
    strings names = {0};

    EACH (parameter, parameters)
        for (const struct token *use = end_of_heading(at);
             same(parameter->mode, "out") && use < end; use++)
            if (is(use, parameter->name->text) &&
                is_complained_of(site, use, format("interface \"%s\"", use->text))) {
                parameter->type[-1].replacement = "inout";
                PUSH(names, spelling(use));
                break;
            }
    return names.count ? format("%s reads its `out` parameter %s, which is made `inout`",
                                spelling(at + 1), listed(names))
                       : NULL;
}

static bool is_call_refused(const struct site *site, const struct token *name)
{
    EACH (unit, site->library->units)
        for (const struct token *call = unit->head; unit->used && call < unit->end; call++)
            if (is(call, name->text) && is(call + 1, "(") && !starts_subprogram(call - 1) &&
                is_any_complained_of(site, call, after_brackets(call + 1)))
                return true;
    return false;
}

const char *pass_by_value(const struct site *site)
{
    struct token *at = site->at;
    bool has_any = false;

    if (!starts_subprogram(at) || !is(end_of_heading(at), "is") || !is_call_refused(site, at + 1))
        return NULL;
    /* These tell a signal from the value that it had at the call. */
    for (const struct token *use = at, *end = end_of_subprogram(at); use < end; use++)
        if (is_clock(use) || is(use, "wait"))
            return NULL;

    const declarations parameters = declarations_in_brackets(at + 2);

    EACH (parameter, parameters)
        if (same(parameter->mode, "in") && is(parameter->name - 1, "signal")) {
            at[parameter->name - 1 - at].replacement = "";
            has_any = true;
        }
    return has_any
               ? format("%s is called with an expression for a signal, so its inputs are passed "
                        "as values",
                        spelling(at + 1))
               : NULL;
}
