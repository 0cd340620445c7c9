#include "session/screen_difference.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "image/screen.h"
#include "session/picture_mistakes.h"

/* A graphic module's wrong rows of dots are listed in at most this many runs. */
enum { MAX_RUNS = 12 };

static int first_wrong_column(const char *shown, const char *expected)
{
    int column = 0;

    while (*shown && *expected && next_code_point(&shown) == next_code_point(&expected))
        column++;
    return column;
}

static const char *cell_name(int row, int column)
{
    return format("row %d, column %d", row, column);
}

/* For a row that has the right text in the wrong columns, perhaps cut off at its end. */
static const char *misplacement_fix(int row, const char *shown, const char *expected)
{
    const int offset = (int)strspn(shown, " ") - (int)strspn(expected, " ");
    const char *text = trimmed(shown), *wanted = trimmed(expected);
    const bool is_cut_off = offset > 0 && !ends_with(shown, " ") && starts_with(wanted, text);

    if (offset == 0 || !*text || !(same(text, wanted) || is_cut_off))
        return NULL;
    return format("row %d is %d column%s too far %s the address that is set before its text", row,
                  abs(offset), plural((uint64_t)abs(offset)),
                  offset > 0 ? format("right: subtract %d from", offset)
                             : format("left: add %d to", -offset));
}

struct screen_difference text_difference(const lcd_module *module, const lcd_checker *checker,
                                         strings expected_rows)
{
    struct screen_difference difference = {0};
    char text[LCD_TEXT_SIZE];

    for (int row = 0; row < (int)expected_rows.count; row++) {
        lcd_text_row(checker, row, text);
        if (same(text, expected_rows.at[row]))
            continue;
        if (!difference.position) {
            const int column = first_wrong_column(text, expected_rows.at[row]);

            difference.position = cell_name(row, column);
            difference.fix = misplacement_fix(row, text, expected_rows.at[row]);
            difference.x = column * module->width / module->columns;
            difference.y = row * module->height / module->rows;
        }
        PUSH(difference.lines,
             format("row %d shows \"%s\", not \"%s\"", row, text, expected_rows.at[row]));
    }
    return difference;
}

/* "2, 5 to 9": the indexes that are marked. */
static const char *runs_text(const bool *is_marked, int count)
{
    strings runs = {0};

    for (int first = 0, last; first < count; first = last + 1) {
        for (last = first; is_marked[first] && last + 1 < count && is_marked[last + 1];)
            last++;
        if (is_marked[first])
            PUSH(runs, first == last ? format("%d", first) : format("%d to %d", first, last));
    }
    if (runs.count > MAX_RUNS) {
        runs.at[MAX_RUNS - 1] = format("and more, as far as %s", runs.at[runs.count - 1]);
        runs.count = MAX_RUNS;
    }
    return joined(runs, ", ");
}

/* Where two pictures differ, on a grid of cells. A graphic module's cells are its dots. */
struct wrong_cells {
    int columns, rows;
    bool *is_wrong; /* row by row */
    size_t count;
    int x, y; /* the first wrong dot of the first wrong cell */
};

static struct wrong_cells find_wrong_cells(const lcd_module *module, struct picture shown,
                                           struct picture expected, int tolerance)
{
    struct wrong_cells cells = {.columns = has_only_text(module) ? module->columns : module->width,
                                .rows = has_only_text(module) ? module->rows : module->height};
    const int width = module->width / cells.columns, height = module->height / cells.rows;

    cells.is_wrong = pool_alloc((size_t)cells.columns * (size_t)cells.rows);
    for (int cell = 0; cell < cells.columns * cells.rows; cell++)
        for (int dot = 0; dot < width * height && !cells.is_wrong[cell]; dot++) {
            const int x = cell % cells.columns * width + dot % width;
            const int y = cell / cells.columns * height + dot / width;

            cells.is_wrong[cell] = picture_dot_differs(
                shown, expected, (size_t)y * (size_t)shown.width + (size_t)x, tolerance);
            if (cells.is_wrong[cell] && cells.count++ == 0) {
                cells.x = x;
                cells.y = y;
            }
        }
    return cells;
}

static const bool *row_of(const struct wrong_cells *cells, int row)
{
    return cells->is_wrong + (size_t)row * (size_t)cells->columns;
}

static void describe_characters(struct screen_difference *difference, const lcd_module *module,
                                const lcd_checker *checker, const struct wrong_cells *cells)
{
    char text[LCD_TEXT_SIZE];

    difference->position = cell_name(cells->y * module->rows / module->height,
                                     cells->x * module->columns / module->width);
    PUSH(difference->lines,
         format("%zu of %d characters differ from the expected screen; the first is at %s",
                cells->count, cells->columns * cells->rows, difference->position));
    for (int row = 0; row < cells->rows; row++) {
        const char *columns = runs_text(row_of(cells, row), cells->columns);

        lcd_text_row(checker, row, text);
        if (*columns)
            PUSH(difference->lines,
                 format("row %d shows \"%s\", and is wrong in column %s", row, text, columns));
    }
}

/* "should be dark", or "is #00FF00 and should be #FF0000". */
static const char *first_dot_text(const lcd_module *module, struct picture shown,
                                  struct picture expected, int x, int y)
{
    static const char *const names[][3] = {
        {[LCD_DOT_LIGHT] = "light", [LCD_DOT_DARK] = "dark", [LCD_DOT_UNKNOWN] = "unknown"},
        {[LCD_DOT_LIGHT] = "off", [LCD_DOT_DARK] = "lit", [LCD_DOT_UNKNOWN] = "unknown"}};

    if (shown.rgb)
        return format("is #%06" PRIX32 " and should be #%06" PRIX32, picture_colour(shown, x, y),
                      picture_colour(expected, x, y));
    return format("should be %s", names[module->is_emissive][*picture_dot(expected, x, y)]);
}

static void describe_dots(struct screen_difference *difference, const char *first_dot,
                          const struct wrong_cells *cells)
{
    bool *is_wrong_row = pool_alloc((size_t)cells->rows);
    bool *is_wrong_column = pool_alloc((size_t)cells->columns);

    for (int y = 0; y < cells->rows; y++)
        for (int x = 0; x < cells->columns; x++)
            if (row_of(cells, y)[x])
                is_wrong_row[y] = is_wrong_column[x] = true;
    difference->position = format("x %d, y %d", cells->x, cells->y);
    PUSH(difference->lines,
         format("%zu of %d dots differ from the expected screen; the first, %s, %s", cells->count,
                cells->columns * cells->rows, difference->position, first_dot));
    if (cells->count > 1)
        PUSH(difference->lines,
             format("they lie at y %s; x %s", runs_text(is_wrong_row, cells->rows),
                    runs_text(is_wrong_column, cells->columns)));
}

struct screen_difference dots_difference(const lcd_module *module, const lcd_checker *checker,
                                         struct picture expected, int tolerance)
{
    const struct picture shown = screen_of(module, checker);
    const struct wrong_cells cells = find_wrong_cells(module, shown, expected, tolerance);
    struct screen_difference difference = {.x = cells.x, .y = cells.y};

    if (cells.count > 0 && has_only_text(module)) {
        describe_characters(&difference, module, checker, &cells);
    } else if (cells.count > 0) {
        describe_dots(&difference, first_dot_text(module, shown, expected, cells.x, cells.y),
                      &cells);
        difference.fix = picture_mistake(shown, expected, tolerance);
    }
    return difference;
}
