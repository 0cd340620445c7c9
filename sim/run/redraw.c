#include "run/redraw.h"

/* A graphic module's RAM is too large to go through at each write. */
enum { LARGEST_RAM = 256 };

void redraw_follow(struct redraw *redraw, const struct session *session, lcd_ps now)
{
    const lcd_module *module = session->config.module;
    /* Where a module has graphics under its text, only the text is followed. */
    const size_t cells = (size_t)module->columns * (size_t)module->rows;
    const size_t size = cells ? cells : module->ram_size;
    const uint8_t blank = cells ? ' ' : module->ram_blank;
    size_t filled = 0;

    if (size > LARGEST_RAM)
        return;
    for (size_t address = 0; address < size; address++)
        filled += lcd_ram_byte(session->checker, address) != blank;
    if (filled == 0 && redraw->filled > 0) {
        redraw->whole = redraw->filled;
        redraw->period = redraw->erased_at ? now - redraw->erased_at : 0;
        redraw->erased_at = now;
    }
    redraw->filled = filled;
}

bool is_in_mid_redraw(const struct redraw *redraw, lcd_ps now)
{
    return redraw->filled < redraw->whole && now < redraw->erased_at + redraw->period;
}
