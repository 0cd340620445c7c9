#include "elab/logic/outputs.h"

#include "elab/logic/cones.h"
#include "elab/logic/triggers.h"

enum {
    MOST_GATES = 1500000,
    MOST_LATCHES = 8,
    /* Each run reads the cones from the cache, and a bus seldom has a strobe in it. */
    GATES_FOR_A_PIN = 20000,
    GATES_FOR_A_BUS_BIT = 1500,
    GATES_FOR_ALL_BUSES = 30000,
    WIDEST_PORT = 1024
};

/* A walk back from the outputs, through logic bit by bit, and through registers whole. */
struct search {
    struct resolver *resolver;
    struct logic *logic;
    size_t number;
    struct gate_memo seen;
    gate_ids gates;
    LIST(struct variable *) variables; /* whose writes are to be followed */
    struct pin_logic found;            /* only its latches */
};

static void follow_writes_later(struct search *search, struct variable *variable)
{
    if (variable->write_search == search->number)
        return;
    variable->write_search = search->number;
    PUSH(search->variables, variable);
}

static void add_whole_variable(struct search *search, struct variable *variable)
{
    bool has_logic = false;

    if (variable->whole_search == search->number)
        return;
    variable->whole_search = search->number;
    EACH (write, variable->writes)
        has_logic |= is_combinational(write);
    for (int i = 0; has_logic && i < variable->width; i++)
        list_gates(&search->logic->circuit, wire_at(search->logic, variable, i)->leaf,
                   &search->seen, &search->gates);
    if (has_logic)
        define_variable(search->logic, variable);
    follow_writes_later(search, variable);
}

static void follow_writes(struct search *search, const struct variable *variable)
{
    if (!search->found.latch_doubt)
        search->found.latch_doubt = unreadable_code(variable);
    EACH (write, variable->writes)
        if (variable->width == 0 || variable->scope->is_in_routine || !is_combinational(write))
            for (const struct reads *read = write->reads; read; read = read->rest)
                add_whole_variable(search, read->variable);
}

/* A loop is placed at its first gate, and not at a wire or a port that it passes through. */
static const struct process *process_of_loop(const struct logic *logic, const struct wire *wire)
{
    while (!joins_wires(logic, wire)) {
        const struct mux mux = logic->circuit.gates.at[wire->definition];
        const struct mux source = is_leaf(mux) ? mux : logic->circuit.gates.at[mux.select];
        const struct wire *next = logic->wires.at[source.high];

        if (next->feeds_back)
            break;
        wire = next;
    }
    return wire->process;
}

/* For a wire that GHDL made up, the signal that takes its value. */
static const struct variable *named_variable(const struct search *search, const struct wire *wire)
{
    EACH (other, search->logic->wires)
        if (is_generated(wire->variable) && (*other)->resolved == wire->leaf &&
            !is_generated((*other)->variable) && (*other)->variable->scope == wire->variable->scope)
            return (*other)->variable;
    return wire->variable;
}

static void note_feedback(struct search *search, const struct wire *wire)
{
    struct pin_logic *found = &search->found;
    const struct process *process = process_of_loop(search->logic, wire);
    const struct variable *variable = named_variable(search, wire);
    const struct latch latch = {{format("%s%s", variable->scope->name, variable->name),
                                 process->node->file, process->node->line},
                                !same(process->node->kind, "always")};

    if (process->is_in_cell)
        return;
    if (wire->may_feed_back) {
        found->latch_doubt = format("the conditions at %s:%d are too hard to tell from complete",
                                    latch.signal.file, latch.signal.line);
        return;
    }
    EACH (known, found->latches)
        if (same(known->signal.name, latch.signal.name))
            return;
    PUSH(found->latches, latch);
}

static void follow_gate(struct search *search, gate_id gate)
{
    const struct mux mux = search->logic->circuit.gates.at[gate];

    if (!is_leaf(mux))
        return;

    const struct wire *wire = search->logic->wires.at[mux.high];

    if (resolve(search->resolver, gate) < FIRST_GATE)
        return;
    if ((wire->feeds_back || wire->may_feed_back) && search->found.latches.count < MOST_LATCHES)
        note_feedback(search, wire);
    if (wire->process)
        list_gates(&search->logic->circuit, wire->definition, &search->seen, &search->gates);
    else
        follow_writes_later(search, wire->variable);
}

static void find_latches(struct search *search, gate_ids outputs)
{
    size_t gates_done = 0, variables_done = 0;

    search->number++;
    search->gates.count = search->variables.count = 0;
    search->found = (struct pin_logic){0};
    memo_clear(&search->seen);
    EACH (output, outputs)
        list_gates(&search->logic->circuit, *output, &search->seen, &search->gates);
    while (gates_done < search->gates.count || variables_done < search->variables.count)
        if (gates_done < search->gates.count)
            follow_gate(search, search->gates.at[gates_done++]);
        else
            follow_writes(search, search->variables.at[variables_done++]);
}

/* NULL for an input, or a port that is too wide to be the display's. */
static struct variable *output_variable(const struct logic *logic, const struct port_facts *port)
{
    struct variable *variable = table_get(&logic->hierarchy.top->variables, port->net.name);

    if (port->net.direction == NET_INPUT || !variable || variable->width > WIDEST_PORT ||
        variable->width != net_width(&port->net))
        return NULL;
    return variable->drive ? variable->drive : variable;
}

/* Most designs have none at all, which one search from every output shows. */
static bool may_have_latches(struct search *search, const struct design_facts *facts)
{
    gate_ids outputs = {0};

    EACH (port, facts->ports) {
        struct variable *variable = output_variable(search->logic, port);

        for (int i = 0; variable && i < variable->width; i++)
            PUSH(outputs, wire_at(search->logic, variable, i)->leaf);
    }
    find_latches(search, outputs);
    return search->found.latches.count || search->found.latch_doubt;
}

static bool is_too_large(const struct search *search)
{
    const struct logic *logic = search->logic;

    return logic->hierarchy.steps_left < 0 || logic->circuit.is_full ||
           logic->hierarchy.tree->is_cut || search->resolver->is_too_deep;
}

/* Returns how many gates they have. */
static size_t cut_cones(struct resolver *resolver, const struct wire *output, size_t most_gates,
                        struct pin_logic *found)
{
    const struct cone_roots roots = {output->leaf, .name = output->variable->name};

    found->cone_doubt = cut_cone(resolver, roots, most_gates, &found->cone);
    if (!found->cone_doubt)
        find_triggers(resolver, output, most_gates, found);

    size_t count = found->cone.circuit.gates.count;

    EACH (trigger, found->triggers)
        count += trigger->cone.circuit.gates.count;
    return count;
}

static void find_logic(struct search *search, struct design_facts *facts, struct arena *keeper)
{
    static const char too_large[] = "the design's logic is too large";
    const bool needs_search = may_have_latches(search, facts);
    size_t bus_gates = 0;

    EACH (port, facts->ports) {
        struct variable *variable = output_variable(search->logic, port);
        const int width = port->net.direction == NET_INPUT ? 0 : net_width(&port->net);

        for (int i = 0; i < width && i < WIDEST_PORT; i++) {
            struct wire *wire = variable ? wire_at(search->logic, variable, i) : NULL;

            if (wire && needs_search && !is_too_large(search))
                find_latches(search, (gate_ids){&wire->leaf, 1});

            struct pin_logic found = search->found;
            const size_t most_gates = width == 1                        ? GATES_FOR_A_PIN
                                      : bus_gates < GATES_FOR_ALL_BUSES ? GATES_FOR_A_BUS_BIT
                                                                        : 0;
            const size_t gates = wire && !is_too_large(search)
                                     ? cut_cones(search->resolver, wire, most_gates, &found)
                                     : 0;

            if (!wire || is_too_large(search))
                found = (struct pin_logic){.cone_doubt = too_large, .latch_doubt = too_large};
            bus_gates += width > 1 ? gates : 0;

            struct arena *own = arena_enter(keeper);

            port->bits[i].logic = pin_logic_as_text(&found);
            arena_enter(own);
        }
    }
}

void find_output_logic(const struct syntax_tree *tree, struct tree_sources sources,
                       struct design_facts *facts)
{
    struct arena *own = arena_create(), *outer = arena_enter(own);
    struct logic logic = {.hierarchy = lay_out_hierarchy(tree, sources.top, sources.is_cell_file),
                          .folder = sources.folder,
                          .circuit = circuit_create(MOST_GATES)};
    struct search search = {.resolver = resolver_create(&logic), .logic = &logic};

    find_logic(&search, facts, outer);
    arena_enter(outer);
    arena_destroy(own);
}
