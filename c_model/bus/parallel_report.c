/* The parallel front end's findings, in words. */
#include "bus/parallel.h"

void lcd_parallel_report_unknown(lcd_checker *checker, const lcd_pins *pins, uint32_t bad,
                                 const char *moment)
{
    const lcd_severity severity = lcd_rules[RULE_BUS_UNKNOWN].severity;

    if (lcd_is_counted(checker, RULE_BUS_UNKNOWN, severity, checker->now))
        return;

    lcd_group *group = lcd_breach(checker, RULE_BUS_UNKNOWN, severity, checker->now);
    if (group->finding.count == 1) {
        lcd_write(group->finding.message, "%s %s on %s",
                  pins->unknown & bad ? "an unknown level (X)" : "a floating level (Z)", moment,
                  lcd_pin_labels(checker, bad).text);
        if (bad & LCD_DB_MASK)
            lcd_append(group->finding.message, ", bits 0x%02X", (unsigned)(bad & LCD_DB_MASK));
    }
    if (lcd_add_causes(group, bad))
        lcd_write(group->finding.fix,
                  "drive %s to 0 or 1 throughout each transfer; look for a register with no reset "
                  "value, or an output that is not enabled",
                  lcd_pin_names(checker, group->causes).text);
    lcd_announce(checker, &group->finding);
}

void lcd_parallel_report_floating(lcd_checker *checker, const parallel *bus, const lane *strobe)
{
    lcd_finding *first = lcd_breach_once(checker, RULE_FLOATING, bus->address.at);

    if (!first)
        return;
    lcd_write(first->message,
              "%s changed inside the very first pulse of %s, as while a master is in reset",
              lcd_pin_labels(checker, bus->address.pins).text,
              lcd_pin_labels(checker, strobe->pin).text);
    lcd_announce(checker, first);
}

void lcd_parallel_report_both_strobes(lcd_checker *checker)
{
    lcd_finding *first = lcd_breach_once(checker, RULE_BOTH_STROBES, checker->now);

    if (!first)
        return;
    lcd_write(first->message, "%s were low together, which the model takes for a write",
              lcd_pin_labels(checker, STROBES_8080).text);
    lcd_write(first->fix, "keep %s high in a write, and %s high in a read",
              lcd_pin_names(checker, LCD_BIT(LCD_RD)).text,
              lcd_pin_names(checker, LCD_BIT(LCD_WR)).text);
    lcd_announce(checker, first);
}

static void explain_idle_strobe(const lcd_checker *checker, const parallel *bus, char *text)
{
    const uint32_t high = (bus->active ^ checker->active_low) & bus->strobes;

    if (bus->never_known & bus->strobes)
        lcd_write(text, "%s stayed %s",
                  lcd_pin_labels(checker, bus->never_known & bus->strobes).text,
                  bus->pins.unknown & bus->strobes ? "unknown (X)" : "undriven (Z)");
    else
        lcd_write(text, "%s stayed %s", lcd_pin_labels(checker, high ? high : bus->strobes).text,
                  high ? "high" : "low");

    if (bus->data_changes)
        lcd_append(text, " while %s changed %s", lcd_pin_labels(checker, LCD_DB_MASK).text,
                   lcd_counted(bus->data_changes, "time").text);
    else if (bus->address_changes)
        lcd_append(text, " while the control lines changed %s",
                   lcd_counted(bus->address_changes, "time").text);
    else
        lcd_append(text, ", and neither the data nor the control lines moved");
}

void lcd_parallel_explain_silence(const lcd_checker *checker, const void *state,
                                  lcd_finding *finding)
{
    const parallel *bus = state;

    if (bus->pulses == 0) {
        explain_idle_strobe(checker, bus, finding->message);
        return;
    }
    lcd_write(finding->message, "%s pulsed %s but ", lcd_pin_labels(checker, bus->strobes).text,
              lcd_counted(bus->pulses, "time").text);
    if (bus->selects && bus->selected_pulses == 0) {
        lcd_append(finding->message, "no chip was selected");
        lcd_write(finding->fix,
                  "this module selects a chip with a %s level: check %s, and invert with --pin "
                  "'%s=!PORT' if the board does",
                  checker->active_low & bus->selects ? "low" : "high",
                  lcd_pin_names(checker, bus->selects).text,
                  lcd_port_of(checker, bus->selects)->name);
    } else {
        lcd_append(finding->message, "no whole byte was transferred");
    }
}
