/* A PNG of any colour type. */
#include <png.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "image/forms.h"

enum { SIGNATURE_SIZE = 8 };

static void free_image(void *image)
{
    png_image_free(image);
}

static _Noreturn void refuse_damaged(const struct screen_source *source, const png_image *image)
{
    refuse_at(source->location, "%s is a damaged PNG: %s\n  save it again, %dx%d pixels",
              source->name, printable(image->message), source->module->width,
              source->module->height);
}

/* What is transparent comes out as a glass with nothing on it: white, or black on an OLED. */
static struct raster pixels_of(const struct screen_source *source, png_image *image)
{
    const png_byte ground = source->module->is_emissive ? 0 : MAX_LEVEL;
    const size_t count = (size_t)image->width * image->height;
    png_color *pixels = pool_alloc(sizeof *pixels * count);
    const struct raster raster = raster_blank((int)image->width, (int)image->height);

    image->format = PNG_FORMAT_RGB;
    image->flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    if (!png_image_finish_read(image, &(png_color){ground, ground, ground}, pixels, 0, NULL))
        refuse_damaged(source, image);
    for (size_t i = 0; i < count; i++)
        raster.rgb[i] = colour_of(pixels[i].red, pixels[i].green, pixels[i].blue);
    pool_free(pixels);
    return raster;
}

bool read_png(const struct screen_source *source, struct picture *glass)
{
    if (source->file.length < SIGNATURE_SIZE ||
        png_sig_cmp((png_const_bytep)source->file.bytes, 0, SIGNATURE_SIZE) != 0)
        return false;

    png_image *image = NEW(png_image);

    image->version = PNG_IMAGE_VERSION;
    pool_defer(free_image, image);
    if (!png_image_begin_read_from_memory(image, source->file.bytes, source->file.length))
        refuse_damaged(source, image);

    const struct portrait layout = raster_layout(source, image->width, image->height);

    *glass = picture_of_raster(source->module, pixels_of(source, image), &layout);
    return true;
}
