/* What the three parts of the RGB decoder share. A pin moves at every clock here, so each part
 * works at a slower rate than the one before it:
 *
 *     rgb.c         at each edge: samples the pins, and gathers the samples into runs
 *     rgb_frames.c  for each run: finds the lines and the frames, and measures them
 *     rgb_report.c  for each frame: applies the rules */
#ifndef LCD_BUS_RGB_STATE_H
#define LCD_BUS_RGB_STATE_H

#include "bus/decoder.h"
#include "bus/rgb.h"

enum { RGB_COLOURS = 3, RGB_LEVELS = 256, RGB_LONGEST_RUN = 256 };
enum { RGB_HSYNC, RGB_VSYNC, RGB_SYNCS };
/* Designs that work on real glass are out by this many clocks or lines. */
enum { RGB_LEEWAY = 2 };

/* The worst instance of an interval. */
typedef struct {
    lcd_ps length, end;
    lcd_pin_set pins; /* that moved, in a set-up or a hold */
} rgb_span;

typedef struct {
    rgb_span setup, hold;
    rgb_span shortest[2], longest[2]; /* of the clock's phases, indexed by its level */
} rgb_extremes;

/* A sample's time, and how many came before it. */
typedef struct {
    lcd_ps at;
    int64_t clock;
} rgb_timestamp;

/* Samples in a row that differ only in their colours. */
typedef struct {
    lcd_pin_set active;       /* of DE and the syncs */
    lcd_pin_set bad, unknown; /* the pins that are X or Z, and those of them that are X */
    rgb_timestamp start;
    lcd_ps end;
    int count;
    uint32_t colours[RGB_LONGEST_RUN];
} rgb_run;

typedef struct {
    int64_t pulses, active_clocks;
} rgb_sync_count;

/* The clocks of a line, or the lines of a frame, from `first` to `last`. */
typedef struct {
    int64_t first, last;
} rgb_extent;

/* All that the rules need to know of one frame. */
typedef struct {
    rgb_timestamp start, end;
    int64_t width, height; /* of DE; with no DE, of all that is sent, blanking included */
    int64_t shortest_period, longest_period; /* of its visible lines, in clocks */
    struct {
        lcd_ps at; /* 0 if there is none */
        int64_t row, clocks, usual_clocks;
        bool is_width; /* otherwise it is the period that differs */
    } odd_line;
    struct {
        lcd_ps at;
        int64_t x, y;
        lcd_pin_set pins, unknown; /* none if all its pixels are known */
    } bad_pixel;
    /* With no DE: where the colours that are not black lie, counted from the syncs. */
    bool has_colour;
    rgb_extent across, down;
    /* These run from the end of the frame before. */
    rgb_sync_count syncs[RGB_SYNCS];
    int64_t clocks;
    rgb_extremes extremes;
} rgb_frame;

/* How often some pins have changed as the clock fell, and at other times. */
typedef struct {
    int64_t at_fall, elsewhere;
} rgb_launches;

typedef struct {
    lcd_decoder decoder;
    lcd_pin_set clock, colour, de, syncs[RGB_SYNCS], power;
    lcd_pin_set framing; /* DE and the syncs */
    lcd_video_limits limits;
    int shifts[RGB_COLOURS];
    uint8_t widened[RGB_COLOURS][RGB_LEVELS];

    /* ---- rgb.c ---- */
    lcd_pins pins; /* a clock that is X or Z keeps its level here */
    bool has_stepped, has_clock_level;
    bool is_edge_chosen; /* for good */
    rgb_launches colour_launches, framing_launches;
    uint32_t present_colour;
    bool must_end_run;
    lcd_ps edge_at, sampled_at;
    lcd_change line_moved;
    rgb_extremes extremes;
    rgb_run run;

    /* ---- rgb_frames.c ---- */
    lcd_video video;
    lcd_pin_set was_active; /* in the run before */
    bool was_in_vsync;      /* as the last line began */
    rgb_timestamp line_start, de_rose, de_fell;
    int64_t line_period, de_low_clocks; /* the latest of each */
    int64_t de_pulses;
    rgb_sync_count sync_totals[RGB_SYNCS];
    uint32_t line[RGB_MAX_WIDTH];
    uint32_t first_line[RGB_MAX_WIDTH]; /* under DE's first pulse, until it is known to be one */
    int line_length;
    bool is_in_frame;
    int64_t frames_begun;
    rgb_frame frame;
    rgb_frame last_frame; /* the last to have ended, whole or not */
    bool was_last_judged;
} rgb_bus;

/* rgb.c: starts a new search for the worst intervals. */
void lcd_clear_extremes(rgb_bus *bus);

/* rgb_frames.c: takes `run`. */
void lcd_take_run(rgb_bus *bus);

/* rgb_report.c */
void lcd_judge_frame(rgb_bus *bus, const rgb_frame *frame);
/* Judges `video.frame_lines`, which is known only when the next frame begins. */
void lcd_judge_frame_length(rgb_bus *bus);
void lcd_judge_refresh(rgb_bus *bus);
void lcd_explain_no_frame(const lcd_decoder *decoder, lcd_finding *finding);

#endif
