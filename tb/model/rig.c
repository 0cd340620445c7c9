#include "model/rig.h"
#include "model/rig_serial.h"

#include <string.h>

typedef struct {
    lcd_ps when;
    uint32_t mask;
    lcd_pins value;
} pin_change;

test_rig rig;

static struct {
    pin_change changes[64]; /* in order of time */
    size_t count;
    lcd_ps stepped;
    lcd_pins master, module;
} queue;

static const bus_master *const masters[] = {
    [LCD_BUS_6800] = &master_6800, [LCD_BUS_SERIAL] = &master_serial, [LCD_BUS_I2C] = &master_i2c};

void power_on(const char *module, lcd_config config)
{
    if (rig.checker)
        lcd_destroy(rig.checker);
    config.module = lcd_module_find(module);
    cr_assert(config.module, "no module %s", module);

    rig = (test_rig){.config = config, .chips = 1};
    memset(&queue, 0, sizeof queue);
    queue.stepped = -1;
    expect_eq(lcd_create(&config, &rig.checker), LCD_OK);
    rig.state = lcd_state_of(rig.checker);
    rig.master = masters[config.bus ? config.bus : config.module->default_bus];
    if (strcmp(config.module->chip, "sed1335") == 0)
        rig.master = &master_sed1335;
    rig.master->idle();
}

static void enqueue(lcd_ps when, uint32_t mask, lcd_pins value)
{
    if (when <= queue.stepped || queue.count == COUNT(queue.changes))
        cr_assert_fail("cannot queue a change for %ld ps in \"%s\"", when, rig.script);

    size_t place = queue.count++;
    for (; place > 0 && queue.changes[place - 1].when > when; place--)
        queue.changes[place] = queue.changes[place - 1];
    queue.changes[place] = (pin_change){when, mask, value};
}

void drive(lcd_ps when, uint32_t pins, uint32_t levels)
{
    enqueue(when, pins, (lcd_pins){.level = levels & pins, .driven = pins});
}

void drive_unknown(lcd_ps when, uint32_t pins)
{
    enqueue(when, pins, (lcd_pins){.driven = pins, .unknown = pins});
}

void release(lcd_ps when, uint32_t pins)
{
    enqueue(when, pins, (lcd_pins){0});
}

static void step(lcd_ps now)
{
    lcd_pins *pins = &queue.master;

    while (queue.count > 0 && queue.changes[0].when == now) {
        const pin_change change = queue.changes[0];

        pins->level = (pins->level & ~change.mask) | change.value.level;
        pins->driven = (pins->driven & ~change.mask) | change.value.driven;
        pins->unknown = (pins->unknown & ~change.mask) | change.value.unknown;
        memmove(queue.changes, queue.changes + 1, --queue.count * sizeof change);
    }
    expect_eq(lcd_step(rig.checker, now, *pins, &queue.module), LCD_OK);
    queue.stepped = now;
}

lcd_pins run_until(lcd_ps when)
{
    while (queue.count > 0 && queue.changes[0].when < when)
        step(queue.changes[0].when);
    if (when != queue.stepped)
        step(when);
    return queue.module;
}

void run_queue(void)
{
    while (queue.count > 0)
        step(queue.changes[0].when);
}

void finish(void)
{
    run_queue();
    expect_eq(lcd_finish(rig.checker, queue.stepped), LCD_OK);
}

lcd_ps next_end(void)
{
    return rig.last + rig.cycle.gap;
}

lcd_ps next_start(void)
{
    return next_end() - rig.cycle.width;
}
