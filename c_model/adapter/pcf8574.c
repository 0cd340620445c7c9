#include "adapter/pcf8574.h"

#include "adapter/adapter.h"
#include "bus/i2c.h"
#include "chip/kit/ports.h"
#include "core/checker.h"

#include <string.h>

#define USUAL_MAP "rs,rw,e,bl,db4,db5,db6,db7"

enum { PORT_BITS = 8, POWER_ON_LATCH = 0xFF, ADDRESS_BITS = 7 };

/* tSW, the "tolerable spike width on bus" of Philips' datasheet. */
static const lcd_ps SPIKE_WIDTH = 100 * LCD_NS;

typedef struct {
    lcd_adapter adapter;
    int address;                /* 0 until it is given, or first used */
    lcd_pin_set map[PORT_BITS]; /* the module's pin on each of P0..P7; 0 for none */
    bool has_map;
    lcd_pin_set enable, direction, data; /* `data` is the four lines that it drives */
    lcd_pin_set controls;                /* all the module's other pins */
    uint8_t latch;
    bool has_written, has_refused_address;
} pcf8574;

static const lcd_port scl = LCD_I2C_CLOCK_PORT, sda = LCD_I2C_DATA_PORT;

const lcd_port *const lcd_pcf8574_ports[] = {&scl, &sda, NULL};

/* clang-format off */
static const lcd_timing_row timing[] = {
    {"tSCL",    I2C_CYCLE,       {10000}, .meaning = "SCL cycle, from rise to rise"},
    {"tLOW",    I2C_LOW,         { 4700}, .meaning = "SCL low"},
    {"tHIGH",   I2C_HIGH,        { 4000}, .meaning = "SCL high"},
    {"tSU_DAT", I2C_DATA_SETUP,  {  250}, .meaning = "SDA set-up before SCL rises"},
    {"tHD_DAT", I2C_DATA_HOLD,   {    0}, .meaning = "SDA hold after SCL falls"},
    {"tHD_STA", I2C_START_HOLD,  { 4000}, .meaning = "from a START until SCL falls"},
    {"tSU_STA", I2C_START_SETUP, { 4700}, .meaning = "from SCL's rise to a repeated START"},
    {"tSU_STO", I2C_STOP_SETUP,  { 4000}, .meaning = "from SCL's rise to a STOP"},
    {"tBUF",    I2C_FREE,        { 4700}, .meaning = "from a STOP to the next START"},
    {0},
};
/* clang-format on */

/* Three jumpers choose among 0x20..0x27 on a PCF8574, and 0x38..0x3F on a PCF8574A. */
static bool is_jumper_address(int address)
{
    return (address & ~7) == 0x20 || (address & ~7) == 0x38;
}

/* ---- Options ---- */

/* Two slips are common: the address is given with its R/W bit, or in hex with no 0x. A value that
 * states its width as seven bits, such as 7'h4E, is taken at its word. */
static bool take_address(void *state, const char *value, lcd_error *error)
{
    lcd_number number;

    if (!lcd_read_number(value, &number) || number.value < 1 || number.value > UINT8_MAX) {
        lcd_write(error->message, "'%s' is no I2C address", value);
        lcd_write(error->fix,
                  "give a whole number of seven bits: most backpacks are at 0x27 or 0x3F");
        return false;
    }

    const uint32_t address = number.value, unshifted = address >> 1;
    if (address >> ADDRESS_BITS ||
        (number.width != ADDRESS_BITS && is_jumper_address((int)unshifted))) {
        lcd_write(error->message, "%s looks like an address with its R/W bit", value);
        lcd_write(error->fix, "give the seven bits alone: 0x%02X", (unsigned)unshifted);
        return false;
    }
    if (number.is_plain_decimal && address >= 20 && address <= 27) {
        lcd_write(error->message, "%s is decimal here, and no backpack's address", value);
        lcd_write(error->fix, "write 0x%u", (unsigned)address);
        return false;
    }
    ((pcf8574 *)state)->address = (int)address;
    return true;
}

/* What a name in a map stands for: a role, and for the data which of its four lines. */
static const struct {
    const char *name;
    unsigned role;
    int line;
} map_names[] = {
    {"rs", LCD_ROLE_REGISTER, 0},
    {"rw", LCD_ROLE_DIRECTION, 0},
    {"e", LCD_ROLE_ENABLE, 0},
    {"en", LCD_ROLE_ENABLE, 0},
    {"db4", LCD_ROLE_DATA, 4},
    {"db5", LCD_ROLE_DATA, 5},
    {"db6", LCD_ROLE_DATA, 6},
    {"db7", LCD_ROLE_DATA, 7},
    {"d4", LCD_ROLE_DATA, 4},
    {"d5", LCD_ROLE_DATA, 5},
    {"d6", LCD_ROLE_DATA, 6},
    {"d7", LCD_ROLE_DATA, 7},
    {.name = "bl"},
    {.name = "none"},
};

static bool find_pin(const lcd_decoder *inner, const char *name, lcd_pin_set *pin, lcd_error *error)
{
    for (size_t i = 0; i < LCD_COUNT(map_names); i++) {
        if (!lcd_same_name(map_names[i].name, name))
            continue;

        const lcd_pin_set pins = lcd_decoder_pins(inner, map_names[i].role);
        *pin = pins ? LCD_BIT(lcd_lowest_bit(pins) + map_names[i].line) : 0;
        return true;
    }
    lcd_name_unknown(error, "pin", name);
    for (size_t i = 0; i < LCD_COUNT(map_names); i++)
        lcd_name_known(error, map_names[i].name);
    return false;
}

/* Copies the text up to the next comma, less the spaces round it. Returns what follows the comma,
 * or NULL if there is none. */
static const char *next_name(const char *text, char name[LCD_NAME_SIZE])
{
    const char *start = text + strspn(text, " \t");
    const char *comma = strchr(start, ',');
    size_t length = strcspn(start, ",");

    while (length && strchr(" \t", start[length - 1]))
        length--;
    lcd_copy(name, lcd_min_size(length + 1, LCD_NAME_SIZE), start);
    return comma ? comma + 1 : NULL;
}

static bool read_map(pcf8574 *self, const char *value, lcd_error *error)
{
    const lcd_decoder *inner = self->adapter.inner;
    const lcd_port *data = lcd_port_of(inner->checker, lcd_decoder_pins(inner, LCD_ROLE_DATA));
    const lcd_pin_set needed = lcd_decoder_pins(inner, LCD_ROLE_REGISTER | LCD_ROLE_ENABLE) |
                               (data->pins & ~lcd_spare_pins(data));
    const char *rest = value;
    lcd_pin_set mapped = 0, repeated = 0;
    int bit = 0;

    for (; rest && bit < PORT_BITS; bit++) {
        char name[LCD_NAME_SIZE];

        rest = next_name(rest, name);
        if (!find_pin(inner, name, &self->map[bit], error))
            return false;
        repeated |= mapped & self->map[bit];
        mapped |= self->map[bit];
    }
    if (rest || bit < PORT_BITS)
        lcd_write(error->message, "'%s' does not have eight names", value);
    else if (repeated || needed & ~mapped)
        lcd_write(error->message, "'%s' %s %s", value, repeated ? "repeats" : "leaves out",
                  repeated ? "a pin" : "a pin that the module needs");
    else
        return true;
    return false;
}

static bool take_map(void *state, const char *value, lcd_error *error)
{
    pcf8574 *self = state;

    self->has_map = read_map(self, value, error);
    if (!self->has_map)
        lcd_write(error->fix, "name what P0 to P7 drive, each once: " USUAL_MAP);
    return self->has_map;
}

static const lcd_option_type options[] = {
    {"i2c-address", take_address},
    {"i2c-map", take_map},
    {0},
};

/* ---- The module's side ---- */

/* Sets all eight of the expander's pins in one step. Its 1 is only a weak pull-up, so during a read
 * a data line at 1 counts as released, and the module can pull it low. */
static void drive_module(pcf8574 *self, uint8_t latch, uint32_t unknown)
{
    lcd_decoder *inner = self->adapter.inner;
    lcd_host *host = &inner->checker->host;
    const lcd_ps sample_period = host->sample_period;
    const bool recorded = host->recorded;
    lcd_pins pins = {.driven = self->controls | self->data};

    self->latch = latch;
    for (uint64_t rest = latch; rest;)
        pins.level |= self->map[lcd_take_lowest_bit(&rest)];
    for (uint64_t rest = unknown; rest;)
        pins.unknown |= self->map[lcd_take_lowest_bit(&rest)];
    if (pins.level & self->direction) {
        pins.driven &= ~(pins.level & self->data);
        pins.level &= pins.driven;
    }

    /* These pins are worked out, not recorded, so their edges are exact and their driver known. */
    host->sample_period = 0;
    host->recorded = false;
    inner->type->step(inner, &pins);
    host->recorded = recorded;
    host->sample_period = sample_period;
}

static uint8_t bit_of(const pcf8574 *self, lcd_pin_set pins)
{
    unsigned bits = 0;

    for (int bit = 0; bit < PORT_BITS; bit++)
        if (self->map[bit] & pins)
            bits |= 1U << bit;
    return (uint8_t)bits;
}

/* ---- The master's side ---- */

/* The target's `controls_moved`. The expander has no reset or power pin, so this is called only
 * once, at the first step. */
static void start(lcd_target *target, const lcd_pins *pins)
{
    pcf8574 *self = (pcf8574 *)target;

    (void)pins;
    if (!self->adapter.inner->checker->host.mid_stream)
        drive_module(self, POWER_ON_LATCH, 0);
}

/* With no address given, it takes the first that is used of those that its jumpers can give. */
static bool answers(lcd_target *target, int address, bool is_read)
{
    pcf8574 *self = (pcf8574 *)target;

    (void)is_read;
    if (self->address == 0 && is_jumper_address(address))
        self->address = address;
    if (address == self->address && address != 0)
        return true;
    self->has_refused_address = true;
    return false;
}

static void take_words(lcd_target *target, unsigned chips, const lcd_word words[])
{
    pcf8574 *self = (pcf8574 *)target;
    const uint8_t byte = (uint8_t)words[0].value;

    (void)chips;
    if (words[0].is_read)
        return;
    /* A recording does not show what the pins were before its first byte. So they are taken to have
     * had that byte's levels already, with E low: only E has an edge. */
    if (!self->has_written && self->adapter.inner->checker->host.mid_stream)
        drive_module(self, byte & (uint8_t)~bit_of(self, self->enable), words[0].unknown);
    drive_module(self, byte, words[0].unknown);
    self->has_written = true;
}

/* A bit that is X is passed on to the module, which reports it only if it latches it. The bit that
 * drives E is the exception: an X there could be a pulse, so it always matters. */
static uint32_t ignored_bits(const lcd_target *target, int chip, const lcd_word *word)
{
    const pcf8574 *self = (const pcf8574 *)target;

    (void)chip, (void)word;
    return ~(uint32_t)bit_of(self, self->enable);
}

static lcd_reply reply(const lcd_target *target, int chip, bool rs, lcd_ps when)
{
    const pcf8574 *self = (const pcf8574 *)target;
    const lcd_decoder *inner = self->adapter.inner;
    const lcd_pins module = inner->type->drive_at(inner, when);
    const uint8_t pulled_low = bit_of(self, module.driven & ~module.level);

    (void)chip, (void)rs;
    return (lcd_reply){
        .value = self->latch & (uint8_t)~pulled_low, .driven = UINT8_MAX, .changes_at = LCD_NEVER};
}

static void explain_silence(const lcd_target *target, lcd_finding *finding)
{
    const pcf8574 *self = (const pcf8574 *)target;
    const lcd_decoder *inner = self->adapter.inner;

    if (self->has_written) {
        inner->type->explain_silence(inner, finding);
        lcd_write(finding->fix,
                  "pulse %s in the bytes that are sent; if the backpack is wired otherwise, give "
                  "--i2c-map",
                  lcd_pin_names(&inner->checker->host, self->enable).text);
    } else if (self->has_refused_address) {
        if (self->address)
            lcd_append(finding->message, ": the backpack is at 0x%02X", (unsigned)self->address);
        else
            lcd_append(finding->message, ": a backpack is at 0x20..0x27 or 0x38..0x3F");
        lcd_write(finding->fix, "send its seven-bit address and then R/W, so 0x27 goes out as the "
                                "byte 0x4E; or give --i2c-address");
    }
}

static void power_on(lcd_adapter *adapter)
{
    pcf8574 *self = (pcf8574 *)adapter;
    lcd_decoder *inner = adapter->inner;
    lcd_checker *checker = inner->checker;
    const lcd_pin_set data = lcd_decoder_pins(inner, LCD_ROLE_DATA);
    lcd_error never_set;

    if (!self->has_map)
        read_map(self, USUAL_MAP, &never_set);
    inner->absent = lcd_spare_pins(lcd_port_of(checker, data));
    self->data = data & ~inner->absent;
    self->controls = lcd_decoder_pins(inner, ~(unsigned)LCD_ROLE_DATA);
    self->enable = lcd_decoder_pins(inner, LCD_ROLE_ENABLE);
    self->direction = lcd_decoder_pins(inner, LCD_ROLE_DIRECTION);
    /* Messages call a control pin by the expander's pin that drives it. */
    for (int bit = 0; bit < PORT_BITS; bit++)
        if (self->map[bit] & self->controls)
            lcd_copy(checker->pin_names[lcd_lowest_bit(self->map[bit])], LCD_NAME_SIZE,
                     (const char[]){'P', (char)('0' + bit), '\0'});
    adapter->target = (lcd_target){.name = "backpack",
                                   .take_words = take_words,
                                   .reply = reply,
                                   .ignored_bits = ignored_bits,
                                   .controls_moved = start,
                                   .explain_silence = explain_silence,
                                   .answers = answers,
                                   .spike_width = SPIKE_WIDTH};
}

const lcd_adapter_type lcd_pcf8574 = {
    .state_size = sizeof(pcf8574),
    .decoder = &lcd_i2c_decoder,
    .ports = lcd_pcf8574_ports,
    .timing = timing,
    .source = "NXP PCF8574 datasheet",
    .options = options,
    .power_on = power_on,
};
