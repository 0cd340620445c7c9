#include "session/picture_mistakes.h"

#include <stdlib.h>

#include "image/screen.h"

/* Cutting a level down to five bits changes it by this much at most. */
enum { ROUNDING = 7 };
/* A window's offset is wrong by a few dots, as is a porch or a pipeline's delay. */
enum { MAX_SHIFT = 4 };

/* A way to turn the expected picture into another. */
struct mistake {
    const char *fix;
    uint32_t (*recolour)(uint32_t rgb); /* or NULL */
    bool flips_x, flips_y;
    int right, down;
};

static uint32_t negative(uint32_t rgb)
{
    return rgb ^ WHITE;
}

static uint32_t with_red_for_blue(uint32_t rgb)
{
    return (rgb & 0xFF) << 16 | (rgb & 0xFF00) | rgb >> 16;
}

static uint32_t with_bytes_swapped(uint32_t rgb)
{
    const unsigned word = rgb565_of(rgb);

    return colour_of_rgb565((uint16_t)(word << 8 | word >> 8));
}

static const struct mistake MISTAKES[] = {
    {"the glass is the negative of the expected picture: switch the module's inversion, or invert "
     "the data",
     .recolour = negative},
    {"red and blue have changed places: switch the module's colour order, or exchange them in the "
     "data",
     .recolour = with_red_for_blue},
    {"the two bytes of each pixel have changed places: send the high byte first",
     .recolour = with_bytes_swapped},
    {"the picture is mirrored left to right: reverse the order of the columns", .flips_x = true},
    {"the picture is mirrored top to bottom: reverse the order of the rows", .flips_y = true},
    {"the picture is upside down: reverse the order of both the columns and the rows",
     .flips_x = true, .flips_y = true},
};

/* A glass of two colours is taken as black and white. An unknown dot is neither. */
static uint32_t colour_in(struct picture picture, int x, int y)
{
    static const uint32_t colours[] = {
        [LCD_DOT_LIGHT] = WHITE, [LCD_DOT_DARK] = 0, [LCD_DOT_UNKNOWN] = 0x808080};

    return picture.rgb ? picture_colour(picture, x, y) : colours[*picture_dot(picture, x, y)];
}

/* A glass of one colour fits too many mistakes to tell of any: it has more likely not been drawn.
 */
static bool explains(const struct mistake *mistake, struct picture shown, struct picture expected,
                     int tolerance)
{
    uint32_t first = TRANSPARENT;
    bool is_plain = true;

    for (int y = 0; y < shown.height; y++)
        for (int x = 0; x < shown.width; x++) {
            const int from_x = (mistake->flips_x ? shown.width - 1 - x : x) - mistake->right;
            const int from_y = (mistake->flips_y ? shown.height - 1 - y : y) - mistake->down;

            if (from_x < 0 || from_x >= shown.width || from_y < 0 || from_y >= shown.height)
                continue;

            const uint32_t wanted = colour_in(expected, from_x, from_y),
                           actual = colour_in(shown, x, y);

            if (colour_distance(mistake->recolour ? mistake->recolour(wanted) : wanted, actual) >
                tolerance)
                return false;
            first = first == TRANSPARENT ? actual : first;
            is_plain &= actual == first;
        }
    return !is_plain;
}

static const char *shift_text(int count, const char *forward, const char *back)
{
    return format("%d dot%s too far %s", abs(count), plural((uint64_t)abs(count)),
                  count > 0 ? forward : back);
}

/* The shortest shift comes first, since stripes fit any shift along them. */
static const char *shift_fix(struct picture shown, struct picture expected, int tolerance)
{
    for (int length = 1; length <= 2 * MAX_SHIFT; length++)
        for (int down = -MAX_SHIFT; down <= MAX_SHIFT; down++)
            for (int right = -MAX_SHIFT; right <= MAX_SHIFT; right++)
                if (abs(right) + abs(down) == length &&
                    explains(&(struct mistake){.right = right, .down = down}, shown, expected,
                             tolerance))
                    return format("the picture is %s%s%s: check where its first column and row "
                                  "are set, and any delay of the data",
                                  right ? shift_text(right, "right", "left") : "",
                                  right && down ? " and " : "",
                                  down ? shift_text(down, "down", "up") : "");
    return NULL;
}

const char *picture_mistake(struct picture shown, struct picture expected, int tolerance)
{
    const int allowed = tolerance > ROUNDING ? tolerance : ROUNDING;

    if (!pictures_differ(shown, expected, allowed))
        return format("no level is out by more than %d, as when a picture is cut down to 16 bits: "
                      "if that is meant, give a tolerance of %d",
                      ROUNDING, ROUNDING);
    for (size_t i = 0; i < COUNT_OF(MISTAKES); i++)
        if (explains(&MISTAKES[i], shown, expected, allowed))
            return MISTAKES[i].fix;
    return shift_fix(shown, expected, tolerance);
}
