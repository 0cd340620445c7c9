/* A VHDL design, read far enough to put a harness round it. */
#ifndef SOURCE_VHDL_VHDL_H
#define SOURCE_VHDL_VHDL_H

#include "source/design.h"
#include "source/outline.h"
#include "source/vhdl/types.h"

struct vhdl_design {
    struct design common; /* a port's `identity` is its place in `signals` */
    struct vhdl_library *library;
    const struct vhdl_unit *entity, *architecture;
    declarations signals;        /* its ports, or a test bench's own signals */
    strings repaired_complaints; /* of GHDL's, which repairs.h answers */
    const char *standard;        /* that GHDL accepts it under; set by the engine */
    /* The engine also sets these two. */
    const struct outline *verilog; /* that components may come from; NULL if all must be VHDL */
    bool has_unbound_component;
    bool has_shadows; /* see lines/shadows.h */
};

struct mixed_top {
    const char *name;
    struct unit *module; /* NULL if it is an entity */
};

/* The top of sources in either language, or in both. */
struct mixed_top choose_mixed_top(const struct job *job, const struct outline *verilog,
                                  guess_list *guesses);

/* With the repairs that answer `complaints`. Leaves the ports' ranges, and the values at power-on,
 * for the engine. */
struct vhdl_design *design_from_vhdl(const struct job *job, strings complaints,
                                     guess_list *guesses);

/* Gives the design a new library, in which its edits are tokens. The old one stays as it is. */
void rescan_design(struct vhdl_design *design);

/* The job's --param flags, checked, as VHDL literals under the generics' names in lower case. */
assignments vhdl_parameters(const struct job *job, const struct vhdl_library *library,
                            const struct vhdl_unit *top);
/* Of one of the top's generics: that of its --param, or else its default, or else "". */
const char *top_generic_value(const struct vhdl_design *design,
                              const struct vhdl_declaration *generic);

#endif
