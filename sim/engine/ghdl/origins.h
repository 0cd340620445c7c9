/* From a pin of a VHDL design to the assignments that gave it its value, by what the design's
 * shadows said before and after one instant. */
#ifndef ENGINE_GHDL_ORIGINS_H
#define ENGINE_GHDL_ORIGINS_H

#include "report/source_lines.h"
#include "source/vhdl/lines/shadows.h"

/* Adds the lines behind one bit of an output of the instance at `path`, in the other language. */
typedef void foreign_origins(void *context, const char *path, const char *port, int offset,
                             source_lines *found);

struct vhdl_origin_search {
    const struct vhdl_shadows *shadows;
    strings before, after; /* the snapshots; `before` is empty if the pin has no edge */
    foreign_origins *foreign;
    void *context;
};

/* Adds the lines behind one bit of a port, from the pin inwards. `path` is that of the Verilog's
 * instance of an entity, or NULL for the top. */
void vhdl_origins(const struct vhdl_origin_search *search, const char *path, const char *port,
                  int offset, source_lines *found);

#endif
