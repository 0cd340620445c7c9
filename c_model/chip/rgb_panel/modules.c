/* The two usual RGB panels. */
#include "bus/rgb.h"
#include "chip/kit/geometry.h"
#include "chip/kit/ports.h"
#include "chip/rgb_panel/rgb_panel.h"

#define COLOUR_PORT(port_name, port_label, colour, ...)                                \
    {                                                                                  \
        .name = (port_name), .label = (port_label), .role = LCD_ROLE_DATA, .width = 8, \
        .meaning = colour ", 8 bits; fewer go on the top pins", .narrow_width = 1,     \
        .aliases = colour, __VA_ARGS__                                                 \
    }

static const lcd_port pclk =
    LCD_PORT("pclk", "PCLK", LCD_ROLE_CLOCK, "the pixel clock: the pins are sampled as it falls",
             .acts_on_edges = true, .aliases = "dclk clk",
             .usual_names = "pclk dclk dotclk dotclock pixclk pixelclk pixelclock clkpix clkpixel",
             .possible_names = "clk clock ck nclk");
static const lcd_port de =
    LCD_PORT("de", "DE", LCD_ROLE_SYNC, "high in each visible pixel", .optional = true,
             .aliases = "den", .usual_names = "de den dataenable dataen deen",
             .possible_names = "en enable enab blank active");
static const lcd_port hsync =
    LCD_PORT("hsync", "HSYNC", LCD_ROLE_SYNC, "starts a line, active low", .optional = true,
             .absent_level = true, .active_low = true, .aliases = "hs",
             .usual_names = "hs hsync hync hsd hsyn", .possible_names = "hd");
static const lcd_port vsync =
    LCD_PORT("vsync", "VSYNC", LCD_ROLE_SYNC, "starts a frame, active low", .optional = true,
             .absent_level = true, .active_low = true, .aliases = "vs",
             .usual_names = "vs vsync vync vsd vsyn", .possible_names = "sync vd");
static const lcd_port red = COLOUR_PORT("r", "R", "red", .usual_names = "r red datar rdata");
static const lcd_port green =
    COLOUR_PORT("g", "G", "green", .usual_names = "g green grn datag gdata");
static const lcd_port blue = COLOUR_PORT("b", "B", "blue", .usual_names = "b blue blu datab bdata");
static const lcd_port disp =
    LCD_PORT("disp", "DISP", LCD_ROLE_POWER, "low for standby", .optional = true,
             .absent_level = true, .usual_names = "disp dispen dispon");
static const lcd_port backlight =
    LCD_PORT("bl", "BL", LCD_ROLE_POWER, "the backlight, which is not judged", .optional = true,
             .absent_level = true, .usual_names = "bl backlight blk blen", .possible_names = "pwm");

static const lcd_port *const ports[] = {&pclk,  &de,   &hsync, &vsync,     &red,
                                        &green, &blue, &disp,  &backlight, NULL};

const lcd_dropin lcd_rgb_panel_dropins[] = {
    {"rgb_panel", "A parallel RGB panel.", "rgb-480x272", NULL, ports},
    {0},
};

enum { SMALL, LARGE };

/* clang-format off */
static const lcd_timing_row timing[] = {
    {"Tsu", RGB_SETUP, {12, 8}, .meaning = "colour, DE and sync set-up before PCLK's sampling edge"},
    {"Thd", RGB_HOLD,  {12, 8}, .meaning = "colour, DE and sync hold after PCLK's sampling edge"},
    {0},
};
/* clang-format on */

static const lcd_supply small_supplies[] = {{3000, 3600, SMALL, "usual for 4.3 inch panels"}, {0}};
static const lcd_supply large_supplies[] = {{3000, 3600, LARGE, "usual for 7 inch panels"}, {0}};

static const lcd_panel_type small_variant = {480,
                                             272,
                                             {.clock_hz = {8000000, 12000000},
                                              .line_clocks = {485, 598},
                                              .frame_lines = {276, 321},
                                              .hsync_clocks = {1, 41},
                                              .vsync_lines = {1, 10}},
                                             lcd_rgb_panel_take_line,
                                             lcd_rgb_panel_show_frame};

static const lcd_panel_type large_variant = {800,
                                             480,
                                             {.clock_hz = {26400000, 46800000},
                                              .line_clocks = {862, 1200},
                                              .frame_lines = {510, 650},
                                              .hsync_clocks = {1, 40},
                                              .vsync_lines = {1, 20}},
                                             lcd_rgb_panel_take_line,
                                             lcd_rgb_panel_show_frame};

#define BOARD(board_variant, board_supplies)                                  \
    {                                                                         \
        .chip = &lcd_rgb_panel, .chip_count = 1, .variant = &(board_variant), \
        .supplies = (board_supplies), .interfaces = {                         \
            {.bus = "rgb",                                                    \
             .decoder = &lcd_rgb_decoder,                                     \
             .ports = ports,                                                  \
             .timing = timing,                                                \
             .dropin = "rgb_panel"}                                           \
        }                                                                     \
    }

static const lcd_board small_board = BOARD(small_variant, small_supplies);
static const lcd_board large_board = BOARD(large_variant, large_supplies);

/* The offset is the two back porches, which place the picture when there is no DE. */
const lcd_description lcd_rgb_panel_modules[] = {
    LCD_BUILTIN("rgb-480x272", small_board, .width = 480, .height = 272, .has_offset = true,
                .offset_x = 43, .offset_y = 12, .light_rgb = 0xFFFFFF,
                .summary = "4.3 inch colour panel, 40 pins"),
    LCD_BUILTIN("rgb-800x480", large_board, .width = 800, .height = 480, .has_offset = true,
                .offset_x = 46, .offset_y = 23, .light_rgb = 0xFFFFFF,
                .summary = "5 or 7 inch colour panel"),
    {0},
};

bool lcd_rgb_panel_fit_glass(lcd_module *module, const lcd_board *board,
                             const lcd_description *description, lcd_error *error)
{
    const int64_t dots = (int64_t)module->width * module->height;

    (void)board;
    if (!lcd_fit_dots(module, description, RGB_MAX_WIDTH, RGB_PANEL_MAX_HEIGHT, error))
        return false;
    if (dots > RGB_PANEL_MAX_DOTS) {
        lcd_write(error->fix, "give a smaller width or height");
        return lcd_refuse(error, "width", "%dx%d is too large: an RGB panel has at most %d dots",
                          module->width, module->height, RGB_PANEL_MAX_DOTS);
    }
    module->ram_size = (size_t)dots * LCD_BYTES_PER_COLOUR;
    return true;
}
