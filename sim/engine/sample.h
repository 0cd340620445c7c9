/* What the harness and the code inside a simulator both know. C and C++ include it. */
#ifndef ENGINE_SAMPLE_H
#define ENGINE_SAMPLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PROBE_COUNT = 64, MAX_CLOCKS = 16 };

/* In a netlist made from VHDL, the register behind the signal `count` is `count_lcdcosim_q`. The
 * other wires have only numbers, which mean nothing to the user. */
#define REGISTER_ENDING "_lcdcosim_q"

/* What the design alone puts on each probed bit. */
struct probe_levels {
    uint64_t level, floating, unknown;
};

/* That the design's state has come round to what it was before, with the same inputs. */
struct state_repeat {
    bool is_found;
    int64_t from; /* when it was so before */
};

/* A simulation at the end of one instant. */
struct sample {
    int64_t now;
    struct probe_levels levels;
    bool memory_changed;
    bool halted; /* by $finish, or the like */
    struct state_repeat repeat;
};

enum { PROBE_QUEUE_SIZE = 512 };

/* Instants that a simulation has passed without asking, at each of which the same probes float. */
struct probe_queue {
    size_t count;
    uint64_t floating;
    struct probe_change {
        int64_t now;
        uint64_t level;
    } at[PROBE_QUEUE_SIZE];
};

/* Takes instants at which only the probes have changed, so that a simulation need not return for
 * each. `take` must not call the engine. It returns false if
 * the simulation must return at this instant after all. */
struct probe_stream {
    void *context;
    bool (*take)(void *context, int64_t now, uint64_t level,
                 uint64_t floating); /* NULL for no stream */
    /* Unless it is NULL, instants may wait here. They come before the one that `take` is given, and
     * before the end of the advance. Whoever takes the stream empties it. */
    struct probe_queue *queue;
};

/* A clock starts low, and its edge number k is at k half periods, rounded down to a picosecond.
 * The half period is a fraction, so that nothing drifts. */
struct half_period {
    int64_t ps, per;
};

static inline int64_t edge_time(struct half_period half, int64_t edge)
{
    int64_t product;

    /* A division of 128 bits takes longer than a small design's whole clock. */
    if (__builtin_mul_overflow(edge, half.ps, &product))
        return (int64_t)((__int128)edge * half.ps / half.per);
    return half.per <= 1 ? product : product / half.per;
}

/* How many edges there have been by `time`, one at that instant included. */
static inline int64_t edges_by(struct half_period half, int64_t time)
{
    return half.per == 1 ? time / half.ps
                         : (int64_t)((((__int128)time + 1) * half.per - 1) / half.ps);
}

static inline struct half_period reduced(int64_t ps, int64_t per)
{
    int64_t divisor = ps;

    for (int64_t rest = per; rest != 0;) {
        const int64_t next = divisor % rest;

        divisor = rest;
        rest = next;
    }

    const struct half_period half = {ps / divisor, per / divisor > 0 ? per / divisor : 1};

    return half;
}

static inline struct half_period half_period_at(int64_t hz)
{
    return reduced(500000000000, hz);
}

#endif
