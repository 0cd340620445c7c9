/* Keeps the screens of a colour module, for the slider in report.html, in bounded memory.
 *
 * It keeps each screen that stood for STANDING_TIME, and a few of those that were passed on the
 * way. If more than MAX_STANDING stood, those that stand for the least time go. If they fill the
 * memory, all are kept at a smaller size. */
#ifndef REPORT_HTML_SCREEN_HISTORY_H
#define REPORT_HTML_SCREEN_HISTORY_H

#include "image/colours.h"

#define STANDING_TIME (10 * LCD_MS)

enum { MAX_STANDING = 250, MAX_PASSING = 16 };

struct kept_screen {
    lcd_ps time;
    bool has_stood;
    uint32_t *runs; /* each is a colour, and above it how many more pixels have it */
    size_t run_count;
};

struct screen_history {
    struct raster glass; /* as it has been since `last_change` */
    lcd_ps last_change;
    uint64_t changed_dots; /* since the last screen was kept */
    uint64_t stride;       /* a passing screen is kept once that many have changed */
    int scale;             /* so many dots each way make one pixel of a kept screen */
    struct kept_screen screens[MAX_STANDING + MAX_PASSING + 1];
    size_t count, standing_count, run_count;
    uint64_t dropped_count; /* of those that stood */
};

struct screen_history *screen_history_open(const lcd_frame *frame);
/* Call it with each frame that is drawn. */
void screen_history_change(struct screen_history *history, const lcd_frame *frame, lcd_ps now);
/* At 1/`scale` size. The caller frees its pixels. */
struct raster screen_history_at(const struct screen_history *history, size_t index);

#endif
