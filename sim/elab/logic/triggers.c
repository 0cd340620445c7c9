#include "elab/logic/triggers.h"

#include <string.h>

#include "elab/logic/cones.h"

enum { MOST_TRIGGERS = 16 };

/* One edge that a clocked block waits for, and that gates make. */
struct gated_edge {
    const struct tree_node *node;
    gate_id active; /* rises at the edge; not resolved */
    bool is_asynchronous;
    bool is_effect_known;
    changes effect; /* of this edge alone */
    struct gated_edge *next;
};

struct edge_use {
    const struct gated_edge *edge;
    const struct variable *variable; /* NULL if the trigger stands for any register */
};

struct trigger_search {
    struct resolver *resolver;
    struct logic *logic;
    size_t most_gates;
    struct pin_logic *found;
    LIST(struct edge_use) uses; /* that have been dealt with */
};

/* ---- Gates that cannot pulse ---- */

/* Of the state in our models of vendors' cells, only an oscillator is written by no clocked block.
 */
static bool is_oscillator(const struct variable *variable)
{
    EACH (write, variable->writes)
        if (!write->process || !write->process->is_in_cell ||
            write->process->kind != PROCESS_INITIAL)
            return false;
    return variable->writes.count > 0;
}

/* A vendor's PLL or clock buffer gives one clean signal, however many oscillators and latches our
 * model makes it from. */
static bool has_rival_inputs(wires leaves)
{
    bool has_oscillator = false;
    int count = 0;

    EACH (leaf, leaves)
        if (is_oscillator((*leaf)->variable))
            has_oscillator = true;
        else
            count += !((*leaf)->process && (*leaf)->process->is_in_cell);
    return count + has_oscillator > 1;
}

/* Whether just one pattern of its inputs gives `level`, as in `a | b` for 0. Such a gate cannot
 * leave that level and come back to it in one race. */
static bool has_one_way_to(const struct circuit *circuit, gate_id gate, gate_id level,
                           struct gate_memo *seen)
{
    const struct mux mux = circuit->gates.at[gate];

    if (gate < FIRST_GATE)
        return gate == level;
    if (is_leaf(mux) || memo_has(seen, gate))
        return true;
    memo_put(seen, gate, gate);

    const gate_id other = level ^ 1;
    const bool needs_high = mux.low == other;

    return (needs_high || mux.high == other) &&
           has_one_way_to(circuit, mux.select, needs_high, seen) &&
           has_one_way_to(circuit, needs_high ? mux.high : mux.low, level, seen);
}

static bool may_pulse(const struct trigger_search *search, const struct gated_edge *edge)
{
    const gate_id gate = resolve(search->resolver, edge->active);
    const wires leaves = leaves_behind(search->logic, gate);
    struct gate_memo seen = {0};
    const bool is_safe =
        !has_rival_inputs(leaves) ||
        (edge->is_asynchronous && has_one_way_to(&search->logic->circuit, gate, GATE_0, &seen));

    pool_free(seen.entries);
    return !is_safe || doubt_about_leaves(leaves);
}

/* ---- The edges of a block ---- */

static gate_id active_level(struct logic *logic, const struct process *process,
                            const struct tree_node *event)
{
    const struct word word =
        event->first ? expression_value(logic, process->scope, event->first) : (struct word){0};
    const gate_id bit = word.width ? word.bits[0] : GATE_0;

    return same(event->direction, "neg") ? gate_not(&logic->circuit, bit) : bit;
}

static bool reads_variable(const struct tree_node *first, const char *name)
{
    for (const struct tree_node *node = first; node; node = node->next)
        if ((is_kind(node, "varref varxref") && same(node->name, name)) ||
            reads_variable(node->first, name))
            return true;
    return false;
}

/* A block with several edges tests each set and clear, and never its clock. */
static bool is_asynchronous(const struct tree_node *events, const struct tree_node *event)
{
    const struct tree_node *signal = event;

    while (signal->first)
        signal = signal->first;
    return events->first->next && reads_variable(events->next, signal->name);
}

static void find_effect(struct logic *logic, const struct process *process, struct gated_edge *edge)
{
    changes levels = {0};

    for (const struct tree_node *event = process->node->first->first; event; event = event->next) {
        const bool is_falling = same(event->direction, "neg");
        const gate_id active = active_level(logic, process, event);
        struct wire *wire = wire_of(logic, is_falling ? gate_not(&logic->circuit, active) : active);

        if (wire)
            PUSH(levels, (struct change){wire, (event == edge->node) != is_falling});
    }
    edge->is_effect_known = try_process(logic, process, levels, &edge->effect);
}

static const struct gated_edge *gated_edges(const struct trigger_search *search,
                                            struct process *process)
{
    const struct tree_node *events = process->node->first;

    if (process->are_edges_known || !is_kind(events, "sentree"))
        return process->gated_edges;
    process->are_edges_known = true;
    for (const struct tree_node *event = events->first; event; event = event->next) {
        struct gated_edge edge = {event, active_level(search->logic, process, event),
                                  is_asynchronous(events, event), .next = process->gated_edges};

        if (!may_pulse(search, &edge))
            continue;
        find_effect(search->logic, process, &edge);
        process->gated_edges = NEW(struct gated_edge);
        *process->gated_edges = edge;
    }
    return process->gated_edges;
}

/* ---- Triggers ---- */

static bool leaves_alone(const struct gated_edge *edge, const struct wire *wire)
{
    EACH (change, edge->effect)
        if (change->wire == wire)
            return false;
    return edge->is_effect_known;
}

/* If the edge gives the register a constant, then whether it already has that value. */
static gate_id has_forced_value(struct resolver *resolver, const struct gated_edge *edge,
                                const struct variable *variable)
{
    struct circuit *circuit = &resolver->logic->circuit;
    gate_id result =
        edge->is_effect_known && variable->width > 0 && variable->width <= WIDEST_OPERAND;

    EACH (change, edge->effect) {
        const gate_id leaf = change->wire->leaf;

        if (change->wire->variable != variable)
            continue;

        /* What a clock loads can be most of the design, and is seldom a constant. */
        const gate_id value =
            edge->is_asynchronous ? resolve(resolver, change->value) : change->value;

        if (value > GATE_1)
            return GATE_0;
        result = gate_and(circuit, result, value ? leaf : gate_not(circuit, leaf));
    }
    return result;
}

/* In a vendor's cell it goes by the instance. What GHDL made from a signal has that signal's name,
 * and an ending after two underscores. */
static const char *register_name(const struct variable *variable)
{
    const char *name = variable->name, *ending = strstr(name, "__");
    const struct scope *scope = variable->scope;

    if (scope->is_in_cell) {
        while (scope->parent->is_in_cell)
            scope = scope->parent;
        return copy_part(scope->name, strlen(scope->name) - strlen("."));
    }
    if (ending)
        return format("%s%.*s", scope->name, (int)(ending - name), name);
    return is_generated(variable) ? "a register" : format("%s%s", scope->name, name);
}

static void add_trigger(struct trigger_search *search, const struct gated_edge *edge,
                        const struct variable *variable, const struct variable *named)
{
    EACH (use, search->uses)
        if (use->edge == edge && (!use->variable || use->variable == variable))
            return;

    const gate_id harmless = has_forced_value(search->resolver, edge, variable);
    struct trigger trigger = {register_name(named), .cone.needs_high_pulse = edge->is_asynchronous};
    /* A load that compares the register with its new value ends by itself, and is meant to. */
    const struct cone_roots roots = {edge->active, "", harmless,
                                     edge->is_asynchronous && !harmless ? variable : NULL};

    if (harmless == GATE_1)
        return;
    PUSH(search->uses, (struct edge_use){edge, harmless || roots.settled ? variable : NULL});

    const char *doubt = search->found->triggers.count < MOST_TRIGGERS
                            ? cut_cone(search->resolver, roots, search->most_gates, &trigger.cone)
                            : "its logic reads too many registers";

    if (doubt) {
        search->found->trigger_doubt = doubt;
        return;
    }
    if (!trigger.cone.assignments.count)
        PUSH(trigger.cone.assignments,
             (struct located_signal){"", edge->node->file, edge->node->line});
    PUSH(search->found->triggers, trigger);
}

/* `bit` is the one that makes the pin, or NULL if any may. Messages call the register `named`. */
static void add_register(struct trigger_search *search, const struct variable *variable,
                         const struct wire *bit, const struct variable *named)
{
    const struct process *previous = NULL;

    EACH (write, variable->writes) {
        if (!write->process || write->process->kind != PROCESS_STATE || write->process == previous)
            continue;
        previous = write->process;
        for (const struct gated_edge *edge = gated_edges(search, write->process); edge;
             edge = edge->next)
            if (!bit || !leaves_alone(edge, bit))
                add_trigger(search, edge, variable, named);
    }
}

void find_triggers(struct resolver *resolver, const struct wire *output, size_t most_gates,
                   struct pin_logic *pin_logic)
{
    struct trigger_search search = {resolver, resolver->logic, most_gates, .found = pin_logic};
    const wires leaves = leaves_behind(search.logic, resolve(resolver, output->leaf));

    EACH (leaf, leaves) {
        const struct variable *variable = (*leaf)->variable;

        add_register(&search, variable, *leaf, variable);
        /* The output of a vendor's cell stands for the registers inside it. */
        EACH (write, variable->writes)
            if (write->process && write->process->is_in_cell &&
                write->process->kind == PROCESS_LOGIC)
                for (const struct reads *read = write->reads; read; read = read->rest)
                    add_register(&search, read->variable, NULL, variable);
    }
}
