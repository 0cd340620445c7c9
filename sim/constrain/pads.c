#include "constrain/pads.h"

#include <ctype.h>
#include <string.h>

/* Names go between Tcl's braces, where only a brace or a backslash is special. get_ports then takes
 * them as a list of patterns, in which quotes, spaces and wildcards are too. */
static void need_nameable(struct net_bit bit)
{
    const char *name = bit_name(bit);
    bool is_plain = *name != '-' && !strpbrk(name, "{}\\\"*?");

    for (const char *at = name; *at; at++)
        is_plain &= isgraph((unsigned char)*at) != 0;
    if (bit.net->direction == NET_INNER)
        refuse("%s is not a port of the top, so it has no pad to constrain\n"
               "  wire the module to the ports of the FPGA's own top",
               name);
    if (!is_plain)
        refuse("a constraint cannot name the port '%s' safely\n"
               "  rename it, with letters, digits and underscores",
               name);
}

void need_nameable_ports(const struct plan *plan)
{
    const struct harness *harness = &plan->harness;

    if (harness->design->is_testbench)
        refuse("%s is a test bench, so it has no pads to constrain\n"
               "  name the FPGA's own top with --top",
               harness->design->top);
    for (lcd_pin_set rest = plan->wired_pins; rest; rest &= rest - 1)
        need_nameable(harness->probed[lowest_pin(rest)]);
    EACH (clock, harness->clocks)
        need_nameable(clock->bit);
}

static bool is_gate(const struct logic_cone *cone, gate_id id)
{
    return id >= FIRST_GATE && !is_leaf(cone->circuit.gates.at[id]);
}

/* `enable ? value : 'z`, which the pad's own buffer does. */
static bool is_tristate_buffer(const struct logic_cone *cone)
{
    if (!cone->operands.count || !is_gate(cone, cone->output))
        return false;

    const struct mux mux = cone->circuit.gates.at[cone->output];

    return (mux.high == GATE_Z || mux.low == GATE_Z) && !is_gate(cone, mux.select) &&
           !is_gate(cone, mux.high) && !is_gate(cone, mux.low);
}

/* A forwarded clock or reset has no register to put in the pad. */
static bool follows_input(const struct design *design, struct net_bit bit)
{
    const struct bit_facts *facts = facts_of_bit(design->facts, bit);

    if (!facts)
        return false;
    EACH (alias, facts->aliases)
        EACH (port, design->ports)
            if (port->direction == NET_INPUT && same(port->name, alias->name))
                return true;
    return false;
}

static void add_output(struct pads *pads, const struct design_check *check, int pin, bool moves)
{
    const struct harness *harness = &check->trial.plan->harness;
    const struct pin_logic *logic = &check->logic[pin];
    const char *name = design_pin(check, pin);
    const bool is_tristate = is_tristate_buffer(&logic->cone);

    add_unique(&pads->outputs, name);
    if (logic->cone_doubt || (logic->cone.operands.count && !is_tristate)) {
        add_unique(&pads->from_gates, name);
    } else if (moves && !follows_input(harness->design, harness->probed[pin])) {
        add_unique(&pads->registered, name);
        if (is_tristate)
            add_unique(&pads->tristate, name);
    }
}

struct pads sort_pads(const struct design_check *check, const struct delay_budget *budget)
{
    const struct plan *plan = check->trial.plan;
    struct pads pads = {0};

    for (lcd_pin_set rest = plan->wired_pins; rest; rest &= rest - 1) {
        const int pin = lowest_pin(rest);
        const lcd_direction direction = module_port(check, pin)->direction;
        const net_direction own_direction = plan->harness.probed[pin].net->direction;

        if (own_direction != NET_INPUT && direction != LCD_FROM_MODULE)
            add_output(&pads, check, pin, budget->moved & LCD_BIT(pin));
        if (own_direction == NET_OUTPUT || direction == LCD_TO_MODULE)
            continue;
        if (direction == LCD_TWO_WAY && budget->has_timed_reads)
            add_unique(&pads.timed_inputs, design_pin(check, pin));
        else if (direction != LCD_TWO_WAY || budget->has_reads)
            add_unique(&pads.untimed_inputs, design_pin(check, pin));
    }
    return pads;
}
