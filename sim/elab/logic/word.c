#include "elab/logic/word.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

/* A product or a quotient takes the square of its width in gates. */
enum { WIDEST_PRODUCT = 64 };

struct word word_filled(int width, gate_id bit)
{
    const struct word word = {pool_alloc((size_t)width * sizeof(gate_id)), width};

    for (int i = 0; i < width; i++)
        word.bits[i] = bit;
    return word;
}

struct word word_of_number(int width, uint32_t number)
{
    const struct word word = word_filled(width, GATE_0);

    for (int i = 0; i < width && i < 32; i++)
        word.bits[i] = number >> i & 1;
    return word;
}

struct word word_of_literal(int width, const char *literal)
{
    const char *quote = strchr(literal, '\''), *base = quote ? quote + 1 + (quote[1] == 's') : "";

    if (!isdigit((unsigned char)*literal) || (*base != 'h' && *base != 'b'))
        return (struct word){0};

    const struct word word = word_filled(width, GATE_0);
    const int digit_width = *base == 'h' ? 4 : 1, length = (int)strlen(base + 1);

    for (int i = 0; i < width && i / digit_width < length; i++) {
        const char digit = base[length - i / digit_width];
        const int value = digit >= 'a' ? digit - 'a' + 10 : digit - '0';

        word.bits[i] = digit == 'x'   ? GATE_X
                       : digit == 'z' ? GATE_Z
                                      : (gate_id)value >> i % digit_width & 1;
    }
    return word;
}

struct word word_part(struct word word, int offset, int width, gate_id fill)
{
    const struct word part = word_filled(width, fill);

    for (int i = 0; i < width; i++)
        if (i >= -offset && i < word.width - offset)
            part.bits[i] = word.bits[offset + i];
    return part;
}

bool word_is_number(struct word word, int *number)
{
    *number = 0;
    for (int i = 0; i < word.width; i++) {
        if (word.bits[i] > GATE_1 || (word.bits[i] == GATE_1 && i >= 31))
            return false;
        *number |= word.bits[i] == GATE_1 ? 1 << i : 0;
    }
    return true;
}

static gate_id bit_of(struct word word, int offset)
{
    return offset < word.width ? word.bits[offset] : GATE_0;
}

static gate_id sign_of(struct word word)
{
    return word.width ? word.bits[word.width - 1] : GATE_0;
}

typedef gate_id two_input_gate(struct circuit *circuit, gate_id a, gate_id b);

static gate_id reduced(struct circuit *circuit, two_input_gate *gate, struct word word)
{
    gate_id result = bit_of(word, 0);

    for (int i = 1; i < word.width; i++)
        result = gate(circuit, word.bits[i], result);
    return result;
}

static struct word bitwise(struct circuit *circuit, two_input_gate *gate, struct word a,
                           struct word b)
{
    const struct word result = word_filled(a.width, GATE_0);

    for (int i = 0; i < a.width; i++)
        result.bits[i] = gate(circuit, a.bits[i], bit_of(b, i));
    return result;
}

static struct word inverted(struct circuit *circuit, struct word word)
{
    return bitwise(circuit, gate_xor, word, word_filled(word.width, GATE_1));
}

static struct word chosen(struct circuit *circuit, gate_id select, struct word high,
                          struct word low)
{
    const struct word result = word_filled(high.width, GATE_0);

    for (int i = 0; i < high.width; i++)
        result.bits[i] = gate_mux(circuit, select, high.bits[i], bit_of(low, i));
    return result;
}

gate_id word_is_true(struct circuit *circuit, struct word word)
{
    return reduced(circuit, gate_or, word);
}

static bool is_wildcard(gate_id bit)
{
    return bit == GATE_X || bit == GATE_Z;
}

static gate_id compared(struct circuit *circuit, struct word a, struct word b, bool has_wildcards)
{
    gate_id is_equal = GATE_1;

    for (int i = 0; i < a.width || i < b.width; i++)
        if (!is_wildcard(bit_of(a, i)) && !is_wildcard(bit_of(b, i)))
            is_equal =
                gate_mux(circuit, gate_xor(circuit, bit_of(a, i), bit_of(b, i)), GATE_0, is_equal);
        else if (!has_wildcards)
            return GATE_0;
    return is_equal;
}

gate_id word_matches(struct circuit *circuit, struct word word, struct word pattern)
{
    return compared(circuit, word, pattern, true);
}

gate_id word_is_less(struct circuit *circuit, struct word a, struct word b, bool is_signed)
{
    gate_id is_less = GATE_0;

    for (int i = 0; i < a.width; i++) {
        const bool is_sign = is_signed && i == a.width - 1;
        const gate_id left = is_sign ? bit_of(b, i) : a.bits[i];
        const gate_id right = is_sign ? a.bits[i] : bit_of(b, i);

        is_less = gate_mux(circuit, left, gate_and(circuit, right, is_less),
                           gate_or(circuit, right, is_less));
    }
    return is_less;
}

/* `direction` is 1 for the right, and -1 for the left. */
static struct word shifted(struct circuit *circuit, struct word word, struct word distance,
                           int direction, gate_id fill)
{
    for (int i = 0; i < distance.width; i++)
        if (distance.bits[i] != GATE_0)
            word = chosen(circuit, distance.bits[i],
                          word_part(word, direction * (1 << (i < 24 ? i : 24)), word.width, fill),
                          word);
    return word;
}

struct word word_shifted_right(struct circuit *circuit, struct word word, struct word distance,
                               gate_id fill)
{
    return shifted(circuit, word, distance, 1, fill);
}

static struct word sum(struct circuit *circuit, struct word a, struct word b, gate_id carry)
{
    const struct word result = word_filled(a.width, GATE_0);

    for (int i = 0; i < a.width; i++) {
        const gate_id differs = gate_xor(circuit, a.bits[i], bit_of(b, i));

        result.bits[i] = gate_xor(circuit, differs, carry);
        carry = gate_mux(circuit, differs, carry, bit_of(b, i));
    }
    return result;
}

static struct word difference(struct circuit *circuit, struct word a, struct word b)
{
    return sum(circuit, a, inverted(circuit, word_part(b, 0, a.width, GATE_0)), GATE_1);
}

static struct word negated_if(struct circuit *circuit, gate_id condition, struct word word)
{
    return chosen(circuit, condition, difference(circuit, word_filled(word.width, GATE_0), word),
                  word);
}

static struct word product(struct circuit *circuit, struct word a, struct word b)
{
    struct word result = word_filled(a.width, GATE_0);

    for (int i = 0; i < a.width; i++)
        if (a.bits[i] != GATE_0)
            result =
                chosen(circuit, a.bits[i],
                       sum(circuit, result, word_part(b, -i, a.width, GATE_0), GATE_0), result);
    return result;
}

/* Long division. The remainder needs only one bit more than the divisor has. */
static struct word divided(struct circuit *circuit, struct word a, struct word b,
                           bool wants_remainder)
{
    while (b.width > 1 && sign_of(b) == GATE_0)
        b.width--;

    const struct word quotient = word_filled(a.width, GATE_0);
    struct word remainder = word_filled(b.width + 1, GATE_0);

    for (int i = a.width; i-- > 0;) {
        remainder = word_part(remainder, -1, b.width + 1, a.bits[i]);
        quotient.bits[i] = gate_not(circuit, word_is_less(circuit, remainder, b, false));
        remainder = chosen(circuit, quotient.bits[i], difference(circuit, remainder, b), remainder);
    }
    remainder.width--;
    return wants_remainder ? remainder : quotient;
}

static struct word signed_divided(struct circuit *circuit, struct word a, struct word b,
                                  bool wants_remainder)
{
    const struct word size = divided(circuit, negated_if(circuit, sign_of(a), a),
                                     negated_if(circuit, sign_of(b), b), wants_remainder);

    return negated_if(circuit,
                      wants_remainder ? sign_of(a) : gate_xor(circuit, sign_of(a), sign_of(b)),
                      word_part(size, 0, a.width, GATE_0));
}

/* For an operator whose result is one bit. False if it is not one of those. */
static bool test(struct circuit *circuit, const char *kind, struct word a, struct word b,
                 gate_id *result)
{
    const bool is_signed = ends_with(kind, "s");

    if (is_one_of(kind, "eq neq eqcase neqcase eqwild neqwild"))
        *result = compared(circuit, a, b, ends_with(kind, "wild"));
    else if (is_one_of(kind, "lt lts gte gtes"))
        *result = word_is_less(circuit, a, b, is_signed);
    else if (is_one_of(kind, "gt gts lte ltes"))
        *result = word_is_less(circuit, b, a, is_signed);
    else if (is_one_of(kind, "redor lognot"))
        *result = word_is_true(circuit, a);
    else if (is_one_of(kind, "redand redxor"))
        *result = reduced(circuit, same(kind, "redand") ? gate_and : gate_xor, a);
    else if (is_one_of(kind, "logand logor"))
        *result = (same(kind, "logor") ? gate_or : gate_and)(circuit, word_is_true(circuit, a),
                                                             word_is_true(circuit, b));
    else
        return false;
    if (is_one_of(kind, "neq neqcase neqwild gte gtes lte ltes lognot"))
        *result = gate_not(circuit, *result);
    return true;
}

static struct word arithmetic(struct circuit *circuit, const char *kind, struct word a,
                              struct word b)
{
    if (same(kind, "add"))
        return sum(circuit, a, b, GATE_0);
    if (same(kind, "sub"))
        return difference(circuit, a, b);
    if (same(kind, "negate"))
        return negated_if(circuit, GATE_1, a);
    if (starts_with(kind, "shift"))
        return shifted(circuit, a, b, starts_with(kind, "shiftl") ? -1 : 1,
                       starts_with(kind, "shiftrs") ? sign_of(a) : GATE_0);
    if (a.width > WIDEST_PRODUCT)
        return (struct word){0};
    if (is_one_of(kind, "mul muls"))
        return product(circuit, a, b);
    if (is_one_of(kind, "div moddiv divs moddivs"))
        return (ends_with(kind, "s") ? signed_divided : divided)(circuit, a, b, *kind == 'm');
    return (struct word){0};
}

struct word word_of_operator(struct circuit *circuit, const char *kind, int width,
                             const struct word operands[3])
{
    const struct word a = operands[0], b = operands[1];
    struct word result;
    gate_id bit;

    if (a.width == 0)
        return a;
    if (is_one_of(kind, "and or xor")) {
        result = bitwise(circuit,
                         *kind == 'a'   ? gate_and
                         : *kind == 'o' ? gate_or
                                        : gate_xor,
                         a, b);
    } else if (same(kind, "not")) {
        result = inverted(circuit, a);
    } else if (same(kind, "cond")) {
        result = chosen(circuit, word_is_true(circuit, a), b, operands[2]);
    } else if (is_one_of(kind, "extend extends")) {
        result = word_part(a, 0, width, same(kind, "extends") ? sign_of(a) : GATE_0);
    } else if (is_one_of(kind, "concat replicate bufif1")) {
        result = word_filled(width, GATE_0);
        for (int i = 0; i < width; i++)
            result.bits[i] = *kind == 'r'   ? a.bits[i % a.width]
                             : *kind == 'b' ? gate_mux(circuit, bit_of(a, i), bit_of(b, i), GATE_Z)
                             : i < b.width  ? b.bits[i]
                                            : bit_of(a, i - b.width);
    } else {
        result =
            test(circuit, kind, a, b, &bit) ? word_filled(1, bit) : arithmetic(circuit, kind, a, b);
    }
    return result.width && result.width != width ? word_part(result, 0, width, GATE_0) : result;
}
