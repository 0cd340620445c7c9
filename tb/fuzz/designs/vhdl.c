/* Writes a design in VHDL-2008. */
#include <inttypes.h>

#include "fuzz/designs/uses.h"
#include "fuzz/designs/writers.h"

struct writer {
    const struct rtl *rtl;
    struct buffer text;
};

static const char *const OPERATORS[] = {
    [OP_CONCAT] = "&", [OP_AND] = "and",    [OP_OR] = "or",     [OP_XOR] = "xor",
    [OP_ADD] = "+",    [OP_SUBTRACT] = "-", [OP_EQUAL] = "=",   [OP_UNEQUAL] = "/=",
    [OP_LESS] = "<",   [OP_AT_MOST] = "<=", [OP_GREATER] = ">", [OP_AT_LEAST] = ">="};

/* The type that has arithmetic. */
static const char *vector_type(const struct writer *writer)
{
    return writer->rtl->has_synopsys_packages ? "std_logic_vector" : "unsigned";
}

/* The top's ports are std_logic_vector, whichever type the design computes in. */
static bool needs_conversion(const struct writer *writer, expression value)
{
    return value->signal->direction != INNER && value->type.kind == TYPE_VECTOR &&
           !writer->rtl->has_synopsys_packages;
}

static const char *literal(expression number)
{
    struct buffer bits = {0};

    if (number->type.kind == TYPE_STATE)
        return number->name;
    if (number->type.kind == TYPE_INTEGER)
        return format("%" PRIu64, number->value);
    for (int bit = number->type.width; bit-- > 0;)
        append(&bits, number->operation == OP_FLOATING         ? "Z"
                      : bit < 64 && (number->value >> bit & 1) ? "1"
                                                               : "0");
    return format(number->type.kind == TYPE_BIT ? "'%s'" : "\"%s\"", text_of(&bits));
}

static const char *value_text(const struct writer *writer, expression value);

/* Qualified where several types would fit. */
static const char *operand_text(const struct writer *writer, expression operand)
{
    const char *text = value_text(writer, operand);

    if (operand->operation == OP_CONCAT ||
        (operand->operation == OP_CONSTANT && operand->type.kind == TYPE_VECTOR))
        return format("%s'(%s)", vector_type(writer), text);
    return operand->operation >= OP_NOT ? format("(%s)", text) : text;
}

static const char *binary_text(const struct writer *writer, expression value)
{
    const bool is_bare = writer->rtl->has_bare_numbers && is_small_number(value->right) &&
                         value->operation >= OP_ADD;

    return format("%s %s %s", operand_text(writer, value->left), OPERATORS[value->operation],
                  is_bare ? format("%" PRIu64, value->right->value)
                          : operand_text(writer, value->right));
}

/* A signal, or a part of one, as it is declared. */
static const char *name_text(const struct writer *writer, expression value)
{
    const char *name = value->signal->name;
    const int lowest = (int)value->value;

    if (value->operation == OP_SIGNAL)
        return name;
    if (value->operation == OP_SLICE)
        return value->type.kind == TYPE_BIT
                   ? format("%s(%d)", name, lowest)
                   : format("%s(%d downto %d)", name, lowest + value->type.width - 1, lowest);
    if (value->left->type.kind == TYPE_INTEGER)
        return format("%s(%s)", name, value_text(writer, value->left));
    return format("%s(%s(%s))", name,
                  writer->rtl->has_synopsys_packages ? "conv_integer" : "to_integer",
                  operand_text(writer, value->left));
}

static const char *value_text(const struct writer *writer, expression value)
{
    if (value->signal)
        return format(needs_conversion(writer, value) ? "unsigned(%s)" : "%s",
                      name_text(writer, value));
    if (value->operation == OP_CONSTANT || value->operation == OP_FLOATING)
        return literal(value);
    if (value->operation == OP_NOT)
        return format("not %s", operand_text(writer, value->left));
    if (value->operation == OP_SIGNED_LESS)
        return format("signed(%s) < signed(%s)", operand_text(writer, value->left),
                      operand_text(writer, value->right));
    return binary_text(writer, value);
}

/* Whether VHDL makes a boolean of this bit. */
static bool has_comparison(expression bit)
{
    return bit &&
           (bit->operation >= OP_EQUAL || has_comparison(bit->left) || has_comparison(bit->right));
}

static const char *condition_text(const struct writer *writer, expression bit)
{
    if (bit->operation >= OP_EQUAL)
        return value_text(writer, bit);
    if (bit->operation == OP_NOT && bit->left->signal)
        return format("%s = '0'", value_text(writer, bit->left));
    if (bit->operation == OP_NOT)
        return format("not (%s)", condition_text(writer, bit->left));
    if (bit->operation > OP_NOT)
        return format("(%s) %s (%s)", condition_text(writer, bit->left), OPERATORS[bit->operation],
                      condition_text(writer, bit->right));
    return format("%s = '1'", value_text(writer, bit));
}

static const char *assigned_text(const struct writer *writer, expression target, expression value)
{
    if (value->operation == OP_CHOICE)
        return format("%s when %s else %s", assigned_text(writer, target, value->left),
                      condition_text(writer, value->condition),
                      assigned_text(writer, target, value->right));
    if (has_comparison(value))
        return format("'1' when %s else '0'", condition_text(writer, value));
    if (needs_conversion(writer, target) && value->operation != OP_FLOATING)
        return format("std_logic_vector(%s)", operand_text(writer, value));
    return value_text(writer, value);
}

static void write_statement(struct writer *writer, int depth, statement step);

static void write_if(struct writer *writer, int depth, statement step, const char *keyword)
{
    const statement otherwise = step->parts.at[1];

    LINE(&writer->text, depth, "%s %s then", keyword, condition_text(writer, step->value));
    write_statement(writer, depth + 1, step->parts.at[0]);
    if (otherwise && otherwise->kind == IF) {
        write_if(writer, depth, otherwise, "elsif");
        return;
    }
    if (otherwise) {
        LINE(&writer->text, depth, "else");
        write_statement(writer, depth + 1, otherwise);
    }
    LINE(&writer->text, depth, "end if;");
}

static void write_case(struct writer *writer, int depth, statement step)
{
    LINE(&writer->text, depth, "case %s is", value_text(writer, step->value));
    for (size_t i = 0; i < step->parts.count; i++) {
        LINE(&writer->text, depth + 1, "when %s =>",
             i < step->labels.count ? literal(step->labels.at[i]) : "others");
        write_statement(writer, depth + 2, step->parts.at[i]);
    }
    LINE(&writer->text, depth, "end case;");
}

static void write_statement(struct writer *writer, int depth, statement step)
{
    if (!step) {
        LINE(&writer->text, depth, "null;");
        return;
    }
    switch (step->kind) {
    case SEQUENCE:
        EACH (part, step->parts)
            write_statement(writer, depth, *part);
        break;
    case ASSIGNMENT:
        LINE(&writer->text, depth, "%s %s %s;", name_text(writer, step->target),
             step->target->signal->is_variable ? ":=" : "<=",
             assigned_text(writer, step->target, step->value));
        break;
    case IF:
        write_if(writer, depth, step, "if");
        break;
    case CASE:
        write_case(writer, depth, step);
        break;
    case ASSERTION:
        LINE(&writer->text, depth, "assert %s report \"the check failed\" severity %s;",
             condition_text(writer, step->value), step->is_fatal ? "failure" : "error");
    }
}

static const char *type_text(const struct writer *writer, const struct signal *signal)
{
    const struct type type = signal->type;

    if (type.kind == TYPE_VECTOR)
        return format("%s(%d downto 0)",
                      signal->direction == INNER ? vector_type(writer) : "std_logic_vector",
                      type.width - 1);
    if (type.kind == TYPE_INTEGER)
        return format("integer range 0 to %" PRIu64, all_ones(type.width));
    return type.kind == TYPE_BIT ? "std_logic" : "state_type";
}

/* The initial value goes where the signal is driven. */
static const char *subtype_text(const struct writer *writer, const struct signal *signal,
                                signals driven)
{
    return signal->has_initial_value && is_among(signal, driven)
               ? format("%s := %s", type_text(writer, signal), literal(signal->start))
               : type_text(writer, signal);
}

static const char *edge_text(const struct writer *writer, const struct process *process)
{
    const char *clock = process->clock->signal->name;

    if (writer->rtl->has_event_attribute)
        return format("%s'event and %s = '%d'", clock, clock, !process->is_on_falling_edge);
    return format("%s_edge(%s)", process->is_on_falling_edge ? "falling" : "rising", clock);
}

static void write_clocked_body(struct writer *writer, const struct process *process)
{
    if (process->reset) {
        LINE(&writer->text, 2, "if %s = '%d' then", process->reset->signal->name,
             process->reset_level);
        write_statement(writer, 3, process->on_reset);
    }
    LINE(&writer->text, 2, "%s %s then", process->reset ? "elsif" : "if",
         edge_text(writer, process));
    write_statement(writer, 3, process->body);
    LINE(&writer->text, 2, "end if;");
}

static const char *sensitivity_text(const struct writer *writer, const struct process *process)
{
    if (process->kind == COMBINATIONAL)
        return writer->rtl->has_listed_inputs && input_names(process->body).count
                   ? joined(input_names(process->body), ", ")
                   : "all";
    return process->reset
               ? format("%s, %s", process->clock->signal->name, process->reset->signal->name)
               : process->clock->signal->name;
}

static void write_process(struct writer *writer, const struct process *process)
{
    const signals assigned = uses_of_statement(process->body).assigned;

    append(&writer->text, "\n");
    if (process->kind == CONTINUOUS) {
        write_statement(writer, 1, process->body);
        return;
    }
    LINE(&writer->text, 1, "process (%s)", sensitivity_text(writer, process));
    EACH (signal, assigned)
        if ((*signal)->is_variable)
            LINE(&writer->text, 2, "variable %s : %s;", (*signal)->name,
                 subtype_text(writer, *signal, assigned));
    LINE(&writer->text, 1, "begin");
    if (process->kind == CLOCKED)
        write_clocked_body(writer, process);
    else
        write_statement(writer, 2, process->body);
    LINE(&writer->text, 1, "end process;");
}

static void write_array(struct writer *writer, const struct signal *array)
{
    strings words = {0};

    EACH (word, array->table)
        PUSH(words, literal(*word));
    LINE(&writer->text, 1, "type %s_type is array (0 to %zu) of %s;", array->name, array->depth - 1,
         type_text(writer, array));
    if (words.count)
        LINE(&writer->text, 1, "constant %s : %s_type := (\n        %s);", array->name, array->name,
             joined(words, ",\n        "));
    else
        LINE(&writer->text, 1, "signal %s : %s_type;", array->name, array->name);
}

static void write_instance(struct writer *writer, int unit)
{
    const signals ports = ports_of(writer->rtl, unit);
    strings connections = {0};

    EACH (port, ports)
        PUSH(connections, format("%s => %s", (*port)->name, (*port)->name));
    LINE(&writer->text, 1, "u%d : entity work.%s port map (%s);", unit, unit_name(unit),
         joined(connections, ", "));
}

static void write_context(struct writer *writer)
{
    LINE(&writer->text, 0, "library ieee;\nuse ieee.std_logic_1164.all;\n%s",
         writer->rtl->has_synopsys_packages
             ? "use ieee.std_logic_arith.all;\nuse ieee.std_logic_unsigned.all;"
             : "use ieee.numeric_std.all;");
    LINE(&writer->text, 0, "%s", writer->rtl->states.count ? "use work.states.all;\n" : "");
}

static void write_unit(struct writer *writer, int unit)
{
    static const char *const directions[] = {[INPUT] = "in", [OUTPUT] = "out", [INOUT] = "inout"};
    const struct rtl *rtl = writer->rtl;
    const signals ports = ports_of(rtl, unit), locals = locals_of(rtl, unit);
    const signals driven = uses_of_unit(rtl, unit).assigned;
    strings declared = {0};

    EACH (port, ports)
        PUSH(declared,
             format("        %s : %s %s", (*port)->name, directions[direction_in(rtl, unit, *port)],
                    subtype_text(writer, *port, driven)));
    write_context(writer);
    LINE(&writer->text, 0, "entity %s is\n    port (\n%s);\nend entity;\n", unit_name(unit),
         joined(declared, ";\n"));
    LINE(&writer->text, 0, "architecture rtl of %s is", unit_name(unit));
    EACH (local, locals)
        if ((*local)->depth)
            write_array(writer, *local);
        else if (!(*local)->is_variable)
            LINE(&writer->text, 1, "signal %s : %s;", (*local)->name,
                 subtype_text(writer, *local, driven));
    LINE(&writer->text, 0, "begin");
    for (int inner = 1; unit == 0 && inner <= rtl->submodule_count; inner++)
        write_instance(writer, inner);
    EACH (process, rtl->processes)
        if (process->unit == unit)
            write_process(writer, process);
    LINE(&writer->text, 0, "end architecture;\n");
}

const char *vhdl_text(const struct rtl *rtl)
{
    struct writer writer = {rtl};
    strings states = {0};

    EACH (state, rtl->states)
        PUSH(states, (*state)->name);
    if (states.count)
        LINE(&writer.text, 0, "package states is\n    type state_type is (%s);\nend package;\n",
             joined(states, ", "));
    for (int unit = rtl->submodule_count; unit >= 0; unit--)
        write_unit(&writer, unit);
    return text_of(&writer.text);
}
