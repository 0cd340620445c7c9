/* The design's facts say where the wires end. The tree that they come from leaves out a few kinds
 * of driver, which the text still shows. */
#include "source/undriven.h"

#include "source/implicit_nets.h"
#include "source/signals.h"
#include "source/verilog_index.h"
#include "source/writes.h"

/* Verilator gives a module a suffix for each set of parameters, as in "fifo__W8". */
static const struct unit *used_module_called(const struct outline *outline, const char *name)
{
    const struct unit *found = NULL;

    EACH (unit, outline->units)
        if (unit->used &&
            (same(name, unit->name) || (!found && starts_with(name, format("%s__", unit->name)))))
            found = unit;
    return found;
}

/* As in `q[3]` and `q[7:4]`. */
static bool has_literal_select(const struct write *write)
{
    for (const struct token *at = write->name + 1; at < write->end; at++)
        if (at->kind == TOKEN_WORD)
            return false;
    return write->name + 1 < write->end;
}

/* A write that can never run is not in the tree, but it makes a register, which starts at 0. */
static bool is_register(const struct unit *module, const char *name)
{
    const writes all = writes_of_module(module);

    EACH (write, all)
        if (same(identifier(write->name), name) && !has_literal_select(write))
            return true;
    return false;
}

/* Whether some module may give that name a pull, or assign it by a path such as `top.name`. */
static bool may_drive_unseen(const struct outline *outline, const char *name)
{
    bool in_pulled_net = false;

    EACH (unit, outline->units)
        for (const struct token *at = unit->first; unit->used && at < unit->end; at++) {
            in_pulled_net =
                is_any(at, "tri0 tri1") || (in_pulled_net && !is_any(at, "; input output inout"));
            if (at->kind == TOKEN_WORD && same(identifier(at), name) &&
                (in_pulled_net || (is(at - 1, ".") && !is_any(at - 2, "( ,"))))
                return true;
        }
    return false;
}

static const char *first_mention(const struct outline *outline, const struct unit *module,
                                 const char *name)
{
    const struct token *at = module->first;

    while (at < module->end - 1 && (is(at - 1, ".") || !same(identifier(at), name)))
        at++;
    return location_of(&outline->source, at);
}

static undriven_kind kind_of(const struct unit *module, const char *name)
{
    const struct net *port = port_called(module, name);
    const struct declaration *declaration = signal_called(module, name);

    if (port)
        return port->direction == NET_INPUT ? UNDRIVEN_INPUT : UNDRIVEN_NET;
    return declaration && is_variable(declaration) ? UNDRIVEN_REGISTER : UNDRIVEN_NET;
}

struct undriven_net undriven_verilog_net(const struct design *design, struct net_bit output)
{
    const struct bit_facts *facts = design->verilog ? facts_of_bit(design->facts, output) : NULL;
    const char *name = facts ? facts->undriven_net : "";

    if (!*name)
        return (struct undriven_net){0};

    const struct outline *outline = design->verilog->outline;
    const struct unit *module = used_module_called(outline, facts->undriven_module);

    if (!module || is_register(module, name) || may_drive_unseen(outline, output.net->name))
        return (struct undriven_net){0};
    EACH (alias, facts->aliases)
        if (may_drive_unseen(outline, alias->name))
            return (struct undriven_net){0};

    const char *near = misspelling_of(module, name);

    return (struct undriven_net){{name, first_mention(outline, module, name)},
                                 {near, near ? first_mention(outline, module, near) : NULL},
                                 kind_of(module, name),
                                 module->name};
}
