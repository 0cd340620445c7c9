/* From a configuration to a checker at power-on. */
#include "bus/i2c.h"
#include "checker.h"

#include <limits.h>
#include <stdalign.h>
#include <stdlib.h>

/* How many times faster or slower than typical an oscillator may be set. */
enum { OSCILLATOR_SPREAD = 4 };

const char *lcd_status_text(lcd_status status)
{
    static const char *const texts[] = {
        [LCD_OK] = "no error",
        [LCD_ERR_MEMORY] = "out of memory",
        [LCD_ERR_MODULE] = "no module from the catalogue was given",
        [LCD_ERR_BUS] = "the module cannot be on that bus",
        [LCD_ERR_WIRING] = "a pin that the module needs is neither wired nor tied",
        [LCD_ERR_SUPPLY] = "the module is not specified at that supply voltage",
        [LCD_ERR_OSCILLATOR] = "the chip cannot run at that oscillator frequency",
        [LCD_ERR_LIMIT] = "the module's timing table has no such symbol",
        [LCD_ERR_RULE] = "there is no such rule",
        [LCD_ERR_RANGE] = "a value is out of range",
        [LCD_ERR_TIME_ORDER] = "time must advance with each step",
        [LCD_ERR_FINISHED] = "the run has already finished",
    };

    return (size_t)status < LCD_COUNT(texts) ? texts[status] : "unknown status";
}

static bool is_in_range(const lcd_config *config)
{
    return lcd_is_time(config->skew) && lcd_is_time(config->powered_for) &&
           lcd_is_time(config->sample_period) && config->clock_hz >= 0 &&
           config->clock_hz <= LCD_S && (unsigned)config->corner <= LCD_CORNER_SLOW &&
           (unsigned)config->start <= LCD_START_WARM_MID_BYTE && lcd_i2c_is_in_range(config) &&
           (config->limits || !config->limit_count) && (config->waivers || !config->waiver_count);
}

static bool can_run_at(const lcd_chip_type *chip, int64_t hz)
{
    return hz == 0 || (hz > 0 && hz >= chip->typical_hz / OSCILLATOR_SPREAD &&
                       hz <= chip->typical_hz * OSCILLATOR_SPREAD);
}

static const lcd_supply *supply_at(const lcd_model *model, int mv)
{
    for (const lcd_supply *supply = model->supplies; supply->source; supply++)
        if (mv == 0 || (mv >= supply->min_mv && mv <= supply->max_mv))
            return supply;
    return NULL;
}

static lcd_status wire(lcd_checker *checker)
{
    lcd_config *config = &checker->config;

    config->absent &= ~config->tied;
    for (const lcd_port *port = checker->wiring->ports; port->name; port++) {
        const uint32_t pins = lcd_port_pins(port);
        const uint32_t absent = pins & config->absent;

        checker->pins |= pins;
        if (port->active_low)
            checker->active_low |= pins;
        if (port->optional) {
            checker->fixed.driven |= absent;
            checker->fixed.level |= port->absent_level ? absent : 0;
        } else if (absent & ~(config->module->four_bit ? LCD_LOW_NIBBLE : 0U)) {
            return LCD_ERR_WIRING;
        }
    }
    checker->wired = checker->pins & ~(config->absent | config->tied);
    checker->fixed.driven |= checker->pins & config->tied;
    checker->fixed.level |= checker->pins & config->tied & config->tied_high;
    return LCD_OK;
}

/* Takes what the configuration points to, which need not outlive lcd_create. */
static lcd_status take_lists(lcd_checker *checker)
{
    lcd_config *config = &checker->config;

    for (size_t i = 0; i < config->limit_count; i++) {
        const lcd_status status = lcd_set_limit(checker, &config->limits[i]);
        if (status != LCD_OK)
            return status;
    }
    for (size_t i = 0; i < config->waiver_count; i++) {
        const lcd_rule_id rule = lcd_rule_id_of(config->waivers[i]);
        if (rule == RULE_COUNT)
            return LCD_ERR_RULE;
        checker->findings.waived[rule] = true;
    }
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        if (config->pin_names[pin])
            lcd_copy(checker->pin_names[pin], LCD_PIN_NAME_SIZE, config->pin_names[pin]);
        config->pin_names[pin] = NULL;
    }
    config->limits = NULL;
    config->waivers = NULL;
    return LCD_OK;
}

static size_t aligned(size_t size)
{
    return (size + alignof(max_align_t) - 1) / alignof(max_align_t) * alignof(max_align_t);
}

/* The checker, then the bus's state, then each chip's, then the map of written RAM. */
static lcd_checker *allocate(const lcd_model *model, const lcd_wiring *wiring)
{
    const size_t bus_at = aligned(sizeof(lcd_checker));
    const size_t chips_at = bus_at + aligned(wiring->front_end->state_size);
    const size_t chip_size = aligned(model->chip->state_size);
    const size_t map_at = chips_at + (size_t)model->chip_count * chip_size;
    void *block = calloc(1, map_at + (model->module.ram_size + CHAR_BIT - 1) / CHAR_BIT);
    lcd_checker *checker = block;

    if (!checker)
        return NULL;
    checker->model = model;
    checker->wiring = wiring;
    checker->bus = (char *)block + bus_at;
    checker->coverage.written = (uint8_t *)block + map_at;
    for (int i = 0; i < model->chip_count; i++) {
        checker->chips[i] = (void *)((char *)block + chips_at + (size_t)i * chip_size);
        *checker->chips[i] = (lcd_chip){.checker = checker, .index = i};
    }
    return checker;
}

static void power_on(lcd_checker *checker)
{
    const lcd_model *model = checker->model;

    checker->now = -1;
    checker->next_change = LCD_NEVER;
    checker->state.last_strobe = checker->state.last_work = -1;
    checker->state.memory_size = (size_t)model->chip_count * model->chip->memory_size;
    if (checker->config.mid_stream && checker->config.start == LCD_START_COLD)
        checker->config.start = LCD_START_WARM;
    for (int i = 0; i < model->chip_count; i++) {
        model->chip->power_on(checker->chips[i]);
        if (checker->config.mid_stream) {
            checker->chips[i]->busy.is_unknown = true;
            model->chip->forget(checker->chips[i]);
        }
    }
    checker->wiring->front_end->power_on(checker, checker->bus);
}

lcd_status lcd_create(const lcd_config *config, lcd_checker **checker)
{
    const lcd_model *model = config ? lcd_model_of(config->module) : NULL;

    *checker = NULL;
    if (!model)
        return LCD_ERR_MODULE;

    const lcd_wiring *wiring = lcd_wiring_of(model, config->bus);
    const lcd_supply *supply = supply_at(model, config->vdd_mv);
    if (!wiring)
        return LCD_ERR_BUS;
    if (!supply)
        return LCD_ERR_SUPPLY;
    if (!can_run_at(model->chip, config->osc_hz))
        return LCD_ERR_OSCILLATOR;
    if (!is_in_range(config))
        return LCD_ERR_RANGE;

    lcd_checker *made = allocate(model, wiring);
    if (!made)
        return LCD_ERR_MEMORY;
    made->config = *config;
    if (wiring->outer_timing)
        lcd_add_timing(made, wiring->outer_timing, 0, wiring->outer_source);
    lcd_add_timing(made, wiring->timing, supply->column, supply->source);

    lcd_status status = wire(made);
    if (status == LCD_OK)
        status = take_lists(made);
    if (status != LCD_OK) {
        lcd_destroy(made);
        return status;
    }
    lcd_name_bins(made);
    power_on(made);
    *checker = made;
    return LCD_OK;
}

void lcd_destroy(lcd_checker *checker)
{
    free(checker);
}
