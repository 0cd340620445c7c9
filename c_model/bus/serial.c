/* The 4-wire serial front end: CS, D/C, SCLK and SD in, BUSY out. A line that changes with the
 * clock's rise has a set-up of 0, and its new level counts. */
#include "bus/serial.h"

#include "bus/parallel.h"

#define CLOCK_PIN LCD_BIT(LCD_SCLK)
#define DATA_PIN LCD_BIT(LCD_SD)
#define DC_PIN LCD_BIT(LCD_RS)
#define SELECT_PIN LCD_BIT(LCD_CS1)
#define BUSY_PIN LCD_BIT(LCD_BUSY)

enum { BYTE_BITS = 8 };

/* A time is LCD_NO_EDGE if there has been no such edge, or once its interval is measured. */
typedef struct {
    lcd_pins pins;
    uint32_t active;     /* a pin that is X or Z stays as it was */
    uint32_t ever_known; /* has been 0 or 1 */
    bool has_stepped, was_reset;

    lcd_ps data_moved, dc_moved, selected, reset;
    lcd_ps rose, fell, high_since; /* while selected */
    lcd_ps data_held, dc_held, select_held;

    lcd_ps byte_start;
    int bits;
    uint8_t byte;
    bool has_byte;  /* since CS fell */
    bool is_adrift; /* the recording began with CS low, so no bit's place is known */
    uint64_t clocks, selected_clocks;
} serial;

static void power_on(lcd_checker *checker, void *state)
{
    serial *bus = state;

    (void)checker;
    bus->data_moved = bus->dc_moved = bus->selected = LCD_NO_EDGE;
    bus->rose = bus->fell = bus->high_since = LCD_NO_EDGE;
    bus->data_held = bus->dc_held = bus->select_held = LCD_NO_EDGE;
}

static uint32_t known_pins(const serial *bus)
{
    return bus->pins.driven & ~bus->pins.unknown;
}

static void measure(lcd_checker *checker, lcd_interval interval, lcd_ps from, uint32_t from_pin,
                    uint32_t to_pin)
{
    lcd_measure(checker, interval, (lcd_change){from, from_pin},
                (lcd_change){checker->now, to_pin});
}

/* Measures from a rise of the clock to this edge of `pin`, if it is the first since. */
static void end_hold(lcd_checker *checker, lcd_interval interval, lcd_ps *since, uint32_t pin)
{
    measure(checker, interval, *since, CLOCK_PIN, pin);
    *since = LCD_NO_EDGE;
}

static void judge_levels(lcd_checker *checker, const serial *bus, uint32_t pins, const char *moment)
{
    if (pins & ~known_pins(bus))
        lcd_parallel_report_unknown(checker, &bus->pins, pins & ~known_pins(bus), moment);
}

/* ---- The clock ---- */

static void report_second_byte(lcd_checker *checker)
{
    lcd_finding *first = lcd_breach_once(checker, RULE_CS_PER_BYTE, checker->now);

    if (!first)
        return;
    lcd_write(first->message, "%s stayed low from one byte to the next",
              lcd_pin_labels(checker, SELECT_PIN).text);
    lcd_write(first->fix, "raise %s after every byte", lcd_pin_names(checker, SELECT_PIN).text);
    lcd_announce(checker, first);
}

static void end_byte(lcd_checker *checker, serial *bus)
{
    const lcd_strobe strobe = {.start = bus->byte_start,
                               .end = checker->now,
                               .rs = (bus->pins.level & DC_PIN) != 0,
                               .data = bus->byte};

    measure(checker, INTERVAL_ADDRESS_SETUP, bus->dc_moved, DC_PIN, CLOCK_PIN);
    if (bus->has_byte)
        report_second_byte(checker);
    if (checker->state.transfers == 0)
        lcd_judge_reset(checker, bus->was_reset);
    bus->dc_held = bus->select_held = checker->now;
    bus->bits = 0;
    bus->has_byte = true;
    lcd_strobe_chips(checker, 1, &strobe);
}

static void take_bit(lcd_checker *checker, serial *bus)
{
    const bool is_last = bus->bits == BYTE_BITS - 1;

    checker->state.last_strobe = checker->now;
    checker->findings.during = bus->is_adrift ? LCD_DURING_NONE : LCD_DURING_NEXT;
    measure(checker, INTERVAL_SELECT_SETUP, bus->selected, SELECT_PIN, CLOCK_PIN);
    measure(checker, INTERVAL_CYCLE, bus->rose, CLOCK_PIN, CLOCK_PIN);
    measure(checker, INTERVAL_REST, bus->fell, CLOCK_PIN, CLOCK_PIN);
    measure(checker, INTERVAL_DATA_SETUP, bus->data_moved, DATA_PIN, CLOCK_PIN);
    judge_levels(checker, bus, SELECT_PIN | DATA_PIN | (is_last ? DC_PIN | RESET_PIN : 0),
                 "was latched");
    bus->selected = LCD_NO_EDGE;
    bus->rose = bus->high_since = bus->data_held = checker->now;
    bus->selected_clocks++;
    if (bus->is_adrift)
        return;
    if (bus->bits++ == 0)
        bus->byte_start = checker->now;
    bus->byte = (uint8_t)(bus->byte << 1 | ((bus->pins.level & DATA_PIN) != 0));
    if (is_last)
        end_byte(checker, bus);
}

static void follow_clock(lcd_checker *checker, serial *bus, bool was_selected)
{
    const bool is_selected = (bus->active & SELECT_PIN) != 0;

    if (!(bus->active & CLOCK_PIN)) {
        if (was_selected)
            measure(checker, INTERVAL_STROBE, bus->high_since, CLOCK_PIN, CLOCK_PIN);
        bus->high_since = LCD_NO_EDGE;
        bus->fell = is_selected ? checker->now : LCD_NO_EDGE;
        return;
    }
    bus->clocks++;
    /* With the rise of CS, an eighth clock has a hold of 0; any other is a return to idle. */
    if (is_selected || (was_selected && bus->bits == BYTE_BITS - 1))
        take_bit(checker, bus);
    else if (checker->state.transfers > 0)
        judge_levels(checker, bus, SELECT_PIN, "was latched");
}

/* ---- Other edges ---- */

static void drop_bits(lcd_checker *checker, serial *bus)
{
    lcd_attach_transfer(&checker->findings, NULL);
    bus->bits = 0;
    bus->is_adrift = false;
}

static void deselect(lcd_checker *checker, serial *bus)
{
    const int bits = bus->bits;

    end_hold(checker, INTERVAL_SELECT_HOLD, &bus->select_held, SELECT_PIN);
    bus->has_byte = bus->is_adrift = false;
    if (bits == 0)
        return;
    drop_bits(checker, bus);
    lcd_report(checker, RULE_PARTIAL_BYTE, checker->now, "%s rose after %s, which the chip dropped",
               lcd_pin_labels(checker, SELECT_PIN).text, lcd_counted((uint64_t)bits, "bit").text);
}

static void follow_reset(lcd_checker *checker, serial *bus, bool is_edge)
{
    lcd_chip *chip = checker->chips[0];
    const lcd_ps before = checker->config.mid_stream ? LCD_NO_EDGE : -checker->config.powered_for;

    drop_bits(checker, bus);
    chip->in_reset = (bus->active & RESET_PIN) != 0;
    if (!chip->in_reset) {
        measure(checker, INTERVAL_RESET, bus->reset, RESET_PIN, RESET_PIN);
        return;
    }
    bus->reset = is_edge ? checker->now : before;
    bus->was_reset = true;
    checker->model->chip->reset(chip);
}

static void follow_lines(lcd_checker *checker, serial *bus, uint32_t moved)
{
    if (moved & DATA_PIN) {
        end_hold(checker, INTERVAL_DATA_HOLD, &bus->data_held, DATA_PIN);
        bus->data_moved = checker->now;
    }
    if (moved & DC_PIN) {
        end_hold(checker, INTERVAL_ADDRESS_HOLD, &bus->dc_held, DC_PIN);
        bus->dc_moved = checker->now;
    }
}

/* ---- A step ---- */

static lcd_pins drive_at(const lcd_checker *checker, const void *state, lcd_ps when)
{
    const uint32_t pin = checker->config.recorded ? 0 : checker->wired & BUSY_PIN;

    (void)state;
    return (lcd_pins){.level = when < checker->chips[0]->busy.until ? pin : 0, .driven = pin};
}

/* The lines that left one of the four levels. X becoming 0 for the first time is no edge. */
static uint32_t moved_lines(const serial *bus, const lcd_pins *pins)
{
    const lcd_pins *old = &bus->pins;
    const uint32_t cleared = old->unknown & ~bus->ever_known & ~pins->level;
    const uint32_t differ =
        (old->level ^ pins->level) | (old->driven ^ pins->driven) | (old->unknown ^ pins->unknown);

    return bus->has_stepped ? differ & ~cleared : 0;
}

/* In one instant BUSY falls before the byte that waited for it, and rises after its cause. */
static void follow_edges(lcd_checker *checker, serial *bus, uint32_t was_active)
{
    const uint32_t flipped = was_active ^ bus->active;
    const uint32_t edges = flipped & bus->ever_known;
    const uint32_t busy = checker->config.recorded ? flipped & checker->wired & BUSY_PIN : 0;

    if (busy & was_active)
        checker->model->chip->see_busy(checker->chips[0], false);
    if (flipped & RESET_PIN)
        follow_reset(checker, bus, (edges & RESET_PIN) != 0);
    if (edges & bus->active & SELECT_PIN)
        bus->selected = checker->now;
    else if (flipped & bus->active & checker->wired & SELECT_PIN)
        bus->is_adrift = checker->config.mid_stream;
    if (edges & CLOCK_PIN)
        follow_clock(checker, bus, (was_active & SELECT_PIN) != 0);
    if (flipped & was_active & SELECT_PIN)
        deselect(checker, bus);
    if (busy & bus->active)
        checker->model->chip->see_busy(checker->chips[0], true);
}

static void step(lcd_checker *checker, void *state, const lcd_pins *pins)
{
    serial *bus = state;
    lcd_chip *chip = checker->chips[0];
    const uint32_t was_active = bus->active;
    const uint32_t was_known = known_pins(bus);

    checker->model->chip->catch_up(chip);
    follow_lines(checker, bus, moved_lines(bus, pins));
    bus->pins = *pins;

    const uint32_t known = known_pins(bus);
    bus->active = ((pins->level ^ checker->active_low) & known) | (was_active & ~known);
    if (checker->state.transfers > 0)
        judge_levels(checker, bus,
                     was_known & (RESET_PIN | (bus->active & SELECT_PIN ? CLOCK_PIN : 0)),
                     "could pass for a pulse");
    follow_edges(checker, bus, was_active);
    bus->ever_known |= known;
    bus->has_stepped = true;
    checker->drive = drive_at(checker, bus, checker->now);
    checker->next_change = chip->busy.is_running ? chip->busy.until : LCD_NEVER;
}

static void explain_silence(const lcd_checker *checker, const void *state, lcd_finding *finding)
{
    const serial *bus = state;
    const lcd_words clock = lcd_pin_labels(checker, CLOCK_PIN);
    const lcd_words select = lcd_pin_labels(checker, SELECT_PIN);

    if (bus->clocks == 0) {
        lcd_write(finding->message, "%s never rose%s", clock.text,
                  bus->ever_known & CLOCK_PIN ? "" : ": it stayed unknown (X) or undriven (Z)");
        return;
    }
    lcd_write(finding->message, "%s rose %s but ", clock.text,
              lcd_counted(bus->clocks, "time").text);
    if (bus->selected_clocks == 0) {
        lcd_append(finding->message, "never while %s was low", select.text);
        lcd_write(finding->fix,
                  "this module is selected by a low level: check %s, and invert with --pin "
                  "'cs=!PORT' if the board does",
                  lcd_pin_names(checker, SELECT_PIN).text);
    } else if (bus->is_adrift) {
        lcd_append(finding->message, "%s never rose to show where a byte starts", select.text);
        lcd_write(finding->fix, "if the recording starts between two bytes, pass --pin cs=0");
    } else {
        lcd_append(finding->message, "never 8 times while %s stayed low", select.text);
        lcd_write(finding->fix, "keep %s low for all 8 clocks of a byte",
                  lcd_pin_names(checker, SELECT_PIN).text);
    }
}

const lcd_bus_type lcd_serial_bus = {
    .state_size = sizeof(serial),
    .power_on = power_on,
    .step = step,
    .drive_at = drive_at,
    .explain_silence = explain_silence,
};
