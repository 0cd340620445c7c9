/* Writes a design in Verilog. */
#include <inttypes.h>

#include "fuzz/designs/uses.h"
#include "fuzz/designs/writers.h"

struct writer {
    const struct rtl *rtl;
    struct buffer text;
    bool is_clocked; /* the process that is being written */
};

static const char *const OPERATORS[] = {
    [OP_AND] = "&",      [OP_OR] = "|",      [OP_XOR] = "^",      [OP_ADD] = "+",
    [OP_SUBTRACT] = "-", [OP_EQUAL] = "==",  [OP_UNEQUAL] = "!=", [OP_LESS] = "<",
    [OP_AT_MOST] = "<=", [OP_GREATER] = ">", [OP_AT_LEAST] = ">="};

static const char *literal(expression number)
{
    return number->type.kind == TYPE_INTEGER ? format("%" PRIu64, number->value)
           : number->type.kind == TYPE_BIT
               ? format("1'b%" PRIu64, number->value)
               : format("%d'h%" PRIX64, number->type.width, number->value);
}

static const char *value_text(const struct writer *writer, expression value, bool is_whole);

static const char *operand_text(const struct writer *writer, expression operand)
{
    const char *text = value_text(writer, operand, false);

    return operand->operation == OP_CHOICE || operand->operation >= OP_NOT ? format("(%s)", text)
                                                                           : text;
}

static const char *binary_text(const struct writer *writer, expression value, bool is_whole)
{
    const bool is_logical = value->type.kind == TYPE_BIT && value->operation <= OP_OR;
    /* A bare number makes the sum 32 bits wide, so it must be cut at once, by the assignment. */
    const bool is_bare = writer->rtl->has_bare_numbers && is_small_number(value->right) &&
                         value->left->operation == OP_SIGNAL &&
                         (is_whole || value->operation >= OP_EQUAL);
    const char *symbol = OPERATORS[value->operation];

    return format("%s %s%s %s", operand_text(writer, value->left), symbol, is_logical ? symbol : "",
                  is_bare ? format("%" PRIu64, value->right->value)
                          : operand_text(writer, value->right));
}

/* `is_whole`: it is all of an assignment's value. */
static const char *value_text(const struct writer *writer, expression value, bool is_whole)
{
    const int lowest = (int)value->value;

    switch (value->operation) {
    case OP_SIGNAL:
        return value->signal->name;
    case OP_CONSTANT:
        return value->name ? value->name : literal(value);
    case OP_FLOATING:
        return format("%d'bz", value->type.width);
    case OP_SLICE:
        return value->type.kind == TYPE_BIT ? format("%s[%d]", value->signal->name, lowest)
                                            : format("%s[%d:%d]", value->signal->name,
                                                     lowest + value->type.width - 1, lowest);
    case OP_ELEMENT:
        return format("%s[%s]", value->signal->name, value_text(writer, value->left, false));
    case OP_CHOICE:
        return format("%s ? %s : %s", operand_text(writer, value->condition),
                      operand_text(writer, value->left), value_text(writer, value->right, false));
    case OP_CONCAT:
        return format("{%s, %s}", value_text(writer, value->left, false),
                      value_text(writer, value->right, false));
    case OP_NOT:
        return format("%s%s", value->type.kind == TYPE_BIT ? "!" : "~",
                      operand_text(writer, value->left));
    case OP_SIGNED_LESS:
        return format("$signed(%s) < $signed(%s)", value_text(writer, value->left, false),
                      value_text(writer, value->right, false));
    default:
        return binary_text(writer, value, is_whole);
    }
}

static const char *assignment_text(const struct writer *writer, statement step)
{
    return format("%s %s %s;", value_text(writer, step->target, false),
                  writer->is_clocked && !step->target->signal->is_variable ? "<=" : "=",
                  value_text(writer, step->value, true));
}

static void write_statement(struct writer *writer, int depth, statement step);

/* `heading`, then the body below it, with begin and end where they are needed. */
static void write_block(struct writer *writer, int depth, const char *heading, statement body)
{
    const bool is_one_line = body && body->kind == ASSIGNMENT;

    LINE(&writer->text, depth, "%s%s", heading, is_one_line ? "" : " begin");
    write_statement(writer, depth + 1, body);
    if (!is_one_line)
        LINE(&writer->text, depth, "end");
}

static void write_if(struct writer *writer, int depth, statement step, const char *keyword)
{
    const statement otherwise = step->parts.at[1];

    write_block(writer, depth, format("%s (%s)", keyword, value_text(writer, step->value, false)),
                step->parts.at[0]);
    if (otherwise && otherwise->kind == IF)
        write_if(writer, depth, otherwise, "else if");
    else if (otherwise)
        write_block(writer, depth, "else", otherwise);
}

static void write_case(struct writer *writer, int depth, statement step)
{
    LINE(&writer->text, depth, "case (%s)", value_text(writer, step->value, false));
    for (size_t i = 0; i < step->parts.count; i++)
        write_block(writer, depth + 1,
                    i < step->labels.count
                        ? format("%s:", value_text(writer, step->labels.at[i], false))
                        : "default:",
                    step->parts.at[i]);
    LINE(&writer->text, depth, "endcase");
}

static void write_statement(struct writer *writer, int depth, statement step)
{
    if (!step)
        return;
    switch (step->kind) {
    case SEQUENCE:
        EACH (part, step->parts)
            write_statement(writer, depth, *part);
        break;
    case ASSIGNMENT:
        LINE(&writer->text, depth, "%s", assignment_text(writer, step));
        break;
    case IF:
        write_if(writer, depth, step, "if");
        break;
    case CASE:
        write_case(writer, depth, step);
        break;
    case ASSERTION:
        LINE(&writer->text, depth, "if (!%s) %s\"the check failed\");",
             operand_text(writer, step->value), step->is_fatal ? "$fatal(1, " : "$error(");
    }
}

static const char *edge_text(expression signal, bool is_rising)
{
    return format("%s %s", is_rising ? "posedge" : "negedge", signal->signal->name);
}

static void write_process(struct writer *writer, const struct process *process)
{
    writer->is_clocked = process->kind == CLOCKED;
    append(&writer->text, "\n");
    if (process->kind == CONTINUOUS)
        LINE(&writer->text, 1, "assign %s", assignment_text(writer, process->body));
    else if (process->kind == COMBINATIONAL)
        write_block(writer, 1,
                    writer->rtl->has_listed_inputs && input_names(process->body).count
                        ? format("always @(%s)", joined(input_names(process->body), " or "))
                        : "always @*",
                    process->body);
    else if (!process->reset)
        write_block(writer, 1,
                    format("always @(%s)", edge_text(process->clock, !process->is_on_falling_edge)),
                    process->body);
    else
        write_block(writer, 1,
                    format("always @(%s or %s)",
                           edge_text(process->clock, !process->is_on_falling_edge),
                           edge_text(process->reset, process->reset_level)),
                    if_else(at_level(process->reset, process->reset_level), process->on_reset,
                            process->body));
}

static const char *declaration(const struct writer *writer, const struct signal *signal,
                               bool is_reg)
{
    const struct type type = signal->type;
    const char *kind = is_reg ? "reg" : "wire";
    const char *text = type.kind == TYPE_BIT       ? kind
                       : type.kind != TYPE_INTEGER ? format("%s [%d:0]", kind, type.width - 1)
                       : is_reg                    ? "integer"
                                                   : "wire signed [31:0]";

    if (signal->depth)
        return format("%s %s [0:%zu]", text, signal->name, signal->depth - 1);
    if (is_reg && signal->has_initial_value)
        return format("%s %s = %s", text, signal->name, value_text(writer, signal->start, true));
    return format("%s %s", text, signal->name);
}

static void write_table(struct writer *writer, const struct signal *array)
{
    LINE(&writer->text, 1, "initial begin");
    for (size_t i = 0; i < array->table.count; i++)
        LINE(&writer->text, 2, "%s[%zu] = %s;", array->name, i, literal(array->table.at[i]));
    LINE(&writer->text, 1, "end");
}

static void write_instance(struct writer *writer, int unit)
{
    const signals ports = ports_of(writer->rtl, unit);
    strings connections = {0};

    EACH (port, ports)
        PUSH(connections, format(".%s(%s)", (*port)->name, (*port)->name));
    LINE(&writer->text, 1, "%s u%d (%s);", unit_name(unit), unit, joined(connections, ", "));
}

static void write_unit(struct writer *writer, int unit)
{
    static const char *const directions[] = {
        [INPUT] = "input", [OUTPUT] = "output", [INOUT] = "inout"};
    const struct rtl *rtl = writer->rtl;
    const signals ports = ports_of(rtl, unit), locals = locals_of(rtl, unit);
    const signals regs = uses_of_unit(rtl, unit).procedural;
    strings declared = {0};

    EACH (port, ports)
        PUSH(declared, format("    %s %s", directions[direction_in(rtl, unit, *port)],
                              declaration(writer, *port, is_among(*port, regs))));
    LINE(&writer->text, 0, "module %s (\n%s\n);", unit_name(unit), joined(declared, ",\n"));
    EACH (state, rtl->states)
        LINE(&writer->text, 1, "localparam %s = %s;", (*state)->name, literal(*state));
    EACH (local, locals) {
        LINE(&writer->text, 1, "%s;",
             declaration(writer, *local, (*local)->depth || is_among(*local, regs)));
        if ((*local)->table.count)
            write_table(writer, *local);
    }
    for (int inner = 1; unit == 0 && inner <= rtl->submodule_count; inner++)
        write_instance(writer, inner);
    EACH (process, rtl->processes)
        if (process->unit == unit)
            write_process(writer, process);
    LINE(&writer->text, 0, "endmodule\n");
}

const char *verilog_text(const struct rtl *rtl)
{
    struct writer writer = {rtl};

    for (int unit = rtl->submodule_count; unit >= 0; unit--)
        write_unit(&writer, unit);
    return text_of(&writer.text);
}
