/* A copy of a VHDL design that tells which assignments have run.
 *
 * Each target behind the pins gets a shadow: an integer signal that is assigned wherever the target
 * is, and gets the number of the arm.
 *
 *     e <= '0';                        lcdshadow3 <= 7; e <= '0';
 *     if go = '1' then        becomes  if go = '1' then
 *         e <= '1';                        lcdshadow3 <= 8; e <= '1';
 *
 * So a shadow has its target's clock and reset, the last assignment wins in both, and it is at rest
 * while the design only counts. It means the same in GHDL's simulation and in its netlist. An
 * instance of SHADOW_WATCHER prints it in each snapshot. */
#ifndef SOURCE_VHDL_LINES_SHADOWS_H
#define SOURCE_VHDL_LINES_SHADOWS_H

#include "source/vhdl/lines/assignments.h"
#include "source/vhdl/vhdl.h"

/* Starts every name that is added. */
#define SHADOW_PREFIX "lcdshadow"
/* An entity with one input, `arm : natural`. */
#define SHADOW_WATCHER SHADOW_PREFIX "_watcher"

/* In a procedure, a shadow also gets this many times the number of the call's arm. */
enum { CALL_FACTOR = 1 << 15 };

/* An entity that is the top, or that Verilog instantiates, as it was before it got its shadows. */
struct shadowed_design {
    size_t number;
    const struct vhdl_assignments *assignments;
    const struct vhdl_unit *architecture;
    assignments parameters;
};

/* As the Verilog spells them. */
struct verilog_port {
    const char *module, *port;
};

struct vhdl_shadows {
    const char *top;               /* NULL if it is Verilog */
    strings pins;                  /* among the top's ports, or a test bench's signals */
    const struct outline *verilog; /* NULL under GHDL */

    /* add_shadows fills in these two. */
    LIST(struct shadowed_design *) designs;
    LIST(struct verilog_port) verilog_outputs; /* that lie behind the pins */
};

/* Edits the design, and adds it to `shadows`. Every statement stays on its line. */
void add_shadows(struct vhdl_shadows *shadows, struct vhdl_design *design);

/* Its module is NULL if no Verilog has one for the instance. */
struct verilog_port verilog_port(const struct vhdl_shadows *shadows,
                                 const struct vhdl_instance *instance, const struct token *port);

/* The labels of the watchers. The first two only show by their paths where the design and its
 * instances are. */
const char *label_of_design(const struct shadowed_design *design);
const char *label_of_instance(const struct shadowed_design *design,
                              const struct vhdl_driver *driver);
const char *label_of_target(const struct shadowed_design *design, const struct vhdl_target *target);
/* For a single bit that some logic reads at `word`. It says 1 for low, and 2 for high. */
const char *label_of_level(const struct shadowed_design *design, const struct token *word);

#endif
