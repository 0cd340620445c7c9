/* What the PCD8544's commands and data do. */
#include "chip/pcd8544/pcd8544.h"

#include <string.h>

enum { POWER_DOWN = 0x04, VERTICAL = 0x02, EXTENDED = 0x01 };
enum { X_BITS = 0x7F, Y_BITS = 0x07, VOP_BITS = 0x7F };

static void show(pcd8544 *self, pcd8544_view view)
{
    if (memcmp(&self->view, &view, sizeof view) == 0)
        return;
    self->view = view;
    lcd_picture_changed(&self->chip);
}

static void power_on(lcd_chip *chip)
{
    pcd8544 *self = (pcd8544 *)chip;

    if (chip->host->start == LCD_START_COLD)
        return;
    self->view = (pcd8544_view){.is_powered = true, .has_contrast = true, .mode = MODE_NORMAL};
    lcd_page_ram_define(&self->ram);
}

static void forget(lcd_chip *chip)
{
    pcd8544 *self = (pcd8544 *)chip;

    self->x_is_unknown = self->y_is_unknown = true;
    lcd_page_ram_forget(&self->ram);
}

static void reset(lcd_chip *chip)
{
    pcd8544 *self = (pcd8544 *)chip;

    self->x = self->y = 0;
    self->x_is_unknown = self->y_is_unknown = self->is_vertical = self->is_extended = false;
    self->powered_at = self->mode_set_at = self->contrast_set_at = 0;
    lcd_page_ram_undefine(&self->ram);
    show(self, (pcd8544_view){0});
}

/* ---- Commands ---- */

static void set_function(lcd_chip *chip, uint8_t byte)
{
    pcd8544 *self = (pcd8544 *)chip;
    pcd8544_view view = self->view;

    self->is_vertical = byte & VERTICAL;
    self->is_extended = byte & EXTENDED;
    self->powered_at = chip->host->now;
    view.is_powered = !(byte & POWER_DOWN);
    show(self, view);
}

static void set_mode(lcd_chip *chip, uint8_t byte)
{
    pcd8544 *self = (pcd8544 *)chip;
    pcd8544_view view = self->view;

    self->mode_set_at = chip->host->now;
    view.mode = byte & MODE_INVERSE;
    show(self, view);
}

static void set_contrast(lcd_chip *chip, uint8_t byte)
{
    pcd8544 *self = (pcd8544 *)chip;
    pcd8544_view view = self->view;

    self->contrast_set_at = chip->host->now;
    view.has_contrast = byte & VOP_BITS;
    show(self, view);
}

static void judge_address(lcd_host *host, const char *axis, int address, int count)
{
    if (address >= count)
        lcd_report(host, "ram.bad_address",
                   "%s was set to %d, but the last is %d; data that goes there is dropped", axis,
                   address, count - 1);
}

static void set_x(lcd_chip *chip, uint8_t byte)
{
    pcd8544 *self = (pcd8544 *)chip;

    self->x = byte & X_BITS;
    self->x_is_unknown = false;
    judge_address(chip->host, "X", self->x, COLUMNS);
}

static void set_y(lcd_chip *chip, uint8_t byte)
{
    pcd8544 *self = (pcd8544 *)chip;

    self->y = byte & Y_BITS;
    self->y_is_unknown = false;
    judge_address(chip->host, "Y", self->y, BANKS);
}

/* The rows of the extended set come first, then those of both sets, then those of the basic set. */
enum { FIRST_SHARED = 3, FIRST_BASIC = 7 };

static const lcd_instruction instructions[] = {
    {0xFC, 0x04, 0x03, .name = "set temperature coefficient", NULL}, /* 0000 01TT */
    {0xF8, 0x10, 0x07, .name = "set bias", NULL},                    /* 0001 0BBB */
    {0x80, 0x80, VOP_BITS, .name = "set contrast", set_contrast},    /* 1VVV VVVV */
    [FIRST_SHARED] = {0xFF, 0x00, .name = "no operation", NULL},     /* 0000 0000 */
    {0xFC, 0x24, .name = "function set: power down", set_function},  /* 0010 01VH */
    {0xFD, 0x20, .name = "function set: basic", set_function},       /* 0010 00V0 */
    {0xFD, 0x21, .name = "function set: extended", set_function},    /* 0010 00V1 */
    [FIRST_BASIC] = {0xFF, 0x08, .name = "display blank", set_mode}, /* 0000 1D0E */
    {0xFF, 0x09, .name = "all dots on", set_mode},
    {0xFF, 0x0C, .name = "normal picture", set_mode},
    {0xFF, 0x0D, .name = "inverted picture", set_mode},
    {0xF8, 0x40, Y_BITS, .name = "set Y", set_y}, /* 0100 0YYY */
    {0x80, 0x80, X_BITS, .name = "set X", set_x}, /* 1XXX XXXX */
    {.name = "reserved command"},
};

/* `meant` is the row that the byte has in either set, or else the table's last. */
static void report_reserved(const pcd8544 *self, const lcd_instruction *meant, uint8_t byte)
{
    lcd_host *host = self->chip.host;
    lcd_finding *first = lcd_begin_finding(host, "cmd.unknown", host->now);

    if (!first)
        return;
    if (meant->mask) {
        lcd_write(first->message, "0x%02X (%s) came while the %s set was selected, and was ignored",
                  byte, meant->name, self->is_extended ? "extended" : "basic");
        lcd_write(first->fix, self->is_extended ? "send 0x20 after the contrast and the bias"
                                                : "send 0x21 before it, and 0x20 afterwards");
    } else {
        lcd_write(first->message, "0x%02X is no PCD8544 command, and was ignored", byte);
        lcd_write(first->fix, "raise %s for data, and send bit 7 first",
                  lcd_role_name(host, LCD_ROLE_REGISTER).text);
    }
    lcd_announce(host, first);
}

/* Names the transfer. Returns NULL if its byte is reserved in the present set. */
static const lcd_instruction *decode(const pcd8544 *self, lcd_transfer *transfer)
{
    const lcd_instruction *row =
        lcd_decode(instructions + (self->is_extended ? 0 : FIRST_SHARED), transfer);

    if (row->mask && !(self->is_extended && row >= instructions + FIRST_BASIC))
        return row;
    transfer->meaning = instructions[LCD_COUNT(instructions) - 1].name;
    transfer->argument = -1;
    return NULL;
}

/* ---- Data ---- */

/* Returns whether the counter wrapped. One that was set past its end wraps too. */
static bool step_counter(uint8_t *counter, int count)
{
    *counter = *counter + 1 < count ? (uint8_t)(*counter + 1) : 0;
    return *counter == 0;
}

static void write_data(pcd8544 *self, lcd_transfer *transfer)
{
    /* Either counter may carry into the other, so one that is unknown spoils both. */
    if (self->x_is_unknown || self->y_is_unknown) {
        self->x_is_unknown = self->y_is_unknown = true;
        transfer->meaning = LCD_AT_UNKNOWN_ADDRESS;
        return;
    }
    if (self->x < COLUMNS && self->y < BANKS)
        lcd_pcd8544_store(self, lcd_byte_of(transfer));
    if (self->is_vertical ? step_counter(&self->y, BANKS) && step_counter(&self->x, COLUMNS)
                          : step_counter(&self->x, COLUMNS) && step_counter(&self->y, BANKS))
        lcd_cover(self->chip.host, COVER_WRAP);
}

static bool take_word(lcd_chip *chip, const lcd_word *word, lcd_transfer *transfer)
{
    pcd8544 *self = (pcd8544 *)chip;

    *transfer = lcd_transfer_of(word);

    const uint8_t byte = lcd_byte_of(transfer);
    const lcd_instruction *instruction = word->rs ? NULL : decode(self, transfer);
    if (chip->in_reset) {
        lcd_report_in_reset(chip->host);
        transfer->lost = true;
    } else if (word->rs) {
        write_data(self, transfer);
    } else if (instruction) {
        lcd_run_command(chip, &(lcd_command){0}, instruction, byte);
    } else {
        report_reserved(self, lcd_decode(instructions, &(lcd_transfer){.word = byte}), byte);
    }
    chip->address = (uint32_t)(self->y * COLUMNS + self->x);
    return true;
}

const lcd_chip_type lcd_pcd8544 = {
    .name = "pcd8544",
    .name_words = "pcd 8544 nokia 5110 3310",
    .state_size = sizeof(pcd8544),
    .modules = lcd_pcd8544_modules,
    .dropins = lcd_pcd8544_dropins,
    .rules = lcd_pcd8544_rules,
    .instructions = instructions,
    .counter = "RAM address",
    .fit_glass = lcd_pcd8544_fit_glass,
    .power_on = power_on,
    .forget = forget,
    .reset = reset,
    .take_word = take_word,
    .shows_anything = lcd_pcd8544_shows_anything,
    .is_lit = lcd_pcd8544_is_lit,
    .dot_at = lcd_pcd8544_dot_at,
    .storage_size = (size_t)COLUMNS * BANKS,
    .origin_of = lcd_pcd8544_origin_of,
    .ram_byte = lcd_pcd8544_ram_byte,
    .finish = lcd_pcd8544_finish,
    .explain_blank = lcd_pcd8544_explain_blank,
    /* The extended set, the basic set, a picture, the usual biases and the usual contrasts. */
    .signature =
        {.landmarks = {{0x21, 0x21}, {0x20, 0x20}, {0x0C, 0x0D}, {0x13, 0x14}, {0x90, 0xE0}},
         .usual =
             {{0x04, 0x09}, {0x0C, 0x0D}, {0x10, 0x17}, {0x20, 0x25}, {0x40, 0x45}, {0x80, 0xE0}}},
};
