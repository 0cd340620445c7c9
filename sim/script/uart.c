/* `- uart: {port: rx, baud: 9600, text: Hello}` sends 8 bits, no parity and one stop bit. */
#include "base/refuse.h"
#include "base/units.h"
#include "script/serial.h"

extern const struct step_type uart_step_type;

static struct step *read_uart(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;
    struct serial_step *uart = NEW(struct serial_step);

    step_check_keys(tree, "port baud text bytes");

    const struct yaml_tree *baud = step_key(tree, "baud"), *text = step_key(tree, "text");

    uart->ports[LINE_DATA] = step_port(tree, "port");
    if (!baud)
        refuse_at(tree->key_location, "uart has no rate\n  add 'baud: 9600'");
    uart->baud = parse_integer(baud->location, tree_text(baud, "baud"), MIN_BAUD, MAX_BAUD);
    uart->bytes = text ? bytes_of_text(tree_text(text, "text")) : serial_read_bytes(tree, "bytes");
    if (uart->bytes.count == 0 || (text && step_key(tree, "bytes")))
        refuse_at(tree->key_location,
                  "uart needs either text or bytes\n  add 'text: Hello' or 'bytes: [0x48, 0x0D]'");
    return &uart->step;
}

const struct step *uart_step(const char *port, int64_t baud, serial_bytes bytes, lcd_ps start)
{
    struct serial_step *uart = NEW(struct serial_step);

    *uart = (struct serial_step){{&uart_step_type, "uart", 1}, {{port, NULL}}, bytes, baud, start};
    return &uart->step;
}

lcd_ps uart_length(int64_t baud, size_t byte_count)
{
    return LCD_S / baud * UART_FRAME_BITS * (lcd_ps)byte_count;
}

unsigned uart_frame(uint8_t byte)
{
    return 1U << (UART_FRAME_BITS - 1) | (unsigned)byte << 1;
}

static const void *bind(const struct step *step, struct binding *binding)
{
    const struct serial_step *uart = (const struct serial_step *)step;
    line_waveform waveform = {0};

    EACH (byte, uart->bytes)
        for (int bit = 0; bit < UART_FRAME_BITS; bit++)
            PUSH(waveform,
                 (struct line_levels){{uart_frame(*byte) >> bit & 1}, LCD_S / uart->baud});
    return serial_bind(uart, waveform, binding);
}

const struct step_type uart_step_type = {
    .name = "uart", .read = read_uart, .bind = bind, .act = serial_act, .plays_on_recording = true};
