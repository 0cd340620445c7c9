#include "run/plan.h"

#include "base/refuse.h"
#include "base/units.h"
#include "run/probe.h"

/* Unless --time asks for more: a run to the cap would dump tens of gigabytes. */
enum { CLOCKS_TRACED = 10000000 };

static void tap_pins(plan *run, const wiring *wires)
{
    const lcd_port *port;

    for (size_t i = 0; (port = lcd_port_at(run->config.module, run->config.bus, i)); i++)
        for (int pin = (int)port->first; pin < (int)port->first + port->width; pin++) {
            const pin_wire *wire = &wires->pins[pin];

            if (wire->use != PIN_WIRED)
                continue;
            run->rig.tapped[pin] = (net_bit){wire->to, wire->offset};
            run->wired_pins |= port->direction == LCD_FROM_MODULE ? 0 : LCD_BIT(pin);
            run->inverted_pins |= wire->inverted ? LCD_BIT(pin) : 0;
            if (port->direction != LCD_TO_MODULE && wire->to->direction != NET_OUTPUT &&
                wire->to->direction != NET_INNER)
                run->rig.driven_taps |= LCD_BIT(pin);
            if (port->direction == LCD_OPEN_DRAIN)
                run->rig.open_drain_taps |= LCD_BIT(pin);
        }
}

static void refuse_driven_clocks(const plan *run)
{
    EACH (clock, run->rig.clocks)
        EACH (bit, run->rig.inputs)
            if (same_bit(clock->bit, *bit))
                refuse("%s is a clock, so it cannot be set as well", bit_name(*bit));
}

static void plan_pins(void *context)
{
    plan *run = context;
    const wiring wires = wire_up(run->asked, run->rig.dut->ports, run->rig.dut->top, &run->guessed);

    wiring_describe(&wires, &run->config);
    tap_pins(run, &wires);
}

static void plan_inputs(void *context)
{
    plan *run = context;
    const job *asked = run->asked;

    run->stimulus = bind_script(asked, &run->rig);
    choose_clocks(asked, &run->rig, &run->guessed);
    run->reset = choose_reset(asked, &run->rig);
    if (run->reset.bit.of)
        run->reset_place = harness_input(&run->rig, run->reset.bit);
    refuse_driven_clocks(run);
}

/* A design that cannot be driven cannot be probed, and keeps the plain refusal. */
static _Noreturn void refuse_with_proposal(plan *run, const char *refusal)
{
    const char *proposal = attempt(plan_inputs, run) ? NULL : propose_pins(run);

    refuse_again(proposal ? format("%s\n  %s", refusal, proposal) : refusal);
}

plan *plan_run(const job *asked, const engine *simulator, const char *scratch)
{
    plan *run = NEW(plan);

    *run =
        (plan){.asked = asked, .simulator = simulator, .scratch = scratch, .config = asked->config};
    run->rig.dut = simulator->read(asked, scratch, &run->guessed);
    harness_input(&run->rig, (net_bit){0});
    run->rig.memory = asked->compare_ram;
    check_pin_flags(asked, run->rig.dut->ports, run->rig.dut->top);

    const char *unwired = attempt(plan_pins, run);

    if (unwired)
        refuse_with_proposal(run, unwired);
    plan_inputs(run);
    run->config.clock_hz = run->rig.clocks.count ? run->rig.clocks.at[0].hz
                           : asked->clocks.count ? asked->clocks.at[0].hz
                                                 : 0;
    if (asked->trace_design && asked->waves != WAVES_NONE)
        run->rig.traced_for = asked->time
                                  ? asked->time
                                  : CLOCKS_TRACED * (LCD_S / later(run->config.clock_hz, 1000000));
    return run;
}
