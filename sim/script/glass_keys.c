#include "script/glass_keys.h"

#include <string.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "image/screen.h"
#include "job/lookup.h"
#include "job/picture_options.h"
#include "job/text_rows.h"

enum { MAX_IGNORED = 100 };

static void need_partner(const struct yaml_tree *tree, const char *key, const char *partner)
{
    const struct yaml_tree *entry = step_key(tree, key);

    if (entry && !step_key(tree, partner))
        refuse_at(entry->key_location,
                  "'%s' means nothing without '%s'\n  add that, or remove this", key, partner);
}

/* ---- Text ---- */

static uint32_t read_wildcard(const struct yaml_tree *entry)
{
    const char *text = entry ? tree_text(entry, "any") : NULL;

    if (!entry)
        return 0;
    if (count_code_points(text) != 1 || !*trimmed(text))
        refuse_at(entry->location, "any must be one character that is no blank\n"
                                   "  write it in quotes, like 'any: \"?\"'");
    return next_code_point(&text);
}

static void add_open_rows(strings *rows, size_t count, const lcd_module *module)
{
    struct buffer row = {0};

    for (int column = 0; column < module->columns; column++)
        append_code_point(&row, ANY_CHARACTER);
    while (rows->count < count)
        PUSH(*rows, text_of(&row));
}

static strings read_text(const struct yaml_tree *tree, const lcd_module *module)
{
    const struct yaml_tree *text = step_key(tree, "text");
    const uint32_t wildcard = read_wildcard(step_key(tree, "any"));
    const yaml_trees lines = tree_items(text);
    strings rows = {0};

    if (module->rows && step_key(tree, "row"))
        add_open_rows(&rows, (size_t)step_integer(tree, "row", 0, module->rows - 1), module);
    if (lines.count == 0)
        add_text_pattern(&rows, text->location, "", module, wildcard);
    EACH (line, lines)
        add_text_pattern(&rows, line->location, tree_text(line, "text"), module, wildcard);
    if (step_key(tree, "row"))
        add_open_rows(&rows, (size_t)module->rows, module);
    pad_text_rows(&rows, module);
    return rows;
}

/* ---- A picture ---- */

static bool ignores_everything(const struct glass_pattern *pattern, const lcd_module *module)
{
    for (int dot = 0; dot < module->width * module->height; dot++)
        if (!is_ignored_dot(&pattern->screen, dot % module->width, dot / module->width))
            return false;
    return true;
}

static void read_ignored(struct glass_pattern *pattern, const struct yaml_tree *list,
                         const lcd_module *module)
{
    const yaml_trees items = tree_items(list);

    if (items.count > MAX_IGNORED)
        refuse_at(list->location,
                  "there are more regions than the limit of %d\n  join some of them", MAX_IGNORED);
    EACH (item, items) {
        struct yaml_tree tree = *item;
        lcd_region region;

        tree.key = "a region";
        tree.key_location = item->location;
        step_check_keys(&tree, "x y width height");
        region.x = (int)step_integer(&tree, "x", 0, module->width - 1);
        region.y = (int)step_integer(&tree, "y", 0, module->height - 1);
        region.width = (int)step_integer(&tree, "width", 1, module->width - region.x);
        region.height = (int)step_integer(&tree, "height", 1, module->height - region.y);
        PUSH(pattern->screen.ignored, region);
    }
    if (ignores_everything(pattern, module))
        refuse_at(list->location, "these regions cover the whole glass, so the check cannot fail\n"
                                  "  leave out the dots that matter");
}

static int read_tolerance(const struct step_source *source)
{
    const struct yaml_tree *entry = step_key(source->tree, "tolerance");

    return entry ? parse_tolerance(entry->location, tree_text(entry, "tolerance"), source->module)
                 : source->tolerance;
}

static bool is_ignored_cell(const struct glass_pattern *pattern, const lcd_module *module, int row,
                            int column)
{
    const int width = module->width / module->columns, height = module->height / module->rows;

    for (int dot = 0; dot < width * height; dot++)
        if (is_ignored_dot(&pattern->screen, column * width + dot % width,
                           row * height + dot / width))
            return true;
    return false;
}

/* A screen.txt has no dots, so a character that a region touches is ignored whole. */
static void take_screen_rows(struct glass_pattern *pattern, strings lines, const char *path,
                             const lcd_module *module)
{
    strings rows = {0};

    for (size_t i = 0; i < lines.count; i++)
        add_text_rows(&rows, format("%s:%zu", path, i + 1), lines.at[i], module);
    pad_text_rows(&rows, module);
    for (int row = 0; row < module->rows; row++) {
        const char *at = rows.at[row];
        struct buffer open = {0};

        for (int column = 0; *at; column++) {
            const uint32_t character = next_code_point(&at);

            append_code_point(&open, is_ignored_cell(pattern, module, row, column) ? ANY_CHARACTER
                                                                                   : character);
        }
        PUSH(pattern->screen_rows, text_of(&open));
    }
}

const char *screen_path(const struct step_source *source)
{
    const struct yaml_tree *screen = step_key(source->tree, "screen");

    if (screen && !*trimmed(tree_text(screen, "screen")))
        refuse_at(screen->key_location, "screen names no file\n  write it like 'screen: menu.png'");
    return screen ? setting_path(source->setting, tree_text(screen, "screen")) : NULL;
}

static void read_screen(struct glass_pattern *pattern, const struct step_source *source)
{
    const char *path = screen_path(source), *location = step_key(source->tree, "screen")->location;

    if (!is_file(path))
        refuse_at(location, "there is no file %s\n  to make it, run once with --update-golden",
                  path);

    const struct screen_file file = screen_read(location, path, source->module);

    pattern->screen.picture = file.dots;
    if (!file.dots.dots)
        take_screen_rows(pattern, file.rows, path, source->module);
}

/* ---- The cursor and the glyphs ---- */

static int read_switch(const struct yaml_tree *tree, const char *key)
{
    const struct yaml_tree *entry = step_key(tree, key);

    return entry ? parse_boolean(entry->location, tree_text(entry, key)) : ANY_VALUE;
}

static struct cursor_pattern read_cursor(const struct yaml_tree *tree, const lcd_module *module)
{
    const struct yaml_tree *entry = step_key(tree, "cursor"), *blink = step_key(tree, "blink");
    struct cursor_pattern cursor = {CURSOR_SHOWN, ANY_VALUE, ANY_VALUE, ANY_VALUE,
                                    read_switch(tree, "blink")};

    if (!entry && !blink)
        return (struct cursor_pattern){.kind = CURSOR_ANY};
    if (module->rows == 0)
        refuse_at((entry ? entry : blink)->key_location,
                  "%s is a graphic module, whose cursor is only dots\n  use 'screen: FILE'",
                  module->name);
    if (entry && entry->kind == TREE_TEXT) {
        if (is_one_of(lower_case(entry->text), "none hidden") || !read_switch(tree, "cursor"))
            cursor.kind = CURSOR_HIDDEN;
    } else if (entry) {
        step_check_keys(entry, "row column underline blink");
        if (step_key(entry, "row"))
            cursor.row = (int)step_integer(entry, "row", 0, module->rows - 1);
        if (step_key(entry, "column"))
            cursor.column = (int)step_integer(entry, "column", 0, module->columns - 1);
        cursor.underline = read_switch(entry, "underline");
        if (step_key(entry, "blink") && blink)
            refuse_at(blink->key_location, "'blink' is given twice\n  keep one of them");
        if (!blink)
            cursor.blink = read_switch(entry, "blink");
    }
    if (cursor.kind == CURSOR_HIDDEN && cursor.blink == 1)
        refuse_at(blink->key_location,
                  "a hidden cursor cannot blink\n  remove one of the two keys");
    return cursor;
}

static struct glyph_pattern read_glyph(const struct yaml_tree *entry, const lcd_checker *checker,
                                       int count)
{
    const yaml_trees rows = tree_items(entry);
    struct glyph_pattern pattern = {
        .index = (int)parse_integer(entry->key_location, entry->key, 0, count - 1)};
    lcd_glyph *glyph = &pattern.glyph;

    lcd_glyph_of(checker, pattern.index, glyph);
    if (rows.count != (size_t)glyph->height)
        refuse_at(entry->location,
                  "glyph %d has %zu row%s here, but the module's have %d\n"
                  "  list a number for each, from the top",
                  pattern.index, rows.count, plural(rows.count), glyph->height);
    glyph->written_rows = (1U << glyph->height) - 1;
    /* A row is written as whole bytes, whose spare bits are not shown. */
    for (int row = 0; row < glyph->height; row++)
        glyph->rows[row] =
            (uint16_t)(parse_integer(rows.at[row].location, tree_text(&rows.at[row], "a row"), 0,
                                     glyph->width > 8 ? UINT16_MAX : UINT8_MAX) &
                       ((1 << glyph->width) - 1));
    return pattern;
}

static void read_glyphs(struct glass_pattern *pattern, const struct yaml_tree *tree,
                        const lcd_module *module)
{
    const lcd_checker *checker = checker_in_pool(&LCD_CONFIG(.module = module));
    int count = 0;

    while (lcd_glyph_of(checker, count, &(lcd_glyph){0}))
        count++;
    if (count == 0)
        refuse_at(tree->key_location, "%s has no glyphs to check\n  use 'screen: FILE'",
                  module->name);
    if (tree->kind != TREE_MAPPING || tree->items.count == 0)
        refuse_at(tree->location, "glyphs needs a code, and the rows of that glyph\n"
                                  "  write it like 'glyphs: {0: [8, 12, 14, 15, 14, 12, 8, 0]}'");
    EACH (entry, tree->items)
        PUSH(pattern->glyphs, read_glyph(entry, checker, count));
}

struct glass_pattern glass_pattern_read(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;
    struct glass_pattern pattern = {.cursor = read_cursor(tree, source->module)};

    need_partner(tree, "row", "text");
    need_partner(tree, "any", "text");
    need_partner(tree, "ignore", "screen");
    need_partner(tree, "tolerance", "screen");
    pattern.screen.tolerance = read_tolerance(source);
    if (step_key(tree, "text"))
        pattern.text = read_text(tree, source->module);
    if (step_key(tree, "ignore"))
        read_ignored(&pattern, step_key(tree, "ignore"), source->module);
    if (step_key(tree, "screen") && !source->updates_golden)
        read_screen(&pattern, source);
    else if (step_key(tree, "screen"))
        check_golden_name(step_key(tree, "screen")->location, screen_path(source), source->module);
    if (step_key(tree, "glyphs"))
        read_glyphs(&pattern, step_key(tree, "glyphs"), source->module);
    return pattern;
}
