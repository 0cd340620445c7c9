/* The cell libraries that come with Yosys, with which people simulate its netlists. */
#ifndef SOURCE_YOSYS_LIBRARY_H
#define SOURCE_YOSYS_LIBRARY_H

#include "base/text.h"

/* The installed library that defines one of Yosys's own cells, such as $_AND_ or $add; or NULL. */
const char *yosys_library_for(const char *cell);

/* Whether this is the text of ice40/cells_sim.v, before or after it is trimmed. */
bool is_ice40_library(const char *text);

/* Blanks most of that library's modules, and moves no line. Neither simulator takes the default
 * values of their ports, its PLLs and oscillators are empty, and under Verilator its open enables
 * are off. Our own models take their place. */
void trim_ice40_library(char *text);

#endif
