/* The quicker calls give what the plain ones do, whatever the pins do. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "lcdcosim/model.h"

enum { STEP_COUNT = 20000, STEPS_BETWEEN_LOOKS = 1000, MOST_DOTS = 128 * 64 };

struct watcher {
    size_t step; /* that the checker is taking */
    uint64_t digest;
};

static void mix(struct watcher *watcher, uint64_t value)
{
    watcher->digest = (watcher->digest * 1000003 + watcher->step) * 1000003 + value;
}

static void on_transfer(void *watcher, const lcd_transfer *transfer)
{
    mix(watcher, (uint64_t)transfer->start + transfer->word + transfer->lost);
}

static void on_finding(void *watcher, const lcd_finding *finding)
{
    mix(watcher, finding->count + (uint64_t)finding->last);
}

static uint32_t next_random(uint64_t *seed)
{
    *seed = *seed * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(*seed >> 32);
}

/* Mostly slow writes, with a few short intervals, reads, resets and X or Z levels. */
static void make_noise(const lcd_module *module, lcd_sample *samples)
{
    const lcd_pin_set reset = lcd_role_pins(module, NULL, LCD_ROLE_RESET);
    const lcd_pin_set direction = lcd_role_pins(module, NULL, LCD_ROLE_DIRECTION);
    uint64_t seed = 1;
    lcd_ps now = 0;

    for (int i = 0; i < STEP_COUNT; i++) {
        const uint32_t kind = next_random(&seed) % 1024, some = next_random(&seed);
        const lcd_pin_set level = next_random(&seed);

        now += next_random(&seed) % 16 ? 2 * LCD_MS : 1 + some % 100000;
        samples[i] = (lcd_sample){now,
                                  {(level | (kind ? reset : 0)) & ~(kind > 64 ? direction : 0),
                                   kind % 64 == 1 ? some : UINT32_MAX, kind % 64 == 2 ? some : 0}};
    }
}

static void compare_dots(const lcd_module *module, const lcd_checker *checker)
{
    uint8_t dots[MOST_DOTS];
    int wrong = 0;

    cr_assert_leq(module->width * module->height, MOST_DOTS);
    lcd_draw_dots(checker, dots);
    for (int y = 0; y < module->height; y++)
        for (int x = 0; x < module->width; x++)
            wrong += dots[y * module->width + x] != lcd_dot_at(checker, x, y);
    cr_assert_eq(wrong, 0, "%s", module->name);
}

/* Adds to `quick_steps` how many lcd_take_steps took. */
static uint64_t digest_of(lcd_config config, const lcd_sample *samples, size_t *quick_steps)
{
    struct watcher watcher = {0};
    lcd_checker *checker;
    uint64_t revision = 0;

    config.observer =
        (lcd_observer){.context = &watcher, .transfer = on_transfer, .finding = on_finding};
    cr_assert_eq(lcd_create(&config, &checker), LCD_OK);
    for (; watcher.step < STEP_COUNT; watcher.step++) {
        const size_t first = watcher.step;
        const size_t look = first - first % STEPS_BETWEEN_LOOKS + STEPS_BETWEEN_LOOKS - 1;
        lcd_step_run run = {samples + first, samples + STEP_COUNT, samples[look].now - 1,
                            .taken = &watcher.step};
        const bool was_taken = quick_steps && lcd_take_steps(checker, &run);

        if (quick_steps)
            *quick_steps += watcher.step - first + was_taken;
        if (!was_taken)
            cr_assert_eq(lcd_step(checker, run.next->now, run.next->pins, &run.module), LCD_OK);
        if (run.module.driven || lcd_state_of(checker)->revision != revision)
            mix(&watcher, run.module.level);
        revision = lcd_state_of(checker)->revision;
        if (watcher.step == look)
            compare_dots(config.module, checker);
    }
    for (size_t i = 0; lcd_timing_at(checker, i); i++)
        mix(&watcher, lcd_timing_at(checker, i)->measured);
    lcd_destroy(checker);
    return watcher.digest;
}

Test(quick_ways, many_steps_at_once_and_all_dots_at_once_are_as_one_by_one)
{
    static const char *const names[] = {"hd44780-16x2", "hd44780-40x4", "ks0108-128x64", "g1216"};
    static lcd_sample samples[STEP_COUNT];

    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        for (int is_mid_stream = 0; is_mid_stream <= 1; is_mid_stream++) {
            lcd_module *module;
            size_t quick_steps = 0;

            cr_assert_eq(lcd_module_open(names[i], &module), LCD_OK);
            make_noise(module, samples);

            const lcd_config config = LCD_CONFIG(.module = module, .mid_stream = is_mid_stream);

            cr_assert_eq(digest_of(config, samples, &quick_steps), digest_of(config, samples, NULL),
                         "%s", names[i]);
            cr_assert_gt(quick_steps, STEP_COUNT / 2);
            lcd_module_destroy(module);
        }
}

Test(quick_ways, no_step_is_taken_past_the_end_of_a_run)
{
    const lcd_pins idle = {.driven = UINT64_MAX};
    const lcd_sample samples[] = {{1, idle}, {2, idle}};
    size_t taken = 0;
    lcd_step_run run = {samples, samples + 1, LCD_NEVER, .taken = &taken};
    lcd_module *module;
    lcd_checker *checker;

    cr_assert_eq(lcd_module_open("hd44780-16x2", &module), LCD_OK);
    cr_assert_eq(lcd_create(&LCD_CONFIG(.module = module), &checker), LCD_OK);
    cr_assert_eq(lcd_step(checker, 0, idle, NULL), LCD_OK);
    cr_assert_not(lcd_take_steps(checker, &run));
    cr_assert_eq(taken, 1);
    lcd_destroy(checker);
    lcd_module_destroy(module);
}
