/* Encodes pictures as PNG files. */
#ifndef IMAGE_WRITE_PNG_H
#define IMAGE_WRITE_PNG_H

#include "image/colours.h"

/* Rows of pixels as a PNG holds them. */
struct png_rows {
    int width, height;
    size_t stride;
    uint8_t *bytes;
    /* With a palette, a pixel is an index of `depth` bits, and index 0 is transparent. With none,
     * it is a byte each of red, green, blue and opacity. */
    const uint32_t *palette;
    int palette_size, depth;
};

typedef enum { PNG_QUICK, PNG_SMALL } png_effort;

struct buffer png_of_rows(const struct png_rows *rows, png_effort effort);
/* The raster may have TRANSPARENT pixels. */
struct buffer png_of_raster(struct raster raster, png_effort effort);

#endif
