#include "report/merge.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/files.h"

/* Goes before each of the design's VCD identifier codes. The pins' codes are one character long,
 * so a prefixed code cannot clash with one of them. */
#define DESIGN_CODE_PREFIX "!"

struct dump {
    FILE *file;
    char *line;
    size_t capacity;
    int64_t multiply, divide; /* to picoseconds */
    int64_t next;             /* the time of the changes that come next; INT64_MAX at the end */
    strings codes;            /* the design's, sorted; none for the pins, whose lines are copied */
};

static void close_dump(void *handle)
{
    struct dump *dump = handle;

    fclose(dump->file);
    free(dump->line);
}

static struct dump *open_dump(const char *path)
{
    struct dump *dump = NEW(struct dump);

    *dump = (struct dump){.file = fopen(path, "re"), .multiply = 1, .divide = 1};
    if (!dump->file)
        refuse_unreadable(NULL, path);
    pool_defer(close_dump, dump);
    return dump;
}

static void write_bytes(struct sink *sink, const char *text, size_t length)
{
    for (size_t part; length > 0; text += part, length -= part) {
        part = length < SINK_LONGEST_RECORD ? length : SINK_LONGEST_RECORD;
        sink_commit(sink, put_bytes(sink->at, text, part));
    }
}

static void write_string(struct sink *sink, const char *text)
{
    write_bytes(sink, text, strlen(text));
}

/* Returns the words of the next declaration, without its $end. */
static strings next_declaration(struct dump *dump)
{
    strings words = {0};

    for (char *word; fscanf(dump->file, "%ms", &word) == 1;) {
        const char *copy = copy_of(word);

        free(word);
        if (same(copy, "$end"))
            break;
        PUSH(words, copy);
    }
    return words;
}

static void read_timescale(struct dump *dump, strings words)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    char *unit;
    int64_t femtoseconds = strtol(joined((strings){words.at + 1, words.count - 1}, ""), &unit, 10);

    /* VCD allows 1, 10 or 100 of a unit. Anything else is taken as picoseconds. */
    if (femtoseconds < 1 || femtoseconds > 100 || !is_one_of(unit, "fs ps ns us ms s"))
        return;
    for (size_t i = 0; !same(unit, units[i]); i++)
        femtoseconds *= 1000;
    dump->multiply = femtoseconds < 1000 ? 1 : femtoseconds / 1000;
    dump->divide = femtoseconds < 1000 ? 1000 / femtoseconds : 1;
}

/* Copies the declarations inside `dut`, as the scope `design`. Returns its top-level signals. */
static strings declare_design(struct dump *dump, struct sink *sink)
{
    strings top_level = {0}, words;
    int depth = 0; /* below `dut` */

    while ((words = next_declaration(dump)).count > 0 && !same(words.at[0], "$enddefinitions")) {
        const bool opens = same(words.at[0], "$scope") && words.count > 2;

        if (same(words.at[0], "$timescale"))
            read_timescale(dump, words);
        if (depth == 0 && !(opens && same(words.at[2], "dut")))
            continue;
        if (opens && depth++ == 0)
            words.at[2] = "design";
        depth -= same(words.at[0], "$upscope");
        if (same(words.at[0], "$var") && words.count > 4) {
            PUSH(dump->codes, words.at[3]);
            words.at[3] = format(DESIGN_CODE_PREFIX "%s", words.at[3]);
            if (depth == 1 && !same(words.at[1], "parameter"))
                PUSH(top_level,
                     format("design.%s", joined((strings){words.at + 4, words.count - 4}, "")));
        }
        write_string(sink, format("%s $end\n", joined(words, " ")));
    }
    if (dump->codes.count > 0)
        qsort(dump->codes.at, dump->codes.count, sizeof *dump->codes.at, compare_strings);
    return top_level;
}

static void copy_design_change(struct dump *dump, size_t length, struct sink *sink)
{
    char *line = dump->line;

    while (length > 0 && isspace((unsigned char)line[length - 1]))
        line[--length] = '\0';

    const char *code = strrchr(line, ' ') ? strrchr(line, ' ') + 1 : line + (length > 0);

    if (*line == '$' || !dump->codes.at ||
        !bsearch(&code, dump->codes.at, dump->codes.count, sizeof code, compare_strings))
        return;
    write_bytes(sink, line, (size_t)(code - line));
    write_string(sink, DESIGN_CODE_PREFIX);
    write_string(sink, code);
    write_string(sink, "\n");
}

/* Copies up to the next time stamp. */
static void copy_changes(struct dump *dump, bool is_design, struct sink *sink)
{
    ssize_t length;

    while ((length = getline(&dump->line, &dump->capacity, dump->file)) > 0 && *dump->line != '#')
        if (is_design)
            copy_design_change(dump, (size_t)length, sink);
        else
            write_bytes(sink, dump->line, (size_t)length);

    const int64_t ticks = length > 0 ? strtoll(dump->line + 1, NULL, 10) : -1;

    /* A time that cannot be counted in picoseconds is past the end of any run. */
    dump->next = ticks >= 0 && ticks <= INT64_MAX / dump->multiply
                     ? ticks * dump->multiply / dump->divide
                     : INT64_MAX;
}

strings merge_dumps(const char *pins_path, const char *design_path, int64_t end, struct sink *sink)
{
    struct dump *pins = open_dump(pins_path), *design = open_dump(design_path);

    while (getline(&pins->line, &pins->capacity, pins->file) > 0 &&
           !starts_with(pins->line, "$enddefinitions"))
        write_string(sink, pins->line);

    const strings top_level = declare_design(design, sink);

    write_string(sink, "$enddefinitions $end\n");
    copy_changes(pins, false, sink);
    copy_changes(design, true, sink);
    for (int64_t now; (now = pins->next < design->next ? pins->next : design->next) <= end;) {
        *sink->at = '#';
        sink_commit(
            sink, put_text(put_decimal(sink->at + 1, (uint64_t)now, decimal_length((uint64_t)now)),
                           "\n"));
        while (pins->next == now)
            copy_changes(pins, false, sink);
        while (design->next == now)
            copy_changes(design, true, sink);
    }
    return top_level;
}
