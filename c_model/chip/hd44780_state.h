/* The HD44780's state, shared by its three parts: hd44780.c makes transfers of strobes,
 * hd44780_execute.c acts on them, and hd44780_glass.c draws the result. */
#ifndef LCD_CHIP_HD44780_STATE_H
#define LCD_CHIP_HD44780_STATE_H

#include "checker.h"
#include "chip/hd44780.h"

enum { DDRAM_SIZE = 80, LINE_SIZE = 40, SECOND_LINE = 0x40, CGRAM_SIZE = 64 };
enum { BUSY_POWER_ON, BUSY_CLEAR, BUSY_INSTRUCTION, BUSY_DATA };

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

typedef struct {
    lcd_chip chip;
    const lcd_hd44780_variant *variant;

    uint8_t ddram[DDRAM_SIZE];
    uint8_t cgram[CGRAM_SIZE];
    uint64_t cgram_defined;
    bool ram_has_changed; /* in this transfer */
    hd44780_view view;
    hd44780_unknown unknown;
    uint8_t address;
    bool in_cgram, cgram_has_wrapped;
    bool counts_up, shifts_on_write;
    uint8_t data_register;
    bool data_is_fresh;

    uint8_t old_address; /* which the status shows for a while after a data transfer */
    lcd_ps old_address_until, address_unsure_until;

    bool in_stray_strobe;
    bool has_first_half;
    lcd_transfer first_half;
    bool is_switching; /* the last instruction was the switch from 8 bits to 4 */
    int spare_strobes;

    bool has_started; /* it has taken a write, or shown ready */
    int wake_ups;     /* how many of Hitachi's three strobes have come, far enough apart */
    lcd_ps last_wake_up;
    lcd_ps doubtful_gap, doubtful_limit; /* between two of them, if a capture is too coarse */
    bool has_switched, has_function_set, has_data, has_shifted;
} hd44780;

static inline bool hd44780_is_four_bit(const hd44780 *self)
{
    return self->chip.data_pins == LCD_HIGH_NIBBLE;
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

/* The cell under the cursor, or -1 if none is drawn. */
static inline int hd44780_cursor(const hd44780 *self)
{
    const bool is_drawn = self->view.is_on && self->view.has_cursor && !self->in_cgram;

    return is_drawn && !self->unknown.address ? hd44780_cell(self) : -1;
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

static inline bool hd44780_needs_two_lines(const lcd_chip *chip)
{
    const lcd_model *model = chip->checker->model;

    return (int)model->module.ram_size / model->chip_count > model->run_length;
}

extern const lcd_instruction lcd_hd44780_instructions[];

/* Names a transfer that is no status read, and acts on it unless it is lost. */
void lcd_hd44780_execute(hd44780 *self, lcd_transfer *transfer);

/* Tell the observer of one cell of `ddram`, if the glass has a place for it, or of every place. */
void lcd_hd44780_cell_written(const hd44780 *self, int cell);
void lcd_hd44780_all_written(const hd44780 *self);

bool lcd_hd44780_shows_anything(const lcd_chip *chip);
lcd_dot lcd_hd44780_dot_at(const lcd_checker *checker, int x, int y);
void lcd_hd44780_text_row(const lcd_checker *checker, int row, char *text);
uint8_t lcd_hd44780_ram_byte(const lcd_checker *checker, size_t address);
void lcd_hd44780_finish(lcd_checker *checker);
void lcd_hd44780_explain_blank(const lcd_checker *checker, lcd_finding *finding);

#endif
