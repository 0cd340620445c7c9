/* The job's --set flags and steps, bound to the design's ports. A script does not change once it
 * is bound, so every trial can play the same one. */
#ifndef SCRIPT_SCRIPT_H
#define SCRIPT_SCRIPT_H

#include "engine/harness.h"
#include "script/step.h"
#include "session/check_log.h"

/* Indices into the harness's input vector, least significant bit first. */
typedef LIST(size_t) input_bits;

static inline bool includes_input(input_bits inputs, size_t input)
{
    EACH (included, inputs)
        if (*included == input)
            return true;
    return false;
}

/* The numbers of probes, in the same order. */
typedef LIST(int) probe_bits;

struct bound_set {
    input_bits to;
    const struct set_request *request;
};

typedef LIST(struct bound_set) bound_sets;

struct bound_step {
    const struct step *step;
    const void *bound; /* what its kind's `bind` returned */
};

struct script {
    bound_sets timed; /* from --set, in order of time */
    LIST(struct bound_step) steps;
    input_bits stepped;                     /* every input that some step moves */
    input_bits start_high;                  /* those of them that are serial lines, or inverted */
    uint64_t watched_probes;                /* a bit for each probe that some step waits for */
    bool paints;                            /* so display RAM is compared with what was painted */
    LIST(struct located_text) named_clocks; /* ports that some step takes for a clock */
    planned_checks checks;
    bool judges_glass; /* in some check */
    strings unchecked; /* what the checks name, and a recording cannot show */
    strings remarks;   /* for the report */
};

/* Adds the inputs and probes that it needs to the harness. Refuses a value that does not fit. */
struct script bind_script(const struct job *job, struct harness *harness);
/* For `check`. The harness starts empty, and gets inputs that lead nowhere. */
struct script bind_script_to_recording(const struct job *job, struct harness *harness);
/* Call it once the clocks are chosen. Refuses a port that a step takes for one, and is none. */
void check_script_clocks(const struct script *script, const struct harness *harness);
/* The number of clocks, if the port is none of them. */
size_t clock_index(const struct harness *harness, const char *port);

/* ---- For a step's `bind` ---- */

struct binding {
    struct script *script;
    struct harness *harness;
    const lcd_config *config;
    bool is_recording;
    strings recorded_inputs; /* their names, in the order of the input vector */
};

/* A port that may be written with a `!` before it, to say that it is active low. */
struct polar_port {
    struct located_text name;
    bool is_inverted;
};

struct polar_port polar_port_of(struct located_text port);

/* Adds them to the script. */
void bind_steps(struct binding *binding, step_list steps);
/* Returns the check's index, for the driver's check_log. `name` may be NULL. */
size_t bind_check(struct binding *binding, const struct step *step, const char *name);
/* On a recording, stands for a step that waits for the design. Returns NULL. */
const void *bind_unknown_length(const struct step *step, struct binding *binding);
/* Puts it in the report, once. */
void bind_remark(struct binding *binding, const char *remark);

/* Input bits that the step will move. */
input_bits bind_input(struct binding *binding, struct located_text port);
/* The same, but high from power-on if the port is inverted. */
input_bits bind_polar_input(struct binding *binding, struct polar_port port);
/* One bit that is high from power-on. If it is an inout, it is pulled up, and only driven low. */
input_bits bind_serial_line(struct binding *binding, struct located_text port);
struct bound_set bind_set(struct binding *binding, const struct set_request *request);
/* An input that must turn out to be a clock. Returns its name as the design spells it. */
const char *bind_clock(struct binding *binding, struct located_text port);
/* A one-bit output that the step will wait for, under the key `key`. Returns its probe's bit. */
uint64_t bind_output(struct binding *binding, struct located_text port, const char *key);
/* Bits of outputs that the step will read. */
probe_bits bind_output_bits(struct binding *binding, struct located_text port);
/* The same in two stages, for a step that reads only some of the bits. */
net_bits select_outputs(const struct binding *binding, struct located_text port);
int bind_probe(struct binding *binding, struct net_bit bit, const char *location);

/* Refuses, at `location`, a value that has more bits than the port. */
void check_value_fits(const struct wide_value *value, size_t width, const char *port,
                      const char *location);
/* Refuses a port that shares a bit with one that the step has already bound. */
void check_ports_differ(input_bits earlier, input_bits bits, struct located_text port);

#endif
