#include "report/html/glass.h"

#include <inttypes.h>
#include <string.h>

#include "base/units.h"
#include "image/portrait.h"
#include "image/screen.h"
#include "report/html/colour_glass.h"
#include "report/html/dot_frames.h"
#include "report/html/housing.h"
#include "report/html/page.h"
#include "report/sink.h"

static void add_run(struct buffer *page, int skip, int length)
{
    char text[32], *at = put_text(text, "m");

    at = put_text(put_decimal(at, (uint64_t)skip, decimal_length((uint64_t)skip)), " 0h");
    at = put_decimal(at, (uint64_t)length, decimal_length((uint64_t)length));
    append_part(page, text, (size_t)(at - text));
}

/* Each run of dots of one kind is a stroke, one dot thick. */
static void add_dots(struct buffer *page, const struct portrait *layout, struct picture glass,
                     int kind, const char *paint)
{
    append_format(page, "<path data-dot='%d' %s d='", kind, paint);
    for (int y = 0; y < glass.height; y++) {
        append_format(page, "M0 %d", y + y / layout->cell_height);
        for (int x = 0, pen = 0; x < glass.width; x++) {
            if (*picture_dot(glass, x, y) != kind)
                continue;

            const int left = x + x / layout->cell_width;
            int length = 1;

            for (; (x + 1) % layout->cell_width && *picture_dot(glass, x + 1, y) == kind; x++)
                length++;
            add_run(page, left - pen, length);
            pen = left + length;
        }
    }
    append(page, "'/>");
}

/* The length in dots of a row or column, counting one dot for each gap between cells. */
static int extent(int dots, int cell)
{
    return dots + dots / cell - 1;
}

/* Dots that are off still show faintly. */
static void add_cells(struct buffer *page, const lcd_module *module, const struct portrait *layout)
{
    append_format(page, "<path fill='#%06" PRIx32 "' stroke='none' opacity='.09' d='",
                  module->dark_rgb);
    for (int y = 0; y < extent(module->height, layout->cell_height); y += layout->cell_height + 1)
        for (int x = 0; x < extent(module->width, layout->cell_width); x += layout->cell_width + 1)
            append_format(page, "M%d %.1fh%dv%dH%dz", x, y - 0.5, layout->cell_width,
                          layout->cell_height, x);
    append(page, "'/>");
}

static void add_lines_between_dots(struct buffer *page, const lcd_module *module,
                                   const struct portrait *layout)
{
    const int across = extent(module->width, layout->cell_width);
    const int down = extent(module->height, layout->cell_height);

    append_format(page, "<path stroke='#%06" PRIx32 "' stroke-width='.14' d='", module->light_rgb);
    for (int x = 1; x < across; x++)
        append_format(page, "M%d-.5v%d", x, down);
    for (int y = 0; y + 1 < down; y++)
        append_format(page, "M0 %d.5h%d", y, across);
    append(page, "'/>");
}

void begin_dots(struct buffer *page, const lcd_module *module, struct picture glass, bool in_red)
{
    const struct portrait layout = portrait_of(module);

    begin_housing(page, &layout);
    append_format(page,
                  "<g transform='translate(%d %d) scale(%d) translate(0 .5)' fill='none' "
                  "stroke='#%06" PRIx32 "'>",
                  layout.left, layout.top, layout.pitch, module->dark_rgb);
    add_cells(page, module, &layout);
    add_dots(page, &layout, glass, LCD_DOT_DARK, in_red ? "stroke='#e3001b'" : "");
    add_dots(page, &layout, glass, LCD_DOT_UNKNOWN, "opacity='.4'");
    add_lines_between_dots(page, module, &layout);
    append(page, "</g>");
}

void add_glass(struct buffer *page, const lcd_module *module, struct picture glass, bool in_red)
{
    begin_dots(page, module, glass, in_red);
    append(page, "</svg>\n");
}

void add_glass_section(struct buffer *page, const struct result *result, strings *left_out)
{
    const lcd_module *module = result->config->module;
    const struct frame_history *frames = &result->history->frames;
    const struct picture last = screen_of(module, result->checker);
    const strings rows = screen_rows(module, result->checker);

    page_section(page, "glass", "The glass");
    if (module->is_colour) {
        add_colour_glass(page, module, last, result->history->screens, left_out);
        append(page, "</section>\n");
        return;
    }
    add_glass(page, module, last, false);
    add_dot_frames(page, frames, last, left_out);
    if (*trimmed(joined(rows, ""))) {
        append(page, "<p><small>At the end:");
        EACH (row, rows)
            append_format(page, " <code>“%s”</code>", page_text(*row));
        append(page, "</small></p>\n");
    }
    if (memchr(last.dots, LCD_DOT_UNKNOWN, picture_dot_count(last)))
        append(page, "<p><small>Half-tone dots are unknown: on a real module they may be dark or "
                     "light.</small></p>\n");
    append(page, "</section>\n");
}
