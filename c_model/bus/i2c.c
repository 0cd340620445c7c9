/* The I2C side of a PCF8574 backpack. It never stretches the clock. */
#include "bus/expander.h"

#define SCL LCD_BIT(LCD_SCLK)
#define SDA LCD_BIT(LCD_SD)

#define OPEN_DRAIN_FIX "make %s open-drain: drive it to 0 or Z, never to 1"

enum { ACK_CLOCK = 9, POWER_ON_PORT = 0xFF };

typedef enum { IDLE, ADDRESSING, WRITING, READING, IGNORING } phase;

typedef struct {
    lcd_expander port;
    bool has_stepped;
    uint32_t lines; /* their levels, with the backpack's own pull */
    phase now_in;
    int clocks; /* rises in this byte */
    uint8_t shifted, reply;
    int address; /* ours; 0 until it is known */
    lcd_change rose, fell, moved, started, stopped;
    bool hold_is_open, was_fought;

    uint64_t starts, port_writes;
    int unanswered; /* the first such address, or -1 */
} i2c;

static const lcd_change NO_CHANGE = {.at = LCD_NO_EDGE};

static void power_on(lcd_checker *checker, void *state)
{
    i2c *bus = state;

    bus->address = checker->config.i2c_address;
    bus->unanswered = -1;
    bus->rose = bus->fell = bus->moved = bus->started = bus->stopped = NO_CHANGE;
    lcd_expander_power_on(checker, &bus->port);
}

/* Traffic for another device is not judged, once its address is known. */
static void measure(lcd_checker *checker, const i2c *bus, lcd_interval interval, lcd_change from,
                    uint32_t pin)
{
    const lcd_during during = checker->findings.during;

    if (bus->now_in == IDLE || bus->now_in == IGNORING)
        return;
    checker->findings.during = LCD_DURING_NONE;
    lcd_measure(checker, interval, from, (lcd_change){checker->now, pin});
    checker->findings.during = during;
}

static bool master_sends(const i2c *bus, int clock)
{
    return (bus->now_in == READING) == (clock == ACK_CLOCK);
}

static void pull(lcd_checker *checker, bool low)
{
    checker->drive = (lcd_pins){.driven = low ? SDA : 0};
}

static void take_address(i2c *bus)
{
    const int called = bus->shifted >> 1;

    if (bus->address == 0 && ((called & ~7) == 0x20 || (called & ~7) == 0x38))
        bus->address = called;
    if (called == bus->address && called != 0)
        return;
    bus->now_in = IGNORING;
    if (bus->unanswered < 0)
        bus->unanswered = called;
}

static void judge_backpacks_bit(lcd_checker *checker, i2c *bus, const lcd_pins *pins)
{
    if (!(pins->level & SDA) || !checker->drive.driven)
        return;
    if (!checker->config.recorded) {
        lcd_finding *first = lcd_breach_once(checker, RULE_CONTENTION, checker->now);

        bus->was_fought = true;
        if (!first)
            return;
        lcd_write(first->message, "%s was driven high while the backpack pulled it low",
                  lcd_pin_labels(checker, SDA).text);
        lcd_write(first->fix, OPEN_DRAIN_FIX, lcd_pin_names(checker, SDA).text);
        lcd_announce(checker, first);
    } else if (bus->now_in == ADDRESSING) {
        lcd_report(
            checker, RULE_NO_ACK, checker->now,
            "nobody acknowledged the address 0x%02X; the screen shows what a backpack there would",
            (unsigned)bus->address);
    }
}

static void acknowledge(lcd_checker *checker, i2c *bus)
{
    if (bus->now_in == WRITING) {
        /* Nobody saw the pins before a recording's first byte, so only E can be said to move. */
        if (checker->config.mid_stream && bus->port_writes == 0)
            lcd_expander_write(checker, &bus->port, lcd_expander_without_e(checker, bus->shifted));
        lcd_expander_write(checker, &bus->port, bus->shifted);
        bus->port_writes++;
    } else if (bus->now_in == READING && bus->lines & SDA) {
        bus->now_in = IGNORING;
    }
    bus->reply = lcd_expander_read(checker, &bus->port);
}

static void clock_rises(lcd_checker *checker, i2c *bus, const lcd_pins *pins)
{
    measure(checker, bus, INTERVAL_I2C_CYCLE, bus->rose, SCL);
    measure(checker, bus, INTERVAL_I2C_LOW, bus->fell, SCL);
    bus->rose = (lcd_change){checker->now, SCL};
    bus->hold_is_open = false;
    if (bus->now_in == IDLE || bus->now_in == IGNORING)
        return;
    if (master_sends(bus, ++bus->clocks)) {
        measure(checker, bus, INTERVAL_I2C_DATA_SETUP, bus->moved, SCL);
        if (pins->unknown & SDA)
            lcd_parallel_report_unknown(checker, pins, SDA, "was latched");
    } else {
        judge_backpacks_bit(checker, bus, pins);
    }
    if (bus->clocks == ACK_CLOCK)
        acknowledge(checker, bus);
    else
        bus->shifted = (uint8_t)(bus->shifted << 1 | ((bus->lines & SDA) != 0));
}

static void clock_falls(lcd_checker *checker, i2c *bus)
{
    measure(checker, bus, INTERVAL_I2C_HIGH, bus->rose, SCL);
    measure(checker, bus, INTERVAL_I2C_START_HOLD, bus->started, SCL);
    bus->started = NO_CHANGE;
    bus->fell = (lcd_change){checker->now, SCL};
    /* A move of SDA next to one of the backpack's bits may be the backpack's own. */
    bus->hold_is_open = master_sends(bus, bus->clocks) && master_sends(bus, bus->clocks + 1);
    if (bus->now_in == ADDRESSING && bus->clocks == ACK_CLOCK - 1)
        take_address(bus);
    if (bus->clocks == ACK_CLOCK) {
        bus->clocks = 0;
        if (bus->now_in == ADDRESSING)
            bus->now_in = bus->shifted & 1 ? READING : WRITING;
    }
    if (bus->now_in == READING)
        pull(checker, bus->clocks < ACK_CLOCK - 1 && !(bus->reply << bus->clocks & 0x80));
    else
        pull(checker,
             bus->now_in != IDLE && bus->now_in != IGNORING && bus->clocks == ACK_CLOCK - 1);
}

static void start_or_stop(lcd_checker *checker, i2c *bus)
{
    const lcd_change here = {checker->now, SDA};
    const bool was_idle = bus->now_in == IDLE;

    pull(checker, false);
    if (bus->lines & SDA) {
        measure(checker, bus, INTERVAL_I2C_STOP_SETUP, bus->rose, SDA);
        bus->stopped = was_idle ? bus->stopped : here;
        bus->now_in = IDLE;
        return;
    }
    bus->now_in = ADDRESSING;
    measure(checker, bus, was_idle ? INTERVAL_I2C_FREE : INTERVAL_I2C_START_SETUP,
            was_idle ? bus->stopped : bus->rose, SDA);
    bus->started = here;
    bus->rose = bus->fell = bus->moved = NO_CHANGE;
    bus->clocks = 0;
    bus->starts++;
}

static void data_moves(lcd_checker *checker, i2c *bus)
{
    if (bus->hold_is_open)
        measure(checker, bus, INTERVAL_I2C_DATA_HOLD, bus->fell, SDA);
    bus->hold_is_open = false;
    bus->moved = (lcd_change){checker->now, SDA};
}

/* A line that nobody drives is high, and one that is X stays as it was. */
static uint32_t line_levels(const lcd_checker *checker, const i2c *bus, const lcd_pins *pins)
{
    const uint32_t levels = pins->level | ~pins->driven | (pins->unknown & bus->lines);

    return levels & ~(checker->config.recorded ? 0 : checker->drive.driven) & (SCL | SDA);
}

static void step(lcd_checker *checker, void *state, const lcd_pins *pins)
{
    i2c *bus = state;
    const uint32_t changed = line_levels(checker, bus, pins) ^ bus->lines;

    bus->lines ^= changed;
    if (!bus->has_stepped) {
        if (!checker->config.mid_stream)
            lcd_expander_write(checker, &bus->port, POWER_ON_PORT);
        bus->has_stepped = true;
        return;
    }
    if (changed == SDA && bus->lines & SCL) {
        start_or_stop(checker, bus);
        return;
    }
    if (pins->unknown & SCL && bus->now_in != IDLE && bus->now_in != IGNORING)
        lcd_parallel_report_unknown(checker, pins, SCL, "could pass for a pulse");
    if (changed & SCL & ~bus->lines)
        clock_falls(checker, bus);
    if (changed & SDA)
        data_moves(checker, bus);
    if (changed & SCL & bus->lines)
        clock_rises(checker, bus, pins);
    bus->lines = line_levels(checker, bus, pins);
}

static lcd_pins drive_at(const lcd_checker *checker, const void *state, lcd_ps when)
{
    (void)state, (void)when;
    return checker->drive;
}

static void explain_silence(const lcd_checker *checker, const void *state, lcd_finding *finding)
{
    const i2c *bus = state;

    if (bus->was_fought) {
        lcd_write(
            finding->message,
            "%s was driven high against the backpack's acknowledge, and no byte reached the module",
            lcd_pin_labels(checker, SDA).text);
        lcd_write(finding->fix, OPEN_DRAIN_FIX, lcd_pin_names(checker, SDA).text);
    } else if (bus->port_writes > 0) {
        lcd_parallel_explain_silence(checker, &bus->port.bus, finding);
        lcd_write(finding->fix,
                  "pulse %s in the bytes that are sent; if the backpack is wired otherwise, give "
                  "--i2c-map",
                  lcd_pin_names(checker, LCD_BIT(LCD_E)).text);
    } else if (bus->unanswered >= 0) {
        lcd_write(finding->message,
                  "nobody answered the I2C address 0x%02X: ", (unsigned)bus->unanswered);
        if (bus->address)
            lcd_append(finding->message, "the backpack is at 0x%02X", (unsigned)bus->address);
        else
            lcd_append(finding->message, "a backpack is at 0x20..0x27 or 0x38..0x3F");
        lcd_write(finding->fix, "send its seven-bit address and then R/W, so 0x27 goes out as the "
                                "byte 0x4E; or give --i2c-address");
    } else if (bus->starts > 0) {
        lcd_write(finding->message, "%s came, but no byte followed an address",
                  lcd_counted(bus->starts, "I2C START").text);
    } else {
        lcd_write(finding->message, "no I2C START came: %s never fell while %s was high",
                  lcd_pin_labels(checker, SDA).text, lcd_pin_labels(checker, SCL).text);
    }
}

const lcd_bus_type lcd_i2c_bus = {
    .state_size = sizeof(i2c),
    .power_on = power_on,
    .step = step,
    .drive_at = drive_at,
    .explain_silence = explain_silence,
};
