#include "catalogue.h"

#include "chip/hd44780.h"
#include "chip/ks0108.h"
#include "words.h"

/* ---- Pins ---- */

#define INPUT(port_name, port_label, pin, ...)                                  \
    {                                                                           \
        .name = (port_name), .label = (port_label), .first = (pin), .width = 1, \
        .meaning = __VA_ARGS__                                                  \
    }

#define PORTS_6800(rs_label)                                                                  \
    INPUT("e", "E", LCD_E,                                                                    \
          "enable: a write is taken as it falls, a read is driven while it is high"),         \
        INPUT("rw", "R/W", LCD_RW, "1 reads, 0 writes", .optional = true),                    \
        INPUT("rs", rs_label, LCD_RS, "1 for data, 0 for an instruction or the status"),      \
    {                                                                                         \
        .name = "db", .label = "DB", .meaning = "the data bus", .first = LCD_DB0, .width = 8, \
        .direction = LCD_TWO_WAY                                                              \
    }

#define PORT_RESET                                                                            \
    INPUT("rst", "RST", LCD_RST, "reset, active low", .optional = true, .absent_level = true, \
          .active_low = true)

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

static const lcd_port hd44780_ports[] = {PORTS_6800("RS"), {0}};

static const lcd_port two_hd44780_ports[] = {
    PORTS_6800("RS"),
    INPUT("e2", "E2", LCD_E2, "enable of the chip that drives the lower two rows"),
    {0},
};

/* ---- Timing, in ns ---- */

/* clang-format off */
static const lcd_timing_row ks0108_timing[] = {
    {RULE_TCYC, INTERVAL_CYCLE,         {1000}, "E cycle, from rise to rise"},
    {RULE_PWEH, INTERVAL_STROBE,        { 450}, "E high"},
    {RULE_PWEL, INTERVAL_REST,          { 450}, "E low"},
    {RULE_TAS,  INTERVAL_ADDRESS_SETUP, { 140}, "D/I, R/W and select set-up before E rises"},
    {RULE_TAH,  INTERVAL_ADDRESS_HOLD,  {  10}, "D/I, R/W and select hold after E falls"},
    {RULE_TDSW, INTERVAL_DATA_SETUP,    { 200}, "write data set-up before E falls"},
    {RULE_TDHW, INTERVAL_DATA_HOLD,     {  10}, "write data hold after E falls"},
    {RULE_TDDR, INTERVAL_READ_ACCESS,   { 320}, "read data delay after E rises"},
    {RULE_TDHR, INTERVAL_READ_HOLD,     {  20}, "read data hold after E falls"},
    {RULE_TRST, INTERVAL_RESET,         {1000}, "RST low"},
    {0},
};

enum { AMC1601B, HD44780U_5V, HD44780U_3V };

static const lcd_timing_row hd44780_timing[] = {
    {RULE_TCYCE, INTERVAL_CYCLE,         {1200, 500, 1000}, "E cycle, from rise to rise"},
    {RULE_PWEH,  INTERVAL_STROBE,        { 140, 230,  450}, "E high"},
    {RULE_TAS,   INTERVAL_ADDRESS_SETUP, {   0,  40,   60}, "RS and R/W set-up before E rises"},
    {RULE_TAH,   INTERVAL_ADDRESS_HOLD,  {  10,  10,   20}, "RS and R/W hold after E falls"},
    {RULE_TDSW,  INTERVAL_DATA_SETUP,    {  40,  80,  195}, "write data set-up before E falls"},
    {RULE_TH,    INTERVAL_DATA_HOLD,     {  10,  10,   10}, "write data hold after E falls"},
    {RULE_TDDR,  INTERVAL_READ_ACCESS,   { 100, 160,  360}, "read data delay after E rises"},
    {RULE_TDHR,  INTERVAL_READ_HOLD,     {  10,   5,    5}, "read data hold after E falls"},
    {0},
};
/* clang-format on */

static const lcd_supply ks0108_supplies[] = {
    {4500, 5500, 0, "Seiko G1216 specification and G1213/G1216 application notes"},
    {0},
};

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

/* ---- Modules ---- */

#define BLUE_ON_GREY .dark_rgb = 0x1F2F6B, .light_rgb = 0xB4BDB0
#define BLACK_ON_YELLOW_GREEN .dark_rgb = 0x1E2A14, .light_rgb = 0x9FC131

#define ON_6800 .buses = LCD_BIT(LCD_BUS_6800), .default_bus = LCD_BUS_6800

#define KS0108(module_name, part_number, dots_wide, dots_high, chips, port_list, colours, text) \
    {                                                                                           \
        .module = {.name = (module_name),                                                       \
                   .part = (part_number),                                                       \
                   .chip = "ks0108",                                                            \
                   .summary = (text),                                                           \
                   .width = (dots_wide),                                                        \
                   .height = (dots_high),                                                       \
                   .ram_size = (dots_wide) * (dots_high) / 8,                                   \
                   ON_6800,                                                                     \
                   colours},                                                                    \
        .chip = &lcd_ks0108, .chip_count = (chips), .supplies = ks0108_supplies,                \
        .wirings[LCD_BUS_6800] = {                                                              \
            &lcd_parallel_bus,                                                                  \
            (port_list),                                                                        \
            ks0108_timing                                                                       \
        }                                                                                       \
    }

#define HD44780(module_name, part_number, cells_wide, cells_high, run, chips, kind, text)     \
    {                                                                                         \
        .module = {.name = (module_name),                                                     \
                   .part = (part_number),                                                     \
                   .chip = "hd44780",                                                         \
                   .summary = (text),                                                         \
                   .width = 5 * (cells_wide),                                                 \
                   .height = 8 * (cells_high),                                                \
                   .columns = (cells_wide),                                                   \
                   .rows = (cells_high),                                                      \
                   .four_bit = true,                                                          \
                   .ram_size = (size_t)(cells_wide) * (cells_high),                           \
                   .ram_blank = ' ',                                                          \
                   ON_6800,                                                                   \
                   BLACK_ON_YELLOW_GREEN},                                                    \
        .chip = &lcd_hd44780, .chip_count = (chips), .variant = &(kind), .run_length = (run), \
        .supplies = kind##_supplies, .wirings[LCD_BUS_6800] = {                               \
            &lcd_parallel_bus,                                                                \
            (chips) == 1 ? hd44780_ports : two_hd44780_ports,                                 \
            hd44780_timing                                                                    \
        }                                                                                     \
    }

static const lcd_model models[] = {
    KS0108("g1216", "G1216B1N000", 128, 64, 2, g1216_ports, BLUE_ON_GREY,
           "Seiko 128x64 graphics, two chips, selects active low"),
    KS0108("g1213", "G1213B1N000", 128, 32, 1, g1213_ports, BLUE_ON_GREY,
           "Seiko 128x32 graphics, one chip"),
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
    KS0108("ks0108-128x64", NULL, 128, 64, 2, two_ks0108_ports, BLACK_ON_YELLOW_GREEN,
           "common 128x64 graphics, two chips, selects active high"),
    KS0108("ks0108-192x64", NULL, 192, 64, 3, three_ks0108_ports, BLACK_ON_YELLOW_GREEN,
           "common 192x64 graphics, three chips, selects active high"),
};

const lcd_module *lcd_module_at(size_t index)
{
    return index < LCD_COUNT(models) ? &models[index].module : NULL;
}

const lcd_module *lcd_module_find(const char *name)
{
    for (size_t i = 0; i < LCD_COUNT(models); i++)
        if (lcd_same_name(models[i].module.name, name) ||
            lcd_same_name(models[i].module.part, name))
            return &models[i].module;
    return NULL;
}

const lcd_model *lcd_model_of(const lcd_module *module)
{
    for (size_t i = 0; i < LCD_COUNT(models); i++)
        if (&models[i].module == module)
            return &models[i];
    return NULL;
}

const lcd_wiring *lcd_wiring_of(const lcd_model *model, lcd_bus bus)
{
    const size_t index = bus == LCD_BUS_DEFAULT ? model->module.default_bus : bus;

    return index < LCD_COUNT(model->wirings) && model->wirings[index].ports ? &model->wirings[index]
                                                                            : NULL;
}

const lcd_port *lcd_port_at(const lcd_module *module, lcd_bus bus, size_t index)
{
    const lcd_model *model = lcd_model_of(module);
    const lcd_wiring *wiring = model ? lcd_wiring_of(model, bus) : NULL;

    for (size_t i = 0; wiring && wiring->ports[i].name; i++)
        if (i == index)
            return &wiring->ports[i];
    return NULL;
}

const char *lcd_bus_name(lcd_bus bus)
{
    static const char *const names[] = {[LCD_BUS_6800] = "6800",
                                        [LCD_BUS_8080] = "8080",
                                        [LCD_BUS_SERIAL] = "serial",
                                        [LCD_BUS_I2C] = "i2c"};

    return (size_t)bus < LCD_COUNT(names) ? names[bus] : NULL;
}
