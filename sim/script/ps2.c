/* `- ps2: {clock: ps2c, data: ps2d, codes: [0x1C, 0xF0, 0x1C]}` sends a keyboard's scan codes.
 *
 * A frame is a start bit, 8 bits from the lowest, odd parity and a stop bit. The data changes in
 * the middle of the clock's high half, and the design takes it as the clock falls. */
#include "base/refuse.h"
#include "script/serial.h"

enum { FRAME_BITS = 11 };
/* The clock runs at 12.5 kHz. The pause lets a design write a character for each code. */
static const lcd_ps QUARTER = 20 * LCD_US, PAUSE = 20 * LCD_MS;

extern const struct step_type ps2_step_type;

static struct step *read_ps2(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;
    struct serial_step *ps2 = NEW(struct serial_step);

    step_check_keys(tree, "clock data codes");
    ps2->ports[LINE_CLOCK] = step_port(tree, "clock");
    ps2->ports[LINE_DATA] = step_port(tree, "data");
    ps2->bytes = serial_read_bytes(tree, "codes");
    if (ps2->bytes.count == 0)
        refuse_at(tree->key_location, "ps2 has no codes\n  add 'codes: [0x1C, 0xF0, 0x1C]'");
    return &ps2->step;
}

const struct step *ps2_step(const char *clock, const char *data, serial_bytes codes, lcd_ps start)
{
    struct serial_step *ps2 = NEW(struct serial_step);

    *ps2 = (struct serial_step){
        {&ps2_step_type, "ps2", 1}, {{data, NULL}, {clock, NULL}}, codes, .start = start};
    return &ps2->step;
}

lcd_ps ps2_length(size_t code_count)
{
    return (4 * QUARTER * FRAME_BITS + PAUSE) * (lcd_ps)code_count;
}

static const void *bind(const struct step *step, struct binding *binding)
{
    const struct serial_step *ps2 = (const struct serial_step *)step;
    line_waveform waveform = {0};

    EACH (code, ps2->bytes) {
        const unsigned parity = !__builtin_parity(*code);
        const unsigned frame = (2 | parity) << (FRAME_BITS - 2) | (unsigned)*code << 1;

        for (int bit = 0; bit < FRAME_BITS; bit++) {
            const bool data = frame >> bit & 1;

            PUSH(waveform, (struct line_levels){{data, true}, QUARTER});
            PUSH(waveform, (struct line_levels){{data, false}, 2 * QUARTER});
            PUSH(waveform, (struct line_levels){{data, true}, QUARTER});
        }
        waveform.at[waveform.count - 1].length += PAUSE;
    }
    return serial_bind(ps2, waveform, binding);
}

const struct step_type ps2_step_type = {
    .name = "ps2", .read = read_ps2, .bind = bind, .act = serial_act, .plays_on_recording = true};
