/* The SSD1603: 132 segments by 8 pages of 8 rows, behind a bistable glass. */
#include "chip/ssd1603_state.h"

#include <string.h>

static void power_on(lcd_chip *chip)
{
    ssd1603 *self = (ssd1603 *)chip;

    lcd_ssd1603_reset_registers(&self->registers);
    if (chip->checker->config.start != LCD_START_COLD)
        memset(self->written_pages, 0xFF, sizeof self->written_pages);
}

/* The supply is taken to be up, and the picture's registers to be as after a reset. */
static void forget(lcd_chip *chip)
{
    ssd1603 *self = (ssd1603 *)chip;
    ssd1603_registers *registers = &self->registers;

    memset(self->ram.unknown, 0xFF, sizeof self->ram.unknown);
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
    const uint64_t rows = UINT64_C(0xFF) << 8 * registers->page;
    const uint64_t ones = (self->ram.ones[segment] & ~rows) | (uint64_t)byte << 8 * registers->page;

    self->written_pages[segment] |= (uint8_t)LCD_BIT(registers->page);
    if (ones != self->ram.ones[segment] || self->ram.unknown[segment] & rows) {
        self->ram.ones[segment] = ones;
        self->ram.unknown[segment] &= ~rows;
        lcd_picture_changed(&self->chip);
    }
    lcd_ssd1603_announce_byte(self, segment, byte);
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
        lcd_cover(self->chip.checker, COVER_WRAP);
}

static void report_column(const ssd1603 *self)
{
    lcd_checker *checker = self->chip.checker;
    lcd_finding *first = lcd_breach_as(checker, RULE_COLUMN, LCD_WARNING);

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
    lcd_announce(checker, first);
}

static void report_parameter_as_data(const ssd1603 *self)
{
    lcd_checker *checker = self->chip.checker;
    lcd_finding *first = lcd_breach_once(checker, RULE_PARAM_AS_DATA, checker->now);

    if (!first)
        return;
    lcd_write(first->message,
              "%s was high while a parameter of command 0x%02X was due, so the byte went to RAM "
              "and the next command will be taken for the parameter",
              lcd_pin_labels(checker, LCD_BIT(LCD_RS)).text, self->registers.awaiting);
    lcd_write(first->fix, "keep %s low for a command and for its parameters",
              lcd_pin_names(checker, LCD_BIT(LCD_RS)).text);
    lcd_announce(checker, first);
}

static void write_data(ssd1603 *self, lcd_transfer *transfer)
{
    ssd1603_registers *registers = &self->registers;

    if (registers->awaiting)
        report_parameter_as_data(self);
    self->owes_update = true;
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
    store(self, transfer->byte);
    step_address(self);
}

/* ---- Any byte ---- */

static bool lock_admits(const ssd1603 *self, const lcd_transfer *transfer)
{
    const ssd1603_registers *registers = &self->registers;
    lcd_checker *checker = self->chip.checker;

    if (!registers->setting[SET_LOCK] || (transfer->access == LCD_WRITE_COMMAND &&
                                          (registers->awaiting || transfer->byte == SET_LOCK)))
        return true;
    lcd_report(checker, RULE_LOCKED, checker->now,
               "a byte came while the chip was locked by 0xFD 0x16, and was ignored");
    return false;
}

static bool take_strobe(lcd_chip *chip, const lcd_strobe *strobe, lcd_transfer *transfer)
{
    ssd1603 *self = (ssd1603 *)chip;

    *transfer = lcd_transfer_of(strobe);

    const lcd_instruction *instruction = strobe->rs ? NULL : lcd_ssd1603_decode(self, transfer);
    if (chip->in_reset) {
        lcd_report_in_reset(chip->checker);
        transfer->lost = true;
    } else if (!lcd_ssd1603_admits(self) || !lock_admits(self, transfer)) {
        transfer->lost = true;
    } else if (strobe->rs) {
        write_data(self, transfer);
    } else {
        lcd_ssd1603_execute(self, instruction, transfer->byte);
    }
    chip->checker->state.address =
        (uint32_t)(self->registers.page * SEGMENTS + self->registers.column);
    return true;
}

const lcd_chip_type lcd_ssd1603 = {
    .state_size = sizeof(ssd1603),
    .memory_size = (size_t)PAGES * SEGMENTS,
    .reset_is_inferred = true,
    .instructions = lcd_ssd1603_instructions,
    .counter = "column",
    .power_on = power_on,
    .forget = forget,
    .reset = reset,
    .strobe = take_strobe,
    .catch_up = lcd_ssd1603_catch_up,
    .see_busy = lcd_ssd1603_see_busy,
    .shows_anything = lcd_ssd1603_shows_anything,
    .dot_at = lcd_ssd1603_dot_at,
    .ram_byte = lcd_ssd1603_ram_byte,
    .finish = lcd_ssd1603_finish,
    .explain_blank = lcd_ssd1603_explain_blank,
};
