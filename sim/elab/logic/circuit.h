/* Logic as a graph of one-bit multiplexers. Equal gates are shared, and constants are folded. */
#ifndef ELAB_LOGIC_CIRCUIT_H
#define ELAB_LOGIC_CIRCUIT_H

#include <stdbool.h>
#include <stdint.h>

#include "base/pool.h"

/* A gate's index in its circuit, which is higher than those of its inputs. */
typedef uint32_t gate_id;

/* An X is whatever makes the logic simplest, as in a synthesiser. */
enum { GATE_0, GATE_1, GATE_X, GATE_Z, FIRST_GATE };

/* A leaf, which stands for a value from outside, has a `select` of 0 and its number in `high`. */
struct mux {
    gate_id select, high, low;
};

struct circuit {
    LIST(struct mux) gates;
    gate_id *slots; /* a hash table of the gates */
    size_t slot_count, most_gates;
    bool is_full; /* a gate was refused, so none made since then can be trusted */
};

struct circuit circuit_create(size_t most_gates);
/* The gate with exactly these fields. */
gate_id circuit_intern(struct circuit *circuit, struct mux mux);

gate_id gate_leaf(struct circuit *circuit, uint32_t number);
gate_id gate_mux(struct circuit *circuit, gate_id select, gate_id high, gate_id low);
gate_id gate_not(struct circuit *circuit, gate_id a);
gate_id gate_and(struct circuit *circuit, gate_id a, gate_id b);
gate_id gate_or(struct circuit *circuit, gate_id a, gate_id b);
gate_id gate_xor(struct circuit *circuit, gate_id a, gate_id b);

static inline bool is_leaf(struct mux mux)
{
    return mux.select == 0;
}

static inline size_t mux_hash(struct mux mux)
{
    const uint64_t odd = 0x9E3779B97F4A7C15;

    return (size_t)(((mux.select * odd + mux.high) * odd + mux.low) * odd >> 32);
}

/* What one pass over a circuit has worked out for each gate. Zeroed, it is empty. */
struct gate_memo {
    struct memo_entry {
        uint32_t pass;
        gate_id value;
    } * entries;
    size_t capacity;
    uint32_t passes_done;
};

static inline void memo_clear(struct gate_memo *memo)
{
    memo->passes_done++;
}

static inline bool memo_has(const struct gate_memo *memo, gate_id gate)
{
    return gate < memo->capacity && memo->entries[gate].pass == memo->passes_done + 1;
}

/* Returns the value. */
gate_id memo_put(struct gate_memo *memo, gate_id gate, gate_id value);

typedef LIST(gate_id) gate_ids;

/* Adds the gates behind `root` that are not yet in `seen` to both. A gate's inputs are looked at in
 * the order select, high, low. */
void list_gates(const struct circuit *circuit, gate_id root, struct gate_memo *seen,
                gate_ids *found);

#endif
