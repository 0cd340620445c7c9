#include "report/html/time_axis.h"

#include <stdlib.h>

#include "base/units.h"

enum { CONTEXT_EDGES = 4, BREAK_WIDTH = 64 };
#define ALWAYS_TO_SCALE (2 * LCD_US)

typedef LIST(lcd_ps) times;

/* The part of the axis that the finding is about, and how much is drawn to scale in and around
 * it. */
struct finding_range {
    lcd_ps from, to;        /* covers the measured interval and its limit */
    lcd_ps longest_inside;  /* the longest stretch drawn to scale inside the range */
    lcd_ps longest_outside; /* the same outside it */
};

static int compare_times(const void *a, const void *b)
{
    const lcd_ps first = *(const lcd_ps *)a, second = *(const lcd_ps *)b;

    return (first > second) - (first < second);
}

static times sorted(times list)
{
    if (list.count > 0)
        qsort(list.at, list.count, sizeof *list.at, compare_times);
    return list;
}

/* A typical time between edges within a transfer. It is taken a third of the way up the sorted
 * lengths, because on most buses one segment in three is the long wait between transfers. */
static lcd_ps typical_segment_length(pin_segments segments)
{
    times lengths = {0};

    EACH (segment, segments)
        PUSH(lengths, segment->until - segment->time);
    return lengths.count ? sorted(lengths).at[lengths.count / 3] : 0;
}

/* Inside the range, a stretch is to scale if it is no longer than about a dozen typical
 * segments. Outside it the bound also shrinks with the fault (how far the limit was missed), or
 * else the surroundings would take the whole width and leave a small fault too thin to see. */
static struct finding_range range_of(const lcd_finding *finding, pin_segments segments)
{
    const lcd_ps typical = earlier(typical_segment_length(segments), LCD_S);
    const lcd_ps longest = later(12 * typical, ALWAYS_TO_SCALE);

    if (!finding->has_interval)
        return (struct finding_range){diagram_instant(finding), diagram_instant(finding), longest,
                                      longest};

    const lcd_ps limit_end = finding->from + finding->limit;
    const lcd_ps from = earlier(earlier(finding->from, finding->to), limit_end);
    const lcd_ps to = later(later(finding->from, finding->to), limit_end);
    const lcd_ps span = earlier(later(to - from, LCD_NS), longest);
    const lcd_ps fault = earlier(llabs(limit_end - finding->to), span);

    return (struct finding_range){from, to, longest,
                                  earlier(longest, later(span, earlier(20 * fault, 10 * span)))};
}

/* Where the axis ends, going from `start` forwards (1) or backwards (-1). It takes in up to
 * CONTEXT_EDGES edges, stops before a long wait, and adds a margin so that the last edge shows. */
static lcd_ps axis_end(pin_segments segments, const struct finding_range *range, lcd_ps start,
                       int direction)
{
    lcd_ps at = start, used = 0;
    int edges = 0;

    for (size_t i = 0; i < segments.count && edges < CONTEXT_EDGES && used < range->longest_outside;
         i++) {
        const lcd_ps edge = segments.at[direction > 0 ? i : segments.count - 1 - i].time;
        const lcd_ps gap = (edge - at) * direction;

        if (gap <= 0)
            continue;
        if (gap > later(range->longest_inside, range->longest_outside))
            break;
        used += earlier(gap, range->longest_outside / 2);
        at = edge;
        edges++;
    }
    return at +
           direction * later(1, earlier(range->longest_outside,
                                        range->to - range->from + used + range->longest_outside) /
                                    8);
}

static const struct pin_segment *segment_over(pin_segments segments, lcd_ps from, lcd_ps to)
{
    EACH (segment, segments)
        if (segment->time <= from && to <= segment->until)
            return segment;
    return NULL;
}

/* The times of the axis's points, sorted. A time may occur twice. */
static times point_times(const lcd_finding *finding, pin_segments segments,
                         const struct finding_range *range)
{
    const lcd_ps first =
        earlier(range->from, later(axis_end(segments, range, range->from, -1), segments.at->time));
    const lcd_ps last = later(range->to, earlier(axis_end(segments, range, range->to, 1),
                                                 segments.at[segments.count - 1].until));
    times boundaries = {0};

    PUSH(boundaries, first);
    PUSH(boundaries, later(last, first + 1));
    PUSH(boundaries, finding->has_interval ? finding->from : diagram_instant(finding));
    if (finding->has_interval) {
        PUSH(boundaries, finding->to);
        PUSH(boundaries, finding->from + finding->limit);
    }
    EACH (segment, segments)
        if (segment->time > first && segment->time < last)
            PUSH(boundaries, segment->time);
    return sorted(boundaries);
}

/* Gives each point its x. A compressed stretch gets BREAK_WIDTH, or less if together they would
 * take over 60% of the axis. The other stretches share the rest in proportion to their time. */
static void place_points(time_axis axis, double left, double right)
{
    double breaks = 0, to_scale = 0;

    for (const struct axis_point *at = axis.at; at + 1 < axis.at + axis.count; at++)
        if (at->compressed)
            breaks++;
        else
            to_scale += (double)(at[1].time - at->time);

    const double for_breaks = to_scale > 0 ? (right - left) * 0.6 : right - left;
    const double break_width = breaks > 0 && (to_scale == 0 || breaks * BREAK_WIDTH > for_breaks)
                                   ? for_breaks / breaks
                                   : BREAK_WIDTH;
    const double scale = to_scale > 0 ? (right - left - breaks * break_width) / to_scale : 0;

    for (struct axis_point *at = axis.at; at < axis.at + axis.count; at++)
        at->x = at == axis.at       ? left
                : at[-1].compressed ? at[-1].x + break_width
                                    : at[-1].x + scale * (double)(at->time - at[-1].time);
}

time_axis axis_for(const lcd_finding *finding, pin_segments segments, double left, double right)
{
    const struct finding_range range = range_of(finding, segments);
    const times boundaries = point_times(finding, segments, &range);
    time_axis axis = {0};

    for (size_t i = 0; i + 1 < boundaries.count; i++) {
        const lcd_ps from = boundaries.at[i], to = boundaries.at[i + 1];
        const struct pin_segment *pins = segment_over(segments, from, to);
        const lcd_ps longest =
            from >= range.from && to <= range.to ? range.longest_inside : range.longest_outside;

        if (from < to)
            PUSH(axis, (struct axis_point){
                           .time = from, .pins = pins, .compressed = to - from > longest});
    }
    PUSH(axis, (struct axis_point){.time = boundaries.at[boundaries.count - 1]});
    place_points(axis, left, right);
    return axis;
}

double axis_x(time_axis axis, lcd_ps time)
{
    EACH (at, axis)
        if (at->time >= time)
            return at->x;
    return 0;
}
