/* The HD44780 (KS0066, ST7066U): a character controller with 80 cells of DDRAM and 8 glyphs of
 * CGRAM, on a 6800 bus of 8 or 4 lines.
 *
 *   hd44780.c     makes transfers of strobes: power-on, the status, and halves of bytes
 *   start_up.c    judges the strobes that wake it
 *   framing.c     finds where it and the master disagree on how strobes make bytes
 *   execute.c     acts on them
 *   glass.c       draws the result, and judges the final picture
 *   geometry.c    which glasses it can drive
 *   dont_care.c   which bits may be X or Z
 *   text_*.c      recognise text that went astray: see text.h
 *   modules.c     its boards and modules
 *   rules.c       its own rules */
#ifndef LCD_CHIP_HD44780_H
#define LCD_CHIP_HD44780_H

#include "chip/hd44780/text.h"
#include "chip/kit/busy.h"
#include "chip/kit/commands.h"
#include "chip/kit/nibbles.h"

enum { DDRAM_SIZE = 80, LINE_SIZE = 40, SECOND_LINE = 0x40, CGRAM_SIZE = 64 };
enum { CELL_WIDTH = 5, CELL_HEIGHT = 8, NO_CELL = -1 };
/* The order of a board's waits. */
enum { WAIT_INTERNAL_RESET, WAIT_CLEAR, WAIT_INSTRUCTION, WAIT_DATA, WAIT_POWER_ON };

#define USUAL_INTERNAL_RESET (10 * LCD_MS)

/* What differs between the HD44780U and its clones, besides their waits. */
typedef struct {
    lcd_ps address_lag; /* tADD: the status shows the old address for this long after busy */
    bool needs_hitachi_start;
    int spare_strobes; /* that its own start-up sends while it is busy switching to 4 bits */
} hd44780_variant;

/* This chip's part of the glass. A run is a stretch of cells that have consecutive addresses: a
 * row, or half of one. A place counts the cells of all the runs, in order. */
typedef struct {
    const int *run_starts; /* DDRAM addresses */
    int run_count, run_length, place_count;
    bool needs_two_lines;
    /* For each place: its line of DDRAM, and how far along that line it is. */
    uint8_t line[DDRAM_SIZE], offset[DDRAM_SIZE];
    /* The other way, with no shift: in one-line and in two-line mode, each cell's place plus one,
     * or 0 if the glass does not show it. */
    uint8_t places[2][DDRAM_SIZE];
} hd44780_layout;

/* All but RAM that shapes the picture. */
typedef struct {
    bool is_on, has_cursor, has_two_lines, has_tall_font;
    uint8_t shift; /* cells to the left, 0..79 */
} hd44780_view;

/* What a mid-stream recording has not shown yet. Unknown DDRAM holds spaces. */
typedef struct {
    bool ddram[DDRAM_SIZE];
    uint64_t cgram;
    bool address; /* and which RAM it is in. While this is unknown, so is all RAM. */
    bool lines;   /* taken to be two */
    bool shift;   /* taken to be none, unless the recording shows the display being shifted */
} hd44780_unknown;

enum { WAKE_UP_COUNT = 3 };

/* Hitachi's three strobes of nibble 3. */
typedef struct {
    int strobes, met; /* how many have come, and how many of them far enough apart */
    lcd_ps last_strobe, last_met;
    lcd_ps gaps[WAKE_UP_COUNT]; /* before each */
    int early_strobe;           /* the first that came too soon, counted from 0; or else 0 */
    lcd_ps short_wait;
    lcd_ps doubtful_gap, doubtful_limit; /* between two of them, if a capture is too coarse */
} hd44780_start_up;

/* See framing.c. */
typedef struct {
    lcd_ps last_strobe, gaps[3]; /* before the latest strobes, newest first */
    lcd_access last_access;      /* of the last whole transfer */
    bool followed_wake_up;       /* that transfer was a nibble 3 */
    uint16_t low_nibbles;        /* a bit for each value that the master has put on DB3..DB0 */
    uint8_t last_low_nibble;
    bool has_written;

    bool is_out_of_phase;
    lcd_ps in_phase_at;   /* the last time that the halves were seen to pair rightly */
    bool has_lost_switch; /* the nibble 2 that was to select 4 bits came while it was busy */
    unsigned
        missed_halves; /* strobes that it would have paired, had it not been busy at the switch */

    bool is_too_wide;
    lcd_ps too_wide_since;    /* the first nibble that was no start-up's, or LCD_NEVER */
    uint8_t widening_command; /* the function set that took it back to 8 bits, or 0 */
    lcd_ps widened_at;

    lcd_transfer narrowing; /* the first switch to 4 bits; all zero until then */
    bool has_paired_display_on;
    bool has_narrow_data;   /* RS was high in one of the `narrow_writes` */
    uint64_t narrow_writes; /* write strobes in 4-bit mode with DB3..DB0 driven */
    /* those of them whose nibble was also on DB3..DB0, then or one strobe before */
    uint64_t copies;
} hd44780_framing;

typedef struct {
    lcd_chip chip;
    const hd44780_variant *variant;
    hd44780_layout layout;

    uint8_t ddram[DDRAM_SIZE];
    uint8_t cgram[CGRAM_SIZE];
    uint64_t cgram_defined;
    bool ram_has_changed; /* in this transfer */
    hd44780_view view;
    bool blinks; /* which is no part of the view, since the dots are drawn between two blinks */
    hd44780_unknown unknown;
    uint8_t address;
    bool in_cgram, cgram_has_wrapped;
    bool counts_up, shifts_on_write;
    uint8_t data_register;
    bool data_is_fresh;

    uint8_t old_address; /* which the status shows for a while after a data transfer */
    lcd_ps old_address_until, address_unsure_until;

    /* Kept in the first chip for all: when the strobe came that ended a byte from before a
     * mid-stream recording, or LCD_NEVER while it is still to come. */
    lcd_ps lone_half_at;
    bool in_stray_strobe;
    bool has_first_half;
    lcd_transfer first_half;
    bool is_switching; /* the last instruction was the switch from 8 bits to 4 */
    int spare_strobes;

    bool has_started; /* it has taken a write, or shown ready */
    hd44780_start_up start_up;
    hd44780_framing framing;
    bool has_switched, has_function_set, has_data, has_shifted;
    lcd_ps lines_unknown_since; /* the last function set had X in N or F; 0 if it did not */

    lcd_ps switched_at, function_set_at; /* the last display control, and function set */
    hd44780_glyph_log glyph_log;
    hd44780_code_log code_log;
    hd44780_row_log row_log;
} hd44780;

static inline bool hd44780_is_four_bit(const hd44780 *self)
{
    return self->chip.data_lines == HIGH_NIBBLE;
}

static inline bool hd44780_is_write(lcd_access access)
{
    return access == LCD_WRITE_COMMAND || access == LCD_WRITE_DATA;
}

/* The function set that suits the bus as it is wired. */
static inline unsigned hd44780_usual_function_set(const hd44780 *self)
{
    const hd44780_framing *framing = &self->framing;
    const bool has_low_lines =
        framing->has_written ? framing->low_nibbles != 0 : lcd_has_every_data_line(self->chip.host);

    return has_low_lines && !framing->narrowing.end ? 0x38 : 0x28;
}

/* The index into `ddram` of the address counter. */
static inline int hd44780_cell(const hd44780 *self)
{
    const bool on_second_line = self->view.has_two_lines && self->address >= SECOND_LINE;

    return on_second_line ? self->address - SECOND_LINE + LINE_SIZE : self->address;
}

static inline uint8_t hd44780_address(const hd44780 *self, int cell)
{
    const bool on_second_line = self->view.has_two_lines && cell >= LINE_SIZE;

    return (uint8_t)(on_second_line ? cell - LINE_SIZE + SECOND_LINE : cell);
}

/* The cell under the cursor, or NO_CELL if none is drawn. */
static inline int hd44780_cursor(const hd44780 *self)
{
    const bool is_drawn = self->view.is_on && self->view.has_cursor && !self->in_cgram;

    return is_drawn && !self->unknown.address ? hd44780_cell(self) : NO_CELL;
}

static inline bool hd44780_addresses_unknown_ram(const hd44780 *self)
{
    return self->in_cgram ? self->unknown.cgram >> self->address & 1
                          : self->unknown.ddram[hd44780_cell(self)];
}

/* The display has been shifted, from a place that the recording does not show. */
static inline bool hd44780_has_lost_shift(const hd44780 *self)
{
    return self->unknown.shift && self->has_shifted;
}

extern const lcd_chip_type lcd_hd44780;
extern const lcd_instruction lcd_hd44780_instructions[];
extern const lcd_rule_row lcd_hd44780_rules[];
extern const lcd_description lcd_hd44780_modules[];
extern const lcd_dropin lcd_hd44780_dropins[];

bool lcd_hd44780_fit_glass(lcd_module *module, const lcd_board *board,
                           const lcd_description *description, lcd_error *error);
hd44780_layout lcd_hd44780_layout(const lcd_module *module, int chip);
/* The size and the row addresses of a built-in module. */
lcd_module lcd_hd44780_glass_of(const lcd_description *builtin);
/* Appends the instructions that reach the start of each run: "0x80 or 0xC0". */
void lcd_hd44780_append_row_starts(const hd44780_layout *layout, char *text);

uint32_t lcd_hd44780_ignored_bits(const lcd_chip *chip, const lcd_word *word);
/* Call it for each function set that the chip takes, with the word that ended it. */
void lcd_hd44780_note_function_set(hd44780 *self, const lcd_word *word, bool is_half);
/* Applies bus.unknown to that function set, now that its N and F have come to matter. */
void lcd_hd44780_judge_function_set(hd44780 *self);

/* start_up.c. `half` is one strobe, which in 8-bit mode is a whole byte. */
bool lcd_hd44780_is_wake_up(const lcd_transfer *half);
void lcd_hd44780_count_wake_up(hd44780 *self, const lcd_transfer *half);
void lcd_hd44780_judge_first_switch(const hd44780 *self);
void lcd_hd44780_judge_eight_bit_start(const hd44780 *self);
/* Adds to a fix how to reach 4-bit mode from any state. */
void lcd_hd44780_advise_four_bits(const lcd_host *host, char *fix);

/* framing.c, in the order in which they are called for a strobe. */
void lcd_hd44780_note_strobe(hd44780 *self, const lcd_word *word);
/* For a strobe that came while the chip may have been busy. If the master left no wait among its
 * last few strobes, then no other pairing of them would have helped. */
void lcd_hd44780_judge_pace(const hd44780 *self, bool is_lost);
/* For the second half of a byte, in 4-bit mode. */
void lcd_hd44780_judge_halves(hd44780 *self, const lcd_transfer *second);
/* For a transfer in 8-bit mode. */
void lcd_hd44780_judge_width(hd44780 *self, const lcd_word *word, const lcd_transfer *transfer);
/* After the chip has acted on a whole transfer. */
void lcd_hd44780_note_transfer(hd44780 *self, const lcd_transfer *transfer, bool was_four_bit);
/* Marks what the chip has found wrong since a fault of framing began as following from that
 * fault. */
void lcd_hd44780_blame_framing(const hd44780 *self);
/* At the end of the run. */
void lcd_hd44780_judge_narrowing(const hd44780 *self);

/* Names a transfer that is no status read, and acts on it unless it is lost. */
void lcd_hd44780_execute(hd44780 *self, lcd_transfer *transfer);

/* Tell the observer of one cell of `ddram`, if the glass has a place for it, or of every place. */
void lcd_hd44780_cell_written(const hd44780 *self, int cell);
void lcd_hd44780_all_written(const hd44780 *self);
/* Tells the host what one cell of `ddram` now shows, if it is on the glass. */
void lcd_hd44780_cell_changed(const hd44780 *self, int cell);

bool lcd_hd44780_is_lit(const lcd_chip *chip);
bool lcd_hd44780_shows_anything(const lcd_chip *chip);
lcd_dot lcd_hd44780_dot_at(const lcd_host *host, int x, int y);
void lcd_hd44780_draw_dots(const lcd_host *host, uint8_t *dots);
lcd_dot_origin lcd_hd44780_origin_of(const lcd_host *host, int x, int y);
void lcd_hd44780_text_row(const lcd_host *host, int row, char *text);
bool lcd_hd44780_cursor_of(const lcd_host *host, lcd_cursor *cursor);
bool lcd_hd44780_glyph_of(const lcd_host *host, int index, lcd_glyph *glyph);
uint8_t lcd_hd44780_ram_byte(const lcd_host *host, size_t address);
void lcd_hd44780_finish(lcd_host *host);
void lcd_hd44780_explain_blank(const lcd_host *host, lcd_finding *finding);

#endif
