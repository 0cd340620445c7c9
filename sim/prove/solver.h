/* Asks ABC whether the monitor can ever find something. */
#ifndef PROVE_SOLVER_H
#define PROVE_SOLVER_H

#include "prove/monitor.h"

typedef struct {
    enum { SOLVED_NEVER, SOLVED_FOUND, SOLVED_NEITHER } outcome;
    bound_sets stimulus; /* if found: the inputs that lead there, for a simulation */
    lcd_ps end;          /* and by when */
} solution;

/* Leaves the design and its monitor in the scratch folder, for `solve`. */
void build_problem(const plan *run, field free, bool reset_high, bus_limits limits);
solution solve(const plan *run, field free, question asks, int seconds);

#endif
