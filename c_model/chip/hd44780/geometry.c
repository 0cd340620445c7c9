/* Which glasses an HD44780 can drive.
 *
 * Its DDRAM is two lines of 40 cells, at 0x00 and 0x40, or one line of 80. A glass is runs of cells
 * cut from these lines: rows 0 and 2 of a 20x4 are the halves of the first line. A module with two
 * chips gives each half of its rows. */
#include "chip/kit/geometry.h"
#include "chip/hd44780/hd44780.h"

/* Plus one; 0 if the glass does not show the cell. */
static uint8_t find_place(const hd44780_layout *layout, bool has_two_lines, int cell)
{
    const int line = has_two_lines && cell >= LINE_SIZE;

    for (int run = 0; run < layout->run_count; run++) {
        const int start = layout->run_starts[run];
        const int64_t column =
            cell - line * LINE_SIZE - ((int64_t)start - (line ? SECOND_LINE : 0));

        if ((start >= SECOND_LINE) == line && column >= 0 && column < layout->run_length)
            return (uint8_t)(run * layout->run_length + (int)column + 1);
    }
    return 0;
}

hd44780_layout lcd_hd44780_layout(const lcd_module *module, int chip)
{
    const int run_count = module->row_address_count / module->chip_count;
    const int first_run = chip * run_count;
    hd44780_layout layout = {
        .run_starts = &module->row_addresses[first_run],
        .run_count = run_count,
        .run_length = module->columns * module->rows / module->row_address_count,
        .place_count = module->columns * module->rows / module->chip_count,
    };

    LCD_EACH (start, layout.run_starts, run_count)
        layout.needs_two_lines |= *start >= SECOND_LINE;
    for (int place = 0; place < layout.place_count; place++) {
        const unsigned start = (unsigned)layout.run_starts[place / layout.run_length];

        layout.line[place] = (uint8_t)(start / SECOND_LINE);
        layout.offset[place] =
            (uint8_t)(start % SECOND_LINE + (unsigned)(place % layout.run_length));
    }
    for (int cell = 0; cell < DDRAM_SIZE; cell++) {
        layout.places[false][cell] = find_place(&layout, false, cell);
        layout.places[true][cell] = find_place(&layout, true, cell);
    }
    return layout;
}

static bool fit_size(const lcd_module *module, const lcd_description *description, lcd_error *error)
{
    const int chips = module->chip_count;

    if (module->rows < 1 || module->rows > LCD_MAX_ROW_ADDRESSES || module->rows % chips) {
        lcd_write(error->fix, "give %d to %d rows%s", chips, LCD_MAX_ROW_ADDRESSES,
                  chips > 1 ? ", the same number for each chip; or make it like a module with one"
                            : "");
        return lcd_refuse(error, "rows", "a module with %s cannot have %s",
                          lcd_counted((uint64_t)chips, "chip").text,
                          lcd_counted((uint64_t)module->rows, "row").text);
    }
    if (module->columns >= 1 && module->columns <= DDRAM_SIZE * chips / module->rows)
        return true;
    lcd_write(error->fix, "give at most %d columns for %s%s", DDRAM_SIZE * chips / module->rows,
              lcd_counted((uint64_t)module->rows, "row").text,
              chips == 1 ? ", or make it like hd44780-40x4, which has two chips" : "");
    return lcd_refuse(error, description->columns ? "columns" : "rows",
                      "%dx%d characters do not fit: an HD44780 holds %d, and this module has %s",
                      module->columns, module->rows, DDRAM_SIZE,
                      lcd_counted((uint64_t)chips, "chip").text);
}

/* The run must lie within one line of DDRAM, and clear of the chip's earlier runs. */
static bool fit_run(const hd44780_layout *layout, int run, lcd_error *error)
{
    const int start = layout->run_starts[run], length = layout->run_length;
    const int line_size = layout->needs_two_lines ? LINE_SIZE : DDRAM_SIZE;

    if (start < 0 || start >= 2 * SECOND_LINE) {
        lcd_write(error->fix, "give the address without the 0x80 of its instruction: the second "
                              "line starts at 0x40");
        return lcd_refuse(error, "row-addresses",
                          "an address is 0x00 to 0x7F, and this is %s0x%02X", start < 0 ? "-" : "",
                          start < 0 ? 0U - (unsigned)start : (unsigned)start);
    }
    if (start % SECOND_LINE + length > line_size) {
        lcd_write(error->fix, "keep each row within 0x00..0x27 or 0x40..0x67");
        return lcd_refuse(error, "row-addresses",
                          "%d characters from address 0x%02X run past the end of a line of DDRAM",
                          length, (unsigned)start);
    }
    for (int earlier = 0; earlier < run; earlier++) {
        const int other = layout->run_starts[earlier];

        if (start < other + length && other < start + length) {
            lcd_write(error->fix, "put the addresses at least %d apart", length);
            return lcd_refuse(error, "row-addresses",
                              "%d characters from address 0x%02X overlap those from 0x%02X", length,
                              (unsigned)start, (unsigned)other);
        }
    }
    return true;
}

static bool fit_addresses(const lcd_module *module, lcd_error *error)
{
    const int count = module->row_address_count;

    if (count == 0 || count % module->rows || module->columns % (count / module->rows)) {
        lcd_write(error->fix, "give one for each row, or two for each if it is wired as halves");
        return lcd_refuse(error, "row-addresses",
                          "%d do not divide evenly among %s of %d characters", count,
                          lcd_counted((uint64_t)module->rows, "row").text, module->columns);
    }
    for (int chip = 0; chip < module->chip_count; chip++) {
        const hd44780_layout layout = lcd_hd44780_layout(module, chip);

        for (int run = 0; run < layout.run_count; run++)
            if (!fit_run(&layout, run, error)) {
                error->index = chip * layout.run_count + run;
                return false;
            }
    }
    return true;
}

/* Rows take turns between the two lines, and each goes on where the one two above it ended. */
static bool take_usual_addresses(lcd_module *module, const lcd_description *description,
                                 lcd_error *error)
{
    const int rows_each = module->rows / module->chip_count;

    module->row_address_count = module->rows;
    for (int row = 0; row < module->rows; row++)
        module->row_addresses[row] =
            row % rows_each % 2 * SECOND_LINE + row % rows_each / 2 * module->columns;
    if (fit_addresses(module, error))
        return true;
    error->field = description->columns ? "columns" : "rows";
    error->index = LCD_NO_INDEX;
    return false;
}

bool lcd_hd44780_fit_glass(lcd_module *module, const lcd_board *board,
                           const lcd_description *description, lcd_error *error)
{
    /* The size in dots is still that of the module which this one is like. That module's addresses
     * hold for its own size only: a third row starts at 0x14 on a 20x4, but at 0x10 on a 16x4. */
    const bool has_same_size = module->width == CELL_WIDTH * (int64_t)module->columns &&
                               module->height == CELL_HEIGHT * (int64_t)module->rows;

    (void)board;
    if (!lcd_fit_cells(description, error) || !fit_size(module, description, error))
        return false;
    if (description->row_address_count) {
        if (!fit_addresses(module, error))
            return false;
    } else if (!has_same_size && !take_usual_addresses(module, description, error)) {
        return false;
    }
    module->width = CELL_WIDTH * module->columns;
    module->height = CELL_HEIGHT * module->rows;
    module->text_columns = module->columns;
    module->text_rows = module->rows;
    module->ram_layout = LCD_RAM_TEXT;
    module->ram_size = (size_t)module->columns * (size_t)module->rows;
    module->ram_blank = ' ';
    return true;
}

lcd_module lcd_hd44780_glass_of(const lcd_description *builtin)
{
    lcd_module module = {.columns = builtin->columns,
                         .rows = builtin->rows,
                         .chip_count = builtin->board->chip_count,
                         .row_address_count = (int)builtin->row_address_count};
    lcd_error never_set;

    for (int run = 0; run < module.row_address_count; run++)
        module.row_addresses[run] = builtin->row_addresses[run];
    lcd_hd44780_fit_glass(&module, builtin->board, builtin, &never_set);
    return module;
}
