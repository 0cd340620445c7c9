/* The serial decoder. A line that changes with the clock's rise has a set-up of 0, and its new
 * level counts. */
#include "bus/serial.h"

#include "bus/controls.h"
#include "bus/serial_read.h"
#include "core/checker.h"

static const lcd_interval intervals[LCD_MAX_INTERVALS] = {
    [SERIAL_CYCLE] = {LCD_STROBE_STARTS, LCD_STROBE_STARTS, .shape = SHAPE_CYCLE},
    [SERIAL_HIGH] = {LCD_STROBE_STARTS, LCD_STROBE_ENDS, .shape = SHAPE_PULSE},
    [SERIAL_LOW] = {LCD_STROBE_ENDS, LCD_STROBE_STARTS, .shape = SHAPE_REST},
    [SERIAL_DATA_SETUP] = {LCD_DATA_MOVES, LCD_STROBE_STARTS, .shape = SHAPE_SETUP},
    [SERIAL_DATA_HOLD] = {LCD_STROBE_STARTS, LCD_DATA_MOVES, .shape = SHAPE_HOLD},
    [SERIAL_REGISTER_SETUP] = {LCD_ADDRESS_MOVES, LCD_STROBE_STARTS, .shape = SHAPE_SETUP},
    [SERIAL_REGISTER_HOLD] = {LCD_STROBE_STARTS, LCD_ADDRESS_MOVES, .shape = SHAPE_HOLD},
    [SERIAL_SELECT_SETUP] = {LCD_SELECT_MOVES, LCD_STROBE_STARTS, .shape = SHAPE_SETUP},
    [SERIAL_SELECT_HOLD] = {LCD_STROBE_STARTS, LCD_SELECT_MOVES, .shape = SHAPE_HOLD},
    [SERIAL_RESET] = {LCD_RESET_STARTS, LCD_RESET_ENDS, .shape = SHAPE_PULSE},
    [SERIAL_SELECT_REST] = {LCD_SELECT_MOVES, LCD_SELECT_MOVES, .shape = SHAPE_REST},
    [SERIAL_CLOCK_TO_SELECT] = {LCD_STROBE_STARTS, LCD_SELECT_MOVES, .shape = SHAPE_HOLD,
                                .ends_as_selected = true},
    [SERIAL_READ_CYCLE] = {LCD_STROBE_STARTS, LCD_STROBE_STARTS, .shape = SHAPE_CYCLE,
                           .depends_on_command = true},
};

/* A time is LCD_NO_EDGE if there has been no such edge, or once its interval is measured. */
typedef struct {
    lcd_decoder decoder;
    lcd_pin_set clock, data, rs, select;
    lcd_pin_set status; /* if it is wired */
    lcd_controls controls;
    serial_read read;

    lcd_pins pins;
    lcd_pin_set active;     /* a pin that is X or Z stays as it was */
    lcd_pin_set ever_known; /* has been 0 or 1 */
    bool has_stepped;
    lcd_pin_set plain_pins; /* the clock and the data line, while `step` may take its short way */

    lcd_ps data_moved, rs_moved, selected, deselected;
    lcd_ps any_rise;                        /* of the clock, selected or not */
    lcd_ps rose, fell, high_since;          /* while selected */
    lcd_ps data_held, rs_held, select_held; /* the rise that each hold time runs from */

    lcd_ps word_start;
    int bits; /* of this word, so far */
    uint32_t shifted;
    uint32_t unknown, floating; /* its bits that were X or Z, and those of them that were Z */
    /* the recording began with the chip selected, so it is not known where a word starts */
    bool is_unaligned;
    uint64_t clocks, selected_clocks;
} serial_bus;

static void power_on(lcd_decoder *decoder)
{
    serial_bus *bus = (serial_bus *)decoder;

    bus->clock = lcd_decoder_pins(decoder, LCD_ROLE_CLOCK);
    bus->data = lcd_decoder_pins(decoder, LCD_ROLE_DATA);
    bus->rs = lcd_decoder_pins(decoder, LCD_ROLE_REGISTER);
    bus->select = lcd_decoder_pins(decoder, LCD_ROLE_SELECT);
    bus->status = lcd_decoder_pins(decoder, LCD_ROLE_STATUS) & decoder->checker->wired;
    lcd_controls_power_on(&bus->controls, decoder, &decoder->checks[SERIAL_RESET]);
    lcd_serial_read_power_on(&bus->read, decoder);
    bus->data_moved = bus->rs_moved = bus->selected = LCD_NO_EDGE;
    bus->deselected = bus->any_rise = LCD_NO_EDGE;
    bus->rose = bus->fell = bus->high_since = LCD_NO_EDGE;
    bus->data_held = bus->rs_held = bus->select_held = LCD_NO_EDGE;
}

/* A module with no select is always selected. */
static bool is_selected(const serial_bus *bus, lcd_pin_set active)
{
    return !(bus->select & ~active);
}

static inline void measure(serial_bus *bus, int interval, lcd_ps from, lcd_pin_set from_pin,
                           lcd_pin_set to_pin)
{
    lcd_checker *checker = bus->decoder.checker;

    lcd_measure(checker, &bus->decoder.checks[interval], (lcd_change){from, from_pin},
                (lcd_change){checker->host.now, to_pin});
}

/* Measures from a rise of the clock to this edge of `pin`, if it is the first since. */
static inline void end_hold(serial_bus *bus, int interval, lcd_ps *since, lcd_pin_set pin)
{
    measure(bus, interval, *since, bus->clock, pin);
    *since = LCD_NO_EDGE;
}

static void judge_levels(const serial_bus *bus, lcd_pin_set pins, const char *consequence)
{
    const lcd_pin_set bad = pins & ~lcd_known(&bus->pins);

    if (bad)
        lcd_report_unknown_levels(&bus->decoder, &bus->pins, bad, consequence);
}

/* ---- The clock ---- */

/* Whether a bit matters is known only once the word is whole. */
static void judge_bits(const serial_bus *bus, const lcd_word *word)
{
    const lcd_target *target = bus->decoder.target;
    const uint32_t ignored = word->unknown & target->ignored_bits(target, 0, word);
    const uint32_t bad = bus->unknown & ~ignored;
    const lcd_pins as_x = {.unknown = bus->data}, as_z = {0};

    if (bad)
        lcd_report_unknown_levels(&bus->decoder, bad & ~bus->floating ? &as_x : &as_z, bus->data,
                                  "was latched");
}

static void end_word(serial_bus *bus)
{
    lcd_decoder *decoder = &bus->decoder;
    const lcd_ps now = decoder->checker->host.now;
    lcd_word word = {.start = bus->word_start,
                     .end = now,
                     .value = bus->shifted,
                     .unknown = bus->unknown,
                     .bits = (uint8_t)decoder->word_bits,
                     .rs = (bus->pins.level & bus->rs) != 0};

    if (!bus->rs && word.bits == SERIAL_NINE_BITS) {
        word.bits--;
        word.rs = word.value >> word.bits;
        word.value &= UINT8_MAX;
        word.unknown &= UINT8_MAX;
    }
    measure(bus, SERIAL_REGISTER_SETUP, bus->rs_moved, bus->rs, bus->clock);
    if (bus->unknown)
        judge_bits(bus, &word);
    if (decoder->checker->state.transfers == 0)
        lcd_judge_reset(&bus->controls, decoder);
    bus->rs_held = bus->select_held = now;
    bus->bits = 0;
    decoder->target->take_words(decoder->target, LCD_ONLY_CHIP, &word);
    if (!word.rs && decoder->target->bits_to_read)
        lcd_serial_begin_read(&bus->read, decoder);
}

__attribute__((always_inline)) static inline void time_rise(serial_bus *bus)
{
    lcd_checker *checker = bus->decoder.checker;
    const lcd_ps now = checker->host.now;

    checker->state.last_strobe = now;
    checker->findings.during = bus->is_unaligned ? LCD_DURING_NONE : LCD_DURING_NEXT;
    measure(bus, SERIAL_SELECT_SETUP, bus->selected, bus->select, bus->clock);
    measure(bus, SERIAL_CYCLE, bus->rose, bus->clock, bus->clock);
    measure(bus, SERIAL_LOW, bus->fell, bus->clock, bus->clock);
    measure(bus, SERIAL_DATA_SETUP, bus->data_moved, bus->data, bus->clock);
    bus->selected = LCD_NO_EDGE;
    bus->rose = bus->high_since = bus->data_held = now;
    bus->selected_clocks++;
}

static inline void shift_in(serial_bus *bus, bool is_unknown, bool is_floating)
{
    if (bus->bits++ == 0) {
        bus->word_start = bus->rose;
        bus->shifted = bus->unknown = bus->floating = 0;
    }
    bus->shifted = bus->shifted << 1 | ((bus->pins.level & bus->data) != 0);
    bus->unknown = bus->unknown << 1 | is_unknown;
    bus->floating = bus->floating << 1 | is_floating;
}

static void take_bit(serial_bus *bus)
{
    const bool is_last = bus->bits == bus->decoder.word_bits - 1;

    lcd_pin_set latched = bus->select;

    if (bus->is_unaligned)
        latched |= bus->data;
    if (is_last)
        latched |= bus->rs | bus->controls.reset;
    time_rise(bus);
    judge_levels(bus, latched, "was latched");
    if (bus->is_unaligned)
        return;
    shift_in(bus, !(lcd_known(&bus->pins) & bus->data), !(bus->pins.driven & bus->data));
    if (is_last)
        end_word(bus);
}

static bool has_own_frames(const serial_bus *bus)
{
    return bus->decoder.word_bits == SERIAL_BIT_BY_BIT;
}

static bool awaits_last_bit(const serial_bus *bus)
{
    const lcd_target *target = bus->decoder.target;

    return has_own_frames(bus) ? target->ends_byte(target)
                               : bus->bits == bus->decoder.word_bits - 1;
}

static void follow_clock(serial_bus *bus, bool was_selected)
{
    const lcd_checker *checker = bus->decoder.checker;

    if (!(bus->active & bus->clock)) {
        if (was_selected)
            measure(bus, SERIAL_HIGH, bus->high_since, bus->clock, bus->clock);
        bus->high_since = LCD_NO_EDGE;
        bus->fell = is_selected(bus, bus->active) ? checker->host.now : LCD_NO_EDGE;
        if (bus->read.length || bus->read.is_driving)
            lcd_serial_read_fall(&bus->read, &bus->decoder);
        return;
    }
    bus->clocks++;
    bus->any_rise = checker->host.now;
    if (bus->read.length) {
        bus->rose = LCD_NO_EDGE;
        if (is_selected(bus, bus->active))
            lcd_serial_read_rise(&bus->read, &bus->decoder, &bus->pins);
        return;
    }
    /* The clock may rise in the same instant as the select ends. If that rise completes a word, it
     * is the word's last bit, with a select hold of 0. Otherwise the clock is only returning to its
     * idle level. */
    if (is_selected(bus, bus->active) || (was_selected && awaits_last_bit(bus)))
        take_bit(bus);
    else if (checker->state.transfers > 0)
        judge_levels(bus, bus->select, "was latched");
}

/* ---- Other edges ---- */

static void drop_bits(serial_bus *bus)
{
    lcd_attach_transfer(&bus->decoder.checker->findings, NULL);
    bus->bits = 0;
    bus->is_unaligned = false;
}

static void begin_select(serial_bus *bus, bool is_edge)
{
    const lcd_checker *checker = bus->decoder.checker;

    if (is_edge) {
        measure(bus, SERIAL_SELECT_REST, bus->deselected, bus->select, bus->select);
        end_hold(bus, SERIAL_CLOCK_TO_SELECT, &bus->any_rise, bus->select);
        bus->selected = checker->host.now;
        /* A chip that finds its own frames (see SERIAL_BIT_BY_BIT) still works if it takes every
         * bit one clock late, so its board may make a missed set-up only a warning. Once the select
         * moves, that no longer holds: the select would cut off the late last bit. */
        if (has_own_frames(bus))
            bus->decoder.checks[SERIAL_DATA_SETUP].is_guess = false;
    } else if (checker->wired & bus->select) {
        bus->is_unaligned = checker->host.mid_stream && !has_own_frames(bus);
    }
    bus->decoder.target->select(bus->decoder.target, true);
}

static void end_select(serial_bus *bus)
{
    lcd_host *host = &bus->decoder.checker->host;
    const int bits = bus->bits;

    end_hold(bus, SERIAL_SELECT_HOLD, &bus->select_held, bus->select);
    /* A select that starts at 0 and rises as the master leaves its reset has ended nothing. */
    bus->deselected = bus->selected_clocks ? host->now : LCD_NO_EDGE;
    bus->is_unaligned = false;
    lcd_serial_end_read(&bus->read, &bus->decoder);
    bus->decoder.target->select(bus->decoder.target, false);
    if (bits == 0)
        return;
    drop_bits(bus);
    lcd_report(host, "serial.partial_byte", "%s %s after %s, which the chip dropped",
               lcd_pin_labels(host, bus->select).text, lcd_idle_edge(host, bus->select),
               lcd_counted((uint64_t)bits, "bit").text);
}

static inline void follow_lines(serial_bus *bus, lcd_pin_set moved)
{
    const lcd_ps now = bus->decoder.checker->host.now;

    if (moved & bus->data) {
        end_hold(bus, SERIAL_DATA_HOLD, &bus->data_held, bus->data);
        bus->data_moved = now;
    }
    if (moved & bus->rs) {
        end_hold(bus, SERIAL_REGISTER_HOLD, &bus->rs_held, bus->rs);
        bus->rs_moved = now;
    }
}

/* ---- A step ---- */

static lcd_pins drive_at(const lcd_decoder *decoder, lcd_ps when)
{
    const lcd_checker *checker = decoder->checker;
    const lcd_pin_set pin = checker->host.recorded ? 0 : ((const serial_bus *)decoder)->status;
    const lcd_pin_set levels =
        when < checker->state.busy_until ? ~checker->active_low : checker->active_low;

    return (lcd_pins){.level = levels & pin, .driven = pin};
}

/* X becoming 0 for the first time is no edge: on an FPGA that register was 0 all along. */
static lcd_pin_set moved_lines(const serial_bus *bus, const lcd_pins *pins)
{
    const lcd_pin_set cleared = bus->pins.unknown & ~bus->ever_known & ~pins->level;

    return bus->has_stepped ? lcd_differing(&bus->pins, pins) & ~cleared : 0;
}

/* The order is that of cause and effect within one instant: a recorded status pin goes idle before
 * the word that waited for it, and goes busy after the word that made it so. */
static void follow_edges(serial_bus *bus, const lcd_pin_set was_active, lcd_pin_set moved)
{
    lcd_decoder *decoder = &bus->decoder;
    const lcd_pin_set flipped = was_active ^ bus->active;
    const lcd_pin_set edges = flipped & bus->ever_known;
    const lcd_pin_set status = decoder->checker->host.recorded ? flipped & bus->status : 0;
    const lcd_pin_set reset = bus->controls.reset;

    if (status & was_active)
        decoder->target->status_moved(decoder->target, false);
    if (flipped & reset) {
        drop_bits(bus);
        lcd_serial_end_read(&bus->read, decoder);
        lcd_follow_reset(&bus->controls, decoder, (bus->active & reset) != 0, !(edges & reset));
    }
    if ((moved | flipped) & bus->controls.watched || !bus->has_stepped)
        lcd_follow_controls(decoder, &bus->pins);
    if (flipped & bus->active & bus->select)
        begin_select(bus, (edges & bus->select) != 0);
    if (edges & bus->clock)
        follow_clock(bus, is_selected(bus, was_active));
    if (flipped & was_active & bus->select)
        end_select(bus);
    if (status & bus->active)
        decoder->target->status_moved(decoder->target, true);
}

/* Whether the chip is selected, the master is writing, and no pin that a bit depends on is X or Z.
 */
static bool is_plain(const serial_bus *bus)
{
    return !((bus->clock | bus->data | bus->select) & ~lcd_known(&bus->pins)) &&
           is_selected(bus, bus->active) && !bus->is_unaligned && !bus->status &&
           !bus->read.length && !bus->read.is_driving;
}

__attribute__((noinline)) static void take_any_step(lcd_decoder *decoder, const lcd_pins *pins)
{
    serial_bus *bus = (serial_bus *)decoder;
    const lcd_checker *checker = decoder->checker;
    const lcd_pin_set was_active = bus->active;
    const lcd_pin_set known = lcd_known(pins);
    const lcd_pin_set lost = lcd_known(&bus->pins) & ~known;
    const lcd_pin_set moved = moved_lines(bus, pins);

    follow_lines(bus, moved);
    bus->pins = *pins;
    bus->active = ((pins->level ^ checker->active_low) & known) | (was_active & ~known);
    if (lost && checker->state.transfers > 0)
        judge_levels(
            bus, lost & (bus->controls.reset | (is_selected(bus, bus->active) ? bus->clock : 0)),
            "could pass for a pulse");
    follow_edges(bus, was_active, moved);
    bus->ever_known |= known;
    bus->has_stepped = true;
    if (bus->status)
        decoder->drive = drive_at(decoder, checker->host.now);
    else if (bus->read.is_driving)
        lcd_serial_drive_read(&bus->read, decoder, pins);
    bus->plain_pins = is_plain(bus) ? bus->clock | bus->data : 0;
}

/* A stream of pixels has millions of steps in which only the clock and the data line move, and no
 * word ends. For those, this does what take_any_step would, and asks nothing else. */
static void step(lcd_decoder *decoder, const lcd_pins *pins)
{
    serial_bus *bus = (serial_bus *)decoder;
    const lcd_pin_set moved = pins->level ^ bus->pins.level;
    const bool rises = moved & bus->clock & ~bus->active;

    if (!moved || moved & ~bus->plain_pins || pins->driven != bus->pins.driven ||
        pins->unknown != bus->pins.unknown || (rises && bus->bits == decoder->word_bits - 1)) {
        take_any_step(decoder, pins);
        return;
    }
    follow_lines(bus, moved);
    bus->pins.level = pins->level;
    bus->active ^= moved;
    if (rises) {
        bus->clocks++;
        bus->any_rise = decoder->checker->host.now;
        time_rise(bus);
        shift_in(bus, false, false);
    } else if (moved & bus->clock) {
        measure(bus, SERIAL_HIGH, bus->high_since, bus->clock, bus->clock);
        bus->high_since = LCD_NO_EDGE;
        bus->fell = decoder->checker->host.now;
    }
}

static void finish(lcd_decoder *decoder)
{
    const serial_bus *bus = (const serial_bus *)decoder;
    lcd_host *host = &decoder->checker->host;

    if (!has_own_frames(bus) || bus->clocks == 0 || host->state->transfers > 0)
        return;
    lcd_drop_word(host);
    lcd_report(host, "serial.sync", "%s rose %s, but the chip saw no whole frame",
               lcd_pin_labels(host, bus->clock).text, lcd_counted(bus->clocks, "time").text);
}

static void explain_silence(const lcd_decoder *decoder, lcd_finding *finding)
{
    const serial_bus *bus = (const serial_bus *)decoder;
    const lcd_host *host = &decoder->checker->host;
    const lcd_words clock = lcd_pin_labels(host, bus->clock);
    const lcd_words select = lcd_pin_labels(host, bus->select);
    const char *level = lcd_active_level(host, bus->select);

    if (bus->clocks == 0) {
        lcd_write(finding->message, "%s never rose%s", clock.text,
                  bus->ever_known & bus->clock ? "" : ": it stayed unknown (X) or undriven (Z)");
        return;
    }
    lcd_write(finding->message, "%s rose %s but ", clock.text,
              lcd_counted(bus->clocks, "time").text);
    if (!bus->select || (has_own_frames(bus) && bus->selected_clocks)) {
        lcd_append(finding->message, "no whole word was transferred");
        return;
    }

    const lcd_port *port = lcd_port_of(decoder->checker, bus->select);
    if (bus->selected_clocks == 0) {
        lcd_append(finding->message, "never while %s was %s", select.text, level);
        lcd_write(finding->fix,
                  "this module is selected by a %s level: check %s, and invert with --pin "
                  "'%s=!PORT' if the board does",
                  level, lcd_pin_names(host, bus->select).text, port->name);
        if (port->optional)
            lcd_append(finding->fix, "; if the module has no such pin, pass --pin %s=none",
                       port->name);
    } else if (bus->is_unaligned) {
        lcd_append(finding->message, "%s never %s to show where a byte starts", select.text,
                   lcd_idle_edge(host, bus->select));
        lcd_write(finding->fix, "if the recording starts between two bytes, pass --pin %s=%d",
                  port->name, !port->active_low);
    } else {
        lcd_append(finding->message, "never %d times while %s stayed %s", decoder->word_bits,
                   select.text, level);
        lcd_write(finding->fix, "keep %s %s for all %d clocks of a byte",
                  lcd_pin_names(host, bus->select).text, level, decoder->word_bits);
    }
}

const lcd_decoder_type lcd_serial_decoder = {
    .kind = LCD_SERIAL,
    .state_size = sizeof(serial_bus),
    .intervals = intervals,
    .power_on = power_on,
    .step = step,
    .finish = finish,
    .drive_at = drive_at,
    .explain_silence = explain_silence,
};
