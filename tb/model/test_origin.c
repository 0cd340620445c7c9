/* Which byte of the storage a dot is drawn from, on each chip, with the picture scrolled. */
#include "model/driver.h"

static size_t last_stored, stored_count;

static void note_stored(void *context, size_t index)
{
    (void)context;
    cr_assert_lt(index, lcd_storage_size(driver.checker));
    last_stored = index;
    stored_count++;
}

static void drive(const char *module)
{
    drive_builtin(module, LCD_CONFIG(.observer.stored = note_stored));
}

static bool is_from_last_write(int x, int y)
{
    const lcd_dot_origin origin = lcd_origin_of(driver.checker, x, y);

    for (size_t i = 0; i < origin.count; i++)
        if (origin.bytes[i] == last_stored)
            return true;
    return false;
}

Test(origin, a_shift_brings_a_cell_from_beyond_the_glass)
{
    drive("hd44780-16x2");
    send("C 38 0C 01");
    expect_eq(stored_count, 80);
    send("C D0 D 'A'");
    expect_eq(is_from_last_write(15 * 5, 8), false);
    send("C 18");
    expect_eq(is_from_last_write(15 * 5, 8), true);
    expect_eq(is_from_last_write(15 * 5 - 1, 8), false);
    expect_eq(lcd_origin_of(driver.checker, 16 * 5, 8).count, 0);
}

Test(origin, a_ks0108_follows_its_chip_and_start_line)
{
    drive("g1216");
    driver.chips = 2;
    send("C 3F BA 45 D 01 C C9");
    expect_eq(lcd_dot_at(driver.checker, 69, 7), LCD_DOT_DARK);
    expect_eq(is_from_last_write(69, 7), true);
    expect_eq(is_from_last_write(69, 14), true);
    expect_eq(is_from_last_write(69, 6) || is_from_last_write(5, 7), false);
}

/* On this chip a high A0, the driver's "D", is a command. Graphics start at 0x0200. */
Test(origin, an_sed1335_dot_has_a_byte_in_each_layer)
{
    drive("sed1335-240x128");
    send("D 40 C 30 87 07 1D 4A 7F 1E 00 D 44 C 00 00 7F 00 02 7F D 5A C 00 D 5B C 00 D 4C");
    send("D 59 C 14 D 46 C 1F 00 D 42 C 41");
    expect_eq(lcd_origin_of(driver.checker, 8, 8).count, 2);
    expect_eq(is_from_last_write(8, 8) && is_from_last_write(15, 15), true);
    send("D 46 C 1F 02 D 42 C FF");
    expect_eq(is_from_last_write(8, 1), true);
    expect_eq(is_from_last_write(8, 2), false);
}

Test(origin, an_ssd1603_follows_its_start_line)
{
    drive_module(LCD_DESCRIPTION(.like = "g1206", .width = 132, .height = 64, .has_offset = true),
                 LCD_CONFIG(.observer.stored = note_stored));
    send("C B2 10 05 D 01");
    expect_eq(is_from_last_write(5, 16), true);
    send("C 48");
    expect_eq(is_from_last_write(5, 8), true);
    expect_eq(is_from_last_write(5, 16), false);
}

/* ---- Which transfer made a fault that shows only at the end ---- */

static bool was_made_by(const char *rule, lcd_transfer transfer)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(driver.checker, i)); i++)
        if (finding->rule == lcd_rule_find(rule))
            return transfer.start <= finding->made_at && finding->made_at <= transfer.end;
    return false;
}

static lcd_transfer last_of(const char *bytes)
{
    send("%s", bytes);
    return driver.last_transfer;
}

Test(origin, an_unfinished_update_is_put_down_to_its_command_and_the_last_write)
{
    drive_builtin("g1206", LCD_CONFIG());

    const lcd_transfer write = last_of("D 01 02"), command = last_of("C 31");

    step_after(LCD_MS);
    final_findings();
    expect_eq(was_made_by("update.missing", write), true);
    expect_eq(was_made_by("update.cut_short", command), true);
}

Test(origin, a_ks0108_that_is_off_is_put_down_to_its_last_switch)
{
    drive_builtin("ks0108-128x64", LCD_CONFIG());

    const lcd_transfer off = last_of("C 3F 3E");

    send("C B8 40 D 01");
    final_findings();
    expect_eq(was_made_by("display.off", off), true);
}

Test(origin, the_second_row_has_no_cells_in_one_line_mode)
{
    drive("hd44780-16x2");
    send("C 30 0C 01");
    expect_eq(lcd_origin_of(driver.checker, 0, 0).count, 1);
    expect_eq(lcd_origin_of(driver.checker, 0, 8).count, 0);
}

Test(origin, an_sed1335_draws_nothing_to_the_right_of_its_last_column)
{
    /* C/R = 0: one byte of eight dots in each line. */
    drive("sed1335-240x128");
    send("D 40 C 30 87 07 00 4A 7F 1E 00 D 44 C 00 00 7F D 59 C 04");
    expect_eq(lcd_origin_of(driver.checker, 7, 0).count, 1);
    expect_eq(lcd_origin_of(driver.checker, 8, 0).count, 0);
}
