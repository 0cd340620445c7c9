#include "trace/csv_rows.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "base/refuse.h"
#include "base/units.h"

#define NO_BREAK_SPACE "\xC2\xA0"

struct csv_rows csv_open(const char *name, const char *path, const char *scratch)
{
    return (struct csv_rows){.source = source_open(NULL, path, scratch),
                             .name = name,
                             .cells = pool_alloc(CSV_MAX_COLUMNS * sizeof(char *))};
}

const char *csv_location(const struct csv_rows *rows)
{
    return format("%s:%" PRIu64, rows->name, rows->line);
}

static bool read_line(struct csv_rows *rows)
{
    struct source *source = rows->source;

    if (source->at == source->end && !source_fill(source))
        return false;
    source->at += rows->after_carriage_return && *source->at == '\n';

    size_t length = strcspn(source->at, "\r\n");

    while (source->at + length == source->end && source_fill(source))
        length = strcspn(source->at, "\r\n");
    rows->line++;
    rows->text = source->at;
    rows->unfinished = source->at + length == source->end;
    if (length > TRACE_LONGEST_TOKEN)
        refuse_at(csv_location(rows), "this line is over the limit of 1 MiB");
    if (!rows->unfinished && !rows->text[length])
        refuse_at(csv_location(rows), "this line holds a zero byte, as no CSV does\n"
                                      "  export the capture again");
    rows->after_carriage_return = rows->text[length] == '\r';
    rows->text[length] = '\0';
    source->at += length + !rows->unfinished;
    return true;
}

bool csv_next_line(struct csv_rows *rows)
{
    /* 0x1A ends a DOS file. */
    while (read_line(rows))
        if (rows->text[strspn(rows->text, CSV_SEPARATORS " \"\x1A")])
            return true;
    return false;
}

bool csv_is_comment(const char *line)
{
    line += *line == '"';
    if (*line == '#')
        return !line[1] || line[1] == ' '; /* not a spreadsheet's #### or #VALUE! */
    return starts_with(line, "; ") && isalpha((unsigned char)line[2]);
}

char csv_likely_separator(const char *line)
{
    size_t counts[256] = {0};
    bool quoted = false;
    char best = CSV_SEPARATORS[0];

    for (; *line; line++) {
        quoted ^= *line == '"';
        counts[(unsigned char)*line] += !quoted;
    }
    for (const char *other = CSV_SEPARATORS; *other; other++)
        if (counts[(unsigned char)*other] > counts[(unsigned char)best])
            best = *other;
    return best;
}

/* The length of the space that starts `text`, or 0. */
static size_t space_at(const char *text, char separator)
{
    if (*text == ' ' || (*text == '\t' && separator != '\t'))
        return 1;
    return text[0] == NO_BREAK_SPACE[0] && text[1] == NO_BREAK_SPACE[1] ? 2 : 0;
}

/* Cleans the cell at `start` in place. Returns the next cell, or NULL. */
static char *take_cell(char *start, char separator)
{
    char *in = start, *out = start, *end = start;
    bool quoted = false;

    while (*in && (quoted || *in != separator)) {
        const size_t space = space_at(in, separator);

        if (space) {
            in += space;
            if (out > start)
                *out++ = ' ';
        } else if (*in == '"' && in == start && starts_with(in, "\"\"\"") &&
                   (!in[3] || in[3] == separator)) {
            /* Vivado quotes a quote without doubling it. */
            in += 3;
            end = ++out;
        } else if (*in == '"' && (quoted ? in[1] != '"' : out == start)) {
            quoted = !quoted;
            in++;
        } else {
            in += quoted && *in == '"';
            *out++ = *in++;
            end = out;
        }
    }

    char *next = *in ? in + 1 : NULL;

    *end = '\0';
    return next;
}

void csv_split(struct csv_rows *rows, char separator)
{
    size_t column = 0;

    rows->count = 0;
    for (char *cell = rows->text, *next; cell; cell = next, column++) {
        next = take_cell(cell, separator);
        if (column < CSV_MAX_COLUMNS)
            rows->cells[column] = cell;
        if (*cell)
            rows->count = column + 1;
    }
    if (rows->count > CSV_MAX_COLUMNS)
        refuse_at(csv_location(rows), "this row is over the limit of %d columns", CSV_MAX_COLUMNS);
}

const char *csv_cell(const struct csv_rows *rows, size_t column)
{
    return column < rows->count ? rows->cells[column] : "";
}

bool csv_number(const char *cell, int scale, int64_t *value)
{
    return scan_decimal(&cell, strchr(cell, ',') ? ',' : '.', scale, value) && !*cell;
}

bool csv_level(const char *cell, bit_state *level)
{
    enum { DECIMALS = 12 };
    int64_t value;

    if ((*cell == '0' || *cell == '1') && !cell[1])
        *level = *cell == '1' ? BIT_HIGH : BIT_LOW;
    else if (csv_number(cell, DECIMALS, &value) && (value == 0 || value == LCD_S))
        *level = value ? BIT_HIGH : BIT_LOW;
    else if (same_ignoring_case(cell, "true"))
        *level = BIT_HIGH;
    else if (same_ignoring_case(cell, "false"))
        *level = BIT_LOW;
    else if (same_ignoring_case(cell, "x"))
        *level = BIT_UNKNOWN;
    else if (same_ignoring_case(cell, "z"))
        *level = BIT_FLOATING;
    else
        return false;
    return true;
}
