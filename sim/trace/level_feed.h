/* A quicker way into a pin_feed, for the usual case: pins that go between 0 and 1 while the feed is
 * steady. It is small enough to stay in a reader's registers. Whatever is not usual, it passes on
 * to the feed's own functions, so the steps are the same. */
#ifndef TRACE_LEVEL_FEED_H
#define TRACE_LEVEL_FEED_H

#include "trace/feed.h"

struct level_feed {
    struct pin_feed *feed;
    lcd_pin_set plain; /* the pins that are 0 or 1; none if the open instant is not usual */
    lcd_pin_set level; /* if there are any, this stands in for the feed's own */
};

static inline struct level_feed level_feed_open(struct pin_feed *feed)
{
    const bool is_usual = feed_is_steady(feed) && feed->pins.driven == feed->taken.driven &&
                          feed->pins.unknown == feed->taken.unknown;

    return (struct level_feed){feed, is_usual ? feed->pins.driven & ~feed->pins.unknown : 0,
                               feed->pins.level};
}

/* Brings the feed up to date, so that its own functions can be called, and returns it. */
static inline struct pin_feed *level_feed_settle(struct level_feed *levels)
{
    if (levels->plain) {
        levels->feed->pins.level = levels->level;
        levels->feed->touched = true;
        levels->plain = 0;
    }
    return levels->feed;
}

/* As feed_set, for at least one pin. */
static inline void level_feed_set(struct level_feed *levels, lcd_pin_set pins, bool is_high)
{
    if (__builtin_expect((pins & levels->plain) == pins, true))
        levels->level = (levels->level & ~pins) | (pins & -(lcd_pin_set)is_high);
    else
        feed_set(level_feed_settle(levels), pins, is_high ? BIT_HIGH : BIT_LOW);
}

/* As feed_time. */
static inline void level_feed_time(struct level_feed *levels, lcd_ps now)
{
    struct pin_feed *const feed = levels->feed;

    if (__builtin_expect(!levels->plain, false)) {
        feed_time(feed, now);
        *levels = level_feed_open(feed);
        return;
    }
    if (levels->level != feed->taken.level && now != feed->now) {
        feed->taken.level = levels->level;
        feed->taken_at = feed->now;
        feed_add_step(feed, levels->level ^ (feed->inverted & levels->plain));
    }
    feed->now = now;
}

#endif
