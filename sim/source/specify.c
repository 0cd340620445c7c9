#include "source/specify.h"

#include <string.h>

#include "source/statements.h"

#define TIMING_CHECKS "$setup $hold $setuphold $recovery $removal $recrem $skew $width $period"

/* False if the statement is no path. */
static bool read_path(struct module_path *path)
{
    struct token *opening = path->first + is(path->first, "ifnone");

    if (is(opening, "if")) {
        path->condition = opening + 1;
        opening = after_brackets(opening + 1);
    }
    if (!is(opening, "(") || !is(path->sign = after_brackets(opening), "="))
        return false;

    struct token *arrow = find_at_same_depth(opening + 1, "> )");

    path->sources = opening + 1;
    path->sources_end = arrow - 1 - is_any(arrow - 2, "+ -");
    for (const struct token *at = arrow + 1 + is(arrow + 1, "("); at->kind == TOKEN_WORD;) {
        PUSH(path->outputs, at);
        at = is(at + 1, "[") ? after_brackets(at + 1) : at + 1;
        at += is(at, ",");
    }
    return is(arrow, ">");
}

module_paths paths_of(const struct unit *module)
{
    module_paths paths = {0};
    bool in_block = false;

    for (struct token *at = module->body; at < module->end; at++) {
        if (is_any(at, "specify endspecify")) {
            in_block = is(at, "specify");
        } else if (in_block) {
            struct module_path path = {.first = at, .semicolon = find_at_same_depth(at, ";")};

            if (read_path(&path))
                PUSH(paths, path);
            at = path.semicolon;
        }
    }
    return paths;
}

strings delays_of(const struct module_path *path)
{
    const struct token *at = path->sign + 1;
    const bool has_brackets = is(at, "(") && after_brackets(at) == path->semicolon;
    strings delays = {0};

    for (at += has_brackets; at < path->semicolon; at++) {
        const struct token *end = find_at_same_depth(at, ", ) ;");

        PUSH(delays, format("(%s)", written(at, end)));
        at = end;
    }
    return delays;
}

bool takes_time(const struct module_path *path)
{
    for (const struct token *at = path->sign; at < path->semicolon; at++)
        if (at->kind != TOKEN_SYMBOL && at->text[strspn(at->text, "0.")])
            return true;
    return false;
}

const struct token *first_timing_check(const struct unit *module)
{
    for (const struct token *at = module->body; at < module->end; at++)
        if (is_any(at, TIMING_CHECKS))
            return at;
    return NULL;
}
