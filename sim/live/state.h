/* What the tabs are shown: named parts, of which only the latest value is kept. So a tab that falls
 * behind costs no memory, and one that comes late lacks nothing. */
#ifndef LIVE_STATE_H
#define LIVE_STATE_H

#include <jansson.h>

/* Zeroed, it is empty. It keeps nothing in the pool. */
struct live_state {
    json_int_t version; /* grows with each change */
    json_t *parts;      /* each name's value */
    json_t *versions;   /* the version at which each name last changed */
};

/* It takes over the reference. A value that equals the last is no change. */
void state_set(struct live_state *state, const char *name, json_t *value);
/* NULL if it has never been set. */
json_t *state_get(const struct live_state *state, const char *name);
/* Sets every part but this one to null. */
void state_clear_except(struct live_state *state, const char *kept);
/* The answer to `state?since=` in live/http.h. The caller owns the reference. */
json_t *state_since(const struct live_state *state, json_int_t version);
void state_free(struct live_state *state);

#endif
