/* Hints that the traffic was meant for another module, bus or polarity. */
#ifndef SESSION_HINTS_H
#define SESSION_HINTS_H

#include "session/session.h"

/* Keeps the first steps, and applies bus.reversed to them. Unless the run is a clean pass,
 * publishing replays them in other ways, and adds a remark that names the flag to try if one fits
 * better. */
void listen_for_hints(struct session *session);

#endif
