#include "elab/logic/feedback.h"

enum { MOST_NODES = 400000 };

/* Variables are ordered as they are first met, which keeps those that are compared side by side. */
static gate_id next_variable(struct bdd_conversion *conversion, uint32_t number)
{
    struct resolver *resolver = conversion->context;

    (void)number;
    return bdd_variable(&conversion->bdds, resolver->variable_count++);
}

struct resolver *resolver_create(struct logic *logic)
{
    struct resolver *resolver = NEW(struct resolver);

    resolver->logic = logic;
    resolver->conditions = (struct bdd_conversion){.circuit = &logic->circuit,
                                                   .bdds = bdds_create(MOST_NODES),
                                                   .leaf_value = next_variable,
                                                   .context = resolver};
    return resolver;
}

static bool go_deeper(struct resolver *resolver)
{
    resolver->is_too_deep |= resolver->depth >= DEEPEST_LOGIC;
    resolver->depth += !resolver->is_too_deep;
    return !resolver->is_too_deep;
}

/* The condition on which a change of `leaf` gets through to `gate`, as a diagram. Only the selects
 * on the way enter it, so the arithmetic beside them costs nothing. */
static gate_id passes(struct resolver *resolver, gate_id leaf, gate_id gate)
{
    const struct mux mux = resolver->logic->circuit.gates.at[gate];
    struct bdd_conversion *conditions = &resolver->conditions;
    struct bdds *bdds = &conditions->bdds;

    if (gate <= leaf || is_leaf(mux))
        return gate == leaf;
    if (memo_has(&resolver->scratch, gate))
        return resolver->scratch.entries[gate].value;
    if (!go_deeper(resolver))
        return GATE_0;

    const gate_id by_select = passes(resolver, leaf, mux.select);
    const gate_id by_high = passes(resolver, leaf, mux.high);
    const gate_id by_low = passes(resolver, leaf, mux.low);
    gate_id condition = by_high == by_low
                            ? by_low
                            : bdd_mux(bdds, bdd_of_gate(conditions, mux.select), by_high, by_low);

    if (by_select != GATE_0) {
        const gate_id low = bdd_of_gate(conditions, mux.low);
        const gate_id differ = bdd_mux(bdds, bdd_of_gate(conditions, mux.high),
                                       bdd_mux(bdds, low, GATE_0, GATE_1), low);

        condition = bdd_mux(bdds, bdd_mux(bdds, by_select, differ, GATE_0), GATE_1, condition);
    }
    resolver->depth--;
    return memo_put(&resolver->scratch, gate, condition);
}

/* With an X for `leaf`, which takes out the paths that lead from it. */
static gate_id without(struct resolver *resolver, gate_id leaf, gate_id gate)
{
    const struct mux mux = resolver->logic->circuit.gates.at[gate];

    if (gate <= leaf || is_leaf(mux))
        return gate == leaf ? GATE_X : gate;
    if (memo_has(&resolver->scratch, gate))
        return resolver->scratch.entries[gate].value;
    if (!go_deeper(resolver))
        return GATE_0;

    const gate_id select = without(resolver, leaf, mux.select);
    const gate_id high = without(resolver, leaf, mux.high), low = without(resolver, leaf, mux.low);

    resolver->depth--;
    return memo_put(&resolver->scratch, gate,
                    gate_mux(&resolver->logic->circuit, select, high, low));
}

/* For a wire whose own leaf is in its resolved definition. A `case` that lists every value has such
 * a path too, but one that can never be taken. */
static void judge_feedback(struct resolver *resolver, struct wire *wire)
{
    struct bdd_conversion *conditions = &resolver->conditions;

    memo_clear(&resolver->scratch);
    wire->feeds_back = passes(resolver, wire->leaf, wire->resolved) != GATE_0;
    if (conditions->bdds.nodes.is_full) {
        wire->feeds_back = false;
        wire->may_feed_back = true;
        resolver->logic->hierarchy.steps_left -= MOST_NODES;
        bdds_free(&conditions->bdds);
        conditions->bdds = bdds_create(MOST_NODES);
        memo_clear(&conditions->memo);
    }
    memo_clear(&resolver->scratch);
    wire->resolved = wire->feeds_back || wire->may_feed_back
                         ? wire->leaf
                         : without(resolver, wire->leaf, wire->resolved);
}

/* A port that its module does not drive leaves the net outside to others. */
static bool floats(const struct variable *variable)
{
    EACH (write, variable->writes)
        if (!is_combinational(write))
            return false;
    return variable->is_drive || same(variable->node->direction, "output");
}

static gate_id resolve_wire(struct resolver *resolver, struct wire *wire)
{
    if (wire->state == WIRE_RESOLVED)
        return wire->resolved;
    if (wire->state != WIRE_UNSEEN) {
        wire->state = WIRE_MET_AGAIN;
        return wire->leaf;
    }
    define_variable(resolver->logic, wire->variable);
    wire->state = WIRE_OPEN;
    wire->resolved = wire->process            ? resolve(resolver, wire->definition)
                     : floats(wire->variable) ? GATE_Z
                                              : wire->leaf;
    if (wire->state == WIRE_MET_AGAIN && resolver->logic->hierarchy.steps_left >= 0)
        judge_feedback(resolver, wire);
    wire->state = WIRE_RESOLVED;
    return wire->resolved;
}

gate_id resolve(struct resolver *resolver, gate_id gate)
{
    struct logic *logic = resolver->logic;
    const struct mux mux = logic->circuit.gates.at[gate];

    if (gate < FIRST_GATE)
        return gate;
    if (memo_has(&resolver->resolved, gate))
        return resolver->resolved.entries[gate].value;
    if (!go_deeper(resolver))
        return GATE_0;

    gate_id result;

    if (is_leaf(mux)) {
        result = resolve_wire(resolver, logic->wires.at[mux.high]);
    } else {
        const gate_id select = resolve(resolver, mux.select);
        const gate_id high = select == GATE_0 ? GATE_0 : resolve(resolver, mux.high);
        const gate_id low = select == GATE_1 ? GATE_0 : resolve(resolver, mux.low);

        result = memo_put(&resolver->resolved, gate, gate_mux(&logic->circuit, select, high, low));
    }
    resolver->depth--;
    return result;
}
