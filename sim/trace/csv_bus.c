#include "trace/csv_bus.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

enum { DIGIT_X = -1, DIGIT_Z = -2, NO_DIGIT = 99 };

static const struct {
    csv_radix radix;
    char letter;       /* as in 8'h38 */
    const char *name;  /* ours */
    const char *words; /* the tools' */
} radixes[] = {
    {RADIX_BINARY, 'b', "binary", "bin binary"},
    {RADIX_OCTAL, 'o', "octal", "oct octal"},
    {RADIX_DECIMAL, 'd', "decimal", "dec decimal unsigned signed"},
    {RADIX_HEX, 'h', "hex", "hex hexadecimal"},
};

csv_radix radix_named(const char *word)
{
    const char *first = lower_case(copy_part(word, strcspn(word, " _")));

    for (size_t i = 0; i < COUNT_OF(radixes); i++)
        if (is_one_of(first, radixes[i].words) && !strcasestr(word, "magnitude"))
            return radixes[i].radix;
    return RADIX_OTHER;
}

const char *radix_name(csv_radix radix)
{
    for (size_t i = 0; i < COUNT_OF(radixes); i++)
        if (radixes[i].radix == radix)
            return radixes[i].name;
    return "any radix";
}

/* A cell without its sign and the marks of its radix. */
struct number {
    const char *digits;
    size_t count;
    csv_radix marked_radix;
    bool negative;
};

static struct number number_in(const char *cell, csv_radix stated)
{
    const char *quote = cell + strspn(cell, "0123456789");
    struct number number = {.digits = cell + (*cell == '-'), .negative = *cell == '-'};

    if (*quote == '\'') {
        for (size_t i = 0; i < COUNT_OF(radixes); i++)
            if (tolower((unsigned char)quote[1]) == radixes[i].letter)
                number = (struct number){.digits = quote + 2, .marked_radix = radixes[i].radix};
    } else if (cell[0] == '0' && cell[1] && cell[2]) {
        /* In hex, "0b" is two digits. */
        if (cell[1] == 'x' || cell[1] == 'X')
            number = (struct number){.digits = cell + 2, .marked_radix = RADIX_HEX};
        else if (cell[1] == 'b' && stated != RADIX_HEX && !cell[2 + strspn(cell + 2, "01")])
            number = (struct number){.digits = cell + 2, .marked_radix = RADIX_BINARY};
    }
    number.count = strlen(number.digits);
    if (!number.marked_radix && number.count > 1 &&
        tolower((unsigned char)number.digits[number.count - 1]) == 'h') {
        number.marked_radix = RADIX_HEX;
        number.count--;
    }
    return number;
}

static int digit_value(char digit)
{
    const int letter = tolower((unsigned char)digit);

    if (digit >= '0' && digit <= '9')
        return digit - '0';
    if (letter >= 'a' && letter <= 'f')
        return letter - 'a' + 10;
    return letter == 'x' ? DIGIT_X : letter == 'z' ? DIGIT_Z : NO_DIGIT;
}

/* False if it has other digits, or needs more than 64 bits. */
static bool decimal_magnitude(struct number number, uint64_t *magnitude)
{
    *magnitude = 0;
    for (size_t i = 0; i < number.count; i++)
        if (!isdigit((unsigned char)number.digits[i]) ||
            __builtin_mul_overflow(*magnitude, 10, magnitude) ||
            __builtin_add_overflow(*magnitude, number.digits[i] - '0', magnitude))
            return false;
    return true;
}

void bus_evidence_add(struct bus_evidence *evidence, const char *cell, csv_radix stated)
{
    const struct number number = number_in(cell, stated);
    int highest = DIGIT_Z;
    uint64_t magnitude;

    for (size_t i = 0; i < number.count; i++)
        if (digit_value(number.digits[i]) > highest)
            highest = digit_value(number.digits[i]);
    evidence->has_other_text |= highest == NO_DIGIT;
    if (highest < 0 || highest == NO_DIGIT)
        return;
    /* The first cell with several digits shows whether the column marks its radix. But a later one
     * with no mark, such as "0b1f", shows that "0b10" was hex. */
    if (number.marked_radix ? evidence->longest <= 1
                            : evidence->marked_radix == RADIX_BINARY && number.count > 1)
        evidence->marked_radix = number.marked_radix;
    if (!evidence->shortest || number.count < evidence->shortest)
        evidence->shortest = number.count;
    if (number.count > evidence->longest)
        evidence->longest = number.count;
    if (highest > evidence->highest_digit)
        evidence->highest_digit = highest;
    if (decimal_magnitude(number, &magnitude) && magnitude > evidence->largest_decimal)
        evidence->largest_decimal = magnitude;
    evidence->has_leading_zero |= number.count > 1 && number.digits[0] == '0';
    evidence->has_minus |= number.negative;
}

static int bits_in_digit(csv_radix radix)
{
    return __builtin_ctz(radix);
}

static bool fits_width(uint64_t value, int width)
{
    return width >= 64 || value >> width == 0;
}

static bool could_be_decimal(const struct bus_evidence *evidence, int width)
{
    return evidence->highest_digit <= 9 && !evidence->has_leading_zero &&
           fits_width(evidence->largest_decimal, width);
}

int bus_width_from(const struct bus_evidence *evidence, csv_radix stated)
{
    const int digits = (int)evidence->longest;
    csv_radix radix = stated ? stated : evidence->marked_radix;

    if (!radix && evidence->highest_digit <= 1 && digits >= 4)
        radix = RADIX_BINARY;
    else if (!radix)
        radix = digits > 2 && could_be_decimal(evidence, 64) ? RADIX_DECIMAL : RADIX_HEX;
    if (radix != RADIX_DECIMAL)
        return digits * bits_in_digit(radix);

    int width = 4;

    while (!fits_width(evidence->largest_decimal, width))
        width *= 2;
    return width;
}

csv_radix bus_radix_from(const struct bus_evidence *evidence, int width)
{
    const size_t bits = (size_t)width, digits = evidence->longest;

    if (evidence->marked_radix)
        return evidence->marked_radix;
    if (evidence->has_minus)
        return RADIX_DECIMAL;
    /* One digit means the same in every radix that has it. */
    if (digits <= 1)
        return RADIX_HEX;

    const bool binary = evidence->highest_digit <= 1 &&
                        (evidence->has_leading_zero ? digits == bits : digits <= bits);
    const bool hex = digits <= (bits + 3) / 4, decimal = could_be_decimal(evidence, width);

    if (binary + hex + decimal != 1)
        return RADIX_UNSTATED;
    return binary ? RADIX_BINARY : hex ? RADIX_HEX : RADIX_DECIMAL;
}

static bit_state state_of(int digit, int offset)
{
    if (digit < 0)
        return digit == DIGIT_X ? BIT_UNKNOWN : BIT_FLOATING;
    return digit >> offset & 1 ? BIT_HIGH : BIT_LOW;
}

static bool decimal_bit(struct number number, int width, int offset, bit_state *state)
{
    uint64_t value;

    if (width > BUS_MAX_DECIMAL_BITS || !decimal_magnitude(number, &value))
        return false;
    *state = (number.negative ? -value : value) >> offset & 1 ? BIT_HIGH : BIT_LOW;
    return number.negative && value ? fits_width(value - 1, width - 1) : fits_width(value, width);
}

bool bus_bit(const char *cell, csv_radix radix, int width, int offset, bit_state *state)
{
    const struct number number = number_in(cell, radix);

    if (number.count == 0)
        return false;
    if (number.marked_radix)
        radix = number.marked_radix;

    const int first = digit_value(number.digits[0]);

    /* A short value is extended to the left with 0, or with its first digit if that is X or Z. */
    *state = state_of(first < 0 ? first : 0, 0);
    if (radix == RADIX_DECIMAL)
        return first < 0 ? !number.digits[strspn(number.digits, "xXzZ")]
                         : decimal_bit(number, width, offset, state);

    const int bits = bits_in_digit(radix);

    for (size_t i = 0; i < number.count; i++) {
        const int digit = digit_value(number.digits[number.count - 1 - i]), lowest = (int)i * bits;

        if (digit >= (int)radix ||
            (digit > 0 && (lowest >= width || !fits_width((uint64_t)digit, width - lowest))))
            return false;
        if (offset >= lowest && offset < lowest + bits)
            *state = state_of(digit, offset - lowest);
    }
    return !number.negative;
}
