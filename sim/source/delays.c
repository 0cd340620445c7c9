#include "source/delays.h"

#include "source/traits.h"

/* After a name, a # may start the parameters of something that the outline does not know. */
static bool is_surely_delay(const struct token *at)
{
    return at[-1].kind != TOKEN_WORD || is_keyword(at - 1) || is_any(at - 2, ": @");
}

static bool needs_its_delays(const struct unit *module)
{
    size_t instance = 0;

    for (const struct token *at = module->body; at < module->end; at++)
        if (is_any(at, "wait fork forever $fatal") || (is(at, "always") && !is(at + 1, "@")) ||
            (is_delay(module, at, &instance) && !is_surely_delay(at)))
            return true;
    return false;
}

bool can_drop_delays(const struct outline *outline, const struct unit *top)
{
    EACH (unit, outline->units)
        if (unit->used && unit->has_delay && needs_its_delays(unit))
            return false;
    return !clocks_itself(top);
}

void drop_delays(struct repair_log *log, const struct unit *module)
{
    size_t instance = 0;

    for (struct token *at = module->body; module->has_delay && at < module->end; at++) {
        if (!is_delay(module, at, &instance))
            continue;
        wants_repair(log, REPAIR_REQUIRED, at, format("delays %s", module->name),
                     format("each # delay in %s is left out, as the project's synthesiser does",
                            module->name));
        erase_tokens(at, next_at_same_depth(at + 1));
        at->replacement = " ";
    }
}

/* The keyword of the module's one `assign` to all of that net; NULL if it has none, or several. */
static struct token *only_assignment(const struct unit *module, const struct token *net)
{
    struct token *found = NULL;

    for (struct token *at = module->body; at < module->end; at++) {
        if (!mentions(at, net->text) || !assignment_to(at))
            continue;
        if (found || !is(at - 1, "assign") || !is(at + 1, "=") ||
            !is(find_at_same_depth(at, ", ;"), ";"))
            return NULL;
        found = at - 1;
    }
    return found;
}

void move_net_delays(struct repair_log *log, const struct unit *module)
{
    for (struct token *at = module->body; module->has_delay && at < module->end; at++) {
        if (!is_any(at, "wire tri"))
            continue;

        struct token *delay = find_at_same_depth(at, "# ;"), *name = next_at_same_depth(delay + 1);
        struct token *assign =
            is(delay, "#") && is(name + 1, ";") ? only_assignment(module, name) : NULL;

        if (assign && wants_repair(log, REPAIR_NET_DELAY, at, NULL,
                                   format("the delay of %s is taken as that of its assign",
                                          identifier(name)))) {
            assign->replacement = format("assign %s ", written(delay, name));
            erase_tokens(delay, name);
        }
    }
}

bool is_ignored_stop(const struct verilog_index *index, const struct token *at)
{
    return index->drops_delays && is_any(at, "$finish $stop");
}
