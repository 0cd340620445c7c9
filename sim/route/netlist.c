/* Look-ups in a netlist that has been read. */
#include "route/netlist.h"

#include <string.h>

const struct netlist_cell *netlist_cell_named(const struct netlist *netlist, const char *name)
{
    return table_get(&netlist->cells_by_name, name);
}

const struct netlist_pin *netlist_pin_of(netlist_pins pins, const char *port, int bit)
{
    EACH (pin, pins)
        if (pin->bit == bit && same(pin->port, port))
            return pin;
    return NULL;
}

const struct netlist_parameter *cell_parameter(const struct netlist_cell *cell, const char *name)
{
    EACH (parameter, cell->parameters)
        if (same(parameter->name, name))
            return parameter;
    return NULL;
}

size_t cell_net(const struct netlist_cell *cell, const char *port)
{
    const struct netlist_pin *pin = netlist_pin_of(cell->pins, port, 0);

    return pin ? pin->net : NET_OPEN;
}

uint64_t cell_number(const struct netlist_cell *cell, const char *name, uint64_t otherwise)
{
    const struct netlist_parameter *parameter = cell_parameter(cell, name);
    uint64_t number = 0;

    if (!parameter || parameter->is_text)
        return otherwise;
    for (const char *digit = parameter->value; *digit; digit++)
        number = number << 1 | (*digit == '1');
    return number;
}

const char *netlist_pin_name(const struct netlist_pin *pin)
{
    const char *port =
        pin->width > 1 || pin->index != 0 ? format("%s[%d]", pin->port, pin->index) : pin->port;

    return pin->cell ? format("%s/%s", pin->cell->name, port) : port;
}

const char *netlist_source_line(const char *source)
{
    const strings locations = split(source ? source : "", '|');
    const char *best = NULL;
    bool is_best_a_block = false;

    /* Flattening adds the location of each instance above the cell, in no fixed order. An
     * instance's location is that of its name, on one line, while a register's block mostly has
     * several lines. So a location of several lines is preferred. */
    EACH (location, locations) {
        const char *colon = strrchr(*location, ':');

        if (!colon || strstr(*location, "/share/yosys/") || colon[1] < '1' || colon[1] > '9')
            continue;

        const size_t digits = strspn(colon + 1, "0123456789");
        const char *dash = strchr(colon, '-');
        const bool is_block = dash && strncmp(colon + 1, dash + 1, digits + 1) != 0;

        if (is_block || !is_best_a_block) {
            best = copy_part(*location, (size_t)(colon + 1 - *location) + digits);
            is_best_a_block = is_block;
        }
    }
    return best;
}
