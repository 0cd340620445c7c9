#include "session/glass_pattern.h"

#include <string.h>

#include "base/process.h"
#include "base/unicode.h"
#include "image/screen.h"
#include "job/text_rows.h"
#include "session/last_writes.h"
#include "session/screen_difference.h"

/* ---- Whether it matches ---- */

static bool rows_match(strings rows, const lcd_checker *checker)
{
    char text[LCD_TEXT_SIZE];

    for (int row = 0; row < (int)rows.count; row++) {
        lcd_text_row(checker, row, text);
        for (const char *shown = text, *wanted = rows.at[row]; *wanted;) {
            const uint32_t character = next_code_point(&wanted);

            if (next_code_point(&shown) != character && character != ANY_CHARACTER)
                return false;
        }
    }
    return true;
}

static struct cursor_pattern cursor_on_glass(const lcd_checker *checker)
{
    lcd_cursor cursor;

    return lcd_cursor_of(checker, &cursor)
               ? (struct cursor_pattern){CURSOR_SHOWN, cursor.row, cursor.column,
                                         cursor.has_underline, cursor.blinks}
               : (struct cursor_pattern){.kind = CURSOR_HIDDEN};
}

static bool fits(int wanted, int value)
{
    return wanted == ANY_VALUE || wanted == value;
}

static bool cursor_matches(const struct cursor_pattern *wanted, const lcd_checker *checker)
{
    if (wanted->kind == CURSOR_ANY)
        return true;

    const struct cursor_pattern shown = cursor_on_glass(checker);

    /* A cursor that is hidden has no underline, and does not blink. */
    if (shown.kind == CURSOR_HIDDEN)
        return wanted->kind == CURSOR_HIDDEN ||
               (wanted->row == ANY_VALUE && wanted->column == ANY_VALUE &&
                (wanted->underline == 0 || wanted->blink == 0) && fits(wanted->underline, 0) &&
                fits(wanted->blink, 0));
    return wanted->kind == CURSOR_SHOWN && fits(wanted->row, shown.row) &&
           fits(wanted->column, shown.column) && fits(wanted->underline, shown.underline) &&
           fits(wanted->blink, shown.blink);
}

static bool glyph_matches(const struct glyph_pattern *wanted, const lcd_checker *checker)
{
    lcd_glyph glyph;

    return lcd_glyph_of(checker, wanted->index, &glyph) &&
           glyph.written_rows == wanted->glyph.written_rows &&
           memcmp(glyph.rows, wanted->glyph.rows, sizeof glyph.rows) == 0;
}

bool glass_matches(const struct glass_pattern *pattern, const struct session *session,
                   struct picture_search *search)
{
    const lcd_checker *checker = session->checker;

    EACH (glyph, pattern->glyphs)
        if (!glyph_matches(glyph, checker))
            return false;
    return rows_match(pattern->text, checker) && rows_match(pattern->screen_rows, checker) &&
           cursor_matches(&pattern->cursor, checker) &&
           picture_matches(&pattern->screen, session, search);
}

/* ---- How it differs ---- */

static void add_difference(struct check_fault *fault, const struct session *session,
                           struct screen_difference difference)
{
    if (difference.lines.count == 0)
        return;

    const lcd_transfer *write = last_write_behind(session->last_writes, difference.x, difference.y);

    add_all(&fault->lines, difference.lines);
    PUSH(fault->lines, last_write_text(write, difference.position));
    fault->fix = difference.fix;
    if (write) {
        lcd_transfer *copy = NEW(lcd_transfer);

        *copy = *write;
        fault->write = copy;
    }
}

/* The row, with what is shown in place of each wildcard. */
static const char *filled_in(const char *wanted, const char *shown)
{
    struct buffer row = {0};

    while (*wanted) {
        const uint32_t character = next_code_point(&wanted), other = next_code_point(&shown);

        append_code_point(&row, character == ANY_CHARACTER ? other : character);
    }
    return text_of(&row);
}

static strings expected_cells(const char *wanted)
{
    strings cells = characters_of(wanted);

    for (size_t i = 0; i < cells.count; i++)
        if (next_code_point(&wanted) == ANY_CHARACTER)
            cells.at[i] = NULL;
    return cells;
}

static void add_wrong_rows(struct check_fault *fault, strings rows, const struct session *session)
{
    const lcd_module *module = session->config.module;
    const strings shown = screen_rows(module, session->checker);
    strings expected = {0};

    if (rows_match(rows, session->checker))
        return;
    for (size_t row = 0; row < rows.count; row++) {
        PUSH(expected, filled_in(rows.at[row], shown.at[row]));
        PUSH(fault->rows,
             (struct compared_row){format("row %zu", row), expected_cells(rows.at[row]),
                                   characters_of(shown.at[row])});
    }
    add_difference(fault, session, text_difference(module, session->checker, expected));
}

/* An ignored dot is taken to be expected as it is. */
static void add_wrong_dots(struct check_fault *fault, const struct picture_pattern *pattern,
                           const struct session *session)
{
    const lcd_module *module = session->config.module;

    if (picture_matches(pattern, session, &(struct picture_search){0}))
        return;
    fault->actual = screen_of(module, session->checker);
    fault->expected = screen_blank(module);
    fault->tolerance = pattern->tolerance;
    for (int y = 0; y < module->height; y++)
        for (int x = 0; x < module->width; x++) {
            const struct picture from =
                is_ignored_dot(pattern, x, y) ? fault->actual : pattern->picture;

            if (from.rgb)
                picture_set_colour(fault->expected, x, y, picture_colour(from, x, y));
            else
                *picture_dot(fault->expected, x, y) = *picture_dot(from, x, y);
        }
    add_difference(fault, session,
                   dots_difference(module, session->checker, fault->expected, pattern->tolerance));
}

static const char *cursor_text(const struct cursor_pattern *cursor)
{
    strings parts = {0};

    if (cursor->kind == CURSOR_HIDDEN)
        return "hidden";
    if (cursor->row != ANY_VALUE)
        PUSH(parts, format("in row %d", cursor->row));
    if (cursor->column != ANY_VALUE)
        PUSH(parts, format("at column %d", cursor->column));
    if (cursor->underline != ANY_VALUE)
        PUSH(parts, cursor->underline ? "underlined" : "with no underline");
    if (cursor->blink != ANY_VALUE)
        PUSH(parts, cursor->blink ? "blinking" : "steady");
    return parts.count ? joined(parts, ", ") : "shown";
}

static void add_wrong_cursor(struct check_fault *fault, const struct cursor_pattern *wanted,
                             const lcd_checker *checker)
{
    const struct cursor_pattern shown = cursor_on_glass(checker);

    if (cursor_matches(wanted, checker))
        return;
    PUSH(fault->lines,
         format("the cursor is %s; it should be %s", cursor_text(&shown), cursor_text(wanted)));
    PUSH(fault->rows, (struct compared_row){"cursor", ARGUMENTS(cursor_text(wanted)),
                                            ARGUMENTS(cursor_text(&shown))});
}

/* A row that was never written is "??". */
static strings glyph_cells(const lcd_glyph *glyph)
{
    strings cells = {0};

    for (int row = 0; row < glyph->height; row++)
        PUSH(cells, glyph->written_rows >> row & 1 ? format("%02X", glyph->rows[row]) : "??");
    return cells;
}

static void add_wrong_glyph(struct check_fault *fault, const struct glyph_pattern *wanted,
                            const lcd_checker *checker)
{
    lcd_glyph glyph = {0};

    if (glyph_matches(wanted, checker))
        return;
    lcd_glyph_of(checker, wanted->index, &glyph);

    const struct compared_row row = {format("glyph %d", wanted->index), glyph_cells(&wanted->glyph),
                                     glyph_cells(&glyph)};

    PUSH(fault->rows, row);
    PUSH(fault->lines, glyph.written_rows
                           ? format("%s has the rows %s, not %s", row.name, joined(row.actual, " "),
                                    joined(row.expected, " "))
                           : format("%s was never written", row.name));
}

void add_glass_faults(const struct glass_pattern *pattern, const struct session *session,
                      check_faults *faults)
{
    struct check_fault text = {.rule = "expect.text"}, screen = {.rule = "expect.screen"};

    add_wrong_rows(&text, pattern->text, session);
    add_wrong_rows(&screen, pattern->screen_rows, session);
    add_wrong_dots(&screen, &pattern->screen, session);
    add_wrong_cursor(&screen, &pattern->cursor, session->checker);
    EACH (glyph, pattern->glyphs)
        add_wrong_glyph(&screen, glyph, session->checker);
    if (text.lines.count)
        PUSH(*faults, text);
    if (screen.lines.count)
        PUSH(*faults, screen);
}
