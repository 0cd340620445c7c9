/* Modules built on the KS0108. Times are in ns. */
#include "chip/ks0108.h"
#include "modules/modules.h"

static const lcd_port g1216_ports[] = {
    PORTS_6800("D/I"),
    INPUT("cs1", "CS1", LCD_CS1, "selects the left half, active low", .active_low = true),
    INPUT("cs2", "CS2", LCD_CS2, "selects the right half, active low", .active_low = true),
    PORT_RESET,
    {0},
};

static const lcd_port g1213_ports[] = {
    PORTS_6800("D/I"),
    INPUT("cs", "CS", LCD_CS1, "selects the chip, active low", .optional = true,
          .active_low = true),
    PORT_RESET,
    {0},
};

static const lcd_port two_ks0108_ports[] = {
    PORTS_6800("D/I"),
    INPUT("cs1", "CS1", LCD_CS1, "selects the left half, active high"),
    INPUT("cs2", "CS2", LCD_CS2, "selects the right half, active high"),
    PORT_RESET,
    {0},
};

static const lcd_port three_ks0108_ports[] = {
    PORTS_6800("D/I"),
    INPUT("cs1", "CS1", LCD_CS1, "selects the left third, active high"),
    INPUT("cs2", "CS2", LCD_CS2, "selects the middle third, active high"),
    INPUT("cs3", "CS3", LCD_CS3, "selects the right third, active high"),
    PORT_RESET,
    {0},
};

/* clang-format off */
static const lcd_timing_row ks0108_timing[] = {
    {RULE_TCYC, INTERVAL_CYCLE,         {1000}, .meaning = "E cycle, from rise to rise"},
    {RULE_PWEH, INTERVAL_STROBE,        { 450}, .meaning = "E high"},
    {RULE_PWEL, INTERVAL_REST,          { 450}, .meaning = "E low"},
    {RULE_TAS,  INTERVAL_ADDRESS_SETUP, { 140}, .meaning = "D/I, R/W and select set-up before E rises"},
    {RULE_TAH,  INTERVAL_ADDRESS_HOLD,  {  10}, .meaning = "D/I, R/W and select hold after E falls"},
    {RULE_TDSW, INTERVAL_DATA_SETUP,    { 200}, .meaning = "write data set-up before E falls"},
    {RULE_TDHW, INTERVAL_DATA_HOLD,     {  10}, .meaning = "write data hold after E falls"},
    {RULE_TDDR, INTERVAL_READ_ACCESS,   { 320}, .meaning = "read data delay after E rises"},
    {RULE_TDHR, INTERVAL_READ_HOLD,     {  20}, .meaning = "read data hold after E falls"},
    {RULE_TRST, INTERVAL_RESET,         {1000}, .meaning = "RST low"},
    {0},
};
/* clang-format on */

static const lcd_supply ks0108_supplies[] = {
    {4500, 5500, 0, "Seiko G1216 specification and G1213/G1216 application notes"},
    {0},
};

#define KS0108(module_name, part_number, dots_wide, dots_high, chips, port_list, colours, text) \
    {                                                                                           \
        .module = {.name = (module_name),                                                       \
                   .part = (part_number),                                                       \
                   .chip = "ks0108",                                                            \
                   .summary = (text),                                                           \
                   .width = (dots_wide),                                                        \
                   .height = (dots_high),                                                       \
                   .ram_size = (dots_wide) * (dots_high) / 8,                                   \
                   .buses = LCD_BIT(LCD_BUS_6800),                                              \
                   .default_bus = LCD_BUS_6800,                                                 \
                   colours},                                                                    \
        .chip = &lcd_ks0108, .chip_count = (chips), .supplies = ks0108_supplies,                \
        .wirings[LCD_BUS_6800] = {                                                              \
            &lcd_parallel_bus,                                                                  \
            (port_list),                                                                        \
            .timing = ks0108_timing                                                             \
        }                                                                                       \
    }

const lcd_model lcd_ks0108_models[] = {
    KS0108("g1216", "G1216B1N000", 128, 64, 2, g1216_ports, BLUE_ON_GREY,
           "Seiko 128x64 graphics, two chips, selects active low"),
    KS0108("g1213", "G1213B1N000", 128, 32, 1, g1213_ports, BLUE_ON_GREY,
           "Seiko 128x32 graphics, one chip"),
    KS0108("ks0108-128x64", NULL, 128, 64, 2, two_ks0108_ports, BLACK_ON_YELLOW_GREEN,
           "common 128x64 graphics, two chips, selects active high"),
    KS0108("ks0108-192x64", NULL, 192, 64, 3, three_ks0108_ports, BLACK_ON_YELLOW_GREEN,
           "common 192x64 graphics, three chips, selects active high"),
    {.chip = NULL},
};
