/* What drives some bits in one instance of an architecture, and what the shadows say of it. */
#ifndef SOURCE_VHDL_LINES_BIT_SOURCES_H
#define SOURCE_VHDL_LINES_BIT_SOURCES_H

#include "source/vhdl/lines/shadows.h"

/* A design's watchers before and after an instant, as read_watchers gives them. */
struct watched_instant {
    const struct shadowed_design *design;
    struct table before, after;
};

/* A target of a process or an assignment, or an output of an instance. */
struct bit_source {
    const struct vhdl_scope *scope; /* with the driver's region */
    const struct vhdl_driver *driver;
    const struct association *association; /* if it is an output */

    const struct vhdl_target *target; /* if not; and then also: */
    selectors selectors;
    size_t before, after; /* its shadow */
    size_t arm_count;     /* of all the driver's targets that have those bits */
};

typedef LIST(struct bit_source) bit_sources;

/* Leaves out a target that has never been assigned. */
bit_sources sources_of_bits(const struct watched_instant *instant, const struct vhdl_scope *scope,
                            const struct vhdl_object *object, selectors bits);

#endif
