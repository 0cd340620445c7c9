/* GHDL takes `shift(i) <= d` under a clock for a write to a memory. If it then finds that the
 * signal is no memory, it forgets the register: the edge stays among the gates, and is written as a
 * constant 0. Here that wire becomes 1, so the gates give the next value, and the register is put
 * after them.
 */
#include <string.h>

#include "engine/ghdl/netlist/netlist.h"

enum { MULTIPLEXER_WORDS = 9 };

struct edges {
    struct netlist_module *module;
    const struct table *clocks;
    struct table behind; /* the edge's wire, for each wire that depends on one */
};

static const struct wire *edge_behind(const struct edges *edges, const char *word)
{
    return table_get(&edges->behind, word);
}

static void follow_edges(struct edges *edges)
{
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        EACH (each, edges->module->wires) {
            const struct wire *wire = *each;

            if (!is_plain_gate(wire) || edge_behind(edges, wire->net.name))
                continue;
            EACH (word, wire->driver->words)
                if (edge_behind(edges, *word)) {
                    table_put(&edges->behind, wire->net.name, edge_behind(edges, *word));
                    has_spread = true;
                }
        }
    }
}

/* The statement of the register `name`, whose next value is on `next`. */
static const char *register_text(const struct edges *edges, const struct wire *next,
                                 const char *name)
{
    const struct wire *edge = edge_behind(edges, next->net.name);
    const char *clock = table_get(edges->clocks, edge->net.name);
    const strings words = next->driver->words;

    if (!clock)
        refuse_netlist(edges->module, "an edge of no clock");
    /* "assign next = reset ? value : clocked ;" is an asynchronous reset. */
    if (words.count == MULTIPLEXER_WORDS && same(words.at[VALUE + 1], "?") &&
        !edge_behind(edges, words.at[VALUE]) && !edge_behind(edges, words.at[VALUE + 2]))
        return format("always @(%s %s or posedge %s ) if (%s ) %s <= %s ; else %s <= %s ;",
                      edge->driver->note, clock, words.at[VALUE], words.at[VALUE], name,
                      words.at[VALUE + 2], name, words.at[VALUE + 4]);
    return format("always @(%s %s ) %s <= %s ;", edge->driver->note, clock, name, next->net.name);
}

/* A wire like `word`, but with a register for each part that depends on an edge. `first_bits`
 * starts with its first value. */
static const char *registered(const struct edges *edges, const char *word, const char *first_bits)
{
    struct netlist_module *module = edges->module;
    const struct wire *next = wire_called(module, word);
    const char *name = format("%s__held", word);

    if (!edge_behind(edges, word))
        return word;
    if (wire_called(module, name))
        return name;

    const int width = net_width(&next->net);
    struct wire *held = add_wire(module, name, width);
    const strings words = next->driver->words;
    strings parts = {0};

    if (!same(words.at[VALUE], "{")) {
        held->is_register = true;
        held->value = strlen(first_bits) >= (size_t)width
                          ? format("%d'b%.*s", width, width, first_bits)
                          : format("%d'b0", width);
        add_gate(module, register_text(edges, next, name), next->driver->origin);
        return name;
    }
    for (size_t i = VALUE + 1; i < words.count - 1; i += 2) {
        PUSH(parts, registered(edges, words.at[i], first_bits));
        first_bits += strnlen(first_bits, (size_t)word_width(module, words.at[i]));
    }
    add_gate(module, format("assign %s = { %s } ;", name, joined(parts, " , ")),
             next->driver->origin);
    held->driver = module->gates.at[module->gates.count - 1];
    return name;
}

void make_missing_registers(struct netlist_module *module, const struct table *clocks)
{
    const size_t wire_count = module->wires.count, gate_count = module->gates.count;
    struct edges edges = {module, clocks, {0}};

    EACH (wire, module->wires)
        if ((*wire)->driver && is_one_of((*wire)->driver->note, "posedge negedge")) {
            (*wire)->driver->words.at[VALUE] = "1'b1";
            table_put(&edges.behind, (*wire)->net.name, *wire);
        }
    follow_edges(&edges);
    for (size_t i = 0; i < wire_count; i++) {
        const struct wire *signal = module->wires.at[i];

        if (!signal->driver || is_plain_gate(signal) ||
            !edge_behind(&edges, signal->driver->words.at[VALUE]))
            continue;

        const char *next = signal->driver->words.at[VALUE];
        const char *held =
            registered(&edges, next, signal->value ? constant_bits(signal->value) : "");

        signal->driver->words.at[VALUE] = held;
        /* A port has no wire of its own inside, so its old value is read from `next` too. */
        for (size_t j = 0; signal->net.direction != NET_INNER && j < gate_count; j++) {
            const strings words = module->gates.at[j]->words;

            for (size_t index = VALUE; index < words.count; index++)
                words.at[index] = same(words.at[index], next) ? held : words.at[index];
        }
    }
}
