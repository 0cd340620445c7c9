#include "session/picture_match.h"

#include "image/colours.h"
#include "image/screen.h"
#include "session/frame_watch.h"

bool is_ignored_dot(const struct picture_pattern *pattern, int x, int y)
{
    EACH (region, pattern->ignored)
        if (region_contains(*region, x, y))
            return true;
    return false;
}

static bool is_wrong_dot(const struct picture_pattern *pattern, const lcd_checker *checker, int x,
                         int y)
{
    const struct picture picture = pattern->picture;
    const lcd_dot dot = lcd_dot_at(checker, x, y);
    const bool differs =
        picture.rgb ? colours_differ(picture_colour(picture, x, y), lcd_colour_at(checker, x, y),
                                     pattern->tolerance, dot == LCD_DOT_UNKNOWN)
                    : *picture_dot(picture, x, y) != dot;

    return differs && !is_ignored_dot(pattern, x, y);
}

/* Adds what has changed since the last look. Where that is not known, it is the whole glass. */
static void widen_search(struct picture_search *search, const struct session *session)
{
    const struct frame_watch *watch = session->frame_watch;
    const lcd_module *module = session->config.module;
    const bool is_drawn = watch && session->revision_seen == session->state->revision;

    if (!is_drawn || !search->has_begun || watch->changes > search->changes + 1)
        search->unverified = (lcd_region){0, 0, module->width, module->height};
    else if (watch->changes > search->changes)
        search->unverified = region_union(search->unverified, watch->last_change);
    search->has_begun = is_drawn;
    search->changes = watch ? watch->changes : 0;
    if (!region_contains(search->unverified, search->x, search->y)) {
        search->x = search->unverified.x;
        search->y = search->unverified.y;
    }
}

bool picture_matches(const struct picture_pattern *pattern, const struct session *session,
                     struct picture_search *search)
{
    if (!pattern->picture.dots)
        return true;
    widen_search(search, session);

    const lcd_region box = search->unverified;

    for (int left = box.width * box.height; left > 0; left--) {
        if (is_wrong_dot(pattern, session->checker, search->x, search->y))
            return false;
        if (++search->x == box.x + box.width) {
            search->x = box.x;
            search->y = search->y + 1 == box.y + box.height ? box.y : search->y + 1;
        }
    }
    search->unverified = (lcd_region){0};
    return true;
}
