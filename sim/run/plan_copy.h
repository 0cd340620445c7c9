/* A plan for another form of the same design, such as the VHDL behind a netlist. */
#ifndef RUN_PLAN_COPY_H
#define RUN_PLAN_COPY_H

#include "run/plan.h"

/* The same clocks, inputs and probes, on the ports of `design` that have the same names. It has no
 * build yet, and watches no memory. */
struct plan *plan_for_design(const struct plan *plan, const struct design *design);

#endif
