/* The design units in VHDL sources. This is no parser: GHDL alone judges the code. */
#ifndef DESIGN_VHDL_LIBRARY_H
#define DESIGN_VHDL_LIBRARY_H

#include "design/vhdl/scan.h"

typedef struct {
    token *first;      /* of its context clause */
    token *head;       /* `entity`, `architecture`, `package`, ... */
    const token *name; /* of the entity, for an architecture */
    token *end;
    declarations generics, ports;
    bool superseded; /* by another copy */
    bool used;       /* by the top */
} vhdl_unit;

typedef struct {
    strings paths;
    LIST(token_list) files;
    LIST(vhdl_unit) units;
    LIST(const token *) types; /* the name in each type or subtype declaration */
} vhdl_library;

/* Everything goes into `work`, whichever library the sources expect it in. */
vhdl_library *vhdl_library_of(const job *asked);

/* NULL if there is none. Names are in lower case. */
vhdl_unit *vhdl_entity(const vhdl_library *all, const char *name);
/* The last one, which is the one that runs. */
vhdl_unit *vhdl_architecture(const vhdl_library *all, const vhdl_unit *entity);
/* "lcd.vhd:12". */
const char *vhdl_place(const vhdl_library *all, const token *at);

/* Erases every unit that `top` does not need, and says which copies were passed over. */
strings vhdl_keep_only(vhdl_library *all, const vhdl_unit *top);

#endif
