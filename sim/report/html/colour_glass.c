#include "report/html/colour_glass.h"

#include <inttypes.h>

#include "base/base64.h"
#include "base/units.h"
#include "image/portrait.h"
#include "image/screen.h"
#include "image/write_png.h"
#include "report/html/housing.h"
#include "report/html/marks.h"

/* Shares of the page's size limit, in bytes. A picture that is over its share is made smaller. */
enum { LAST_SCREEN_BYTES = 240000, SLIDER_BYTES = 440000, FIGURE_BYTES = 80000 };
enum { DIFFERENCE_RED = 0xFF2A2A };

/* The raster's corner lies at (x, y), in its own pixels. Each of those covers `scale` dots. */
static void add_image(struct buffer *page, struct raster raster, int x, int y, int scale,
                      const char *attributes)
{
    const struct buffer png = png_of_raster(raster, PNG_SMALL);

    append_format(page,
                  "<image %s x='%d' y='%d' width='%d' height='%d' href='data:image/png;base64,",
                  attributes, x * scale, y * scale, raster.width * scale, raster.height * scale);
    append_base64(page, png);
    append(page, "'/>\n");
    pool_free(png.bytes);
}

static void cut_back(struct buffer *page, size_t length)
{
    page->length = length;
    page->bytes[length] = '\0';
}

/* Returns the scale at which it fitted. */
static int add_image_within(struct buffer *page, struct raster raster, size_t max_bytes,
                            const char *attributes)
{
    const size_t start = page->length;

    for (int scale = 1;; scale *= 2) {
        const struct raster small = raster_shrunk(raster, scale);

        add_image(page, small, 0, 0, scale, attributes);
        pool_free(small.rgb);
        if (page->length - start <= max_bytes)
            return scale;
        cut_back(page, start);
    }
}

/* What follows is measured in dots, and cut off at the edge of the glass. */
static void begin_glass(struct buffer *page, const lcd_module *module)
{
    const struct portrait layout = portrait_of(module);

    begin_housing(page, &layout);
    append_format(page,
                  "<svg x='%d' y='%d' width='%d' height='%d' viewBox='0 0 %d %d' class='dots'>\n",
                  layout.left, layout.top, module->width * layout.pitch,
                  module->height * layout.pitch, module->width, module->height);
}

/* ---- The slider ---- */

static lcd_region changed_region(struct raster before, struct raster after)
{
    lcd_region region = {0};

    for (int y = 0; y < after.height; y++) {
        int left = 0, right = after.width;

        while (left < right && *raster_at(before, left, y) == *raster_at(after, left, y))
            left++;
        while (left < right && *raster_at(before, right - 1, y) == *raster_at(after, right - 1, y))
            right--;
        region = region_union(region, (lcd_region){left, y, right - left, 1});
    }
    return region;
}

/* Adds only the pixels that differ from the screen before, over which report.js lays them. */
static void add_patch(struct buffer *page, struct raster before, struct raster after,
                      lcd_region region, int scale, lcd_ps time)
{
    const struct raster patch = raster_blank(region.width, region.height);

    for (int y = 0; y < patch.height; y++)
        for (int x = 0; x < patch.width; x++) {
            const uint32_t rgb = *raster_at(after, region.x + x, region.y + y);

            *raster_at(patch, x, y) =
                before.rgb && *raster_at(before, region.x + x, region.y + y) == rgb ? TRANSPARENT
                                                                                    : rgb;
        }
    add_image(page, patch, region.x, region.y, scale,
              format("data-from='%s' display='none'", instant_text(time)));
    pool_free(patch.rgb);
}

/* Adds them `shrink` times smaller than they were kept, and returns how many. It stops early once
 * they are over their share. A screen too like the one before to differ at that size has no patch.
 */
static size_t add_screens(struct buffer *page, const struct screen_history *history, int shrink)
{
    const size_t start = page->length;
    struct raster before = {0};
    size_t count = 0;

    for (size_t i = 0; i < history->count && page->length - start <= SLIDER_BYTES; i++) {
        const struct raster kept = screen_history_at(history, i);
        const struct raster after = shrink == 1 ? kept : raster_shrunk(kept, shrink);
        const lcd_region region =
            i ? changed_region(before, after) : (lcd_region){0, 0, after.width, after.height};

        if (region.width > 0) {
            add_patch(page, before, after, region, history->scale * shrink,
                      history->screens[i].time);
            count++;
        }
        if (shrink > 1)
            pool_free(kept.rgb);
        pool_free(before.rgb);
        before = after;
    }
    pool_free(before.rgb);
    return count;
}

static size_t add_screens_that_fit(struct buffer *page, const struct screen_history *history,
                                   strings *left_out)
{
    const size_t start = page->length;
    int shrink = 1;
    size_t count;

    while (count = add_screens(page, history, shrink), page->length - start > SLIDER_BYTES) {
        cut_back(page, start);
        shrink *= 2;
    }
    if (history->scale * shrink > 1)
        PUSH(*left_out, format("Frames: the slider's are at 1/%d size, but for the last.",
                               history->scale * shrink));
    if (history->dropped_count > 0)
        PUSH(*left_out, format("Frames: the slider lacks the briefest %" PRIu64
                               " of the screens that stood for %s or more.",
                               history->dropped_count, time_text(STANDING_TIME)));
    return count;
}

void add_colour_glass(struct buffer *page, const lcd_module *module, struct picture last,
                      const struct screen_history *history, strings *left_out)
{
    begin_glass(page, module);

    const size_t count = add_screens_that_fit(page, history, left_out);
    const int scale =
        add_image_within(page, picture_raster(last), LAST_SCREEN_BYTES,
                         format("data-from='%s'", instant_text(history->last_change)));

    append(page, "</svg></svg>\n");
    if (count > 0)
        add_slider(page, count + 1, "");
    if (scale > 1)
        PUSH(*left_out,
             format("The last screen is at 1/%d size: screen.png has every dot.", scale));
}

/* ---- A difference ---- */

static void add_figure(struct buffer *page, const lcd_module *module, struct raster raster,
                       const char *caption, const struct marks *marks)
{
    append(page, "<figure>");
    begin_glass(page, module);

    const int scale = add_image_within(page, raster, FIGURE_BYTES, "");

    append(page, "</svg>");
    add_marks(page, module, marks);
    append_format(page, "</svg><figcaption>%s%s</figcaption></figure>", caption,
                  scale > 1 ? format(", at 1/%d size", scale) : "");
}

/* The dots that are right are shown in four dark greys, so that the wrong ones can be placed. */
void add_compared_colours(struct buffer *page, const lcd_module *module, struct picture expected,
                          struct picture actual, int tolerance)
{
    const struct raster difference = raster_blank(actual.width, actual.height);
    const struct marks marks = marks_of(expected, actual, tolerance);

    for (size_t dot = 0; dot < picture_dot_count(actual); dot++)
        difference.rgb[dot] = picture_dot_differs(expected, actual, dot, tolerance)
                                  ? DIFFERENCE_RED
                                  : (uint32_t)brightness_of(actual.rgb[dot]) / 64 * 0x202020;
    add_figure(page, module, picture_raster(expected), "Expected", &marks);
    add_figure(page, module, picture_raster(actual), "Actual", &marks);
    add_figure(page, module, difference, format("Difference, in red: %s", marks_text(&marks)),
               &marks);
    pool_free(difference.rgb);
}
