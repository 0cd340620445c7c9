/* Properties that hold whatever the pins do. */
#include "model/rig.h"

static uint32_t next_random(uint64_t *seed)
{
    *seed = *seed * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(*seed >> 32);
}

static void disturb(lcd_ps now, uint64_t *seed)
{
    const uint32_t some = next_random(seed), pins = some & next_random(seed);
    const uint32_t kind = next_random(seed) % 64;

    if (kind == 0)
        drive_unknown(now, pins);
    else if (kind == 1)
        release(now, pins);
    else
        drive(now, pins,
              (next_random(seed) | (kind > 4 ? PIN(RST) : 0)) &
                  ~(kind > 4 && rig.config.module->default_bus == LCD_BUS_SERIAL ? PIN(CS1) : 0));
}

static uint64_t mix(uint64_t digest, uint64_t value)
{
    return digest * 1000003 + value;
}

static uint64_t digest_of_results(void)
{
    const lcd_finding *found;
    uint64_t digest = rig.state->transfers;

    for (size_t index = 0; (found = lcd_finding_at(rig.checker, index)); index++) {
        expect_eq(found->count > 0 && found->first <= found->last, true);
        expect_eq(*found->message && *found->fix, true);
        digest = mix(mix(digest, found->count), (uint64_t)found->first);
        for (const char *letter = found->message; *letter; letter++)
            digest = mix(digest, (uint8_t)*letter);
    }
    for (int y = 0; y < rig.config.module->height; y++)
        for (int x = 0; x < rig.config.module->width; x++)
            digest = mix(digest, lcd_dot_at(rig.checker, x, y));
    return digest;
}

static uint64_t digest_of_noise(const char *module, uint64_t seed)
{
    uint64_t digest = 0;
    lcd_ps now = 0;

    power_on(module, (lcd_config){.recorded = seed & 1,
                                  .sample_period = seed == 3 ? NS(40) : 0,
                                  .clock_hz = 27000000});
    for (int step = 0; step < 4000; step++) {
        const uint32_t scale = next_random(&seed) % 32;

        now += 1 + (next_random(&seed) >> scale);
        disturb(now, &seed);
        const lcd_pins drives = run_until(now);

        expect_eq(drives.driven & ~(LCD_DB_MASK | PIN(BUSY)), 0);
        expect_eq(lcd_next_change(rig.checker) > now, true);
        digest = mix(digest, drives.level);
    }
    finish();
    expect_eq(rig.state->transfers > 0, true);
    return mix(digest, digest_of_results());
}

Test(noise, random_pins_give_the_same_well_formed_result_every_time)
{
    const lcd_module *module;

    for (size_t index = 0; (module = lcd_module_at(index)); index++)
        for (uint64_t seed = 0; seed < 4; seed++) {
            const uint64_t first = digest_of_noise(module->name, seed);

            expect_eq(digest_of_noise(module->name, seed), first);
        }
}
