/* Giving ports, registers and arrays back the names and shapes by which the user knows them. */
#include <stdlib.h>
#include <string.h>

#include "engine/ghdl/netlist/netlist.h"
#include "engine/sample.h"

/* `new_names` has the new name under the old one. */
static void rename_all(struct netlist_module *module, const struct table *new_names)
{
    EACH (gate, module->gates)
        EACH (word, (*gate)->words)
            if (table_get(new_names, *word))
                *word = table_get(new_names, *word);
    EACH (instance, module->instances)
        EACH (port, instance->ports)
            if (table_get(new_names, port->value))
                port->value = table_get(new_names, port->value);
}

static void rename_uses(struct netlist_module *module, const char *from, const char *to)
{
    struct table new_names = {0};

    table_put(&new_names, from, to);
    rename_all(module, &new_names);
}

void name_registers(struct netlist_module *module)
{
    enum { ALIAS_WORDS = 5, SOURCE = 3 };
    struct table new_names = {0};

    EACH (each, module->wires) {
        const struct gate *driver = (*each)->driver;
        struct wire *source = driver && driver->words.count == ALIAS_WORDS
                                  ? wire_called(module, driver->words.at[SOURCE])
                                  : NULL;

        if (!source || !source->is_register || ends_with(source->net.name, REGISTER_ENDING))
            continue;

        const char *name = format("%s" REGISTER_ENDING, (*each)->net.name);

        table_put(&new_names, source->net.name, name);
        table_put(&module->wires_by_name, source->net.name = name, source);
    }
    rename_all(module, &new_names);
    EACH (wire, module->wires)
        if ((*wire)->value && table_get(&new_names, (*wire)->value))
            (*wire)->value = table_get(&new_names, (*wire)->value);
}

void restore_range(struct netlist_module *module, const struct net *port)
{
    struct wire *wire = wire_called(module, format("\\%s", port->name));

    if (!wire || net_width(&wire->net) != net_width(port) ||
        (wire->net.left == port->left && wire->net.right == port->right))
        return;
    /* Gates take slices of an input, by GHDL's numbers. Other ports are only used whole. */
    if (wire->net.direction == NET_INPUT) {
        const char *inner =
            add_wire(module, format("%s__in", wire->net.name), net_width(port))->net.name;

        rename_uses(module, wire->net.name, inner);
        add_gate(module, format("assign %s = %s ;", inner, wire->net.name), (struct origin){0});
    }
    wire->net.left = port->left;
    wire->net.right = port->right;
}

/* "" or "_n1". */
static bool is_part_number(const char *text)
{
    return !*text ||
           (starts_with(text, "_n") && text[2] && !text[2 + strspn(text + 2, "0123456789")]);
}

/* GHDL calls a memory NAME or NAME_n1, and keeps the VHDL's leftmost word at its highest address.
 */
static bool expose_memory(struct netlist_module *module, const char *name, int width, bool ascends)
{
    enum { HIGH_BIT = 2, NAME = 6, LAST_ADDRESS = 8 };
    const char *prefix = format("\\%s", name);
    const struct gate *memory = NULL;

    EACH (gate, module->gates) {
        const strings words = (*gate)->words;

        if (!same((*gate)->note, "memory") || words.count <= LAST_ADDRESS ||
            !starts_with(words.at[NAME], prefix) ||
            !is_part_number(words.at[NAME] + strlen(prefix)))
            continue;
        if (memory || strtol(words.at[HIGH_BIT], NULL, 10) + 1 != width)
            return false;
        memory = *gate;
    }
    if (!memory)
        return false;

    const char *old = memory->words.at[NAME], *last = memory->words.at[LAST_ADDRESS];

    EACH (gate, module->gates)
        EACH (word, (*gate)->words)
            if (ascends && *gate != memory && same(*word, old) &&
                word + 1 < (*gate)->words.at + (*gate)->words.count)
                word[1] = format("[ %s -", last);
    rename_uses(module, old, format("\\%s", name));
    return true;
}

/* An array that GHDL does not take for a memory is one long vector, with the leftmost word on top.
 */
bool expose_array(struct netlist_module *module, const char *name, int width, bool ascends)
{
    struct wire *flat = wire_called(module, format("\\%s", name));

    if (!flat)
        return expose_memory(module, name, width, ascends);
    if (flat->net.direction != NET_INNER || net_width(&flat->net) % width != 0)
        return false;

    const int depth = net_width(&flat->net) / width;
    const char *array = flat->net.name;
    struct buffer copy = {0};

    flat->net.name = format("%s__flat", array);
    table_put(&module->wires_by_name, flat->net.name, flat);
    rename_uses(module, array, flat->net.name);
    for (int i = 0; i < depth; i++)
        append_format(&copy, "%s [%d] = %s [%d +: %d];", array, i, flat->net.name,
                      (ascends ? depth - 1 - i : i) * width, width);
    add_gate(module,
             format("reg [%d:0] %s [0:%d]; always @* begin %s end", width - 1, array, depth - 1,
                    text_of(&copy)),
             (struct origin){0});
    module->gates.at[module->gates.count - 1]->note = "memory";
    return true;
}
