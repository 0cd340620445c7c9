/* report.html, as a run leaves it and as a browser runs it. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "cli/browser.h"
#include "cli/cli.h"

#define REPORT "lcdcosim-out/report.html"
#define assert_in(text, part) cr_assert(strstr(text, part), "no '%s'", part)

CLI_SUITE(html);

Test(html, a_ram_mismatch_shows_both_bytes)
{
    assert_errors(LCDCOSIM("run", "mirror.v", ON_16X2, "--clock", "1MHz", "--compare-ram", "text",
                           "--param", "CORRUPT=0"),
                  "ram.mismatch");

    const unsigned first = (unsigned)strtoul(file_text("mirror.hex"), NULL, 16);

    assert_in(file_text(REPORT),
              format("<span class='error'><i>%02X %c</i><b>%02X", first, first, first ^ 1));
}

#define BOX(selector) "document.querySelector('" selector "').getBoundingClientRect()"
#define SHOWN_ROWS "document.querySelectorAll('#transfers tbody tr:not([hidden])')"

static struct browser *open_report(void)
{
    struct browser *browser = browser_start();

    browser_open(browser, REPORT);
    return browser;
}

/* Every word of the diagram that is shown lies inside it, and is large enough to read. */
static void assert_diagram_is_whole(struct browser *browser)
{
    cr_assert_eq(browser_count(browser, "#finding-0 .diagram"), 1);

    const char *words = browser_string(
        browser, "[...document.querySelectorAll('#finding-0 .diagram text')].filter((text) => {"
                 "  const box = text.getBoundingClientRect();"
                 "  const frame = text.ownerSVGElement.getBoundingClientRect();"
                 "  return box.height >= 12 && box.left >= frame.left - 1 &&"
                 "         box.right <= frame.right + 1 && box.bottom <= frame.bottom + 1;"
                 "}).map((text) => text.textContent).join('|')");

    assert_in(words, "limit 40 ns");
    assert_in(words, "measured -69.5 us, 69.54 us under");
    assert_in(words, "lcd_rs");
}

/* The lightest of red, green and blue in the darkest line or word of the diagram, from 0 to 255. */
static double darkest_ink(struct browser *browser)
{
    return browser_number(
        browser,
        "Math.min(...[...document.querySelectorAll('.diagram :is(text, path[stroke])')]"
        ".map((part) => getComputedStyle(part)[part.tagName === 'text' ? 'fill' : 'stroke'])"
        ".map((colour) => Math.max(...colour.match(/\\d+/g))))");
}

/* E is wired upside down, so there is a hint, and a finding with a diagram. The row has 40
 * cells. */
Test(html, a_failure_leads_the_page_at_any_width_and_in_both_schemes)
{
    static const int widths[] = {1280, 1000, 700, 390};

    assert_errors(LCDCOSIM("run", "writer.v", "--module", "hd44780-40x2", "--clock", "10MHz",
                           "--sim", "icarus", "--time", "25ms", "--pin", "e=!lcd_en",
                           "--expect-text", "Test text                              !"),
                  "timing.tAS expect.text");

    struct browser *browser = open_report();

    cr_assert(browser_holds(browser, "scrollY === 0"));
    browser_assert_on_first_screen(browser, "#hints");
    browser_assert_on_first_screen(browser, "#finding-0 .fix");
    browser_assert_on_first_screen(browser, "#glass .glass");
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        browser_set_viewport(browser, widths[i], 800);
        browser_assert_fits(browser);
        assert_diagram_is_whole(browser);
    }
    cr_assert_eq(browser_count(browser, ".cells span"), 80);
    cr_assert_str_eq(browser_text(browser, ".cells .error i"), "!");
    cr_assert_str_eq(browser_string(browser,
                                    "[...document.querySelector('#timing tbody tr').cells]"
                                    ".map((cell) => getComputedStyle(cell, '::before').content)"
                                    ".join().replace(/none,|\"/g, '')"),
                     "Worst,Limit,Slack,Breaches");
    browser_assert_legible(browser);
    cr_assert_lt(darkest_ink(browser), 80);
    browser_set_dark(browser, true);
    browser_assert_legible(browser);
    cr_assert_gt(darkest_ink(browser), 160);

    browser_tab_to(browser, "#hints button");
    browser_press_key(browser, "Enter");
    browser_wait_for_text(browser, "#hints button", "Copied");
    cr_assert_str_eq(browser_clipboard(browser), "--pin e=lcd_en");
    browser_click(browser, "#waveform button");
    browser_wait_for_text(browser, "#waveform button", "Copied");
    cr_assert_str_eq(browser_clipboard(browser), "lcdcosim view");

    browser_set_viewport(browser, WIDE_VIEWPORT);
    cr_assert_lt(browser_number(browser, BOX("#glass .glass") ".width"), 400);
    browser_click(browser, "#enlarge");
    cr_assert_gt(browser_number(browser, BOX("#glass .glass") ".width"), 800);
}

/* Returns what the rows that are left say, with "|" between them. */
static const char *search_for(struct browser *browser, const char *text, const char *matches)
{
    browser_click(browser, "#search");
    browser_press_key(browser, "Control+a");
    browser_type(browser, text);
    cr_assert_str_eq(browser_text(browser, "#matches"), matches, "'%s' has %s", text,
                     browser_text(browser, "#matches"));
    return browser_string(browser, "[..." SHOWN_ROWS
                                   "].map((row) => row.cells[2].textContent.trim()).join('|')");
}

Test(html, the_search_finds_commands_bytes_characters_and_text)
{
    assert_clean(LCDCOSIM("run", WRITER, "--sim", "icarus", "--time", "25ms", "--param",
                          "TEXT=\"Two (wet)\""));

    struct browser *browser = open_report();

    cr_assert_str_eq(search_for(browser, "w", "2 matches"),
                     "write data 0x77 'w'|write data 0x77 'w'");
    search_for(browser, "write", "13 matches");
    search_for(browser, "rite", "0 matches");
    cr_assert_str_eq(search_for(browser, "(", "1 match"), "write data 0x28 '('");
    assert_in(search_for(browser, "0c", "1 match"), "display on");
    assert_in(search_for(browser, "Clear disp", "1 match"), "command 0x01");
    assert_in(search_for(browser, "wet", "3 matches"),
              "'w'|write data 0x65 'e'|write data 0x74 't'");
    browser_press_key(browser, "Control+a");
    browser_press_key(browser, "Backspace");
    cr_assert_eq(browser_number(browser, SHOWN_ROWS ".length"), 13);

    /* Each of the G1216's two chips is switched on, after thousands of transfers. */
    assert_clean(LCDCOSIM("run", in_project("examples/demo/g1216.yaml"), "--waves", "none"));
    browser_set_viewport(browser, NARROW_VIEWPORT);
    browser_open(browser, REPORT);
    assert_in(search_for(browser, "display on", "2 matches"), "display on (chip 2)");
    browser_wait_for_text(browser, "#transfers .rows", "display on (chip 2)");
    cr_assert_eq(browser_count(browser, "#not-searched"), 0);
    browser_assert_fits(browser);
}

static void assert_dots(struct browser *browser, const char *caption, int count)
{
    cr_assert(starts_with(browser_text(browser, "#moment"), caption), "%s",
              browser_text(browser, "#moment"));
    cr_assert_float_eq(
        browser_number(browser, "document.querySelector('#glass [data-dot]').getTotalLength()"),
        count, 0.01);
}

/* Each of the three figures has one ring, with this dot of the glass at its centre. */
static void assert_ringed(struct browser *browser, const char *glass, double x, double y)
{
    cr_assert_eq(browser_count(browser, ".ring"), 3);
    cr_assert(browser_holds(
        browser, format("[...document.querySelectorAll('.ring')].every((ring) => {"
                        "  const box = ring.getBoundingClientRect();"
                        "  const dot = new DOMPoint(%f, %f).matrixTransform("
                        "      ring.parentNode.querySelector(%s).getScreenCTM());"
                        "  return box.width >= 10 && Math.abs(box.x + box.width / 2 - dot.x) < 2 &&"
                        "         Math.abs(box.y + box.height / 2 - dot.y) < 2;"
                        "})",
                        x, y, js_string(glass))));
}

/* A bar of 8 dots, in the column after the last; the word also has CS1 and D/I. */
#define BAR "  - send: {valid: valid, ready: ready, data: word, words: [0x5FF]}\n  - wait: 80ms\n"

Test(html, the_slider_has_each_screen_and_a_wrong_dot_is_ringed)
{
    put_file(
        "bench.yaml",
        format("sources: [\"%s\"]\nmodule: ks0108-128x64\nclock: 100kHz\nsim: icarus\n"
               "time: 400ms\nstimulus:\n  - wait: 50ms\n"
               "  - send: {valid: valid, ready: ready, data: word, words: [0xC3F, 0x4B8, 0x440]}\n"
               "%s",
               in_project("tb/gallery/strober.v"), BAR BAR BAR));
    cr_assert_eq(LCDCOSIM("run", "bench.yaml").status, 0);

    char *screen = copy_of(file_text("lcdcosim-out/screen.txt"));

    screen[5 * 129 + 1] = '.';
    put_file("golden.txt", screen);
    assert_errors(LCDCOSIM("run", "bench.yaml", "--expect-screen", "golden.txt"), "expect.screen");

    struct browser *browser = open_report();

    assert_ringed(browser, "[data-dot]", 1.5, 5);
    assert_in(browser_text(browser, ".trio"), "1 dot, at x 1, y 5");
    browser_tab_to(browser, "#slider");
    browser_press_key(browser, "Home");
    assert_dots(browser, "1 of ", 0);
    browser_press_key(browser, "End");
    for (int bars = 3; bars > 0; bars--) {
        assert_dots(browser, format("%d of 4", bars + 1), 8 * bars);
        browser_press_key(browser, "ArrowLeft");
    }
    browser_set_viewport(browser, NARROW_VIEWPORT);
    browser_click(browser, "#slider");
    browser_wait_until(browser, "/^[23] of 4/.test(byId('moment').textContent)");
    browser_assert_fits(browser);
}

/* Of 8 by 4 dots, all alike but the one at x 3, y 1. */
static void put_flat_picture(const char *path, const char *colour, const char *odd_colour)
{
    struct buffer file = {0};

    append(&file, "P3 8 4 255\n");
    for (int dot = 0; dot < 32; dot++)
        append_format(&file, "%s\n", dot == 11 ? odd_colour : colour);
    put_file(path, text_of(&file));
}

/* Each colour that is on the glass, as "255 0 0", with commas between them. */
static const char colours_shown[] =
    "(async () => {"
    "  const canvas = document.createElement('canvas').getContext('2d'), colours = new Set();"
    "  for (const layer of document.querySelectorAll('#glass image[display=inline]')) {"
    "    const image = Object.assign(new Image(), { src: layer.getAttribute('href') });"
    "    await image.decode();"
    "    canvas.drawImage(image, layer.x.baseVal.value, layer.y.baseVal.value);"
    "  }"
    "  const { data } = canvas.getImageData(0, 0, 8, 4);"
    "  for (let at = 0; at < data.length; at += 4) colours.add(data.slice(at, at + 3).join(' '));"
    "  return [...colours].join();"
    "})()";

Test(html, a_colour_glass_has_the_same_slider_and_rings)
{
    static const char *const colours[] = {"255 0 0", "0 0 255", "255 255 255"};
    struct buffer steps = {0};

    for (size_t i = 0; i < COUNT_OF(colours); i++) {
        put_flat_picture(format("%zu.ppm", i), colours[i], colours[i]);
        append_format(&steps,
                      "  - paint: {valid: write, address: address, data: pixel, image: %zu.ppm}\n"
                      "  - wait: 30ms\n",
                      i);
    }
    put_flat_picture("golden.ppm", "255 255 255", "0 0 0");
    put_file("tiny.yaml", TINY_COLOUR_MODULE);
    put_file("bench.yaml",
             format("sources: [colour_frame.v, \"%s\", \"%s\", \"%s\"]\nmodule: tiny.yaml\n"
                    "clock: 1MHz\nsim: icarus\ntime: 240ms\nstimulus:\n  - wait: 140ms\n%s",
                    in_project("rtl/lcd_dcs.v"), in_project("rtl/lcd_serial.v"),
                    in_project("rtl/lcd_timer.v"), text_of(&steps)));
    assert_errors(LCDCOSIM("run", "bench.yaml", "--expect-screen", "golden.ppm"), "expect.screen");

    struct browser *browser = open_report();
    strings screens = {0};

    assert_ringed(browser, "image", 3.5, 1.5);
    browser_tab_to(browser, "#slider");
    browser_press_key(browser, "Home");
    for (int last = (int)browser_number(browser, "Number(byId('slider').max)"); last >= 0; last--) {
        PUSH(screens, browser_string(browser, colours_shown));
        browser_press_key(browser, "ArrowRight");
    }
    for (size_t i = 0; i < COUNT_OF(colours); i++)
        cr_assert(contains(screens, colours[i]), "no %s in %s", colours[i], joined(screens, "; "));
}
