/* Buffered output to a descriptor, for files that take millions of short records. */
#ifndef REPORT_SINK_H
#define REPORT_SINK_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/types.h>

#include "base/pool.h"

enum { SINK_SIZE = 128 << 10, SINK_LONGEST_RECORD = 4096 };

struct sink {
    char *at;
    int descriptor;
    pid_t program; /* that reads the descriptor, or 0 */
    int error;     /* of the first write that failed */
    const char *path, *temporary_path;
    char bytes[SINK_SIZE + SINK_LONGEST_RECORD];
};

/* The file appears under its name at sink_close, and never if the command ends before that. */
struct sink *sink_to_file(const char *path);
/* What is written goes to the standard input of `command`, which makes the file at `path`. */
struct sink *sink_to_program(strings command, const char *path);
void sink_flush(struct sink *sink);
/* Refuses if any write failed. */
void sink_close(struct sink *sink);

/* To write a record, put at most SINK_LONGEST_RECORD bytes at `sink->at`, then call this with
 * their end. The buffer always has room for one record, so a writer checks nothing. */
static inline void sink_commit(struct sink *sink, char *end)
{
    sink->at = end;
    if (end >= sink->bytes + SINK_SIZE)
        sink_flush(sink);
}

/* Each put_ function returns the end of what it wrote. */

static inline char *put_bytes(char *at, const char *bytes, size_t length)
{
    return (char *)memcpy(at, bytes, length) + length;
}

static inline char *put_text(char *at, const char *text)
{
    return put_bytes(at, text, strlen(text));
}

static inline int decimal_length(uint64_t number)
{
    int length = 1;

    for (; number >= 100000000; number /= 100000000)
        length += 8;
    if (number >= 10000) {
        number /= 10000;
        length += 4;
    }
    return length + (number >= 10) + (number >= 100) + (number >= 1000);
}

/* `length` is the number's decimal_length, or more for leading zeros. */
static inline char *put_decimal(char *at, uint64_t number, int length)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    char *const end = at + length;

    for (; length >= 2; length -= 2, number /= 100)
        put_bytes(at + length - 2, pairs + 2 * (number % 100), 2);
    if (length)
        *at = (char)('0' + number);
    return end;
}

#endif
