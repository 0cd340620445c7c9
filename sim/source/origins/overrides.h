/* `force` and `release`, and `assign` and `deassign` inside a block. While one holds a signal, the
 * signal's own assignments do not give it its value.
 *
 * Its target may lie in any instance, so it cannot write to the target's shadow. It notes when it
 * last ran instead, and the path is resolved as a snapshot is read. */
#ifndef SOURCE_ORIGINS_OVERRIDES_H
#define SOURCE_ORIGINS_OVERRIDES_H

#include "source/origins/records.h"
#include "source/outline.h"

/* One target of such a statement; a concatenation has several. */
struct override {
    const struct unit *unit;
    struct token *keyword;
    const char *path, *name;    /* "top.u" and "e" of `top.u.e`; the path may be "" */
    const struct token *select; /* its opening bracket, or NULL */
    int record;
};

typedef LIST(struct override) overrides;

/* The fields of its record. The first is a row of bits that sorts by time, and is 0 until it runs.
 */
enum { FIELD_LAST_RUN, FIELD_FIRST_HELD, FIELD_LAST_HELD };

/* Those of every used module. Each takes the next number from `last_record`. */
overrides find_overrides(const struct outline *outline, int *last_record);

/* A bit of a signal in one instance. */
struct held_bit {
    const char *name;
    const char *instance, *scope; /* the second may be a generate block of the first */
    long offset, right_index;     /* of the bit, and of the signal's range */
    /* The path of each instance that it lies in, by the name of that instance's module. */
    struct table enclosing;
};

struct override_run {
    const struct token *keyword; /* NULL if none has run */
    bool holds;                  /* it is no `release` or `deassign` */
    bool is_new;                 /* it ran between the two snapshots */
};

/* The statement that holds the bit, or else the one that last let go of it. */
struct override_run last_override(overrides all, const struct held_bit *bit, records before,
                                  records after);

#endif
