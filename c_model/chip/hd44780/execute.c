/* What the HD44780's instructions and data transfers do. */
#include "chip/hd44780/hd44780.h"

#include <string.h>

static uint8_t *addressed_byte(hd44780 *self)
{
    return self->in_cgram ? &self->cgram[self->address] : &self->ddram[hd44780_cell(self)];
}

static void fetch(hd44780 *self)
{
    self->data_register = *addressed_byte(self);
    self->data_is_fresh = true;
}

/* An address in a gap becomes the next valid one upwards. */
static uint8_t valid_address(const hd44780 *self, uint8_t address)
{
    if (!self->view.has_two_lines)
        return address < DDRAM_SIZE ? address : 0;
    if (address % SECOND_LINE < LINE_SIZE)
        return address;
    return address & SECOND_LINE ? 0 : SECOND_LINE;
}

static void step_address(hd44780 *self, bool up)
{
    if (self->in_cgram) {
        if (self->address == (up ? CGRAM_SIZE - 1 : 0)) {
            self->cgram_has_wrapped = true;
            lcd_cover(self->chip.host, COVER_GLYPH_WRAP);
        }
        self->address = (uint8_t)((self->address + (up ? 1 : CGRAM_SIZE - 1)) % CGRAM_SIZE);
        return;
    }
    if (hd44780_cell(self) == (up ? DDRAM_SIZE - 1 : 0) && !self->unknown.address)
        lcd_cover(self->chip.host, COVER_WRAP);
    self->address =
        hd44780_address(self, (hd44780_cell(self) + (up ? 1 : DDRAM_SIZE - 1)) % DDRAM_SIZE);
}

static void shift_view(hd44780 *self, bool left)
{
    self->view.shift = (uint8_t)((self->view.shift + (left ? 1 : DDRAM_SIZE - 1)) % DDRAM_SIZE);
    self->has_shifted = true;
}

/* ---- Instructions ---- */

static void return_home(lcd_chip *chip, uint8_t byte)
{
    hd44780 *self = (hd44780 *)chip;

    (void)byte;
    self->address = self->view.shift = 0;
    lcd_hd44780_log_address(chip);
    self->in_cgram = self->data_is_fresh = false;
    self->ram_has_changed |= hd44780_has_lost_shift(self);
    self->unknown.address = self->unknown.shift = false;
}

static void clear_display(lcd_chip *chip, uint8_t byte)
{
    hd44780 *self = (hd44780 *)chip;

    for (int cell = 0; cell < DDRAM_SIZE; cell++) {
        self->ram_has_changed |= self->ddram[cell] != ' ' || self->unknown.ddram[cell];
        self->ddram[cell] = ' ';
        self->unknown.ddram[cell] = false;
        lcd_hd44780_cell_changed(self, cell);
        lcd_stored(chip, cell);
    }
    self->counts_up = true;
    return_home(chip, byte);
    lcd_hd44780_all_written(self);
}

static void set_entry_mode(lcd_chip *chip, uint8_t byte)
{
    hd44780 *self = (hd44780 *)chip;

    self->counts_up = byte & 0x02;
    self->shifts_on_write = byte & 0x01;
}

/* A blinking cursor is drawn in its off phase, so the blink bit changes no dot. */
static void control_display(lcd_chip *chip, uint8_t byte)
{
    hd44780 *self = (hd44780 *)chip;

    self->switched_at = chip->host->now;
    self->view.is_on = byte & 0x04;
    self->view.has_cursor = byte & 0x02;
    self->blinks = byte & 0x01;
}

static void move_cursor(lcd_chip *chip, uint8_t byte)
{
    hd44780 *self = (hd44780 *)chip;

    step_address(self, byte & 0x04);
    if (self->in_cgram)
        self->data_is_fresh = false;
    else
        fetch(self);
}

static void shift_display(lcd_chip *chip, uint8_t byte)
{
    shift_view((hd44780 *)chip, !(byte & 0x04));
}

static void set_function(lcd_chip *chip, uint8_t byte)
{
    hd44780 *self = (hd44780 *)chip;
    const bool had_two_lines = self->view.has_two_lines;

    self->function_set_at = chip->host->now;
    chip->data_lines = byte & 0x10 ? UINT8_MAX : HIGH_NIBBLE;
    self->view.has_two_lines = byte & 0x08;
    self->unknown.lines = false;
    self->view.has_tall_font = (byte & 0x0C) == 0x04;
    if (!self->in_cgram)
        self->address = valid_address(self, self->address);
    /* The second line comes or goes, and with it any text that the glass has places for. */
    for (int cell = LINE_SIZE; cell < DDRAM_SIZE && had_two_lines != self->view.has_two_lines;
         cell++)
        if (self->ddram[cell] != ' ') {
            lcd_hd44780_all_written(self);
            break;
        }
}

static void set_cgram_address(lcd_chip *chip, uint8_t byte)
{
    hd44780 *self = (hd44780 *)chip;

    lcd_hd44780_end_glyph_rows(chip);
    self->glyph_log.addressed_at = chip->host->now;
    self->address = byte % CGRAM_SIZE;
    self->in_cgram = true;
    self->cgram_has_wrapped = self->unknown.address = false;
    fetch(self);
}

static void set_ddram_address(lcd_chip *chip, uint8_t byte)
{
    hd44780 *self = (hd44780 *)chip;
    const uint8_t address = byte & 0x7F;
    const bool may_exist =
        self->unknown.lines && address < DDRAM_SIZE && !self->layout.needs_two_lines;

    self->address = valid_address(self, address);
    self->in_cgram = self->unknown.address = false;
    lcd_hd44780_log_address(chip);
    /* Pins that float high from power-on spell 0xFF, which the master never meant. */
    if (self->address != address && !self->in_stray_strobe && !may_exist)
        lcd_report(chip->host, "ram.bad_address",
                   "DDRAM address 0x%02X does not exist in %s; the model goes on at 0x%02X",
                   address,
                   self->view.has_two_lines ? "two-line mode (0x00..0x27, 0x40..0x67)"
                                            : "one-line mode (0x00..0x4F)",
                   self->address);
    fetch(self);
}

const lcd_instruction lcd_hd44780_instructions[] = {
    {0x80, 0x80, 0x7F, .name = "set DDRAM address", set_ddram_address},  /* 1AAA AAAA */
    {0xC0, 0x40, 0x3F, .name = "set CGRAM address", set_cgram_address},  /* 01AA AAAA */
    {0xF8, 0x38, .name = "function set: 8 bits, 2 lines", set_function}, /* 001L NF-- */
    {0xF8, 0x30, .name = "function set: 8 bits, 1 line", set_function},
    {0xF8, 0x28, .name = "function set: 4 bits, 2 lines", set_function},
    {0xF8, 0x20, .name = "function set: 4 bits, 1 line", set_function},
    {0xFC, 0x1C, .name = "shift display right", shift_display}, /* 0001 SR-- */
    {0xFC, 0x18, .name = "shift display left", shift_display},
    {0xFC, 0x14, .name = "move cursor right", move_cursor},
    {0xFC, 0x10, .name = "move cursor left", move_cursor},
    {0xFF, 0x0F, .name = "display on with cursor and blink", control_display}, /* 0000 1DCB */
    {0xFF, 0x0E, .name = "display on with cursor", control_display},
    {0xFF, 0x0D, .name = "display on with blink", control_display},
    {0xFF, 0x0C, .name = "display on", control_display},
    {0xFC, 0x08, .name = "display off", control_display},
    {0xFF, 0x07, .name = "entry mode: increment and shift", set_entry_mode}, /* 0000 01IS */
    {0xFF, 0x06, .name = "entry mode: increment", set_entry_mode},
    {0xFF, 0x05, .name = "entry mode: decrement and shift", set_entry_mode},
    {0xFF, 0x04, .name = "entry mode: decrement", set_entry_mode},
    {0xFE, 0x02, .name = "return home", return_home},     /* 0000 001- */
    {0xFF, 0x01, .name = "clear display", clear_display}, /* 0000 0001 */
    {.name = "no operation"},
};

static void run_instruction(hd44780 *self, const lcd_instruction *instruction,
                            const lcd_transfer *transfer)
{
    const bool is_slow =
        instruction->execute == clear_display || instruction->execute == return_home;

    if (!instruction->execute)
        return;
    lcd_cover_instruction(self->chip.host, instruction);
    instruction->execute(&self->chip, lcd_byte_of(transfer));
    lcd_busy_start(&self->chip, is_slow ? WAIT_CLEAR : WAIT_INSTRUCTION, instruction->name,
                   transfer->end);
    self->old_address_until = LCD_NO_EDGE;
    self->address_unsure_until = self->chip.busy.slow_until;
}

/* ---- Data ---- */

static void store(hd44780 *self, uint8_t byte)
{
    uint8_t *target = addressed_byte(self);

    self->ram_has_changed = *target != byte || hd44780_addresses_unknown_ram(self);
    *target = byte;
    if (self->in_cgram) {
        self->cgram_defined |= UINT64_C(1) << self->address;
        self->unknown.cgram &= ~(UINT64_C(1) << self->address);
        lcd_hd44780_log_glyph_row(&self->chip, byte);
    } else {
        self->unknown.ddram[hd44780_cell(self)] = false;
        lcd_hd44780_log_place(&self->chip, byte);
        if (self->ram_has_changed)
            lcd_hd44780_cell_changed(self, hd44780_cell(self));
        lcd_hd44780_cell_written(self, hd44780_cell(self));
    }
}

static void report_no_function_set(const hd44780 *self)
{
    lcd_host *host = self->chip.host;
    lcd_finding *first = lcd_begin_finding(host, "init.function_set", host->now);

    if (!first)
        return;
    lcd_write(first->message,
              "data was written before a whole function set had chosen the lines and the font");
    lcd_write(first->fix, "send 0x%02X (function set) before any data",
              hd44780_usual_function_set(self));
    lcd_announce(host, first);
}

static void write_data(hd44780 *self, uint8_t byte)
{
    lcd_host *host = self->chip.host;

    if (!self->has_function_set)
        report_no_function_set(self);
    if (self->in_cgram && self->cgram_has_wrapped)
        lcd_report(
            host, "ram.cgram_overrun",
            "the address wrapped round the 64 bytes of CGRAM, so this write overwrote glyph %d",
            self->address / GLYPH_ROWS);
    if (self->lines_unknown_since)
        lcd_hd44780_judge_function_set(self);
    lcd_hd44780_log_code(&self->chip, byte);
    self->data_register = byte;
    self->data_is_fresh = false;
    self->has_data = true;
    if (!self->unknown.address)
        store(self, byte);
    if (!self->in_cgram && self->shifts_on_write)
        shift_view(self, self->counts_up);
    step_address(self, self->counts_up);
}

static void report_stale_read(lcd_host *host)
{
    lcd_finding *first = lcd_begin_finding(host, "read.stale", host->now);

    if (!first)
        return;
    lcd_write(first->message, "a data read came with no address set since the last write, clear or "
                              "home, so it returned an old byte");
    lcd_write(first->fix,
              "send 0x80+address before the read; if this was meant as a write, lower %s for it",
              lcd_role_name(host, LCD_ROLE_DIRECTION).text);
    lcd_announce(host, first);
}

static void read_data(hd44780 *self)
{
    if (!self->data_is_fresh)
        report_stale_read(self->chip.host);
    step_address(self, self->counts_up);
    fetch(self);
}

static void transfer_data(hd44780 *self, const lcd_transfer *transfer)
{
    const bool is_write = transfer->access == LCD_WRITE_DATA;

    self->old_address = self->address;
    if (is_write)
        write_data(self, lcd_byte_of(transfer));
    else
        read_data(self);
    lcd_busy_start(&self->chip, WAIT_DATA, is_write ? "a data write" : "a data read",
                   transfer->end);
    self->old_address_until = self->chip.busy.until + self->variant->address_lag;
    self->address_unsure_until = self->chip.busy.slow_until + self->variant->address_lag;
}

void lcd_hd44780_execute(hd44780 *self, lcd_transfer *transfer)
{
    const hd44780_view old_view = self->view;
    const int old_cursor = hd44780_cursor(self);
    const lcd_instruction *instruction = NULL;

    if (transfer->access == LCD_WRITE_COMMAND)
        instruction = lcd_decode(lcd_hd44780_instructions, transfer);
    else if (self->in_cgram)
        transfer->meaning = "glyph row";
    else
        transfer->is_character = true;
    if (!instruction && self->unknown.address)
        transfer->meaning = LCD_AT_UNKNOWN_ADDRESS;
    if (transfer->lost)
        return;

    self->ram_has_changed = false;
    if (instruction)
        run_instruction(self, instruction, transfer);
    else
        transfer_data(self, transfer);
    if (self->ram_has_changed || memcmp(&self->view, &old_view, sizeof old_view) != 0)
        lcd_picture_changed(&self->chip);
    else if (hd44780_cursor(self) != old_cursor)
        lcd_cursor_moved(&self->chip);
}
