/* Commands and their parameters. Each parameter acts as it comes, so those of a list that is cut
 * short stand, and the rest keep their values. */
#include <string.h>

#include "chip/dcs/dcs.h"
#include "chip/kit/commands.h"

/* For an instruction's `parameters`: any number is taken without remark. */
enum { ANY = UINT8_MAX };

void lcd_dcs_reset_registers(dcs_chip *self, bool keeps_modes)
{
    const dcs_registers before = self->registers;
    const dcs_range columns = {0, (uint16_t)(self->variant->columns - 1)};
    const dcs_range rows = {0, (uint16_t)(self->variant->rows - 1)};
    const uint8_t madctl = keeps_modes ? before.madctl : 0;

    self->registers = (dcs_registers){
        .madctl = madctl,
        .colmod = keeps_modes ? before.colmod : FORMAT_18,
        .has_colmod = keeps_modes && before.has_colmod,
        .columns = madctl & MV ? rows : columns,
        .rows = madctl & MV ? columns : rows,
        .partial = rows,
        .scrolling = (uint16_t)self->variant->rows,
    };
    self->unknown &= keeps_modes ? UNKNOWN_MADCTL : 0;
    self->instruction = NULL;
    self->data = DATA_PARAMETERS;
    lcd_dcs_rewind(self);
}

/* ---- Commands ---- */

static void reset_by_command(lcd_chip *chip, uint8_t code)
{
    dcs_chip *self = (dcs_chip *)chip;
    const lcd_instruction *instruction = self->instruction;

    (void)code;
    lcd_dcs_reset_registers(self, true);
    self->instruction = instruction;
    lcd_picture_changed(chip);
}

static void set_flag(lcd_chip *chip, bool *flag, bool value)
{
    dcs_chip *self = (dcs_chip *)chip;

    if (*flag == value)
        return;
    *flag = value;
    self->has_shown |= self->has_pixels && dcs_is_lit(self);
    lcd_picture_changed(chip);
}

static dcs_registers *registers_of(lcd_chip *chip)
{
    return &((dcs_chip *)chip)->registers;
}

static void set_sleep(lcd_chip *chip, uint8_t code)
{
    registers_of(chip)->was_woken |= code == SLPOUT;
    set_flag(chip, &registers_of(chip)->is_awake, code == SLPOUT);
}

static void set_display(lcd_chip *chip, uint8_t code)
{
    registers_of(chip)->was_switched_on |= code == DISPON;
    set_flag(chip, &registers_of(chip)->is_on, code == DISPON);
}

static void set_mode(lcd_chip *chip, uint8_t code)
{
    set_flag(chip, &registers_of(chip)->is_partial, code == PTLON);
    set_flag(chip, &registers_of(chip)->is_scrolling, false);
}

static void set_inversion(lcd_chip *chip, uint8_t code)
{
    set_flag(chip, &registers_of(chip)->is_inverted, code == INVON);
}

static void set_idle(lcd_chip *chip, uint8_t code)
{
    set_flag(chip, &registers_of(chip)->is_idle, code == IDMON);
}

static void set_tearing(lcd_chip *chip, uint8_t code)
{
    registers_of(chip)->is_tearing = code == TEON;
}

static void begin_pixels(lcd_chip *chip, uint8_t code)
{
    dcs_chip *self = (dcs_chip *)chip;

    if (code == RAMWR)
        lcd_dcs_rewind(self);
    self->data = DATA_PIXELS;
}

static void skip(lcd_chip *chip, uint8_t code)
{
    dcs_chip *self = (dcs_chip *)chip;

    self->data = DATA_IGNORED;
    if (code < FIRST_MAKERS_COMMAND)
        lcd_report(chip->host, "cmd.unknown",
                   "0x%02X is not among the commands of the %s, so it was skipped with its data",
                   code, chip->type->name);
}

/* clang-format off */
#define COMMAND(code, parameters, name, execute) {0xFF, code, 0, parameters, name, execute}
#define READ(code, name) COMMAND(code, 0, name, lcd_dcs_begin_answer)

#define COMMON_COMMANDS                                        \
    COMMAND(CASET,   4,   "set columns",       NULL),          \
    COMMAND(RASET,   4,   "set rows",          NULL),          \
    COMMAND(RAMWR,   ANY, "write RAM",         begin_pixels),  \
    COMMAND(0x00,    0,   "no operation",      NULL),          \
    COMMAND(SWRESET, 0,   "software reset",    reset_by_command), \
    COMMAND(SLPIN,   0,   "sleep in",          set_sleep),     \
    COMMAND(SLPOUT,  0,   "sleep out",         set_sleep),     \
    COMMAND(PTLON,   0,   "partial mode",      set_mode),      \
    COMMAND(0x13,    0,   "normal mode",       set_mode),      \
    COMMAND(0x20,    0,   "inversion off",     set_inversion), \
    COMMAND(INVON,   0,   "inversion on",      set_inversion), \
    COMMAND(GAMSET,  1,   "set gamma curve",   NULL),          \
    COMMAND(0x28,    0,   "display off",       set_display),   \
    COMMAND(DISPON,  0,   "display on",        set_display),   \
    COMMAND(PTLAR,   4,   "set partial rows",  NULL),          \
    COMMAND(VSCRDEF, 6,   "set scroll area",   NULL),          \
    COMMAND(0x34,    0,   "tearing off",       set_tearing),   \
    COMMAND(TEON,    1,   "tearing on",        set_tearing),   \
    COMMAND(MADCTL,  1,   "set MADCTL",        NULL),          \
    COMMAND(VSCSAD,  2,   "set scroll start",  NULL),          \
    COMMAND(0x38,    0,   "idle off",          set_idle),      \
    COMMAND(IDMON,   0,   "idle on",           set_idle),      \
    COMMAND(COLMOD,  1,   "set pixel format",  NULL),          \
    READ(RDDID,     "read identity"),                          \
    READ(RDDST,     "read display status"),                    \
    READ(RDDPM,     "read power mode"),                        \
    READ(RDDMADCTL, "read MADCTL"),                            \
    READ(RDDCOLMOD, "read pixel format"),                      \
    READ(RDDIM,     "read image mode"),                        \
    READ(RDDSM,     "read signal mode"),                       \
    READ(RDDSDR,    "read self-diagnosis"),                    \
    READ(RAMRD,     "read RAM"),                               \
    READ(RDID1,     "read ID1"),                               \
    READ(RDID1 + 1, "read ID2"),                               \
    READ(RDID1 + 2, "read ID3")

#define LARGER_CHIPS_COMMANDS                                  \
    COMMAND(0x3C,    ANY, "continue RAM write", begin_pixels), \
    COMMAND(0x44,    2,   "set tearing line",   NULL)

#define LAST_ROW {.parameters = ANY, .execute = skip}

const lcd_instruction lcd_st7735_instructions[] = {COMMON_COMMANDS, LAST_ROW};

const lcd_instruction lcd_st7789_instructions[] = {
    COMMON_COMMANDS,
    LARGER_CHIPS_COMMANDS,
    COMMAND(ST7789_RAMCTRL, 2, "RAM control", NULL),
    COMMAND(ST7789_LCMCTRL, 1, "LCM control", NULL),
    {0xF0, 0x50, 0, ANY, "brightness control", NULL},
    LAST_ROW,
};

const lcd_instruction lcd_ili9341_instructions[] = {
    COMMON_COMMANDS,
    LARGER_CHIPS_COMMANDS,
    COMMAND(ILI9341_DISCTRL, 4, "display function control", NULL),
    COMMAND(ILI9341_IFCTL,   3, "interface control",        NULL),
    READ(ILI9341_RDID4, "read ID4"),
    {0xF0, 0x50, 0, ANY, "brightness control", NULL},
    LAST_ROW,
};
/* clang-format on */

static void report_missing_parameter(const dcs_chip *self, uint8_t next)
{
    lcd_host *host = self->chip.host;
    lcd_finding *first = lcd_begin_finding(host, "cmd.param_as_command", host->now);

    if (!first)
        return;
    lcd_write(first->message,
              "command 0x%02X (%s) got no parameter: 0x%02X came next, marked as a command",
              self->code, self->instruction->name, next);
    if (lcd_pins_with(host, LCD_ROLE_REGISTER))
        lcd_write(first->fix, "keep %s low only for the command, and raise it for its parameters",
                  lcd_role_name(host, LCD_ROLE_REGISTER).text);
    else
        lcd_write(first->fix, "make the first of the nine bits 1 for a parameter");
    lcd_announce(host, first);
}

static bool lacks_parameter(const dcs_chip *self)
{
    const uint8_t code = self->code;

    return self->instruction && self->parameters_taken == 0 &&
           (code == CASET || code == RASET || code == MADCTL || code == COLMOD);
}

void lcd_dcs_take_command(dcs_chip *self, lcd_transfer *transfer)
{
    lcd_chip *chip = &self->chip;
    const lcd_instruction *instruction = lcd_decode(chip->type->instructions, transfer);
    const uint8_t code = lcd_byte_of(transfer);

    if (!transfer->meaning && code >= FIRST_MAKERS_COMMAND)
        transfer->meaning = "maker's command";
    if (lacks_parameter(self))
        report_missing_parameter(self, code);
    lcd_dcs_end_stream(self, true);
    self->instruction = instruction;
    self->code = code;
    self->parameters_taken = 0;
    self->data = DATA_PARAMETERS;
    lcd_dcs_judge_waits(self);
    lcd_cover_instruction(chip->host, instruction);
    if (instruction->execute)
        instruction->execute(chip, code);
}

/* ---- Parameters ---- */

/* Values of two bytes come high byte first. */
static void set_half(uint16_t *value, int index, uint8_t byte)
{
    *value = (uint16_t)(index % 2 ? (*value & 0xFF00) | byte : (*value & 0x00FF) | byte << 8);
}

static void set_range(dcs_range *range, int index, uint8_t byte)
{
    set_half(index < 2 ? &range->first : &range->last, index, byte);
}

/* A recording that missed MADCTL is taken to be upright, until its columns fit only the long side.
 */
static void set_columns(dcs_chip *self, int index, uint8_t byte)
{
    dcs_registers *registers = &self->registers;

    set_range(&registers->columns, index, byte);
    if (index < 3)
        return;
    self->unknown &= ~UNKNOWN_COLUMNS;
    if (self->unknown & UNKNOWN_MADCTL && !(registers->madctl & MV) &&
        registers->columns.last > self->variant->columns)
        registers->madctl ^= MV | MX;
}

static void set_scroll_area(dcs_chip *self, int index, uint8_t byte)
{
    dcs_registers *registers = &self->registers;
    uint16_t *const areas[] = {&registers->top_fixed, &registers->scrolling,
                               &registers->bottom_fixed};
    lcd_host *host = self->chip.host;

    set_half(areas[index / 2], index, byte);

    const int sum = registers->top_fixed + registers->scrolling + registers->bottom_fixed;
    if (index < 5 || sum == self->variant->rows)
        return;

    lcd_finding *first = lcd_begin_finding(host, "cmd.range", host->now);
    if (!first)
        return;
    lcd_write(first->message, "the scroll areas of %d, %d and %d rows add up to %d",
              registers->top_fixed, registers->scrolling, registers->bottom_fixed, sum);
    lcd_write(first->fix, "make them add up to the %d rows of the RAM, whatever the glass shows",
              self->variant->rows);
    lcd_announce(host, first);
}

static void set_format(dcs_chip *self, uint8_t byte)
{
    const int format = byte & FORMAT_MASK;
    const dcs_kind kind = self->variant->kind;

    if (format == FORMAT_16 || format == FORMAT_18 || (format == FORMAT_12 && kind != ILI9341) ||
        (format == FORMAT_24 && kind == ST7789)) {
        self->registers.colmod = byte;
        self->registers.has_colmod = true;
    } else {
        lcd_report(self->chip.host, "config.colmod",
                   "0x%02X is a reserved pixel format on the %s, so the old one is taken to stay",
                   byte, self->chip.type->name);
    }
}

/* Each bit that differs from its value after a reset flips one setting. */
static void set_lcm_control(dcs_registers *registers, uint8_t byte)
{
    const uint8_t flips = byte ^ 0x2C;

    static const struct {
        uint8_t bit, setting;
    } settings[] = {{0x40, MY}, {0x20, BGR}, {0x08, MX}, {0x02, MV}};

    registers->madctl_flips = 0;
    LCD_EACH (row, settings, LCD_COUNT(settings))
        if (flips & row->bit)
            registers->madctl_flips |= row->setting;
    registers->flips_inversion = flips & 0x10;
    registers->reverses_rows = flips & 0x01;
}

/* Only the chip that has a command lists it, so only that chip gets here with it. */
static void set_makers_register(dcs_registers *registers, uint8_t code, int index, uint8_t byte)
{
    if (code == ST7789_LCMCTRL) {
        set_lcm_control(registers, byte);
    } else if (code == ST7789_RAMCTRL && index == 1) {
        registers->is_little_endian = byte & 0x08;
    } else if (code == ILI9341_DISCTRL && index == 1) {
        registers->flips_inversion = !(byte & 0x80);
        registers->reverses_rows = byte & 0x40;
        registers->reverses_columns = byte & 0x20;
    } else if (code == ILI9341_IFCTL && index == 0) {
        registers->madctl_flips = byte & (MY | MX | MV | BGR);
        registers->stops_at_end = !(byte & 0x01);
    } else if (code == ILI9341_IFCTL && index == 2) {
        registers->is_little_endian = byte & 0x20;
    }
}

/* All the parameters that shape the picture of pixels already written. It has no padding. */
typedef struct {
    uint16_t top_fixed, scrolling, scroll_start;
    dcs_range partial;
    uint8_t orders;
    bool flips_inversion, reverses_rows, reverses_columns;
} dcs_view;

static dcs_view view_of(const dcs_chip *self)
{
    const dcs_registers *registers = &self->registers;

    return (dcs_view){.top_fixed = registers->top_fixed,
                      .scrolling = registers->scrolling,
                      .scroll_start = registers->scroll_start,
                      .partial = registers->partial,
                      .orders = dcs_directions(self) & (ML | BGR),
                      .flips_inversion = registers->flips_inversion,
                      .reverses_rows = registers->reverses_rows,
                      .reverses_columns = registers->reverses_columns};
}

static void set_parameter(dcs_chip *self, int index, uint8_t byte)
{
    dcs_registers *registers = &self->registers;
    const dcs_view before = view_of(self);

    switch (self->code) {
    case CASET:
        set_columns(self, index, byte);
        return;
    case RASET:
        set_range(&registers->rows, index, byte);
        if (index == 3)
            self->unknown &= ~UNKNOWN_ROWS;
        return;
    case MADCTL:
        registers->madctl = byte;
        self->unknown &= ~UNKNOWN_MADCTL;
        break;
    case COLMOD:
        set_format(self, byte);
        break;
    case PTLAR:
        set_range(&registers->partial, index, byte);
        break;
    case VSCRDEF:
        set_scroll_area(self, index, byte);
        break;
    case VSCSAD:
        set_half(&registers->scroll_start, index, byte);
        set_flag(&self->chip, &registers->is_scrolling, true);
        break;
    case GAMSET:
        /* One bit for each of four curves. */
        registers->gamma = (uint8_t)lcd_lowest_bit(byte & 0x0F);
        break;
    case TEON:
        registers->tearing_mode = byte & 1;
        break;
    default:
        set_makers_register(registers, self->code, index, byte);
    }

    const dcs_view after = view_of(self);
    if (memcmp(&before, &after, sizeof before) != 0)
        lcd_picture_changed(&self->chip);
}

static void report_stray_data(const dcs_chip *self)
{
    lcd_host *host = self->chip.host;
    const lcd_instruction *instruction = self->instruction;

    if (!instruction)
        lcd_report(host, "cmd.stray_data", "data came before any command, and was ignored");
    else
        lcd_report(host, "cmd.stray_data",
                   "data came after command 0x%02X (%s), which takes none, and was ignored",
                   self->code, instruction->name);
}

void lcd_dcs_take_parameter(dcs_chip *self, lcd_transfer *transfer)
{
    const lcd_instruction *instruction = self->instruction;

    if (self->data == DATA_UNKNOWN) {
        /* Nearly all that such a recording can begin with is pixels. */
        transfer->meaning = LCD_AT_UNKNOWN_ADDRESS;
        transfer->is_pixel = true;
        return;
    }
    transfer->word = lcd_byte_of(transfer);
    transfer->bits = 8;
    if (!instruction || instruction->parameters == 0) {
        report_stray_data(self);
        return;
    }
    if (self->parameters_taken == instruction->parameters) {
        transfer->meaning = "surplus parameter";
        return;
    }
    transfer->meaning = "parameter";
    transfer->argument = self->parameters_taken + 1;
    if (self->data == DATA_PARAMETERS)
        set_parameter(self, self->parameters_taken, lcd_byte_of(transfer));
    self->parameters_taken++;
}
