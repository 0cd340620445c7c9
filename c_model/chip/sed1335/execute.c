/* The SED1335's commands, their parameters, and its RAM transfers. */
#include "chip/sed1335/sed1335.h"

/* ---- Parameters ---- */

static const struct {
    const char *name;
    uint8_t fixed_bits, fixed_value;
    bool waits_for_high_byte;
} parameters[REG_COUNT] = {
    [REG_MODE] = {"SYSTEM SET mode", 0xD0, 0x10, false}, /* 0 0 IV 1 W/S M2 M1 M0 */
    [REG_FX] = {"FX", 0x78, 0x00, false},                /* WF 0000 FX */
    [REG_FY] = {"FY", 0xF0, 0x00, false},
    [REG_CR] = {.name = "C/R"},
    [REG_TCR] = {.name = "TC/R"},
    [REG_LF] = {.name = "L/F"},
    [REG_AP] = {.name = "AP low"},
    [REG_AP_HIGH] = {.name = "AP high"},
    [REG_SAD1] = {.name = "SAD1 low", .waits_for_high_byte = true},
    [REG_SAD1_HIGH] = {.name = "SAD1 high"},
    [REG_SL1] = {.name = "SL1"},
    [REG_SAD2] = {.name = "SAD2 low", .waits_for_high_byte = true},
    [REG_SAD2_HIGH] = {.name = "SAD2 high"},
    [REG_SL2] = {.name = "SL2"},
    [REG_SAD3] = {.name = "SAD3 low", .waits_for_high_byte = true},
    [REG_SAD3_HIGH] = {.name = "SAD3 high"},
    [REG_SAD4] = {.name = "SAD4 low", .waits_for_high_byte = true},
    [REG_SAD4_HIGH] = {.name = "SAD4 high"},
    [REG_CRX] = {"CRX", 0xF0, 0x00, false},
    [REG_CRY] = {"CRY", 0x70, 0x00, false}, /* CM 000 CRY */
    [REG_SAG] = {.name = "SAG low", .waits_for_high_byte = true},
    [REG_SAG_HIGH] = {.name = "SAG high"},
    [REG_HDOT] = {"HDOT SCR shift", 0xF8, 0x00, false},
    [REG_OVLAY] = {"OVLAY mode", 0xE0, 0x00, false}, /* 000 OV DM2 DM1 MX */
    [REG_ATTRIBUTES] = {.name = "DISP ON/OFF attributes"},
    [REG_CSR] = {.name = "CSR low"},
    [REG_CSR_HIGH] = {.name = "CSR high"},
};

const char *lcd_sed1335_register_name(sed1335_register index)
{
    return parameters[index].name;
}

/* The zeros that pad a parameter may be X. Those of SYSTEM SET's mode may not, since they choose
 * modes on related chips. */
uint32_t lcd_sed1335_ignored_bits(const lcd_chip *chip, const lcd_word *word)
{
    const sed1335 *self = (const sed1335 *)chip;
    const bool is_parameter = !word->rs && self->due == DUE_PARAMETER;

    return is_parameter && self->next != REG_MODE ? parameters[self->next].fixed_bits : 0;
}

static bool holds_low_byte(const sed1335 *self)
{
    return self->due == DUE_PARAMETER && self->next > 0 &&
           parameters[self->next - 1].waits_for_high_byte;
}

static void advance(sed1335 *self)
{
    if (lcd_count_parameter(&self->command))
        self->due = DUE_NOTHING;
    else
        self->next++;
}

/* Returns whether the value is new. */
static bool store(sed1335 *self, sed1335_register index, uint8_t value)
{
    const bool is_new = self->registers[index] != value;

    self->registers[index] = value;
    self->set_at[index] = self->chip.host->now;
    self->set |= REG_BIT(index);
    return is_new;
}

/* Tells the glass that the cursor has left `address`, and whether the byte there is new. */
static void leave(sed1335 *self, uint16_t address, bool has_new_byte)
{
    const bool shows_cursor = sed1335_is_lit(self) && self->registers[REG_ATTRIBUTES] & SHOW_CURSOR;

    self->change_is_local = true;
    self->changed_address = address;
    if (has_new_byte)
        lcd_picture_changed(&self->chip);
    else if (shows_cursor && address != sed1335_word(self, REG_CSR))
        lcd_cursor_moved(&self->chip);
    self->change_is_local = false;
}

static void set_register(sed1335 *self, uint8_t value)
{
    const uint16_t cursor = sed1335_word(self, REG_CSR);
    bool is_new = store(self, self->next, value);

    if (holds_low_byte(self))
        is_new |= store(self, self->next - 1, self->low_byte);
    if (self->next == REG_CSR_HIGH)
        self->cursor_is_a_guess = false;
    if (self->next >= REG_CSR)
        leave(self, cursor, false);
    else if (is_new)
        lcd_picture_changed(&self->chip);
}

static void take_parameter(sed1335 *self, lcd_transfer *transfer)
{
    lcd_host *host = self->chip.host;
    const uint8_t fixed = parameters[self->next].fixed_bits;
    const uint8_t value = lcd_byte_of(transfer) & (uint8_t)~fixed;
    const unsigned proper = value | parameters[self->next].fixed_value;

    transfer->meaning = parameters[self->next].name;
    if (lcd_byte_of(transfer) != proper)
        lcd_report(host, "cmd.reserved_bits",
                   "0x%02X for %s has a fixed bit wrong, and was taken as 0x%02X",
                   lcd_byte_of(transfer), transfer->meaning, proper);
    if (parameters[self->next].waits_for_high_byte)
        self->low_byte = value;
    else
        set_register(self, value);
    self->is_asleep = false;
    advance(self);
}

/* ---- Commands ---- */

static void expect(lcd_chip *chip, sed1335_due due, sed1335_register first)
{
    sed1335 *self = (sed1335 *)chip;

    self->due = due;
    self->next = first;
}

static void set_display(sed1335 *self, bool is_on)
{
    self->switched_off_at = is_on ? 0 : self->chip.host->now;
    if (self->is_on != is_on) {
        self->is_on = is_on;
        lcd_picture_changed(&self->chip);
    }
}

static void system_set(lcd_chip *chip, uint8_t code)
{
    sed1335 *self = (sed1335 *)chip;
    const bool lights_up = self->is_on && !self->has_system_set;

    (void)code;
    self->has_system_set = true;
    if (lights_up)
        lcd_picture_changed(chip);
    expect(chip, DUE_PARAMETER, REG_MODE);
}

static void sleep_in(lcd_chip *chip, uint8_t code)
{
    sed1335 *self = (sed1335 *)chip;

    (void)code;
    self->is_asleep = true;
    set_display(self, false);
}

static void switch_display(lcd_chip *chip, uint8_t code)
{
    sed1335 *self = (sed1335 *)chip;
    const bool is_on = code & 1;

    if (is_on && !self->has_system_set)
        lcd_report(chip->host, "init.system_set",
                   "DISP ON came with no SYSTEM SET (0x40) since power-on or the last reset");
    self->has_been_on |= is_on;
    self->inh_is_early &= !is_on;
    set_display(self, is_on);
    expect(chip, DUE_PARAMETER, REG_ATTRIBUTES);
}

static void set_direction(lcd_chip *chip, uint8_t code)
{
    sed1335 *self = (sed1335 *)chip;

    self->direction = (sed1335_direction)(code & 3);
    self->knows_direction = true;
}

/* A command that does nothing but say what its data is for. */
#define EXPECTS(function, due, first)                  \
    static void function(lcd_chip *chip, uint8_t code) \
    {                                                  \
        (void)code;                                    \
        expect(chip, due, first);                      \
    }

EXPECTS(scroll, DUE_PARAMETER, REG_SAD1)
EXPECTS(cursor_form, DUE_PARAMETER, REG_CRX)
EXPECTS(cgram_address, DUE_PARAMETER, REG_SAG)
EXPECTS(dot_scroll, DUE_PARAMETER, REG_HDOT)
EXPECTS(overlay, DUE_PARAMETER, REG_OVLAY)
EXPECTS(write_cursor, DUE_PARAMETER, REG_CSR)
EXPECTS(read_cursor, DUE_CURSOR_READ, REG_CSR)
EXPECTS(write_memory, DUE_RAM_WRITE, REG_CSR)
EXPECTS(read_memory, DUE_RAM_READ, REG_CSR)

const lcd_instruction lcd_sed1335_commands[] = {
    {0xFF, SYSTEM_SET, 0, 8, "SYSTEM SET", system_set},
    {0xFF, MWRITE, .name = "MWRITE", write_memory},
    {0xFF, MREAD, .name = "MREAD", read_memory},
    {0xFF, 0x44, 0, 10, "SCROLL", scroll},
    {0xFF, 0x46, 0, 2, "CSRW", write_cursor},
    {0xFF, 0x47, 0, 2, "CSRR", read_cursor},
    {0xFF, 0x4C, .name = "CSRDIR right", set_direction},
    {0xFF, 0x4D, .name = "CSRDIR left", set_direction},
    {0xFF, 0x4E, .name = "CSRDIR up", set_direction},
    {0xFF, 0x4F, .name = "CSRDIR down", set_direction},
    {0xFF, SLEEP_IN, .name = "SLEEP IN", sleep_in},
    {0xFF, 0x58, 0, 1, "DISP OFF", switch_display},
    {0xFF, 0x59, 0, 1, "DISP ON", switch_display},
    {0xFF, 0x5A, 0, 1, "HDOT SCR", dot_scroll},
    {0xFF, 0x5B, 0, 1, "OVLAY", overlay},
    {0xFF, 0x5C, 0, 2, "CGRAM ADR", cgram_address},
    {0xFF, 0x5D, 0, 2, "CSRFORM", cursor_form},
    {.name = "undefined command"},
};

bool lcd_sed1335_is_quick(uint8_t code)
{
    return code == SYSTEM_SET || code == SLEEP_IN || code == MWRITE || code == MREAD;
}

static void advise_register_levels(const lcd_host *host, lcd_finding *finding)
{
    lcd_write(finding->fix, "write commands with %s high, and parameters and data with it low",
              lcd_role_name(host, LCD_ROLE_REGISTER).text);
}

static void report_unknown(const sed1335 *self, uint8_t code)
{
    lcd_host *host = self->chip.host;
    lcd_finding *first = lcd_begin_finding(host, "cmd.unknown", host->now);

    if (self->inverted_at)
        lcd_explain_since(host, "cmd.unknown", self->inverted_at, "cmd.stray_data");
    if (!first)
        return;
    lcd_write(first->message, "0x%02X is no SED1335 command; it and its data were ignored", code);
    advise_register_levels(host, first);
    lcd_announce(host, first);
}

static void refuse_asleep(const sed1335 *self, lcd_transfer *transfer)
{
    lcd_host *host = self->chip.host;

    lcd_report(host, "cmd.asleep", "0x%02X was written after SLEEP IN (0x53), and was ignored",
               lcd_byte_of(transfer));
    transfer->lost = true;
}

void lcd_sed1335_note_status_read(sed1335 *self)
{
    const bool data_is_due = self->due == DUE_RAM_READ || self->due == DUE_CURSOR_READ;

    if (data_is_due && !self->has_read_data && self->status_reads++ == 0)
        self->first_status_read = self->chip.host->now;
}

void lcd_sed1335_judge_reads(sed1335 *self)
{
    lcd_host *host = self->chip.host;
    const uint64_t count = self->has_read_data ? 0 : self->status_reads;
    lcd_finding *first =
        count ? lcd_begin_finding(host, "read.status_for_data", self->first_status_read) : NULL;

    self->has_read_data = false;
    self->status_reads = 0;
    if (!first)
        return;
    lcd_write(first->message,
              "%s was followed by %s and no read of data: with %s low, a read gives the status",
              self->command.code == MREAD ? "MREAD (0x43)" : "CSRR (0x47)",
              lcd_counted(count, "status read").text, lcd_role_label(host, LCD_ROLE_REGISTER).text);
    lcd_write(first->fix, "read data with %s high, though it is low to write data",
              lcd_role_name(host, LCD_ROLE_REGISTER).text);
    lcd_announce(host, first);
}

static void take_command(sed1335 *self, const lcd_instruction *command, lcd_transfer *transfer)
{
    lcd_host *host = self->chip.host;

    if (holds_low_byte(self))
        lcd_report(host, "cmd.half_address",
                   "a command came in place of %s, so the low byte, 0x%02X, was dropped",
                   parameters[self->next].name, self->low_byte);
    lcd_sed1335_judge_reads(self);
    self->due = DUE_NOTHING;
    self->is_quick = lcd_sed1335_is_quick(lcd_byte_of(transfer));
    if (self->is_asleep && lcd_byte_of(transfer) != SYSTEM_SET) {
        refuse_asleep(self, transfer);
    } else if (command->execute) {
        lcd_run_command(&self->chip, &self->command, command, lcd_byte_of(transfer));
    } else {
        report_unknown(self, lcd_byte_of(transfer));
        self->due = DUE_IGNORED;
    }
}

/* ---- RAM ---- */

static void step_cursor(sed1335 *self, bool has_new_byte)
{
    const int row = sed1335_word(self, REG_AP);
    const int steps[] = {[STEP_RIGHT] = 1, [STEP_LEFT] = -1, [STEP_UP] = -row, [STEP_DOWN] = row};
    const uint16_t from = sed1335_word(self, REG_CSR);
    const uint16_t to = (uint16_t)(from + steps[self->direction]);
    const unsigned mask = self->variant->address_mask;

    if ((from & mask) + (unsigned)steps[self->direction] > mask && sed1335_knows_cursor(self))
        lcd_cover(self->chip.host, COVER_WRAP);
    self->registers[REG_CSR] = (uint8_t)to;
    self->registers[REG_CSR_HIGH] = (uint8_t)(to >> 8);
    self->cursor_is_a_guess |= !self->knows_direction;
    leave(self, from, has_new_byte);
}

static void report_alias(const sed1335 *self, unsigned cursor)
{
    lcd_host *host = self->chip.host;
    const unsigned mask = self->variant->address_mask;
    const lcd_severity severity =
        self->cursor_is_a_guess ? LCD_WARNING : self->variant->alias_severity;
    lcd_finding *first = lcd_begin_finding_as(host, "ram.alias", severity, host->now);

    if (!first)
        return;
    lcd_write(first->message,
              "a write to 0x%04X is past the module's %u KB of RAM, and landed at 0x%04X", cursor,
              (mask + 1) / 1024, cursor & mask);
    lcd_write(first->fix, "keep every block, and any loop that clears RAM, within 0x0000 to 0x%04X",
              mask);
    lcd_announce(host, first);
}

/* Returns whether the glass has a new byte to show. */
static bool write_ram(sed1335 *self, uint8_t byte)
{
    const lcd_host *host = self->chip.host;
    const unsigned cursor = sed1335_word(self, REG_CSR);
    const unsigned address = cursor & self->variant->address_mask;
    const bool is_new =
        self->ram[address] != byte || (host->mid_stream && !self->is_written[address]);

    if (cursor != address && cursor < EXTERNAL_FONT)
        report_alias(self, cursor);
    self->ram[address] = byte;
    self->is_written[address] = true;
    if (is_new)
        lcd_sed1335_cell_changed(self, (int)address);
    lcd_stored(&self->chip, (int)address);
    if (address < host->module->ram_size)
        lcd_ram_written(&self->chip, address, byte);
    return is_new;
}

static void transfer_ram(sed1335 *self, lcd_transfer *transfer)
{
    const bool is_write = transfer->access == LCD_WRITE_DATA;
    const bool is_placed = sed1335_knows_cursor(self);

    if (!is_placed)
        transfer->meaning = LCD_AT_UNKNOWN_ADDRESS;
    self->has_data |= is_write;
    /* A real chip may fetch ahead in a read. */
    self->cursor_is_a_guess |= !is_write;
    step_cursor(self, is_write && is_placed && write_ram(self, lcd_byte_of(transfer)));
}

static void report_stray(sed1335 *self, lcd_transfer transfer)
{
    lcd_host *host = self->chip.host;
    lcd_finding *first = lcd_begin_finding(host, "cmd.stray_data", host->now);

    if (!first)
        return;
    lcd_write(first->message,
              "0x%02X was written as data when no parameter was due and MWRITE (0x42) was not the "
              "last command, and was ignored",
              lcd_byte_of(&transfer));
    if (host->state->data_writes == 0 && !self->has_system_set &&
        lcd_decode(lcd_sed1335_commands, &transfer)->execute) {
        self->inverted_at = host->now;
        advise_register_levels(host, first);
    }
    lcd_announce(host, first);
}

static void take_data(sed1335 *self, lcd_transfer *transfer)
{
    if (self->due == DUE_RAM_WRITE) {
        transfer_ram(self, transfer);
    } else if (self->due == DUE_PARAMETER) {
        take_parameter(self, transfer);
    } else if (self->is_asleep) {
        refuse_asleep(self, transfer);
    } else {
        transfer->meaning = "ignored";
        if (self->due != DUE_IGNORED)
            report_stray(self, *transfer);
    }
}

static void give_data(sed1335 *self, lcd_transfer *transfer)
{
    lcd_host *host = self->chip.host;

    self->has_read_data = true;
    if (self->due == DUE_RAM_READ) {
        transfer_ram(self, transfer);
    } else if (self->due == DUE_CURSOR_READ) {
        transfer->meaning = parameters[self->next].name;
        advance(self);
    } else {
        lcd_report(host, "cmd.stray_read",
                   "data was read outside MREAD (0x43) and the two bytes of CSRR (0x47)");
    }
}

void lcd_sed1335_execute(sed1335 *self, lcd_transfer *transfer)
{
    const lcd_instruction *command =
        transfer->access == LCD_WRITE_COMMAND ? lcd_decode(lcd_sed1335_commands, transfer) : NULL;

    if (self->chip.in_reset) {
        transfer->lost = true;
        if (transfer->access != LCD_READ_DATA)
            lcd_report_in_reset(self->chip.host);
    } else if (command) {
        take_command(self, command, transfer);
    } else if (self->due == DUE_UNKNOWN) {
        transfer->meaning = "command unknown";
    } else if (transfer->access == LCD_WRITE_DATA) {
        take_data(self, transfer);
    } else {
        give_data(self, transfer);
    }
}
