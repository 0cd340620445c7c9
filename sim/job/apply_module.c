/* The options that describe the display and how hard to judge. */
#include <string.h>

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

static void need_backpack(const job *to, const setting *from)
{
    if (to->config.bus != LCD_BUS_I2C)
        refuse_at(from->place, "%s is for an I2C backpack\n  add --bus i2c", from->option->name);
}

void apply_i2c_address(job *to, const setting *from)
{
    const int64_t address = parse_integer(from->place, from->text, 1, 0xFF);

    need_backpack(to, from);
    if (address > 0x7F || (address & ~0x0F) == 0x40 || (address & ~0x0F) == 0x70)
        refuse_at(from->place,
                  "%s looks like an address with its R/W bit\n  give the seven bits alone: 0x%02X",
                  from->text, (unsigned)address >> 1);
    if (!strpbrk(from->text, "xXhHb") && address >= 20 && address <= 27)
        refuse_at(from->place, "%s is decimal here, and no backpack's address\n  write 0x%s",
                  from->text, from->text);
    to->config.i2c_address = (int)address;
}

void apply_i2c_map(job *to, const setting *from)
{
    static const char cure[] = "name what P0 to P7 drive, each once: rs,rw,e,bl,db4,db5,db6,db7";
    static const char *names[] = {"rs",  "rw", "e",  "en", "db4", "db5", "db6",
                                  "db7", "d4", "d5", "d6", "d7",  "bl",  "none"};
    static const lcd_pin pins[] = {
        LCD_RS,  LCD_RW,  LCD_E,       LCD_E,       LCD_DB4, LCD_DB4 + 1,   LCD_DB4 + 2,
        LCD_DB7, LCD_DB4, LCD_DB4 + 1, LCD_DB4 + 2, LCD_DB7, LCD_PIN_COUNT, LCD_PIN_COUNT};
    const strings given_names = split(from->text, ',');

    need_backpack(to, from);
    if (given_names.count != COUNT_OF(to->config.i2c_map))
        refuse_at(from->place, "'%s' does not have eight names\n  %s", from->text, cure);
    for (size_t bit = 0; bit < given_names.count; bit++)
        to->config.i2c_map[bit] = pins[choose(from->place, "pin", trimmed(given_names.at[bit]),
                                              (strings){names, COUNT_OF(names)})];
    try_config(to, from, cure);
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
