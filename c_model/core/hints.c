/* Hints that some traffic was meant for another polarity, or for the same pins as another bus. */
#include "core/replay.h"

/* The opening of a run that went wrong, and what the configured module made of it. */
typedef struct {
    const lcd_config *config;
    const lcd_traffic *traffic;
    lcd_replay_result own;
} lcd_evidence;

typedef bool hint_finder(const lcd_evidence *evidence, lcd_hint *hint);

static lcd_pin_set wired_pins(const lcd_config *config, unsigned roles)
{
    return lcd_role_pins(config->module, config->bus, roles) & ~(config->absent | config->tied);
}

/* ---- Another polarity ---- */

static bool is_better_inverted(const lcd_evidence *evidence, lcd_pin_set pins)
{
    const lcd_replay_result *own = &evidence->own;
    const lcd_replay_result other = lcd_replay_inverted(evidence->config, evidence->traffic, pins);

    return other.shows && (!own->shows || (other.as_expected && !own->as_expected));
}

static bool find_other_selects_or_reset(const lcd_evidence *evidence, lcd_hint *hint)
{
    const lcd_pin_set selects = wired_pins(evidence->config, LCD_ROLE_SELECT);
    const lcd_pin_set reset = wired_pins(evidence->config, LCD_ROLE_RESET);
    const struct {
        lcd_pin_set pins;
        const char *name;
    } tries[] = {{selects, "the selects"},
                 {reset, "the reset"},
                 {selects && reset ? selects | reset : 0, "the selects and the reset"}};
    const char *twin = lcd_twin_of(evidence->config->module);

    for (size_t i = 0; i < LCD_COUNT(tries); i++) {
        if (!tries[i].pins || !is_better_inverted(evidence, tries[i].pins))
            continue;
        lcd_write(hint->text, "%s with %s inverted: if the board has it so, try",
                  evidence->own.shows ? "the expected screen appears" : "a picture appears",
                  tries[i].name);
        hint->inverted = tries[i].pins;
        if (twin && tries[i].pins & selects) {
            lcd_append(hint->text, " --module %s", twin);
            hint->inverted &= ~selects;
        }
        return true;
    }
    return false;
}

/* Whether, between its first edge and its last, it is high over four times as long as low. */
static bool idles_high(const lcd_traffic *traffic, int pin)
{
    lcd_ps spent[2] = {0}, last_edge = -1;

    for (size_t i = 1; i < traffic->count; i++) {
        const lcd_sample *sample = &traffic->samples[i];
        const lcd_pin_set before = sample[-1].pins.level >> pin & 1;

        if (before == (sample->pins.level >> pin & 1))
            continue;
        spent[before] += last_edge < 0 ? 0 : sample->now - last_edge;
        last_edge = sample->now;
    }
    return spent[1] / 4 > spent[0];
}

static bool find_other_enable(const lcd_evidence *evidence, lcd_hint *hint)
{
    const lcd_config *config = evidence->config;
    const lcd_port *enable = lcd_port_with_role(config->module, config->bus, LCD_ROLE_ENABLE);

    if (!enable || !(wired_pins(config, LCD_ROLE_ENABLE) & enable->pins) ||
        !idles_high(evidence->traffic, enable->first) ||
        (evidence->own.shows && evidence->own.errors == 0))
        return false;

    const lcd_replay_result other = lcd_replay_inverted(config, evidence->traffic, enable->pins);
    if (!other.shows || other.errors > 0)
        return false;
    lcd_write(hint->text,
              "%s idles high, and the first transfers break no rule with it inverted: if the board "
              "inverts it, try",
              enable->label);
    hint->inverted = enable->pins;
    return true;
}

/* A master in SPI mode 1 or 2 moves its data as the clock rises. Some boards work so, because the
 * data is the slower wire and the chip takes the old bit. */
static bool find_other_clock_edge(const lcd_evidence *evidence, lcd_hint *hint)
{
    const lcd_config *config = evidence->config;
    const lcd_pin_set clock = wired_pins(config, LCD_ROLE_CLOCK);

    if (lcd_bus_find(config->module, config->bus)->kind != LCD_SERIAL || evidence->own.shows)
        return false;

    const lcd_replay_result other = lcd_replay_inverted(config, evidence->traffic, clock);
    if (!other.is_convincing || other.landmarks <= evidence->own.landmarks)
        return false;
    lcd_write(
        hint->text,
        "the start-up makes sense if each bit is taken at the clock's other edge, as in SPI "
        "mode 1 or 2; a board that works so owes it to wiring delay. To see what was meant, try");
    hint->inverted = clock;
    return true;
}

/* ---- The other bus ---- */

/* The bus that has the port which one of this bus's pins is said to double as; or NULL. */
static const lcd_bus *other_bus_of(const lcd_module *module, const lcd_bus *own)
{
    const lcd_port *port;
    const lcd_bus *bus;

    for (size_t i = 0; (port = lcd_port_at(module, own->name, i)); i++)
        for (size_t k = 0; port->other_bus_name && (bus = lcd_bus_at(module, k)); k++)
            if (bus != own && lcd_port_find(module, bus->name, port->other_bus_name))
                return bus;
    return NULL;
}

/* "RD is E and WR is R/W", the same way round whichever of the two buses is in use. */
static lcd_words shared_pins(const lcd_module *module, const lcd_bus *one, const lcd_bus *other)
{
    const lcd_bus *first = one < other ? one : other, *second = one < other ? other : one;
    const lcd_port *port;
    lcd_words words = {""};

    for (size_t i = 0; (port = lcd_port_at(module, second->name, i)); i++)
        if (port->other_bus_name)
            lcd_append(words.text, "%s%s is %s", words.text[0] ? " and " : "",
                       lcd_port_find(module, first->name, port->other_bus_name)->label,
                       port->label);
    return words;
}

static bool find_other_bus(const lcd_evidence *evidence, lcd_hint *hint)
{
    const lcd_module *module = evidence->config->module;
    const lcd_bus *own = lcd_bus_find(module, evidence->config->bus);
    const lcd_bus *bus = other_bus_of(module, own);

    if (!bus || evidence->own.shows)
        return false;

    const lcd_replay_result other =
        lcd_replay_on_bus(evidence->config, evidence->traffic, bus->name);
    if (other.errors > 0 || other.data_count == 0 || !lcd_has_key_command(module, &other))
        return false;
    lcd_write(hint->text, "the strobes fit the other bus, where %s: try --bus %s",
              shared_pins(module, own, bus).text, bus->name);
    return true;
}

bool lcd_find_hint(const lcd_config *caller_config, const lcd_traffic *traffic, bool shows_later,
                   lcd_hint *hint)
{
    static hint_finder *const finders[] = {find_other_selects_or_reset, find_other_enable,
                                           find_other_clock_edge, find_other_bus};
    lcd_config config;

    *hint = (lcd_hint){.inverted = 0};
    if (!lcd_take_valid_config(&config, caller_config))
        return false;

    lcd_evidence evidence = {&config, traffic, lcd_replay(&config, traffic)};
    evidence.own.shows |= shows_later;
    for (size_t i = 0; i < LCD_COUNT(finders); i++)
        if (finders[i](&evidence, hint))
            return true;
    return false;
}
