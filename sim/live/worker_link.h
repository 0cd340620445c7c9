/* The server's end of a board: its process, and the messages of live/protocol.h. Nothing here ever
 * waits for the board. */
#ifndef LIVE_WORKER_LINK_H
#define LIVE_WORKER_LINK_H

#include <jansson.h>

#include "base/text.h"
#include "base/worker.h"

/* Reads the job, and then does as board_run. It is called in the new process. */
typedef int board_work(void *context, json_t *rest_levels, const char *scratch, int socket);

struct link_setup {
    board_work *work;
    void *context;
    const char *out;
    const char *scratch; /* each board gets a folder in it, which goes when the board does */
    sigset_t signal_mask;
    json_t *rest_levels; /* as chosen on the page: {"key": "1"}; or NULL */
};

/* Zeroed, there is no board. */
struct worker_link {
    struct worker worker;
    int socket,
        file_socket; /* the second is for live/file_report.h; each is -1 once it has ended */
    struct arena *arena;
    const char *scratch;
    struct buffer outgoing, incoming;
    size_t taken; /* of `incoming` */
};

void link_start(struct worker_link *link, const struct link_setup *setup);
bool link_is_open(const struct worker_link *link);

/* Queues a message, and takes over the reference. */
void link_send(struct worker_link *link, json_t *message);
/* Sends and reads as much as the socket allows. Returns whether anything was read. */
bool link_exchange(struct worker_link *link);
/* The next whole message that has been read, which the caller owns; or NULL. */
json_t *link_next_message(struct worker_link *link);

/* Call it after worker_stop. */
void link_close(struct worker_link *link);

#endif
