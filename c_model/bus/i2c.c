/* The I2C decoder. A byte takes nine clocks: eight bits from the sender, and an acknowledge from
 * the receiver. */
#include "bus/i2c.h"

#include "bus/controls.h"
#include "bus/spike_filter.h"
#include "core/checker.h"

#define OPEN_DRAIN_FIX "make %s open-drain: drive it to 0 or Z, never to 1"

enum { BYTE_BITS = 8, ACK_CLOCK = 9 };

/* No master's clock has a pulse this short, even at 400 kHz. */
static const lcd_ps SHORTER_THAN_ANY_CLOCK = 500 * LCD_NS;

/* SCL's least low time at 400 kHz. */
static const lcd_ps USUAL_LOW = 1300 * LCD_NS;

static const lcd_interval intervals[LCD_MAX_INTERVALS] = {
    [I2C_CYCLE] = {LCD_STROBE_STARTS, LCD_STROBE_STARTS, .shape = SHAPE_CYCLE},
    [I2C_HIGH] = {LCD_STROBE_STARTS, LCD_STROBE_ENDS, .shape = SHAPE_PULSE},
    [I2C_LOW] = {LCD_STROBE_ENDS, LCD_STROBE_STARTS, .shape = SHAPE_REST},
    [I2C_DATA_SETUP] = {LCD_DATA_MOVES, LCD_STROBE_STARTS, .shape = SHAPE_SETUP},
    [I2C_DATA_HOLD] = {LCD_STROBE_ENDS, LCD_DATA_MOVES, .shape = SHAPE_HOLD},
    [I2C_START_HOLD] = {LCD_I2C_START, LCD_STROBE_ENDS, .shape = SHAPE_SETUP},
    [I2C_START_SETUP] = {LCD_STROBE_STARTS, LCD_I2C_START, .shape = SHAPE_HOLD},
    [I2C_STOP_SETUP] = {LCD_STROBE_STARTS, LCD_I2C_STOP, .shape = SHAPE_HOLD},
    [I2C_FREE] = {LCD_I2C_STOP, LCD_I2C_START, .shape = SHAPE_REST},
    [I2C_RESET] = {LCD_RESET_STARTS, LCD_RESET_ENDS, .shape = SHAPE_PULSE},
};

/* IGNORING lasts from another device's address, or the end of a read, to the next START or STOP. */
typedef enum { IDLE, IGNORING, ADDRESSING, WRITING, READING } i2c_phase;

typedef struct {
    lcd_decoder decoder;
    lcd_pin_set scl, sda;
    lcd_controls controls;
    lcd_pins control_pins;
    bool is_in_reset;

    bool has_stepped;
    lcd_spike_filter filter;
    lcd_pin_set pulled; /* SDA, while the target pulls it low */
    lcd_pin_set lines;  /* the levels of SCL and SDA, with that pull */
    i2c_phase phase;
    bool is_selected; /* the target has answered since the last START */
    int clocks;       /* rises in this byte */
    lcd_ps byte_start;
    uint8_t shifted, reply;
    uint8_t unknown; /* the bits of `shifted` that were X */
    lcd_change rose, fell, moved, started, stopped;
    lcd_change last_start; /* `started` is cleared by the next fall of SCL, and this is not */
    lcd_ps shortest_low;   /* of SCL between two clocks; LCD_NEVER until there has been one */
    lcd_ps idle_fall;      /* the last fall of SCL on an idle bus */
    bool hold_is_open;     /* the next move of SDA ends a data hold time */
    bool was_fought;       /* the master has driven SDA high against the target */

    uint64_t starts, bytes_written, clock_spikes;
    bool has_unanswered;
    uint8_t unanswered; /* the first address that nobody answered */
    uint8_t
        read_address; /* the last address byte that was answered, if it asked for a read; or 0 */
} i2c_bus;

static void power_on(lcd_decoder *decoder)
{
    i2c_bus *bus = (i2c_bus *)decoder;

    bus->scl = lcd_decoder_pins(decoder, LCD_ROLE_CLOCK);
    bus->sda = lcd_decoder_pins(decoder, LCD_ROLE_DATA);
    bus->filter = (lcd_spike_filter){.lines = {bus->scl, bus->sda}};
    lcd_controls_power_on(&bus->controls, decoder, &decoder->checks[I2C_RESET]);
    bus->rose = bus->fell = bus->moved = bus->started = bus->stopped = LCD_NO_CHANGE;
    bus->last_start = LCD_NO_CHANGE;
    bus->shortest_low = LCD_NEVER;
    bus->idle_fall = LCD_NO_EDGE;
}

/* Traffic for another device is not judged, once its address is known. */
static bool is_listening(const i2c_bus *bus)
{
    return bus->phase >= ADDRESSING;
}

static lcd_change change_now(const i2c_bus *bus, lcd_pin_set pin)
{
    return (lcd_change){bus->decoder.checker->host.now, pin};
}

static inline void measure_between(i2c_bus *bus, int interval, lcd_change from, lcd_change to)
{
    lcd_checker *checker = bus->decoder.checker;

    if (!is_listening(bus))
        return;

    const lcd_during during = lcd_leave_transfer(&checker->findings);
    lcd_measure(checker, &bus->decoder.checks[interval], from, to);
    checker->findings.during = during;
}

static inline void measure(i2c_bus *bus, int interval, lcd_change from, lcd_pin_set pin)
{
    measure_between(bus, interval, from, change_now(bus, pin));
}

static bool master_sends(const i2c_bus *bus, int clock)
{
    return (bus->phase == READING) == (clock == ACK_CLOCK);
}

static void select_target(i2c_bus *bus, bool is_selected)
{
    lcd_target *target = bus->decoder.target;

    if (is_selected != bus->is_selected && target->select)
        target->select(target, is_selected);
    bus->is_selected = is_selected;
}

static bool is_answered(const i2c_bus *bus)
{
    lcd_target *target = bus->decoder.target;

    return target->answers(target, bus->shifted >> 1, bus->shifted & 1);
}

static void take_address(i2c_bus *bus)
{
    if (is_answered(bus)) {
        select_target(bus, true);
        bus->read_address = bus->shifted & 1 ? bus->shifted : 0;
        return;
    }
    bus->phase = IGNORING;
    if (!bus->has_unanswered)
        bus->unanswered = bus->shifted >> 1;
    bus->has_unanswered = true;
}

/* Where the target pulls SDA low, a simulated master may not drive it high, and a recording should
 * show it low. */
static void judge_targets_bit(i2c_bus *bus, const lcd_pins *pins)
{
    lcd_host *host = &bus->decoder.checker->host;
    const char *name = bus->decoder.target->name;

    if (!(pins->level & bus->pulled))
        return;
    if (!host->recorded) {
        lcd_finding *first = lcd_begin_finding(host, "bus.contention", host->now);

        bus->was_fought = true;
        if (!first)
            return;
        lcd_write(first->message, "%s was driven high while the %s pulled it low",
                  lcd_pin_labels(host, bus->sda).text, name);
        lcd_write(first->fix, OPEN_DRAIN_FIX, lcd_pin_names(host, bus->sda).text);
        lcd_announce(host, first);
    } else if (bus->phase == ADDRESSING) {
        lcd_report(host, "i2c.no_ack",
                   "nobody acknowledged the address 0x%02X; the screen shows what a %s there would",
                   (unsigned)bus->shifted >> 1, name);
    }
}

static void pass_byte(i2c_bus *bus)
{
    lcd_decoder *decoder = &bus->decoder;
    const lcd_word word = {.start = bus->byte_start,
                           .end = decoder->checker->host.now,
                           .value = bus->shifted & ~(uint32_t)bus->unknown,
                           .unknown = bus->unknown,
                           .bits = BYTE_BITS,
                           .is_read = bus->phase == READING};

    if (word.unknown && word.unknown & ~decoder->target->ignored_bits(decoder->target, 0, &word))
        lcd_report_unknown_levels(decoder, &(lcd_pins){.unknown = bus->sda}, bus->sda,
                                  "was latched");
    if (decoder->checker->state.transfers == 0)
        lcd_judge_reset(&bus->controls, decoder);
    bus->bytes_written += !word.is_read;
    decoder->target->take_words(decoder->target, LCD_ONLY_CHIP, &word);
}

/* The ninth clock rises. */
static void acknowledge(i2c_bus *bus)
{
    const lcd_target *target = bus->decoder.target;

    if (bus->phase != ADDRESSING)
        pass_byte(bus);
    if (bus->phase == READING && bus->lines & bus->sda)
        bus->phase = IGNORING;
    if (bus->phase == READING || (bus->phase == ADDRESSING && bus->shifted & 1)) {
        const lcd_reply reply = target->reply(target, 0, false, bus->decoder.checker->host.now);

        bus->reply = (uint8_t)(reply.value | ~reply.driven);
    }
}

static void clock_rises(i2c_bus *bus, const lcd_pins *pins)
{
    measure(bus, I2C_CYCLE, bus->rose, bus->scl);
    measure(bus, I2C_LOW, bus->fell, bus->scl);
    bus->rose = change_now(bus, bus->scl);
    bus->hold_is_open = false;
    if (!is_listening(bus))
        return;
    if (bus->clocks++ == 0)
        bus->byte_start = bus->rose.at;
    else
        bus->shortest_low = lcd_sooner(bus->shortest_low, bus->rose.at - bus->fell.at);
    if (master_sends(bus, bus->clocks)) {
        measure(bus, I2C_DATA_SETUP, bus->moved, bus->scl);
        /* Whether a bit of a write matters is known only once the byte is whole. */
        if (pins->unknown & bus->sda && bus->phase != WRITING)
            lcd_report_unknown_levels(&bus->decoder, pins, bus->sda, "was latched");
    } else {
        judge_targets_bit(bus, pins);
    }
    if (bus->clocks == ACK_CLOCK) {
        acknowledge(bus);
        return;
    }
    bus->shifted = (uint8_t)(bus->shifted << 1 | ((bus->lines & bus->sda) != 0));
    bus->unknown =
        (uint8_t)(bus->unknown << 1 | (bus->phase == WRITING && pins->unknown & bus->sda));
}

/* What the target pulls low from the next fall of SCL: an acknowledge, or a 0 of its reply. */
static lcd_pin_set next_pull(const i2c_bus *bus)
{
    const bool is_read = bus->phase == READING ||
                         (bus->phase == ADDRESSING && bus->clocks == ACK_CLOCK && bus->shifted & 1);

    if (bus->clocks == BYTE_BITS)
        return bus->phase == WRITING || (bus->phase == ADDRESSING && is_answered(bus)) ? bus->sda
                                                                                       : 0;
    return is_read && !(bus->reply << bus->clocks % ACK_CLOCK & 0x80) ? bus->sda : 0;
}

static void clock_falls(i2c_bus *bus)
{
    measure(bus, I2C_HIGH, bus->rose, bus->scl);
    measure(bus, I2C_START_HOLD, bus->started, bus->scl);
    bus->started = LCD_NO_CHANGE;
    bus->fell = change_now(bus, bus->scl);
    /* A move of SDA next to one of the target's bits may be the target's own. */
    bus->hold_is_open = master_sends(bus, bus->clocks) && master_sends(bus, bus->clocks + 1);
    bus->pulled = next_pull(bus);
    if (bus->phase == ADDRESSING && bus->clocks == BYTE_BITS)
        take_address(bus);
    if (bus->clocks == ACK_CLOCK) {
        bus->clocks = 0;
        if (bus->phase == ADDRESSING)
            bus->phase = bus->shifted & 1 ? READING : WRITING;
    }
}

static void start_or_stop(i2c_bus *bus)
{
    const bool was_idle = bus->phase == IDLE;

    bus->pulled = 0;
    select_target(bus, false);
    if (bus->lines & bus->sda) {
        measure(bus, I2C_STOP_SETUP, bus->rose, bus->sda);
        if (!was_idle)
            bus->stopped = change_now(bus, bus->sda);
        bus->phase = IDLE;
        return;
    }
    bus->phase = ADDRESSING;
    measure(bus, was_idle ? I2C_FREE : I2C_START_SETUP, was_idle ? bus->stopped : bus->rose,
            bus->sda);
    bus->started = bus->last_start = change_now(bus, bus->sda);
    bus->rose = bus->fell = bus->moved = LCD_NO_CHANGE;
    bus->clocks = 0;
    bus->starts++;
}

static void data_moves(i2c_bus *bus)
{
    if (bus->hold_is_open)
        measure(bus, I2C_DATA_HOLD, bus->fell, bus->sda);
    bus->hold_is_open = false;
    bus->moved = change_now(bus, bus->sda);
}

/* A line that nobody drives is high, and one that is X stays as it was. */
static lcd_pin_set line_levels(const i2c_bus *bus, const lcd_pins *pins)
{
    const lcd_pin_set levels = pins->level | ~pins->driven | (pins->unknown & bus->lines);
    const lcd_pin_set pulled = bus->decoder.checker->host.recorded ? 0 : bus->pulled;

    return levels & ~pulled & (bus->scl | bus->sda);
}

/* A reset that is X or Z stays as it was. */
static void follow_controls(i2c_bus *bus, const lcd_pins *pins)
{
    const lcd_pin_set reset = bus->controls.reset & lcd_known(pins);
    const bool is_held = ((pins->level ^ bus->decoder.checker->active_low) & reset) != 0;

    if (reset && is_held != bus->is_in_reset) {
        bus->is_in_reset = is_held;
        lcd_follow_reset(&bus->controls, &bus->decoder, is_held, !bus->has_stepped);
    }
    if (!bus->has_stepped || lcd_differing(pins, &bus->control_pins) & bus->controls.watched)
        lcd_follow_controls(&bus->decoder, pins);
    bus->control_pins = *pins;
}

/* ---- A START in a coarse capture ----
 *
 * SDA and SCL may fall within one sample. And the fall of SDA may couple into SCL, which then reads
 * low for the one sample before it, with it, or after it:
 *
 *     SDA  ^^^^^|_____________
 *     SCL  ^^^^^|_|^|____|^^^^   the first rise is no clock */

/* Whether `length` is at most one sample, with a margin for a sample period that was rounded. */
static bool is_one_sample(const i2c_bus *bus, lcd_ps length)
{
    return length <= bus->decoder.checker->host.sample_period * 3 / 2;
}

/* Whether SCL has just ended such a dip: it is high again after one sample, with SDA low, and one
 * sample is too short to be a real low time of this clock. */
static bool ends_dip(const i2c_bus *bus, lcd_ps fell)
{
    const lcd_host *host = &bus->decoder.checker->host;

    return bus->lines == bus->scl && is_one_sample(bus, host->now - fell) &&
           (bus->shortest_low == LCD_NEVER ? 2 * host->sample_period <= USUAL_LOW
                                           : !is_one_sample(bus, bus->shortest_low));
}

/* Returns whether the change was part of a START, and has been followed. */
static bool follow_sampled_start(i2c_bus *bus, lcd_pin_set changed)
{
    const lcd_pin_set both = bus->scl | bus->sda, before = bus->lines ^ changed;

    if (bus->phase == IDLE && before == both && changed == both) {
        start_or_stop(bus);
        /* Its hold time is judged once it is known whether this fall is a dip. */
        bus->started = LCD_NO_CHANGE;
        clock_falls(bus);
        return true;
    }
    if (bus->phase == IDLE && before == both)
        bus->idle_fall = bus->decoder.checker->host.now;
    if (bus->phase == IDLE && ends_dip(bus, bus->idle_fall)) {
        start_or_stop(bus);
        return true;
    }
    if (bus->phase != ADDRESSING || bus->clocks > 0 || !(bus->lines & bus->scl))
        return false;
    if (is_one_sample(bus, bus->fell.at - bus->last_start.at) && ends_dip(bus, bus->fell.at)) {
        bus->started = bus->last_start;
        bus->fell = LCD_NO_CHANGE;
        return true;
    }
    if (bus->fell.at == bus->last_start.at)
        measure_between(bus, I2C_START_HOLD, bus->last_start, bus->fell);
    return false;
}

/* ---- A step ---- */

static void follow_lines(i2c_bus *bus, const lcd_pins *pins)
{
    const lcd_pin_set changed = line_levels(bus, pins) ^ bus->lines;

    bus->lines ^= changed;
    if (!bus->has_stepped || bus->controls.reset | bus->controls.watched)
        follow_controls(bus, pins);
    if (!bus->has_stepped) {
        bus->has_stepped = true;
        return;
    }
    if (changed == bus->sda && bus->lines & bus->scl) {
        start_or_stop(bus);
        return;
    }
    if (changed & bus->scl && bus->decoder.checker->host.sample_period &&
        follow_sampled_start(bus, changed))
        return;
    if (pins->unknown & bus->scl && is_listening(bus))
        lcd_report_unknown_levels(&bus->decoder, pins, bus->scl, "could pass for a pulse");
    if (changed & bus->scl & ~bus->lines)
        clock_falls(bus);
    if (changed & bus->sda)
        data_moves(bus);
    if (changed & bus->scl & bus->lines)
        clock_rises(bus, pins);
    bus->lines = line_levels(bus, pins);
}

/* ---- Spikes ---- */

/* The shortest pulse that is not filtered out as a spike. A capture knows a pulse's width only to
 * one sample. A pulse that may have been short enough is then taken for a spike, provided that it
 * is certainly much shorter than the clock's own pulses. */
static lcd_ps shortest_pulse(const i2c_bus *bus)
{
    const lcd_ps width = bus->decoder.target->spike_width;
    const lcd_ps doubt = bus->decoder.checker->host.sample_period;
    const lcd_ps clock_pulse = lcd_sooner(bus->decoder.checks[I2C_HIGH].timing.worst,
                                          bus->decoder.checks[I2C_LOW].timing.worst);
    const lcd_ps far_shorter = lcd_later(SHORTER_THAN_ANY_CLOCK, clock_pulse / 2);

    return lcd_later(width, lcd_sooner(width + doubt, far_shorter - doubt + 1));
}

/* Follows the moves that came no later than `until`, each as of its own time. */
static void follow_held_moves(i2c_bus *bus, lcd_ps until)
{
    lcd_host *host = &bus->decoder.checker->host;
    const lcd_ps now = host->now;

    while ((host->now = lcd_filter_pass(&bus->filter, until)) != LCD_NEVER)
        follow_lines(bus, &bus->filter.passed);
    host->now = now;
}

static void judge_spike(i2c_bus *bus, lcd_spike spike)
{
    lcd_checker *checker = bus->decoder.checker;
    const lcd_ps width = bus->decoder.target->spike_width;
    /* A pulse of SDA means nothing while SCL is low. */
    const bool could_matter = is_listening(bus) && (spike.pins | bus->lines) & bus->scl;

    bus->clock_spikes += (spike.pins & bus->scl) != 0;
    if (!could_matter || lcd_judge(&checker->host, spike.width - width) == LCD_VIOLATED)
        return;

    const lcd_during during = lcd_leave_transfer(&checker->findings);
    lcd_report_inconclusive(&checker->host, checker->host.now, "a pulse that was taken for a spike",
                            spike.width, width);
    checker->findings.during = during;
}

static void filter_lines(i2c_bus *bus, const lcd_pins *pins)
{
    lcd_decoder *decoder = &bus->decoder;
    const lcd_ps now = decoder->checker->host.now, delay = shortest_pulse(bus);

    follow_held_moves(bus, now - delay);

    const lcd_spike spike = lcd_filter_take(&bus->filter, pins, now);
    if (spike.pins)
        judge_spike(bus, spike);

    /* The target answers a fall of SCL at once, and takes that back if the fall was a spike. */
    const lcd_pin_set clock_edge = (line_levels(bus, pins) ^ bus->lines) & bus->scl;
    decoder->drive.driven = clock_edge & bus->lines ? next_pull(bus) : bus->pulled;
    /* The rise that ends a byte can change the module, so ask for a step when the filter lets it
     * through. Any other edge can wait in the filter until the next step comes anyway. */
    decoder->next_change = clock_edge & ~bus->lines && bus->clocks == BYTE_BITS
                               ? bus->filter.moved_at[0] + delay
                               : LCD_NEVER;
}

static void step(lcd_decoder *decoder, const lcd_pins *pins)
{
    i2c_bus *bus = (i2c_bus *)decoder;

    if (decoder->target->spike_width && bus->has_stepped) {
        filter_lines(bus, pins);
        return;
    }
    bus->filter.passed = bus->filter.latest = *pins;
    follow_lines(bus, pins);
    decoder->drive.driven = bus->pulled;
}

static void finish(lcd_decoder *decoder)
{
    follow_held_moves((i2c_bus *)decoder, decoder->checker->host.now);
}

static lcd_pins drive_at(const lcd_decoder *decoder, lcd_ps when)
{
    (void)when;
    return decoder->drive;
}

/* Asking a target whether it answers can fix its address for good, so call this only at the end of
 * a run. */
static void suggest_address(lcd_target *target, lcd_finding *finding)
{
    for (unsigned address = 1; address <= INT8_MAX; address++)
        if (target->answers(target, (int)address, false)) {
            lcd_write(
                finding->fix,
                "send the seven-bit address and then R/W, so a %s at 0x%02X gets the byte 0x%02X",
                target->name, address, address << 1);
            return;
        }
}

static void explain_silence(const lcd_decoder *decoder, lcd_finding *finding)
{
    const i2c_bus *bus = (const i2c_bus *)decoder;
    const lcd_host *host = &decoder->checker->host;
    const lcd_target *target = decoder->target;

    if (bus->was_fought) {
        lcd_write(finding->message,
                  "%s was driven high against the %s's acknowledge, and no byte reached the module",
                  lcd_pin_labels(host, bus->sda).text, target->name);
        lcd_write(finding->fix, OPEN_DRAIN_FIX, lcd_pin_names(host, bus->sda).text);
        return;
    }
    if (bus->bytes_written == 0 && bus->clock_spikes >= ACK_CLOCK) {
        lcd_write(finding->message, "%s had %s under %s, which the %s ignores as spikes",
                  lcd_pin_labels(host, bus->scl).text, lcd_counted(bus->clock_spikes, "pulse").text,
                  lcd_duration(target->spike_width).text, target->name);
        lcd_write(finding->fix, "slow %s: keep it high for %s, and low for as long",
                  lcd_pin_names(host, bus->scl).text,
                  lcd_wait_words(host, decoder->checks[I2C_CYCLE].timing.limit / 2).text);
        return;
    }
    if (bus->bytes_written == 0 && bus->read_address) {
        lcd_write(finding->message,
                  "the address byte 0x%02X has the read bit set, so nothing was written to the %s",
                  bus->read_address, target->name);
        lcd_write(finding->fix, "send 0x%02X: the address 0x%02X, and then a 0 for a write",
                  bus->read_address & ~1U, (unsigned)bus->read_address >> 1);
        return;
    }
    if (bus->bytes_written > 0)
        lcd_write(finding->message, "the %s took %s, but no command or data", target->name,
                  lcd_counted(bus->bytes_written, "byte").text);
    else if (bus->has_unanswered)
        lcd_write(finding->message, "nobody answered the I2C address 0x%02X",
                  (unsigned)bus->unanswered);
    else if (bus->starts > 0)
        lcd_write(finding->message, "%s came, but no byte followed an address",
                  lcd_counted(bus->starts, "I2C START").text);
    else
        lcd_write(finding->message, "no I2C START came: %s never fell while %s was high",
                  lcd_pin_labels(host, bus->sda).text, lcd_pin_labels(host, bus->scl).text);
    if (target->explain_silence)
        target->explain_silence(target, finding);
    else if (bus->bytes_written == 0 && bus->has_unanswered)
        suggest_address(decoder->target, finding);
}

const lcd_decoder_type lcd_i2c_decoder = {
    .kind = LCD_I2C,
    .state_size = sizeof(i2c_bus),
    .intervals = intervals,
    .power_on = power_on,
    .step = step,
    .finish = finish,
    .drive_at = drive_at,
    .explain_silence = explain_silence,
};
