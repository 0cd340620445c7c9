/* Modules built on the HD44780. Those with one chip can also be behind an I2C backpack. */
#include "adapter/pcf8574.h"
#include "bus/parallel.h"
#include "chip/hd44780/hd44780.h"
#include "chip/kit/ports.h"

static const lcd_port e = LCD_E_PORT(.rank = 0);
static const lcd_port e2 =
    LCD_ENABLE_PORT("e2", "E2", "enable of the chip that drives the lower two rows", .rank = 1);
static const lcd_port rw = LCD_RW_PORT();
static const lcd_port rs = LCD_RS_PORT("RS");
static const lcd_port db = LCD_DATA_BUS_PORT(8, 4);

static const lcd_port *const one_chip_ports[] = {&e, &rw, &rs, &db, NULL};
static const lcd_port *const two_chip_ports[] = {&e, &rw, &rs, &db, &e2, NULL};
static const lcd_port *const dropin_ports[] = {&e, &e2, &rs, &rw, &db, NULL};

const lcd_dropin lcd_hd44780_dropins[] = {
    {"hd44780", "A character module on the parallel bus.", "hd44780-16x2", NULL, dropin_ports},
    {"hd44780_i2c", "A character module behind a PCF8574 backpack, with its pull-up resistors.",
     "hd44780-16x2", "i2c", lcd_pcf8574_ports},
    {0},
};

/* The columns of the timing table. */
enum { AMC1601B, HD44780U_5V, HD44780U_3V };

/* clang-format off */
static const lcd_timing_row timing[] = {
    {"tcycE", PARALLEL_CYCLE,         {1200, 500, 1000}, .meaning = "E cycle, from rise to rise"},
    {"PWEH",  PARALLEL_STROBE,        { 140, 230,  450}, .meaning = "E high"},
    {"tAS",   PARALLEL_ADDRESS_SETUP, {   0,  40,   60}, .meaning = "RS and R/W set-up before E rises"},
    {"tAH",   PARALLEL_ADDRESS_HOLD,  {  10,  10,   20}, .meaning = "RS and R/W hold after E falls"},
    {"tDSW",  PARALLEL_DATA_SETUP,    {  40,  80,  195}, .meaning = "write data set-up before E falls"},
    {"tH",    PARALLEL_DATA_HOLD,     {  10,  10,   10}, .meaning = "write data hold after E falls"},
    {"tDDR",  PARALLEL_READ_ACCESS,   { 100, 160,  360}, .meaning = "read data delay after E rises"},
    {"tDHR",  PARALLEL_READ_HOLD,     {  10,   5,    5}, .meaning = "read data hold after E falls"},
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

#define HITACHI "Hitachi HD44780U datasheet"
#define ORIENT "Orient Display AMC1601B specification"

/* clang-format off */
#define HD44780U_WAITS(power_on) { \
    {"internal-reset", "power-on",                     USUAL_INTERNAL_RESET, USUAL_INTERNAL_RESET, HITACHI}, \
    {"clear",          "clear display or return home", 1520 * LCD_US, 2160 * LCD_US, HITACHI}, \
    {"instruction",    "an ordinary instruction",      37 * LCD_US,   52600 * LCD_NS, HITACHI}, \
    {"data",           "each data byte",               37 * LCD_US,   52600 * LCD_NS, HITACHI}, \
    {"power-on",       "power-on, before a write",     power_on,      power_on, HITACHI}, \
    {0}}

/* The start-up waits 15 ms from a supply of 4.5 V, but 40 ms from one of 2.7 V. */
static const lcd_wait hd44780u_waits[] = HD44780U_WAITS(15 * LCD_MS);
static const lcd_wait hd44780u_3v_waits[] = HD44780U_WAITS(40 * LCD_MS);

static const lcd_wait amc1601b_waits[] = {
    {"internal-reset", "power-on",                     USUAL_INTERNAL_RESET, USUAL_INTERNAL_RESET, HITACHI},
    {"clear",          "clear display or return home", 1530 * LCD_US, 2175 * LCD_US, ORIENT},
    {"instruction",    "an ordinary instruction",      39 * LCD_US,   55500 * LCD_NS, ORIENT},
    {"data",           "each data byte",               43 * LCD_US,   61200 * LCD_NS, ORIENT},
    {"power-on",       "power-on, before a write",     40 * LCD_MS,   40 * LCD_MS, ORIENT},
    {0},
};
/* clang-format on */

static const hd44780_variant hd44780u_variant = {.address_lag = 4 * LCD_US,
                                                 .needs_hitachi_start = true};
static const hd44780_variant amc1601b_variant = {.spare_strobes = 2};

#define CHIPS(count, kind)                                                               \
    .chip = &lcd_hd44780, .chip_count = (count), .memory_size = DDRAM_SIZE + CGRAM_SIZE, \
    .variant = &kind##_variant, .supplies = kind##_supplies, .waits = kind##_waits,      \
    .column_waits = {[HD44780U_3V] = hd44780u_3v_waits}

#define PARALLEL(port_list)                                                                      \
    {                                                                                            \
        .bus = "6800", .decoder = &lcd_parallel_decoder, .ports = (port_list), .timing = timing, \
        .dropin = "hd44780"                                                                      \
    }

#define BACKPACK                                                                                   \
    {                                                                                              \
        .bus = "i2c", .decoder = &lcd_parallel_decoder, .ports = one_chip_ports, .timing = timing, \
        .adapter = &lcd_pcf8574, .dropin = "hd44780_i2c"                                           \
    }

static const lcd_board amc1601b = {CHIPS(1, amc1601b),
                                   .interfaces = {PARALLEL(one_chip_ports), BACKPACK}};
static const lcd_board one_chip = {CHIPS(1, hd44780u),
                                   .interfaces = {PARALLEL(one_chip_ports), BACKPACK}};
static const lcd_board two_chips = {CHIPS(2, hd44780u), .interfaces = {PARALLEL(two_chip_ports)}};

#define MODULE(name, board, cells_wide, cells_high, ...)                    \
    LCD_BUILTIN(name, board, .columns = (cells_wide), .rows = (cells_high), \
                LCD_BLACK_ON_YELLOW_GREEN, .summary = __VA_ARGS__)

static const int halves[] = {0x00, SECOND_LINE};

const lcd_description lcd_hd44780_modules[] = {
    MODULE("amc1601b", amc1601b, 16, 1, "Orient Display 16x1 characters", .part = "AMC1601B"),
    MODULE("hd44780-8x2", one_chip, 8, 2, "common 8x2 characters"),
    MODULE("hd44780-16x1", one_chip, 16, 1, "common 16x1 characters, wired as 8x2",
           .row_addresses = halves, .row_address_count = LCD_COUNT(halves)),
    MODULE("hd44780-16x2", one_chip, 16, 2, "common 16x2 characters"),
    MODULE("hd44780-16x4", one_chip, 16, 4, "common 16x4 characters"),
    MODULE("hd44780-20x2", one_chip, 20, 2, "common 20x2 characters"),
    MODULE("hd44780-20x4", one_chip, 20, 4, "common 20x4 characters"),
    MODULE("hd44780-40x2", one_chip, 40, 2, "common 40x2 characters"),
    MODULE("hd44780-40x4", two_chips, 40, 4,
           "common 40x4 characters, two chips with an enable each"),
    {0},
};
