/* The three chips as their bus sees them: power-on, reset, and each word. */
#include "chip/dcs/dcs.h"

#include "chip/kit/commands.h"

/* The chip takes a shorter pulse on RST for noise. */
static const lcd_ps SHORTEST_RESET = 5 * LCD_US;

static bool is_on_its_side(const lcd_module *module)
{
    return module->rotation % (2 * LCD_QUARTER_TURN) != 0;
}

/* As most drivers leave it: lit, upright, with true colours and 16 bits a pixel. */
static void start_warm(dcs_chip *self)
{
    const lcd_module *module = self->chip.host->module;
    dcs_registers *registers = &self->registers;

    registers->is_awake = registers->was_woken = true;
    registers->is_on = registers->was_switched_on = true;
    registers->is_inverted = module->is_inverted;
    registers->madctl = self->variant->upright | (module->is_bgr ? BGR : 0);
    registers->colmod = FORMAT_16;
    registers->has_colmod = true;
}

static void power_on(lcd_chip *chip)
{
    dcs_chip *self = (dcs_chip *)chip;
    const lcd_host *host = chip->host;
    const lcd_module *module = host->module;

    self->variant = host->variant;
    self->is_serial = lcd_pins_with(host, LCD_ROLE_CLOCK) != 0;
    self->word_bits = !self->is_serial && lcd_has_every_data_line(host) ? 16 : 8;
    self->data_shift = self->is_serial ? 0 : 16 - self->word_bits;
    chip->data_lines = (uint32_t)lcd_low_bits(self->word_bits) << self->data_shift;
    self->glass_width = is_on_its_side(module) ? module->height : module->width;
    self->glass_height = is_on_its_side(module) ? module->width : module->height;
    self->reset_fell = LCD_NO_EDGE;
    for (int wait = 0; wait < WAITS; wait++)
        self->wait_since[wait] = LCD_NO_EDGE;
    lcd_dcs_reset_registers(self, false);
    if (host->start != LCD_START_COLD)
        start_warm(self);
}

static void forget(lcd_chip *chip)
{
    dcs_chip *self = (dcs_chip *)chip;

    self->unknown = UNKNOWN_COLUMNS | UNKNOWN_ROWS | UNKNOWN_COUNTERS | UNKNOWN_MADCTL;
    self->data = DATA_UNKNOWN;
}

/* ---- The reset pin ---- */

static void wake(lcd_chip *chip)
{
    dcs_chip *self = (dcs_chip *)chip;
    const lcd_ps counts_at = self->reset_fell + SHORTEST_RESET;

    if (chip->host->now < counts_at) {
        lcd_wake_at(chip->host, counts_at);
        return;
    }
    lcd_wake_at(chip->host, LCD_NEVER);
    lcd_dcs_end_stream(self, false);
    lcd_dcs_reset_registers(self, false);
    self->reset_fell = LCD_NO_EDGE;
    self->is_resetting = true;
    self->wait_since[WAIT_SLEEP] = LCD_NO_EDGE;
    lcd_picture_changed(chip);
}

static void reset(lcd_chip *chip)
{
    const lcd_host *host = chip->host;

    ((dcs_chip *)chip)->reset_fell = host->now > 0 ? host->now : -host->powered_for;
    wake(chip);
}

static void controls_moved(lcd_chip *chip, const lcd_pins *pins)
{
    dcs_chip *self = (dcs_chip *)chip;

    if (chip->in_reset)
        return;
    if (!self->instruction)
        self->clock_rests_low = lcd_pins_with(chip->host, LCD_ROLE_CLOCK) & pins->driven &
                                ~pins->unknown & ~pins->level;
    lcd_wake_at(chip->host, LCD_NEVER);
    if (self->is_resetting) {
        lcd_dcs_start_wait(self, WAIT_RESET);
        lcd_dcs_start_wait(self, WAIT_RESET_WAKE);
    }
    self->reset_fell = LCD_NO_EDGE;
    self->is_resetting = false;
}

/* ---- Words ---- */

/* A pause in the select ends an answer, and nothing else. */
static void select_chip(lcd_chip *chip, bool is_selected)
{
    dcs_chip *self = (dcs_chip *)chip;

    if (!is_selected && self->data == DATA_ANSWER)
        self->data = DATA_PARAMETERS;
}

static uint32_t ignored_bits(const lcd_chip *chip, const lcd_word *word)
{
    const dcs_chip *self = (const dcs_chip *)chip;
    const int format = self->registers.colmod & FORMAT_MASK;
    uint32_t used = UINT8_MAX;

    if (word->rs && self->data == DATA_UNKNOWN)
        used = UINT16_MAX;
    else if (word->rs && self->data == DATA_PIXELS)
        used = format == FORMAT_12 ? 0x0FFF : format == FORMAT_16 ? UINT16_MAX : 0xFCFC;
    return ~(used << self->data_shift);
}

static bool take_word(lcd_chip *chip, const lcd_word *word, lcd_transfer *transfer)
{
    dcs_chip *self = (dcs_chip *)chip;

    *transfer = lcd_transfer_of(word);
    if (!self->is_serial) {
        transfer->bits = (uint8_t)(word->rs ? self->word_bits : 8);
        transfer->word = word->value >> self->data_shift & (uint32_t)lcd_low_bits(transfer->bits);
    }
    if (chip->in_reset) {
        lcd_report_in_reset(chip->host);
        transfer->lost = true;
    } else if (word->is_read) {
        lcd_dcs_take_read(self, word, transfer);
    } else if (!word->rs) {
        lcd_dcs_take_command(self, transfer);
    } else if (self->data == DATA_PIXELS) {
        transfer->is_pixel = true;
        transfer->meaning = self->unknown & ~UNKNOWN_MADCTL ? LCD_AT_UNKNOWN_ADDRESS : "pixel data";
        lcd_dcs_take_pixel_word(self, transfer->word);
    } else {
        lcd_dcs_take_parameter(self, transfer);
    }
    return true;
}

static bool is_lit(const lcd_chip *chip)
{
    return dcs_is_lit((const dcs_chip *)chip);
}

/* The landmarks are sleep out, display on, the pixel format, and the window with its write. The
 * makers' commands differ too much from driver to driver to say more than that they are usual. */
#define DCS_CHIP(chip_name, pixels)                                                               \
    .name = #chip_name, .state_size = sizeof(dcs_chip) + (size_t)(pixels) * sizeof(uint32_t),     \
    .storage_size = (size_t)(pixels), .modules = lcd_##chip_name##_modules,                       \
    .instructions = lcd_##chip_name##_instructions, .rules = lcd_dcs_rules, .counter = "window",  \
    .has_glass_variations = true, .has_no_cells = true, .fit_glass = lcd_dcs_fit_glass,           \
    .power_on = power_on, .forget = forget, .take_word = take_word, .reset = reset, .wake = wake, \
    .controls_moved = controls_moved, .select = select_chip, .ignored_bits = ignored_bits,        \
    .reply = lcd_dcs_reply, .bits_to_read = lcd_dcs_bits_to_read,                                 \
    .shows_anything = lcd_dcs_shows_anything, .is_lit = is_lit, .dot_at = lcd_dcs_dot_at,         \
    .colour_at = lcd_dcs_colour_at, .ram_byte = lcd_dcs_ram_byte, .origin_of = lcd_dcs_origin_of, \
    .finish = lcd_dcs_finish, .explain_blank = lcd_dcs_explain_blank,                             \
    .signature = {.landmarks = {{SLPOUT, SLPOUT},                                                 \
                                {DISPON, DISPON},                                                 \
                                {COLMOD, COLMOD},                                                 \
                                {MADCTL, MADCTL},                                                 \
                                {CASET, RASET},                                                   \
                                {RAMWR, RAMWR}},                                                  \
                  .usual = {{0x00, SWRESET},                                                      \
                            {SLPIN, 0x13},                                                        \
                            {0x20, RAMWR},                                                        \
                            {PTLAR, 0x3C},                                                        \
                            {FIRST_MAKERS_COMMAND, 0xFF}}}

const lcd_chip_type lcd_st7735 = {DCS_CHIP(st7735, 132 * 162), .name_words = "st 7735 tft",
                                  .dropins = lcd_dcs_dropins};
const lcd_chip_type lcd_st7789 = {DCS_CHIP(st7789, 240 * 320), .name_words = "st 7789 tft"};
const lcd_chip_type lcd_ili9341 = {DCS_CHIP(ili9341, 240 * 320), .name_words = "ili 9341 tft"};
