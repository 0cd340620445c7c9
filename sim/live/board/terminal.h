/* Reads what the design sends on a UART: 8 bits, no parity and one stop bit. */
#ifndef LIVE_BOARD_TERMINAL_H
#define LIVE_BOARD_TERMINAL_H

#include "engine/harness.h"

enum { TERMINAL_KEPT = 4096 };

struct terminal {
    int64_t baud;
    uint64_t count; /* of all the bytes that have come */
    uint8_t latest[TERMINAL_KEPT];

    bool is_high, is_in_byte;
    lcd_ps byte_start;
    int next_bit; /* the start bit is 0 */
    uint8_t byte;
};

/* Its rate is what a parameter of the design states, or divides a clock down to; or else 9600. */
struct terminal terminal_for(const struct harness *harness);

void terminal_line_moves(struct terminal *terminal, lcd_ps now, bool is_high);
/* A byte may end with no edge, so call this before looking. */
void terminal_catch_up(struct terminal *terminal, lcd_ps now);

/* The bytes that it has kept, as Latin-1, in UTF-8. */
const char *terminal_text(const struct terminal *terminal);

#endif
