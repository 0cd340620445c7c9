#include "run/plan_copy.h"

static struct net_bit bit_in(const struct design *design, struct net_bit bit)
{
    EACH (port, design->ports)
        if (bit.net && same(port->name, bit.net->name) && bit.offset < net_width(port))
            return (struct net_bit){port, bit.offset};
    return (struct net_bit){0};
}

struct plan *plan_for_design(const struct plan *plan, const struct design *design)
{
    struct plan *copy = NEW(struct plan);
    struct harness *harness = &copy->harness;

    *copy = *plan;
    copy->build = NULL;
    *harness = (struct harness){.design = design,
                                .pulled_up = plan->harness.pulled_up,
                                .driven_probes = plan->harness.driven_probes,
                                .open_drain_probes = plan->harness.open_drain_probes,
                                .has_handshake = plan->harness.has_handshake,
                                .snapshot_input = plan->harness.snapshot_input};
    EACH (clock, plan->harness.clocks)
        if (bit_in(design, clock->bit).net)
            PUSH(harness->clocks, (struct clock_input){bit_in(design, clock->bit), clock->hz});
    EACH (leg, plan->harness.negative_legs)
        PUSH(harness->negative_legs, (struct negative_leg){bit_in(design, leg->bit), leg->clock});
    EACH (strap, plan->harness.straps)
        PUSH(harness->straps, (struct strap){bit_in(design, strap->bit), strap->level});
    EACH (input, plan->harness.inputs)
        PUSH(harness->inputs, bit_in(design, *input));
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        harness->probed[probe] = bit_in(design, plan->harness.probed[probe]);
    return copy;
}
