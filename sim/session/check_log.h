/* Keeps the outcome of each check among the steps, and makes findings of those that failed. */
#ifndef SESSION_CHECK_LOG_H
#define SESSION_CHECK_LOG_H

#include "session/session.h"

/* A check as the bench has it, before any run. */
struct planned_check {
    const char *name, *location;
    uint64_t runs; /* how often the steps come to it */
    bool is_quiet; /* it is listed only if it fails, as a bus write is */
};

typedef LIST(struct planned_check) planned_checks;

struct check_log;

/* NULL if there are no checks. Call it before the session's first step. */
struct check_log *listen_for_checks(struct session *session, planned_checks planned);

/* Here `index` is the check's index among those planned. Each does nothing if `log` is NULL. */

void check_log_pass(struct check_log *log, size_t index, lcd_ps at);
/* Only the first failure of a check is described, so this is worth asking before the work. */
bool check_log_needs_faults(const struct check_log *log, size_t index);
void check_log_fail(struct check_log *log, size_t index, lcd_ps at, const char *circumstance,
                    check_faults faults);

#endif
