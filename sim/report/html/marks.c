#include "report/html/marks.h"

#include "image/colours.h"
#include "image/portrait.h"
#include "image/screen.h"

/* A ring stands off from its dots by this share of the picture's width, so that it is as easy to
 * see on a large glass as on a small one. */
enum { MARGINS_IN_WIDTH = 45, LEAST_MARGIN = 6 /* pixels */ };

static int gap_between(int start, int length, int other_start, int other_length)
{
    const int after = other_start - (start + length), before = start - (other_start + other_length);

    return after > 0 ? after : before > 0 ? before : 0;
}

static int distance(lcd_region a, lcd_region b)
{
    const int across = gap_between(a.x, a.width, b.x, b.width);
    const int down = gap_between(a.y, a.height, b.y, b.height);

    return across > down ? across : down;
}

/* The region takes in each ring within `reach`, and the nearest if there is no room for another. */
static void add_region(struct marks *marks, lcd_region region, int reach)
{
    while (marks->ring_count > 0) {
        lcd_region *nearest = marks->rings;

        for (lcd_region *ring = nearest; ring < marks->rings + marks->ring_count; ring++)
            if (distance(*ring, region) < distance(*nearest, region))
                nearest = ring;
        if (distance(*nearest, region) > reach && marks->ring_count < MAX_RINGS)
            break;
        region = region_union(region, *nearest);
        *nearest = marks->rings[--marks->ring_count];
    }
    marks->rings[marks->ring_count++] = region;
}

struct marks marks_of(struct picture expected, struct picture actual, int tolerance)
{
    const int reach = 2 + 2 * actual.width / MARGINS_IN_WIDTH;
    struct marks marks = {0};

    for (int dot = 0; dot < actual.width * actual.height; dot++) {
        if (!picture_dot_differs(expected, actual, (size_t)dot, tolerance))
            continue;

        const lcd_region region = {dot % actual.width, dot / actual.width, 1, 1};

        if (marks.dot_count++ == 0) {
            marks.first_x = region.x;
            marks.first_y = region.y;
        }
        add_region(&marks, region, reach);
    }
    return marks;
}

/* Yellow on black shows on any glass. */
void add_marks(struct buffer *page, const lcd_module *module, const struct marks *marks)
{
    const struct portrait layout = portrait_of(module);
    const int share = layout.width / MARGINS_IN_WIDTH;
    const int margin = share < LEAST_MARGIN ? LEAST_MARGIN : share;

    for (const lcd_region *ring = marks->rings; ring < marks->rings + marks->ring_count; ring++) {
        const int left = portrait_x(&layout, ring->x) - margin;
        const int top = portrait_y(&layout, ring->y) - margin;
        const int right = portrait_x(&layout, ring->x + ring->width - 1) + layout.pitch + margin;
        const int bottom = portrait_y(&layout, ring->y + ring->height - 1) + layout.pitch + margin;
        const char *rect = format("<rect x='%d' y='%d' width='%d' height='%d' rx='%d' "
                                  "vector-effect='non-scaling-stroke'",
                                  left, top, right - left, bottom - top, margin);

        append_format(page,
                      "<g class='ring' fill='none'>%s stroke='#000' stroke-width='4'/>"
                      "%s stroke='#ffd400' stroke-width='2'/></g>",
                      rect, rect);
    }
}

const char *marks_text(const struct marks *marks)
{
    if (marks->dot_count == 0)
        return "no dot";
    return format("%zu dot%s at x %d, y %d", marks->dot_count,
                  marks->dot_count == 1 ? "," : "s, the first", marks->first_x, marks->first_y);
}
