/* The parameters and constants that may say how fast a design's UART is. */
#ifndef SOURCE_SERIAL_NUMBERS_H
#define SOURCE_SERIAL_NUMBERS_H

#include "base/pool.h"

struct outline;
struct vhdl_library;

struct serial_number {
    const char *name;
    long value;
};

typedef LIST(struct serial_number) serial_numbers;

/* Of the units that the top uses, those whose own name or whose unit's is about a UART. What an
 * instance gives comes first, since it overrides a default. */
serial_numbers serial_numbers_in_verilog(const struct outline *outline);
serial_numbers serial_numbers_in_vhdl(const struct vhdl_library *library);

#endif
