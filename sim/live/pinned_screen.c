#include "live/pinned_screen.h"

#include <string.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "image/screen.h"
#include "job/bench_text.h"
#include "job/text_rows.h"

struct text_screen {
    const lcd_module *module;
    const lcd_checker *checker;
    strings rows; /* as a user would type them */
    bool reads_back;
};

static void read_back(void *context)
{
    struct text_screen *screen = context;
    strings read = {0};

    EACH (row, screen->rows)
        add_text_rows(&read, NULL, *row, screen->module);
    screen->reads_back =
        same(joined(read, "\n"), joined(screen_rows(screen->module, screen->checker), "\n"));
}

static const char *text_key(strings rows)
{
    struct buffer key = {0};

    append(&key, "text:");
    EACH (row, rows)
        append_format(&key, "\n  - %s", yaml_quoted(*row));
    return text_of(&key);
}

static const char *cursor_key(const lcd_checker *checker)
{
    lcd_cursor cursor;

    if (!lcd_cursor_of(checker, &cursor))
        return "cursor: false";
    return format("cursor: {row: %d, column: %d, underline: %s, blink: %s}", cursor.row,
                  cursor.column, cursor.has_underline ? "true" : "false",
                  cursor.blinks ? "true" : "false");
}

/* ---- Glyphs ---- */

static int count_glyphs(const lcd_checker *checker)
{
    int count = 0;

    while (lcd_glyph_of(checker, count, &(lcd_glyph){0}))
        count++;
    return count;
}

/* It may not, if some rows were never written, or the font is taller than the cell. */
static bool cell_shows_glyph(const lcd_checker *checker, int row, int column,
                             const lcd_glyph *glyph)
{
    for (int y = 0; y < glyph->height; y++)
        for (int x = 0; x < glyph->width; x++) {
            const bool is_set = glyph->rows[y] >> (glyph->width - 1 - x) & 1;

            if (!(glyph->written_rows >> y & 1) ||
                lcd_dot_at(checker, column * glyph->width + x, row * glyph->height + y) !=
                    (is_set ? LCD_DOT_DARK : LCD_DOT_LIGHT))
                return false;
        }
    return true;
}

static const char *glyph_line(int index, const lcd_glyph *glyph)
{
    strings rows = {0};

    for (int y = 0; y < glyph->height; y++)
        PUSH(rows, format("0x%02X", glyph->rows[y]));
    return format("\n  %d: [%s]", index, joined(rows, ", "));
}

/* Adds those that are on the glass. Returns whether they and the text tell every dot. */
static bool add_glyphs_key(strings *keys, const struct text_screen *screen)
{
    const lcd_module *module = screen->module;
    const int glyphs_each = count_glyphs(screen->checker) / module->chip_count;
    strings lines = {0};
    bool is_complete = true;

    for (int row = 0; row < module->rows; row++) {
        const int chip = row * module->chip_count / module->rows;
        const char *at = screen->rows.at[row];

        for (int column = 0; *at; column++) {
            const int code = lcd_character_code(next_code_point(&at));
            const int index = chip * glyphs_each + code;
            lcd_glyph glyph;

            if (code < 0 || code >= glyphs_each || !lcd_glyph_of(screen->checker, index, &glyph))
                continue;
            if (!cell_shows_glyph(screen->checker, row, column, &glyph))
                is_complete = false;
            else
                add_unique(&lines, glyph_line(index, &glyph));
        }
    }
    if (lines.count)
        PUSH(*keys, format("glyphs:%s", joined(lines, "")));
    return is_complete;
}

/* A chip that has graphics too can invert and scroll its text, so the text never tells it all. */
static bool add_text_keys(strings *keys, const lcd_module *module, const lcd_checker *checker)
{
    struct text_screen screen = {module, checker, readable_rows(module, checker), false};

    attempt(read_back, &screen);
    if (screen.reads_back && !lcd_shows_graphics(checker))
        PUSH(*keys, text_key(screen.rows));
    PUSH(*keys, cursor_key(checker));
    return screen.reads_back && has_only_text(module) && add_glyphs_key(keys, &screen);
}

/* The model draws a blinking cursor in its off phase, so no picture depends on the blink. */
struct journal_entry pinned_screen(const lcd_module *module, const lcd_checker *checker, lcd_ps now,
                                   const char *name)
{
    struct journal_entry entry = {.kind = ENTRY_PIN, .at = now, .name = name ? name : ""};

    if (module->rows == 0 || !add_text_keys(&entry.keys, module, checker))
        entry.picture = screen_png(module, screen_of(module, checker));
    return entry;
}
