/* The parallel and the serial decoder have short paths for the commonest steps. Random traffic must
 * give the same results with them as without. */
#include <string.h>

#include "core/checker.h"
#include "model/scenario.h"

enum { STEP_COUNT = 6000 };

/* No module has this pin. While it goes between 0 and Z, no step is a common one. */
#define SPARE_PIN LCD_BIT(LCD_MAX_PINS - 1)

static uint64_t digest;

static void mix(int64_t value)
{
    digest = digest * 1000003 + (uint64_t)value;
}

static void mix_transfer(void *context, const lcd_transfer *transfer)
{
    (void)context;
    mix(transfer->start), mix(transfer->end), mix(transfer->access), mix(transfer->word);
    mix(transfer->chips), mix(transfer->lost);
}

static void mix_finding(void *context, const lcd_finding *finding)
{
    (void)context;
    mix((int64_t)finding->count), mix(finding->last), mix((int64_t)strlen(finding->message));
    mix((int64_t)strlen(finding->during)), mix((int64_t)strlen(finding->fix));
}

/* A write is a common one only on a chip that has no such function. */
static lcd_ps no_cycle_extra(const lcd_target *target, const lcd_word *word)
{
    (void)target, (void)word;
    return 0;
}

static uint32_t random_below(uint32_t limit, uint64_t *seed)
{
    *seed = *seed * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(*seed >> 32) % limit;
}

/* Strobes, clocks and data move often. The other pins move seldom, and a reset is short. */
static void move_pins(uint64_t *seed)
{
    const lcd_port *port;

    for (size_t i = 0; (port = lcd_port_at(driver.module, driver.config.bus, i)); i++) {
        const bool is_active = !(driver.pins.level & port->pins) == port->active_low;
        const bool is_seldom_active =
            port->role & (LCD_ROLE_RESET | LCD_ROLE_DIRECTION | LCD_ROLE_READ_STROBE);
        const uint32_t odds = is_seldom_active ? is_active ? 4 : 200
                              : port->role & (LCD_ROLE_STROBE | LCD_ROLE_CLOCK) ? 2
                              : port->role & LCD_ROLE_DATA                      ? 3
                              : is_active                                       ? 60
                                                                                : 10;
        const uint32_t fault = random_below(300, seed);

        if (random_below(odds, seed) == 0)
            driver.pins.level ^=
                port->pins & (lcd_pin_set)(random_below(256, seed) | (port->width == 1))
                                 << port->first;
        if (fault < 100)
            driver.pins.driven |= port->pins, driver.pins.unknown &= ~port->pins;
        driver.pins.unknown |= fault == 0 ? port->pins : 0;
        driver.pins.driven &= fault == 1 ? ~port->pins : UINT64_MAX;
    }
}

static uint64_t digest_of(const char *module, const char *bus, module_state state, bool is_long_way)
{
    const lcd_timing *timing;
    lcd_checker *checker;
    uint64_t seed = 1;

    open_module(module, bus, state);
    driver.config.observer = (lcd_observer){.transfer = mix_transfer, .finding = mix_finding};
    expect_eq(lcd_create(&driver.config, &checker), LCD_OK);
    checker->wired |= SPARE_PIN;
    if (is_long_way && !checker->chips.cycle_extra)
        checker->chips.cycle_extra = no_cycle_extra;
    digest = 0;
    for (int step = 0; step < STEP_COUNT; step++) {
        move_pins(&seed);
        driver.pins.driven ^= is_long_way ? SPARE_PIN : 0;
        driver.now += random_below(8, &seed) ? US(30) : NS(1 + random_below(100, &seed));
        lcd_step(checker, driver.now, driver.pins, &driver.answer);
        mix((int64_t)driver.answer.level), mix((int64_t)driver.answer.driven);
        mix(checker->state.last_strobe), mix(lcd_next_change(checker));
    }
    expect_row(module, checker->state.transfers > 0, true);
    lcd_finish(checker, driver.now);
    for (size_t i = 0; (timing = lcd_timing_at(checker, i)); i++)
        mix((int64_t)timing->measured), mix(timing->worst), mix(timing->worst_at);
    lcd_destroy(checker);
    return digest;
}

static void compare_ways(const char *module, const char *bus)
{
    for (module_state state = WARM; state <= MID_STREAM; state++) {
        const uint64_t short_way = digest_of(module, bus, state, false);

        expect_row(module, digest_of(module, bus, state, true), short_way);
    }
}

Test(short_paths, on_a_parallel_bus)
{
    compare_ways("hd44780-40x4", NULL);
    compare_ways("ks0108-128x64", NULL);
    compare_ways("g121c", NULL);
    compare_ways("st7789-240x240", "8080");
}

Test(short_paths, on_a_serial_bus)
{
    compare_ways("pcd8544-84x48", NULL);
    compare_ways("g1206", NULL);
    compare_ways("st7789-240x240", NULL);
}

/* Offers two steps at which no pin moves, and returns how many were taken. */
static size_t steps_taken(lcd_ps first, lcd_ps second, lcd_ps latest)
{
    const lcd_sample samples[] = {{first, driver.pins}, {second, driver.pins}};
    size_t taken = 0;
    lcd_step_run run = {samples, samples + COUNT(samples), latest, .taken = &taken};

    expect_eq(lcd_take_steps(driver.checker, &run), false);
    expect_eq(run.next - samples, taken);
    return taken;
}

Test(short_paths, many_steps_at_once_stop_where_one_by_one_they_would_be_refused)
{
    open_module("hd44780-16x2", NULL, WARM);
    expect_eq(steps_taken(1, 2, LCD_NEVER), 2);
    expect_eq(steps_taken(3, 3, LCD_NEVER), 1);
    expect_eq(steps_taken(4, 5, 4), 1);
    expect_eq(steps_taken(LCD_TIME_MAX, LCD_TIME_MAX + 1, LCD_NEVER), 1);
    open_module("hd44780-16x2", NULL, WARM);
    final_findings();
    expect_eq(steps_taken(1, 2, LCD_NEVER), 0);
    open_module("pcd8544-84x48", NULL, WARM);
    expect_eq(steps_taken(1, 2, LCD_NEVER), 0);
}
