#include "route/sdf_scanner.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"

#define CURE "write the file again, as with nextpnr's --sdf"

enum { MOST_QUOTED = 40 };

void sdf_refuse(const struct sdf_scanner *scanner, const char *message, const char *cure)
{
    size_t line = 1;

    /* The end of the file is on its last line, and not after it. */
    for (const char *at = scanner->start; at < scanner->rest && at[1]; at++)
        line += *at == '\n';
    refuse_at(format("%s:%zu", scanner->path, line), "%s\n  %s", printable(message),
              printable(cure));
}

static size_t space_length(const char *text)
{
    return isspace((unsigned char)*text)                                  ? 1
           : text[0] == NO_BREAK_SPACE[0] && text[1] == NO_BREAK_SPACE[1] ? 2
                                                                          : 0;
}

static size_t word_length(const char *text)
{
    const char *end = text;

    while (*end && !space_length(end) && !strchr("()\"", *end))
        end += end[0] == '\\' && end[1] ? 2 : 1;
    return (size_t)(end - text);
}

char sdf_peek(struct sdf_scanner *scanner)
{
    for (;;) {
        const char *at = scanner->rest;

        if (space_length(at)) {
            scanner->rest += space_length(at);
        } else if (at[0] == '/' && at[1] == '/') {
            scanner->rest += strcspn(at, "\n");
        } else if (at[0] == '/' && at[1] == '*') {
            for (at += 2; at[0] != '*' || at[1] != '/'; at++)
                if (!*at)
                    sdf_refuse(scanner, "this comment never ends", "close it with */");
            scanner->rest = at + 2;
        } else {
            return *at;
        }
    }
}

void sdf_refuse_next(struct sdf_scanner *scanner, const char *wanted)
{
    if (!sdf_peek(scanner))
        sdf_refuse(scanner, format("the file ends where %s should come", wanted),
                   "it may have been cut short: " CURE);

    const size_t length = 1 + word_length(scanner->rest + 1);

    sdf_refuse(scanner,
               format("expected %s, but found '%s'", wanted,
                      copy_part(scanner->rest, length < MOST_QUOTED ? length : MOST_QUOTED)),
               CURE);
}

bool sdf_open(struct sdf_scanner *scanner, const char *keywords)
{
    if (sdf_peek(scanner) != '(')
        return false;

    struct sdf_scanner inside = *scanner;
    size_t length = 0;

    inside.rest++;
    sdf_peek(&inside);
    /* An expression may follow COND with no space between them. */
    while (isalnum((unsigned char)inside.rest[length]) || inside.rest[length] == '_')
        length++;
    for (const char *keyword = keywords; *keyword; keyword += *keyword == ' ') {
        const size_t keyword_length = strcspn(keyword, " ");

        if (keyword_length == length && strncasecmp(keyword, inside.rest, length) == 0) {
            scanner->rest = inside.rest + length;
            return true;
        }
        keyword += keyword_length;
    }
    return false;
}

bool sdf_is_at(struct sdf_scanner *scanner, const char *keywords)
{
    sdf_peek(scanner);

    struct sdf_scanner ahead = *scanner;

    return sdf_open(&ahead, keywords);
}

void sdf_close(struct sdf_scanner *scanner)
{
    if (sdf_peek(scanner) != ')')
        sdf_refuse_next(scanner, "')'");
    scanner->rest++;
}

/* Moves past a word or a string, and returns where it began. */
static const char *pass_word(struct sdf_scanner *scanner, const char *wanted)
{
    const char first = sdf_peek(scanner), *start = scanner->rest, *end = start + 1;

    if (!first || first == '(' || first == ')')
        sdf_refuse_next(scanner, wanted);
    if (first != '"') {
        scanner->rest += word_length(start);
        return start;
    }
    for (; *end != '"'; end += end[0] == '\\' && end[1] ? 2 : 1)
        if (!*end || *end == '\n')
            sdf_refuse(scanner, "this string has no closing quote", CURE);
    scanner->rest = end + 1;
    return start;
}

const char *sdf_word(struct sdf_scanner *scanner, const char *wanted)
{
    const char *start = pass_word(scanner, wanted);
    const size_t quote = *start == '"';

    return copy_part(start + quote, (size_t)(scanner->rest - start) - 2 * quote);
}

void sdf_skip_rest(struct sdf_scanner *scanner)
{
    for (size_t depth = 1; depth > 0;) {
        /* A bracket that was left open must not swallow the delays after it. */
        if (sdf_is_at(scanner, "CELL DELAY IOPATH INTERCONNECT"))
            sdf_refuse_next(scanner, "')'");

        const char next = sdf_peek(scanner);

        if (next == '(' || next == ')') {
            depth = next == '(' ? depth + 1 : depth - 1;
            scanner->rest++;
        } else {
            pass_word(scanner, "')'");
        }
    }
}

void sdf_skip_item(struct sdf_scanner *scanner, const char *wanted)
{
    if (sdf_peek(scanner) == '(') {
        scanner->rest++;
        sdf_skip_rest(scanner);
    } else {
        pass_word(scanner, wanted);
    }
}

static void open_value(struct sdf_scanner *scanner)
{
    if (sdf_peek(scanner) != '(')
        sdf_refuse_next(scanner, "a time in brackets, such as (1:2:3)");
    scanner->rest++;
}

/* What follows a value's opening bracket. */
static struct sdf_value read_triple(struct sdf_scanner *scanner)
{
    struct sdf_value slowest = {0};
    int colons = 0;

    for (;; colons++, scanner->rest++) {
        const char next = sdf_peek(scanner);
        int64_t ps;

        if (next != ':' && next != ')') {
            const char *number = scanner->rest;

            if (!scan_decimal(&number, '.', scanner->scale, &ps))
                sdf_refuse_next(scanner, "a time");
            scanner->rest = number;
            slowest = (struct sdf_value){true, slowest.is_given ? later(slowest.ps, ps) : ps};
        }
        if (colons == 2 || sdf_peek(scanner) != ':')
            break;
    }
    if (colons == 1)
        sdf_refuse_next(scanner, "the third part of min:typ:max");
    sdf_close(scanner);
    return slowest;
}

struct sdf_value sdf_value(struct sdf_scanner *scanner)
{
    open_value(scanner);
    if (sdf_peek(scanner) != '(')
        return read_triple(scanner);
    open_value(scanner);

    /* The limits after the delay say which pulses a simulator drops. Here every pulse passes. */
    const struct sdf_value delay = read_triple(scanner);

    for (int limits = 0; limits < 2 && sdf_peek(scanner) == '('; limits++) {
        open_value(scanner);
        read_triple(scanner);
    }
    sdf_close(scanner);
    return delay;
}
