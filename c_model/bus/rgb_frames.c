/* From runs of samples to lines and frames. The syncs place the picture until DE has made a whole
 * pulse. From then on, only DE does. */
#include "bus/rgb_state.h"
#include "core/checker.h"

#include <string.h>

static const lcd_module *module_of(const rgb_bus *bus)
{
    return bus->decoder.checker->host.module;
}

/* ---- Frames ---- */

static void begin_frame(rgb_bus *bus, rgb_timestamp start)
{
    const rgb_frame *last = &bus->last_frame;
    lcd_video *video = &bus->video;

    if (bus->frames_begun++ == 0) {
        /* What the pins did in the design's reset is no part of any frame. */
        lcd_clear_extremes(bus);
    } else if (bus->was_last_judged) {
        const int64_t clocks = start.clock - last->start.clock;

        video->frame_period = start.at - last->start.at;
        video->frame_lines = (clocks + video->line_clocks / 2) / video->line_clocks;
        lcd_judge_frame_length(bus);
    }
    bus->is_in_frame = true;
    bus->frame.start = start;
}

/* The first frame may have been under way when the run began, or the design's reset may have fallen
 * inside it. So it is shown only if it looks whole. */
static bool looks_whole(const rgb_bus *bus, const rgb_frame *frame)
{
    return frame->height >= module_of(bus)->height && !frame->odd_line.at;
}

static void show_frame(rgb_bus *bus, const rgb_frame *frame)
{
    lcd_target *target = bus->decoder.target;
    lcd_video *video = &bus->video;
    const int64_t rows = frame->height - (video->uses_de ? 0 : module_of(bus)->offset_y);
    const int64_t shown_rows = lcd_later(lcd_sooner(rows, module_of(bus)->height), 0);
    const double seconds = (double)lcd_later(frame->end.at - frame->start.at, 1) / LCD_S;

    video->frames++;
    video->equal_frames = target->show_frame(target, (int)shown_rows) ? 1 : video->equal_frames + 1;
    video->frame_start = frame->start.at;
    video->frame_end = frame->end.at;
    video->width = frame->width;
    video->height = frame->height;
    video->line_clocks = frame->shortest_period ? frame->shortest_period : frame->width;
    video->clock_hz = (int64_t)((double)(frame->end.clock - frame->start.clock) / seconds + 0.5);
}

static void end_frame(rgb_bus *bus, rgb_timestamp end)
{
    rgb_frame *frame = &bus->last_frame;

    *frame = bus->frame;
    frame->end = end;
    frame->extremes = bus->extremes;
    bus->frame = (rgb_frame){0};
    bus->is_in_frame = false;
    lcd_clear_extremes(bus);
    bus->was_last_judged = bus->frames_begun > 1;
    if (bus->was_last_judged || looks_whole(bus, frame))
        show_frame(bus, frame);
    if (bus->was_last_judged)
        lcd_judge_frame(bus, frame);
}

/* ---- Lines ---- */

static void note_odd_line(rgb_bus *bus, int64_t row, int64_t clocks, int64_t usual, bool is_width)
{
    rgb_frame *frame = &bus->frame;

    if (frame->odd_line.at)
        return;
    frame->odd_line.at = bus->run.start.at;
    frame->odd_line.row = row;
    frame->odd_line.clocks = clocks;
    frame->odd_line.usual_clocks = usual;
    frame->odd_line.is_width = is_width;
}

static void note_period(rgb_bus *bus, int64_t row, int64_t period)
{
    rgb_frame *frame = &bus->frame;

    if (!frame->shortest_period)
        frame->shortest_period = frame->longest_period = period;
    if (period > frame->shortest_period + RGB_LEEWAY)
        note_odd_line(bus, row, period, frame->shortest_period, false);
    if (period < frame->longest_period - RGB_LEEWAY)
        note_odd_line(bus, row, period, frame->longest_period, false);
    frame->shortest_period = lcd_sooner(frame->shortest_period, period);
    frame->longest_period = lcd_later(frame->longest_period, period);
}

/* Returns whether these are the first pins of the frame to be X or Z. */
static bool note_bad_pins(rgb_bus *bus, lcd_pin_set pins)
{
    rgb_frame *frame = &bus->frame;

    if (!pins || frame->bad_pixel.pins)
        return false;
    frame->bad_pixel.at = bus->run.start.at;
    frame->bad_pixel.pins = pins;
    frame->bad_pixel.unknown = bus->run.unknown & pins;
    return true;
}

/* Keeps the part of the run that is on the glass, given where its first sample belongs. */
static void place_run(rgb_bus *bus, int64_t x, int64_t y)
{
    const rgb_run *run = &bus->run;
    const int64_t left = lcd_later(x, 0), right = lcd_sooner(x + run->count, module_of(bus)->width);

    if (left >= right || y < 0 || y >= module_of(bus)->height)
        return;
    memcpy(bus->line + left, run->colours + (left - x), (size_t)(right - left) * sizeof(uint32_t));
    bus->line_length = (int)right;
    if (note_bad_pins(bus, run->bad & bus->colour)) {
        bus->frame.bad_pixel.x = left;
        bus->frame.bad_pixel.y = y;
    }
}

static void send_line(rgb_bus *bus, int64_t row)
{
    lcd_target *target = bus->decoder.target;

    if (row >= 0 && row < module_of(bus)->height)
        target->take_line(target, &(lcd_line){.start = bus->line_start.at,
                                              .end = bus->decoder.checker->host.now,
                                              .row = (int)row,
                                              .length = bus->line_length,
                                              .colours = bus->line});
    bus->line_length = 0;
}

/* ---- With DE ---- */

static void begin_de_line(rgb_bus *bus)
{
    const rgb_timestamp start = bus->run.start;

    bus->de_rose = start;
    bus->de_low_clocks = start.clock - bus->de_fell.clock;
    /* The first rise of DE proves nothing, since DE may go high and stay so as the design leaves
     * its reset. It places the picture only once it has fallen again: see turn_to_de. */
    if (!bus->video.uses_de)
        return;
    if (bus->is_in_frame) {
        bus->line_period = start.clock - bus->line_start.clock;
        note_period(bus, bus->frame.height - 1, bus->line_period);
    } else {
        begin_frame(bus, start);
    }
    bus->line_start = start;
}

/* The pulse that has just ended was the first. Its pixels went wherever the syncs put them, so the
 * frame begins with the line that `first_line` has kept. */
static void turn_to_de(rgb_bus *bus)
{
    bus->video = (lcd_video){.uses_de = true, .samples_at_rise = bus->video.samples_at_rise};
    bus->frame = (rgb_frame){0};
    bus->frames_begun = 0;
    bus->line_start = bus->de_rose;
    bus->line_length =
        (int)lcd_sooner(bus->run.start.clock - bus->de_rose.clock, module_of(bus)->width);
    memcpy(bus->line, bus->first_line, sizeof bus->line);
    begin_frame(bus, bus->de_rose);
}

static void keep_first_line(rgb_bus *bus)
{
    const rgb_run *run = &bus->run;
    const int64_t x = run->start.clock - bus->de_rose.clock;
    const int64_t count = lcd_sooner(run->count, RGB_MAX_WIDTH - x);

    if (count > 0)
        memcpy(bus->first_line + x, run->colours, (size_t)count * sizeof(uint32_t));
}

static void end_de_line(rgb_bus *bus)
{
    const int64_t width = bus->run.start.clock - bus->de_rose.clock;
    rgb_frame *frame = &bus->frame;

    if (!bus->video.uses_de)
        turn_to_de(bus);
    bus->de_fell = bus->run.start;
    bus->de_pulses++;
    if (frame->height > 0 && width != frame->width)
        note_odd_line(bus, frame->height, width, frame->width, true);
    frame->width = lcd_later(frame->width, width);
    send_line(bus, frame->height++);
}

static void follow_de(rgb_bus *bus)
{
    const rgb_run *run = &bus->run;
    const rgb_timestamp end = {run->end, run->start.clock + run->count - 1};
    /* A frame ends when DE has been low for two lines. A line lasts at least as many clocks as the
     * glass is wide, so that stands in for a period which is not known yet, or is too short. */
    const int64_t period = lcd_later(bus->line_period, module_of(bus)->width);

    if (run->active & bus->de) {
        place_run(bus, run->start.clock - bus->line_start.clock, bus->frame.height);
        return;
    }
    note_bad_pins(bus, run->bad & bus->de);
    if (bus->is_in_frame && end.clock - bus->de_fell.clock >= 2 * period)
        end_frame(bus, end);
}

/* ---- With the syncs alone ---- */

static void widen(rgb_extent *extent, rgb_extent more, bool is_empty)
{
    extent->first = is_empty ? more.first : lcd_sooner(extent->first, more.first);
    extent->last = is_empty ? more.last : lcd_later(extent->last, more.last);
}

static void note_colours(rgb_bus *bus, int64_t clock)
{
    const rgb_run *run = &bus->run;
    rgb_frame *frame = &bus->frame;
    int first = 0, last = run->count - 1;

    while (first <= last && !run->colours[first])
        first++;
    if (first > last)
        return;
    while (!run->colours[last])
        last--;
    widen(&frame->across, (rgb_extent){clock + first, clock + last}, !frame->has_colour);
    widen(&frame->down, (rgb_extent){frame->height, frame->height}, !frame->has_colour);
    frame->has_colour = true;
}

static void begin_sync_line(rgb_bus *bus)
{
    const rgb_timestamp start = bus->run.start;
    const bool is_in_vsync = (bus->run.active & bus->syncs[RGB_VSYNC]) != 0;
    rgb_frame *frame = &bus->frame;

    bus->line_period = start.clock - bus->line_start.clock;
    if (bus->is_in_frame) {
        const int64_t row = frame->height++ - module_of(bus)->offset_y;

        if (row >= 0 && row < module_of(bus)->height)
            note_period(bus, row, bus->line_period);
        frame->width = lcd_later(frame->width, bus->line_period);
        send_line(bus, row);
    }
    if (is_in_vsync && !bus->was_in_vsync) {
        if (bus->is_in_frame)
            end_frame(bus, start);
        begin_frame(bus, start);
    }
    bus->was_in_vsync = is_in_vsync;
    bus->line_start = start;
}

static void follow_syncs(rgb_bus *bus, lcd_pin_set begun)
{
    if (begun & bus->syncs[RGB_HSYNC])
        begin_sync_line(bus);
    if (!bus->is_in_frame)
        return;

    const int64_t clock = bus->run.start.clock - bus->line_start.clock;

    note_colours(bus, clock);
    place_run(bus, clock - module_of(bus)->offset_x, bus->frame.height - module_of(bus)->offset_y);
}

/* ---- A run ---- */

static void count_sync(rgb_sync_count *count, const rgb_run *run, lcd_pin_set pin,
                       lcd_pin_set begun)
{
    count->pulses += (begun & pin) != 0;
    count->active_clocks += run->active & pin ? run->count : 0;
}

void lcd_take_run(rgb_bus *bus)
{
    const rgb_run *run = &bus->run;
    const lcd_pin_set begun = run->active & ~bus->was_active,
                      ended = bus->was_active & ~run->active;

    bus->was_active = run->active;
    bus->frame.clocks += run->count;
    for (int i = 0; i < RGB_SYNCS; i++) {
        count_sync(&bus->frame.syncs[i], run, bus->syncs[i], begun);
        count_sync(&bus->sync_totals[i], run, bus->syncs[i], begun);
    }
    if (begun & bus->de)
        begin_de_line(bus);
    if (ended & bus->de)
        end_de_line(bus);
    if (bus->video.uses_de) {
        follow_de(bus);
        return;
    }
    if (run->active & bus->de)
        keep_first_line(bus);
    follow_syncs(bus, begun);
}
