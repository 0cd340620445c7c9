/* The fast path through a VCD's value changes. */
#ifndef TRACE_VCD_SCAN_H
#define TRACE_VCD_SCAN_H

#include "trace/vcd_parser.h"

struct vcd_scanner;

/* The reader's codes must have their `pins` by now. */
struct vcd_scanner *vcd_scanner_open(struct vcd_parser *parser);

/* Takes times and changes of logic signals from the source's window. It stops before the first
 * record that is anything else, is damaged, or runs to the window's end. It reports nothing of its
 * own: what it leaves is read as if it had never looked. */
void vcd_scan(const struct vcd_scanner *scanner);

#endif
