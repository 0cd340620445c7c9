/* One end of the socket between the server and a board: JSON objects, one to a line. Sending never
 * waits. live/protocol.h lists the messages. */
#ifndef LIVE_CHANNEL_H
#define LIVE_CHANNEL_H

#include <jansson.h>
#include <poll.h>

#include "base/text.h"

struct channel {
    int socket;
    bool is_closed; /* by the other end */
    struct buffer received, unsent;
    size_t taken; /* how much of `received` has been returned as messages */
    uint64_t notices;
};

/* Its buffers last as long as the current arena. The caller closes the socket. */
struct channel channel_open(int socket);

/* Gives the message its "type", and takes the caller's reference. */
void channel_send(struct channel *channel, const char *type, json_t *message);
/* The same for a message that has its type. */
void channel_forward(struct channel *channel, json_t *message);
/* For a board: tells the user why a command was not obeyed. */
void channel_send_notice(struct channel *channel, const char *text);
/* Whether the other end is behind. What will be out of date soon is better not sent then. */
bool channel_is_congested(const struct channel *channel);

/* For a caller that waits on several things: what to poll before the next channel_exchange. */
struct pollfd channel_pollfd(const struct channel *channel);
/* Reads and writes what it can. If nothing has come, it waits that long for something. Returns
 * whether anything was read. */
bool channel_exchange(struct channel *channel, int wait_ms);
/* The next whole message, which the caller owns; or NULL. A line that is no JSON gives a null. */
json_t *channel_receive(struct channel *channel);

#endif
