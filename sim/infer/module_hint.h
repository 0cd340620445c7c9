/* The pins of the wrong module may be only some of the right one's, as when a 4-wire bus is taken
 * for a 3-wire one. No replay of them can then find it, and the source must be gone through again.
 */
#ifndef INFER_MODULE_HINT_H
#define INFER_MODULE_HINT_H

#include "infer/wiring.h"
#include "session/session.h"

/* A finished pass of the job's design or trace, with no report written. */
typedef struct session *session_maker(const struct job *job, const char *scratch);

/* If the session's traffic made no sense to its module, and the names fit another with further
 * pins, gives the session's hint those that fit that one's traffic. Never refuses. */
void look_for_wider_module(struct session *session, nets available, const struct wiring *own,
                           session_maker *make_session, const char *scratch);

#endif
