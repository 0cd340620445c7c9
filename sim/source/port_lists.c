/* Repairs of the lists of ports and parameters, in a module's header and in its instances. */
#include "source/arguments.h"
#include "source/repair.h"

static void drop_comma(struct repair_log *log, struct token *comma)
{
    if (wants_repair(log, REPAIR_COMMA, comma, NULL,
                     is(comma + 1, ")") ? "a comma that ends a list is left out"
                                        : "a comma too many is left out"))
        comma->replacement = "";
}

/* For a list in which a gap means nothing. */
static void drop_spare_commas(struct repair_log *log, const struct token *opening)
{
    struct token *const end = after_brackets(opening);
    bool has_item = false;

    for (struct token *at = (struct token *)opening + 1; at < end; at = next_at_same_depth(at))
        if (!is(at, ","))
            has_item = true;
        else if (!has_item || is_any(at + 1, ", )"))
            drop_comma(log, at);
}

static bool is_by_name(const struct token *opening)
{
    const struct token *at = opening + 1;

    while (is(at, ","))
        at++;
    return is(at, ".");
}

/* Among connections by position, a gap leaves a port open. Icarus wants one for each such port. */
static void fit_positions(struct repair_log *log, const struct instance *instance,
                          const struct token *opening)
{
    const size_t ports = instance->unit->ports.count;
    size_t connected = arguments_in(opening).count;
    struct token *const closing = after_brackets(opening) - 1;

    for (struct token *at = closing - 1; connected > ports && is(at, ","); at--, connected--)
        drop_comma(log, at);
    if (connected > 0 && connected < ports &&
        wants_repair(log, REPAIR_OPEN_PORTS, opening, NULL,
                     format("%s is given %zu of its %zu ports, so the rest are left open",
                            instance->unit->name, connected, ports)))
        for (; connected < ports; connected++)
            add_after(closing - 1, ",");
}

/* Quartus only warns of `.name()` for a port that the module lacks. */
static void drop_open_unknown_ports(struct repair_log *log, const struct instance *instance)
{
    struct token *const first = (struct token *)instance->connections + 1;
    struct token *const closing = after_brackets(instance->connections) - 1;
    bool has_earlier = false;

    for (struct token *at = first; instance->unit && at < closing; at = next_at_same_depth(at)) {
        if (!is(at, "."))
            continue;
        if (!is(at + 2, "(") || !is(at + 3, ")") ||
            table_get(&instance->unit->ports_by_name, identifier(at + 1)) ||
            !wants_repair(log, REPAIR_NO_SUCH_PORT, at, NULL,
                          format("%s has no port '%s', so this open connection is left out",
                                 instance->unit->name, identifier(at + 1))))
            has_earlier = true;
        else
            erase_tokens(at - has_earlier, at + 4 + (!has_earlier && is(at + 4, ",")));
    }
}

/* An instance may give connections by position, so below the top the place is kept, for a port of
 * another name. */
static void repair_repeated_port(struct repair_log *log, const struct unit *module,
                                 struct token *name)
{
    const struct declaration *port = declaration_of(module, identifier(name));
    const char *twin = format("lcdcosim_again_%td", name - module->first);

    while (port && (!*port->direction || port->routine))
        port = port->namesake;
    if (!port || !wants_repair(log, REPAIR_REPEATED_PORT, name, NULL,
                               format("%s is in the list of ports twice, and is taken as one port",
                                      identifier(name))))
        return;
    if (module == log->index->top) {
        erase_tokens(name - 1, name + 1);
        return;
    }
    add_item(module, format("%s %s %s;", port->direction, range_text(module, port), twin));
    if (same(port->direction, "output"))
        add_item(module, format("assign %s = %s;", twin, written(name, name + 1)));
    name->replacement = twin;
}

static void repair_header_list(struct repair_log *log, const struct unit *module,
                               const struct token *opening)
{
    const argument_list items = arguments_in(opening);
    struct table seen = {0};

    drop_spare_commas(log, opening);
    EACH (item, items)
        if (item->end == item->first + 1 && !item->name && !table_add(&seen, item->first->text))
            repair_repeated_port(log, module, item->first);
}

/* Verilator has none. An open input is 0 there, so any other is dropped only from the top. */
static void drop_input_defaults(struct repair_log *log, const struct unit *module)
{
    EACH (each, module->declarations)
        if (same(each->direction, "input") && !each->routine && each->value != each->stop &&
            (module == log->index->top || is_any(each->value + 1, "0 '0 'b0 1'b0 1'd0")) &&
            wants_repair(log, REPAIR_INPUT_DEFAULT, each->name, NULL,
                         format("the first value of the input %s is left out", each->name->text)))
            erase_tokens(each->value, each->stop);
}

void repair_port_lists(struct repair_log *log, const struct unit *module)
{
    for (const struct token *at = module->first; at < module->body; at = next_at_same_depth(at))
        if (is(at, "("))
            repair_header_list(log, module, at);
    drop_input_defaults(log, module);
    EACH (instance, module->instances) {
        if (is(instance->type + 1, "#") && is(instance->type + 2, "("))
            drop_spare_commas(log, instance->type + 2);
        for (const struct token *at = instance->connections; at; at = next_connections(at))
            if (is_by_name(at))
                drop_spare_commas(log, at);
            else if (instance->unit)
                fit_positions(log, instance, at);
        drop_open_unknown_ports(log, instance);
    }
}
