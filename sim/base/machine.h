/* Faults of the machine: a full disk, a folder from which nothing may run, a broken /dev/null.
 *
 * Tools report these as faults of the design, or not at all, so they are looked for directly. Each
 * refusal here is also remembered. Code that carries on after a tool has failed would otherwise
 * publish, or cache, a result for which part of the work was never done. */
#ifndef BASE_MACHINE_H
#define BASE_MACHINE_H

#include "base/refuse.h"

typedef enum { FOLDER_OUTPUT, FOLDER_CACHE, FOLDER_TEMPORARY, FOLDER_KINDS } folder_kind;

/* Says where one of our folders is, so that a fault inside it can name the setting that moves it.
 */
void machine_note_folder(folder_kind kind, const char *path);

/* Refuses a write to `path` that failed with `error`, if that means that there is no room. */
void refuse_if_out_of_room(const char *path, int error);
/* The same for a tool that worked in `folder`, going by what it printed. */
void refuse_if_tool_out_of_room(const char *folder, const char *output);
/* Refuses if the folder's disk is full, or so nearly that a tool may have filled it and then
 * deleted its temporary files. */
void need_free_space(const char *folder);
/* Refuses if the folder's disk is mounted noexec. */
void need_runnable_folder(const char *folder);
void need_null_device(void);

/* Refuses again, if any of the above has done so in this process. */
void refuse_if_machine_failed(void);

#endif
