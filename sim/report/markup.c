#include "report/markup.h"

#include <string.h>

#include "base/unicode.h"

static const char *escaped(const char *text, const char *special)
{
    const char *rest = printable(text);
    struct buffer safe = {0};

    for (const char *at; (at = strpbrk(rest, special)); rest = at + 1) {
        append_part(&safe, rest, (size_t)(at - rest));
        append_format(&safe, "&#%d;", *at);
    }
    if (safe.length == 0)
        return rest;
    append(&safe, rest);
    return text_of(&safe);
}

const char *markup_text(const char *text)
{
    return escaped(text, "<>&");
}

const char *markup_attribute(const char *text)
{
    return escaped(text, "<>&\"'\n\t");
}
