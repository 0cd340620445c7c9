#include "route/sdf_names.h"

#include <stdlib.h>
#include <string.h>

void sdf_refuse_mismatch(const struct sdf_scope *scope, const char *message)
{
    const char *path = scope->netlist->path;

    sdf_refuse(scope->scanner, message,
               format("give the SDF that was written together with %s%s", path,
                      ends_with(path, ".v") ? "; Yosys's write_verilog needs -norename" : ""));
}

/* Without its backslashes, and with `replacement` for each divider that has none. */
static char *unescaped(const char *path, char divider, char replacement)
{
    char *name = copy_of(path), *to = name;

    for (const char *from = path; *from; from++)
        if (from[0] == '\\' && from[1])
            *to++ = *++from;
        else if (*from == divider)
            *to++ = replacement;
        else
            *to++ = *from;
    *to = '\0';
    return name;
}

static char *as_written(const struct sdf_scope *scope, const char *path)
{
    return unescaped(path, scope->divider, scope->divider);
}

/* Yosys joins the levels of a design with dots. */
static char *as_flattened(const struct sdf_scope *scope, const char *path)
{
    return unescaped(path, scope->divider, '.');
}

/* nextpnr does not escape a divider that is part of a cell's name, so both readings are tried. */
static const struct netlist_cell *cell_at(const struct sdf_scope *scope, const char *path)
{
    const struct netlist_cell *cell = netlist_cell_named(scope->netlist, as_written(scope, path));

    return cell ? cell : netlist_cell_named(scope->netlist, as_flattened(scope, path));
}

static _Noreturn void refuse_cell(const struct sdf_scope *scope, const char *path)
{
    sdf_refuse_mismatch(scope, format("the netlist has no cell '%s'", as_written(scope, path)));
}

void sdf_enter(struct sdf_scope *scope, const char *instance, const char *type)
{
    scope->cell = cell_at(scope, instance);
    scope->prefix = format("%s%c", instance, scope->divider);
    if (scope->cell) {
        if (!same_ignoring_case(scope->cell->type, type))
            sdf_refuse_mismatch(scope, format("cell '%s' is a %s here, but a %s in the netlist",
                                              scope->cell->name, type, scope->cell->type));
        return;
    }

    const char *written = as_written(scope, scope->prefix);
    const char *flattened = as_flattened(scope, scope->prefix);

    EACH (cell, scope->netlist->cells)
        if (starts_with(cell->name, written) || starts_with(cell->name, flattened))
            return;
    refuse_cell(scope, instance);
}

/* The pins of a port whose indices are from `low` to `high`. */
static struct pin_range pins_between(netlist_pins pins, const char *port, long low, long high)
{
    struct pin_range range = {0};

    EACH (pin, pins)
        if (pin->index >= low && pin->index <= high && same(pin->port, port) && range.count++ == 0)
            range.at = pin;
    return range;
}

static struct pin_range pins_of_port(netlist_pins pins, const char *name)
{
    const struct pin_range whole = pins_between(pins, name, INT32_MIN, INT32_MAX);
    const char *bracket = strrchr(name, '[');
    char *end;

    if (whole.count > 0 || !bracket)
        return whole;

    const long left = strtol(bracket + 1, &end, 10);
    const long right = *end == ':' ? strtol(end + 1, &end, 10) : left;
    const long low = left < right ? left : right, high = left < right ? right : left;
    const struct pin_range part =
        pins_between(pins, copy_part(name, (size_t)(bracket - name)), low, high);
    const bool is_all_there = (unsigned long)high - (unsigned long)low + 1 == part.count;

    return same(end, "]") && end > bracket + 1 && is_all_there ? part : (struct pin_range){0};
}

static const char *last_divider(const struct sdf_scope *scope, const char *path)
{
    const char *last = NULL;

    for (const char *at = path; *at; at++)
        if (at[0] == '\\' && at[1])
            at++;
        else if (*at == scope->divider)
            last = at;
    return last;
}

struct pin_range sdf_pins_named(const struct sdf_scope *scope, const char *path)
{
    const struct netlist_cell *cell = scope->cell;
    const char *port = path;

    if (!cell) {
        const char *whole = format("%s%s", scope->prefix, path);
        const char *divider = last_divider(scope, whole);

        if (divider) {
            const char *instance = copy_part(whole, (size_t)(divider - whole));

            cell = cell_at(scope, instance);
            if (!cell)
                refuse_cell(scope, instance);
            port = divider + 1;
        }
    }
    port = as_written(scope, port);

    const struct pin_range range = pins_of_port(cell ? cell->pins : scope->netlist->pins, port);

    if (range.count == 0)
        sdf_refuse_mismatch(
            scope, cell ? format("cell '%s', a %s, has no port '%s'", cell->name, cell->type, port)
                        : format("the netlist has no port '%s'", port));
    return range;
}

size_t sdf_net_named(const struct sdf_scope *scope, const char *path)
{
    const char *name = as_flattened(scope, format("%s%s", scope->prefix, path));

    EACH (net, scope->netlist->nets)
        if (net->name && same(net->name, name))
            return (size_t)(net - scope->netlist->nets.at);
    return sdf_pins_named(scope, path).at->net;
}
