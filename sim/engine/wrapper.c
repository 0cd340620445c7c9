#include "engine/wrapper.h"

static const char *wire_name(const harness *rig, const net *port)
{
    return rig->dut->is_testbench ? format("dut.\\%s ", port->name)
                                  : format("port%td", port - rig->dut->ports.at);
}

static const char *bit_expression(const harness *rig, net_bit bit)
{
    return is_scalar(bit.of)
               ? wire_name(rig, bit.of)
               : format("%s[%d]", wire_name(rig, bit.of), net_index(bit.of, bit.offset));
}

const char *tap_expression(const harness *rig, int tap)
{
    return bit_expression(rig, rig->tapped[tap]);
}

const char *tap_net_path(const harness *rig, int tap)
{
    const net *port = rig->tapped[tap].of;

    return format(HARNESS_TOP ".%s",
                  rig->dut->is_testbench ? format("dut.%s", port->name) : wire_name(rig, port));
}

/* NULL for a bit that nothing moves. */
static const char *source_of(const harness *rig, net_bit bit)
{
    for (size_t i = 0; i < rig->clocks.count; i++)
        if (same_bit(rig->clocks.at[i].bit, bit))
            return format("clock%zu", i);
    for (size_t i = 0; i < rig->inputs.count; i++)
        if (same_bit(rig->inputs.at[i], bit))
            return format("inputs[%zu]", i);
    for (int tap = 0; tap < TAP_COUNT; tap++)
        if (same_bit(rig->tapped[tap], bit))
            return format("drive_level[%d]", tap);
    return NULL;
}

static const char *input_value(const harness *rig, const net *port)
{
    strings bits = {0};
    bool moves = false;

    for (int offset = net_width(port); offset-- > 0;) {
        const char *source = source_of(rig, (net_bit){port, offset});

        moves |= source != NULL;
        PUSH(bits, source ? source : "1'b0");
    }
    return !moves            ? "0"
           : bits.count == 1 ? bits.at[0]
                             : format("{%s}", joined(bits, ",\n        "));
}

static void append_drivers(buffer *to, const harness *rig, const char *strength)
{
    for (int tap = 0; tap < TAP_COUNT; tap++) {
        const net *port = rig->tapped[tap].of;

        if (!port || port->direction != NET_INOUT)
            continue;
        if (rig->open_drain_taps >> tap & 1)
            append_format(to, "    assign (weak0, weak1) %s = 1'b1;\n", tap_expression(rig, tap));
        if (rig->driven_taps >> tap & 1)
            append_format(to, "    assign %s %s = drive_enable[%d] ? drive_level[%d] : 1'bz;\n",
                          strength, tap_expression(rig, tap), tap, tap);
    }
}

/* The design's names are written escaped, so that none can be taken for a keyword or for code. */
void append_design_instance(buffer *to, const harness *rig, const char *strength)
{
    strings parameters = {0}, connections = {0};

    append_format(to, "    wire awake = inputs[%d];\n", AWAKE_INPUT);
    EACH (port, rig->dut->ports) {
        if (rig->dut->is_testbench)
            break;
        /* With any range but the port's own, Verilator 5.006 drops a driver without a word. */
        append_format(to, "    wire %s%s%s;\n",
                      is_scalar(port) ? "" : format("[%d:%d] ", port->left, port->right),
                      wire_name(rig, port),
                      port->direction == NET_INPUT ? format(" = %s", input_value(rig, port)) : "");
        PUSH(connections, format(".\\%s (%s)", port->name, wire_name(rig, port)));
    }
    EACH (each, rig->dut->parameters)
        PUSH(parameters, format(".\\%s (%s)", each->name, each->value));
    append_format(to, "    \\%s %s dut (\n        %s);\n", rig->dut->top,
                  parameters.count ? format("#(%s)", joined(parameters, ", ")) : "",
                  joined(connections, ",\n        "));
    append_drivers(to, rig, strength);
}
