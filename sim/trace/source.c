#include "trace/source.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include "base/refuse.h"
#include "base/unicode.h"

/* Refills are small, so that the bytes are still in the processor's cache when they are scanned. */
enum {
    STAGE_SIZE = 64 << 10,
    REFILL_SIZE = 128 << 10,
    LONGEST_CHARACTER = 4,
    GZIP_WINDOW = 16 + 15
};

struct source_state {
    const char *scratch;
    const char *path;       /* of a regular file, or NULL */
    int descriptor;         /* -1 for memory */
    const char *read_ahead; /* comes before the descriptor's bytes */
    size_t read_ahead_size;
    char *window;
    bool has_filled, has_bom;

    bool is_gzip, between_members;
    z_stream gzip;
    char *zipped;
    uint64_t zipped_size, unzipped_size;

    bool is_utf16;
    iconv_t converter;
    char *wide, *wide_at;
    size_t wide_size;
};

/* Each read_ function gives 0 only at the end. */
static size_t read_raw(struct source *source, char *into, size_t capacity)
{
    struct source_state *state = source->state;
    ssize_t bytes_read = 0;

    if (state->read_ahead_size > 0) {
        const size_t size = capacity < state->read_ahead_size ? capacity : state->read_ahead_size;

        memcpy(into, state->read_ahead, size);
        state->read_ahead += size;
        state->read_ahead_size -= size;
        return size;
    }
    while (state->descriptor >= 0 && (bytes_read = read(state->descriptor, into, capacity)) < 0)
        if (errno != EINTR)
            refuse("cannot read %s: %s", source->name, strerror(errno));
    return (size_t)bytes_read;
}

static void check_unzipped_size(const struct source *source)
{
    const struct source_state *state = source->state;

    if (state->unzipped_size > UNZIPPED_MAX_BYTES ||
        state->unzipped_size > UNZIPPED_FREE_BYTES + state->zipped_size * UNZIPPED_MAX_RATIO)
        refuse_at(source->name,
                  "it unzips to more than the limit of %d GiB, or of %d times its size\n"
                  "  if it is a real trace, unzip it with zcat into 'lcdcosim check -'",
                  (int)(UNZIPPED_MAX_BYTES >> 30), UNZIPPED_MAX_RATIO);
}

static size_t read_gzip(struct source *source, char *into, size_t capacity)
{
    struct source_state *state = source->state;
    z_stream *gzip = &state->gzip;

    gzip->next_out = (Bytef *)into;
    gzip->avail_out = (uInt)capacity;
    while (gzip->avail_out == capacity) {
        if (gzip->avail_in == 0) {
            gzip->avail_in = (uInt)read_raw(source, state->zipped, STAGE_SIZE);
            gzip->next_in = (const Bytef *)state->zipped;
            state->zipped_size += gzip->avail_in;
        }
        /* Zeros may pad the last member. */
        if (state->between_members && (gzip->avail_in == 0 || *gzip->next_in == 0))
            break;

        const int status = inflate(gzip, Z_NO_FLUSH);

        state->between_members = status == Z_STREAM_END;
        if (status == Z_BUF_ERROR) {
            source->cut = true;
            break;
        }
        if (status == Z_STREAM_END)
            inflateReset(gzip);
        else if (status != Z_OK)
            refuse_at(source->name, "its gzip data is damaged (%s)\n  copy or compress it again",
                      gzip->msg ? gzip->msg : zError(status));
    }
    state->unzipped_size += capacity - gzip->avail_out;
    check_unzipped_size(source);
    return capacity - gzip->avail_out;
}

static size_t read_unzipped(struct source *source, char *into, size_t capacity)
{
    return (source->state->is_gzip ? read_gzip : read_raw)(source, into, capacity);
}

static size_t read_utf16(struct source *source, char *into, size_t capacity)
{
    struct source_state *state = source->state;
    size_t left = capacity;

    for (;;) {
        if (iconv(state->converter, &state->wide_at, &state->wide_size, &into, &left) ==
                (size_t)-1 &&
            errno == EILSEQ)
            refuse_at(source->name, "it starts as UTF-16 text, but is not\n  save it as UTF-8");
        if (left < capacity)
            return capacity - left;
        state->wide_at = memmove(state->wide, state->wide_at, state->wide_size);

        const size_t bytes_read =
            read_unzipped(source, state->wide + state->wide_size, STAGE_SIZE - state->wide_size);

        if (bytes_read == 0) {
            source->cut |= state->wide_size > 0;
            return 0;
        }
        state->wide_size += bytes_read;
    }
}

bool source_fill(struct source *source)
{
    struct source_state *state = source->state;
    const size_t unread = (size_t)(source->end - source->at);
    const size_t goal = state->has_filled && unread < REFILL_SIZE / 2 ? REFILL_SIZE : SOURCE_WINDOW;
    size_t size = unread;

    source->at = memmove(state->window, source->at, unread);
    while (!source->ended && size + LONGEST_CHARACTER <= goal) {
        const size_t bytes_read =
            (state->is_utf16 ? read_utf16 : read_unzipped)(source, source->at + size, goal - size);

        source->ended = bytes_read == 0;
        size += bytes_read;
    }
    source->end = source->at + size;
    memset(source->end, 0, SOURCE_PADDING);
    state->has_filled = true;
    return size > unread;
}

static size_t read_start(struct source *source, char *into,
                         size_t (*read_some)(struct source *, char *, size_t))
{
    size_t size = 0;

    for (size_t bytes_read = 1; bytes_read > 0 && size < LONGEST_CHARACTER; size += bytes_read)
        bytes_read = read_some(source, into + size, STAGE_SIZE - size);
    return size;
}

static void detect_gzip(struct source *source)
{
    struct source_state *state = source->state;

    if (state->descriptor >= 0) {
        char *start = pool_alloc(STAGE_SIZE);

        state->read_ahead_size = read_start(source, start, read_raw);
        state->read_ahead = start;
    }
    if (state->read_ahead_size < 2 || memcmp(state->read_ahead, "\x1F\x8B", 2) != 0)
        return;
    if (inflateInit2(&state->gzip, GZIP_WINDOW) != Z_OK)
        refuse("out of memory");
    state->is_gzip = true;
    state->zipped = pool_alloc(STAGE_SIZE);
}

static void detect_utf16(struct source *source)
{
    struct source_state *state = source->state;
    const size_t size = read_start(source, state->window, read_unzipped);
    const char *kind = utf16_kind(state->window, size);

    source->at = state->window;
    source->end = state->window + (kind ? 0 : size);
    if (!kind)
        return;
    state->converter = iconv_open("UTF-8", kind);
    if ((intptr_t)state->converter == -1)
        refuse_at(source->name, "this system cannot read %s\n  save it as UTF-8", kind);
    state->is_utf16 = true;
    state->wide = state->wide_at = memcpy(pool_alloc(STAGE_SIZE), state->window, size);
    state->wide_size = size;
}

static void close_source(void *handle)
{
    struct source_state *state = handle;

    if (state->descriptor >= 0)
        close(state->descriptor);
    if (state->is_gzip)
        inflateEnd(&state->gzip);
    if (state->is_utf16)
        iconv_close(state->converter);
}

static struct source *start(const char *name, struct source_state state)
{
    struct source *source = NEW(struct source);

    *source = (struct source){.name = name, .state = NEW(struct source_state)};
    *source->state = state;
    pool_defer(close_source, source->state);
    source->state->window = pool_alloc(SOURCE_WINDOW + SOURCE_PADDING);
    detect_gzip(source);
    detect_utf16(source);
    source_fill(source);
    source->state->has_bom = starts_with(source->at, "\xEF\xBB\xBF");
    source->at += source->state->has_bom ? 3 : 0;
    return source;
}

struct source *source_of_descriptor(const char *name, int descriptor, const char *scratch)
{
    return start(name, (struct source_state){.scratch = scratch, .descriptor = descriptor});
}

struct source *source_of_memory(const char *name, const void *bytes, size_t size,
                                const char *scratch)
{
    return start(name, (struct source_state){.scratch = scratch,
                                             .descriptor = -1,
                                             .read_ahead = bytes,
                                             .read_ahead_size = size});
}

struct source *source_open(const char *location, const char *path, const char *scratch)
{
    const bool is_input = same(path, "-");
    const int descriptor =
        is_input ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;

    if (descriptor < 0 || fstat(descriptor, &status) != 0)
        refuse_unreadable(location, path);
    if (S_ISDIR(status.st_mode) || isatty(descriptor)) {
        close(descriptor);
        refuse_at(location, "'%s' is a %s, not a trace\n  name a file, or pipe one in and name '-'",
                  path, S_ISDIR(status.st_mode) ? "folder" : "terminal");
    }

    struct source *source =
        source_of_descriptor(is_input ? "standard input" : path, descriptor, scratch);

    if (!is_input && S_ISREG(status.st_mode))
        source->state->path = absolute(path);
    return source;
}

bool source_is_file(const struct source *source)
{
    return source->state->path != NULL;
}

const char *source_as_file(struct source *source)
{
    const struct source_state *state = source->state;
    const char *path = path_in(state->scratch, "spooled-trace");

    if (state->path && !state->is_gzip && !state->is_utf16 && !state->has_bom)
        return state->path;

    FILE *copy = create_file(path);

    do {
        fwrite(source->at, 1, (size_t)(source->end - source->at), copy);
        source->at = source->end;
    } while (!ferror(copy) && source_fill(source));
    close_file(copy, path);
    return path;
}
