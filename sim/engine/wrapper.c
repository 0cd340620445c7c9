#include "engine/wrapper.h"

#include <string.h>

static const char *wire_name(const struct harness *harness, const struct net *port)
{
    if (port == harness->own_net)
        return port->name;
    return harness->design->is_testbench ? format("dut.\\%s ", port->name)
                                         : format("port%td", port - harness->design->ports.at);
}

static const char *bit_expression(const struct harness *harness, struct net_bit bit)
{
    return is_scalar(bit.net)
               ? wire_name(harness, bit.net)
               : format("%s[%d]", wire_name(harness, bit.net), net_index(bit.net, bit.offset));
}

const char *probe_expression(const struct harness *harness, int probe)
{
    return bit_expression(harness, harness->probed[probe]);
}

const char *probe_net_path(const struct harness *harness, int probe)
{
    const struct net *port = harness->probed[probe].net;

    return format(HARNESS_TOP ".%s", harness->design->is_testbench && port != harness->own_net
                                         ? format("dut.%s", port->name)
                                         : wire_name(harness, port));
}

/* NULL for a bit that nothing moves. */
static const char *source_of(const struct harness *harness, struct net_bit bit)
{
    for (size_t i = 0; i < harness->clocks.count; i++)
        if (same_bit(harness->clocks.at[i].bit, bit))
            return format("clock%zu", i);
    for (size_t i = 0; i < harness->inputs.count; i++)
        if (same_bit(harness->inputs.at[i], bit))
            return format("inputs[%zu]", i);
    EACH (leg, harness->negative_legs)
        if (same_bit(leg->bit, bit))
            return format("!clock%zu", leg->clock);
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (same_bit(harness->probed[probe], bit))
            return format("drive_level[%d]", probe);
    return NULL;
}

static const char *input_value(const struct harness *harness, const struct net *port)
{
    strings bits = {0};
    bool moves = false;

    for (int offset = net_width(port); offset-- > 0;) {
        const char *source = source_of(harness, (struct net_bit){port, offset});

        moves |= source != NULL;
        PUSH(bits, source ? source : "1'b0");
    }
    return !moves            ? "0"
           : bits.count == 1 ? bits.at[0]
                             : format("{%s}", joined(bits, ",\n        "));
}

/* Verilator takes a strength only on a whole net, so the bits with no pull-up are given a Z. */
static void append_pull_ups(struct buffer *to, const struct harness *harness,
                            const struct net *port)
{
    char *levels = memset(pool_alloc((size_t)net_width(port) + 1), 'z', (size_t)net_width(port));

    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (harness->probed[probe].net == port && harness->open_drain_probes >> probe & 1)
            levels[net_width(port) - 1 - harness->probed[probe].offset] = '1';
    EACH (strap, harness->straps)
        if (strap->bit.net == port)
            levels[net_width(port) - 1 - strap->bit.offset] = strap->level ? '1' : '0';
    if (strpbrk(levels, "01"))
        append_format(to, "    assign (weak0, weak1) %s = %d'b%s;\n", wire_name(harness, port),
                      net_width(port), levels);
}

static void append_drivers(struct buffer *to, const struct harness *harness, const char *strength)
{
    EACH (port, harness->design->ports)
        if (port->direction == NET_INOUT)
            append_pull_ups(to, harness, port);
    EACH (input, harness->inputs)
        if (input->net && input->net->direction == NET_INOUT)
            append_format(
                to, "    assign (weak0, weak1) %s = 1'b1;\n    assign %s = %s ? 1'bz : 1'b0;\n",
                bit_expression(harness, *input), bit_expression(harness, *input),
                source_of(harness, *input));
    for (int probe = 0; probe < PROBE_COUNT; probe++) {
        const struct net *port = harness->probed[probe].net;

        if (!port || port->direction != NET_INOUT)
            continue;
        if (harness->driven_probes >> probe & 1)
            append_format(to, "    assign %s %s = drive_enable[%d] ? drive_level[%d] : 1'bz;\n",
                          strength, probe_expression(harness, probe), probe, probe);
    }
}

/* The design's names are written escaped, so that none can be taken for a keyword or for code. */
void append_design_instance(struct buffer *to, const struct harness *harness, const char *strength)
{
    strings parameters = {0}, connections = {0};

    append_format(to, "    wire awake = inputs[%d];\n", AWAKE_INPUT);
    if (harness->snapshot_input)
        append_format(to, "    wire snapshot = inputs[%zu];\n", harness->snapshot_input);
    EACH (port, harness->design->ports) {
        if (harness->design->is_testbench)
            break;
        /* With any range but the port's own, Verilator 5.006 drops a driver without a word. */
        append_format(to, "    wire %s%s%s;\n",
                      is_scalar(port) ? "" : format("[%d:%d] ", port->left, port->right),
                      wire_name(harness, port),
                      port->direction == NET_INPUT ? format(" = %s", input_value(harness, port))
                                                   : "");
        PUSH(connections, format(".\\%s (%s)", port->name, wire_name(harness, port)));
    }
    EACH (each, harness->design->parameters)
        PUSH(parameters, format(".\\%s (%s)", each->name, each->value));
    append_format(to, "    \\%s %s dut (\n        %s);\n", harness->design->top,
                  parameters.count ? format("#(%s)", joined(parameters, ", ")) : "",
                  joined(connections, ",\n        "));
    append_drivers(to, harness, strength);
    if (harness->own_net)
        append(to, harness->own_net_code);
}
