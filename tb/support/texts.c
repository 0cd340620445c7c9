#include "support/texts.h"

#include <criterion/criterion.h>
#include <string.h>

#include "base/files.h"

const char *with_edit(const char *text, const char *old, const char *replacement)
{
    const char *at = strstr(text, old);

    cr_assert(at, "'%s' is not in the text", old);
    return format("%.*s%s%s", (int)(at - text), text, replacement, at + strlen(old));
}

const char *repeated(const char *text, size_t times)
{
    struct buffer all = {0};

    while (times-- > 0)
        append(&all, text);
    return text_of(&all);
}

void put_file(const char *path, const char *text)
{
    cr_assert(make_folder(folder_of(path)));
    write_text(path, text);
}
