/* Remembers which transfer last set each byte of the chips' RAM. */
#ifndef SESSION_LAST_WRITES_H
#define SESSION_LAST_WRITES_H

#include "session/session.h"

/* Sets the session's `last_writes`, unless that is done. */
void listen_for_last_writes(struct session *session);

/* The latest transfer to set a byte that this dot is drawn from; NULL if none did. */
const lcd_transfer *last_write_behind(const struct last_writes *last_writes, int x, int y);
/* Says when `position` was last set, by a transfer that may be NULL. */
const char *last_write_text(const lcd_transfer *transfer, const char *position);

#endif
