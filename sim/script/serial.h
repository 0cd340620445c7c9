/* Steps that type on a serial line: a UART's, or a PS/2 keyboard's two. */
#ifndef SCRIPT_SERIAL_H
#define SCRIPT_SERIAL_H

#include "script/step.h"

typedef LIST(uint8_t) serial_bytes;

enum { UART_FRAME_BITS = 10, MIN_BAUD = 50, MAX_BAUD = 100000000 };
enum { LINE_DATA, LINE_CLOCK, LINE_COUNT };

/* Both lines are high at rest. */
struct serial_step {
    struct step step;
    struct located_text ports[LINE_COUNT]; /* a UART has no clock */
    serial_bytes bytes;
    int64_t baud;
    lcd_ps start; /* it begins no sooner */
};

/* What the lines do next, and for how long. */
struct line_levels {
    bool high[LINE_COUNT];
    lcd_ps length;
};

typedef LIST(struct line_levels) line_waveform;

/* The steps that a bench file would give, after a wait until `start`. */
const struct step *uart_step(const char *port, int64_t baud, serial_bytes bytes, lcd_ps start);
const struct step *ps2_step(const char *clock, const char *data, serial_bytes codes, lcd_ps start);
/* How long they take. */
lcd_ps uart_length(int64_t baud, size_t byte_count);
lcd_ps ps2_length(size_t code_count);

/* The levels that send a byte, from the lowest bit on. */
unsigned uart_frame(uint8_t byte);

serial_bytes bytes_of_text(const char *text);

/* ---- For those two kinds ---- */

/* The list of bytes under `key`; none if the key is not there. */
serial_bytes serial_read_bytes(const struct yaml_tree *tree, const char *key);
const void *serial_bind(const struct serial_step *serial, line_waveform waveform,
                        struct binding *binding);
struct step_outcome serial_act(const void *bound, struct driver *driver, lcd_ps now);

#endif
