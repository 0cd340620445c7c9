/* The SED1335 (SED1330, S1D13305, RA8835) as its pins see it: start, reset, INH and reads. */
#include "chip/sed1335_state.h"

#include <string.h>

#define START_UP_TIME (3 * LCD_MS)
#define SLOW_COMMAND_EXTRA (35 * LCD_NS)

enum { STATUS_BLANKING = 0x40 };

/* Hertz times picoseconds does not fit in 64 bits. */
__extension__ typedef __int128 wide;

static uint8_t nominal_columns(const sed1335 *self)
{
    return (uint8_t)(self->chip.checker->config.module->width / 8);
}

/* Text at address 0 and graphics straight after it, both on, with no cursor. */
static void take_nominal_layout(sed1335 *self)
{
    const int height = self->chip.checker->config.module->height;
    const int graphics = nominal_columns(self) * height / 8;
    uint8_t *registers = self->registers;

    registers[REG_MODE] = MODE_IV;
    registers[REG_FX] = registers[REG_FY] = 7;
    registers[REG_CR] = (uint8_t)(nominal_columns(self) - 1);
    registers[REG_TCR] = self->variant->line_length;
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
    self->ready_at = since + START_UP_TIME;
    self->chip.checker->state.unsettled_until = lcd_later(self->ready_at, 0);
}

static void power_on(lcd_chip *chip)
{
    sed1335 *self = (sed1335 *)chip;
    lcd_checker *checker = chip->checker;

    chip->data_pins = LCD_DB_MASK;
    self->variant = checker->model->variant;
    self->knows_direction = true;
    checker->state.memory_size = self->variant->address_mask + 1U;
    if (checker->config.start == LCD_START_COLD) {
        start_up(self, -checker->config.powered_for);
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
    lcd_checker *checker = chip->checker;
    lcd_finding *first = lcd_breach_once(checker, RULE_INH, checker->now);

    if (!first)
        return;
    lcd_write(first->message, "%s was high %s, so the glass was driven with no scan running",
              lcd_pin_labels(checker, LCD_BIT(LCD_INH)).text,
              chip->in_reset ? "during the reset" : "before DISP ON (0x59)");
    lcd_write(first->fix, "keep %s low from the reset until after 0x59",
              lcd_pin_names(checker, LCD_BIT(LCD_INH)).text);
    lcd_announce(checker, first);
}

static void controls_moved(lcd_chip *chip, const lcd_pins *pins)
{
    sed1335 *self = (sed1335 *)chip;
    const lcd_checker *checker = chip->checker;
    const bool is_low = (pins->driven & ~pins->unknown & ~pins->level & LCD_BIT(LCD_INH)) != 0;
    const bool is_early = pins->level & checker->wired & LCD_BIT(LCD_INH) && !self->has_been_on;

    if (self->was_in_reset && !chip->in_reset) {
        self->started_at = checker->now;
        start_up(self, checker->now);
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
    const int line =
        CLOCKS_PER_BYTE * ((is_set ? registers[REG_TCR] : self->variant->line_length) + 1);
    const wide hz = sed1335_crystal_hz(self);
    const wide clocks = lcd_later(when - self->started_at, 0) * hz / LCD_S;
    const bool is_blanking = clocks % line >= shown;
    const wide turn = clocks - clocks % line + (is_blanking ? line : shown);

    return (lcd_reply){
        .value = is_blanking ? STATUS_BLANKING : 0,
        .driven = LCD_DB_MASK,
        .live = STATUS_BLANKING,
        .unsure = LCD_DB_MASK,
        .changes_at = self->started_at + (lcd_ps)((turn * LCD_S + hz - 1) / hz),
    };
}

static lcd_reply reply(const lcd_chip *chip, bool a0, lcd_ps when)
{
    const sed1335 *self = (const sed1335 *)chip;
    const int address = sed1335_word(self, REG_CSR) & self->variant->address_mask;
    lcd_reply answer = {.driven = LCD_DB_MASK, .changes_at = LCD_NEVER};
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
    answer.unsure = is_sure ? 0 : LCD_DB_MASK;
    return answer;
}

static lcd_ps cycle_extra(const lcd_chip *chip, const lcd_strobe *strobe)
{
    bool is_quick = ((const sed1335 *)chip)->is_quick;

    if (strobe->is_read && !strobe->rs)
        is_quick = true;
    else if (!strobe->is_read && strobe->rs)
        is_quick = lcd_sed1335_is_quick(strobe->data);
    return is_quick ? 0 : SLOW_COMMAND_EXTRA;
}

static void judge_start_up(const sed1335 *self, const lcd_transfer *transfer)
{
    lcd_checker *checker = self->chip.checker;

    if (!self->ready_at || lcd_judge(checker, transfer->start - self->ready_at) != LCD_VIOLATED)
        return;

    lcd_finding *first = lcd_breach_once(checker, RULE_POWER_ON, checker->now);
    if (!first)
        return;

    const char *event = self->started_at ? "the reset ended" : "power-on";
    lcd_write(first->message, "a transfer began %s after %s; the oscillator needs %s to settle",
              lcd_duration(lcd_later(transfer->start - self->ready_at + START_UP_TIME, 0)).text,
              event, lcd_duration(START_UP_TIME).text);
    lcd_write(first->fix, "wait %s after %s", lcd_wait(checker, START_UP_TIME).text, event);
    lcd_announce(checker, first);
}

static void take_status(lcd_chip *chip, lcd_transfer *transfer)
{
    const bool is_blanking = transfer->byte & STATUS_BLANKING;

    transfer->meaning = is_blanking ? "between lines" : "scanning a line";
    lcd_cover(chip->checker, is_blanking ? COVER_SEEN_READY : COVER_SEEN_BUSY);
}

static bool take_strobe(lcd_chip *chip, const lcd_strobe *strobe, lcd_transfer *transfer)
{
    sed1335 *self = (sed1335 *)chip;
    lcd_strobe by_meaning = *strobe;

    /* A0 is high for data in a read, but low for data in a write. */
    by_meaning.rs = strobe->rs == strobe->is_read;
    *transfer = lcd_transfer_of(&by_meaning);
    if (!chip->in_reset)
        judge_start_up(self, transfer);
    if (transfer->access == LCD_READ_STATUS)
        take_status(chip, transfer);
    else
        lcd_sed1335_execute(self, transfer);
    chip->checker->state.address = sed1335_word(self, REG_CSR);
    return true;
}

static uint8_t ram_byte(const lcd_checker *checker, size_t address)
{
    return ((const sed1335 *)checker->chips[0])->ram[address];
}

const lcd_chip_type lcd_sed1335 = {
    .busy_bit = "DB6",
    .data_is_rs_low = true,
    .state_size = sizeof(sed1335),
    .memory_size = MAX_RAM,
    .typical_hz = 6000000,
    .turn_off = 50 * LCD_NS,
    .instructions = lcd_sed1335_commands,
    .counter = "cursor",
    .power_on = power_on,
    .forget = forget,
    .reset = reset,
    .controls_moved = controls_moved,
    .cycle_extra = cycle_extra,
    .reply = reply,
    .strobe = take_strobe,
    .shows_anything = lcd_sed1335_shows_anything,
    .dot_at = lcd_sed1335_dot_at,
    .ram_byte = ram_byte,
    .finish = lcd_sed1335_finish,
    .explain_blank = lcd_sed1335_explain_blank,
};
