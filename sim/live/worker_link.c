#include "live/worker_link.h"

#include <errno.h>
#include <fcntl.h>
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
        .file_socket = file_sockets[0]};
    close(sockets[1]);
    close(file_sockets[1]);
    link->arena = arena_create();

    struct arena *outer = arena_enter(link->arena);

    link->scratch = copy_of(scratch);
    link->channel = channel_open(sockets[0]);
    arena_enter(outer);
}

bool link_is_open(const struct worker_link *link)
{
    return link->arena != NULL;
}

void link_close(struct worker_link *link)
{
    close(link->channel.socket);
    if (link->file_socket >= 0)
        close(link->file_socket);
    remove_tree(link->scratch);
    arena_destroy(link->arena);
    *link = (struct worker_link){0};
}
