/* Simulations that show what a solver has only claimed. They judge the bus limits alone. */
#ifndef PROVE_WITNESS_H
#define PROVE_WITNESS_H

#include "prove/solver.h"
#include "run/trial.h"

/* With the inputs that the solver found, or for NULL with the job's own stimulus. */
trial simulate(const plan *run, bool reset_high, bus_limits limits, const solution *found);

const char *rule_of(const bus_limit *limit);
/* NULL if the simulation kept the limit. */
const lcd_finding *breach_of(const trial *seen, const bus_limit *limit);

#endif
