/* A waveform as text, for the driver's module. */
#ifndef TB_MODEL_PIN_SCRIPT_H
#define TB_MODEL_PIN_SCRIPT_H

#include "model/scenario.h"

/* Formats a script as printf does, and plays it. In "+100 db=4F rs=x +0.5 e=1", each "+" is a step
 * that many nanoseconds after the last. The ports that follow it then take those values: hex, x or
 * z. */
void play_pins(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Gives the driver a new checker for `driver.config`. The next step, which may be "+0", is its
 * first, and so has the levels at power-on. */
void restart_checker(void);

/* The row of the timing table with that symbol. */
const lcd_timing *timing_row(const char *symbol);

#endif
