/* Repairs of the literals and constants that a synthesiser takes, and Verilator refuses or
 * misreads. */
#include <string.h>

#include "source/literals.h"
#include "source/repair.h"

static void repair_number(struct repair_log *log, struct token *at)
{
    const char *cut = strchr(at->text, '\'') ? cut_to_size(at->text) : NULL;

    if (cut && wants_repair(log, REPAIR_LONG_LITERAL, at, NULL,
                            format("%s does not fit its size, and is cut to %s", at->text, cut)))
        at->replacement = cut;
    if (*at->end == '?' && strchr(at->text, '\'') &&
        wants_repair(log, REPAIR_SPELLING, at, NULL,
                     format("the ? after %s is taken as an operator, not as a digit", at->text)))
        add_after(at, "");
}

static void drop_unknown_escapes(struct repair_log *log, struct token *string)
{
    struct buffer text = {0};

    for (const char *at = string->text; *at; at++) {
        if (*at == '\\' && at[1] && strchr("nt\\\"01234567vfax%", *++at))
            append(&text, "\\");
        append_part(&text, at, 1);
    }
    if (text.length < strlen(string->text) &&
        wants_repair(log, REPAIR_SPELLING, string, NULL,
                     "a backslash that starts no escape is left out of this string"))
        string->replacement = text_of(&text);
}

/* As in `$clog2(50e6 * 0.015)`. A whole number stays as it is. */
static void round_argument(struct repair_log *log, const struct unit *module, struct token *call)
{
    if (!wants_repair(
            log, REPAIR_REAL_ARGUMENT, call, module->name,
            format("in %s, each real number that is given to $clog2 is rounded", module->name)))
        return;
    call[1].replacement = "($rtoi(0.5 + (";
    after_brackets(call + 1)[-1].replacement = ")))";
}

void repair_literals(struct repair_log *log, const struct unit *module)
{
    for (struct token *at = module->first; at < module->end; at++)
        if (at->replacement)
            continue;
        else if (at->kind == TOKEN_NUMBER)
            repair_number(log, at);
        else if (at->kind == TOKEN_STRING && strchr(at->text, '\\'))
            drop_unknown_escapes(log, at);
        else if (is(at, "$clog2") && is(at + 1, "("))
            round_argument(log, module, at);
}

void repair_unknown_comparisons(struct repair_log *log, const struct unit *module)
{
    for (struct token *at = module->body; at < module->end; at++) {
        if (!is(at, "=="))
            continue;

        struct token *literal = at[1].kind == TOKEN_NUMBER ? at + 1 : at - 1;

        if (!has_z(literal) && !has_x(literal))
            continue;
        require_repair(log, at, format("in hardware, nothing is equal to %s", literal->text));
        literal->replacement = with_z_as(literal->text, 'x');
        at->replacement = "===";
    }
}
