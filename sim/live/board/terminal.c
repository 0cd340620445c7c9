#include "live/board/terminal.h"

#include <math.h>

#include "base/unicode.h"
#include "infer/names.h"
#include "script/serial.h"

enum { USUAL_BAUD = 9600, STOP_BIT = 9 };
/* A smaller number is more likely a divider, and below the second a width or a state. */
enum { SLOWEST_USUAL_BAUD = 300, SMALLEST_DIVIDER = 20 };
/* A receiver that does not count a whole bit nearly always samples it 16 times. */
enum { OVERSAMPLING = 16 };
static const double RATE_TOLERANCE = 0.02;

static bool is_named_as_rate(const char *name)
{
    return has_word_of(name, "baud baudrate bps") &&
           !has_word_of(name, "div divider divisor cnt count clocks ticks");
}

static int64_t baud_among(assignments parameters, int64_t otherwise)
{
    EACH (parameter, parameters) {
        struct wide_value value;

        if (!is_named_as_rate(parameter->name) || !scan_value(parameter->value, &value) ||
            value.bits == 0 || value.bits > 32)
            continue;
        if (value.words[0] >= SLOWEST_USUAL_BAUD && value.words[0] <= MAX_BAUD)
            return value.words[0];
    }
    return otherwise;
}

/* 0 if no standard rate is near. */
static int64_t standard_rate_near(double rate)
{
    static const int64_t rates[] = {1200,  2400,   4800,   9600,   19200,  38400,
                                    57600, 115200, 230400, 460800, 921600, 1000000};

    for (size_t i = 0; i < COUNT_OF(rates); i++)
        if (fabs(rate / (double)rates[i] - 1) < RATE_TOLERANCE)
            return rates[i];
    return 0;
}

/* 0 if no number divides a clock down to a standard rate. */
static int64_t baud_by_divider(const struct harness *harness, int samples_per_bit)
{
    EACH (number, harness->design->serial_numbers) {
        if (number->value < SMALLEST_DIVIDER || has_word_of(number->name, "half mid middle"))
            continue;
        EACH (clock, harness->clocks) {
            const int64_t baud =
                standard_rate_near((double)clock->hz / (double)number->value / samples_per_bit);

            if (baud)
                return baud;
        }
    }
    return 0;
}

/* The name alone proves little here, since many a BAUD holds a divider. */
static int64_t baud_below_top(const struct harness *harness)
{
    EACH (number, harness->design->serial_numbers)
        if (is_named_as_rate(number->name) &&
            standard_rate_near((double)number->value) == number->value && number->value)
            return number->value;

    int64_t baud = baud_by_divider(harness, 1);

    if (!baud)
        baud = baud_by_divider(harness, OVERSAMPLING);
    return baud ? baud : USUAL_BAUD;
}

struct terminal terminal_for(const struct harness *harness)
{
    const struct design *design = harness->design;

    return (struct terminal){
        .baud =
            baud_among(design->parameters, baud_among(design->defaults, baud_below_top(harness)))};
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
