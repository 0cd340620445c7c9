/* Finds a state of the design's registers that repeats. */
#ifndef ENGINE_VPI_REPEAT_H
#define ENGINE_VPI_REPEAT_H

#include <vpi_user.h>

#include "engine/bridge/protocol.h"

/* Starts afresh, on the registers below `scope`. Samples that are less than `shortest` apart prove
 * nothing, since no clock need have ticked between them. */
void repeat_watch(vpiHandle scope, int64_t shortest);
/* Call it at the end of some instants. Once it has filled in `repeat`, it does no more. */
void repeat_sample(int64_t now, struct state_repeat *repeat);
/* The full name of a register that has changed during the watch, or NULL. */
const char *repeat_moving_register(void);

#endif
