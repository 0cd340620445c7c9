/* Modules built on the SED1335. Times are in ns. */
#include "chip/sed1335.h"
#include "modules/modules.h"

#define PORTS_SED1335                                                                            \
    INPUT("cs", "CS", LCD_CS1, "selects the chip, active low", .optional = true,                 \
          .active_low = true),                                                                   \
        INPUT("a0", "A0", LCD_RS,                                                                \
              "in a write 1 for a command, 0 for data; in a read 1 for data, 0 for the status"), \
        PORT_DATA, PORT_RESET

#define STROBES_8080                                                                            \
    INPUT("wr", "WR", LCD_WR, "write strobe: a byte is taken as it rises", .active_low = true), \
        INPUT("rd", "RD", LCD_RD, "read strobe: a byte is driven while it is low",              \
              .optional = true, .absent_level = true, .active_low = true)

#define PORT_INH                                                                   \
    INPUT("inh", "INH", LCD_INH, "blanks the glass, active low", .optional = true, \
          .absent_level = true, .active_low = true)

static const lcd_port g121c_8080[] = {STROBES_8080, PORTS_SED1335, PORT_INH, {0}};
static const lcd_port g121c_6800[] = {STROBES_6800, PORTS_SED1335, PORT_INH, {0}};
static const lcd_port common_8080[] = {STROBES_8080, PORTS_SED1335, {0}};
static const lcd_port common_6800[] = {STROBES_6800, PORTS_SED1335, {0}};

enum { G121C, GUESSED_6_MHZ, GUESSED_10_MHZ };

#define CYCLE_ROW(rule)                                                             \
    {                                                                               \
        (rule), INTERVAL_CYCLE, {785, 785, 515},                                    \
            .meaning = "strobe to strobe; a slow command adds 35 ns", .is_guess = { \
                false,                                                              \
                true,                                                               \
                true                                                                \
            }                                                                       \
    }

/* clang-format off */
#define ALL(ns) {ns, ns, ns}

static const lcd_timing_row timing_8080[] = {
    CYCLE_ROW(RULE_TCYC8),
    {RULE_TCC,   INTERVAL_STROBE,        ALL(120), .meaning = "WR or RD low"},
    {RULE_TAW8,  INTERVAL_ADDRESS_SETUP, ALL(  0), .meaning = "A0 and CS set-up before WR or RD falls"},
    {RULE_TAH8,  INTERVAL_ADDRESS_HOLD,  ALL( 10), .meaning = "A0 and CS hold after WR or RD rises"},
    {RULE_TDS8,  INTERVAL_DATA_SETUP,    ALL(120), .meaning = "write data set-up before WR rises"},
    {RULE_TDH8,  INTERVAL_DATA_HOLD,     ALL(  5), .meaning = "write data hold after WR rises"},
    {RULE_TACC8, INTERVAL_READ_ACCESS,   ALL( 50), .meaning = "read data delay after RD falls"},
    {RULE_TOH8,  INTERVAL_READ_HOLD,     ALL( 10), .meaning = "read data hold after RD rises; the bus is free at 50 ns"},
    {RULE_TRST,  INTERVAL_RESET,     ALL(1000000), .meaning = "RST low"},
    {0},
};

static const lcd_timing_row timing_6800[] = {
    CYCLE_ROW(RULE_TCYC6),
    {RULE_TRDW,  INTERVAL_STROBE,        ALL(120), .meaning = "E high"},
    {RULE_TAW6,  INTERVAL_ADDRESS_SETUP, ALL(  0), .meaning = "A0, R/W and CS set-up before E rises"},
    {RULE_TAH6,  INTERVAL_ADDRESS_HOLD,  ALL(  0), .meaning = "A0, R/W and CS hold after E falls"},
    {RULE_TDS6,  INTERVAL_DATA_SETUP,    ALL(100), .meaning = "write data set-up before E falls"},
    {RULE_TDH6,  INTERVAL_DATA_HOLD,     ALL(  0), .meaning = "write data hold after E falls"},
    {RULE_TACC6, INTERVAL_READ_ACCESS,   ALL( 85), .meaning = "read data delay after E rises"},
    {RULE_TOH6,  INTERVAL_READ_HOLD,     ALL( 10), .meaning = "read data hold after E falls; the bus is free at 50 ns"},
    {RULE_TRST,  INTERVAL_RESET,     ALL(1000000), .meaning = "RST low"},
    {0},
};
/* clang-format on */

static const lcd_supply g121c_supplies[] = {
    {4750, 5250, G121C, "Seiko G121C manual, 3.2 and 3.3"},
    {0},
};

static const lcd_supply at_6_mhz_supplies[] = {
    {4500, 5500, GUESSED_6_MHZ, "Seiko G121C manual, for a crystal taken to be 6 MHz"},
    {0},
};

static const lcd_supply at_10_mhz_supplies[] = {
    {4500, 5500, GUESSED_10_MHZ, "Seiko G121C manual, for a crystal taken to be 10 MHz"},
    {0},
};

static const lcd_sed1335_variant g121c = {0x1FFF, LCD_ERROR, 6000000, 0x49};
static const lcd_sed1335_variant at_6_mhz = {0x7FFF, LCD_WARNING, 6000000, 0x4A};
static const lcd_sed1335_variant at_10_mhz = {0x7FFF, LCD_WARNING, 10000000, 0x39};

#define SED1335(module_name, part_number, dots_wide, dots_high, kind, pins, colours, text)      \
    {                                                                                           \
        .module = {.name = (module_name),                                                       \
                   .part = (part_number),                                                       \
                   .chip = "sed1335",                                                           \
                   .summary = (text),                                                           \
                   .width = (dots_wide),                                                        \
                   .height = (dots_high),                                                       \
                   .ram_size = (size_t)(dots_wide) / 8 * ((dots_high) / 8 + (dots_high)),       \
                   .ram_layout = LCD_RAM_TEXT_THEN_ROWS,                                        \
                   .text_columns = (dots_wide) / 8,                                             \
                   .text_rows = (dots_high) / 8,                                                \
                   .buses = LCD_BIT(LCD_BUS_8080) | LCD_BIT(LCD_BUS_6800),                      \
                   .default_bus = LCD_BUS_8080,                                                 \
                   colours},                                                                    \
        .chip = &lcd_sed1335, .chip_count = 1, .variant = &(kind), .supplies = kind##_supplies, \
        .wirings = {                                                                            \
            [LCD_BUS_8080] = {&lcd_parallel_bus, pins##_8080, .timing = timing_8080},           \
            [LCD_BUS_6800] = {&lcd_parallel_bus, pins##_6800, .timing = timing_6800},           \
        }                                                                                       \
    }

const lcd_model lcd_sed1335_models[] = {
    SED1335("g121c", "G121CB1P00C", 128, 128, g121c, g121c, BLUE_ON_GREY,
            "Seiko 128x128 text and graphics, 8 KB"),
    SED1335("sed1335-240x128", NULL, 240, 128, at_6_mhz, common, BLACK_ON_YELLOW_GREEN,
            "common 240x128 text and graphics, 32 KB"),
    SED1335("sed1335-320x240", NULL, 320, 240, at_10_mhz, common, BLUE_ON_GREY,
            "common 320x240 text and graphics, 32 KB"),
    {.chip = NULL},
};
