/* Turns the pixels of a PNG or a PPM into dots. They are a plain picture, or else a portrait, which
 * is known by its size. */
#include "image/forms.h"
#include "image/portrait.h"

static int distance(uint32_t pixel, uint32_t rgb)
{
    int sum = 0;

    for (int channel = 0; channel < CHANNEL_COUNT; channel++) {
        const int difference = channel_of(pixel, channel) - channel_of(rgb, channel);

        sum += difference * difference;
    }
    return sum;
}

/* A plain picture looks like the glass: an LCD's dots are dark on light, and an OLED's are light,
 * of any colour, on dark. A portrait has the module's own colours. */
static bool is_on(uint32_t pixel, const lcd_module *module, bool is_portrait)
{
    if (is_portrait)
        return distance(pixel, module->dark_rgb) < distance(pixel, module->light_rgb);
    return module->is_emissive ? brightest_channel(pixel) >= 128 : brightness_of(pixel) < 128;
}

static lcd_dot dot_of(uint32_t pixel, const lcd_module *module, bool is_portrait)
{
    if (is_portrait && pixel == UNKNOWN_GREY)
        return LCD_DOT_UNKNOWN;
    return is_on(pixel, module, is_portrait) ? LCD_DOT_DARK : LCD_DOT_LIGHT;
}

static bool has_size(const struct portrait *layout, int64_t width, int64_t height)
{
    return width == layout->width && height == layout->height;
}

struct portrait raster_layout(const struct screen_source *source, int64_t width, int64_t height)
{
    const lcd_module *module = source->module;
    const struct portrait portrait = portrait_of(module);

    if (has_size(&portrait, width, height))
        return portrait;
    return (struct portrait){.pitch = picture_scale(source, width, height),
                             .cell_width = module->width,
                             .cell_height = module->height};
}

struct picture picture_of_raster(const lcd_module *module, struct raster raster,
                                 const struct portrait *layout)
{
    const struct picture glass = screen_blank(module);
    const bool is_portrait = layout->left > 0;
    const int middle = (layout->pitch - 1) / 2;

    for (int y = 0; y < glass.height; y++)
        for (int x = 0; x < glass.width; x++) {
            const uint32_t pixel =
                *raster_at(raster, portrait_x(layout, x) + middle, portrait_y(layout, y) + middle);

            if (glass.rgb)
                picture_set_colour(glass, x, y, pixel);
            else
                *picture_dot(glass, x, y) = (uint8_t)dot_of(pixel, module, is_portrait);
        }
    pool_free(raster.rgb);
    return glass;
}
