/* The output folder. Files are made in a hidden folder inside it, and move up when all are whole.
 */
#ifndef SESSION_OUT_FOLDER_H
#define SESSION_OUT_FOLDER_H

#include "base/pool.h"

#define SCRATCH_PREFIX ".lcdcosim-"

/* Refuses if it cannot be made, or written in. */
void out_folder_make(const char *out);
/* Makes the folder and removes what an earlier run wrote there, except any file in `inputs`. */
void out_folder_clear(const char *out, strings inputs);

/* Makes the hidden folder, which the caller removes. Should the caller be killed, the next
 * call does. */
const char *out_folder_scratch(const char *out);
/* Removes the hidden folders of callers that were killed. */
void out_folder_sweep(const char *out);

/* Moves the outputs in `from` to `out`, but replaces no input that out_folder_clear kept. */
void out_folder_publish(const char *from, const char *out);

#endif
