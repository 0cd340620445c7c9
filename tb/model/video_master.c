#include "model/video_master.h"

typedef struct {
    lcd_pin_set clock, de, hsync, vsync, colours;
    int red, green, blue;
} video_pins;

/* The driver's own step keeps every sample, and a frame has too many. Most steps are offered to
 * lcd_take_quiet_steps first, so that every test holds both ways to the same result. */
static void step_at(lcd_ps when)
{
    static unsigned count;
    static lcd_pins last;
    const bool may_be_quiet =
        ++count % 5 && driver.pins.driven == last.driven && driver.pins.unknown == last.unknown;

    driver.now = when;
    last = driver.pins;
    if (may_be_quiet &&
        lcd_take_quiet_steps(driver.checker, &(lcd_level_change){when, last.level}, 1))
        return;
    if (lcd_step(driver.checker, when, driver.pins, NULL) != LCD_OK)
        cr_assert_fail("the checker refused the step at %lld ps", (long long)when);
}

static void launch(const video_timing *timing, const video_pins *pins, int clock, int line)
{
    const int width = timing->width + (line == timing->odd_line ? timing->extra_width : 0);
    const bool is_visible = clock >= timing->left && clock < timing->left + width &&
                            line >= timing->top && line < timing->top + timing->height;
    const bool is_marked = clock == timing->mark.clock && line == timing->mark.line;
    const lcd_pin_set colour = is_marked && timing->mark.colour ? timing->mark.colour
                               : is_visible                     ? timing->colour
                                                                : 0;
    const lcd_pin_set lines = pins->de | pins->hsync | pins->vsync | pins->colours;

    driver.pins.level = (driver.pins.level & ~lines) | (colour >> 16) << pins->red |
                        (colour >> 8 & 0xFF) << pins->green | (colour & 0xFF) << pins->blue |
                        (!timing->has_no_de && is_visible != timing->inverts_de ? pins->de : 0) |
                        (clock < timing->hsync ? 0 : pins->hsync) |
                        (line < timing->vsync ? 0 : pins->vsync);
    driver.pins.unknown = is_marked ? timing->mark.unknown : 0;
    driver.pins.driven = (driver.pins.driven | lines) & ~(is_marked ? timing->mark.floating : 0);
}

/* The driver's time is left at the last picosecond before the next rise. */
static void send_line(const video_timing *timing, const video_pins *pins, int line)
{
    const int clocks = timing->clocks + (line == timing->odd_line ? timing->extra_clocks : 0);
    const lcd_ps start = driver.now + 1, period = LCD_S / timing->hz;
    const lcd_ps high = timing->high ? timing->high : period / 2;

    for (int clock = 0; clock < clocks; clock++) {
        const lcd_ps rise = start + clock * LCD_S / timing->hz;

        driver.pins.level |= pins->clock;
        if (timing->launch > 0)
            step_at(rise);
        if (timing->launch < high) {
            launch(timing, pins, clock, line);
            step_at(rise + timing->launch);
        }
        driver.pins.level &= ~(pins->clock | (timing->gates_de ? pins->de : 0));
        if (timing->launch != high)
            step_at(rise + high);
        if (timing->launch >= high) {
            launch(timing, pins, clock, line);
            step_at(rise + timing->launch);
        }
    }
    driver.now = start + clocks * LCD_S / timing->hz - 1;
}

void send_lines(const video_timing *timing, int first, int end)
{
    const video_pins pins = {port_named("pclk")->pins,
                             port_named("de")->pins,
                             port_named("hsync")->pins,
                             port_named("vsync")->pins,
                             lcd_role_pins(driver.module, NULL, LCD_ROLE_DATA),
                             port_named("r")->first,
                             port_named("g")->first,
                             port_named("b")->first};

    for (int line = first; line < end; line++)
        send_line(timing, &pins, line % timing->lines);
}

void send_frames(const video_timing *timing, int count)
{
    send_lines(timing, 0, count * timing->lines + timing->top + 1);
}
