#include "design/design.h"
#include "design/repair.h"

enum { DEEPEST_CLOCK = 16 };

/* The one name that is connected to the port, or NULL. */
static const token *connected_name(const instance *use, const net *port)
{
    const token *const end = after_brackets(use->connections);
    size_t position = 0;

    for (const token *at = use->connections + 1; at < end; at = next_at_same_depth(at)) {
        if (is(at, ".") && is(at + 1, port->name))
            return !is(at + 2, "(") ? at + 1 : is(at + 4, ")") ? at + 3 : NULL;
        if (position == port->identity && is_any(at - 1, "( ,") && is_any(at + 1, ", )"))
            return at;
        position += is(at, ",");
    }
    return NULL;
}

static bool is_top_input(const outline *all, const unit *top, const unit *in, const token *name,
                         int depth)
{
    const net *port = name ? port_called(in, name->text) : NULL;

    if (!port || port->direction != NET_INPUT || depth > DEEPEST_CLOCK)
        return false;
    EACH (user, all->units)
        EACH (use, user->instances)
            if (in != top && user->used && user != in && use->of == in &&
                !is_top_input(all, top, user, connected_name(use, port), depth + 1))
                return false;
    return true;
}

static const char *awakening(const token *edge)
{
    const token *end = edge + 1;

    while (end->kind != TOKEN_END && !is_any(end, "or , )"))
        end = next_at_same_depth(end);
    return format(" or posedge (`" AWAKE_MACRO " && (%s) === 1'b%d)", written(edge + 1, end),
                  is(edge, "posedge"));
}

static void mark_block(const outline *all, const unit *top, const unit *in, token *always)
{
    token *const closing = after_brackets(always + 2) - 1;
    const token *clock = NULL;
    buffer edges = {0};

    for (const token *at = always + 3; at < closing; at++) {
        if (!is_any(at, "posedge negedge"))
            continue;
        always->replacement = "`" ALWAYS_MACRO " ";
        if (resets_to_constants(at))
            append(&edges, awakening(at));
        else
            clock = at + 1;
    }
    /* The top's own clock samples the reset anyway, and each further edge slows the simulator. */
    if (clock && !is_top_input(all, top, in, clock, 0))
        closing->replacement = format("%s)", text_of(&edges));
}

void mark_clocked_blocks(const outline *all, const unit *top, unit *module)
{
    for (token *at = module->body; at < module->end; at++)
        if (is_any(at, "always always_ff") && is(at + 1, "@") && is(at + 2, "("))
            mark_block(all, top, module, at);
}
