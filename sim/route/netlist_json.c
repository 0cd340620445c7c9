/* A netlist from the JSON that Yosys's `write_json` and nextpnr's `--write` make. */
#include <stdlib.h>
#include <string.h>

#include "base/json_file.h"
#include "base/json_values.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "route/netlist.h"

#define CURE "write it again, with nextpnr's --write or Yosys's write_json"

/* The largest iCE40 has 7,680 logic cells. */
enum { MOST_NETS = 1 << 22, MOST_INDEX = 1 << 24 };

struct netlist_reader {
    struct netlist *netlist;
    json_t *modules, *module;
    LIST(size_t) nets_by_id; /* the file's numbers have gaps; 0 stands for one not yet met */
};

static _Noreturn void refuse_part(const struct netlist_reader *reader, const char *what)
{
    refuse_at(reader->netlist->path, "this netlist is damaged: %s\n  " CURE, printable(what));
}

const char *cell_attribute(const struct netlist_cell *cell, const char *name)
{
    return json_text_or_null(cell->attributes, name);
}

static const char *source_of(const json_t *object)
{
    return json_text_or_null(json_object_get(object, "attributes"), "src");
}

static bool has_attribute(const json_t *module, const char *name)
{
    const json_t *value = json_object_get(json_object_get(module, "attributes"), name);

    return json_is_string(value) ? strchr(json_string_value(value), '1') != NULL
                                 : json_integer_value(value) != 0;
}

static bool is_library_cell(const json_t *module)
{
    return has_attribute(module, "blackbox") || has_attribute(module, "whitebox");
}

/* A name such as `$lut$7` that has been through Verilog comes back with a backslash before it. */
static const char *plain_name(const char *name)
{
    return name + (name[0] == '\\');
}

static void choose_module(struct netlist_reader *reader, const char *top)
{
    strings designs = {0};
    const char *name, *marked = NULL;
    json_t *module;

    json_object_foreach (reader->modules, name, module) {
        if (is_library_cell(module))
            continue;
        PUSH(designs, name);
        if (has_attribute(module, "top"))
            marked = name;
    }
    if (designs.count == 0)
        refuse_at(reader->netlist->path, "this is JSON, but holds no netlist\n  " CURE);
    name = top && contains(designs, top) ? top : designs.count == 1 ? designs.at[0] : marked;
    if (!name)
        refuse_at(reader->netlist->path,
                  "this netlist has several designs: %s\n  name one with --top",
                  printable(listed(designs)));
    reader->netlist->top = name;
    reader->module = json_object_get(reader->modules, name);
}

static size_t net_of(struct netlist_reader *reader, const json_t *bit, const char *owner)
{
    static const char *const constants[] = {
        [NET_ZERO] = "0", [NET_ONE] = "1", [NET_UNKNOWN] = "x", [NET_OPEN] = "z"};
    const json_int_t id = json_integer_value(bit);

    for (size_t net = 0; json_is_string(bit) && net < COUNT_OF(constants); net++)
        if (same(json_string_value(bit), constants[net]))
            return net;
    if (!json_is_integer(bit) || id < 0 || id >= MOST_NETS)
        refuse_part(reader, format("a bit of '%s' is neither a constant nor a net below %d", owner,
                                   MOST_NETS));
    while (reader->nets_by_id.count <= (size_t)id)
        PUSH(reader->nets_by_id, 0);
    if (reader->nets_by_id.at[id] == 0) {
        reader->nets_by_id.at[id] = reader->netlist->nets.count;
        PUSH(reader->netlist->nets, (struct netlist_net){0});
    }
    return reader->nets_by_id.at[id];
}

/* `declaration` is a port's or a net's, or NULL. */
static int index_of(const json_t *declaration, size_t bit, size_t width)
{
    const json_int_t offset = json_integer_value(json_object_get(declaration, "offset"));
    const bool ascends = json_integer_value(json_object_get(declaration, "upto")) != 0;

    return (int)(offset % MOST_INDEX) + (int)(ascends ? width - 1 - bit : bit);
}

static pin_direction direction_of(const struct netlist_reader *reader, const char *word,
                                  const char *owner, const char *port)
{
    if (!word || !is_one_of(word, "input output inout"))
        refuse_part(reader, format("port '%s' of '%s' has no direction", port, owner));
    return same(word, "input") ? CELL_INPUT : same(word, "output") ? CELL_OUTPUT : CELL_INOUT;
}

/* Adds a pin like `pin` for each of `bits`, or open ones if there are none. */
static void add_port(struct netlist_reader *reader, netlist_pins *pins, struct netlist_pin pin,
                     const json_t *bits, const json_t *declaration)
{
    const size_t connected = json_array_size(bits);
    const size_t declared = json_array_size(json_object_get(declaration, "bits"));
    const size_t width = connected ? connected : declared ? declared : 1;

    if (bits && !json_is_array(bits))
        refuse_part(reader, format("port '%s' has no list of bits", pin.port));
    if (reader->netlist->pin_count + width > MOST_NETS)
        refuse_at(reader->netlist->path,
                  "this netlist has more than %d pins\n  route the display's "
                  "controller alone",
                  MOST_NETS);
    for (size_t bit = 0; bit < width; bit++) {
        pin.bit = (int)bit;
        pin.width = (int)width;
        pin.index = index_of(declaration, bit, width);
        pin.net = connected ? net_of(reader, json_array_get(bits, bit), pin.port) : NET_OPEN;
        pin.number = reader->netlist->pin_count++;
        PUSH(*pins, pin);
    }
}

/* Higher for a name that the user is more likely to have written. Synthesis makes up names from
 * those of the cells nearby, as in `count_SB_DFF_Q_D`. */
static int score_of_name(const char *name)
{
    return !name ? 0 : name[0] == '$' ? 1 : strstr(name, "_SB_") ? 2 : strchr(name, '$') ? 3 : 4;
}

static void read_net_names(struct netlist_reader *reader)
{
    const char *name;
    json_t *wire;

    json_object_foreach (json_object_get(reader->module, "netnames"), name, wire) {
        const json_t *bits = json_object_get(wire, "bits");
        const size_t width = json_array_size(bits);
        const int score = score_of_name(plain_name(name));

        for (size_t bit = 0; bit < width; bit++) {
            const size_t number = net_of(reader, json_array_get(bits, bit), name);
            struct netlist_net *net = &reader->netlist->nets.at[number];

            if (number < FIRST_SIGNAL_NET || score <= score_of_name(net->name))
                continue;
            net->name = width == 1 ? plain_name(name)
                                   : format("%s[%d]", plain_name(name), index_of(wire, bit, width));
            net->source = source_of(wire);
        }
    }
}

/* nextpnr starts every port at index 0, so it pads one such as `[8:1]` with a net of no name. */
static json_t *without_padding(const struct netlist_reader *reader, json_t *port)
{
    json_t *bits = json_object_get(port, "bits");
    json_int_t offset = 0;

    for (; json_array_size(bits) > 1; offset++) {
        const size_t id = (size_t)json_integer_value(json_array_get(bits, 0));

        if (id < reader->nets_by_id.count && reader->nets_by_id.at[id] != 0)
            break;
        json_array_remove(bits, 0);
    }
    if (offset > 0)
        json_object_set_new(port, "offset", json_integer(offset));
    return port;
}

static void read_ports(struct netlist_reader *reader, bool is_from_nextpnr)
{
    struct netlist *netlist = reader->netlist;
    const char *name;
    json_t *port;

    json_object_foreach (json_object_get(reader->module, "ports"), name, port) {
        const struct netlist_pin pin = {
            .port = plain_name(name),
            .direction =
                direction_of(reader, json_text_or_null(port, "direction"), netlist->top, name)};
        const json_t *declaration = is_from_nextpnr ? without_padding(reader, port) : port;

        add_port(reader, &netlist->pins, pin, json_object_get(port, "bits"), declaration);
    }
    if (netlist->pins.count == 0)
        refuse_part(reader, format("'%s' has no ports", netlist->top));
}

static struct netlist_parameter parameter_of(const struct netlist_reader *reader, const char *name,
                                             const json_t *value)
{
    if (json_is_integer(value)) {
        char digits[33] = {0};

        for (int bit = 0; bit < 32; bit++)
            digits[31 - bit] = ((uint64_t)json_integer_value(value) >> bit & 1) ? '1' : '0';
        return (struct netlist_parameter){name, copy_of(digits), false};
    }
    if (!json_is_string(value))
        refuse_part(reader, format("parameter '%s' is neither a number nor text", name));

    const char *text = json_string_value(value);
    const char *rest = text + strspn(text, "01xz");

    /* Text that could be taken for digits is written with one more space after it. */
    if (*rest == ' ' && rest[strspn(rest, " ")] == '\0')
        return (struct netlist_parameter){name, copy_part(text, strlen(text) - 1), true};
    return (struct netlist_parameter){name, text, *rest != '\0'};
}

static void read_cell(struct netlist_reader *reader, struct netlist_cell *cell, json_t *object)
{
    const json_t *definition = json_object_get(reader->modules, cell->type);
    json_t *declarations = json_object_get(definition, "ports");
    json_t *connections = json_object_get(object, "connections"), *value;
    const char *name;

    if (definition && !is_library_cell(definition))
        refuse_at(reader->netlist->path,
                  "this netlist is not flat: '%s' is a module of the design\n"
                  "  run Yosys's `flatten` before `write_json`",
                  printable(cell->type));
    json_object_foreach (json_object_get(object, "parameters"), name, value)
        PUSH(cell->parameters, parameter_of(reader, name, value));
    json_object_foreach (connections, name, value) {
        const json_t *declaration = json_object_get(declarations, name);
        const char *word =
            declaration ? json_text_or_null(declaration, "direction")
                        : json_text_or_null(json_object_get(object, "port_directions"), name);

        if (!word && !definition)
            refuse_at(reader->netlist->path,
                      "cell '%s' is a %s, whose ports are not known\n"
                      "  give a netlist of iCE40 cells, or of Yosys's own gates",
                      printable(cell->name), printable(cell->type));

        const struct netlist_pin pin = {
            .cell = cell, .port = name, .direction = direction_of(reader, word, cell->name, name)};

        add_port(reader, &cell->pins, pin, value, declaration);
    }
    json_object_foreach (declarations, name, value) {
        const struct netlist_pin pin = {
            .cell = cell,
            .port = name,
            .direction =
                direction_of(reader, json_text_or_null(value, "direction"), cell->type, name)};

        if (!json_object_get(connections, name))
            add_port(reader, &cell->pins, pin, NULL, value);
    }
}

static void read_cells(struct netlist_reader *reader)
{
    struct netlist *netlist = reader->netlist;
    json_t *cells = json_object_get(reader->module, "cells"), *object;
    const char *name;

    /* Pins point at their cells, so the list must never move. */
    netlist->cells.at = pool_alloc((json_object_size(cells) + 1) * sizeof *netlist->cells.at);
    json_object_foreach (cells, name, object) {
        const char *type = json_text_or_null(object, "type");

        if (!type)
            refuse_part(reader, format("cell '%s' has no type", name));
        /* Newer versions of Yosys leave one where each instance was flattened. It has no pins. */
        if (same(type, "$scopeinfo"))
            continue;

        struct netlist_cell *cell = &netlist->cells.at[netlist->cells.count++];

        *cell = (struct netlist_cell){.name = plain_name(name),
                                      .type = type,
                                      .source = source_of(object),
                                      .attributes = json_object_get(object, "attributes")};
        read_cell(reader, cell, object);
        cell->type = plain_name(type);
        table_put(&netlist->cells_by_name, cell->name, cell);
    }
}

static void claim_nets(struct netlist *netlist, netlist_pins pins, pin_direction direction)
{
    EACH (pin, pins)
        if (pin->direction == direction && pin->net >= FIRST_SIGNAL_NET &&
            !netlist->nets.at[pin->net].driver)
            netlist->nets.at[pin->net].driver = pin;
}

const struct netlist *netlist_of_json(const char *path, const char *text, const char *top)
{
    const json_t *root = json_parse(path, text, CURE);
    const char *creator = json_text_or_null(root, "creator");
    struct netlist *netlist = NEW(struct netlist);
    struct netlist_reader reader = {.netlist = netlist,
                                    .modules = json_object_get(root, "modules")};

    netlist->path = path;
    while (netlist->nets.count < FIRST_SIGNAL_NET)
        PUSH(netlist->nets, (struct netlist_net){0});
    choose_module(&reader, top);
    read_net_names(&reader);
    read_ports(&reader, creator && starts_with(creator, "Next Generation Place and Route"));
    read_cells(&reader);
    claim_nets(netlist, netlist->pins, CELL_INPUT);
    EACH (cell, netlist->cells)
        claim_nets(netlist, cell->pins, CELL_OUTPUT);
    EACH (cell, netlist->cells)
        claim_nets(netlist, cell->pins, CELL_INOUT);
    pool_free(reader.nets_by_id.at);
    return netlist;
}
