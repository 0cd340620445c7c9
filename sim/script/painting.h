/* What a `paint` step writes: text or an image as bytes of display RAM, or random bytes. */
#ifndef SCRIPT_PAINTING_H
#define SCRIPT_PAINTING_H

#include "script/step.h"

struct painting {
    LIST(uint8_t) bytes; /* the RAM from `first_address` on; none for a random painting */
    size_t first_address;
    const uint32_t *colours; /* of each dot, if it is a colour image; otherwise NULL */
    uint64_t random_writes;
};

/* From the one key of `text`, `image` and `random` that the step must have. */
struct painting painting_read(const struct step_source *source);

#endif
