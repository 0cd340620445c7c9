/* The search for an expected picture, on an ST7789 that is driven by hand. */
#include "base/random.h"
#include "image/screen.h"
#include "session/frame_watch.h"
#include "session/picture_match.h"
#include "sim/report_support.h"

TestSuite(colour_search, .fini = remove_scratch);

static struct session *session;
static lcd_ps now;

static lcd_pin_set pin(const char *name)
{
    return lcd_port_find(session->config.module, NULL, name)->pins;
}

static void send_byte(bool is_data, unsigned byte)
{
    const lcd_pin_set wired = pin("cs") | pin("dc") | pin("rst") | pin("sclk") | pin("sd");

    for (int half = 15; half >= 0; half--) {
        const lcd_pin_set level = pin("rst") | (is_data ? pin("dc") : 0) |
                                  (byte >> half / 2 & 1 ? pin("sd") : 0) |
                                  (half % 2 ? 0 : pin("sclk"));

        session_step(session, now += 100 * LCD_NS, (lcd_pins){level, wired, 0});
    }
}

static void send_command(unsigned command, const unsigned *words, size_t count)
{
    send_byte(false, command);
    for (size_t i = 0; i < 2 * count; i++)
        send_byte(true, words[i / 2] >> (i % 2 ? 0 : 8));
}

static void set_pixel(unsigned x, unsigned y, unsigned rgb565)
{
    send_command(0x2A, (unsigned[]){x, x}, 2);
    send_command(0x2B, (unsigned[]){y, y}, 2);
    send_command(0x2C, &rgb565, 1);
}

static void start_tft(void)
{
    static struct job job;

    session = session_open(
        &job, &LCD_CONFIG(.module = module_named(NULL, "st7789-240x240"), .powered_for = LCD_S));
    listen_for_frames(session);
    send_byte(false, 0x11);
    now += 200 * LCD_MS;
    send_byte(false, 0x3A);
    send_byte(true, 0x55);
    send_byte(false, 0x21);
    send_byte(false, 0x29);
}

/* Four far corners of the glass are each right or wrong, in any order. Some looks are skipped. */
Test(colour_search, the_search_agrees_with_a_count_of_the_wrong_dots)
{
    static const unsigned places[] = {3, 200};
    uint64_t seed = 5;
    unsigned wrong = 0, matches = 0;

    start_tft();
    for (unsigned i = 0; i < 4; i++)
        set_pixel(places[i % 2], places[i / 2], 0xF800);

    const struct picture_pattern pattern = {
        .picture = screen_of(session->config.module, session->checker)};
    struct picture_search search = {0};

    cr_assert_eq(picture_colour(pattern.picture, 200, 3), 0xFF0000);
    for (int round = 0; round < 150; round++) {
        const unsigned i = next_random(&seed) % 4, is_wrong = next_random(&seed) % 4 == 0;

        set_pixel(places[i % 2], places[i / 2], is_wrong ? 0xF801 : 0xF800);
        wrong = (wrong & ~(1U << i)) | is_wrong << i;
        if (next_random(&seed) % 4 == 0)
            continue;
        cr_assert_eq(picture_matches(&pattern, session, &search), wrong == 0, "round %d", round);
        matches += wrong == 0;
    }
    cr_assert(matches > 10 && matches < 100);
}

/* The expected picture is spoilt far away, where only a look at the whole glass would see it. */
Test(colour_search, after_a_match_only_what_changes_is_looked_at)
{
    start_tft();

    struct picture_pattern pattern = {.picture =
                                          screen_of(session->config.module, session->checker)};
    struct picture_search search = {0};

    PUSH(pattern.ignored, (lcd_region){10, 10, 1, 1});
    cr_assert(picture_matches(&pattern, session, &search));
    pattern.picture.rgb[0] ^= WHITE;
    set_pixel(10, 10, 0x1234);
    cr_assert(picture_matches(&pattern, session, &search));
    set_pixel(11, 10, 0x1234);
    cr_assert_not(picture_matches(&pattern, session, &search));
}

Test(colour_search, no_tolerance_lets_an_unknown_dot_pass_for_grey)
{
    static struct job job;
    const lcd_module *tft = module_named(NULL, "st7735-80x160");
    struct picture_pattern pattern = {.picture = screen_blank(tft), .tolerance = 7};

    session = session_open(&job, &LCD_CONFIG(.module = tft, .mid_stream = true));
    for (int dot = 0; dot < tft->width * tft->height; dot++)
        picture_set_colour(pattern.picture, dot % tft->width, dot / tft->width, 0x808080);
    cr_assert_eq(lcd_dot_at(session->checker, 0, 0), LCD_DOT_UNKNOWN);
    cr_assert_not(picture_matches(&pattern, session, &(struct picture_search){0}));
    cr_assert(pictures_differ(screen_of(tft, session->checker), pattern.picture, 7));

    /* A golden that was made from the same recording has the mark itself. */
    for (int dot = 0; dot < tft->width * tft->height; dot++)
        pattern.picture.rgb[dot] = 0x7F7F7F;
    cr_assert(picture_matches(&pattern, session, &(struct picture_search){0}));
    cr_assert_not(pictures_differ(screen_of(tft, session->checker), pattern.picture, 7));
}
