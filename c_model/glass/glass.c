/* What the module shows, whichever chip draws it. */
#include "checker.h"

lcd_dot lcd_dot_at(const lcd_checker *checker, int x, int y)
{
    const lcd_module *module = checker->config.module;
    const bool is_inside = x >= 0 && x < module->width && y >= 0 && y < module->height;

    return is_inside ? checker->model->chip->dot_at(checker, x, y) : LCD_DOT_LIGHT;
}

void lcd_text_row(const lcd_checker *checker, int row, char text[LCD_TEXT_SIZE])
{
    text[0] = '\0';
    if (row >= 0 && row < checker->config.module->rows)
        checker->model->chip->text_row(checker, row, text);
}

uint8_t lcd_ram_byte(const lcd_checker *checker, size_t address)
{
    const lcd_module *module = checker->config.module;

    return address < module->ram_size ? checker->model->chip->ram_byte(checker, address)
                                      : module->ram_blank;
}

bool lcd_glass_has_changed(const lcd_checker *checker)
{
    return checker->glass_has_changed;
}

void lcd_cursor_moved(const lcd_chip *chip)
{
    chip->checker->state.cursor_moves++;
    lcd_picture_changed(chip);
}

void lcd_picture_changed(const lcd_chip *chip)
{
    lcd_checker *checker = chip->checker;

    checker->state.revision++;
    if (!checker->glass_has_changed)
        checker->glass_has_changed = checker->model->chip->shows_anything(chip);
}
