/* Turns what the display shows into a picture, screen.txt or screen.png, and reads such files
 * back. */
#ifndef IMAGE_SCREEN_H
#define IMAGE_SCREEN_H

#include "base/text.h"
#include "job/job.h"

/* How screen.txt spells each lcd_dot. */
#define DOT_MARKS ".#?"

/* All light. */
struct picture screen_blank(const lcd_module *module);
struct picture screen_of(const lcd_module *module, const lcd_checker *checker);
/* Every row of a character module; empty for a graphic one. */
strings screen_rows(const lcd_module *module, const lcd_checker *checker);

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

/* Reads a screen.txt, a PBM or a PNG, whatever its name. Refuses one that does not fit. */
struct screen_file screen_read(const char *location, const char *path, const lcd_module *module);

#endif
