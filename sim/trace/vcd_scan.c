/* Two kinds of dump must go fast. In a logic analyser's, every record is a time or a pin. In a
 * whole design's, nearly every record is of a signal that is no pin. Such a record is only checked
 * for damage: its digits, eight at a time, and its code, by one look in a table.
 *
 * Nothing here checks bounds. The zero bytes after the window are no digit, code or blank, so they
 * stop every loop. */
#include "trace/vcd_scan.h"

#include <endian.h>

#include "trace/level_feed.h"

/* The whole scan must be one function, for its state to stay in registers. */
#define INLINE inline __attribute__((always_inline))
#define USUALLY(condition) __builtin_expect(condition, true)
#define EVERY_BYTE UINT64_C(0x0101010101010101)

enum { SAFE_DIGITS = 19 }; /* no number of so many overflows */

/* Simulators number their signals in base 94, so three characters name 830,584 of them. */
enum { TABLED_LENGTH = 3, CHARACTER_BITS = 7, TABLE_SIZE = 1 << TABLED_LENGTH * CHARACTER_BITS };

/* What the scanner does with a code's changes. Each code that has pins gets a number of its own:
 * from USE_FIRST_BIT if only its lowest bit is wired, and otherwise from USE_FIRST_WIDE. */
enum { USE_STOP, USE_SKIP, USE_FIRST_WIDE, USE_FIRST_BIT = USE_FIRST_WIDE + LCD_MAX_PINS };

struct vcd_scanner {
    struct vcd_parser *parser;
    lcd_pin_set pins[USE_FIRST_BIT + LCD_MAX_PINS]; /* by use */
    uint8_t single_uses[UINT8_MAX + 1];             /* by a code's only character */
    uint8_t uses[TABLE_SIZE];                       /* by a code's characters, the first lowest */
};

/* A printable one of ASCII. A code with any other is left to the general reader. */
static inline bool is_code_character(char byte)
{
    return (int8_t)byte > ' ';
}

static void add_to_table(struct vcd_scanner *scanner, const struct vcd_code *code)
{
    size_t key = 0;

    for (size_t i = 0; i < code->length; i++) {
        if (i == TABLED_LENGTH || !is_code_character(code->text[i]))
            return;
        key |= (size_t)code->text[i] << i * CHARACTER_BITS;
    }
    scanner->uses[key] = code->use;
    if (code->length == 1)
        scanner->single_uses[key] = code->use;
}

struct vcd_scanner *vcd_scanner_open(struct vcd_parser *parser)
{
    struct vcd_scanner *scanner = NEW(struct vcd_scanner);
    uint8_t next_wide = USE_FIRST_WIDE, next_bit = USE_FIRST_BIT;

    scanner->parser = parser;
    EACH (code, parser->reader->codes) {
        const size_t identity = (size_t)(code - parser->reader->codes.at) + 1;

        code->use = code->marks_break                                       ? USE_STOP
                    : !code->pins                                           ? USE_SKIP
                    : code->pins != feed_pins_of(parser->feed, identity, 0) ? next_wide++
                                                                            : next_bit++;
        if (code->use >= USE_FIRST_WIDE)
            scanner->pins[code->use] = code->pins;
        add_to_table(scanner, code);
    }
    return scanner;
}

/* ---- Words ---- */

/* The first byte becomes the lowest of the result. */
static inline uint64_t eight_bytes(const char *at)
{
    uint64_t bytes;

    memcpy(&bytes, at, sizeof bytes);
    return le64toh(bytes);
}

/* The number that the first `count` of eight digits make, for a count of 1 to 8. It shifts the rest
 * out, then combines neighbours into values of two, four and eight digits. */
static inline uint64_t value_of_digits(uint64_t digits, int count)
{
    digits <<= 64 - 8 * count;
    digits = (digits * (10 << 8 | 1)) >> 8 & UINT64_C(0x00FF00FF00FF00FF);
    digits = (digits * (100 << 16 | 1)) >> 16 & UINT64_C(0x0000FFFF0000FFFF);
    return (digits * (UINT64_C(10000) << 32 | 1)) >> 32;
}

/* Returns the end of the decimal digits at `at`. With over SAFE_DIGITS, `number` means nothing. */
static inline const char *scan_number(const char *at, uint64_t *number)
{
    static const uint32_t tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000};

    for (*number = 0;; at += 8) {
        const uint64_t digits = eight_bytes(at) ^ '0' * EVERY_BYTE;
        const uint64_t others = ((digits + (0x80 - 10) * EVERY_BYTE) | digits) & 0x80 * EVERY_BYTE;

        if (others) {
            const int count = __builtin_ctzll(others) / 8;

            if (count > 0)
                *number = *number * tens[count] + value_of_digits(digits, count);
            return at + count;
        }
        *number = *number * 100000000 + value_of_digits(digits, 8);
    }
}

/* Returns the end of a vector's digits. */
static inline const char *skip_bits(const char *at)
{
    uint64_t others;

    while (!(others = (eight_bytes(at) ^ '0' * EVERY_BYTE) & ~EVERY_BYTE))
        at += 8;
    at += __builtin_ctzll(others) / 8;
    while (*at != ' ' && vcd_values[(uint8_t)*at])
        at++;
    return at;
}

static unsigned use_of_long_code(const struct vcd_reader *reader, struct vcd_word code)
{
    const uint32_t identity = code.length < TRACE_LONGEST_TOKEN ? vcd_find_code(reader, code) : 0;

    return identity ? reader->codes.at[identity - 1].use : USE_STOP;
}

/* Returns the end of the code at `at`, and sets `use`. */
static INLINE const char *scan_code(const struct vcd_scanner *scanner, const char *at,
                                    unsigned *use)
{
    const char *const start = at;
    size_t key = 0;

#pragma GCC unroll 4
    for (int i = 0; i <= TABLED_LENGTH; i++, at++) {
        if (!is_code_character(*at)) {
            *use = scanner->uses[key];
            return at;
        }
        key |= (size_t)*at << i * CHARACTER_BITS;
    }
    while (is_code_character(*at))
        at++;
    *use =
        use_of_long_code(scanner->parser->reader, (struct vcd_word){start, (size_t)(at - start)});
    return at;
}

static inline bool is_binary(char digit)
{
    return (digit | 1) == '1';
}

static inline bool ends_word(char byte)
{
    return USUALLY(byte == '\n') || is_blank(byte);
}

/* ---- Records ---- */

struct scan {
    const char *at;
    uint64_t line;
    struct level_feed levels;
};

/* Each of these passes over one record, or returns false and changes nothing. */

static INLINE bool end_record(struct scan *scan, const char *blank)
{
    scan->line += *blank == '\n';
    scan->at = blank + 1;
    return true;
}

static INLINE bool scan_time(struct vcd_parser *parser, struct scan *scan)
{
    uint64_t ticks;
    const char *const first = scan->at + 1, *const end = scan_number(first, &ticks);

    if (!USUALLY(end > first && end - first <= SAFE_DIGITS && ends_word(*end) &&
                 ticks >= parser->ticks && ticks <= parser->max_ticks))
        return false;
    parser->ticks = ticks;
    parser->in_block = false;
    level_feed_time(&scan->levels, vcd_time_of(parser, ticks));
    return end_record(scan, end);
}

/* A change whose value is `count` digits. */
static INLINE bool scan_change(const struct vcd_scanner *scanner, struct scan *scan,
                               const char *digits, size_t count, const char *code)
{
    unsigned use;
    const char *const end = scan_code(scanner, code, &use);
    const char lowest = digits[count - 1];

    if (!USUALLY(ends_word(*end) && use != USE_STOP))
        return false;
    if (use >= USE_FIRST_BIT && is_binary(lowest))
        level_feed_set(&scan->levels, scanner->pins[use], lowest & 1);
    else if (use != USE_SKIP)
        vcd_set_pins(level_feed_settle(&scan->levels), scanner->pins[use], digits, count);
    return end_record(scan, end);
}

static INLINE bool scan_vector(const struct vcd_scanner *scanner, struct scan *scan)
{
    const char *const digits = scan->at + 1, *const end = skip_bits(digits);
    const size_t count = (size_t)(end - digits);

    return *end == ' ' && count > 0 && count < TRACE_LONGEST_TOKEN &&
           scan_change(scanner, scan, digits, count, end + 1);
}

static INLINE bool scan_record(const struct vcd_scanner *scanner, struct scan *scan)
{
    const char *const at = scan->at;

    /* The commonest record of all: a pin with a code of one character, on a line of its own. */
    if (USUALLY(is_binary(*at))) {
        const unsigned use = at[2] == '\n' ? scanner->single_uses[(uint8_t)at[1]] : USE_STOP;

        if (!USUALLY(use >= USE_FIRST_BIT))
            return scan_change(scanner, scan, at, 1, at + 1);
        level_feed_set(&scan->levels, scanner->pins[use], *at & 1);
        scan->line++;
        scan->at += 3;
        return true;
    }
    if (USUALLY(*at == '#'))
        return scan_time(scanner->parser, scan);
    if (*at == 'b')
        return scan_vector(scanner, scan);
    if (vcd_values[(uint8_t)*at])
        return scan_change(scanner, scan, at, 1, at + 1);
    return is_blank(*at) && end_record(scan, at);
}

void vcd_scan(const struct vcd_scanner *scanner)
{
    struct vcd_reader *const reader = scanner->parser->reader;
    struct scan scan = {reader->source->at, reader->line, level_feed_open(scanner->parser->feed)};

    while (scan_record(scanner, &scan))
        continue;
    level_feed_settle(&scan.levels);
    reader->source->at += scan.at - reader->source->at;
    reader->line = scan.line;
}
