/* Keeps a bounded number of pictures of the display, for the slider in report.html. Some are
 * evenly spaced over its changes: when their store is full, every other one is dropped. The others
 * stood for a while: when their store is full, the briefest is dropped. */
#ifndef REPORT_HTML_FRAME_HISTORY_H
#define REPORT_HTML_FRAME_HISTORY_H

#include "job/job.h"

struct history_frame {
    lcd_ps time;
    struct picture glass;
    /* These two are of one that stood. */
    lcd_ps end;         /* LCD_NEVER while it still does */
    lcd_ps returned_at; /* when it last came back, with no other standing in between; or 0 */
};

typedef LIST(struct history_frame) history_frames;

struct frame_history {
    const lcd_module *module;
    const lcd_checker *checker;
    uint64_t changes, stride; /* frame n is the glass after n * stride changes */
    lcd_ps last_change;
    struct history_frame *frames;
    size_t count, capacity;
    history_frames standing; /* in order of time */
    uint64_t dropped_count;  /* of those */
    /* The latest look at a glass whose RAM keeps changing. It has no dots until the first. */
    struct history_frame sample;
};

/* Takes the first frame. */
struct frame_history frame_history_open(const lcd_module *module, const lcd_checker *checker);
/* Call it when the glass may have changed. */
void frame_history_change(struct frame_history *history, lcd_ps now);
/* Call it when the glass has stood since then, and before it changes again. */
void frame_history_stand(struct frame_history *history);

/* Takes out the one that will be missed least, of two or more that stood, and returns it. */
struct history_frame take_briefest(history_frames *standing);

#endif
