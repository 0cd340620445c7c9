/* Modules built on the SSD1306 and the SH1106. */
#include "bus/i2c.h"
#include "bus/serial.h"
#include "chip/kit/ports.h"
#include "chip/ssd1306/ssd1306.h"

static const lcd_port cs = LCD_CS_PORT(.acts_on_edges = true);
static const lcd_port sd = LCD_OLED_DATA_PORT;
static const lcd_port sclk = LCD_OLED_CLOCK_PORT;
static const lcd_port dc = LCD_OLED_DC_PORT("1 for RAM data, 0 for a command and its parameters");
static const lcd_port rst = LCD_RESET_PORT;
static const lcd_port vbat =
    LCD_PORT("vbat", "VBAT", LCD_ROLE_POWER, "the panel's supply, on when low", .optional = true,
             .active_low = true, .usual_names = "vbat vbatc");
static const lcd_port vdd =
    LCD_PORT("vdd", "VDD", LCD_ROLE_POWER, "the logic's supply, on when low", .optional = true,
             .active_low = true, .usual_names = "vdd vddc");
static const lcd_port scl = LCD_I2C_CLOCK_PORT, sda = LCD_I2C_DATA_PORT;

static const lcd_port *const four_wire_ports[] = {&cs, &sd, &sclk, &dc, &rst, NULL};
static const lcd_port *const three_wire_ports[] = {&cs, &sd, &sclk, &rst, NULL};
static const lcd_port *const i2c_ports[] = {&scl, &sda, &rst, NULL};
static const lcd_port *const pmod_ports[] = {&cs, &sd, &sclk, &dc, &rst, &vbat, &vdd, NULL};
static const lcd_port *const zedboard_ports[] = {&sd, &sclk, &dc, &rst, &vbat, &vdd, NULL};

const lcd_dropin lcd_ssd1306_dropins[] = {
    {"ssd1306", "An SSD1306 OLED on a serial bus.", "ssd1306-128x64", NULL, pmod_ports},
    {"ssd1306_i2c", "An SSD1306 OLED on I2C, with its pull-up resistors.", "ssd1306-128x64", "i2c",
     i2c_ports},
    {0},
};

const lcd_dropin lcd_sh1106_dropins[] = {
    {"sh1106", "An SH1106 OLED on a serial bus.", "sh1106-128x64", NULL, four_wire_ports},
    {"sh1106_i2c", "An SH1106 OLED on I2C, with its pull-up resistors.", "sh1106-128x64", "i2c",
     i2c_ports},
    {0},
};

/* The columns of the timing tables. */
enum { SSD1306, SH1106, SH1106_LOW_SUPPLY };

/* clang-format off */
#define SERIAL_ROWS LCD_OLED_SERIAL_ROWS( \
    /* tcycle */       ( 100,  250,   500), \
    /* tCLKH, tCLKL */ (  20,  100,   200), \
    /* tDSW, tDHW */   (  15,  100,   200), \
    /* tCSS */         (  20,  120,   240), \
    /* tCSH */         (  10,   60,   120), \
    /* tRST */         (3000, 5000, 10000))

static const lcd_timing_row four_wire_timing[] = {SERIAL_ROWS, LCD_OLED_DC_ROWS((15, 150, 300)), {0}};
static const lcd_timing_row three_wire_timing[] = {SERIAL_ROWS, {0}};

#define I2C_ROWS \
    {"tSCL",    I2C_CYCLE,      {2500, 2500, 2500}, .meaning = "SCL cycle, from rise to rise", OLED_ERROR_UNDER(LCD_US)}, \
    {"tSU_DAT", I2C_DATA_SETUP, { 100,  100,  100}, .meaning = "SDA set-up before SCL rises"}, \
    {"tHD_DAT", I2C_DATA_HOLD,  { 300,    0,    0}, .meaning = "SDA hold after SCL falls"}, \
    OLED_ROW("tHD_STA", I2C_START_HOLD,  ( 600,  600,   600), "from a START until SCL falls"), \
    OLED_ROW("tSU_STA", I2C_START_SETUP, ( 600,  600,   600), "from SCL's rise to a repeated START"), \
    OLED_ROW("tSU_STO", I2C_STOP_SETUP,  ( 600,  600,   600), "from SCL's rise to a STOP"), \
    OLED_ROW("tBUF",    I2C_FREE,        (1300, 1300,  1300), "from a STOP to the next START"), \
    OLED_ROW("tRST",    I2C_RESET,       (3000, 5000, 10000), "RST low")

static const lcd_timing_row ssd1306_i2c_timing[] = {I2C_ROWS, {0}};
static const lcd_timing_row sh1106_i2c_timing[] = {
    I2C_ROWS,
    OLED_ROW("tLOW",  I2C_LOW,  ([SH1106] = 1300, 1300), "SCL low"),
    OLED_ROW("tHIGH", I2C_HIGH, ([SH1106] =  600,  600), "SCL high"),
    {0},
};
/* clang-format on */

/* The common boards have a regulator, and so take 5 V too. */
static const lcd_supply ssd1306_supplies[] = {
    {1650, 5500, SSD1306, "Solomon SSD1306 datasheet"},
    {0},
};

static const lcd_supply sh1106_supplies[] = {
    {2400, 5500, SH1106, "Sino Wealth SH1106 datasheet, from 2.4 V"},
    {1650, 2400, SH1106_LOW_SUPPLY, "Sino Wealth SH1106 datasheet, under 2.4 V"},
    {0},
};

static const lcd_oled_glass tall_glass = {.alternates = true}, short_glass = {.alternates = false},
                            turned_glass = {.is_turned = true};

#define CHIP(name, segment_count, glass)                                                  \
    .chip = &lcd_##name, .chip_count = 1, .memory_size = (size_t)PAGES * (segment_count), \
    .variant = &(glass), .supplies = name##_supplies

#define FOUR_WIRES(name, port_list, order)                                     \
    {                                                                          \
        .bus = "serial", .decoder = &lcd_serial_decoder, .ports = (port_list), \
        .timing = four_wire_timing, .dropin = #name, .pmod = (order)           \
    }

#define EVERY_BUS(name)                                                    \
    {                                                                      \
        FOUR_WIRES(name, four_wire_ports, NULL),                           \
            {.bus = "serial3",                                             \
             .decoder = &lcd_serial_decoder,                               \
             .ports = three_wire_ports,                                    \
             .timing = three_wire_timing,                                  \
             .word_bits = SERIAL_NINE_BITS,                                \
             .dropin = #name},                                             \
        {                                                                  \
            .bus = "i2c", .decoder = &lcd_i2c_decoder, .ports = i2c_ports, \
            .timing = name##_i2c_timing, .dropin = #name "_i2c"            \
        }                                                                  \
    }

static const lcd_board tall = {CHIP(ssd1306, SSD1306_SEGMENTS, tall_glass),
                               .interfaces = EVERY_BUS(ssd1306)};
static const lcd_board narrow = {CHIP(ssd1306, SSD1306_SEGMENTS, short_glass),
                                 .interfaces = EVERY_BUS(ssd1306)};
static const lcd_board pmod = {
    CHIP(ssd1306, SSD1306_SEGMENTS, short_glass),
    .interfaces = {FOUR_WIRES(ssd1306, pmod_ports, "cs sd - sclk dc rst vbat vdd")}};
static const lcd_board zedboard = {CHIP(ssd1306, SSD1306_SEGMENTS, turned_glass),
                                   .interfaces = {FOUR_WIRES(ssd1306, zedboard_ports, NULL)}};
static const lcd_board sh1106 = {CHIP(sh1106, SH1106_SEGMENTS, tall_glass),
                                 .interfaces = EVERY_BUS(sh1106)};

#define WHITE_ON_BLACK .dark_rgb = 0xE6F4FF, .light_rgb = 0x05070A
#define BLUE_ON_BLACK .dark_rgb = 0x4FC8FF, .light_rgb = 0x05070A

const lcd_description lcd_ssd1306_modules[] = {
    LCD_BUILTIN("ssd1306-128x64", tall, .width = 128, .height = 64, WHITE_ON_BLACK,
                .summary = "common 0.96 inch 128x64 OLED"),
    LCD_BUILTIN("ssd1306-128x32", narrow, .width = 128, .height = 32, WHITE_ON_BLACK,
                .summary = "common 0.91 inch 128x32 OLED"),
    LCD_BUILTIN("pmod-oled", pmod, .width = 128, .height = 32, BLUE_ON_BLACK,
                .summary = "Digilent Pmod OLED, 128x32, with two power pins"),
    LCD_BUILTIN("zedboard-oled", zedboard, .width = 128, .height = 32, BLUE_ON_BLACK,
                .summary = "the ZedBoard's 128x32 OLED, with two power pins and no select"),
    {0},
};

const lcd_description lcd_sh1106_modules[] = {
    LCD_BUILTIN("sh1106-128x64", sh1106, .width = 128, .height = 64, .has_offset = true,
                .offset_x = 2, WHITE_ON_BLACK,
                .summary = "common 1.3 inch 128x64 OLED, from column 2"),
    {0},
};
