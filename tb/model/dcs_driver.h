/* What the tests of the ST7735, the ST7789 and the ILI9341 share, on top of driver.h. */
#ifndef TB_MODEL_DCS_DRIVER_H
#define TB_MODEL_DCS_DRIVER_H

#include "model/driver.h"

enum { BLACK = 0, BLUE = 0x0000FF, GREEN = 0x00FF00, RED = 0xFF0000, WHITE = 0xFFFFFF };

/* Wakes the chip, chooses 16 bits and switches the display on, with inversion if the glass needs
 * it, and with all the waits. */
void dcs_start_up(void);
/* A built-in module on that bus, started up. */
void dcs_open(const char *module, const char *bus);
/* The same for a glass of 2 by 2 in the corner of an ST7789's RAM, which is quick to fill. */
void dcs_open_tiny(lcd_config config);

uint32_t colour_shown(int x, int y);
/* Each dot that is not black, in the order of rows: "10,20 FF0000; 11,20 00FF00". */
const char *colours_shown(void);

/* These two leave CS low. A bit takes twice the driver's `pulse`. */
void shift_out(bool dc, uint8_t byte);
/* Gives what the module drove on that port as each of the clocks rose. */
uint64_t shift_in(const char *port, int bits);
void deselect(void);

#endif
