/* The output folder and the console report of a proof. */
#ifndef PROVE_ANSWERS_H
#define PROVE_ANSWERS_H

#include "prove/witness.h"

typedef LIST(const struct trial_result *) trial_results;

/* `answers` has one for each limit. Publishes the simulation that broke the most of them. Returns
 * EXIT_PASS if all are proved or waived, and otherwise EXIT_FAIL. */
int publish_answers(const struct plan *plan, bus_limits limits, limit_answers answers,
                    trial_results witnesses, const char *hazard_doubt);

#endif
