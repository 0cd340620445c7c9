/* What Verilator's C++ shows that a run of the design can safely leave out. */
#ifndef ENGINE_VERILATOR_SHORTCUTS_H
#define ENGINE_VERILATOR_SHORTCUTS_H

#include "base/text.h"

/* Setting this variable turns every shortcut off, so that tests can hold them against the plain
 * way. */
#define PLAIN_VARIABLE "LCDCOSIM_NO_SHORTCUTS"

/* If the only use of clock0 is to detect its rise: the variables that remember its last level.
 * Otherwise none. */
strings rise_detectors(const char *code);

/* Whether the model's bytes are all that an evaluation reads or changes: it prints nothing, draws
 * no random number and keeps nothing on the heap. */
bool is_all_state(const char *code);

#endif
