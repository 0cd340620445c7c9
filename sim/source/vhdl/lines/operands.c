#include "source/vhdl/lines/operands.h"

#include <string.h>

#include "source/vhdl/statements.h"
#include "source/vhdl/types.h"

/* Each leaves the bits of its first argument where they are, counted from the right. */
#define CONVERSIONS                                                                                \
    "std_logic std_ulogic std_logic_vector std_ulogic_vector unsigned signed to_stdlogicvector "   \
    "to_stdulogicvector to_stdulogic to_bit to_bitvector to_x01 to_x01z to_01 to_slv to_unsigned " \
    "to_signed to_integer resize conv_std_logic_vector conv_unsigned conv_integer"
/* These bind no tighter than `&`. */
#define LOOSE_OPERATORS "and or xor nand nor xnor = /= < > <= >= + - sll srl sla sra rol ror"

enum { DEEPEST = 64 };

static bool has_any_of(struct operand operand, const char *texts)
{
    return next_of(operand.first, format("%s ; ,", texts)) < operand.end;
}

/* The brackets of a conversion, of a qualified expression or of nothing, if they end the operand.
 */
static const struct token *plain_brackets(struct operand operand)
{
    const struct token *at = operand.first;

    at += is(at + 1, "'") ? 2 : is_any(at, CONVERSIONS);
    return is(at, "(") && after_brackets(at) == operand.end ? at : NULL;
}

static long width_of_literal(const struct token *first, const struct token *end)
{
    const struct token *string = end - 1;
    const long digits = (long)strlen(joined(split(string->text, '_'), "")) - 2;

    if (string->kind != TOKEN_STRING)
        return first == string && *first->text == '\'';
    return first == string    ? digits
           : first + 2 != end ? 0
           : is(first, "x")   ? 4 * digits
           : is(first, "b")   ? digits
                              : 0;
}

/* 0 if it cannot be told. */
static long width_of(const struct vhdl_scope *scope, struct operand operand, int depth)
{
    operand.first += is(operand.first, "not");

    const struct token *open = plain_brackets(operand);

    if (open && depth < DEEPEST && associations_at(open).count == 1) {
        /* Both sides of `and` and its kin have one width. */
        const struct token *end = next_of(open + 1, "and or xor nand nor xnor");

        return width_of(scope, (struct operand){open + 1, end, {0}}, depth + 1);
    }
    if (object_at(scope->objects, operand.first) && end_of_name(operand.first) == operand.end)
        return part_at(scope, operand.first).width;
    return width_of_literal(operand.first, operand.end);
}

/* These three return whether they have narrowed the operand. */

static bool enter_concatenation(const struct vhdl_scope *scope, struct operand *operand)
{
    LIST(struct operand) parts = {0};
    selectors bits = relative_to(&(struct object_part){0}, operand->bits);

    for (const struct token *at = operand->first; at < operand->end;) {
        const struct token *sign = next_of(at, "& ; ,");

        PUSH(parts, (struct operand){at, sign < operand->end ? sign : operand->end, bits});
        at = sign + 1;
    }
    for (size_t i = parts.count; bits.count > 0 && bits.at[0].count > 0 && i-- > 0;) {
        const long width = width_of(scope, parts.at[i], 0);

        if (i == 0 || bits.at[0].low + bits.at[0].count <= width) {
            *operand = parts.at[i];
            return true;
        }
        if (width == 0 || bits.at[0].low < width)
            break;
        bits.at[0].low -= width;
    }
    return false;
}

static bool enter_aggregate(struct operand *operand, associations elements)
{
    const struct selector *wanted = operand->bits.count > 0 ? operand->bits.at : NULL;

    EACH (element, elements) {
        const long offset = (long)(elements.count - 1 - element->position);
        const bool is_named = element->actual != element->first;
        const bool is_last_named =
            elements.at[elements.count - 1].actual != elements.at[elements.count - 1].first;

        if (wanted && (wanted->field   ? is_named && is(element->first, wanted->field)
                       : is_last_named ? elements.count == 1
                                       : wanted->count == 1 && wanted->low == offset)) {
            *operand = (struct operand){
                element->actual, element->end, {operand->bits.at + 1, operand->bits.count - 1}};
            return true;
        }
    }
    return false;
}

static bool enter(const struct vhdl_scope *scope, struct operand *operand)
{
    const struct token *open = plain_brackets(*operand);
    const associations elements = open ? associations_at(open) : (associations){0};

    if (has_any_of(*operand, LOOSE_OPERATORS))
        return false;
    if (has_any_of(*operand, "&"))
        return enter_concatenation(scope, operand);
    if (is(operand->first, "not")) {
        operand->first++;
        return true;
    }
    if (!open)
        return false;
    if (open != operand->first + 1 && (elements.count > 1 || elements.at[0].actual != open + 1))
        return enter_aggregate(operand, elements);
    *operand = (struct operand){elements.at[0].actual, elements.at[0].end, operand->bits};
    return true;
}

struct operand innermost_operand(const struct vhdl_scope *scope, struct operand operand)
{
    while (enter(scope, &operand))
        continue;
    return operand;
}

bool names_varying(const struct vhdl_scope *scope, const struct token *word)
{
    const struct vhdl_object *object = part_at(scope, word).object;

    return object && (object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT ||
                      object->kind == OBJECT_VARIABLE);
}

bool is_plain_copy(const struct vhdl_scope *scope, struct operand operand)
{
    if (!names_varying(scope, operand.first) || end_of_name(operand.first) != operand.end)
        return false;
    for (const struct token *at = operand.first + 1; at < operand.end; at++)
        if (names_varying(scope, at) && !is(at + 1, "'"))
            return false;
    return true;
}

bool names_one_bit(const struct vhdl_scope *scope, const struct token *word)
{
    const struct vhdl_object *object = object_at(scope->objects, word);
    const struct token *end = end_of_name(word);
    const bool has_index = is(word + 1, "(");

    if (!object || (object->kind != OBJECT_SIGNAL && object->kind != OBJECT_PORT) ||
        is_any(end, "' =>") || (has_index && (word[2].kind != TOKEN_NUMBER || end != word + 4)))
        return false;

    const struct token *mark = has_index ? object->declaration.type : part_at(scope, word).mark;
    const struct vhdl_type type =
        mark ? vhdl_type_at(scope->objects->library, mark) : (struct vhdl_type){0};

    return (type.scalar == VHDL_LOGIC || type.scalar == VHDL_BIT) && type.is_vector == has_index &&
           (has_index || next_of(word, "( ;") >= end);
}
