/* The parallel decoder's findings, in words. */
#include "bus/parallel_state.h"

void lcd_parallel_report_floating(const parallel_bus *bus, const strobe_line *line)
{
    lcd_host *host = &bus->decoder.checker->host;
    lcd_finding *first = lcd_begin_finding(host, "init.floating", bus->address_change.at);

    if (!first)
        return;
    lcd_write(first->message,
              "%s changed inside the very first pulse of %s, as while a master is in reset",
              lcd_pin_labels(host, bus->address_change.pins).text,
              lcd_pin_labels(host, line->pin).text);
    if (is_behind_adapter(bus))
        lcd_write(first->fix,
                  "the backpack's outputs start high: first send a byte that lowers only %s",
                  lcd_pin_names(host, line->pin).text);
    else
        lcd_write(first->fix, "keep %s %s until the master is running, with a pull-%s if need be",
                  lcd_pin_names(host, line->pin).text, lcd_idle_level(host, line->pin),
                  bus->decoder.checker->active_low & line->pin ? "up" : "down");
    lcd_announce(host, first);
}

void lcd_parallel_report_both_strobes(const parallel_bus *bus)
{
    lcd_host *host = &bus->decoder.checker->host;
    const parallel_pins *role = &bus->role;
    lcd_finding *first = lcd_begin_finding(host, "bus.both_strobes", host->now);

    if (!first)
        return;
    lcd_write(first->message, "%s were %s together, which the model takes for a write",
              lcd_pin_labels(host, role->strobes).text, lcd_active_level(host, role->strobes));
    lcd_write(first->fix, "keep %s %s in a write, and %s %s in a read",
              lcd_pin_names(host, role->read_strobe).text, lcd_idle_level(host, role->read_strobe),
              lcd_pin_names(host, role->write_strobe).text,
              lcd_idle_level(host, role->write_strobe));
    lcd_announce(host, first);
}

static void explain_idle_strobe(const parallel_bus *bus, char *text)
{
    const lcd_checker *checker = bus->decoder.checker;
    const lcd_host *host = &checker->host;
    const lcd_pin_set strobes = bus->role.strobes;
    const lcd_pin_set high = (bus->active ^ checker->active_low) & strobes;

    if (bus->never_known & strobes)
        lcd_write(text, "%s stayed %s", lcd_pin_labels(host, bus->never_known & strobes).text,
                  bus->pins.unknown & strobes ? "unknown (X)" : "undriven (Z)");
    else
        lcd_write(text, "%s stayed %s", lcd_pin_labels(host, high ? high : strobes).text,
                  high ? "high" : "low");

    if (bus->data_changes)
        lcd_append(text, " while %s changed %s", lcd_pin_labels(host, bus->role.data).text,
                   lcd_counted(bus->data_changes, "time").text);
    else if (bus->address_changes)
        lcd_append(text, " while the control lines changed %s",
                   lcd_counted(bus->address_changes, "time").text);
    else
        lcd_append(text, ", and neither the data nor the control lines moved");
}

/* Other pins moved, so the design runs, and the fault lies with the strobe. */
static void advise_pulse(const parallel_bus *bus, lcd_finding *finding)
{
    const lcd_host *host = &bus->decoder.checker->host;
    const lcd_pin_set stuck = bus->active & bus->role.strobes & ~bus->role.read_strobe;
    const lcd_pin_set strobes = stuck ? stuck : bus->role.strobes & ~bus->role.read_strobe;
    const lcd_words width = lcd_at_least(host, bus->decoder.checks[PARALLEL_STROBE].timing.limit);

    lcd_write(finding->fix, "for each transfer, hold %s %s for %s and then take it %s again",
              lcd_pin_names(host, strobes).text, lcd_active_level(host, strobes), width.text,
              lcd_idle_level(host, strobes));
    lcd_append(finding->fix,
               stuck ? ": the module acts only when the pulse ends"
                     : "; if the design does, check the pin wiring, and what it waits for");
}

void lcd_parallel_explain_silence(const lcd_decoder *decoder, lcd_finding *finding)
{
    const parallel_bus *bus = (const parallel_bus *)decoder;
    const lcd_host *host = &decoder->checker->host;

    if (bus->pulses == 0) {
        explain_idle_strobe(bus, finding->message);
        /* One change may be no more than a design leaving its reset. */
        if (bus->data_changes > 1)
            advise_pulse(bus, finding);
        return;
    }
    lcd_write(finding->message, "%s pulsed %s but ", lcd_pin_labels(host, bus->role.strobes).text,
              lcd_counted(bus->pulses, "time").text);
    if (bus->role.selects && bus->selected_pulses == 0) {
        lcd_append(finding->message, "no chip was selected");
        lcd_write(finding->fix,
                  "this module selects a chip with a %s level: check %s, and invert with --pin "
                  "'%s=!PORT' if the board does",
                  lcd_active_level(host, bus->role.selects),
                  lcd_pin_names(host, bus->role.selects).text,
                  lcd_port_of(decoder->checker, bus->role.selects)->name);
    } else {
        lcd_append(finding->message, "no whole byte was transferred");
    }
}
