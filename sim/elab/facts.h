/* What a tool that has elaborated a design knows about its top, whatever the language.
 *
 * A reader (verilator_tree.c, yosys_netlist.c) turns its tool's output into a dataflow graph, and
 * dataflow.c draws these facts from that. */
#ifndef ELAB_FACTS_H
#define ELAB_FACTS_H

#include <stdint.h>

#include "elab/net.h"

/* A net inside the design that carries a port's bit. */
struct alias {
    const char *name;
    bool inverted;
    int offset, width; /* of the bit in that net, and of the net */
};

typedef LIST(struct alias) aliases;

/* What the design does with one bit of an input. */
struct input_use {
    bool read;
    bool clocks;            /* some register runs on its edge */
    bool resets;            /* it is some register's asynchronous reset */
    bool resets_indirectly; /* it makes such a reset, through a gate or a synchroniser */
    int high_evidence;      /* as a reset: above 0 if it looks active high, below 0 if low */
    int acts[2];            /* the signs that the design does something while it is low, and high */
};

struct bit_facts {
    struct input_use use;
    aliases aliases; /* the first few; for an output, those that drive it through plain wires */
    /* The "file:line" of each assignment that gives this output bit its value, directly or through
     * plain wires. The file has the name by which the tool knew it. */
    strings drivers;
    /* If the plain wires behind this output bit end at a net that nothing assigns: that net, and
     * its module as the tool names it. Otherwise both are "". See source/undriven.h. */
    const char *undriven_net, *undriven_module;
    bool has_rival_drivers; /* some net on those wires has several `assign`s or outputs on it */
    const char *logic;      /* behind this output bit, for pin_logic_from_text */
};

struct port_facts {
    struct net net;
    struct bit_facts *bits; /* by offset */
    /* For an input, the port_bit of the ports on which it surely has no effect. */
    uint64_t unaffected;
};

/* A register of which two processes assign the same bit. */
struct shared_register {
    const char *name;
    struct {
        const char *file;
        int line;
    } writes[2];
    strings ports; /* that it can affect */
};

struct design_facts {
    const char *reader; /* "Verilator" or "Yosys"; NULL if no tool could read the design */
    LIST(struct port_facts) ports; /* in order, without those that are not made of bits */
    strings memories;              /* the path of each array, below the top */
    LIST(struct shared_register) shared_registers;
};

/* NULL if the facts have no such bit. Only if no name is the same does letter case not count. */
const struct bit_facts *facts_of_bit(const struct design_facts *facts, struct net_bit bit);

/* Ports beyond the 64th share their bits with earlier ones. */
uint64_t port_bit(const struct design_facts *facts, const struct port_facts *port);
/* False only if the input surely has no effect on the output. */
bool may_affect(const struct design_facts *facts, const struct net *input,
                const struct net *output);

/* For the cache. facts_from_text gives no reader and no ports if the text is damaged. */
const char *facts_as_text(const struct design_facts *facts);
const struct design_facts *facts_from_text(const char *text);

#endif
