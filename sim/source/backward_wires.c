/* `wire sclk = pin;`, where `pin` is an output that nothing drives and an instance drives `sclk`.
 * In a simulator `sclk` then has two drivers, and the pin has none. To Yosys the two names are one
 * net, so the board works. */
#include "source/arguments.h"
#include "source/repair.h"

static bool is_declared_at(const struct unit *module, const struct token *name)
{
    for (const struct declaration *declaration = declaration_of(module, identifier(name));
         declaration; declaration = declaration->namesake)
        if (declaration->name == name)
            return true;
    return false;
}

/* Whether this is the only use of an output port, which is then sure to have no driver. */
static bool is_only_use_of_output(const struct unit *module, const struct token *use)
{
    const char *name = identifier(use);
    const struct net *port = port_called(module, name);
    const struct declaration *declaration = signal_called(module, name);

    if (!port || port->direction != NET_OUTPUT || !declaration || is_variable(declaration) ||
        is(declaration->value, "="))
        return false;
    for (const struct token *at = module->body; at < module->end; at++)
        if (is(at, ".*") || (is(at, "*") && is(at - 1, ".")) ||
            (at != use && at->kind == TOKEN_WORD && same(identifier(at), name) &&
             !(is(at - 1, ".") && is(at + 1, "(")) && !is_declared_at(module, at)))
            return false;
    return true;
}

static bool drives(const struct instance *instance, const char *wire)
{
    const argument_list arguments = arguments_in(instance->connections);

    EACH (argument, arguments) {
        const size_t position = (size_t)(argument - arguments.at);
        const nets *ports = &instance->unit->ports;
        const struct net *port = argument->name
                                     ? port_called(instance->unit, identifier(argument->name))
                                 : position < ports->count ? &ports->at[position]
                                                           : NULL;

        if (port && port->direction == NET_OUTPUT && argument->end == argument->first + 1 &&
            same(identifier(argument->first), wire))
            return true;
    }
    return false;
}

static bool is_driven_by_instance(const struct unit *module, const char *wire)
{
    EACH (instance, module->instances)
        if (instance->unit && !instance->is_conditional && drives(instance, wire))
            return true;
    return false;
}

void turn_backward_wires(struct repair_log *log, const struct unit *module)
{
    for (struct token *wire = module->body; wire + 3 < module->end; wire++) {
        struct token *const port = wire + 2, *semicolon = wire + 3;

        if (!is(wire + 1, "=") || wire->kind != TOKEN_WORD || port->kind != TOKEN_WORD ||
            !is_any(port + 1, "; ,") || !(is(wire - 1, "assign") || is_declared_at(module, wire)) ||
            !is_only_use_of_output(module, port) ||
            !is_driven_by_instance(module, identifier(wire)))
            continue;
        require_repair(log, wire,
                       format("%s is assigned from the output %s, which nothing drives, so the two "
                              "are taken as one net, as Yosys takes them",
                              identifier(wire), identifier(port)));

        const char *wire_text = written(wire, wire + 1), *port_text = written(port, port + 1);

        if (is(wire - 1, "assign")) {
            wire->replacement = port_text;
            port->replacement = wire_text;
            continue;
        }
        while (semicolon < module->end - 1 && !is(semicolon, ";"))
            semicolon++;
        erase_tokens(wire + 1, port + 1);
        add_after(semicolon, format(" assign %s = %s ;", port_text, wire_text));
    }
}
