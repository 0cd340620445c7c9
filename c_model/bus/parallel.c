/* The parallel front end. In one instant, what ends sees the old levels and what starts the new. */
#include "bus/parallel.h"

static uint32_t known(const lcd_pins *pins)
{
    return pins->driven & ~pins->unknown;
}

static unsigned selected(const parallel *bus, const lane *strobe)
{
    return bus->selects ? (bus->active & bus->selects) >> LCD_CS1 : strobe->chips;
}

static void power_on(lcd_checker *checker, void *state)
{
    const bool has_two_enables = (checker->pins & LCD_BIT(LCD_E2)) != 0;
    const lcd_change none = {.at = LCD_NO_EDGE};
    parallel *bus = state;

    bus->strobes = checker->pins & LCD_STROBE_PINS;
    bus->selects = checker->pins & LCD_SELECT_PINS;
    bus->never_known = checker->pins;
    bus->address = bus->high_data = bus->low_data = none;
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        if (!(bus->strobes & LCD_BIT(pin)))
            continue;

        const int chip = has_two_enables ? bus->lane_count : 0;
        bus->histories[chip] = (history){none, none};
        bus->lanes[bus->lane_count++] =
            (lane){.pin = LCD_BIT(pin), .chips = LCD_BIT(chip), .last = &bus->histories[chip]};
    }
}

/* ---- The end of a strobe ---- */

static void measure_strobe(lcd_checker *checker, parallel *bus, const lane *strobe)
{
    const lcd_change start = {strobe->start, strobe->pin};
    const lcd_change end = {checker->now, strobe->pin};
    const bool may_float = !checker->config.mid_stream || strobe->start == LCD_NO_EDGE;
    const bool is_floating = !bus->has_strobed && may_float && bus->address.at > strobe->start;

    bus->has_strobed = true;
    if (is_floating)
        lcd_parallel_report_floating(checker, bus, strobe);
    if (strobe->start != LCD_NO_EDGE) {
        if (!is_floating)
            lcd_measure(checker, INTERVAL_ADDRESS_SETUP, bus->address, start);
        lcd_measure(checker, INTERVAL_CYCLE, strobe->last->start, start);
        lcd_measure(checker, INTERVAL_REST, strobe->last->end, start);
        lcd_measure(checker, INTERVAL_STROBE, start, end);
    }
    *strobe->last = (history){start, end};
    bus->address_hold = (hold){INTERVAL_ADDRESS_HOLD, end, ADDRESS_PINS};
}

static void judge_write(lcd_checker *checker, parallel *bus, const lane *strobe,
                        const lcd_chip *chip)
{
    const lcd_change end = {checker->now, strobe->pin};
    const bool low_is_later =
        chip->data_pins & LCD_LOW_NIBBLE && bus->low_data.at > bus->high_data.at;

    lcd_measure(checker, INTERVAL_DATA_SETUP, low_is_later ? bus->low_data : bus->high_data, end);
    bus->data_hold = (hold){INTERVAL_DATA_HOLD, end, chip->data_pins};
}

static void judge_levels(lcd_checker *checker, const parallel *bus, const lcd_chip *chip,
                         bool is_read)
{
    const uint32_t pulled_up = checker->model->chip->pulled_up & ~bus->pins.driven;
    const uint32_t data = is_read ? 0 : chip->data_pins & ~pulled_up;
    const uint32_t bad = ((checker->pins & (ADDRESS_PINS | RESET_PIN)) | data) & ~known(&bus->pins);

    if (bad)
        lcd_parallel_report_unknown(checker, &bus->pins, bad, "was latched");
}

/* Judges one strobe that ends now, and returns the chips that take it. */
static unsigned judge_strobe(lcd_checker *checker, parallel *bus, const lane *strobe, bool is_read)
{
    const unsigned chips = selected(bus, strobe);

    bus->pulses++;
    if (!strobe->counts) {
        if (bus->selects & ~known(&bus->pins) && checker->state.transfers > 0) {
            lcd_attach_transfer(&checker->findings, NULL);
            lcd_parallel_report_unknown(checker, &bus->pins, bus->selects & ~known(&bus->pins),
                                        "was latched");
        }
        return 0;
    }
    if (is_read && strobe->start == LCD_NO_EDGE) {
        bus->has_strobed = true;
        return 0;
    }

    bus->selected_pulses += chips != 0;
    checker->state.last_strobe = checker->now;
    checker->findings.during = LCD_DURING_NEXT;
    measure_strobe(checker, bus, strobe);
    if (!chips) {
        lcd_attach_transfer(&checker->findings, NULL);
        return 0;
    }

    const lcd_chip *chip = checker->chips[__builtin_ctz(chips)];
    judge_levels(checker, bus, chip, is_read);
    if (!is_read)
        judge_write(checker, bus, strobe, chip);
    else if (checker->config.recorded)
        bus->data_hold = (hold){INTERVAL_READ_HOLD,
                                {checker->now, strobe->pin},
                                bus->read.data_pins & known(&bus->pins)};
    return chips;
}

static void end_strobes(lcd_checker *checker, parallel *bus, uint32_t ended)
{
    const bool is_read = (bus->active & READ_PINS) != 0;
    lcd_strobe strobes[LCD_MAX_CHIPS];
    unsigned takers = 0;

    for (int i = 0; i < bus->lane_count; i++) {
        const lane *strobe = &bus->lanes[i];
        const unsigned chips =
            ended & strobe->pin ? judge_strobe(checker, bus, strobe, is_read) : 0;

        takers |= chips;
        for (unsigned rest = chips; rest; rest &= rest - 1) {
            const int chip = __builtin_ctz(rest);
            strobes[chip] = (lcd_strobe){
                .start = lcd_later(strobe->start, 0),
                .end = checker->now,
                .rs = (bus->active & LCD_BIT(LCD_RS)) != 0,
                .is_read = is_read,
                .is_stray = strobe->start == LCD_NO_EDGE,
                .data = is_read ? lcd_read_byte(checker->chips[chip], &bus->read, &bus->pins)
                                : (uint8_t)bus->pins.level,
                .floating = (uint8_t)(is_read ? checker->config.absent : ~bus->pins.driven),
            };
        }
    }
    if (!takers)
        return;
    if (checker->state.transfers == 0)
        lcd_judge_reset(checker, bus->was_reset);
    if (bus->read.chips) {
        lcd_read_judge(checker, &bus->read, &bus->pins);
        if (!(bus->read.chips & ~takers))
            lcd_read_end(checker, &bus->read);
    }
    lcd_strobe_chips(checker, takers, strobes);
}

/* ---- Other edges ---- */

static void end_hold(lcd_checker *checker, hold *running, uint32_t changed)
{
    if (!(running->pins & changed))
        return;
    lcd_measure(checker, running->interval, running->from,
                (lcd_change){checker->now, running->pins & changed});
    running->pins = 0;
}

static void note_changes(lcd_checker *checker, parallel *bus, uint32_t changed)
{
    if (changed & ADDRESS_PINS) {
        end_hold(checker, &bus->address_hold, changed);
        bus->address = (lcd_change){checker->now, changed & ADDRESS_PINS};
        bus->address_changes++;
    }
    if (changed & LCD_DB_MASK) {
        end_hold(checker, &bus->data_hold, changed);
        if (changed & LCD_HIGH_NIBBLE)
            bus->high_data = (lcd_change){checker->now, changed & LCD_DB_MASK};
        if (changed & LCD_LOW_NIBBLE)
            bus->low_data = (lcd_change){checker->now, changed & LCD_DB_MASK};
        bus->data_changes++;
    }
}

static void follow_reset(lcd_checker *checker, parallel *bus, bool since_power_on)
{
    const bool is_held = (bus->active & RESET_PIN) != 0;
    const lcd_during during = checker->findings.during;

    if (is_held) {
        const lcd_ps earlier =
            checker->config.mid_stream ? LCD_NO_EDGE : -checker->config.powered_for;

        bus->reset = (lcd_change){since_power_on ? earlier : checker->now, RESET_PIN};
        bus->was_reset = true;
    } else {
        checker->findings.during = LCD_DURING_NONE;
        lcd_measure(checker, INTERVAL_RESET, bus->reset, (lcd_change){checker->now, RESET_PIN});
        checker->findings.during = during;
    }
    for (int i = 0; i < checker->model->chip_count; i++) {
        checker->chips[i]->in_reset = is_held;
        if (is_held)
            checker->model->chip->reset(checker->chips[i]);
    }
}

/* A strobe or the reset acts at every moment, so it may never be in doubt once the bus is in use.
 */
static void judge_lost_levels(lcd_checker *checker, const parallel *bus, uint32_t lost)
{
    const lcd_during during = checker->findings.during;

    if (bus->selects && !(bus->active & bus->selects))
        lost &= RESET_PIN;
    if (!lost || checker->state.transfers == 0)
        return;
    checker->findings.during = LCD_DURING_NONE;
    lcd_parallel_report_unknown(checker, &bus->pins, lost, "could pass for a pulse");
    checker->findings.during = during;
}

static void follow_strobes(lcd_checker *checker, parallel *bus, uint32_t started)
{
    const bool rs = (bus->active & LCD_BIT(LCD_RS)) != 0;
    unsigned reading = 0;
    uint32_t read_strobes = 0;

    for (int i = 0; i < bus->lane_count; i++) {
        lane *strobe = &bus->lanes[i];

        if (started & strobe->pin) {
            strobe->start = bus->has_stepped ? checker->now : LCD_NO_EDGE;
            strobe->counts = false;
        }
        if (!(bus->active & strobe->pin) || !selected(bus, strobe))
            continue;
        if (!strobe->counts && strobe->start != LCD_NO_EDGE) {
            checker->state.last_strobe = checker->now;
            checker->findings.during = LCD_DURING_NEXT;
        }
        strobe->counts = true;
        if (bus->active & READ_PINS && strobe->start != LCD_NO_EDGE) {
            reading |= selected(bus, strobe);
            read_strobes |= strobe->pin;
        }
    }
    if (reading && (reading != bus->read.chips || rs != bus->read.rs))
        lcd_read_begin(checker, &bus->read, reading, rs, read_strobes);
    else if (!reading && bus->read.chips)
        lcd_read_end(checker, &bus->read);
}

static uint32_t changes(const parallel *bus, const lcd_pins *pins)
{
    const lcd_pins *old = &bus->pins;
    /* A register that starts as X and is then cleared was 0 all along on an FPGA. */
    const uint32_t no_edge = bus->never_known & old->unknown & ~pins->level;

    if (!bus->has_stepped)
        return 0;
    return ((old->level ^ pins->level) | (old->driven ^ pins->driven) |
            (old->unknown ^ pins->unknown)) &
           ~no_edge;
}

static void step(lcd_checker *checker, void *state, const lcd_pins *pins)
{
    parallel *bus = state;
    const uint32_t changed = changes(bus, pins);
    const uint32_t in_doubt = (bus->strobes | RESET_PIN) & ~known(pins);
    const uint32_t active =
        ((pins->level ^ checker->active_low) & known(pins)) | (bus->active & in_doubt);
    const uint32_t flipped = active ^ bus->active;
    const uint32_t lost = in_doubt & known(&bus->pins);

    if (flipped & bus->active & bus->strobes)
        end_strobes(checker, bus, flipped & bus->active);
    note_changes(checker, bus, changed);
    bus->pins = *pins;
    bus->active = active;
    if (lost)
        judge_lost_levels(checker, bus, lost);
    if (flipped & RESET_PIN)
        follow_reset(checker, bus, (bus->never_known & RESET_PIN) != 0);
    if (active & bus->strobes || bus->read.chips)
        follow_strobes(checker, bus, flipped & active);
    if (bus->read.chips || checker->drive.driven)
        lcd_read_follow(checker, &bus->read, pins, changed);
    bus->never_known &= ~known(pins);
    bus->has_stepped = true;
}

static lcd_pins drive_at(const lcd_checker *checker, const void *state, lcd_ps when)
{
    const parallel *bus = state;
    lcd_ps next_change;

    return lcd_read_drive(checker, &bus->read, when, &next_change);
}

const lcd_bus_type lcd_parallel_bus = {
    .state_size = sizeof(parallel),
    .power_on = power_on,
    .step = step,
    .drive_at = drive_at,
    .explain_silence = lcd_parallel_explain_silence,
};
