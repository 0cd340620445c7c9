/* The board's end of its socket to the server: JSON objects, one to a line. Sending never waits. */
#ifndef LIVE_BOARD_CHANNEL_H
#define LIVE_BOARD_CHANNEL_H

#include <jansson.h>

#include "base/text.h"

struct channel {
    int socket;
    bool is_closed;
    struct buffer received, unsent;
    uint64_t notices;
};

/* Its buffers last as long as the current arena. */
struct channel channel_open(int socket);

/* Gives the message its "type", and takes the caller's reference. */
void channel_send(struct channel *channel, const char *type, json_t *message);
/* Tells the user why a command was not obeyed. */
void channel_send_notice(struct channel *channel, const char *text);
/* Whether the server is behind. What will be out of date soon is better not sent then. */
bool channel_is_congested(const struct channel *channel);

/* Reads and writes what it can. If nothing has come, it waits that long for something. */
void channel_exchange(struct channel *channel, int wait_ms);
/* The next whole message, which the caller owns; or NULL. A line that is no JSON gives a null. */
json_t *channel_receive(struct channel *channel);

#endif
