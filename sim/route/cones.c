#include "route/cones.h"

#include "base/refuse.h"
#include "base/units.h"
#include "route/cell_verilog.h"

/* Far more than any design that meets a clock has, and few enough for the stack. */
enum { MAX_DEPTH = 4000 };

struct net_notes {
    size_t node, source_node; /* NO_NODE until it has one */
    bool is_being_traced, is_being_timed, has_arrival;
    lcd_ps arrival;
};

struct tracer {
    const struct routed_design *design;
    const struct netlist *netlist;
    struct net_notes *nets;
    struct cones cones;
    int depth;
};

static const struct edge_delays NO_DELAY = {0, 0};

static struct edge_delays sum(struct edge_delays a, struct edge_delays b)
{
    return (struct edge_delays){a.rise + b.rise, a.fall + b.fall};
}

static struct edge_delays on_both_edges(lcd_ps delay)
{
    return (struct edge_delays){delay, delay};
}

static lcd_ps slower(struct edge_delays delay)
{
    return later(delay.rise, delay.fall);
}

static struct edge_delays wire_delay(const struct tracer *tracer, const struct netlist_pin *sink)
{
    if (!tracer->design->sdf || !sink)
        return NO_DELAY;

    const struct sdf_delay delay = sdf_wire_delay(tracer->design->sdf, sink);

    return (struct edge_delays){delay.rise_ps, delay.fall_ps};
}

static struct edge_delays path_delay(const struct tracer *tracer, const struct netlist_pin *from,
                                     const struct netlist_pin *to, struct edge_delays otherwise)
{
    const struct sdf_delay *delay =
        tracer->design->sdf && from && to ? sdf_path_delay(tracer->design->sdf, from, to) : NULL;

    return delay ? (struct edge_delays){delay->rise_ps, delay->fall_ps} : otherwise;
}

/* The SDF gives a cell's delay by the edge of its output. Which edge that is follows from the
 * input's, unless it depends on the other inputs too; then the slower counts. */
static struct edge_delays gate_delay(const struct tracer *tracer, const struct gate *gate,
                                     int input, const struct netlist_pin *output)
{
    const struct edge_delays path = path_delay(tracer, gate->inputs[input], output, NO_DELAY);
    bool follows = false, inverts = false;

    for (unsigned row = 0; row < 1U << GATE_INPUTS; row++) {
        const bool if_low = gate->table >> (row & ~(1U << input)) & 1;
        const bool if_high = gate->table >> (row | 1U << input) & 1;

        follows |= if_high && !if_low;
        inverts |= if_low && !if_high;
    }
    return sum(wire_delay(tracer, gate->inputs[input]),
               !inverts  ? path
               : follows ? on_both_edges(slower(path))
                         : (struct edge_delays){path.fall, path.rise});
}

static void go_deeper(struct tracer *tracer)
{
    if (++tracer->depth > MAX_DEPTH)
        refuse_at(
            tracer->netlist->path,
            "a path to a pin goes through more than %d cells\n  put a register before the pin",
            MAX_DEPTH);
}

/* ---- When a net changes ---- */

static lcd_ps arrival_of(struct tracer *tracer, size_t net);

static lcd_ps arrival_at(struct tracer *tracer, const struct netlist_pin *sink)
{
    return sink ? arrival_of(tracer, sink->net) + slower(wire_delay(tracer, sink)) : 0;
}

/* A PLL's output is taken to be in phase with its reference. */
static lcd_ps arrival_from_clock_cell(struct tracer *tracer, const struct netlist_cell *cell)
{
    if (is_pad(cell))
        return slower(tracer->design->pads->input);
    return same(cell->type, "ICESTORM_PLL")
               ? arrival_at(tracer, connected_pin(cell, "REFERENCECLK"))
               : 0;
}

/* For any output but a gate's. */
static struct edge_delays launch_delay(struct tracer *tracer, const struct netlist_pin *output)
{
    if (!output || !output->cell || output->direction != CELL_OUTPUT)
        return NO_DELAY;

    const struct netlist_cell *cell = output->cell;
    const struct netlist_cell *fixed_source = fixed_source_of(tracer->netlist, cell);
    const struct netlist_pin *clock = clock_of(output);

    if (clock)
        return sum(on_both_edges(arrival_at(tracer, clock)),
                   path_delay(tracer, clock, output, NO_DELAY));
    if (is_pad(cell))
        return path_delay(tracer, connected_pin(cell, "PACKAGE_PIN"), output,
                          tracer->design->pads->input);
    return on_both_edges(arrival_from_clock_cell(tracer, fixed_source ? fixed_source : cell));
}

static lcd_ps latest_input(struct tracer *tracer, const struct gate *gate,
                           const struct netlist_pin *output)
{
    lcd_ps latest = 0;

    for (int i = 0; i < GATE_INPUTS; i++)
        if (gate->inputs[i])
            latest = later(latest, arrival_of(tracer, gate->inputs[i]->net) +
                                       slower(gate_delay(tracer, gate, i, output)));
    return latest;
}

/* How much later than with no delays the net changes, by the longest way. A clock that a register
 * divides is late by all that lies before that register too. */
static lcd_ps arrival_of(struct tracer *tracer, size_t net)
{
    struct net_notes *notes = &tracer->nets[net];
    const struct netlist_pin *driver = tracer->netlist->nets.at[net].driver;
    struct gate gate;

    if (net < FIRST_SIGNAL_NET || !driver || notes->has_arrival || notes->is_being_timed)
        return notes->arrival;
    go_deeper(tracer);
    notes->is_being_timed = true;
    notes->arrival = is_gate_output(driver, &gate) ? latest_input(tracer, &gate, driver)
                                                   : slower(launch_delay(tracer, driver));
    notes->has_arrival = true;
    tracer->depth--;
    return notes->arrival;
}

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

    source.delay = is_gate ? on_both_edges(arrival_of(tracer, net)) : launch_delay(tracer, driver);
    tracer->nets[net].source_node = add_source(tracer, source);
    if (!is_gate && driver && driver->cell && is_flip_flop(driver->cell, &flip_flop) &&
        flip_flop.is_reset_asynchronous && flip_flop.reset &&
        flip_flop.reset->net >= FIRST_SIGNAL_NET) {
        go_deeper(tracer);

        const size_t reset = source_node_of(tracer, flip_flop.reset->net);
        /* nextpnr gives no delay for this path, so the clock's stands in. */
        const struct edge_delays path = path_delay(
            tracer, flip_flop.reset, driver, path_delay(tracer, flip_flop.clock, driver, NO_DELAY));

        tracer->cones.sources.at[index].reset = reset;
        tracer->cones.sources.at[index].reset_delay =
            arrival_at(tracer, flip_flop.reset) + slower(path);
        tracer->depth--;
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
    go_deeper(tracer);
    notes->is_being_traced = true;
    node.table = gate.table;
    for (int i = 0; i < GATE_INPUTS; i++)
        if (gate.inputs[i])
            node.inputs[i] = (struct cone_input){node_of(tracer, gate.inputs[i]->net),
                                                 gate_delay(tracer, &gate, i, driver)};
    tracer->depth--;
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
        .delay = on_both_edges(arrival_at(tracer, clock)),
        .reset = NO_NODE};

    return (struct cone_input){add_source(tracer, source),
                               path_delay(tracer, clock, connected_pin(pad, "PACKAGE_PIN"),
                                          tracer->design->pads->registered_output)};
}

static struct cone_input from_fabric(struct tracer *tracer, const struct netlist_cell *pad,
                                     const char *port, struct edge_delays usual)
{
    const struct netlist_pin *pin = connected_pin(pad, port);

    return (struct cone_input){
        node_of(tracer, cell_net(pad, port)),
        sum(wire_delay(tracer, pin),
            path_delay(tracer, pin, connected_pin(pad, "PACKAGE_PIN"), usual))};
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
        node.inputs[i].delay = sum(node.inputs[i].delay, wire_delay(tracer, port));
    add_node(tracer, node);
}

struct cones cones_behind(const struct routed_design *design,
                          const struct netlist_pin *const ports[PROBE_COUNT])
{
    const size_t net_count = design->netlist->nets.count;
    struct tracer tracer = {.design = design,
                            .netlist = design->netlist,
                            .nets = pool_alloc(net_count * sizeof(struct net_notes))};

    for (size_t net = 0; net < net_count; net++)
        tracer.nets[net].node = tracer.nets[net].source_node = NO_NODE;
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (ports[probe])
            add_pad(&tracer, probe, ports[probe]);
    return tracer.cones;
}
