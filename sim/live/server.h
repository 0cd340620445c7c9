/* All that the live server knows, and the life of its boards. live.c has the loop that drives it,
 * and page_commands.c what a tab can ask of it. */
#ifndef LIVE_SERVER_H
#define LIVE_SERVER_H

#include "live/holds.h"
#include "live/journal.h"
#include "live/litter.h"
#include "live/state.h"
#include "live/watch.h"
#include "live/worker_link.h"

typedef enum { STATUS_BUILDING, STATUS_RUNNING, STATUS_FAILED, STATUS_ENDING } server_status;

/* It outlives each turn of the loop, so nothing in it points into the current arena. */
struct live_server {
    struct link_setup link_setup;
    struct worker_link link;
    server_status status;
    int build_count;
    struct stored_error error; /* for STATUS_FAILED */
    bool is_finished;
    int exit_status; /* once it is finished, unless it has failed */

    struct file_watch watch;
    struct litter litter;
    struct live_state state;
    struct holds holds;

    /* These two are of the last board that ran, so a test can be saved even after a crash. */
    struct journal journal;
    json_t *basis;

    bool replays;
    /* What the next board plays. It is renewed from the journal only once a board has played all of
     * it, so that presses survive a failed build, or a second edit during the replay. */
    json_t *replay;
    bool has_caught_up;

    /* For the "server" part of the state; each may be NULL. */
    json_t *changed, *notice, *saved;
    bool has_news;
};

/* Each stops any board, and starts a new one. */
void server_rebuild(struct live_server *server, const char *changed_path);
void server_reset(struct live_server *server);

/* Takes what the board has sent, and notices if it has ended or hangs. `seconds` have passed since
 * the last call. */
void server_tend_board(struct live_server *server, double seconds);
/* Sends each command in the array to the board, if there is one, and releases the array. */
void server_send_all(struct live_server *server, json_t *commands);
/* Brings the "server" part of the state up to date. */
void server_publish(struct live_server *server);

/* Asks the board for its reports. If `at_once`, or if none is running, it is finished without. */
void server_end(struct live_server *server, bool at_once);
void server_free(struct live_server *server);

/* Replaces a value that the server owns, and takes over the reference. */
void replace_json(json_t **owned, json_t *value);

#endif
