#include "engine/verilator/coverage.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/files.h"
#include "report/lcov.h"
#include "source/sources.h"

/* A point reads C '\1key\2value\1key\2value' hits. */
static const char *field(const char *keys, const char *key)
{
    const char *label = format("\001%s\002", key), *at = strstr(keys, label);

    if (!at)
        return "";
    at += strlen(label);
    return copy_part(at, strcspn(at, "\001"));
}

static unsigned number(const char *text)
{
    return (unsigned)strtoul(text, NULL, 10);
}

/* The same in every run, whatever the parameters: a vector's bit, or else a hash of the name. */
static unsigned branch_number(const char *name)
{
    const char *part = strpbrk(name, "[.");

    if (!part)
        return 0;
    if (*part == '[' && !strpbrk(part + 1, "[.-"))
        return number(part + 1);
    return (unsigned)crc32_z(0, (const Bytef *)name, strlen(name)) >> 8;
}

/* Newer Verilators count a bit's rises and falls apart, as "bit:0->1" and "bit:1->0". */
static const char *without_direction(const char *name)
{
    const size_t direction = strlen(":0->1");

    return ends_with(name, ":0->1") || ends_with(name, ":1->0")
               ? copy_part(name, strlen(name) - direction)
               : name;
}

/* From a list such as "12-14,16". */
static void add_lines(struct lcov *lcov, const char *file, const char *list, uint64_t hits)
{
    const strings ranges = split(list, ',');

    EACH (range, ranges) {
        const char *dash = strchr(*range, '-');
        const unsigned last = number(dash ? dash + 1 : *range);

        for (unsigned line = number(*range); line <= last && last <= MAX_SOURCE_LINES; line++)
            lcov_add_line(lcov, file, line, hits);
    }
}

static void add_point(struct lcov *lcov, const struct design *design, const char *point)
{
    const char *end = strrchr(point, '\'');
    const char *keys = copy_part(point, (size_t)(end - point));
    const char *plain = field(keys, "f"), *file = with_true_names(design->files, plain);
    const char *kind = field(keys, "page");
    const uint64_t hits = strtoull(end + 1, NULL, 10);

    if (same(file, plain) || !is_file(file))
        return;
    file = absolute(file);
    /* A signal counts for its declaration's line too, since lcov drops a file with no lines. */
    add_lines(lcov, file, field(keys, starts_with(kind, "v_toggle") ? "l" : "S"), hits);
    if (!starts_with(kind, "v_line"))
        lcov_add_branch(lcov, file, number(field(keys, "l")), number(field(keys, "n")),
                        branch_number(without_direction(field(keys, "o"))), hits);
}

void convert_coverage(const struct design *design, const char *points_path, const char *lcov_path)
{
    const struct buffer text = read_file(NULL, points_path, 1024 * MIB);
    const strings points = split(text_of(&text), '\n');
    struct lcov counts = {0};

    EACH (point, points) {
        const struct pool_mark before = pool_here();

        if (starts_with(*point, "C '"))
            add_point(&counts, design, *point);
        pool_rewind(before);
    }
    lcov_write(&counts, lcov_path);
}
