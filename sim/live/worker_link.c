#include "live/worker_link.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/files.h"
#include "live/file_report.h"

enum { BOARD_SOCKET = 3, FILE_SOCKET, FIRST_UNUSED_DESCRIPTOR };

struct board_start {
    const struct link_setup *setup;
    const char *scratch;
    int socket, file_socket;
};

/* The board must not keep the server's port, or a tab's connection, open. */
static void keep_only_own_sockets(const struct board_start *start)
{
    const int socket = fcntl(start->socket, F_DUPFD, FIRST_UNUSED_DESCRIPTOR);
    const int file_socket = fcntl(start->file_socket, F_DUPFD, FIRST_UNUSED_DESCRIPTOR);

    if (dup3(socket, BOARD_SOCKET, O_CLOEXEC) < 0 || dup3(file_socket, FILE_SOCKET, O_CLOEXEC) < 0)
        refuse("cannot start the board: %s", strerror(errno));
    closefrom(FIRST_UNUSED_DESCRIPTOR);
}

static int become_board(void *context)
{
    const struct board_start *start = context;

    keep_only_own_sockets(start);
    report_file_use(FILE_SOCKET, start->setup->out);
    return start->setup->work(start->setup->context, start->setup->rest_levels, start->scratch,
                              BOARD_SOCKET);
}

void link_start(struct worker_link *link, const struct link_setup *setup)
{
    int sockets[2], file_sockets[2];

    /* A `make clean` may have taken the output folder away since the last board. */
    if (!make_folder(setup->scratch))
        refuse_unwritable(setup->scratch);

    const char *scratch = make_private_folder(setup->scratch, "board");

    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0 ||
        socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, file_sockets) != 0)
        refuse("cannot start the board: %s", strerror(errno));

    struct board_start start = {setup, scratch, sockets[1], file_sockets[1]};

    *link = (struct worker_link){
        .worker = worker_start((struct worker_task){become_board, &start, scratch,
                                                    &setup->signal_mask, .may_not_judge = true}),
        .socket = sockets[0],
        .file_socket = file_sockets[0]};
    close(sockets[1]);
    close(file_sockets[1]);
    link->arena = arena_create();

    struct arena *outer = arena_enter(link->arena);

    link->scratch = copy_of(scratch);
    arena_enter(outer);
}

bool link_is_open(const struct worker_link *link)
{
    return link->arena != NULL;
}

static void keep(struct worker_link *link, struct buffer *buffer, const char *bytes, size_t size)
{
    struct arena *outer = arena_enter(link->arena);

    append_part(buffer, bytes, size);
    arena_enter(outer);
}

void link_send(struct worker_link *link, json_t *message)
{
    char *line = json_dumps(message, JSON_COMPACT);

    json_decref(message);
    if (line) {
        keep(link, &link->outgoing, line, strlen(line));
        keep(link, &link->outgoing, "\n", 1);
    }
    free(line);
}

bool link_exchange(struct worker_link *link)
{
    char chunk[65536];

    if (link->socket < 0)
        return false;
    if (link->outgoing.length > 0) {
        const ssize_t sent = send(link->socket, link->outgoing.bytes, link->outgoing.length,
                                  MSG_DONTWAIT | MSG_NOSIGNAL);

        drop_start(&link->outgoing, sent > 0 ? (size_t)sent : 0);
    }
    drop_start(&link->incoming, link->taken);
    link->taken = 0;

    const ssize_t got = recv(link->socket, chunk, sizeof chunk, MSG_DONTWAIT);

    if (got > 0) {
        keep(link, &link->incoming, chunk, (size_t)got);
    } else if (got == 0 || errno != EAGAIN) {
        close(link->socket);
        link->socket = -1;
    }
    return got > 0;
}

json_t *link_next_message(struct worker_link *link)
{
    json_t *message = NULL;

    while (!message && link->taken < link->incoming.length) {
        const char *line = link->incoming.bytes + link->taken;
        const char *end = memchr(line, '\n', link->incoming.length - link->taken);

        if (!end)
            break;
        message = json_loadb(line, (size_t)(end - line), JSON_ALLOW_NUL, NULL);
        link->taken += (size_t)(end - line) + 1;
    }
    return message;
}

void link_close(struct worker_link *link)
{
    if (link->socket >= 0)
        close(link->socket);
    if (link->file_socket >= 0)
        close(link->file_socket);
    remove_tree(link->scratch);
    arena_destroy(link->arena);
    *link = (struct worker_link){0};
}
