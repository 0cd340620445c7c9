#include "report/source_lines.h"

#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "report/result.h"

enum { MAX_FILE_MIB = 16, MAX_LINE_LENGTH = 400 };

static bool is_same_line(const struct source_line *a, const struct source_line *b)
{
    return a->line == b->line && same(a->file, b->file);
}

void result_add_source(struct result *result, const lcd_finding *finding,
                       struct source_line source_line)
{
    EACH (source, result->sources)
        if (source->finding == finding && is_same_line(&source->source_line, &source_line) &&
            same(source->source_line.signal, source_line.signal))
            return;
    PUSH(result->sources, (struct finding_source){finding, source_line});
}

source_lines result_sources(const struct result *result, const lcd_finding *finding)
{
    source_lines lines = {0};

    EACH (source, result->sources)
        if (source->finding == finding)
            PUSH(lines, source->source_line);
    return lines;
}

blamed_lines result_blamed_lines(const struct result *result, const lcd_finding *finding)
{
    const source_lines lines = result_sources(result, finding);
    blamed_lines all_blamed = {0};

    EACH (line, lines) {
        size_t at = 0;

        while (at < all_blamed.count && !is_same_line(&all_blamed.at[at].source_line, line))
            at++;
        if (at == all_blamed.count)
            PUSH(all_blamed, (struct blamed_line){.source_line = *line});
        PUSH(all_blamed.at[at].signals, line->signal);
    }
    return all_blamed;
}

const char *source_location(const struct source_line *source_line)
{
    return printable(format("%s:%d", source_line->file, source_line->line));
}

struct source_file {
    const char *path, *text;
};

static void load(void *context)
{
    struct source_file *file = context;

    file->text = read_text_file(NULL, file->path, MAX_FILE_MIB * MIB);
}

struct excerpt source_excerpt(const struct source_line *source_line, int context)
{
    struct source_file file = {.path = source_line->file};
    struct excerpt excerpt = {.first_line =
                                  source_line->line > context ? source_line->line - context : 1};
    int number = 1;

    if (!is_plain_file(file.path) || attempt(load, &file))
        return excerpt;
    for (const char *at = file.text; *at && number <= source_line->line + context; number++) {
        const size_t length = strcspn(at, "\n");

        if (number >= excerpt.first_line)
            PUSH(excerpt.lines,
                 printable(copy_part(at, length < MAX_LINE_LENGTH ? length : MAX_LINE_LENGTH)));
        at += length + (at[length] == '\n');
    }
    if (number <= source_line->line)
        excerpt.lines.count = 0;
    return excerpt;
}
