/* Keeps a colour module's frame up to date, so that others need look only at what has changed. */
#ifndef SESSION_FRAME_WATCH_H
#define SESSION_FRAME_WATCH_H

#include "session/session.h"

struct frame_watch {
    lcd_checker *checker;
    const lcd_frame *frame;
    uint64_t changes; /* how many frames have differed from the one before */
    lcd_region last_change;
};

/* On a colour module, sets the session's `frame_watch`, unless that is done. A listener that is
 * added after this finds the frame drawn when it hears of a change. */
void listen_for_frames(struct session *session);

#endif
