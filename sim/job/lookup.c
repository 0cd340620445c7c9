#include "job/lookup.h"

#include <string.h>

#include "base/gb2312.h"
#include "base/refuse.h"
#include "base/text.h"

size_t choose(const char *location, const char *what, const char *word, strings choices)
{
    for (size_t i = 0; i < choices.count; i++)
        if (same_ignoring_case(word, choices.at[i]))
            return i;
    refuse_at(location, "unknown %s '%s'\n  the choices: %s%s", what, word, listed(choices),
              did_you_mean(word, choices));
}

const char *chosen(const char *location, const char *what, const char *word, strings choices)
{
    return choices.at[choose(location, what, word, choices)];
}

strings module_names(void)
{
    strings names = {0};

    for (size_t i = 0; lcd_builtin_at(i); i++)
        PUSH(names, lcd_builtin_at(i)->name);
    return names;
}

strings bus_names(const lcd_module *module)
{
    strings names = {0};

    for (size_t i = 0; lcd_bus_at(module, i); i++)
        PUSH(names, lcd_bus_at(module, i)->name);
    return names;
}

static void destroy_module(void *module)
{
    lcd_module_destroy(module);
}

const lcd_module *module_in_pool(lcd_module *module)
{
    pool_defer(destroy_module, module);
    return module;
}

const lcd_module *module_named(const char *location, const char *name)
{
    lcd_module *module;

    if (!lcd_builtin_find(name))
        choose(location, "module", name, module_names());

    const lcd_status status = lcd_module_open(name, &module);

    if (status != LCD_OK)
        refuse_at(location, "%s: %s", name, lcd_status_text(status));
    return module_in_pool(module);
}

void refuse_for_model(const char *location, const lcd_error *error)
{
    const strings known = split(error->known_names, ' ');

    if (known.count > 0)
        refuse_at(location, "%s\n  the choices: %s%s", error->message, listed(known),
                  did_you_mean(error->unknown_name, known));
    refuse_at(location, "%s%s%s", error->message, *error->fix ? "\n  " : "", error->fix);
}

const char *limit_name(const char *written)
{
    return starts_with(lower_case(written), "timing.") ? written + sizeof "timing" : written;
}

strings rule_ids(void)
{
    strings ids = {0};

    for (size_t i = 0; lcd_rule_at(i); i++)
        PUSH(ids, lcd_rule_at(i)->id);
    return ids;
}

const lcd_rule *rule_named(const char *location, const char *name)
{
    const char *as_timing = format("timing.%s", name);
    const lcd_rule *rule = lcd_rule_find(name) ? lcd_rule_find(name) : lcd_rule_find(as_timing);
    strings symbols = {0};

    if (rule)
        return rule;

    const strings ids = rule_ids();

    EACH (id, ids)
        if (starts_with(*id, "timing."))
            PUSH(symbols, *id + strlen("timing."));
    refuse_at(location, "unknown rule '%s'\n  'lcdcosim rules' lists them%s", name,
              did_you_mean(name, nearest(name, ids) ? ids : symbols));
}

static void destroy_checker(void *checker)
{
    lcd_destroy(checker);
}

lcd_checker *checker_in_pool(const lcd_config *config)
{
    lcd_config with_rom = *config;
    lcd_checker *checker;

    with_rom.wide_character = gb2312_code_point;

    const lcd_status status = lcd_create(&with_rom, &checker);
    if (status != LCD_OK)
        refuse("%s: %s\n  `lcdcosim modules %s` shows its pins and limits", config->module->name,
               lcd_status_text(status), config->module->name);
    pool_defer(destroy_checker, checker);
    return checker;
}

timing_rows timing_table(const lcd_config *config)
{
    const lcd_checker *checker = checker_in_pool(config);
    timing_rows rows = {0};

    for (size_t i = 0; lcd_timing_at(checker, i); i++)
        PUSH(rows, *lcd_timing_at(checker, i));
    return rows;
}

wait_rows wait_table(const lcd_config *config)
{
    const lcd_checker *checker = checker_in_pool(config);
    wait_rows rows = {0};

    for (size_t i = 0; lcd_wait_at(checker, i); i++)
        PUSH(rows, *lcd_wait_at(checker, i));
    return rows;
}
