#include "trace/feed.h"

#include "base/units.h"

struct pin_feed feed_open(const struct wiring *wiring, batch_taker *take, void *context)
{
    struct pin_feed feed = {.wiring = wiring,
                            .take = take,
                            .context = context,
                            .batch = NEW(struct step_batch),
                            .taken_at = -1};

    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (wiring->pins[pin].use == PIN_WIRED) {
            feed.wired |= LCD_BIT(pin);
            feed.inverted |= wiring->pins[pin].inverted ? LCD_BIT(pin) : 0;
        }
    return feed;
}

lcd_pin_set feed_pins_of(const struct pin_feed *feed, size_t identity, int offset)
{
    lcd_pin_set pins = 0;

    for (int pin = 0; pin < LCD_MAX_PINS; pin++) {
        const struct pin_wire *wire = &feed->wiring->pins[pin];

        if (wire->use == PIN_WIRED && wire->net->identity == identity && wire->offset == offset)
            pins |= LCD_BIT(pin);
    }
    return pins;
}

static lcd_ps step_time(const struct pin_feed *feed)
{
    return earlier(feed->now + feed->break_time, LCD_TIME_MAX);
}

void feed_send(struct pin_feed *feed, lcd_ps gap_from)
{
    feed->batch->count = feed->step_count;
    feed->batch->gap_from = gap_from;
    feed->step_count = 0;
    feed->take(feed->context, feed->batch);
}

void feed_flush(struct pin_feed *feed)
{
    const lcd_pins pins = feed->pins, last = feed->taken;
    const bool changed = changed_pins(pins, last) != 0;
    const bool is_step = feed->touched && !feed->paused && (changed || !feed->started);

    if (is_step && feed->unknown_is_break && pins.unknown == feed->wired) {
        feed_break(feed);
        feed->touched = false;
        return;
    }
    /* A pause can flush an instant early. No two steps may have the same time, so any later
     * change in that instant waits for the next step. */
    if (is_step && step_time(feed) <= feed->taken_at)
        return;
    feed->touched = false;
    if (!is_step)
        return;
    feed->taken_at = step_time(feed);
    feed->started = true;
    feed->taken = pins;
    feed_add_step(feed, pins.level ^ (feed->inverted & pins.driven & ~pins.unknown));
}

void feed_pause(struct pin_feed *feed)
{
    if (feed->paused)
        return;
    /* Some writers make every signal X first, and say why afterwards. */
    if (feed->pins.unknown != feed->wired)
        feed_flush(feed);
    feed->paused = true;
    feed_send(feed, step_time(feed));
}

void feed_resume(struct pin_feed *feed)
{
    if (!feed->paused)
        return;
    feed->paused = feed->started = false;
    feed->touched = true;
}

void feed_break(struct pin_feed *feed)
{
    if (!feed->started || step_time(feed) == LCD_TIME_MAX)
        return;
    feed_send(feed, step_time(feed));
    feed->break_time += FEED_BREAK_LENGTH;
    feed->started = false;
    feed->touched = true;
}

void feed_end(struct pin_feed *feed)
{
    feed_flush(feed);
    /* No sample has followed the last break, so it does not lengthen the trace. */
    if (feed->break_time && !feed->started)
        feed->break_time -= FEED_BREAK_LENGTH;
    feed->now = step_time(feed);
}

void feed_cut(struct pin_feed *feed, const char *how)
{
    feed->pins = feed->taken;
    feed->touched = false;
    feed->cut = how;
}
