#include "image/colours.h"

#include <stdlib.h>

static int least(int a, int b)
{
    return a < b ? a : b;
}

static int most(int a, int b)
{
    return a > b ? a : b;
}

/* The weights are those of ITU-R BT.601. */
int brightness_of(uint32_t rgb)
{
    return (299 * channel_of(rgb, 0) + 587 * channel_of(rgb, 1) + 114 * channel_of(rgb, 2)) / 1000;
}

int colour_distance(uint32_t a, uint32_t b)
{
    int distance = 0;

    for (int channel = 0; channel < CHANNEL_COUNT; channel++)
        distance = most(distance, abs(channel_of(a, channel) - channel_of(b, channel)));
    return distance;
}

int brightest_channel(uint32_t rgb)
{
    return colour_distance(rgb, 0);
}

uint16_t rgb565_of(uint32_t rgb)
{
    return (uint16_t)((rgb >> 8 & 0xF800) | (rgb >> 5 & 0x07E0) | (rgb >> 3 & 0x001F));
}

uint32_t colour_of_rgb565(uint16_t word)
{
    const unsigned red = word >> 11, green = word >> 5 & 0x3FU, blue = word & 0x1FU;

    return colour_of(red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2);
}

struct raster raster_blank(int width, int height)
{
    return (struct raster){width, height,
                           pool_alloc((size_t)width * (size_t)height * sizeof(uint32_t))};
}

/* A square at the right or the bottom may be cut off by the edge. */
static uint32_t mean_of_square(struct raster raster, int left, int top, int size)
{
    const int right = least(left + size, raster.width), bottom = least(top + size, raster.height);
    const unsigned count = (unsigned)((right - left) * (bottom - top));
    unsigned red = 0, green = 0, blue = 0;

    for (int y = top; y < bottom; y++) {
        const uint32_t *row = raster_at(raster, 0, y);

        for (int x = left; x < right; x++) {
            red += (unsigned)channel_of(row[x], 0);
            green += (unsigned)channel_of(row[x], 1);
            blue += (unsigned)channel_of(row[x], 2);
        }
    }
    return colour_of(red / count, green / count, blue / count);
}

struct raster raster_shrunk(struct raster raster, int scale)
{
    const struct raster small =
        raster_blank((raster.width + scale - 1) / scale, (raster.height + scale - 1) / scale);

    for (int y = 0; y < small.height; y++)
        for (int x = 0; x < small.width; x++)
            *raster_at(small, x, y) = scale == 1
                                          ? *raster_at(raster, x, y)
                                          : mean_of_square(raster, x * scale, y * scale, scale);
    return small;
}

lcd_region region_union(lcd_region a, lcd_region b)
{
    if (a.width == 0 || b.width == 0)
        return a.width ? a : b;

    const int x = least(a.x, b.x), y = least(a.y, b.y);

    return (lcd_region){x, y, most(a.x + a.width, b.x + b.width) - x,
                        most(a.y + a.height, b.y + b.height) - y};
}
