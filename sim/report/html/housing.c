#include "report/html/housing.h"

#include <inttypes.h>

/* In the portrait's pixels. */
enum { GLASS_MARGIN = 12, BEZEL_MARGIN = 28, HOLE_INSET = 14, PAD_PITCH = 16, PAD_COUNT = 16 };

static void add_panel(struct buffer *page, const struct portrait *layout, int margin,
                      const char *paint)
{
    const int left = layout->left - margin, top = layout->top - margin;

    append_format(page, "<rect x='%d' y='%d' width='%d' height='%d' rx='6' %s/>", left, top,
                  layout->width - 2 * left, layout->height - 2 * top, paint);
}

static void add_holes(struct buffer *page, const struct portrait *layout)
{
    append(page, "<g class='holes' fill='#fff' stroke='#d9b85c' stroke-width='3'>");
    for (int corner = 0; corner < 4; corner++)
        append_format(page, "<circle cx='%d' cy='%d' r='7'/>",
                      corner % 2 ? layout->width - HOLE_INSET : HOLE_INSET,
                      corner / 2 ? layout->height - HOLE_INSET : HOLE_INSET);
    for (int pad = 0, x = 3 * HOLE_INSET; pad < PAD_COUNT && x < layout->width - 3 * HOLE_INSET;
         pad++, x += PAD_PITCH)
        append_format(page, "<circle cx='%d' cy='%d' r='4'/>", x, HOLE_INSET - 2);
    append(page, "</g>");
}

void begin_housing(struct buffer *page, const struct portrait *layout)
{
    append_format(page,
                  "<svg class='glass' role='img' aria-label='The glass' width='%d' height='%d' "
                  "viewBox='0 0 %d %d'><rect width='100%%' height='100%%' rx='6' fill='#%06" PRIx32
                  "'/>",
                  layout->width, layout->height, layout->width, layout->height, layout->board_rgb);
    if (layout->has_board)
        add_holes(page, layout);
    add_panel(page, layout, BEZEL_MARGIN, "fill='#1c1d20' stroke='#45484e' stroke-width='2'");
    add_panel(page, layout, GLASS_MARGIN, format("fill='#%06" PRIx32 "'", layout->glass_rgb));
}

void add_slider(struct buffer *page, size_t frame_count, const char *attributes)
{
    append_format(page,
                  "<div id='player' hidden %s><input id='slider' type='range' aria-label='Frame' "
                  "autocomplete='off' max='%zu' value='%zu'><output id='moment'></output></div>\n",
                  attributes, frame_count - 1, frame_count - 1);
}
