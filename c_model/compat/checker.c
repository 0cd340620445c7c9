/* The functions of release 0.1 whose types have since grown. Each converts its arguments, and calls
 * the present one. What that takes is kept in the checker's annex. */
#include "compat/released.h"

#include <string.h>

enum { PIN_BYTES = (LCD_PIN_COUNT + 7) / 8, NO_NUMBER = LCD_PIN_COUNT };

/* 0.1's number for each of the module's pins, or NO_NUMBER. */
typedef struct {
    uint8_t released[LCD_MAX_PINS];
} pin_numbers;

typedef struct {
    lcd_checker *checker;
    released_observer observer;
    pin_numbers numbers;
    /* The other way, a byte at a time, since every step needs it. */
    uint32_t present[PIN_BYTES][LCD_BYTE_VALUES];
    bool findings_await_transfer;
    released_finding findings[]; /* one for each of the checker's groups */
} compat_annex;

/* ---- Pins ---- */

static pin_numbers number_pins(const released_module *row, const lcd_wiring *wiring)
{
    pin_numbers numbers;

    memset(numbers.released, NO_NUMBER, sizeof numbers.released);
    LCD_EACH (port, wiring->ports, wiring->port_count + wiring->inner_port_count) {
        const released_port *released = lcd_released_port(row, port->name);

        for (int bit = 0; released && bit < port->width; bit++)
            numbers.released[port->first + bit] = (uint8_t)((int)released->first + bit);
    }
    return numbers;
}

static uint32_t to_released(const pin_numbers *numbers, lcd_pin_set pins)
{
    uint32_t released = 0;

    while (pins)
        released |= 1U << numbers->released[lcd_take_lowest_bit(&pins)];
    return released & ~(1U << NO_NUMBER);
}

static released_pins levels_to_released(const pin_numbers *numbers, const lcd_pins *pins)
{
    return (released_pins){to_released(numbers, pins->level), to_released(numbers, pins->driven),
                           to_released(numbers, pins->unknown)};
}

static lcd_pin_set to_model_pins(const pin_numbers *numbers, uint32_t released)
{
    lcd_pin_set pins = 0;

    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (numbers->released[pin] != NO_NUMBER && released >> numbers->released[pin] & 1)
            pins |= LCD_BIT(pin);
    return pins;
}

static void fill_byte_tables(compat_annex *annex)
{
    for (int byte = 0; byte < PIN_BYTES; byte++) {
        uint32_t *table = annex->present[byte];

        for (unsigned bits = 1; bits <= UINT8_MAX; bits++) {
            const unsigned others = bits & (bits - 1);

            table[bits] = others ? table[others] | table[bits ^ others]
                                 : (uint32_t)to_model_pins(&annex->numbers, bits << 8 * byte);
        }
    }
}

static lcd_pin_set look_up(const compat_annex *annex, uint32_t released)
{
    return annex->present[0][released & UINT8_MAX] | annex->present[1][released >> 8 & UINT8_MAX] |
           annex->present[2][released >> 16 & UINT8_MAX];
}

released_pins lcd_next_drive(const lcd_checker *checker)
{
    const compat_annex *annex = checker->annex;
    const lcd_pins drive = lcd_model_next_drive(checker);

    return levels_to_released(&annex->numbers, &drive);
}

lcd_status lcd_step(lcd_checker *checker, lcd_ps now, released_pins master, released_pins *module)
{
    const compat_annex *annex = checker->annex;
    const lcd_pins pins = {look_up(annex, master.level), look_up(annex, master.driven),
                           master.unknown ? look_up(annex, master.unknown) : 0};
    const lcd_status status = lcd_model_step(checker, now, pins, NULL);
    const lcd_pins *drive = &checker->decoder->drive;

    if (module && status == LCD_OK)
        *module = drive->driven ? levels_to_released(&annex->numbers, drive) : (released_pins){0};
    return status;
}

/* ---- Transfers and findings ---- */

size_t lcd_describe(const released_transfer *transfer, char text[LCD_TEXT_SIZE])
{
    return lcd_model_describe(&(lcd_transfer){.access = transfer->access,
                                              .word = transfer->byte,
                                              .bits = 8,
                                              .chips = transfer->chips,
                                              .lost = transfer->lost,
                                              .is_character = transfer->is_character,
                                              .argument = transfer->argument,
                                              .meaning = transfer->meaning},
                              text);
}

/* Brings a finding's copy up to date. A caller may keep its address, so each has one place. */
static const released_finding *copy_finding(compat_annex *annex, const lcd_finding *finding)
{
    released_finding *copy =
        &annex->findings[(const lcd_group *)finding - annex->checker->findings.groups];

    _Static_assert(offsetof(released_finding, from_pins) == offsetof(lcd_finding, from_pins),
                   "the two differ only from their sets of pins on");
    memcpy(copy, finding, offsetof(released_finding, from_pins));
    copy->from_pins = to_released(&annex->numbers, finding->from_pins);
    copy->to_pins = to_released(&annex->numbers, finding->to_pins);
    return copy;
}

const released_finding *lcd_finding_at(const lcd_checker *checker, size_t index)
{
    const compat_annex *annex = checker->annex;
    const lcd_findings *findings = &checker->findings;

    /* This interface promises errors first, whatever their causes. */
    return index < findings->order_count
               ? &annex->findings[findings->order[index] - findings->groups]
               : NULL;
}

static void on_finding(void *context, const lcd_finding *finding)
{
    compat_annex *annex = context;
    const released_finding *copy = copy_finding(annex, finding);

    annex->findings_await_transfer |= ((const lcd_group *)finding)->awaits_transfer;
    if (annex->observer.finding)
        annex->observer.finding(annex->observer.context, copy);
}

static void on_transfer(void *context, const lcd_transfer *transfer)
{
    compat_annex *annex = context;
    const lcd_findings *findings = &annex->checker->findings;

    /* This transfer has just become their `during`. */
    if (annex->findings_await_transfer)
        LCD_EACH (group, findings->groups, findings->group_count)
            copy_finding(annex, &group->finding);
    annex->findings_await_transfer = false;
    if (annex->observer.transfer)
        annex->observer.transfer(
            annex->observer.context,
            &(released_transfer){transfer->start, transfer->end, transfer->access,
                                 (uint8_t)transfer->word, transfer->chips, transfer->lost,
                                 transfer->is_character, transfer->meaning, transfer->argument});
}

static void on_ram(void *context, size_t address, uint8_t byte)
{
    const compat_annex *annex = context;

    annex->observer.ram(annex->observer.context, address, byte);
}

/* ---- Creation ---- */

/* A copy of a row may have been given another size. */
static lcd_status define_module(const released_module *released, const released_module *row,
                                lcd_module **module)
{
    lcd_description description = LCD_DESCRIPTION(.name = row->name, .like = row->name);

    if (row->rows ? released->columns < 1 || released->rows < 1
                  : released->width < 1 || released->height < 1)
        return LCD_ERR_MODULE;
    if (row->rows) {
        description.columns = released->columns;
        description.rows = released->rows;
    } else {
        description.width = released->width;
        description.height = released->height;
    }

    const lcd_status status = lcd_module_define(&description, module, NULL);
    return status == LCD_ERR_RANGE ? LCD_ERR_MODULE : status;
}

static const char *name_in_map(lcd_pin pin)
{
    static const char *const names[LCD_PIN_COUNT + 1] = {
        [LCD_DB4] = "db4", "db5",           "db6",           "db7",
        [LCD_E] = "e",     [LCD_RS] = "rs", [LCD_RW] = "rw", [LCD_PIN_COUNT] = "none"};

    return (size_t)pin < LCD_COUNT(names) && names[pin] ? names[pin] : "?";
}

typedef struct {
    lcd_option list[2];
    size_t count;
    lcd_words address, map;
} backpack_options;

static void write_options(const released_config *released, backpack_options *options)
{
    static const lcd_pin unset[LCD_COUNT(released->i2c_map)];

    if (released->i2c_address) {
        lcd_write(options->address.text, "7'd%d", released->i2c_address);
        options->list[options->count++] = (lcd_option){"i2c-address", options->address.text};
    }
    if (memcmp(released->i2c_map, unset, sizeof unset) != 0) {
        for (size_t bit = 0; bit < LCD_COUNT(unset); bit++)
            lcd_append(options->map.text, "%s%s", bit ? "," : "",
                       name_in_map(released->i2c_map[bit]));
        options->list[options->count++] = (lcd_option){"i2c-map", options->map.text};
    }
}

/* 0.1 takes the HD44780's warm starts as a plain warm start on other chips. */
static int start_for(const lcd_module *module, lcd_start start)
{
    const bool is_others = start <= LCD_START_WARM_MID_BYTE && !lcd_start_text(module, (int)start);

    return is_others ? LCD_START_WARM : (int)start;
}

static lcd_status create_on(const lcd_module *module, const released_module *row,
                            const released_config *released, lcd_checker **checker)
{
    const char *bus = lcd_bus_name(released->bus);
    const lcd_wiring *wiring = lcd_wiring_of(module, bus);
    backpack_options options = {.count = 0};

    if (!wiring || (!bus && released->bus != LCD_BUS_DEFAULT))
        return LCD_ERR_BUS;
    if (released->bus == LCD_BUS_I2C)
        write_options(released, &options);

    const pin_numbers numbers = number_pins(row, wiring);
    lcd_config config =
        LCD_CONFIG(.module = module, .bus = bus,
                   .absent = to_model_pins(&numbers, released->absent),
                   .tied = to_model_pins(&numbers, released->tied),
                   .tied_high = to_model_pins(&numbers, released->tied_high),
                   .vdd_mv = released->vdd_mv, .osc_hz = released->osc_hz,
                   .corner = released->corner, .start = start_for(module, released->start),
                   .skew = released->skew, .powered_for = released->powered_for,
                   .limits = released->limits, .limit_count = released->limit_count,
                   .waivers = released->waivers, .waiver_count = released->waiver_count,
                   .options = options.list, .option_count = options.count,
                   .recorded = released->recorded, .sample_period = released->sample_period,
                   .mid_stream = released->mid_stream, .blank_is_error = released->blank_is_error,
                   .clock_hz = released->clock_hz);
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (numbers.released[pin] != NO_NUMBER)
            config.pin_names[pin] = released->pin_names[numbers.released[pin]];

    const lcd_annex_size size = {sizeof(compat_annex), sizeof(released_finding)};
    const lcd_status status = lcd_create_with_annex(&config, size, checker, NULL);
    if (status != LCD_OK)
        return status;

    compat_annex *annex = (*checker)->annex;
    annex->checker = *checker;
    annex->observer = released->observer;
    annex->numbers = numbers;
    fill_byte_tables(annex);
    (*checker)->observer = (lcd_observer){annex, on_transfer,
                                          released->observer.ram ? on_ram : NULL, on_finding, NULL};
    return LCD_OK;
}

lcd_status lcd_create(const released_config *config, lcd_checker **checker)
{
    const released_module *row = config ? lcd_released_row(config->module) : NULL;
    lcd_module *module = NULL;

    *checker = NULL;

    lcd_status status = row ? define_module(config->module, row, &module) : LCD_ERR_MODULE;
    if (status == LCD_OK)
        status = create_on(module, row, config, checker);
    lcd_module_destroy(module);
    return status;
}
