/* Proves for how long a design will do nothing but count.
 *
 * A motion is how the design's state changed over one period of its clocks: which numbers moved,
 * and by how much. To prove that it goes on, the design's own code is interpreted for one period,
 * on the series of states `start + k * motion`. If each comes out as the next of the series, with
 * the pins unmoved, then by induction so will the real design's. The real result for k = 0 is
 * known, so every proof also checks the interpreter against the compiled code. */
#ifndef ENGINE_VERILATOR_LEAP_MOTION_H
#define ENGINE_VERILATOR_LEAP_MOTION_H

#include "engine/verilator/leap/program.h"
#include "engine/verilator/shim.h"

enum { MAX_MOVING = 256 };

struct moving_number {
    size_t offset; /* in the state */
    int64_t width, slope;
};

struct motion {
    struct moving_number numbers[MAX_MOVING];
    size_t count;
};

struct prover {
    const struct shim_view *view;
    struct function *eval;
    uint8_t *values, *slopes; /* the interpreter's copy of the state */
    uint8_t *widths;          /* for each byte of the state, that of its number; 0 if it has none */
    size_t sentinel;          /* the watched variable that last differed from the checkpoint */
};

/* `code` is as gather_code gives it. NULL if the design cannot be interpreted at all. */
struct prover *prover_create(const struct shim_view *view, const char *code);

/* From `before` to the design's state now. False if too much has changed. */
bool measure_motion(const struct prover *prover, const uint8_t *before, struct motion *motion);
bool same_motion(const struct motion *a, const struct motion *b);
/* Moves the design's state on by so many periods. */
void apply_motion(const struct prover *prover, const struct motion *motion, int64_t periods);

/* The design has just run from `start`, where its state was `before`, to `end`. Returns for how
 * many more such periods the motion goes on, up to `most`, and adds the instants that it
 * interpreted to *work. */
int64_t prove_motion(struct prover *prover, const struct motion *motion, const uint8_t *before,
                     int64_t start, int64_t end, int64_t most, int64_t *work);

#endif
