/* The VCDs whose times do not mean what their $timescale says. */
#ifndef TRACE_VCD_TOOLS_H
#define TRACE_VCD_TOOLS_H

#include "trace/vcd_words.h"

/* Call it after the header, with the text of its $version. */
void vcd_adapt_to_tool(struct trace *file, const char *version);

#endif
