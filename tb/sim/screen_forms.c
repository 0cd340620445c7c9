#include <png.h>

#include "base/random.h"
#include "base/refuse.h"
#include "image/screen.h"
#include "sim/report_support.h"

#define GRAPHIC module_named(NULL, "g1216")
#define CHARACTER module_named(NULL, "hd44780-16x2")

TestSuite(screen_forms, .fini = remove_scratch);

static struct picture noise_on(const lcd_module *module)
{
    const struct picture glass = screen_blank(module);
    uint64_t seed = 7;

    for (int i = 0; i < glass.width * glass.height; i++)
        if (glass.rgb)
            picture_set_colour(glass, i % glass.width, i / glass.width,
                               next_random(&seed) & 0xC3C3C3);
        else
            glass.dots[i] = next_random(&seed) & 1;
    return glass;
}

static void save(struct buffer file)
{
    write_file(scratch_path("screen"), text_of(&file), file.length);
}

static struct buffer holding(const char *text)
{
    return (struct buffer){copy_of(text), strlen(text), strlen(text) + 1};
}

static void assert_reads_as(struct buffer file, const lcd_module *module, struct picture expected)
{
    save(file);

    const struct picture picture =
        screen_read("--expect-screen", scratch_path("screen"), module).dots;

    cr_assert(picture.width == expected.width && picture.height == expected.height);
    cr_assert_not(pictures_differ(picture, expected, 0), "on %s", module->name);
}

static void read_saved(void *module)
{
    screen_read("--expect-screen", scratch_path("screen"), module);
}

static void assert_refused(struct buffer file, const lcd_module *module, const char *words)
{
    save(file);

    const struct error *refusal = attempt(read_saved, (void *)module);

    cr_assert(refusal, "not refused: %s", words);
    assert_has(error_text(refusal), words);
}

/* `marks` is the light dot and then the dark one. */
static struct buffer as_text(const char *header, struct picture glass, int scale, const char *marks,
                             const char *line_end)
{
    struct buffer file = holding(header);

    for (int y = 0; y < glass.height * scale; y++) {
        for (int x = 0; x < glass.width * scale; x++)
            append_part(&file, marks + *picture_dot(glass, x / scale, y / scale), 1);
        append(&file, line_end);
    }
    return file;
}

static struct buffer as_raw_pbm(struct picture glass)
{
    struct buffer file = holding(format("P4\n# made by hand\n%d %d\n", glass.width, glass.height));

    for (int i = 0, byte = 0; i < glass.width * glass.height; i++) {
        byte = (byte << 1 | glass.dots[i]) & 0xFF;
        if (i % 8 == 7)
            append_part(&file, &(char){(char)byte}, 1);
    }
    return file;
}

static struct buffer encoded(png_image image, const void *pixels)
{
    struct buffer file = {.length = PNG_IMAGE_PNG_SIZE_MAX(image)};

    file.bytes = pool_alloc(file.length);
    image.flags |= PNG_IMAGE_FLAG_FAST;
    cr_assert(png_image_write_to_memory(&image, file.bytes, &file.length, 0, pixels, 0, NULL));
    return file;
}

/* As an image editor would: the pixels alone, in another colour type. */
static struct buffer saved_again(struct buffer file, png_uint_32 colours)
{
    png_image image = {.version = PNG_IMAGE_VERSION};

    cr_assert(png_image_begin_read_from_memory(&image, file.bytes, file.length));
    image.format = colours;

    void *pixels = pool_alloc((size_t)8 * image.width * image.height);

    cr_assert(png_image_finish_read(&image, NULL, pixels, 0, NULL));
    return encoded(image, pixels);
}

/* Black ink on a clear ground, or else on a white one. */
static struct buffer as_png(struct picture glass, int scale, bool clear)
{
    const int width = glass.width * scale, height = glass.height * scale;
    struct buffer pixels = {0};

    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            const bool dark = *picture_dot(glass, x / scale, y / scale);

            append_part(&pixels, dark ? "\x00\xFF" : clear ? "\x00\x00" : "\xFF\xFF", 2);
        }
    return encoded((png_image){.version = PNG_IMAGE_VERSION,
                               .width = (png_uint_32)width,
                               .height = (png_uint_32)height,
                               .format = PNG_FORMAT_GA},
                   pixels.bytes);
}

Test(screen_forms, screen_png_reads_back_on_every_module_even_when_saved_again)
{
    const lcd_module *module;

    for (size_t i = 0; lcd_builtin_at(i); i++) {
        module = module_named(NULL, lcd_builtin_at(i)->name);
        const struct picture glass = noise_on(module);

        assert_reads_as(screen_png(module, glass), module, glass);
        assert_reads_as(saved_again(screen_png(module, glass), PNG_FORMAT_RGB), module, glass);
    }
}

Test(screen_forms, a_plain_png_reads_in_any_colour_type_at_any_whole_scale)
{
    static const png_uint_32 types[] = {PNG_FORMAT_GRAY, PNG_FORMAT_RGB, PNG_FORMAT_RGBA,
                                        PNG_FORMAT_LINEAR_Y, PNG_FORMAT_LINEAR_RGB_ALPHA};
    const struct picture glass = noise_on(GRAPHIC);

    for (size_t i = 0; i < COUNT_OF(types); i++)
        assert_reads_as(saved_again(as_png(glass, (int)i + 1, false), types[i]), GRAPHIC, glass);
    assert_reads_as(as_png(glass, 1, true), GRAPHIC, glass);
}

Test(screen_forms, both_kinds_of_pbm_read_on_both_kinds_of_module)
{
    const struct picture glass = noise_on(GRAPHIC), cells = noise_on(CHARACTER);

    assert_reads_as(as_raw_pbm(glass), GRAPHIC, glass);
    assert_reads_as(as_raw_pbm(cells), CHARACTER, cells);
    assert_reads_as(as_text("P1 80 16 ", cells, 1, "01", ""), CHARACTER, cells);
    assert_reads_as(as_text("\uFEFFP1\r\n# x\r\n256 128\r\n", glass, 2, "01", "\r\n"), GRAPHIC,
                    glass);
}

Test(screen_forms, screen_txt_reads_back_even_as_an_editor_saves_it)
{
    const lcd_checker *checker = fixture_finish(fixture_painting("\x01\x02"))->checker;
    const struct picture glass = screen_of(GRAPHIC, checker);
    struct buffer edited = as_text("\uFEFF", glass, 1, ".#", " \t\r\n");

    cr_assert(starts_with(screen_text(GRAPHIC, checker), "#..."));
    assert_reads_as(holding(screen_text(GRAPHIC, checker)), GRAPHIC, glass);
    append(&edited, "\r\n  \r\n");
    assert_reads_as(edited, GRAPHIC, glass);
}

Test(screen_forms, rows_of_text_come_as_they_are_even_if_they_look_like_a_pbm)
{
    save(holding("P1 80 16\r\n 20\xB0"
                 "C \r\n\r\n"));

    const struct screen_file file = screen_read(NULL, scratch_path("screen"), CHARACTER);

    cr_assert_null(file.dots.dots);
    cr_assert_str_eq(joined(file.rows, "|"), "P1 80 16| 20°C ");
}

Test(screen_forms, text_of_the_wrong_shape_is_refused_at_its_line)
{
    const struct picture glass = noise_on(GRAPHIC);

    assert_refused(holding("a\nb\nc\n"), CHARACTER, "screen:3: error: the screen has 3 lines");
    assert_refused(holding("\n12345678901234567"), CHARACTER, ":2: error: this line has 17");
    assert_refused(holding("##\n"), GRAPHIC, "has 64 lines of 128 dots");
    assert_refused(holding("#.x\n"), GRAPHIC, "screen:1: error: column 3");
    assert_refused(holding("\n"), GRAPHIC, "screen:1: error: the screen ends after 0 lines");
    assert_refused(as_text("", (struct picture){128, 63, glass.dots, NULL}, 1, ".#", "\n"), GRAPHIC,
                   ":64: ");
    assert_refused((struct buffer){"BM\0\0\0\0", 6, 0}, GRAPHIC,
                   "not a screen.txt, a PNG or a PBM");
}

Test(screen_forms, a_picture_of_the_wrong_size_or_cut_short_is_refused)
{
    const struct picture glass = noise_on(GRAPHIC);
    struct buffer png = as_png(glass, 1, false), pbm = as_raw_pbm(glass);

    png.length /= 2;
    pbm.length--;
    assert_refused(png, GRAPHIC, "is a damaged PNG");
    assert_refused(pbm, GRAPHIC, "is cut short");
    assert_refused(as_png(glass, 1, false), CHARACTER, "128x64 pixels, but hd44780-16x2 has 80x16");
    assert_refused(holding("P1\n128 64\n0 1\n2"), GRAPHIC, "screen:4: error");
    assert_refused(as_text("P1 128 64 0", glass, 1, "01", ""), GRAPHIC, "past its last pixel");
    assert_refused(holding("P4 0 0 "), GRAPHIC, "has 128x64 dots");
    assert_refused(holding("P4 1280000000000 640000000000 "), GRAPHIC, "over the limit");
}
