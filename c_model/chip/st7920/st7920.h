/* The ST7920: characters of 8x16 dots over a bitmap, on a 6800 bus of 8 or 4 lines, or on a serial
 * bus with frames of its own. It scans 32 lines of 256 dots, and the glass folds that in two.
 *
 *   st7920.c       takes transfers: power-on, reset, the status and the waits
 *   framing.c      makes bytes of strobes, and of serial bits
 *   execute.c      what instructions and data do
 *   text.c         what a word of DDRAM is, as dots and as text
 *   glass.c        draws the result
 *   final_state.c  judges the final picture
 *   modules.c      its board and module
 *   rules.c        its own rules
 *
 * Not modelled: the ROM's own dots, so a Chinese character is drawn as a box; and the blink. */
#ifndef LCD_CHIP_ST7920_H
#define LCD_CHIP_ST7920_H

#include "chip/kit/busy.h"
#include "chip/kit/commands.h"
#include "chip/kit/nibbles.h"

enum { CELL_WIDTH = 8, CELL_HEIGHT = 16, GLASS_COLUMNS = 16, GLASS_ROWS = 4 };
enum { TEXT_SIZE = GLASS_COLUMNS * GLASS_ROWS };
/* An address holds a word of two bytes, the high one first. A line of any RAM is 16 words. */
enum { WORD_BYTES = 2, LINE_WORDS = 16, LINE_BYTES = LINE_WORDS * WORD_BYTES };
/* Of the 64 lines of dots that the RAM holds, the chip scans 32. */
enum { RAM_LINES = 64, SCANNED_LINES = 32, TEXT_LINES = RAM_LINES / CELL_HEIGHT, GLYPH_COUNT = 4 };

/* The three RAMs are one array here, and each is named by where it starts. */
typedef enum {
    DDRAM = 0,
    GDRAM = DDRAM + TEXT_LINES * LINE_BYTES,
    CGRAM = GDRAM + RAM_LINES * LINE_BYTES,
    MEMORY_SIZE = CGRAM + GLYPH_COUNT * LINE_BYTES
} st7920_ram;

/* A high byte from here on starts a character of 16x16 dots. */
enum { FIRST_WIDE_BYTE = 0xA1 };
/* The order of the board's waits. */
enum { WAIT_CLEAR, WAIT_INSTRUCTION, WAIT_POWER_ON, WAIT_READ_PULSE };

/* What is known of a byte of RAM. It is unknown only in a mid-stream recording. */
typedef enum { UNWRITTEN, WRITTEN, UNKNOWN } st7920_knowledge;

/* All but RAM that shapes the picture. */
typedef struct {
    bool is_on, in_standby, has_cursor, has_graphics;
    uint8_t shift;    /* of the text, in words to the left */
    uint8_t scroll;   /* in lines of dots */
    uint8_t inverted; /* a bit for each line of text */
} st7920_view;

/* What a reset sets. */
typedef struct {
    bool is_extended, can_scroll; /* RE and SR */
    bool counts_down, shifts_on_write, blinks;
    st7920_ram ram;   /* the one that the address is in */
    uint8_t address;  /* of a word; in GDRAM, the horizontal one */
    uint8_t vertical; /* in GDRAM */
    bool at_low_byte;
    bool awaits_horizontal;
    bool owes_dummy_read, owes_second_read;
    /* In a mid-stream recording: */
    bool address_is_unknown, set_is_unknown;
    /* A function set that changed RE and another bit at once, until the next transfer; or 0. */
    uint8_t hasty_function_set;
    lcd_ps function_set_at, switched_at, address_set_at;
} st7920_registers;

typedef enum { UNFRAMED, IN_HEADER, IN_PAIR } st7920_phase;

/* See framing.c. */
typedef struct {
    /* On the parallel bus: */
    bool has_first_half;
    bool is_inside_old_byte; /* the next strobe ends a byte from before a mid-stream recording */
    bool has_spare_strobe;
    lcd_word first_half;
    uint64_t whole_bytes; /* pairs of data strobes that each looked like a whole byte */

    /* On the serial bus: */
    st7920_phase phase;
    int ones; /* the latest bits that were all 1 */
    int bits; /* of the header after its five 1s, or of the pair */
    uint32_t shifted;
    lcd_ps start; /* of the frame, or of a later pair */
    lcd_ps ones_start;
    bool rs, header_is_padded_with_one;
} st7920_framing;

typedef struct {
    lcd_chip chip;
    uint8_t memory[MEMORY_SIZE];
    uint8_t knowledge[MEMORY_SIZE]; /* an st7920_knowledge for each byte */
    st7920_view view;
    st7920_registers registers;
    st7920_framing framing;
    bool mode_is_known, mode_is_parallel; /* from the pin PSB */
    bool has_started;                     /* it has taken a write */
    bool has_scrolled;
    lcd_ps hidden_text_at, hidden_dots_at; /* the first write of each outside the scanned lines */
} st7920;

static inline const st7920 *st7920_of(const lcd_host *host)
{
    return (const st7920 *)host->chips[0];
}

static inline bool st7920_is_serial(const st7920 *self)
{
    return lcd_pins_with(self->chip.host, LCD_ROLE_CLOCK) != 0;
}

static inline bool st7920_is_four_bit(const st7920 *self)
{
    return self->chip.data_lines == HIGH_NIBBLE;
}

/* The index into `memory` of the next byte to be written or read. */
static inline int st7920_addressed(const st7920_registers *registers)
{
    const int line = registers->ram == GDRAM ? registers->vertical : 0;

    return (int)registers->ram + line * LINE_BYTES + registers->address * WORD_BYTES +
           registers->at_low_byte;
}

extern const lcd_chip_type lcd_st7920;
extern const lcd_instruction lcd_st7920_instructions[];
extern const lcd_rule_row lcd_st7920_rules[];
extern const lcd_description lcd_st7920_modules[];
extern const lcd_dropin lcd_st7920_dropins[];

/* framing.c. Each of the first two returns whether a byte is now whole, and if so fills it in. */
bool lcd_st7920_take_strobe(st7920 *self, const lcd_word *strobe, lcd_word *byte);
bool lcd_st7920_take_bit(st7920 *self, const lcd_word *bit, lcd_word *byte);
bool lcd_st7920_ends_byte(const lcd_chip *chip);
void lcd_st7920_select(lcd_chip *chip, bool is_selected);
uint32_t lcd_st7920_ignored_bits(const lcd_chip *chip, const lcd_word *word);

/* execute.c. Finds and names an instruction. One that only the basic set has is found in either. */
const lcd_instruction *lcd_st7920_decode(st7920 *self, lcd_transfer *transfer);
/* Acts on a transfer that is no status read, and starts the wait after it. */
void lcd_st7920_execute(st7920 *self, const lcd_instruction *instruction, lcd_transfer *transfer);
/* Applies cmd.function_set, now that the last function set was not repeated. */
void lcd_st7920_judge_function_set(st7920 *self);

/* text.c. `word` is the index into `memory` of a word of DDRAM. */
/* The CGRAM character that it is, or -1. */
int lcd_st7920_glyph_in(const st7920 *self, int word);
/* One of its 16 rows of dots, with the leftmost in bit 15. */
uint16_t lcd_st7920_text_dots(const st7920 *self, int word, int row);
/* Puts its two cells at `at` in UTF-8, with no terminator, and returns their end. */
char *lcd_st7920_put_word(const st7920 *self, int word, char *at);
int lcd_st7920_character_code(uint32_t code_point);
bool lcd_st7920_glyph_of(const lcd_host *host, int index, lcd_glyph *glyph);

/* glass.c */
bool lcd_st7920_fit_glass(lcd_module *module, const lcd_board *board,
                          const lcd_description *description, lcd_error *error);
/* These two change the picture, and tell the host. Only a data write counts as `is_write`. */
void lcd_st7920_store(st7920 *self, int index, uint8_t byte, bool is_write);
void lcd_st7920_show(st7920 *self, st7920_view view);
/* The index into `memory` of the word of DDRAM, and of the byte of GDRAM, behind a dot. */
int lcd_st7920_word_at(const st7920_view *view, int x, int y);
int lcd_st7920_graphics_at(const st7920_view *view, int x, int y);
/* The index into `memory` of what that view puts at an address of lcd_ram_byte. */
int lcd_st7920_index_at(const st7920_view *view, int address);
/* The word of DDRAM that the address counter points at, or -1. */
int lcd_st7920_cursor_word(const st7920 *self);
bool lcd_st7920_is_lit(const lcd_chip *chip);
bool lcd_st7920_shows_anything(const lcd_chip *chip);
bool lcd_st7920_shows_graphics(const lcd_host *host);
lcd_dot lcd_st7920_dot_at(const lcd_host *host, int x, int y);
lcd_dot_origin lcd_st7920_origin_of(const lcd_host *host, int x, int y);
void lcd_st7920_text_row(const lcd_host *host, int row, char *text);
bool lcd_st7920_cursor_of(const lcd_host *host, lcd_cursor *cursor);
uint8_t lcd_st7920_ram_byte(const lcd_host *host, size_t address);

/* final_state.c */
void lcd_st7920_finish(lcd_host *host);
void lcd_st7920_explain_blank(const lcd_host *host, lcd_finding *finding);

#endif
