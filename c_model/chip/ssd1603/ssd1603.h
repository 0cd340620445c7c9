/* The SSD1603: 132 segments by 8 pages of RAM behind a bistable glass, on a serial bus. The glass
 * takes on the RAM's picture only in a driving update, which lasts a second or so.
 *
 *   ssd1603.c       takes bytes, and writes RAM
 *   commands.c      the commands and their parameters
 *   update.c        the course of an update, and BUSY
 *   update_needs.c  what an update needs
 *   glass.c         what an update draws
 *   modules.c       its board and module
 *   rules.c         its own rules */
#ifndef LCD_CHIP_SSD1603_H
#define LCD_CHIP_SSD1603_H

#include "chip/kit/commands.h"
#include "chip/kit/page_ram.h"

enum { PAGES = 8, SEGMENTS = 132, COMMONS = 64 };
enum { WAIT_PUMP }; /* a board's only wait */

/* The phases of an update, in order. */
enum { VIEW_CLEAR, FIRST_IDLE, ACTIVE_CLEAR, SECOND_IDLE, DRIVE, PHASES };

/* The parameters of SET_SCHEME: a zero, a duration for each phase, and two voltages. */
enum { DURATIONS = 1, CLEAR_VOLTAGE = DURATIONS + PHASES, DRIVE_VOLTAGE, SCHEME_SIZE };
enum { DURATION_CODE = 0x1F, VOLTAGE_24V = 0x40 };

/* The commands that take parameters. */
enum {
    SET_CLEARING = 0x32,
    SET_SCHEME = 0x80,
    SET_REPEATS = 0x93, /* plus the phase */
    SET_BIAS = 0xA2,
    SET_ANALOG = 0xA3,
    SET_ROWS = 0xA8,
    SET_AUTOMATIC = 0xA9,
    SET_DELAY = 0xAA,
    SET_SHUTDOWN = 0xAB,
    SET_VERTICAL = 0xAD,
    SET_THRESHOLD = 0xAE,
    SET_OFFSET = 0xD3,
    SET_LADDER = 0xE9,
    SET_OSCILLATOR = 0xF6,
    SET_LOCK = 0xFD,
    SET_CLOCK = 0xFE
};

enum { CLEARS_TO_0 = 0x60, ANALOG_ON = 0x18, LADDER_ON = 0x80, OSCILLATOR_ON = 0x40 };

/* All that a reset restores. */
typedef struct {
    uint8_t setting[LCD_BYTE_VALUES]; /* by command: its parameter, less the fixed bits */
    bool was_sent[LCD_BYTE_VALUES];
    uint8_t scheme[SCHEME_SIZE];
    lcd_command command;
    uint8_t page, column, start_line;
    bool has_wrapped;
    bool is_remapped, scans_backwards, is_all_on, is_inverted;
    bool pump_is_on, buffer_is_on;
    lcd_ps pump_since;
    /* What a mid-stream recording has not shown yet. */
    bool missed_start_up, page_is_unknown;
    uint8_t unknown_column_bits;
} ssd1603_registers;

/* A word for each segment, and in it a bit for each row. An unknown bit is 0 in `ones`. */
typedef struct {
    uint64_t ones[SEGMENTS], unknown[SEGMENTS];
} ssd1603_picture;

/* Its start and end are in chip.busy. */
typedef struct {
    ssd1603_picture result;
    bool reaches_glass;
    bool is_guess;    /* its durations were set before the recording began */
    lcd_ps certain;   /* the part of its length that rests on no inference */
    lcd_ps earlier;   /* the length of all those before it */
    unsigned repeats; /* how many in a row have redrawn the same picture, with little rest */
} ssd1603_update;

typedef struct {
    lcd_chip chip;
    ssd1603_registers registers;
    lcd_page_ram ram;
    ssd1603_picture glass;
    bool owes_update;
    lcd_ps written_at; /* the last byte of RAM */
    bool has_byte;     /* since CS fell */
    ssd1603_update update;
} ssd1603;

extern const lcd_chip_type lcd_ssd1603;
extern const lcd_instruction lcd_ssd1603_instructions[];
extern const lcd_rule_row lcd_ssd1603_rules[];
extern const lcd_description lcd_ssd1603_modules[];
extern const lcd_dropin lcd_ssd1603_dropins[];

static inline const ssd1603 *lcd_ssd1603_of(const lcd_host *host)
{
    return (const ssd1603 *)host->chips[0];
}

void lcd_ssd1603_reset_registers(ssd1603_registers *registers);
/* Names a byte sent with D/C low. NULL if it is a parameter. */
const lcd_instruction *lcd_ssd1603_decode(const ssd1603 *self, lcd_transfer *transfer);
uint32_t lcd_ssd1603_ignored_bits(const lcd_chip *chip, const lcd_word *word);
void lcd_ssd1603_execute(ssd1603 *self, const lcd_instruction *instruction, uint8_t byte);

void lcd_ssd1603_start_update(lcd_chip *chip, uint8_t byte);
void lcd_ssd1603_wake(lcd_chip *chip);
void lcd_ssd1603_status_moved(lcd_chip *chip, bool is_high);
/* Abandons a running update. `cause` starts the message: "the run ended". */
void lcd_ssd1603_cut_short(ssd1603 *self, const char *cause);
/* Applies busy.write, and returns whether the chip takes a byte now. */
bool lcd_ssd1603_admits(ssd1603 *self);

/* Applies the rules of an update that starts now, and returns whether it has a driving voltage. */
bool lcd_ssd1603_judge_update(const ssd1603 *self);

/* Makes `picture` what the glass will show after an update that starts now. */
void lcd_ssd1603_draw(const ssd1603 *self, ssd1603_picture *picture);
int lcd_ssd1603_unwritten_bytes_shown(const ssd1603 *self);
bool lcd_ssd1603_fit_glass(lcd_module *module, const lcd_board *board,
                           const lcd_description *description, lcd_error *error);
bool lcd_ssd1603_shows_anything(const lcd_chip *chip);
lcd_dot lcd_ssd1603_dot_at(const lcd_host *host, int x, int y);
lcd_dot_origin lcd_ssd1603_origin_of(const lcd_host *host, int x, int y);
uint8_t lcd_ssd1603_ram_byte(const lcd_host *host, size_t address);
void lcd_ssd1603_finish(lcd_host *host);
void lcd_ssd1603_explain_blank(const lcd_host *host, lcd_finding *finding);

#endif
