/* lcdcosim live: the process that serves the page, and keeps a board running behind it.
 *
 *     tabs <-- HTTP --> server <-- JSON lines --> board, a worker process
 *         (http.h)        |       (protocol.h)
 *                         the latest state, the journal of presses, the watch on the files
 *
 * The server never reads or simulates the design. Each rebuild and each reset starts a new board,
 * so a refusal, a hang or a crash ends nothing, and memory cannot pile up. */
#ifndef LIVE_LIVE_H
#define LIVE_LIVE_H

#include "live/worker_link.h"

struct live_request {
    board_work *work;
    void *context;
    const char *out; /* it exists */
    int port;        /* 0 for any that is free */
    bool opens_browser;
};

/* Serves until a signal asks it to end. Then it returns the board's exit status, or refuses if no
 * board was running that could give a verdict. */
int serve_live(const struct live_request *request);

#endif
