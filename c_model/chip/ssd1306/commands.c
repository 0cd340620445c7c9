/* The commands of the SSD1306 and of the SH1106. Real drivers send parameters with stray high bits,
 * so those are masked without complaint. */
#include "chip/ssd1306/ssd1306.h"

static uint8_t parameter_of(const lcd_chip *chip, int index)
{
    return ((const lcd_oled *)chip)->parameters[index];
}

static ssd1306_registers *registers_of(lcd_chip *chip)
{
    return &((ssd1306 *)chip)->registers;
}

/* ---- Addresses ----
 *
 * The datasheet allows each of these commands only in some addressing modes. Working drivers use
 * them in all, so the model takes them in all. */

static void address_was_set(lcd_chip *chip)
{
    registers_of(chip)->run = 0;
    ((ssd1306 *)chip)->i2c.output_is_fresh = false;
}

void lcd_ssd1306_report_column(const ssd1306 *self, int column)
{
    lcd_host *host = self->oled.chip.host;
    lcd_finding *first = lcd_begin_finding(host, "cmd.range", host->now);

    if (!first)
        return;
    lcd_write(first->message, "column %d is past the last, %d", column, self->segments - 1);
    lcd_write(first->fix, "send 0x10 plus the column's high nibble, and then its low nibble");
    lcd_announce(host, first);
}

static void set_column_nibble(lcd_chip *chip, uint8_t code)
{
    ssd1306 *self = (ssd1306 *)chip;
    lcd_oled_counter *column = &self->registers.column;
    const bool is_high = code > LOW_NIBBLE;
    const uint8_t kept = is_high ? LOW_NIBBLE : HIGH_NIBBLE;
    const uint8_t nibble = (uint8_t)(is_high ? code << 4 : code);

    if (nibble >= self->segments)
        lcd_ssd1306_report_column(self, nibble);
    column->at = (uint8_t)((column->at & kept) | nibble);
    column->unknown &= kept;
    if (!lcd_is_sh1106(self))
        column->at %= SSD1306_SEGMENTS;
    address_was_set(chip);
}

static void set_page(lcd_chip *chip, uint8_t code)
{
    registers_of(chip)->page.at = code % PAGES;
    registers_of(chip)->page.unknown = 0;
    address_was_set(chip);
}

static void set_window(lcd_chip *chip, uint8_t code)
{
    const bool is_columns = code & 1;
    const int size = is_columns ? SSD1306_SEGMENTS : PAGES;

    *(is_columns ? &registers_of(chip)->column : &registers_of(chip)->page) =
        lcd_oled_window(parameter_of(chip, 0) % size, parameter_of(chip, 1) % size);
    address_was_set(chip);
}

static void set_mode(lcd_chip *chip, uint8_t code)
{
    const int mode = parameter_of(chip, 0) & 0x03;

    (void)code;
    if (mode <= PAGE_MODE) {
        registers_of(chip)->mode = (ssd1306_mode)mode;
        registers_of(chip)->run = 0;
        return;
    }

    lcd_finding *first = lcd_begin_finding(chip->host, "cmd.range", chip->host->now);
    if (!first)
        return;
    lcd_write(first->message, "0x20 0x%02X names no addressing mode, and was ignored",
              parameter_of(chip, 0));
    lcd_write(first->fix, "after 0x20, send 0x00 (horizontal), 0x01 (vertical) or 0x02 (page)");
    lcd_announce(chip->host, first);
}

static void start_modifying(lcd_chip *chip, uint8_t code)
{
    (void)code;
    registers_of(chip)->is_modifying = true;
    registers_of(chip)->column_to_restore = registers_of(chip)->column.at;
}

static void end_modifying(lcd_chip *chip, uint8_t code)
{
    ssd1306_registers *registers = registers_of(chip);

    (void)code;
    if (!registers->is_modifying)
        return;
    registers->is_modifying = false;
    registers->column.at = registers->column_to_restore;
    address_was_set(chip);
}

/* RAM stays as it is, but each address of lcd_ram_byte now stands for the opposite segment. */
static void remap_columns(lcd_chip *chip, uint8_t code)
{
    if (registers_of(chip)->is_remapped == (code & 1))
        return;
    registers_of(chip)->is_remapped = code & 1;
    for (size_t address = 0;
         chip->host->state->data_writes && address < chip->host->module->ram_size; address++)
        lcd_ram_changed(chip, address, lcd_ssd1306_ram_byte(chip->host, address));
}

/* ---- The picture ---- */

static void set_flag(lcd_chip *chip, bool *flag, bool value)
{
    if (*flag == value)
        return;
    *flag = value;
    lcd_ssd1306_redraw((ssd1306 *)chip);
}

static void set_line(lcd_chip *chip, uint8_t *line, uint8_t value)
{
    if (*line == value % OLED_COMMONS)
        return;
    *line = value % OLED_COMMONS;
    lcd_ssd1306_redraw((ssd1306 *)chip);
}

static void switch_display(lcd_chip *chip, uint8_t code)
{
    lcd_oled_switch((lcd_oled *)chip, code & 1);
}

static void set_pump(lcd_chip *chip, uint8_t code)
{
    const uint8_t bit = code == 0x8D ? 0x04 : 0x01;

    set_flag(chip, &registers_of(chip)->pump_is_on, parameter_of(chip, 0) & bit);
}

static void set_all_on(lcd_chip *chip, uint8_t code)
{
    set_flag(chip, &registers_of(chip)->is_all_on, code & 1);
}

static void set_inverse(lcd_chip *chip, uint8_t code)
{
    set_flag(chip, &registers_of(chip)->is_inverted, code & 1);
}

static void set_direction(lcd_chip *chip, uint8_t code)
{
    set_flag(chip, &((lcd_oled *)chip)->scan.is_reversed, code & 0x08);
}

static void set_start_line(lcd_chip *chip, uint8_t code)
{
    set_line(chip, &((lcd_oled *)chip)->scan.start, code);
}

static void set_offset(lcd_chip *chip, uint8_t code)
{
    (void)code;
    set_line(chip, &((lcd_oled *)chip)->scan.offset, parameter_of(chip, 0));
}

static void set_rows(lcd_chip *chip, uint8_t code)
{
    (void)code;
    if (lcd_oled_set_rows((lcd_oled *)chip))
        lcd_ssd1306_redraw((ssd1306 *)chip);
}

static void set_common_pins(lcd_chip *chip, uint8_t code)
{
    ssd1306 *self = (ssd1306 *)chip;

    (void)code;
    set_flag(chip, &self->oled.scan.alternates, parameter_of(chip, 0) & 0x10);
    set_flag(chip, &self->oled.scan.swaps_sides,
             parameter_of(chip, 0) & 0x20 && !lcd_is_sh1106(self));
}

/* ---- Effects that are not drawn ---- */

static void set_up_scroll(lcd_chip *chip, uint8_t code)
{
    const int first = parameter_of(chip, 1) % PAGES, last = parameter_of(chip, 3) % PAGES;

    (void)code;
    registers_of(chip)->pages_to_scroll = (uint8_t)(lcd_low_bits(last + 1) & ~lcd_low_bits(first));
}

static void start_scroll(lcd_chip *chip, uint8_t code)
{
    (void)code;
    registers_of(chip)->is_scrolling = true;
    lcd_oled_report_unmodelled(chip->host, "scrolls");
}

/* A scroll moves the bytes in RAM, and nobody knows how far it got. */
static void stop_scroll(lcd_chip *chip, uint8_t code)
{
    ssd1306 *self = (ssd1306 *)chip;

    (void)code;
    for (int page = 0; self->registers.is_scrolling && page < PAGES; page++)
        for (int segment = 0;
             self->registers.pages_to_scroll >> page & 1 && segment < self->segments; segment++)
            self->ram.defined[segment] &= ~((uint64_t)UINT8_MAX << page * LCD_PAGE_ROWS);
    self->registers.is_scrolling = false;
}

static void set_fade(lcd_chip *chip, uint8_t code)
{
    (void)code;
    if (parameter_of(chip, 0) & 0x20)
        lcd_oled_report_unmodelled(chip->host, "fades or blinks");
}

static void set_zoom(lcd_chip *chip, uint8_t code)
{
    (void)code;
    if (parameter_of(chip, 0) & 0x01)
        lcd_oled_report_unmodelled(chip->host, "is zoomed");
}

/* ---- The tables ---- */

static void ignore_on_sh1106(lcd_chip *chip, uint8_t code)
{
    const bool is_ssd1306s = code == 0x8D || code == 0xA3 || code == 0xD6 || code >> 4 == 2;
    lcd_finding *first =
        is_ssd1306s ? lcd_begin_finding(chip->host, "cmd.unknown", chip->host->now) : NULL;

    if (!is_ssd1306s)
        lcd_oled_report_unknown(chip, code);
    if (!first)
        return;
    lcd_write(first->message,
              "0x%02X is an SSD1306's command: the SH1106 ignores it, and takes any parameters for "
              "commands",
              code);
    lcd_write(first->fix, "leave it out; before each page's data, send 0xB0+page, 0x10 and 0x02");
    lcd_announce(chip->host, first);
}

/* clang-format off */
#define SHARED_INSTRUCTIONS \
    {0xF0, 0x00, 0x0F, 0, "set column low",    set_column_nibble}, /* 0000 CCCC */ \
    {0xF0, 0x10, 0x0F, 0, "set column high",   set_column_nibble}, /* 0001 CCCC */ \
    {0xF8, 0xB0, 0x07, 0, "set page",          set_page},          /* 1011 0PPP */ \
    {0xC0, 0x40, 0x3F, 0, "set start line",    set_start_line},    /* 01LL LLLL */ \
    {0xFF, 0x81, 0x00, 1, "set contrast",      NULL}, \
    {0xFE, 0xA0, 0x01, 0, "segment remap",     remap_columns}, \
    {0xFF, 0xA4, 0x00, 0, "show RAM",          set_all_on}, \
    {0xFF, 0xA5, 0x00, 0, "light every dot",   set_all_on}, \
    {0xFF, 0xA6, 0x00, 0, "normal display",    set_inverse}, \
    {0xFF, 0xA7, 0x00, 0, "inverse display",   set_inverse}, \
    {0xFF, 0xA8, 0x00, 1, "set rows scanned",  set_rows}, \
    {0xFF, 0xAE, 0x00, 0, "display off",       switch_display}, \
    {0xFF, 0xAF, 0x00, 0, "display on",        switch_display}, \
    {0xFF, 0xD3, 0x00, 1, "set offset",        set_offset}, \
    {0xFF, 0xD5, 0x00, 1, "set clock",         NULL}, \
    {0xFF, 0xD9, 0x00, 1, "set pre-charge",    NULL}, \
    {0xFF, 0xDA, 0x00, 1, "set COM pins",      set_common_pins}, \
    {0xFF, 0xDB, 0x00, 1, "set VCOMH",         NULL}, \
    {0xFF, 0xE3, 0x00, 0, "no operation",      NULL}

const lcd_instruction lcd_ssd1306_instructions[] = {
    SHARED_INSTRUCTIONS,
    {0xFF, 0x20, 0x00, 1, "set addressing mode",    set_mode},
    {0xFF, 0x21, 0x00, 2, "set column window",      set_window},
    {0xFF, 0x22, 0x00, 2, "set page window",        set_window},
    {0xFF, 0x23, 0x00, 1, "set fade",               set_fade},
    {0xFE, 0x26, 0x00, 6, "set up a scroll",        set_up_scroll},
    {0xFF, 0x29, 0x00, 5, "set up a scroll up and right", set_up_scroll},
    {0xFF, 0x2A, 0x00, 5, "set up a scroll up and left",  set_up_scroll},
    {0xFF, 0x2E, 0x00, 0, "stop scrolling",         stop_scroll},
    {0xFF, 0x2F, 0x00, 0, "start scrolling",        start_scroll},
    {0xFF, 0x8D, 0x00, 1, "set charge pump",        set_pump},
    {0xFF, 0xA3, 0x00, 2, "set scroll area",        NULL},
    {0xFF, 0xC0, 0x00, 0, "scan forwards",          set_direction},
    {0xFF, 0xC8, 0x00, 0, "scan backwards",         set_direction},
    {0xFF, 0xD6, 0x00, 1, "set zoom",               set_zoom},
    {0x00, 0x00, 0x00, 0, "undefined command",      lcd_oled_report_unknown},
};

const lcd_instruction lcd_sh1106_instructions[] = {
    SHARED_INSTRUCTIONS,
    {0xFC, 0x30, 0x03, 0, "set pump voltage",       NULL},
    {0xFF, 0xAD, 0x00, 1, "set charge pump",        set_pump},
    {0xF8, 0xC0, 0x00, 0, "scan forwards",          set_direction}, /* 1100 0xxx */
    {0xF8, 0xC8, 0x00, 0, "scan backwards",         set_direction}, /* 1100 1xxx */
    {0xFF, 0xE0, 0x00, 0, "start read-modify-write", start_modifying},
    {0xFF, 0xEE, 0x00, 0, "end read-modify-write",  end_modifying},
    {0x00, 0x00, 0x00, 0, "undefined command",      ignore_on_sh1106},
};
/* clang-format on */

uint32_t lcd_ssd1306_ignored_bits(const lcd_chip *chip, const lcd_word *word)
{
    static const uint8_t masked[LCD_BYTE_VALUES] = {
        [0x20] = 0xFC, [0x21] = 0x80, [0x22] = 0xF8, [0x8D] = 0xC0, [0xA8] = 0xC0, [0xD3] = 0xC0};
    const ssd1306 *self = (const ssd1306 *)chip;
    const bool is_command =
        self->i2c.is_used ? self->i2c.phase != CONTROL_BYTE_DUE && !self->i2c.is_data : !word->rs;

    return is_command && lcd_parameter_is_due(&self->oled.command) ? masked[self->oled.command.code]
                                                                   : 0;
}
