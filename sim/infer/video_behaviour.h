/* Finds which of a design's outputs is which pin of an RGB panel, from what they do.
 *
 * The pixel clock is the busiest output. Counted in its clocks, DE is high for the glass's width,
 * and a sync pulses once in each line or frame. Nothing in the traffic tells red from blue, so the
 * colours go by their names or by the widths of the ports.
 *
 * A frame is far longer than an output_record, so the changes are taken one by one. */
#ifndef INFER_VIDEO_BEHAVIOUR_H
#define INFER_VIDEO_BEHAVIOUR_H

#include "infer/pin_behaviour.h"

/* In pixel clocks. Each is the latest. */
struct pulse_train {
    int64_t rose, fell;
    int64_t period, low;
    int64_t steady_periods; /* how many in a row have been about as long */
    int64_t visible_lines;  /* how many high pulses have been about as long as the glass is wide */
};

struct video_watch {
    const lcd_config *config;
    const struct output_record *record;
    int clock; /* the output */
    uint64_t levels, sample;
    int64_t clocks;
    struct pulse_train trains[MAX_OUTPUTS];
};

/* The record holds the opening of the run, and that is taken already. */
struct video_watch *video_watch_start(const lcd_config *config, const struct output_record *record);
void video_watch_take(struct video_watch *watch, uint64_t levels);

/* Keeps the pins that `start` has, and looks for the rest. */
struct behaviour video_pins_by_behaviour(const struct video_watch *watch,
                                         struct output_wiring start);

#endif
