#include "script/bus/transfer.h"

#include <inttypes.h>

#include "base/refuse.h"
#include "base/units.h"
#include "job/assignment.h"
#include "job/lookup.h"

enum { MAX_LATENCY = 1000, MAX_READ_BITS = 64 };

/* ---- Reading ---- */

static const struct bus_protocol *read_protocol(const struct yaml_tree *tree)
{
    static const struct bus_protocol *const protocols[] = {&wishbone_protocol, &axi4_lite_protocol,
                                                           &apb_protocol, &avalon_protocol};
    const struct yaml_tree *bus = step_key(tree, "bus");
    strings names = {0};

    for (size_t i = 0; i < COUNT_OF(protocols); i++)
        PUSH(names, protocols[i]->name);
    if (!bus)
        refuse_at(tree->key_location, "%s does not name its bus\n  add 'bus:' and one of %s",
                  tree->key, listed(names));
    return protocols[choose(bus->location, "bus", tree_text(bus, "bus"), names)];
}

/* NULL if it is not given. Refuses it on another bus. */
static const struct yaml_tree *own_key(const struct yaml_tree *tree, const char *key,
                                       const struct bus_protocol *protocol)
{
    const struct yaml_tree *entry = step_key(tree, key);

    if (entry && !(protocol->own_key && same(protocol->own_key, key)))
        refuse_at(entry->key_location, "%s has no '%s'\n  leave it out", protocol->name, key);
    return entry;
}

static struct transfer_step *read_common(const struct yaml_tree *tree, transfer_kinds kind)
{
    const struct bus_protocol *protocol = read_protocol(tree);
    const struct yaml_tree *pipelined = own_key(tree, "pipelined", protocol);
    struct transfer_step *transfer = NEW(struct transfer_step);

    transfer->name = step_name(tree);
    transfer->address = (uint64_t)step_integer(tree, "address", 0, INT64_MAX);
    transfer->within = step_time(tree, "within", 0);
    if (step_key(tree, "within") && transfer->within == 0)
        refuse_at(step_key(tree, "within")->location,
                  "no slave can answer in no time\n  write it like 'within: 1ms'");
    transfer->mode =
        (struct bus_mode){.is_write = kind == IN_WRITE, .latency = -1, .pipelined = -1};
    if (own_key(tree, "latency", protocol))
        transfer->mode.latency = (int)step_integer(tree, "latency", 0, MAX_LATENCY);
    if (pipelined)
        transfer->mode.pipelined =
            parse_boolean(pipelined->location, tree_text(pipelined, "pipelined"));
    transfer->request = (struct bus_request){.protocol = protocol,
                                             .location = tree->key_location,
                                             .kind = kind,
                                             .needs_address = transfer->address != 0};
    read_bus_names(tree, &transfer->request);
    return transfer;
}

static struct wide_value value_in(const struct yaml_tree *tree, const char *key)
{
    return port_value(tree->location, tree_text(tree, key));
}

static struct step *read_write(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;

    step_check_keys(tree, "bus prefix address data stride name within ports pipelined latency");

    struct transfer_step *transfer = read_common(tree, IN_WRITE);
    const struct yaml_tree *data = step_key(tree, "data");
    const yaml_trees words = data ? tree_items(data) : (yaml_trees){0};

    if (words.count == 0)
        refuse_at(tree->key_location, "write has no data\n  add 'data: 0x48'");
    EACH (word, words)
        PUSH(transfer->words, value_in(word, "data"));
    if (step_key(tree, "stride"))
        transfer->stride = (uint64_t)step_integer(tree, "stride", 0, INT32_MAX);
    transfer->request.needs_address |= transfer->stride != 0;
    return &transfer->step;
}

static struct step *read_read(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;

    step_check_keys(tree, "bus prefix address expect mask name within ports pipelined latency");

    struct transfer_step *transfer = read_common(tree, IN_READ);
    const struct yaml_tree *expect = step_key(tree, "expect"), *mask = step_key(tree, "mask");

    if (mask && !expect)
        refuse_at(mask->key_location, "'mask' means nothing without 'expect'\n  add 'expect: 0'");
    if (expect)
        transfer->expected = value_in(expect, "expect");
    if (mask)
        transfer->mask = value_in(mask, "mask");
    if (mask && transfer->mask.bits == 0)
        refuse_at(mask->location, "this mask leaves nothing to check\n  set the bits that matter");
    for (size_t i = 0; mask && !transfer->expected.negative && i < transfer->expected.bits; i++)
        if (value_bit(&transfer->expected, i) && !value_bit(&transfer->mask, i))
            refuse_at(expect->location,
                      "bit %zu is expected to be 1, but the mask leaves it out\n"
                      "  set it in the mask, or clear it here",
                      i);
    transfer->request.needs_read_data = expect != NULL;
    return &transfer->step;
}

/* ---- Binding ---- */

/* Only the bits of the mask get probes, since there are few. */
static struct port_value bind_read_data(const struct transfer_step *transfer,
                                        struct polar_port port, struct binding *binding)
{
    const net_bits bits = select_outputs(binding, port.name);
    const char *location = transfer->step.location;
    probe_bits probes = {0};
    uint64_t expected = 0;

    check_value_fits(&transfer->expected, bits.count, port.name.text, location);
    check_value_fits(&transfer->mask, bits.count, port.name.text, location);
    for (size_t i = 0; i < bits.count; i++) {
        if (transfer->mask.words && !value_bit(&transfer->mask, i))
            continue;
        if (i >= MAX_READ_BITS)
            refuse_at(location, "read checks only the lowest %d bits of %s\n  add a mask",
                      MAX_READ_BITS, port.name.text);
        while (probes.count < i)
            PUSH(probes, IGNORED_BIT);
        PUSH(probes, bind_probe(binding, bits.at[i], location));
        expected |= (uint64_t)(value_bit(&transfer->expected, i) != port.is_inverted) << i;
    }
    return (struct port_value){format("%s from address 0x%" PRIX64 "%s", port.name.text,
                                      transfer->address, transfer->mask.words ? ", masked," : ""),
                               probes, value_of_number(expected)};
}

static void check_address_fits(const struct transfer_step *transfer, size_t width, const char *port)
{
    const uint64_t later_words = transfer->words.count ? transfer->words.count - 1 : 0;
    const uint64_t last = transfer->address + transfer->stride * later_words;

    if (width < 64 && last >> width)
        refuse_at(transfer->step.location,
                  "the address 0x%" PRIX64 " does not fit the %zu bit%s of %s\n"
                  "  it goes on the port as given: leave out any base, and if the port counts "
                  "words, so must the address",
                  last, width, plural(width), port);
}

static void bind_signal(struct bound_transfer *bound, size_t index, struct binding *binding)
{
    const struct transfer_step *transfer = bound->transfer;
    const struct bus_signal *signal = &transfer->request.protocol->signals[index];
    const struct polar_port port = bound->ports.at[index];

    /* A control that this step leaves alone must still rest at its idle level. */
    if (!(signal->used & transfer->request.kind) && signal->role != ROLE_CONTROL)
        return;
    bound->mode.present |= SIGNAL(index);
    if (signal->role == ROLE_READ_DATA) {
        if (transfer->request.needs_read_data)
            PUSH(bound->expected, bind_read_data(transfer, port, binding));
    } else if (signal->role == ROLE_STATUS) {
        const probe_bits probes = bind_output_bits(binding, port.name);

        EACH (probe, probes)
            bound->status_probes[index] |= UINT64_C(1) << *probe;
    } else {
        bound->inputs[index] = bind_polar_input(binding, port);
    }
    if (signal->role == ROLE_ADDRESS)
        check_address_fits(transfer, bound->inputs[index].count, port.name.text);
    if (signal->role == ROLE_WRITE_DATA)
        EACH (word, transfer->words)
            check_value_fits(word, bound->inputs[index].count, port.name.text,
                             transfer->step.location);
}

static const void *bind(const struct step *step, struct binding *binding)
{
    const struct transfer_step *transfer = (const struct transfer_step *)step;

    if (binding->is_recording) {
        if (transfer->request.needs_read_data)
            PUSH(binding->script->unchecked, format("the read at %s", step->location));
        return bind_unknown_length(step, binding);
    }

    struct bound_transfer *bound = NEW(struct bound_transfer);

    bound->transfer = transfer;
    bound->mode = transfer->mode;
    bound->ports = find_bus_ports(&transfer->request, binding);
    for (size_t i = 0; i < transfer->request.protocol->signal_count; i++)
        if (bound->ports.at[i].name.text)
            bind_signal(bound, i, binding);
    bound->check = bind_check(binding, step, transfer->name);
    binding->script->checks.at[bound->check].is_quiet = !transfer->request.needs_read_data;
    return bound;
}

#define TRANSFER_STEP_TYPE(step_name, reader)                                        \
    {                                                                                \
        .name = (step_name), .read = (reader), .bind = bind, .act = master_act,      \
        .plays_on_recording = true, .watch = master_watch, .give_up = master_give_up \
    }

const struct step_type write_step_type = TRANSFER_STEP_TYPE("write", read_write);
const struct step_type read_step_type = TRANSFER_STEP_TYPE("read", read_read);
