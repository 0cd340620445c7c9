/* Compares the transfers of a routed design with those of its RTL.
 *
 * Status reads are left out, since a few nanoseconds can decide whether a poll needs one more. */
#ifndef SESSION_TRANSFER_COMPARE_H
#define SESSION_TRANSFER_COMPARE_H

#include "report/routed.h"
#include "session/session.h"

/* Keeps the session's transfers in a file with no name, in its folder. */
void listen_for_comparison(struct session *session);

/* Both sessions must have been listened to, and have finished. */
struct transfer_comparison compare_transfers(const struct session *rtl,
                                             const struct session *routed);

#endif
