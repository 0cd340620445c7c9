/* The bistable module with an SSD1603. */
#include "chip/ssd1603.h"

#include "bus/serial.h"
#include "modules/modules.h"

static const lcd_port g1206_ports[] = {
    INPUT("cs", "CS", LCD_CS1, "selects the chip, active low", .optional = true,
          .active_low = true),
    INPUT("dc", "D/C", LCD_RS, "1 for RAM data, 0 for a command and its parameters"),
    INPUT("sclk", "SCLK", LCD_SCLK, "the serial clock: a bit is taken as it rises"),
    INPUT("sd", "SD", LCD_SD, "serial data, bit 7 first"),
    PORT_RESET,
    {.name = "busy",
     .label = "BUSY",
     .meaning = "high during a driving update",
     .first = LCD_BUSY,
     .width = 1,
     .direction = LCD_FROM_MODULE,
     .optional = true},
    {0},
};

/* clang-format off */
static const lcd_timing_row g1206_timing[] = {
    {RULE_TCYCLE, INTERVAL_CYCLE,         {   60}, .meaning = "SCLK cycle, from rise to rise"},
    {RULE_TCLKH,  INTERVAL_STROBE,        {   30}, .meaning = "SCLK high"},
    {RULE_TCLKL,  INTERVAL_REST,          {   30}, .meaning = "SCLK low"},
    {RULE_TDSW,   INTERVAL_DATA_SETUP,    {   30}, .meaning = "SD set-up before SCLK rises"},
    {RULE_TDHW,   INTERVAL_DATA_HOLD,     {   30}, .meaning = "SD hold after SCLK rises"},
    {RULE_TAS,    INTERVAL_ADDRESS_SETUP, {   10}, .meaning = "D/C set-up before the eighth rise"},
    {RULE_TAH,    INTERVAL_ADDRESS_HOLD,  {   20}, .meaning = "D/C hold after the eighth rise"},
    {RULE_TCSS,   INTERVAL_SELECT_SETUP,  {   30}, .meaning = "CS set-up before the first rise"},
    {RULE_TCSH,   INTERVAL_SELECT_HOLD,   {   30}, .meaning = "CS hold after the eighth rise"},
    {RULE_TRST,   INTERVAL_RESET,         {20000}, .meaning = "RST low"},
    {0},
};
/* clang-format on */

/* The timing is stated at 3 V less or plus 5%; the supply may reach VCI's limit of 3.5 V. */
static const lcd_supply g1206_supplies[] = {
    {2850, 3500, 0, "G1206ZDTRNFG-B1 specification"},
    {0},
};

/* Inferred: the datasheet's drawing was not available. */
static const lcd_ssd1603_variant g1206_bonds = {
    .first_segment = 0, .segment_step = 1, .first_common = 0, .common_step = 1};

const lcd_model lcd_ssd1603_models[] = {
    {.module = {.name = "g1206",
                .part = "G1206ZDTRNFG-B1",
                .chip = "ssd1603",
                .summary = "128x64 bistable graphics, white on blue",
                .width = 128,
                .height = 64,
                .buses = LCD_BIT(LCD_BUS_SERIAL),
                .default_bus = LCD_BUS_SERIAL,
                .dark_rgb = 0x14286E,
                .light_rgb = 0xEEF2F5,
                .ram_size = 128 * 64 / 8,
                .ram_layout = LCD_RAM_PAGES,
                .one_is_light = true},
     .chip = &lcd_ssd1603,
     .variant = &g1206_bonds,
     .chip_count = 1,
     .supplies = g1206_supplies,
     .wirings[LCD_BUS_SERIAL] = {&lcd_serial_bus, g1206_ports, .timing = g1206_timing}},
    {.chip = NULL},
};
