/* How the board's process tells the server of each file that it touches: see base/file_use.h. */
#ifndef LIVE_FILE_REPORT_H
#define LIVE_FILE_REPORT_H

#include <limits.h>
#include <stdbool.h>

#include "base/file_use.h"

enum { STAMP_SIZE = 96 };

struct file_report {
    file_use use;
    /* It is taken before the file is read, so an edit during a build is never missed. */
    char stamp[STAMP_SIZE];
    char path[PATH_MAX];
};

/* A text that changes whenever the file does in a way that matters to this use of it. */
const char *file_stamp(file_use use, const char *path);

/* From now on, this process reports to a socket of packets. It leaves out what it reads of its own
 * making, in the build cache and in the output folder `out`. */
void report_file_use(int socket, const char *out);
/* False if none is waiting. Once the other end has gone, it closes the socket and sets it to -1. */
bool receive_file_report(int *socket, struct file_report *report);

#endif
