#include "source/traits.h"

#include <string.h>

#include "source/delays.h"
#include "source/floating.h"
#include "source/forces.h"
#include "source/literals.h"
#include "source/mixed_writes.h"
#include "source/path_delays.h"
#include "source/verilog_index.h"

bool clocks_itself(const struct unit *module)
{
    EACH (port, module->ports)
        if (port->direction != NET_OUTPUT)
            return false;
    return module->has_delay;
}

/* Follows a walk through a module, and returns the = or <= of the assignment whose value `at` may
 * be part of, or NULL. `sign` is what it returned for the token before. */
static const struct token *assignment_at(const struct token *at, const struct token *sign)
{
    return is_any(at, "= <=") ? at : is(at, ";") || (sign && is_keyword(at)) ? NULL : sign;
}

static bool is_compared(const struct token *value)
{
    return is_any(value - 1, "== === != !==");
}

static const struct token *target_of(const struct token *sign)
{
    const struct token *at = sign - 1;

    if (!is(at, "]"))
        return at;
    while (at->kind != TOKEN_END && !is(at, "["))
        at--;
    return at - 1;
}

/* The names whose value a module assigns to anything but a port. Verilator keeps a Z from a wire
 * straight to a port, and no further. */
static struct table names_passed_on(const struct unit *unit)
{
    struct table names = {0};
    const struct token *sign = NULL;

    for (const struct token *at = unit->body; at < unit->end; at++) {
        sign = assignment_at(at, sign);
        if (!sign || !is(sign, "=") || at->kind != TOKEN_WORD || is(at + 1, "=") || is_compared(at))
            continue;

        const struct net *port = port_called(unit, identifier(at));

        if (!(port && port->direction == NET_INOUT) &&
            !(sign + 1 == at && is(at + 1, ";") && port_called(unit, identifier(target_of(sign)))))
            table_add(&names, at->text);
    }
    return names;
}

/* What only an event-driven simulator can do with a Z that this module assigns, and where. */
static const char *z_event_in(const struct verilog_index *index, const struct unit *unit)
{
    const struct token_list *source = &index->outline->source;
    const struct table passed_on = names_passed_on(unit);
    const struct token *sign = NULL;

    for (const struct token *at = unit->body; at < unit->end; at++) {
        sign = assignment_at(at, sign);
        if (!sign || !has_z(at) || is_compared(at) || is_split(index, unit, target_of(sign)->text))
            continue;
        if (is(sign, "<="))
            return format("a Z held in a register at %s", location_of(source, at));
        if (table_get(&passed_on, target_of(sign)->text))
            return format("a Z passed through a second wire at %s", location_of(source, at));
    }
    return NULL;
}

static const char *event_at(const struct design *design, const struct unit *unit,
                            const struct token *at, size_t *instance)
{
    if (!design->verilog->drops_delays && is_delay(unit, at, instance))
        return "a delay";
    if (is(at, "@") && !is_any(at - 1, "always always_ff clocking") &&
        !is_any(at - 2, "property clocking covergroup"))
        return "an event control inside a block";
    return is_any(at, "wait fork forever tran tranif0 tranif1 cmos") ? format("a '%s'", at->text)
                                                                     : NULL;
}

static bool connects_unknown_port(const struct instance *instance)
{
    const argument_list connections = arguments_in(instance->connections);

    EACH (each, connections)
        if (instance->unit && each->first < each->end &&
            (each->name
                 ? !is(each->name, "*") && !port_called(instance->unit, identifier(each->name))
                 : (size_t)(each - connections.at) >= instance->unit->ports.count))
            return true;
    return false;
}

/* Verilator loses a pull on an output, and finds a plain 0 equal to Z. A proof makes its own
 * refusal of such a comparison, and only if it lies behind the pins. */
static const char *z_misread_at(const struct verilog_index *index, const struct unit *unit,
                                const struct token *at)
{
    if (is_any(at, "tri0 tri1") && is(at - 1, "output"))
        return "a pull on an output";
    if (is_any(at, "pullup pulldown"))
        for (const struct token *name = at, *end = find_at_same_depth(at, ";"); name < end; name++)
            if (is(name - 1, "(") && port_has_direction(unit, identifier(name), NET_OUTPUT))
                return "a pull on an output";
    if (!index->is_as_synthesised && is_any(at, "=== !==") && has_z(at + 1) &&
        !port_has_direction(unit, identifier(target_of(at)), NET_INOUT))
        return "a comparison with Z";
    return NULL;
}

/* Verilator takes these without a word, and then runs them wrongly. */
static void note_ignored_events(struct design *design, const struct token_list *source,
                                const struct unit *unit)
{
    const struct token *path = design->verilog->drops_path_delays ? NULL : first_path_delay(unit);
    const struct token *override = first_override(unit);

    remark_on_specify_blocks(design, unit);
    design->waits_in_time |= path || override;
    if (path && !design->needs_events)
        design->needs_events = format("a path delay at %s", location_of(source, path));
    if (override && !design->needs_events)
        design->needs_events =
            format("a procedural '%s' at %s", override->text, location_of(source, override));
    /* A netlist of ours has comparisons with Z that the user never wrote. */
    if (design->verilog->is_for_synthesis ||
        contains(design->verilog->netlists, unit->origin->path))
        return;
    for (const struct token *at = unit->first; !design->needs_events && at < unit->end; at++)
        if (z_misread_at(design->verilog, unit, at))
            design->needs_events = format("%s at %s", z_misread_at(design->verilog, unit, at),
                                          location_of(source, at));
}

static void note_module(struct design *design, const struct token_list *source,
                        const struct unit *unit)
{
    size_t instance = 0;
    bool mentions_z = false;

    for (const struct token *at = unit->body; at < unit->end; at++) {
        const char *event = design->waits_in_time ? NULL : event_at(design, unit, at, &instance);

        design->waits_in_time |= event != NULL;
        if (event && !design->needs_events)
            design->needs_events = format("%s at %s", event, location_of(source, at));
        design->reports_errors |=
            is_any(at, "$error $fatal $stop") && !is_ignored_stop(design->verilog, at);
        if (is(at, "$fatal"))
            PUSH(design->fatal_locations, location_of(source, at));
        mentions_z |= has_z(at) || is_any(at, TRISTATE_GATES);
    }
    note_ignored_events(design, source, unit);
    EACH (each, unit->instances)
        design->connects_unknown_port |= connects_unknown_port(each);
    design->mentions_z |= mentions_z;
    design->has_long_array_loop |=
        design->verilog->is_for_synthesis && has_doubtful_array_loop(unit);
    if (mentions_z && !design->needs_events && !design->verilog->floating)
        design->needs_events = z_event_in(design->verilog, unit);

    const struct token *mixed =
        design->needs_events ? NULL : unrepairable_mixed_write(design->verilog, unit);

    if (mixed)
        design->needs_events = format("an = to %s that may follow a <= to it, at %s", mixed->text,
                                      location_of(source, mixed));
}

/* The ports that the top names only to declare them. */
static strings unmentioned_ports(const struct unit *top)
{
    struct table mentioned = {0};
    strings names = {0};
    bool in_declaration = false;

    for (const struct token *at = top->body; at < top->end; at++) {
        if (is(at, ".") && is(at + 1, "*"))
            return names;
        in_declaration = is_any(at, "input wire") || (in_declaration && !is_any(at, "; ="));
        if (!in_declaration && at->kind == TOKEN_WORD && port_called(top, identifier(at)) &&
            !(is(at - 1, ".") && is(at + 1, "(")))
            table_add(&mentioned, identifier(at));
    }
    EACH (port, top->ports)
        if (!table_get(&mentioned, port->name))
            PUSH(names, port->name);
    return names;
}

void note_traits(struct design *design, const struct outline *outline, const struct unit *top)
{
    EACH (each, outline->units)
        if (each->used)
            note_module(design, &outline->source, each);

    const struct token *lost = design->verilog->floating ? lost_z(design->verilog) : NULL;

    if (lost && !design->needs_events)
        design->needs_events =
            format("a Z held in %s at %s", lost->text, location_of(&outline->source, lost));
    /* These two count what is outside the used modules too, such as a package. */
    EACH (file, outline->input.sources)
        for (const struct token *at = first_token_of(outline, file);
             file->needed && is_within(outline, file, at); at++) {
            design->has_assertions |= is_any(at, "assert assume");
            design->code_size += (size_t)(at->end - at->start);
        }
    design->serial_numbers = serial_numbers_in_verilog(outline);
    design->is_testbench = clocks_itself(top);
    design->unmentioned_ports = unmentioned_ports(top);
    EACH (each, top->parameters)
        if (each->value->kind == TOKEN_NUMBER && is_any(each->value + 1, ", ; )"))
            PUSH(design->defaults, (struct assignment){each->name, each->value->text,
                                                       location_of(&outline->source, each->value)});
}
