#include "source/vhdl/expression_repairs.h"

#include "source/vhdl/statements.h"
#include "source/vhdl/types.h"

const char *qualify_elements(const struct site *site)
{
    bool has_any = false;

    if (!is(site->at, "(") || !is_any(site->at - 1, "<= :=") ||
        !is(next_of(site->at + 1, ","), ","))
        return NULL;
    for (struct token *at = site->at; is_any(at, "( ,"); at = next_of(at + 1, ",")) {
        struct token *end = next_of(at + 1, ",");

        if (!is(next_of(at + 1, "& ,"), "&") || is(next_of(at + 1, "=> ,"), "=>"))
            continue;
        at[1].replacement = format("std_logic_vector'(%s", spelling(at + 1));
        end[-1].replacement = format("%s)", spelling(end - 1));
        has_any = true;
    }
    return has_any ? "each `a & b` in this aggregate is taken as one element" : NULL;
}

const char *qualify_subject(const struct site *site)
{
    struct token *at = site->at, *end = is_any(at, "case with") ? next_of(at, "is select ;") : at;

    if (!is_any(end, "is select") || end == at || !is_complained_of(site, at, ""))
        return NULL;
    write_after(at, "std_logic_vector'(");
    write_after(end - 1, ")");
    return "what is joined by `&` here is taken as a std_logic_vector";
}

const char *qualify_operand(const struct site *site)
{
    struct token *at = site->at;

    if (!is_any(at, "unsigned signed std_logic_vector conv_integer to_stdlogicvector") ||
        !is(at + 1, "("))
        return NULL;

    struct token *end = after_brackets(at + 1);
    const bool is_literal = end[-2].kind == TOKEN_STRING && end <= at + 5;

    if (!(is_literal || is(next_of(at + 2, "&"), "&")) || !is_any_complained_of(site, at, end))
        return NULL;

    const declarations objects = objects_of(site->library, site->unit);
    const char *type =
        is(at, "to_stdlogicvector") && is_literal ? "bit_vector" : "std_logic_vector";

    for (const struct token *name = at + 2; name < end; name++) {
        const struct vhdl_declaration *object = declared_in(objects, name->text);

        if (ends_with(object ? object->type->text : name->text, "signed"))
            return NULL;
    }
    write_after(at + 1, format("%s'(", type));
    write_after(end - 1, ")");
    return format("the operand of `%s` is taken as a %s", at->text, type);
}

/* The bounds in brackets such as `(7 downto 0)`, as "left, right"; or NULL. */
static const char *bounds_in(const struct token *open)
{
    const struct token *way = is(open, "(") ? next_of(open + 1, "to downto") : open;

    return is_any(way, "to downto")
               ? format("%s, %s", phrase(open + 1, way), phrase(way + 1, next_of(way, ",")))
               : NULL;
}

/* The `<=` or `:=` of the assignment or declaration whose value is at `open`, or NULL. */
static const struct token *sign_before(const struct token *open)
{
    const struct token *at = open - 1;

    if (!is(at, "else"))
        return is_any(at, "<= :=") ? at : NULL;
    while (at->kind != TOKEN_END && !is(at, ";") && !is_target(at))
        at--;
    return is_target(at) ? next_of(at, "<= :=") : NULL;
}

/* Those of the target or the subtype that ends at the sign, as "left, right". */
static const char *bounds_before(const struct token *sign)
{
    const struct token *first = sign - 1;

    while (first->kind != TOKEN_END && !is_any(first - 1, ": ;") && !is_target(first))
        first--;

    const char *name = phrase(first, sign);
    const char *bounds =
        is(first + 1, "(") && after_brackets(first + 1) == sign ? bounds_in(first + 1) : NULL;

    return bounds ? bounds : format("%s'left, %s'right", name, name);
}

static bool has_only_names(associations elements)
{
    EACH (element, elements)
        if (element->first == element->actual || is(next_of(element->first, "| =>"), "|"))
            return false;
    return elements.count > 1;
}

static const char *placed_bits(associations elements, const char *bounds)
{
    const struct association *last = &elements.at[elements.count - 1];
    const char *value = format(VHDL_SUPPORT "filled(%s, %s)", bounds,
                               is(last->first, "others") ? phrase(last->actual, last->end) : "'0'");

    EACH (element, elements) {
        const struct token *way = next_of(element->first, "to downto =>");
        const char *left = phrase(element->first, way);
        const char *right = is(way, "=>") ? left : phrase(way + 1, element->actual - 1);

        if (!is(element->first, "others"))
            value =
                format(VHDL_SUPPORT "placed(%s, %s, %s, %s)", value, is(way, "to") ? left : right,
                       is(way, "to") ? right : left, phrase(element->actual, element->end));
    }
    return format(VHDL_SUPPORT "retyped(%s)", value);
}

/* For the first value of an array of the design's own type, a function is declared before it. */
static const char *placed_elements(associations elements, struct token *mark)
{
    struct token *keyword = mark - 3;
    const struct token *sign = next_of(mark, ":=");
    const char *function = format("lcdcosim_value_of_%s", mark[-2].text), *steps = "";

    EACH (element, elements) {
        const char *value = phrase(element->actual, element->end);
        const char *index = phrase(element->first, element->actual - 1);

        steps = is(element->first, "others")
                    ? format("lcdcosim_all := (others => %s); %s", value, steps)
                    : format(is(next_of(element->first, "to downto =>"), "=>")
                                 ? "%s lcdcosim_all(%s) := %s;"
                                 : "%s lcdcosim_all(%s) := (others => %s);",
                             steps, index, value);
    }
    keyword->replacement =
        format("function %s return %s is variable lcdcosim_all : %s; begin %s return lcdcosim_all; "
               "end; %s",
               function, spelling(mark), phrase(mark, sign), steps, keyword->text);
    return function;
}

const char *place_elements_in_turn(const struct site *site)
{
    struct token *open = site->at, *mark = open - 2;
    const struct token *sign = is(open, "(") ? sign_before(open) : NULL;

    if (!sign || !is_complained_of(site, open, "") || !has_only_names(associations_at(open)))
        return NULL;
    while (mark->kind != TOKEN_END && !is_any(mark - 1, ": ;"))
        mark--;

    const bool is_declared = is(mark - 1, ":") && is_any(mark - 3, "constant signal variable");
    const bool is_own_array = is_declared && vhdl_type_at(site->library, mark).scalar == VHDL_OTHER;

    /* A constant may take its range from the choices themselves. */
    if (is_declared && !vhdl_first_value(site->library, mark, NULL))
        return NULL;
    replace(open, after_brackets(open),
            is_own_array ? placed_elements(associations_at(open), mark)
                         : placed_bits(associations_at(open), bounds_before(sign)));
    return "this aggregate has choices that are not locally static, so its elements are set in "
           "turn";
}

const char *slice_before_converting(const struct site *site)
{
    struct token *at = site->at;

    if (!is_any(at, "std_logic_vector unsigned signed") || !is(at + 1, "(") ||
        !is(after_brackets(at + 1), "(") || !is_complained_of(site, after_brackets(at + 1), ""))
        return NULL;

    struct token *open = after_brackets(at + 1), *end = after_brackets(open);
    const char *operand = phrase(at + 2, open - 1);
    const bool is_name =
        at + 3 == open - 1 || (is(at + 3, "(") && after_brackets(at + 3) == open - 1);
    /* The result of a call may be sliced, and this one has the range that arithmetic gives. */
    const char *part =
        format(is_name ? "%s%s" : "ieee.numeric_std.shift_left(ieee.numeric_std.unsigned(%s), 0)%s",
               operand, phrase(open, end));

    replace(at, end, bounds_in(open) ? format("%s(%s)", at->text, part) : part);
    return "a conversion cannot be sliced, so its operand is";
}

const char *keep_value_for_null(const struct site *site)
{
    struct token *at = site->at;
    const struct token *target = at;

    if (!is(at, "null") || !is_any(at - 1, "else , <=") || !is_any(at + 1, "when ;"))
        return NULL;
    while (target->kind != TOKEN_END && !is(target, ";") && !is_target(target))
        target--;

    const struct token *sign = next_of(target, "<= ;");

    /* An `else` of an `if` follows a semicolon, and the `null` after it is a statement. */
    if (!is_target(target) || !is(sign, "<="))
        return NULL;
    if (is(at - 1, "else") && is(at + 1, ";"))
        erase_tokens(at - 1, at + 1);
    else
        at->replacement = phrase(target, sign);
    return format("where %s is assigned `null`, it keeps its value", spelling(target));
}
