/* A simulation with no module on the design, which only watches its outputs. */
#ifndef RUN_PIN_SURVEY_H
#define RUN_PIN_SURVEY_H

#include "infer/pin_behaviour.h"
#include "run/idle_inputs.h"
#include "session/lineup.h"

/* What may be taken as known about the pins: any one of these wirings, each of which may lack
 * some. */
typedef LIST(wirings) assumptions;

struct pin_survey {
    const struct plan *plan;
    assumptions assumptions; /* each is searched only if those before it lead to no sense */
    struct output_record *record;
    struct behaviour behaviour;          /* what the record supports */
    size_t assumed;                      /* the index of the assumption that led to it */
    const struct press_pattern *presses; /* without which it made no sense; or NULL */
    /* If the job's module is open and the record supports nothing for it: one that it does suit. */
    struct module_on_bus other_module;

    const struct build *build; /* of a harness whose probes are on the design's outputs */
    double effort;             /* of all its simulations */
    bool reset_high;
    int probe_of[MAX_OUTPUTS];
    net_bits noisy; /* left out, since they filled the record */
};

/* Runs the design until its outputs make sense, or for as long as a guess may take. If they make
 * none, and the plan has no pins, its idle inputs are tried. */
struct pin_survey *survey_pins(const struct plan *plan, assumptions assumptions);

/* Runs it again, for as long as a run would last, with a module on each of the wirings that were
 * found. Returns the first of them, and each that ends with other findings or another picture. */
output_wirings differing_wirings(const struct pin_survey *survey);

#endif
