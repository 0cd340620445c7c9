/* The SED1335 (SED1330, S1D13305, RA8835): a controller of up to three layers of text and graphics,
 * in RAM of the module's, on an 8080 or a 6800 bus.
 *
 *   sed1335.c      follows the reset and INH, and answers reads
 *   execute.c      acts on transfers
 *   glass.c        draws the result
 *   final_state.c  applies the rules about the final picture
 *   modules.c      its boards and modules
 *   rules.c        its own rules */
#ifndef LCD_CHIP_SED1335_H
#define LCD_CHIP_SED1335_H

#include "chip/kit/commands.h"

enum { MAX_RAM = 0x8000, EXTERNAL_FONT = 0xF000, CLOCKS_PER_BYTE = 9 };
enum { MIN_BLANKING_BYTES = 4, MIN_FRAME_HZ = 50 };
enum { WAIT_START_UP }; /* a board's only wait */

/* What a board puts around the chip. */
typedef struct {
    uint16_t address_mask;       /* its RAM's size, less 1 */
    lcd_severity alias_severity; /* an error only where a manual gives that size */
    int64_t crystal_hz;
    uint8_t line_length; /* the nominal TC/R for its built-in glass */
} sed1335_variant;

/* One for each parameter byte, in the order that the commands take them. */
/* clang-format off */
typedef enum {
    REG_MODE, REG_FX, REG_FY, REG_CR, REG_TCR, REG_LF, REG_AP, REG_AP_HIGH,
    REG_SAD1, REG_SAD1_HIGH, REG_SL1, REG_SAD2, REG_SAD2_HIGH, REG_SL2,
    REG_SAD3, REG_SAD3_HIGH, REG_SAD4, REG_SAD4_HIGH,
    REG_CRX, REG_CRY,
    REG_SAG, REG_SAG_HIGH,
    REG_HDOT,
    REG_OVLAY,
    REG_ATTRIBUTES,
    REG_CSR, REG_CSR_HIGH,
    REG_COUNT
} sed1335_register;
/* clang-format on */

/* Sets of registers have a bit for each. */
#define REG_BIT(index) (UINT32_C(1) << (index))
#define REG_PAIR(low) (UINT32_C(3) << (low))
#define SYSTEM_REGISTERS (REG_BIT(REG_SAD1) - 1)
#define ALL_REGISTERS (REG_BIT(REG_COUNT) - 1)

enum { MODE_M0 = 0x01, MODE_M1 = 0x02, MODE_M2 = 0x04, MODE_WS = 0x08, MODE_IV = 0x20 };
enum { OVLAY_MX = 0x03, OVLAY_DM1 = 0x04, OVLAY_DM2 = 0x08, OVLAY_OV = 0x10 };
enum { SHOW_CURSOR = 0x03, SHOW_BLOCK_1 = 0x0C, SHOW_BLOCK_2 = 0x30, SHOW_BLOCK_3 = 0xC0 };
enum { FX_WIDTH = 0x07, CRY_ROW = 0x0F, CRY_BLOCK = 0x80 };
enum { SYSTEM_SET = 0x40, MWRITE = 0x42, MREAD = 0x43, SLEEP_IN = 0x53 };

/* What the next data transfer is for. */
typedef enum {
    DUE_NOTHING,
    DUE_PARAMETER,
    DUE_RAM_WRITE,
    DUE_RAM_READ,
    DUE_CURSOR_READ,
    DUE_IGNORED, /* it follows an unknown command */
    DUE_UNKNOWN  /* a mid-stream recording has shown no command yet */
} sed1335_due;

typedef enum { STEP_RIGHT, STEP_LEFT, STEP_UP, STEP_DOWN } sed1335_direction;

typedef struct {
    lcd_chip chip;
    const sed1335_variant *variant;
    uint8_t line_length; /* the nominal TC/R for this glass */

    uint8_t ram[MAX_RAM];
    bool is_written[MAX_RAM];
    uint8_t registers[REG_COUNT];
    lcd_ps set_at[REG_COUNT];
    lcd_ps switched_off_at; /* by a command; 0 if the display has been on since, or never */
    uint32_t set;           /* the registers that have been given a value */
    sed1335_direction direction;
    bool is_on, is_asleep, is_inhibited;

    sed1335_due due;
    lcd_command command;
    sed1335_register next; /* of the parameters or the cursor reads that are due */
    uint8_t low_byte;      /* of an address that waits for its high byte */
    bool is_quick;         /* the last command has the shorter cycle limit */

    /* Since a command that reads: */
    bool has_read_data;
    uint64_t status_reads;
    lcd_ps first_status_read;
    lcd_ps inverted_at; /* the first data byte was a command's code, as if A0 were inverted; or 0 */

    bool has_system_set, has_been_on, has_data;
    bool was_in_reset, inh_is_early;
    bool is_as_found;       /* a mid-stream recording has shown no reset */
    bool knows_direction;   /* false until such a recording shows it */
    bool cursor_is_a_guess; /* a real chip's may have stepped elsewhere */
    lcd_ps started_at;      /* the last rise of RST, or time 0 */
    lcd_ps ready_at;

    /* Set only while the host is told of a change that touched just `changed_address` and the
     * cursor's address. lcd_sed1335_shows_anything then skips all other lines. */
    bool change_is_local;
    uint16_t changed_address;
} sed1335;

extern const lcd_chip_type lcd_sed1335;
extern const lcd_instruction lcd_sed1335_commands[];
extern const lcd_rule_row lcd_sed1335_rules[];
extern const lcd_description lcd_sed1335_modules[];
extern const lcd_dropin lcd_sed1335_dropins[];

/* The chip must scan the glass, and any margin left of it and above it. */
static inline int sed1335_panel_width(const lcd_module *module)
{
    return module->offset_x + module->width;
}

static inline int sed1335_panel_height(const lcd_module *module)
{
    return module->offset_y + module->height;
}

static inline uint16_t sed1335_word(const sed1335 *self, sed1335_register low)
{
    return (uint16_t)(self->registers[low] | self->registers[low + 1] << 8);
}

static inline bool sed1335_has(const sed1335 *self, uint32_t registers)
{
    return (self->set & registers) == registers;
}

static inline bool sed1335_knows_cursor(const sed1335 *self)
{
    return !self->is_as_found || sed1335_has(self, REG_PAIR(REG_CSR));
}

static inline bool sed1335_is_lit(const sed1335 *self)
{
    return self->is_on && self->has_system_set && !self->is_inhibited;
}

static inline int sed1335_cell_width(const sed1335 *self)
{
    return (self->registers[REG_FX] & FX_WIDTH) + 1;
}

static inline int64_t sed1335_crystal_hz(const sed1335 *self)
{
    const int64_t chosen = self->chip.host->osc_hz;

    return chosen ? chosen : self->variant->crystal_hz;
}

/* What a picture is made from. */
typedef struct {
    uint32_t registers;
    int unwritten_count;
    int first_unwritten;
    bool is_counted[MAX_RAM];
} sed1335_sources;

/* Names a transfer that is no status read, and acts on it unless it is lost. */
void lcd_sed1335_execute(sed1335 *self, lcd_transfer *transfer);
/* "SAD1 low" */
const char *lcd_sed1335_register_name(sed1335_register index);
bool lcd_sed1335_is_quick(uint8_t code);
uint32_t lcd_sed1335_ignored_bits(const lcd_chip *chip, const lcd_word *word);
/* These apply read.status_for_data: call one for each status read, and the other when the last
 * command's time is over. */
void lcd_sed1335_note_status_read(sed1335 *self);
void lcd_sed1335_judge_reads(sed1335 *self);

/* Tells the host what the byte at this address now shows, if it is on the glass. */
void lcd_sed1335_cell_changed(const sed1335 *self, int address);
bool lcd_sed1335_shows_anything(const lcd_chip *chip);
lcd_dot lcd_sed1335_dot_at(const lcd_host *host, int x, int y);
lcd_dot_origin lcd_sed1335_origin_of(const lcd_host *host, int x, int y);
/* Adds all that the picture uses to `sources`. */
void lcd_sed1335_find_sources(const sed1335 *self, sed1335_sources *sources);

void lcd_sed1335_finish(lcd_host *host);
void lcd_sed1335_explain_blank(const lcd_host *host, lcd_finding *finding);

#endif
