/* A design as Yosys's gates, cut down to what moves the module's pins. */
#ifndef PROVE_NETLIST_H
#define PROVE_NETLIST_H

#include <jansson.h>

#include "run/plan.h"

/* Adds each input that nothing moves yet to the harness. Returns the indices in the input vector
 * of all that a proof leaves free. */
input_bits free_inputs(struct plan *plan);

/* The flat module, as Yosys writes it. Its ports are clock0..., reset (active high), free (in the
 * order of `free`), drive_level and pins. The pool owns it. With `abstracts_delays`, any long wait
 * may end at any time. */
json_t *synthesise(const struct plan *plan, input_bits free, bool reset_high,
                   bool abstracts_delays);

/* Runs a Yosys script in the scratch folder, or refuses with Yosys's complaint. */
void run_yosys(const struct plan *plan, const char *script);

#endif
