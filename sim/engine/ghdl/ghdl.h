/* Reading VHDL with GHDL, for its own engine and for the route through synthesis. */
#ifndef ENGINE_GHDL_GHDL_H
#define ENGINE_GHDL_GHDL_H

#include "source/vhdl/lines/shadows.h"

/* With its standard, its ports' ranges and its values at power-on, but no facts. Refuses VHDL that
 * has an error. Unless `verilog` is NULL, a component may be left for Verilog to supply. */
struct vhdl_design *elaborated_vhdl(const struct job *job, const struct outline *verilog,
                                    const char *scratch, guess_list *guesses);

/* A copy of an elaborated design, with the further edits that only synthesis needs. `shadows` may
 * be NULL. */
const struct vhdl_design *edited_for_synthesis(const struct job *job,
                                               const struct vhdl_design *design,
                                               struct vhdl_shadows *shadows);

/* A copy of an elaborated design that GHDL simulates alike, and that has shadows. */
const struct vhdl_design *shadowed_for_simulation(const struct job *job,
                                                  const struct vhdl_design *design,
                                                  struct vhdl_shadows *shadows);

#endif
