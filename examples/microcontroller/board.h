/* The hooks that the driver needs. On a chip they touch registers; host.c gives them a model. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { PIN_D4, PIN_D5, PIN_D6, PIN_D7, PIN_E, PIN_RS, PIN_RW } board_pin;

/* Makes the pin an output. */
void pin_write(board_pin pin, bool high);
/* Makes the pin an input. */
void pin_release(board_pin pin);
bool pin_read(board_pin pin);
void delay_us(uint32_t microseconds);

#endif
