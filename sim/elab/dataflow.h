/* A design as a graph of signals, in which a port's bit can be followed to what it does.
 *
 * It holds only what keeps a bit recognisable: wires, inverters, gates and registers that pass it
 * on. Any other logic is just a read. */
#ifndef ELAB_DATAFLOW_H
#define ELAB_DATAFLOW_H

#include "elab/facts.h"

struct link;

struct signal {
    strings names;
    int width;
    bool is_top_output;
    bool is_constant; /* by an `assign` that has no link */
    /* Its module, if the links show all that can drive it; NULL if anything else may. */
    const char *module;
    LIST(const struct link *) outgoing, incoming;
    /* Where a search last came through. */
    size_t search;
    int searched_offset;
    const void *searched_instance;
};

/* The level of an input that by itself decides a gate's output: low for AND, high for OR. */
typedef enum { DECIDES_ALWAYS, DECIDES_LOW, DECIDES_HIGH } deciding_level;

/* Some bits of a signal, and what has been done to them on the way. */
struct slice {
    struct signal *signal;
    int offset, width;
    bool inverted;
    deciding_level decides; /* of the signal itself; DECIDES_ALWAYS if it passed no gate */
    bool is_chosen;         /* by a multiplexer, so it is passed on only at times */
};

typedef enum {
    /* These carry `from` on to `to`. */
    LINK_WIRE,
    LINK_REGISTER, /* or an assignment under some condition */
    LINK_INTO,     /* an input of `instance` */
    LINK_OUT_OF,   /* an output of `instance` */
    /* These use `from`, and have no `to`. */
    LINK_READS,
    LINK_CLOCKS,
    LINK_RESETS,  /* asynchronously, while it is high */
    LINK_SELECTS, /* constants, while it is high: a sign of a reset, as strong as `weight` */
    LINK_ACTS,    /* while it is high, as on a pressed button */
    /* This has no `from`. */
    LINK_ASSIGNS
} link_kind;

struct link {
    link_kind kind;
    struct slice from, to;
    int weight;
    bool is_continuous;   /* a LINK_ASSIGNS of an `assign`, or a LINK_OUT_OF a plain output */
    bool reads_back;      /* a LINK_INTO an output, whose module can read the net outside */
    const void *instance; /* a module's signals are shared by all of its instances */
    const char *file;     /* of a LINK_ASSIGNS */
    int line;
};

struct top_port {
    struct net net;
    struct signal *signal;
};

struct dataflow {
    LIST(struct top_port) ports;
    strings memories;
    bool is_partial; /* some logic is missing, so any input may be read */
};

/* `name` may be NULL. */
struct signal *new_signal(const char *name, int width);
void add_link(struct link link);

/* The same bits after a gate whose output is decided by `level` of the slice's value. False if no
 * level of the signal decides it, as when an AND feeds an OR. */
bool pass_gate(struct slice *slice, bool level);

struct design_facts *facts_of_dataflow(const struct dataflow *dataflow, const char *reader);

#endif
