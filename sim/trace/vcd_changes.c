/* Reads the value changes of a VCD, which follow its header. For speed there are two paths.
 * vcd_scan.c takes the commonest records straight from the buffer. It stops at anything else,
 * errors included, and read_record handles that. */
#include <inttypes.h>

#include "base/refuse.h"
#include "base/units.h"
#include "trace/vcd_parser.h"
#include "trace/vcd_scan.h"

/* Each read_ function returns false if the file is cut off inside its record. */

static bool read_time(struct vcd_parser *parser, struct vcd_word word)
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
    parser->ticks = ticks;
    parser->in_block = false;
    feed_time(parser->feed, vcd_time_of(parser, ticks));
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
static struct vcd_code *read_code(const struct vcd_parser *parser, struct vcd_word code)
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

static void note_mark(const struct vcd_parser *parser, struct vcd_code *code, char digit)
{
    if (code->marks_break && code->last_mark && code->last_mark != digit)
        feed_break(parser->feed);
    code->last_mark = digit;
}

static bool read_scalar(struct vcd_parser *parser, struct vcd_word word)
{
    const char digit = *word.at;
    struct vcd_code *code =
        read_code(parser, word.length > 1 ? (struct vcd_word){word.at + 1, word.length - 1}
                                          : vcd_next_word(parser->reader));

    if (!code)
        return false;
    note_mark(parser, code, digit);
    vcd_set_pins(parser->feed, code->pins, &digit, 1);
    return true;
}

/* A vector, a real or a string. */
static bool read_wide(struct vcd_parser *parser, struct vcd_word word, bool is_logic)
{
    /* PyMTL leaves Python's prefix on its values: "b0b0101". */
    const size_t prefix = word.length > 3 && word.at[1] == '0' && word.at[2] == 'b' ? 3 : 1;
    const size_t count = is_logic ? word.length - prefix : 0;

    for (size_t i = 0; i < count; i++) {
        parser->digits[i] = word.at[prefix + i];
        if (!vcd_values[(uint8_t)parser->digits[i]])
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
    vcd_set_pins(parser->feed, code->pins, parser->digits, count);
    return true;
}

static bool read_keyword(struct vcd_parser *parser, struct vcd_word word)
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

static bool read_record(struct vcd_parser *parser, struct vcd_word word)
{
    const char kind = *word.at;

    if (kind == 'b' || kind == 'B')
        return read_wide(parser, word, true);
    if (vcd_values[(uint8_t)kind])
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

static struct vcd_parser *parser_open(struct vcd_reader *reader, struct pin_feed *feed)
{
    struct vcd_parser *parser = NEW(struct vcd_parser);

    parser->reader = reader;
    parser->feed = feed;
    if (!reader->sample_hz && reader->tick_fs % FS_IN_PS == 0)
        parser->tick_ps = (uint64_t)reader->tick_fs / FS_IN_PS;
    parser->max_ticks = max_ticks_of(reader);
    parser->in_block = reader->starts_in_block;
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (feed->wired & LCD_BIT(pin))
            reader->codes.at[feed->wiring->pins[pin].net->identity - 1].pins |= LCD_BIT(pin);
    return parser;
}

void vcd_read_changes(struct trace *trace, struct pin_feed *feed)
{
    struct vcd_parser *parser = parser_open(trace->reader, feed);
    const struct vcd_scanner *scanner = vcd_scanner_open(parser);

    for (;;) {
        vcd_scan(scanner);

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
