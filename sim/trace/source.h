/* The bytes of a trace, as a stream: unzipped if they are gzip, as UTF-8 if they are UTF-16, and
 * without a BOM. Line ends are left as they are. pool_release closes it. */
#ifndef TRACE_SOURCE_H
#define TRACE_SOURCE_H

#include "base/files.h"

/* What source_fill can hold at once, and the zero bytes that always follow `end`. */
#define SOURCE_WINDOW (2 * MIB)
enum { SOURCE_PADDING = 16 };

/* Limits on zipped data: its size, and past the first 64 MiB how many times it may grow. */
#define UNZIPPED_MAX_BYTES (UINT64_C(256) << 30)
#define UNZIPPED_FREE_BYTES (64 * MIB)
enum { UNZIPPED_MAX_RATIO = 900 };

struct source_state;

struct source {
    const char *name; /* for messages */
    char *at, *end;   /* the unread bytes; a reader moves `at`, and may write between the two */
    bool ended;       /* nothing follows `end` */
    bool cut;         /* it ended in the middle of a gzip stream or a UTF-16 character */
    struct source_state *state;
};

/* These three return with the window already filled. The path "-" is standard input. `scratch`
 * is a folder for source_as_file's copy. */
struct source *source_open(const char *location, const char *path, const char *scratch);
/* `bytes` must outlast it. */
struct source *source_of_memory(const char *name, const void *bytes, size_t size,
                                const char *scratch);
/* Takes over the descriptor. */
struct source *source_of_descriptor(const char *name, int descriptor, const char *scratch);

/* Moves the unread bytes to the start of the window, and fills the rest of it. False if nothing
 * was added: it has ended, or the unread bytes fill the window. Refuses if a read fails. */
bool source_fill(struct source *source);

/* Whether it is a regular file, and not a pipe or memory. */
bool source_is_file(const struct source *source);

/* The path of a regular file that holds the whole content: the original if it can serve, or else a
 * copy in the scratch folder. Only before `at` has moved; the stream is then spent. */
const char *source_as_file(struct source *source);

#endif
