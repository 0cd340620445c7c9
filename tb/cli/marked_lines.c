#include "cli/marked_lines.h"

#include <stdlib.h>
#include <string.h>

static const char *sorted(strings places)
{
    if (places.at)
        qsort(places.at, places.count, sizeof *places.at, compare_strings);
    return joined(places, " ");
}

void assert_lines(outcome got, const char *rule, const char *severity, const char *files)
{
    const json_t *sources = json_object_get(finding_of(got, rule, severity), "source");
    const strings paths = split(files, ' ');
    strings marked = {0}, named = {0};

    EACH (path, paths) {
        const strings lines = split(file_text(*path), '\n');

        EACH (line, lines)
            if (strstr(*line, rule))
                PUSH(marked, format("%s:%td", *path, line - lines.at + 1));
    }
    for (size_t i = 0; i < json_array_size(sources); i++) {
        const json_t *source = json_array_get(sources, i);
        const char *place =
            format("%s:%d", text_at(source, "file"), (int)number_at(source, "line"));

        if (!contains(named, place))
            PUSH(named, place);
    }
    cr_assert(same(sorted(named), sorted(marked)), "%s names %s\nand not %s\n%s", rule,
              sorted(named), sorted(marked), got.console);
}
