#include "image/netpbm.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"

const char *skip_comment(const char *at)
{
    return *at == '#' ? at + strcspn(at, "\r\n") : at;
}

const char *skip_space(const char *at)
{
    while (isspace((unsigned char)*(at = skip_comment(at))))
        at++;
    return at;
}

bool scan_field(const char **at, int64_t *number)
{
    const char *start = skip_space(*at);
    char *end;

    if (start == *at || !isdigit((unsigned char)*start))
        return false;
    *number = strtoll(start, &end, 10);
    *at = end;
    return true;
}

const char *location_in(const struct screen_source *source, const char *text, const char *at)
{
    size_t line = 1;

    for (; text < at; text++)
        line += *text == '\n';
    return format("%s:%zu", source->name, line);
}

/* A bitmap takes at least five bytes for each character cell, and text at most four. */
bool is_rows_of_text(const struct screen_source *source)
{
    enum { MAX_BYTES_IN_A_CELL = 4 };
    const lcd_module *module = source->module;
    const char *text =
        has_only_text(module) ? decoded_text(text_of(&source->file), source->file.length) : NULL;

    return text &&
           strlen(text) <= (size_t)module->columns * (size_t)module->rows * MAX_BYTES_IN_A_CELL;
}
