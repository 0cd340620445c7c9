/* The server's end of a board: its process, and the messages of live/protocol.h. Nothing here ever
 * waits for the board. */
#ifndef LIVE_WORKER_LINK_H
#define LIVE_WORKER_LINK_H

#include <jansson.h>

#include "base/worker.h"
#include "live/channel.h"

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
    struct channel channel;
    int file_socket; /* for live/file_report.h; -1 once it has ended */
    struct arena *arena;
    const char *scratch;
};

void link_start(struct worker_link *link, const struct link_setup *setup);
bool link_is_open(const struct worker_link *link);

/* Call it after worker_stop. */
void link_close(struct worker_link *link);

#endif
