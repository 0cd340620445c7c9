/* An input can name any path, as a source or an included file. This keeps the readers inside one
 * folder, so that a run is repeatable, never waits on a device, and starts no program. */
#ifndef FUZZ_READERS_CONFINEMENT_H
#define FUZZ_READERS_CONFINEMENT_H

/* Moves into a new folder below `scratch`. From then on, reading outside `scratch` is refused. */
void confine_to(const char *scratch);

#endif
