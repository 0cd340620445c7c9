/* How the ST7920 makes bytes: of one or two strobes on the parallel bus, and of bits on the serial
 * one. A serial frame is a header and any number of pairs, each of which carries one byte:
 *
 *     1 1 1 1 1 RW RS 0     D7 D6 D5 D4 0 0 0 0     D3 D2 D1 D0 0 0 0 0     ...
 *
 * The zeros keep data from holding five 1s in a row, so those start a new frame anywhere. */
#include "bus/serial.h"
#include "chip/st7920/st7920.h"

enum { SYNC_ONES = 5, HEADER_BITS = 3, PAIR_BITS = 16, NIBBLE_BITS = 4 };
enum { HEADER_RS = 0x02, HEADER_PADDING = 0x01, PAIR_PADDING = 0x0F0F };
/* One byte may look so by chance. */
enum { WHOLE_BYTES_TO_BE_SURE = 3 };

/* ---- The parallel bus ---- */

/* Lines that reach nothing count as 0, so that single nibbles can start a module on four wires. */
uint32_t lcd_st7920_ignored_bits(const lcd_chip *chip, const lcd_word *word)
{
    const st7920 *self = (const st7920 *)chip;

    if (word->bits != SERIAL_BIT_BY_BIT)
        return word->floating & LOW_NIBBLE;
    return self->framing.phase == UNFRAMED ? 1 : 0;
}

static void report_width(lcd_host *host, const char *message, const char *fix)
{
    lcd_finding *first = lcd_begin_finding(host, "bus.width", host->now);

    if (!first)
        return;
    lcd_write(first->message, "%s", message);
    lcd_write(first->fix, "%s", fix);
    lcd_announce(host, first);
}

/* A master on four wires leaves DB3..DB0 alone, or has a copy of one of the halves there. */
static bool look_like_whole_bytes(const lcd_word *first, const lcd_word *second)
{
    const uint32_t low = first->value & LOW_NIBBLE;

    return low != (second->value & LOW_NIBBLE) && low != first->value >> NIBBLE_BITS &&
           low != second->value >> NIBBLE_BITS;
}

static void judge_halves(st7920 *self, const lcd_word *second)
{
    st7920_framing *framing = &self->framing;
    const lcd_word *first = &framing->first_half;
    lcd_host *host = self->chip.host;

    /* A first half that an earlier design sent has no end. */
    if (first->end && (first->rs != second->rs || first->is_read != second->is_read))
        lcd_report(
            host, "bus.nibble_phase",
            "%s changed between the two halves of a byte, so master and chip are half a "
            "byte apart",
            lcd_role_label(host, first->rs != second->rs ? LCD_ROLE_REGISTER : LCD_ROLE_DIRECTION)
                .text);
    if (!second->rs || second->is_read)
        return;
    framing->whole_bytes += look_like_whole_bytes(first, second);
    if (framing->whole_bytes >= WHOLE_BYTES_TO_BE_SURE)
        report_width(
            host,
            "whole bytes came while the chip was in 4-bit mode, so it paired their high halves",
            "on eight wires, keep bit 4 (DL) set in every function set: 0x30, 0x34, 0x36");
}

bool lcd_st7920_take_strobe(st7920 *self, const lcd_word *strobe, lcd_word *byte)
{
    st7920_framing *framing = &self->framing;
    /* The datasheet's start sends the function set for 4 bits as two halves. The first does the
     * switch, and the chip is too busy to see the second. */
    const bool is_spare =
        framing->has_spare_strobe && !strobe->is_read && lcd_busy_refuses(&self->chip, strobe->end);

    framing->has_spare_strobe = false;
    if (is_spare || framing->is_inside_old_byte) {
        framing->is_inside_old_byte = framing->has_first_half = false;
        lcd_drop_word(self->chip.host);
        return false;
    }
    *byte = *strobe;
    if (!st7920_is_four_bit(self)) {
        if (strobe->rs && !strobe->is_read && (strobe->floating & LOW_NIBBLE) == LOW_NIBBLE)
            report_width(self->chip.host,
                         "data came on four wires while the chip was in 8-bit mode",
                         "start with the single nibbles 3, 3, 3, 2, and keep bit 4 (DL) clear in "
                         "every later function set: 0x20, 0x24, 0x26");
        return true;
    }
    framing->has_first_half = !framing->has_first_half;
    if (framing->has_first_half) {
        framing->first_half = *strobe;
        return false;
    }
    judge_halves(self, strobe);
    byte->start = framing->first_half.start;
    byte->value = (framing->first_half.value & HIGH_NIBBLE) | strobe->value >> NIBBLE_BITS;
    return true;
}

/* ---- The serial bus ---- */

bool lcd_st7920_ends_byte(const lcd_chip *chip)
{
    const st7920_framing *framing = &((const st7920 *)chip)->framing;

    return framing->phase == IN_PAIR && framing->bits == PAIR_BITS - 1;
}

/* Drops the pair that is under way, of which the last `spare` bits are no part. A master may give
 * a few clocks too many with its data line at rest, and that loses nothing. */
static void drop_pair(st7920 *self, int spare, const char *cause)
{
    st7920_framing *framing = &self->framing;
    const int bits = framing->bits - spare;
    lcd_host *host = self->chip.host;

    if (framing->phase != IN_PAIR || framing->shifted >> spare == 0 ||
        framing->shifted == lcd_low_bits(framing->bits))
        return;
    lcd_drop_word(host);
    lcd_report(host, "serial.partial_byte",
               "%s after %d of the 16 bits of a byte, which the chip dropped", cause, bits);
}

static void enter(st7920_framing *framing, st7920_phase phase)
{
    framing->phase = phase;
    framing->bits = 0;
    framing->shifted = 0;
}

void lcd_st7920_select(lcd_chip *chip, bool is_selected)
{
    st7920 *self = (st7920 *)chip;
    lcd_words cause;

    if (is_selected)
        return;
    lcd_write(cause.text, "%s fell", lcd_role_label(chip->host, LCD_ROLE_SELECT).text);
    drop_pair(self, 0, cause.text);
    enter(&self->framing, UNFRAMED);
    self->framing.ones = 0;
}

static void end_pair(st7920 *self, lcd_ps end, lcd_word *byte)
{
    st7920_framing *framing = &self->framing;
    const unsigned high = framing->shifted >> 8, low = framing->shifted & UINT8_MAX;

    if (framing->shifted & PAIR_PADDING)
        lcd_report(
            self->chip.host, "serial.padding",
            "the pair 0x%02X 0x%02X has a 1 in the low half of a byte, which the chip ignores",
            high, low);
    else if (framing->header_is_padded_with_one)
        lcd_report(self->chip.host, "serial.padding", "the header 0x%02X ends in a 1",
                   framing->rs ? 0xFBU : 0xF9U);
    *byte = (lcd_word){.start = framing->start,
                       .end = end,
                       .value = (high & HIGH_NIBBLE) | low >> NIBBLE_BITS,
                       .bits = 8,
                       .rs = framing->rs};
    framing->header_is_padded_with_one = false;
    framing->start = LCD_NEVER;
    enter(framing, IN_PAIR);
}

bool lcd_st7920_take_bit(st7920 *self, const lcd_word *bit, lcd_word *byte)
{
    st7920_framing *framing = &self->framing;

    if (framing->ones == 0)
        framing->ones_start = bit->start;
    framing->ones = bit->value ? framing->ones + (framing->ones < SYNC_ONES) : 0;
    if (framing->ones == SYNC_ONES) {
        drop_pair(self, SYNC_ONES - 1, "five 1s started a new frame");
        enter(framing, IN_HEADER);
        framing->start = framing->ones_start;
        return false;
    }
    if (framing->phase == UNFRAMED)
        return false;
    framing->start = lcd_sooner(framing->start, bit->start);
    framing->shifted = framing->shifted << 1 | bit->value;
    framing->bits++;
    if (framing->phase == IN_HEADER && framing->bits == HEADER_BITS) {
        framing->rs = framing->shifted & HEADER_RS;
        framing->header_is_padded_with_one = framing->shifted & HEADER_PADDING;
        enter(framing, IN_PAIR);
    }
    if (framing->bits < PAIR_BITS)
        return false;
    end_pair(self, bit->end, byte);
    return true;
}
