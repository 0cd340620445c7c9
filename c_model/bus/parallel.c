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

static bool reads(const parallel *bus, const lane *strobe)
{
    return strobe->pin == LCD_BIT(LCD_RD) || bus->active & LCD_BIT(LCD_RW);
}

static bool is_void(const parallel *bus, const lane *strobe)
{
    return strobe->pin == LCD_BIT(LCD_RD) && bus->read_is_void;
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
        bus->histories[chip] = (history){none, none, 0};
        bus->lanes[bus->lane_count++] =
            (lane){.pin = LCD_BIT(pin), .chips = LCD_BIT(chip), .last = &bus->histories[chip]};
    }
}

/* ---- The end of a strobe ---- */

/* All but what a read returned. */
static lcd_strobe strobe_of(const lcd_checker *checker, const parallel *bus, const lane *strobe)
{
    const bool is_read = reads(bus, strobe);

    return (lcd_strobe){
        .start = lcd_later(strobe->start, 0),
        .end = checker->now,
        .rs = (bus->active & LCD_BIT(LCD_RS)) != 0,
        .is_read = is_read,
        .is_stray = strobe->start == LCD_NO_EDGE,
        .data = (uint8_t)bus->pins.level,
        .floating = (uint8_t)(is_read ? checker->config.absent : ~bus->pins.driven),
    };
}

static lcd_ps cycle_extra(const lcd_checker *checker, const parallel *bus, const lane *strobe)
{
    if (!checker->model->chip->cycle_extra)
        return 0;

    const lcd_strobe access = strobe_of(checker, bus, strobe);
    return checker->model->chip->cycle_extra(checker->chips[0], &access);
}

/* A read that began before time 0, or WR leaving the zero that a master's outputs wake up with. */
static bool is_leftover(const lcd_checker *checker, const parallel *bus, const lane *strobe)
{
    if (strobe->start != LCD_NO_EDGE)
        return false;
    return reads(bus, strobe) || (strobe->pin == LCD_BIT(LCD_WR) && !checker->config.mid_stream &&
                                  bus->address_changes + bus->data_changes == 0);
}

static void measure_strobe(lcd_checker *checker, parallel *bus, const lane *strobe)
{
    const lcd_ps extra = cycle_extra(checker, bus, strobe);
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
        lcd_measure_against(checker, INTERVAL_CYCLE, strobe->last->start, start,
                            lcd_sooner(extra, strobe->last->cycle_extra));
        lcd_measure(checker, INTERVAL_REST, strobe->last->end, start);
        lcd_measure(checker, INTERVAL_STROBE, start, end);
    }
    *strobe->last = (history){start, end, extra};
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
static unsigned judge_strobe(lcd_checker *checker, parallel *bus, const lane *strobe)
{
    const bool is_read = reads(bus, strobe);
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
    if (is_leftover(checker, bus, strobe) || is_void(bus, strobe)) {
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
    lcd_strobe strobes[LCD_MAX_CHIPS];
    unsigned takers = 0;

    for (int i = 0; i < bus->lane_count; i++) {
        const lane *strobe = &bus->lanes[i];
        const unsigned chips = ended & strobe->pin ? judge_strobe(checker, bus, strobe) : 0;

        takers |= chips;
        for (unsigned rest = chips; rest; rest &= rest - 1) {
            const int chip = __builtin_ctz(rest);

            strobes[chip] = strobe_of(checker, bus, strobe);
            if (strobes[chip].is_read)
                strobes[chip].data = lcd_read_byte(checker->chips[chip], &bus->read, &bus->pins);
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

static void follow_controls(lcd_checker *checker, const parallel *bus)
{
    const lcd_during during = checker->findings.during;

    checker->findings.during = LCD_DURING_NONE;
    for (int i = 0; i < checker->model->chip_count; i++)
        checker->model->chip->controls_moved(checker->chips[i], &bus->pins);
    checker->findings.during = during;
}

static void follow_overlap(lcd_checker *checker, parallel *bus, uint32_t started)
{
    const bool has_both =
        (bus->active & STROBES_8080) == STROBES_8080 && bus->active & bus->selects;

    if (has_both && !bus->has_both_strobes && bus->has_stepped) {
        checker->findings.during = LCD_DURING_NEXT;
        lcd_parallel_report_both_strobes(checker);
    }
    bus->has_both_strobes = has_both;
    bus->read_is_void = has_both || (bus->read_is_void && !(started & LCD_BIT(LCD_RD)));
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
        if (reads(bus, strobe) && !is_void(bus, strobe) && strobe->start != LCD_NO_EDGE) {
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
    if (checker->model->chip->controls_moved &&
        ((changed | flipped) & CONTROL_PINS || !bus->has_stepped))
        follow_controls(checker, bus);
    if (bus->strobes & STROBES_8080)
        follow_overlap(checker, bus, flipped & active);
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
