#include "dropin/net_map.h"

#include "base/pins.h"
#include "base/text.h"

/* NULL if the module has no port by any of the names, which are parted by slashes. */
static const lcd_port *port_called(const lcd_config *config, const char *names)
{
    const strings spellings = split(names, '/');
    const lcd_port *port = NULL;

    EACH (name, spellings)
        port = port ? port : lcd_port_find(config->module, config->bus, *name);
    return port;
}

struct net_map net_map_of(const struct dropin_request *request, const lcd_config *config)
{
    const strings names = split(request->control_names, ' ');
    struct net_map map = {0};
    lcd_pin_set control_pins = 0;

    for (size_t i = 0; i < names.count && i < COUNT_OF(map.controls); i++) {
        const lcd_port *port = port_called(config, names.at[i]);
        /* A wide port is named once for each of its pins, from the lowest. */
        const lcd_pin_set free_pins = port ? port->pins & ~control_pins : 0;

        if (!free_pins)
            continue;
        control_pins |= LCD_BIT(lowest_pin(free_pins));
        map.controls[map.control_count].net = FIRST_CONTROL + (int)i;
        map.controls[map.control_count++].pin = lowest_pin(free_pins);
    }
    /* The port that is left is the bus. If it is wired narrow, the net has its top lines. */
    EACH_PORT (port, config)
        if (!(port->pins & control_pins) && request->bus_bits <= port->width) {
            map.first_bus_pin = port->first + port->width - request->bus_bits;
            map.bus_pins = (LCD_BIT(request->bus_bits) - 1) << map.first_bus_pin;
        }
    return map;
}

static lcd_pin_set to_pins(const struct net_map *map, uint64_t nets)
{
    lcd_pin_set pins = nets << map->first_bus_pin & map->bus_pins;

    for (size_t i = 0; i < map->control_count; i++)
        pins |= (nets >> map->controls[i].net & 1) << map->controls[i].pin;
    return pins;
}

lcd_pins nets_to_pins(const struct net_map *map, lcd_pins nets)
{
    return (lcd_pins){to_pins(map, nets.level), to_pins(map, nets.driven),
                      to_pins(map, nets.unknown)};
}

lcd_pins pins_to_nets(const struct net_map *map, lcd_pins pins)
{
    return (lcd_pins){(pins.level & map->bus_pins) >> map->first_bus_pin,
                      (pins.driven & map->bus_pins) >> map->first_bus_pin, 0};
}
