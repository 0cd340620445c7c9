#include <string.h>

#include "model/rig.h"

static bool has_selects(void)
{
    return rig.config.module->columns == 0;
}

static void select_chips(lcd_ps when, unsigned chips)
{
    const bool active_low = strncmp(rig.config.module->name, "g12", 3) == 0;
    const uint32_t levels = chips << LCD_CS1;

    if (has_selects())
        drive(when, PIN(CS1) | PIN(CS2) | PIN(CS3), active_low ? ~levels : levels);
}

static void idle(void)
{
    rig.cycle = (cycle){
        .gap = has_selects() ? US(20) : US(2500),
        .nibble_gap = US(2),
        .width = NS(500),
        .address_setup = NS(200),
        .address_hold = NS(50),
        .data_setup = NS(400),
        .data_hold = NS(50),
        .read_delay = NS(50),
    };
    drive(0, PIN(E) | PIN(E2) | PIN(RS) | PIN(RW) | PIN(RST), PIN(RST));
    select_chips(0, 0);
}

/* RS is turned over after each strobe, so that every hold is measured. */
static void queue_control(bool is_data, bool is_read, lcd_ps rise, lcd_ps fall)
{
    const uint32_t enables = has_selects() ? PIN(E) : (rig.chips & 3) << LCD_E;
    const uint32_t address = (is_data ? PIN(RS) : 0) | (is_read ? PIN(RW) : 0);

    drive(rise - rig.cycle.address_setup, PIN(RS) | PIN(RW), address);
    select_chips(rise - rig.cycle.address_setup, rig.chips);
    drive(rise, enables, HIGH);
    drive(fall, enables, LOW);
    drive(fall + rig.cycle.address_hold, PIN(RS), ~address);
}

static uint8_t strobe(lcd_access access, uint8_t byte, lcd_ps fall)
{
    const bool is_read = access == LCD_READ_STATUS || access == LCD_READ_DATA;
    const uint32_t bus = rig.four_bit ? LCD_DB_MASK & ~LOW_NIBBLE : LCD_DB_MASK;
    const lcd_ps rise = fall - rig.cycle.width;

    queue_control(access == LCD_WRITE_DATA || access == LCD_READ_DATA, is_read, rise, fall);
    if (!is_read || rig.config.recorded) {
        drive(is_read ? rise + rig.cycle.read_delay : fall - rig.cycle.data_setup, bus, byte);
        release(fall + rig.cycle.data_hold, bus);
    }
    const lcd_pins seen = run_until(fall - 1);

    run_until(fall);
    rig.last = fall;
    return rig.config.recorded ? byte : (uint8_t)(seen.level & seen.driven & bus);
}

static uint8_t transfer(lcd_access access, uint8_t byte, lcd_ps end)
{
    const uint8_t first = strobe(access, byte, end);

    if (!rig.four_bit)
        return first;
    const uint8_t second = strobe(access, (uint8_t)(byte << 4), end + rig.cycle.nibble_gap);
    return (first & 0xF0) | second >> 4;
}

const bus_master master_6800 = {idle, transfer};
