#include "elab/logic/bdd.h"

#include <string.h>

enum { RESULT_COUNT = 1 << 14 };

/* A recent operation. A `select` of GATE_X marks an upward closure. */
struct bdd_result {
    struct mux operands;
    gate_id node;
};

struct bdds bdds_create(size_t most_nodes)
{
    return (struct bdds){circuit_create(most_nodes),
                         pool_alloc(RESULT_COUNT * sizeof(struct bdd_result))};
}

void bdds_free(struct bdds *bdds)
{
    pool_free(bdds->nodes.gates.at);
    pool_free(bdds->nodes.slots);
    pool_free(bdds->results);
}

static gate_id node_for(struct bdds *bdds, uint32_t variable, gate_id high, gate_id low)
{
    return high == low ? high : circuit_intern(&bdds->nodes, (struct mux){variable, high, low});
}

gate_id bdd_variable(struct bdds *bdds, uint32_t number)
{
    return node_for(bdds, number + 1, GATE_1, GATE_0);
}

static uint32_t top_variable(const struct bdds *bdds, gate_id node, uint32_t so_far)
{
    const uint32_t variable = bdds->nodes.gates.at[node].select;

    return variable && variable < so_far ? variable : so_far;
}

static struct mux branches(const struct bdds *bdds, gate_id node, uint32_t variable)
{
    const struct mux top = bdds->nodes.gates.at[node];

    return top.select == variable ? top : (struct mux){variable, node, node};
}

static struct bdd_result *result_for(const struct bdds *bdds, struct mux operands)
{
    return &bdds->results[mux_hash(operands) % RESULT_COUNT];
}

gate_id bdd_mux(struct bdds *bdds, gate_id select, gate_id high, gate_id low)
{
    if (select <= GATE_1 || high == low || bdds->nodes.is_full)
        return select == GATE_1 ? high : low;
    if (high == GATE_1 && low == GATE_0)
        return select;

    const struct mux operands = {select, high, low};
    struct bdd_result *result = result_for(bdds, operands);

    if (memcmp(&result->operands, &operands, sizeof operands) == 0)
        return result->node;

    const uint32_t top =
        top_variable(bdds, select, top_variable(bdds, high, top_variable(bdds, low, UINT32_MAX)));
    const struct mux s = branches(bdds, select, top), h = branches(bdds, high, top),
                     l = branches(bdds, low, top);
    const gate_id if_high = bdd_mux(bdds, s.high, h.high, l.high);
    const gate_id node = node_for(bdds, top, if_high, bdd_mux(bdds, s.low, h.low, l.low));

    *result = (struct bdd_result){operands, node};
    return node;
}

gate_id bdd_upward_closure(struct bdds *bdds, gate_id function)
{
    const struct mux operands = {GATE_X, function, 0}, top = bdds->nodes.gates.at[function];
    struct bdd_result *result = result_for(bdds, operands);

    if (function <= GATE_1)
        return function;
    if (memcmp(&result->operands, &operands, sizeof operands) == 0)
        return result->node;

    const gate_id low = bdd_upward_closure(bdds, top.low);
    const gate_id high = bdd_mux(bdds, low, GATE_1, bdd_upward_closure(bdds, top.high));
    const gate_id node = node_for(bdds, top.select, high, low);

    *result = (struct bdd_result){operands, node};
    return node;
}

gate_id bdd_of_gate(struct bdd_conversion *conversion, gate_id gate)
{
    if (gate < FIRST_GATE)
        return gate == GATE_Z ? conversion->floating_level : gate == GATE_1;
    if (memo_has(&conversion->memo, gate))
        return conversion->memo.entries[gate].value;

    const struct mux mux = conversion->circuit->gates.at[gate];

    if (is_leaf(mux))
        return memo_put(&conversion->memo, gate, conversion->leaf_value(conversion, mux.high));
    conversion->bdds.nodes.is_full |= conversion->depth >= DEEPEST_LOGIC;
    if (conversion->bdds.nodes.is_full)
        return GATE_0;
    conversion->depth++;

    const gate_id select = bdd_of_gate(conversion, mux.select);
    const gate_id high = select == GATE_0 ? GATE_0 : bdd_of_gate(conversion, mux.high);
    const gate_id low = select == GATE_1 ? GATE_0 : bdd_of_gate(conversion, mux.low);

    conversion->depth--;
    return memo_put(&conversion->memo, gate, bdd_mux(&conversion->bdds, select, high, low));
}
