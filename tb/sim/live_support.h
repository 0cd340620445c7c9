/* Saving a journal, in a JOB_SUITE's folder, for a design that is only a list of inputs. */
#ifndef SIM_LIVE_SUPPORT_H
#define SIM_LIVE_SUPPORT_H

#include "live/journal_steps.h"
#include "live/saved_bench.h"
#include "sim/project_support.h"

/* The design has the inputs key, key_n, rx and rx2, sw[3:0] and count[7:0]. In the input vector
 * they follow the driver's own bit, in that order. The job's steps begin at 10 us. */
struct plan *plan_of(strings arguments);

/* Each fills in the request's basis and journal. */
struct saved_bench save_journal(const struct plan *plan, const struct journal *journal,
                                struct save_request request);
struct saved_bench save_entries(const struct plan *plan, journal_entries entries,
                                struct save_request request);

#endif
