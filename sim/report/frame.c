#include "report/frame.h"

#include "base/unicode.h"
#include "image/screen.h"

enum { FRAME_COLUMNS = 2, BRAILLE_BLANK = 0x2800, MAX_COLOUR_LINES = 40 };

#define UPPER_HALF_BLOCK "\u2580"

/* How dots map to characters. A character shows `across` by `down` marks (1 by 2 for
 * half-blocks, 2 by 4 for braille), and each mark stands for a square of `scale` by `scale`
 * dots. */
struct mosaic {
    int across, down, scale;
};

static int divide_rounding_up(int total, int part)
{
    return (total + part - 1) / part;
}

static bool square_has_dot(lcd_dot kind, struct picture picture, int left, int top, int size)
{
    for (int y = top; y < top + size && y < picture.height; y++)
        for (int x = left; x < left + size && x < picture.width; x++)
            if (*picture_dot(picture, x, y) == kind)
                return true;
    return false;
}

static uint32_t character_at(struct picture picture, struct mosaic mosaic, int column, int row)
{
    static const uint32_t braille_bits[4][2] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    static const uint32_t half_blocks[] = {' ', 0x2580, 0x2584, 0x2588};
    uint32_t marks = 0;

    for (int y = 0; y < mosaic.down; y++)
        for (int x = 0; x < mosaic.across; x++) {
            const int left = (column * mosaic.across + x) * mosaic.scale;
            const int top = (row * mosaic.down + y) * mosaic.scale;

            if (square_has_dot(LCD_DOT_UNKNOWN, picture, left, top, mosaic.scale))
                return LCD_UNKNOWN_CELL;
            if (square_has_dot(LCD_DOT_DARK, picture, left, top, mosaic.scale))
                marks |= braille_bits[y][x];
        }
    return mosaic.across == 1 ? half_blocks[marks] : BRAILLE_BLANK + marks;
}

/* `lines` has "|\n|" between one and the next. */
static const char *framed_lines(const char *lines, int columns)
{
    struct buffer edge = {0};

    for (int i = 0; i < columns; i++)
        append(&edge, "-");
    return format("+%s+\n|%s|\n+%s+\n", text_of(&edge), lines, text_of(&edge));
}

static const char *framed(strings rows, int columns)
{
    return framed_lines(printable(joined(rows, "|\n|")), columns);
}

static const char *scale_note(int scale)
{
    return scale == 1 ? "" : format("(at 1/%d size; screen.png has every dot)\n", scale);
}

static const char *framed_picture(struct picture picture, int max_columns)
{
    const struct mosaic mosaic =
        picture.width <= max_columns
            ? (struct mosaic){1, 2, 1}
            : (struct mosaic){2, 4, divide_rounding_up(picture.width, 2 * max_columns)};
    const int columns = divide_rounding_up(picture.width, mosaic.across * mosaic.scale);
    strings rows = {0};

    for (int row = 0; row < divide_rounding_up(picture.height, mosaic.down * mosaic.scale); row++) {
        struct buffer line = {0};

        for (int column = 0; column < columns; column++)
            append_code_point(&line, character_at(picture, mosaic, column, row));
        PUSH(rows, text_of(&line));
    }
    return format("%s%s", framed(rows, columns), scale_note(mosaic.scale));
}

/* ---- A colour glass: a character stands for two pixels, one above the other ---- */

/* The initial of the nearest of six hues, which is a capital if it is bright; or a mark for grey.
 */
static char letter_for(uint32_t rgb)
{
    static const char hues[] = "?bgcrmy", capitals[] = "?BGCRMY", greys[] = " ..::++##";
    const int brightest = brightest_channel(rgb);
    size_t hue = 0;

    for (int channel = 0; channel < CHANNEL_COUNT; channel++)
        hue = 2 * hue + (2 * channel_of(rgb, channel) >= brightest);
    if (hue == 7 || brightest < 32)
        return greys[(brightness_of(rgb) + 16) / 32];
    return (brightest < 160 ? hues : capitals)[hue];
}

static const char *colour_code(int layer, uint32_t rgb)
{
    return format("\033[%d;2;%d;%d;%dm", layer, channel_of(rgb, 0), channel_of(rgb, 1),
                  channel_of(rgb, 2));
}

/* The upper pixel is the ink of a half block, and the lower one its background. */
static const char *coloured_line(struct raster raster, int y)
{
    enum { INK = 38, BACKGROUND = 48 };
    struct buffer line = {0};

    for (int x = 0; x < raster.width; x++) {
        for (int half = 0; half < 2 && y + half < raster.height; half++) {
            const uint32_t *pixel = raster_at(raster, x, y + half);

            if (x == 0 || *pixel != pixel[-1])
                append(&line, colour_code(half ? BACKGROUND : INK, *pixel));
        }
        append(&line, UPPER_HALF_BLOCK);
    }
    append(&line, "\033[0m");
    return text_of(&line);
}

/* The brighter pixel is shown, since a mean of two hues would name a third that is not there. */
static const char *lettered_line(struct raster raster, int y)
{
    char *line = pool_alloc((size_t)raster.width + 1);

    for (int x = 0; x < raster.width; x++) {
        const uint32_t upper = *raster_at(raster, x, y);
        const uint32_t lower = y + 1 < raster.height ? *raster_at(raster, x, y + 1) : upper;

        line[x] = letter_for(brightness_of(lower) > brightness_of(upper) ? lower : upper);
    }
    return line;
}

const char *framed_colours(struct picture picture, int columns, bool has_colour)
{
    const int across = divide_rounding_up(picture.width, columns - FRAME_COLUMNS);
    const int down = divide_rounding_up(picture.height, 2 * MAX_COLOUR_LINES);
    const int scale = across > down ? across : down;
    const struct raster raster = raster_shrunk(picture_raster(picture), scale);
    strings lines = {0};

    for (int y = 0; y < raster.height; y += 2)
        PUSH(lines, has_colour ? coloured_line(raster, y) : lettered_line(raster, y));
    return format("%s%s%s", framed_lines(joined(lines, "|\n|"), raster.width),
                  has_colour ? "" : "(RGBCMY: colours, rgbcmy: dim ones, .:+#: grey to white)\n",
                  scale_note(scale));
}

const char *framed_glass(const lcd_module *module, const lcd_checker *checker, int columns)
{
    if (!lcd_shows_graphics(checker))
        return framed(readable_rows(module, checker), module->columns);
    return framed_picture(screen_of(module, checker), columns - FRAME_COLUMNS);
}
