/* One selection of a serial module, with each interval set by the test, for the driver's module. */
#ifndef TB_MODEL_SERIAL_CYCLE_H
#define TB_MODEL_SERIAL_CYCLE_H

#include <stddef.h>

#include "model/driver.h"

/* An interval that is left at 0 is ample. This stands for one that really is 0. */
enum { AT_THE_EDGE = -1 };

/* Give at most one of `period`, `high` and `low`, and at most one of each set-up and its hold. */
typedef struct {
    lcd_ps period, high, low;
    lcd_ps data_setup, data_hold, register_setup, register_hold;
    lcd_ps select_setup, select_hold;
    lcd_ps select_rest;     /* before this selection, if another came just before */
    lcd_ps clock_to_select; /* if it is given, the clock rises once before the select */
    lcd_ps reset;           /* if it is given, the reset pulses first */
} serial_cycle;

/* Sends the low `bits` of `word`, the highest first. A register pin is low for the last of them. */
void play_serial_cycle(serial_cycle cycle, uint32_t word, int bits);

/* A row of a datasheet, and the finding for a miss. */
typedef struct {
    size_t field;
    lcd_ps limit;
    const char *finding;
} serial_limit;

#define SERIAL_FIELD(name) offsetof(serial_cycle, name)

/* The cycle that is ample in all but this interval, which has that much slack. */
serial_cycle serial_cycle_with(const serial_limit *limit, lcd_ps slack);

#endif
