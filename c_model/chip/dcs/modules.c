/* Modules built on the ST7735, the ST7789 and the ILI9341. */
#include "bus/parallel.h"
#include "bus/serial.h"
#include "chip/dcs/dcs.h"
#include "chip/kit/ports.h"

static const lcd_port cs = LCD_CS_PORT(.rank = 0);
static const lcd_port serial_cs = LCD_CS_PORT(.acts_on_edges = true);
static const lcd_port dc =
    LCD_REGISTER_PORT("dc", "D/C", "0 for a command, 1 for its parameters and for pixels");
static const lcd_port rst = LCD_RESET_PORT;
static const lcd_port sclk = LCD_SERIAL_CLOCK_PORT;
static const lcd_port sdo =
    LCD_PORT("sdo", "SDO", LCD_ROLE_READ_DATA, "serial data from the module, in a read",
             .direction = LCD_FROM_MODULE, .optional = true, .usual_names = "sdo miso");
static const lcd_port wr = LCD_WR_PORT(.aliases = "wrx"), rd = LCD_RD_PORT(.aliases = "rdx");
static const lcd_port db = LCD_DATA_BUS_PORT(16, 8);
static const lcd_port bl =
    LCD_PORT("bl", "BL", LCD_ROLE_POWER, "the backlight, which is not judged", .optional = true,
             .absent_level = true, .usual_names = "bl blk backlight blctr blen blpwm");

#define SD_PORT(port_direction)                                                                    \
    LCD_PORT("sd", "SD", LCD_ROLE_DATA, "serial data, bit 7 first", .direction = (port_direction), \
             .usual_names = "sd sdi sdin sda mosi si", .possible_names = "sdo din dout data d")

/* A drop-in module can drive only one of its ports, so its answers are on SDO alone. */
static const lcd_port sd = SD_PORT(LCD_TWO_WAY), dropin_sd = SD_PORT(LCD_TO_MODULE);

static const lcd_port *const serial_ports[] = {&serial_cs, &dc, &sclk, &sd, &rst, &sdo, &bl, NULL};
static const lcd_port *const serial3_ports[] = {&serial_cs, &sclk, &sd, &rst, &sdo, &bl, NULL};
static const lcd_port *const parallel_ports[] = {&wr, &rd, &cs, &dc, &db, &rst, &bl, NULL};
static const lcd_port *const dropin_serial_ports[] = {&serial_cs, &dc,  &sclk, &dropin_sd,
                                                      &rst,       &sdo, NULL};
static const lcd_port *const dropin_parallel_ports[] = {&cs, &dc, &wr, &rd, &rst, &db, NULL};

const lcd_dropin lcd_dcs_dropins[] = {
    {"tft_spi", "An ST7735, ST7789 or ILI9341 on SPI; with --bus serial3, leave dc open.",
     "st7789-240x240", NULL, dropin_serial_ports},
    {"tft_8080", "An ST7735, ST7789 or ILI9341 on the 8080 bus.", "ili9341-240x320", "8080",
     dropin_parallel_ports},
    {0},
};

/* The timing tables have a column for each dcs_kind.
 *
 * Working drivers run these chips at several times their rating. So a short cycle is an error only
 * past the fastest that is known to work, and a short set-up or hold only when the pin changes at
 * the very edge that samples it. */

/* clang-format off */
#define ALL(value) {value, value, value}
#define ONLY_AT_ZERO .looser = ALL(1)
#define RESET_ROW(interval) {"tRW", interval, ALL(10000), .meaning = "RST low"}

#define SERIAL_ROWS                                                                                   \
    {"tSCYCW", SERIAL_CYCLE,        { 66,  16, 100}, .meaning = "SCLK cycle in a write",              \
     .looser = {16000, 10000, 12500}},                                                                \
    {"tSHW",   SERIAL_HIGH,         { 30,   7,  40}, .meaning = "SCLK high"},                         \
    {"tSLW",   SERIAL_LOW,          { 30,   7,  40}, .meaning = "SCLK low"},                          \
    {"tSDS",   SERIAL_DATA_SETUP,   { 10,   7,  30}, .meaning = "SD set-up before SCLK rises", ONLY_AT_ZERO}, \
    {"tSDH",   SERIAL_DATA_HOLD,    { 10,   7,  30}, .meaning = "SD hold after SCLK rises", ONLY_AT_ZERO}, \
    {"tCSS",   SERIAL_SELECT_SETUP, { 15,  15,  40}, .meaning = "CS set-up before the first rise", ONLY_AT_ZERO}, \
    {"tCSH",   SERIAL_SELECT_HOLD,  { 15,  15,  40}, .meaning = "CS hold after the last rise", ONLY_AT_ZERO}, \
    {"tCHW",   SERIAL_SELECT_REST,  { 40,  40,   0}, .meaning = "CS high"},                           \
    {"tSCYCR", SERIAL_READ_CYCLE,   ALL(150),        .meaning = "SCLK cycle in a read"},              \
    RESET_ROW(SERIAL_RESET)

static const lcd_timing_row serial3_timing[] = {SERIAL_ROWS, {0}};

static const lcd_timing_row serial_timing[] = {
    SERIAL_ROWS,
    {"tDCS", SERIAL_REGISTER_SETUP, {0, 10, 10}, .meaning = "D/C set-up before the eighth rise", ONLY_AT_ZERO},
    {"tDCH", SERIAL_REGISTER_HOLD,  ALL(10),     .meaning = "D/C hold after the eighth rise", ONLY_AT_ZERO},
    {0},
};

static const lcd_timing_row parallel_timing[] = {
    {"tWC",    PARALLEL_CYCLE,            {100,  66,  66}, .meaning = "WR cycle", .looser = ALL(33000)},
    {"tWRL",   PARALLEL_STROBE,           { 30,  15,  15}, .meaning = "WR low"},
    {"tWRH",   PARALLEL_REST,             { 30,  15,  15}, .meaning = "WR high"},
    {"tAST",   PARALLEL_ADDRESS_SETUP,    { 10,   0,   0}, .meaning = "D/C set-up before WR or RD falls"},
    {"tAHT",   PARALLEL_ADDRESS_HOLD,     { 10,  10,   0}, .meaning = "D/C hold after WR or RD rises", ONLY_AT_ZERO},
    {"tCS",    PARALLEL_SELECT_SETUP,     ALL( 15),        .meaning = "CS set-up before WR or RD rises"},
    {"tCSF",   PARALLEL_SELECT_HOLD,      ALL( 10),        .meaning = "CS hold after WR or RD rises"},
    {"tDST",   PARALLEL_DATA_SETUP,       ALL( 10),        .meaning = "data set-up before WR rises", ONLY_AT_ZERO},
    {"tDHT",   PARALLEL_DATA_HOLD,        ALL( 10),        .meaning = "data hold after WR rises", ONLY_AT_ZERO},
    {"tRC",    PARALLEL_READ_CYCLE,       ALL(160),        .meaning = "RD cycle, for a register"},
    {"tRDL",   PARALLEL_READ_STROBE,      ALL( 45),        .meaning = "RD low, for a register"},
    {"tRDH",   PARALLEL_READ_REST,        ALL( 90),        .meaning = "RD high, for a register"},
    {"tRAT",   PARALLEL_READ_ACCESS,      ALL( 40),        .meaning = "data delay after RD falls, for a register"},
    {"tRCFM",  PARALLEL_SLOW_READ_CYCLE,  ALL(450),        .meaning = "RD cycle, for the RAM"},
    {"tRDLFM", PARALLEL_SLOW_READ_STROBE, {150, 355, 355}, .meaning = "RD low, for the RAM"},
    {"tRDHFM", PARALLEL_SLOW_READ_REST,   {150,  90,  90}, .meaning = "RD high, for the RAM"},
    {"tRATFM", PARALLEL_SLOW_READ_ACCESS, { 40, 340, 340}, .meaning = "data delay after RD falls, for the RAM"},
    RESET_ROW(PARALLEL_RESET),
    {0},
};

#define WAIT(name, after, ms, source) {name, after, (ms) * LCD_MS, (ms) * LCD_MS, source}

/* The tables of one chip. `settle_ms` is its wait after a software reset, and after sleep out. */
#define CHIP_TABLES(chip, kind, source, settle_ms)                           \
    static const lcd_supply chip##_supplies[] = {{1650, 3300, kind, source}, {0}};      \
    static const lcd_wait chip##_waits[] = {                                            \
        [WAIT_RESET]      = WAIT("reset",           "RST rises",              5,         source), \
        [WAIT_RESET_WAKE] = WAIT("reset-wake",      "RST rises, before 0x11", 120,       source), \
        [WAIT_SOFT_RESET] = WAIT("soft-reset",      "0x01",                   settle_ms, source), \
        [WAIT_SOFT_WAKE]  = WAIT("soft-reset-wake", "0x01, before 0x11",      120,       source), \
        [WAIT_WAKE]       = WAIT("wake",            "0x11",                   settle_ms, source), \
        [WAIT_SLEEP]      = WAIT("sleep",           "0x10 or 0x11, before the other", 120, source), \
        [WAITS] = {0}}

CHIP_TABLES(st7735,  ST7735,  "ST7735 datasheet 1.2",   120);
CHIP_TABLES(st7789,  ST7789,  "ST7789VW datasheet 1.0", 5);
CHIP_TABLES(ili9341, ILI9341, "ILI9341 datasheet 1.11", 5);

#define BOARD(name, chip_name, kind, columns, rows, upright)                    \
    static const dcs_variant name##_variant = {kind, columns, rows, upright};   \
    static const lcd_board name = {                                             \
        .chip = &lcd_##chip_name,                                               \
        .chip_count = 1,                                                        \
        .memory_size = (size_t)(columns) * (rows) * LCD_BYTES_PER_COLOUR,       \
        .variant = &name##_variant,                                             \
        .supplies = chip_name##_supplies,                                       \
        .waits = chip_name##_waits,                                             \
        .interfaces = {                                                         \
            {"serial",  &lcd_serial_decoder,   serial_ports,   serial_timing,   .dropin = "tft_spi"},  \
            {"serial3", &lcd_serial_decoder,   serial3_ports,  serial3_timing,  .dropin = "tft_spi",   \
             .word_bits = SERIAL_NINE_BITS},                                                           \
            {"8080",    &lcd_parallel_decoder, parallel_ports, parallel_timing, .dropin = "tft_8080"}}}

/* Two pins of an ST7735 choose the size of its RAM. */
BOARD(st7735_128x160, st7735,  ST7735,  128, 160, MX | MY);
BOARD(st7735_132x162, st7735,  ST7735,  132, 162, MX | MY);
BOARD(st7735_132x132, st7735,  ST7735,  132, 132, MX | MY);
BOARD(st7789,         st7789,  ST7789,  240, 320, 0);
BOARD(ili9341,        ili9341, ILI9341, 240, 320, MX);
/* clang-format on */

#define GLASS(glass_width, glass_height, left, top)                                           \
    .width = (glass_width), .height = (glass_height), .has_offset = true, .offset_x = (left), \
    .offset_y = (top)
#define IS_BGR .has_bgr = true, .is_bgr = true
#define IS_INVERTED .has_inverted = true, .is_inverted = true

const lcd_description lcd_st7735_modules[] = {
    LCD_BUILTIN("st7735-128x160", st7735_128x160, GLASS(128, 160, 0, 0),
                .summary = "1.8 inch colour TFT, black tab"),
    LCD_BUILTIN("st7735-128x160-green", st7735_132x162, GLASS(128, 160, 2, 1), IS_BGR,
                .summary = "1.8 inch colour TFT, green tab"),
    LCD_BUILTIN("st7735-128x128", st7735_132x132, GLASS(128, 128, 2, 1), IS_BGR,
                .summary = "1.44 inch colour TFT"),
    LCD_BUILTIN("st7735-80x160", st7735_132x162, GLASS(80, 160, 26, 1), IS_BGR, IS_INVERTED,
                .summary = "0.96 inch colour IPS"),
    {0},
};

const lcd_description lcd_st7789_modules[] = {
    LCD_BUILTIN("st7789-240x240", st7789, GLASS(240, 240, 0, 0), IS_INVERTED,
                .summary = "1.3 or 1.54 inch colour IPS"),
    LCD_BUILTIN("st7789-135x240", st7789, GLASS(135, 240, 52, 40), IS_INVERTED,
                .summary = "1.14 inch colour IPS"),
    LCD_BUILTIN("st7789-240x320", st7789, GLASS(240, 320, 0, 0), IS_INVERTED,
                .summary = "2 inch colour IPS"),
    LCD_BUILTIN("st7789-172x320", st7789, GLASS(172, 320, 34, 0), IS_INVERTED,
                .summary = "1.47 inch colour IPS"),
    LCD_BUILTIN("st7789-170x320", st7789, GLASS(170, 320, 35, 0), IS_INVERTED,
                .summary = "1.9 inch colour IPS"),
    LCD_BUILTIN("st7789-240x280", st7789, GLASS(240, 280, 0, 20), IS_INVERTED,
                .summary = "1.69 inch colour IPS"),
    {0},
};

const lcd_description lcd_ili9341_modules[] = {
    LCD_BUILTIN("ili9341-240x320", ili9341, GLASS(240, 320, 0, 0), IS_BGR,
                .summary = "2.2 to 3.2 inch colour TFT"),
    {0},
};
