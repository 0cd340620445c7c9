#include "source/vhdl/port_repairs.h"

#include <stdlib.h>

#include "source/vhdl/port_edits.h"
#include "source/vhdl/statements.h"
#include "source/vhdl/types.h"

/* The ports of the site's instance that GHDL complains of, as its entity and its components declare
 * them. */
static declarations refused_ports(const struct site *site)
{
    const struct token *name = instantiated(site->at), *label = name;
    declarations found = {0};

    if (!name)
        return found;
    while (label->kind != TOKEN_END && !is(label + 1, ":"))
        label--;

    const struct token *end = next_of(site->at, ";");

    EACH (unit, site->library->units)
        for (const struct token *head = unit->head; unit->used && head < unit->end; head++) {
            if (!is_any(head, "entity component") || !is(head + 1, name->text) ||
                is_any(head - 1, ": end"))
                continue;

            const declarations ports = interface_list(head, "port");

            EACH (port, ports) {
                const char *quoted = format("\"%s\"", port->name->text);
                bool is_refused = false;

                for (const struct token *at = label; at < end; at++)
                    if (at == label || at->line > at[-1].line)
                        is_refused |= is_complained_of(site, at, quoted);
                if (is_refused)
                    PUSH(found, *port);
            }
        }
    return found;
}

static const char *names_of(declarations ports)
{
    struct table seen = {0};
    strings names = {0};

    EACH (port, ports)
        if (table_add(&seen, port->name->text))
            PUSH(names, spelling(port->name));
    return joined(names, ", ");
}

/* GHDL overflows on so wide a range unless it is static, so the actual's is hidden in its place. */
static bool is_whole_integer(const struct vhdl_declaration *object)
{
    return is(object->type, "integer") && object->type + 1 == object->type_end;
}

/* GHDL compares only ranges that are locally static, and one with a call in it is not. */
static void hide_range(const struct vhdl_declaration *object)
{
    struct token *range = next_of(object->type, "range := ;"), *last = object->type_end - 1;
    struct token *direction = next_of(range, "to downto := ;");

    if (last->replacement || is_whole_integer(object))
        return;
    if (!is(range, "range")) {
        write_after(last, format("range " VHDL_SUPPORT "unchanged(%s'low) to %s'high",
                                 phrase(object->type, range), phrase(object->type, range)));
    } else if (is_any(direction, "to downto")) {
        write_after(last, "+ " VHDL_SUPPORT "unchanged(0)");
    }
}

/* A `case` on it would now have to list every integer. */
static void hide_range_in(const struct vhdl_unit *architecture, declarations objects,
                          const struct token *name)
{
    EACH (object, objects)
        if (is(object->name, name->text))
            hide_range(object);
    EACH (object, objects)
        if (architecture && object->type_end[-1].replacement)
            open_last_choices(architecture, object->name->text);
}

/* The first token of what the site's instance joins to the port. */
static struct token *actual_of(const struct site *site, const struct vhdl_declaration *port)
{
    const struct token *head = port->name;

    while (head->kind != TOKEN_END && !is_any(head, "entity component"))
        head--;

    const declarations formals = interface_list(head, "port");
    const associations map = associations_at(site->at + 2);

    EACH (association, map) {
        const struct vhdl_declaration *formal = formal_of(association, formals);

        if (formal && formal->name == port->name)
            return association->actual;
    }
    return NULL;
}

const char *join_unlike_ranges(const struct site *site)
{
    const declarations ports = refused_ports(site);

    if (ports.count == 0)
        return NULL;

    const struct vhdl_unit *inner = vhdl_entity(site->library, instantiated(site->at)->text);
    const struct vhdl_unit *outer = vhdl_entity(site->library, site->unit->name->text);

    EACH (port, ports) {
        const struct token *actual = is_whole_integer(port) ? actual_of(site, port) : NULL;

        hide_range(port);
        if (inner)
            hide_range_in(vhdl_architecture(site->library, inner), inner->ports, port->name);
        if (actual)
            hide_range_in(site->unit, signals_and_variables(site->unit), actual);
        if (actual && outer)
            hide_range_in(site->unit, outer->ports, actual);
    }
    return format("the range of %s differs from that of what it is joined to, so the value passes "
                  "in as many bits as both have",
                  names_of(ports));
}

const char *ground_open_inputs(const struct site *site)
{
    const declarations ports = refused_ports(site);

    EACH (port, ports) {
        const char *zero = vhdl_first_value(site->library, port->type, NULL);

        if (!zero)
            return NULL;
        if (port->end == port->type_end)
            port->end->replacement = format(" := %s%s", zero, port->end->text);
    }
    return ports.count ? format("nothing is joined to %s, which is taken as 0", names_of(ports))
                       : NULL;
}

const char *convert_with_one_parameter(const struct site *site)
{
    struct token *at = site->at;

    if (!is_any(at, "to_bit to_bitvector") || !is_any(at - 1, "=> ( ,") || !is(at + 1, "(") ||
        !is(next_of(at + 2, ","), ")") || !is_complained_of(site, at, ""))
        return NULL;
    at->replacement = format(VHDL_SUPPORT "plain_%s", at->text);
    return format("`%s` is taken as this port's conversion", at->text);
}

/* Those of the instance's component, or else of its entity. */
static declarations formals_of(const struct site *site, const struct token *name)
{
    const struct vhdl_unit *entity = vhdl_entity(site->library, name->text);
    const struct token *component =
        is(name - 1, ".") ? NULL : component_in(site->library, site->unit, name->text);

    return component ? interface_list(component, "port")
           : entity  ? entity->ports
                     : (declarations){0};
}

/* Its type in words that mean the same outside its entity: a bit, a vector with plain bounds, or a
 * package's type. NULL for any other. */
static const char *portable_type(const struct site *site, const struct vhdl_declaration *port)
{
    const struct token *type = port->type;

    if (is_any(type, "std_logic std_ulogic bit boolean") ||
        (is_any(type, "std_logic_vector unsigned signed") && has_plain_bounds(port)))
        return phrase(type, port->type_end);
    EACH (unit, site->library->units)
        for (const struct token *at = unit->head; unit->used && is(unit->head, "package") &&
                                                  type + 1 == port->type_end && at < unit->end;
             at++)
            if (is_any(at, "type subtype") && is(at + 1, type->text))
                return format("work.%s.%s", unit->name->text, type->text);
    return NULL;
}

static bool is_in_generate_or_block(const struct site *site)
{
    int depth = 0;

    for (const struct token *at = site->unit->head; at < site->at; at++)
        depth += is_any(at, "generate block") ? (is(at - 1, "end") ? -1 : 1) : 0;
    return depth != 0;
}

/* Declares one of the port's type, for the actual at `actual`, and returns its name. */
static const char *new_signal(const struct site *site, const struct vhdl_declaration *port,
                              const struct token *actual)
{
    const char *signal =
        format("lcdcosim_%s_%d_%td", port->name->text, actual->line, actual - site->unit->head);

    write_after(next_of(site->unit->head, "is"),
                format("signal %s : %s;", signal, portable_type(site, port)));
    return signal;
}

static void assign_after_instance(const struct site *site, const char *target, const char *value)
{
    write_after(next_of(site->at, ";"), format("%s <= %s;", target, value));
}

/* Whether it has an operator, or an index that is a signal. */
static bool is_expression(const struct site *site, const struct token *actual)
{
    const struct token *end = next_of(actual, ",");
    const struct table signals = signal_names(site->library, site->unit);

    for (const struct token *at = actual + 1; table_get(&signals, actual->text) && at < end; at++)
        if (table_get(&signals, at->text) && !is(at + 1, "'") && !is(at - 1, "."))
            return true;
    return next_of(actual, ", not and or xor nand nor xnor & + - = /=") != end;
}

const char *put_expressions_on_signals(const struct site *site)
{
    const struct token *name = instantiated(site->at);
    declarations moved = {0};

    if (!name || is_in_generate_or_block(site))
        return NULL;

    const declarations formals = formals_of(site, name);

    EACH (port, formals) {
        struct token *actual = actual_of(site, port);

        if (!actual || !same(port->mode, "in") || !portable_type(site, port))
            continue;

        const struct token *end = next_of(actual, ",");

        if (!is_any_complained_of(site, actual, end) || !is_expression(site, actual))
            continue;

        const char *signal = new_signal(site, port, actual);

        assign_after_instance(site, signal, phrase(actual, end));
        replace(actual, end, signal);
        PUSH(moved, *port);
    }
    return moved.count ? format("the expression on %s is given a signal, as VHDL-2008 does",
                                names_of(moved))
                       : NULL;
}

static bool is_part_of(const struct association *association, const struct vhdl_declaration *port)
{
    return is(association->first, port->name->text) && is(association->first + 1, "(") &&
           after_brackets(association->first + 1) + 1 == association->actual;
}

/* The first part gives way to the whole port, and the others are erased with their commas. */
static bool join_parts(const struct site *site, const struct vhdl_declaration *port)
{
    const associations map = associations_at(site->at + 2);
    const char *signal = NULL;

    EACH (part, map) {
        if (!is_part_of(part, port))
            continue;

        const char *index = phrase(part->first + 1, part->actual - 1);
        const char *actual = phrase(part->actual, part->end);

        if (signal) {
            erase_tokens(part->first - 1, part->end);
        } else {
            signal = new_signal(site, port, part->actual);
            replace(part->first + 1, part->end, format(" => %s", signal));
        }
        if (is(part->actual, "open"))
            continue;
        if (same(port->mode, "in"))
            assign_after_instance(site, format("%s%s", signal, index), actual);
        else
            assign_after_instance(site, actual, format("%s%s", signal, index));
    }
    return signal != NULL;
}

const char *join_port_parts(const struct site *site)
{
    const struct token *name = instantiated(site->at);
    declarations whole = {0};

    if (!name || !is_any_complained_of(site, name, next_of(site->at, ";")) ||
        is_in_generate_or_block(site))
        return NULL;

    const declarations formals = formals_of(site, name);

    EACH (port, formals)
        if (!same(port->mode, "inout") && portable_type(site, port) && join_parts(site, port))
            PUSH(whole, *port);
    return whole.count ? format("the parts of %s are open or apart, so they are joined through a "
                                "signal",
                                names_of(whole))
                       : NULL;
}

/* What is inside a conversion such as `unsigned(q)`, or else `first` itself. */
static struct token *unconverted(struct token *first, const struct token *end)
{
    return is_any(first, "std_logic_vector std_ulogic_vector unsigned signed") &&
                   is(first + 1, "(") && after_brackets(first + 1) == end
               ? first + 2
               : first;
}

const char *convert_to_actual(const struct site *site)
{
    const struct token *name = instantiated(site->at);

    if (!name)
        return NULL;

    const declarations formals = formals_of(site, name),
                       objects = objects_of(site->library, site->unit);
    const associations map = associations_at(site->at + 2);
    declarations converted = {0};

    EACH (each, map) {
        const struct token *formal = unconverted(each->first, each->actual - 1);
        const struct token *actual = unconverted(each->actual, each->end);
        const bool is_named = each->actual != each->first, has_conversion = actual != each->actual;
        const struct vhdl_declaration *port = is_named ? declared_in(formals, formal->text) : NULL;
        const struct vhdl_declaration *object = declared_in(objects, actual->text);

        if (!port || !object || !is_one_of(port->mode, "out buffer") ||
            !is_any(formal + 1, ") =>") || (formal == each->first && !has_conversion) ||
            !is_any_complained_of(site, each->first, each->end))
            continue;
        replace(each->first, each->end,
                format("%s(%s) => %s", spelling(object->type), spelling(formal),
                       phrase(actual, each->end - has_conversion)));
        PUSH(converted, *port);
    }
    return converted.count
               ? format("%s is converted to the type of what it drives", names_of(converted))
               : NULL;
}

/* Whether its range is such as `(0 downto 7)`. */
static bool is_null_vector(const struct vhdl_declaration *port)
{
    const struct token *range = port->type + 1;

    if (!has_plain_bounds(port))
        return false;

    const long rise = strtol(range[3].text, NULL, 10) - strtol(range[1].text, NULL, 10);

    return is(range + 2, "to") ? rise < 0 : rise > 0;
}

const char *open_null_ports(const struct site *site)
{
    const struct token *name = instantiated(site->at);
    const declarations formals = name ? formals_of(site, name) : (declarations){0};
    declarations opened = {0};

    EACH (port, formals) {
        struct token *actual = is_null_vector(port) ? actual_of(site, port) : NULL;

        if (!actual || !is_complained_of(site, actual, ""))
            continue;
        port->type[3].replacement = is(port->type + 3, "to") ? "downto" : "to";
        replace(actual, next_of(actual, ","), "open");
        PUSH(opened, *port);
    }
    return opened.count
               ? format("the range of %s runs the wrong way and has no bits, so it is left "
                        "open",
                        names_of(opened))
               : NULL;
}

/* Whether the architecture has the name anywhere that may drive it: as a target, in a port map, or
 * in the call of a procedure. */
static bool may_drive(const struct site *site, const struct vhdl_unit *architecture,
                      const char *name)
{
    for (const struct token *at = architecture->head; at < architecture->end; at++) {
        const struct token *instance = instantiated(at);

        if (is(at, name) && (is_target(at) || is(at - 1, "is")))
            return true;
        if (!instance && !is_procedure_call(at) && !(is(at, "(") && is(after_brackets(at), "<=")))
            continue;

        const struct site inner = {site->library, architecture, NULL, {0}};
        const declarations formals = instance ? formals_of(&inner, instance) : (declarations){0};
        const associations map = associations_at(instance ? at + 2 : at + !is(at, "("));

        EACH (each, map) {
            const struct vhdl_declaration *formal = formal_of(each, formals);

            for (const struct token *word = each->actual; word < each->end; word++)
                if (is(word, name) && !(formal && same(formal->mode, "in")))
                    return true;
        }
    }
    return false;
}

static bool is_idle(const struct site *site, const struct vhdl_unit *entity, const char *name)
{
    const struct vhdl_declaration *port = declared_in(entity->ports, name);

    if (!port || !same(port->mode, "inout") || !vhdl_architecture(site->library, entity))
        return false;
    EACH (unit, site->library->units)
        if (is_used_architecture(unit) && is(unit->name, entity->name->text) &&
            may_drive(site, unit, name))
            return false;
    return true;
}

const char *make_idle_ports_inputs(const struct site *site)
{
    const struct token *head = site->at;
    const struct vhdl_unit *entity = is_any(head, "entity component") &&
                                             !is_any(head - 1, ": end use") &&
                                             !is(head + 1, site->library->top)
                                         ? vhdl_entity(site->library, head[1].text)
                                         : NULL;
    const declarations ports =
        entity && entity->used ? interface_list(head, "port") : (declarations){0};
    declarations idle = {0};

    EACH (port, ports)
        if (same(port->mode, "inout") && is_idle(site, entity, port->name->text))
            PUSH(idle, *port);
    /* Names that are declared together share one mode, so each is given a declaration of its own.
     */
    EACH (port, ports) {
        const bool is_input = declared_in(idle, port->name->text) != NULL;
        struct token *after = (struct token *)port->name + 1;

        if (idle.count > 0 && is(after, ","))
            after->replacement =
                format(": %s %s;", is_input ? "in" : port->mode, phrase(port->type, port->end));
        else if (is_input)
            port->type[-1].replacement = "in";
    }
    return idle.count ? format("%s never drives its `inout` port %s, which is taken as an input",
                               spelling(head + 1), names_of(idle))
                      : NULL;
}
