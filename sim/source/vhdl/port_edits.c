#include "source/vhdl/port_edits.h"

#include <string.h>

#include "source/vhdl/foreign.h"
#include "source/vhdl/statements.h"
#include "source/vhdl/synthesis_edits.h"
#include "source/vhdl/types.h"

static bool needs_driver(const struct vhdl_unit *unit, const struct vhdl_declaration *port)
{
    bool is_assigned_whole = false, is_assigned = false, is_connected = false, is_named = false;

    for (const struct token *at = unit->head, *map_end = at; at < unit->end; at++) {
        map_end = is(at, "map") ? after_brackets(at + 1) : map_end;
        if (!is(at, port->name->text) || is_any(at + 1, "=> :"))
            continue;
        is_assigned_whole |= is_target(at) && is(at + 1, "<=");
        is_assigned |= is_target(at);
        is_named |= !is_target(at);
        is_connected |= at < map_end;
    }
    /* An instance or a procedure may be driving the bits that no statement assigns. */
    if (same(port->mode, "inout"))
        return is_assigned_whole || (is_assigned && !is_connected);
    return same(port->mode, "out") && !is_assigned_whole && !is_named;
}

/* Its type and first value, which vhdl_power_up may have put before the token that follows it. */
static const char *type_and_value(const struct vhdl_declaration *port)
{
    const char *text = phrase(port->type, port->end + 1);

    /* In a cut-off file there is no such token to leave out. */
    return port->end->kind == TOKEN_END || !*text ? text : copy_part(text, strlen(text) - 1);
}

void separate_port_drivers(const struct vhdl_library *library, const struct vhdl_unit *architecture,
                           const struct vhdl_unit *entity, const struct table *also)
{
    struct token *begin = own_begin(architecture->head);

    EACH (port, entity->ports) {
        const char *name = port->name->text, *driver = format("%s" LABEL_ENDING, name);

        const bool is_constrained = vhdl_first_value(library, port->type, NULL) ||
                                    vhdl_literals(library, port->type).count > 0;

        if (*name == '\\' || !is_constrained ||
            !(table_get(also, name) || needs_driver(architecture, port)))
            continue;
        for (struct token *at = begin; at < architecture->end; at++)
            if (is(at, name) && is_target(at))
                at->replacement = driver;
        begin->replacement = format("signal %s : %s; %s %s <= %s;", driver, type_and_value(port),
                                    phrase(begin, begin + 1), name, driver);
    }
}

const struct token *component_in(const struct vhdl_library *library,
                                 const struct vhdl_unit *architecture, const char *name)
{
    for (const struct token *at = architecture->head; at < architecture->end; at++)
        if (is(at, "component") && is(at + 1, name) && !is_any(at - 1, ": end"))
            return at;
    return component_called(library, name);
}

/* Whether a `for label : name use ...` says which entity it is. */
static bool is_configured(const struct vhdl_unit *architecture, const char *name)
{
    for (const struct token *at = architecture->head; at < architecture->end; at++)
        if (is(at, name) && is(at - 1, ":") && is(at + 1, "use"))
            return true;
    return false;
}

/* The entity may list its ports in another order, and have other defaults. So this names every
 * association in the map at `map`, and returns those that the component's defaults make. Generics
 * and open ports that the entity lacks are dropped, and the map too if nothing is left. */
static strings name_associations(struct token *map, declarations formals, declarations own)
{
    const associations all = map ? associations_at(map) : (associations){0};
    struct table named = {0};
    strings defaults = {0};
    size_t kept = 0;

    EACH (each, all) {
        const struct vhdl_declaration *formal = formal_of(each, formals);
        struct token *separator = each->first - 1;

        if (formal)
            table_add(&named, formal->name->text);
        if (formal && !declared_in(own, formal->name->text) &&
            (is(map - 2, "generic") || is(each->end - 1, "open"))) {
            erase_tokens(separator + (separator == map), each->end);
            continue;
        }
        if (kept++ == 0 && separator != map)
            erase_tokens(separator, separator + 1);
        if (formal && each->first == each->actual)
            write_after(separator, format("%s =>", spelling(formal->name)));
    }
    if (map && kept == 0)
        erase_tokens(map - 2, after_brackets(map));
    EACH (formal, formals)
        if (same(formal->mode, "in") && formal->end > formal->type_end &&
            !table_get(&named, formal->name->text) && declared_in(own, formal->name->text))
            PUSH(defaults, format("%s => %s", spelling(formal->name),
                                  phrase(formal->type_end + 1, formal->end)));
    return defaults;
}

static void instantiate_entity(struct token *name, const struct token *component,
                               const struct vhdl_unit *entity)
{
    static const char *const keywords[] = {"generic", "port"};
    struct token *at = name + 1;

    replace(name - is(name - 1, "component"), name + 1, format("entity work.%s", spelling(name)));
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        struct token *map = is(at, keywords[i]) ? at + 2 : NULL;
        const strings defaults = name_associations(map, interface_list(component, keywords[i]),
                                                   interface_list(entity->head, keywords[i]));

        if (defaults.count > 0 && map && *phrase(at, at + 1))
            write_after(after_brackets(map) - 2, format(", %s", joined(defaults, ", ")));
        else if (defaults.count > 0)
            write_after(at - 1, format("%s map (%s)", keywords[i], joined(defaults, ", ")));
        at = map ? after_brackets(map) : at;
    }
}

/* Whether it is the component's name in an instance that has not been rewritten. */
static bool names_component(const struct token *at)
{
    return is_any(at - 1, ": component") && is_any(at + 1, "generic port") && is(at + 2, "map") &&
           !(at->replacement && (!*at->replacement || starts_with(at->replacement, "entity ")));
}

/* A name that only one of the two has, and that GHDL cannot bind; or NULL. */
static const struct token *unmatched_name(const struct token *component,
                                          const struct vhdl_unit *entity)
{
    const declarations generics = interface_list(component, "generic");
    const declarations ports = interface_list(component, "port");

    EACH (generic, generics)
        if (!declared_in(entity->generics, generic->name->text))
            return generic->name;
    EACH (port, ports)
        if (!declared_in(entity->ports, port->name->text))
            return port->name;
    EACH (port, entity->ports)
        if (!declared_in(ports, port->name->text) &&
            !(same(port->mode, "in") && port->end > port->type_end))
            return port->name;
    return NULL;
}

strings bypass_unlike_components(const struct vhdl_library *library)
{
    strings remarks = {0};

    EACH (unit, library->units)
        if (unit->used && is(unit->head, "configuration"))
            return remarks;
    EACH (unit, library->units)
        for (struct token *at = unit->head; is_used_architecture(unit) && at < unit->end; at++) {
            const struct vhdl_unit *entity =
                names_component(at) ? vhdl_entity(library, at->text) : NULL;
            const struct token *component = entity ? component_in(library, unit, at->text) : NULL;
            const struct token *name = component ? unmatched_name(component, entity) : NULL;

            if (!name || is_configured(unit, at->text))
                continue;
            instantiate_entity(at, component, entity);
            PUSH(remarks, format("%s: repaired: only one of the component %s and its entity has "
                                 "%s, so the entity is used directly",
                                 vhdl_location(library, at), spelling(at), spelling(name)));
        }
    return remarks;
}

void connect_two_way_components(const struct vhdl_library *library,
                                const struct vhdl_unit *architecture)
{
    for (struct token *at = architecture->head; at < architecture->end; at++) {
        if (!names_component(at))
            continue;

        const struct token *component = component_in(library, architecture, at->text);
        const declarations ports =
            component ? interface_list(component, "port") : (declarations){0};
        const bool has_entity = vhdl_entity(library, at->text) != NULL;
        bool is_two_way = false;

        EACH (port, ports) {
            is_two_way |= same(port->mode, "inout");
            if (same(port->mode, "inout") && !has_entity)
                port->type[-1].replacement = "out";
        }
        if (is_two_way && has_entity && !is_configured(architecture, at->text))
            instantiate_entity(at, component, vhdl_entity(library, at->text));
    }
}

/* NULL unless it names a conversion of the standard packages, or just one of the design's
 * functions. */
static const char *returned_type(const struct vhdl_library *library, const struct token *name)
{
    static const struct {
        const char *functions, *type;
    } standard[] = {{"to_bit plain_to_bit", "bit"},
                    {"to_bitvector plain_to_bitvector", "bit_vector"},
                    {"to_integer conv_integer", "integer"},
                    {"to_stdulogic", "std_ulogic"},
                    {"to_stdlogicvector", "std_logic_vector"}};
    const char *type = NULL;

    EACH (unit, library->units)
        for (const struct token *at = unit->head; unit->used && at < unit->end; at++) {
            if (!is(at, "function") || !is(at + 1, name->text) || !is(at + 2, "("))
                continue;

            const char *returned = after_brackets(at + 2)[1].text;

            if (type && !same(type, returned))
                return NULL;
            type = returned;
        }
    for (size_t i = 0; !type && i < COUNT_OF(standard); i++)
        if (is_any(name, standard[i].functions))
            type = standard[i].type;
    return type;
}

static void qualify_actuals(const struct vhdl_library *library, struct token *map)
{
    const associations all = associations_at(map + 2);

    EACH (each, all) {
        struct token *call = each->actual, *name = call, *end = each->end;

        while (is(name + 1, "."))
            name += 2;

        const char *type = is(name + 1, "(") && after_brackets(name + 1) == end
                               ? returned_type(library, name)
                               : NULL;

        if (type && (!call->replacement || *call->replacement)) {
            call->replacement = format("%s'(%s", type, phrase(call, call + 1));
            end[-1].replacement = format(")%s", phrase(end - 1, end));
        }
    }
}

void qualify_conversions(const struct vhdl_library *library)
{
    EACH (unit, library->units)
        for (struct token *at = unit->head; unit->used && at < unit->end; at++)
            if (instantiated(at))
                qualify_actuals(library, at);
}
