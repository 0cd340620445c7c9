/* Whether the glass shows a picture. It is asked after every change, and a colour glass can change
 * with every pixel, so it goes through as few dots as it can. */
#ifndef SESSION_PICTURE_MATCH_H
#define SESSION_PICTURE_MATCH_H

#include "session/session.h"

struct picture_pattern {
    struct picture picture; /* `dots` is NULL if there is none */
    int tolerance;          /* as picture_dot_differs takes it */
    LIST(lcd_region) ignored;
};

/* What one look leaves for the next at the same pattern. It starts as zeros. */
struct picture_search {
    bool has_begun;
    int x, y;              /* the dot that was wrong last time, and nearly always still is */
    lcd_region unverified; /* every dot outside it was right */
    uint64_t changes;      /* of the frame_watch, at that look */
};

bool is_ignored_dot(const struct picture_pattern *pattern, int x, int y);
/* True if the pattern has no picture. */
bool picture_matches(const struct picture_pattern *pattern, const struct session *session,
                     struct picture_search *search);

#endif
