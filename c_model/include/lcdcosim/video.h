/* What <lcdcosim/model.h> has besides for an RGB panel, which is on an LCD_VIDEO bus.
 *
 * On that bus, a finding with no interval has in `from_pins` the pins that it blames. */
#ifndef LCDCOSIM_VIDEO_H
#define LCDCOSIM_VIDEO_H

#include "model.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Whether it is a panel's red, green or blue. A board may wire any number of its top pins. */
bool lcd_is_colour_port(const lcd_port *port);

typedef struct {
    int64_t least, most;
} lcd_range;

/* What a panel needs of a frame. Totals include the blanking. */
typedef struct {
    lcd_range clock_hz, line_clocks, frame_lines;
    lcd_range hsync_clocks, vsync_lines;
} lcd_video_limits;

/* All zero for any other module. */
lcd_video_limits lcd_video_limits_of(const lcd_module *module);

/* Kept current by lcd_step. But for the counts, it describes the last whole frame. */
typedef struct {
    uint64_t frames;       /* whole ones */
    uint64_t equal_frames; /* how many in a row, up to the last, had its picture */
    bool uses_de;          /* otherwise the syncs place the picture */
    bool samples_at_rise;
    lcd_ps frame_start, frame_end;
    int64_t width, height; /* of DE; with no DE, of all that was sent */
    int64_t clock_hz, line_clocks;
    /* From the start of one frame to that of the next; 0 until that has been measured. */
    int64_t frame_lines;
    lcd_ps frame_period;
} lcd_video;

/* NULL on any other bus. */
const lcd_video *lcd_video_of(const lcd_checker *checker);

/* A step at which the same pins are driven, and known, as at the step before. */
typedef struct {
    lcd_ps now;
    lcd_pin_set level;
} lcd_level_change;

/* Does as lcd_step does with each of these, only faster, and returns how many it took. It stops
 * before any that might tell the observer something, or that lcd_step would refuse: give that one
 * to lcd_step, and go on. On any other bus it takes none. */
size_t lcd_take_quiet_steps(lcd_checker *checker, const lcd_level_change *changes, size_t count);

#ifdef __cplusplus
}
#endif

#endif
