#include "infer/output_record.h"

#include "base/pins.h"
#include "engine/harness.h"

struct output_wiring with_pin(struct output_wiring wiring, int pin, int output)
{
    wiring.output_of[pin] = output;
    wiring.wired |= LCD_BIT(pin);
    return wiring;
}

struct output_wiring output_wiring_of(const struct output_record *record,
                                      const struct wiring *named)
{
    struct output_wiring wiring = {.named = named};

    for (int pin = 0; pin < LCD_MAX_PINS; pin++) {
        const struct pin_wire *wire = &named->pins[pin];

        for (size_t i = 0; wire->use == PIN_WIRED && i < record->bits.count; i++)
            if (same_bit(record->bits.at[i], (struct net_bit){wire->net, wire->offset})) {
                wiring = with_pin(wiring, pin, (int)i);
                wiring.inverted |= wire->inverted ? LCD_BIT(pin) : 0;
            }
    }
    return wiring;
}

struct wiring wiring_of(const struct output_record *record, const struct output_wiring *wiring)
{
    struct wiring whole = *wiring->named;

    for (lcd_pin_set pins = wiring->wired; pins; pins &= pins - 1) {
        const int pin = lowest_pin(pins);
        const struct net_bit bit = record->bits.at[wiring->output_of[pin]];

        whole.pins[pin] =
            (struct pin_wire){PIN_WIRED, bit.net, bit.offset, wiring->inverted >> pin & 1, false};
    }
    return whole;
}

bool agree_on(const struct output_wiring *a, const struct output_wiring *b, lcd_pin_set pins)
{
    for (pins &= a->wired; pins; pins &= pins - 1)
        if (!(b->wired >> lowest_pin(pins) & 1) ||
            a->output_of[lowest_pin(pins)] != b->output_of[lowest_pin(pins)])
            return false;
    return true;
}

uint64_t outputs_on(const struct output_wiring *wiring, lcd_pin_set pins)
{
    uint64_t outputs = 0;

    for (pins &= wiring->wired; pins; pins &= pins - 1)
        outputs |= LCD_BIT(wiring->output_of[lowest_pin(pins)]);
    return outputs;
}

uint64_t spare_outputs(const struct output_record *record, const struct output_wiring *wiring)
{
    const size_t count = record->bits.count;

    return (count < MAX_OUTPUTS ? LCD_BIT(count) - 1 : ALL_PINS) & ~outputs_on(wiring, ALL_PINS);
}

lcd_pin_set unwired_pins(const struct output_wiring *wiring, lcd_pin_set pins)
{
    lcd_pin_set unwired = 0;

    for (pins &= ~wiring->wired; pins; pins &= pins - 1)
        if (wiring->named->pins[lowest_pin(pins)].use == PIN_ABSENT)
            unwired |= LCD_BIT(lowest_pin(pins));
    return unwired;
}

struct pin_mapping pin_mapping_of(const lcd_config *config, const struct output_wiring *wiring)
{
    struct pin_mapping mapping = {wiring, *config, pins_with_role(config, LCD_ROLE_DIRECTION),
                                  pins_with_role(config, LCD_ROLE_DATA), 0};
    lcd_config *mapped = &mapping.config;

    mapped->absent = mapped->tied = mapped->tied_high = 0;
    EACH_PORT (port, config) {
        const bool passes_high = (port->role == LCD_ROLE_SELECT) != port->active_low;

        mapping.open_drain |= port->direction == LCD_OPEN_DRAIN ? port->pins : 0;
        for (lcd_pin_set pins = port->pins & ~wiring->wired; pins; pins &= pins - 1) {
            const struct pin_wire *wire = &wiring->named->pins[lowest_pin(pins)];
            const lcd_pin_set pin = LCD_BIT(lowest_pin(pins));

            if (wire->use != PIN_TIED && (port->optional || port->role == LCD_ROLE_DATA)) {
                mapped->absent |= pin;
                continue;
            }
            mapped->tied |= pin;
            mapped->tied_high |= (wire->use == PIN_TIED ? wire->level : passes_high) ? pin : 0;
        }
    }
    return mapping;
}

lcd_pins mapped_pins(const struct pin_mapping *mapping, uint64_t levels)
{
    const struct output_wiring *wiring = mapping->wiring;
    lcd_pins pins = {.level = wiring->inverted, .driven = wiring->wired};

    for (lcd_pin_set left = wiring->wired; left; left &= left - 1)
        pins.level ^= (levels >> wiring->output_of[lowest_pin(left)] & 1) << lowest_pin(left);
    if (pins.level & mapping->direction)
        pins.driven &= ~mapping->data;
    pins.driven &= ~(pins.level & mapping->open_drain);
    pins.level &= pins.driven;
    return pins;
}
