/* Outputs that nothing drives. A simulator with two states shows them as 0, and so does any once
 * the registers have their first values, so they are found in the design and not in its run.
 *
 * A bit has no driver if the plain wires and ports behind it end at a net that nothing assigns and
 * that has no initial value. Where that is not certain, it is taken to have one. */
#ifndef SOURCE_UNDRIVEN_H
#define SOURCE_UNDRIVEN_H

#include "source/design.h"

typedef enum {
    UNDRIVEN_NET,      /* a wire, a VHDL signal or an output port, which leaves the pin floating */
    UNDRIVEN_REGISTER, /* a variable that is no port, and so keeps its value from power-up */
    UNDRIVEN_INPUT     /* an instance's input that is left open, which a synthesiser ties low */
} undriven_kind;

struct undriven_net {
    struct located_text net; /* at which the wires end; its text is NULL if the bit has a driver */
    struct located_text near_miss; /* a name like it that is never declared, if there is one */
    undriven_kind kind;
    const char *module; /* that declares it; only for Verilog */
};

struct undriven_net undriven_verilog_net(const struct design *design, struct net_bit output);

#endif
