/* What is put round a design: its clocks, the inputs that move, and probes on the bits to watch. */
#ifndef ENGINE_HARNESS_H
#define ENGINE_HARNESS_H

#include "elab/net.h"
#include "engine/sample.h"
#include "source/design.h"

#define HARNESS_TOP "lcdcosim_top"

struct clock_input {
    struct net_bit bit;
    int64_t hz;
};

/* An input that starts at 1. */
struct pull_up {
    size_t input; /* its place in the input vector */
    bool is_idle; /* nothing moves it */
};

/* A bit of an inout port that the module pulls to a level, through a resistor. */
struct strap {
    struct net_bit bit;
    bool level;
};

/* The "n" of a differential clock, which is the opposite of the clock with this index. */
struct negative_leg {
    struct net_bit bit;
    size_t clock;
};

/* The first bit of the input vector is no port's: it is 0 at power-on, and then 1. */
enum { AWAKE_INPUT = 0 };

struct harness {
    const struct design *design;
    LIST(struct clock_input) clocks; /* the first one times the stimulus */
    strings resting_clocks;          /* ports that are taken for a button, and stay idle */
    LIST(struct negative_leg) negative_legs;
    net_bits inputs; /* bit i of the input vector; every other input is 0 */
    LIST(struct pull_up) pulled_up;
    LIST(struct strap) straps;
    struct net_bit probed[PROBE_COUNT]; /* `net` is NULL where unused */
    uint64_t driven_probes;             /* which the module may drive */
    uint64_t open_drain_probes;         /* which have a pull-up */
    lcd_ps traced_for;     /* how long to dump the design's signals; 0 for not at all */
    bool has_handshake;    /* the inputs depend on what the probes show */
    size_t snapshot_input; /* the place of SNAPSHOT_WIRE in the input vector; 0 for none */
    /* It answers a side question, in a run that is usually shorter than its build. */
    bool is_auxiliary;
    struct located_text memory; /* the path of a byte array to watch */
    /* A net that the harness makes for probes to watch, and the Verilog that declares it; or NULL.
     */
    const struct net *own_net;
    const char *own_net_code;
};

/* The bit's place in the input vector, which it joins if it is new. */
size_t harness_input(struct harness *harness, struct net_bit bit);
/* In 32-bit words. */
size_t harness_input_words(const struct harness *harness);
/* The watched memory's path below the top. */
const char *harness_memory_path(const struct harness *harness);

/* Whether any bit of the port has a probe. */
bool is_probed(const struct harness *harness, const struct net *port);
bool is_clock_or_pin(const struct harness *harness, struct net_bit bit);

bool same_bit(struct net_bit a, struct net_bit b);

#endif
