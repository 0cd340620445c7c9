#include "elab/logic/process.h"

/* To read a larger memory at a varying address would take too many gates. */
enum { LARGEST_MEMORY = 8192 };

struct wire *wire_at(struct logic *logic, struct variable *variable, int offset)
{
    if (!variable->wires)
        variable->wires = pool_alloc((size_t)variable->width * sizeof *variable->wires);

    struct wire *wire = &variable->wires[offset];

    if (!wire->variable) {
        const gate_id leaf = gate_leaf(&logic->circuit, (uint32_t)logic->wires.count);

        *wire = (struct wire){variable, offset, leaf, .value = leaf};
        PUSH(logic->wires, wire);
    }
    return wire;
}

/* An assignment with <= shows only once its block has ended. */
static gate_id bit_in(struct logic *logic, struct variable *variable, int offset)
{
    if (offset < 0 || offset >= variable->width)
        return GATE_X;

    const struct wire *wire = wire_at(logic, variable, offset);

    return variable->is_deferred ? wire->leaf : wire->value;
}

struct word variable_value(struct logic *logic, struct variable *variable)
{
    const struct word word = word_filled(variable->width, GATE_X);

    for (int i = 0; i < word.width; i++)
        word.bits[i] = bit_in(logic, variable, i);
    return word;
}

bool find_selections(struct logic *logic, struct scope *scope, const struct tree_node *node,
                     selections *found)
{
    struct variable *variable = variable_named(&logic->hierarchy, scope, node);
    selections wholes = {0};

    if (variable && variable->width)
        PUSH(*found, (struct selection){GATE_1, variable, 0});
    if (!is_kind(node, "sel arraysel") || !child(node, 1) ||
        !find_selections(logic, scope, node->first, &wholes))
        return variable && variable->width;

    const struct syntax_tree *tree = logic->hierarchy.tree;
    const int stride = same(node->kind, "sel") ? 1 : flat_width(tree, node);
    const int whole_width = flat_width(tree, node->first);
    const struct word index = expression_value(logic, scope, child(node, 1));
    int first;
    const bool is_fixed = word_is_number(index, &first);

    if (stride == 0 || (!is_fixed && whole_width > LARGEST_MEMORY))
        return false;
    for (int i = is_fixed ? first : 0; i < whole_width / stride && (!is_fixed || i == first); i++) {
        const gate_id guard = word_matches(&logic->circuit, index, word_of_number(32, (uint32_t)i));

        EACH (whole, wholes)
            if (guard != GATE_0)
                PUSH(*found, (struct selection){gate_and(&logic->circuit, guard, whole->guard),
                                                whole->variable, whole->offset + i * stride});
    }
    return true;
}

static struct word value_of_selections(struct logic *logic, struct scope *scope,
                                       const struct tree_node *node, int width)
{
    selections found = {0};

    if (!find_selections(logic, scope, node, &found))
        return (struct word){0};

    const struct word word = word_filled(width, GATE_X);

    logic->hierarchy.steps_left -= (long)found.count;
    EACH (selection, found)
        for (int i = 0; i < width; i++)
            word.bits[i] =
                gate_mux(&logic->circuit, selection->guard,
                         bit_in(logic, selection->variable, selection->offset + i), word.bits[i]);
    return word;
}

static struct word value_of_select(struct logic *logic, struct scope *scope,
                                   const struct tree_node *node, int width)
{
    const struct word offset = expression_value(logic, scope, child(node, 1));
    int number;

    if (word_is_number(offset, &number) && is_kind(node->first, "varref varxref"))
        return value_of_selections(logic, scope, node, width);
    return word_part(word_shifted_right(&logic->circuit,
                                        expression_value(logic, scope, node->first), offset,
                                        GATE_X),
                     0, width, GATE_X);
}

/* Only if it lists every word. */
static struct word value_of_array(struct logic *logic, struct scope *scope,
                                  const struct tree_node *node, int width)
{
    const struct word word = word_filled(width, GATE_X);
    int filled = 0;

    for (const struct tree_node *item = node->first; item && item->first; item = item->next) {
        const struct word part = expression_value(logic, scope, item->first);

        for (int i = 0; i < part.width && filled < width; i++)
            word.bits[filled++] = part.bits[i];
    }
    return filled == width ? word : (struct word){0};
}

static struct word value_of_operator(struct logic *logic, struct scope *scope,
                                     const struct tree_node *node, int width)
{
    struct word operands[3] = {0};
    const struct tree_node *operand = node->first;

    for (size_t i = 0; operand && i < COUNT_OF(operands); i++, operand = operand->next)
        operands[i] = expression_value(logic, scope, operand);
    return word_of_operator(&logic->circuit, node->kind, width, operands);
}

static struct word unknown_value(struct logic *logic, struct scope *scope,
                                 const struct tree_node *node, int width)
{
    struct variable *variable = NEW(struct variable);

    *variable = (struct variable){.name = "", .scope = scope, .width = width};
    PUSH(variable->writes,
         (struct write){NULL, node, reads_of(&logic->hierarchy, scope, node, NULL)});
    return variable_value(logic, variable);
}

struct word expression_value(struct logic *logic, struct scope *scope, const struct tree_node *node)
{
    /* The XML gives an array's value no type, but the array has one. */
    const bool is_parameter = same(node->kind, "var") && node->first;
    const int width = flat_width(logic->hierarchy.tree, node);
    struct word word;

    logic->hierarchy.steps_left -= 1 + width / 32;
    if (width == 0 || logic->hierarchy.steps_left < 0)
        return word_filled(width, GATE_X);
    if (is_parameter)
        word = same(node->first->kind, "initarray")
                   ? value_of_array(logic, scope, node->first, width)
                   : word_of_literal(width, node->first->name);
    else if (same(node->kind, "const"))
        word = word_of_literal(width, node->name);
    else if (same(node->kind, "creset")) /* what a function's variable starts with */
        word = word_filled(width, GATE_X);
    else if (same(node->kind, "sel") && child(node, 1))
        word = value_of_select(logic, scope, node, width);
    else if (is_kind(node, "varref varxref arraysel"))
        word = value_of_selections(logic, scope, node, width);
    else if (same(node->kind, "funcref"))
        word = run_call(logic, scope, node);
    else
        word = value_of_operator(logic, scope, node, width);
    return word.width ? word : unknown_value(logic, scope, node, width);
}
