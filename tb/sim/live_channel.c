/* Both ends of the socket between the live server and its board. */
#include <criterion/criterion.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/json_values.h"
#include "live/channel.h"

static struct channel server, board;

static void open_both(void)
{
    int sockets[2];

    cr_assert_eq(socketpair(AF_UNIX, SOCK_STREAM, 0, sockets), 0);
    server = channel_open(sockets[0]);
    board = channel_open(sockets[1]);
}

TestSuite(live_channel, .init = open_both, .fini = pool_release);

static json_t *next_message(struct channel *channel)
{
    json_t *message = channel_receive(channel);

    json_release_with_pool(message);
    return message;
}

Test(live_channel, a_message_that_is_larger_than_the_socket_arrives_whole_and_in_order)
{
    enum { LENGTH = 1 << 20 };
    const char *text = memset(pool_alloc(LENGTH + 1), 'x', LENGTH);
    const json_t *message;

    channel_send(&board, "glass", json_pack("{ss}", "png", text));
    channel_forward(&board, json_pack("{ss}", "type", "state"));
    cr_assert(channel_is_congested(&board));
    while (channel_exchange(&server, 0))
        channel_exchange(&board, 0);
    cr_assert_not(channel_is_congested(&board));
    message = next_message(&server);
    cr_assert_str_eq(json_text_at(message, "type"), "glass");
    cr_assert(same(json_text_at(message, "png"), text));
    cr_assert_str_eq(json_text_at(next_message(&server), "type"), "state");
    cr_assert_null(next_message(&server));
}

Test(live_channel, half_a_line_waits_and_a_bad_line_spoils_only_itself)
{
    static const char first[] = "no JSON\n{\"type\":", rest[] = "\"stop\"}\n";

    cr_assert_gt(write(server.socket, first, strlen(first)), 0);
    channel_exchange(&board, 0);
    cr_assert_eq(next_message(&board), json_null());
    cr_assert_null(next_message(&board));
    cr_assert_gt(write(server.socket, rest, strlen(rest)), 0);
    channel_exchange(&board, 0);
    cr_assert_str_eq(json_text_at(next_message(&board), "type"), "stop");
}

Test(live_channel, what_was_sent_before_the_other_end_went_is_still_read)
{
    channel_send_notice(&board, "last words");
    close(board.socket);
    channel_send(&server, "stop", json_object());
    while (channel_exchange(&server, 0))
        continue;
    cr_assert(server.is_closed);
    cr_assert_not(channel_is_congested(&server));
    cr_assert_lt(channel_pollfd(&server).fd, 0);
    cr_assert_str_eq(json_text_at(next_message(&server), "text"), "last words");
}
