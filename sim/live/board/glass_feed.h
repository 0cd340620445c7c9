/* Sends the glass to the page whenever it looks different. */
#ifndef LIVE_BOARD_GLASS_FEED_H
#define LIVE_BOARD_GLASS_FEED_H

#include "live/channel.h"
#include "session/session.h"

/* Zeroed, it has sent nothing. */
struct glass_feed {
    bool has_sent;
    uint64_t revision; /* of the last picture that was drawn */
    lcd_region block;  /* that the cursor's blink covered in it */
    double next_at;    /* by the wall clock */
};

/* The "glass" of the protocol's "board". */
json_t *glass_description(const lcd_module *module);

/* Call it often. It leaves most of the time to the simulation, however large the picture is. */
void glass_feed_send(struct glass_feed *feed, const struct session *session, lcd_ps now,
                     struct channel *channel);

#endif
