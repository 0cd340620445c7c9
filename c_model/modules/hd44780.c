/* Modules built on the HD44780, and their I2C backpack. Times are in ns. */
#include "chip/hd44780.h"
#include "modules/modules.h"

static const lcd_port hd44780_ports[] = {PORTS_6800("RS"), {0}};

static const lcd_port two_hd44780_ports[] = {
    PORTS_6800("RS"),
    INPUT("e2", "E2", LCD_E2, "enable of the chip that drives the lower two rows"),
    {0},
};

static const lcd_port backpack_ports[] = {
    INPUT("scl", "SCL", LCD_SCLK, "the I2C clock", .direction = LCD_OPEN_DRAIN),
    INPUT("sda", "SDA", LCD_SD, "the I2C data", .direction = LCD_OPEN_DRAIN),
    {0},
};

enum { AMC1601B, HD44780U_5V, HD44780U_3V };

/* clang-format off */
static const lcd_timing_row hd44780_timing[] = {
    {RULE_TCYCE, INTERVAL_CYCLE,         {1200, 500, 1000}, .meaning = "E cycle, from rise to rise"},
    {RULE_PWEH,  INTERVAL_STROBE,        { 140, 230,  450}, .meaning = "E high"},
    {RULE_TAS,   INTERVAL_ADDRESS_SETUP, {   0,  40,   60}, .meaning = "RS and R/W set-up before E rises"},
    {RULE_TAH,   INTERVAL_ADDRESS_HOLD,  {  10,  10,   20}, .meaning = "RS and R/W hold after E falls"},
    {RULE_TDSW,  INTERVAL_DATA_SETUP,    {  40,  80,  195}, .meaning = "write data set-up before E falls"},
    {RULE_TH,    INTERVAL_DATA_HOLD,     {  10,  10,   10}, .meaning = "write data hold after E falls"},
    {RULE_TDDR,  INTERVAL_READ_ACCESS,   { 100, 160,  360}, .meaning = "read data delay after E rises"},
    {RULE_TDHR,  INTERVAL_READ_HOLD,     {  10,   5,    5}, .meaning = "read data hold after E falls"},
    {0},
};

static const lcd_timing_row backpack_timing[] = {
    {RULE_TSCL,    INTERVAL_I2C_CYCLE,       {10000}, .meaning = "SCL cycle, from rise to rise"},
    {RULE_TLOW,    INTERVAL_I2C_LOW,         { 4700}, .meaning = "SCL low"},
    {RULE_THIGH,   INTERVAL_I2C_HIGH,        { 4000}, .meaning = "SCL high"},
    {RULE_TSU_DAT, INTERVAL_I2C_DATA_SETUP,  {  250}, .meaning = "SDA set-up before SCL rises"},
    {RULE_THD_DAT, INTERVAL_I2C_DATA_HOLD,   {    0}, .meaning = "SDA hold after SCL falls"},
    {RULE_THD_STA, INTERVAL_I2C_START_HOLD,  { 4000}, .meaning = "from a START until SCL falls"},
    {RULE_TSU_STA, INTERVAL_I2C_START_SETUP, { 4700}, .meaning = "from SCL's rise to a repeated START"},
    {RULE_TSU_STO, INTERVAL_I2C_STOP_SETUP,  { 4000}, .meaning = "from SCL's rise to a STOP"},
    {RULE_TBUF,    INTERVAL_I2C_FREE,        { 4700}, .meaning = "from a STOP to the next START"},
    {0},
};
/* clang-format on */

static const lcd_supply amc1601b_supplies[] = {
    {4500, 5500, AMC1601B, "Orient Display AMC1601B specification"},
    {0},
};

static const lcd_supply hd44780u_supplies[] = {
    {4500, 5500, HD44780U_5V, "Hitachi HD44780U datasheet, 4.5 to 5.5 V"},
    {2700, 4500, HD44780U_3V, "Hitachi HD44780U datasheet, 2.7 to 4.5 V"},
    {0},
};

static const lcd_hd44780_variant hd44780u = {
    .clear = {1520 * LCD_US, 2160 * LCD_US},
    .instruction = {37 * LCD_US, 52600 * LCD_NS},
    .data = {37 * LCD_US, 52600 * LCD_NS},
    .address_lag = 4 * LCD_US,
    .power_on_wait = 15 * LCD_MS,
    .needs_hitachi_start = true,
};

static const lcd_hd44780_variant amc1601b = {
    .clear = {1530 * LCD_US, 2175 * LCD_US},
    .instruction = {39 * LCD_US, 55500 * LCD_NS},
    .data = {43 * LCD_US, 61200 * LCD_NS},
    .power_on_wait = 40 * LCD_MS,
    .spare_strobes = 2,
};

#define HD44780(module_name, part_number, cells_wide, cells_high, run, chips, kind, text)      \
    {                                                                                          \
        .module = {.name = (module_name),                                                      \
                   .part = (part_number),                                                      \
                   .chip = "hd44780",                                                          \
                   .summary = (text),                                                          \
                   .width = 5 * (cells_wide),                                                  \
                   .height = 8 * (cells_high),                                                 \
                   .columns = (cells_wide),                                                    \
                   .rows = (cells_high),                                                       \
                   .four_bit = true,                                                           \
                   .ram_size = (size_t)(cells_wide) * (cells_high),                            \
                   .ram_blank = ' ',                                                           \
                   .ram_layout = LCD_RAM_TEXT,                                                 \
                   .text_columns = (cells_wide),                                               \
                   .text_rows = (cells_high),                                                  \
                   .buses = LCD_BIT(LCD_BUS_6800) | ((chips) == 1 ? LCD_BIT(LCD_BUS_I2C) : 0), \
                   .default_bus = LCD_BUS_6800,                                                \
                   BLACK_ON_YELLOW_GREEN},                                                     \
        .chip = &lcd_hd44780, .chip_count = (chips), .variant = &(kind), .run_length = (run),  \
        .supplies = kind##_supplies,                                                           \
        .wirings[LCD_BUS_I2C] = {&lcd_i2c_bus,    (chips) == 1 ? backpack_ports : NULL,        \
                                 hd44780_timing,  hd44780_ports,                               \
                                 backpack_timing, "NXP PCF8574 datasheet"},                    \
        .wirings[LCD_BUS_6800] = {                                                             \
            &lcd_parallel_bus,                                                                 \
            (chips) == 1 ? hd44780_ports : two_hd44780_ports,                                  \
            .timing = hd44780_timing                                                           \
        }                                                                                      \
    }

const lcd_model lcd_hd44780_models[] = {
    HD44780("amc1601b", "AMC1601B", 16, 1, 16, 1, amc1601b, "Orient Display 16x1 characters"),
    HD44780("hd44780-8x2", NULL, 8, 2, 8, 1, hd44780u, "common 8x2 characters"),
    HD44780("hd44780-16x1", NULL, 16, 1, 8, 1, hd44780u, "common 16x1 characters, wired as 8x2"),
    HD44780("hd44780-16x2", NULL, 16, 2, 16, 1, hd44780u, "common 16x2 characters"),
    HD44780("hd44780-16x4", NULL, 16, 4, 16, 1, hd44780u, "common 16x4 characters"),
    HD44780("hd44780-20x2", NULL, 20, 2, 20, 1, hd44780u, "common 20x2 characters"),
    HD44780("hd44780-20x4", NULL, 20, 4, 20, 1, hd44780u, "common 20x4 characters"),
    HD44780("hd44780-40x2", NULL, 40, 2, 40, 1, hd44780u, "common 40x2 characters"),
    HD44780("hd44780-40x4", NULL, 40, 4, 40, 2, hd44780u,
            "common 40x4 characters, two chips with an enable each"),
    {.chip = NULL},
};
