/* Tells the forms of a screen apart, and reads the text one. */
#include <inttypes.h>
#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "image/forms.h"

#define MAX_FILE_BYTES (32 * MIB)
#define MAX_TEXT_BYTES MIB

int picture_scale(const struct screen_source *source, int64_t width, int64_t height)
{
    const lcd_module *module = source->module;
    const int64_t scale = width / module->width;
    const char *size = format("%s is %" PRId64 "x%" PRId64 " pixels", source->name, width, height);

    if (scale == 0 || width != scale * module->width || height != scale * module->height)
        refuse_at(source->location,
                  "%s, but %s has %dx%d dots\n  give a picture of that size or a whole multiple of "
                  "it, or a run's screen.png",
                  size, module->name, module->width, module->height);
    if (width > MAX_PIXELS / height)
        refuse_at(source->location, "%s, over the limit of %d in all\n  scale it down to %dx%d",
                  size, MAX_PIXELS, module->width, module->height);
    return (int)scale;
}

static _Noreturn void refuse_line(const struct screen_source *source, size_t index,
                                  const char *fault)
{
    const lcd_module *module = source->module;
    const bool is_text = has_only_text(module);

    refuse_at(format("%s:%zu", source->name, index + 1),
              "%s\n  a screen for %s has %d line%s of %d %s, like a run's screen.txt", fault,
              module->name, is_text ? module->rows : module->height,
              is_text && module->rows == 1 ? "" : "s", is_text ? module->columns : module->width,
              is_text               ? "characters"
              : module->is_emissive ? "dots ('#' lit, '.' off, '?' unknown)"
                                    : "dots ('#' dark, '.' light, '?' unknown)");
}

static const char *without_trailing_space(const char *line)
{
    size_t length = strlen(line);

    while (length > 0 && strchr(" \t", line[length - 1]))
        length--;
    return copy_part(line, length);
}

/* The file's lines, without any blank ones at the end. */
static strings lines_of(const struct screen_source *source, int max_lines)
{
    const char *text = source->file.length > MAX_TEXT_BYTES
                           ? NULL
                           : decoded_text(text_of(&source->file), source->file.length);

    if (source->file.length == 0)
        refuse_at(source->location, "%s is empty\n  copy a run's screen.txt or screen.png to it",
                  source->name);
    if (!text)
        refuse_at(source->location,
                  "%s is not a screen.txt, a PNG or a PBM\n  save it as one of those, %dx%d dots",
                  source->name, source->module->width, source->module->height);

    strings lines = split(text, '\n');

    while (lines.count > 0 && !*without_trailing_space(lines.at[lines.count - 1]))
        lines.count--;
    if (lines.count > (size_t)max_lines)
        refuse_line(source, (size_t)max_lines, format("the screen has %zu lines", lines.count));
    return lines;
}

static strings read_rows(const struct screen_source *source)
{
    const strings rows = lines_of(source, source->module->rows);
    strings blank = {0};

    for (size_t i = 0; i < rows.count; i++) {
        const size_t length = count_code_points(without_trailing_space(rows.at[i]));

        if (length > (size_t)source->module->columns)
            refuse_line(source, i, format("this line has %zu characters", length));
    }
    PUSH(blank, "");
    return rows.count ? rows : blank;
}

static struct picture read_dots(const struct screen_source *source)
{
    static const char marks[] = DOT_MARKS;
    const struct picture glass = screen_blank(source->module);
    const strings lines = lines_of(source, glass.height);

    for (size_t y = 0; y < lines.count; y++) {
        const char *line = without_trailing_space(lines.at[y]);
        const size_t length = strspn(line, DOT_MARKS);

        if (line[length])
            refuse_line(source, y, format("column %zu is not '#', '.' or '?'", length + 1));
        if (length != (size_t)glass.width)
            refuse_line(source, y, format("this line has %zu dot%s", length, plural(length)));
        for (int x = 0; x < glass.width; x++)
            *picture_dot(glass, x, (int)y) = (uint8_t)(strchr(marks, line[x]) - marks);
    }
    if (lines.count < (size_t)glass.height)
        refuse_line(source, lines.count,
                    format("the screen ends after %zu line%s", lines.count, plural(lines.count)));
    return glass;
}

struct screen_file screen_read(const char *location, const char *path, const lcd_module *module)
{
    const struct screen_source source = {location, printable(path), module,
                                         read_file(location, path, MAX_FILE_BYTES)};
    struct screen_file screen = {0};

    if (read_png(&source, &screen.dots) || read_pbm(&source, &screen.dots) ||
        read_ppm(&source, &screen.dots))
        return screen;
    if (module->is_colour)
        refuse_at(location,
                  "%s is %s\n  %s is a colour module: give a run's screen.ppm or screen.png, or "
                  "such a picture of %dx%d dots",
                  source.name, source.file.length ? "not a PPM or a PNG" : "empty", module->name,
                  module->width, module->height);
    if (has_only_text(module))
        screen.rows = read_rows(&source);
    else
        screen.dots = read_dots(&source);
    return screen;
}
