/* What all decoders share. */
#include "bus/decoder.h"

#include "core/causes.h"
#include "core/checker.h"

lcd_pin_set lcd_decoder_pins(const lcd_decoder *decoder, unsigned roles)
{
    return lcd_pins_of_ports(decoder->ports, decoder->port_count, roles);
}

/* Whether no data line is driven, on a bus that has an R/W. */
static bool is_released(const lcd_decoder *decoder, const lcd_pins *pins, lcd_pin_set bad)
{
    const lcd_pin_set data = lcd_decoder_pins(decoder, LCD_ROLE_DATA);

    return lcd_decoder_pins(decoder, LCD_ROLE_DIRECTION) && bad & data && !(pins->driven & data);
}

void lcd_report_unknown_levels(const lcd_decoder *decoder, const lcd_pins *pins, lcd_pin_set bad,
                               const char *consequence)
{
    lcd_host *host = &decoder->checker->host;
    lcd_finding *finding = lcd_count_once(host, "bus.unknown", LCD_USUAL_SEVERITY, host->now);

    if (!finding)
        return;
    if (finding->count == 1) {
        const lcd_pin_set data = lcd_decoder_pins(decoder, LCD_ROLE_DATA);

        lcd_write(finding->message, "%s %s on %s",
                  pins->unknown & bad ? "an unknown level (X)" : "a floating level (Z)",
                  consequence, lcd_pin_labels(host, bad).text);
        if (bad & data && lcd_has_several(data))
            lcd_append(finding->message, ", bits 0x%02X",
                       (unsigned)((bad & data) >> lcd_lowest_bit(data)));
    }
    if (lcd_widen_fix_scope(finding, bad))
        lcd_write(finding->fix,
                  "drive %s to 0 or 1 throughout each transfer; look for a register with no reset "
                  "value, or an output that is not enabled",
                  lcd_pin_names(host, lcd_fix_scope_of(finding)).text);
    /* A master that lets go of the whole bus means to read. */
    if (finding->count == 1 && is_released(decoder, pins, bad))
        lcd_append(finding->fix, "; if this was meant as a read, raise %s for it",
                   lcd_role_name(host, LCD_ROLE_DIRECTION).text);
    if (decoder->checker->findings.during == LCD_DURING_NEXT)
        lcd_spoil_transfer(&decoder->checker->findings, finding, LCD_FOLLOWS);
    lcd_announce(host, finding);
}
