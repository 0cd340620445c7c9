#include "source/vhdl/component_repairs.h"

#include "source/vhdl/port_edits.h"
#include "source/vhdl/statements.h"
#include "source/vhdl/types.h"

#define LOGIC "ieee.std_logic_1164."
#define NUMERIC "ieee.numeric_std."

/* One side of a port. */
struct side {
    const char *name;
    const char *mark; /* with its package, since the two sides may see different ones */
    struct vhdl_type type;
};

struct adapter {
    strings ports, signals, statements, map;
    strings converted; /* the names of those ports */
};

/* Whether it is an integer whose bits have no sign, as long as they are fewer than 32. */
static bool is_natural(const struct vhdl_declaration *port)
{
    const struct token *at = port->type;

    while (at < port->type_end && !(is(at, "-") && is_any(at - 1, "range downto")))
        at++;
    return at == port->type_end && is_any(port->type, "integer natural positive");
}

/* Its `mark` is NULL unless the port is of a standard type that is made of bits. */
static struct side side_of(const struct site *site, const struct vhdl_unit *unit,
                           const struct vhdl_declaration *port, const char *name)
{
    const struct token *type = vhdl_base_mark(site->library, port->type);
    const char *package =
        is_any(type, "bit bit_vector") || is_natural(port)                        ? ""
        : is_any(type, "std_logic std_ulogic std_logic_vector std_ulogic_vector") ? LOGIC
        : !is_any(type, "unsigned signed")                                        ? NULL
        : context_names(site->library, unit, "std_logic_arith") ? "ieee.std_logic_arith."
                                                                : NUMERIC;

    return (struct side){name, package ? format("%s%s", package, type->text) : NULL,
                         vhdl_type_at(site->library, type)};
}

/* The low bits are joined, and any more are 0. */
static const char *assignment(struct side to, struct side from)
{
    const char *value = from.type.scalar != VHDL_BIT ? from.name
                        : from.type.is_vector ? format(LOGIC "to_stdlogicvector(%s)", from.name)
                                              : format(LOGIC "to_stdulogic(%s)", from.name);

    value =
        format(from.type.is_vector ? NUMERIC "unsigned(%s)" : NUMERIC "unsigned'(0 => %s)", value);
    if (from.type.scalar == VHDL_INTEGER)
        value = format(NUMERIC "unsigned(" NUMERIC "to_signed(%s, 32))", from.name);
    if (to.type.scalar == VHDL_INTEGER)
        return format("%s <= " NUMERIC "to_integer(" NUMERIC "resize(%s, 31));", to.name, value);
    value = to.type.is_vector
                ? format("%s(" NUMERIC "resize(%s, %s'length))",
                         to.type.scalar == VHDL_BIT ? LOGIC "std_logic_vector" : to.mark, value,
                         to.name)
                : format(NUMERIC "resize(%s, 1)(0)", value);
    if (to.type.scalar == VHDL_BIT)
        value = format(LOGIC "to_bit%s(%s)", to.type.is_vector ? "vector" : "", value);
    return format("%s <= %s;", to.name, value);
}

static const char *subtype_of(const struct vhdl_declaration *port)
{
    return joined(split(lower_case(phrase(port->type, port->type_end)), ' '), "");
}

/* "in" or "out"; NULL if values could go both ways, or neither. */
static const char *joint_mode(const char *outer, const char *inner)
{
    if (same(outer, "inout") && same(inner, "inout"))
        return NULL;
    if (is_one_of(outer, "in inout") && is_one_of(inner, "in inout"))
        return "in";
    return same(outer, "in") || same(inner, "in") ? NULL : "out";
}

/* Any other range may name what only the component sees. Without one, a port takes the component's.
 */
static const char *range_and_value(const struct vhdl_declaration *local, const char *mode)
{
    const struct token *end =
        same(mode, "in") && local->end > local->type_end && is_all_literals(local->type_end + 1)
            ? local->end
            : local->type_end;

    return has_plain_bounds(local) || is_any(local->type, "bit std_logic std_ulogic")
               ? phrase(local->type + 1, end)
               : "";
}

static bool convert_port(struct adapter *adapter, const struct site *site,
                         const struct vhdl_unit *entity, const struct vhdl_declaration *port,
                         const struct vhdl_declaration *local)
{
    const char *name = spelling(port->name), *mode = joint_mode(local->mode, port->mode);
    const struct side outer = side_of(site, site->unit, local, name);
    const struct side inner = side_of(site, entity, port, format("lcdcosim_inner_%s", name));

    if (!mode || !outer.mark || !inner.mark ||
        (outer.type.scalar == VHDL_INTEGER && inner.type.scalar == VHDL_INTEGER) ||
        (same(outer.mark, inner.mark) && same(subtype_of(local), subtype_of(port)) &&
         (same(port->mode, "in") || !same(local->mode, "in"))))
        return false;
    PUSH(adapter->converted, name);
    PUSH(adapter->ports,
         format("%s : %s %s%s", name, mode, outer.mark, range_and_value(local, mode)));
    PUSH(adapter->signals,
         format("signal %s : %s;", inner.name, phrase(port->type, port->type_end)));
    PUSH(adapter->statements,
         same(mode, "in") ? assignment(inner, outer) : assignment(outer, inner));
    PUSH(adapter->map, format("%s => %s", name, inner.name));
    return true;
}

static void pass_on(strings *interface, strings *map, const struct vhdl_declaration *formal)
{
    const char *name = spelling(formal->name);

    PUSH(*interface, format("%s : %s %s", name, formal->mode, phrase(formal->type, formal->end)));
    PUSH(*map, format("%s => %s", name, name));
}

static const char *adapter_text(const struct adapter *adapter, const char *name,
                                const struct vhdl_unit *entity)
{
    strings generics = {0}, map = {0};

    EACH (generic, entity->generics)
        pass_on(&generics, &map, generic);
    return format(
        "%s library ieee; entity %s is %s port (%s); end; architecture adapter of %s is %s "
        "begin %s adapted : entity work.%s %s port map (%s); end;",
        phrase(entity->first, entity->head), name,
        map.count ? format("generic (%s);", joined(generics, "; ")) : "",
        joined(adapter->ports, "; "), name, joined(adapter->signals, " "),
        joined(adapter->statements, " "), spelling(entity->name),
        map.count ? format("generic map (%s)", joined(map, ", ")) : "", joined(adapter->map, ", "));
}

typedef LIST(struct token *) token_pointers;

/* The component's name in each of its instances; none unless GHDL complains of one of them. */
static token_pointers refused_instances(const struct site *site)
{
    token_pointers names = {0};
    bool is_refused = false;

    EACH (unit, site->library->units)
        for (struct token *at = unit->head; unit->used && at < unit->end; at++) {
            if (!is(at, site->at[1].text) || !is_any(at - 1, ": component") || !is(at + 2, "map") ||
                component_in(site->library, unit, at->text) != site->at)
                continue;
            PUSH(names, at);
            is_refused |=
                is_any_complained_of(site, at - 2 - is(at - 1, "component"), next_of(at, ";"));
        }
    return is_refused ? names : (token_pointers){0};
}

const char *adapt_component(const struct site *site)
{
    struct token *at = site->at;
    const struct vhdl_unit *entity = is(at, "component") && !is_any(at - 1, ": end")
                                         ? vhdl_entity(site->library, at[1].text)
                                         : NULL;

    if (!entity)
        return NULL;

    const token_pointers instances = refused_instances(site);
    const declarations locals = interface_list(at, "port");
    const char *name = format("%s_in_%s", spelling(at + 1), spelling(site->unit->name));
    struct adapter adapter = {0};

    EACH (port, entity->ports) {
        const struct vhdl_declaration *local = declared_in(locals, port->name->text);

        if (!local || !convert_port(&adapter, site, entity, port, local))
            pass_on(&adapter.ports, &adapter.map, port);
    }
    if (instances.count == 0 || adapter.converted.count == 0)
        return NULL;

    struct token *end = next_of(at, "end");

    at[1].replacement = name;
    erase_tokens(end + 2, next_of(end, ";"));
    EACH (instance, instances)
        (*instance)->replacement = name;
    write_after(entity->end - 1, adapter_text(&adapter, name, entity));
    return format("the component %s and its entity differ in %s, so the bits are joined from the "
                  "right, and any that are missing are 0",
                  spelling(at + 1), listed(adapter.converted));
}

const char *add_word_entity(const struct site *site)
{
    struct token *at = site->at;
    const struct token *name = is(at + 2, ".") ? at + 3 : at + 1;

    if (!is(at, ":") || !is_any(name + 1, "port generic") ||
        !vhdl_entity(site->library, name->text) ||
        (name == at + 1 && component_in(site->library, site->unit, name->text)))
        return NULL;
    write_after(at, "entity");
    return "this instance lacks the word `entity`, which is put in";
}

const char *pass_nominal_frequency(const struct site *site)
{
    const struct token *attribute = site->at;

    if (!is(attribute, "attribute") || !is(attribute + 1, "nom_freq") ||
        !is(attribute + 5, "label") || attribute[7].kind != TOKEN_STRING)
        return NULL;
    for (struct token *at = site->at; at < site->unit->end; at++) {
        const struct token *name = instantiated(at);

        if (name != at - 1 || !is(name - 2 - is(name - 1, "component"), attribute[3].text) ||
            vhdl_entity(site->library, name->text))
            continue;

        const struct token *component = component_in(site->library, site->unit, name->text);

        if (component && is(next_of(component, "generic port end"), "port"))
            next_of(component, "port")->replacement =
                "generic (NOM_FREQ : string := \"2.08\"); port";
        at->replacement = format("generic map (NOM_FREQ => %s) port", spelling(attribute + 7));
        return format("the attribute NOM_FREQ is given to %s as its generic",
                      spelling(attribute + 3));
    }
    return NULL;
}
