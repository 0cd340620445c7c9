/* Synthesisers and most simulators take a parameter that is used above its declaration, but
 * Icarus 13 does not. */
#include "source/repair.h"

typedef LIST(struct token *) keywords;

/* The first token of each statement that declares parameters for the whole module. */
static keywords parameter_statements(const struct unit *module)
{
    keywords found = {0};
    int depth = 0;

    for (struct token *at = module->body, *next; at < module->end; at = next) {
        depth += is(at, "begin") - is(at, "end");
        if (depth == 0 && is_any(at, "parameter localparam") && !is_any(at - 1, ") else :"))
            PUSH(found, at);
        next = after_procedure(at);
        next = next ? next : next_at_same_depth(at);
    }
    return found;
}

static struct table first_mentions(const struct unit *module)
{
    struct table mentions = {0};

    for (struct token *at = module->body; at < module->end; at++)
        if (at->kind == TOKEN_WORD && !is(at - 1, ".") && !table_get(&mentions, at->text))
            table_put(&mentions, at->text, at);
    return mentions;
}

static bool wants_moving(struct repair_log *log, const struct token *keyword,
                         const struct table *mentions)
{
    const struct token *semicolon = find_at_same_depth(keyword, ";");

    for (const struct token *at = keyword; at < semicolon; at = next_at_same_depth(at)) {
        const struct token *use = is(at + 1, "=") ? table_get(mentions, at->text) : NULL;

        if (use && use < keyword)
            return wants_repair(
                log, REPAIR_LATE_PARAMETER, at, NULL,
                format("%s is declared after its use on line %d, so the declaration is moved up",
                       at->text, use->line));
    }
    return false;
}

static void move_to_start(const struct unit *module, struct token *keyword)
{
    struct token *semicolon = find_at_same_depth(keyword, ";");

    add_after(module->body - 1, format("%s;", written(keyword, semicolon)));
    erase_tokens(keyword, semicolon);
    /* The semicolon may be followed by signals that were moved up to it. */
    semicolon->replacement = added_after(semicolon);
}

/* Those above a late one move with it, since it may use them, and since an instance that sets
 * parameters by position relies on their order. */
void move_late_parameters(struct repair_log *log, const struct unit *module)
{
    const keywords all = parameter_statements(module);
    const struct table mentions = all.count ? first_mentions(module) : (struct table){0};
    size_t moved = 0;

    for (size_t i = 0; i < all.count; i++)
        if (wants_moving(log, all.at[i], &mentions))
            while (moved <= i)
                move_to_start(module, all.at[moved++]);
}
