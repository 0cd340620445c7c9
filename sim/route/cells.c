#include "route/cells.h"

#include <string.h>

enum { BUFFER_TABLE = 0xAAAA, MAJORITY_TABLE = 0xE8E8 };

const struct netlist_pin *connected_pin(const struct netlist_cell *cell, const char *port)
{
    const struct netlist_pin *pin = netlist_pin_of(cell->pins, port, 0);

    return pin && pin->net != NET_OPEN ? pin : NULL;
}

static uint16_t with_input_fixed(uint16_t table, int input, bool level)
{
    unsigned fixed = 0;

    for (unsigned row = 0; row < 1U << GATE_INPUTS; row++)
        fixed |= ((unsigned)table >> (level ? row | 1U << input : row & ~(1U << input)) & 1U)
                 << row;
    return (uint16_t)fixed;
}

/* Folds in the inputs that are constant. An open one reads as 0. */
static struct gate gate_on(const struct netlist_cell *cell, uint16_t table,
                           const char *const ports[GATE_INPUTS])
{
    struct gate gate = {.table = table};

    for (int i = 0; i < GATE_INPUTS; i++) {
        const size_t net = ports[i] ? cell_net(cell, ports[i]) : NET_OPEN;

        if (net < FIRST_SIGNAL_NET)
            gate.table = with_input_fixed(gate.table, i, net == NET_ONE);
    }
    for (int i = 0; i < GATE_INPUTS; i++)
        if (with_input_fixed(gate.table, i, false) != gate.table)
            gate.inputs[i] = connected_pin(cell, ports[i]);
    return gate;
}

struct gate look_up_table(const struct netlist_cell *cell)
{
    return gate_on(cell, (uint16_t)cell_number(cell, "LUT_INIT", 0),
                   (const char *const[GATE_INPUTS]){"I0", "I1", "I2", "I3"});
}

static struct gate packed_carry(const struct netlist_cell *cell)
{
    const uint16_t table =
        cell_number(cell, "CIN_CONST", 0)
            ? with_input_fixed(MAJORITY_TABLE, 2, cell_number(cell, "CIN_SET", 0))
            : MAJORITY_TABLE;

    return gate_on(cell, table, (const char *const[GATE_INPUTS]){"I1", "I2", "CIN"});
}

bool is_gate_output(const struct netlist_pin *output, struct gate *gate)
{
    const struct netlist_cell *cell = output->cell;

    if (!cell || output->direction != CELL_OUTPUT)
        return false;

    const bool is_packed = same(cell->type, "ICESTORM_LC");

    if (is_packed && same(output->port, "COUT"))
        *gate = packed_carry(cell);
    else if (same(cell->type, "SB_LUT4") ||
             (is_packed && (same(output->port, "LO") || !cell_number(cell, "DFF_ENABLE", 0))))
        *gate = look_up_table(cell);
    else if (same(cell->type, "SB_CARRY"))
        *gate = gate_on(cell, MAJORITY_TABLE, (const char *const[GATE_INPUTS]){"I0", "I1", "CI"});
    else if (same(cell->type, "SB_GB") && connected_pin(cell, "USER_SIGNAL_TO_GLOBAL_BUFFER"))
        *gate = gate_on(cell, BUFFER_TABLE,
                        (const char *const[GATE_INPUTS]){"USER_SIGNAL_TO_GLOBAL_BUFFER"});
    else
        return false;
    return true;
}

/* SB_DFF is followed by N for the falling edge, E for an enable, and then one of R, S, SR and SS.
 * The last two are synchronous. */
static struct flip_flop plain_flip_flop(const struct netlist_cell *cell)
{
    const char *letters = cell->type + strlen("SB_DFF");
    const bool sets = ends_with(letters, "S");

    return (struct flip_flop){.output = netlist_pin_of(cell->pins, "Q", 0),
                              .clock = netlist_pin_of(cell->pins, "C", 0),
                              .enable = connected_pin(cell, "E"),
                              .reset = connected_pin(cell, sets ? "S" : "R"),
                              .data = netlist_pin_of(cell->pins, "D", 0),
                              .is_on_fall = letters[0] == 'N',
                              .is_reset_asynchronous = strlen(letters + strspn(letters, "NE")) == 1,
                              .reset_level = sets};
}

bool is_flip_flop(const struct netlist_cell *cell, struct flip_flop *flip_flop)
{
    if (starts_with(cell->type, "SB_DFF"))
        *flip_flop = plain_flip_flop(cell);
    else if (same(cell->type, "ICESTORM_LC") && cell_number(cell, "DFF_ENABLE", 0))
        *flip_flop = (struct flip_flop){.output = netlist_pin_of(cell->pins, "O", 0),
                                        .clock = netlist_pin_of(cell->pins, "CLK", 0),
                                        .enable = connected_pin(cell, "CEN"),
                                        .reset = connected_pin(cell, "SR"),
                                        .is_on_fall = cell_number(cell, "NEG_CLK", 0),
                                        .is_reset_asynchronous = cell_number(cell, "ASYNC_SR", 0),
                                        .reset_level = cell_number(cell, "SET_NORESET", 0)};
    else
        return false;
    return flip_flop->output && flip_flop->clock;
}

const struct netlist_pin *clock_of(const struct netlist_pin *output)
{
    static const char *const clocks[] = {"CLK", "C", "RCLK", "RCLKN", "CLOCK", "INPUT_CLK"};
    const struct netlist_cell *cell = output->cell;

    if (!cell || (is_pad(cell) && !same(output->port, "D_IN_1") &&
                  !(same(output->port, "D_IN_0") && pad_type_of(cell).has_input_register)))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(clocks); i++)
        if (connected_pin(cell, clocks[i]))
            return connected_pin(cell, clocks[i]);
    return NULL;
}

bool is_pad(const struct netlist_cell *cell)
{
    return is_one_of(cell->type, "SB_IO SB_GB_IO");
}

struct pad_type pad_type_of(const struct netlist_cell *pad)
{
    const uint64_t bits = cell_number(pad, "PIN_TYPE", 0);
    const enum pad_enable enable = (enum pad_enable)(bits >> 4 & 3);

    return (struct pad_type){.enable = enable,
                             .has_output_register =
                                 enable != PAD_NEVER_DRIVES && (bits >> 2 & 3) != 2,
                             .has_input_register = !(bits & 1),
                             .has_input_latch = bits & 2,
                             .has_pull_up = cell_number(pad, "PULLUP", 0)};
}

const struct netlist_cell *pad_on(const struct netlist *netlist, const struct netlist_pin *port)
{
    EACH (cell, netlist->cells)
        if (port->net >= FIRST_SIGNAL_NET && is_pad(cell) &&
            cell_net(cell, "PACKAGE_PIN") == port->net)
            return cell;
    return NULL;
}

bool is_bare_output(const struct netlist *netlist, const struct netlist_pin *port)
{
    const struct netlist_pin *driver = netlist->nets.at[port->net].driver;

    if (port->direction == CELL_INPUT || port->net == NET_OPEN || pad_on(netlist, port))
        return false;
    return port->direction == CELL_OUTPUT || port->net < FIRST_SIGNAL_NET ||
           (driver && driver->cell);
}

/* The buffer is named "$gbuf_", the name that the user gave to the source, and an ending. */
const struct netlist_cell *fixed_source_of(const struct netlist *netlist,
                                           const struct netlist_cell *buffer)
{
    static const struct {
        const char *of_buffer, *of_source;
    } endings[] = {{"_pllout_a", "_PLL"},
                   {"_pllout_b", "_PLL"},
                   {"_hfosc", "_OSC"},
                   {"_lfosc", "_OSC"},
                   {"_io", ""}};

    if (!same(buffer->type, "SB_GB") || connected_pin(buffer, "USER_SIGNAL_TO_GLOBAL_BUFFER") ||
        !starts_with(buffer->name, "$gbuf_"))
        return NULL;

    const char *name = buffer->name + strlen("$gbuf_");

    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (ends_with(name, endings[i].of_buffer))
            return netlist_cell_named(
                netlist,
                format("%s%s", copy_part(name, strlen(name) - strlen(endings[i].of_buffer)),
                       endings[i].of_source));
    return NULL;
}

size_t pll_reference(const struct netlist *netlist, const struct netlist_cell *pll)
{
    const char *pad_bel = cell_attribute(pll, "BEL_PAD_INPUT");

    if (connected_pin(pll, "REFERENCECLK") || !pad_bel)
        return cell_net(pll, "REFERENCECLK");
    EACH (cell, netlist->cells) {
        const char *bel = is_pad(cell) ? cell_attribute(cell, "NEXTPNR_BEL") : NULL;

        if (bel && same(bel, pad_bel))
            return cell_net(cell, "PACKAGE_PIN");
    }
    return NET_OPEN;
}
