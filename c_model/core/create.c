/* From a configuration to a checker at power-on. */
#include "adapter/adapter.h"
#include "core/checker.h"

#include <limits.h>
#include <stdalign.h>
#include <stdlib.h>

/* How many times faster or slower than typical an oscillator may be set. */
enum { OSCILLATOR_SPREAD = 4 };

static lcd_status refuse(lcd_error *error, const char *field, lcd_status status)
{
    lcd_refuse(error, field, "%s", lcd_status_text(status));
    return status;
}

/* ---- What can be judged before there is a checker ---- */

/* The first that is out of range, or NULL. */
static const char *field_out_of_range(const lcd_config *config)
{
    const struct {
        const char *name;
        bool is_in_range;
    } fields[] = {
        {"skew", lcd_is_time(config->skew)},
        {"powered-for", lcd_is_time(config->powered_for)},
        {"sample-period", lcd_is_time(config->sample_period)},
        {"clock", config->clock_hz >= 0 && config->clock_hz <= LCD_S},
        {"corner", (unsigned)config->corner <= LCD_CORNER_SLOW},
        {"start", lcd_start_text(config->module, config->start) != NULL},
        {"limits", config->limits || !config->limit_count},
        {"waivers", config->waivers || !config->waiver_count},
        {"options", config->options || !config->option_count},
    };

    LCD_EACH (field, fields, LCD_COUNT(fields))
        if (!field->is_in_range)
            return field->name;
    return NULL;
}

static bool can_run_at(const lcd_chip_type *chip, int64_t hz)
{
    return hz == 0 || (hz > 0 && hz >= chip->typical_hz / OSCILLATOR_SPREAD &&
                       hz <= chip->typical_hz * OSCILLATOR_SPREAD);
}

static const lcd_supply *supply_at(const lcd_board *board, int mv)
{
    for (const lcd_supply *supply = board->supplies; supply->source; supply++)
        if (mv == 0 || (mv >= supply->min_mv && mv <= supply->max_mv))
            return supply;
    return NULL;
}

static lcd_status refuse_supply(const lcd_board *board, lcd_error *error)
{
    lcd_write(error->fix, "give a supply that its datasheet allows (");
    for (const lcd_supply *supply = board->supplies; supply->source; supply++)
        lcd_append(error->fix, "%s%g to %g V", supply == board->supplies ? "" : " or ",
                   supply->min_mv / 1000.0, supply->max_mv / 1000.0);
    lcd_append(error->fix, "), or none for its usual one");
    return refuse(error, "vdd", LCD_ERR_SUPPLY);
}

static lcd_status check_fields(const lcd_config *config, lcd_error *error)
{
    if (!config->module)
        return refuse(error, "module", LCD_ERR_MODULE);

    const lcd_board *board = lcd_record_of(config->module)->board;
    if (!lcd_wiring_of(config->module, config->bus))
        return refuse(error, "bus", LCD_ERR_BUS);
    if (!supply_at(board, config->vdd_mv))
        return refuse_supply(board, error);
    if (!can_run_at(board->chip, config->osc_hz))
        return refuse(error, "osc", LCD_ERR_OSCILLATOR);

    const char *field = field_out_of_range(config);
    return field ? refuse(error, field, LCD_ERR_RANGE) : LCD_OK;
}

/* ---- Memory ---- */

/* Where each part of a checker lies in its one block. */
typedef struct {
    size_t decoder, adapter, outer_decoder, chips[LCD_MAX_CHIPS];
    size_t groups, order, waived, bins, written, rgb, cells, annex;
    size_t size;
} memory_layout;

static size_t reserve(memory_layout *layout, size_t size)
{
    const size_t at = layout->size;

    layout->size += (size + alignof(max_align_t) - 1) / alignof(max_align_t) * alignof(max_align_t);
    return at;
}

static memory_layout lay_out(const lcd_module *module, const lcd_interface *interface,
                             lcd_annex_size annex)
{
    const lcd_chip_type *chip = lcd_record_of(module)->board->chip;
    /* One more, for a rule that no table has. */
    const size_t rules = lcd_most_rules(chip->rules) + 1, groups = rules * LCD_GROUPS_PER_RULE;
    const size_t cells = chip->has_no_cells ? 0 : lcd_record_of(module)->board->memory_size;
    memory_layout layout = {0};

    reserve(&layout, sizeof(lcd_checker));
    layout.decoder = reserve(&layout, interface->decoder->state_size);
    if (interface->adapter) {
        layout.adapter = reserve(&layout, interface->adapter->state_size);
        layout.outer_decoder = reserve(&layout, interface->adapter->decoder->state_size);
    }
    for (int i = 0; i < module->chip_count; i++)
        layout.chips[i] = reserve(&layout, chip->state_size);
    layout.bins = reserve(&layout, lcd_bin_count(chip) * sizeof(lcd_bin));
    layout.written = reserve(&layout, (module->ram_size + CHAR_BIT - 1) / CHAR_BIT);
    layout.waived = reserve(&layout, rules * sizeof(lcd_rule *));
    layout.order = reserve(&layout, groups * sizeof(lcd_group *));
    layout.groups = reserve(&layout, groups * sizeof(lcd_group));
    layout.rgb =
        reserve(&layout, (size_t)module->width * (size_t)module->height * sizeof(uint32_t));
    layout.cells = reserve(&layout, (size_t)module->chip_count * cells * sizeof(lcd_cell));
    layout.annex = reserve(&layout, annex.fixed + groups * annex.per_finding);
    return layout;
}

static void *part_at(lcd_checker *checker, size_t offset)
{
    return (char *)checker + offset;
}

static lcd_decoder *place_decoder(lcd_checker *checker, size_t offset, const lcd_decoder_type *type,
                                  const lcd_port *ports, size_t port_count)
{
    lcd_decoder *decoder = part_at(checker, offset);
    const lcd_pin_set data = lcd_pins_of_ports(ports, port_count, LCD_ROLE_DATA);
    const int word_bits = checker->wiring->bus.word_bits;

    decoder->type = type;
    decoder->checker = checker;
    decoder->ports = ports;
    decoder->port_count = port_count;
    decoder->word_bits = lcd_has_several(data) ? __builtin_popcountll(data) : word_bits;
    decoder->next_change = LCD_NEVER;
    return decoder;
}

/* Joins the master's decoder to the chips: directly, or through an adapter and a second one. */
static void place_buses(lcd_checker *checker, const memory_layout *layout)
{
    const lcd_wiring *wiring = checker->wiring;
    const lcd_interface *interface = wiring->interface;

    if (interface->adapter) {
        lcd_adapter *adapter = part_at(checker, layout->adapter);

        checker->decoder =
            place_decoder(checker, layout->outer_decoder, interface->adapter->decoder,
                          wiring->ports, wiring->port_count);
        checker->decoder->target = &adapter->target;
        checker->chip_side = adapter->inner =
            place_decoder(checker, layout->decoder, interface->decoder,
                          wiring->ports + wiring->port_count, wiring->inner_port_count);
    } else {
        checker->chip_side = checker->decoder = place_decoder(
            checker, layout->decoder, interface->decoder, wiring->ports, wiring->port_count);
    }
    lcd_connect_chips(checker);
}

static lcd_checker *allocate(const lcd_config *config, lcd_annex_size annex)
{
    const memory_layout layout =
        lay_out(config->module, lcd_wiring_of(config->module, config->bus)->interface, annex);
    lcd_checker *checker = calloc(1, layout.size);

    if (!checker)
        return NULL;
    lcd_copy_record(&checker->module, lcd_record_of(config->module));
    checker->chip = checker->module.board->chip;
    checker->wiring = lcd_wiring_of(&checker->module.module, config->bus);
    place_buses(checker, &layout);
    for (int i = 0; i < config->module->chip_count; i++) {
        checker->host.chips[i] = part_at(checker, layout.chips[i]);
        *checker->host.chips[i] =
            (lcd_chip){.host = &checker->host,
                       .type = checker->chip,
                       .index = i,
                       .data_lines = (uint32_t)lcd_low_bits(checker->chip_side->word_bits)};
    }
    checker->coverage = (lcd_coverage){.bins = part_at(checker, layout.bins),
                                       .bin_count = lcd_bin_count(checker->chip),
                                       .written = part_at(checker, layout.written)};
    checker->findings = (lcd_findings){.own_rules = checker->chip->rules,
                                       .waived = part_at(checker, layout.waived),
                                       .groups = part_at(checker, layout.groups),
                                       .order = part_at(checker, layout.order)};
    checker->glass.rgb = part_at(checker, layout.rgb);
    checker->flicker.cells = part_at(checker, layout.cells);
    checker->annex = part_at(checker, layout.annex);
    return checker;
}

/* ---- The configuration ---- */

static void take_conditions(lcd_checker *checker, const lcd_config *config)
{
    lcd_host *host = &checker->host;

    host->now = -1;
    host->module = &checker->module.module;
    host->variant = checker->module.board->variant;
    host->state = &checker->state;
    host->corner = config->corner;
    host->start =
        config->mid_stream && config->start == LCD_START_COLD ? LCD_START_WARM : config->start;
    host->powered_for = config->powered_for;
    host->sample_period = config->sample_period;
    host->osc_hz = config->osc_hz;
    host->recorded = config->recorded;
    host->mid_stream = config->mid_stream;
    host->wide_character = config->wide_character;
    checker->blank_is_error = config->blank_is_error;
    checker->clock_hz = config->clock_hz;
    checker->observer = config->observer;
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (config->pin_names[pin])
            lcd_copy(checker->pin_names[pin], LCD_NAME_SIZE, config->pin_names[pin]);
}

static lcd_status take_wiring(lcd_checker *checker, const lcd_config *config, lcd_error *error)
{
    const lcd_wiring *wiring = checker->wiring;
    const lcd_pin_set tied = config->tied & wiring->bus.pins;
    const lcd_pin_set absent = config->absent & wiring->bus.pins & ~tied;

    checker->wired = wiring->bus.pins & ~(absent | tied);
    checker->fixed = (lcd_pins){.level = tied & config->tied_high, .driven = tied};
    checker->decoder->absent = absent;
    LCD_EACH (port, wiring->ports, wiring->port_count + wiring->inner_port_count) {
        checker->active_low |= port->active_low ? port->pins : 0;
        if (port->optional) {
            checker->fixed.driven |= port->pins & absent;
            checker->fixed.level |= port->absent_level ? port->pins & absent : 0;
        } else if (port->pins & absent & ~lcd_spare_pins(port)) {
            lcd_write(error->fix, "wire or tie %s", port->name);
            return refuse(error, "absent", LCD_ERR_WIRING);
        }
    }
    return LCD_OK;
}

static lcd_status take_waivers(lcd_checker *checker, const lcd_config *config, lcd_error *error)
{
    for (size_t i = 0; i < config->waiver_count; i++)
        if (!lcd_waive(&checker->findings, config->waivers[i])) {
            lcd_name_unknown(error, "rule", config->waivers[i]);
            error->field = "waivers";
            error->index = (int)i;
            return LCD_ERR_RULE;
        }
    return LCD_OK;
}

static lcd_status configure(lcd_checker *checker, const lcd_config *config, lcd_error *error)
{
    const lcd_supply *supply = supply_at(checker->module.board, config->vdd_mv);

    take_conditions(checker, config);

    lcd_status status = lcd_take_options(checker, config, error);
    if (status == LCD_OK)
        status = take_wiring(checker, config, error);
    if (status == LCD_OK)
        status = lcd_take_limits(checker, config, supply, error);
    return status == LCD_OK ? take_waivers(checker, config, error) : status;
}

/* ---- Power-on ---- */

static void power_on(lcd_checker *checker)
{
    const lcd_adapter_type *adapter = checker->wiring->interface->adapter;
    const lcd_chip_type *type = checker->chip;
    const int chip_count = checker->host.module->chip_count;

    checker->wake_at = LCD_NEVER;
    checker->state.last_strobe = checker->state.last_work = -1;
    checker->state.memory_size = (size_t)chip_count * checker->module.board->memory_size;
    lcd_name_bins(checker);
    for (int i = 0; i < chip_count; i++) {
        lcd_chip *chip = checker->host.chips[i];

        if (type->power_on)
            type->power_on(chip);
        chip->busy.is_unknown = checker->host.mid_stream;
        if (checker->host.mid_stream && type->forget)
            type->forget(chip);
        lcd_follow_switch(chip);
    }
    if (adapter) {
        adapter->power_on((lcd_adapter *)checker->decoder->target);
        checker->chip_side->type->power_on(checker->chip_side);
    }
    checker->decoder->type->power_on(checker->decoder);
}

lcd_status lcd_create_with_annex(const lcd_config *caller_config, lcd_annex_size annex,
                                 lcd_checker **checker, lcd_error *error)
{
    lcd_config config;
    lcd_error spare;

    *checker = NULL;
    error = lcd_fresh_error(error, &spare);
    if (!caller_config)
        return refuse(error, "module", LCD_ERR_MODULE);
    if (!lcd_take_config(&config, caller_config))
        return refuse(error, "size", LCD_ERR_RANGE);

    lcd_status status = check_fields(&config, error);
    if (status != LCD_OK)
        return status;

    lcd_checker *made = allocate(&config, annex);
    if (!made)
        return refuse(error, "", LCD_ERR_MEMORY);
    status = configure(made, &config, error);
    if (status != LCD_OK) {
        lcd_destroy(made);
        return status;
    }
    power_on(made);
    *checker = made;
    return LCD_OK;
}

lcd_status lcd_create(const lcd_config *config, lcd_checker **checker)
{
    return lcd_create_with_annex(config, (lcd_annex_size){0}, checker, NULL);
}

lcd_status lcd_check_config(const lcd_config *config, lcd_error *error)
{
    lcd_checker *checker;
    const lcd_status status = lcd_create_with_annex(config, (lcd_annex_size){0}, &checker, error);

    lcd_destroy(checker);
    return status;
}

void lcd_destroy(lcd_checker *checker)
{
    free(checker);
}
