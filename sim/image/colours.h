/* Colours as 0xRRGGBB, and plain pictures of them that belong to no module. */
#ifndef IMAGE_COLOURS_H
#define IMAGE_COLOURS_H

#include <lcdcosim/model.h>

#include "base/text.h"

#define WHITE 0xFFFFFFU
/* In place of a colour: nothing is drawn there. */
#define TRANSPARENT 0xFF000000U

enum { CHANNEL_COUNT = 3, MAX_LEVEL = 255 };

/* Row by row. */
struct raster {
    int width, height;
    uint32_t *rgb;
};

/* 0 is red, 1 green and 2 blue. */
static inline int channel_of(uint32_t rgb, int channel)
{
    return (int)(rgb >> (16 - 8 * channel) & 0xFF);
}

static inline uint32_t colour_of(unsigned red, unsigned green, unsigned blue)
{
    return red << 16 | green << 8 | blue;
}

static inline uint32_t *raster_at(struct raster raster, int x, int y)
{
    return &raster.rgb[(size_t)y * (size_t)raster.width + (size_t)x];
}

/* How bright it looks, from 0 to MAX_LEVEL. */
int brightness_of(uint32_t rgb);
int brightest_channel(uint32_t rgb);
/* The most by which red, green or blue differs. */
int colour_distance(uint32_t a, uint32_t b);
/* The top five bits of red, six of green and five of blue; and back, with the bits repeated. */
uint16_t rgb565_of(uint32_t rgb);
uint32_t colour_of_rgb565(uint16_t word);

/* All black. */
struct raster raster_blank(int width, int height);
/* A copy in which each pixel is the mean of a square of `scale` by `scale`. */
struct raster raster_shrunk(struct raster raster, int scale);

/* The smallest that holds both. Either may be empty. */
lcd_region region_union(lcd_region a, lcd_region b);

static inline bool region_contains(lcd_region region, int x, int y)
{
    return x >= region.x && x < region.x + region.width && y >= region.y &&
           y < region.y + region.height;
}

#endif
