#include "trace/vcd_parser.h"

#include "trace/samples.h"

const uint8_t vcd_values[256] = {
    ['0'] = 1 + BIT_LOW,      ['l'] = 1 + BIT_LOW,      ['L'] = 1 + BIT_LOW,
    ['1'] = 1 + BIT_HIGH,     ['h'] = 1 + BIT_HIGH,     ['H'] = 1 + BIT_HIGH,
    ['z'] = 1 + BIT_FLOATING, ['Z'] = 1 + BIT_FLOATING, ['x'] = 1 + BIT_UNKNOWN,
    ['X'] = 1 + BIT_UNKNOWN,  ['u'] = 1 + BIT_UNKNOWN,  ['U'] = 1 + BIT_UNKNOWN,
    ['w'] = 1 + BIT_UNKNOWN,  ['W'] = 1 + BIT_UNKNOWN,  ['-'] = 1 + BIT_UNKNOWN,
};

lcd_ps vcd_rounded_time(const struct vcd_reader *reader, uint64_t ticks)
{
    const uint64_t tick_fs = (uint64_t)reader->tick_fs;

    if (reader->sample_hz)
        return time_of_sample((int64_t)ticks / reader->ticks_per_sample, reader->sample_hz);
    return (lcd_ps)(ticks * (tick_fs / FS_IN_PS) + ticks / FS_IN_PS * (tick_fs % FS_IN_PS) +
                    (ticks % FS_IN_PS * (tick_fs % FS_IN_PS) + FS_IN_PS / 2) / FS_IN_PS);
}

static bit_state state_of(char digit)
{
    return (bit_state)(vcd_values[(uint8_t)digit] - 1);
}

/* A short value is extended to the left with 0, or with its first digit if that is X or Z. */
void vcd_set_pins(struct pin_feed *feed, lcd_pin_set pins, const char *digits, size_t count)
{
    const bit_state extension = state_of(digits[0]) == BIT_HIGH ? BIT_LOW : state_of(digits[0]);
    lcd_pins set = {0};

    for (lcd_pin_set rest = pins; rest; rest &= rest - 1) {
        const int pin = lowest_pin(rest);
        const size_t offset = (size_t)feed->wiring->pins[pin].offset;
        const bit_state state = offset < count ? state_of(digits[count - 1 - offset]) : extension;

        set.level |= (lcd_pin_set)(state == BIT_HIGH) << pin;
        set.driven |= (lcd_pin_set)(state != BIT_FLOATING) << pin;
        set.unknown |= (lcd_pin_set)(state == BIT_UNKNOWN) << pin;
    }
    feed->pins.level = (feed->pins.level & ~pins) | set.level;
    feed->pins.driven = (feed->pins.driven & ~pins) | set.driven;
    feed->pins.unknown = (feed->pins.unknown & ~pins) | set.unknown;
    feed->touched |= pins != 0;
}
