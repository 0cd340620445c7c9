/* For a chip on a 6800 bus of 8 lines that can also take each byte as two halves on DB7..DB4. */
#ifndef LCD_KIT_NIBBLES_H
#define LCD_KIT_NIBBLES_H

#include "chip/kit/commands.h"

/* It can also be met in 4-bit mode: between bytes, or after the first half of an instruction. */
enum { START_4BIT = LCD_START_WARM + 1, START_MID_BYTE };

/* For its lcd_chip_type's `start_texts` and `guess_start`. */
extern const char *const lcd_nibble_start_texts[];
int lcd_guess_nibble_start(const lcd_config *config, const lcd_traffic *traffic);

/* How odd the traffic is, if the chip began in that state. The guess is the cheapest state. */
double lcd_nibble_start_cost(int start, const lcd_config *config, const lcd_traffic *traffic);

/* What it drives in one strobe of a read whose whole byte is `reply`. */
static inline lcd_reply lcd_reply_in_halves(const lcd_chip *chip, lcd_reply reply,
                                            bool is_second_half)
{
    reply.driven = chip->data_lines;
    if (is_second_half) {
        reply.value = (uint8_t)(reply.value << 4);
        reply.live = (uint8_t)(reply.live << 4);
        reply.unsure = (uint8_t)(reply.unsure << 4);
    }
    return reply;
}

#endif
