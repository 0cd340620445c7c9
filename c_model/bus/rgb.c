/* The RGB decoder's edges. It takes the levels that the pins had just before the clock fell, so a
 * pin that changes with the fall has a hold of 0, and its old level counts. */
#include "bus/controls.h"
#include "bus/rgb_state.h"
#include "core/checker.h"

enum { COLOUR_BITS = 8 };
/* A reset, or an X that clears, can move the pins at any phase of the clock. So this many moves
 * that are not at the clock's fall are ignored when the sampling edge is chosen. */
enum { STRAY_LAUNCHES = 2 };

static const lcd_interval intervals[LCD_MAX_INTERVALS] = {
    [RGB_SETUP] = {LCD_DATA_MOVES, LCD_STROBE_ENDS, .shape = SHAPE_SETUP},
    [RGB_HOLD] = {LCD_STROBE_ENDS, LCD_DATA_MOVES, .shape = SHAPE_HOLD},
};

void lcd_clear_extremes(rgb_bus *bus)
{
    const rgb_span none = {.length = LCD_TIME_MAX};

    bus->extremes = (rgb_extremes){.setup = none, .hold = none, .shortest = {none, none}};
}

/* A narrow colour is on the top pins. Its bits are repeated downward, so that white is 0xFF. */
static void fill_widened(uint8_t widened[RGB_LEVELS], lcd_pin_set absent)
{
    const int bits = COLOUR_BITS - lcd_lowest_bit(~absent);

    for (unsigned level = 0; level < RGB_LEVELS; level++) {
        for (unsigned rest = level; rest; rest >>= bits)
            widened[level] |= (uint8_t)rest;
    }
}

static void power_on(lcd_decoder *decoder)
{
    rgb_bus *bus = (rgb_bus *)decoder;
    lcd_pin_set *const framing[] = {&bus->de, &bus->syncs[RGB_HSYNC], &bus->syncs[RGB_VSYNC]};
    size_t colours = 0, syncs = 0;

    LCD_EACH (port, decoder->ports, decoder->port_count) {
        if (port->role == LCD_ROLE_SYNC && syncs < LCD_COUNT(framing))
            *framing[syncs++] = port->pins;
        if (port->role == LCD_ROLE_DATA) {
            bus->shifts[colours] = port->first;
            fill_widened(bus->widened[colours++], (decoder->absent & port->pins) >> port->first);
        }
    }
    bus->clock = lcd_decoder_pins(decoder, LCD_ROLE_CLOCK);
    bus->colour = lcd_decoder_pins(decoder, LCD_ROLE_DATA) & ~decoder->absent;
    bus->framing = lcd_decoder_pins(decoder, LCD_ROLE_SYNC);
    bus->power = lcd_decoder_pins(decoder, LCD_ROLE_POWER);
    bus->edge_at = bus->sampled_at = bus->line_moved.at = LCD_NO_EDGE;
    bus->limits = lcd_video_limits_of(decoder->checker->host.module);
    bus->must_end_run = true;
    lcd_clear_extremes(bus);
}

/* ---- Samples ---- */

static void end_run(rgb_bus *bus)
{
    rgb_run *run = &bus->run;

    if (run->count == 0)
        return;
    run->end = bus->sampled_at;
    lcd_take_run(bus);
    run->start.clock += run->count;
    run->count = 0;
}

__attribute__((noinline)) static void begin_run(rgb_bus *bus, lcd_ps now)
{
    const lcd_pins *pins = &bus->pins;
    const lcd_pin_set known = lcd_known(pins);
    rgb_run *run = &bus->run;

    end_run(bus);
    run->active = (pins->level ^ bus->decoder.checker->active_low) & known & bus->framing;
    run->bad = ~known & (bus->colour | bus->de);
    run->unknown = pins->unknown & run->bad;
    run->start.at = now;
    bus->must_end_run = false;
}

static inline void note_shortest(rgb_span *span, lcd_ps from, lcd_ps now, lcd_pin_set pins)
{
    if (now - from < span->length)
        *span = (rgb_span){now - from, now, pins};
}

static inline void time_phase(rgb_bus *bus, bool was_high, lcd_ps now)
{
    rgb_span *longest = &bus->extremes.longest[was_high];

    note_shortest(&bus->extremes.shortest[was_high], bus->edge_at, now, bus->clock);
    if (now - bus->edge_at > longest->length && bus->edge_at != LCD_NO_EDGE)
        *longest = (rgb_span){now - bus->edge_at, now, bus->clock};
    bus->edge_at = now;
}

static inline void time_setup(rgb_bus *bus, lcd_ps now)
{
    note_shortest(&bus->extremes.setup, bus->line_moved.at, now, bus->line_moved.pins);
}

static inline void take_sample(rgb_bus *bus, lcd_ps now)
{
    bus->run.colours[bus->run.count++] = bus->present_colour;
    bus->sampled_at = now;
}

static inline void take_edge(rgb_bus *bus, lcd_ps now)
{
    const bool was_high = (bus->pins.level & bus->clock) != 0;

    time_phase(bus, was_high, now);
    if (was_high == bus->video.samples_at_rise)
        return;
    time_setup(bus, now);
    if (bus->must_end_run || bus->run.count == RGB_LONGEST_RUN)
        begin_run(bus, now);
    take_sample(bus, now);
}

/* ---- The sampling edge ---- */

static bool is_launched_at_fall(const rgb_launches *launches)
{
    return launches->elsewhere <= STRAY_LAUNCHES && launches->at_fall > launches->elsewhere;
}

/* Pins that change only as the clock falls are meant for a panel that samples as it rises. The
 * colours decide. Where they never change, DE and the syncs do. */
__attribute__((noinline)) static void choose_edge(rgb_bus *bus, lcd_pin_set moved,
                                                  bool is_clock_low)
{
    lcd_decoder *decoder = &bus->decoder;
    const lcd_host *host = &decoder->checker->host;
    const rgb_launches *colours = &bus->colour_launches;
    rgb_launches *launches = moved & bus->colour ? &bus->colour_launches : &bus->framing_launches;
    lcd_timing *setup = &decoder->checks[RGB_SETUP].timing;
    lcd_timing *hold = &decoder->checks[RGB_HOLD].timing;
    const lcd_ps delay = host->now - bus->edge_at;

    if (bus->edge_at == LCD_NO_EDGE)
        return;
    if (is_clock_low && (delay <= host->sample_period || delay < hold->limit))
        launches->at_fall++;
    else
        launches->elsewhere++;
    bus->is_edge_chosen = colours->elsewhere > STRAY_LAUNCHES;

    const bool do_colours_decide = colours->at_fall > 0 || bus->is_edge_chosen;
    const bool at_rise = is_launched_at_fall(do_colours_decide ? colours : &bus->framing_launches);

    if (at_rise == bus->video.samples_at_rise)
        return;
    bus->video.samples_at_rise = at_rise;
    setup->to = hold->from = at_rise ? LCD_STROBE_STARTS : LCD_STROBE_ENDS;
    lcd_clear_extremes(bus);
}

/* ---- A step ---- */

static inline uint32_t channel_of(const rgb_bus *bus, lcd_pin_set level, int channel)
{
    return bus->widened[channel][(uint8_t)(level >> bus->shifts[channel])];
}

static inline uint32_t colour_of(const rgb_bus *bus, lcd_pin_set level)
{
    return channel_of(bus, level, 0) << 2 * COLOUR_BITS | channel_of(bus, level, 1) << COLOUR_BITS |
           channel_of(bus, level, 2);
}

static inline void note_lines(rgb_bus *bus, lcd_pin_set level, lcd_pin_set moved, lcd_ps now)
{
    note_shortest(&bus->extremes.hold, bus->sampled_at, now, moved);
    bus->line_moved = (lcd_change){now, moved};
    bus->present_colour = colour_of(bus, level);
}

static inline void follow_lines(rgb_bus *bus, const lcd_pins *pins, lcd_pin_set moved, lcd_ps now)
{
    note_lines(bus, pins->level, moved, now);
    bus->must_end_run |= (moved & bus->framing) != 0;
    if (!bus->is_edge_chosen)
        choose_edge(bus, moved, !(pins->level & bus->clock));
}

__attribute__((always_inline)) static inline void follow_pins(rgb_bus *bus, const lcd_pins *pins,
                                                              lcd_pin_set moved)
{
    const lcd_ps now = bus->decoder.checker->host.now;
    const lcd_pin_set lines = moved & (bus->colour | bus->framing);

    if (moved & bus->clock)
        take_edge(bus, now);
    if (lines)
        follow_lines(bus, pins, lines, now);
    bus->pins.level = pins->level;
    if (moved & bus->power)
        lcd_follow_controls(&bus->decoder, pins);
}

/* For the first step, and any at which a pin is or was X or Z. */
__attribute__((noinline)) static void step_with_care(rgb_bus *bus, lcd_pins pins)
{
    const bool is_clock_known = (lcd_known(&pins) & bus->clock) != 0;

    if (!is_clock_known)
        pins.level |= bus->pins.level & bus->clock;

    const lcd_pin_set clock_moved = (pins.level ^ bus->pins.level) & bus->clock;
    const lcd_pin_set others_moved = lcd_differing(&pins, &bus->pins) & ~bus->clock;

    follow_pins(bus, &pins,
                (bus->has_clock_level ? clock_moved : 0) | others_moved |
                    (bus->has_stepped ? 0 : bus->power));
    bus->must_end_run |= pins.driven != bus->pins.driven || pins.unknown != bus->pins.unknown;
    bus->pins = pins;
    bus->has_clock_level |= is_clock_known;
    bus->has_stepped = true;
}

static void step(lcd_decoder *decoder, const lcd_pins *pins)
{
    rgb_bus *bus = (rgb_bus *)decoder;

    if (pins->driven == bus->pins.driven && pins->unknown == bus->pins.unknown &&
        lcd_known(pins) & bus->clock)
        follow_pins(bus, pins, pins->level ^ bus->pins.level);
    else
        step_with_care(bus, *pins);
}

/* The fast path. Most steps lie inside a line, and move only the clock and the colours. */
size_t lcd_take_quiet_steps(lcd_checker *checker, const lcd_level_change *changes, size_t count)
{
    rgb_bus *bus = (rgb_bus *)checker->decoder;

    if (checker->decoder->type != &lcd_rgb_decoder || checker->is_finished || bus->must_end_run ||
        !bus->is_edge_chosen)
        return 0;

    const lcd_pin_set known = lcd_known(&bus->pins) & checker->wired;
    const lcd_pin_set clock = bus->clock, colour = bus->colour, fixed = checker->fixed.level;
    const lcd_pin_set sampling_level = bus->video.samples_at_rise ? clock : 0;
    /* These are copies, which the compiler can keep in registers. */
    lcd_pin_set last_level = bus->pins.level;
    lcd_ps last_time = checker->host.now;
    size_t taken = 0;

    for (; taken < count && known & clock && bus->run.count < RGB_LONGEST_RUN; taken++) {
        const lcd_ps now = changes[taken].now;
        const lcd_pin_set level = (changes[taken].level & known) | fixed;
        const lcd_pin_set moved = level ^ last_level;

        if (moved & ~(clock | colour) || now <= last_time || now > LCD_TIME_MAX)
            break;
        if (moved & clock) {
            if (level & clock)
                time_phase(bus, false, now);
            else
                time_phase(bus, true, now);
            if ((level & clock) == sampling_level) {
                time_setup(bus, now);
                take_sample(bus, now);
            }
        }
        if (moved & colour)
            note_lines(bus, level, moved & colour, now);
        last_level = level;
        last_time = now;
    }
    bus->pins.level = last_level;
    checker->host.now = last_time;
    return taken;
}

static void finish(lcd_decoder *decoder)
{
    rgb_bus *bus = (rgb_bus *)decoder;

    end_run(bus);
    if (bus->video.frames == 0)
        return;
    /* A first frame is not judged, unless it turns out to be the only one. */
    if (!bus->was_last_judged)
        lcd_judge_frame(bus, &bus->last_frame);
    lcd_judge_refresh(bus);
}

static lcd_pins drive_at(const lcd_decoder *decoder, lcd_ps when)
{
    (void)when;
    return decoder->drive;
}

const lcd_video *lcd_video_of(const lcd_checker *checker)
{
    const lcd_decoder *decoder = checker->decoder;

    return decoder->type == &lcd_rgb_decoder ? &((const rgb_bus *)decoder)->video : NULL;
}

const lcd_decoder_type lcd_rgb_decoder = {
    .kind = LCD_VIDEO,
    .state_size = sizeof(rgb_bus),
    .intervals = intervals,
    .power_on = power_on,
    .step = step,
    .finish = finish,
    .drive_at = drive_at,
    .explain_silence = lcd_explain_no_frame,
};
