/* The SED1335 as its pins see it: start, reset, INH and reads. */
#include "chip/sed1335/sed1335.h"

#include "chip/kit/geometry.h"

#include <string.h>

#define SLOW_COMMAND_EXTRA (35 * LCD_NS)

enum { STATUS_BLANKING = 0x40, MAX_WIDTH = 640, MAX_HEIGHT = 256, NOMINAL_CELL = 8 };

/* Hertz times picoseconds does not fit in 64 bits. */
__extension__ typedef __int128 wide;

/* The RAM of lcd_ram_byte is the nominal layout: a screen of 8x8 text, and then one of graphics. */
static bool fit_glass(lcd_module *module, const lcd_board *board,
                      const lcd_description *description, lcd_error *error)
{
    if (!lcd_fit_dots(module, description, MAX_WIDTH, MAX_HEIGHT, error))
        return false;

    const int height = sed1335_panel_height(module);
    module->text_columns = lcd_divide_up(sed1335_panel_width(module), NOMINAL_CELL);
    module->text_rows = lcd_divide_up(height, NOMINAL_CELL);
    module->ram_layout = LCD_RAM_TEXT_THEN_ROWS;
    module->ram_size = (size_t)module->text_columns * (size_t)(module->text_rows + height);
    if (module->ram_size <= board->memory_size)
        return true;
    lcd_write(error->fix, "make the glass smaller, or make it like a module with more RAM");
    return lcd_refuse(
        error,
        description->width    ? "width"
        : description->height ? "height"
                              : "offset",
        "a screen of text and one of graphics take %zu bytes, and this module has %zu",
        module->ram_size, board->memory_size);
}

static uint8_t nominal_columns(const sed1335 *self)
{
    return (uint8_t)self->chip.host->module->text_columns;
}

/* The board's own TC/R, unless this glass needs a shorter line to keep its frame rate, or a longer
 * one to leave time for blanking. */
static uint8_t nominal_line_length(const sed1335 *self)
{
    const int64_t lines = sed1335_panel_height(self->chip.host->module);
    const int64_t longest =
        self->variant->crystal_hz / (lines * MIN_FRAME_HZ * CLOCKS_PER_BYTE) - 1;
    const int64_t shortest = nominal_columns(self) - 1 + MIN_BLANKING_BYTES;

    return (uint8_t)lcd_later(lcd_sooner(self->variant->line_length, longest), shortest);
}

static lcd_ps start_up_time(const sed1335 *self)
{
    return self->chip.host->waits[WAIT_START_UP].slow;
}

/* Text at address 0 and graphics straight after it, both on, with no cursor. */
static void take_nominal_layout(sed1335 *self)
{
    const int height = sed1335_panel_height(self->chip.host->module);
    const int graphics = nominal_columns(self) * self->chip.host->module->text_rows;
    uint8_t *registers = self->registers;

    registers[REG_MODE] = MODE_IV;
    registers[REG_FX] = registers[REG_FY] = 7;
    registers[REG_CR] = (uint8_t)(nominal_columns(self) - 1);
    registers[REG_TCR] = self->line_length;
    registers[REG_LF] = registers[REG_SL1] = registers[REG_SL2] = (uint8_t)(height - 1);
    registers[REG_AP] = nominal_columns(self);
    registers[REG_SAD2] = (uint8_t)graphics;
    registers[REG_SAD2_HIGH] = (uint8_t)(graphics >> 8);
    registers[REG_ATTRIBUTES] = 0x14;
    self->set = ALL_REGISTERS;
    self->is_on = self->has_system_set = self->has_been_on = true;
}

static void start_up(sed1335 *self, lcd_ps since)
{
    self->ready_at = since + start_up_time(self);
    lcd_set_unsettled_until(self->chip.host, lcd_later(self->ready_at, 0));
}

static void power_on(lcd_chip *chip)
{
    sed1335 *self = (sed1335 *)chip;
    lcd_host *host = chip->host;

    self->variant = host->variant;
    self->knows_direction = true;
    self->line_length = nominal_line_length(self);
    if (host->start == LCD_START_COLD) {
        start_up(self, -host->powered_for);
        return;
    }
    take_nominal_layout(self);
    memset(self->is_written, true, sizeof self->is_written);
}

static void forget(lcd_chip *chip)
{
    sed1335 *self = (sed1335 *)chip;

    memset(self->is_written, false, sizeof self->is_written);
    self->set &= ~REG_PAIR(REG_CSR);
    self->due = DUE_UNKNOWN;
    self->is_as_found = self->is_quick = true;
    self->knows_direction = false;
}

static void reset(lcd_chip *chip)
{
    sed1335 *self = (sed1335 *)chip;
    const bool was_lit = sed1335_is_lit(self);

    memset(self->registers, 0, sizeof self->registers);
    self->set = 0;
    self->due = DUE_NOTHING;
    self->direction = STEP_RIGHT;
    self->knows_direction = true;
    self->is_on = self->is_asleep = self->is_quick = self->is_as_found = false;
    self->has_system_set = self->has_been_on = self->cursor_is_a_guess = false;
    if (was_lit)
        lcd_picture_changed(chip);
}

static void report_early_inh(const lcd_chip *chip)
{
    lcd_host *host = chip->host;
    lcd_finding *first = lcd_begin_finding(host, "init.inh", host->now);

    if (!first)
        return;
    lcd_write(first->message, "%s was high %s, so the glass was driven with no scan running",
              lcd_role_label(host, LCD_ROLE_POWER).text,
              chip->in_reset ? "during the reset" : "before DISP ON (0x59)");
    lcd_write(first->fix, "keep %s low from the reset until after 0x59",
              lcd_role_name(host, LCD_ROLE_POWER).text);
    lcd_announce(host, first);
}

static void controls_moved(lcd_chip *chip, const lcd_pins *pins)
{
    sed1335 *self = (sed1335 *)chip;
    const lcd_host *host = chip->host;
    const lcd_pin_set inh = lcd_pins_with(host, LCD_ROLE_POWER);
    const bool is_low = (pins->driven & ~pins->unknown & ~pins->level & inh) != 0;
    const bool is_early =
        pins->level & inh && lcd_is_wired(host, LCD_ROLE_POWER) && !self->has_been_on;

    if (self->was_in_reset && !chip->in_reset) {
        self->started_at = host->now;
        start_up(self, host->now);
    }
    self->was_in_reset = chip->in_reset;
    if (is_early && !self->inh_is_early)
        report_early_inh(chip);
    self->inh_is_early = is_early;
    if (self->is_inhibited != is_low) {
        self->is_inhibited = is_low;
        if (self->is_on)
            lcd_picture_changed(chip);
    }
}

/* The flag is 0 while a line's bytes are shown, and 1 for the rest of the line. */
static lcd_reply status_at(const sed1335 *self, lcd_ps when)
{
    const uint8_t *registers = self->registers;
    const bool is_set =
        sed1335_has(self, SYSTEM_REGISTERS) && registers[REG_TCR] > registers[REG_CR];
    const int shown = CLOCKS_PER_BYTE * (is_set ? registers[REG_CR] + 1 : nominal_columns(self));
    const int line = CLOCKS_PER_BYTE * ((is_set ? registers[REG_TCR] : self->line_length) + 1);
    const wide hz = sed1335_crystal_hz(self);
    const wide clocks = lcd_later(when - self->started_at, 0) * hz / LCD_S;
    const bool is_blanking = clocks % line >= shown;
    const wide turn = clocks - clocks % line + (is_blanking ? line : shown);

    return (lcd_reply){
        .value = is_blanking ? STATUS_BLANKING : 0,
        .driven = UINT8_MAX,
        .live = STATUS_BLANKING,
        .unsure = UINT8_MAX,
        .changes_at = self->started_at + (lcd_ps)((turn * LCD_S + hz - 1) / hz),
    };
}

static lcd_reply reply(const lcd_chip *chip, bool a0, lcd_ps when)
{
    const sed1335 *self = (const sed1335 *)chip;
    const int address = sed1335_word(self, REG_CSR) & self->variant->address_mask;
    lcd_reply answer = {.driven = UINT8_MAX, .changes_at = LCD_NEVER};
    bool is_sure = false;

    if (!a0)
        return status_at(self, when);
    if (self->due == DUE_RAM_READ) {
        answer.value = self->ram[address];
        is_sure = self->is_written[address];
    } else if (self->due == DUE_CURSOR_READ) {
        answer.value = self->registers[self->next];
        is_sure = sed1335_has(self, REG_PAIR(REG_CSR)) && !self->cursor_is_a_guess;
    }
    answer.unsure = is_sure ? 0 : UINT8_MAX;
    return answer;
}

static lcd_ps cycle_extra(const lcd_chip *chip, const lcd_word *word)
{
    bool is_quick = ((const sed1335 *)chip)->is_quick;

    if (word->is_read && !word->rs)
        is_quick = true;
    else if (!word->is_read && word->rs)
        is_quick = lcd_sed1335_is_quick((uint8_t)word->value);
    return is_quick ? 0 : SLOW_COMMAND_EXTRA;
}

static void judge_start_up(const sed1335 *self, const lcd_transfer *transfer)
{
    lcd_host *host = self->chip.host;

    if (!self->ready_at || lcd_judge(host, transfer->start - self->ready_at) != LCD_VIOLATED)
        return;

    lcd_finding *first = lcd_begin_finding(host, "init.power_on", host->now);
    if (!first)
        return;

    const char *event = self->started_at ? "the reset ended" : "power-on";
    lcd_write(
        first->message, "a transfer began %s after %s; the oscillator needs %s to settle",
        lcd_duration(lcd_later(transfer->start - self->ready_at + start_up_time(self), 0)).text,
        event, lcd_duration(start_up_time(self)).text);
    lcd_write(first->fix, "wait %s after %s", lcd_wait_words(host, start_up_time(self)).text,
              event);
    lcd_announce(host, first);
}

static void take_status(lcd_chip *chip, lcd_transfer *transfer)
{
    const bool is_blanking = lcd_byte_of(transfer) & STATUS_BLANKING;

    transfer->meaning = is_blanking ? "between lines" : "scanning a line";
    lcd_cover(chip->host, is_blanking ? COVER_SEEN_READY : COVER_SEEN_BUSY);
    lcd_sed1335_note_status_read((sed1335 *)chip);
}

static bool take_word(lcd_chip *chip, const lcd_word *word, lcd_transfer *transfer)
{
    sed1335 *self = (sed1335 *)chip;
    lcd_word by_meaning = *word;

    /* A0 is high for data in a read, but low for data in a write. */
    by_meaning.rs = word->rs == word->is_read;
    *transfer = lcd_transfer_of(&by_meaning);
    if (!chip->in_reset)
        judge_start_up(self, transfer);
    if (transfer->access == LCD_READ_STATUS)
        take_status(chip, transfer);
    else
        lcd_sed1335_execute(self, transfer);
    chip->address = sed1335_word(self, REG_CSR);
    return true;
}

static bool is_lit(const lcd_chip *chip)
{
    const sed1335 *self = (const sed1335 *)chip;

    return sed1335_is_lit(self) && self->registers[REG_ATTRIBUTES] & ~SHOW_CURSOR;
}

static uint8_t ram_byte(const lcd_host *host, size_t address)
{
    return ((const sed1335 *)host->chips[0])->ram[address];
}

const lcd_chip_type lcd_sed1335 = {
    .name = "sed1335",
    .name_words = "sed 1335",
    .state_size = sizeof(sed1335),
    .modules = lcd_sed1335_modules,
    .dropins = lcd_sed1335_dropins,
    .rules = lcd_sed1335_rules,
    .busy_bit = "DB6",
    .data_is_rs_low = true,
    .typical_hz = 6000000,
    .turn_off = 50 * LCD_NS,
    .instructions = lcd_sed1335_commands,
    .counter = "cursor",
    .fit_glass = fit_glass,
    .power_on = power_on,
    .forget = forget,
    .reset = reset,
    .controls_moved = controls_moved,
    .cycle_extra = cycle_extra,
    .most_cycle_extra = SLOW_COMMAND_EXTRA,
    .reply = reply,
    .ignored_bits = lcd_sed1335_ignored_bits,
    .take_word = take_word,
    .shows_anything = lcd_sed1335_shows_anything,
    .is_lit = is_lit,
    .dot_at = lcd_sed1335_dot_at,
    .storage_size = MAX_RAM,
    .origin_of = lcd_sed1335_origin_of,
    .ram_byte = ram_byte,
    .finish = lcd_sed1335_finish,
    .explain_blank = lcd_sed1335_explain_blank,
    /* SYSTEM SET, SCROLL, DISP ON, CSRW and MWRITE. */
    .signature =
        {.landmarks = {{0x40, 0x40}, {0x44, 0x44}, {0x59, 0x59}, {0x46, 0x46}, {0x42, 0x42}},
         .usual = {{0x40, 0x60}}},
};
