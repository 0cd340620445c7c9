#include "source/statements.h"

clocked_blocks clocked_blocks_of(const struct unit *module)
{
    clocked_blocks blocks = {0};
    int depth = 0;

    for (struct token *at = module->body; at < module->end; at++) {
        depth += is(at, "begin") - is(at, "end");
        if (is_any(at, "always always_ff") && is(at + 1, "@") && is(at + 2, "(") &&
            is_any(at + 3, "posedge negedge")) {
            struct token *body = after_brackets(at + 2);

            PUSH(blocks, (struct clocked_block){at + 3, body, (struct token *)after_statement(body),
                                                depth > 0 || is(at - 1, ")")});
        }
    }
    return blocks;
}

bool is_past_module(const struct token *at)
{
    return at->kind == TOKEN_END || is(at, "endmodule");
}

const struct token *after_statement(const struct token *at)
{
    for (int depth = 0; !is_past_module(at);) {
        const bool ends = is_any(at, "; end endcase");

        depth += is_any(at, "begin case casez casex") - is_any(at, "end endcase");
        at = is(at, "end") && is(at + 1, ":") ? at + 3 : next_at_same_depth(at);
        if (ends && depth <= 0 && !is(at, "else"))
            break;
    }
    return at;
}

struct token *after_procedure(const struct token *at)
{
    if (is_any(at, "task function") && !is(at - 1, "pure") && at[-1].kind != TOKEN_STRING)
        return find_at_same_depth(at, "endtask endfunction");
    if (!is_any(at, PROCESSES " final assert assume cover") || at->is_name)
        return NULL;
    return (struct token *)after_statement(at);
}

struct token *find_at_same_depth(const struct token *at, const char *texts)
{
    while (!is_past_module(at) && !is_any(at, texts))
        at = next_at_same_depth(at);
    return (struct token *)at;
}

struct token *find_before(const struct token *at, const struct token *end, const char *text)
{
    while (at < end && !is(at, text))
        at = next_at_same_depth(at);
    return (struct token *)(at < end ? at : end);
}

bool mentions(const struct token *at, const char *name)
{
    return at->kind == TOKEN_WORD && is(at, name) && !is(at - 1, ".");
}

const struct token *assignment_to(const struct token *name)
{
    const struct token *start = name, *sign = name + 1;

    while (is(start - 1, ",") && start[-2].kind == TOKEN_WORD)
        start -= 2;
    start -= is(start - 1, "{");
    if (is(start, "{"))
        sign = after_brackets(start);
    while (is(sign, "["))
        sign = after_brackets(sign);
    /* After a bracket, <= is a comparison, but = starts a `for`. */
    return is(sign, "=") ||
                   (is(sign, "<=") && (is_any(start - 1, "; : ) begin end endcase else default") ||
                                       is(start - 2, ":")))
               ? sign
               : NULL;
}

void add_after(struct token *at, const char *text)
{
    at->sequel = format("%s %s ", at->sequel ? at->sequel : "", text);
}

void wrap_statement(struct token *first, struct token *last, const char *before, const char *after)
{
    add_after(first - 1, format("begin %s", before));
    last->sequel = format(" %s end %s", after, last->sequel ? last->sequel : "");
}

void add_item(const struct unit *module, const char *text)
{
    struct token *at = module->end - 1;

    while (at > module->body && !is(at, "endmodule"))
        at--;
    add_after(at - 1, text);
}

struct token *colon_of(const struct token *opening, const struct token *end)
{
    const struct token *at = opening + 1;

    for (int depth = 1; at < end; at = next_at_same_depth(at))
        if ((depth += is(at, "?") - is(at, ":")) == 0)
            break;
    return (struct token *)(at < end ? at : end);
}

struct range_ends ends_of(const struct token *range)
{
    const struct token *closing = after_brackets(range) - 1, *colon = colon_of(range, closing);
    const char *left = format(colon < closing ? "(%s)" : "((%s) - 1)", written(range + 1, colon));
    const char *right = colon < closing ? format("(%s)", written(colon + 1, closing)) : "0";

    return (struct range_ends){format("(%s < %s ? %s : %s)", left, right, left, right),
                               format("(%s < %s ? %s : %s)", left, right, right, left)};
}

bool is_in_initial(const struct unit *module, const struct token *at)
{
    const struct token *start = at;

    while (start > module->body && !is_any(start, PROCESSES " assign"))
        start--;
    return is(start, "initial");
}
