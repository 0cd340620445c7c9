/* A timing generator for an RGB panel, on top of driver.h. */
#ifndef TB_MODEL_VIDEO_MASTER_H
#define TB_MODEL_VIDEO_MASTER_H

#include "lcdcosim/video.h"
#include "model/driver.h"

/* Clocks and lines count from the fall of each sync. */
typedef struct video_timing video_timing;

struct video_timing {
    int64_t hz;
    int clocks, lines; /* the totals */
    int left, top, width, height;
    int hsync, vsync; /* how long each is low */
    bool has_no_de, inverts_de;
    bool gates_de;   /* it falls with the clock */
    lcd_ps high;     /* of the clock; half its period if 0 */
    lcd_ps launch;   /* when the other pins move, after the clock's rise; less than a period */
    uint32_t colour; /* of every visible pixel, as the levels of the 24 pins */
    /* One line is this much wider, and its period this much longer. */
    int odd_line, extra_width, extra_clocks;
    /* At one clock, the colour is this, or these pins are X or Z. */
    struct {
        int clock, line;
        uint32_t colour;
        lcd_pin_set unknown, floating;
    } mark;
};

/* Sends the lines from `first` up to, but not including, `end`. */
void send_lines(const video_timing *timing, int first, int end);
/* Sends that many frames, and enough of the next to show where it starts. */
void send_frames(const video_timing *timing, int count);

#endif
