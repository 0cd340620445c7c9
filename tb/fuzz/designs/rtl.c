#include "fuzz/designs/rtl.h"

#include <assert.h>

int width_for(uint64_t value)
{
    return 64 - __builtin_clzll(value | 1);
}

uint64_t all_ones(int width)
{
    return width >= 64 ? UINT64_MAX : (UINT64_C(1) << width) - 1;
}

static expression new_expression(struct expression value)
{
    struct expression *copy = NEW(struct expression);

    *copy = value;
    return copy;
}

static bool is_taken(const struct rtl *rtl, const char *name)
{
    EACH (signal, rtl->signals)
        if (same((*signal)->name, name))
            return true;
    return false;
}

expression add_signal(struct rtl *rtl, const char *name, struct type type)
{
    struct signal *signal = NEW(struct signal);

    *signal = (struct signal){name, type};
    for (int number = 2; is_taken(rtl, signal->name); number++)
        signal->name = format("%s%d", name, number);
    PUSH(rtl->signals, signal);
    return new_expression((struct expression){OP_SIGNAL, type, signal});
}

expression constant(struct type type, uint64_t value)
{
    return new_expression(
        (struct expression){OP_CONSTANT, type, .value = value & all_ones(type.width)});
}

expression floating(struct type type)
{
    return new_expression((struct expression){OP_FLOATING, type});
}

static expression part_of(expression signal, int lowest, struct type type)
{
    assert(signal->operation == OP_SIGNAL && signal->type.kind == TYPE_VECTOR);
    assert(lowest + type.width <= signal->type.width);
    return new_expression((struct expression){OP_SLICE, type, signal->signal, (uint64_t)lowest});
}

expression bit_of(expression signal, int index)
{
    return part_of(signal, index, BIT);
}

expression slice_of(expression signal, int lowest, int width)
{
    return part_of(signal, lowest, VECTOR(width));
}

expression element_of(expression array, expression index)
{
    assert(all_ones(index->type.width) < array->signal->depth);
    return new_expression(
        (struct expression){OP_ELEMENT, array->type, array->signal, .left = index});
}

static void insist_on_one_type(expression a, expression b)
{
    assert(a->type.kind == b->type.kind && a->type.width == b->type.width);
}

expression choice(expression condition, expression if_true, expression if_false)
{
    insist_on_one_type(if_true, if_false);
    return new_expression((struct expression){OP_CHOICE, if_true->type, .condition = condition,
                                              .left = if_true, .right = if_false});
}

expression concat(expression high, expression low)
{
    return new_expression((struct expression){OP_CONCAT, VECTOR(high->type.width + low->type.width),
                                              .left = high, .right = low});
}

expression inverse(expression operand)
{
    return new_expression((struct expression){OP_NOT, operand->type, .left = operand});
}

expression binary(expression left, operation operation, expression right)
{
    insist_on_one_type(left, right);
    return new_expression((struct expression){operation, operation >= OP_EQUAL ? BIT : left->type,
                                              .left = left, .right = right});
}

expression with_number(expression left, operation operation, uint64_t right)
{
    return binary(left, operation, constant(left->type, right));
}

expression both(expression left, expression right)
{
    return left && right ? binary(left, OP_AND, right) : left ? left : right;
}

expression either(expression left, expression right)
{
    return left && right ? binary(left, OP_OR, right) : left ? left : right;
}

expression at_level(expression bit, bool level)
{
    return level ? bit : inverse(bit);
}

static struct statement *new_statement(statement_kind kind, expression target, expression value)
{
    struct statement *made = NEW(struct statement);

    *made = (struct statement){kind, target, value};
    return made;
}

statement assign(expression target, expression value)
{
    insist_on_one_type(target, value);
    return new_statement(ASSIGNMENT, target, value);
}

statement assign_number(expression target, uint64_t value)
{
    return assign(target, constant(target->type, value));
}

statement count_up(expression counter)
{
    return assign(counter, with_number(counter, OP_ADD, 1));
}

statement if_else(expression condition, statement then, statement otherwise)
{
    if (!condition)
        return then;

    struct statement *made = new_statement(IF, NULL, condition);

    PUSH(made->parts, then);
    PUSH(made->parts, otherwise);
    return made;
}

statement assertion(expression condition, bool is_fatal)
{
    struct statement *made = new_statement(ASSERTION, NULL, condition);

    made->is_fatal = is_fatal;
    return made;
}

statement sequence(const statement *steps, size_t count)
{
    struct statement *made = new_statement(SEQUENCE, NULL, NULL);

    for (size_t i = 0; i < count; i++)
        if (steps[i])
            PUSH(made->parts, steps[i]);
    return made->parts.count > 1 ? made : made->parts.count == 1 ? made->parts.at[0] : NULL;
}

struct statement *new_case(expression selector)
{
    return new_statement(CASE, NULL, selector);
}

void add_branch(struct statement *selection, expression label, statement body)
{
    if (label)
        PUSH(selection->labels, label);
    PUSH(selection->parts, body);
}
