#include "model/rig_serial.h"

serial_shape shape;

static void idle(void)
{
    shape = (serial_shape){.high = NS(100),
                           .low = NS(100),
                           .data_setup = NS(50),
                           .dc_setup = NS(50),
                           .dc_hold = NS(50),
                           .cs_setup = NS(150),
                           .cs_hold = NS(150),
                           .bits = 8};
    rig.cycle.gap = US(25);
    drive(0, PIN(CS1) | PIN(RST), HIGH);
    drive(0, PIN(RS) | PIN(SCLK) | PIN(SD) | PIN(BUSY), LOW);
}

static uint8_t transfer(lcd_access access, uint8_t byte, lcd_ps end)
{
    const lcd_ps period = shape.high + shape.low;
    const uint32_t dc = access == LCD_WRITE_DATA ? HIGH : LOW;
    lcd_ps rise = end - (shape.bits - 1) * period;

    drive(rise - shape.cs_setup, PIN(CS1), LOW);
    for (int bit = 0; bit < shape.bits; bit++, rise += period) {
        const uint32_t level = byte << bit & 0x80 ? HIGH : LOW;

        drive(rise - shape.data_setup, PIN(SD), level);
        drive(rise, PIN(SCLK), HIGH);
        drive(rise + shape.high, PIN(SCLK), LOW);
        if (shape.data_hold)
            drive(rise + shape.data_hold, PIN(SD), ~level);
    }
    drive(end - shape.dc_setup, PIN(RS), dc);
    drive(end + shape.dc_hold, PIN(RS), ~dc);
    if (shape.cs_hold)
        drive(end + shape.cs_hold, PIN(CS1), HIGH);
    run_until(rig.last = end);
    return byte;
}

const bus_master master_serial = {.idle = idle, .transfer = transfer};

void power_on_g1206(lcd_config config)
{
    power_on("g1206", config);
}

void start_g1206(lcd_config config)
{
    power_on_g1206(config);
    play("RST=0 RST=1 A3 1A F6 40 AE 00 A2 02, 80 00 0C 0A 15 0A 0C 40 40, 32 32 E9 84 2F");
    rig.last += MS(300);
    for (int page = 0; page < 8; page++)
        play("C B%d 10 00, W 00*128", page);
    play("C B0 10 00");
}

lcd_ps update(void)
{
    play("C 31");

    const lcd_ps length = rig.state->busy_until - rig.last;
    if (length <= 0)
        return 0;
    run_until(rig.last += 2 * length);
    return length;
}

void expect_bright_areas(const area areas[], size_t count)
{
    lcd_dot expected[64][128];

    for (int y = 0; y < 64; y++)
        for (int x = 0; x < 128; x++)
            expected[y][x] = LCD_DOT_DARK;
    for (const area *lit = areas; lit < areas + count; lit++)
        for (int dot = 0; dot < lit->width * lit->height; dot++)
            expected[lit->y + dot / lit->width][lit->x + dot % lit->width] = LCD_DOT_LIGHT;
    for (int y = 0; y < 64; y++)
        for (int x = 0; x < 128; x++)
            if (lcd_dot_at(rig.checker, x, y) != expected[y][x])
                cr_assert_fail("dot %d,%d is wrong after \"%s\"", x, y, rig.script);
}
