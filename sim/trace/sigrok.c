/* sigrok sessions: a zip of `metadata` and the raw samples, whole or in numbered chunks.
 * Analog channels are not read. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zip.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "trace/samples.h"
#include "trace/trace.h"

#define SAVE_AGAIN "\n  save the capture again from PulseView or sigrok-cli"
/* An idle bus packs a thousand to one, so there is no limit on the ratio. */
#define MOST_SAMPLE_BYTES (UINT64_C(64) << 30)
enum { MOST_UNIT_BYTES = 512, MOST_METADATA_BYTES = 1 << 20, BLOCK_BYTES = 1 << 16 };

typedef struct {
    const char *key, *value;
} setting;

typedef LIST(setting) settings;

typedef struct {
    const char *name; /* of the session */
    zip_t *archive;
    zip_file_t *open_member;
    zip_stat_t member;
    uint64_t unread; /* of the open member */
    LIST(zip_uint64_t) chunks;
    size_t unit; /* bytes in a sample */
    int64_t hz, samples;
} session;

static bool recognise(const char *bytes, size_t size)
{
    return size >= 4 && memcmp(bytes, "PK\3\4", 4) == 0;
}

static void close_session(void *handle)
{
    session *from = handle;

    if (from->open_member)
        zip_fclose(from->open_member);
    zip_discard(from->archive);
}

static session *open_session(const char *name, const char *path)
{
    session *from = NEW(session);

    from->name = name;
    from->archive = zip_open(path, ZIP_RDONLY, NULL);
    if (!from->archive)
        refuse_at(name, "this zip file is damaged or cut short: its list of contents cannot be "
                        "read" SAVE_AGAIN);
    pool_defer(close_session, from);
    return from;
}

static zip_stat_t member_at(const session *from, zip_uint64_t index)
{
    zip_stat_t member;

    if (zip_stat_index(from->archive, index, 0, &member) != 0)
        refuse_at(from->name, "its list of contents is damaged" SAVE_AGAIN);
    return member;
}

static _Noreturn void refuse_member(const session *from, const char *reason)
{
    refuse_at(from->name, "its part '%s' is damaged: %s" SAVE_AGAIN, from->member.name, reason);
}

static void open_member(session *from, zip_uint64_t index)
{
    if (from->open_member)
        zip_fclose(from->open_member);
    from->open_member = NULL;
    from->member = member_at(from, index);
    from->unread = from->member.size;
    if (from->member.comp_method != ZIP_CM_STORE && from->member.comp_method != ZIP_CM_DEFLATE)
        refuse_member(from, "it is not packed as sigrok packs it");
    from->open_member = zip_fopen_index(from->archive, index, 0);
    if (!from->open_member)
        refuse_member(from, zip_strerror(from->archive));
}

/* 0 at the end, by when the checksum has been checked. */
static size_t read_member(session *from, void *into, size_t room)
{
    const zip_int64_t got = zip_fread(from->open_member, into, room);

    if (got < 0)
        refuse_member(from, zip_file_strerror(from->open_member));
    if ((uint64_t)got > from->unread || (got == 0 && from->unread))
        refuse_member(from, "it is not of the size that is listed");
    from->unread -= (uint64_t)got;
    return (size_t)got;
}

static const char *read_metadata(session *from)
{
    const zip_int64_t index = zip_name_locate(from->archive, "metadata", 0);

    if (index < 0)
        refuse_at(from->name, "this zip file is not a sigrok session: it has no 'metadata'\n"
                              "  from Saleae Logic or a spreadsheet, export the capture as CSV");
    open_member(from, (zip_uint64_t)index);
    if (from->unread > MOST_METADATA_BYTES)
        refuse_member(from, "it is over the limit of 1 MiB");

    buffer bytes = {0};
    char block[4096];

    for (size_t got; (got = read_member(from, block, sizeof block)) > 0;)
        append_part(&bytes, block, got);

    const char *text = decoded_text(text_of(&bytes), bytes.length);

    if (!text)
        refuse_member(from, "it is not text");
    return text;
}

static const char *setting_of(settings device, const char *key)
{
    EACH (one, device)
        if (same(one->key, key))
            return one->value;
    return NULL;
}

/* The section of the metadata that describes logic samples. */
static settings logic_device(session *from)
{
    const strings lines = split(format("%s\n[", read_metadata(from)), '\n');
    settings section = {0};

    EACH (line, lines) {
        const char *text = trimmed(*line), *equals = strchr(text, '=');

        if (*text == '[' && setting_of(section, "capturefile"))
            return section;
        if (*text == '[')
            section = (settings){0};
        else if (equals)
            PUSH(section,
                 (setting){trimmed(copy_part(text, (size_t)(equals - text))), trimmed(equals + 1)});
    }
    refuse_at(from->name, "this session has no logic channels\n"
                          "  capture the pins as logic, not as analog channels");
}

/* N, if `text` is the prefix and then a number N from 1; otherwise 0. */
static uint64_t number_after(const char *text, const char *prefix)
{
    if (!starts_with(text, prefix))
        return 0;
    text += strlen(prefix);
    return text[strspn(text, "0123456789")] ? 0 : strtoull(text, NULL, 10);
}

static void add_probe(trace *file, const char *name, uint64_t number)
{
    if (strlen(name) > TRACE_LONGEST_NAME)
        refuse_at(file->in->name, "the name of probe %" PRIu64 " is over the limit of %d bytes",
                  number, TRACE_LONGEST_NAME);
    PUSH(file->signals, (net){.name = *name ? printable(name) : format("probe%" PRIu64, number),
                              .scope = "",
                              .direction = NET_INNER,
                              .identity = (size_t)number - 1});
}

/* A probe that was switched off is not listed, but keeps its bit. */
static void list_probes(trace *file, settings device, size_t bits)
{
    EACH (one, device) {
        const uint64_t number = number_after(one->key, "probe");

        if (number > bits)
            refuse_at(file->in->name, "it lists %s, but a sample has only %zu bits" SAVE_AGAIN,
                      one->key, bits);
        if (number)
            add_probe(file, one->value, number);
    }
    if (!file->signals.count)
        for (size_t number = 1; number <= bits; number++)
            add_probe(file, "", number);
}

static void list_chunks(session *from, const char *stem)
{
    const zip_int64_t members = zip_get_num_entries(from->archive, 0);
    const char *prefix = format("%s-", stem);
    uint64_t last = 0;

    for (zip_int64_t i = 0; i < members; i++) {
        const uint64_t number = number_after(member_at(from, (zip_uint64_t)i).name, prefix);

        last = number > last ? number : last;
    }
    for (uint64_t number = last ? 1 : 0; number <= last; number++) {
        char *name = number ? format("%s%" PRIu64, prefix, number) : copy_of(stem);
        const zip_int64_t index = zip_name_locate(from->archive, name, 0);

        if (index < 0)
            refuse_at(from->name, "the samples in its part '%s' are missing" SAVE_AGAIN, name);
        PUSH(from->chunks, (zip_uint64_t)index);
        pool_free(name);
    }
}

static void check_sizes(const session *from, const char *path)
{
    struct stat status;
    uint64_t room = MOST_SAMPLE_BYTES,
             packed_room = stat(path, &status) ? 0 : (uint64_t)status.st_size;

    EACH (chunk, from->chunks) {
        const zip_stat_t member = member_at(from, *chunk);

        if (member.size > room)
            refuse_at(from->name, "its samples unzip to more than the limit of 64 GiB\n"
                                  "  save a shorter range of the capture");
        if (member.comp_size > packed_room)
            refuse_at(from->name, "it lists more data than it holds" SAVE_AGAIN);
        room -= member.size;
        packed_room -= member.comp_size;
    }
    if (time_of_sample((int64_t)((MOST_SAMPLE_BYTES - room) / from->unit), from->hz) == LCD_NEVER)
        refuse_at(from->name, "at %s it lasts longer than the limit of %s", rate_text(from->hz),
                  time_text(LCD_TIME_MAX));
}

static int64_t rate_of(const trace *file, const char *stated)
{
    if (stated && !same(stated, "0") && !starts_with(stated, "0 "))
        return parse_rate(format("%s: samplerate", file->in->name), stated);
    if (!file->sample_hz)
        refuse_at(file->in->name, "this session does not give its sample rate\n"
                                  "  give it, as in --sample-rate 24MHz");
    return file->sample_hz;
}

static void read_header(trace *file)
{
    const char *path = source_as_file(file->in);
    session *from = open_session(file->in->name, path);
    const settings device = logic_device(from);
    const char *unit = setting_of(device, "unitsize");

    if (!unit)
        refuse_at(from->name, "its metadata gives no unitsize" SAVE_AGAIN);
    from->unit =
        (size_t)parse_integer(format("%s: unitsize", from->name), unit, 1, MOST_UNIT_BYTES);
    from->hz = rate_of(file, setting_of(device, "samplerate"));
    list_probes(file, device, 8 * from->unit);
    list_chunks(from, setting_of(device, "capturefile"));
    check_sizes(from, path);
    file->sample_period = period_at(from->hz);
    file->reader = from;
}

/* The first byte from `at` that differs from the one a sample earlier, or `end`. */
static size_t next_difference(const uint8_t *bytes, size_t at, size_t end, size_t unit)
{
    enum { STRIDE = 16 };

    while (at + STRIDE <= end && memcmp(bytes + at, bytes + at - unit, STRIDE) == 0)
        at += STRIDE;
    while (at < end && bytes[at] == bytes[at - unit])
        at++;
    return at;
}

static void feed_sample(const session *from, const uint8_t *sample, int64_t number, pin_feed *to)
{
    uint32_t high = 0;

    for (uint32_t left = to->wired; left; left &= left - 1) {
        const int pin = __builtin_ctz(left);
        const size_t bit = to->wires->pins[pin].to->identity;

        high |= (uint32_t)(sample[bit / 8] >> bit % 8 & 1) << pin;
    }
    if (number == 0 || high != to->pins.level) {
        feed_time(to, time_of_sample(number, from->hz));
        feed_levels(to, high);
    }
}

static void feed_block(session *from, const uint8_t *bytes, size_t samples, pin_feed *to)
{
    const size_t unit = from->unit;

    for (size_t i = 0; i < samples;
         i = next_difference(bytes, (i + 1) * unit, samples * unit, unit) / unit)
        feed_sample(from, bytes + i * unit, from->samples + (int64_t)i, to);
    from->samples += (int64_t)samples;
}

static void read_changes(trace *file, pin_feed *to)
{
    session *from = file->reader;
    uint8_t *block = pool_alloc(BLOCK_BYTES);
    size_t held = 0; /* a sample may straddle two blocks, or two chunks */

    EACH (chunk, from->chunks) {
        open_member(from, *chunk);
        for (size_t got; (got = read_member(from, block + held, BLOCK_BYTES - held)) > 0;) {
            const size_t samples = (held + got) / from->unit;

            feed_block(from, block, samples, to);
            held = (held + got) % from->unit;
            memmove(block, block + samples * from->unit, held);
        }
    }
    feed_time(to, time_of_sample(from->samples, from->hz));
    if (held)
        feed_cut(to, "ends in the middle of a sample");
}

const trace_format sigrok_format = {"sigrok session", recognise, read_header, read_changes};
