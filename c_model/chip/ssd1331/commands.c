/* The SSD1331's commands, but for those that draw. */
#include "chip/ssd1331/ssd1331.h"

static uint8_t parameter_of(const lcd_chip *chip)
{
    return ((const lcd_oled *)chip)->parameters[0];
}

/* ---- Addresses ---- */

static void report_range(const ssd1331 *self, const char *fault, int number, const char *relation,
                         int other)
{
    lcd_report(self->oled.chip.host, "cmd.range", "in command 0x%02X, %s %d %s %d",
               self->oled.command.code, fault, number, relation, other);
}

int lcd_ssd1331_column(const ssd1331 *self, int parameter)
{
    const int sent = self->oled.parameters[parameter], masked = sent & 0x7F;
    const int column = lcd_min(masked, COLUMNS - 1);

    if (column != sent)
        report_range(self, "column", sent, "is past the last, and was taken for", column);
    return column;
}

/* 0xFF is a common way to say "the last", and masking makes it so. */
int lcd_ssd1331_row(const ssd1331 *self, int parameter)
{
    const int sent = self->oled.parameters[parameter], row = sent % LINES;

    if (row != sent && row != LINES - 1)
        report_range(self, "row", sent, "is past the last, and was taken for", row);
    return row;
}

bool lcd_ssd1331_is_in_order(const ssd1331 *self, int first, int last)
{
    if (first > last)
        report_range(self, "the first address,", first, "is greater than the last,", last);
    return first <= last;
}

static void set_window(lcd_chip *chip, uint8_t code)
{
    ssd1331 *self = (ssd1331 *)chip;
    const bool is_columns = code == 0x15;
    int (*const address)(const ssd1331 *, int) = is_columns ? lcd_ssd1331_column : lcd_ssd1331_row;
    const int first = address(self, 0), last = address(self, 1);

    lcd_ssd1331_is_in_order(self, first, last);
    *(is_columns ? &self->registers.column : &self->registers.row) = lcd_oled_window(first, last);
}

/* ---- The picture ---- */

static void set_format(lcd_chip *chip, uint8_t code)
{
    ssd1331 *self = (ssd1331 *)chip;

    (void)code;
    if ((parameter_of(chip) & FORMAT_DEPTH) == FORMAT_DEPTH)
        lcd_report(chip->host, "cmd.range",
                   "0xA0 0x%02X names no colour depth, and was taken for two bytes a pixel",
                   parameter_of(chip));
    if (self->registers.format == parameter_of(chip))
        return;
    lcd_ssd1331_set_format(self, parameter_of(chip));
    lcd_ssd1331_redraw(self);
}

static void set_start_or_offset(lcd_chip *chip, uint8_t code)
{
    lcd_oled_scan *scan = &((lcd_oled *)chip)->scan;
    uint8_t *line = code == 0xA1 ? &scan->start : &scan->offset;

    if (*line == parameter_of(chip) % LINES)
        return;
    *line = parameter_of(chip) % LINES;
    lcd_ssd1331_redraw((ssd1331 *)chip);
}

static void set_mode(lcd_chip *chip, uint8_t code)
{
    ssd1331 *self = (ssd1331 *)chip;

    if (self->registers.mode == (ssd1331_mode)(code & 0x03))
        return;
    self->registers.mode = (ssd1331_mode)(code & 0x03);
    lcd_picture_changed(chip);
}

static void set_rows(lcd_chip *chip, uint8_t code)
{
    (void)code;
    if (lcd_oled_set_rows((lcd_oled *)chip))
        lcd_ssd1331_redraw((ssd1331 *)chip);
}

/* ---- Power ---- */

static void judge_start_up(const ssd1331 *self)
{
    lcd_host *host = self->oled.chip.host;
    const lcd_ps wait = host->waits[WAIT_PANEL].typical;
    const lcd_pin_set power = lcd_pins_with(host, LCD_ROLE_POWER),
                      panel = LCD_BIT(lcd_lowest_bit(power));
    const bool is_early = lcd_is_wired(host, LCD_ROLE_POWER) &&
                          (self->oled.panel_off || host->now - self->oled.panel_since < wait);
    lcd_finding *first = is_early || !self->registers.has_external_supply
                             ? lcd_begin_finding(host, "init.sequence", host->now)
                             : NULL;

    if (!first)
        return;
    if (!self->registers.has_external_supply) {
        lcd_write(first->message,
                  "the display was switched on with no 0xAD 0x8E, which the datasheet asks for");
        lcd_write(first->fix, "send 0xAD 0x8E before 0xAF");
    } else {
        lcd_write(first->message, "the display was switched on before %s had been high for %s",
                  lcd_pin_labels(host, panel).text, lcd_duration(wait).text);
        lcd_write(first->fix, "raise %s, wait %s, and then send 0xAF",
                  lcd_pin_names(host, panel).text, lcd_wait_words(host, wait).text);
    }
    lcd_announce(host, first);
}

static void switch_display(lcd_chip *chip, uint8_t code)
{
    ssd1331 *self = (ssd1331 *)chip;
    const bool is_on = code != 0xAE;

    if (is_on && !self->oled.is_on)
        judge_start_up(self);
    lcd_oled_switch(&self->oled, is_on);
}

/* ---- Other settings ---- */

static void set_supply(lcd_chip *chip, uint8_t code)
{
    (void)code;
    ((ssd1331 *)chip)->registers.has_external_supply = !(parameter_of(chip) & 0x01);
}

static void set_lock(lcd_chip *chip, uint8_t code)
{
    (void)code;
    ((ssd1331 *)chip)->registers.is_locked = parameter_of(chip) & 0x04;
}

static void set_fill(lcd_chip *chip, uint8_t code)
{
    ssd1331_registers *registers = &((ssd1331 *)chip)->registers;

    (void)code;
    registers->fills = parameter_of(chip) & 0x01;
    registers->complements = parameter_of(chip) & 0x10;
}

static void start_scroll(lcd_chip *chip, uint8_t code)
{
    (void)code;
    lcd_oled_report_unmodelled(chip->host, "scrolls");
}

/* clang-format off */
const lcd_instruction lcd_ssd1331_instructions[] = {
    {0xFF, 0x15, 0x00,  2, "set column window",       set_window},
    {0xFF, 0x75, 0x00,  2, "set row window",          set_window},
    {0xFF, 0x21, 0x00,  7, "draw a line",             lcd_ssd1331_draw_line},
    {0xFF, 0x22, 0x00, 10, "draw a rectangle",        lcd_ssd1331_draw_rectangle},
    {0xFF, 0x23, 0x00,  6, "copy a box",              lcd_ssd1331_copy},
    {0xFF, 0x24, 0x00,  4, "dim a box",               lcd_ssd1331_dim},
    {0xFF, 0x25, 0x00,  4, "clear a box",             lcd_ssd1331_clear},
    {0xFF, 0x26, 0x00,  1, "set fill",                set_fill},
    {0xFF, 0x27, 0x00,  5, "set up a scroll",         NULL},
    {0xFF, 0x2E, 0x00,  0, "stop scrolling",          NULL},
    {0xFF, 0x2F, 0x00,  0, "start scrolling",         start_scroll},
    {0xFF, 0x81, 0x00,  1, "set contrast of A",       NULL},
    {0xFF, 0x82, 0x00,  1, "set contrast of B",       NULL},
    {0xFF, 0x83, 0x00,  1, "set contrast of C",       NULL},
    {0xFF, 0x87, 0x00,  1, "set master current",      NULL},
    {0xFF, 0x8A, 0x00,  1, "set pre-charge of A",     NULL},
    {0xFF, 0x8B, 0x00,  1, "set pre-charge of B",     NULL},
    {0xFF, 0x8C, 0x00,  1, "set pre-charge of C",     NULL},
    {0xFF, 0xA0, 0x00,  1, "set format",              set_format},
    {0xFF, 0xA1, 0x00,  1, "set start line",          set_start_or_offset},
    {0xFF, 0xA2, 0x00,  1, "set offset",              set_start_or_offset},
    {0xFF, 0xA4, 0x00,  0, "normal display",          set_mode},
    {0xFF, 0xA5, 0x00,  0, "light every dot",         set_mode},
    {0xFF, 0xA6, 0x00,  0, "darken every dot",        set_mode},
    {0xFF, 0xA7, 0x00,  0, "inverse display",         set_mode},
    {0xFF, 0xA8, 0x00,  1, "set rows scanned",        set_rows},
    {0xFF, 0xAB, 0x00,  5, "set up dim mode",         NULL},
    {0xFF, 0xAC, 0x00,  0, "display on, dim",         switch_display},
    {0xFF, 0xAD, 0x00,  1, "set supply",              set_supply},
    {0xFF, 0xAE, 0x00,  0, "display off",             switch_display},
    {0xFF, 0xAF, 0x00,  0, "display on",              switch_display},
    {0xFF, 0xB0, 0x00,  1, "set power saving",        NULL},
    {0xFF, 0xB1, 0x00,  1, "set phases",              NULL},
    {0xFF, 0xB3, 0x00,  1, "set clock",               NULL},
    {0xFF, 0xB8, 0x00, 32, "set grey table",          NULL},
    {0xFF, 0xB9, 0x00,  0, "linear grey table",       NULL},
    {0xFF, 0xBB, 0x00,  1, "set pre-charge level",    NULL},
    {0xFE, 0xBC, 0x00,  0, "no operation (BC, BD)",   NULL},
    {0xFF, 0xBE, 0x00,  1, "set VCOMH",               NULL},
    {0xFF, 0xE3, 0x00,  0, "no operation",            NULL},
    {0xFF, 0xFD, 0x00,  1, "set lock",                set_lock},
    {0x00, 0x00, 0x00,  0, "undefined command",       lcd_oled_report_unknown},
};
/* clang-format on */
