/* The Nokia 5110 module. */
#include "bus/serial.h"
#include "chip/kit/ports.h"
#include "chip/pcd8544/pcd8544.h"

static const lcd_port cs =
    LCD_PORT("cs", "SCE", LCD_ROLE_SELECT, "selects the chip, active low", .optional = true,
             .active_low = true, .acts_on_edges = true, .aliases = "sce ce",
             .usual_names = "cs sce ce nsce scen chipselect chipenable csn ncs csb cen nce",
             .possible_names = "ss ssn sel");
static const lcd_port dc =
    LCD_PORT("dc", "D/C", LCD_ROLE_REGISTER, "1 for data, 0 for a command", .aliases = "rs di a0",
             .usual_names = "dc dnc dcn rs cd datacommand", .possible_names = "mode a cmd datacmd");
static const lcd_port sclk = LCD_SERIAL_CLOCK_PORT;
static const lcd_port sd =
    LCD_PORT("sd", "SDIN", LCD_ROLE_DATA, "serial data, bit 7 first", .aliases = "sdin din",
             .usual_names = "sd sdin din sdi sda mosi sdo si dn", .possible_names = "dout data d");
static const lcd_port rst = LCD_RESET_PORT;

static const lcd_port *const ports[] = {&cs, &dc, &sclk, &sd, &rst, NULL};

const lcd_dropin lcd_pcd8544_dropins[] = {
    {"pcd8544", "A Nokia 5110 module on its serial bus.", "pcd8544-84x48", NULL, ports},
    {0},
};

/* Many boards carry a clone that is far faster than the datasheet. So the only errors are a clock
 * of over 10 MHz, and a line that changes with the edge that samples it. */
/* clang-format off */
static const lcd_timing_row timing[] = {
    {"Tcy",      SERIAL_CYCLE,           {250}, .looser = {100 * LCD_NS}, .meaning = "SCLK cycle, from rise to rise"},
    {"tWH1",     SERIAL_HIGH,            {100}, .meaning = "SCLK high"},
    {"tWL1",     SERIAL_LOW,             {100}, .meaning = "SCLK low"},
    {"tsu4",     SERIAL_DATA_SETUP,      {100}, .looser = {1}, .meaning = "SDIN set-up before SCLK rises"},
    {"th4",      SERIAL_DATA_HOLD,       {100}, .meaning = "SDIN hold after SCLK rises"},
    {"tsu3",     SERIAL_REGISTER_SETUP,  {100}, .looser = {1}, .meaning = "D/C set-up before the eighth rise"},
    {"th3",      SERIAL_REGISTER_HOLD,   {100}, .meaning = "D/C hold after the eighth rise"},
    {"tsu2",     SERIAL_SELECT_SETUP,    { 60}, .looser = {1}, .meaning = "SCE set-up before the first rise"},
    {"th2",      SERIAL_SELECT_HOLD,     {100}, .meaning = "SCE hold after the eighth rise"},
    {"tWH2",     SERIAL_SELECT_REST,     {100}, .meaning = "SCE high"},
    {"th5",      SERIAL_CLOCK_TO_SELECT, {100}, .meaning = "from any rise of SCLK until SCE falls"},
    {"tWL(RES)", SERIAL_RESET,           {100}, .meaning = "RST low"},
    {0},
};
/* clang-format on */

static const lcd_supply supplies[] = {{2700, 3300, 0, "Philips PCD8544 datasheet"}, {0}};

static const lcd_board board = {
    .chip = &lcd_pcd8544,
    .chip_count = 1,
    .memory_size = (size_t)BANKS * COLUMNS,
    .supplies = supplies,
    .interfaces = {{.bus = "serial",
                    .decoder = &lcd_serial_decoder,
                    .ports = ports,
                    .timing = timing,
                    .dropin = "pcd8544"}},
};

const lcd_description lcd_pcd8544_modules[] = {
    LCD_BUILTIN("pcd8544-84x48", board, .width = COLUMNS, .height = BANKS * LCD_PAGE_ROWS,
                .dark_rgb = 0x23291F, .light_rgb = 0xA9B89C,
                .summary = "Nokia 5110, 84x48 graphics"),
    {0},
};
