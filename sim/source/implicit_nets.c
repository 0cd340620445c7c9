#include "source/implicit_nets.h"

#include "source/statements.h"
#include "source/verilog_index.h"

/* The words that some used module has, and does not declare as a net. Icarus 11 calls a net
 * implicit even if it is declared further down, though it then takes that declaration. */
static struct table undeclared_names(const struct outline *outline)
{
    struct table names = {0};

    EACH (unit, outline->units)
        for (const struct token *at = unit->body; unit->used && at < unit->end; at++)
            if (at->kind == TOKEN_WORD && !is(at - 1, ".") && !declaration_of(unit, identifier(at)))
                table_add(&names, identifier(at));
    return names;
}

void name_implicit_nets(struct design *design, implicit_nets found)
{
    const struct table undeclared =
        found.count ? undeclared_names(design->verilog->outline) : (struct table){0};
    struct table seen = {0};
    strings names = {0};

    EACH (net, found) {
        const char *name =
            format("%s (%s)", net->text, with_true_names(design->files, net->location));

        if (table_get(&undeclared, net->text) && table_add(&seen, name))
            PUSH(names, name);
    }
    if (names.count > 0)
        design_add_remark(design,
                          format("never declared, and so taken as %s: %s",
                                 names.count == 1 ? "a wire of one bit" : "wires of one bit each",
                                 listed(names)));
}

static void add_words(strings *names, const struct token *first, const char *ends)
{
    for (const struct token *at = first, *end = find_at_same_depth(first, ends); at < end; at++)
        if (at->kind == TOKEN_WORD && !is(at - 1, "."))
            PUSH(*names, identifier(at));
}

static strings connected_or_assigned(const struct unit *module)
{
    strings names = {0};

    EACH (instance, module->instances)
        add_words(&names, instance->connections, ";");
    for (const struct token *at = module->body; at < module->end; at++)
        if (is(at, "assign") || (is_any(at, LOGIC_GATES) && is_any(at - 1, "; begin end")))
            add_words(&names, at + 1, "= ;");
    return names;
}

struct table names_that_may_be_implicit(const struct design *design)
{
    struct table names = {0};

    EACH (unit, design->verilog->outline->units) {
        const strings own = unit->used ? connected_or_assigned(unit) : (strings){0};

        EACH (name, own)
            table_add(&names, *name);
    }
    return names;
}

const char *misspelling_of(const struct unit *module, const char *net)
{
    const strings names = connected_or_assigned(module);
    strings undeclared = {0};

    EACH (name, names)
        if (!declaration_of(module, *name) && !port_called(module, *name) && !same(*name, net))
            PUSH(undeclared, *name);
    return nearest(net, undeclared);
}
