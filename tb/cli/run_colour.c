/* A colour module from end to end: goldens, checks, paint, and RAM compare. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(run_colour);

enum { WIDTH = 8, HEIGHT = 4 };

#define PAINT "  - paint: {valid: write, address: address, data: pixel, image: art.ppm}\n"
#define PAINT_24_BITS "  - paint: {valid: write, address: address, data: colour, image: art.ppm}\n"

/* Pixel 11 is pure red. Few of the others are exact in 16 bits. */
static void put_art(void)
{
    struct buffer file = {0};

    append_format(&file, "P3 %d %d 255\n", WIDTH, HEIGHT);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        append(&file, i == 11 ? "255 0 0\n" : format("%d %d %d\n", 8 * i, 255 - 7 * i, i * i / 4));
    put_file("art.ppm", text_of(&file));
}

static void put_bench(const char *steps)
{
    put_art();
    put_file("tiny.yaml", TINY_COLOUR_MODULE);
    put_file("bench.yaml",
             format("sources: [colour_frame.v, \"%s\", \"%s\", \"%s\"]\nmodule: tiny.yaml\n"
                    "clock: 1MHz\nwaves: none\nstimulus:\n  - wait: 140ms\n%s",
                    in_project("rtl/lcd_dcs.v"), in_project("rtl/lcd_serial.v"),
                    in_project("rtl/lcd_timer.v"), steps));
}

#define RUN(...) LCDCOSIM("run", "bench.yaml", "--sim", "icarus", "--time", "170ms", __VA_ARGS__)

Test(run_colour, a_painted_image_is_shown_to_within_the_tolerance)
{
    put_bench(PAINT);

    const outcome exact = RUN("--expect-screen", "art.ppm");

    assert_errors(exact, "expect.screen");
    assert_says(exact, "x 1, y 0, is #08FB00 and should be #08F800");
    assert_says(exact, "a tolerance of 7");
    cr_assert(is_file("lcdcosim-out/screen.ppm") && !is_file("lcdcosim-out/screen.txt"));
    put_bench(PAINT_24_BITS);
    assert_clean(RUN("--expect-screen", "art.ppm", "--tolerance", "7"));
    assert_refused(RUN("--tolerance", "255"), "--tolerance", "254");
    assert_refused(LCDCOSIM("run", WRITER, "--tolerance", "1"), "has no colours");
}

Test(run_colour, goldens_are_written_and_then_catch_one_wrong_pixel)
{
    put_bench(PAINT "  - expect: {screen: step.png, within: 10ms, for: 2ms}\n");
    assert_clean(RUN("--expect-screen", "end.ppm", "--update-golden"));
    assert_clean(RUN("--expect-screen", "end.ppm"));

    const outcome got = RUN("--expect-screen", "end.ppm", "--set", "stuck=1");

    assert_errors(got, "expect.screen ram.mismatch");
    assert_says(got, "1 of 32 dots differ from the expected screen; the first, x 3, y 1, is "
                     "#000000 and should be #FF0000");
    assert_says(got, "x 3, y 1 was last set at");
    assert_says(got,
                "pixel 11 (x 3, y 1): the module has 0x0000 (#000000) but the painting has 0xF800");
    cr_assert(strstr(file_text("lcdcosim-out/report.html"), "Difference, in red"));
    assert_refused(RUN("--expect-screen", "end.txt", "--update-golden"), "end.txt", ".ppm or .png");
}

Test(run_colour, a_step_has_a_tolerance_of_its_own_or_else_the_runs)
{
    put_bench(PAINT "  - expect: {screen: art.ppm, within: 10ms, tolerance: 7}\n"
                    "  - expect: {screen: art.ppm}\n"
                    "  - expect: {screen: art.ppm, tolerance: 0}\n");

    const outcome got = RUN("--tolerance", "7");

    assert_errors(got, "expect.screen");
    assert_says(got, "check pass  expect at bench.yaml:8:5");
    assert_says(got, "check pass  expect at bench.yaml:9:5");
    assert_says(got, "check fail  expect at bench.yaml:10:5");
}

Test(run_colour, an_array_of_pixels_is_compared_under_both_simulators)
{
    put_bench("  - set: {write: 1, address: 11, pixel: 0xF81F}\n  - set: {write: 0}\n");

    const strings engines = ARGUMENTS("icarus", "verilator");

    EACH (engine, engines) {
        assert_clean(LCDCOSIM("run", "bench.yaml", "--sim", *engine, "--time", "170ms",
                              "--compare-ram", "frame"));

        const outcome got =
            LCDCOSIM("run", "bench.yaml", "--sim", *engine, "--time", "170ms", "--compare-ram",
                     "frame", "--set", "stuck=1", "--max-lag", "10ms");

        assert_errors(got, "ram.mismatch");
        assert_says(got, "the module has 0x001F (#0000FF) but frame holds 0xF81F (#FF00FF)");
    }
}

Test(run_colour, random_pixels_are_painted_and_an_odd_port_is_refused)
{
    put_bench("  - paint: {valid: write, address: address, data: pixel, random: 200}\n");
    assert_clean(RUN("--seed", "3"));
    put_bench("  - paint: {valid: write, address: address, data: \"pixel[11:0]\", random: 1}\n");
    assert_refused(RUN("--seed", "3"), "16, 18 or 24 bits");
}
