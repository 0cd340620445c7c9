/* Whether master and chip agree on how strobes make up bytes. They can disagree in three ways:
 *
 *   out of phase  both use two strobes a byte, but pair them differently
 *   too wide      the master sends nibbles, and the chip takes each for a whole byte
 *   too narrow    the master sends whole bytes, and the chip pairs their high halves
 *
 * None shows at once. First the chip is found busy, or given nonsense. So this keeps the time since
 * which each may have held, and when one is proved, puts down to it what came in between. */
#include "chip/hd44780/hd44780.h"

enum { EIGHT_BITS = 0x10, TWO_LINES = 0x08 };
enum { DISPLAY_ON = 0x0C, DISPLAY_ON_MASK = 0xFC, RESTART = 0x33, SWITCH_NIBBLE = 0x2 };

/* What the chip finds wrong with bytes that the master never sent. */
#define MISREAD \
    "busy.* ram.* read.* text.* init.function_set init.sequence bus.nibble_phase bus.width"

static bool is_switch(const lcd_transfer *strobe)
{
    return strobe->access == LCD_WRITE_COMMAND && lcd_byte_of(strobe) >> 4 == SWITCH_NIBBLE;
}

/* ---- Out of phase ---- */

static const char *const access_names[] = {
    [LCD_WRITE_COMMAND] = "an instruction",
    [LCD_WRITE_DATA] = "a data write",
    [LCD_READ_STATUS] = "a status read",
    [LCD_READ_DATA] = "a data read",
};

/* The whole byte is named after its second half, but it was the first that found the chip busy. */
static void describe_first_half(const hd44780 *self)
{
    lcd_words during;

    lcd_write(during.text, "one strobe of %s", access_names[self->first_half.access]);
    lcd_set_during(self->chip.host, "busy.*", during.text);
}

static void report_phase(const hd44780 *self, lcd_access first, lcd_access second)
{
    lcd_host *host = self->chip.host;
    const lcd_words strobe = lcd_pin_names(host, lcd_strobe_pins(&self->chip));
    const bool turned_round = hd44780_is_write(first) != hd44780_is_write(second);
    lcd_finding *finding = lcd_begin_finding(host, "bus.nibble_phase", host->now);

    if (!finding)
        return;
    lcd_write(finding->message,
              "in 4-bit mode, a byte began as %s and ended as %s, so a strobe is missing or extra",
              access_names[first], access_names[second]);
    if (self->framing.in_phase_at < self->first_half.end)
        lcd_append(finding->message, "; the halves last looked right at %s",
                   lcd_instant(self->framing.in_phase_at).text);
    lcd_write(finding->fix,
              "pulse %s twice for each byte%s, with %s the same for both; only the start-up's 3, "
              "3, 3, 2 are single nibbles",
              strobe.text, turned_round ? ", status reads too" : "",
              lcd_role_name(host, turned_round ? LCD_ROLE_DIRECTION : LCD_ROLE_REGISTER).text);
    lcd_announce(host, finding);
}

void lcd_hd44780_judge_halves(hd44780 *self, const lcd_transfer *second)
{
    hd44780_framing *framing = &self->framing;
    const lcd_transfer *first = &self->first_half;
    /* A master changes RS or R/W only between bytes, and pauses there, not between halves. */
    const bool starts_byte =
        first->access != framing->last_access || 2 * framing->gaps[0] <= framing->gaps[1];

    if (first->access == second->access && starts_byte) {
        framing->is_out_of_phase = false;
        framing->in_phase_at = first->end;
        framing->missed_halves = 0;
    } else if (first->access != second->access && !lcd_hd44780_is_wake_up(second)) {
        framing->is_out_of_phase = true;
        describe_first_half(self);
        report_phase(self, first->access, second->access);
    }
}

/* ---- Too wide ---- */

static void report_too_wide(const hd44780 *self)
{
    const hd44780_framing *framing = &self->framing;
    lcd_host *host = self->chip.host;
    const char *low_lines = framing->low_nibbles ? "never move" : "are not driven";
    lcd_finding *finding = lcd_begin_finding(host, "bus.width", host->now);

    if (!finding)
        return;
    if (framing->widening_command) {
        const unsigned lines = self->layout.needs_two_lines ? TWO_LINES : 0;

        lcd_write(finding->message,
                  "function set 0x%02X put the chip back in 8-bit mode at %s, but DB3..DB0 %s, so "
                  "it takes each nibble for a whole byte",
                  framing->widening_command, lcd_instant(framing->widened_at).text, low_lines);
        lcd_write(finding->fix, "send 0x%02X in place of 0x%02X, to stay in 4-bit mode",
                  (framing->widening_command & ~(unsigned)EIGHT_BITS) | lines,
                  framing->widening_command);
    } else {
        lcd_write(finding->message,
                  "data was transferred with the chip in 8-bit mode, but DB3..DB0 are not driven");
        lcd_write(finding->fix, "wire all eight data lines, or ");
        lcd_hd44780_advise_four_bits(host, finding->fix);
        lcd_append(finding->fix, "; then send each byte as two nibbles, high half first, with 0x28 "
                                 "as the function set");
    }
    lcd_announce(host, finding);
}

void lcd_hd44780_judge_width(hd44780 *self, const lcd_word *word, const lcd_transfer *transfer)
{
    hd44780_framing *framing = &self->framing;
    const bool is_write = hd44780_is_write(transfer->access);
    /* A master with an 8-bit port may tie its low half, and then it too sends only nibbles. */
    const bool is_nibble = word->floating & LOW_NIBBLE ||
                           (framing->widening_command && !lcd_has_several(framing->low_nibbles));

    if (!is_nibble) {
        if (is_write)
            framing->too_wide_since = LCD_NEVER;
        return;
    }
    /* Nibbles 3 and 2 are a start-up's, and rightly single. */
    if (framing->too_wide_since == LCD_NEVER && transfer->access != LCD_READ_STATUS &&
        !lcd_hd44780_is_wake_up(transfer) && !is_switch(transfer))
        framing->too_wide_since = transfer->start;
    if (framing->too_wide_since != LCD_NEVER &&
        (word->rs || (framing->widening_command && transfer->lost))) {
        framing->is_too_wide = true;
        report_too_wide(self);
    }
}

/* ---- Too narrow ---- */

/* A 4-bit master may drive DB3..DB0 too, but only with a constant, or with a copy of this nibble or
 * the next. Anything else there is the low half of a whole byte. */
static bool carries_whole_bytes(const hd44780_framing *framing)
{
    return lcd_has_several(framing->low_nibbles) && 3 * framing->copies < framing->narrow_writes;
}

/* A real 4-bit master sends "display on" as two halves. One that did is not too narrow, whatever is
 * on DB3..DB0. */
static bool is_too_narrow(const hd44780 *self)
{
    const hd44780_framing *framing = &self->framing;

    return framing->narrowing.end && hd44780_is_four_bit(self) && framing->has_narrow_data &&
           !framing->has_paired_display_on && carries_whole_bytes(framing);
}

void lcd_hd44780_judge_narrowing(const hd44780 *self)
{
    const lcd_transfer *narrowing = &self->framing.narrowing;
    const unsigned byte = lcd_byte_of(narrowing);
    lcd_host *host = self->chip.host;
    lcd_finding *finding =
        is_too_narrow(self) ? lcd_begin_finding(host, "bus.width", narrowing->end) : NULL;

    if (!finding)
        return;
    lcd_write(finding->message,
              "function set 0x%02X put the chip in 4-bit mode, but %s went on carrying whole "
              "bytes, so the chip made one byte of every two",
              byte, lcd_role_label(host, LCD_ROLE_DATA).text);
    lcd_describe(narrowing, finding->during);
    /* 0x28 is the usual function set for four wires, so the design meant to send it. Any other byte
     * may come of mixed-up pins. */
    finding->suggests_wiring = byte != (SWITCH_NIBBLE << 4 | TWO_LINES);
    lcd_write(finding->fix, "send 0x%02X in place of 0x%02X, to stay in 8-bit mode",
              byte | EIGHT_BITS | (self->layout.needs_two_lines ? TWO_LINES : 0), byte);
    lcd_announce(host, finding);
    lcd_explain_since(host, "bus.width", narrowing->end, MISREAD);
}

/* ---- Every strobe ---- */

static void note_lines(hd44780 *self, const lcd_word *word)
{
    hd44780_framing *framing = &self->framing;
    const unsigned high = word->value >> 4 & LOW_NIBBLE, low = word->value & LOW_NIBBLE;

    if (word->is_read || word->is_stray)
        return;
    framing->has_written = true;
    if (word->floating & LOW_NIBBLE)
        return;
    framing->low_nibbles |= (uint16_t)(1U << low);
    if (hd44780_is_four_bit(self)) {
        framing->narrow_writes++;
        framing->has_narrow_data |= word->rs;
        framing->copies += high == low || high == framing->last_low_nibble;
    }
    framing->last_low_nibble = (uint8_t)low;
}

void lcd_hd44780_note_strobe(hd44780 *self, const lcd_word *word)
{
    hd44780_framing *framing = &self->framing;

    framing->gaps[2] = framing->gaps[1];
    framing->gaps[1] = framing->gaps[0];
    framing->gaps[0] = word->end - framing->last_strobe;
    framing->last_strobe = word->end;
    note_lines(self, word);
}

void lcd_hd44780_judge_pace(const hd44780 *self, bool is_lost)
{
    const lcd_ps *gaps = self->framing.gaps;
    lcd_host *host = self->chip.host;
    const lcd_wait *wait = &host->waits[WAIT_INSTRUCTION];
    const lcd_ps needed = is_lost && host->corner == LCD_CORNER_TYP ? wait->typical : wait->slow;

    if (!lcd_busy_is_polled(&self->chip) &&
        lcd_later(gaps[0], lcd_later(gaps[1], gaps[2])) < needed)
        lcd_rule_out_causes(host, "busy.*");
}

static void note_switch(hd44780_framing *framing, const lcd_transfer *transfer)
{
    framing->is_out_of_phase = false;
    framing->in_phase_at = transfer->end;
    /* A nibble 2 among misread ones switches the chip back by chance, and mends nothing. */
    if (!framing->is_too_wide || framing->followed_wake_up) {
        framing->is_too_wide = false;
        framing->too_wide_since = LCD_NEVER;
        framing->widening_command = 0;
    }
    if (!framing->narrowing.end)
        framing->narrowing = *transfer;
}

void lcd_hd44780_note_transfer(hd44780 *self, const lcd_transfer *transfer, bool was_four_bit)
{
    hd44780_framing *framing = &self->framing;
    const uint8_t byte = lcd_byte_of(transfer);
    const bool is_command = transfer->access == LCD_WRITE_COMMAND;
    const bool is_unpaired = self->is_switching && transfer->lost;

    /* Strobes that would have been halves of bytes, had the chip not been busy at the switch. */
    if (was_four_bit ? is_unpaired : framing->has_lost_switch) {
        framing->missed_halves++;
        framing->in_phase_at = transfer->end;
    }
    if (was_four_bit) {
        framing->has_paired_display_on |=
            is_command && !is_unpaired && (byte & DISPLAY_ON_MASK) == DISPLAY_ON;
        if (!hd44780_is_four_bit(self) && byte != RESTART && framing->narrowing.end) {
            framing->widening_command = byte;
            framing->widened_at = transfer->end;
        }
    } else if (hd44780_is_four_bit(self)) {
        framing->has_lost_switch = false;
        note_switch(framing, transfer);
    } else if (transfer->lost && is_switch(transfer) && framing->too_wide_since == LCD_NEVER) {
        framing->has_lost_switch = true;
    }
    framing->last_access = transfer->access;
    framing->followed_wake_up = lcd_hd44780_is_wake_up(transfer);
}

void lcd_hd44780_blame_framing(const hd44780 *self)
{
    const hd44780_framing *framing = &self->framing;
    lcd_host *host = self->chip.host;

    if (framing->is_out_of_phase && framing->missed_halves % 2 && !carries_whole_bytes(framing))
        lcd_explain_since(host, "busy.write", host->now, "bus.nibble_phase");
    if (framing->is_too_wide && framing->has_lost_switch)
        lcd_explain_since(host, "busy.write", host->now, "bus.width");
    if (framing->is_too_wide)
        lcd_explain_since(host, "bus.width", framing->too_wide_since, MISREAD);
    if (framing->is_out_of_phase)
        lcd_explain_since(host, "bus.nibble_phase", framing->in_phase_at + 1, MISREAD);
}
