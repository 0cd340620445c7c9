/* Hints that the traffic was meant for another module, bus or polarity. */
#ifndef SESSION_HINTS_H
#define SESSION_HINTS_H

#include "session/lineup.h"
#include "session/session.h"

/* Keeps the first steps, and applies bus.reversed to them. Unless the run is a clean pass,
 * publishing replays them in other ways, and adds a remark that names the flag to try if one fits
 * better. */
void listen_for_hints(struct session *session);

/* For such a session, once it is finished: whether it went wrong, and its opening is no start-up of
 * its module. If so, the hint may be given other modules than a replay finds. */
bool opening_makes_no_sense(const struct session *session);
void hint_at_modules(struct session *session, module_list modules);

#endif
