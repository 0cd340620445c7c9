#include "source/vhdl/missing_operators.h"

#include <string.h>

#include "source/vhdl/complaints.h"
#include "source/vhdl/idioms.h"
#include "source/vhdl/statements.h"

#define PREFIX "iir_predefined_"
#define CONV_SIGNED PREFIX "ieee_std_logic_arith_conv_signed_"
#define OURS VHDL_OPERATORS
#define BITS "ieee.std_logic_1164.std_logic_vector"
#define BIT "ieee.std_logic_1164.std_ulogic"

/* GHDL's name for a function is that of its package, of its operation, and of the types of its
 * operands: ieee_numeric_std_mod_uns_nat. A name in std_logic_arith may end with the result's. */
static const struct package {
    const char *prefix;
    const char *vectors;     /* where `unsigned` and `signed` are declared */
    const char *usual_types; /* for a name that has none */
    bool is_signed;          /* its std_logic_vector */
} PACKAGES[] = {{"ieee_numeric_std_", "ieee.numeric_std", "", false},
                {"ieee_std_logic_arith_", "ieee.std_logic_arith", "slv", false},
                {"ieee_std_logic_unsigned_", "", "slv", false},
                {"ieee_std_logic_signed_", "", "slv", true},
                {"ieee_1164_scalar_", "", "log", false},
                {"ieee_1164_vector_", "", "slv", false},
                {"ieee_1164_", "", "", false},
                {"tf_array_", "", "bv", false},
                {"array_", "", "bv", false}};

typedef enum { ARITHMETIC, UNARY, COMPARISON, LOGIC, INVERSION, SHIFT, RESIZE, TO_INTEGER } form;

static const struct operation {
    const char *name, *designator;
    form form;
    const char
        *ours; /* a value of the package's `operation`, or the operator before any negation */
} OPERATIONS[] = {{"add", "\"+\"", ARITHMETIC, "add"},
                  {"sub", "\"-\"", ARITHMETIC, "subtract"},
                  {"mul", "\"*\"", ARITHMETIC, "multiply"},
                  {"div", "\"/\"", ARITHMETIC, "divide"},
                  {"rem", "\"rem\"", ARITHMETIC, "remainder"},
                  {"mod", "\"mod\"", ARITHMETIC, "modulo"},
                  {"min", "minimum", ARITHMETIC, "least"},
                  {"max", "maximum", ARITHMETIC, "greatest"},
                  {"id", "\"+\"", UNARY, "keep"},
                  {"neg", "\"-\"", UNARY, "negate"},
                  {"abs", "\"abs\"", UNARY, "magnitude"},
                  {"eq", "\"=\"", COMPARISON, "equal"},
                  {"ne", "\"/=\"", COMPARISON, "unequal"},
                  {"lt", "\"<\"", COMPARISON, "less"},
                  {"le", "\"<=\"", COMPARISON, "at_most"},
                  {"gt", "\">\"", COMPARISON, "greater"},
                  {"ge", "\">=\"", COMPARISON, "at_least"},
                  {"and", "\"and\"", LOGIC, "and"},
                  {"or", "\"or\"", LOGIC, "or"},
                  {"xor", "\"xor\"", LOGIC, "xor"},
                  {"nand", "\"nand\"", LOGIC, "and"},
                  {"nor", "\"nor\"", LOGIC, "or"},
                  {"xnor", "\"xnor\"", LOGIC, "xor"},
                  {"not", "\"not\"", INVERSION, ""},
                  {"sll", "\"sll\"", SHIFT, "leftwards"},
                  {"srl", "\"srl\"", SHIFT, "rightwards"},
                  {"sra", "\"sra\"", SHIFT, "rightwards_with_sign"},
                  {"rol", "\"rol\"", SHIFT, "round_leftwards"},
                  {"ror", "\"ror\"", SHIFT, "round_rightwards"},
                  {"rot_left", "rotate_left", SHIFT, "round_leftwards"},
                  {"rot_right", "rotate_right", SHIFT, "round_rightwards"},
                  {"shl", "shl", SHIFT, "leftwards"},
                  {"shr", "shr", SHIFT, "rightwards_with_sign"},
                  {"conv_unsigned", "conv_unsigned", RESIZE, "uns"},
                  {"conv_signed", "conv_signed", RESIZE, "sgn"},
                  {"conv_vector", "conv_std_logic_vector", RESIZE, "slv"},
                  {"ext", "ext", RESIZE, "slv"},
                  {"sxt", "sxt", RESIZE, "slv"},
                  {"conv_integer", "conv_integer", TO_INTEGER, ""}};

/* Of vectors that no package makes numbers of. */
#define ORDERING(sign, value) \
    "function \"" sign "\"(l, r : " BITS ") return boolean is begin return " value "; end;"
#define ORDERINGS                        \
    ORDERING("<", OURS "precedes(l, r)") \
    ORDERING(">", OURS "precedes(r, l)") \
    ORDERING("<=", "not " OURS "precedes(r, l)") ORDERING(">=", "not " OURS "precedes(l, r)")

/* Those that follow no pattern, by words of the complaint. */
static const struct {
    const char *words, *declaration;
} OTHERS[] = {
    {PREFIX "integer_absolute",
     "function \"abs\"(l : integer) return integer is begin if l < 0 then return -l; end if; "
     "return l; end;"},
    {PREFIX "array_less", ORDERINGS},
    {PREFIX "array_greater", ORDERINGS},
    {"comparing non-numeric vector", ORDERINGS},
    {"non-constant exponentiation",
     "function \"**\"(l, r : integer) return integer is begin return " OURS "power(l, r); end;"},
    {PREFIX "ieee_1164_to_stdlogicvector_suv",
     "function to_stdlogicvector(l : std_ulogic_vector) return " BITS " is begin return " BITS
     "(l); end;"},
    {PREFIX "ieee_1164_to_stdulogicvector_slv",
     "function to_stdulogicvector(l : " BITS ") return std_ulogic_vector is begin return "
     "std_ulogic_vector(l); end;"}};

struct operand {
    const char *kind; /* as GHDL's name has it */
    const char *type;
    bool is_vector, is_signed;
};

static struct operand operand_of(const struct package *package, const char *kind)
{
    const bool is_signed = same(kind, "sgn");

    if (is_one_of(kind, "uns sgn"))
        return (struct operand){
            kind, format("%s.%s", package->vectors, is_signed ? "signed" : "unsigned"), true,
            is_signed};
    if (is_one_of(kind, "slv suv bv"))
        return (struct operand){kind, same(kind, "bv") ? "bit_vector" : BITS, true,
                                package->is_signed};
    return (struct operand){kind, same(kind, "log") ? BIT : "integer", false, false};
}

static const char *bits_of(struct operand operand, const char *name)
{
    return format(same(operand.kind, "bv") ? OURS "bits(%s)" : BITS "(%s)", name);
}

static const char *from_bits(struct operand result, const char *bits)
{
    return format("%s(%s)", same(result.kind, "bv") ? OURS "bits" : result.type, bits);
}

static const char *number_of(struct operand operand, const char *name)
{
    return operand.is_vector ? format(OURS "number(%s, %s)", bits_of(operand, name),
                                      operand.is_signed ? "true" : "false")
                             : format(OURS "number(%s)", name);
}

/* Beside a signed vector, an unsigned one gets a bit for its sign. Any other operand counts as
 * long as its partner. */
static const char *length_of(struct operand operand, const char *name, struct operand partner,
                             const char *partner_name)
{
    return format("%s'length + %d", operand.is_vector ? name : partner_name,
                  operand.is_vector && !operand.is_signed && partner.is_signed);
}

static const char *function_text(const struct operation *operation, const char *parameters,
                                 const char *type, const char *value)
{
    return format("function %s(%s) return %s is begin return %s; end;", operation->designator,
                  parameters, type, value);
}

static const char *declaration_of(const struct package *package, const struct operation *operation,
                                  strings kinds)
{
    struct operand left = operand_of(package, kinds.at[0]);
    struct operand right = operand_of(package, kinds.at[kinds.count > 1]);
    const char *ours = format(OURS "%s", operation->ours);

    left.is_signed |= same(operation->name, "sxt");
    if (operation->form == SHIFT)
        right = operand_of(package, !is_one_of(operation->name, "shl shr") ? "int"
                                    : *package->vectors                    ? "uns"
                                                                           : "slv");

    const char *one = format("l : %s", left.type), *two = format("%s; r : %s", one, right.type);
    const char *l = number_of(left, "l"), *r = number_of(right, "r");
    struct operand result = left.is_vector ? left : right;

    switch (operation->form) {
    case ARITHMETIC:
        result = kinds.count > 2 ? operand_of(package, kinds.at[2]) : result;
        return function_text(operation, two, result.type,
                             from_bits(result, format(OURS "computed(%s, %s, %s, %s, %s)", ours, l,
                                                      r, length_of(left, "l", right, "r"),
                                                      length_of(right, "r", left, "l"))));
    case UNARY:
        return function_text(operation, one, right.type,
                             from_bits(right, format(OURS "computed(%s, %s, l'length)", ours, l)));
    case COMPARISON:
        return function_text(operation, two, "boolean",
                             format(OURS "compared(%s, %s, %s)", ours, l, r));
    case LOGIC:
        l = left.is_vector ? bits_of(left, "l") : "l";
        r = right.is_vector ? bits_of(right, "r") : "r";
        ours = format("%s(%s %s %s)", same(operation->name, operation->ours) ? "" : "not", l,
                      operation->ours, r);
        return function_text(operation, two, result.type,
                             result.is_vector ? from_bits(result, ours) : ours);
    case INVERSION:
        return function_text(operation, one, left.type,
                             from_bits(left, format("not %s", bits_of(left, "l"))));
    case SHIFT:
        /* A bit_vector has no sign, yet `sra` keeps its leftmost bit. */
        if (same(operation->ours, "rightwards_with_sign") && !left.is_signed &&
            !same(left.kind, "bv"))
            ours = OURS "rightwards";
        right.is_signed = false;
        return function_text(
            operation, two, left.type,
            from_bits(left, format(OURS "shifted(%s, %s, %s)", ours, bits_of(left, "l"),
                                   right.is_vector ? format(OURS "whole(%s)", number_of(right, "r"))
                                                   : "r")));
    case RESIZE:
        result = operand_of(package, operation->ours);
        return function_text(operation, format("%s; r : integer", one), result.type,
                             from_bits(result, format(OURS "computed(" OURS "keep, %s, r)", l)));
    default:
        return function_text(operation, one, "integer", format(OURS "whole(%s)", l));
    }
}

static const char *declaration_for(const char *complaint)
{
    const char *name = strstr(complaint, PREFIX);

    for (size_t i = 0; i < COUNT_OF(OTHERS); i++)
        if (strstr(complaint, OTHERS[i].words))
            return OTHERS[i].declaration;
    /* GHDL has no name for these, so it does not say which is meant. */
    if (strstr(complaint, "unhandled call to ieee function \"conv_signed\""))
        return format("%s %s %s", declaration_for(CONV_SIGNED "int"),
                      declaration_for(CONV_SIGNED "uns"), declaration_for(CONV_SIGNED "sgn"));
    for (size_t i = 0; name && i < COUNT_OF(PACKAGES); i++)
        for (size_t j = 0; j < COUNT_OF(OPERATIONS); j++) {
            const char *start = format(PREFIX "%s%s_", PACKAGES[i].prefix, OPERATIONS[j].name);

            if (!starts_with(format("%s_", name), start))
                continue;

            const strings kinds = split(
                strlen(name) > strlen(start) ? name + strlen(start) : PACKAGES[i].usual_types, '_');

            return kinds.count ? declaration_of(&PACKAGES[i], &OPERATIONS[j], kinds) : NULL;
        }
    return NULL;
}

static bool declare_after(struct token *at, const char *declaration)
{
    if (strstr(phrase(at, at + 1), declaration))
        return false;
    write_after(at, declaration);
    return true;
}

bool supply_missing_operator(const struct vhdl_library *library, const char *complaint)
{
    const char *declaration = declaration_for(lower_case(complaint));
    const struct complaint_location location = location_of_complaint(library, complaint);

    if (!declaration || !location.unit)
        return false;

    const vhdl_processes processes = processes_of(location.unit);

    /* Ours makes more gates, so it goes no further than it must. */
    EACH (process, processes) {
        struct token *at =
            is(process->head + 1, "(") ? after_brackets(process->head + 1) : process->head + 1;

        if (process->head->line <= location.line && location.line <= process->end->line &&
            declare_after(is(at, "is") ? at : at - 1, declaration))
            return true;
    }
    /* In a package's declaration it would reach the package's users, and be ambiguous there. */
    return (is(location.unit->head, "architecture") || is(location.unit->head + 1, "body")) &&
           declare_after(next_of(location.unit->head, "is"), declaration);
}
