/* The SSD1603 as its bus sees it: power-on, reset, and each byte. */
#include "chip/ssd1603/ssd1603.h"

#include <string.h>

static void power_on(lcd_chip *chip)
{
    ssd1603 *self = (ssd1603 *)chip;

    lcd_ssd1603_reset_registers(&self->registers);
    if (chip->host->start != LCD_START_COLD)
        lcd_page_ram_define(&self->ram);
}

/* The supply is taken to be up, and the picture's registers to be as after a reset. */
static void forget(lcd_chip *chip)
{
    ssd1603 *self = (ssd1603 *)chip;
    ssd1603_registers *registers = &self->registers;

    lcd_page_ram_forget(&self->ram);
    memset(self->glass.unknown, 0xFF, sizeof self->glass.unknown);
    registers->missed_start_up = registers->page_is_unknown = true;
    registers->unknown_column_bits = UINT8_MAX;
    registers->pump_is_on = registers->buffer_is_on = true;
    registers->pump_since = LCD_NO_EDGE;
    registers->setting[SET_ANALOG] = ANALOG_ON;
    registers->setting[SET_LADDER] = LADDER_ON;
    registers->setting[SET_OSCILLATOR] = OSCILLATOR_ON;
}

static void reset(lcd_chip *chip)
{
    ssd1603 *self = (ssd1603 *)chip;

    lcd_ssd1603_cut_short(self, "a reset came");
    lcd_ssd1603_reset_registers(&self->registers);
}

/* ---- Data ---- */

static void store(ssd1603 *self, uint8_t byte)
{
    const ssd1603_registers *registers = &self->registers;
    const int segment =
        registers->is_remapped ? SEGMENTS - 1 - registers->column : registers->column;

    /* No dot changes before the next update. */
    if (lcd_page_ram_store(&self->ram, registers->page, segment, byte))
        lcd_region_changed(&self->chip, (lcd_region){0});
    lcd_stored(&self->chip, registers->page * SEGMENTS + segment);
    lcd_page_written(&self->chip, registers->page, segment, byte);
}

static void step_address(ssd1603 *self)
{
    ssd1603_registers *registers = &self->registers;
    const bool is_vertical = registers->setting[SET_VERTICAL];

    if (is_vertical)
        registers->page = (uint8_t)((registers->page + 1) % PAGES);
    if (is_vertical && registers->page != 0)
        return;
    registers->column = (uint8_t)((registers->column + 1) % SEGMENTS);
    registers->has_wrapped |= registers->column == 0 && !is_vertical;
    if (registers->column == 0)
        lcd_cover(self->chip.host, COVER_WRAP);
}

static void report_column(const ssd1603 *self)
{
    lcd_host *host = self->chip.host;
    lcd_finding *first = lcd_begin_finding(host, "ram.column", host->now);

    if (!first)
        return;
    if (self->registers.column >= SEGMENTS)
        lcd_write(first->message, "column %d is past the last, 131, so this write was dropped",
                  self->registers.column);
    else
        lcd_write(first->message,
                  "the column wrapped from 131 to 0, so this write landed in page %d again",
                  self->registers.page);
    lcd_write(first->fix,
              "before each page's data, send 0xB0+page, then 0x10 and 0x00 for column 0");
    lcd_announce(host, first);
}

static void write_data(ssd1603 *self, lcd_transfer *transfer)
{
    ssd1603_registers *registers = &self->registers;

    if (lcd_parameter_is_due(&registers->command))
        lcd_report_parameter_as_data(self->chip.host, &registers->command);
    self->owes_update = true;
    self->written_at = self->chip.host->now;
    if (registers->page_is_unknown || registers->unknown_column_bits) {
        transfer->meaning = LCD_AT_UNKNOWN_ADDRESS;
        /* The write moves whichever part of the address was known, by an unknown carry. */
        registers->unknown_column_bits = UINT8_MAX;
        registers->page_is_unknown |= registers->setting[SET_VERTICAL] != 0;
        return;
    }
    if (registers->column >= SEGMENTS || registers->has_wrapped)
        report_column(self);
    if (registers->column >= SEGMENTS)
        return;
    store(self, lcd_byte_of(transfer));
    step_address(self);
}

/* ---- Any byte ---- */

static bool lock_admits(const ssd1603 *self, const lcd_transfer *transfer)
{
    const ssd1603_registers *registers = &self->registers;
    lcd_host *host = self->chip.host;

    if (!registers->setting[SET_LOCK] ||
        (transfer->access == LCD_WRITE_COMMAND &&
         (lcd_parameter_is_due(&registers->command) || lcd_byte_of(transfer) == SET_LOCK)))
        return true;
    lcd_report(host, "cmd.locked",
               "a byte came while the chip was locked by 0xFD 0x16, and was ignored");
    return false;
}

static void select_chip(lcd_chip *chip, bool is_selected)
{
    if (!is_selected)
        ((ssd1603 *)chip)->has_byte = false;
}

static void report_second_byte(lcd_host *host)
{
    lcd_finding *first = lcd_begin_finding(host, "serial.cs_per_byte", host->now);

    if (!first)
        return;
    lcd_write(first->message, "%s stayed low from one byte to the next",
              lcd_role_label(host, LCD_ROLE_SELECT).text);
    lcd_write(first->fix, "raise %s after every byte", lcd_role_name(host, LCD_ROLE_SELECT).text);
    lcd_announce(host, first);
}

static bool take_word(lcd_chip *chip, const lcd_word *word, lcd_transfer *transfer)
{
    ssd1603 *self = (ssd1603 *)chip;

    if (self->has_byte)
        report_second_byte(chip->host);
    self->has_byte = true;
    *transfer = lcd_transfer_of(word);

    const lcd_instruction *instruction = word->rs ? NULL : lcd_ssd1603_decode(self, transfer);
    if (chip->in_reset) {
        lcd_report_in_reset(chip->host);
        transfer->lost = true;
    } else if (!lcd_ssd1603_admits(self) || !lock_admits(self, transfer)) {
        transfer->lost = true;
    } else if (word->rs) {
        write_data(self, transfer);
    } else {
        lcd_ssd1603_execute(self, instruction, lcd_byte_of(transfer));
    }
    chip->address = (uint32_t)(self->registers.page * SEGMENTS + self->registers.column);
    return true;
}

const lcd_chip_type lcd_ssd1603 = {
    .name = "ssd1603",
    .name_words = "ssd 1603",
    .state_size = sizeof(ssd1603),
    .modules = lcd_ssd1603_modules,
    .dropins = lcd_ssd1603_dropins,
    .rules = lcd_ssd1603_rules,
    .instructions = lcd_ssd1603_instructions,
    .counter = "column",
    .fit_glass = lcd_ssd1603_fit_glass,
    .power_on = power_on,
    .forget = forget,
    .reset = reset,
    .take_word = take_word,
    .ignored_bits = lcd_ssd1603_ignored_bits,
    .wake = lcd_ssd1603_wake,
    .select = select_chip,
    .status_moved = lcd_ssd1603_status_moved,
    .shows_anything = lcd_ssd1603_shows_anything,
    .dot_at = lcd_ssd1603_dot_at,
    .storage_size = (size_t)SEGMENTS * COMMONS / LCD_PAGE_ROWS,
    .origin_of = lcd_ssd1603_origin_of,
    .ram_byte = lcd_ssd1603_ram_byte,
    .finish = lcd_ssd1603_finish,
    .explain_blank = lcd_ssd1603_explain_blank,
    /* The durations, the clearing, the three supply circuits, and the charge pump. Parameters are
     * sent as commands, so nearly any byte is usual. */
    .signature = {.landmarks = {{SET_SCHEME, SET_SCHEME},
                                {SET_CLEARING, SET_CLEARING},
                                {SET_ANALOG, SET_ANALOG},
                                {SET_LADDER, SET_LADDER},
                                {SET_OSCILLATOR, SET_OSCILLATOR},
                                {0x2F, 0x2F}},
                  .usual = {{0x00, 0xFE}}},
};
