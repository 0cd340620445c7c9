#include "source/vhdl/types.h"

#include <stdlib.h>

#include "base/random.h"

enum { DEEPEST_TYPE = 16, RANDOM_SHIFT = 34 };

static const struct {
    const char *names;
    struct vhdl_type type;
} STANDARD_TYPES[] = {
    {"std_logic", {VHDL_LOGIC, false, true}},
    {"std_ulogic", {VHDL_LOGIC, false, false}},
    {"std_logic_vector unsigned signed", {VHDL_LOGIC, true, true}},
    {"std_ulogic_vector u_unsigned u_signed", {VHDL_LOGIC, true, false}},
    {"bit", {VHDL_BIT, false, false}},
    {"bit_vector", {VHDL_BIT, true, false}},
    {"boolean", {VHDL_BOOLEAN, false, false}},
    {"integer natural positive", {VHDL_INTEGER, false, false}},
    {"time delay_length", {VHDL_TIME, false, false}},
    {"real", {VHDL_REAL, false, false}},
    {"character", {VHDL_CHARACTER, false, false}},
    {"string", {VHDL_CHARACTER, true, false}},
};

static const struct token *simple_name(const struct token *mark)
{
    while (is(mark + 1, "."))
        mark += 2;
    return mark;
}

const struct token *vhdl_type_declaration(const struct vhdl_library *library,
                                          const struct token *mark)
{
    const struct token *found = NULL;

    EACH (name, library->types)
        if (is(*name, simple_name(mark)->text) &&
            ((*name)->file == mark->file ? *name < mark : !found))
            found = *name;
    return found;
}

/* Past every subtype. */
static const struct token *base_mark(const struct vhdl_library *library, const struct token *mark,
                                     bool *constrained)
{
    for (int depth = 0; depth < DEEPEST_TYPE; depth++) {
        const struct token *name = vhdl_type_declaration(library, mark);

        *constrained |= is(simple_name(mark) + 1, "(");
        if (!name || !is(name - 1, "subtype"))
            break;
        mark = name + 2;
    }
    return simple_name(mark);
}

const struct token *vhdl_base_mark(const struct vhdl_library *library, const struct token *mark)
{
    return base_mark(library, mark, &(bool){false});
}

struct vhdl_type vhdl_type_at(const struct vhdl_library *library, const struct token *mark)
{
    const struct token *base = vhdl_base_mark(library, mark);

    for (size_t i = 0; i < COUNT_OF(STANDARD_TYPES); i++)
        if (is_any(base, STANDARD_TYPES[i].names))
            return STANDARD_TYPES[i].type;
    return (struct vhdl_type){VHDL_OTHER, false, false};
}

static const char *range_limits(const struct token *left)
{
    const struct token *way = next_of(left, "to downto ; :=");

    if (!is_any(way, "to downto"))
        return NULL;

    const char *first = phrase(left, way), *last = phrase(way + 1, next_of(way, "; :="));

    return is(way, "to") ? format("%s, %s", first, last) : format("%s, %s", last, first);
}

const char *vhdl_limits(const struct token *mark)
{
    const struct token *after = simple_name(mark) + 1;
    const char *name = phrase(mark, after);

    return is(after, "range") ? range_limits(after + 1) : format("%s'low, %s'high", name, name);
}

strings vhdl_literals(const struct vhdl_library *library, const struct token *mark)
{
    const struct token *name = vhdl_type_declaration(library, vhdl_base_mark(library, mark));
    strings literals = {0};

    if (name && is(name + 2, "("))
        for (const struct token *at = name + 2; is_any(at, "( ,"); at += 2)
            PUSH(literals, spelling(at + 1));
    return literals;
}

/* The bracket that gives a subtype its range, or NULL. */
static const struct token *constraint_of(const struct vhdl_library *library,
                                         const struct token *mark)
{
    for (int depth = 0; depth < DEEPEST_TYPE && !is(simple_name(mark) + 1, "("); depth++) {
        const struct token *name = vhdl_type_declaration(library, mark);

        if (!name || !is(name - 1, "subtype"))
            return NULL;
        mark = name + 2;
    }
    return simple_name(mark) + 1;
}

const struct token *vhdl_index_range(const struct vhdl_library *library, const struct token *mark)
{
    const struct token *name = vhdl_type_declaration(library, vhdl_base_mark(library, mark));
    const struct token *range = constraint_of(library, mark);

    return range || !name || !is(name + 2, "array") ? range : name + 3;
}

static int word_width(const struct vhdl_library *library, const struct token *mark)
{
    const struct vhdl_type type = vhdl_type_at(library, mark);
    const struct token *range = constraint_of(library, mark);

    if (type.scalar == VHDL_CHARACTER)
        return type.is_vector ? 0 : 8;
    if (!type.is_vector || !range || range[1].kind != TOKEN_NUMBER ||
        range[3].kind != TOKEN_NUMBER || !is(range + 4, ")"))
        return 0;
    return (int)labs(strtol(range[1].text, NULL, 10) - strtol(range[3].text, NULL, 10)) + 1;
}

static struct vhdl_array array_at(const struct vhdl_library *library, const struct token *mark)
{
    const struct token *name = vhdl_type_declaration(library, vhdl_base_mark(library, mark));
    const struct token *range = vhdl_index_range(library, mark);
    const bool is_array = name && is(name + 2, "array");

    if (!is_array && vhdl_type_at(library, mark).scalar != VHDL_CHARACTER)
        return (struct vhdl_array){0};
    return (struct vhdl_array){is_array ? word_width(library, after_brackets(name + 3) + 1) : 8,
                               !range || !is(next_of(range + 1, "downto"), "downto")};
}

struct vhdl_array vhdl_array_called(const struct vhdl_library *library, const char *name)
{
    declarations signals = {0};

    EACH (unit, library->units)
        for (struct token *at = unit->head; unit->used && at < unit->end; at++)
            if (is(at, "signal") && is_any(at + 2, ": ,"))
                add_declared(&signals, at);
    EACH (signal, signals)
        if (is(signal->name, name) && array_at(library, signal->type).word_width > 0)
            return array_at(library, signal->type);
    return (struct vhdl_array){0};
}

static unsigned draw(uint64_t *seed)
{
    return seed ? (unsigned)(next_random(seed) >> RANDOM_SHIFT) : 0;
}

static const char *first_value(const struct vhdl_library *library, const struct token *mark,
                               uint64_t *seed, int depth);

static const char *array_value(const struct vhdl_library *library, const struct token *indices,
                               uint64_t *seed, int depth)
{
    const char *value = first_value(library, after_brackets(indices) + 1, seed, depth);

    for (const struct token *at = indices; value && is_any(at, "( ,"); at = next_of(at + 1, ","))
        value = format("(others => %s)", value);
    return value;
}

static const char *record_value(const struct vhdl_library *library, const struct token *first,
                                uint64_t *seed, int depth)
{
    declarations fields = {0};
    strings values = {0};

    for (struct token *at = (struct token *)first; at->kind != TOKEN_END && !is(at, "end");)
        at = add_declared(&fields, at) + 1;
    EACH (field, fields) {
        const char *value = first_value(library, field->type, seed, depth);

        PUSH(values, format("%s => %s", spelling(field->name),
                            value ? value : format("%s'left", spelling(field->type))));
    }
    return format("(%s)", joined(values, ", "));
}

static const char *own_type_value(const struct vhdl_library *library, const struct token *name,
                                  bool constrained, uint64_t *seed, int depth)
{
    const struct token *kind = name + 2;

    if (is(kind, "array") && (constrained || !is(next_of(kind + 2, "<>"), "<>")))
        return array_value(library, kind + 1, seed, depth);
    if (is(kind, "record"))
        return record_value(library, kind + 1, seed, depth);
    if (is(kind, "(") && seed)
        return format("%s'val(%u mod (%s'pos(%s'high) + 1))", name->text, draw(seed), name->text,
                      name->text);
    return NULL;
}

static const char *vector_value(const struct token *mark, struct vhdl_type type, uint64_t *seed)
{
    const char *limits = is(mark + 1, "(") ? range_limits(mark + 2) : NULL;

    if (seed && limits && type.is_resolved)
        return format("%s(" VHDL_SUPPORT "random_bits(%s, %u))", mark->text, limits, draw(seed));
    return format("(others => '%u')", draw(seed) & 1);
}

static const char *first_value(const struct vhdl_library *library, const struct token *mark,
                               uint64_t *seed, int depth)
{
    bool constrained = false;
    const struct token *name =
        vhdl_type_declaration(library, base_mark(library, mark, &constrained));
    const struct vhdl_type type = vhdl_type_at(library, mark);

    if (type.scalar == VHDL_LOGIC || type.scalar == VHDL_BIT)
        return !type.is_vector ? format("'%u'", draw(seed) & 1)
               : constrained   ? vector_value(mark, type, seed)
                               : NULL;
    if (type.scalar == VHDL_TIME && is(simple_name(mark), "time") && !is(mark + 1, "range"))
        return "0 ns";
    if (type.scalar == VHDL_BOOLEAN)
        return draw(seed) & 1 ? "true" : "false";
    if (type.scalar == VHDL_INTEGER && vhdl_limits(mark))
        return format(VHDL_SUPPORT "%s(%s, %u)", seed ? "wrapped" : "clamped", vhdl_limits(mark),
                      draw(seed));
    if (name && is(name + 2, "(") && !seed && !is(simple_name(mark) + 1, "range"))
        return format("%s'left", phrase(mark, simple_name(mark) + 1));
    return name && depth < DEEPEST_TYPE
               ? own_type_value(library, name, constrained, seed, depth + 1)
               : NULL;
}

const char *vhdl_first_value(const struct vhdl_library *library, const struct token *mark,
                             uint64_t *seed)
{
    return first_value(library, mark, seed, 0);
}

static void give_value(const struct vhdl_declaration *declaration, const char *value)
{
    if (value && declaration->end == declaration->type_end &&
        *phrase(declaration->end, declaration->end + 1) && declaration->end->kind != TOKEN_END)
        declaration->end->replacement = format(" := %s%s", value, declaration->end->text);
}

/* A two-way port that the design has not yet assigned leaves its pins alone. */
static void release(const struct vhdl_library *library, const struct vhdl_declaration *port)
{
    const struct vhdl_type type = vhdl_type_at(library, port->type);

    if (type.scalar == VHDL_LOGIC && vhdl_first_value(library, port->type, NULL))
        give_value(port, type.is_vector ? "(others => 'Z')" : "'Z'");
}

static declarations registers_of(const struct vhdl_unit *unit)
{
    declarations found = signals_and_variables(unit);

    EACH (port, unit->ports)
        if (is_one_of(port->mode, "out buffer"))
            PUSH(found, *port);
    return found;
}

bool vhdl_releases_ports(const struct vhdl_library *library)
{
    EACH (each, library->units)
        for (const struct token *at = each->head; each->used && at < each->end; at++)
            if (is(at, "'z'") || starts_with(at->text, "\"zz"))
                return true;
    return false;
}

void vhdl_power_up(const struct vhdl_library *library, const struct job *job)
{
    uint64_t state = job->seed, *seed = job->power_up == POWER_UP_RANDOM ? &state : NULL;
    const bool has_tristates = vhdl_releases_ports(library);

    EACH (each, library->units) {
        if (!each->used)
            continue;

        declarations registers = registers_of(each);

        EACH (port, each->ports)
            if (same(port->mode, "inout") && has_tristates)
                release(library, port);
            else if (same(port->mode, "inout"))
                PUSH(registers, *port);
        if (job->power_up != POWER_UP_X)
            EACH (declaration, registers)
                give_value(declaration, vhdl_first_value(library, declaration->type, seed));
    }
}
