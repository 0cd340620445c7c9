/* The SSD1306 and the SH1106 as their bus sees them: power, reset, and each byte. */
#include "chip/ssd1306/ssd1306.h"

static void reset_registers(ssd1306 *self)
{
    lcd_oled_reset(&self->oled);
    self->oled.scan.alternates = true;
    self->registers = (ssd1306_registers){.column = lcd_oled_window(0, self->segments - 1),
                                          .page = lcd_oled_window(0, PAGES - 1),
                                          .mode = PAGE_MODE,
                                          .pump_is_on = lcd_is_sh1106(self)};
    self->i2c.output_is_fresh = self->i2c.output_is_defined = false;
}

/* As the usual start-up for this glass leaves it. */
static void start_upright(ssd1306 *self)
{
    const lcd_host *host = self->oled.chip.host;
    const lcd_oled_glass glass = lcd_ssd1306_glass(host);
    lcd_oled_scan *scan = &self->oled.scan;

    scan->rows = (uint8_t)(host->module->offset_y + host->module->height);
    scan->alternates = glass.alternates;
    scan->is_reversed = self->registers.is_remapped = !glass.is_turned;
    self->oled.is_on = self->registers.pump_is_on = true;
    lcd_page_ram_define(&self->ram);
}

static void power_on(lcd_chip *chip)
{
    ssd1306 *self = (ssd1306 *)chip;

    self->segments = lcd_is_sh1106(self) ? SH1106_SEGMENTS : SSD1306_SEGMENTS;
    reset_registers(self);
    if (chip->host->start != LCD_START_COLD)
        start_upright(self);
    lcd_oled_map_rows(&self->oled.scan, chip->host->module, lcd_ssd1306_glass(chip->host));
}

/* Horizontal mode is the safe guess: a master in page mode sets each page's address anyway. */
static void forget(lcd_chip *chip)
{
    ssd1306 *self = (ssd1306 *)chip;

    lcd_page_ram_forget(&self->ram);
    self->registers.column.unknown = self->registers.page.unknown = UINT8_MAX;
    if (!lcd_is_sh1106(self))
        self->registers.mode = HORIZONTAL_MODE;
}

static void reset(lcd_chip *chip)
{
    reset_registers((ssd1306 *)chip);
    lcd_ssd1306_redraw((ssd1306 *)chip);
}

static void controls_moved(lcd_chip *chip, const lcd_pins *pins)
{
    ssd1306 *self = (ssd1306 *)chip;

    if (!lcd_oled_follow_supplies(&self->oled, pins, false))
        return;
    lcd_page_ram_undefine(&self->ram);
    reset(chip);
}

/* ---- Data ---- */

static void report_long_run(const ssd1306 *self)
{
    lcd_host *host = self->oled.chip.host;
    lcd_finding *first = lcd_begin_finding(host, "ram.column", host->now);

    if (!first)
        return;
    lcd_write(first->message,
              "more than %d bytes came with no new address, and in page mode they do not go on "
              "from page %d to the next",
              self->segments, self->registers.page.at);
    lcd_write(first->fix, "%sbefore each page's data, send 0xB0+page and its first column",
              lcd_is_sh1106(self) ? "" : "send 0x20 0x00 for horizontal mode; or, ");
    lcd_announce(host, first);
}

static void step_address(ssd1306 *self)
{
    ssd1306_registers *registers = &self->registers;

    if (lcd_is_sh1106(self)) {
        if (++registers->column.at == self->segments)
            lcd_cover(self->oled.chip.host, COVER_WRAP);
        return;
    }
    if (registers->mode == VERTICAL_MODE && !lcd_oled_step(&registers->page, PAGES))
        return;
    if (!lcd_oled_step(&registers->column, self->segments))
        return;
    lcd_cover(self->oled.chip.host, COVER_WRAP);
    if (registers->mode == HORIZONTAL_MODE)
        lcd_oled_step(&registers->page, PAGES);
}

static void write_data(ssd1306 *self, lcd_transfer *transfer)
{
    ssd1306_registers *registers = &self->registers;

    if (lcd_parameter_is_due(&self->oled.command))
        lcd_report_parameter_as_data(self->oled.chip.host, &self->oled.command);
    self->i2c.output_is_fresh = false;
    if (registers->column.unknown || registers->page.unknown) {
        transfer->meaning = LCD_AT_UNKNOWN_ADDRESS;
        /* The write moves whichever part of the address was known, by an unknown carry. */
        registers->column.unknown = UINT8_MAX;
        if (registers->mode != PAGE_MODE)
            registers->page.unknown = UINT8_MAX;
        return;
    }
    if (registers->run++ == (unsigned)self->segments && registers->mode == PAGE_MODE)
        report_long_run(self);
    if (registers->column.at < self->segments) {
        lcd_ssd1306_store(self, lcd_byte_of(transfer));
        step_address(self);
    } else if (registers->run == 1) {
        lcd_ssd1306_report_column(self, registers->column.at);
    }
}

/* ---- Any byte ---- */

static bool take_word(lcd_chip *chip, const lcd_word *bus_word, lcd_transfer *transfer)
{
    ssd1306 *self = (ssd1306 *)chip;
    lcd_word word = *bus_word;

    if (word.is_read) {
        *transfer = lcd_transfer_of(&word);
        lcd_ssd1306_read(self, transfer);
        return true;
    }
    if (self->i2c.is_used && !lcd_ssd1306_unframe(self, &word))
        return false;

    const lcd_instruction *instruction = lcd_oled_decode(&self->oled, &word, transfer);
    self->oled.has_data |= word.rs;
    if (!lcd_oled_admits(&self->oled))
        transfer->lost = true;
    else if (word.rs)
        write_data(self, transfer);
    else
        lcd_oled_take_command(&self->oled, instruction, lcd_byte_of(transfer));
    chip->address =
        (uint32_t)(self->registers.page.at * self->segments + self->registers.column.at);
    return true;
}

#define EITHER_CHIP(segment_count)                                                             \
    .state_size = sizeof(ssd1306), .rules = lcd_ssd1306_rules, .options = lcd_ssd1306_options, \
    .counter = "column", .fit_glass = lcd_ssd1306_fit_glass, .power_on = power_on,             \
    .forget = forget, .take_word = take_word, .reset = reset, .reply = lcd_ssd1306_reply,      \
    .ignored_bits = lcd_ssd1306_ignored_bits, .select = lcd_ssd1306_select,                    \
    .answers = lcd_ssd1306_answers, .controls_moved = controls_moved,                          \
    .shows_anything = lcd_ssd1306_shows_anything, .is_lit = lcd_ssd1306_is_lit,                \
    .dot_at = lcd_ssd1306_dot_at, .ram_byte = lcd_ssd1306_ram_byte,                            \
    .storage_size = (size_t)PAGES * (segment_count), .origin_of = lcd_ssd1306_origin_of,       \
    .finish = lcd_ssd1306_finish, .explain_blank = lcd_ssd1306_explain_blank

/* Parameters are sent as commands, so any byte is usual on either chip. */

const lcd_chip_type lcd_ssd1306 = {
    .name = "ssd1306",
    .name_words = "oled ssd 1306",
    .modules = lcd_ssd1306_modules,
    .dropins = lcd_ssd1306_dropins,
    .instructions = lcd_ssd1306_instructions,
    EITHER_CHIP(SSD1306_SEGMENTS),
    /* Display on, the charge pump and its parameter, display off, addressing, and the COM pins. */
    .signature = {.landmarks = {{0xAF, 0xAF},
                                {0x8D, 0x8D},
                                {0x14, 0x14},
                                {0xAE, 0xAE},
                                {0x20, 0x22},
                                {0xDA, 0xDA}},
                  .usual = {{0x00, 0xFF}}},
};

const lcd_chip_type lcd_sh1106 = {
    .name = "sh1106",
    .name_words = "oled sh 1106",
    .modules = lcd_sh1106_modules,
    .dropins = lcd_sh1106_dropins,
    .instructions = lcd_sh1106_instructions,
    EITHER_CHIP(SH1106_SEGMENTS),
    /* Display on, a page, both halves of column 2, display off, and the supply. */
    .signature = {.landmarks = {{0xAF, 0xAF},
                                {0xB0, 0xB7},
                                {0x10, 0x10},
                                {0x02, 0x02},
                                {0xAE, 0xAE},
                                {0xAD, 0xAD}},
                  .usual = {{0x00, 0xFF}}},
};
