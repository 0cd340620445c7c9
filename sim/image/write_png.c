#include "image/write_png.h"

#include <png.h>

#include "base/refuse.h"

enum { MAX_PALETTE = 256, PALETTE_SLOTS = 1024, BYTES_PER_PIXEL = 4 };

static void append_png_bytes(png_structp png, png_bytep bytes, size_t size)
{
    append_part(png_get_io_ptr(png), (const char *)bytes, size);
}

static void set_palette(png_structp png, png_infop info, const struct png_rows *rows)
{
    static const png_byte clear_alpha = 0;
    png_color palette[MAX_PALETTE];

    for (int i = 0; i < rows->palette_size; i++) {
        const uint32_t rgb = rows->palette[i];

        palette[i] = (png_color){(png_byte)(rgb >> 16), (png_byte)(rgb >> 8), (png_byte)rgb};
    }
    png_set_PLTE(png, info, palette, rows->palette_size);
    png_set_tRNS(png, info, &clear_alpha, 1, NULL);
    png_set_check_for_invalid_index(png, 0);
}

static void encode(const struct png_rows *rows, png_effort effort, struct buffer *file)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);

    if (!info || setjmp(png_jmpbuf(png))) {
        png_destroy_write_struct(&png, &info);
        refuse("out of memory");
    }
    png_set_write_fn(png, file, append_png_bytes, NULL);
    png_set_compression_level(png, effort == PNG_QUICK ? 1 : 4);
    png_set_IHDR(png, info, (png_uint_32)rows->width, (png_uint_32)rows->height, rows->depth,
                 rows->palette ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_RGB_ALPHA,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (rows->palette)
        set_palette(png, info, rows);
    else if (effort == PNG_QUICK)
        png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_write_info(png, info);
    for (int y = 0; y < rows->height; y++)
        png_write_row(png, rows->bytes + (size_t)y * rows->stride);
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
}

struct buffer png_of_rows(const struct png_rows *rows, png_effort effort)
{
    struct buffer file = {0};

    encode(rows, effort, &file);
    return file;
}

/* Gives each pixel an index in `palette`, and returns the palette's size; or 0 if there are too
 * many colours. `slots` is a hash table of the indexes, in which 0 is a free slot. */
static int index_colours(const uint32_t *rgb, size_t count, uint32_t palette[MAX_PALETTE],
                         uint8_t *indexes)
{
    uint8_t slots[PALETTE_SLOTS] = {0};
    int size = 1;

    for (size_t i = 0; i < count; i++) {
        if (rgb[i] == TRANSPARENT)
            continue;

        size_t slot = (rgb[i] * 2654435761U >> 16) % PALETTE_SLOTS;

        while (slots[slot] && palette[slots[slot]] != rgb[i])
            slot = (slot + 1) % PALETTE_SLOTS;
        if (!slots[slot] && size == MAX_PALETTE)
            return 0;
        if (!slots[slot]) {
            palette[size] = rgb[i];
            slots[slot] = (uint8_t)size++;
        }
        indexes[i] = slots[slot];
    }
    return size;
}

static void spell_out_colours(const uint32_t *rgb, size_t count, uint8_t *bytes)
{
    for (size_t i = 0; i < count; i++) {
        for (int channel = 0; channel < CHANNEL_COUNT; channel++)
            *bytes++ = (uint8_t)channel_of(rgb[i], channel);
        *bytes++ = rgb[i] == TRANSPARENT ? 0 : MAX_LEVEL;
    }
}

/* Most screens have few colours, and a palette makes their files smaller and quicker to write. */
struct buffer png_of_raster(struct raster raster, png_effort effort)
{
    const size_t count = (size_t)raster.width * (size_t)raster.height;
    uint32_t palette[MAX_PALETTE] = {WHITE};
    struct png_rows rows = {.width = raster.width,
                            .height = raster.height,
                            .stride = (size_t)raster.width,
                            .bytes = pool_alloc(count),
                            .palette = palette,
                            .depth = 8};

    rows.palette_size = index_colours(raster.rgb, count, palette, rows.bytes);
    if (rows.palette_size == 0) {
        rows.palette = NULL;
        rows.stride *= BYTES_PER_PIXEL;
        rows.bytes = pool_resize(rows.bytes, count * BYTES_PER_PIXEL);
        spell_out_colours(raster.rgb, count, rows.bytes);
    }

    const struct buffer file = png_of_rows(&rows, effort);

    pool_free(rows.bytes);
    return file;
}
