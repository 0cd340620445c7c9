#include "driver.h"

#include "board.h"

enum { MOST_POLLS = 2000 }; /* a missing display must not hang the program */

static bool never_polls;

/* Returns D7 as it was while E was high. */
static bool strobe(void)
{
    pin_write(PIN_E, true);
    delay_us(1);

    const bool top_bit = pin_read(PIN_D7);

    pin_write(PIN_E, false);
    delay_us(1);
    return top_bit;
}

static void write_nibble(bool is_data, unsigned nibble)
{
    pin_write(PIN_RW, false);
    pin_write(PIN_RS, is_data);
    for (board_pin pin = PIN_D4; pin <= PIN_D7; pin++)
        pin_write(pin, nibble >> pin & 1);
    strobe();
}

static void wait_until_ready(void)
{
    bool busy = true;

    for (board_pin pin = PIN_D4; pin <= PIN_D7; pin++)
        pin_release(pin);
    pin_write(PIN_RS, false);
    pin_write(PIN_RW, true);
    for (int polls = 0; busy && polls < MOST_POLLS; polls++) {
        busy = strobe();
        strobe(); /* the low half of the status must be read too */
    }
}

static void write_byte(bool is_data, unsigned byte)
{
    write_nibble(is_data, byte >> 4);
    write_nibble(is_data, byte & 0x0F);
    if (!never_polls)
        wait_until_ready();
}

void display_start(bool skip_polling)
{
    never_polls = skip_polling;
    pin_write(PIN_E, false);
    delay_us(50000);

    /* The busy flag cannot be read until the bus width is known. */
    for (int i = 0; i < 3; i++) {
        write_nibble(false, 0x3);
        delay_us(5000);
    }
    write_nibble(false, 0x2);
    delay_us(100);

    write_byte(false, 0x28); /* four bits, two lines */
    write_byte(false, 0x0C); /* display on */
    write_byte(false, 0x01); /* clear */
    write_byte(false, 0x06); /* move right */
}

void display_print(int row, const char *text)
{
    write_byte(false, row == 0 ? 0x80 : 0xC0);
    for (; *text; text++)
        write_byte(true, (unsigned char)*text);
}
