/* --compare-ram: follows an array inside the design, as the reference for the display's RAM. */
#ifndef RUN_MEMORY_MIRROR_H
#define RUN_MEMORY_MIRROR_H

#include "engine/engine.h"
#include "session/ram_compare.h"

struct memory_mirror {
    const struct simulation *simulation;
    struct ram_compare *compare;
    uint8_t *bytes; /* as they were last passed on */
    size_t size;
};

/* Refuses if the design has no such array of bytes, or of pixels for a colour module. */
struct memory_mirror memory_mirror_open(const struct harness *harness,
                                        const struct simulation *simulation,
                                        struct session *session);
/* Passes on the bytes that have changed, or at time 0 all of them. */
void memory_mirror_update(struct memory_mirror *mirror, lcd_ps now);

#endif
