#include "model/dcs_driver.h"

#include <stdio.h>
#include <string.h>

void dcs_start_up(void)
{
    step_after(MS(120));
    send("C 11");
    step_after(MS(120));
    send("C 3A D 55 C 29 %s", driver.module->is_inverted ? "21" : "");
}

void dcs_open(const char *module, const char *bus)
{
    drive_builtin(module, LCD_CONFIG(.bus = bus));
    dcs_start_up();
}

void dcs_open_tiny(lcd_config config)
{
    drive_module(LCD_DESCRIPTION(.like = "st7789-240x240", .width = 2, .height = 2), config);
    dcs_start_up();
}

uint32_t colour_shown(int x, int y)
{
    const lcd_frame *frame = lcd_draw_frame(driver.checker);

    return frame->rgb[y * frame->width + x];
}

const char *colours_shown(void)
{
    static char text[512];
    const lcd_frame *frame = lcd_draw_frame(driver.checker);

    text[0] = '\0';
    for (int i = 0; i < frame->width * frame->height; i++)
        if (frame->rgb[i])
            snprintf(text + strlen(text), sizeof text - strlen(text), "%s%d,%d %06X",
                     *text ? "; " : "", i % frame->width, i / frame->width,
                     (unsigned)frame->rgb[i]);
    return text;
}

static void set_port(const char *name, bool level)
{
    set_pins(port_named(name)->pins, level ? UINT64_MAX : 0);
}

static void move_clock(bool level)
{
    set_port("sclk", level);
    step_after(driver.pulse);
}

void shift_out(bool dc, uint8_t byte)
{
    set_port("cs", false);
    set_port("dc", dc);
    for (int bit = 7; bit >= 0; bit--) {
        set_port("sd", byte >> bit & 1);
        move_clock(false);
        move_clock(true);
    }
}

uint64_t shift_in(const char *port, int bits)
{
    uint64_t value = 0;

    for (int bit = 0; bit < bits; bit++) {
        move_clock(false);
        value = value << 1 | !!(driver.answer.level & port_named(port)->pins);
        move_clock(true);
    }
    return value;
}

void deselect(void)
{
    move_clock(false);
    set_port("cs", true);
    step_after(US(1));
}
