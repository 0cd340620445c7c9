#include "elab/logic/cones.h"

#include <stdlib.h>
#include <string.h>

/* A counter reads better whole, so an operand takes in this many unused bits at its low end. */
enum { SPARE_LOW_BITS = 3, MOST_ASSIGNMENTS = 4 };

/* Where an operand lies in its variable. */
struct span {
    struct variable *variable;
    int first, end;
};

struct cutter {
    struct resolver *resolver;
    struct logic *logic;
    struct logic_cone *cone;
    LIST(struct span) spans; /* one for each operand */
    struct gate_memo *seen;
};

bool is_generated(const struct variable *variable)
{
    const char *name = variable->name, *rest = *name == 'n' ? name + 1 : "";
    const size_t digits = strspn(rest, "0123456789");

    return !variable->node || strstr(name, "__") ||
           (digits > 0 && is_one_of(rest + digits, "_o _q _data"));
}

bool joins_wires(const struct logic *logic, const struct wire *wire)
{
    const struct mux mux = logic->circuit.gates.at[wire->definition];

    return wire->process && !is_leaf(mux) &&
           !(is_leaf(logic->circuit.gates.at[mux.select]) && mux.high < FIRST_GATE &&
             mux.low < FIRST_GATE);
}

struct wire *wire_of(const struct logic *logic, gate_id gate)
{
    const struct mux mux = logic->circuit.gates.at[gate];

    return is_leaf(mux) ? logic->wires.at[mux.high] : NULL;
}

static wires leaves_among(const struct logic *logic, gate_ids gates)
{
    wires leaves = {0};

    EACH (gate, gates)
        if (wire_of(logic, *gate))
            PUSH(leaves, wire_of(logic, *gate));
    return leaves;
}

wires leaves_behind(const struct logic *logic, gate_id gate)
{
    struct gate_memo seen = {0};
    gate_ids gates = {0};

    list_gates(&logic->circuit, gate, &seen, &gates);

    const wires leaves = leaves_among(logic, gates);

    pool_free(seen.entries);
    pool_free(gates.at);
    return leaves;
}

static int compare_gates(const void *a, const void *b)
{
    return (*(const gate_id *)a > *(const gate_id *)b) -
           (*(const gate_id *)a < *(const gate_id *)b);
}

/* ---- Operands ---- */

/* Of one word of an array, or of the whole of any other variable. */
static int word_width(const struct logic *logic, const struct variable *variable)
{
    const struct syntax_tree *tree = logic->hierarchy.tree;
    const struct tree_node *node = variable->node;

    while (is_kind(base_type(tree, node), "unpackarraydtype"))
        node = base_type(tree, node);
    return width_of(tree, node);
}

static struct span *span_holding(const struct cutter *cutter, const struct wire *wire)
{
    EACH (span, cutter->spans)
        if (span->variable == wire->variable && span->first <= wire->offset &&
            wire->offset < span->end)
            return span;
    return NULL;
}

static bool is_used(const struct cutter *cutter, const struct variable *variable, int offset)
{
    return variable->wires[offset].variable && memo_has(cutter->seen, variable->wires[offset].leaf);
}

static struct span span_around(const struct cutter *cutter, const struct wire *wire)
{
    const int width = word_width(cutter->logic, wire->variable);
    const int start = wire->offset - wire->offset % width % WIDEST_OPERAND;
    const int word_end = (wire->offset / width + 1) * width;
    const int limit = start + WIDEST_OPERAND < word_end ? start + WIDEST_OPERAND : word_end;
    struct span span = {wire->variable, wire->offset, wire->offset + 1};
    int used_below = 0;

    while (span.first > start && is_used(cutter, span.variable, span.first - 1))
        span.first--;
    while (span.end < limit && is_used(cutter, span.variable, span.end))
        span.end++;
    for (int offset = start; offset < span.first; offset++)
        used_below += is_used(cutter, span.variable, offset);
    if (span.end == word_end && !used_below && span.first - start <= SPARE_LOW_BITS &&
        span.end - span.first > span.first - start)
        span.first = start;
    return span;
}

/* Such as "[3]", for the word of an array in which the bit lies; otherwise "". */
static const char *word_indices(const struct logic *logic, const struct tree_node *node, int offset)
{
    const struct syntax_tree *tree = logic->hierarchy.tree;
    const struct tree_node *type = base_type(tree, node);

    if (!is_kind(type, "unpackarraydtype"))
        return "";

    const int stride = flat_width(tree, node) / (int)range_length(type->first);
    const int left = constant_number(type->first->first),
              right = constant_number(type->first->last);

    return format("[%d]%s", (left < right ? left : right) + offset / stride,
                  word_indices(logic, type, offset % stride));
}

static const char *range_text(const struct logic *logic, const struct variable *variable,
                              const struct operand *operand)
{
    const struct tree_node *type = base_type(logic->hierarchy.tree, variable->node);
    const struct net net = {.left = type && type->has_range ? type->left : operand->whole_width - 1,
                            .right = type && type->has_range ? type->right : 0};
    const int low = net_index(&net, operand->offset);

    if (operand->width == operand->whole_width)
        return "";
    return operand->width == 1
               ? format("[%d]", low)
               : format("[%d:%d]", net_index(&net, operand->offset + operand->width - 1), low);
}

static struct operand operand_for(const struct logic *logic, struct span span)
{
    const struct variable *variable = span.variable;
    const char *indices = word_indices(logic, variable->node, span.first);
    const int width = word_width(logic, variable);
    struct operand operand = {
        .name = format("%s%s%s", variable->scope->name, variable->name, indices),
        .path = format("%s\\%s %s", variable->scope->path, variable->name, indices),
        .whole_width = width,
        .offset = span.first % width,
        .width = span.end - span.first,
        .is_port =
            variable->scope == logic->hierarchy.top && same(variable->node->direction, "input")};

    operand.range = range_text(logic, variable, &operand);
    return operand;
}

/* ---- What clocks an operand ---- */

static void list_edges(struct cutter *cutter, const struct variable *variable, gate_ids *found)
{
    EACH (write, variable->writes) {
        const struct process *process = write->process;
        const struct tree_node *events = process ? process->node->first : NULL;

        if (!process || process->kind != PROCESS_STATE || !is_kind(events, "sentree"))
            continue;
        for (const struct tree_node *event = events->first; event; event = event->next) {
            const struct word edge =
                event->first ? expression_value(cutter->logic, process->scope, event->first)
                             : (struct word){0};

            if (edge.width)
                list_gates(&cutter->logic->circuit, resolve(cutter->resolver, edge.bits[0]),
                           cutter->seen, found);
        }
        /* The other writes of a long block would only repeat this. */
        return;
    }
}

/* Adds what makes the wire move: a latch's inputs, or a register's clock and reset. */
static void list_causes(struct cutter *cutter, const struct wire *wire, gate_ids *found)
{
    if (wire->process)
        list_gates(&cutter->logic->circuit, resolve(cutter->resolver, wire->definition),
                   cutter->seen, found);
    list_edges(cutter, wire->variable, found);
    EACH (write, wire->variable->writes)
        if (write->process && write->process->is_in_cell && write->process->kind == PROCESS_LOGIC)
            for (const struct reads *read = write->reads; read; read = read->rest)
                list_edges(cutter, read->variable, found);
}

static uint64_t causes_of(struct cutter *cutter, const struct span *span)
{
    gate_ids found = {0};
    uint64_t causes = 0;

    memo_clear(cutter->seen);
    list_causes(cutter, wire_at(cutter->logic, span->variable, span->end - 1), &found);
    for (size_t i = 0; i < found.count; i++) {
        const struct wire *wire = wire_of(cutter->logic, found.at[i]);
        const struct span *cause = wire ? span_holding(cutter, wire) : NULL;

        if (cause && cause != span)
            causes |= UINT64_C(1) << (cause - cutter->spans.at);
        if (wire)
            list_causes(cutter, wire, &found);
    }
    return causes;
}

/* ---- The lines of the logic ---- */

static void add_assignment(struct logic_cone *cone, const char *name, const struct tree_node *node)
{
    EACH (known, cone->assignments)
        if (known->line == node->line && same(known->file, node->file))
            return;
    if (cone->assignments.count < MOST_ASSIGNMENTS)
        PUSH(cone->assignments, (struct located_signal){name, node->file, node->line});
}

/* A pin's default of 0 says less than the assignments that raise it, so it comes last. */
static void add_assignments(struct logic_cone *cone, const char *name, const struct wire *wire)
{
    for (int is_plain = 0; is_plain <= 1; is_plain++)
        EACH (write, wire->variable->writes)
            if (write->process == wire->process && (write->reads == NULL) == is_plain)
                add_assignment(cone, name, write->node);
}

/* GHDL makes a `case` into a chain of multiplexers, with one bit of a vector for each arm. */
static bool is_case_arm(const struct logic *logic, struct mux mux)
{
    const struct wire *select = is_leaf(mux) ? NULL : wire_of(logic, mux.select);

    return select && is_generated(select->variable) && select->variable->width > 2;
}

/* Passes over the first arms of a `case`, if they give the same constant as its last. */
static gate_id without_idle_arms(const struct logic *logic, gate_id gate)
{
    const struct mux *gates = logic->circuit.gates.at;
    gate_id end = gate;

    while (is_case_arm(logic, gates[end]))
        end = gates[end].low;
    /* An arm that gives 1 before a 0 has been folded into its select. */
    end = end >= FIRST_GATE && is_leaf(gates[end]) ? GATE_0 : end;
    while (end <= GATE_1 && is_case_arm(logic, gates[gate]) && gates[gate].high == end)
        gate = gates[gate].low;
    return gate;
}

static void find_assignments(struct cutter *cutter, gate_id output, const char *name)
{
    const struct logic *logic = cutter->logic;
    gate_ids found = {0};

    memo_clear(cutter->seen);
    list_gates(&logic->circuit, output, cutter->seen, &found);
    for (size_t i = 0; i < found.count; i++) {
        const struct wire *wire = wire_of(logic, found.at[i]);

        if (!wire || !wire->process || wire->resolved == wire->leaf || wire->resolved < FIRST_GATE)
            continue;
        if (!is_generated(wire->variable) && !wire->variable->scope->is_in_cell)
            name = wire->variable->name;
        if (joins_wires(logic, wire) && !wire->process->is_in_cell)
            add_assignments(cutter->cone, name, wire);
        list_gates(&logic->circuit, without_idle_arms(logic, wire->definition), cutter->seen,
                   &found);
    }
}

/* ---- The cone ---- */

/* Returns why the leaves cannot be operands, or NULL. */
static const char *add_operands(struct cutter *cutter, wires leaves)
{
    EACH (leaf, leaves) {
        if (!span_holding(cutter, *leaf))
            PUSH(cutter->spans, span_around(cutter, *leaf));
        if (cutter->spans.count > MOST_OPERANDS)
            return "its logic reads too many registers";
    }
    EACH (span, cutter->spans)
        PUSH(cutter->cone->operands, operand_for(cutter->logic, *span));
    return NULL;
}

static gate_id copy_of_gate(const struct cutter *cutter, gate_id gate)
{
    return gate < FIRST_GATE ? gate : cutter->seen->entries[gate].value;
}

static void copy_gates(struct cutter *cutter, gate_ids gates)
{
    struct circuit *circuit = &cutter->cone->circuit;

    *circuit = circuit_create(SIZE_MAX);
    qsort(gates.at, gates.count, sizeof *gates.at, compare_gates);
    EACH (gate, gates) {
        const struct wire *wire = wire_of(cutter->logic, *gate);
        const struct span *span = wire ? span_holding(cutter, wire) : NULL;
        const struct mux mux = cutter->logic->circuit.gates.at[*gate];

        memo_put(cutter->seen, *gate,
                 span ? gate_leaf(circuit, (uint32_t)((span - cutter->spans.at) * WIDEST_OPERAND +
                                                      wire->offset - span->first))
                      : circuit_intern(circuit, (struct mux){copy_of_gate(cutter, mux.select),
                                                             copy_of_gate(cutter, mux.high),
                                                             copy_of_gate(cutter, mux.low)}));
    }
}

const char *unreadable_code(const struct variable *variable)
{
    EACH (write, variable->writes)
        if (write->process && write->process->is_unreadable &&
            write->process->kind != PROCESS_INITIAL)
            return format("the code at %s:%d cannot be made into gates", write->process->node->file,
                          write->process->node->line);
    return NULL;
}

const char *doubt_about_leaves(wires leaves)
{
    EACH (leaf, leaves) {
        const struct variable *variable = (*leaf)->variable;
        const char *doubt =
            variable->node
                ? unreadable_code(variable)
                : format("the expression at %s:%d cannot be made into gates",
                         variable->writes.at->node->file, variable->writes.at->node->line);

        if (doubt)
            return doubt;
    }
    return NULL;
}

const char *cut_cone(struct resolver *resolver, struct cone_roots roots, size_t most_gates,
                     struct logic_cone *cone)
{
    struct gate_memo seen = {0};
    struct cutter cutter = {resolver, resolver->logic, cone, .seen = &seen};
    const gate_id output = resolve(resolver, roots.output);
    gate_ids gates = {0};

    list_gates(&cutter.logic->circuit, output, &seen, &gates);
    list_gates(&cutter.logic->circuit, roots.harmless, &seen, &gates);

    const wires leaves = leaves_among(cutter.logic, gates);
    const char *doubt = doubt_about_leaves(leaves);

    if (!doubt && leaves.count > 1)
        doubt = gates.count > most_gates ? "its logic is too large" : add_operands(&cutter, leaves);
    if (cone->operands.count) {
        copy_gates(&cutter, gates);
        cone->output = copy_of_gate(&cutter, output);
        cone->harmless = copy_of_gate(&cutter, roots.harmless);
        for (size_t i = 0; i < cutter.spans.count; i++) {
            cone->operands.at[i].causes = causes_of(&cutter, &cutter.spans.at[i]);
            cone->settled |= (uint64_t)(cutter.spans.at[i].variable == roots.settled) << i;
        }
        find_assignments(&cutter, roots.output, roots.name);
    }
    pool_free(seen.entries);
    pool_free(gates.at);
    return doubt;
}
