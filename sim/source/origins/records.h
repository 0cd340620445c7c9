/* A snapshot of a design with shadows, read back. */
#ifndef SOURCE_ORIGINS_RECORDS_H
#define SOURCE_ORIGINS_RECORDS_H

#include "source/origins/expression.h"

struct record {
    int number;
    const char *scope; /* as %m prints it */
    strings fields;
};

typedef LIST(struct record) records;

/* Leaves out the lines that are not ours. */
records read_records(strings lines);
/* NULL if that scope printed none. */
const struct record *find_record(records all, int number, const char *scope);

/* 0 if it is missing or unknown. */
long number_in(const struct record *record, size_t field);
/* '0', '1', 'x' or 'z' at this offset from the right of a field of bits; 0 if there is none. */
char bit_in_field(const struct record *record, size_t field, long offset);

/* The bits of a signal that its expression selects, or for any other expression just its width. */
struct bit_range {
    long offset, width;
};

struct bit_range range_in(const struct record *record);

/* Whether `scope` is `outer`, or lies inside it. */
bool is_in_scope(const char *scope, const char *outer);

#endif
