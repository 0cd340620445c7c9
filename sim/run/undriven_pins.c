#include "run/undriven_pins.h"

#include "base/pins.h"
#include "engine/ghdl/translation.h"
#include "source/vhdl/undriven.h"

static struct undriven_net undriven_net_at(const struct plan *plan, int pin)
{
    const struct translation *translation = plan->job->translation;
    const struct design *design = plan->harness.design;
    const struct net_bit bit = plan->harness.probed[pin];
    const struct vhdl_design *vhdl = plan->engine == &ghdl_engine
                                         ? (const struct vhdl_design *)design
                                     : translation ? translation->top
                                                   : NULL;

    if (!(plan->wired_pins >> pin & 1) || design->is_testbench || bit.net->direction == NET_INPUT)
        return (struct undriven_net){0};
    return vhdl ? undriven_vhdl_signal(vhdl, bit) : undriven_verilog_net(design, bit);
}

/* Under --power-up random, Verilator would draw a level for an open input as for a register. */
static bool is_grounded(const struct job *job, undriven_kind kind)
{
    return kind == UNDRIVEN_NET ? job->project.grounding_tool != NULL
                                : kind == UNDRIVEN_INPUT && job->power_up != POWER_UP_X;
}

void find_undriven_pins(struct plan *plan)
{
    const struct pool_mark before = pool_here();

    plan->undriven_pins = plan->unassigned_pins = plan->grounded_pins = 0;
    for (int pin = 0; pin < pin_count(&plan->config); pin++) {
        const struct undriven_net found = undriven_net_at(plan, pin);

        if (found.net.text && found.kind == UNDRIVEN_NET)
            plan->undriven_pins |= LCD_BIT(pin);
        else if (found.net.text)
            plan->unassigned_pins |= LCD_BIT(pin);
        if (found.net.text && is_grounded(plan->job, found.kind))
            plan->grounded_pins |= LCD_BIT(pin);
    }
    pool_rewind(before);
}

lcd_pins with_undriven_pins(const struct plan *plan, lcd_pins shown)
{
    const lcd_pin_set grounded = plan->grounded_pins, undriven = plan->undriven_pins | grounded;

    return (lcd_pins){(shown.level & ~undriven) | (grounded & plan->inverted_pins),
                      (shown.driven & ~undriven) | grounded, shown.unknown & ~undriven};
}

/* "lcd_rw has no driver", with the net inside the design at which its wires end. */
static const char *reason_text(const struct plan *plan, lcd_pin_set pins)
{
    const struct undriven_net found = undriven_net_at(plan, lowest_pin(pins));
    const struct located_text net = found.net;
    const struct net *port = plan->harness.probed[lowest_pin(pins)].net;
    net_bits bits = {0};

    for (int pin = 0; pin < pin_count(&plan->config); pin++)
        if (pins >> pin & 1)
            PUSH(bits, plan->harness.probed[pin]);
    if (found.kind == UNDRIVEN_INPUT)
        return format("%s comes from the input %s of %s, declared at %s, which is left open",
                      bits_text(bits, false), net.text, found.module, net.location);
    if (found.kind == UNDRIVEN_REGISTER)
        return format("%s comes from the register %s, declared at %s, and nothing assigns %s",
                      bits_text(bits, false), net.text, net.location,
                      bits.count > 1 ? "those bits" : "that bit");
    if (same_ignoring_case(net.text, port->name))
        return format("%s has no driver; it is declared at %s", bits_text(bits, false),
                      net.location);
    return format("%s has no driver: nothing assigns %s%s, declared at %s", bits_text(bits, false),
                  (int)bits.count < net_width(port) ? "that part of " : "", net.text, net.location);
}

static const char *cure_text(const struct plan *plan, lcd_pin_set pins)
{
    const struct undriven_net found = undriven_net_at(plan, lowest_pin(pins));

    if (found.kind == UNDRIVEN_INPUT)
        return format("connect .%s where %s is instantiated", found.net.text, found.module);
    if (found.near_miss.text)
        return format("%s at %s is never declared; if it is meant to be %s, write that",
                      found.near_miss.text, found.near_miss.location, found.net.text);
    if (found.kind == UNDRIVEN_REGISTER)
        return format("assign %s, or give it an initial value", found.net.text);
    return format("assign %s, or connect it to the instance's output that should drive it",
                  found.net.text);
}

/* A whole half of the data lines may be open on purpose, and bus.width then has the better fix. */
static bool explain_finding(lcd_checker *checker, const lcd_port *port, lcd_pin_set pins,
                            const char *reason, const char *cure)
{
    if (lcd_explain_finding(checker, "bus.unknown", pins, reason, cure))
        return true;
    if (port->role != LCD_ROLE_DATA)
        return lcd_explain_finding(checker, "run.no_transfers", pins, reason, cure) ||
               lcd_explain_finding(checker, "video.no_frame", pins, reason, cure);
    return 2 * __builtin_popcountll(pins) < port->width &&
           lcd_explain_finding(checker, "bus.width", pins, reason, cure);
}

static void explain_port(const struct plan *plan, struct session *session, const lcd_port *port)
{
    const lcd_pin_set pins = plan->undriven_pins & port->pins;
    const char *tool = plan->job->project.grounding_tool;

    if (!pins)
        return;

    const char *reason = reason_text(plan, pins), *cure = cure_text(plan, pins);

    if (tool)
        PUSH(session->result.remarks,
             format("%s; it is taken as 0, as %s leaves it", reason, tool));
    else if (!explain_finding(session->checker, port, pins, reason, cure) &&
             result_has_failure(&session->result))
        result_add_hint(&session->result, format("%s; %s", reason, cure));
}

/* The engines give these a level, so they are no error by themselves. A steady 0 is surely the
 * cause of a finding only on a strobe or a clock. */
static void explain_unassigned_port(const struct plan *plan, struct session *session,
                                    const lcd_port *port)
{
    const lcd_pin_set pins = plan->unassigned_pins & port->pins;
    const bool is_low = plan->job->power_up == POWER_UP_ZERO || !(pins & ~plan->grounded_pins);

    if (!pins)
        return;

    const char *reason = reason_text(plan, pins), *cure = cure_text(plan, pins);

    if ((!is_low || port->role & (LCD_ROLE_STROBE | LCD_ROLE_CLOCK)) &&
        explain_finding(session->checker, port, pins, reason, cure))
        return;
    PUSH(session->result.remarks,
         format("%s; %s%s", reason, is_low ? "it is taken as 0. To settle it, " : "", cure));
}

void explain_undriven_pins(const struct trial_result *trial_result)
{
    const struct plan *plan = trial_result->trial.plan;

    EACH_PORT (port, &plan->config) {
        explain_port(plan, trial_result->session, port);
        explain_unassigned_port(plan, trial_result->session, port);
    }
}
