#include "elab/logic/wide_constants.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "elab/logic/reach.h"

/* Values are worked out as doubles, which hold whole numbers exactly up to this width. */
enum { WIDEST_VALUE = 53 };
enum { SEARCH = 1, DEEPEST_PARAMETER = 16 };

struct search {
    struct hierarchy hierarchy;
    struct table cut_literals; /* the value as written, by literal_key */
    struct table scanned;      /* scopes with their nodes, by address */
    wide_constants found;
};

/* ---- Values ---- */

/* From 32'sh7530, ?32?sh7530, 4'b1001 or 0.5. NAN if it has an X, or is no number. */
static double literal_value(const char *literal)
{
    const char *base = literal + strspn(literal, "?0123456789'su");
    char *end;
    const double value = *base == 'h' || *base == 'b'
                             ? (double)strtoull(base + 1, &end, *base == 'h' ? 16 : 2)
                             : strtod(literal, &end);

    return *end || end == literal ? (double)NAN : value;
}

static double operator_value(const struct tree_node *node, double a, double b)
{
    if (is_kind(node, "extend extends itord istord signed unsigned"))
        return a;
    if (is_kind(node, "rtois rtoirounds"))
        return same(node->kind, "rtois") ? floor(a) : round(a);
    if (is_kind(node, "add addd sub subd"))
        return starts_with(node->kind, "add") ? a + b : a - b;
    if (is_kind(node, "mul muls muld"))
        return a * b;
    if (is_kind(node, "div divs divd") && b > 0)
        return same(node->kind, "divd") ? a / b : floor(a / b);
    if (is_kind(node, "shiftl shiftr shiftrs"))
        return floor(a * pow(2, same(node->kind, "shiftl") ? b : -b));
    return is_kind(node, "pow powss powsu powus powd") ? pow(a, b) : (double)NAN;
}

/* NAN unless it is a constant that is surely not negative, and in which nothing overflows. */
static double value_of(const struct search *search, struct scope *scope,
                       const struct tree_node *node, int depth)
{
    if (!node || depth > DEEPEST_PARAMETER)
        return NAN;

    const struct variable *variable = variable_named(&search->hierarchy, scope, node);
    const int width = width_of(search->hierarchy.tree, node);
    double value = NAN;

    if (variable && variable->writes.count == 0 && !*variable->node->direction)
        value = value_of(search, variable->scope, variable->node->first, depth + 1);
    else if (same(node->kind, "const"))
        value = literal_value(node->name);
    else if (!variable)
        value = operator_value(node, value_of(search, scope, node->first, depth),
                               value_of(search, scope, child(node, 1), depth));

    /* The top bit of an integer is its sign. A real has no width, and is cut when it is rounded. */
    const bool has_sign = width == 32 || strstr(node->type, "sw");
    const int limit = width == 0 || width > WIDEST_VALUE || same(node->kind, "rtoirounds")
                          ? WIDEST_VALUE
                          : width - has_sign;

    return value >= 0 && value < ldexp(1, limit) ? value : (double)NAN;
}

/* ---- Literals that the tree has already cut ---- */

static const char *literal_key(const char *file, int line, int width, double value)
{
    return format("%s:%d:%d:%.0f", file, line, width, fmod(value, ldexp(1, width)));
}

/* From "%Warning-WIDTH: a.v:6:3: ... expects 14 bits ... CONST '?32?sh7530' generates ...", or
 * "%Warning-WIDTH: a.v:6:3: Value too large for 14 bit number: 30000". */
static void note_cut_literal(struct search *search, const char *warning)
{
    const strings fields = split(warning, ':');
    const char *expected = strstr(warning, " expects "), *constant = strstr(warning, " CONST '");
    const char *sized = strstr(warning, " for "), *digits = strstr(warning, " bit number: ");
    const char *width, *literal;

    if (!starts_with(warning, "%Warning-WIDTH") || fields.count < 4)
        return;
    if (expected && constant && strstr(constant, "' ")) {
        width = expected + strlen(" expects ");
        literal = constant + strlen(" CONST '");
        literal = copy_part(literal, (size_t)(strstr(constant, "' ") - literal));
    } else if (sized && digits) {
        width = sized + strlen(" for ");
        literal = digits + strlen(" bit number: ");
    } else {
        return;
    }

    double *value = NEW(double);

    *value = literal_value(literal);

    const char *key = literal_key(trimmed(fields.at[1]), (int)strtol(fields.at[2], NULL, 10),
                                  (int)strtol(width, NULL, 10), *value);

    /* A literal that Verilator widened is not the one that it cut. */
    if (*value >= ldexp(1, (int)strtol(width, NULL, 10)))
        table_put(&search->cut_literals, key, value);
}

/* ---- Constants and their variables ---- */

static void note_if_wide(struct search *search, const struct tree_node *node, double value,
                         struct wide_constant constant)
{
    if (!(value < ldexp(1, WIDEST_VALUE)))
        return;
    constant.value = (uint64_t)ceil(value);
    constant.file = node->file;
    constant.line = node->line;
    constant.needed_width = constant.is_signed;
    for (uint64_t rest = constant.value; rest; rest >>= 1)
        constant.needed_width++;

    /* A value such as 'hFF stands for all ones, and is still that when it has been cut. */
    const bool is_all_ones = (constant.value & (constant.value + 1)) == 0 && !constant.is_compared;

    if (constant.width > 0 && constant.needed_width > constant.width && !is_all_ones)
        PUSH(search->found, constant);
}

/* Verilator's warning is at the literal, or at the assignment or declaration that holds it. */
static void check_literal(struct search *search, const struct tree_node *holder,
                          const struct tree_node *literal, const char *name)
{
    const int width = width_of(search->hierarchy.tree, literal);
    const double kept = literal_value(literal->name);
    const struct table *cut = &search->cut_literals;
    const double *value = table_get(cut, literal_key(literal->file, literal->line, width, kept));

    value = value ? value : table_get(cut, literal_key(holder->file, holder->line, width, kept));
    if (value)
        note_if_wide(search, literal, *value, (struct wide_constant){.name = name, .width = width});
}

/* The value of `node` goes into the `width` bits of the variable `name`. */
static void check_value(struct search *search, struct scope *scope, const struct tree_node *holder,
                        const struct tree_node *node, const char *name, int width)
{
    if (is_kind(node, "cond") && child(node, 2)) {
        check_value(search, scope, holder, child(node, 1), name, width);
        check_value(search, scope, holder, child(node, 2), name, width);
    } else if (is_kind(node, "extend") ||
               (is_kind(node, "sel") && !node->has_range && is_kind(child(node, 1), "const") &&
                constant_number(child(node, 1)) == 0)) {
        check_value(search, scope, holder, node->first, name, width);
    } else if (node) {
        if (same(node->kind, "const"))
            check_literal(search, holder, node, name);
        note_if_wide(search, node, value_of(search, scope, node, 0),
                     (struct wide_constant){.name = name, .width = width});
    }
}

static void check_comparison(struct search *search, struct scope *scope,
                             const struct tree_node *operand, const struct tree_node *limit)
{
    bool is_signed = false;

    for (; is_kind(operand, "extend extends itord istord"); operand = operand->first)
        is_signed = is_kind(operand, "extends istord");

    const struct variable *variable = variable_named(&search->hierarchy, scope, operand);

    if (!variable || variable->write_search != SEARCH || variable->writes.count == 0)
        return;

    const char *name = variable_path(variable);

    if (same(limit->kind, "const"))
        check_literal(search, limit, limit, name);
    note_if_wide(
        search, limit, value_of(search, scope, limit, 0),
        (struct wide_constant){
            .name = name, .width = variable->width, .is_signed = is_signed, .is_compared = true});
}

static void check_tests(struct search *search, struct scope *scope, const struct tree_node *node);

static void check_tests_once(struct search *search, struct scope *scope,
                             const struct tree_node *node)
{
    if (table_add(&search->scanned, format("%p %p", (void *)scope, (const void *)node)))
        check_tests(search, scope, node);
}

static void check_call(struct search *search, struct scope *scope, const struct tree_node *call)
{
    struct scope *routine = routine_named(&search->hierarchy, scope, call);
    const struct tree_node *argument =
        routine ? next_argument(routine, routine->node->first) : NULL;

    for (const struct tree_node *actual = call->first; actual && argument;
         actual = actual->next, argument = next_argument(routine, argument->next))
        check_value(search, scope, call, actual->first,
                    format("%s%s", routine->name, argument->name),
                    width_of(search->hierarchy.tree, argument));
    if (routine)
        check_tests_once(search, routine, routine->node);
}

/* The comparisons, the labels of cases and the calls in a process. */
static void check_tests(struct search *search, struct scope *scope, const struct tree_node *node)
{
    static const char comparisons[] = "eq neq eqcase neqcase eqd neqd lt lte gt gte "
                                      "lts ltes gts gtes ltd lted gtd gted";

    if (is_kind(node, comparisons) && child(node, 1)) {
        check_comparison(search, scope, node->first, node->last);
        check_comparison(search, scope, node->last, node->first);
    } else if (is_kind(node, "taskref funcref")) {
        check_call(search, scope, node);
    }
    for (const struct tree_node *each = node->first; each; each = each->next) {
        for (const struct tree_node *label = same(each->kind, "caseitem") ? each->first : NULL;
             label && !is_statement(label); label = label->next)
            check_comparison(search, scope, node->first, label);
        check_tests(search, scope_within(scope, node), each);
    }
}

static void check_variable(struct search *search, const struct variable *variable)
{
    const char *name = variable_path(variable);

    check_value(search, variable->scope, variable->node, variable->node->first, name,
                variable->width);
    EACH (write, variable->writes) {
        const struct tree_node *target =
            is_kind(write->node, ASSIGNMENTS) ? child(write->node, 1) : NULL;
        const int width = target ? width_of(search->hierarchy.tree, target) : variable->width;

        if (write->process->kind == PROCESS_INPUT)
            check_value(search, write->process->scope, write->node, write->node, name, width);
        else if (target)
            check_value(search, write->process->scope, write->node, write->node->first,
                        width == variable->width ? name : "the target", width);
        check_tests_once(search, write->process->scope, write->process->node);
    }
}

wide_constants find_wide_constants(const struct syntax_tree *tree, struct tree_sources sources,
                                   const char *warnings, strings ports)
{
    const struct tree_node *top = netlist_of(tree)->first;

    while (top && !(same(top->kind, "module") && same(top->name, sources.top)))
        top = top->next;
    if (!top)
        return (wide_constants){0};

    struct search search = {.hierarchy =
                                lay_out_hierarchy(tree, sources.top, sources.is_cell_file)};
    const variables behind = variables_behind(&search.hierarchy, ports, SEARCH);
    const strings lines = split(warnings, '\n');

    EACH (line, lines)
        note_cut_literal(&search, *line);
    EACH (variable, behind)
        check_variable(&search, *variable);
    return search.found;
}
