#include "report/merge.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/files.h"

/* The pins' codes are one character long, so no code with this before it can clash. */
#define DESIGN_CODE "!"

typedef struct {
    FILE *file;
    char *line;
    size_t capacity;
    int64_t multiply, divide; /* to picoseconds */
    int64_t next;             /* the time of the changes that come next; INT64_MAX at the end */
    strings codes;            /* the design's, sorted; none for the pins, whose lines are copied */
} dump;

static void close_dump(void *handle)
{
    dump *from = handle;

    fclose(from->file);
    free(from->line);
}

static dump *open_dump(const char *path)
{
    dump *from = NEW(dump);

    *from = (dump){.file = fopen(path, "re"), .multiply = 1, .divide = 1};
    if (!from->file)
        refuse_unreadable(NULL, path);
    pool_defer(close_dump, from);
    return from;
}

static void say(sink *to, const char *text, size_t length)
{
    for (size_t part; length > 0; text += part, length -= part) {
        part = length < SINK_LONGEST_RECORD ? length : SINK_LONGEST_RECORD;
        sink_commit(to, put_bytes(to->at, text, part));
    }
}

static void say_text(sink *to, const char *text)
{
    say(to, text, strlen(text));
}

/* The words of the next declaration, less its $end. */
static strings next_declaration(dump *from)
{
    strings words = {0};

    for (char *word; fscanf(from->file, "%ms", &word) == 1;) {
        const char *kept = copy_of(word);

        free(word);
        if (same(kept, "$end"))
            break;
        PUSH(words, kept);
    }
    return words;
}

static void read_timescale(dump *from, strings words)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    char *unit;
    int64_t femtoseconds = strtol(joined((strings){words.at + 1, words.count - 1}, ""), &unit, 10);

    for (size_t i = 0; i < COUNT_OF(units) && !same(unit, units[i]); i++)
        femtoseconds *= 1000;
    from->multiply = femtoseconds < 1000 ? 1 : femtoseconds / 1000;
    from->divide = femtoseconds > 0 && femtoseconds < 1000 ? 1000 / femtoseconds : 1;
}

static int by_text(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static strings declare_design(dump *from, sink *to)
{
    strings top_level = {0}, words;
    int depth = 0; /* below `dut` */

    while ((words = next_declaration(from)).count > 0 && !same(words.at[0], "$enddefinitions")) {
        const bool opens = same(words.at[0], "$scope") && words.count > 2;

        if (same(words.at[0], "$timescale"))
            read_timescale(from, words);
        if (depth == 0 && !(opens && same(words.at[2], "dut")))
            continue;
        if (opens && depth++ == 0)
            words.at[2] = "design";
        depth -= same(words.at[0], "$upscope");
        if (same(words.at[0], "$var") && words.count > 4) {
            PUSH(from->codes, words.at[3]);
            words.at[3] = format(DESIGN_CODE "%s", words.at[3]);
            if (depth == 1 && !same(words.at[1], "parameter"))
                PUSH(top_level,
                     format("design.%s", joined((strings){words.at + 4, words.count - 4}, "")));
        }
        say_text(to, format("%s $end\n", joined(words, " ")));
    }
    if (from->codes.count > 0)
        qsort(from->codes.at, from->codes.count, sizeof *from->codes.at, by_text);
    return top_level;
}

static void copy_design_change(dump *from, size_t length, sink *to)
{
    char *line = from->line;

    while (length > 0 && isspace((unsigned char)line[length - 1]))
        line[--length] = '\0';

    const char *code = strrchr(line, ' ') ? strrchr(line, ' ') + 1 : line + (length > 0);

    if (*line == '$' || !from->codes.at ||
        !bsearch(&code, from->codes.at, from->codes.count, sizeof code, by_text))
        return;
    say(to, line, (size_t)(code - line));
    say_text(to, DESIGN_CODE);
    say_text(to, code);
    say_text(to, "\n");
}

/* Copies up to the next time stamp. */
static void copy_changes(dump *from, bool is_design, sink *to)
{
    ssize_t length;

    while ((length = getline(&from->line, &from->capacity, from->file)) > 0 && *from->line != '#')
        if (is_design)
            copy_design_change(from, (size_t)length, to);
        else
            say(to, from->line, (size_t)length);
    from->next =
        length > 0 ? strtoll(from->line + 1, NULL, 10) * from->multiply / from->divide : INT64_MAX;
}

strings merge_dumps(const char *pins_path, const char *design_path, int64_t end, sink *to)
{
    dump *pins = open_dump(pins_path), *design = open_dump(design_path);

    while (getline(&pins->line, &pins->capacity, pins->file) > 0 &&
           !starts_with(pins->line, "$enddefinitions"))
        say_text(to, pins->line);

    const strings top_level = declare_design(design, to);

    say_text(to, "$enddefinitions $end\n");
    copy_changes(pins, false, to);
    copy_changes(design, true, to);
    for (int64_t now; (now = pins->next < design->next ? pins->next : design->next) <= end;) {
        *to->at = '#';
        sink_commit(
            to,
            put_text(put_decimal(to->at + 1, (uint64_t)now, decimal_length((uint64_t)now)), "\n"));
        while (pins->next == now)
            copy_changes(pins, false, to);
        while (design->next == now)
            copy_changes(design, true, to);
    }
    return top_level;
}
