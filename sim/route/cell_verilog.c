#include "route/cell_verilog.h"

#include <inttypes.h>
#include <string.h>

#include "base/refuse.h"
#include "route/cells.h"

struct writer {
    struct buffer *to;
    const struct netlist *netlist;
    const struct netlist_cell *cell;
    const char *name; /* ours for the cell, which starts the names of its own wires */
};

const char *net_wire(size_t net)
{
    return net >= FIRST_SIGNAL_NET ? format("n%zu", net) : net == NET_ONE ? "1'b1" : "1'b0";
}

static const char *name_of(const struct netlist *netlist, const struct netlist_cell *cell)
{
    return format("cell%td", cell - netlist->cells.at);
}

const char *pad_level_wire(const struct netlist *netlist, const struct netlist_cell *pad)
{
    return format("%s_level", name_of(netlist, pad));
}

const char *pad_enable_wire(const struct netlist *netlist, const struct netlist_cell *pad)
{
    return format("%s_enable", name_of(netlist, pad));
}

static const char *input(const struct writer *writer, const char *port)
{
    return net_wire(cell_net(writer->cell, port));
}

/* A clock enable that is left open is high. */
static const char *enable_input(const struct writer *writer, const char *port)
{
    return connected_pin(writer->cell, port) ? input(writer, port) : "1'b1";
}

static void assign_output(const struct writer *writer, const char *port, const char *value)
{
    if (cell_net(writer->cell, port) >= FIRST_SIGNAL_NET)
        append_format(writer->to, "    assign %s = %s;\n", input(writer, port), value);
}

/* ---- Logic ---- */

/* The table of the first `count` inputs, split on the last of them. It uses only bitwise
 * operators, which compile to code with no branches. */
static const char *table_text(const struct gate *gate, unsigned table, int count)
{
    if (count == 0)
        return table ? "1'b1" : "1'b0";

    const unsigned rows = 1U << (count - 1), all = (1U << rows) - 1;
    const unsigned low = table & all, high = table >> rows;

    if (low == high)
        return table_text(gate, low, count - 1);

    const char *wire = net_wire(gate->inputs[count - 1]->net);
    const char *if_low = table_text(gate, low, count - 1);
    const char *if_high = table_text(gate, high, count - 1);

    if (low == 0)
        return high == all ? wire : format("(%s & %s)", wire, if_high);
    if (high == 0)
        return low == all ? format("(~%s)", wire) : format("(~%s & %s)", wire, if_low);
    if (high == all)
        return format("(%s | %s)", wire, if_low);
    if (low == all)
        return format("(~%s | %s)", wire, if_high);
    if ((low ^ high) == all)
        return format("(%s ^ %s)", wire, if_low);
    return format("(%s & %s | ~%s & %s)", wire, if_high, wire, if_low);
}

static const char *gate_text(struct gate gate)
{
    return table_text(&gate, gate.table, GATE_INPUTS);
}

static void write_flip_flop(const struct writer *writer, const struct flip_flop *flip_flop)
{
    const char *name = writer->name;
    const char *data =
        flip_flop->data ? net_wire(flip_flop->data->net) : gate_text(look_up_table(writer->cell));
    const char *enable =
        flip_flop->enable ? format("if (%s) ", net_wire(flip_flop->enable->net)) : "";
    const char *reset = flip_flop->reset ? net_wire(flip_flop->reset->net) : NULL;

    append_format(writer->to, "    reg %s = 1'b0;\n", name);
    assign_output(writer, flip_flop->output->port, name);
    if (flip_flop->clock->net < FIRST_SIGNAL_NET)
        append_format(writer->to, "    wire %s_clock = 1'b0;\n", name);
    append_format(writer->to, "    always @(%s %s", flip_flop->is_on_fall ? "negedge" : "posedge",
                  flip_flop->clock->net < FIRST_SIGNAL_NET ? format("%s_clock", name)
                                                           : net_wire(flip_flop->clock->net));
    if (reset && flip_flop->is_reset_asynchronous && flip_flop->reset->net >= FIRST_SIGNAL_NET)
        append_format(writer->to, " or posedge %s) if (%s) %s <= 1'b%d; else %s%s <= %s;\n", reset,
                      reset, name, flip_flop->reset_level, enable, name, data);
    else if (reset)
        append_format(writer->to, ") %s%s <= %s ? 1'b%d : %s;\n", enable, name, reset,
                      flip_flop->reset_level, data);
    else
        append_format(writer->to, ") %s%s <= %s;\n", enable, name, data);
}

static void write_logic(const struct writer *writer)
{
    struct flip_flop flip_flop;
    struct gate gate;

    EACH (pin, writer->cell->pins)
        if (is_gate_output(pin, &gate))
            assign_output(writer, pin->port, gate_text(gate));
    if (is_flip_flop(writer->cell, &flip_flop))
        write_flip_flop(writer, &flip_flop);
}

/* ---- Pads ----
 *
 * The two directions are kept apart, so that no net has two drivers. Each takes an SB_IO of its
 * own if it has a register or a latch. */

static void write_pad_output(const struct writer *writer, struct pad_type type)
{
    /* Of PIN_TYPE: the bits for the output's register, and the rest for a pad that always drives.
     */
    enum { OUTPUT_FIELD = 3 << 2, PLAIN_OTHERWISE = PAD_ALWAYS_DRIVES << 4 | 1 };
    const char *level = pad_level_wire(writer->netlist, writer->cell);
    const char *enable = pad_enable_wire(writer->netlist, writer->cell);
    const uint64_t on_fall = cell_number(writer->cell, "NEG_TRIGGER", 0) & 1;

    append_format(writer->to, "    wire %s;\n", level);
    if (type.has_output_register)
        append_format(writer->to,
                      "    SB_IO #(.PIN_TYPE(6'd%" PRIu64 "), .NEG_TRIGGER(1'b%" PRIu64 ")) %s_out "
                      "(.PACKAGE_PIN(%s), .CLOCK_ENABLE(%s), .OUTPUT_CLK(%s), .D_OUT_0(%s), "
                      ".D_OUT_1(%s));\n",
                      (cell_number(writer->cell, "PIN_TYPE", 0) & OUTPUT_FIELD) | PLAIN_OTHERWISE,
                      on_fall, writer->name, level, enable_input(writer, "CLOCK_ENABLE"),
                      input(writer, "OUTPUT_CLK"), input(writer, "D_OUT_0"),
                      input(writer, "D_OUT_1"));
    else
        append_format(writer->to, "    assign %s = %s;\n", level, input(writer, "D_OUT_0"));
    if (type.enable == PAD_ENABLED_BY_REGISTER)
        append_format(writer->to,
                      "    reg %s = 1'b0;\n    wire %s_clock = %s;\n"
                      "    always @(%s %s_clock) if (%s) %s <= %s;\n",
                      enable, writer->name, input(writer, "OUTPUT_CLK"),
                      on_fall ? "negedge" : "posedge", writer->name,
                      enable_input(writer, "CLOCK_ENABLE"), enable, input(writer, "OUTPUT_ENABLE"));
    else
        append_format(writer->to, "    wire %s = %s;\n", enable,
                      type.enable == PAD_ENABLED         ? input(writer, "OUTPUT_ENABLE")
                      : type.enable == PAD_ALWAYS_DRIVES ? "1'b1"
                                                         : "1'b0");
}

static void write_pad(const struct writer *writer)
{
    const struct netlist_cell *cell = writer->cell;
    const struct pad_type type = pad_type_of(cell);
    const char *line = input(writer, "PACKAGE_PIN"), *name = writer->name;

    write_pad_output(writer, type);
    assign_output(writer, "GLOBAL_BUFFER_OUTPUT", line);
    if (!connected_pin(cell, "D_IN_1") &&
        (!connected_pin(cell, "D_IN_0") || (!type.has_input_register && !type.has_input_latch))) {
        assign_output(writer, "D_IN_0", line);
        return;
    }
    append_format(writer->to, "    wire %s_line = %s;\n    wire %s_0, %s_1;\n", name, line, name,
                  name);
    append_format(writer->to,
                  "    SB_IO #(.PIN_TYPE(6'd%" PRIu64 "), .NEG_TRIGGER(1'b%" PRIu64 ")) %s_in "
                  "(.PACKAGE_PIN(%s_line), .CLOCK_ENABLE(%s), .INPUT_CLK(%s), "
                  ".LATCH_INPUT_VALUE(%s), .D_IN_0(%s_0), .D_IN_1(%s_1));\n",
                  cell_number(cell, "PIN_TYPE", 0) & 3, cell_number(cell, "NEG_TRIGGER", 0) & 1,
                  name, name, enable_input(writer, "CLOCK_ENABLE"), input(writer, "INPUT_CLK"),
                  input(writer, "LATCH_INPUT_VALUE"), name, name);
    assign_output(writer, "D_IN_0", format("%s_0", name));
    assign_output(writer, "D_IN_1", format("%s_1", name));
}

/* ---- Memories ---- */

/* nextpnr gives each bit of a wide port a name of its own, as in RADDR_3. */
static size_t bus_net(const struct writer *writer, const char *port, int bit)
{
    const struct netlist_pin *pin = netlist_pin_of(writer->cell->pins, port, bit);

    return pin ? pin->net : cell_net(writer->cell, format("%s_%d", port, bit));
}

static const char *bus_input(const struct writer *writer, const char *port, int width)
{
    strings bits = {0};

    for (int bit = width; bit-- > 0;)
        PUSH(bits, net_wire(bus_net(writer, port, bit)));
    return format("{%s}", joined(bits, ", "));
}

static void assign_word(const struct writer *writer, const char *port)
{
    for (int bit = 0; bit < 16; bit++)
        if (bus_net(writer, port, bit) >= FIRST_SIGNAL_NET)
            append_format(writer->to, "    assign %s = %s_word[%d];\n",
                          net_wire(bus_net(writer, port, bit)), writer->name, bit);
}

static const char *ram_clock(const struct writer *writer, char side)
{
    const char *inverted = format("%cCLKN", side);

    if (connected_pin(writer->cell, inverted))
        return format("!%s", input(writer, inverted));
    return format("%s%s", cell_number(writer->cell, format("NEG_CLK_%c", side), 0) ? "!" : "",
                  input(writer, format("%cCLK", side)));
}

static void write_block_ram(const struct writer *writer)
{
    append_format(writer->to,
                  "    wire [15:0] %s_word;\n"
                  "    SB_RAM40_4K #(.READ_MODE(%" PRIu64 "), .WRITE_MODE(%" PRIu64 ")",
                  writer->name, cell_number(writer->cell, "READ_MODE", 0) & 3,
                  cell_number(writer->cell, "WRITE_MODE", 0) & 3);
    for (unsigned row = 0; row < 16; row++) {
        const struct netlist_parameter *contents =
            cell_parameter(writer->cell, format("INIT_%X", row));

        if (!contents || contents->is_text || !strchr(contents->value, '1'))
            continue;
        append_format(writer->to, ",\n        .INIT_%X(256'b", row);
        for (const char *digit = strchr(contents->value, '1'); *digit; digit++)
            append(writer->to, *digit == '1' ? "1" : "0");
        append(writer->to, ")");
    }
    append_format(writer->to,
                  ") %s (.RDATA(%s_word),\n        .RCLK(%s), .RCLKE(%s), .RE(%s), .RADDR(%s),\n"
                  "        .WCLK(%s), .WCLKE(%s), .WE(%s), .WADDR(%s),\n"
                  "        .MASK(%s),\n        .WDATA(%s));\n",
                  writer->name, writer->name, ram_clock(writer, 'R'), enable_input(writer, "RCLKE"),
                  input(writer, "RE"), bus_input(writer, "RADDR", 11), ram_clock(writer, 'W'),
                  enable_input(writer, "WCLKE"), input(writer, "WE"),
                  bus_input(writer, "WADDR", 11), bus_input(writer, "MASK", 16),
                  bus_input(writer, "WDATA", 16));
    assign_word(writer, "RDATA");
}

static void write_single_port_ram(const struct writer *writer)
{
    static const char *const controls[] = {"WREN",    "CHIPSELECT", "CLOCK",
                                           "STANDBY", "SLEEP",      "POWEROFF"};

    append_format(writer->to,
                  "    wire [15:0] %s_word;\n    SB_SPRAM256KA %s (.DATAOUT(%s_word),\n"
                  "        .ADDRESS(%s),\n        .DATAIN(%s),\n        .MASKWREN(%s)",
                  writer->name, writer->name, writer->name, bus_input(writer, "ADDRESS", 14),
                  bus_input(writer, "DATAIN", 16), bus_input(writer, "MASKWREN", 4));
    for (size_t i = 0; i < COUNT_OF(controls); i++)
        append_format(writer->to, ", .%s(%s)", controls[i], input(writer, controls[i]));
    append(writer->to, ");\n");
    assign_word(writer, "DATAOUT");
}

/* ---- Clocks ----
 *
 * Each of these cells has the wire NAME_a, and a PLL has NAME_b too, for a global buffer. */

static void write_pll(const struct writer *writer)
{
    /* By the bits of the device's configuration, which are what nextpnr keeps. */
    static const char *const paths[] = {"DELAY", "SIMPLE", "PHASE_AND_DELAY", "EXTERNAL"};
    static const char *const outputs[] = {"GENCLK", "GENCLK_HALF", "SHIFTREG_90deg",
                                          "SHIFTREG_0deg"};
    enum { PASSES_REFERENCE_TO_A = 4 };
    const struct netlist_cell *cell = writer->cell;
    const uint64_t path = cell_number(cell, "FEEDBACK_PATH", 1);
    const char *name = writer->name, *reference = net_wire(pll_reference(writer->netlist, cell));

    if (path >= 3)
        refuse_at(writer->netlist->path,
                  "the PLL %s has external feedback, and the netlist does not tell its rate\n"
                  "  use another FEEDBACK_PATH for the routed run",
                  cell->name);
    append_format(writer->to, "    wire %s_made, %s_b, %s_lock;\n    wire %s_a = %s;\n", name, name,
                  name, name,
                  cell_number(cell, "PLLTYPE", 0) == PASSES_REFERENCE_TO_A
                      ? reference
                      : format("%s_made", name));
    append_format(writer->to,
                  "    SB_PLL40_2F_CORE #(.FEEDBACK_PATH(\"%s\"), .DIVR(%" PRIu64
                  "), .DIVF(%" PRIu64 "), .DIVQ(%" PRIu64 "), .SHIFTREG_DIV_MODE(%" PRIu64 "),\n"
                  "        .PLLOUT_SELECT_PORTA(\"%s\"), .PLLOUT_SELECT_PORTB(\"%s\")) %s (\n"
                  "        .REFERENCECLK(%s), .RESETB(%s), .BYPASS(%s), .LOCK(%s_lock),\n"
                  "        .PLLOUTCOREA(%s_made), .PLLOUTCOREB(%s_b));\n",
                  paths[path], cell_number(cell, "DIVR", 0) & 15,
                  cell_number(cell, "DIVF", 0) & 127, cell_number(cell, "DIVQ", 0) & 7,
                  cell_number(cell, "SHIFTREG_DIV_MODE", cell_number(cell, "SHIFTREG_DIVMODE", 0)) &
                      3,
                  outputs[cell_number(cell, "PLLOUT_SELECT_A", 0) & 3],
                  outputs[cell_number(cell, "PLLOUT_SELECT_B", 0) & 3], name, reference,
                  input(writer, "RESETB"), input(writer, "BYPASS"), name, name, name);
    assign_output(writer, "LOCK", format("%s_lock", name));
    assign_output(writer, "PLLOUT_A", format("%s_a", name));
    assign_output(writer, "PLLOUT_A_GLOBAL", format("%s_a", name));
    assign_output(writer, "PLLOUT_B", format("%s_b", name));
    assign_output(writer, "PLLOUT_B_GLOBAL", format("%s_b", name));
}

/* The divider is a number, or text such as "0b10". */
static uint64_t oscillator_divider(const struct netlist_cell *cell)
{
    const struct netlist_parameter *divider = cell_parameter(cell, "CLKHF_DIV");

    if (divider && divider->is_text && strlen(divider->value) >= 4)
        return 2U * (divider->value[2] == '1') + (divider->value[3] == '1');
    return cell_number(cell, "CLKHF_DIV", 0) & 3;
}

static void write_oscillator(const struct writer *writer)
{
    const bool is_fast = ends_with(writer->cell->type, "HFOSC");
    const char *clock = is_fast ? "CLKHF" : "CLKLF", *name = writer->name;

    append_format(writer->to, "    wire %s_a;\n    %s %s (.%sPU(%s), .%sEN(%s), .%s(%s_a));\n",
                  name,
                  is_fast ? format("SB_HFOSC #(.CLKHF_DIV(\"0b%d%d\"))",
                                   (int)(oscillator_divider(writer->cell) >> 1),
                                   (int)(oscillator_divider(writer->cell) & 1))
                          : "SB_LFOSC",
                  name, clock, input(writer, format("%sPU", clock)), clock,
                  input(writer, format("%sEN", clock)), clock, name);
    assign_output(writer, clock, format("%s_a", name));
    assign_output(writer, format("%s_FABRIC", clock), format("%s_a", name));
}

static void write_fixed_buffer(const struct writer *writer)
{
    const struct netlist_cell *source = fixed_source_of(writer->netlist, writer->cell);

    if (!source ||
        !is_one_of(source->type, "SB_IO SB_GB_IO ICESTORM_PLL ICESTORM_HFOSC ICESTORM_LFOSC"))
        refuse_at(writer->netlist->path,
                  "nothing feeds the global buffer %s\n  give the netlist as nextpnr wrote it",
                  writer->cell->name);
    assign_output(writer, "GLOBAL_BUFFER_OUTPUT",
                  is_pad(source) ? net_wire(cell_net(source, "PACKAGE_PIN"))
                                 : format("%s_%c", name_of(writer->netlist, source),
                                          ends_with(writer->cell->name, "_b") ? 'b' : 'a'));
}

/* ---- The whole ---- */

static bool is_fixed_buffer(const struct netlist_cell *cell)
{
    return same(cell->type, "SB_GB") && !connected_pin(cell, "USER_SIGNAL_TO_GLOBAL_BUFFER");
}

static bool has_used_output(const struct netlist_cell *cell)
{
    EACH (pin, cell->pins)
        if (pin->direction != CELL_INPUT && pin->net >= FIRST_SIGNAL_NET)
            return true;
    return false;
}

static void write_cell(const struct writer *writer)
{
    const char *type = writer->cell->type;

    if (is_one_of(type, "ICESTORM_LC SB_LUT4 SB_CARRY SB_GB") || starts_with(type, "SB_DFF"))
        write_logic(writer);
    else if (is_pad(writer->cell))
        write_pad(writer);
    else if (same(type, "ICESTORM_RAM") || starts_with(type, "SB_RAM40_4K"))
        write_block_ram(writer);
    else if (is_one_of(type, "ICESTORM_SPRAM SB_SPRAM256KA"))
        write_single_port_ram(writer);
    else if (same(type, "ICESTORM_PLL"))
        write_pll(writer);
    else if (is_one_of(type, "ICESTORM_HFOSC ICESTORM_LFOSC SB_HFOSC SB_LFOSC"))
        write_oscillator(writer);
    /* The LED driver has pins of its own, on which no display can be. */
    else if (has_used_output(writer->cell) &&
             !is_one_of(type, "SB_RGBA_DRV SB_RGB_DRV SB_LED_DRV_CUR"))
        refuse_at(writer->netlist->path,
                  "the cell %s is a %s, which cannot be run with delays\n"
                  "  those that can are an iCE40's logic, pads, RAMs, PLLs and oscillators",
                  writer->cell->name, type);
}

void append_cells(struct buffer *to, const struct netlist *netlist)
{
    for (size_t net = FIRST_SIGNAL_NET; net < netlist->nets.count; net++)
        append_format(to, "    wire %s%s;\n", net_wire(net),
                      netlist->nets.at[net].driver ? "" : " = 1'b0");
    EACH (cell, netlist->cells)
        write_cell(&(struct writer){to, netlist, cell, name_of(netlist, cell)});
    /* These come last, since they name other cells' wires. */
    EACH (cell, netlist->cells)
        if (is_fixed_buffer(cell))
            write_fixed_buffer(&(struct writer){to, netlist, cell, name_of(netlist, cell)});
}
