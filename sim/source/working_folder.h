/* The private folder in which a simulation runs.
 *
 * A simulator looks for a design's data files only in its current folder, where a synthesis tool
 * looks beside the source. So each simulation gets a folder with a copy of every such file, under
 * the name that the design uses. A string that only happens to be a file's name then does no harm.
 */
#ifndef SOURCE_WORKING_FOLDER_H
#define SOURCE_WORKING_FOLDER_H

#include "source/design.h"

/* How many "../" a name may start with. */
enum { MAX_CLIMBS = 8 };

struct working_folder {
    const char *root; /* holds `path`, and whatever the design names with "../" */
    const char *path;
    bool keeps_output; /* false until its maker sets it */
};

/* How many of a name's parts are "..". */
int count_climbs(const char *name);

bool design_opens_files(const struct design *design);

/* In `parent`. Memory files are decoded, and end with a newline. */
struct working_folder make_working_folder(const struct design *design, const char *parent);

/* Removes the working folder. If it keeps output, what the design wrote there is first moved to
 * where it would be had the design run in its home folder. */
void close_working_folder(const struct design *design, struct working_folder folder);

#endif
