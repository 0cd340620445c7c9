/* The rules of a frame on the RGB bus, and their findings in words. Each counts once a frame. */
#include "bus/rgb_state.h"
#include "core/checker.h"

#include <inttypes.h>
#include <stdlib.h>

enum { LEAST_DUTY = 40, MOST_DUTY = 60, KILOHERTZ = 1000 };
/* A panel has lost its picture once it has missed this many frames, and had none for FADING. */
enum { MISSED_FRAMES = 3 };
static const lcd_ps FADING = 50 * LCD_MS;

static lcd_host *host_of(const rgb_bus *bus)
{
    return &bus->decoder.checker->host;
}

/* As lcd_begin_finding_as, for a fault that the levels of these pins show at that instant. */
static lcd_finding *begin_finding_on_pins(const rgb_bus *bus, const char *rule,
                                          lcd_severity severity, lcd_pin_set pins, lcd_ps when)
{
    lcd_finding *first = lcd_begin_finding_as(host_of(bus), rule, severity, when);

    if (first)
        first->from_pins = pins;
    return first;
}

/* The pins that place the picture. */
static lcd_pin_set placing_pins(const rgb_bus *bus)
{
    return bus->video.uses_de ? bus->de : bus->framing & ~bus->de;
}

static bool is_within(int64_t value, lcd_range range)
{
    return lcd_is_between(value, range.least, range.most);
}

static int64_t distance(int64_t a, int64_t b)
{
    return llabs(a - b);
}

/* ---- The picture ---- */

/* With no DE, the picture has no size of its own. The frame must just have room for the glass. */
static void judge_room(const rgb_bus *bus, const rgb_frame *frame)
{
    lcd_host *host = host_of(bus);
    const lcd_module *module = host->module;

    if (frame->width >= module->width && frame->height >= module->height)
        return;

    lcd_finding *first =
        begin_finding_on_pins(bus, "video.size", LCD_ERROR, placing_pins(bus), frame->start.at);
    if (!first)
        return;
    lcd_write(first->message,
              "the syncs make a frame of %" PRId64 " clocks by %" PRId64
              " lines, blanking included; the panel shows %dx%d",
              frame->width, frame->height, module->width, module->height);
    lcd_announce(host, first);
}

static void judge_size(const rgb_bus *bus, const rgb_frame *frame)
{
    lcd_host *host = host_of(bus);
    const lcd_module *module = host->module;
    const int64_t miss =
        lcd_later(distance(frame->width, module->width), distance(frame->height, module->height));
    const bool is_near = miss <= RGB_LEEWAY;

    if (miss == 0)
        return;

    lcd_finding *first = begin_finding_on_pins(bus, "video.size", is_near ? LCD_WARNING : LCD_ERROR,
                                               bus->de, frame->start.at);
    if (!first)
        return;
    lcd_write(first->message, "%s is high for %s of %s; the panel shows %dx%d",
              lcd_pin_labels(host, bus->de).text, lcd_counted((uint64_t)frame->width, "clock").text,
              lcd_counted((uint64_t)frame->height, "line").text, module->width, module->height);
    lcd_write(first->fix, "raise %s for exactly %d clocks of %d lines",
              lcd_pin_names(host, bus->de).text, module->width, module->height);
    if (!is_near)
        lcd_append(first->fix, ", or name a panel of the design's size with --module");
    else if (frame->width > module->width || frame->height > module->height)
        lcd_append(first->fix, ": compare the counters with <, not <=");
    else
        lcd_append(first->fix, ": compare the counters with >=, not >");
    lcd_announce(host, first);
}

static void judge_steadiness(const rgb_bus *bus, const rgb_frame *frame)
{
    lcd_host *host = host_of(bus);
    lcd_finding *first = frame->odd_line.at
                             ? begin_finding_on_pins(bus, "video.unsteady", LCD_ERROR,
                                                     placing_pins(bus), frame->odd_line.at)
                             : NULL;

    if (!first)
        return;
    if (frame->odd_line.is_width)
        lcd_write(first->message, "in line %" PRId64 ", %s was high for", frame->odd_line.row,
                  lcd_pin_labels(host, bus->de).text);
    else
        lcd_write(first->message, "line %" PRId64 " lasted", frame->odd_line.row);
    lcd_append(first->message, " %s, against %" PRId64 " in an earlier line of the same frame",
               lcd_counted((uint64_t)frame->odd_line.clocks, "clock").text,
               frame->odd_line.usual_clocks);
    lcd_announce(host, first);
}

static void judge_levels(const rgb_bus *bus, const rgb_frame *frame)
{
    lcd_host *host = host_of(bus);
    const lcd_pin_set pins = frame->bad_pixel.pins;
    lcd_finding *first =
        pins ? begin_finding_on_pins(bus, "bus.unknown", LCD_ERROR, pins, frame->bad_pixel.at)
             : NULL;

    if (!first)
        return;
    lcd_write(first->message, "%s was sampled on %s",
              frame->bad_pixel.unknown ? "an unknown level (X)" : "a floating level (Z)",
              lcd_pin_labels(host, pins).text);
    if (pins & bus->colour)
        lcd_append(first->message, ", in the pixel at x=%" PRId64 ", y=%" PRId64,
                   frame->bad_pixel.x, frame->bad_pixel.y);
    lcd_widen_fix_scope(first, pins);
    lcd_write(first->fix,
              "drive %s to 0 or 1 %s; look for a memory or a register with no first value, or an "
              "output that is not enabled",
              lcd_pin_names(host, pins).text,
              pins & bus->colour ? "in every visible pixel" : "at every clock");
    lcd_announce(host, first);
}

/* How far the colours reach past each end of the glass, in one direction. */
typedef struct {
    int64_t before, after;
    bool is_shift; /* they spill at one end at most, and do not lie wholly outside the glass */
} spill;

static spill spill_of(rgb_extent colours, int offset, int length)
{
    const int64_t before = lcd_later(offset - colours.first, 0);
    const int64_t after = lcd_later(colours.last - (offset + length - 1), 0);

    return (spill){before, after,
                   (!before || !after) && colours.last >= offset - 1 &&
                       colours.first <= offset + length};
}

static void write_porch_fix(const rgb_bus *bus, lcd_finding *finding)
{
    const lcd_host *host = host_of(bus);

    lcd_write(finding->fix,
              "send the first pixel %d clocks after %s falls, and the first line %d lines after %s "
              "falls; or drive DE",
              host->module->offset_x, lcd_pin_names(host, bus->syncs[RGB_HSYNC]).text,
              host->module->offset_y, lcd_pin_names(host, bus->syncs[RGB_VSYNC]).text);
}

/* Whatever the colours, a frame may end before the glass does. One whose totals are out of range
 * is reported for that instead. */
static void judge_reach(const rgb_bus *bus, const rgb_frame *frame)
{
    lcd_host *host = host_of(bus);
    const lcd_module *module = host->module;
    const int right = module->offset_x + module->width, bottom = module->offset_y + module->height;

    if (!is_within(frame->width, bus->limits.line_clocks) ||
        !is_within(frame->height, bus->limits.frame_lines) ||
        (frame->width >= right && frame->height >= bottom))
        return;

    lcd_finding *first =
        begin_finding_on_pins(bus, "video.porch", LCD_WARNING, placing_pins(bus), frame->start.at);
    if (!first)
        return;
    lcd_write(first->message,
              "the syncs make a frame of %" PRId64 " clocks by %" PRId64
              " lines, but the back porches and the glass take %d by %d, so an edge gets no pixels",
              frame->width, frame->height, right, bottom);
    write_porch_fix(bus, first);
    lcd_announce(host, first);
}

static void judge_porches(const rgb_bus *bus, const rgb_frame *frame)
{
    lcd_host *host = host_of(bus);
    const lcd_module *module = host->module;
    const spill across = spill_of(frame->across, module->offset_x, module->width);
    const spill down = spill_of(frame->down, module->offset_y, module->height);
    const uint64_t clocks = (uint64_t)(across.before + across.after),
                   lines = (uint64_t)(down.before + down.after);

    if (!frame->has_colour || !across.is_shift || !down.is_shift || (!clocks && !lines)) {
        judge_reach(bus, frame);
        return;
    }

    lcd_finding *first =
        begin_finding_on_pins(bus, "video.porch", LCD_WARNING, placing_pins(bus), frame->start.at);
    if (!first)
        return;
    lcd_write(first->message, "the picture reaches");
    if (clocks)
        lcd_append(first->message, " %s past the %s edge", lcd_counted(clocks, "clock").text,
                   across.before ? "left" : "right");
    if (lines)
        lcd_append(first->message, "%s %s past the %s edge", clocks ? " and" : "",
                   lcd_counted(lines, "line").text, down.before ? "top" : "bottom");
    lcd_append(first->message, " of the glass");
    write_porch_fix(bus, first);
    lcd_announce(host, first);
}

/* ---- The blanking and the syncs ---- */

/* `sync` is the one that starts a line, or a frame. */
static void judge_total(const rgb_bus *bus, int sync, int64_t total, lcd_range range)
{
    const bool is_line = sync == RGB_HSYNC;
    const char *whole = is_line ? "line" : "frame", *part = is_line ? "clock" : "line";
    lcd_host *host = host_of(bus);

    if (is_within(total, range))
        return;

    /* A line and a frame may both be wrong, and one fix must mend both. */
    lcd_finding *finding = lcd_count_violation(host, "video.blanking", LCD_WARNING, host->now);
    if (lcd_widen_fix_scope(finding, LCD_BIT(sync))) {
        const bool is_second = finding->count > 1;

        finding->from_pins = placing_pins(bus);
        lcd_append(finding->message,
                   "%sa %s lasts %s, and the panel's %s is %" PRId64 " to %" PRId64,
                   is_second ? "; " : "", whole, lcd_counted((uint64_t)total, part).text,
                   is_line ? "Th" : "Tv", range.least, range.most);
        if (!is_second)
            lcd_write(finding->fix, "change the porches, so that");
        lcd_append(finding->fix, "%s a %s has %" PRId64 " to %" PRId64 " %ss",
                   is_second ? " and" : "", whole, range.least, range.most, part);
    }
    lcd_announce(host, finding);
}

void lcd_judge_frame_length(rgb_bus *bus)
{
    const lcd_during during = lcd_leave_transfer(&bus->decoder.checker->findings);

    judge_total(bus, RGB_VSYNC, bus->video.frame_lines, bus->limits.frame_lines);
    bus->decoder.checker->findings.during = during;
}

/* Appends what is odd about one sync in DE mode, if anything is. */
static void describe_sync(const rgb_bus *bus, const rgb_frame *frame, int sync, char *text)
{
    const lcd_host *host = host_of(bus);
    const lcd_video_limits *limits = &bus->limits;
    const rgb_sync_count *count = &frame->syncs[sync];
    const int64_t most = sync == RGB_HSYNC ? limits->hsync_clocks.most : limits->vsync_lines.most;
    const int64_t unit = sync == RGB_HSYNC ? 1 : bus->video.line_clocks;
    const int64_t length = (count->active_clocks / lcd_later(count->pulses, 1) + unit / 2) / unit;

    if (bus->decoder.absent & bus->syncs[sync] || (count->pulses > 0 && length <= most))
        return;
    lcd_append(text, "%s%s ", text[0] ? ", and " : "", lcd_pin_labels(host, bus->syncs[sync]).text);
    if (count->pulses == 0)
        lcd_append(text, "never moves");
    else if (2 * count->active_clocks > frame->clocks)
        lcd_append(text, "is low for most of the time, as if inverted");
    else
        lcd_append(text, "is low for %s, where %" PRId64 " is the most",
                   lcd_counted((uint64_t)length, sync == RGB_HSYNC ? "clock" : "line").text, most);
}

static void judge_syncs(const rgb_bus *bus, const rgb_frame *frame)
{
    char text[LCD_TEXT_SIZE] = "";

    /* Only a frame that follows another has had a whole turn of each sync. */
    for (int sync = 0; bus->was_last_judged && sync < RGB_SYNCS; sync++)
        describe_sync(bus, frame, sync, text);
    if (text[0])
        lcd_report(host_of(bus), "video.sync", "%s; DE places the picture", text);
}

static void judge_still_de(const rgb_bus *bus)
{
    lcd_host *host = host_of(bus);
    lcd_finding *first = bus->decoder.checker->wired & bus->de
                             ? lcd_begin_finding(host, "video.sync", host->now)
                             : NULL;

    if (!first)
        return;
    lcd_write(first->message, "%s never moves, so the syncs place the picture",
              lcd_pin_labels(host, bus->de).text);
    lcd_write(first->fix, "if the panel is strapped for DE mode, raise %s in each visible pixel",
              lcd_pin_names(host, bus->de).text);
    lcd_announce(host, first);
}

/* ---- The clock ---- */

static void judge_rate(const rgb_bus *bus, const rgb_frame *frame)
{
    lcd_host *host = host_of(bus);
    const lcd_range range = bus->limits.clock_hz;
    /* A simulator rounds a period to whole picoseconds, which moves the last digits of its rate. */
    const int64_t hz = (bus->video.clock_hz + KILOHERTZ / 2) / KILOHERTZ * KILOHERTZ;
    const bool is_far = 2 * hz < range.least || hz > 2 * range.most;

    if (is_within(hz, range))
        return;

    lcd_finding *first = begin_finding_on_pins(bus, "timing.fCLK", is_far ? LCD_ERROR : LCD_WARNING,
                                               bus->clock, frame->start.at);
    if (!first)
        return;
    lcd_write(first->message, "%s runs at %s; the panel needs %s to %s",
              lcd_pin_labels(host, bus->clock).text, lcd_frequency(hz).text,
              lcd_frequency(range.least).text, lcd_frequency(range.most).text);
    lcd_write(first->fix, "run %s at %s to %s, from a PLL or a divider",
              lcd_pin_names(host, bus->clock).text, lcd_frequency(range.least).text,
              lcd_frequency(range.most).text);
    lcd_announce(host, first);
}

static void report_duty(const rgb_bus *bus, const rgb_span *span, bool is_high, lcd_ps period,
                        lcd_ps limit)
{
    lcd_host *host = host_of(bus);
    lcd_finding *first = lcd_begin_finding(host, "timing.Tcw", span->end);

    if (!first)
        return;
    first->has_interval = true;
    first->from = span->end - span->length;
    first->to = span->end;
    first->from_pins = first->to_pins = bus->clock;
    first->limit = limit;
    lcd_write(first->message, "%s was %s for %s, in a period of %s; the panel needs %d to %d%%",
              lcd_pin_labels(host, bus->clock).text, is_high ? "high" : "low",
              lcd_duration(span->length).text, lcd_duration(period).text, LEAST_DUTY, MOST_DUTY);
    lcd_announce(host, first);
}

static void judge_duty(const rgb_bus *bus, const rgb_frame *frame)
{
    lcd_host *host = host_of(bus);
    const lcd_ps period = LCD_S / lcd_later(bus->video.clock_hz, 1);
    /* Each edge's time has been rounded to a picosecond, and so has the period. */
    const lcd_ps least = period * LEAST_DUTY / 100 - 1, most = period * MOST_DUTY / 100 + 2;

    for (int level = 1; level >= 0; level--) {
        const rgb_span *shortest = &frame->extremes.shortest[level];
        const rgb_span *longest = &frame->extremes.longest[level];
        const bool is_short = shortest->length - least < most - longest->length;
        const rgb_span *worst = is_short ? shortest : longest;
        const lcd_ps limit = is_short ? least : most;
        const lcd_verdict verdict =
            lcd_judge(host, is_short ? worst->length - least : most - worst->length);

        if (verdict == LCD_VIOLATED) {
            report_duty(bus, worst, level, period, limit);
            return;
        }
        if (verdict == LCD_INCONCLUSIVE)
            lcd_report_inconclusive(host, worst->end, "Tcw", worst->length, limit);
    }
}

/* The usual fix asks for a wait of some clocks, which has no place where every clock is a pixel. */
static void write_edge_fix(const rgb_bus *bus, const rgb_frame *frame, int interval)
{
    const lcd_host *host = host_of(bus);
    const lcd_timing_check *check = &bus->decoder.checks[interval];
    lcd_group *group = lcd_group_of(&bus->decoder.checker->findings, check->rule);
    const lcd_ps half_period =
        (frame->end.at - frame->start.at) / lcd_later(frame->end.clock - frame->start.clock, 1) / 2;

    if (!group)
        return;
    if (half_period < check->timing.limit + check->skew)
        lcd_write(group->finding.fix, "slow %s, so that half its period is at least %s",
                  lcd_pin_names(host, bus->clock).text,
                  lcd_duration(check->timing.limit + check->skew).text);
    else
        lcd_write(group->finding.fix,
                  "change %s only as %s %s, from a register, with no gating by the clock",
                  lcd_pin_names(host, lcd_fix_scope_of(&group->finding) & ~bus->clock).text,
                  lcd_pin_names(host, bus->clock).text,
                  bus->video.samples_at_rise ? "falls" : "rises");
}

static void judge_edges(rgb_bus *bus, const rgb_frame *frame)
{
    lcd_checker *checker = bus->decoder.checker;
    const rgb_span *setup = &frame->extremes.setup, *hold = &frame->extremes.hold;

    if (setup->pins)
        lcd_measure(checker, &bus->decoder.checks[RGB_SETUP],
                    (lcd_change){setup->end - setup->length, setup->pins},
                    (lcd_change){setup->end, bus->clock});
    if (hold->pins)
        lcd_measure(checker, &bus->decoder.checks[RGB_HOLD],
                    (lcd_change){hold->end - hold->length, bus->clock},
                    (lcd_change){hold->end, hold->pins});
    write_edge_fix(bus, frame, RGB_SETUP);
    write_edge_fix(bus, frame, RGB_HOLD);
    if (bus->video.samples_at_rise)
        lcd_report(&checker->host, "video.clock_edge",
                   "the pins change as %s falls, so they were sampled as it rose; most panels "
                   "sample as it falls",
                   lcd_pin_labels(&checker->host, bus->clock).text);
}

void lcd_judge_frame(rgb_bus *bus, const rgb_frame *frame)
{
    const lcd_during during = lcd_leave_transfer(&bus->decoder.checker->findings);

    judge_steadiness(bus, frame);
    judge_levels(bus, frame);
    if (bus->video.uses_de) {
        judge_size(bus, frame);
        judge_syncs(bus, frame);
    } else {
        judge_room(bus, frame);
        judge_porches(bus, frame);
        judge_still_de(bus);
    }
    judge_total(bus, RGB_HSYNC, bus->video.line_clocks, bus->limits.line_clocks);
    judge_rate(bus, frame);
    judge_duty(bus, frame);
    judge_edges(bus, frame);
    bus->decoder.checker->findings.during = during;
}

/* ---- No frame ---- */

void lcd_judge_refresh(rgb_bus *bus)
{
    lcd_checker *checker = bus->decoder.checker;
    lcd_host *host = &checker->host;
    const lcd_video *video = &bus->video;
    const lcd_ps period = lcd_later(video->frame_period, video->frame_end - video->frame_start);
    const lcd_ps silence = host->now - video->frame_end;

    /* A panel in standby needs no frames. */
    if (silence <= FADING || silence / MISSED_FRAMES <= period ||
        !checker->chip->is_lit(host->chips[0]))
        return;
    lcd_drop_word(host);

    const bool has_clock = host->now - bus->edge_at < period;
    lcd_finding *finding =
        lcd_count_violation(host, "video.no_frame", LCD_USUAL_SEVERITY, video->frame_end);
    lcd_write(finding->message, "after %s, no other came in the last %s of the run",
              lcd_counted(video->frames, "whole frame").text, lcd_duration(silence).text);
    if (!has_clock)
        lcd_append(finding->message, ": %s stopped at %s", lcd_pin_labels(host, bus->clock).text,
                   lcd_duration(bus->edge_at).text);
    lcd_write(finding->fix, "a panel has no memory: keep the clock running, and send the frame "
                            "again and again");
    lcd_announce(host, finding);
}

static void explain_de(const rgb_bus *bus, lcd_finding *finding)
{
    const lcd_host *host = host_of(bus);
    const lcd_module *module = host->module;
    const lcd_words name = lcd_pin_names(host, bus->de);

    lcd_write(finding->message, "%s made %s", lcd_pin_labels(host, bus->de).text,
              lcd_counted((uint64_t)bus->de_pulses, "pulse").text);
    if (distance(bus->de_low_clocks, module->width) <= RGB_LEEWAY &&
        distance(bus->frame.width, module->width) > RGB_LEEWAY) {
        lcd_append(finding->message,
                   ", but is low for %" PRId64 " clocks of a line, as if inverted",
                   bus->de_low_clocks);
        lcd_write(finding->fix,
                  "make %s high in the visible pixels, or give --pin '%s=!PORT' if the board "
                  "inverts it",
                  name.text, lcd_port_of(bus->decoder.checker, bus->de)->name);
    } else if (bus->is_in_frame && bus->frame.height > 2 * (int64_t)module->height) {
        lcd_append(finding->message, ", but never stayed low for two lines to end a frame");
        lcd_write(finding->fix, "keep %s low for the whole of the vertical blanking", name.text);
    } else {
        lcd_append(finding->message,
                   ", but the run ended before a whole frame of %d lines had come", module->height);
        lcd_write(finding->fix, "let it run for two whole frames; if it has, look for a counter "
                                "that stops");
    }
}

static void explain_syncs(const rgb_bus *bus, lcd_finding *finding)
{
    const lcd_host *host = host_of(bus);
    lcd_pin_set still = bus->de;

    for (int sync = 0; sync < RGB_SYNCS; sync++)
        still |= bus->sync_totals[sync].pulses > 1 ? 0 : bus->syncs[sync];
    lcd_write(finding->message, "%s ran for %s, but ", lcd_pin_labels(host, bus->clock).text,
              lcd_counted((uint64_t)bus->run.start.clock, "clock").text);
    if (still != bus->de) {
        lcd_append(finding->message, "%s did not pulse again and again, so no frame was whole",
                   lcd_pin_labels(host, still).text);
        return;
    }
    lcd_append(finding->message, "with no pulse on DE, and too few lines that began with %s low",
               lcd_pin_labels(host, bus->syncs[RGB_VSYNC]).text);
    lcd_write(finding->fix, "hold %s low for at least one whole line",
              lcd_pin_names(host, bus->syncs[RGB_VSYNC]).text);
}

void lcd_explain_no_frame(const lcd_decoder *decoder, lcd_finding *finding)
{
    const rgb_bus *bus = (const rgb_bus *)decoder;

    const bool has_run = bus->run.start.clock > 1;

    finding->from_pins = has_run ? bus->framing : bus->clock;
    if (!has_run)
        lcd_write(finding->message, "%s never ran%s", lcd_pin_labels(host_of(bus), bus->clock).text,
                  bus->has_clock_level ? "" : ": it stayed unknown (X) or undriven (Z)");
    else if (bus->video.uses_de)
        explain_de(bus, finding);
    else
        explain_syncs(bus, finding);
}
