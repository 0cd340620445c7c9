#include "route/cones.h"

#include "route/cell_verilog.h"

struct net_notes {
    size_t node, source_node; /* NO_NODE until it has one */
    bool is_being_traced;
};

struct tracer {
    const struct routed_design *design;
    const struct netlist *netlist;
    struct path_timer *timer;
    struct net_notes *nets;
    struct cones cones;
};

/* ---- Nodes ---- */

static struct cone_node unconnected_node(node_kind kind)
{
    struct cone_node node = {.kind = kind};

    for (int i = 0; i < GATE_INPUTS; i++)
        node.inputs[i].node = NO_NODE;
    return node;
}

static size_t add_node(struct tracer *tracer, struct cone_node node)
{
    PUSH(tracer->cones.nodes, node);
    return tracer->cones.nodes.count - 1;
}

static size_t add_source(struct tracer *tracer, struct cone_source source)
{
    struct cone_node node = unconnected_node(NODE_SOURCE);

    node.source = tracer->cones.sources.count;
    PUSH(tracer->cones.sources, source);
    return add_node(tracer, node);
}

static const char *line_in(const char *source)
{
    return source ? netlist_source_line(source) : NULL;
}

static struct racer racer_on(const struct tracer *tracer, size_t net)
{
    const struct netlist_net *named = &tracer->netlist->nets.at[net];
    const struct netlist_cell *cell = named->driver ? named->driver->cell : NULL;
    const char *declared = line_in(named->source);

    return (struct racer){named->name     ? named->name
                          : named->driver ? netlist_pin_name(named->driver)
                                          : "an open net",
                          cell && line_in(cell->source) ? line_in(cell->source) : declared};
}

/* The net as it is with no delays, and then as late as it can be. */
static size_t source_node_of(struct tracer *tracer, size_t net)
{
    const struct netlist_pin *driver = tracer->netlist->nets.at[net].driver;
    struct cone_source source = {
        .wire = net_wire(net), .racer = racer_on(tracer, net), .reset = NO_NODE};
    struct flip_flop flip_flop;
    struct gate gate;

    if (tracer->nets[net].source_node != NO_NODE)
        return tracer->nets[net].source_node;

    const bool is_gate = driver && is_gate_output(driver, &gate);
    const size_t index = tracer->cones.sources.count;

    source.delay = is_gate ? on_both_edges(arrival_of(tracer->timer, net))
                           : launch_delay(tracer->timer, driver);
    tracer->nets[net].source_node = add_source(tracer, source);
    if (!is_gate && driver && driver->cell && is_flip_flop(driver->cell, &flip_flop) &&
        flip_flop.is_reset_asynchronous && flip_flop.reset &&
        flip_flop.reset->net >= FIRST_SIGNAL_NET) {
        go_deeper(tracer->timer);

        const size_t reset = source_node_of(tracer, flip_flop.reset->net);
        /* nextpnr gives no delay for this path, so the clock's stands in. */
        const struct edge_delays path =
            path_delay(tracer->timer, flip_flop.reset, driver,
                       path_delay(tracer->timer, flip_flop.clock, driver, NO_DELAY));

        tracer->cones.sources.at[index].reset = reset;
        tracer->cones.sources.at[index].reset_delay =
            arrival_at(tracer->timer, flip_flop.reset) + slower(path);
        tracer->timer->depth--;
    }
    return tracer->nets[net].source_node;
}

/* A loop of gates holds a state, which only the run with no delays knows. So where a way comes
 * back to a net that it has passed, that net is a source. */
static size_t node_of(struct tracer *tracer, size_t net)
{
    struct net_notes *notes = &tracer->nets[net];
    const struct netlist_pin *driver = tracer->netlist->nets.at[net].driver;
    struct cone_node node = unconnected_node(NODE_GATE);
    struct gate gate = {.table = net == NET_ONE ? UINT16_MAX : 0};

    if (notes->node != NO_NODE)
        return notes->node;
    if (net >= FIRST_SIGNAL_NET &&
        (!driver || notes->is_being_traced || !is_gate_output(driver, &gate)))
        return source_node_of(tracer, net);
    go_deeper(tracer->timer);
    notes->is_being_traced = true;
    node.table = gate.table;
    for (int i = 0; i < GATE_INPUTS; i++)
        if (gate.inputs[i])
            node.inputs[i] = (struct cone_input){node_of(tracer, gate.inputs[i]->net),
                                                 gate_delay(tracer->timer, &gate, i, driver)};
    tracer->timer->depth--;
    return notes->node = add_node(tracer, node);
}

/* ---- Pads ---- */

static struct cone_input from_pad_register(struct tracer *tracer, const struct netlist_cell *pad,
                                           const struct netlist_pin *port, const char *wire)
{
    const struct netlist_pin *clock = connected_pin(pad, "OUTPUT_CLK");
    const struct cone_source source = {
        .wire = wire,
        .racer = {format("a register in the pad of %s", netlist_pin_name(port)),
                  line_in(pad->source)},
        .delay = on_both_edges(arrival_at(tracer->timer, clock)),
        .reset = NO_NODE};

    return (struct cone_input){add_source(tracer, source),
                               path_delay(tracer->timer, clock, connected_pin(pad, "PACKAGE_PIN"),
                                          tracer->design->pads->registered_output)};
}

static struct cone_input from_fabric(struct tracer *tracer, const struct netlist_cell *pad,
                                     const char *port, struct edge_delays usual)
{
    const struct netlist_pin *pin = connected_pin(pad, port);

    return (struct cone_input){
        node_of(tracer, cell_net(pad, port)),
        delay_sum(wire_delay(tracer->timer, pin),
                  path_delay(tracer->timer, pin, connected_pin(pad, "PACKAGE_PIN"), usual))};
}

static void add_pad(struct tracer *tracer, int probe, const struct netlist_pin *port)
{
    const struct netlist *netlist = tracer->netlist;
    const struct pad_delays *usual = tracer->design->pads;
    const struct netlist_cell *pad = pad_on(netlist, port);
    const struct pad_type type = pad ? pad_type_of(pad) : (struct pad_type){0};
    struct cone_node node = unconnected_node(NODE_PAD);

    node.probe = probe;
    if (is_bare_output(netlist, port)) {
        node.inputs[PAD_LEVEL] = (struct cone_input){node_of(tracer, port->net), usual->output};
    } else if (type.enable != PAD_NEVER_DRIVES) {
        node.inputs[PAD_LEVEL] =
            type.has_output_register
                ? from_pad_register(tracer, pad, port, pad_level_wire(netlist, pad))
                : from_fabric(tracer, pad, "D_OUT_0", usual->output);
    } else if (port->direction == CELL_INPUT) {
        node.inputs[PAD_LEVEL] = (struct cone_input){node_of(tracer, port->net), NO_DELAY};
    }
    if (type.enable == PAD_ENABLED)
        node.inputs[PAD_ENABLE] = from_fabric(tracer, pad, "OUTPUT_ENABLE", usual->enable);
    else if (type.enable == PAD_ENABLED_BY_REGISTER)
        node.inputs[PAD_ENABLE] =
            from_pad_register(tracer, pad, port, pad_enable_wire(netlist, pad));
    else if (node.inputs[PAD_LEVEL].node != NO_NODE)
        node.table = 1U << PAD_ENABLE;
    for (int i = PAD_LEVEL; i <= PAD_ENABLE; i++)
        node.inputs[i].delay = delay_sum(node.inputs[i].delay, wire_delay(tracer->timer, port));
    add_node(tracer, node);
}

struct cones cones_behind(const struct routed_design *design,
                          const struct netlist_pin *const ports[PROBE_COUNT])
{
    const size_t net_count = design->netlist->nets.count;
    struct tracer tracer = {.design = design,
                            .netlist = design->netlist,
                            .timer = path_timer_for(design),
                            .nets = pool_alloc(net_count * sizeof(struct net_notes))};

    for (size_t net = 0; net < net_count; net++)
        tracer.nets[net].node = tracer.nets[net].source_node = NO_NODE;
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (ports[probe])
            add_pad(&tracer, probe, ports[probe]);
    return tracer.cones;
}
