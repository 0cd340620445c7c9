/* The SSD1306: 128 segments by 8 pages of RAM behind an OLED, on a serial or an I2C bus. The SH1106
 * is the same with 132 segments and fewer commands, so it is here too.
 *
 *   ssd1306.c      takes bytes, and writes RAM
 *   commands.c     the two tables of commands
 *   i2c.c          addresses, control bytes and reads
 *   glass.c        from RAM to the glass
 *   final_state.c  the rules that judge the end of a run
 *   modules.c      the boards and modules
 *   rules.c        their own rules
 *
 * Not drawn: contrast, scrolling, fading and zoom. */
#ifndef LCD_CHIP_SSD1306_H
#define LCD_CHIP_SSD1306_H

#include "chip/kit/oled.h"
#include "chip/kit/page_ram.h"

enum { PAGES = 8, SSD1306_SEGMENTS = 128, SH1106_SEGMENTS = 132 };
enum { FIRST_I2C_ADDRESS = 0x3C };

/* The parameter of command 0x20. */
typedef enum { HORIZONTAL_MODE, VERTICAL_MODE, PAGE_MODE } ssd1306_mode;

/* All that a reset restores, besides what is in lcd_oled. */
typedef struct {
    lcd_oled_counter column, page;
    ssd1306_mode mode;
    unsigned run; /* data bytes since an address was last set */
    bool is_remapped, is_all_on, is_inverted, pump_is_on;
    uint8_t pages_to_scroll; /* a bit for each */
    bool is_scrolling;
    bool is_modifying; /* an SH1106's reads leave the column alone */
    uint8_t column_to_restore;
} ssd1306_registers;

typedef enum { CONTROL_BYTE_DUE, ONE_BYTE_DUE, STREAMING } ssd1306_i2c_phase;

typedef struct {
    int address; /* 0 until it is given, or first used */
    bool is_used;
    ssd1306_i2c_phase phase;
    bool is_data;   /* as the last control byte said */
    uint8_t output; /* what the next data read gives */
    bool output_is_fresh, output_is_defined;
} ssd1306_i2c;

typedef struct {
    lcd_oled oled;
    int segments;
    ssd1306_registers registers;
    ssd1306_i2c i2c;
    lcd_page_ram ram; /* by segment */
} ssd1306;

extern const lcd_chip_type lcd_ssd1306, lcd_sh1106;
extern const lcd_instruction lcd_ssd1306_instructions[], lcd_sh1106_instructions[];
extern const lcd_rule_row lcd_ssd1306_rules[];
extern const lcd_description lcd_ssd1306_modules[], lcd_sh1106_modules[];
extern const lcd_dropin lcd_ssd1306_dropins[], lcd_sh1106_dropins[];
extern const lcd_option_type lcd_ssd1306_options[];

static inline const ssd1306 *lcd_ssd1306_of(const lcd_host *host)
{
    return (const ssd1306 *)host->chips[0];
}

static inline bool lcd_is_sh1106(const ssd1306 *self)
{
    return self->oled.chip.type == &lcd_sh1106;
}

/* A board's variant is how its glass is wired. */
static inline lcd_oled_glass lcd_ssd1306_glass(const lcd_host *host)
{
    return *(const lcd_oled_glass *)host->variant;
}

static inline int lcd_ssd1306_segment_of(const ssd1306 *self, int column)
{
    return self->registers.is_remapped ? self->segments - 1 - column : column;
}

/* The segment behind a column of the glass. */
static inline int lcd_ssd1306_segment_at(const ssd1306 *self, int x)
{
    const lcd_host *host = self->oled.chip.host;
    const int column = host->module->offset_x + x;

    return lcd_ssd1306_glass(host).is_turned ? column : self->segments - 1 - column;
}

/* Call it after a change to a register that shapes the picture. */
void lcd_ssd1306_redraw(ssd1306 *self);
void lcd_ssd1306_store(ssd1306 *self, uint8_t byte);
/* Applies cmd.range to the column that the master has asked for. */
void lcd_ssd1306_report_column(const ssd1306 *self, int column);
uint32_t lcd_ssd1306_ignored_bits(const lcd_chip *chip, const lcd_word *word);

bool lcd_ssd1306_answers(lcd_chip *chip, int address, bool is_read);
void lcd_ssd1306_select(lcd_chip *chip, bool is_selected);
/* Returns false if the word is a control byte. Otherwise gives it the D/C that one has set. */
bool lcd_ssd1306_unframe(ssd1306 *self, lcd_word *word);
lcd_reply lcd_ssd1306_reply(const lcd_chip *chip, bool rs, lcd_ps when);
void lcd_ssd1306_read(ssd1306 *self, lcd_transfer *transfer);

bool lcd_ssd1306_fit_glass(lcd_module *module, const lcd_board *board,
                           const lcd_description *description, lcd_error *error);
bool lcd_ssd1306_is_lit(const lcd_chip *chip);
bool lcd_ssd1306_shows_anything(const lcd_chip *chip);
lcd_dot lcd_ssd1306_dot_at(const lcd_host *host, int x, int y);
lcd_dot_origin lcd_ssd1306_origin_of(const lcd_host *host, int x, int y);
uint8_t lcd_ssd1306_ram_byte(const lcd_host *host, size_t address);

void lcd_ssd1306_finish(lcd_host *host);
void lcd_ssd1306_explain_blank(const lcd_host *host, lcd_finding *finding);

#endif
