/* A routed netlist as a pin source.
 *
 * The netlist runs with no delays under Verilator, or under Icarus if the job names that. It shows
 * the sources of the cones behind the pins, and events.h makes the pins' real edges from those. */
#ifndef ROUTE_ROUTED_ENGINE_H
#define ROUTE_ROUTED_ENGINE_H

#include "engine/engine.h"
#include "route/cones.h"

struct routed_build {
    struct build common;
    struct engine engine; /* it starts this build, and can neither read nor build a design */
    glitch_list glitches; /* of the latest simulation, in the arena of that */
};

/* `harness` is one for the design that the netlist was made from, whose ports are found by name. It
 * must watch no memory, and must outlive the build. */
struct routed_build *build_routed(const struct routed_design *design, const struct job *job,
                                  const struct harness *harness, const char *scratch);

#endif
