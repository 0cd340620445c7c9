/* Getting a design's facts for an engine that cannot give them itself.
 *
 * Verilator reads the design if it can, since it takes a third of Yosys's time and most
 * SystemVerilog. Yosys reads what Verilator refuses, or all if Verilator is not installed. If
 * neither can, the facts are empty. The first reader runs beside the engine's own build, and the
 * result is cached. */
#ifndef ENGINE_ELABORATE_H
#define ENGINE_ELABORATE_H

#include "elab/logic/wide_constants.h"
#include "source/staging.h"

struct elaboration;

struct elaboration *begin_elaboration(const struct design *design, const char *scratch);
/* Waits for it. Call one of these two, even if the engine's build has failed. */
const struct design_facts *finish_elaboration(struct elaboration *elaboration);
void abandon_elaboration(struct elaboration *elaboration);

/* For Verilog that a tool has written as STAGED_ENTRY in `folder`. Nothing is cached. */
const struct design_facts *facts_of_written_verilog(const char *top, const char *folder);

/* Those behind these ports. This runs Verilator again, and gives none if that cannot read the
 * design quickly. */
wide_constants read_wide_constants(const struct design *design, strings ports, const char *scratch);

/* Whether the text may go into a script for Yosys. Any other could be taken for a command. */
bool is_plain_word(const char *text);

/* For a cache key: changes when a reader is installed or replaced. */
strings readers_key(void);

#endif
