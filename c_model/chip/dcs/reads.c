/* The answers to commands that read: the identity, the status and the RAM. */
#include "chip/dcs/dcs.h"

#include <string.h>

/* Only the ST7789's is sure: the others' depend on the revision, or on the module's maker. */
static const uint32_t identities[] = {
    [ST7735] = 0x7C89F0, [ST7789] = 0x858552, [ILI9341] = 0x000000};

static void answer_with(dcs_answer *answer, uint32_t value, int length)
{
    answer->length = length;
    answer->next = 0;
    for (int i = 0; i < length; i++)
        answer->bytes[i] = (uint8_t)(value >> 8 * (length - 1 - i));
}

static uint32_t power_mode(const dcs_registers *registers)
{
    return (uint32_t)(registers->is_awake << 7 | registers->is_idle << 6 |
                      registers->is_partial << 5 | registers->is_awake << 4 |
                      !registers->is_partial << 3 | registers->is_on << 2);
}

static uint32_t display_status(const dcs_registers *registers)
{
    const uint32_t first = (uint32_t)(registers->is_awake << 7 | (registers->madctl >> 1 & 0x7E));
    const uint32_t second =
        (uint32_t)(registers->colmod & FORMAT_MASK) << 4 | (power_mode(registers) >> 3 & 0x0F);
    const uint32_t third = (uint32_t)(registers->is_scrolling << 7 | registers->is_inverted << 5 |
                                      registers->is_on << 2 | registers->is_tearing << 1);

    return first << 24 | second << 16 | third << 8 |
           (uint32_t)(registers->gamma << 6 | registers->tearing_mode << 5);
}

static uint32_t status_byte(const dcs_registers *registers, uint8_t code)
{
    switch (code) {
    case RDDPM:
        return power_mode(registers);
    case RDDMADCTL:
        return registers->madctl & 0xFCU;
    case RDDCOLMOD:
        return registers->colmod;
    case RDDIM:
        return (uint32_t)(registers->is_scrolling << 7 | registers->is_inverted << 5 |
                          registers->gamma);
    case RDDSM:
        return (uint32_t)(registers->is_tearing << 7 | registers->tearing_mode << 6);
    default:
        /* Waking loads the registers and tests the chip, and each success sets a bit. */
        return registers->was_woken ? 0xC0 : 0;
    }
}

/* The RAM is read as 18 bits, whatever the format of writes. */
static void fetch_pixel(dcs_chip *self)
{
    const uint32_t pixel = lcd_dcs_read_pixel(self);

    answer_with(&self->answer, pixel & 0xFCFCFC, 3);
    self->answer.is_unsure |= !(pixel & WRITTEN);
}

/* On the serial bus a single byte follows its command at once, and a longer register after one
 * clock. A parallel bus always has a dummy read. */
static int dummy_bits(const dcs_chip *self, uint8_t code)
{
    if (!self->is_serial || code == ILI9341_RDID4)
        return 8;
    if (code == RAMRD)
        return self->variant->kind == ST7735 ? 9 : 8;
    return self->answer.length > 1;
}

void lcd_dcs_begin_answer(lcd_chip *chip, uint8_t code)
{
    dcs_chip *self = (dcs_chip *)chip;
    dcs_answer *answer = &self->answer;

    self->data = DATA_ANSWER;
    *answer = (dcs_answer){.is_unsure = chip->host->start != LCD_START_COLD};
    if (code == RAMRD) {
        lcd_dcs_rewind(self);
        fetch_pixel(self);
    } else if (code == ILI9341_RDID4) {
        answer_with(answer, 0x009341, 3);
        /* Real chips answer this on the serial bus only through an undocumented command. */
        answer->is_unsure = self->is_serial;
    } else if (code == RDDID || code >= RDID1) {
        answer_with(answer, identities[self->variant->kind], 3);
        /* Each of the other three commands gives one byte of it. */
        if (code != RDDID)
            answer_with(answer, answer->bytes[code - RDID1], 1);
        answer->is_unsure = self->variant->kind != ST7789;
    } else if (code == RDDST) {
        answer_with(answer, display_status(&self->registers), 4);
    } else {
        answer_with(answer, status_byte(&self->registers, code), 1);
        answer->is_unsure |= code == RDDSDR;
    }
    answer->dummy_bits = dummy_bits(self, code);
}

static bool has_answer(const dcs_chip *self)
{
    return self->data == DATA_ANSWER && self->answer.next < self->answer.length;
}

int lcd_dcs_bits_to_read(const lcd_chip *chip)
{
    const dcs_chip *self = (const dcs_chip *)chip;

    if (!has_answer(self) || chip->in_reset)
        return 0;
    return self->answer.dummy_bits ? self->answer.dummy_bits : 8;
}

static void step_answer(dcs_chip *self)
{
    if (++self->answer.next == self->answer.length && self->code == RAMRD)
        fetch_pixel(self);
}

/* On 16 lines a word of the RAM has two bytes, and the second may be the next pixel's. */
static bool reads_two_bytes(const dcs_chip *self)
{
    return self->word_bits == 16 && self->code == RAMRD;
}

lcd_reply lcd_dcs_reply(const lcd_chip *chip, bool rs, lcd_ps when)
{
    const dcs_chip *self = (const dcs_chip *)chip;
    const dcs_answer *answer = &self->answer;
    lcd_reply reply = {.driven = chip->data_lines, .unsure = UINT32_MAX, .changes_at = LCD_NEVER};

    (void)when;
    if (!has_answer(self) || !rs)
        return reply;
    reply.is_slow = self->code == RAMRD;
    if (answer->dummy_bits)
        return reply;
    reply.value = answer->bytes[answer->next];
    if (reads_two_bytes(self))
        reply.value = reply.value << 8 | (answer->next < 2 ? answer->bytes[answer->next + 1]
                                                           : lcd_dcs_next_pixel(self) >> 16 & 0xFC);
    reply.value <<= self->data_shift;
    /* The chip keeps six bits of each colour, and how it widens fewer is not documented. */
    if (!answer->is_unsure)
        reply.unsure = self->code == RAMRD ? 0x0F0F : ~((uint32_t)UINT8_MAX << self->data_shift);
    return reply;
}

void lcd_dcs_take_read(dcs_chip *self, const lcd_word *word, lcd_transfer *transfer)
{
    if (self->data == DATA_UNKNOWN)
        return;
    if (self->data != DATA_ANSWER || !word->rs) {
        lcd_report(self->chip.host, "cmd.stray_read", "a read came %s, so it has no answer",
                   word->rs ? "with no read command before it" : "with D/C low");
        return;
    }
    transfer->access = self->code == RAMRD ? LCD_READ_DATA : LCD_READ_STATUS;
    if (self->answer.dummy_bits) {
        transfer->meaning = "dummy";
        self->answer.dummy_bits = 0;
    } else if (has_answer(self)) {
        step_answer(self);
        if (reads_two_bytes(self))
            step_answer(self);
    }
}
