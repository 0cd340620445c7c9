#include "elab/logic/circuit.h"

#include <string.h>

enum { FEWEST_SLOTS = 256 };

struct circuit circuit_create(size_t most_gates)
{
    struct circuit circuit = {.slots = pool_alloc(FEWEST_SLOTS * sizeof(gate_id)),
                              .slot_count = FEWEST_SLOTS,
                              .most_gates = most_gates};

    while (circuit.gates.count < FIRST_GATE)
        PUSH(circuit.gates, (struct mux){0});
    return circuit;
}

static gate_id *slot_for(const struct circuit *circuit, struct mux mux)
{
    for (size_t i = mux_hash(mux);; i++) {
        gate_id *slot = &circuit->slots[i & (circuit->slot_count - 1)];

        if (!*slot || memcmp(&circuit->gates.at[*slot], &mux, sizeof mux) == 0)
            return slot;
    }
}

gate_id circuit_intern(struct circuit *circuit, struct mux mux)
{
    if (2 * circuit->gates.count >= circuit->slot_count) {
        pool_free(circuit->slots);
        circuit->slot_count *= 4;
        circuit->slots = pool_alloc(circuit->slot_count * sizeof(gate_id));
        for (gate_id gate = FIRST_GATE; gate < circuit->gates.count; gate++)
            *slot_for(circuit, circuit->gates.at[gate]) = gate;
    }

    gate_id *slot = slot_for(circuit, mux);

    if (!*slot && circuit->gates.count >= circuit->most_gates) {
        circuit->is_full = true;
    } else if (!*slot) {
        *slot = (gate_id)circuit->gates.count;
        PUSH(circuit->gates, mux);
    }
    return *slot;
}

gate_id gate_leaf(struct circuit *circuit, uint32_t number)
{
    return circuit_intern(circuit, (struct mux){.high = number});
}

gate_id gate_mux(struct circuit *circuit, gate_id select, gate_id high, gate_id low)
{
    if (select <= GATE_X)
        return select == GATE_1 ? high : low;

    const struct mux chooser = circuit->gates.at[select];

    if (!is_leaf(chooser) && chooser.high == GATE_0 && chooser.low == GATE_1)
        return gate_mux(circuit, chooser.select, low, high);
    if (circuit->gates.at[high].select == select)
        high = circuit->gates.at[high].high;
    if (circuit->gates.at[low].select == select)
        low = circuit->gates.at[low].low;
    if (high == low || low == GATE_X)
        return high;
    if (high == GATE_X)
        return low;
    if (high == GATE_1 && low == GATE_0)
        return select;
    return circuit_intern(circuit, (struct mux){select, high, low});
}

gate_id gate_not(struct circuit *circuit, gate_id a)
{
    return gate_mux(circuit, a, GATE_0, GATE_1);
}

gate_id gate_and(struct circuit *circuit, gate_id a, gate_id b)
{
    return gate_mux(circuit, a, b, GATE_0);
}

gate_id gate_or(struct circuit *circuit, gate_id a, gate_id b)
{
    return gate_mux(circuit, a, GATE_1, b);
}

gate_id gate_xor(struct circuit *circuit, gate_id a, gate_id b)
{
    return gate_mux(circuit, a, gate_not(circuit, b), b);
}

gate_id memo_put(struct gate_memo *memo, gate_id gate, gate_id value)
{
    if (gate >= memo->capacity) {
        memo->capacity = 2 * (size_t)gate + 1;
        memo->entries = pool_resize(memo->entries, memo->capacity * sizeof *memo->entries);
    }
    memo->entries[gate] = (struct memo_entry){memo->passes_done + 1, value};
    return value;
}

static void list_gate(gate_id gate, struct gate_memo *seen, gate_ids *found)
{
    if (gate < FIRST_GATE || memo_has(seen, gate))
        return;
    memo_put(seen, gate, gate);
    PUSH(*found, gate);
}

void list_gates(const struct circuit *circuit, gate_id root, struct gate_memo *seen,
                gate_ids *found)
{
    size_t next = found->count;

    for (list_gate(root, seen, found); next < found->count; next++) {
        const struct mux mux = circuit->gates.at[found->at[next]];

        if (is_leaf(mux))
            continue;
        list_gate(mux.select, seen, found);
        list_gate(mux.high, seen, found);
        list_gate(mux.low, seen, found);
    }
}
