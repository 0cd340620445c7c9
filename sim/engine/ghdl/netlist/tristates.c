/* GHDL passes Z from gate to gate as a value, and Verilator loses a Z on any inner wire. So each
 * wire that can be Z is split in two: its level, and a mask NAME__z with a 1 for each bit that
 * floats. Every gate that only passes bits on gets a twin that passes the masks, and a port is then
 * driven in the plain way: `assign port = mask ? 1'bz : level`.
 *
 * GHDL also treats an instance's two-way port as an output, so that the instance could never read
 * the pin. Each bit of such a port is followed to the module's own port, and joined to that. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/process.h"
#include "engine/ghdl/netlist/netlist.h"

enum { LONGEST_PATH = 1000 };

static bool has_z(const char *word)
{
    return word && is_constant(word) && strchr(word, 'Z');
}

/* Its mask, or else its level. */
static const char *split_constant(const char *word, bool wants_mask)
{
    char *bits = constant_bits(word);

    for (char *bit = bits; *bit; bit++)
        *bit = (char)(wants_mask ? '0' + (*bit == 'Z') : *bit == 'Z' ? '0' : *bit);
    return format("%zu'b%s", strlen(bits), bits);
}

typedef LIST(size_t) word_indices;

/* The indices, among the gate's words, of the target and then of the operands whose bits it takes,
 * if the gate only passes bits on: an alias, slice, concatenation, multiplexer or register.
 * Otherwise none. */
static word_indices data_indices(const struct netlist_module *module, const struct gate *gate)
{
    const strings words = gate->words;
    word_indices found = {0};
    int depth = 0;

    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.at[i];
        size_t next = i + 1;

        depth += is_one_of(word, "( [") - is_one_of(word, ") ]");
        if (depth > 0 || is_one_of(word, "assign always @ @* if else ) ] { } , ? : ; ="))
            continue;
        if (!wire_called(module, word) && !isdigit((unsigned char)*word)) {
            if ((same(word, "<=") && same(words.at[0], "always")) || same(gate->note, RESOLVER))
                continue;
            return (word_indices){0};
        }
        if (next + 3 < words.count && same(words.at[next], "[") && same(words.at[next + 2], "]"))
            next += 3;
        if ((*word == '\\' || is_constant(word)) && next < words.count &&
            !same(words.at[next], "?"))
            PUSH(found, i);
    }
    return found;
}

/* Reading a port gives what is on the pin, which the module does not pass on as its own Z. */
static bool floats(const struct netlist_module *module, const char *word)
{
    const struct wire *wire = wire_called(module, word);

    return wire ? wire->may_float && wire->net.direction == NET_INNER : has_z(word);
}

static const struct wire *port_of(const struct cell_instance *instance, const char *name)
{
    return wire_called(instance->module, format("\\%s", name));
}

/* Whether the instance drives the port, and may let go of it. */
static bool is_released(const struct cell_instance *instance, const struct connection *connection)
{
    const struct wire *port = port_of(instance, connection->name);

    return port && port->net.direction != NET_INPUT &&
           (port->may_float || port->net.direction == NET_INOUT);
}

static void mark_floating(struct netlist_module *module)
{
    LIST(word_indices) data = {0};

    EACH (wire, module->wires)
        (*wire)->may_float = has_z((*wire)->value);
    EACH (instance, module->instances)
        EACH (port, instance->ports)
            if (is_released(instance, port) && wire_called(module, port->value))
                wire_called(module, port->value)->may_float = true;
    EACH (gate, module->gates)
        PUSH(data, data_indices(module, *gate));
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        EACH (operands, data) {
            const strings words = module->gates.at[operands - data.at]->words;
            struct wire *target =
                operands->count ? wire_called(module, words.at[operands->at[0]]) : NULL;

            EACH (index, *operands)
                if (target && !target->may_float && floats(module, words.at[*index]))
                    target->may_float = has_spread = true;
        }
    }
}

struct wire_bit {
    const struct wire *wire;
    int offset;
};

/* One step back through an alias, a slice or a concatenation. The wire is NULL at any other gate.
 */
static struct wire_bit bit_behind(const struct netlist_module *module, struct wire_bit bit)
{
    const strings words = bit.wire->driver ? bit.wire->driver->words : (strings){0};

    if (bit.offset >= net_width(&bit.wire->net) || words.count <= VALUE + 1 ||
        contains(words, "?") || contains(words, "|") ||
        data_indices(module, bit.wire->driver).count == 0)
        return (struct wire_bit){0};
    if (!same(words.at[VALUE], "{")) {
        const long low = words.count > VALUE + 2 ? strtol(words.at[words.count - 3], NULL, 10) : 0;

        return (struct wire_bit){wire_called(module, words.at[VALUE]), bit.offset + (int)low};
    }
    for (size_t i = words.count - 3; i > VALUE && !same(words.at[VALUE + 1], "{"); i -= 2) {
        const struct wire *part = wire_called(module, words.at[i]);
        const int width = part ? net_width(&part->net) : (int)strtol(words.at[i], NULL, 10);

        if (bit.offset < width)
            return (struct wire_bit){part, bit.offset};
        bit.offset -= width;
    }
    return (struct wire_bit){0};
}

/* The bit of a port of the module that is nothing but `source`, and is not yet joined. */
static struct wire_bit port_behind(const struct netlist_module *module, struct wire_bit source,
                                   struct table *joined_bits)
{
    EACH (port, module->wires) {
        if ((*port)->net.direction != NET_INOUT && (*port)->net.direction != NET_OUTPUT)
            continue;
        for (int offset = 0; offset < net_width(&(*port)->net); offset++) {
            struct wire_bit bit = bit_behind(module, (struct wire_bit){*port, offset});

            for (int steps = 0; bit.wire && bit.wire != source.wire && steps < LONGEST_PATH;
                 steps++)
                bit = bit.wire->net.direction == NET_INNER ? bit_behind(module, bit)
                                                           : (struct wire_bit){0};
            if (bit.wire == source.wire && bit.offset == source.offset &&
                table_add(joined_bits, wire_bit(*port, offset)))
                return (struct wire_bit){*port, offset};
        }
    }
    return source;
}

/* As one slice if they are one, since simulators take a two-way concatenation less well. */
static const char *bits_expression(const struct wire_bit *bits, int count)
{
    const struct net *net = &bits[0].wire->net;
    bool is_slice = true;
    strings parts = {0};

    for (int i = count; i-- > 0;) {
        is_slice &= bits[i].wire == bits[0].wire && bits[i].offset == bits[0].offset + i;
        PUSH(parts, wire_bit(bits[i].wire, bits[i].offset));
    }
    if (!is_slice)
        return format("{%s}", joined(parts, ", "));
    return count == net_width(net)
               ? net->name
               : format("%s [%d:%d]", net->name, net_index(net, bits[count - 1].offset),
                        net_index(net, bits[0].offset));
}

static struct wire *mask_of(struct netlist_module *module, const struct wire *wire)
{
    const char *name = format("%s__z", wire->net.name);
    struct wire *mask = wire_called(module, name);

    if (mask)
        return mask;
    mask = add_wire(module, name, net_width(&wire->net));
    if (!floats(module, wire->net.name)) {
        mask->value = "0";
    } else {
        mask->is_register = wire->is_register;
        mask->value = wire->value ? split_constant(wire->value, true) : NULL;
    }
    return mask;
}

static void join_port(struct netlist_module *module, const struct cell_instance *instance,
                      struct connection *connection, struct table *joined_bits)
{
    const struct wire *wire = wire_called(module, connection->value);
    const int width = net_width(&wire->net);
    struct wire_bit *bits = pool_alloc((size_t)width * sizeof *bits);

    for (int i = 0; i < width; i++) {
        const char *level = wire_bit(wire, i);

        bits[i] = port_behind(module, (struct wire_bit){wire, i}, joined_bits);
        if (bits[i].wire != wire)
            add_gate(module,
                     format("assign %s = %s;", level, wire_bit(bits[i].wire, bits[i].offset)),
                     instance->origin);
        if (wire->may_float)
            add_gate(module,
                     format("assign %s = %s;", wire_bit(mask_of(module, wire), i),
                            bits[i].wire == wire ? format("%s === 1'bz", level) : "1'b0"),
                     instance->origin);
    }
    connection->value = bits_expression(bits, width);
}

static void add_twin(struct netlist_module *module, const struct gate *gate, word_indices data)
{
    strings words = {0};

    add_all(&words, gate->words);
    EACH (index, data) {
        const struct wire *wire = wire_called(module, words.at[*index]);

        words.at[*index] =
            wire ? mask_of(module, wire)->net.name : split_constant(words.at[*index], true);
    }
    /* A bit with two drivers floats only if both let go of it. */
    EACH (word, words)
        *word = same(*word, "|") ? "&" : *word;
    add_gate(module, joined(words, " "), gate->origin);
}

/* The port's old driver goes to an inner wire, and from there each bit that is not joined to an
 * instance goes to the port. */
static void drive_port(struct netlist_module *module, const struct wire *port,
                       const struct table *joined_bits)
{
    struct wire *inner = add_wire(module, format("%s__out", port->net.name), net_width(&port->net));

    inner->may_float = port->may_float;
    port->driver->words.at[1] = inner->net.name;
    for (int i = 0; i < net_width(&port->net); i++)
        if (!table_get(joined_bits, wire_bit(port, i)))
            add_gate(module,
                     format("assign %s = %s%s;", wire_bit(port, i),
                            port->may_float
                                ? format("%s ? 1'bz : ", wire_bit(mask_of(module, inner), i))
                                : "",
                            wire_bit(inner, i)),
                     port->driver->origin);
}

static bool has_joined_bit(const struct wire *port, const struct table *joined_bits)
{
    for (int i = 0; i < net_width(&port->net); i++)
        if (table_get(joined_bits, wire_bit(port, i)))
            return true;
    return false;
}

void lower_tristates(struct netlist_module *module)
{
    const size_t gate_count = module->gates.count, wire_count = module->wires.count;
    struct table joined_bits = {0};

    mark_floating(module);
    /* Nothing says whether an output of a Verilog module floats, so it is joined in case. */
    EACH (instance, module->instances)
        EACH (port, instance->ports)
            if (wire_called(module, port->value) && port_of(instance, port->name) &&
                (is_released(instance, port) ||
                 (instance->module->is_foreign &&
                  port_of(instance, port->name)->net.direction == NET_OUTPUT)))
                join_port(module, instance, port, &joined_bits);
    for (size_t i = 0; i < wire_count; i++) {
        const struct wire *port = module->wires.at[i];

        if (port->net.direction != NET_INNER && port->driver &&
            (port->may_float || has_joined_bit(port, &joined_bits)))
            drive_port(module, port, &joined_bits);
    }
    for (size_t i = 0; i < gate_count; i++) {
        const struct gate *gate = module->gates.at[i];
        const word_indices data = data_indices(module, gate);

        if (data.count > 0 && floats(module, gate->words.at[data.at[0]]))
            add_twin(module, gate, data);
        EACH (word, gate->words)
            if (has_z(*word))
                *word = split_constant(*word, false);
    }
    EACH (wire, module->wires)
        if (has_z((*wire)->value))
            (*wire)->value = split_constant((*wire)->value, false);
}
