/* The "12864" module with an ST7920. Its pins RS, R/W and E are CS, SID and SCLK on the serial
 * bus. */
#include "bus/parallel.h"
#include "bus/serial.h"
#include "chip/kit/ports.h"
#include "chip/st7920/st7920.h"

#define PSB_PORT(level)                                                                   \
    LCD_PORT("psb", "PSB", LCD_ROLE_MODE, "1 selects the parallel bus, 0 the serial one", \
             .optional = true, .absent_level = (level), .usual_names = "psb")

static const lcd_port e = LCD_E_PORT(.rank = 0);
static const lcd_port rw = LCD_RW_PORT();
static const lcd_port rs = LCD_RS_PORT("RS");
static const lcd_port db = LCD_DATA_BUS_PORT(8, 4);
static const lcd_port rst = LCD_RESET_PORT;
static const lcd_port psb_high = PSB_PORT(true);

static const lcd_port cs =
    LCD_PORT("cs", "CS", LCD_ROLE_SELECT, "the pin RS: selects the chip, active high",
             .optional = true, .absent_level = true, .acts_on_edges = true, .aliases = "rs",
             .usual_names = "cs chipselect rs", .possible_names = "ss ce sel di");
static const lcd_port sd =
    LCD_PORT("sd", "SID", LCD_ROLE_DATA, "the pin R/W: serial data, in frames of 24 bits",
             .aliases = "sid rw", .usual_names = "sid sd sdi sdin sda mosi sdo si rw",
             .possible_names = "std din dout data d dat");
static const lcd_port sclk =
    LCD_PORT("sclk", "SCLK", LCD_ROLE_CLOCK, "the pin E: a bit is taken as it rises",
             .acts_on_edges = true, .aliases = "e", .usual_names = "sclk sck scl serialclock e en",
             .possible_names = "clk clock enable");
static const lcd_port psb_low = PSB_PORT(false);

static const lcd_port *const parallel_ports[] = {&e, &rw, &rs, &db, &psb_high, &rst, NULL};
static const lcd_port *const serial_ports[] = {&cs, &sclk, &sd, &psb_low, &rst, NULL};

const lcd_dropin lcd_st7920_dropins[] = {
    {"st7920", "An ST7920 module on the parallel bus.", "st7920-128x64", "6800", parallel_ports},
    {"st7920_serial", "An ST7920 module on its serial bus.", "st7920-128x64", "serial",
     serial_ports},
    {0},
};

/* The columns of the timing tables. */
enum { AT_5V, AT_3V };

/* clang-format off */
static const lcd_timing_row parallel_timing[] = {
    {"TC",   PARALLEL_CYCLE,         { 1200,  1800}, .meaning = "E cycle, from rise to rise"},
    {"TPW",  PARALLEL_STROBE,        {  140,   160}, .meaning = "E high"},
    {"tAS",  PARALLEL_ADDRESS_SETUP, {   10,    10}, .meaning = "RS and R/W set-up before E rises"},
    {"tAH",  PARALLEL_ADDRESS_HOLD,  {   20,    20}, .meaning = "RS and R/W hold after E falls"},
    {"tDSW", PARALLEL_DATA_SETUP,    {   40,    40}, .meaning = "write data set-up before E falls"},
    {"tH",   PARALLEL_DATA_HOLD,     {   20,    20}, .meaning = "write data hold after E falls"},
    {"tDDR", PARALLEL_READ_ACCESS,   {  100,   260}, .meaning = "read data delay after E rises"},
    {"tDHR", PARALLEL_READ_HOLD,     {   20,    20}, .meaning = "read data hold after E falls"},
    {"tRW",  PARALLEL_RESET,         {10000, 10000}, .meaning = "RST low"},
    {0},
};

/* A miss of tSDS is a warning until the decoder sees CS move: see serial.c. */
static const lcd_timing_row serial_timing[] = {
    {"TSCYC", SERIAL_CYCLE,        {  400,   600}, .meaning = "SCLK cycle, from rise to rise"},
    {"tSHW",  SERIAL_HIGH,         {  200,   300}, .meaning = "SCLK high"},
    {"tSLW",  SERIAL_LOW,          {  200,   300}, .meaning = "SCLK low"},
    {"tSDS",  SERIAL_DATA_SETUP,   {   40,    40}, .meaning = "SID set-up before SCLK rises", .is_guess = {true, true}},
    {"tSDH",  SERIAL_DATA_HOLD,    {   40,    40}, .meaning = "SID hold after SCLK rises"},
    {"tCSS",  SERIAL_SELECT_SETUP, {   60,    60}, .meaning = "CS set-up before the first rise"},
    {"tCSH",  SERIAL_SELECT_HOLD,  {   60,    60}, .meaning = "CS hold after the last rise"},
    {"tRW",   SERIAL_RESET,        {10000, 10000}, .meaning = "RST low"},
    {0},
};
/* clang-format on */

#define SITRONIX "Sitronix ST7920 datasheet"

static const lcd_supply supplies[] = {
    {4500, 5500, AT_5V, SITRONIX ", 4.5 V"},
    {2700, 4500, AT_3V, SITRONIX ", 2.7 V"},
    {0},
};

/* The slow corner is the rating. The other is the least that is known to work: the fastest
 * oscillator for a clear, and otherwise what the driver u8g2 allows. */
/* clang-format off */
#define WAITS(read_pulse) { \
    {"clear",       "clear display",                      1440 * LCD_US, 1600 * LCD_US, SITRONIX}, \
    {"instruction", "any other instruction or data byte", 16 * LCD_US,   72 * LCD_US,   SITRONIX ", and u8g2"}, \
    {"power-on",    "power-on, before a write",           40 * LCD_MS,   40 * LCD_MS,   SITRONIX}, \
    {"read-pulse",  "E rises for a read, before it falls", read_pulse,   read_pulse,    SITRONIX}, \
    {0}}
/* clang-format on */

static const lcd_wait waits[] = WAITS(140 * LCD_NS);
static const lcd_wait waits_at_3v[] = WAITS(320 * LCD_NS);

static const lcd_board board = {
    .chip = &lcd_st7920,
    .chip_count = 1,
    .memory_size = MEMORY_SIZE,
    .supplies = supplies,
    .waits = waits,
    .column_waits = {[AT_3V] = waits_at_3v},
    .resets_itself = true,
    .interfaces = {{.bus = "6800",
                    .decoder = &lcd_parallel_decoder,
                    .ports = parallel_ports,
                    .timing = parallel_timing,
                    .dropin = "st7920"},
                   {.bus = "serial",
                    .decoder = &lcd_serial_decoder,
                    .ports = serial_ports,
                    .timing = serial_timing,
                    .word_bits = SERIAL_BIT_BY_BIT,
                    .dropin = "st7920_serial"}},
};

static const int row_addresses[] = {0x00, 0x10, 0x08, 0x18};

const lcd_description lcd_st7920_modules[] = {
    LCD_BUILTIN("st7920-128x64", board, .columns = GLASS_COLUMNS, .rows = GLASS_ROWS,
                .width = GLASS_COLUMNS * CELL_WIDTH, .height = GLASS_ROWS * CELL_HEIGHT,
                .row_addresses = row_addresses, .row_address_count = LCD_COUNT(row_addresses),
                LCD_BLACK_ON_YELLOW_GREEN,
                .summary = "the \"12864\" with PSB: 16x4 characters over 128x64 graphics"),
    {0},
};
