/* Modules built on the SSD1331. */
#include "bus/serial.h"
#include "chip/kit/ports.h"
#include "chip/ssd1331/ssd1331.h"

static const lcd_port cs = LCD_CS_PORT(.acts_on_edges = true);
static const lcd_port sd = LCD_OLED_DATA_PORT;
static const lcd_port sclk = LCD_OLED_CLOCK_PORT;
static const lcd_port dc = LCD_OLED_DC_PORT("1 for pixels, 0 for a command and its parameters");
static const lcd_port rst = LCD_RESET_PORT;
static const lcd_port vccen =
    LCD_PORT("vccen", "VCCEN", LCD_ROLE_POWER, "the panel's supply, on when high", .optional = true,
             .absent_level = true, .usual_names = "vccen vccenable", .possible_names = "vcc");
static const lcd_port pmoden =
    LCD_PORT("pmoden", "PMODEN", LCD_ROLE_POWER, "the logic's supply, on when high",
             .optional = true, .absent_level = true, .usual_names = "pmoden pmodenable");

static const lcd_port *const bare_ports[] = {&cs, &sd, &sclk, &dc, &rst, NULL};
static const lcd_port *const pmod_ports[] = {&cs, &sd, &sclk, &dc, &rst, &vccen, &pmoden, NULL};

const lcd_dropin lcd_ssd1331_dropins[] = {
    {"ssd1331", "An SSD1331 colour OLED on its serial bus.", "ssd1331-96x64", NULL, pmod_ports},
    {0},
};

/* clang-format off */
static const lcd_timing_row timing[] = {
    LCD_OLED_SERIAL_ROWS(
        /* tcycle */       ( 150),
        /* tCLKH, tCLKL */ (  75),
        /* tDSW, tDHW */   (  40),
        /* tCSS */         (  75),
        /* tCSH */         (  60),
        /* tRST */         (3000)),
    LCD_OLED_DC_ROWS((40)),
    {0},
};
/* clang-format on */

/* The common board has a regulator, and so takes 5 V too. */
static const lcd_supply supplies[] = {
    {2400, 5500, 0, "Solomon SSD1331 datasheet"},
    {0},
};

static const lcd_wait pmod_waits[] = {
    {"panel", "switching the panel's supply on, before display on", 100 * LCD_MS, 100 * LCD_MS,
     "Digilent's Pmod OLEDrgb manual"},
    {0},
};

#define BOARD(port_list, order)                                                          \
    .chip = &lcd_ssd1331, .chip_count = 1,                                               \
    .memory_size = (size_t)LINES * COLUMNS * LCD_BYTES_PER_COLOUR, .supplies = supplies, \
    .interfaces = {{.bus = "serial",                                                     \
                    .decoder = &lcd_serial_decoder,                                      \
                    .ports = (port_list),                                                \
                    .timing = timing,                                                    \
                    .dropin = "ssd1331",                                                 \
                    .pmod = (order)}}

static const lcd_board bare = {BOARD(bare_ports, NULL)};
static const lcd_board pmod = {BOARD(pmod_ports, "cs sd - sclk dc rst vccen pmoden"),
                               .waits = pmod_waits};

#define GLASS .width = COLUMNS, .height = LINES, .dark_rgb = 0x000000, .light_rgb = 0xFFFFFF

const lcd_description lcd_ssd1331_modules[] = {
    LCD_BUILTIN("ssd1331-96x64", bare, GLASS, .summary = "common 0.95 inch 96x64 colour OLED"),
    LCD_BUILTIN("pmod-oledrgb", pmod, GLASS,
                .summary = "Digilent Pmod OLEDrgb, 96x64 colour, with two power pins"),
    {0},
};
