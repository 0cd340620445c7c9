/* Reading and setting a simulator's signals through VPI. */
#ifndef ENGINE_VPI_SIGNALS_H
#define ENGINE_VPI_SIGNALS_H

#include <vpi_user.h>

#include "engine/bridge/protocol.h"

/* `nets` has NULL for an unused probe. */
struct probe_levels read_probes(const vpiHandle nets[PROBE_COUNT],
                                const struct bridge_greeting *greeting);
/* `words` hold as many bits as the signal has, least significant first. */
void write_signal(vpiHandle signal, const uint32_t *words);
/* X and Z count as 0. */
unsigned read_word(vpiHandle word);

/* Gives each register bit below `scope` that is still X a level: 0, or with `random`, any. */
void power_up(vpiHandle scope, uint64_t *random);

#endif
