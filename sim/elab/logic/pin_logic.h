/* The combinational logic behind one bit of an output: what design.hazard and design.latch need. */
#ifndef ELAB_LOGIC_PIN_LOGIC_H
#define ELAB_LOGIC_PIN_LOGIC_H

#include "elab/logic/circuit.h"
#include "elab/net.h"

/* A signal, at a line of a file that has the name by which the tool knew it. */
struct located_signal {
    const char *name, *file;
    int line;
};

struct latch {
    struct located_signal signal;
    bool is_loop; /* of assignments, and not a block that leaves its variable unassigned */
};

enum { MOST_OPERANDS = 64, WIDEST_OPERAND = 32 };

/* Some neighbouring bits of a register, a latch or an input port, which a cone reads. */
struct operand {
    const char *name;  /* "u1.count" */
    const char *range; /* "[7:2]", or "" for all of it */
    const char *path;  /* of the whole, as Verilog reaches it from the top */
    int whole_width, offset, width;
    bool is_port;
    uint64_t causes; /* a bit for each other operand that clocks or resets it, and so moves first */
};

/* A pin or a trigger as a function of operands. Leaf number WIDEST_OPERAND * i + j is bit j of
 * operand i. */
struct logic_cone {
    LIST(struct operand) operands; /* none if the pin follows one bit at most */
    struct circuit circuit;
    gate_id output;
    LIST(struct located_signal) assignments; /* that join its operands, from the pin back */

    /* The rest is for a trigger. */
    bool needs_high_pulse; /* a set or clear that is on before or after a race has acted anyway */
    gate_id harmless;      /* true after a race if a pulse would have left the register as it is */
    uint64_t settled;      /* a bit for each operand that counts with its value after the race */
};

/* The clock, or an asynchronous set or clear, of a register that a pin follows or its gates read.
 */
struct trigger {
    const char *register_name;
    struct logic_cone cone; /* its output rises at the edge that acts */
};

struct pin_logic {
    struct logic_cone cone;
    LIST(struct trigger) triggers; /* only those that come from gates */
    LIST(struct latch) latches;    /* that can affect the pin, through registers too */
    /* Why the cone is missing, and why there may be more triggers or latches; or NULL. */
    const char *cone_doubt, *trigger_doubt, *latch_doubt;
};

/* The facts keep it as text, so that a run reads only what is behind its own pins. NULL stands for
 * logic with nothing in it. */
const char *pin_logic_as_text(const struct pin_logic *pin_logic);
struct pin_logic pin_logic_from_text(const char *text);

#endif
