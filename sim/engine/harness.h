/* What is put round a design: its clocks, the inputs that move, and taps on the bits to watch. */
#ifndef ENGINE_HARNESS_H
#define ENGINE_HARNESS_H

#include "design/design.h"
#include "engine/moment.h"
#include "wiring/select.h"

#define HARNESS_TOP "lcdcosim_top"

typedef struct {
    net_bit bit;
    int64_t hz;
} clock_input;

/* The first bit of the input vector is no port's: it is 0 at power-on, and then 1. */
enum { AWAKE_INPUT = 0 };

typedef struct {
    const design *dut;
    LIST(clock_input) clocks;  /* the first one times the stimulus */
    net_bits inputs;           /* bit i of the input vector; every other input is 0 */
    net_bit tapped[TAP_COUNT]; /* `of` is NULL where unused */
    uint64_t driven_taps;      /* which the module may drive */
    uint64_t open_drain_taps;  /* which have a pull-up */
    lcd_ps traced_for;         /* how long to dump the design's signals; 0 for not at all */
    bool has_handshake;        /* the inputs depend on what the taps show */
    given memory;              /* the path of a byte array to watch */
} harness;

/* The bit's place in the input vector, which it joins if it is new. */
size_t harness_input(harness *rig, net_bit bit);
/* In 32-bit words. */
size_t harness_input_words(const harness *rig);
/* The watched memory's path below the top. */
const char *harness_memory_path(const harness *rig);

bool same_bit(net_bit a, net_bit b);

#endif
