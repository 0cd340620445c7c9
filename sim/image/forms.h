/* The readers of picture formats that screen_read tries in turn. Private to this folder. */
#ifndef IMAGE_FORMS_H
#define IMAGE_FORMS_H

#include "image/portrait.h"
#include "image/screen.h"

enum { MAX_PIXELS = 16 << 20 };

struct screen_source {
    const char *location;
    const char *name; /* the path, fit to print */
    const lcd_module *module;
    struct buffer file;
};

/* Each returns false if the file is not in its format, and refuses one that is but cannot be
 * used. */
bool read_png(const struct screen_source *source, struct picture *glass);
bool read_ppm(const struct screen_source *source, struct picture *glass);
bool read_pbm(const struct screen_source *source, struct picture *glass);

/* How many pixels of such a picture make one dot, each way; refuses unless it is a whole number. */
int picture_scale(const struct screen_source *source, int64_t width, int64_t height);
/* Where the dots lie in a picture of that size: as in a portrait, or else as picture_scale says. */
struct portrait raster_layout(const struct screen_source *source, int64_t width, int64_t height);
/* Frees the raster. */
struct picture picture_of_raster(const lcd_module *module, struct raster raster,
                                 const struct portrait *layout);

#endif
