/* Reading back the pins.vcd or pins.fst that lcdcosim wrote, as report/vcd.h lays it out. */
#ifndef TRACE_OWN_H
#define TRACE_OWN_H

#include "wiring/wiring.h"

typedef struct {
    wiring wires;
    uint32_t tied;     /* wired to signals that hold the levels at which the board ties them */
    bool knows_driver; /* it comes from a run, so it has what the master drives */
} own_wiring;

own_wiring wire_own_trace(const lcd_config *config, nets signals);

#endif
