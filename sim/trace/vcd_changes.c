/* The body of a Value Change Dump. scan_plain takes the commonest records at speed, and leaves all
 * else, errors too, to read_record. */
#include <endian.h>
#include <inttypes.h>

#include "base/refuse.h"
#include "base/units.h"
#include "trace/vcd_words.h"

enum { FS_IN_PS = 1000, SAFE_DIGITS = 19 };
#define NOT_PLAIN (UINT32_C(1) << 31)

/* A bit_state plus one, for Verilog's four values and VHDL's nine. */
static const uint8_t values[256] = {
    ['0'] = 1 + BIT_LOW,      ['l'] = 1 + BIT_LOW,      ['L'] = 1 + BIT_LOW,
    ['1'] = 1 + BIT_HIGH,     ['h'] = 1 + BIT_HIGH,     ['H'] = 1 + BIT_HIGH,
    ['z'] = 1 + BIT_FLOATING, ['Z'] = 1 + BIT_FLOATING, ['x'] = 1 + BIT_UNKNOWN,
    ['X'] = 1 + BIT_UNKNOWN,  ['u'] = 1 + BIT_UNKNOWN,  ['U'] = 1 + BIT_UNKNOWN,
    ['w'] = 1 + BIT_UNKNOWN,  ['W'] = 1 + BIT_UNKNOWN,  ['-'] = 1 + BIT_UNKNOWN,
};

typedef struct {
    vcd_reader *from;
    pin_feed *to;
    uint64_t ticks, most_ticks;
    uint64_t tick_ps, tick_rest_fs;
    bool in_block; /* between $dumpvars, or the like, and its $end or the next time */
    /* By short_code_key: the pins on a one-bit signal, or NOT_PLAIN. */
    uint32_t plain_pins[SHORT_CODES];
    char digits[TRACE_LONGEST_TOKEN];
} body;

static inline void move_to(body *it, uint64_t ticks)
{
    uint64_t now = ticks * it->tick_ps;

    if (it->tick_rest_fs)
        now += ticks / FS_IN_PS * it->tick_rest_fs +
               (ticks % FS_IN_PS * it->tick_rest_fs + FS_IN_PS / 2) / FS_IN_PS;
    it->ticks = ticks;
    it->in_block = false;
    feed_time(it->to, (lcd_ps)now);
}

/* ---- The fast path ---- */

/* Reads up to eight digits at once, and returns how many there were. */
static inline int scan_digits(const char *at, uint64_t *number)
{
    static const uint32_t tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    const uint64_t each = UINT64_C(0x0101010101010101);
    uint64_t bytes;

    memcpy(&bytes, at, sizeof bytes);
    bytes = le64toh(bytes) ^ '0' * each;

    const uint64_t others = ((bytes + (0x80 - 10) * each) | bytes) & 0x80 * each;
    const int count = others ? __builtin_ctzll(others) / 8 : 8;

    if (count == 0)
        return 0;
    bytes <<= 64 - 8 * count;
    bytes = (bytes * 10 + (bytes >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
    bytes = (bytes * 100 + (bytes >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
    *number = *number * tens[count] + (uint32_t)(bytes * 10000 + (bytes >> 32));
    return count;
}

/* Each scan_ function returns the blank after its record, or NULL to leave the record alone. */
static inline char *scan_time(body *it, char *record)
{
    char *const first = record + 1;
    char *at = first;
    uint64_t ticks = 0;

    for (int count = 8; count == 8; at += count)
        count = scan_digits(at, &ticks);
    if (at == first || at - first > SAFE_DIGITS || !is_blank(*at) || ticks < it->ticks ||
        ticks > it->most_ticks)
        return NULL;
    move_to(it, ticks);
    return at;
}

static inline char *scan_scalar(body *it, char *record, bit_state state)
{
    const bool is_single = is_blank(record[2]);
    const uint32_t pins =
        it->plain_pins[is_single ? (uint8_t)record[1] : short_code_key(record[1], record[2])];

    if (pins == NOT_PLAIN || !(is_single || is_blank(record[3])))
        return NULL;
    if (pins)
        feed_set(it->to, pins, state);
    return record + (is_single ? 2 : 3);
}

/* The zeros after the window end it, as they are no record and no blank. */
static void scan_plain(body *it)
{
    char *at = it->from->in->at;
    uint64_t line = it->from->line;

    for (;;) {
        const uint8_t value = values[(uint8_t)*at];
        char *blank = value           ? scan_scalar(it, at, (bit_state)(value - 1))
                      : *at == '#'    ? scan_time(it, at)
                      : is_blank(*at) ? at
                                      : NULL;

        if (!blank)
            break;
        line += *blank == '\n';
        at = blank + 1;
    }
    it->from->in->at = at;
    it->from->line = line;
}

/* ---- Any record. Each read_ function returns false if the file is cut off inside it. ---- */

static bool read_time(body *it, vcd_word word)
{
    uint64_t ticks = 0;
    size_t length = 1;
    bool too_late = false;

    for (; length < word.length && word.at[length] >= '0' && word.at[length] <= '9'; length++)
        too_late |= __builtin_mul_overflow(ticks, 10, &ticks) ||
                    __builtin_add_overflow(ticks, word.at[length] - '0', &ticks);
    /* Digits that a cut took away would leave a time that is too early. */
    if (vcd_at_ragged_end(it->from) && (length == 1 || (ticks < it->ticks && !too_late))) {
        feed_flush(it->to);
        return false;
    }
    if (length == 1 || length < word.length)
        refuse_at(vcd_place(it->from), "'%s' is no time\n  a time is # and a whole number",
                  vcd_shown(word));
    if (too_late || ticks > it->most_ticks)
        refuse_at(vcd_place(it->from),
                  "the time %s is past the limit of %s\n"
                  "  check $timescale; without a `timescale line, Icarus counts in seconds",
                  vcd_shown(word), time_text(LCD_TIME_MAX));
    if (ticks < it->ticks)
        refuse_at(vcd_place(it->from),
                  "time runs backwards, from #%" PRIu64 " to #%" PRIu64 "\n"
                  "  two runs may have written into one file: dump it again",
                  it->ticks, ticks);
    move_to(it, ticks);
    return true;
}

static bool starts_another_code(const vcd_reader *from, vcd_word part)
{
    EACH (code, from->codes)
        if (code->length > part.length && memcmp(code->text, part.at, part.length) == 0)
            return true;
    return false;
}

/* NULL if it is cut off. */
static const vcd_code *read_code(const body *it, vcd_word code)
{
    const vcd_reader *from = it->from;
    const uint32_t identity = vcd_find_code(from, code);

    if (vcd_at_ragged_end(from) && (!identity || starts_another_code(from, code)))
        return NULL;
    if (!identity)
        refuse_at(vcd_place(from),
                  "no $var declares the identifier code '%s'\n  the file is damaged: dump it again",
                  vcd_shown(code));
    return &from->codes.at[identity - 1];
}

/* A short value is extended to the left with 0, or with its first digit if that is X or Z. */
static void set_pins(const body *it, uint32_t pins, const char *digits, size_t count)
{
    const bit_state first = (bit_state)(values[(uint8_t)digits[0]] - 1);

    for (; pins; pins &= pins - 1) {
        const int pin = __builtin_ctz(pins);
        const size_t offset = (size_t)it->to->wires->pins[pin].offset;

        feed_set(it->to, LCD_BIT(pin),
                 offset < count      ? (bit_state)(values[(uint8_t)digits[count - 1 - offset]] - 1)
                 : first == BIT_HIGH ? BIT_LOW
                                     : first);
    }
}

static bool read_scalar(body *it, vcd_word word)
{
    const char digit = *word.at;
    const vcd_code *code = read_code(it, word.length > 1 ? (vcd_word){word.at + 1, word.length - 1}
                                                         : vcd_next_word(it->from));

    if (code)
        set_pins(it, code->pins, &digit, 1);
    return code;
}

/* A vector, a real or a string. */
static bool read_wide(body *it, vcd_word word, bool is_logic)
{
    const size_t count = is_logic ? word.length - 1 : 0;

    for (size_t i = 0; i < count; i++) {
        it->digits[i] = word.at[i + 1];
        if (!values[(uint8_t)it->digits[i]])
            refuse_at(vcd_place(it->from),
                      "'%s' is no binary value\n  its digits are 0, 1, x and z", vcd_shown(word));
    }

    const vcd_code *code = read_code(it, vcd_next_word(it->from));

    if (!code || !code->pins)
        return code;
    if (count == 0)
        refuse_at(vcd_place(it->from), "a pin's signal is given a value that has no bits\n"
                                       "  name a logic signal with --pin");
    set_pins(it, code->pins, it->digits, count);
    return true;
}

static bool read_keyword(body *it, vcd_word word)
{
    if (word_is(word, "$dumpoff"))
        feed_pause(it->to);
    else if (word_is(word, "$dumpon"))
        feed_resume(it->to);
    else if (!word_is(word, "$dumpvars") && !word_is(word, "$dumpall") && !word_is(word, "$end")) {
        if (word_is(word, "$comment") || word_is(word, "$vcdclose") || vcd_at_ragged_end(it->from))
            return vcd_skip_section(it->from);
        refuse_at(vcd_place(it->from),
                  "'%s' does not belong after $enddefinitions\n"
                  "  two runs may have written into one file: dump it again",
                  vcd_shown(word));
    }
    it->in_block = !word_is(word, "$end");
    return true;
}

static bool read_record(body *it, vcd_word word)
{
    const char kind = *word.at;

    if (kind == 'b' || kind == 'B')
        return read_wide(it, word, true);
    if (values[(uint8_t)kind])
        return read_scalar(it, word);
    if (kind == '#')
        return read_time(it, word);
    if (kind == '$')
        return read_keyword(it, word);
    if (kind && strchr("rRsS", kind))
        return read_wide(it, word, false);
    refuse_at(vcd_place(it->from),
              "'%s' is no time and no change of value\n  the file is damaged: dump it again",
              vcd_shown(word));
}

static body *body_open(vcd_reader *from, pin_feed *to)
{
    const unsigned __int128 most =
        (unsigned __int128)LCD_TIME_MAX * FS_IN_PS / (uint64_t)from->tick_fs;
    body *it = NEW(body);

    it->from = from;
    it->to = to;
    it->tick_ps = (uint64_t)from->tick_fs / FS_IN_PS;
    it->tick_rest_fs = (uint64_t)from->tick_fs % FS_IN_PS;
    it->most_ticks = most > UINT64_MAX ? UINT64_MAX : (uint64_t)most;
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++)
        if (to->wired & LCD_BIT(pin))
            from->codes.at[to->wires->pins[pin].to->identity - 1].pins |= LCD_BIT(pin);
    for (size_t key = 0; key < SHORT_CODES; key++) {
        const uint32_t identity = key ? from->short_codes[key] : 0;
        const uint32_t pins = identity ? from->codes.at[identity - 1].pins : NOT_PLAIN;

        it->plain_pins[key] = identity && pins == feed_pins_of(to, identity, 0) ? pins : NOT_PLAIN;
    }
    return it;
}

void vcd_read_changes(trace *file, pin_feed *to)
{
    body *it = body_open(file->reader, to);

    for (;;) {
        scan_plain(it);

        const vcd_word word = vcd_next_word(it->from);

        if (word.length == 0 && !it->in_block)
            return;
        if (word.length == 0 || !read_record(it, word)) {
            feed_cut(to,
                     format("ends in the middle of a record, at line %" PRIu64, it->from->line));
            return;
        }
    }
}
