#include "source/vhdl/undriven.h"

#include <stdlib.h>

#include "source/vhdl/drivers.h"
#include "source/vhdl/statements.h"

enum { MAX_HOPS = 16 };

/* One bit of a signal or a port, in the architecture that would have to drive it. */
struct signal_bit {
    const struct vhdl_library *library;
    const struct vhdl_unit *architecture;
    const struct vhdl_declaration *signal;
    int offset; /* from the right */
    int hops;
};

static const struct token *undriven_source(struct signal_bit bit);

static bool is_number(const struct token *at)
{
    char *end = NULL;

    return at->kind == TOKEN_NUMBER && strtol(at->text, &end, 10) >= 0 && !*end;
}

static long number_at(const struct token *at)
{
    return strtol(at->text, NULL, 10);
}

/* False if the name that starts at `name`, such as `data(7 downto 4)`, surely lacks the bit. */
static bool may_cover(struct signal_bit bit, const struct token *name)
{
    const struct token *range = bit.signal->type + 1;
    const struct token *direction = is(range, "(") ? next_of(range + 1, "to downto") : range;

    if (!is(name + 1, "(") || !is_number(name + 2) || !is_any(direction, "to downto") ||
        !is_number(direction + 1) || !is(direction + 2, ")"))
        return true;

    const long index = number_at(direction + 1) + (is(direction, "to") ? -bit.offset : bit.offset);

    if (is(name + 3, ")"))
        return number_at(name + 2) == index;
    if (!is_any(name + 3, "to downto") || !is_number(name + 4) || !is(name + 5, ")"))
        return true;
    return (number_at(name + 2) - index) * (number_at(name + 4) - index) <= 0;
}

/* The same bit of the signal with that name. */
static const struct token *follow(struct signal_bit bit, const struct vhdl_unit *architecture,
                                  const char *name)
{
    const declarations objects = objects_of(bit.library, architecture);

    bit.architecture = architecture;
    bit.signal = declared_in(objects, name);
    /* A process or a block may have one of its own by that name. */
    EACH (object, objects)
        if (is(object->name, name) && object != bit.signal)
            return NULL;
    return bit.signal && ++bit.hops < MAX_HOPS ? undriven_source(bit) : NULL;
}

/* NULL if the entity has several that the design uses. */
static const struct vhdl_unit *only_architecture(const struct vhdl_library *library,
                                                 const struct vhdl_unit *entity)
{
    const struct vhdl_unit *last = vhdl_architecture(library, entity);

    EACH (unit, library->units)
        if (is_used_architecture(unit) && is(unit->name, entity->name->text) && unit != last)
            return NULL;
    return last;
}

/* These two are given the `source` so far. They return it if the instance or the assignment has
 * nothing to do with the bit, and NULL if it may drive the bit. */
static const struct token *source_past_instance(struct signal_bit bit, const struct token *map,
                                                const struct token *source)
{
    const struct vhdl_unit *entity = vhdl_entity(bit.library, instantiated(map)->text);
    const declarations ports = instance_ports(bit.library, bit.architecture, map);
    const associations all = associations_at(map + 2);

    EACH (each, all)
        for (const struct token *at = each->actual; source && at < each->end; at++) {
            const struct vhdl_declaration *port = formal_of(each, ports);

            if (!is(at, bit.signal->name->text) || (port && same(port->mode, "in")) ||
                !may_cover(bit, at))
                continue;

            const bool is_whole = each->end == each->actual + 1 && each->actual <= each->first + 2;
            const struct vhdl_unit *inner = entity ? only_architecture(bit.library, entity) : NULL;

            source = port && inner && is_whole ? follow(bit, inner, port->name->text) : NULL;
        }
    return source;
}

static const struct token *source_past_assignment(struct signal_bit bit, const struct token *target,
                                                  const struct token *source)
{
    if (!may_cover(bit, target))
        return source;
    return is(target + 1, "<=") && is(target + 3, ";") && !is(target - 1, "select")
               ? follow(bit, bit.architecture, target[2].text)
               : NULL;
}

/* The declaration at which the wires behind the bit end with no driver; NULL if it may have one. */
static const struct token *undriven_source(struct signal_bit bit)
{
    const struct vhdl_declaration *signal = bit.signal;
    const struct token *source = signal->name, *targets_end = bit.architecture->head;
    const struct vhdl_unit *entity = vhdl_entity(bit.library, bit.architecture->name->text);
    const bool is_port = entity && declared_in(entity->ports, signal->name->text);

    if (signal->end != signal->type_end || (is_port && same(signal->mode, "in")) ||
        vhdl_type_at(bit.library, signal->type).scalar != VHDL_LOGIC)
        return NULL;
    for (const struct token *at = bit.architecture->head; source && at < bit.architecture->end;
         at++) {
        if (is(at, "component") && !is_any(at - 1, ": end")) {
            at = next_of(at, "end");
        } else if (instantiated(at)) {
            source = source_past_instance(bit, at, source);
            at = after_brackets(at + 2);
        } else if (at >= targets_end && is(at, "(") && may_hold_targets(at)) {
            targets_end = after_brackets(at);
        } else if (is(at, signal->name->text) && at != signal->name) {
            if (at < targets_end || is(at - 1, "is"))
                source = NULL;
            else if (is_any(end_of_name(at), "<= :="))
                source = source_past_assignment(bit, at, source);
        }
    }
    return source;
}

struct undriven_net undriven_vhdl_signal(const struct vhdl_design *design, struct net_bit output)
{
    const struct token *source =
        follow((struct signal_bit){design->library, .offset = output.offset}, design->architecture,
               lower_case(output.net->name));

    if (!source)
        return (struct undriven_net){0};
    return (struct undriven_net){.net = {spelling(source), vhdl_location(design->library, source)}};
}
