/* Shows a whole pass to a lineup, for a job whose module is still to be found. */
#ifndef SESSION_LINEUP_WATCH_H
#define SESSION_LINEUP_WATCH_H

#include "session/lineup.h"
#include "session/session.h"

void listen_for_lineup(struct session *session);
/* After the pass: the modules that it fits best. */
module_list modules_that_fit(const struct session *session);
/* Whether a longer pass would tell it no more. */
bool lineup_has_enough(const struct session *session);

#endif
