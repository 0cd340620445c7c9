/* A 4-wire serial master for the rig, around a g1206. A transfer ends at its eighth rise. */
#ifndef TB_MODEL_RIG_SERIAL_H
#define TB_MODEL_RIG_SERIAL_H

#include "model/rig.h"

typedef struct {
    lcd_ps high, low;
    lcd_ps data_setup, data_hold; /* with no hold, SD stays until the next bit */
    lcd_ps dc_setup, dc_hold;     /* D/C has the other level outside these */
    lcd_ps cs_setup, cs_hold;     /* with no hold, CS stays low */
    int bits;
} serial_shape;

extern serial_shape shape;
extern const bus_master master_serial;

#define NO_BUSY_PIN ((lcd_config){.absent = PIN(BUSY)})

/* CS and RST high, the rest low. */
void power_on_g1206(lcd_config config);
/* Reset, the scheme for room temperature, the supply up, all RAM 00, page 0 and column 0. */
void start_g1206(lcd_config config);
/* Sends 0x31, waits it out on every chip, and returns how long the model was busy. */
lcd_ps update(void);

typedef struct {
    int x, y, width, height;
} area;

#define DOT(x, y) ((area){x, y, 1, 1})
#define ROWS(first, count) ((area){0, first, 128, count})
#define NOTHING ROWS(0, 0)

/* These areas are bright, and every other dot is dark. */
#define expect_bright(...) \
    expect_bright_areas((area[]){__VA_ARGS__}, COUNT(((area[]){__VA_ARGS__})))
void expect_bright_areas(const area areas[], size_t count);

#endif
