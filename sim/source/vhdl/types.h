/* What a VHDL type is made of, and the value that a register of it has at power-on. */
#ifndef SOURCE_VHDL_TYPES_H
#define SOURCE_VHDL_TYPES_H

#include "source/vhdl/library.h"

/* The package of functions that the values here call. The engine supplies it. */
#define VHDL_SUPPORT "work.lcdcosim_support."

typedef enum {
    VHDL_OTHER,
    VHDL_LOGIC,
    VHDL_BIT,
    VHDL_BOOLEAN,
    VHDL_INTEGER,
    VHDL_TIME,
    VHDL_REAL,
    VHDL_CHARACTER
} vhdl_scalar;

struct vhdl_type {
    vhdl_scalar scalar;
    bool is_vector;
    bool is_resolved; /* it may have several drivers */
};

/* `mark` is the first token of a subtype indication. */
struct vhdl_type vhdl_type_at(const struct vhdl_library *library, const struct token *mark);
/* The name of the type, past every subtype of the sources. */
const struct token *vhdl_base_mark(const struct vhdl_library *library, const struct token *mark);
/* The name in its declaration: the last one above in the same file, or else another file's. NULL
 * for a standard type. */
const struct token *vhdl_type_declaration(const struct vhdl_library *library,
                                          const struct token *mark);
/* The bracket that holds an array's range, or NULL. */
const struct token *vhdl_index_range(const struct vhdl_library *library, const struct token *mark);
/* The values of an enumeration that the sources declare, in order; none for any other type. */
strings vhdl_literals(const struct vhdl_library *library, const struct token *mark);

struct vhdl_array {
    int word_width; /* 0 if there is no such array, or its words' width cannot be told */
    bool ascends;
};

/* The shape of the signal with that name, in lower case. */
struct vhdl_array vhdl_array_called(const struct vhdl_library *library, const char *name);

/* An integer's limits, as "low, high"; NULL if they cannot be told. */
const char *vhdl_limits(const struct token *mark);
/* An expression for zero, or for a random value if `seed` is set. NULL to leave it to VHDL. */
const char *vhdl_first_value(const struct vhdl_library *library, const struct token *mark,
                             uint64_t *seed);

/* Whether it ever assigns a Z. If not, an inout port is only a register that it can read back. */
bool vhdl_releases_ports(const struct vhdl_library *library);

/* Gives a value to each signal, variable and output that has none, on the same line. */
void vhdl_power_up(const struct vhdl_library *library, const struct job *job);

#endif
