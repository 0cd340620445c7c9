/* The SSD1306 and the SH1106 on I2C. After the address, a control byte says whether commands or
 * data follow, and whether one byte does or all the rest:
 *
 *     78 00 C C C ...          78 40 D D D ...          78 80 C 80 C 40 D D ... */
#include "chip/ssd1306/ssd1306.h"

enum { ONE_BYTE_FOLLOWS = 0x80, DATA_FOLLOWS = 0x40 };
enum { STATUS_OFF = 0x40 };

static bool is_strap_address(uint32_t address)
{
    return (address & ~1U) == FIRST_I2C_ADDRESS;
}

static bool take_address(void *state, const char *value, lcd_error *error)
{
    lcd_number number;
    const bool is_number = lcd_read_number(value, &number);

    if (is_number && is_strap_address(number.value)) {
        ((ssd1306 *)state)->i2c.address = (int)number.value;
        return true;
    }
    if (is_number && is_strap_address(number.value >> 1)) {
        lcd_write(error->message, "%s looks like an address with its R/W bit", value);
        lcd_write(error->fix, "give the seven bits alone: 0x%02X", (unsigned)number.value >> 1);
    } else {
        lcd_write(error->message, "'%s' is no address of this module", value);
        lcd_write(error->fix, "give 0x3C or 0x3D, as its strap has it");
    }
    return false;
}

const lcd_option_type lcd_ssd1306_options[] = {
    {"i2c-address", take_address},
    {0},
};

/* With no address given, it takes the first that is used of the two that its strap can give. */
bool lcd_ssd1306_answers(lcd_chip *chip, int address, bool is_read)
{
    ssd1306_i2c *i2c = &((ssd1306 *)chip)->i2c;

    (void)is_read;
    i2c->is_used = true;
    if (!is_strap_address((uint32_t)address))
        return false;
    if (i2c->address == 0)
        i2c->address = address;
    return address == i2c->address;
}

void lcd_ssd1306_select(lcd_chip *chip, bool is_selected)
{
    (void)is_selected;
    ((ssd1306 *)chip)->i2c.phase = CONTROL_BYTE_DUE;
}

bool lcd_ssd1306_unframe(ssd1306 *self, lcd_word *word)
{
    ssd1306_i2c *i2c = &self->i2c;
    lcd_host *host = self->oled.chip.host;

    if (i2c->phase != CONTROL_BYTE_DUE) {
        word->rs = i2c->is_data;
        if (i2c->phase == ONE_BYTE_DUE)
            i2c->phase = CONTROL_BYTE_DUE;
        return true;
    }
    i2c->is_data = word->value & DATA_FOLLOWS;
    i2c->phase = word->value & ONE_BYTE_FOLLOWS ? ONE_BYTE_DUE : STREAMING;
    lcd_drop_word(host);
    if (word->value & ~(uint32_t)(ONE_BYTE_FOLLOWS | DATA_FOLLOWS))
        lcd_report(host, "i2c.control_byte",
                   "0x%02X came where a control byte was due, so it was neither a command nor data",
                   (unsigned)word->value);
    return false;
}

/* ---- Reads. Only the SH1106 gives its RAM, and only after a dummy read. ---- */

static bool reads_ram(const ssd1306 *self)
{
    return lcd_is_sh1106(self) && self->i2c.is_data;
}

lcd_reply lcd_ssd1306_reply(const lcd_chip *chip, bool rs, lcd_ps when)
{
    const ssd1306 *self = (const ssd1306 *)chip;
    lcd_reply reply = {.value = self->oled.is_on ? 0 : STATUS_OFF,
                       .driven = UINT8_MAX,
                       .unsure = UINT8_MAX & ~STATUS_OFF,
                       .changes_at = LCD_NEVER};

    (void)rs, (void)when;
    if (reads_ram(self)) {
        reply.value = self->i2c.output;
        reply.unsure = self->i2c.output_is_defined ? 0 : UINT8_MAX;
    }
    return reply;
}

void lcd_ssd1306_read(ssd1306 *self, lcd_transfer *transfer)
{
    lcd_oled_counter *column = &self->registers.column;
    const int page = self->registers.page.at;
    ssd1306_i2c *i2c = &self->i2c;

    if (!reads_ram(self))
        return;
    transfer->access = LCD_READ_DATA;
    if (!i2c->output_is_fresh)
        transfer->meaning = "dummy read";
    else if (!self->registers.is_modifying && column->at < self->segments)
        column->at++;
    i2c->output_is_fresh = true;
    i2c->output_is_defined = false;
    if (column->at >= self->segments)
        return;

    const int segment = lcd_ssd1306_segment_of(self, column->at);
    i2c->output = lcd_page_of(self->ram.ones[segment], page);
    i2c->output_is_defined =
        lcd_page_of(self->ram.defined[segment] & ~self->ram.unknown[segment], page) != 0;
}
