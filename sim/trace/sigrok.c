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
/* A capture of an idle bus compresses a thousand to one, so only its size is limited, not its
 * compression ratio. */
#define MAX_SAMPLE_BYTES (UINT64_C(64) << 30)
enum { MAX_UNIT_BYTES = 512, MAX_METADATA_BYTES = 1 << 20, BLOCK_BYTES = 1 << 16 };

struct setting {
    const char *key, *value;
};

typedef LIST(struct setting) settings;

struct session {
    const char *name; /* of the session */
    zip_t *archive;
    zip_file_t *open_member;
    zip_stat_t member;
    uint64_t unread; /* of the open member */
    LIST(zip_uint64_t) chunks;
    size_t unit; /* bytes in a sample */
    int64_t hz, samples;
};

static bool recognise(const char *bytes, size_t size)
{
    return size >= 4 && memcmp(bytes, "PK\3\4", 4) == 0;
}

static void close_session(void *handle)
{
    struct session *session = handle;

    if (session->open_member)
        zip_fclose(session->open_member);
    zip_discard(session->archive);
}

static struct session *open_session(const char *name, const char *path)
{
    struct session *session = NEW(struct session);

    session->name = name;
    session->archive = zip_open(path, ZIP_RDONLY, NULL);
    if (!session->archive)
        refuse_at(name, "this zip file is damaged or cut short: its list of contents cannot be "
                        "read" SAVE_AGAIN);
    pool_defer(close_session, session);
    return session;
}

static zip_stat_t member_at(const struct session *session, zip_uint64_t index)
{
    zip_stat_t member;

    if (zip_stat_index(session->archive, index, 0, &member) != 0)
        refuse_at(session->name, "its list of contents is damaged" SAVE_AGAIN);
    return member;
}

static _Noreturn void refuse_member(const struct session *session, const char *reason)
{
    refuse_at(session->name, "its part '%s' is damaged: %s" SAVE_AGAIN, session->member.name,
              reason);
}

static void open_member(struct session *session, zip_uint64_t index)
{
    if (session->open_member)
        zip_fclose(session->open_member);
    session->open_member = NULL;
    session->member = member_at(session, index);
    session->unread = session->member.size;
    if (session->member.comp_method != ZIP_CM_STORE &&
        session->member.comp_method != ZIP_CM_DEFLATE)
        refuse_member(session, "it is not packed as sigrok packs it");
    session->open_member = zip_fopen_index(session->archive, index, 0);
    if (!session->open_member)
        refuse_member(session, zip_strerror(session->archive));
}

/* Returns 0 at the end of the member. By then libzip has verified its checksum. */
static size_t read_member(struct session *session, void *into, size_t capacity)
{
    const zip_int64_t bytes_read = zip_fread(session->open_member, into, capacity);

    if (bytes_read < 0)
        refuse_member(session, zip_file_strerror(session->open_member));
    if ((uint64_t)bytes_read > session->unread || (bytes_read == 0 && session->unread))
        refuse_member(session, "it is not of the size that is listed");
    session->unread -= (uint64_t)bytes_read;
    return (size_t)bytes_read;
}

static const char *read_metadata(struct session *session)
{
    const zip_int64_t index = zip_name_locate(session->archive, "metadata", 0);

    if (index < 0)
        refuse_at(
            session->name,
            "this zip file is not a sigrok session: it has no 'metadata'\n"
            "  from Saleae Logic, DSView, Vivado or a spreadsheet, export the capture as CSV");
    open_member(session, (zip_uint64_t)index);
    if (session->unread > MAX_METADATA_BYTES)
        refuse_member(session, "it is over the limit of 1 MiB");

    struct buffer bytes = {0};
    char block[4096];

    for (size_t bytes_read; (bytes_read = read_member(session, block, sizeof block)) > 0;)
        append_part(&bytes, block, bytes_read);

    const char *text = decoded_text(text_of(&bytes), bytes.length);

    if (!text)
        refuse_member(session, "it is not text");
    return text;
}

static const char *setting_of(settings device, const char *key)
{
    EACH (setting, device)
        if (same(setting->key, key))
            return setting->value;
    return NULL;
}

/* The section of the metadata that describes logic samples. */
static settings logic_device(struct session *session)
{
    const strings lines = split(format("%s\n[", read_metadata(session)), '\n');
    settings section = {0};

    EACH (line, lines) {
        const char *text = trimmed(*line), *equals = strchr(text, '=');

        if (*text == '[' && setting_of(section, "capturefile"))
            return section;
        if (*text == '[')
            section = (settings){0};
        else if (equals)
            PUSH(section, (struct setting){trimmed(copy_part(text, (size_t)(equals - text))),
                                           trimmed(equals + 1)});
    }
    refuse_at(session->name, "this session has no logic channels\n"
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

static void add_probe(struct trace *trace, const char *name, uint64_t number)
{
    if (strlen(name) > TRACE_LONGEST_NAME)
        refuse_at(trace->source->name,
                  "the name of probe %" PRIu64 " is over the limit of %d bytes", number,
                  TRACE_LONGEST_NAME);
    PUSH(trace->signals,
         (struct net){.name = *name ? printable(name) : format("probe%" PRIu64, number),
                      .scope = "",
                      .direction = NET_INNER,
                      .identity = (size_t)number - 1});
}

/* A probe that was switched off keeps its bit, and as a rule is not listed. But some sessions list
 * every probe of the analyser, and save only the bytes that were in use. */
static void list_probes(struct trace *trace, settings device, size_t bits)
{
    strings unsaved = {0};

    EACH (setting, device) {
        const uint64_t number = number_after(setting->key, "probe");

        if (number > bits)
            PUSH(unsaved,
                 printable(format("%.40s", *setting->value ? setting->value : setting->key)));
        else if (number)
            add_probe(trace, setting->value, number);
    }
    if (unsaved.count)
        trace->left_out = format("listed but not saved, as a sample has only %zu bits: %s", bits,
                                 listed(unsaved));
    if (unsaved.count && !trace->signals.count)
        refuse_at(trace->source->name, "its probes are %s" SAVE_AGAIN, trace->left_out);
    if (!trace->signals.count)
        for (size_t number = 1; number <= bits; number++)
            add_probe(trace, "", number);
}

static void list_chunks(struct session *session, const char *stem)
{
    const zip_int64_t members = zip_get_num_entries(session->archive, 0);
    const char *prefix = format("%s-", stem);
    uint64_t last = 0;

    for (zip_int64_t i = 0; i < members; i++) {
        const uint64_t number = number_after(member_at(session, (zip_uint64_t)i).name, prefix);

        last = number > last ? number : last;
    }
    for (uint64_t number = last ? 1 : 0; number <= last; number++) {
        char *name = number ? format("%s%" PRIu64, prefix, number) : copy_of(stem);
        const zip_int64_t index = zip_name_locate(session->archive, name, 0);

        if (index < 0)
            refuse_at(session->name, "the samples in its part '%s' are missing" SAVE_AGAIN, name);
        PUSH(session->chunks, (zip_uint64_t)index);
        pool_free(name);
    }
}

static void check_sizes(const struct session *session, const char *path)
{
    struct stat status;
    uint64_t bytes_left = MAX_SAMPLE_BYTES,
             packed_bytes_left = stat(path, &status) ? 0 : (uint64_t)status.st_size;

    EACH (chunk, session->chunks) {
        const zip_stat_t member = member_at(session, *chunk);

        if (member.size > bytes_left)
            refuse_at(session->name, "its samples unzip to more than the limit of 64 GiB\n"
                                     "  save a shorter range of the capture");
        if (member.comp_size > packed_bytes_left)
            refuse_at(session->name, "it lists more data than it holds" SAVE_AGAIN);
        bytes_left -= member.size;
        packed_bytes_left -= member.comp_size;
    }
    if (time_of_sample((int64_t)((MAX_SAMPLE_BYTES - bytes_left) / session->unit), session->hz) ==
        LCD_NEVER)
        refuse_at(session->name, "at %s it lasts longer than the limit of %s",
                  rate_text(session->hz), time_text(LCD_TIME_MAX));
}

static int64_t rate_of(const struct trace *trace, const char *stated)
{
    if (stated && !same(stated, "0") && !starts_with(stated, "0 "))
        return parse_rate(format("%s: samplerate", trace->source->name), stated);
    if (!trace->sample_hz)
        refuse_at(trace->source->name, "this session does not give its sample rate\n"
                                       "  give it, as in --sample-rate 24MHz");
    return trace->sample_hz;
}

static void read_header(struct trace *trace)
{
    const char *path = source_as_file(trace->source);
    struct session *session = open_session(trace->source->name, path);
    const settings device = logic_device(session);
    const char *unit = setting_of(device, "unitsize");

    if (!unit)
        refuse_at(session->name, "its metadata gives no unitsize" SAVE_AGAIN);
    session->unit =
        (size_t)parse_integer(format("%s: unitsize", session->name), unit, 1, MAX_UNIT_BYTES);
    session->hz = rate_of(trace, setting_of(device, "samplerate"));
    list_probes(trace, device, 8 * session->unit);
    list_chunks(session, setting_of(device, "capturefile"));
    check_sizes(session, path);
    trace->sample_period = sample_period_of(session->hz);
    trace->reader = session;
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

static void feed_sample(const struct session *session, const uint8_t *sample, int64_t number,
                        struct pin_feed *feed)
{
    lcd_pin_set high = 0;

    for (lcd_pin_set remaining = feed->wired; remaining; remaining &= remaining - 1) {
        const int pin = lowest_pin(remaining);
        const size_t bit = feed->wiring->pins[pin].net->identity;

        high |= (lcd_pin_set)(sample[bit / 8] >> bit % 8 & 1) << pin;
    }
    if (number == 0 || high != feed->pins.level) {
        feed_time(feed, time_of_sample(number, session->hz));
        feed_levels(feed, high);
    }
}

static void feed_block(struct session *session, const uint8_t *bytes, size_t samples,
                       struct pin_feed *feed)
{
    const size_t unit = session->unit;

    for (size_t i = 0; i < samples;
         i = next_difference(bytes, (i + 1) * unit, samples * unit, unit) / unit)
        feed_sample(session, bytes + i * unit, session->samples + (int64_t)i, feed);
    session->samples += (int64_t)samples;
}

static void read_changes(struct trace *trace, struct pin_feed *feed)
{
    struct session *session = trace->reader;
    uint8_t *block = pool_alloc(BLOCK_BYTES);
    size_t leftover = 0; /* a sample may straddle two blocks, or two chunks */

    EACH (chunk, session->chunks) {
        open_member(session, *chunk);
        for (size_t bytes_read;
             (bytes_read = read_member(session, block + leftover, BLOCK_BYTES - leftover)) > 0;) {
            const size_t samples = (leftover + bytes_read) / session->unit;

            feed_block(session, block, samples, feed);
            leftover = (leftover + bytes_read) % session->unit;
            memmove(block, block + samples * session->unit, leftover);
        }
    }
    feed_time(feed, time_of_sample(session->samples, session->hz));
    if (leftover)
        feed_cut(feed, "ends in the middle of a sample");
}

const struct trace_format sigrok_format = {"sigrok session", recognise, read_header, read_changes,
                                           .can_read_ahead = false};
