/* Instruments a Verilog design, so that a snapshot tells which assignment gave each pin its value.
 *
 * Each variable that a pin can be traced to gets a shadow. Each statement that writes the variable
 * writes its own number to the shadow, in the same way and with the same delay:
 *
 *     e <= 1;      becomes      begin e <= 1; lcdcosim_by3 <= 7; lcdcosim_from3 <= 7; end
 *
 * So the simulator itself settles which statements run, and which of them wins. The second shadow
 * is handed on by a plain copy, as in `e <= next_e`, and so names the start of such a chain. A
 * variable that is written in parts has planes instead: variables of its own shape, each of which
 * holds one bit of the number for each of its bits.
 *
 * Wires need no shadow. A snapshot gives their widths, indices, conditions and values, as each
 * instance and generate block has them, and origins.h follows a bit through those. */
#ifndef SOURCE_ORIGINS_SHADOWS_H
#define SOURCE_ORIGINS_SHADOWS_H

#include "source/design.h"
#include "source/origins/drivers.h"
#include "source/origins/overrides.h"

/* A line of a snapshot is a record's number, its fields, and then this and its scope. */
#define SCOPE_MARK " in "

/* The top prints this record, which has no fields. */
enum { TOP_RECORD = 1 };

/* The fields of an expression's record. Only a signal has the last five. */
enum {
    FIELD_WIDTH,
    FIELD_CONDITION,
    FIELD_LEFT, /* of the signal's range */
    FIELD_RIGHT,
    FIELD_FIRST_INDEX, /* of its select */
    FIELD_LAST_INDEX,
    FIELD_BITS
};

/* The fields of a variable's record, unless they are its planes. */
enum { FIELD_WRITER, FIELD_ORIGIN };

/* How many levels of logic an edge is followed through. */
enum { DEEPEST_LOGIC = 3 };

struct shadows {
    const struct outline *outline;
    const struct unit *top;
    strings foreign_files;
    struct table modules; /* the module_drivers of each that is reached, by its name */
    LIST(struct module_drivers *) module_list;
    driver_list statements; /* the one numbered n is at n - 1 */
    overrides overrides;
    int records;
    bool is_two_state; /* so that --power-up random draws no numbers for the shadows */
};

/* Chooses what to instrument. The modules in `foreign_files` are left as they are. */
struct shadows *shadows_for(const struct design *design, strings foreign_files);
/* Adds all that lies behind this port of a module; NULL is the top. */
void shadow_port(struct shadows *shadows, const char *module, const char *port);

/* A copy of the design that is staged with them. */
const struct design *design_with_shadows(const struct design *design, struct shadows *shadows);

bool is_foreign(const struct shadows *shadows, const struct unit *unit);

/* For staging.c, after every repair. */
void write_shadows(const struct shadows *shadows);

#endif
