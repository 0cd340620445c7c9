/* What an RGB panel of any size needs of its pins and its frames. */
#include "bus/rgb.h"
#include "core/module.h"

enum { KILOHERTZ = 1000 };

bool lcd_is_colour_port(const lcd_port *port)
{
    return port->narrow_width == 1;
}

const lcd_panel_type *lcd_panel_type_of(const lcd_module *module)
{
    const lcd_board *board = lcd_record_of(module)->board;

    return board->interfaces[0].decoder == &lcd_rgb_decoder ? board->variant : NULL;
}

/* Scales the range of a line's clocks, or of a frame's lines, to a glass of another `length`. The
 * minimum blanking stays as it is, and the maximum grows in proportion to the glass. */
static lcd_range total_for(lcd_range range, int length, int usual_length)
{
    const int64_t most_blanking = range.most - usual_length;

    return (lcd_range){range.least - usual_length + length,
                       length + lcd_later(most_blanking, most_blanking * length / usual_length)};
}

/* The rate that refreshes a glass of this many dots as often. */
static int64_t rate_for(int64_t hz, int64_t dots, int64_t usual_dots)
{
    return lcd_later(hz * dots / usual_dots / KILOHERTZ, 1) * KILOHERTZ;
}

lcd_video_limits lcd_video_limits_of(const lcd_module *module)
{
    const lcd_panel_type *type = lcd_panel_type_of(module);

    if (!type)
        return (lcd_video_limits){0};

    const int64_t dots = (int64_t)module->width * module->height;
    const int64_t usual_dots = (int64_t)type->width * type->height;
    lcd_video_limits limits = type->limits;

    limits.line_clocks = total_for(limits.line_clocks, module->width, type->width);
    limits.frame_lines = total_for(limits.frame_lines, module->height, type->height);
    limits.clock_hz = (lcd_range){rate_for(limits.clock_hz.least, dots, usual_dots),
                                  rate_for(limits.clock_hz.most, dots, usual_dots)};
    return limits;
}
