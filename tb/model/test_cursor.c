/* lcd_cursor_of and lcd_glyph_of. The instructions are those of the HD44780U's table 6. */
#include <stdio.h>

#include "model/driver.h"

static const char *cursor_text(void)
{
    static char text[64];
    lcd_cursor cursor;

    if (!lcd_cursor_of(driver.checker, &cursor))
        return "none";
    snprintf(text, sizeof text, "%d,%d%s%s", cursor.row, cursor.column,
             cursor.has_underline ? " underline" : "", cursor.blinks ? " blink" : "");
    return text;
}

Test(cursor, it_shows_if_the_display_is_on_and_it_is_underlined_or_blinks)
{
    static const char *const shown[] = {
        "none", "none",      "none",          "none",
        "none", "2,1 blink", "2,1 underline", "2,1 underline blink"};

    drive_builtin("hd44780-20x4", LCD_CONFIG());
    send("C 38 95");
    for (int bits = 0; bits < 8; bits++) {
        send("C %02X", 0x08 | bits);
        cr_assert_str_eq(cursor_text(), shown[bits], "0x%02X", 0x08 | bits);
    }
}

Test(cursor, it_follows_a_shift_and_leaves_the_glass_with_its_address)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    send("C 38 0E CF");
    cr_assert_str_eq(cursor_text(), "1,15 underline");
    send("D 'a'");
    cr_assert_str_eq(cursor_text(), "none");
    send("C 18");
    cr_assert_str_eq(cursor_text(), "1,15 underline");
    send("C 41");
    cr_assert_str_eq(cursor_text(), "none");
}

Test(cursor, a_glyph_has_five_dots_of_each_row_that_was_written)
{
    lcd_glyph glyph;

    drive_builtin("hd44780-16x2", LCD_CONFIG());
    send("C 38 77 D 11 E1 0A");
    cr_assert(lcd_glyph_of(driver.checker, 6, &glyph));
    cr_assert(glyph.written_rows == 0x80 && glyph.rows[7] == 0x11 && glyph.rows[0] == 0);
    cr_assert(lcd_glyph_of(driver.checker, 7, &glyph));
    cr_assert(glyph.written_rows == 0x03 && glyph.rows[0] == 0x01 && glyph.rows[1] == 0x0A);
    cr_assert(glyph.width == 5 && glyph.height == 8);
    cr_assert_not(lcd_glyph_of(driver.checker, 8, &glyph));
    cr_assert_not(lcd_glyph_of(driver.checker, -1, &glyph));
}

Test(cursor, a_second_chip_has_the_lower_rows_and_the_next_glyphs)
{
    lcd_glyph glyph;

    drive_builtin("hd44780-40x4", LCD_CONFIG());
    driver.chips = 2;
    send("C 38 0E 40 D 15 C C3");
    cr_assert_str_eq(cursor_text(), "3,3 underline");
    cr_assert(lcd_glyph_of(driver.checker, 0, &glyph) && glyph.written_rows == 0);
    cr_assert(lcd_glyph_of(driver.checker, 8, &glyph) && glyph.rows[0] == 0x15);
    cr_assert_not(lcd_glyph_of(driver.checker, 16, &glyph));
}

Test(cursor, a_graphic_module_has_neither)
{
    drive_builtin("g1216", LCD_CONFIG());
    cr_assert_str_eq(cursor_text(), "none");
    cr_assert_not(lcd_glyph_of(driver.checker, 0, &(lcd_glyph){0}));
}
