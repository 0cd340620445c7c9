#include "route/path_times.h"

#include "base/refuse.h"

/* Far more than any design that meets a clock has, and few enough for the stack. */
enum { MAX_DEPTH = 4000 };

/* For a net that no pad of those in question reaches. */
static const lcd_ps NOT_REACHED = -1;

struct net_times {
    bool is_being_timed, has_arrival, has_time_from_pads;
    lcd_ps arrival, from_pads;
};

struct path_timer *path_timer_for(const struct routed_design *design)
{
    struct path_timer *timer = NEW(struct path_timer);

    *timer = (struct path_timer){
        .design = design,
        .netlist = design->netlist,
        .nets = pool_alloc(design->netlist->nets.count * sizeof(struct net_times))};
    return timer;
}

struct edge_delays wire_delay(const struct path_timer *timer, const struct netlist_pin *sink)
{
    if (!timer->design->sdf || !sink)
        return NO_DELAY;

    const struct sdf_delay delay = sdf_wire_delay(timer->design->sdf, sink);

    return (struct edge_delays){delay.rise_ps, delay.fall_ps};
}

struct edge_delays path_delay(const struct path_timer *timer, const struct netlist_pin *from,
                              const struct netlist_pin *to, struct edge_delays otherwise)
{
    const struct sdf_delay *delay =
        timer->design->sdf && from && to ? sdf_path_delay(timer->design->sdf, from, to) : NULL;

    return delay ? (struct edge_delays){delay->rise_ps, delay->fall_ps} : otherwise;
}

/* The SDF gives a cell's delay by the edge of its output. Which edge that is follows from the
 * input's, unless it depends on the other inputs too; then the slower counts. */
struct edge_delays gate_delay(const struct path_timer *timer, const struct gate *gate, int input,
                              const struct netlist_pin *output)
{
    const struct edge_delays path = path_delay(timer, gate->inputs[input], output, NO_DELAY);
    bool follows = false, inverts = false;

    for (unsigned row = 0; row < 1U << GATE_INPUTS; row++) {
        const bool if_low = gate->table >> (row & ~(1U << input)) & 1;
        const bool if_high = gate->table >> (row | 1U << input) & 1;

        follows |= if_high && !if_low;
        inverts |= if_low && !if_high;
    }
    return delay_sum(wire_delay(timer, gate->inputs[input]),
                     !inverts  ? path
                     : follows ? on_both_edges(slower(path))
                               : (struct edge_delays){path.fall, path.rise});
}

void go_deeper(struct path_timer *timer)
{
    if (++timer->depth > MAX_DEPTH)
        refuse_at(
            timer->netlist->path,
            "a path to a pin goes through more than %d cells\n  put a register before the pin",
            MAX_DEPTH);
}

/* ---- When a net changes ---- */

lcd_ps arrival_at(struct path_timer *timer, const struct netlist_pin *sink)
{
    return sink ? arrival_of(timer, sink->net) + slower(wire_delay(timer, sink)) : 0;
}

/* A PLL's output is taken to be in phase with its reference. */
static lcd_ps arrival_from_clock_cell(struct path_timer *timer, const struct netlist_cell *cell)
{
    if (is_pad(cell))
        return slower(timer->design->pads->input);
    return same(cell->type, "ICESTORM_PLL") ? arrival_at(timer, connected_pin(cell, "REFERENCECLK"))
                                            : 0;
}

struct edge_delays launch_delay(struct path_timer *timer, const struct netlist_pin *output)
{
    if (!output || !output->cell || output->direction != CELL_OUTPUT)
        return NO_DELAY;

    const struct netlist_cell *cell = output->cell;
    const struct netlist_cell *fixed_source = fixed_source_of(timer->netlist, cell);
    const struct netlist_pin *clock = clock_of(output);

    if (clock)
        return delay_sum(on_both_edges(arrival_at(timer, clock)),
                         path_delay(timer, clock, output, NO_DELAY));
    if (is_pad(cell))
        return path_delay(timer, connected_pin(cell, "PACKAGE_PIN"), output,
                          timer->design->pads->input);
    return on_both_edges(arrival_from_clock_cell(timer, fixed_source ? fixed_source : cell));
}

static lcd_ps latest_input(struct path_timer *timer, const struct gate *gate,
                           const struct netlist_pin *output)
{
    lcd_ps latest = 0;

    for (int i = 0; i < GATE_INPUTS; i++)
        if (gate->inputs[i])
            latest = later(latest, arrival_of(timer, gate->inputs[i]->net) +
                                       slower(gate_delay(timer, gate, i, output)));
    return latest;
}

lcd_ps arrival_of(struct path_timer *timer, size_t net)
{
    struct net_times *notes = &timer->nets[net];
    const struct netlist_pin *driver = timer->netlist->nets.at[net].driver;
    struct gate gate;

    if (net < FIRST_SIGNAL_NET || !driver || notes->has_arrival || notes->is_being_timed)
        return notes->arrival;
    go_deeper(timer);
    notes->is_being_timed = true;
    notes->arrival = is_gate_output(driver, &gate) ? latest_input(timer, &gate, driver)
                                                   : slower(launch_delay(timer, driver));
    notes->has_arrival = true;
    timer->depth--;
    return notes->arrival;
}

/* ---- From the pins to the registers ---- */

static lcd_ps time_from_pads(struct path_timer *timer, size_t net);

static lcd_ps time_through_gate(struct path_timer *timer, const struct gate *gate,
                                const struct netlist_pin *output)
{
    lcd_ps latest = NOT_REACHED;

    for (int i = 0; i < GATE_INPUTS; i++) {
        const lcd_ps time =
            gate->inputs[i] ? time_from_pads(timer, gate->inputs[i]->net) : NOT_REACHED;

        if (time != NOT_REACHED)
            latest = later(latest, time + slower(gate_delay(timer, gate, i, output)));
    }
    return latest;
}

static lcd_ps time_from_pads(struct path_timer *timer, size_t net)
{
    struct net_times *times = &timer->nets[net];
    const struct netlist_pin *driver = timer->netlist->nets.at[net].driver;
    struct gate gate;

    if (times->has_time_from_pads)
        return times->from_pads;
    times->has_time_from_pads = true;
    times->from_pads = NOT_REACHED;
    if (net < FIRST_SIGNAL_NET || !driver || !driver->cell || clock_of(driver))
        return NOT_REACHED;
    go_deeper(timer);
    if (is_gate_output(driver, &gate))
        times->from_pads = time_through_gate(timer, &gate, driver);
    else if (is_pad(driver->cell) &&
             time_from_pads(timer, cell_net(driver->cell, "PACKAGE_PIN")) != NOT_REACHED)
        times->from_pads = slower(launch_delay(timer, driver));
    timer->depth--;
    return times->from_pads;
}

/* The SDF's set-up times are not kept. On an iCE40 a register's own delay is a little longer than
 * those, so that stands in: the data must come that much before the clock. */
static lcd_ps lag_of_register(struct path_timer *timer, const struct netlist_pin *output,
                              const struct netlist_pin *clock)
{
    const lcd_ps set_up = slower(path_delay(timer, clock, output, NO_DELAY));
    lcd_ps lag = 0;

    EACH (pin, output->cell->pins) {
        const bool is_data = is_pad(output->cell) ? pin->direction == CELL_INOUT
                                                  : pin->direction == CELL_INPUT && pin != clock;
        const lcd_ps time = is_data ? time_from_pads(timer, pin->net) : NOT_REACHED;

        if (time != NOT_REACHED)
            lag = later(lag, time + set_up - arrival_at(timer, clock) +
                                 slower(is_pad(output->cell) ? timer->design->pads->input
                                                             : wire_delay(timer, pin)));
    }
    return lag;
}

lcd_ps input_lag(const struct routed_design *design,
                 const struct netlist_pin *const ports[PROBE_COUNT], uint64_t probes)
{
    struct path_timer *timer = path_timer_for(design);
    lcd_ps lag = 0;

    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (probes >> probe & 1 && ports[probe] && ports[probe]->net >= FIRST_SIGNAL_NET)
            timer->nets[ports[probe]->net].has_time_from_pads = true;
    EACH (cell, design->netlist->cells)
        EACH (pin, cell->pins)
            if (pin->direction == CELL_OUTPUT && pin->net != NET_OPEN && clock_of(pin))
                lag = later(lag, lag_of_register(timer, pin, clock_of(pin)));
    return lag;
}
