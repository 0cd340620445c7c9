/* Reads the value changes of a VCD, which follow its header. For speed there are two paths.
 * scan_plain handles the commonest records (times, and one-bit changes with short codes)
 * straight from the buffer. It stops at anything else, errors included, and read_record handles
 * that. */
#include <endian.h>
#include <inttypes.h>

#include "base/refuse.h"
#include "base/units.h"
#include "trace/samples.h"
#include "trace/vcd_words.h"

enum { SAFE_DIGITS = 19 };
/* No one-bit signal is wired to every pin, and if one were, it would only take the slow path. */
#define NOT_PLAIN ALL_PINS

/* A bit_state plus one, for Verilog's four values and VHDL's nine. */
static const uint8_t values[256] = {
    ['0'] = 1 + BIT_LOW,      ['l'] = 1 + BIT_LOW,      ['L'] = 1 + BIT_LOW,
    ['1'] = 1 + BIT_HIGH,     ['h'] = 1 + BIT_HIGH,     ['H'] = 1 + BIT_HIGH,
    ['z'] = 1 + BIT_FLOATING, ['Z'] = 1 + BIT_FLOATING, ['x'] = 1 + BIT_UNKNOWN,
    ['X'] = 1 + BIT_UNKNOWN,  ['u'] = 1 + BIT_UNKNOWN,  ['U'] = 1 + BIT_UNKNOWN,
    ['w'] = 1 + BIT_UNKNOWN,  ['W'] = 1 + BIT_UNKNOWN,  ['-'] = 1 + BIT_UNKNOWN,
};

struct parser {
    struct vcd_reader *reader;
    struct pin_feed *feed;
    uint64_t ticks, max_ticks;
    uint64_t tick_ps; /* 0 if times need rounded_time */
    bool in_block;    /* between $dumpvars, or the like, and its $end or the next time */
    /* By short_code_key: the pins on a one-bit signal, or NOT_PLAIN. */
    lcd_pin_set plain_pins[SHORT_CODES];
    char digits[TRACE_LONGEST_TOKEN];
};

/* For ticks that are samples, or that are no whole number of picoseconds. Out of line, so that it
 * does not slow the fast path. */
static __attribute__((noinline)) lcd_ps rounded_time(const struct parser *parser, uint64_t ticks)
{
    const struct vcd_reader *reader = parser->reader;
    const uint64_t tick_fs = (uint64_t)reader->tick_fs;

    if (reader->sample_hz)
        return time_of_sample((int64_t)ticks / reader->ticks_per_sample, reader->sample_hz);
    return (lcd_ps)(ticks * (tick_fs / FS_IN_PS) + ticks / FS_IN_PS * (tick_fs % FS_IN_PS) +
                    (ticks % FS_IN_PS * (tick_fs % FS_IN_PS) + FS_IN_PS / 2) / FS_IN_PS);
}

static inline void advance_time(struct parser *parser, uint64_t ticks)
{
    parser->ticks = ticks;
    parser->in_block = false;
    feed_time(parser->feed,
              parser->tick_ps ? (lcd_ps)(ticks * parser->tick_ps) : rounded_time(parser, ticks));
}

/* ---- The fast path ---- */

/* Appends up to eight decimal digits to `number`, and returns how many there were. The eight
 * bytes are handled as one 64-bit word: find the first that is no digit, shift it and the rest
 * out, then combine neighbours into values of two, four and eight digits. */
static inline int scan_digits(const char *at, uint64_t *number)
{
    static const uint32_t tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    const uint64_t every_byte = UINT64_C(0x0101010101010101);
    uint64_t bytes;

    memcpy(&bytes, at, sizeof bytes);
    bytes = le64toh(bytes) ^ '0' * every_byte;

    const uint64_t non_digits = ((bytes + (0x80 - 10) * every_byte) | bytes) & 0x80 * every_byte;
    const int count = non_digits ? __builtin_ctzll(non_digits) / 8 : 8;

    if (count == 0)
        return 0;
    bytes <<= 64 - 8 * count;
    bytes = (bytes * 10 + (bytes >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
    bytes = (bytes * 100 + (bytes >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
    *number = *number * tens[count] + (uint32_t)(bytes * 10000 + (bytes >> 32));
    return count;
}

/* Each scan_ function returns the blank after its record, or NULL to leave the record alone. */
static inline char *scan_time(struct parser *parser, char *record)
{
    char *const first = record + 1;
    char *at = first;
    uint64_t ticks = 0;

    for (int count = 8; count == 8; at += count)
        count = scan_digits(at, &ticks);
    if (at == first || at - first > SAFE_DIGITS || !is_blank(*at) || ticks < parser->ticks ||
        ticks > parser->max_ticks)
        return NULL;
    advance_time(parser, ticks);
    return at;
}

static inline char *scan_scalar(struct parser *parser, char *record, bit_state state)
{
    const bool is_single = is_blank(record[2]);
    const lcd_pin_set pins =
        parser->plain_pins[is_single ? (uint8_t)record[1] : short_code_key(record[1], record[2])];

    if (pins == NOT_PLAIN || !(is_single || is_blank(record[3])))
        return NULL;
    if (pins)
        feed_set(parser->feed, pins, state);
    return record + (is_single ? 2 : 3);
}

/* This needs no bounds check: the zero bytes after the window are neither a record nor a blank,
 * so they stop the loop. */
static void scan_plain(struct parser *parser)
{
    char *at = parser->reader->source->at;
    uint64_t line = parser->reader->line;

    for (;;) {
        const uint8_t value = values[(uint8_t)*at];
        char *blank = value           ? scan_scalar(parser, at, (bit_state)(value - 1))
                      : *at == '#'    ? scan_time(parser, at)
                      : is_blank(*at) ? at
                                      : NULL;

        if (!blank)
            break;
        line += *blank == '\n';
        at = blank + 1;
    }
    parser->reader->source->at = at;
    parser->reader->line = line;
}

/* ---- Any record. Each read_ function returns false if the file is cut off inside it. ---- */

static bool read_time(struct parser *parser, struct vcd_word word)
{
    uint64_t ticks = 0;
    size_t length = 1;
    bool too_late = false;

    for (; length < word.length && word.at[length] >= '0' && word.at[length] <= '9'; length++)
        too_late |= __builtin_mul_overflow(ticks, 10, &ticks) ||
                    __builtin_add_overflow(ticks, word.at[length] - '0', &ticks);
    /* A file that is cut off in the middle of a time leaves one that seems to run backwards. */
    if (vcd_word_may_be_cut(parser->reader) &&
        (length == 1 || (ticks < parser->ticks && !too_late))) {
        feed_flush(parser->feed);
        return false;
    }
    /* Some versions of Migen write "#3.0". */
    if (length > 1 && word.at[length] == '.')
        length += 1 + strspn(word.at + length + 1, "0");
    if (length == 1 || length < word.length)
        refuse_at(vcd_location(parser->reader), "'%s' is no time\n  a time is # and a whole number",
                  vcd_printable(word));
    if (too_late || ticks > parser->max_ticks)
        refuse_at(vcd_location(parser->reader),
                  "the time %s is past the limit of %s\n"
                  "  check $timescale; without a `timescale line, Icarus counts in seconds",
                  vcd_printable(word), time_text(LCD_TIME_MAX));
    if (ticks < parser->ticks)
        refuse_at(vcd_location(parser->reader),
                  "time runs backwards, from #%" PRIu64 " to #%" PRIu64 "\n"
                  "  two runs may have written into one file: dump it again",
                  parser->ticks, ticks);
    advance_time(parser, ticks);
    return true;
}

static bool starts_another_code(const struct vcd_reader *reader, struct vcd_word part)
{
    EACH (code, reader->codes)
        if (code->length > part.length && memcmp(code->text, part.at, part.length) == 0)
            return true;
    return false;
}

/* NULL if it is cut off. */
static struct vcd_code *read_code(const struct parser *parser, struct vcd_word code)
{
    const struct vcd_reader *reader = parser->reader;
    const uint32_t identity = vcd_find_code(reader, code);

    if (vcd_word_may_be_cut(reader) && (!identity || starts_another_code(reader, code)))
        return NULL;
    if (!identity)
        refuse_at(vcd_location(reader),
                  "no $var declares the identifier code '%s'\n  the file is damaged: dump it again",
                  vcd_printable(code));
    return &reader->codes.at[identity - 1];
}

/* A short value is extended to the left with 0, or with its first digit if that is X or Z. */
static void set_pins(const struct parser *parser, lcd_pin_set pins, const char *digits,
                     size_t count)
{
    const bit_state first = (bit_state)(values[(uint8_t)digits[0]] - 1);

    for (; pins; pins &= pins - 1) {
        const int pin = lowest_pin(pins);
        const size_t offset = (size_t)parser->feed->wiring->pins[pin].offset;

        feed_set(parser->feed, LCD_BIT(pin),
                 offset < count      ? (bit_state)(values[(uint8_t)digits[count - 1 - offset]] - 1)
                 : first == BIT_HIGH ? BIT_LOW
                                     : first);
    }
}

static void note_mark(const struct parser *parser, struct vcd_code *code, char digit)
{
    if (code->marks_break && code->last_mark && code->last_mark != digit)
        feed_break(parser->feed);
    code->last_mark = digit;
}

static bool read_scalar(struct parser *parser, struct vcd_word word)
{
    const char digit = *word.at;
    struct vcd_code *code =
        read_code(parser, word.length > 1 ? (struct vcd_word){word.at + 1, word.length - 1}
                                          : vcd_next_word(parser->reader));

    if (!code)
        return false;
    note_mark(parser, code, digit);
    set_pins(parser, code->pins, &digit, 1);
    return true;
}

/* A vector, a real or a string. */
static bool read_wide(struct parser *parser, struct vcd_word word, bool is_logic)
{
    /* PyMTL leaves Python's prefix on its values: "b0b0101". */
    const size_t prefix = word.length > 3 && word.at[1] == '0' && word.at[2] == 'b' ? 3 : 1;
    const size_t count = is_logic ? word.length - prefix : 0;

    for (size_t i = 0; i < count; i++) {
        parser->digits[i] = word.at[prefix + i];
        if (!values[(uint8_t)parser->digits[i]])
            refuse_at(vcd_location(parser->reader),
                      "'%s' is no binary value\n  its digits are 0, 1, x and z",
                      vcd_printable(word));
    }

    const struct vcd_code *code = read_code(parser, vcd_next_word(parser->reader));

    if (!code || !code->pins)
        return code;
    if (count == 0)
        refuse_at(vcd_location(parser->reader), "a pin's signal is given a value that has no bits\n"
                                                "  name a logic signal with --pin");
    set_pins(parser, code->pins, parser->digits, count);
    return true;
}

static bool read_keyword(struct parser *parser, struct vcd_word word)
{
    if (word_is(word, "$dumpoff"))
        feed_pause(parser->feed);
    else if (word_is(word, "$dumpon"))
        feed_resume(parser->feed);
    else if (!word_is(word, "$dumpvars") && !word_is(word, "$dumpall") && !word_is(word, "$end")) {
        if (word_is(word, "$comment") || word_is(word, "$vcdclose") ||
            vcd_word_may_be_cut(parser->reader))
            return vcd_skip_section(parser->reader);
        refuse_at(vcd_location(parser->reader),
                  "'%s' does not belong after $enddefinitions\n"
                  "  two runs may have written into one file: dump it again",
                  vcd_printable(word));
    }
    parser->in_block = !word_is(word, "$end");
    return true;
}

static bool read_record(struct parser *parser, struct vcd_word word)
{
    const char kind = *word.at;

    if (kind == 'b' || kind == 'B')
        return read_wide(parser, word, true);
    if (values[(uint8_t)kind])
        return read_scalar(parser, word);
    if (kind == '#')
        return read_time(parser, word);
    if (kind == '$')
        return read_keyword(parser, word);
    if (kind && strchr("rRsS", kind))
        return read_wide(parser, word, false);
    refuse_at(vcd_location(parser->reader),
              "'%s' is no time and no change of value\n  the file is damaged: dump it again",
              vcd_printable(word));
}

/* The last tick that is within LCD_TIME_MAX. */
static uint64_t max_ticks_of(const struct vcd_reader *reader)
{
    const __int128 samples = (__int128)(LCD_TIME_MAX / LCD_S) * reader->sample_hz;
    const __int128 ticks = samples ? samples * reader->ticks_per_sample - 1
                                   : (__int128)LCD_TIME_MAX * FS_IN_PS / reader->tick_fs;
    const uint64_t most = samples ? INT64_MAX : UINT64_MAX;

    return ticks > most ? most : (uint64_t)ticks;
}

static struct parser *parser_open(struct vcd_reader *reader, struct pin_feed *feed)
{
    struct parser *parser = NEW(struct parser);

    parser->reader = reader;
    parser->feed = feed;
    if (!reader->sample_hz && reader->tick_fs % FS_IN_PS == 0)
        parser->tick_ps = (uint64_t)reader->tick_fs / FS_IN_PS;
    parser->max_ticks = max_ticks_of(reader);
    parser->in_block = reader->starts_in_block;
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (feed->wired & LCD_BIT(pin))
            reader->codes.at[feed->wiring->pins[pin].net->identity - 1].pins |= LCD_BIT(pin);
    for (size_t key = 0; key < SHORT_CODES; key++) {
        const uint32_t identity = key ? reader->short_codes[key] : 0;
        const struct vcd_code *code = identity ? &reader->codes.at[identity - 1] : NULL;

        parser->plain_pins[key] =
            code && !code->marks_break && code->pins == feed_pins_of(feed, identity, 0) ? code->pins
                                                                                        : NOT_PLAIN;
    }
    return parser;
}

void vcd_read_changes(struct trace *trace, struct pin_feed *feed)
{
    struct parser *parser = parser_open(trace->reader, feed);

    for (;;) {
        scan_plain(parser);

        const struct vcd_word word = vcd_next_word(parser->reader);

        if (word.length == 0 && !parser->in_block)
            return;
        if (word.length == 0 || !read_record(parser, word)) {
            feed_cut(feed, format("ends in the middle of a record, at line %" PRIu64,
                                  parser->reader->line));
            return;
        }
    }
}
