/* The options that describe the display and how hard to judge. */
#include "base/refuse.h"
#include "base/text.h"
#include "base/units.h"
#include "job/apply.h"
#include "job/assignment.h"
#include "job/lookup.h"

/* Only the model knows what each module accepts, so ask it after each change. */
static void try_config(const job *to, const setting *from, const char *cure)
{
    lcd_checker *checker;
    const lcd_status status = lcd_create(&to->config, &checker);

    if (status != LCD_OK)
        refuse_at(from->place, "%s %s on %s: %s\n  %s", from->option->name, from->text,
                  to->config.module->name, lcd_status_text(status), cure);
    lcd_destroy(checker);
}

void apply_module(job *to, const setting *from)
{
    to->config.module = module_named(from->place, from->text);
}

void apply_bus(job *to, const setting *from)
{
    strings all = {0};

    for (lcd_bus bus = LCD_BUS_6800; lcd_bus_name(bus); bus++)
        PUSH(all, lcd_bus_name(bus));
    to->config.bus = (lcd_bus)(LCD_BUS_6800 + choose(from->place, "bus", from->text, all));
    try_config(to, from, format("its buses: %s", listed(bus_names(to->config.module))));
}

void apply_vdd(job *to, const setting *from)
{
    to->config.vdd_mv = parse_voltage(from->place, from->text);
    try_config(to, from, "give a supply that its datasheet allows, or none for its usual one");
}

void apply_osc(job *to, const setting *from)
{
    to->config.osc_hz = parse_rate(from->place, from->text);
    try_config(to, from, "osc is the display chip's own oscillator; the design's is --clock");
}

void apply_corner(job *to, const setting *from)
{
    to->config.corner = same(from->text, "slow") ? LCD_CORNER_SLOW : LCD_CORNER_TYP;
}

static const char *limit_symbol(const job *to, const assignment *asked)
{
    const char *name = asked->name;
    const timing_rows table = timing_table(&to->config);
    strings symbols = {0};

    if (starts_with(lower_case(name), "timing."))
        name += sizeof "timing";
    EACH (row, table)
        PUSH(symbols, row->symbol);
    return chosen(asked->place, format("%s limit", to->config.module->name), name, symbols);
}

void apply_limit(job *to, const setting *from)
{
    const assignment asked = need_assignment(from->place, from->text, "tAS=60ns");
    const lcd_limit limit = {limit_symbol(to, &asked), parse_time(from->place, asked.value)};
    LIST(lcd_limit) limits = {0};

    for (size_t i = 0; i < to->config.limit_count; i++)
        if (!same(to->config.limits[i].symbol, limit.symbol))
            PUSH(limits, to->config.limits[i]);
    PUSH(limits, limit);
    to->config.limits = limits.at;
    to->config.limit_count = limits.count;
    try_config(to, from, "'lcdcosim modules NAME' shows the datasheet's limits");
}

void apply_skew(job *to, const setting *from)
{
    to->config.skew = parse_time(from->place, from->text);
    try_config(to, from, "a board's skew is a few nanoseconds");
}

void apply_powered_for(job *to, const setting *from)
{
    to->config.powered_for = parse_time(from->place, from->text);
    try_config(to, from, "1s is enough for any module");
}

void apply_waive(job *to, const setting *from)
{
    const char *id = rule_named(from->place, from->text)->id;
    strings waivers = {(const char **)to->config.waivers, to->config.waiver_count};

    if (!contains(waivers, id))
        PUSH(waivers, id);
    to->config.waivers = waivers.at;
    to->config.waiver_count = waivers.count;
    try_config(to, from, "'lcdcosim rules' lists the rules");
}

void apply_strict(job *to, const setting *from)
{
    to->strict = parse_boolean(from->place, from->text);
}
