/* A module's buses and ports: numbering their pins, and finding them. */
#include "adapter/adapter.h"
#include "core/module.h"

enum { USUAL_WORD_BITS = 8 };

static const char *or_empty(const char *list)
{
    return list ? list : "";
}

lcd_pin_set lcd_pins_of_ports(const lcd_port *ports, size_t count, unsigned roles)
{
    lcd_pin_set pins = 0;

    LCD_EACH (port, ports, count)
        if (port->role & roles)
            pins |= port->pins;
    return pins;
}

lcd_pin_set lcd_spare_pins(const lcd_port *port)
{
    return port->narrow_width ? lcd_low_bits(port->width - port->narrow_width) << port->first : 0;
}

static void count_families(lcd_port *ports, size_t count)
{
    LCD_EACH (port, ports, count)
        LCD_EACH (other, ports, count)
            if (other->role == port->role)
                port->family_size = lcd_max(port->family_size, other->rank + 1);
}

/* Appends one side's ports to the wiring, less those of chips that a small glass does without, and
 * gives their number. Returns false if there is no room. */
static bool add_ports(lcd_wiring *wiring, const lcd_port *const *list, int chip_count,
                      size_t *count)
{
    lcd_port *const start = wiring->ports + wiring->port_count;
    lcd_port *port = start;
    int next_pin = start > wiring->ports ? start[-1].first + start[-1].width : 0;

    for (; *list; list++) {
        if ((*list)->rank >= chip_count)
            continue;
        if (port == wiring->ports + LCD_MAX_PORTS || next_pin + (*list)->width > LCD_MAX_PINS)
            return false;
        *port = **list;
        port->first = next_pin;
        port->pins = lcd_low_bits(port->width) << port->first;
        port->aliases = or_empty(port->aliases);
        port->usual_names = port->usual_names ? port->usual_names : port->name;
        port->possible_names = or_empty(port->possible_names);
        next_pin += port++->width;
    }
    *count = (size_t)(port - start);
    count_families(start, *count);
    return true;
}

static bool wire(lcd_wiring *wiring, const lcd_interface *interface, int chip_count)
{
    const lcd_adapter_type *adapter = interface->adapter;
    lcd_bus *bus = &wiring->bus;

    wiring->interface = interface;
    if (!add_ports(wiring, adapter ? adapter->ports : interface->ports, chip_count,
                   &wiring->port_count) ||
        (adapter && !add_ports(wiring, interface->ports, chip_count, &wiring->inner_port_count)))
        return false;
    bus->name = interface->bus;
    bus->kind = (adapter ? adapter->decoder : interface->decoder)->kind;
    bus->dropin = interface->dropin;
    bus->pmod = interface->pmod;
    bus->word_bits = interface->word_bits ? interface->word_bits : USUAL_WORD_BITS;
    LCD_EACH (port, wiring->ports, wiring->port_count) {
        bus->pins |= port->pins;
        bus->active_low |= port->active_low ? port->pins : 0;
    }
    return true;
}

/* A board's words for its selects ("the left half") are untrue of a glass with fewer chips. */
static void reword_selects(lcd_wiring *wiring)
{
    LCD_EACH (port, wiring->ports, wiring->port_count)
        if (port->role == LCD_ROLE_SELECT)
            port->meaning =
                port->active_low ? "selects one chip, active low" : "selects one chip, active high";
}

bool lcd_wire_module(lcd_module_record *record, lcd_error *error)
{
    for (const lcd_interface *interface = record->board->interfaces; interface->bus; interface++)
        if (!wire(&record->wirings[record->wiring_count++], interface, record->module.chip_count))
            return lcd_refuse(error, "board", "on the %s bus it has more than %d ports or %d pins",
                              interface->bus, LCD_MAX_PORTS, LCD_MAX_PINS);
    if (record->module.chip_count < record->board->chip_count)
        LCD_EACH (wiring, record->wirings, record->wiring_count)
            reword_selects(wiring);
    return true;
}

const lcd_wiring *lcd_wiring_of(const lcd_module *module, const char *bus)
{
    const lcd_module_record *record = lcd_record_of(module);

    LCD_EACH (wiring, record->wirings, record->wiring_count)
        if (!bus || lcd_same_name(wiring->bus.name, bus))
            return wiring;
    return NULL;
}

const lcd_bus *lcd_bus_at(const lcd_module *module, size_t index)
{
    const lcd_module_record *record = lcd_record_of(module);

    return index < record->wiring_count ? &record->wirings[index].bus : NULL;
}

const lcd_bus *lcd_bus_find(const lcd_module *module, const char *bus)
{
    const lcd_wiring *wiring = lcd_wiring_of(module, bus);

    return wiring ? &wiring->bus : NULL;
}

const lcd_port *lcd_port_at(const lcd_module *module, const char *bus, size_t index)
{
    const lcd_wiring *wiring = lcd_wiring_of(module, bus);

    return wiring && index < wiring->port_count ? &wiring->ports[index] : NULL;
}

const lcd_port *lcd_port_find(const lcd_module *module, const char *bus, const char *name)
{
    const lcd_port *port;

    for (size_t i = 0; (port = lcd_port_at(module, bus, i)); i++)
        if (lcd_same_name(port->name, name) || lcd_is_listed(name, port->aliases))
            break;
    return port;
}

const lcd_port *lcd_port_with_pins(const lcd_module *module, const char *bus, lcd_pin_set pins)
{
    const lcd_port *port;

    for (size_t i = 0; (port = lcd_port_at(module, bus, i)); i++)
        if (port->pins & pins)
            break;
    return port;
}

const lcd_port *lcd_port_with_role(const lcd_module *module, const char *bus, unsigned roles)
{
    return lcd_port_with_pins(module, bus, lcd_role_pins(module, bus, roles));
}

lcd_pin_set lcd_role_pins(const lcd_module *module, const char *bus, unsigned roles)
{
    const lcd_wiring *wiring = lcd_wiring_of(module, bus);

    return wiring ? lcd_pins_of_ports(wiring->ports, wiring->port_count, roles) : 0;
}
