/* Expected against actual, for text, dots and RAM. */
#include <string.h>

#include "base/units.h"
#include "image/screen.h"
#include "report/html/colour_glass.h"
#include "report/html/glass.h"
#include "report/html/marks.h"
#include "report/html/page.h"
#include "report/html/sections.h"

enum { BYTES_IN_ROW = 16, MAX_RAM_ROWS = 24 };

/* A column for each cell, with the expected above the actual. It is no table, so that a long row
 * wraps. Both lists hold plain text. */
static void add_cells(struct buffer *page, const char *name, strings expected, strings actual)
{
    struct buffer cells = {0};
    bool has_unchecked = false;

    for (size_t i = 0; i < expected.count && i < actual.count; i++) {
        const char *wanted = expected.at[i];

        has_unchecked |= !wanted;
        append_format(&cells, "<span%s><i>%s</i><b>%s</b></span>",
                      !wanted                      ? " class='any'"
                      : same(wanted, actual.at[i]) ? ""
                                                   : " class='error'",
                      wanted ? page_text(wanted) : "", page_text(actual.at[i]));
    }
    append_format(page,
                  "<figure class='compared'><figcaption><b>%s</b>: expected above, actual below%s"
                  "</figcaption><div class='cells mono'>%s</div></figure>\n",
                  page_text(name), has_unchecked ? "; a hatched cell may hold anything" : "",
                  text_of(&cells));
}

void add_compared_rows(struct buffer *page, compared_rows rows)
{
    EACH (row, rows)
        add_cells(page, row->name, row->expected, row->actual);
}

static void add_compared_dots(struct buffer *page, const lcd_module *module,
                              struct picture expected, struct picture actual)
{
    const struct marks marks = marks_of(expected, actual, 0);
    const struct picture difference = screen_blank(module);
    const struct picture pictures[] = {expected, actual, difference};
    const char *const names[] = {"Expected", "Actual",
                                 format("Difference, in red: %s", marks_text(&marks))};

    for (int dot = 0; dot < module->width * module->height; dot++)
        difference.dots[dot] =
            expected.dots[dot] != actual.dots[dot] ? LCD_DOT_DARK : LCD_DOT_LIGHT;
    for (size_t i = 0; i < COUNT_OF(pictures); i++) {
        append(page, "<figure>");
        begin_dots(page, module, pictures[i], pictures[i].dots == difference.dots);
        add_marks(page, module, &marks);
        append_format(page, "</svg><figcaption>%s</figcaption></figure>", names[i]);
    }
}

void add_compared_pictures(struct buffer *page, const lcd_module *module, struct picture expected,
                           struct picture actual, int tolerance)
{
    append(page, "<div class='trio'>");
    if (module->is_colour)
        add_compared_colours(page, module, expected, actual, tolerance);
    else
        add_compared_dots(page, module, expected, actual);
    append(page, "</div>\n");
}

/* The last screen may be right, if it was a check on the way that broke the rule. */
static void add_text_mismatch(struct buffer *page, const struct result *result)
{
    const strings expected = result->job->expected_text;
    const strings actual = screen_rows(result->config->module, result->checker);
    compared_rows rows = {0};

    if (same(joined(expected, "\n"), joined(actual, "\n")))
        return;
    for (size_t row = 0; row < expected.count && row < actual.count; row++)
        PUSH(rows, (struct compared_row){format("row %zu", row), characters_of(expected.at[row]),
                                         characters_of(actual.at[row])});
    add_compared_rows(page, rows);
}

static void add_dots_mismatch(struct buffer *page, const struct result *result)
{
    const lcd_module *module = result->config->module;
    const struct picture expected = result->job->expected_screen;
    const struct picture actual = screen_of(module, result->checker);

    if (pictures_differ(expected, actual, result->job->tolerance))
        add_compared_pictures(page, module, expected, actual, result->job->tolerance);
}

static strings bytes_of(bool is_text, const uint8_t *bytes, size_t count)
{
    strings cells = {0};

    for (const uint8_t *at = bytes; at < bytes + count; at++)
        PUSH(cells, is_text && *at > ' ' && *at <= '}' ? format("%02X %c", *at, *at)
                                                       : format("%02X", *at));
    return cells;
}

/* What lies past the bytes that were compared is black. */
static struct picture picture_of_ram(const lcd_module *module, const uint8_t *bytes, size_t size)
{
    const struct picture picture = screen_blank(module);

    for (size_t dot = 0; dot < size / LCD_BYTES_PER_COLOUR; dot++, bytes += LCD_BYTES_PER_COLOUR)
        picture.rgb[dot] = colour_of_rgb565((uint16_t)(bytes[0] << 8 | bytes[1]));
    return picture;
}

static void add_ram_mismatch(struct buffer *page, const lcd_module *module,
                             const struct ram_difference *ram, strings *left_out)
{
    size_t rows = 0;

    append_format(page, "<p><small>Display RAM against %s at %s, where they differ:</small></p>",
                  ram->memory ? page_text(ram->memory) : "the painting", instant_text(ram->time));
    if (module->is_colour) {
        add_compared_pictures(page, module, picture_of_ram(module, ram->expected, ram->size),
                              picture_of_ram(module, ram->actual, ram->size), 0);
        return;
    }
    for (size_t at = 0; at < ram->size; at += BYTES_IN_ROW) {
        const size_t count = ram->size - at < BYTES_IN_ROW ? ram->size - at : BYTES_IN_ROW;
        const bool is_text = at < (size_t)module->columns * (size_t)module->rows;

        if (memcmp(ram->expected + at, ram->actual + at, count) != 0 && rows++ < MAX_RAM_ROWS)
            add_cells(page, format("bytes %zu–%zu", at, at + count - 1),
                      bytes_of(is_text, ram->expected + at, count),
                      bytes_of(is_text, ram->actual + at, count));
    }
    if (rows > MAX_RAM_ROWS)
        PUSH(*left_out,
             format("RAM: %zu more rows of %d bytes differ.", rows - MAX_RAM_ROWS, BYTES_IN_ROW));
}

void add_mismatch(struct buffer *page, const struct result *result, const lcd_finding *finding,
                  strings *left_out)
{
    const char *rule = finding->rule->id;

    if (same(rule, "expect.screen") && result->job->expected_screen.dots)
        add_dots_mismatch(page, result);
    else if (same(rule, result->job->text_is_screen ? "expect.screen" : "expect.text"))
        add_text_mismatch(page, result);
    else if (same(rule, "ram.mismatch"))
        EACH (ram, result->history->ram)
            add_ram_mismatch(page, result->config->module, ram, left_out);
}
