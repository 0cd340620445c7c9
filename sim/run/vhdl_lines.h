/* The source lines of findings, for a design with VHDL in it. */
#ifndef RUN_VHDL_LINES_H
#define RUN_VHDL_LINES_H

#include "run/replay.h"

bool has_vhdl(const struct plan *plan);

/* Replays the trial on the same engine, with shadows in the VHDL. Refuses if that fails. */
void add_vhdl_lines(const struct trial_result *reported, pin_questions questions);

#endif
