/* The HD44780 (KS0066, ST7066U) as the bus sees it: power-on, status, and halves of bytes. */
#include "chip/hd44780_state.h"

#include <string.h>

enum { TYPICAL_HZ = 270000, WAKE_UP_NIBBLE = 0x3, WAKE_UP_COUNT = 3, ADDRESS_BITS = 0x7F };

#define INTERNAL_RESET (10 * LCD_MS)

static lcd_operation operation(const char *name, lcd_busy_time time, int64_t osc_hz)
{
    if (osc_hz) {
        time.typical = time.typical * TYPICAL_HZ / osc_hz;
        time.slow = lcd_later(time.slow, time.typical);
    }
    return (lcd_operation){name, time};
}

/* As an earlier design would leave it: on, in two lines, and here blank. */
static void start_warm(hd44780 *self, lcd_start start)
{
    self->view.is_on = self->view.has_two_lines = true;
    self->has_started = self->has_function_set = true;
    self->cgram_defined = UINT64_MAX;
    if (start != LCD_START_WARM)
        self->chip.data_pins = LCD_HIGH_NIBBLE;
    /* A first half of 0 is the worst: the next 3 makes "return home" of it, which is slow. */
    self->has_first_half = start == LCD_START_WARM_MID_BYTE;
    self->first_half = lcd_transfer_of(&(lcd_strobe){0});
}

static void power_on(lcd_chip *chip)
{
    hd44780 *self = (hd44780 *)chip;
    lcd_checker *checker = chip->checker;
    const lcd_config *config = &checker->config;
    const lcd_hd44780_variant *variant = checker->model->variant;
    lcd_operation *operations = checker->operations;

    operations[BUSY_POWER_ON] =
        operation("power-on", (lcd_busy_time){INTERNAL_RESET, INTERNAL_RESET}, 0);
    operations[BUSY_CLEAR] =
        operation("clear display or return home", variant->clear, config->osc_hz);
    operations[BUSY_INSTRUCTION] =
        operation("an ordinary instruction", variant->instruction, config->osc_hz);
    operations[BUSY_DATA] = operation("each data byte", variant->data, config->osc_hz);

    self->variant = variant;
    self->counts_up = true;
    chip->data_pins = LCD_DB_MASK;
    memset(self->ddram, ' ', sizeof self->ddram);
    if (config->start != LCD_START_COLD) {
        start_warm(self, config->start);
        return;
    }
    lcd_busy_start(chip, BUSY_POWER_ON, "power-on", -config->powered_for);
    checker->state.unsettled_until = lcd_later(variant->power_on_wait - config->powered_for, 0);
}

static void forget(lcd_chip *chip)
{
    hd44780 *self = (hd44780 *)chip;

    self->unknown =
        (hd44780_unknown){.cgram = UINT64_MAX, .address = true, .lines = true, .shift = true};
    memset(self->unknown.ddram, true, sizeof self->unknown.ddram);
    self->data_is_fresh = self->has_switched = true;
    /* Only the chips that take the first strobe are inside a byte, and half of it says nothing. */
    chip->checker->is_inside_byte = self->has_first_half;
    self->has_first_half = false;
}

static lcd_reply status(const hd44780 *self, lcd_ps when)
{
    const lcd_chip *chip = &self->chip;
    lcd_reply answer = {.value = self->address, .changes_at = LCD_NEVER};

    if (when < self->old_address_until) {
        answer.value = self->old_address;
        answer.changes_at = self->old_address_until;
    }
    if (when < chip->busy.until) {
        answer.value |= LCD_BUSY_FLAG;
        answer.changes_at = chip->busy.until;
    }
    answer.live = lcd_busy_doubt(chip, when);
    if (when < self->address_unsure_until || self->unknown.address)
        answer.live |= ADDRESS_BITS;
    answer.unsure = answer.live;
    return answer;
}

static lcd_reply data(const hd44780 *self)
{
    const bool is_defined = (!self->in_cgram || self->cgram_defined >> self->address & 1) &&
                            !hd44780_addresses_unknown_ram(self);

    return (lcd_reply){.value = self->data_register,
                       .unsure = self->data_is_fresh && is_defined ? 0 : LCD_DB_MASK,
                       .changes_at = LCD_NEVER};
}

static lcd_reply reply(const lcd_chip *chip, bool rs, lcd_ps when)
{
    const hd44780 *self = (const hd44780 *)chip;
    lcd_reply answer = rs ? data(self) : status(self, when);

    answer.driven = chip->data_pins;
    if (self->has_first_half) {
        answer.value = (uint8_t)(answer.value << 4);
        answer.live = (uint8_t)(answer.live << 4);
        answer.unsure = (uint8_t)(answer.unsure << 4);
    }
    return answer;
}

/* ---- Start-up ---- */

static void judge_power_on(hd44780 *self, lcd_ps when)
{
    lcd_checker *checker = self->chip.checker;
    const lcd_ps waited = when + checker->config.powered_for;
    const lcd_ps wait = self->variant->power_on_wait;
    const lcd_verdict verdict = lcd_judge(checker, waited - wait);

    self->has_started = true;
    lcd_busy_end(&self->chip);
    if (verdict == LCD_INCONCLUSIVE)
        lcd_report_inconclusive(checker, when, "the wait after power-on", waited, wait);

    lcd_finding *first =
        verdict == LCD_VIOLATED ? lcd_breach_once(checker, RULE_POWER_ON, when) : NULL;
    if (!first)
        return;
    lcd_write(first->message, "the first write came %s after power-on; the module needs %s",
              lcd_duration(waited).text, lcd_duration(wait).text);
    lcd_write(
        first->fix,
        "wait %s before the first write, or give --powered-for if the module is on before time 0",
        lcd_wait(checker, wait - checker->config.powered_for).text);
    lcd_announce(checker, first);
}

static bool is_wake_up(const lcd_transfer *half)
{
    return half->access == LCD_WRITE_COMMAND && half->byte >> 4 == WAKE_UP_NIBBLE;
}

static void count_wake_up(hd44780 *self, const lcd_transfer *half)
{
    static const lcd_ps gaps[WAKE_UP_COUNT] = {0, 4100 * LCD_US, 100 * LCD_US};

    if (self->wake_ups == WAKE_UP_COUNT || !is_wake_up(half))
        return;

    const lcd_ps gap = half->end - self->last_wake_up;
    const lcd_verdict verdict =
        self->wake_ups ? lcd_judge(self->chip.checker, gap - gaps[self->wake_ups]) : LCD_MET;
    if (verdict == LCD_VIOLATED)
        return;
    if (verdict == LCD_INCONCLUSIVE) {
        self->doubtful_gap = gap;
        self->doubtful_limit = gaps[self->wake_ups];
    }
    self->wake_ups++;
    self->last_wake_up = half->end;
}

static void judge_first_switch(hd44780 *self)
{
    static const char *const faults[WAKE_UP_COUNT] = {
        "no strobe of nibble 3 before it",
        "no second strobe of nibble 3, 4.1 ms after the first",
        "no third strobe of nibble 3, 100 us after the second",
    };
    lcd_checker *checker = self->chip.checker;

    if (self->wake_ups < WAKE_UP_COUNT)
        lcd_report(
            checker, RULE_INIT_SEQUENCE, checker->now,
            "the switch to 4 bits came with %s, so it is sure to work only from a clean power-on",
            faults[self->wake_ups]);
    else if (self->doubtful_limit)
        lcd_report_inconclusive(checker, checker->now, "a wait in the start-up", self->doubtful_gap,
                                self->doubtful_limit);
}

/* ---- Strobes ---- */

static bool is_write(const lcd_transfer *transfer)
{
    return transfer->access == LCD_WRITE_COMMAND || transfer->access == LCD_WRITE_DATA;
}

/* Judges a whole byte, or the first half of one. */
static void admit(hd44780 *self, lcd_transfer *transfer)
{
    if (transfer->access == LCD_READ_STATUS) {
        lcd_take_status(&self->chip, transfer);
        self->has_started |= !(transfer->byte & LCD_BUSY_FLAG);
        return;
    }
    if (!self->has_started && is_write(transfer))
        judge_power_on(self, transfer->end);
    transfer->lost = !lcd_busy_admits(&self->chip, transfer);
}

static void report_phase(lcd_checker *checker, lcd_access first, lcd_access second)
{
    static const char *const names[] = {
        [LCD_WRITE_COMMAND] = "an instruction",
        [LCD_WRITE_DATA] = "a data write",
        [LCD_READ_STATUS] = "a status read",
        [LCD_READ_DATA] = "a data read",
    };

    lcd_report(checker, RULE_NIBBLE_PHASE, checker->now,
               "in 4-bit mode, a byte began as %s and ended as %s, so a strobe is missing or extra",
               names[first], names[second]);
}

/* Makes the whole byte of its second half, whose RS and R/W decide. */
static void join_halves(hd44780 *self, lcd_transfer *transfer)
{
    const lcd_transfer *first = &self->first_half;
    const uint8_t high = is_write(first) == is_write(transfer) ? first->byte & LCD_HIGH_NIBBLE : 0;

    if (first->access != transfer->access && !is_wake_up(transfer))
        report_phase(self->chip.checker, first->access, transfer->access);
    if (transfer->access == LCD_READ_STATUS)
        transfer->meaning = first->meaning;
    else if (first->access == LCD_READ_STATUS)
        admit(self, transfer);
    else
        transfer->lost = first->lost;
    transfer->start = first->start;
    transfer->byte = (uint8_t)(high | transfer->byte >> 4);
    self->has_first_half = false;
}

/* Returns whether the strobe makes a transfer. */
static bool take_half(hd44780 *self, lcd_transfer *transfer)
{
    if (self->has_first_half) {
        join_halves(self, transfer);
        return true;
    }
    /* Until the switch is done, a lost strobe is a whole byte and leaves the phase alone. */
    if (self->is_switching && is_write(transfer) && lcd_busy_refuses(&self->chip, transfer->end)) {
        if (self->spare_strobes > 0)
            self->spare_strobes--;
        else
            admit(self, transfer);
        transfer->lost = true;
        return true;
    }
    admit(self, transfer);
    self->first_half = *transfer;
    self->has_first_half = true;
    return false;
}

static void complete(hd44780 *self, const lcd_strobe *strobe, lcd_transfer *transfer)
{
    lcd_checker *checker = self->chip.checker;
    const bool was_four_bit = hd44780_is_four_bit(self);
    const bool is_partial = !was_four_bit && strobe->floating & LCD_LOW_NIBBLE;

    if (is_partial && strobe->rs)
        lcd_report(checker, RULE_BUS_WIDTH, strobe->end,
                   "data was transferred with the chip in 8-bit mode, but DB3..DB0 are not driven");
    lcd_hd44780_execute(self, transfer);
    if (transfer->lost)
        return;
    if (transfer->access == LCD_WRITE_COMMAND && (transfer->byte & 0xE0) == 0x20 && !is_partial)
        self->has_function_set = true;
    self->is_switching = !was_four_bit && hd44780_is_four_bit(self);
    if (!self->is_switching)
        return;
    self->spare_strobes = self->variant->spare_strobes;
    if (!self->has_switched && self->variant->needs_hitachi_start)
        judge_first_switch(self);
    self->has_switched = true;
}

static bool take_strobe(lcd_chip *chip, const lcd_strobe *strobe, lcd_transfer *transfer)
{
    hd44780 *self = (hd44780 *)chip;

    *transfer = lcd_transfer_of(strobe);
    if (!strobe->is_read)
        transfer->byte |= strobe->floating & LCD_LOW_NIBBLE;
    self->in_stray_strobe = strobe->is_stray;
    count_wake_up(self, transfer);
    if (!hd44780_is_four_bit(self))
        admit(self, transfer);
    else if (!take_half(self, transfer))
        return false;
    if (transfer->access != LCD_READ_STATUS)
        complete(self, strobe, transfer);
    chip->checker->state.address = self->address;
    return true;
}

const lcd_chip_type lcd_hd44780 = {
    .busy_bit = "DB7",
    .state_size = sizeof(hd44780),
    .memory_size = DDRAM_SIZE + CGRAM_SIZE,
    .typical_hz = TYPICAL_HZ,
    .pulled_up = LCD_LOW_NIBBLE,
    .instructions = lcd_hd44780_instructions,
    .counter = "DDRAM address",
    .glyph_counter = "CGRAM address",
    .power_on = power_on,
    .forget = forget,
    .reply = reply,
    .strobe = take_strobe,
    .shows_anything = lcd_hd44780_shows_anything,
    .dot_at = lcd_hd44780_dot_at,
    .text_row = lcd_hd44780_text_row,
    .ram_byte = lcd_hd44780_ram_byte,
    .finish = lcd_hd44780_finish,
    .explain_blank = lcd_hd44780_explain_blank,
};
