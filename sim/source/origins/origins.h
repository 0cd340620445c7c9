/* Follows a bit of a port back to the assignments that gave it its value, in snapshots of a design
 * with shadows.
 *
 * Wires, ports, concatenations, selects, inversions, tri-state buffers and pads are passed in
 * silence. A multiplexer or other logic is named, and the search goes on through the input that is
 * chosen, or for an edge through those that moved. It ends at a register. */
#ifndef SOURCE_ORIGINS_ORIGINS_H
#define SOURCE_ORIGINS_ORIGINS_H

#include "source/origins/shadows.h"

struct origin {
    const char *signal, *file;
    int line;
};

typedef LIST(struct origin) origins;

/* A bit of a port of one instance. */
struct port_bit {
    const char *module; /* NULL for the top */
    const char *path;   /* of the instance, as %m prints it; not needed for the top */
    const char *port;
    long offset;
};

struct origin_search {
    const struct shadows *shadows;
    strings before, after; /* the snapshots round an edge; for a level, only the second */
    bool asks_why_driven;  /* so a tri-state buffer's enable is followed too */
    /* Called at an output of a module in a foreign file, and at an input of the instance in which
     * the search began, unless that is the top. It may be NULL. */
    void (*follow_foreign)(void *context, struct port_bit bit, origins *found);
    void *context;
};

void add_verilog_origins(const struct origin_search *search, struct port_bit bit, origins *found);

#endif
