/* Cells that come in many sizes and kinds, such as LUT4, FDRSE or RAMB16_S9_S18. The Verilog of
 * each is written from its name, in the form that cell_model.h describes. */
#ifndef SOURCE_CELL_FAMILIES_H
#define SOURCE_CELL_FAMILIES_H

#include "base/text.h"

/* The name is in any letter case. NULL if no family has it. */
const char *family_cell_source(const char *name);

/* `patterns` are a shell's extended ones, parted by '|'. Letter case does not count. */
bool matches_cell_name(const char *patterns, const char *name);

/* ---- For the families ---- */

struct cell_text {
    const char *name; /* in capitals */
    strings rules, parameters, ports;
    struct buffer body;
};

typedef void cell_family(struct cell_text *cell);
cell_family write_ramb16, write_ramb16bwer, write_series7_ram;
cell_family write_ice40_flip_flop, write_icestorm_ram;

#endif
