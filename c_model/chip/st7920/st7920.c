/* The ST7920 as a whole: power-on, reset, the status, and whether a byte is taken. */
#include "chip/st7920/st7920.h"

#include <string.h>

#include "bus/serial.h"

enum { TYPICAL_HZ = 540000, NO_OPERATION = 0x00 };

static void scale_wait(lcd_wait *wait, int index, int64_t osc_hz)
{
    if (index != WAIT_CLEAR && index != WAIT_INSTRUCTION)
        return;
    wait->typical = wait->typical * TYPICAL_HZ / osc_hz;
    wait->slow = wait->slow * TYPICAL_HZ / osc_hz;
}

static void power_on(lcd_chip *chip)
{
    st7920 *self = (st7920 *)chip;
    lcd_host *host = chip->host;

    memset(self->memory + DDRAM, ' ', GDRAM - DDRAM);
    memset(self->knowledge + DDRAM, WRITTEN, GDRAM - DDRAM);
    if (host->start == LCD_START_COLD) {
        lcd_set_unsettled_until(host,
                                lcd_later(host->waits[WAIT_POWER_ON].slow - host->powered_for, 0));
        return;
    }
    /* As an earlier design would leave it: on, and here blank. */
    memset(self->knowledge, WRITTEN, sizeof self->knowledge);
    self->view.is_on = self->has_started = true;
    if (host->start != LCD_START_WARM && !st7920_is_serial(self)) {
        chip->data_lines = HIGH_NIBBLE;
        self->framing.has_first_half = host->start == START_MID_BYTE;
    }
}

static void forget(lcd_chip *chip)
{
    st7920 *self = (st7920 *)chip;

    memset(self->knowledge, UNKNOWN, sizeof self->knowledge);
    self->registers.address_is_unknown = self->registers.set_is_unknown = true;
    self->framing.is_inside_old_byte = self->framing.has_first_half;
}

static void reset(lcd_chip *chip)
{
    st7920 *self = (st7920 *)chip;

    self->registers = (st7920_registers){.ram = DDRAM};
    self->framing = (st7920_framing){.phase = UNFRAMED};
    chip->data_lines = UINT8_MAX;
    for (int index = DDRAM; index < GDRAM; index++)
        lcd_st7920_store(self, index, ' ', false);
    memset(self->knowledge + GDRAM, UNWRITTEN, MEMORY_SIZE - GDRAM);
    lcd_busy_end(chip);
    lcd_st7920_show(self, (st7920_view){0});
}

static void controls_moved(lcd_chip *chip, const lcd_pins *pins)
{
    st7920 *self = (st7920 *)chip;
    const lcd_pin_set psb = lcd_pins_with(chip->host, LCD_ROLE_MODE);

    self->mode_is_known = (pins->driven & ~pins->unknown & psb) != 0;
    self->mode_is_parallel = (pins->level & psb) != 0;
}

/* ---- Reads ---- */

static lcd_reply status(const st7920 *self, lcd_ps when)
{
    const st7920_registers *registers = &self->registers;
    const lcd_chip *chip = &self->chip;
    const bool is_busy = when < chip->busy.until;
    lcd_reply answer = {.value = registers->address | (is_busy ? LCD_BUSY_FLAG : 0U),
                        .live = lcd_busy_doubt(chip, when),
                        .changes_at = is_busy ? chip->busy.until : LCD_NEVER};

    /* The datasheet does not say when the counter moves, nor what it shows of GDRAM's two. */
    if (answer.live || registers->address_is_unknown || registers->ram == GDRAM)
        answer.live |= LCD_BUSY_FLAG - 1;
    answer.unsure = answer.live;
    return answer;
}

static lcd_reply data(const st7920 *self)
{
    const st7920_registers *registers = &self->registers;
    const int index = st7920_addressed(registers);
    const bool is_sure = !registers->owes_dummy_read && !registers->address_is_unknown &&
                         self->knowledge[index] == WRITTEN;

    /* The complement makes a master that keeps the dummy byte fail here, as it would on glass. */
    return (lcd_reply){.value = self->memory[index] ^ (registers->owes_dummy_read ? UINT8_MAX : 0U),
                       .unsure = is_sure ? 0 : UINT8_MAX,
                       .changes_at = LCD_NEVER};
}

static lcd_reply reply(const lcd_chip *chip, bool rs, lcd_ps when)
{
    const st7920 *self = (const st7920 *)chip;

    return lcd_reply_in_halves(chip, rs ? data(self) : status(self, when),
                               self->framing.has_first_half);
}

/* At a low supply, a read needs a longer pulse than the timing table asks of every strobe. */
static void judge_read_pulse(lcd_host *host, const lcd_word *word)
{
    const lcd_ps length = word->end - word->start, limit = host->waits[WAIT_READ_PULSE].slow;
    lcd_finding *first = lcd_judge(host, length - limit) == LCD_VIOLATED
                             ? lcd_begin_finding(host, "timing.TPW", host->now)
                             : NULL;

    if (!first)
        return;
    lcd_write(first->message, "%s was high for %s in a read; the module needs %s",
              lcd_role_label(host, LCD_ROLE_ENABLE).text, lcd_duration(length).text,
              lcd_duration(limit).text);
    lcd_write(first->fix, "in a read, hold %s high for %s",
              lcd_role_name(host, LCD_ROLE_ENABLE).text, lcd_at_least(host, limit).text);
    lcd_announce(host, first);
}

/* ---- Transfers ---- */

/* Applies bus.mode, and returns whether the chip listens to this bus. */
static bool listens(const st7920 *self)
{
    lcd_host *host = self->chip.host;
    const bool is_serial = st7920_is_serial(self);

    if (!self->mode_is_known || self->mode_is_parallel != is_serial)
        return true;

    lcd_finding *first = lcd_begin_finding(host, "bus.mode", host->now);
    if (first) {
        lcd_write(first->message, "%s is %s, which selects the %s bus, so the transfer was lost",
                  lcd_role_label(host, LCD_ROLE_MODE).text, is_serial ? "high" : "low",
                  is_serial ? "parallel" : "serial");
        lcd_write(first->fix, "hold %s %s; if a jumper on the module sets it, give --pin psb=%d",
                  lcd_role_name(host, LCD_ROLE_MODE).text, is_serial ? "low" : "high", !is_serial);
        lcd_announce(host, first);
    }
    return false;
}

static bool admits(st7920 *self, const lcd_transfer *transfer)
{
    lcd_chip *chip = &self->chip;

    if (chip->in_reset) {
        lcd_report_in_reset(chip->host);
        return false;
    }
    if (!listens(self))
        return false;
    /* No harm comes of losing an instruction that does nothing. */
    if (transfer->access == LCD_WRITE_COMMAND && transfer->word == NO_OPERATION)
        return true;
    if (!self->has_started && transfer->access != LCD_READ_DATA) {
        self->has_started = true;
        lcd_judge_power_on(chip->host, transfer->end, chip->host->waits[WAIT_POWER_ON].slow);
    }
    return lcd_busy_admits(chip, transfer);
}

static bool take_word(lcd_chip *chip, const lcd_word *word, lcd_transfer *transfer)
{
    st7920 *self = (st7920 *)chip;
    lcd_word byte;

    if (word->is_read)
        judge_read_pulse(chip->host, word);
    if (!(word->bits == SERIAL_BIT_BY_BIT ? lcd_st7920_take_bit
                                          : lcd_st7920_take_strobe)(self, word, &byte))
        return false;
    *transfer = lcd_transfer_of(&byte);
    if (transfer->access == LCD_READ_STATUS) {
        lcd_take_status(chip, transfer);
        return true;
    }

    const lcd_instruction *instruction =
        transfer->access == LCD_WRITE_COMMAND ? lcd_st7920_decode(self, transfer) : NULL;
    transfer->lost = !admits(self, transfer);
    if (!transfer->lost)
        lcd_st7920_execute(self, instruction, transfer);
    chip->address = self->registers.address;
    return true;
}

static int guess_start(const lcd_config *config, const lcd_traffic *traffic)
{
    return lcd_bus_find(config->module, config->bus)->kind == LCD_PARALLEL
               ? lcd_guess_nibble_start(config, traffic)
               : LCD_START_WARM;
}

const lcd_chip_type lcd_st7920 = {
    .name = "st7920",
    .name_words = "st 7920 12864",
    .state_size = sizeof(st7920),
    .modules = lcd_st7920_modules,
    .dropins = lcd_st7920_dropins,
    .rules = lcd_st7920_rules,
    .start_texts = lcd_nibble_start_texts,
    .instructions = lcd_st7920_instructions,
    .counter = "DDRAM or GDRAM address",
    .glyph_counter = "CGRAM address",
    .busy_bit = "DB7",
    .typical_hz = TYPICAL_HZ,
    .scale_wait = scale_wait,
    .fit_glass = lcd_st7920_fit_glass,
    .power_on = power_on,
    .forget = forget,
    .take_word = take_word,
    .reset = reset,
    .reply = reply,
    .ignored_bits = lcd_st7920_ignored_bits,
    .ends_byte = lcd_st7920_ends_byte,
    .select = lcd_st7920_select,
    .controls_moved = controls_moved,
    .shows_anything = lcd_st7920_shows_anything,
    .shows_graphics = lcd_st7920_shows_graphics,
    .is_lit = lcd_st7920_is_lit,
    .dot_at = lcd_st7920_dot_at,
    .text_row = lcd_st7920_text_row,
    .ram_byte = lcd_st7920_ram_byte,
    .cursor_of = lcd_st7920_cursor_of,
    .glyph_of = lcd_st7920_glyph_of,
    .storage_size = CGRAM,
    .origin_of = lcd_st7920_origin_of,
    .finish = lcd_st7920_finish,
    .explain_blank = lcd_st7920_explain_blank,
    /* Display on, the basic set, clear or home, entry mode, graphics on, and the first address. */
    .signature = {.landmarks = {{0x0C, 0x0F},
                                {0x30, 0x31},
                                {0x01, 0x02},
                                {0x06, 0x06},
                                {0x36, 0x36},
                                {0x80, 0x80}},
                  .usual = {{0x01, 0x0F}, {0x20, 0x26}, {0x30, 0x36}, {0x3E, 0x40}, {0x80, 0x9F}},
                  .addresses = {0x80, 0x9F}},
    .guess_start = guess_start,
};
