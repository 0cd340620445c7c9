/* The source lines of findings, for a design in Verilog or SystemVerilog. */
#ifndef RUN_VERILOG_LINES_H
#define RUN_VERILOG_LINES_H

#include "run/replay.h"
#include "source/origins/origins.h"

/* Adds them to the result. Refuses, with a short reason, if they cannot be found. */
void add_verilog_lines(const struct trial_result *reported, pin_questions questions);

/* With no port shadowed yet. */
struct shadows *shadows_for_plan(const struct plan *plan, strings foreign_files);
struct origin_search search_for(const struct replayed_question *replayed,
                                const struct shadows *shadows);

/* Adds those that are in a text file of the user's, and not in one that we wrote. */
void add_origins(const struct trial_result *reported, const lcd_finding *finding, origins found);

#endif
