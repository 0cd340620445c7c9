/* Modules built on the KS0108. */
#include "bus/parallel.h"
#include "chip/kit/ports.h"
#include "chip/ks0108/ks0108.h"

#define FIRST_SELECT(...)          \
    LCD_SELECT_PORT(               \
        "cs1", "CS1", __VA_ARGS__, \
        .missing_hint =            \
            "a \"12864\" module with no CS1 and CS2 is an ST7920: try --module st7920-128x64")
#define SECOND_SELECT(...) LCD_SELECT_PORT("cs2", "CS2", __VA_ARGS__, .rank = 1)

static const lcd_port e = LCD_E_PORT(.rank = 0);
static const lcd_port rw = LCD_RW_PORT();
static const lcd_port rs = LCD_RS_PORT("D/I");
static const lcd_port db = LCD_DATA_BUS_PORT(8, 0);
static const lcd_port rst = LCD_RESET_PORT;
static const lcd_port cs = LCD_CS_PORT(.rank = 0);
static const lcd_port left_low =
    FIRST_SELECT("selects the left half, active low", .active_low = true);
static const lcd_port right_low =
    SECOND_SELECT("selects the right half, active low", .active_low = true);
static const lcd_port left_half = FIRST_SELECT("selects the left half, active high");
static const lcd_port right_half = SECOND_SELECT("selects the right half, active high");
static const lcd_port left_third = FIRST_SELECT("selects the left third, active high");
static const lcd_port middle_third = SECOND_SELECT("selects the middle third, active high");
static const lcd_port right_third =
    LCD_SELECT_PORT("cs3", "CS3", "selects the right third, active high", .rank = 2);

static const lcd_port *const g1216_ports[] = {&e, &rw, &rs, &db, &left_low, &right_low, &rst, NULL};
static const lcd_port *const g1213_ports[] = {&e, &rw, &rs, &db, &cs, &rst, NULL};
static const lcd_port *const two_chip_ports[] = {&e,         &rw,         &rs,  &db,
                                                 &left_half, &right_half, &rst, NULL};
static const lcd_port *const three_chip_ports[] = {
    &e, &rw, &rs, &db, &left_third, &middle_third, &right_third, &rst, NULL};

/* A drop-in module stands for any of them, so its selects' words must be true of all. */
static const lcd_port first_chip =
    FIRST_SELECT("selects the first chip, as MODULE's CS1 or CS does");
static const lcd_port second_chip = SECOND_SELECT("selects the second chip, if MODULE has one");
static const lcd_port third_chip =
    LCD_SELECT_PORT("cs3", "CS3", "selects the third chip, if MODULE has one", .rank = 2);
static const lcd_port *const dropin_ports[] = {&e,          &rs,  &rw, &first_chip, &second_chip,
                                               &third_chip, &rst, &db, NULL};

const lcd_dropin lcd_ks0108_dropins[] = {
    {"ks0108", "A graphic module with one, two or three KS0108 chips.", "ks0108-128x64", NULL,
     dropin_ports},
    {0},
};

/* clang-format off */
static const lcd_timing_row timing[] = {
    {"tCYC", PARALLEL_CYCLE,         {1000}, .meaning = "E cycle, from rise to rise"},
    {"PWEH", PARALLEL_STROBE,        { 450}, .meaning = "E high"},
    {"PWEL", PARALLEL_REST,          { 450}, .meaning = "E low"},
    {"tAS",  PARALLEL_ADDRESS_SETUP, { 140}, .meaning = "D/I, R/W and select set-up before E rises"},
    {"tAH",  PARALLEL_ADDRESS_HOLD,  {  10}, .meaning = "D/I, R/W and select hold after E falls"},
    {"tDSW", PARALLEL_DATA_SETUP,    { 200}, .meaning = "write data set-up before E falls"},
    {"tDHW", PARALLEL_DATA_HOLD,     {  10}, .meaning = "write data hold after E falls"},
    {"tDDR", PARALLEL_READ_ACCESS,   { 320}, .meaning = "read data delay after E rises"},
    {"tDHR", PARALLEL_READ_HOLD,     {  20}, .meaning = "read data hold after E falls"},
    {"tRST", PARALLEL_RESET,         {1000}, .meaning = "RST low"},
    {0},
};
/* clang-format on */

#define SEIKO "Seiko G1216 specification and G1213/G1216 application notes"

/* The chip's range. Seiko's modules ask for 4.75 to 5.25 V, but release 0.1 ran them over all of
 * this, and a bench that it ran must not be refused. */
static const lcd_supply supplies[] = {{4500, 5500, 0, SEIKO}, {0}};

static const lcd_wait waits[] = {
    {"busy", "each instruction or data byte", 4650 * LCD_NS, 19050 * LCD_NS, SEIKO},
    {0},
};

static const ks0108_variant plain = {.panel_lines = 64}, folded = {.panel_lines = 32};

#define BOARD(count, kind, port_list, twin_name)                                            \
    {                                                                                       \
        .chip = &lcd_ks0108, .chip_count = (count), .memory_size = (size_t)PAGES * COLUMNS, \
        .variant = &(kind), .supplies = supplies, .waits = waits, .twin = (twin_name),      \
        .interfaces = {                                                                     \
            {.bus = "6800",                                                                 \
             .decoder = &lcd_parallel_decoder,                                              \
             .ports = (port_list),                                                          \
             .timing = timing,                                                              \
             .dropin = "ks0108"}                                                            \
        }                                                                                   \
    }

static const lcd_board g1216 = BOARD(2, plain, g1216_ports, "ks0108-128x64");
static const lcd_board g1213 = BOARD(1, folded, g1213_ports, NULL);
static const lcd_board two_chips = BOARD(2, plain, two_chip_ports, "g1216");
static const lcd_board three_chips = BOARD(3, plain, three_chip_ports, NULL);

const lcd_description lcd_ks0108_modules[] = {
    LCD_BUILTIN("g1216", g1216, .part = "G1216B1N000", .width = 128, .height = 64, LCD_BLUE_ON_GREY,
                .summary = "Seiko 128x64 graphics, two chips, selects active low"),
    LCD_BUILTIN("g1213", g1213, .part = "G1213B1N000", .width = 128, .height = 32, LCD_BLUE_ON_GREY,
                .summary = "Seiko 128x32 graphics, one chip"),
    LCD_BUILTIN("ks0108-128x64", two_chips, .width = 128, .height = 64, LCD_BLACK_ON_YELLOW_GREEN,
                .summary = "common 128x64 graphics, two chips, selects active high"),
    LCD_BUILTIN("ks0108-192x64", three_chips, .width = 192, .height = 64, LCD_BLACK_ON_YELLOW_GREEN,
                .summary = "common 192x64 graphics, three chips, selects active high"),
    {0},
};
