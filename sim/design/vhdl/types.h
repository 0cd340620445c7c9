/* What a VHDL type is made of, and the value that a register of it has at power-on. */
#ifndef DESIGN_VHDL_TYPES_H
#define DESIGN_VHDL_TYPES_H

#include "design/vhdl/library.h"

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

typedef struct {
    vhdl_scalar scalar;
    bool is_vector;
    bool is_resolved; /* it may have several drivers */
} vhdl_type;

/* `mark` is the first token of a subtype indication. */
vhdl_type vhdl_type_at(const vhdl_library *all, const token *mark);
/* An integer's limits, as "low, high"; NULL if they cannot be told. */
const char *vhdl_limits(const token *mark);
/* An expression for zero, or for a random value if `seed` is set. NULL to leave it to VHDL. */
const char *vhdl_first_value(const vhdl_library *all, const token *mark, uint64_t *seed);

/* Gives a value to each signal, variable and output that has none, on the same line. */
void vhdl_power_up(const vhdl_library *all, const job *asked);

#endif
