/* Keeps a bounded number of pictures of the display, for the slider in report.html. Some are
 * evenly spaced over its changes: when their store is full, every other one is dropped. The others
 * stood for a while: when their store is full, the briefest is dropped. */
#ifndef REPORT_HTML_FRAME_HISTORY_H
#define REPORT_HTML_FRAME_HISTORY_H

#include "job/job.h"

struct history_frame {
    lcd_ps time;
    struct picture glass;
    lcd_ps end; /* of one that stood; LCD_NEVER while it still does */
};

struct frame_history {
    const lcd_module *module;
    const lcd_checker *checker;
    uint64_t changes, stride; /* frame n is the glass after n * stride changes */
    lcd_ps last_change;
    struct history_frame *frames;
    size_t count, capacity;
    LIST(struct history_frame) standing; /* in order of time */
    uint64_t dropped_count;              /* of those */
};

/* Takes the first frame. */
struct frame_history frame_history_open(const lcd_module *module, const lcd_checker *checker);
/* Call it when the glass may have changed. */
void frame_history_change(struct frame_history *history, lcd_ps now);
/* Call it when the glass has stood since then, and before it changes again. */
void frame_history_stand(struct frame_history *history);

#endif
