/* A colour glass as it changes: the search for an expected picture, and the page's slider. */
#include "base/random.h"
#include "image/screen.h"
#include "report/html/colour_glass.h"
#include "session/frame_watch.h"
#include "session/picture_match.h"
#include "sim/report_rig.h"

TestSuite(colour_session, .fini = desk_clear);

/* ---- The search, on an ST7789 that is driven by hand ---- */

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
Test(colour_session, the_search_agrees_with_a_count_of_the_wrong_dots)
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
Test(colour_session, after_a_match_only_what_changes_is_looked_at)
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

Test(colour_session, no_tolerance_lets_an_unknown_dot_pass_for_grey)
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

/* ---- The slider, on frames that are made by hand ---- */

static const lcd_module *module;
static struct picture glass;
static struct screen_history *history;

static void open_history(const char *name)
{
    module = module_named(NULL, name);
    glass = screen_blank(module);
    history = screen_history_open(&(lcd_frame){glass.width, glass.height, .rgb = glass.rgb});
}

static void change(lcd_ps delay, lcd_region region)
{
    screen_history_change(history, &(lcd_frame){glass.width, glass.height, glass.rgb, region},
                          now += delay);
}

static void put_dot(lcd_ps delay, int dot, uint32_t rgb)
{
    glass.rgb[dot] = rgb;
    change(delay, (lcd_region){dot % glass.width, dot / glass.width, 1, 1});
}

static bool has_screen_with(int dot, uint32_t rgb)
{
    bool is_found = false;

    for (size_t i = 0; i < history->count && !is_found; i++) {
        const struct raster screen = screen_history_at(history, i);

        is_found = screen.rgb[dot] == rgb;
        pool_free(screen.rgb);
    }
    return is_found;
}

Test(colour_session, a_screen_that_stood_is_kept_among_any_number_of_changes)
{
    open_history("st7735-80x160");
    for (uint32_t round = 1; round <= 40; round++) {
        for (int dot = 1; dot < glass.width * glass.height; dot++)
            put_dot(LCD_US, dot, round);
        put_dot(LCD_US, 0, 0x100 * round);
        put_dot(round % 2 ? STANDING_TIME : STANDING_TIME - 1, 0, 0);
    }
    for (uint32_t round = 1; round <= 40; round++)
        cr_assert_eq(has_screen_with(0, 0x100 * round), round % 2, "round %u", round);
    cr_assert(history->count > 20 + MAX_PASSING / 2 && history->count <= 20 + MAX_PASSING);
}

Test(colour_session, a_long_animation_leaves_room_for_the_screens_that_stood_longer)
{
    struct buffer page = {0};
    strings left_out = {0};

    open_history("st7735-80x160");
    for (uint32_t frame = 1; frame <= 1000; frame++)
        put_dot(frame % 100 == 8 ? 200 * LCD_MS : 16 * LCD_MS, 0, frame);
    for (uint32_t frame = 7; frame <= 1000; frame += 100)
        cr_assert(has_screen_with(0, frame), "frame %u", frame);
    for (size_t i = 1; i < history->count; i++)
        cr_assert_leq(history->screens[i].time - history->screens[i - 1].time, 400 * LCD_MS);
    add_colour_glass(&page, module, glass, history, &left_out);
    assert_has(text_of(&page), "max='250'");
    cr_assert_eq(left_out.count, 1);
    assert_has(left_out.at[0], "lacks the briefest 750");
}

Test(colour_session, screens_of_noise_are_all_kept_but_smaller)
{
    struct buffer page = {0};
    strings left_out = {0};
    uint64_t seed = 1;

    open_history("ili9341-240x320");
    for (int frame = 0; frame < 60; frame++) {
        for (size_t dot = 0; dot < picture_dot_count(glass); dot++)
            glass.rgb[dot] = next_random(&seed) & WHITE;
        change(LCD_S, (lcd_region){0, 0, glass.width, glass.height});
    }
    cr_assert_eq(history->scale, 2);
    add_colour_glass(&page, module, glass, history, &left_out);
    cr_assert_lt(page.length, 700000);
    assert_has(text_of(&page), "max='60'");
    assert_has(left_out.at[0], "the slider's are at 1/");
    assert_has(left_out.at[1], "The last screen is at 1/2 size");
}
