/* The rule design.latch. */
#ifndef RUN_LATCH_RULE_H
#define RUN_LATCH_RULE_H

#include "run/design_check.h"

#define LATCH_RULE "design.latch"

struct latch_report {
    const char *message, *fix; /* NULL if no latch or loop lies behind a pin */
    LIST(struct latch) latches;
};

/* Notes in the check what it cannot tell. */
struct latch_report describe_latches(struct design_check *check);
void check_latches(struct design_check *check);

#endif
