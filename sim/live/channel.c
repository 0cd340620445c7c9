#include "live/channel.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>

#include "base/json_values.h"
#include "base/unicode.h"

struct channel channel_open(int socket)
{
    struct channel channel = {.socket = socket};

    /* A block stays in the arena where it began, whichever is current when it grows. */
    append(&channel.received, "");
    append(&channel.unsent, "");
    return channel;
}

static void write_unsent(struct channel *channel)
{
    struct buffer *unsent = &channel->unsent;

    if (unsent->length == 0)
        return;

    const ssize_t sent =
        send(channel->socket, unsent->bytes, unsent->length, MSG_DONTWAIT | MSG_NOSIGNAL);

    if (sent >= 0)
        drop_start(unsent, (size_t)sent);
    else if (errno != EAGAIN && errno != EINTR)
        drop_start(unsent, unsent->length);
}

static int append_dumped(const char *text, size_t length, void *buffer)
{
    append_part(buffer, text, length);
    return 0;
}

void channel_forward(struct channel *channel, json_t *message)
{
    enum { DIGITS = 6 };

    json_dump_callback(message, append_dumped, &channel->unsent,
                       JSON_COMPACT | JSON_REAL_PRECISION(DIGITS));
    append(&channel->unsent, "\n");
    json_decref(message);
    write_unsent(channel);
}

void channel_send(struct channel *channel, const char *type, json_t *message)
{
    json_object_set_new(message, "type", json_string(type));
    channel_forward(channel, message);
}

void channel_send_notice(struct channel *channel, const char *text)
{
    channel_send(channel, "notice",
                 json_pack("{so sI}", "text", json_printable(text), "count",
                           (json_int_t)++channel->notices));
}

bool channel_is_congested(const struct channel *channel)
{
    return channel->unsent.length > 0;
}

struct pollfd channel_pollfd(const struct channel *channel)
{
    return (struct pollfd){.fd = channel->is_closed ? -1 : channel->socket,
                           .events = channel_is_congested(channel) ? POLLIN | POLLOUT : POLLIN};
}

bool channel_exchange(struct channel *channel, int wait_ms)
{
    struct pollfd watched = channel_pollfd(channel);
    char chunk[65536];

    if (poll(&watched, 1, wait_ms) <= 0)
        return false;
    write_unsent(channel);
    drop_start(&channel->received, channel->taken);
    channel->taken = 0;

    const ssize_t got = recv(channel->socket, chunk, sizeof chunk, MSG_DONTWAIT);

    if (got > 0)
        append_part(&channel->received, chunk, (size_t)got);
    else if (got == 0 || (errno != EAGAIN && errno != EINTR))
        channel->is_closed = true;
    return got > 0;
}

json_t *channel_receive(struct channel *channel)
{
    const char *line = channel->received.bytes + channel->taken;
    const char *end = memchr(line, '\n', channel->received.length - channel->taken);

    if (!end)
        return NULL;

    const size_t length = (size_t)(end - line);
    json_t *message = json_loadb(line, length, 0, NULL);

    channel->taken += length + 1;
    return message ? message : json_null();
}
