/* --update-golden. */
#ifndef SESSION_GOLDEN_H
#define SESSION_GOLDEN_H

#include "session/session.h"

/* If the job asks for it, publishing writes the final screen to the file of --expect-screen, and
 * those that were kept on the way to theirs, unless the run failed. A remark says which happened.
 */
void listen_for_golden(struct session *session);
/* Keeps the glass as it is now, in the form that the path's suffix asks for. Of several for one
 * path, the first counts. */
void keep_golden(struct session *session, const char *path);

#endif
