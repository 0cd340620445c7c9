/* The HD44780 (KS0066, ST7066U) as the bus sees it: power-on, status, and halves of bytes. */
#include "chip/hd44780/hd44780.h"

#include <string.h>

enum { TYPICAL_HZ = 270000, ADDRESS_BITS = 0x7F };

/* The user's oscillator sets the typical wait. The slow corner stays the datasheet's, unless that
 * oscillator is slower still. */
static void scale_wait(lcd_wait *wait, int index, int64_t osc_hz)
{
    if (index == WAIT_INTERNAL_RESET || index == WAIT_POWER_ON)
        return;
    wait->typical = wait->typical * TYPICAL_HZ / osc_hz;
    wait->slow = lcd_later(wait->slow, wait->typical);
}

/* How long a design that does not poll must wait. A description may make the internal reset outlast
 * the power-on wait. One that only shortens the power-on wait is taken at its word. */
static lcd_ps power_on_wait(const lcd_host *host)
{
    const lcd_ps reset = host->waits[WAIT_INTERNAL_RESET].slow;

    const lcd_ps wait = host->waits[WAIT_POWER_ON].slow;

    return reset > USUAL_INTERNAL_RESET ? lcd_later(wait, reset) : wait;
}

/* As an earlier design would leave it: on, in two lines, and here blank. */
static void start_warm(hd44780 *self, int start)
{
    self->view.is_on = self->view.has_two_lines = true;
    self->has_started = self->has_function_set = true;
    self->cgram_defined = UINT64_MAX;
    if (start != LCD_START_WARM)
        self->chip.data_lines = HIGH_NIBBLE;
    /* A first half of 0 is the worst: the next 3 makes "return home" of it, which is slow. */
    self->has_first_half = start == START_MID_BYTE;
    self->first_half = lcd_transfer_of(&(lcd_word){0});
}

static void power_on(lcd_chip *chip)
{
    hd44780 *self = (hd44780 *)chip;
    lcd_host *host = chip->host;

    self->variant = host->variant;
    self->layout = lcd_hd44780_layout(host->module, chip->index);
    self->counts_up = true;
    self->lone_half_at = LCD_NO_EDGE;
    self->framing.too_wide_since = LCD_NEVER;
    memset(self->ddram, ' ', sizeof self->ddram);
    if (host->start != LCD_START_COLD) {
        start_warm(self, host->start);
        return;
    }
    lcd_busy_start(chip, WAIT_INTERNAL_RESET, "power-on", -host->powered_for);
    lcd_set_unsettled_until(host, lcd_later(power_on_wait(host) - host->powered_for, 0));
}

static void forget(lcd_chip *chip)
{
    hd44780 *self = (hd44780 *)chip;

    self->unknown =
        (hd44780_unknown){.cgram = UINT64_MAX, .address = true, .lines = true, .shift = true};
    memset(self->unknown.ddram, true, sizeof self->unknown.ddram);
    self->data_is_fresh = self->has_switched = true;
    self->lone_half_at = self->has_first_half ? LCD_NEVER : LCD_NO_EDGE;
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
                       .unsure = self->data_is_fresh && is_defined ? 0 : UINT8_MAX,
                       .changes_at = LCD_NEVER};
}

static lcd_reply reply(const lcd_chip *chip, bool rs, lcd_ps when)
{
    const hd44780 *self = (const hd44780 *)chip;

    return lcd_reply_in_halves(chip, rs ? data(self) : status(self, when), self->has_first_half);
}

/* ---- Strobes ---- */

/* Judges a whole byte, or the first half of one. */
static void admit(hd44780 *self, lcd_transfer *transfer)
{
    if (transfer->access == LCD_READ_STATUS) {
        lcd_take_status(&self->chip, transfer);
        self->has_started |= !(lcd_byte_of(transfer) & LCD_BUSY_FLAG);
        return;
    }
    if (!self->has_started && hd44780_is_write(transfer->access)) {
        self->has_started = true;
        lcd_busy_end(&self->chip);
        lcd_judge_power_on(self->chip.host, transfer->end, power_on_wait(self->chip.host));
    }
    if (!lcd_busy_is_possible(&self->chip, transfer->start))
        return;
    transfer->lost = !lcd_busy_admits(&self->chip, transfer);
    lcd_hd44780_judge_pace(self, transfer->lost);
}

/* Turns `transfer`, which is the second half, into the whole byte. If the halves differ in RS or
 * R/W, the second decides. */
static void join_halves(hd44780 *self, lcd_transfer *transfer)
{
    const lcd_transfer *first = &self->first_half;
    const uint8_t high = hd44780_is_write(first->access) == hd44780_is_write(transfer->access)
                             ? lcd_byte_of(first) & HIGH_NIBBLE
                             : 0;

    lcd_hd44780_judge_halves(self, transfer);
    if (transfer->access == LCD_READ_STATUS)
        transfer->meaning = first->meaning;
    else if (first->access == LCD_READ_STATUS)
        admit(self, transfer);
    else
        transfer->lost = first->lost;
    transfer->start = first->start;
    transfer->word = (uint8_t)(high | lcd_byte_of(transfer) >> 4);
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
    if (self->is_switching && hd44780_is_write(transfer->access) &&
        lcd_busy_refuses(&self->chip, transfer->end)) {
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

static void complete(hd44780 *self, const lcd_word *word, lcd_transfer *transfer)
{
    const bool was_four_bit = hd44780_is_four_bit(self);
    const bool is_partial = !was_four_bit && word->floating & LOW_NIBBLE;

    if (!was_four_bit)
        lcd_hd44780_judge_width(self, word, transfer);
    if (transfer->access == LCD_WRITE_DATA && !self->has_data && !self->has_switched &&
        self->variant->needs_hitachi_start && !transfer->lost)
        lcd_hd44780_judge_eight_bit_start(self);
    lcd_hd44780_execute(self, transfer);
    if (transfer->lost)
        return;
    if (transfer->access == LCD_WRITE_COMMAND && (lcd_byte_of(transfer) & 0xE0) == 0x20) {
        self->has_function_set |= !is_partial;
        lcd_hd44780_note_function_set(self, word, was_four_bit);
    }
    self->is_switching = !was_four_bit && hd44780_is_four_bit(self);
    if (is_partial && transfer->access == LCD_WRITE_COMMAND)
        self->chip.busy.advice =
            "until the chip is in 4-bit mode, each nibble is a whole "
            "instruction: send the start-up's 3, 3, 3, 2 singly, and wait after each";
    if (!self->is_switching)
        return;
    self->spare_strobes = self->variant->spare_strobes;
    if (!self->has_switched && self->variant->needs_hitachi_start)
        lcd_hd44780_judge_first_switch(self);
    self->has_switched = true;
}

/* Whether this strobe ends a byte that began before the recording. Only the chips that take the
 * recording's first strobe are inside a byte, and half of one says nothing. */
static bool is_lone_half(const hd44780 *self)
{
    const lcd_host *host = self->chip.host;
    hd44780 *first_chip = (hd44780 *)host->chips[0];

    if (first_chip->lone_half_at == LCD_NEVER)
        first_chip->lone_half_at = host->now;
    return first_chip->lone_half_at == host->now;
}

/* Returns whether the strobe makes a transfer. */
static bool take_strobe(hd44780 *self, const lcd_word *word, lcd_transfer *transfer)
{
    const bool was_four_bit = hd44780_is_four_bit(self);

    if (!was_four_bit)
        admit(self, transfer);
    else if (!take_half(self, transfer))
        return false;
    if (transfer->access != LCD_READ_STATUS)
        complete(self, word, transfer);
    lcd_hd44780_note_transfer(self, transfer, was_four_bit);
    self->chip.address = self->address;
    return true;
}

static bool take_word(lcd_chip *chip, const lcd_word *word, lcd_transfer *transfer)
{
    hd44780 *self = (hd44780 *)chip;

    if (is_lone_half(self)) {
        lcd_drop_word(chip->host);
        return false;
    }
    *transfer = lcd_transfer_of(word);
    if (!word->is_read)
        transfer->word |= word->floating & LOW_NIBBLE;
    self->in_stray_strobe = word->is_stray;
    lcd_hd44780_count_wake_up(self, transfer);
    lcd_hd44780_note_strobe(self, word);

    const bool is_whole = take_strobe(self, word, transfer);
    lcd_hd44780_blame_framing(self);
    return is_whole;
}

const lcd_chip_type lcd_hd44780 = {
    .name = "hd44780",
    .name_words = "hd 44780 1602 2004",
    .state_size = sizeof(hd44780),
    .modules = lcd_hd44780_modules,
    .usual_module = "hd44780-16x2",
    .dropins = lcd_hd44780_dropins,
    .rules = lcd_hd44780_rules,
    .start_texts = lcd_nibble_start_texts,
    .busy_bit = "DB7",
    .scale_wait = scale_wait,
    .typical_hz = TYPICAL_HZ,
    .pulled_up = LOW_NIBBLE,
    .instructions = lcd_hd44780_instructions,
    .counter = "DDRAM address",
    .glyph_counter = "CGRAM address",
    .fit_glass = lcd_hd44780_fit_glass,
    .power_on = power_on,
    .forget = forget,
    .reply = reply,
    .ignored_bits = lcd_hd44780_ignored_bits,
    .take_word = take_word,
    .shows_anything = lcd_hd44780_shows_anything,
    .is_lit = lcd_hd44780_is_lit,
    .dot_at = lcd_hd44780_dot_at,
    .draw_dots = lcd_hd44780_draw_dots,
    .storage_size = DDRAM_SIZE,
    .origin_of = lcd_hd44780_origin_of,
    .text_row = lcd_hd44780_text_row,
    .cursor_of = lcd_hd44780_cursor_of,
    .glyph_of = lcd_hd44780_glyph_of,
    .ram_byte = lcd_hd44780_ram_byte,
    .finish = lcd_hd44780_finish,
    .explain_blank = lcd_hd44780_explain_blank,
    /* Display on, the two function sets, clear, entry mode, and the first row's address. */
    .signature = {.landmarks = {{0x0C, 0x0F},
                                {0x38, 0x38},
                                {0x28, 0x28},
                                {0x01, 0x01},
                                {0x06, 0x06},
                                {0x80, 0x80}},
                  .usual = {{0x01, 0x1F}, {0x28, 0x40}, {0x80, 0xA7}, {0xC0, 0xE7}},
                  .addresses = {0x80, 0xE7}},
    .guess_start = lcd_guess_nibble_start,
};
