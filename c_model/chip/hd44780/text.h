/* What an HD44780 keeps of the data that it was sent, to tell text that went astray: to CGRAM, with
 * control codes in it, with its halves exchanged, or to another module's rows. None of these breaks
 * a rule of the chip's, so each is reported only on evidence that a sound design does not give. */
#ifndef LCD_CHIP_HD44780_TEXT_H
#define LCD_CHIP_HD44780_TEXT_H

#include "chip/chip.h"

enum { GLYPH_ROWS = 8, GLYPH_DOTS = 0x1F, GLYPH_CODES = 16 };
enum { SAMPLE_SIZE = 16, MOST_READ = 1024, ADDRESS_COUNT = 0x80 };

/* A glyph's worth of bytes, or fewer, that went to CGRAM one after the other. */
typedef struct {
    char text[GLYPH_ROWS + 1]; /* without the zeros, which may pad a Verilog string */
    int count, length;         /* with and without them */
    uint8_t address;           /* of the first */
    lcd_ps since;
    lcd_ps addressed_at; /* by the instruction that sent them to CGRAM */
} hd44780_rows;

typedef struct {
    hd44780_rows latest, first_text;
    lcd_ps addressed_at;
    bool follows_plain_glyph; /* this design leaves the unused bits of a row at 0 */
    uint8_t written_slots;    /* a bit for each glyph that any byte has gone to */
} hd44780_glyph_log;

/* How well some data reads as words: as it is, and with the halves of each byte exchanged. */
typedef struct {
    unsigned count, wordlike, swapped_wordlike;
    bool has_hole; /* a code that the ROM has no character for, but that is a letter if swapped */
    uint8_t sample[SAMPLE_SIZE]; /* the first bytes */
    lcd_ps since;
} hd44780_reading;

typedef struct {
    hd44780_reading of_ddram, of_cgram;
    uint16_t low_codes; /* a bit for each code under 0x10 that was written to DDRAM */
    lcd_ps low_code_at[GLYPH_CODES];
} hd44780_code_log;

/* Indexed by DDRAM address. */
typedef struct {
    bool has_text[ADDRESS_COUNT]; /* more than spaces was written there */
    lcd_ps written_at[ADDRESS_COUNT];
    /* If an instruction set the address and data followed: when each of those first came, and how
     * far the text reached. */
    lcd_ps addressed_at[ADDRESS_COUNT], started_at[ADDRESS_COUNT];
    uint8_t text_length[ADDRESS_COUNT];
    int start, length; /* of the data since the last such instruction */
    lcd_ps last_addressed_at;
} hd44780_row_log;

bool lcd_hd44780_is_letter_or_digit(uint8_t code);
/* Those, and the marks that are usual among them. */
bool lcd_hd44780_is_wordlike(uint8_t code);

/* An instruction has set a DDRAM address. */
void lcd_hd44780_log_address(lcd_chip *chip);
/* Each of these notes a data byte, before the address moves on. */
void lcd_hd44780_log_glyph_row(lcd_chip *chip, uint8_t byte);
void lcd_hd44780_log_code(lcd_chip *chip, uint8_t byte);
void lcd_hd44780_log_place(lcd_chip *chip, uint8_t byte);

/* Call it when a CGRAM address is set. */
void lcd_hd44780_end_glyph_rows(lcd_chip *chip);

/* For the end of the run. */
void lcd_hd44780_judge_cgram(lcd_chip *chip);
void lcd_hd44780_judge_codes(const lcd_chip *chip);
void lcd_hd44780_judge_rows(const lcd_chip *chip);

#endif
