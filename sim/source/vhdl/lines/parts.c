#include "source/vhdl/lines/parts.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "source/vhdl/statements.h"
#include "source/vhdl/types.h"

/* Larger numbers are no index, and arithmetic on them could overflow. */
#define UNKNOWN LONG_MIN
enum { LARGEST = 1 << 30, DEEPEST = 64 };

struct bounds {
    long left, right; /* either may be UNKNOWN */
    bool ascends;
};

static const struct bounds NO_BOUNDS = {UNKNOWN, UNKNOWN, false};

/* A declaration can name itself, by way of one that it hides. */
static int depth;

static long value_of(const struct vhdl_scope *scope, const struct token *first,
                     const struct token *end);
static struct bounds bounds_of_type(const struct vhdl_scope *scope, const struct token *mark);

/* ---- Constant integers ---- */

/* Of the range that starts at `at`, in any of its forms. */
static struct bounds bounds_at(const struct vhdl_scope *scope, const struct token *at)
{
    const struct token *way = next_of(at += is(at + 1, "range") ? 2 : 0, "to downto ; , generate");
    const struct token *subtype = vhdl_type_declaration(scope->objects->library, at);
    const struct vhdl_object *array = object_at(scope->objects, at);
    struct bounds bounds = NO_BOUNDS;

    if (depth++ > DEEPEST)
        bounds = NO_BOUNDS;
    else if (is_any(way, "to downto"))
        bounds =
            (struct bounds){value_of(scope, at, way),
                            value_of(scope, way + 1, next_of(way, "; , generate")), is(way, "to")};
    else if (array && is(at + 1, "'") && is(at + 2, "range"))
        bounds = bounds_of_type(scope, array->declaration.type);
    else if (subtype && is(subtype + 3, "range"))
        bounds = bounds_at(scope, subtype + 2);
    depth--;
    return bounds;
}

static struct bounds bounds_of_type(const struct vhdl_scope *scope, const struct token *mark)
{
    const struct token *open = mark ? vhdl_index_range(scope->objects->library, mark) : NULL;

    return open ? bounds_at(scope, open + 1) : NO_BOUNDS;
}

static long length_of(struct bounds bounds)
{
    return bounds.left == UNKNOWN || bounds.right == UNKNOWN ? 0
                                                             : labs(bounds.left - bounds.right) + 1;
}

static long attribute_of(struct bounds bounds, const struct token *attribute)
{
    if (is(attribute, "length"))
        return length_of(bounds) ? length_of(bounds) : UNKNOWN;
    if (is_any(attribute, bounds.ascends ? "left low" : "left high"))
        return bounds.left;
    return is_any(attribute, "right low high") ? bounds.right : UNKNOWN;
}

static long literal_of(const char *text)
{
    char *end;
    const long value = strtol(text, &end, 10);

    return end > text && !*end && value > -LARGEST && value < LARGEST ? value : UNKNOWN;
}

/* GHDL's simulation has the index in the path, and its netlist the number of the round. */
static long generate_index(const struct vhdl_scope *scope, const struct token *name)
{
    const char *label = name[-3].text, *region = scope->region ? scope->region : "";
    const char *simulated = strstr(region, format("%s(", label));
    const char *synthesised = strstr(region, format("%s_n", label));

    if (!is(next_of(name, "loop generate"), "generate") || !(simulated || synthesised))
        return UNKNOWN;
    if (simulated)
        return strtol(simulated + strlen(label) + 1, NULL, 10);

    const struct bounds bounds = bounds_at(scope, name + 2);
    const long round = strtol(synthesised + strlen(label) + 2, NULL, 10) - 1;

    return bounds.left == UNKNOWN ? UNKNOWN : bounds.left + (bounds.ascends ? round : -round);
}

static long declared_value(const struct vhdl_scope *scope, const struct vhdl_declaration *declared)
{
    return value_of(scope, declared->type_end + 1, declared->end);
}

static long generic_value(const struct vhdl_scope *scope, const struct vhdl_declaration *generic)
{
    const struct vhdl_instance *instance = scope->instance;

    if (!instance && !scope->parameters)
        return UNKNOWN;
    if (!instance) {
        EACH (parameter, *scope->parameters)
            if (is(generic->name, parameter->name))
                return literal_of(parameter->value);
        return declared_value(scope, generic);
    }

    const struct vhdl_declaration *formal = declared_in(instance->generics, generic->name->text);

    EACH (association, instance->generic_map)
        if (formal && formal_of(association, instance->generics) == formal)
            return value_of(scope->outer, association->actual, association->end);
    return declared_value(scope, formal ? formal : generic);
}

static long value_of_operand(const struct vhdl_scope *scope, const struct token *first,
                             const struct token *end)
{
    const struct vhdl_object *object = object_at(scope->objects, first);

    if (is(first, "(") && after_brackets(first) == end)
        return value_of(scope, first + 1, end - 1);
    if (object && first + 3 == end && is(first + 1, "'"))
        return attribute_of(bounds_of_type(scope, object->declaration.type), first + 2);
    if (first + 1 != end)
        return UNKNOWN;
    return !object                           ? literal_of(first->text)
           : object->kind == OBJECT_CONSTANT ? declared_value(scope, &object->declaration)
           : object->kind == OBJECT_GENERIC  ? generic_value(scope, &object->declaration)
           : object->kind == OBJECT_INDEX    ? generate_index(scope, object->declaration.name)
                                             : UNKNOWN;
}

static const struct token *last_of(const struct token *first, const struct token *end,
                                   const char *texts)
{
    const struct token *found = NULL;

    for (; first < end; first = is(first, "(") ? after_brackets(first) : first + 1)
        found = is_any(first, texts) ? first : found;
    return found;
}

static long result_of(const struct token *sign, long a, long b)
{
    if (a == UNKNOWN || b == UNKNOWN || (is(sign, "/") && b == 0))
        return UNKNOWN;

    const long result = is(sign, "+")   ? a + b
                        : is(sign, "-") ? a - b
                        : is(sign, "*") ? a * b
                                        : a / b;

    return labs(result) < LARGEST ? result : UNKNOWN;
}

static long value_of(const struct vhdl_scope *scope, const struct token *first,
                     const struct token *end)
{
    const struct token *sum = last_of(first, end, "+ -");
    const struct token *sign = sum ? sum : last_of(first, end, "* /");

    if (first >= end || depth > DEEPEST)
        return UNKNOWN;
    depth++;

    const long value = sign ? result_of(sign, sign == first ? 0 : value_of(scope, first, sign),
                                        value_of(scope, sign + 1, end))
                            : value_of_operand(scope, first, end);

    depth--;
    return value;
}

/* ---- Names ---- */

const struct vhdl_declaration *port_of(const struct vhdl_instance *instance,
                                       const struct association *association)
{
    const struct vhdl_declaration *port = formal_of(association, instance->ports);

    /* It may be in a conversion. */
    return port ? port : declared_in(instance->ports, association->first[2].text);
}

static const struct token *field_type(const struct vhdl_library *library, const struct token *mark,
                                      const char *field)
{
    const struct token *type =
        mark ? vhdl_type_declaration(library, vhdl_base_mark(library, mark)) : NULL;
    declarations fields = {0};

    if (!type || !is(type + 2, "record"))
        return NULL;
    for (struct token *at = (struct token *)type + 3; at->kind == TOKEN_WORD && !is(at, "end");)
        at = add_declared(&fields, at) + 1;
    return declared_in(fields, field) ? declared_in(fields, field)->type : NULL;
}

/* NULL for the elements of a standard vector. */
static const struct token *element_type(const struct vhdl_library *library,
                                        const struct token *mark)
{
    const struct token *type =
        mark ? vhdl_type_declaration(library, vhdl_base_mark(library, mark)) : NULL;

    return type && is(type + 2, "array") ? after_brackets(type + 3) + 1 : NULL;
}

static long width_of_type(const struct vhdl_scope *scope, const struct token *mark)
{
    const struct vhdl_library *library = scope->objects->library;

    return mark && (vhdl_type_at(library, mark).is_vector || element_type(library, mark))
               ? length_of(bounds_of_type(scope, mark))
               : 1;
}

static void add_selector(struct object_part *part, struct selector selector, bool is_slice)
{
    const selectors relative = {&selector, 1};

    part->selectors = within_object(part, relative);
    part->is_slice = is_slice;
}

static void select_elements(const struct vhdl_scope *scope, struct object_part *part,
                            const struct token *open)
{
    const struct vhdl_library *library = scope->objects->library;
    const struct token *close = after_brackets(open) - 1;
    const bool is_slice = is_any(next_of(open + 1, "to downto range"), "to downto range") ||
                          (open + 2 == close && vhdl_type_declaration(library, open + 1));
    const long index = is_slice ? UNKNOWN : value_of(scope, open + 1, close);
    const struct bounds range =
        is_slice ? bounds_at(scope, open + 1) : (struct bounds){index, index, false};
    const long right = bounds_of_type(scope, part->mark).right;
    struct selector selector = {.text = lower_case(phrase(open, close))};

    if (right != UNKNOWN && length_of(range) > 0) {
        selector.low = labs(range.right - right);
        selector.count = length_of(range);
    }
    /* A slice keeps its array's indices, so a part of it is a part of that array. */
    if (part->is_slice && is(open - 1, ")")) {
        part->selectors.count--;
        part->is_slice = false;
    }
    add_selector(part, selector, is_slice);
    part->mark = is_slice ? part->mark : element_type(library, part->mark);
    part->width = is_slice ? length_of(range) : width_of_type(scope, part->mark);
}

struct object_part selected_further(const struct vhdl_scope *scope, struct object_part part,
                                    const struct token *name)
{
    for (const struct token *at = name + 1; is_any(at, "( .");
         at = is(at, "(") ? after_brackets(at) : at + 2) {
        if (is(at, "(")) {
            select_elements(scope, &part, at);
            continue;
        }
        add_selector(&part, (struct selector){.field = at[1].text, .text = at[1].text}, false);
        part.mark = field_type(scope->objects->library, part.mark, at[1].text);
        part.width = width_of_type(scope, part.mark);
    }
    return part;
}

struct object_part part_at(const struct vhdl_scope *scope, const struct token *name)
{
    const struct vhdl_object *object = object_at(scope->objects, name);
    struct object_part part = {.object = object};

    if (!object || depth > DEEPEST)
        return (struct object_part){0};
    depth++;
    if (object->kind == OBJECT_ALIAS)
        part = part_at(scope, object->declaration.type_end + 1);
    if (object->declaration.type) {
        part.mark = object->declaration.type;
        part.width = width_of_type(scope, part.mark);
    }
    depth--;
    return selected_further(scope, part, name);
}

/* ---- Comparing ---- */

bool may_overlap(selectors a, selectors b)
{
    for (size_t i = 0; i < a.count && i < b.count; i++) {
        const struct selector *x = &a.at[i], *y = &b.at[i];

        if (x->field && y->field ? !same(x->field, y->field)
                                 : x->count && y->count &&
                                       (x->low >= y->low + y->count || y->low >= x->low + x->count))
            return false;
    }
    return true;
}

bool surely_covers(selectors outer, selectors inner)
{
    for (size_t i = 0; i < outer.count && i < inner.count; i++) {
        const struct selector *x = &outer.at[i], *y = &inner.at[i];

        if (x->count && y->count ? x->low > y->low || x->low + x->count < y->low + y->count
                                 : !same(x->text, y->text))
            return false;
    }
    return outer.count <= inner.count;
}

selectors relative_to(const struct object_part *part, selectors of_object)
{
    const size_t first = part->selectors.count - part->is_slice;
    selectors relative = {0};

    for (size_t i = first; i < of_object.count; i++)
        PUSH(relative, of_object.at[i]);
    if (part->is_slice && relative.count > 0) {
        const struct selector *slice = &part->selectors.at[first];

        relative.at[0].low -= slice->low;
        relative.at[0].count = slice->count ? relative.at[0].count : 0;
    }
    return relative;
}

selectors within_object(const struct object_part *part, selectors relative)
{
    const bool narrows_slice = part->is_slice && relative.count > 0;
    const size_t first = part->selectors.count - narrows_slice;
    selectors all = {0};

    for (size_t i = 0; i < first; i++)
        PUSH(all, part->selectors.at[i]);
    EACH (selector, relative)
        PUSH(all, *selector);
    if (!narrows_slice)
        return all;

    const struct selector *slice = &part->selectors.at[first];

    if (slice->count && all.at[first].count)
        all.at[first].low += slice->low;
    else
        all.at[first] = *slice;
    return all;
}
