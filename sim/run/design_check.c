#include "run/design_check.h"

#include <string.h>

#include "base/files.h"
#include "source/vhdl/synthesis_edits.h"

enum { MOST_NAMED = 3 };

void read_pin_logic(struct design_check *check)
{
    const struct plan *plan = check->trial.plan;
    const struct design_facts *facts = plan->harness.design->facts;

    for (int pin = 0; pin < LCD_MAX_PINS; pin++) {
        const struct bit_facts *bit =
            plan->wired_pins & LCD_BIT(pin) ? facts_of_bit(facts, plan->harness.probed[pin]) : NULL;
        struct pin_logic *logic = &check->logic[pin];

        *logic = pin_logic_from_text(bit ? bit->logic : NULL);
        if (!bit && plan->wired_pins & LCD_BIT(pin))
            logic->cone_doubt = logic->latch_doubt = plan->harness.design->is_testbench
                                                         ? "the top is a test bench"
                                                         : "no tool could make gates of the design";
    }
}

const char *design_pin(const struct design_check *check, int pin)
{
    return bit_name(check->trial.plan->harness.probed[pin]);
}

const lcd_port *module_port(const struct design_check *check, int pin)
{
    const lcd_config *config = &check->trial.plan->config;

    return lcd_port_with_pins(config->module, config->bus, LCD_BIT(pin));
}

static const char *without_ending(const char *name, const char *ending)
{
    const char *at = strstr(name, ending);

    return at ? format("%.*s%s", (int)(at - name), name, at + strlen(ending)) : name;
}

const char *users_name(const char *name)
{
    return without_ending(without_ending(name, REGISTER_ENDING), LABEL_ENDING);
}

const char *first_few(strings texts, const char *separator)
{
    const size_t more = texts.count > MOST_NAMED ? texts.count - MOST_NAMED : 0;

    texts.count -= more;
    return format("%s%s", joined(texts, separator), more ? format(" and %zu more", more) : "");
}

void add_unchecked(struct design_check *check, const char *what, const char *reason)
{
    const char *text = format("%s (%s)", what, first_line_of(reason));

    text = with_true_names(check->trial.plan->harness.design->files, text);
    if (!contains(check->unchecked, text))
        PUSH(check->unchecked, text);
}

struct source_line users_source(const struct design_check *check, struct located_signal signal)
{
    const struct plan *plan = check->trial.plan;
    const char *file = with_true_names(plan->harness.design->files, signal.file);
    const bool is_users = contains(plan->harness.design->files, file) && signal.line > 0 &&
                          !starts_with(file, plan->scratch);

    return (struct source_line){users_name(signal.name), is_users ? file : NULL, signal.line};
}

void add_rule_source(struct design_check *check, const char *rule, struct located_signal signal)
{
    const lcd_finding *finding = session_finding(check->session, rule);
    const struct source_line source_line = users_source(check, signal);

    if (finding && source_line.file)
        result_add_source(&check->session->result, finding, source_line);
}

const char *at_location_text(const struct design_check *check, struct located_signal signal)
{
    const struct source_line source_line = users_source(check, signal);

    return source_line.file ? format(" at %s:%d", name_of(source_line.file), source_line.line) : "";
}
