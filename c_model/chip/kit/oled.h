/* What the SSD1306, the SH1106 and the SSD1331 share: commands whose parameters go with D/C low,
 * addresses that step through a window, and boards that let the master switch both supplies. */
#ifndef LCD_KIT_OLED_H
#define LCD_KIT_OLED_H

#include "chip/kit/commands.h"
#include "chip/kit/oled_scan.h"

enum { OLED_MAX_PARAMETERS = 32 };

/* The first member of such a chip's own state. */
typedef struct {
    lcd_chip chip;
    lcd_command command;
    const lcd_instruction *instruction; /* that command's row */
    uint8_t parameters[OLED_MAX_PARAMETERS];
    lcd_oled_scan scan;
    bool is_on;
    lcd_ps switched_at; /* by a command; 0 if it has not been since the reset */
    bool has_data;      /* the master has tried to draw, whether or not the chip took it */
    /* The supplies' pins, while they are switched off. */
    lcd_pin_set logic_off, panel_off;
    lcd_ps panel_since;
} lcd_oled;

/* ---- Commands ---- */

/* Makes the word a transfer, and names it. Returns its row if it starts a command, or else NULL. */
const lcd_instruction *lcd_oled_decode(const lcd_oled *oled, const lcd_word *word,
                                       lcd_transfer *transfer);
/* Applies reset.transfer, and returns whether the chip takes a byte now. */
bool lcd_oled_admits(const lcd_oled *oled);
/* Takes a command's first byte with its row, or a parameter with NULL. The row's `execute` is
 * called with the command's code, once all its parameters are in `parameters`. */
void lcd_oled_take_command(lcd_oled *oled, const lcd_instruction *instruction, uint8_t byte);

void lcd_oled_switch(lcd_oled *oled, bool is_on);
/* Executes 0xA8, and returns whether that changed the number of rows. */
bool lcd_oled_set_rows(lcd_oled *oled);
/* The `execute` of a table's last row: applies cmd.unknown. */
void lcd_oled_report_unknown(lcd_chip *chip, uint8_t code);
/* Applies config.unmodelled. `effect` is what the picture does: "scrolls". */
void lcd_oled_report_unmodelled(lcd_host *host, const char *effect);
/* Gives the command, the scan and the switch their values after a reset. */
void lcd_oled_reset(lcd_oled *oled);

/* ---- Addresses ---- */

/* A column, a page or a row, and the window that it steps through. */
typedef struct {
    uint8_t at, first, last;
    uint8_t unknown; /* the bits of `at` that a mid-stream recording has not shown yet */
} lcd_oled_counter;

static inline lcd_oled_counter lcd_oled_window(int first, int last)
{
    return (lcd_oled_counter){.at = (uint8_t)first, .first = (uint8_t)first, .last = (uint8_t)last};
}

/* Returns whether it went back to the window's start. Outside it, it counts on modulo `size`. */
static inline bool lcd_oled_step(lcd_oled_counter *counter, int size)
{
    const bool wraps = counter->at == counter->last;

    counter->at = wraps ? counter->first : counter->at + 1 < size ? (uint8_t)(counter->at + 1) : 0;
    return wraps;
}

/* ---- Supplies ---- */

/* For `controls_moved`. A board has no power pins, or the panel's and then the logic's. One that is
 * X or Z leaves its supply off. Returns whether the logic has just lost its supply. */
bool lcd_oled_follow_supplies(lcd_oled *oled, const lcd_pins *pins, bool is_on_when_high);

static inline bool lcd_oled_has_power(const lcd_oled *oled)
{
    return !(oled->logic_off | oled->panel_off);
}

/* ---- The end of a run ---- */

/* For a display that is off or has no supply: ends the message with which, and writes the fix. */
void lcd_oled_explain_dark(const lcd_oled *oled, lcd_finding *finding);
/* Applies a rule with those words. */
void lcd_oled_report_dark(const lcd_oled *oled, const char *rule);
/* Applies display.off to a display that is on, but in a mode that does not show the RAM. */
void lcd_oled_report_hidden_ram(lcd_host *host, lcd_severity severity, const char *mode);
/* Applies config.geometry. `setting` is the command that gives the order which the glass needs. */
void lcd_oled_judge_scan(const lcd_oled *oled, lcd_oled_glass glass, const char *setting);

/* ---- For a table of rules ---- */

/* clang-format off */
#define LCD_OLED_RULES(range_fix) \
    {.rule = {.id = "timing.tCSS", .severity = LCD_WARNING}}, \
    /* Digilent's own order sends "display off" before the reset. */ \
    {.rule = {.id = "init.no_reset", .severity = LCD_NOTE}}, \
    {.rule = {.id = "reset.transfer", .severity = LCD_WARNING}}, \
    {.rule = {.id = "cmd.unknown", .severity = LCD_WARNING}}, \
    {.rule = {.id = "cmd.range", .severity = LCD_WARNING, .fix = (range_fix)}}, \
    {.rule = {.id = "display.off", .severity = LCD_WARNING}, .lacks = {0xFF, 0xAF}}, \
    {.rule = {.id = "config.unmodelled", .severity = LCD_NOTE, .fix = "judge that effect on a real module"}}
/* clang-format on */

/* ---- For a board ---- */

#define LCD_OLED_DC_PORT(port_meaning)                                            \
    LCD_PORT("dc", "D/C", LCD_ROLE_REGISTER, port_meaning, .aliases = "rs di a0", \
             .usual_names = "dc dcn cd rs a datacommand",                         \
             .possible_names = "dcx di dnc datacmd cmddata commanddata cmd command mode select")

/* The chips' own names for these two are D0 and D1. */
#define LCD_OLED_CLOCK_PORT                                                                     \
    LCD_PORT("sclk", "SCLK", LCD_ROLE_CLOCK, "the serial clock: a bit is taken as it rises",    \
             .acts_on_edges = true, .aliases = "d0", .usual_names = "sclk sck scl serialclock", \
             .possible_names = "clk clock")
#define LCD_OLED_DATA_PORT                                                                \
    LCD_PORT("sd", "SD", LCD_ROLE_DATA, "serial data, bit 7 first", .aliases = "d1 sdin", \
             .usual_names = "sd sdi sdin sda mosi sdo si", .possible_names = "din dout data dat")

/* The timing rows of the 4-wire bus. Each argument is one row's limits, a column each, in brackets:
 * (100, 250). Working drivers miss all of these limits. So a miss is a warning, unless the cycle is
 * under 40 ns or two edges coincide. */
#define OLED_EACH(...) \
    {                  \
        __VA_ARGS__    \
    }
#define OLED_ERROR_UNDER(limit) .looser = {(limit), (limit), (limit), (limit)}
#define OLED_ROW(symbol, interval, limits, words)                                   \
    {                                                                               \
        symbol, interval, OLED_EACH limits, .meaning = (words), OLED_ERROR_UNDER(1) \
    }

/* clang-format off */
#define LCD_OLED_SERIAL_ROWS(cycle, pulse, data, select_setup, select_hold, reset) \
    {"tcycle", SERIAL_CYCLE, OLED_EACH cycle, .meaning = "SCLK cycle, from rise to rise", OLED_ERROR_UNDER(40 * LCD_NS)}, \
    OLED_ROW("tCLKH", SERIAL_HIGH,        pulse,       "SCLK high"), \
    OLED_ROW("tCLKL", SERIAL_LOW,         pulse,       "SCLK low"), \
    OLED_ROW("tDSW",  SERIAL_DATA_SETUP,  data,        "SD set-up before SCLK rises"), \
    OLED_ROW("tDHW",  SERIAL_DATA_HOLD,   data,        "SD hold after SCLK rises"), \
    OLED_ROW("tCSS",  SERIAL_SELECT_SETUP, select_setup, "CS set-up before the first rise"), \
    OLED_ROW("tCSH",  SERIAL_SELECT_HOLD, select_hold, "CS hold after a byte's last rise"), \
    OLED_ROW("tRST",  SERIAL_RESET,       reset,       "RST low")
#define LCD_OLED_DC_ROWS(limits) \
    OLED_ROW("tAS", SERIAL_REGISTER_SETUP, limits, "D/C set-up before the eighth rise"), \
    OLED_ROW("tAH", SERIAL_REGISTER_HOLD,  limits, "D/C hold after the eighth rise")
/* clang-format on */

#endif
