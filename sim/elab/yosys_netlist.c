#include "elab/yosys_netlist.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "elab/dataflow.h"
#include "elab/net_limits.h"

enum { MAX_BITS = 1 << 26, SELECT_WEIGHT = 2 };

/* Yosys numbers each bit of the design. Here each is a signal of its own. */
typedef LIST(struct signal *) bit_signals;

struct cell {
    bit_signals *bits;
    const char *type;
    json_t *json, *connections;
};

/* Its signal is NULL for a constant, which Yosys writes as a string. */
static struct slice bit_at(bit_signals *bits, const json_t *list, size_t index)
{
    const json_int_t number = json_integer_value(json_array_get(list, index));

    if (number <= 0 || number > MAX_BITS)
        return (struct slice){0};
    while (bits->count <= (size_t)number)
        PUSH(*bits, new_signal(NULL, 1));
    return (struct slice){.signal = bits->at[number], .width = 1};
}

static struct slice pin(const struct cell *cell, const char *port, size_t index)
{
    return bit_at(cell->bits, json_object_get(cell->connections, port), index);
}

static size_t pin_count(const struct cell *cell, const char *port)
{
    return json_array_size(json_object_get(cell->connections, port));
}

static bool is_constant_bit(const json_t *bit, const char *level)
{
    return json_is_string(bit) && is_one_of(json_string_value(bit), level);
}

/* Whether the port's bits, from `first` on, are all among the levels. */
static bool is_tied(const struct cell *cell, const char *port, size_t first, const char *levels)
{
    for (size_t i = first; i < pin_count(cell, port); i++)
        if (!is_constant_bit(json_array_get(json_object_get(cell->connections, port), i), levels))
            return false;
    return true;
}

static void add_use(link_kind kind, struct slice from, bool inverted, int weight)
{
    from.inverted = inverted;
    add_link((struct link){.kind = kind, .from = from, .weight = weight});
}

static void add_copy(link_kind kind, struct slice from, bool inverted, struct slice to)
{
    from.inverted = inverted;
    if (from.signal && to.signal)
        add_link((struct link){.kind = kind, .from = from, .to = to});
}

static void add_reset(const struct cell *cell, const char *port)
{
    const char *polarity = json_string_value(
        json_object_get(json_object_get(cell->json, "parameters"), format("%s_POLARITY", port)));

    for (size_t i = 0; i < pin_count(cell, port); i++)
        add_use(LINK_RESETS, pin(cell, port, i), polarity && ends_with(polarity, "0"), 0);
}

static void add_register(const struct cell *cell)
{
    add_use(LINK_CLOCKS, pin(cell, "CLK", 0), false, 0);
    add_reset(cell, "ARST");
    add_reset(cell, "ALOAD");
    for (size_t i = 0; i < pin_count(cell, "D"); i++)
        add_copy(LINK_REGISTER, pin(cell, "D", i), false, pin(cell, "Q", i));
}

static void add_gate(const struct cell *cell, const char *port)
{
    struct slice input = pin(cell, port, 0);

    pass_gate(&input, ends_with(cell->type, "or"));
    add_copy(LINK_WIRE, input, false, pin(cell, "Y", 0));
}

/* Returns whether the links that it made say all that the cell does with its inputs. */
static bool add_cell_links(const struct cell *cell)
{
    const bool a_is_bit = is_tied(cell, "A", 1, "0"), b_is_bit = is_tied(cell, "B", 1, "0");
    const bool a_is_constant = is_tied(cell, "A", 0, "0 1"),
               b_is_constant = is_tied(cell, "B", 0, "0 1");

    if (same(cell->type, "$not") || (same(cell->type, "$logic_not") && a_is_bit)) {
        for (size_t i = 0; i < pin_count(cell, "A"); i++)
            add_copy(LINK_WIRE, pin(cell, "A", i), true, pin(cell, "Y", i));
        return true;
    }
    if (is_one_of(cell->type, "$eq $ne") && a_is_bit && b_is_bit && b_is_constant) {
        add_copy(LINK_WIRE, pin(cell, "A", 0),
                 is_tied(cell, "B", 0, "0") == same(cell->type, "$eq"), pin(cell, "Y", 0));
        return true;
    }
    if (is_one_of(cell->type, "$and $or $logic_and $logic_or") && a_is_bit && b_is_bit) {
        add_gate(cell, "A");
        add_gate(cell, "B");
    } else if (same(cell->type, "$mux") && a_is_constant != b_is_constant) {
        add_use(LINK_SELECTS, pin(cell, "S", 0), a_is_constant, SELECT_WEIGHT);
    } else if (pin_count(cell, "CLK") > 0) {
        add_register(cell);
    }
    return false;
}

/* From "a.v:4.18-4.64", or several of those parted by bars, of which the last is the innermost. */
static struct link assignment_at(const json_t *cell)
{
    const char *source =
        json_string_value(json_object_get(json_object_get(cell, "attributes"), "src"));
    const strings positions = split(source ? source : "", '|');
    struct link link = {.kind = LINK_ASSIGNS};

    EACH (position, positions) {
        const char *colon = strrchr(*position, ':');

        if (colon && strtol(colon + 1, NULL, 10) > 0) {
            link.file = copy_part(*position, (size_t)(colon - *position));
            link.line = (int)strtol(colon + 1, NULL, 10);
        }
    }
    return link;
}

static void add_cell(bit_signals *bits, json_t *json)
{
    const char *type = json_string_value(json_object_get(json, "type")), *port;
    const struct cell cell = {bits, type ? type : "", json, json_object_get(json, "connections")};
    const bool is_described = add_cell_links(&cell);
    struct link assignment = assignment_at(json);
    json_t *list;

    json_object_foreach (cell.connections, port, list) {
        const char *direction =
            json_string_value(json_object_get(json_object_get(json, "port_directions"), port));
        const bool is_output = direction && same(direction, "output");

        for (size_t i = 0; i < json_array_size(list); i++) {
            assignment.to = pin(&cell, port, i);
            if (is_output && assignment.file)
                add_link(assignment);
            else if (!is_output && !is_described)
                add_use(LINK_READS, assignment.to, false, 0);
        }
    }
}

static void add_port(struct dataflow *dataflow, bit_signals *bits, const char *name,
                     const json_t *json)
{
    const json_t *list = json_object_get(json, "bits");
    const char *direction = json_string_value(json_object_get(json, "direction"));
    const int width = (int)json_array_size(list);
    const json_int_t first = json_integer_value(json_object_get(json, "offset"));
    const int low = is_bit_index(first) ? (int)first : 0, high = low + width - 1;
    const bool rises = json_integer_value(json_object_get(json, "upto")) != 0;

    if (!direction || width == 0)
        return;

    const struct top_port port = {{copy_of(name), "", rises ? low : high, rises ? high : low,
                                   same(direction, "input")    ? NET_INPUT
                                   : same(direction, "output") ? NET_OUTPUT
                                                               : NET_INOUT,
                                   dataflow->ports.count},
                                  new_signal(NULL, width)};

    for (int offset = 0; offset < width; offset++) {
        const struct slice outside = {.signal = port.signal, .offset = offset, .width = 1};
        const struct slice inside = bit_at(bits, list, (size_t)offset);

        if (port.net.direction == NET_INPUT)
            add_copy(LINK_WIRE, outside, false, inside);
        else
            add_copy(LINK_WIRE, inside, false, outside);
    }
    PUSH(dataflow->ports, port);
}

/* Only a net of one bit can be named as a reset is. */
static void name_bit(bit_signals *bits, const char *path, const json_t *net)
{
    const json_t *list = json_object_get(net, "bits");
    struct signal *signal = json_array_size(list) == 1 ? bit_at(bits, list, 0).signal : NULL;
    const char *dot = strrchr(path, '.');

    if (signal && *path != '$')
        PUSH(signal->names, copy_of(dot ? dot + 1 : path));
}

struct design_facts *facts_of_netlist(const char *path, const char *top)
{
    json_t *root = json_load_file(path, 0, NULL), *item;
    json_t *module = json_object_get(json_object_get(root, "modules"), top);
    struct dataflow dataflow = {0};
    bit_signals bits = {0};
    const char *name;

    json_object_foreach (json_object_get(module, "ports"), name, item)
        add_port(&dataflow, &bits, name, item);
    json_object_foreach (json_object_get(module, "cells"), name, item)
        add_cell(&bits, item);
    json_object_foreach (json_object_get(module, "netnames"), name, item)
        name_bit(&bits, name, item);
    json_object_foreach (json_object_get(module, "memories"), name, item)
        PUSH(dataflow.memories, copy_of(name));

    struct design_facts *facts = module ? facts_of_dataflow(&dataflow, "Yosys") : NULL;

    json_decref(root);
    return facts;
}
