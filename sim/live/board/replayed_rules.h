/* The rules that the pins cannot show as they move, since they need the design's gates or a second
 * run of it: read.too_early, and those of run/design_rules.h. A fork of the board checks them from
 * time to time, and its findings are kept as JSON. */
#ifndef LIVE_BOARD_REPLAYED_RULES_H
#define LIVE_BOARD_REPLAYED_RULES_H

#include <jansson.h>

#include "run/trial.h"

/* Adds their findings to the finished session. */
void check_replayed_rules(const struct trial_result *result);

/* The same, for a fork. It leaves no file behind, and returns the findings that it added, as
 * {RULE: [first, message, fix]}. */
json_t *record_replayed_rules(const struct trial_result *result);
/* Adds those of the record that the finished session lacks. */
void add_recorded_findings(struct session *session, json_t *record);

#endif
