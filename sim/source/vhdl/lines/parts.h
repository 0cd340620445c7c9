/* Which part of an object a name such as `lcd.data(7 downto 4)` selects. */
#ifndef SOURCE_VHDL_LINES_PARTS_H
#define SOURCE_VHDL_LINES_PARTS_H

#include "source/vhdl/lines/objects.h"

struct vhdl_instance {
    const struct token *label, *type;
    const struct vhdl_unit *architecture; /* NULL if it is Verilog, or a vendor's cell */
    declarations generics, ports;         /* of its component, or else of its entity */
    associations generic_map, port_map;
};

/* One instance of an architecture, which decides the values of its generics. */
struct vhdl_scope {
    const struct vhdl_objects *objects;
    const struct vhdl_unit *architecture;
    const struct vhdl_scope *outer;       /* NULL for the outermost VHDL */
    const struct vhdl_instance *instance; /* in `outer` */
    const assignments *parameters;        /* of the outermost; with neither, no generic is known */
    /* The simulator's path of the instance, which ends with a separator; and what it adds to that
     * for the generate statements round the place in hand, such as "g(3):" or "g_n1_". */
    const char *path, *region;
};

/* The port that an association of its port map is for, or NULL. */
const struct vhdl_declaration *port_of(const struct vhdl_instance *instance,
                                       const struct association *association);

/* A field of a record, or some elements of an array. */
struct selector {
    const char *field; /* or NULL */
    long low, count;   /* `low` is counted from the right; `count` is 0 if they cannot be told */
    const char *text;
};

typedef LIST(struct selector) selectors;

struct object_part {
    const struct vhdl_object *object; /* past any alias; NULL if the name is no object's */
    selectors selectors;
    bool is_slice;            /* the last selector */
    const struct token *mark; /* of its type, or NULL */
    long width;               /* in elements: 1 if it is no array, and 0 if it cannot be told */
};

struct object_part part_at(const struct vhdl_scope *scope, const struct token *name);
/* Selects further, by what follows the first word of `name`. */
struct object_part selected_further(const struct vhdl_scope *scope, struct object_part part,
                                    const struct token *name);

/* Whether they may have a bit in common, and whether `outer` surely has all the bits of `inner`. */
bool may_overlap(selectors a, selectors b);
bool surely_covers(selectors outer, selectors inner);

/* For `x(7 downto 4)`, the first takes bit 5 of x to bit 1 of the slice, and the second back. */
selectors relative_to(const struct object_part *part, selectors of_object);
selectors within_object(const struct object_part *part, selectors relative);

#endif
