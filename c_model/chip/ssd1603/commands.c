/* The SSD1603's commands, and the parameters that follow them with D/C still low. */
#include "chip/ssd1603/ssd1603.h"

enum { PUMP_BIT = 0x04, POWER_FIXED_BIT = 0x02, BUFFER_BIT = 0x01 };

/* A master is right to be silent while the pump's voltage rises. */
static const lcd_ps PUMP_WAIT = 400 * LCD_MS;

static ssd1603_registers *registers_of(lcd_chip *chip)
{
    return &((ssd1603 *)chip)->registers;
}

void lcd_ssd1603_reset_registers(ssd1603_registers *registers)
{
    /* The datasheet gives no scheme for a reset, so this is the one for room temperature. */
    *registers = (ssd1603_registers){
        .setting = {[SET_REPEATS] = 1, 1, 1, 1, 1, [SET_ROWS] = COMMONS},
        .scheme = {[DURATIONS] = 0x0C, 0x0A, 0x15, 0x0A, 0x0C, VOLTAGE_24V, VOLTAGE_24V},
    };
}

/* ---- Commands ---- */

static void set_column(lcd_chip *chip, uint8_t byte)
{
    ssd1603_registers *registers = registers_of(chip);
    const unsigned kept = byte & 0x10 ? LOW_NIBBLE : HIGH_NIBBLE;
    const unsigned in_both_nibbles = (byte & LOW_NIBBLE) * 0x11;

    registers->column = (uint8_t)((registers->column & kept) | (in_both_nibbles & ~kept));
    registers->unknown_column_bits &= (uint8_t)kept;
    registers->has_wrapped = false;
}

static void set_page(lcd_chip *chip, uint8_t byte)
{
    registers_of(chip)->page = byte % PAGES;
    registers_of(chip)->page_is_unknown = false;
}

static void set_power(lcd_chip *chip, uint8_t byte)
{
    ssd1603_registers *registers = registers_of(chip);
    lcd_host *host = chip->host;

    if (!(byte & POWER_FIXED_BIT))
        lcd_report(host, "cmd.reserved_bits",
                   "command 0x%02X should have bit 1 set, and was taken for 0x%02X", byte,
                   byte | POWER_FIXED_BIT);
    if (!registers->pump_is_on)
        registers->pump_since = host->now;
    registers->pump_is_on = byte & PUMP_BIT;
    registers->buffer_is_on = byte & BUFFER_BIT;
    if (registers->pump_is_on)
        lcd_set_unsettled_until(
            host, lcd_later(host->state->unsettled_until,
                            host->now + lcd_later(PUMP_WAIT, host->waits[WAIT_PUMP].slow)));
}

static void set_start_line(lcd_chip *chip, uint8_t byte)
{
    registers_of(chip)->start_line = byte % COMMONS;
}

static void set_remap(lcd_chip *chip, uint8_t byte)
{
    registers_of(chip)->is_remapped = byte & 1;
}

static void set_all_on(lcd_chip *chip, uint8_t byte)
{
    registers_of(chip)->is_all_on = byte & 1;
}

static void set_inversion(lcd_chip *chip, uint8_t byte)
{
    registers_of(chip)->is_inverted = byte & 1;
}

static void set_scan(lcd_chip *chip, uint8_t byte)
{
    registers_of(chip)->scans_backwards = byte == 0xC8;
}

static void reset_by_software(lcd_chip *chip, uint8_t byte)
{
    (void)byte;
    lcd_ssd1603_reset_registers(registers_of(chip));
}

static void report_unknown(lcd_chip *chip, uint8_t byte)
{
    lcd_finding *first = lcd_begin_finding(chip->host, "cmd.unknown", chip->host->now);

    if (!first)
        return;
    lcd_write(first->message, "0x%02X is no known SSD1603 command, and was ignored", byte);
    lcd_write(first->fix,
              "raise %s for data; 0xAF, 0x81 and 0x8D are for an SSD1306, and this chip shows its "
              "RAM after 0x31",
              lcd_role_name(chip->host, LCD_ROLE_REGISTER).text);
    lcd_announce(chip->host, first);
}

const lcd_instruction lcd_ssd1603_instructions[] = {
    {0xF0, 0x00, 0x0F, 0, "set low column nibble", set_column},  /* 0000 CCCC */
    {0xF0, 0x10, 0x0F, 0, "set high column nibble", set_column}, /* 0001 CCCC */
    {0xFC, 0x28, 0x00, 0, "charge pump off", set_power},         /* 0010 101B */
    {0xFC, 0x2C, 0x00, 0, "charge pump on", set_power},          /* 0010 111B */
    {0xFF, 0x31, 0x00, 0, "driving update", lcd_ssd1603_start_update},
    {0xC0, 0x40, 0x3F, 0, "set start line", set_start_line}, /* 01LL LLLL */
    {0xF8, 0xB0, 0x07, 0, "set page", set_page},             /* 1011 0PPP */
    {0xFF, 0xA0, 0x00, 0, "columns forwards", set_remap},
    {0xFF, 0xA1, 0x00, 0, "columns reversed", set_remap},
    {0xFF, 0xA4, 0x00, 0, "show RAM", set_all_on},
    {0xFF, 0xA5, 0x00, 0, "all dots on", set_all_on},
    {0xFF, 0xA6, 0x00, 0, "normal picture", set_inversion},
    {0xFF, 0xA7, 0x00, 0, "inverted picture", set_inversion},
    {0xFF, 0xC0, 0x00, 0, "scan forwards", set_scan},
    {0xFF, 0xC8, 0x00, 0, "scan reversed", set_scan},
    {0xFF, 0xE2, 0x00, 0, "software reset", reset_by_software},
    {0xFF, 0xE3, 0x00, 0, "no operation", NULL},
    {0xFF, SET_CLEARING, 0x00, 1, "set clearing and polarity", NULL},
    {0xFF, SET_SCHEME, 0x00, SCHEME_SIZE, "set durations and voltages", NULL},
    {0xFF, SET_REPEATS + VIEW_CLEAR, 0x00, 1, "set view-area clear repeats", NULL},
    {0xFF, SET_REPEATS + FIRST_IDLE, 0x00, 1, "set first idle repeats", NULL},
    {0xFF, SET_REPEATS + ACTIVE_CLEAR, 0x00, 1, "set active-area clear repeats", NULL},
    {0xFF, SET_REPEATS + SECOND_IDLE, 0x00, 1, "set second idle repeats", NULL},
    {0xFF, SET_REPEATS + DRIVE, 0x00, 1, "set drive repeats", NULL},
    {0xFF, SET_BIAS, 0x00, 1, "set bias", NULL},
    {0xFF, SET_ANALOG, 0x00, 1, "set analog circuits", NULL},
    {0xFF, SET_ROWS, 0x00, 1, "set rows scanned", NULL},
    {0xFF, SET_AUTOMATIC, 0x00, 1, "set automatic power", NULL},
    {0xFF, SET_DELAY, 0x00, 1, "set drive delay", NULL},
    {0xFF, SET_SHUTDOWN, 0x00, 1, "undocumented setting", NULL},
    {0xFF, SET_VERTICAL, 0x00, 1, "set RAM direction", NULL},
    {0xFF, SET_THRESHOLD, 0x00, 1, "set pump threshold", NULL},
    {0xFF, SET_OFFSET, 0x00, 1, "set display offset", NULL},
    {0xFF, SET_LADDER, 0x00, 1, "set bias ladder", NULL},
    {0xFF, SET_OSCILLATOR, 0x00, 1, "set oscillator", NULL},
    {0xFF, SET_LOCK, 0x00, 1, "set lock", NULL},
    {0xFF, SET_CLOCK, 0x00, 1, "set clock enable", NULL},
    {0x00, 0x00, 0x00, 0, "undefined command", report_unknown},
};

const lcd_instruction *lcd_ssd1603_decode(const ssd1603 *self, lcd_transfer *transfer)
{
    if (!lcd_parameter_is_due(&self->registers.command))
        return lcd_decode(lcd_ssd1603_instructions, transfer);
    transfer->meaning = "parameter";
    if (self->registers.command.code == SET_SCHEME)
        transfer->argument = self->registers.command.taken + 1;
    return NULL;
}

/* ---- Parameters ---- */

typedef struct {
    uint8_t fields; /* the bits that carry a value */
    uint8_t fixed;  /* what the others should be */
} layout;

static layout layout_due(const ssd1603_registers *registers)
{
    static const layout of_scheme[SCHEME_SIZE] = {
        {0x00, 0}, {0x1F, 0}, {0x1F, 0}, {0x1F, 0}, {0x1F, 0}, {0x1F, 0}, {0x7E, 0}, {0x7E, 0},
    };
    static const layout of_setting[LCD_BYTE_VALUES] = {
        [SET_CLEARING] = {0x7E, 0x00},               /* 0AAB PQB0 */
        [SET_REPEATS + VIEW_CLEAR] = {0x0F, 0x00},   /* 0000 NNNN */
        [SET_REPEATS + FIRST_IDLE] = {0x0F, 0x00},   /* 0000 NNNN */
        [SET_REPEATS + ACTIVE_CLEAR] = {0x0F, 0x00}, /* 0000 NNNN */
        [SET_REPEATS + SECOND_IDLE] = {0x0F, 0x00},  /* 0000 NNNN */
        [SET_REPEATS + DRIVE] = {0x0F, 0x00},        /* 0000 NNNN */
        [SET_BIAS] = {0x07, 0x00},                   /* 0000 0BBB */
        [SET_ANALOG] = {0x1A, 0x00},                 /* 000E E0X0 */
        [SET_ROWS] = {0x7F, 0x00},                   /* 0NNN NNNN */
        [SET_AUTOMATIC] = {0x01, 0x00},              /* 0000 000X */
        [SET_DELAY] = {0x1F, 0x00},                  /* 000D DDDD */
        [SET_SHUTDOWN] = {0xFF, 0x00},               /* not known */
        [SET_VERTICAL] = {0x01, 0x00},               /* 0000 000V */
        [SET_THRESHOLD] = {0x7F, 0x00},              /* 0TTT TTTT */
        [SET_OFFSET] = {0x3F, 0x00},                 /* 00OO OOOO */
        [SET_LADDER] = {0x80, 0x04},                 /* X000 0100 */
        [SET_OSCILLATOR] = {0x40, 0x00},             /* 0X00 0000 */
        [SET_LOCK] = {0x04, 0x12},                   /* 0001 0X10 */
        [SET_CLOCK] = {0x80, 0x00},                  /* X000 0000 */
    };

    return registers->command.code == SET_SCHEME ? of_scheme[registers->command.taken]
                                                 : of_setting[registers->command.code];
}

/* The zeros that pad a parameter may be X. But if some of its fixed bits are 1, those bits are a
 * key that the chip checks, so every bit matters. */
uint32_t lcd_ssd1603_ignored_bits(const lcd_chip *chip, const lcd_word *word)
{
    const ssd1603_registers *registers = &((const ssd1603 *)chip)->registers;

    if (word->rs || !lcd_parameter_is_due(&registers->command))
        return 0;

    const layout bits = layout_due(registers);
    return bits.fixed ? 0 : ~(uint32_t)bits.fields;
}

static bool is_all_or_none(uint8_t value, uint8_t bits)
{
    return (value & bits) == 0 || (value & bits) == bits;
}

static bool is_listed(uint8_t command, uint8_t value)
{
    enum { CLEARS = 0x20, BORDER = 0x12 };

    if (command == SET_CLEARING)
        return value & CLEARS && is_all_or_none(value, BORDER);
    if (command == SET_ANALOG)
        return is_all_or_none(value, ANALOG_ON);
    return command != SET_BIAS || (value != 5 && value != 6);
}

static void report_rows(lcd_host *host, int rows)
{
    lcd_finding *first = lcd_begin_finding(host, "cmd.range", host->now);

    if (!first)
        return;
    lcd_write(first->message, "command 0xA8 asked for %s, and was ignored; the chip scans 2 to 64",
              lcd_counted((uint64_t)rows, "row").text);
    lcd_write(first->fix, "send the number of rows itself: 0xA8 0x40 for all 64");
    lcd_announce(host, first);
}

static void take_parameter(ssd1603 *self, uint8_t byte)
{
    ssd1603_registers *registers = &self->registers;
    lcd_host *host = self->chip.host;
    const uint8_t command = registers->command.code;
    const layout bits = layout_due(registers);
    const uint8_t value = byte & bits.fields;

    if (byte != (value | bits.fixed))
        lcd_report(host, "cmd.reserved_bits",
                   "parameter 0x%02X of command 0x%02X has a fixed bit wrong, and was taken for "
                   "0x%02X",
                   byte, command, value | bits.fixed);
    else if (!is_listed(command, value))
        lcd_report(host, "cmd.reserved_bits",
                   "parameter 0x%02X of command 0x%02X is not a value that the datasheet lists",
                   byte, command);

    if (command == SET_SCHEME) {
        registers->scheme[registers->command.taken] = value;
    } else if (command == SET_ROWS && (value < 2 || value > COMMONS)) {
        report_rows(host, value);
    } else {
        registers->setting[command] = value;
    }
    if (lcd_count_parameter(&registers->command))
        registers->was_sent[command] = true;
}

void lcd_ssd1603_execute(ssd1603 *self, const lcd_instruction *instruction, uint8_t byte)
{
    if (instruction)
        lcd_run_command(&self->chip, &self->registers.command, instruction, byte);
    else
        take_parameter(self, byte);
}
