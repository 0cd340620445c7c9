/* Which tab holds which button down, so that none stays pressed after its tab has gone. */
#ifndef LIVE_HOLDS_H
#define LIVE_HOLDS_H

#include <jansson.h>

/* Zeroed, it is empty. It keeps nothing in the pool. */
struct holds {
    /* For each port that was last used as a button: {"rest": VALUE}, and while it is down also
     * {"tab": ID, "until": SECONDS}. */
    json_t *buttons;
};

/* Takes note of a `set` command from a tab. `now` is from wall_seconds, here and below. */
void holds_note(struct holds *holds, const char *tab, const json_t *command, double now);
/* The tab is still there. */
void holds_renew(struct holds *holds, const char *tab, double now);
/* The tab has gone, so its holds run out at once. */
void holds_leave(struct holds *holds, const char *tab);

/* Each of these returns an array of the `set` commands that let go, which the caller owns. */
json_t *holds_release_expired(struct holds *holds, double now);
/* Also for buttons that are up, since a board may have been stopped before it acted on that. */
json_t *holds_release_all(struct holds *holds);

void holds_clear(struct holds *holds);

#endif
