/* Colour pictures: in files, in the terminal, and what a wrong one says. */
#include "base/refuse.h"
#include "image/screen.h"
#include "image/write_png.h"
#include "report/frame.h"
#include "session/picture_mistakes.h"
#include "sim/report_support.h"

TestSuite(colour_forms, .fini = remove_scratch);

#define BYTES(text)                         \
    (struct buffer)                         \
    {                                       \
        (char *)(text), sizeof(text) - 1, 0 \
    }

static const lcd_module *module;

static void use_glass(const char *like, int width, int height)
{
    lcd_module *defined;

    cr_assert(lcd_module_define(
                  &LCD_DESCRIPTION(.name = "small", .like = like, .width = width, .height = height),
                  &defined, NULL) == LCD_OK);
    module = module_in_pool(defined);
}

static struct picture read_bytes(struct buffer file)
{
    write_file(scratch_path("golden"), file.bytes, file.length);
    return screen_read("--expect-screen", scratch_path("golden"), module).dots;
}

static void read_and_drop(void *file)
{
    read_bytes(*(struct buffer *)file);
}

static void assert_refused(struct buffer file, const char *words)
{
    const struct error *refusal = attempt(read_and_drop, &file);

    cr_assert(refusal, "not refused: %s", words);
    assert_has(error_text(refusal), words);
}

static void assert_pair(struct buffer file, uint32_t left, uint32_t right)
{
    const struct picture picture = read_bytes(file);

    cr_assert(picture.rgb[0] == left && picture.rgb[1] == right, "%06X %06X from %s",
              picture.rgb[0], picture.rgb[1], file.bytes);
}

/* No mirror, shift or exchange of colours leaves it as it is. */
static uint32_t shade_at(int x, int y)
{
    return colour_of_rgb565((uint16_t)(x * 2731 + y * y * 389 + 5));
}

static struct picture shades(int right, int down)
{
    const struct picture picture = screen_blank(module);

    for (int y = 0; y < picture.height; y++)
        for (int x = 0; x < picture.width; x++)
            picture_set_colour(picture, x, y, shade_at(x - right, y - down));
    return picture;
}

Test(colour_forms, a_ppm_is_written_as_p6_with_red_first)
{
    use_glass("st7789-240x240", 2, 1);

    const struct buffer file = screen_ppm(read_bytes(BYTES("P3 2 1 255 1 2 3 253 254 255")));

    cr_assert_eq(file.length, 17);
    cr_assert_arr_eq(file.bytes, "P6\n2 1\n255\n\x01\x02\x03\xFD\xFE\xFF", 17);
}

Test(colour_forms, a_ppm_reads_in_every_form_that_programs_save)
{
    use_glass("st7789-240x240", 2, 1);
    /* These pixels look like a line's end, a blank and a comment. */
    assert_pair(BYTES("P6\n2 1\n255\n\n #\r\n\0"), 0x0A2023, 0x0D0A00);
    assert_pair(BYTES("P6\n# Created by GIMP\n2 1\n255\nabcdef\n"), 0x616263, 0x646566);
    assert_pair(BYTES("P6\r\n2 1\r\n255\r\nabcdef"), 0x616263, 0x646566);
    assert_pair(BYTES("P6 2 1 255\r\nbcdef"), 0x0A6263, 0x646566);
    assert_pair(BYTES("P6 2 1 65535 \xFF\xFF\x80\x80\0\0\0\0\0\0\x01\x01"), 0xFF8000, 0x000001);
    assert_pair(BYTES("\xEF\xBB\xBFP3\r\n2 1\r\n15\r\n15 0 1 # red\r\n 0\t8 0\r\n"), 0xFF0011,
                0x008800);
    assert_pair(BYTES("P5 2 1 255 \x10\x20"), 0x101010, 0x202020);
    assert_pair(BYTES("P2 4 2 1  0 0 1 1  0 0 1 1"), 0, WHITE);
    assert_pair(BYTES("P1 2 1 1 0"), 0, WHITE);
}

Test(colour_forms, a_ppm_that_cannot_be_trusted_is_refused)
{
    use_glass("st7789-240x240", 2, 1);
    assert_refused(BYTES("P6 2 1 255 abcde"), "is cut short");
    assert_refused(BYTES("P6 2 1 255"), "is cut short");
    assert_refused(BYTES("P6 2 1 255 abcdefg"), "goes on past its last pixel");
    assert_refused(BYTES("P3 2 1 255\n1 2 3\n4 x 6"), "golden:3: error");
    assert_refused(BYTES("P3 2 1 255 1 2 3 4 5 6 7"), "goes on past its last pixel");
    assert_refused(BYTES("P3 2 1 31 1 2 3 4 32 6"), "holds the level 32");
    assert_refused(BYTES("P3 2 1 0 0 0 0 0 0 0"), "from 1 to 65535");
    assert_refused(BYTES("P6 1 2 255 abcdef"), "is 1x2 pixels, but small has 2x1 dots");
    assert_refused(BYTES("P6 20000000000 10000000000 255 "), "over the limit");
    assert_refused(BYTES("#.\n"), "small is a colour module");
    assert_refused(BYTES(""), "is empty");
}

Test(colour_forms, a_plain_png_reads_back_with_few_colours_or_many)
{
    for (int size = 15; size <= 17; size++) {
        use_glass("st7789-240x240", size, 17);

        const struct picture picture = shades(0, 0);

        cr_assert_not(pictures_differ(read_bytes(png_of_raster(picture_raster(picture), PNG_SMALL)),
                                      picture, 0));
    }
}

Test(colour_forms, a_tolerance_allows_just_that_much_in_each_channel)
{
    use_glass("st7789-240x240", 1, 1);

    const struct picture grey = read_bytes(BYTES("P3 1 1 255 100 100 100"));

    cr_assert_not(pictures_differ(grey, read_bytes(BYTES("P3 1 1 255 107 93 107")), 7));
    cr_assert(pictures_differ(grey, read_bytes(BYTES("P3 1 1 255 108 100 100")), 7));
    cr_assert(pictures_differ(grey, read_bytes(BYTES("P3 1 1 255 100 92 100")), 7));
    cr_assert(pictures_differ(grey, read_bytes(BYTES("P3 1 1 255 100 100 101")), 0));
}

Test(colour_forms, the_terminal_has_two_pixels_in_a_character_or_else_letters)
{
    use_glass("st7789-240x240", 2, 3);

    const struct picture picture =
        read_bytes(BYTES("P3 2 3 255  255 0 0  255 0 0  0 0 9  0 0 0  0 100 100  255 255 255"));

    cr_assert_str_eq(framed_colours(picture, 80, true),
                     "+--+\n"
                     "|\033[38;2;255;0;0m\033[48;2;0;0;9m▀\033[48;2;0;0;0m▀\033[0m|\n"
                     "|\033[38;2;0;100;100m▀\033[38;2;255;255;255m▀\033[0m|\n"
                     "+--+\n");
    cr_assert(starts_with(framed_colours(picture, 80, false), "+--+\n|RR|\n|c#|\n+--+\n"));
}

Test(colour_forms, a_large_glass_is_scaled_to_fit_the_terminal)
{
    module = module_named(NULL, "ili9341-240x320");

    const char *wide = framed_colours(shades(0, 0), 130, false);

    cr_assert_eq(strlen(split(wide, '\n').at[1]), 62);
    assert_has(wide, "(at 1/4 size");
    assert_lacks(wide, "\033");
    cr_assert_eq(strlen(split(framed_colours(shades(0, 0), 42, false), '\n').at[1]), 42);
}

static const char *mistake_of(uint32_t (*colour_at)(int x, int y))
{
    const struct picture shown = screen_blank(module);

    for (int y = 0; y < shown.height; y++)
        for (int x = 0; x < shown.width; x++)
            picture_set_colour(shown, x, y, colour_at(x, y));

    const char *fix = picture_mistake(shown, shades(0, 0), 0);

    return fix ? fix : "none";
}

#define GLASS_AS(name, colour)         \
    static uint32_t name(int x, int y) \
    {                                  \
        return colour;                 \
    }

GLASS_AS(inverted, shade_at(x, y) ^ WHITE)
GLASS_AS(as_bgr, __builtin_bswap32(shade_at(x, y)) >> 8)
GLASS_AS(low_byte_first, colour_of_rgb565(__builtin_bswap16(rgb565_of(shade_at(x, y)))))
GLASS_AS(mirrored, shade_at(15 - x, y))
GLASS_AS(flipped, shade_at(x, 11 - y))
GLASS_AS(turned, shade_at(15 - x, 11 - y))
GLASS_AS(shifted, shade_at(x - 2, y + 1))
GLASS_AS(truncated, shade_at(x, y) & 0xF8FCF8)
GLASS_AS(one_wrong_dot, x == 3 && y == 4 ? WHITE : shade_at(x, y))
GLASS_AS(inverted_but_for_one, x == 15 && y == 11 ? shade_at(x, y) : inverted(x, y))

Test(colour_forms, a_usual_mistake_is_named_only_if_it_accounts_for_every_dot)
{
    use_glass("st7789-240x240", 16, 12);
    assert_has(mistake_of(inverted), "the negative");
    assert_has(mistake_of(as_bgr), "red and blue");
    assert_has(mistake_of(low_byte_first), "high byte first");
    assert_has(mistake_of(mirrored), "left to right");
    assert_has(mistake_of(flipped), "top to bottom");
    assert_has(mistake_of(turned), "upside down");
    assert_has(mistake_of(shifted), "is 2 dots too far right and 1 dot too far up");
    assert_has(mistake_of(truncated), "a tolerance of 7");
    assert_has(mistake_of(one_wrong_dot), "none");
    assert_has(mistake_of(inverted_but_for_one), "none");
}

Test(colour_forms, a_plain_glass_is_not_taken_for_a_negative)
{
    use_glass("st7789-240x240", 2, 1);
    cr_assert_null(
        picture_mistake(read_bytes(BYTES("P1 2 1 1 1")), read_bytes(BYTES("P1 2 1 0 0")), 0));
}
