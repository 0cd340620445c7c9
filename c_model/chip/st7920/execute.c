/* What the ST7920's instructions and data transfers do. */
#include "chip/st7920/st7920.h"

#include <string.h>

enum { EIGHT_BITS = 0x10, EXTENDED = 0x04, GRAPHICS = 0x02 };
enum { SET_ADDRESS = 0x80, ADDRESS_BITS = 0x7F, WORD_COUNT = 64 };

static st7920_registers *registers_of(lcd_chip *chip)
{
    return &((st7920 *)chip)->registers;
}

static st7920_view view_of(const lcd_chip *chip)
{
    return ((const st7920 *)chip)->view;
}

static void show(lcd_chip *chip, st7920_view view)
{
    lcd_st7920_show((st7920 *)chip, view);
}

static void point_at(lcd_chip *chip, st7920_ram ram, int address)
{
    st7920_registers *registers = registers_of(chip);

    registers->ram = ram;
    registers->address = (uint8_t)address;
    registers->at_low_byte = registers->address_is_unknown = false;
    registers->owes_dummy_read = true;
    registers->address_set_at = chip->host->now;
}

/* Returns whether the counter wrapped. */
static bool step_address(st7920_registers *registers, bool is_down)
{
    const int count = registers->ram == GDRAM ? LINE_WORDS : WORD_COUNT;

    registers->address = (uint8_t)((registers->address + (is_down ? count - 1 : 1)) % count);
    registers->at_low_byte = false;
    return registers->address == (is_down ? count - 1 : 0);
}

static void shift_text(lcd_chip *chip, bool is_right)
{
    st7920_view view = view_of(chip);

    view.shift = (uint8_t)((view.shift + (is_right ? LINE_WORDS - 1 : 1)) % LINE_WORDS);
    show(chip, view);
}

/* Applies ram.bad_address, and gives the address that the chip makes of the instruction. */
static int address_in(lcd_host *host, uint8_t byte, int count, const char *kind)
{
    const int address = (byte & ADDRESS_BITS) % count;

    if (byte != SET_ADDRESS + address)
        lcd_report(host, "ram.bad_address",
                   "0x%02X is past the last %s address, 0x%02X, and was taken for 0x%02X", byte,
                   kind, (unsigned)(SET_ADDRESS + count - 1), (unsigned)(SET_ADDRESS + address));
    return address;
}

/* ---- The basic set ---- */

static void clear(lcd_chip *chip, uint8_t byte)
{
    (void)byte;
    for (int index = DDRAM; index < GDRAM; index++)
        lcd_st7920_store((st7920 *)chip, index, ' ', false);
    registers_of(chip)->counts_down = false;
    point_at(chip, DDRAM, 0);
}

static void go_home(lcd_chip *chip, uint8_t byte)
{
    st7920_view view = view_of(chip);

    (void)byte;
    view.shift = 0;
    show(chip, view);
    point_at(chip, DDRAM, 0);
}

static void set_entry_mode(lcd_chip *chip, uint8_t byte)
{
    registers_of(chip)->counts_down = !(byte & 0x02);
    registers_of(chip)->shifts_on_write = byte & 0x01;
}

static void control_display(lcd_chip *chip, uint8_t byte)
{
    st7920_view view = view_of(chip);

    view.is_on = byte & 0x04;
    view.has_cursor = byte & 0x02;
    registers_of(chip)->blinks = byte & 0x01;
    registers_of(chip)->switched_at = chip->host->now;
    show(chip, view);
}

static void move_cursor(lcd_chip *chip, uint8_t byte)
{
    step_address(registers_of(chip), !(byte & 0x04));
}

static void shift_display(lcd_chip *chip, uint8_t byte)
{
    shift_text(chip, byte & 0x04);
}

static void report_wrong_set(lcd_host *host, uint8_t byte, const char *name, const char *state,
                             const char *fix)
{
    lcd_finding *first = lcd_begin_finding(host, "cmd.wrong_set", host->now);

    if (!first)
        return;
    lcd_write(first->message, "0x%02X (%s) came while %s, and was ignored", byte, name, state);
    lcd_write(first->fix, "%s", fix);
    lcd_announce(host, first);
}

static void set_cgram_address(lcd_chip *chip, uint8_t byte)
{
    if (registers_of(chip)->can_scroll)
        report_wrong_set(chip->host, byte, "set CGRAM address", "SR was set for scrolling",
                         "send 0x02 in the extended set first");
    else
        point_at(chip, CGRAM, byte % WORD_COUNT);
}

static void set_ddram_address(lcd_chip *chip, uint8_t byte)
{
    point_at(chip, DDRAM, address_in(chip->host, byte, WORD_COUNT, "DDRAM"));
}

/* ---- Both sets ---- */

void lcd_st7920_judge_function_set(st7920 *self)
{
    st7920_registers *registers = &self->registers;
    lcd_host *host = self->chip.host;
    const uint8_t byte = registers->hasty_function_set;
    lcd_finding *first =
        byte ? lcd_begin_finding(host, "cmd.function_set", registers->function_set_at) : NULL;

    registers->hasty_function_set = 0;
    if (!first)
        return;
    lcd_write(first->message,
              "0x%02X changed RE and another bit at once; the datasheet asks for one at a time",
              byte);
    lcd_write(first->fix, "send 0x%02X twice", byte);

    /* The transfer that is under way is the next one, which is not at fault. */
    lcd_transfer transfer = lcd_transfer_of(&(lcd_word){.value = byte, .bits = 8});
    lcd_words during;

    lcd_decode(lcd_st7920_instructions, &transfer);
    lcd_describe(&transfer, during.text);
    lcd_set_during(host, "cmd.function_set", during.text);
    lcd_announce(host, first);
}

static void set_function(lcd_chip *chip, uint8_t byte)
{
    st7920 *self = (st7920 *)chip;
    st7920_registers *registers = &self->registers;
    st7920_view view = self->view;
    const bool is_extended = byte & EXTENDED;
    const bool is_four_bit = !(byte & EIGHT_BITS) && !st7920_is_serial(self);
    const bool changes_width = is_four_bit != st7920_is_four_bit(self);

    if (is_extended)
        view.has_graphics = byte & GRAPHICS;
    if (is_extended != registers->is_extended &&
        (changes_width || view.has_graphics != self->view.has_graphics) && !chip->host->mid_stream)
        registers->hasty_function_set = byte;
    registers->is_extended = is_extended;
    registers->set_is_unknown = false;
    registers->function_set_at = chip->host->now;
    self->framing.has_spare_strobe = changes_width && is_four_bit;
    chip->data_lines = is_four_bit ? HIGH_NIBBLE : UINT8_MAX;
    show(chip, view);
}

/* ---- The extended set ---- */

static void set_standby(lcd_chip *chip, bool in_standby)
{
    st7920_view view = view_of(chip);

    view.in_standby = in_standby;
    show(chip, view);
}

static void stand_by(lcd_chip *chip, uint8_t byte)
{
    (void)byte;
    registers_of(chip)->switched_at = chip->host->now;
    set_standby(chip, true);
}

static void allow_scroll(lcd_chip *chip, uint8_t byte)
{
    registers_of(chip)->can_scroll = byte & 0x01;
}

static void invert_line(lcd_chip *chip, uint8_t byte)
{
    st7920_view view = view_of(chip);

    view.inverted ^= (uint8_t)(1U << byte % TEXT_LINES);
    show(chip, view);
}

static void set_scroll(lcd_chip *chip, uint8_t byte)
{
    st7920_view view = view_of(chip);

    if (registers_of(chip)->can_scroll)
        view.scroll = byte % RAM_LINES;
    show(chip, view);
}

static void set_vertical(lcd_chip *chip, uint8_t byte)
{
    st7920_registers *registers = registers_of(chip);

    point_at(chip, GDRAM, registers->address % LINE_WORDS);
    registers->vertical = (uint8_t)address_in(chip->host, byte, RAM_LINES, "vertical");
}

static void set_horizontal(lcd_chip *chip, uint8_t byte)
{
    point_at(chip, GDRAM, address_in(chip->host, byte, LINE_WORDS, "horizontal"));
}

/* The rows of the extended set come first, and then those of the basic set. */
enum { HORIZONTAL, VERTICAL, FIRST_SHARED = 6, FIRST_BASIC = 9 };

/* clang-format off */
const lcd_instruction lcd_st7920_instructions[] = {
    [HORIZONTAL] =
    {0x80, 0x80, 0x7F, .name = "set horizontal address", set_horizontal}, /* 1000 HHHH */
    [VERTICAL] =
    {0x80, 0x80, 0x7F, .name = "set vertical address", set_vertical},     /* 10VV VVVV */
    {0xFF, 0x01, .name = "standby", stand_by},                      /* 0000 0001 */
    {0xFE, 0x02, 0x01, .name = "set scroll enable to", allow_scroll},     /* 0000 001S */
    {0xFC, 0x04, 0x03, .name = "invert line", invert_line},               /* 0000 01LL */
    {0xC0, 0x40, 0x3F, .name = "set scroll position", set_scroll},        /* 01PP PPPP */
    [FIRST_SHARED] =
    {0xE4, 0x20, .name = "function set: basic", set_function},                  /* 001D x0xx */
    {0xE6, 0x24, .name = "function set: extended, graphics off", set_function}, /* 001D x10x */
    {0xE6, 0x26, .name = "function set: extended, graphics on", set_function},  /* 001D x11x */
    [FIRST_BASIC] =
    {0xFF, 0x01, .name = "clear display", clear},                   /* 0000 0001 */
    {0xFE, 0x02, .name = "return home", go_home},                   /* 0000 001x */
    {0xFC, 0x04, .name = "entry mode", set_entry_mode},             /* 0000 01IS */
    {0xFC, 0x08, .name = "display off", control_display},           /* 0000 10CB */
    {0xFC, 0x0C, .name = "display on", control_display},            /* 0000 11CB */
    {0xF8, 0x10, .name = "move cursor", move_cursor},               /* 0001 0Rxx */
    {0xF8, 0x18, .name = "shift display", shift_display},           /* 0001 1Rxx */
    {0xC0, 0x40, 0x3F, .name = "set CGRAM address", set_cgram_address},   /* 01AA AAAA */
    {0x80, 0x80, 0x7F, .name = "set DDRAM address", set_ddram_address},   /* 10AA AAAA */
    {.name = "undefined instruction"},
};
/* clang-format on */

/* A recording that began mid-stream may hold no function set. The chip is then taken to be in the
 * basic set, until two addresses come in a row, as they do only for graphics. */
static void recognise_graphics(st7920 *self, uint8_t byte)
{
    st7920_registers *registers = &self->registers;
    st7920_view view = self->view;

    if (!registers->set_is_unknown || !registers->awaits_horizontal ||
        (byte & HIGH_NIBBLE) != SET_ADDRESS)
        return;
    registers->set_is_unknown = false;
    registers->is_extended = view.has_graphics = true;
    registers->vertical = registers->address;
    /* If the recording began between two addresses, some graphics were taken for text. */
    memset(self->memory + DDRAM, ' ', GDRAM - DDRAM);
    memset(self->knowledge + DDRAM, UNKNOWN, GDRAM - DDRAM);
    lcd_st7920_show(self, view);
}

const lcd_instruction *lcd_st7920_decode(st7920 *self, lcd_transfer *transfer)
{
    const st7920_registers *registers = &self->registers;

    recognise_graphics(self, lcd_byte_of(transfer));

    const int first = !registers->is_extended        ? FIRST_SHARED
                      : registers->awaits_horizontal ? HORIZONTAL
                                                     : VERTICAL;
    return lcd_decode(lcd_st7920_instructions + first, transfer);
}

static void run_instruction(st7920 *self, const lcd_instruction *row, const lcd_transfer *transfer)
{
    st7920_registers *registers = &self->registers;
    lcd_chip *chip = &self->chip;
    const uint8_t byte = lcd_byte_of(transfer);
    const bool was_waiting = registers->awaits_horizontal;

    set_standby(chip, false);
    registers->awaits_horizontal = false;
    if (!row->execute) {
        lcd_report(chip->host, "cmd.unknown", "0x00 is no ST7920 instruction, and was ignored");
        return;
    }
    if (registers->is_extended && row >= lcd_st7920_instructions + FIRST_BASIC)
        report_wrong_set(chip->host, byte, row->name, "the extended set was selected",
                         st7920_is_four_bit(self) ? "send 0x20 (basic set) first"
                                                  : "send 0x30 (basic set) first");
    else
        lcd_run_command(chip, &(lcd_command){0}, row, byte);
    registers->awaits_horizontal =
        byte & SET_ADDRESS && (registers->is_extended ? !was_waiting : registers->set_is_unknown);
    lcd_busy_start(chip, row->execute == clear ? WAIT_CLEAR : WAIT_INSTRUCTION, row->name,
                   transfer->end);
}

/* ---- Data ---- */

static void judge_address(st7920 *self)
{
    st7920_registers *registers = &self->registers;
    lcd_host *host = self->chip.host;

    if (registers->awaits_horizontal && registers->is_extended) {
        lcd_report(host, "cmd.half_address",
                   "data came after the vertical address %d alone, and went to GDRAM at the old "
                   "horizontal address, %d",
                   registers->vertical, registers->address);
        lcd_date_fault(host, "cmd.half_address", registers->address_set_at);
    }
    registers->awaits_horizontal = false;
}

static void write_data(st7920 *self, lcd_transfer *transfer)
{
    const st7920_registers *registers = &self->registers;
    const int index = st7920_addressed(registers);
    const uint8_t byte = lcd_byte_of(transfer);

    if (registers->ram == DDRAM) {
        const bool follows_wide =
            registers->at_low_byte && self->memory[index - 1] >= FIRST_WIDE_BYTE;

        /* A transfer is described in the HD44780's characters, which differ from ASCII in two. */
        transfer->is_character = !follows_wide && byte >= ' ' && byte < '~' && byte != '\\';
        if (registers->at_low_byte && !follows_wide && byte >= FIRST_WIDE_BYTE &&
            !registers->set_is_unknown)
            lcd_report(self->chip.host, "ram.alignment",
                       "0x%02X starts a wide character, but landed in the low half of DDRAM "
                       "address 0x%02X, after 0x%02X",
                       byte, (unsigned)(SET_ADDRESS + registers->address), self->memory[index - 1]);
    }
    lcd_st7920_store(self, index, byte, true);
}

static void transfer_data(st7920 *self, lcd_transfer *transfer)
{
    st7920_registers *registers = &self->registers;
    lcd_chip *chip = &self->chip;
    const bool is_write = transfer->access == LCD_WRITE_DATA;

    judge_address(self);
    lcd_busy_start(chip, WAIT_INSTRUCTION, is_write ? "a data write" : "a data read",
                   transfer->end);
    if (registers->address_is_unknown) {
        transfer->meaning = LCD_AT_UNKNOWN_ADDRESS;
        return;
    }
    if (!is_write && registers->owes_dummy_read) {
        transfer->meaning = "dummy read";
        registers->owes_dummy_read = false;
        registers->owes_second_read = true;
        return;
    }
    if (is_write)
        write_data(self, transfer);
    if (!registers->at_low_byte) {
        registers->at_low_byte = true;
        return;
    }
    if (step_address(registers, registers->counts_down && registers->ram != GDRAM))
        lcd_cover(chip->host, registers->ram == CGRAM ? COVER_GLYPH_WRAP : COVER_WRAP);
    if (is_write && registers->shifts_on_write && registers->ram == DDRAM)
        shift_text(chip, registers->counts_down);
}

void lcd_st7920_execute(st7920 *self, const lcd_instruction *instruction, lcd_transfer *transfer)
{
    st7920_registers *registers = &self->registers;
    const int cursor = lcd_st7920_cursor_word(self);

    if (instruction && transfer->word == registers->hasty_function_set)
        registers->hasty_function_set = 0;
    lcd_st7920_judge_function_set(self);
    if (registers->owes_second_read && transfer->access != LCD_READ_DATA)
        lcd_report(self->chip.host, "read.stale",
                   "the last data read was a dummy read, and no second read followed");
    registers->owes_second_read = false;
    if (instruction)
        run_instruction(self, instruction, transfer);
    else
        transfer_data(self, transfer);
    if (self->view.has_cursor && self->view.is_on && cursor != lcd_st7920_cursor_word(self))
        lcd_cursor_moved(&self->chip);
}
