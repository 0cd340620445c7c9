/* The ST7735, the ST7789 and the ILI9341: colour TFT controllers that share one set of commands,
 * MIPI's Display Command Set.
 *
 * A command comes with D/C low. Its parameters, or a stream of pixels, follow with D/C high. Pixels
 * fill a window of the RAM, and a module's glass shows a part of that RAM.
 *
 * Not modelled: gamma, the supplies, the frame rate and the tearing output, the colour look-up
 * table, and the RGB interface. */
#ifndef LCD_CHIP_DCS_H
#define LCD_CHIP_DCS_H

#include "chip/chip.h"

typedef enum { ST7735, ST7789, ILI9341 } dcs_kind;

/* The chip, and how one board wires its glass to it. */
typedef struct {
    dcs_kind kind;
    int columns, rows; /* of the RAM */
    uint8_t upright;   /* the MX and MY under which the first pixel is at the top left */
} dcs_variant;

/* The datasheets' names. */
enum {
    SWRESET = 0x01,
    RDDID = 0x04,
    RDDST = 0x09,
    RDDPM = 0x0A,
    RDDMADCTL = 0x0B,
    RDDCOLMOD = 0x0C,
    RDDIM = 0x0D,
    RDDSM = 0x0E,
    RDDSDR = 0x0F,
    SLPIN = 0x10,
    SLPOUT = 0x11,
    PTLON = 0x12,
    INVON = 0x21,
    GAMSET = 0x26,
    DISPON = 0x29,
    CASET = 0x2A,
    RASET = 0x2B,
    RAMWR = 0x2C,
    RAMRD = 0x2E,
    PTLAR = 0x30,
    VSCRDEF = 0x33,
    TEON = 0x35,
    MADCTL = 0x36,
    VSCSAD = 0x37,
    IDMON = 0x39,
    COLMOD = 0x3A,
    FIRST_MAKERS_COMMAND = 0xB0,
    ST7789_RAMCTRL = 0xB0,
    ILI9341_DISCTRL = 0xB6,
    ST7789_LCMCTRL = 0xC0,
    ILI9341_RDID4 = 0xD3,
    RDID1 = 0xDA,
    ILI9341_IFCTL = 0xF6
};

/* The bits of MADCTL. */
enum { MY = 0x80, MX = 0x40, MV = 0x20, ML = 0x10, BGR = 0x08 };
/* The low bits of COLMOD. */
enum { FORMAT_MASK = 0x07, FORMAT_12 = 3, FORMAT_16 = 5, FORMAT_18 = 6, FORMAT_24 = 7 };

/* The board's waits, in order. */
enum { WAIT_RESET, WAIT_RESET_WAKE, WAIT_SOFT_RESET, WAIT_SOFT_WAKE, WAIT_WAKE, WAIT_SLEEP, WAITS };

/* A pixel of the RAM is 0xRRGGBB as it was sent, with this bit above. */
enum { WHITE = 0xFFFFFF, WRITTEN = 1 << 24 };

typedef struct {
    uint16_t first, last;
} dcs_range;

/* All that a reset sets. */
typedef struct {
    bool is_awake, is_on, is_inverted, is_idle, is_partial, is_scrolling, is_tearing;
    bool was_woken, was_switched_on;
    bool has_colmod; /* the master chose the format */
    uint8_t madctl, colmod, gamma, tearing_mode;
    dcs_range columns, rows, partial;
    uint16_t top_fixed, scrolling, bottom_fixed, scroll_start;
    /* From the makers' commands: */
    uint8_t madctl_flips;
    bool flips_inversion, reverses_rows, reverses_columns, is_little_endian, stops_at_end;
} dcs_registers;

/* What the words after the last command are. */
typedef enum { DATA_UNKNOWN, DATA_PARAMETERS, DATA_IGNORED, DATA_PIXELS, DATA_ANSWER } dcs_data;

/* The pixels that follow one command. */
typedef struct {
    int column, row; /* the counters, which run over the ranges of CASET and RASET */
    bool has_filled_window;
    uint32_t shifted;
    int bits; /* in `shifted`, towards the next pixel */
    /* For config.colmod, while the master has chosen no format: */
    uint64_t bytes, pairs, triples;
    uint32_t recent; /* the last three bytes */
} dcs_stream;

/* The answer to a command that reads. */
typedef struct {
    int dummy_bits; /* still to come before it */
    uint8_t bytes[4];
    int length, next; /* a read of the RAM has no end, and fills `bytes` again for each pixel */
    bool is_unsure;
} dcs_answer;

/* What a mid-stream recording has not shown yet. */
enum { UNKNOWN_COLUMNS = 1, UNKNOWN_ROWS = 2, UNKNOWN_COUNTERS = 4, UNKNOWN_MADCTL = 8 };

/* A place in the RAM, or on the glass. */
typedef struct {
    int x, y;
} dcs_point;

typedef struct {
    lcd_chip chip;
    const dcs_variant *variant;
    bool is_serial;
    int word_bits;   /* of a word of pixel data: 8 or 16 */
    int data_shift;  /* an 8-bit bus is on the top half of the data port */
    int glass_width; /* in the RAM's own directions, before the module's rotation */
    int glass_height;

    dcs_registers registers;
    const lcd_instruction *instruction; /* the last command; NULL if a reset came since */
    uint8_t code;
    int parameters_taken;
    dcs_data data;
    dcs_stream stream;
    dcs_answer answer;
    int unknown;

    lcd_ps reset_fell;        /* while a pulse is still too short to count; otherwise LCD_NO_EDGE */
    bool is_resetting;        /* a pulse has counted, and is not over */
    lcd_ps wait_since[WAITS]; /* LCD_NO_EDGE for one that is not running */

    bool clock_rests_low;         /* before the first bit */
    bool has_pixels;              /* some were sent */
    bool has_shown;               /* and at some time the glass was lit with them */
    const dcs_point *changed_dot; /* for shows_anything: the one dot that changed, or NULL */
    uint32_t ram[];               /* row by row */
} dcs_chip;

static inline bool dcs_is_lit(const dcs_chip *self)
{
    return self->registers.is_awake && self->registers.is_on;
}

/* MADCTL as the chip acts on it. */
static inline uint8_t dcs_directions(const dcs_chip *self)
{
    return self->registers.madctl ^ self->registers.madctl_flips;
}

/* dcs.c */
extern const lcd_chip_type lcd_st7735, lcd_st7789, lcd_ili9341;

/* modules.c */
extern const lcd_description lcd_st7735_modules[], lcd_st7789_modules[], lcd_ili9341_modules[];
extern const lcd_dropin lcd_dcs_dropins[];

/* rules.c */
extern const lcd_rule_row lcd_dcs_rules[];

/* commands.c */
extern const lcd_instruction lcd_st7735_instructions[], lcd_st7789_instructions[],
    lcd_ili9341_instructions[];
/* Gives the registers their power-on values. With `keeps_modes`, MADCTL and COLMOD keep theirs, as
 * they do in a software reset. */
void lcd_dcs_reset_registers(dcs_chip *self, bool keeps_modes);
void lcd_dcs_take_command(dcs_chip *self, lcd_transfer *transfer);
/* For any data that is not a pixel. */
void lcd_dcs_take_parameter(dcs_chip *self, lcd_transfer *transfer);

/* waits.c */
void lcd_dcs_start_wait(dcs_chip *self, int wait);
/* Applies init.wait to the command in `code`, and starts the waits that follow it. */
void lcd_dcs_judge_waits(dcs_chip *self);

/* pixels.c */
void lcd_dcs_rewind(dcs_chip *self);
void lcd_dcs_take_pixel_word(dcs_chip *self, uint32_t word);
/* Judges the stream that a command, or the end of the run, cuts off. */
void lcd_dcs_end_stream(dcs_chip *self, bool is_by_command);
/* The pixel at the counters. A read then steps them. */
uint32_t lcd_dcs_next_pixel(const dcs_chip *self);
uint32_t lcd_dcs_read_pixel(dcs_chip *self);

/* reads.c */
void lcd_dcs_begin_answer(lcd_chip *chip, uint8_t code);
lcd_reply lcd_dcs_reply(const lcd_chip *chip, bool rs, lcd_ps when);
int lcd_dcs_bits_to_read(const lcd_chip *chip);
void lcd_dcs_take_read(dcs_chip *self, const lcd_word *word, lcd_transfer *transfer);

/* glass.c */
bool lcd_dcs_fit_glass(lcd_module *module, const lcd_board *board,
                       const lcd_description *description, lcd_error *error);
/* Tells the host of a write to this place in the RAM. */
void lcd_dcs_pixel_stored(dcs_chip *self, dcs_point place, bool has_changed);
/* The dot's pixel in the RAM; NULL if it lies outside the rows of partial mode. */
const uint32_t *lcd_dcs_pixel_behind(const dcs_chip *self, int x, int y);
bool lcd_dcs_swaps_colours(const dcs_chip *self);
bool lcd_dcs_shows_negative(const dcs_chip *self);
bool lcd_dcs_shows_anything(const lcd_chip *chip);
uint32_t lcd_dcs_colour_at(const lcd_host *host, int x, int y);
lcd_dot lcd_dcs_dot_at(const lcd_host *host, int x, int y);
lcd_dot_origin lcd_dcs_origin_of(const lcd_host *host, int x, int y);
uint8_t lcd_dcs_ram_byte(const lcd_host *host, size_t address);
/* "with MADCTL 0x60 the glass is columns 40 to 279 and rows 53 to 187" */
lcd_words lcd_dcs_window_words(const dcs_chip *self);

/* final_state.c */
void lcd_dcs_finish(lcd_host *host);
void lcd_dcs_explain_blank(const lcd_host *host, lcd_finding *finding);

#endif
