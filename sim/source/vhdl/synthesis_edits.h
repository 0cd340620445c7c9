/* What synthesis would lose of a VHDL design, and the edits that it needs. All keep the lines. */
#ifndef SOURCE_VHDL_SYNTHESIS_EDITS_H
#define SOURCE_VHDL_SYNTHESIS_EDITS_H

#include "source/vhdl/vhdl.h"

/* The first of each kind in the used units, as "a delay at lcd.vhd:12"; or NULL. */
struct simulation_only {
    const char *timed_wait;     /* without which the design means something else */
    const char *check_or_delay; /* an `assert`, a report that fails the run, or an `after` */
    const char *hidden_code;    /* under translate_off */
    const char *ignored;        /* any of those, or a milder report */
};

struct simulation_only find_simulation_only(const struct vhdl_library *library);

/* Erases each `after`, so that a simulation does what the hardware does. */
void erase_after_clauses(const struct vhdl_library *library);

/* Makes the design's parameters the defaults of its top's generics. */
void set_generic_defaults(const struct vhdl_design *design);

/* GHDL calls the wire on port `en` of instance `lcd` "lcd_en", even if a signal has that name. So
 * each label gets this ending, which is taken off again in the Verilog. */
#define LABEL_ENDING "_lcdcosim"
void mark_labels(const struct vhdl_library *library);
const char *without_label_endings(const char *name);

/* Empties the architecture in which `complaint` has its place, and returns its entity's name. NULL
 * if there is none, or it is the top's, or it has a two-way port. */
const char *empty_architecture_at(const struct vhdl_design *design, const char *complaint);

#endif
