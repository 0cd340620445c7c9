/* Work on a fork of the board. The fork may finish the session, or replay the design, while the
 * board itself goes on as if nothing had happened. */
#ifndef LIVE_BOARD_BACKGROUND_H
#define LIVE_BOARD_BACKGROUND_H

#include <jansson.h>
#include <stdbool.h>
#include <sys/types.h>

/* Zeroed, it is idle. */
struct background {
    pid_t child;
    int answer; /* a file in memory */
};

/* Returns an object or an array. */
typedef json_t *background_work(void *context);

/* It stays idle if no process can be started. */
void background_start(struct background *background, background_work *work, void *context);
/* True once, when the work has ended. The caller then owns *answer, which is NULL if it failed. */
bool background_has_ended(struct background *background, json_t **answer);
/* Kills it, and any tool that it has started. */
void background_stop(struct background *background);

#endif
