/* Turns what the display shows into a picture, screen.txt, screen.ppm or screen.png, and reads such
 * files back. */
#ifndef IMAGE_SCREEN_H
#define IMAGE_SCREEN_H

#include "image/colours.h"
#include "job/job.h"

/* How screen.txt spells each lcd_dot. */
#define DOT_MARKS ".#?"

/* All light. A colour module's dots are still to be set. */
struct picture screen_blank(const lcd_module *module);
struct picture screen_of(const lcd_module *module, const lcd_checker *checker);
/* Every row of a character module; empty for a graphic one. */
strings screen_rows(const lcd_module *module, const lcd_checker *checker);
/* The same as a user would type them: a wide character has nothing in its second cell. */
strings readable_rows(const lcd_module *module, const lcd_checker *checker);

static inline uint8_t *picture_dot(struct picture glass, int x, int y)
{
    return &glass.dots[(size_t)y * (size_t)glass.width + (size_t)x];
}

static inline size_t picture_dot_count(struct picture glass)
{
    return (size_t)glass.width * (size_t)glass.height;
}

static inline uint32_t picture_colour(struct picture glass, int x, int y)
{
    return glass.rgb[(size_t)y * (size_t)glass.width + (size_t)x];
}

static inline void picture_set_colour(struct picture glass, int x, int y, uint32_t rgb)
{
    glass.rgb[(size_t)y * (size_t)glass.width + (size_t)x] = rgb;
    *picture_dot(glass, x, y) = rgb ? LCD_DOT_LIGHT : LCD_DOT_DARK;
}

/* Of a colour module. The two share their memory. */
static inline struct raster picture_raster(struct picture glass)
{
    return (struct raster){glass.width, glass.height, glass.rgb};
}

/* Each of red, green and blue may be out by `tolerance`. But the grey of an unknown dot is only a
 * mark, so it must not pass for a colour that is near it. */
static inline bool colours_differ(uint32_t a, uint32_t b, int tolerance, bool is_unknown)
{
    return colour_distance(a, b) > (is_unknown ? 0 : tolerance);
}

static inline bool picture_dot_differs(struct picture a, struct picture b, size_t dot,
                                       int tolerance)
{
    if (!a.rgb)
        return a.dots[dot] != b.dots[dot];
    return colours_differ(a.rgb[dot], b.rgb[dot], tolerance,
                          a.dots[dot] == LCD_DOT_UNKNOWN || b.dots[dot] == LCD_DOT_UNKNOWN);
}

bool pictures_differ(struct picture a, struct picture b, int tolerance);

/* What screen.ppm holds, which a colour module has in place of screen.txt. */
struct buffer screen_ppm(struct picture glass);
/* What screen.txt holds. */
const char *screen_text(const lcd_module *module, const lcd_checker *checker);
/* What screen.png holds: the module as it looks on a desk. */
struct buffer screen_png(const lcd_module *module, struct picture glass);

/* A screen that was read from a file. Text for a character module fills `rows`, without blank
 * lines at the end: at least one row, and no more than the module has. Any other file fills
 * `dots`, at the module's size. */
struct screen_file {
    strings rows;
    struct picture dots;
};

/* Reads a screen.txt, a PBM, a PPM or a PNG, whatever its name. Refuses one that does not fit. */
struct screen_file screen_read(const char *location, const char *path, const lcd_module *module);

/* Whether its screen.txt is rows of characters. If it has graphics too, that file is dots. */
static inline bool has_only_text(const lcd_module *module)
{
    return module->ram_layout == LCD_RAM_TEXT;
}

#endif
