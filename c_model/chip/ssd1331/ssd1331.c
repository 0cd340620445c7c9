/* The SSD1331 as its bus sees it: power, reset, and each byte. */
#include "chip/ssd1331/ssd1331.h"

#include <string.h>

enum { SET_LOCK = 0xFD };

static void reset_registers(ssd1331 *self)
{
    lcd_oled_reset(&self->oled);
    self->registers = (ssd1331_registers){.column = lcd_oled_window(0, COLUMNS - 1),
                                          .row = lcd_oled_window(0, LINES - 1),
                                          .format = FORMAT_AT_RESET};
}

static void power_on(lcd_chip *chip)
{
    ssd1331 *self = (ssd1331 *)chip;
    const lcd_module *module = chip->host->module;

    reset_registers(self);
    self->oled.panel_since = -chip->host->powered_for;
    if (chip->host->start != LCD_START_COLD) {
        lcd_ssd1331_set_format(self, FORMAT_UPRIGHT);
        self->oled.scan.rows = (uint8_t)(module->offset_y + module->height);
        self->oled.is_on = self->registers.has_external_supply = true;
        self->oled.panel_since = LCD_NO_EDGE;
        memset(self->ram.defined, 0xFF, sizeof self->ram.defined);
    }
    lcd_oled_map_rows(&self->oled.scan, module, SSD1331_GLASS);
}

static void forget(lcd_chip *chip)
{
    ssd1331 *self = (ssd1331 *)chip;

    memset(self->ram.unknown, 0xFF, sizeof self->ram.unknown);
    self->registers.column.unknown = self->registers.row.unknown = UINT8_MAX;
}

static void reset(lcd_chip *chip)
{
    reset_registers((ssd1331 *)chip);
    lcd_ssd1331_redraw((ssd1331 *)chip);
}

static void controls_moved(lcd_chip *chip, const lcd_pins *pins)
{
    ssd1331 *self = (ssd1331 *)chip;

    if (!lcd_oled_follow_supplies(&self->oled, pins, true))
        return;
    memset(self->ram.defined, 0, sizeof self->ram.defined);
    reset(chip);
}

/* ---- Data ---- */

/* Makes a level of `from` bits one of `to` bits. Each missing low bit copies the top one. */
static unsigned widened(unsigned level, int from, int to)
{
    return level << (to - from) | (level >> (from - 1) ? (1U << (to - from)) - 1 : 0);
}

/* Takes one byte, and returns whether it completed a pixel. */
static bool gather(ssd1331_registers *registers, uint8_t byte, uint16_t *colour)
{
    const int depth = registers->format >> 6, size = depth == 0 ? 1 : depth == 2 ? 3 : 2;

    registers->pixel[registers->pixel_bytes++] = byte;
    if (registers->pixel_bytes < size)
        return false;
    registers->pixel_bytes = 0;
    if (size == 1)
        *colour = (uint16_t)(widened(byte >> 5, 3, 5) << 11 | widened(byte >> 2 & 7, 3, 6) << 5 |
                             widened(byte & 3, 2, 5));
    else if (size == 2)
        *colour = (uint16_t)(registers->pixel[0] << 8 | byte);
    else
        *colour = lcd_ssd1331_colour(registers->pixel);
    return true;
}

static void step_address(ssd1331 *self)
{
    ssd1331_registers *registers = &self->registers;
    const bool is_vertical = registers->format & FORMAT_VERTICAL;

    if (is_vertical && !lcd_oled_step(&registers->row, LINES))
        return;
    if (!lcd_oled_step(&registers->column, COLUMNS))
        return;
    lcd_cover(self->oled.chip.host, COVER_WRAP);
    if (!is_vertical)
        lcd_oled_step(&registers->row, LINES);
}

static void write_data(ssd1331 *self, lcd_transfer *transfer)
{
    ssd1331_registers *registers = &self->registers;
    ssd1331_pixel pixel = {0};

    if (lcd_parameter_is_due(&self->oled.command))
        lcd_report_parameter_as_data(self->oled.chip.host, &self->oled.command);
    if (registers->column.unknown || registers->row.unknown) {
        transfer->meaning = LCD_AT_UNKNOWN_ADDRESS;
        /* The write moves whichever part of the address was known, by an unknown carry. */
        registers->column.unknown = registers->row.unknown = UINT8_MAX;
    } else if (gather(registers, lcd_byte_of(transfer), &pixel.colour)) {
        lcd_ssd1331_store(self, registers->column.at, registers->row.at, pixel);
        step_address(self);
    }
}

/* ---- Any byte ---- */

static bool lock_admits(const ssd1331 *self, const lcd_word *word)
{
    if (!self->registers.is_locked ||
        (!word->rs && (lcd_parameter_is_due(&self->oled.command) || word->value == SET_LOCK)))
        return true;
    lcd_report(self->oled.chip.host, "cmd.locked",
               "a byte came while 0xFD 0x16 had locked the chip, and was lost");
    return false;
}

static bool take_word(lcd_chip *chip, const lcd_word *word, lcd_transfer *transfer)
{
    ssd1331 *self = (ssd1331 *)chip;
    const lcd_instruction *instruction = lcd_oled_decode(&self->oled, word, transfer);

    transfer->is_pixel = word->rs;
    self->oled.has_data |= word->rs;
    if (!lcd_oled_admits(&self->oled) || !lock_admits(self, word)) {
        transfer->lost = true;
    } else if (word->rs) {
        write_data(self, transfer);
    } else {
        self->registers.pixel_bytes = 0;
        lcd_oled_take_command(&self->oled, instruction, lcd_byte_of(transfer));
    }
    chip->address = (uint32_t)(self->registers.row.at * COLUMNS + self->registers.column.at);
    return true;
}

/* The two top bits of each byte of a three-byte pixel. */
static uint32_t ignored_bits(const lcd_chip *chip, const lcd_word *word)
{
    return word->rs && ((const ssd1331 *)chip)->registers.format >> 6 == 2 ? 0xC0 : 0;
}

const lcd_chip_type lcd_ssd1331 = {
    .name = "ssd1331",
    .name_words = "oled oledrgb ssd 1331",
    .state_size = sizeof(ssd1331),
    .modules = lcd_ssd1331_modules,
    .dropins = lcd_ssd1331_dropins,
    .rules = lcd_ssd1331_rules,
    .instructions = lcd_ssd1331_instructions,
    .counter = "column",
    .fit_glass = lcd_ssd1331_fit_glass,
    .power_on = power_on,
    .forget = forget,
    .reset = reset,
    .take_word = take_word,
    .ignored_bits = ignored_bits,
    .controls_moved = controls_moved,
    .shows_anything = lcd_ssd1331_shows_anything,
    .is_lit = lcd_ssd1331_is_lit,
    .dot_at = lcd_ssd1331_dot_at,
    .colour_at = lcd_ssd1331_colour_at,
    .ram_byte = lcd_ssd1331_ram_byte,
    .storage_size = (size_t)LINES * COLUMNS,
    .origin_of = lcd_ssd1331_origin_of,
    .finish = lcd_ssd1331_finish,
    .explain_blank = lcd_ssd1331_explain_blank,
    /* Display on, the format, display off, the supply's parameter, the contrast of B and C, and the
     * master current. Parameters are sent as commands, so any byte is usual. */
    .signature = {.landmarks = {{0xAF, 0xAF},
                                {0xA0, 0xA0},
                                {0xAE, 0xAE},
                                {0x8E, 0x8E},
                                {0x82, 0x83},
                                {0x87, 0x87}},
                  .usual = {{0x00, 0xFF}}},
};
