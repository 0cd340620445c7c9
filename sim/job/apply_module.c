/* The options that describe the display and how hard to judge. */
#include "base/refuse.h"
#include "base/text.h"
#include "base/units.h"
#include "job/apply.h"
#include "job/assignment.h"
#include "job/lookup.h"
#include "job/module_file.h"

/* Only the library knows what each module accepts, so ask it after each change. If `cure` is NULL,
 * a refusal gives the library's own fix. */
static void try_config(const struct job *job, const struct setting *setting, const char *cure)
{
    lcd_error error;
    const lcd_status status = lcd_check_config(&job->config, &error);

    if (status != LCD_OK)
        refuse_at(setting->location, "%s %s on %s: %s\n  %s", setting->option->name, setting->text,
                  job->config.module->name, lcd_status_text(status), cure ? cure : error.fix);
}

void apply_module(struct job *job, const struct setting *setting)
{
    job->config.module =
        module_given(setting->location, option_takes_path(setting->option, setting->text)
                                            ? setting_path(setting, setting->text)
                                            : setting->text);
}

void apply_bus(struct job *job, const struct setting *setting)
{
    const lcd_module *module = job->config.module;
    const strings buses = bus_names(module);

    EACH (bus, buses)
        if (same_ignoring_case(*bus, setting->text)) {
            job->config.bus = *bus;
            return;
        }
    refuse_at(setting->location, "bus %s on %s: %s\n  its buses: %s%s", setting->text, module->name,
              lcd_status_text(LCD_ERR_BUS), listed(buses), did_you_mean(setting->text, buses));
}

static bool has_option(const lcd_module *module, const char *bus, const char *name)
{
    for (size_t i = 0; lcd_option_name_at(module, bus, i); i++)
        if (same(lcd_option_name_at(module, bus, i), name))
            return true;
    return false;
}

static _Noreturn void refuse_foreign_option(const lcd_module *module, const struct setting *setting)
{
    const strings buses = bus_names(module);
    const char *name = setting->option->name;

    EACH (bus, buses)
        if (has_option(module, *bus, name))
            refuse_at(setting->location, "%s is for the %s bus\n  add --bus %s", name, *bus, *bus);
    refuse_at(setting->location, "%s has no setting %s\n  leave it out, or check --module",
              module->name, name);
}

void apply_model_option(struct job *job, const struct setting *setting)
{
    lcd_config *config = &job->config;
    LIST(lcd_option) options = {(lcd_option *)config->options, config->option_count};
    lcd_error error;

    if (!has_option(config->module, config->bus, setting->option->name))
        refuse_foreign_option(config->module, setting);
    PUSH(options, (lcd_option){setting->option->name, setting->text});
    config->options = options.at;
    config->option_count = options.count;
    if (lcd_check_config(config, &error) != LCD_OK)
        refuse_for_model(setting->location, &error);
}

void apply_vdd(struct job *job, const struct setting *setting)
{
    job->config.vdd_mv = parse_voltage(setting->location, setting->text);
    try_config(job, setting, NULL);
}

void apply_osc(struct job *job, const struct setting *setting)
{
    job->config.osc_hz = parse_rate(setting->location, setting->text);
    try_config(job, setting, "osc is the display chip's own oscillator; the design's is --clock");
}

void apply_corner(struct job *job, const struct setting *setting)
{
    job->config.corner = same(setting->text, "slow") ? LCD_CORNER_SLOW : LCD_CORNER_TYP;
}

static const char *limit_symbol(const struct job *job, const struct assignment *assignment)
{
    const wait_rows waits = wait_table(&job->config);
    const timing_rows table = timing_table(&job->config);
    strings symbols = {0};

    EACH (row, table)
        PUSH(symbols, row->symbol);
    EACH (wait, waits)
        PUSH(symbols, wait->name);
    return chosen(assignment->location, format("%s limit", job->config.module->name),
                  limit_name(assignment->name), symbols);
}

void apply_limit(struct job *job, const struct setting *setting)
{
    const struct assignment assignment =
        need_assignment(setting->location, setting->text, "tAS=60ns");
    const lcd_limit limit = {limit_symbol(job, &assignment),
                             parse_time(setting->location, assignment.value)};
    LIST(lcd_limit) limits = {0};

    for (size_t i = 0; i < job->config.limit_count; i++)
        if (!same(job->config.limits[i].symbol, limit.symbol))
            PUSH(limits, job->config.limits[i]);
    PUSH(limits, limit);
    job->config.limits = limits.at;
    job->config.limit_count = limits.count;
    try_config(job, setting, "'lcdcosim modules NAME' shows the datasheet's limits");
}

void apply_skew(struct job *job, const struct setting *setting)
{
    job->config.skew = parse_time(setting->location, setting->text);
    try_config(job, setting, "a board's skew is a few nanoseconds");
}

void apply_powered_for(struct job *job, const struct setting *setting)
{
    job->config.powered_for = parse_time(setting->location, setting->text);
    try_config(job, setting, "1s is enough for any module");
}

void apply_waive(struct job *job, const struct setting *setting)
{
    const char *id = rule_named(setting->location, setting->text)->id;
    strings waivers = {(const char **)job->config.waivers, job->config.waiver_count};

    add_unique(&waivers, id);
    job->config.waivers = waivers.at;
    job->config.waiver_count = waivers.count;
    try_config(job, setting, "'lcdcosim rules' lists the rules");
}
