/* Turns the value changes that a trace reader finds into steps for the checker. The changes of
 * one instant are collected (the "open instant"), and become one step when time moves on, if any
 * pin really changed. Steps are passed on in batches. */
#ifndef TRACE_FEED_H
#define TRACE_FEED_H

#include "base/pins.h"
#include "infer/wiring.h"

typedef enum { BIT_LOW, BIT_HIGH, BIT_FLOATING, BIT_UNKNOWN } bit_state;

enum { FEED_BATCH_STEPS = 2048 };

struct step_batch {
    size_t count; /* may be 0 */
    /* After these steps, the trace says nothing from this time until the next step; or LCD_NEVER.
     */
    lcd_ps gap_from;
    lcd_sample steps[FEED_BATCH_STEPS];
};

typedef void batch_taker(void *context, const struct step_batch *batch);

struct pin_feed {
    /* The signals to follow: for each PIN_WIRED pin, bit `offset` of its `net`. */
    const struct wiring *wiring;
    lcd_pin_set wired, inverted;
    /* Gets each batch, and may give the feed another `batch` to fill next. */
    batch_taker *take;
    void *context;
    struct step_batch *batch;
    size_t step_count; /* in that */
    /* An analyser inside an FPGA sees only 0 and 1, so a sample that is all X marks a break. */
    bool unknown_is_break;

    lcd_ps now;    /* the open instant; at the end, the end of the trace */
    lcd_pins pins; /* in the open instant, before inversion; they float until they are set */
    lcd_pins taken;
    lcd_ps taken_at;   /* -1 before the first step */
    lcd_ps break_time; /* what the breaks so far add to `now`, in the steps */
    bool touched, started, paused;
    const char *cut; /* how the file was cut short, or NULL */
};

struct pin_feed feed_open(const struct wiring *wiring, batch_taker *take, void *context);

/* The pins (LCD_BIT of each) that are wired to one bit of the net with this identity. */
lcd_pin_set feed_pins_of(const struct pin_feed *feed, size_t identity, int offset);

static inline void feed_set(struct pin_feed *feed, lcd_pin_set pins, bit_state state)
{
    feed->pins.level = (feed->pins.level & ~pins) | (state == BIT_HIGH ? pins : 0);
    feed->pins.driven = (feed->pins.driven & ~pins) | (state != BIT_FLOATING ? pins : 0);
    feed->pins.unknown = (feed->pins.unknown & ~pins) | (state == BIT_UNKNOWN ? pins : 0);
    feed->touched = true;
}

/* Sets every pin at once, from a sample that has only highs and lows. */
static inline void feed_levels(struct pin_feed *feed, lcd_pin_set high_pins)
{
    feed->pins = (lcd_pins){high_pins & feed->wired, feed->wired, 0};
    feed->touched = true;
}

/* Whether nothing unusual is going on: from the open instant on, each that changes a pin is a step
 * at its own time. */
static inline bool feed_is_steady(const struct pin_feed *feed)
{
    return feed->started && !feed->paused && !feed->unknown_is_break && feed->break_time == 0 &&
           feed->now > feed->taken_at;
}

/* Gives the open instant as a step, if it changed anything. */
void feed_flush(struct pin_feed *feed);

/* Gives the steps so far to `take`. `gap_from` is as in step_batch. */
void feed_send(struct pin_feed *feed, lcd_ps gap_from);

/* Adds the step that `taken_at` and `taken` describe. `level` is its level after inversion. */
static inline void feed_add_step(struct pin_feed *feed, lcd_pin_set level)
{
    lcd_sample *step = &feed->batch->steps[feed->step_count];

    step->now = feed->taken_at;
    step->pins.level = level;
    step->pins.driven = feed->taken.driven;
    step->pins.unknown = feed->taken.unknown;
    if (++feed->step_count == FEED_BATCH_STEPS)
        feed_send(feed, LCD_NEVER);
}

/* Opens the instant `now`, which the reader has checked: from feed->now to LCD_TIME_MAX. The same
 * time again goes on with the open instant. The last call gives the end of the trace. */
static inline void feed_time(struct pin_feed *feed, lcd_ps now)
{
    if (feed->touched && now != feed->now)
        feed_flush(feed);
    feed->now = now;
}

/* Between these two the recording was switched off, and its values mean nothing. */
void feed_pause(struct pin_feed *feed);
void feed_resume(struct pin_feed *feed);

/* Before the open instant the analyser stopped for a time that the file's own times leave out, as
 * between two windows of an ILA. No wait can be judged across it, so it is taken to be longer than
 * any module needs. */
#define FEED_BREAK_LENGTH LCD_S
void feed_break(struct pin_feed *feed);

/* Flushes the last instant, and leaves in `now` the end of the trace with its breaks. */
void feed_end(struct pin_feed *feed);

/* The file ends too soon; `how` follows its name: "ends in the middle of line 12". This drops the
 * open instant as half-written, so call feed_flush first if it is known to be whole. */
void feed_cut(struct pin_feed *feed, const char *how);

#endif
