/* What the KS0108's instructions and data transfers do. */
#include "chip/ks0108/ks0108.h"

enum { STATUS_OFF = 0x20, STATUS_RESET = 0x10 };
enum { WAIT_BUSY }; /* a board's only wait */

/* Busy lasts from 1/F to 3/F, where F is half the oscillator: 430 kHz typically, 315 at worst. */
static void scale_wait(lcd_wait *wait, int index, int64_t osc_hz)
{
    (void)index;
    wait->typical = 2 * LCD_S / osc_hz;
    wait->slow = lcd_later(6 * LCD_S / osc_hz, wait->slow);
}

static void power_on(lcd_chip *chip)
{
    ks0108 *self = (ks0108 *)chip;

    if (chip->host->start != LCD_START_COLD) {
        self->is_on = true;
        lcd_page_ram_define(&self->ram);
    }
}

static void forget(lcd_chip *chip)
{
    ks0108 *self = (ks0108 *)chip;

    self->unknown = (ks0108_unknown){.page = true, .column = true, .is_on = true};
    lcd_page_ram_forget(&self->ram);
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
    self->switched_at = 0;
    /* Seiko warns that a reset in operation may destroy RAM. */
    lcd_page_ram_undefine(&self->ram);
    lcd_busy_end(chip);
    if (changes_picture)
        lcd_picture_changed(chip);
}

static lcd_reply reply(const lcd_chip *chip, bool rs, lcd_ps when)
{
    const ks0108 *self = (const ks0108 *)chip;
    lcd_reply answer = {.driven = UINT8_MAX, .changes_at = LCD_NEVER};

    if (rs) {
        answer.value = self->output;
        answer.unsure = self->output_is_defined ? 0 : UINT8_MAX;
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
    lcd_host *host = self->chip.host;

    if (self->owes_second_read)
        lcd_report(host, "read.stale",
                   "the last data read was a dummy read, which returns an old byte, and no second "
                   "read followed");
    self->owes_second_read = self->output_is_fresh = false;
}

static void switch_display(lcd_chip *chip, uint8_t byte)
{
    ks0108 *self = (ks0108 *)chip;

    self->switched_at = chip->host->now;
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
    {0xFF, 0x3E, .name = "display off", switch_display},          /* 0011 1110 */
    {0xFF, 0x3F, .name = "display on", switch_display},           /* 0011 1111 */
    {0xC0, 0x40, 0x3F, .name = "set column", set_column},         /* 01CC CCCC */
    {0xF8, 0xB8, 0x07, .name = "set page", set_page},             /* 1011 1PPP */
    {0xC0, 0xC0, 0x3F, .name = "set start line", set_start_line}, /* 11LL LLLL */
    {.name = "undefined instruction"},
};

static void report_unknown(lcd_host *host, uint8_t byte)
{
    lcd_finding *first = lcd_begin_finding(host, "cmd.unknown", host->now);

    if (!first)
        return;
    lcd_write(first->message, "0x%02X is no KS0108 instruction, and was ignored", byte);
    lcd_write(first->fix,
              "use 0x3E or 0x3F, 0x40+column, 0xB8+page and 0xC0+line, and raise %s for data; 0x30 "
              "and 0x0C are for an ST7920 module",
              lcd_role_name(host, LCD_ROLE_REGISTER).text);
    lcd_announce(host, first);
}

/* ---- Data ---- */

static bool knows_address(const ks0108 *self)
{
    return !self->unknown.page && !self->unknown.column;
}

static void write_data(ks0108 *self, uint8_t byte)
{
    lcd_host *host = self->chip.host;

    if (self->has_wrapped)
        lcd_report(host, "ram.column",
                   "the column wrapped from 63 to 0, so this write landed in page %d of the same "
                   "chip again",
                   self->page);
    make_output_stale(self);
    self->has_data = true;
    if (knows_address(self))
        lcd_ks0108_store(self, byte);
}

static void fetch(ks0108 *self)
{
    const lcd_page_ram *ram = &self->ram;

    self->owes_second_read = !self->output_is_fresh;
    self->output = lcd_page_of(ram->ones[self->column], self->page);
    self->output_is_defined =
        lcd_page_of(ram->defined[self->column] & ~ram->unknown[self->column], self->page) != 0;
    self->output_is_fresh = true;
}

static void transfer_data(ks0108 *self, lcd_transfer *transfer)
{
    lcd_host *host = self->chip.host;

    if (!self->page_is_set || !self->column_is_set)
        lcd_report(host, "ram.address_unset",
                   "data was transferred before the %s was set; a reset leaves it undefined",
                   self->page_is_set ? "column" : "page");
    if (!knows_address(self))
        transfer->meaning = LCD_AT_UNKNOWN_ADDRESS;
    if (transfer->access == LCD_WRITE_DATA) {
        write_data(self, lcd_byte_of(transfer));
    } else {
        if (!self->output_is_fresh)
            transfer->meaning = "dummy read";
        fetch(self);
    }
    self->column = (uint8_t)((self->column + 1) % COLUMNS);
    if (self->column == 0 && knows_address(self)) {
        self->has_wrapped = true;
        lcd_cover(host, COVER_WRAP);
    }
    lcd_busy_start(&self->chip, WAIT_BUSY,
                   transfer->access == LCD_WRITE_DATA ? "a data write" : "a data read",
                   transfer->end);
}

static bool take_word(lcd_chip *chip, const lcd_word *word, lcd_transfer *transfer)
{
    ks0108 *self = (ks0108 *)chip;

    *transfer = lcd_transfer_of(word);

    const lcd_instruction *instruction =
        transfer->access == LCD_WRITE_COMMAND ? lcd_decode(instructions, transfer) : NULL;
    if (transfer->access == LCD_READ_STATUS) {
        lcd_take_status(chip, transfer);
        if (self->unknown.is_on)
            switch_display(chip, !(lcd_byte_of(transfer) & STATUS_OFF));
    } else if (chip->in_reset) {
        lcd_report_in_reset(chip->host);
        transfer->lost = true;
    } else if (!lcd_busy_admits(chip, transfer)) {
        transfer->lost = true;
    } else if (!instruction) {
        transfer_data(self, transfer);
    } else if (!instruction->execute) {
        report_unknown(chip->host, lcd_byte_of(transfer));
    } else {
        lcd_cover_instruction(chip->host, instruction);
        instruction->execute(chip, lcd_byte_of(transfer));
        lcd_busy_start(chip, WAIT_BUSY, instruction->name, transfer->end);
    }
    chip->address = (uint32_t)(self->page * COLUMNS + self->column);
    return true;
}

static bool is_lit(const lcd_chip *chip)
{
    return ((const ks0108 *)chip)->is_on;
}

const lcd_chip_type lcd_ks0108 = {
    .name = "ks0108",
    .name_words = "ks 0108 12864",
    .state_size = sizeof(ks0108),
    .modules = lcd_ks0108_modules,
    .dropins = lcd_ks0108_dropins,
    .rules = lcd_ks0108_rules,
    .busy_bit = "DB7",
    .scale_wait = scale_wait,
    .typical_hz = 430000,
    .instructions = instructions,
    .counter = "column",
    .fit_glass = lcd_ks0108_fit_glass,
    .power_on = power_on,
    .forget = forget,
    .reset = reset,
    .reply = reply,
    .take_word = take_word,
    .shows_anything = lcd_ks0108_shows_anything,
    .is_lit = is_lit,
    .dot_at = lcd_ks0108_dot_at,
    .draw_dots = lcd_ks0108_draw_dots,
    .storage_size = (size_t)COLUMNS * LINES / LCD_PAGE_ROWS,
    .origin_of = lcd_ks0108_origin_of,
    .ram_byte = lcd_ks0108_ram_byte,
    .finish = lcd_ks0108_finish,
    .explain_blank = lcd_ks0108_explain_blank,
    /* Display on, and page, column and start line 0. */
    .signature = {.landmarks = {{0x3F, 0x3F}, {0xB8, 0xB8}, {0x40, 0x40}, {0xC0, 0xC0}},
                  .usual = {{0x3E, 0x7F}, {0xB8, 0xFF}}},
};
