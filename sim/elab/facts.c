#include "elab/facts.h"

#include <jansson.h>

#include "base/json_values.h"
#include "base/text.h"
#include "base/unicode.h"
#include "elab/net_limits.h"

static const struct port_facts *facts_of_port(const struct design_facts *facts,
                                              const struct net *net)
{
    const size_t hint = net->identity;
    const struct port_facts *found =
        hint < facts->ports.count && same(facts->ports.at[hint].net.name, net->name)
            ? &facts->ports.at[hint]
            : NULL;

    for (int exact = 1; exact >= 0 && !found; exact--)
        EACH (port, facts->ports)
            if ((exact ? same : same_ignoring_case)(port->net.name, net->name))
                found = port;
    return found;
}

const struct bit_facts *facts_of_bit(const struct design_facts *facts, struct net_bit bit)
{
    const struct port_facts *found = facts_of_port(facts, bit.net);

    return found && bit.offset < net_width(&found->net) ? &found->bits[bit.offset] : NULL;
}

uint64_t port_bit(const struct design_facts *facts, const struct port_facts *port)
{
    return UINT64_C(1) << (port - facts->ports.at) % 64;
}

bool may_affect(const struct design_facts *facts, const struct net *input, const struct net *output)
{
    const struct port_facts *from = facts_of_port(facts, input), *to = facts_of_port(facts, output);

    return !from || !to || !(from->unaffected & port_bit(facts, to));
}

#define BIT_FORMAT "[bbbbiiiooooob]"
#define PORT_FORMAT "[oiiioI]"
#define SHARED_REGISTER_FORMAT "[ooioio]"

static json_t *json_of_bit(const struct bit_facts *bit)
{
    const struct input_use *use = &bit->use;
    json_t *aliases = json_array();

    EACH (alias, bit->aliases)
        json_array_append_new(aliases, json_pack("[obii]", json_printable(alias->name),
                                                 alias->inverted, alias->offset, alias->width));
    return json_pack(BIT_FORMAT, use->read, use->clocks, use->resets, use->resets_indirectly,
                     use->high_evidence, use->acts[0], use->acts[1], aliases,
                     json_texts(bit->drivers), json_printable(bit->undriven_net),
                     json_printable(bit->undriven_module),
                     bit->logic ? json_string(bit->logic) : json_null(), bit->has_rival_drivers);
}

/* A bit that is like the one before it, as most in a bus are, is written as null. */
static json_t *json_of_port(const struct port_facts *port)
{
    json_t *bits = json_array(), *previous = NULL;

    for (int offset = 0; offset < net_width(&port->net); offset++) {
        json_t *bit = json_of_bit(&port->bits[offset]);

        if (json_equal(bit, previous)) {
            json_decref(bit);
            json_array_append_new(bits, json_null());
        } else {
            json_array_append_new(bits, previous = bit);
        }
    }
    return json_pack(PORT_FORMAT, json_printable(port->net.name), port->net.left, port->net.right,
                     (int)port->net.direction, bits, (json_int_t)port->unaffected);
}

const char *facts_as_text(const struct design_facts *facts)
{
    json_t *ports = json_array(), *registers = json_array();

    EACH (port, facts->ports)
        json_array_append_new(ports, json_of_port(port));
    EACH (shared, facts->shared_registers)
        json_array_append_new(
            registers, json_pack(SHARED_REGISTER_FORMAT, json_printable(shared->name),
                                 json_printable(shared->writes[0].file), shared->writes[0].line,
                                 json_printable(shared->writes[1].file), shared->writes[1].line,
                                 json_texts(shared->ports)));

    json_t *root = json_pack("{ss?sososo}", "reader", facts->reader, "ports", ports, "memories",
                             json_texts(facts->memories), "shared_registers", registers);

    return root ? json_dumped(root, JSON_COMPACT) : "";
}

static const char *text_in(const json_t *value)
{
    return copy_of(json_is_string(value) ? json_string_value(value) : "");
}

static strings strings_in(const json_t *array)
{
    strings texts = {0};

    for (size_t i = 0; i < json_array_size(array); i++)
        PUSH(texts, text_in(json_array_get(array, i)));
    return texts;
}

static struct bit_facts bit_in(json_t *json)
{
    int read = 0, clocks = 0, resets = 0, resets_indirectly = 0, evidence = 0, low = 0, high = 0;
    int has_rivals = 0;
    json_t *aliases = NULL, *drivers = NULL, *net = NULL, *module = NULL, *logic = NULL;

    json_unpack(json, BIT_FORMAT, &read, &clocks, &resets, &resets_indirectly, &evidence, &low,
                &high, &aliases, &drivers, &net, &module, &logic, &has_rivals);

    struct bit_facts bit = {.use = {read, clocks, resets, resets_indirectly, evidence, {low, high}},
                            .drivers = strings_in(drivers),
                            .undriven_net = text_in(net),
                            .undriven_module = text_in(module),
                            .has_rival_drivers = has_rivals,
                            .logic = json_is_string(logic) ? text_in(logic) : NULL};

    for (size_t i = 0; i < json_array_size(aliases); i++) {
        const json_t *alias = json_array_get(aliases, i);

        PUSH(bit.aliases, (struct alias){text_in(json_array_get(alias, 0)),
                                         json_is_true(json_array_get(alias, 1)),
                                         (int)json_integer_value(json_array_get(alias, 2)),
                                         (int)json_integer_value(json_array_get(alias, 3))});
    }
    return bit;
}

static void add_port(struct design_facts *facts, json_t *json)
{
    struct port_facts port = {.net = {.scope = "", .identity = facts->ports.count}};
    json_t *name, *bits;
    json_int_t unaffected;
    int direction;

    if (json_unpack(json, PORT_FORMAT, &name, &port.net.left, &port.net.right, &direction, &bits,
                    &unaffected) != 0 ||
        !is_bit_index(port.net.left) || !is_bit_index(port.net.right) ||
        json_array_size(bits) != (size_t)net_width(&port.net))
        return;
    port.net.name = text_in(name);
    port.unaffected = (uint64_t)unaffected;
    port.net.direction = (net_direction)direction;
    port.bits = pool_alloc(json_array_size(bits) * sizeof *port.bits);
    for (size_t i = 0; i < json_array_size(bits); i++)
        port.bits[i] = i > 0 && json_is_null(json_array_get(bits, i))
                           ? port.bits[i - 1]
                           : bit_in(json_array_get(bits, i));
    PUSH(facts->ports, port);
}

static void add_shared_register(struct design_facts *facts, json_t *json)
{
    json_t *name, *files[2], *ports;
    int lines[2];

    if (json_unpack(json, SHARED_REGISTER_FORMAT, &name, &files[0], &lines[0], &files[1], &lines[1],
                    &ports) == 0)
        PUSH(facts->shared_registers, (struct shared_register){text_in(name),
                                                               {{text_in(files[0]), lines[0]},
                                                                {text_in(files[1]), lines[1]}},
                                                               strings_in(ports)});
}

const struct design_facts *facts_from_text(const char *text)
{
    json_t *root = json_loads(text, 0, NULL);
    const json_t *reader = json_object_get(root, "reader"), *ports = json_object_get(root, "ports");
    const json_t *registers = json_object_get(root, "shared_registers");
    struct design_facts *facts = NEW(struct design_facts);

    facts->reader = json_is_string(reader) ? text_in(reader) : NULL;
    facts->memories = strings_in(json_object_get(root, "memories"));
    for (size_t i = 0; i < json_array_size(ports); i++)
        add_port(facts, json_array_get(ports, i));
    for (size_t i = 0; i < json_array_size(registers); i++)
        add_shared_register(facts, json_array_get(registers, i));
    json_decref(root);
    return facts;
}
