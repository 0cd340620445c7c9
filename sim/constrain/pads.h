/* The design's ports that are wired to the module, sorted by what a constraint can ask of them. */
#ifndef CONSTRAIN_PADS_H
#define CONSTRAIN_PADS_H

#include "constrain/budget.h"

/* Each is a list of bits' names, such as "lcd_data[3]". */
struct pads {
    strings outputs;
    strings registered; /* outputs with no gate between their registers and the pad */
    strings tristate;   /* those of them that have an output enable */
    strings from_gates;
    strings timed_inputs, untimed_inputs;
};

/* Refuses a design whose pins or clocks are not ports that a constraint can name. */
void need_nameable_ports(const struct plan *plan);

struct pads sort_pads(const struct design_check *check, const struct delay_budget *budget);

#endif
