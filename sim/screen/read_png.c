/* A PNG is a plain picture, dark on light, or a screen.png, which is known by its size. */
#include <png.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "screen/forms.h"
#include "screen/portrait.h"

enum { SIGNATURE_SIZE = 8 };

static void free_image(void *image)
{
    png_image_free(image);
}

static _Noreturn void refuse_damaged(const screen_source *from, const png_image *image)
{
    refuse_at(from->place, "%s is a damaged PNG: %s\n  save it again, %dx%d pixels", from->name,
              printable(image->message), from->module->width, from->module->height);
}

static int distance(png_color pixel, uint32_t rgb)
{
    const int red = pixel.red - (int)(rgb >> 16), green = pixel.green - (int)(rgb >> 8 & 0xFF),
              blue = pixel.blue - (int)(rgb & 0xFF);

    return red * red + green * green + blue * blue;
}

/* In a portrait the glass has the module's own colours, and may be light on dark. */
static bool is_dark(png_color pixel, const lcd_module *module, bool is_portrait)
{
    if (is_portrait)
        return distance(pixel, module->dark_rgb) < distance(pixel, module->light_rgb);
    return 299 * pixel.red + 587 * pixel.green + 114 * pixel.blue < 128 * 1000;
}

static lcd_dot dot_of(png_color pixel, const lcd_module *module, bool is_portrait)
{
    if (is_portrait && distance(pixel, UNKNOWN_GREY * 0x010101U) == 0)
        return LCD_DOT_UNKNOWN;
    return is_dark(pixel, module, is_portrait) ? LCD_DOT_DARK : LCD_DOT_LIGHT;
}

static portrait plain_layout(const lcd_module *module, int scale)
{
    return (portrait){.width = module->width * scale,
                      .height = module->height * scale,
                      .pitch = scale,
                      .cell_width = module->width,
                      .cell_height = module->height};
}

/* What is transparent comes out white. */
static png_color *pixels_of(const screen_source *from, png_image *image)
{
    static const png_color white = {0xFF, 0xFF, 0xFF};
    png_color *pixels = pool_alloc(sizeof *pixels * image->width * image->height);

    image->format = PNG_FORMAT_RGB;
    image->flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    if (!png_image_finish_read(image, &white, pixels, 0, NULL))
        refuse_damaged(from, image);
    return pixels;
}

bool read_png(const screen_source *from, picture *glass)
{
    if (from->file.length < SIGNATURE_SIZE ||
        png_sig_cmp((png_const_bytep)from->file.bytes, 0, SIGNATURE_SIZE) != 0)
        return false;

    png_image *image = NEW(png_image);

    image->version = PNG_IMAGE_VERSION;
    pool_defer(free_image, image);
    if (!png_image_begin_read_from_memory(image, from->file.bytes, from->file.length))
        refuse_damaged(from, image);

    const portrait ours = portrait_of(from->module);
    const bool is_portrait = (int)image->width == ours.width && (int)image->height == ours.height;
    const portrait layout =
        is_portrait ? ours
                    : plain_layout(from->module, picture_scale(from, image->width, image->height));
    const int middle = (layout.pitch - 1) / 2;
    png_color *pixels = pixels_of(from, image);

    *glass = screen_blank(from->module);
    for (int y = 0; y < glass->height; y++) {
        const png_color *row = pixels + (size_t)(portrait_y(&layout, y) + middle) * image->width;

        for (int x = 0; x < glass->width; x++)
            *picture_dot(*glass, x, y) =
                (uint8_t)dot_of(row[portrait_x(&layout, x) + middle], from->module, is_portrait);
    }
    pool_free(pixels);
    return true;
}
