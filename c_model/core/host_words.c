/* The pieces of a message that depend on the run: the user's names for pins, and their clock. */
#include "core/checker.h"

#include <string.h>

lcd_pin_set lcd_pins_with(const lcd_host *host, unsigned roles)
{
    return lcd_decoder_pins(lcd_const_checker_of(host)->chip_side, roles);
}

/* The pins of the ports that have one of these roles and reach one of these chips. */
static lcd_pin_set pins_reaching(const lcd_host *host, unsigned roles, unsigned chips)
{
    const lcd_decoder *decoder = lcd_const_checker_of(host)->chip_side;
    lcd_pin_set pins = 0;

    LCD_EACH (port, decoder->ports, decoder->port_count)
        if (port->role & roles && (port->family_size == 1 || chips >> port->rank & 1))
            pins |= port->pins;
    return pins;
}

lcd_pin_set lcd_chip_pins(const lcd_host *host, unsigned chips)
{
    const bool has_selects = lcd_pins_with(host, LCD_ROLE_SELECT) != 0;

    return pins_reaching(host, has_selects ? LCD_ROLE_SELECT : LCD_ROLE_ENABLE, chips);
}

lcd_pin_set lcd_strobe_pins(const lcd_chip *chip)
{
    return pins_reaching(chip->host, LCD_ROLE_STROBE | LCD_ROLE_CLOCK, 1U << chip->index);
}

bool lcd_is_wired(const lcd_host *host, unsigned roles)
{
    return (lcd_pins_with(host, roles) & lcd_const_checker_of(host)->wired) != 0;
}

bool lcd_has_every_data_line(const lcd_host *host)
{
    const lcd_checker *checker = lcd_const_checker_of(host);
    const lcd_pin_set data = lcd_pins_with(host, LCD_ROLE_DATA);

    return (data & checker->wired & ~checker->chip_side->absent) == data;
}

lcd_words lcd_sampling_words(const lcd_chip *chip)
{
    const lcd_host *host = chip->host;
    const lcd_port *strobe = lcd_port_of(lcd_const_checker_of(host), lcd_strobe_pins(chip));
    const bool is_narrow = !(chip->data_lines & 1);
    lcd_words words;

    lcd_write(words.text, "at least %s into the pulse and before %s %s%s",
              lcd_at_least(host, lcd_read_access_time(host)).text, strobe->label,
              lcd_const_checker_of(host)->active_low & strobe->pins ? "rises" : "falls",
              is_narrow ? ", in the first nibble" : "");
    return words;
}

static lcd_words list_ports(const lcd_checker *checker, lcd_pin_set pins, bool with_labels)
{
    lcd_words words = {""};

    for (const lcd_port *port; (port = lcd_port_of(checker, pins));) {
        const char *name = checker->pin_names[port->first + port->width - 1];

        pins &= ~port->pins;
        lcd_append(words.text, "%s%s", lcd_separator(!words.text[0], pins),
                   with_labels || !*name ? port->label : name);
        if (with_labels && *name && strcmp(name, port->label) != 0)
            lcd_append(words.text, " (%s)", name);
    }
    return words;
}

lcd_words lcd_pin_labels(const lcd_host *host, lcd_pin_set pins)
{
    return list_ports(lcd_const_checker_of(host), pins, true);
}

lcd_words lcd_pin_names(const lcd_host *host, lcd_pin_set pins)
{
    return list_ports(lcd_const_checker_of(host), pins, false);
}

lcd_words lcd_role_label(const lcd_host *host, lcd_role role)
{
    return lcd_pin_labels(host, lcd_pins_with(host, role));
}

lcd_words lcd_role_name(const lcd_host *host, lcd_role role)
{
    return lcd_pin_names(host, lcd_pins_with(host, role));
}

static bool are_active_low(const lcd_host *host, lcd_pin_set pins)
{
    return (lcd_const_checker_of(host)->active_low & pins) != 0;
}

const char *lcd_active_level(const lcd_host *host, lcd_pin_set pins)
{
    return are_active_low(host, pins) ? "low" : "high";
}

const char *lcd_idle_level(const lcd_host *host, lcd_pin_set pins)
{
    return are_active_low(host, pins) ? "high" : "low";
}

const char *lcd_idle_edge(const lcd_host *host, lcd_pin_set pins)
{
    return are_active_low(host, pins) ? "rose" : "fell";
}

lcd_words lcd_chip_names(const lcd_host *host, unsigned chips)
{
    lcd_words words = {"the chip"};

    if (host->module->chip_count > 1)
        *lcd_put_chips(words.text, chips) = '\0';
    return words;
}

lcd_words lcd_at_least(const lcd_host *host, lcd_ps duration)
{
    const int64_t hz = lcd_const_checker_of(host)->clock_hz;

    if (!hz)
        return lcd_duration_rounded_up(duration);
    lcd_words words = lcd_counted((uint64_t)lcd_clocks_needed(hz, duration), "clock");
    lcd_append(words.text, " at %s", lcd_frequency(hz).text);
    return words;
}

lcd_words lcd_wait_words(const lcd_host *host, lcd_ps duration)
{
    lcd_words words = lcd_duration_rounded_up(duration);

    if (lcd_const_checker_of(host)->clock_hz)
        lcd_append(words.text, " (%s)", lcd_at_least(host, duration).text);
    return words;
}

bool lcd_was_never_addressed(const lcd_chip *chip)
{
    return !chip->was_addressed;
}

void lcd_explain_obstacle(const lcd_host *host, lcd_finding *finding)
{
    const unsigned unused = lcd_chips_where(host, lcd_was_never_addressed);

    if (host->chips[0]->in_reset) {
        const lcd_pin_set reset = lcd_pins_with(host, LCD_ROLE_RESET);

        lcd_append(finding->message, "; %s is %s at the end", lcd_pin_labels(host, reset).text,
                   lcd_active_level(host, reset));
        lcd_append(finding->fix, "; but first %s %s",
                   are_active_low(host, reset) ? "raise" : "lower",
                   lcd_pin_names(host, reset).text);
    } else if (unused) {
        const lcd_pin_set pins = lcd_chip_pins(host, unused);

        lcd_append(finding->message, "; %s never selected a chip", lcd_pin_labels(host, pins).text);
        lcd_append(finding->fix, "; use %s too (active %s)", lcd_pin_names(host, pins).text,
                   lcd_active_level(host, pins));
    }
}
