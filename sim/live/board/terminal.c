#include "live/board/terminal.h"

#include "base/unicode.h"
#include "infer/names.h"
#include "script/serial.h"

enum { USUAL_BAUD = 9600, STOP_BIT = 9 };
/* A smaller parameter is more likely a divider. */
enum { SLOWEST_USUAL_BAUD = 300 };

static int64_t baud_among(assignments parameters, int64_t otherwise)
{
    EACH (parameter, parameters) {
        struct wide_value value;

        if (!has_word_of(parameter->name, "baud baudrate bps") ||
            has_word_of(parameter->name, "div divider divisor cnt count clocks ticks") ||
            !scan_value(parameter->value, &value) || value.bits == 0 || value.bits > 32)
            continue;
        if (value.words[0] >= SLOWEST_USUAL_BAUD && value.words[0] <= MAX_BAUD)
            return value.words[0];
    }
    return otherwise;
}

struct terminal terminal_for(const struct design *design)
{
    return (struct terminal){
        .baud = baud_among(design->parameters, baud_among(design->defaults, USUAL_BAUD))};
}

/* Each bit is read in its middle. A byte with a bad stop bit is kept, since garbage tells the user
 * that the rate is wrong. */
void terminal_catch_up(struct terminal *terminal, lcd_ps now)
{
    const lcd_ps half_bit = LCD_S / terminal->baud / 2;

    for (; terminal->is_in_byte &&
           terminal->byte_start + (2 * terminal->next_bit + 1) * half_bit <= now;
         terminal->next_bit++) {
        if (terminal->next_bit == 0) {
            terminal->is_in_byte = !terminal->is_high;
        } else if (terminal->next_bit < STOP_BIT) {
            terminal->byte = (uint8_t)(terminal->byte >> 1 | terminal->is_high << 7);
        } else {
            terminal->latest[terminal->count++ % TERMINAL_KEPT] = terminal->byte;
            terminal->is_in_byte = false;
        }
    }
}

void terminal_line_moves(struct terminal *terminal, lcd_ps now, bool is_high)
{
    terminal_catch_up(terminal, now - 1);
    terminal->is_high = is_high;
    if (is_high || terminal->is_in_byte)
        return;
    terminal->is_in_byte = true;
    terminal->byte_start = now;
    terminal->next_bit = 0;
}

const char *terminal_text(const struct terminal *terminal)
{
    struct buffer text = {0};

    for (uint64_t i = terminal->count > TERMINAL_KEPT ? terminal->count - TERMINAL_KEPT : 0;
         i < terminal->count; i++) {
        const uint8_t byte = terminal->latest[i % TERMINAL_KEPT];

        append_code_point(&text, byte ? byte : REPLACEMENT_CHARACTER);
    }
    return text_of(&text);
}
