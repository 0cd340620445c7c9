/* The KS0108 (HD61202, NT7108): 64 columns by 8 pages of 8 dots. */
#include "chip/ks0108_state.h"

#include <string.h>

enum { STATUS_OFF = 0x20, STATUS_RESET = 0x10 };
enum { ANY_TRANSFER };

/* Busy lasts from 1/F to 3/F, where F is half the oscillator: 430 kHz typically, 315 at worst. */
static lcd_busy_time busy_time(int64_t osc_hz)
{
    const lcd_busy_time stated = {4650 * LCD_NS, 19050 * LCD_NS};

    if (!osc_hz)
        return stated;
    return (lcd_busy_time){2 * LCD_S / osc_hz, lcd_later(6 * LCD_S / osc_hz, stated.slow)};
}

static void power_on(lcd_chip *chip)
{
    ks0108 *self = (ks0108 *)chip;
    lcd_checker *checker = chip->checker;

    chip->data_pins = LCD_DB_MASK;
    checker->operations[ANY_TRANSFER] =
        (lcd_operation){"each instruction or data byte", busy_time(checker->config.osc_hz)};
    if (checker->config.start != LCD_START_COLD) {
        self->is_on = true;
        memset(self->defined, 0xFF, sizeof self->defined);
    }
}

static void forget(lcd_chip *chip)
{
    ks0108 *self = (ks0108 *)chip;

    self->unknown = (ks0108_unknown){.page = true, .column = true, .is_on = true};
    memset(self->unknown.ram, 0xFF, sizeof self->unknown.ram);
    self->page_is_set = self->column_is_set = self->output_is_fresh = true;
}

static void reset(lcd_chip *chip)
{
    ks0108 *self = (ks0108 *)chip;
    const bool changes_picture = self->is_on || self->start_line;

    self->page = self->column = self->start_line = self->output = 0;
    self->is_on = self->page_is_set = self->column_is_set = self->has_wrapped = false;
    self->output_is_fresh = self->output_is_defined = self->owes_second_read = false;
    self->unknown.page = self->unknown.column = self->unknown.is_on = false;
    /* Seiko warns that a reset in operation may destroy RAM. */
    memset(self->defined, 0, sizeof self->defined);
    lcd_busy_end(chip);
    if (changes_picture)
        lcd_picture_changed(chip);
}

static lcd_reply reply(const lcd_chip *chip, bool rs, lcd_ps when)
{
    const ks0108 *self = (const ks0108 *)chip;
    lcd_reply answer = {.driven = LCD_DB_MASK, .changes_at = LCD_NEVER};

    if (rs) {
        answer.value = self->output;
        answer.unsure = self->output_is_defined ? 0 : LCD_DB_MASK;
        return answer;
    }
    answer.value = (uint8_t)((self->is_on ? 0 : STATUS_OFF) | (chip->in_reset ? STATUS_RESET : 0));
    answer.live = lcd_busy_doubt(chip, when);
    answer.unsure = answer.live | (self->unknown.is_on ? STATUS_OFF : 0);
    if (when < chip->busy.until) {
        answer.value |= LCD_BUSY_FLAG;
        answer.changes_at = chip->busy.until;
    }
    return answer;
}

/* ---- Instructions ---- */

static void make_output_stale(ks0108 *self)
{
    lcd_checker *checker = self->chip.checker;

    if (self->owes_second_read)
        lcd_report(checker, RULE_READ_STALE, checker->now,
                   "the last data read was a dummy read, which returns an old byte, and no second "
                   "read followed");
    self->owes_second_read = self->output_is_fresh = false;
}

static void switch_display(lcd_chip *chip, uint8_t byte)
{
    ks0108 *self = (ks0108 *)chip;

    self->unknown.is_on = false;
    if (self->is_on != (byte & 1)) {
        self->is_on = byte & 1;
        lcd_picture_changed(chip);
    }
}

static void set_column(lcd_chip *chip, uint8_t byte)
{
    ks0108 *self = (ks0108 *)chip;

    self->column = byte % COLUMNS;
    self->column_is_set = true;
    self->has_wrapped = self->unknown.column = false;
    make_output_stale(self);
}

static void set_page(lcd_chip *chip, uint8_t byte)
{
    ks0108 *self = (ks0108 *)chip;

    self->page = byte % PAGES;
    self->page_is_set = true;
    self->has_wrapped = self->unknown.page = false;
    make_output_stale(self);
}

static void set_start_line(lcd_chip *chip, uint8_t byte)
{
    ks0108 *self = (ks0108 *)chip;

    if (self->start_line != byte % LINES) {
        self->start_line = byte % LINES;
        lcd_picture_changed(chip);
    }
}

static const lcd_instruction instructions[] = {
    {0xFF, 0x3E, 0x00, "display off", switch_display},    /* 0011 1110 */
    {0xFF, 0x3F, 0x00, "display on", switch_display},     /* 0011 1111 */
    {0xC0, 0x40, 0x3F, "set column", set_column},         /* 01CC CCCC */
    {0xF8, 0xB8, 0x07, "set page", set_page},             /* 1011 1PPP */
    {0xC0, 0xC0, 0x3F, "set start line", set_start_line}, /* 11LL LLLL */
    {0x00, 0x00, 0x00, "undefined instruction", NULL},
};

static void report_unknown(lcd_checker *checker, uint8_t byte)
{
    lcd_finding *first = lcd_breach_once(checker, RULE_UNKNOWN_COMMAND, checker->now);

    if (!first)
        return;
    lcd_write(first->message, "0x%02X is no KS0108 instruction, and was ignored", byte);
    lcd_write(first->fix,
              "use 0x3E or 0x3F, 0x40+column, 0xB8+page and 0xC0+line, and raise %s for data; 0x30 "
              "and 0x0C are for an ST7920 module",
              lcd_pin_names(checker, LCD_BIT(LCD_RS)).text);
    lcd_announce(checker, first);
}

/* ---- Data ---- */

static bool knows_address(const ks0108 *self)
{
    return !self->unknown.page && !self->unknown.column;
}

static void write_data(ks0108 *self, uint8_t byte)
{
    lcd_checker *checker = self->chip.checker;
    uint8_t *cell = &self->ram[self->page][self->column];
    const uint64_t column = UINT64_C(1) << self->column;

    if (self->has_wrapped)
        lcd_report(checker, RULE_COLUMN, checker->now,
                   "the column wrapped from 63 to 0, so this write landed in page %d of the same "
                   "chip again",
                   self->page);
    make_output_stale(self);
    self->has_data = true;
    if (!knows_address(self))
        return;
    self->defined[self->page] |= column;
    if (*cell != byte || self->unknown.ram[self->page] & column) {
        self->unknown.ram[self->page] &= ~column;
        self->inked_bytes += (byte != 0) - (*cell != 0);
        *cell = byte;
        lcd_picture_changed(&self->chip);
    }
    lcd_ram_written(&self->chip, lcd_ks0108_frame_address(self), byte);
}

static void fetch(ks0108 *self)
{
    self->owes_second_read = !self->output_is_fresh;
    self->output = self->ram[self->page][self->column];
    self->output_is_defined =
        (self->defined[self->page] & ~self->unknown.ram[self->page]) >> self->column & 1;
    self->output_is_fresh = true;
}

static void transfer_data(ks0108 *self, lcd_transfer *transfer)
{
    lcd_checker *checker = self->chip.checker;

    if (!self->page_is_set || !self->column_is_set)
        lcd_report(checker, RULE_ADDRESS_UNSET, checker->now,
                   "data was transferred before the %s was set; a reset leaves it undefined",
                   self->page_is_set ? "column" : "page");
    if (!knows_address(self))
        transfer->meaning = LCD_AT_UNKNOWN_ADDRESS;
    if (transfer->access == LCD_WRITE_DATA) {
        write_data(self, transfer->byte);
    } else {
        if (!self->output_is_fresh)
            transfer->meaning = "dummy read";
        fetch(self);
    }
    self->column = (uint8_t)((self->column + 1) % COLUMNS);
    if (self->column == 0 && knows_address(self)) {
        self->has_wrapped = true;
        lcd_cover(checker, COVER_WRAP);
    }
    lcd_busy_start(&self->chip, ANY_TRANSFER,
                   transfer->access == LCD_WRITE_DATA ? "a data write" : "a data read",
                   transfer->end);
}

static bool take_strobe(lcd_chip *chip, const lcd_strobe *strobe, lcd_transfer *transfer)
{
    ks0108 *self = (ks0108 *)chip;

    *transfer = lcd_transfer_of(strobe);

    const lcd_instruction *instruction =
        transfer->access == LCD_WRITE_COMMAND ? lcd_decode(instructions, transfer) : NULL;
    if (transfer->access == LCD_READ_STATUS) {
        lcd_take_status(chip, transfer);
        if (self->unknown.is_on)
            switch_display(chip, !(transfer->byte & STATUS_OFF));
    } else if (chip->in_reset) {
        lcd_report_in_reset(chip->checker);
        transfer->lost = true;
    } else if (!lcd_busy_admits(chip, transfer)) {
        transfer->lost = true;
    } else if (!instruction) {
        transfer_data(self, transfer);
    } else if (!instruction->execute) {
        report_unknown(chip->checker, transfer->byte);
    } else {
        lcd_cover_instruction(chip->checker, instruction);
        instruction->execute(chip, transfer->byte);
        lcd_busy_start(chip, ANY_TRANSFER, instruction->name, transfer->end);
    }
    chip->checker->state.address = (uint32_t)(self->page * COLUMNS + self->column);
    return true;
}

const lcd_chip_type lcd_ks0108 = {
    .busy_bit = "DB7",
    .state_size = sizeof(ks0108),
    .memory_size = (size_t)PAGES * COLUMNS,
    .typical_hz = 430000,
    .instructions = instructions,
    .counter = "column",
    .power_on = power_on,
    .forget = forget,
    .reset = reset,
    .reply = reply,
    .strobe = take_strobe,
    .shows_anything = lcd_ks0108_shows_anything,
    .dot_at = lcd_ks0108_dot_at,
    .ram_byte = lcd_ks0108_ram_byte,
    .finish = lcd_ks0108_finish,
    .explain_blank = lcd_ks0108_explain_blank,
};
