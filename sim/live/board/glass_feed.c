#include "live/board/glass_feed.h"

#include <inttypes.h>
#include <string.h>

#include "base/base64.h"
#include "base/json_values.h"
#include "base/process.h"
#include "image/colours.h"
#include "image/screen.h"
#include "image/write_png.h"
#include "report/html/glass.h"
#include "report/html/housing.h"
#include "report/json.h"
#include "session/frame_watch.h"

/* The character chips' datasheets give this for each half of a blink. */
static const lcd_ps BLINK_TIME = 409600 * LCD_US;
static const double SECONDS_PER_PICTURE = 0.02;
/* After a picture, the next waits for so many times as long as that one took to make. */
enum { RESTS_PER_PICTURE = 4 };

static json_t *colour_json(uint32_t rgb)
{
    return json_string(format("#%06" PRIx32, rgb));
}

json_t *glass_description(const lcd_module *module)
{
    const struct portrait layout = portrait_of(module);
    struct buffer housing = {0};

    if (module->is_colour) {
        begin_housing(&housing, &layout);
        append(&housing, "</svg>");
    } else {
        add_glass(&housing, module, screen_blank(module), false);
    }
    return json_pack("{si si sb so so ss s{si si si si si si si si}}", "width", module->width,
                     "height", module->height, "is_colour", module->is_colour, "dark",
                     colour_json(module->dark_rgb), "light", colour_json(module->light_rgb),
                     "housing", text_of(&housing), "portrait", "width", layout.width, "height",
                     layout.height, "left", layout.left, "top", layout.top, "pitch", layout.pitch,
                     "dot_size", layout.dot_size, "cell_width", layout.cell_width, "cell_height",
                     layout.cell_height);
}

/* The model draws a blinking cursor in its off phase. This is what the other phase covers. */
static lcd_region blink_block(const struct session *session, lcd_ps now)
{
    const lcd_module *module = session->config.module;
    lcd_cursor cursor;

    if (now / BLINK_TIME % 2 == 0 || !lcd_cursor_of(session->checker, &cursor) || !cursor.blinks)
        return (lcd_region){0};

    const int width = module->width / module->columns, height = module->height / module->rows;

    return (lcd_region){cursor.column * width, cursor.row * height,
                        module->has_wide_characters ? 2 * width : width, height};
}

static struct raster raster_of(const struct session *session, lcd_region block)
{
    const lcd_module *module = session->config.module;

    if (module->is_colour)
        return (struct raster){module->width, module->height,
                               (uint32_t *)session->frame_watch->frame->rgb};

    const struct raster raster = raster_blank(module->width, module->height);

    for (int y = 0; y < raster.height; y++)
        for (int x = 0; x < raster.width; x++)
            *raster_at(raster, x, y) = region_contains(block, x, y) ? module->dark_rgb
                                       : lcd_dot_at(session->checker, x, y) == LCD_DOT_LIGHT
                                           ? TRANSPARENT
                                           : lcd_colour_at(session->checker, x, y);
    return raster;
}

void glass_feed_send(struct glass_feed *feed, const struct session *session, lcd_ps now,
                     struct channel *channel)
{
    const lcd_module *module = session->config.module;
    const uint64_t revision =
        module->is_colour ? session->frame_watch->changes : session->state->revision;
    const lcd_region block = blink_block(session, now);
    const double start = wall_seconds();
    struct buffer png = {0};

    if (start < feed->next_at || (feed->has_sent && revision == feed->revision &&
                                  memcmp(&block, &feed->block, sizeof block) == 0))
        return;
    append_base64(&png, png_of_raster(raster_of(session, block), PNG_QUICK));
    channel_send(channel, "glass",
                 json_pack("{sI ss so}", "now_ps", (json_int_t)now, "png", text_of(&png), "rows",
                           json_texts(readable_rows(module, session->checker))));

    const double end = wall_seconds(), rest = RESTS_PER_PICTURE * (end - start);

    *feed = (struct glass_feed){true, revision, block,
                                end + (rest > SECONDS_PER_PICTURE ? rest : SECONDS_PER_PICTURE)};
}
