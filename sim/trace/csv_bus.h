/* Reads a CSV's column that holds a whole bus as a number, and works out its radix where the file
 * does not state one. */
#ifndef TRACE_CSV_BUS_H
#define TRACE_CSV_BUS_H

#include "trace/feed.h"

/* Decimal may have a minus sign, for two's complement. RADIX_OTHER is one that loses bits, such as
 * ASCII, in which Vivado writes nothing for a byte that is not printable. */
typedef enum {
    RADIX_UNSTATED = 0,
    RADIX_OTHER = 1,
    RADIX_BINARY = 2,
    RADIX_OCTAL = 8,
    RADIX_DECIMAL = 10,
    RADIX_HEX = 16
} csv_radix;

/* The radix that a word such as "HEX", "bin" or "unsigned_dec" names, or else RADIX_OTHER. */
csv_radix radix_named(const char *word);
const char *radix_name(csv_radix radix);

/* What a column's cells have shown so far. Zeroed, it has seen none. */
struct bus_evidence {
    bool has_other_text;      /* some cell is no number in any radix */
    csv_radix marked_radix;   /* from a prefix or a suffix: "0x38", "8'h38", "38h" */
    size_t shortest, longest; /* in digits */
    int highest_digit;
    bool has_leading_zero, has_minus;
    uint64_t largest_decimal;
};

/* `stated` is the column's radix, if the file gives it. */
void bus_evidence_add(struct bus_evidence *evidence, const char *cell, csv_radix stated);
/* The width that the digits suggest, for a column whose name has no range. */
int bus_width_from(const struct bus_evidence *evidence, csv_radix stated);
/* The one radix in which all the cells make sense, or RADIX_UNSTATED if there are none or several.
 * "0C" can only be hex, and so can "06", as decimal is not padded. "200" is too large for eight
 * bits of hex. But "48" and "69" could be either. */
csv_radix bus_radix_from(const struct bus_evidence *evidence, int width);

enum { BUS_MAX_DECIMAL_BITS = 64 };

/* Bit `offset` of the cell. False if the cell is no number of `width` bits in that radix. */
bool bus_bit(const char *cell, csv_radix radix, int width, int offset, bit_state *state);

#endif
