/* Which screens of a colour glass the page's slider keeps, from frames that are made by hand. */
#include "base/random.h"
#include "image/screen.h"
#include "report/html/colour_glass.h"
#include "sim/report_support.h"

TestSuite(colour_slider, .fini = remove_scratch);

static lcd_ps now;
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

Test(colour_slider, a_screen_that_stood_is_kept_among_any_number_of_changes)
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

Test(colour_slider, a_long_animation_leaves_room_for_the_screens_that_stood_longer)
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

Test(colour_slider, screens_of_noise_are_all_kept_but_smaller)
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
