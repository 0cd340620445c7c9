/* A VHDL design, read far enough to put a harness round it. */
#ifndef DESIGN_VHDL_VHDL_H
#define DESIGN_VHDL_VHDL_H

#include "design/design.h"
#include "design/vhdl/types.h"

typedef struct {
    design common; /* a port's `identity` is its place in `signals` */
    vhdl_library *library;
    const vhdl_unit *entity, *architecture;
    declarations signals;    /* its ports, or a test bench's own signals */
    const char *data_folder; /* that holds the files which it opens, or NULL */
    const char *standard;    /* that GHDL accepts it under; set by the engine */
} vhdl_design;

/* Leaves the ports' ranges, and the values at power-on, for the engine. */
vhdl_design *design_from_vhdl(const job *asked, guesses *guessed);

usage vhdl_usage(const design *dut, const char *input);
/* The job's --param flags, checked, as VHDL literals under the generics' names in lower case. */
assignments vhdl_parameters(const job *asked, const vhdl_library *all, const vhdl_unit *top);

#endif
