/* What a transfer makes the host draw again. Too little shows a wrong picture. Too much is slow,
 * and keeps a run from settling. */
#include "chip/chip.h"
#include "core/checker.h"
#include "model/scenario.h"

Test(revisions, a_write_makes_stale_only_the_dots_that_it_can_reach)
{
    /* Where a start line can move a byte, that is its whole column. */
    static const struct {
        const char *module, *script;
        lcd_box stale;
    } rows[] = {
        {"ks0108-128x64", "C B9 45 D 01", {5, 0, 6, 64}},
        {"g1213", "C B9 45 D 01", {5, 0, 70, 32}},
        {"pcd8544-84x48", "C 41 85 D 01", {5, 8, 6, 16}},
        {"ssd1306-128x64", "C B1 05 10 D 01", {5, 0, 6, 64}},
        {"ssd1331-96x64", "C 15 05 5F D FF FF", {5, 0, 6, 64}},
        {"st7789-135x240", "C 2A D 00 39 00 39 C 2B D 00 2A 00 2A C 2C D FF FF", {5, 2, 6, 3}},
        {"st7920-128x64", "C 34 82 81 D 01", {16, 2, 24, 3}},
        {"g1206", "D 01", {0}},
    };

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        lcd_draw_frame(driver.checker);
        play_script(row->script);
        expect_row(row->script, driver.checker->glass.stale.left, row->stale.left);
        expect_row(row->script, driver.checker->glass.stale.top, row->stale.top);
        expect_row(row->script, driver.checker->glass.stale.right, row->stale.right);
        expect_row(row->script, driver.checker->glass.stale.bottom, row->stale.bottom);
    }
}

Test(revisions, a_step_is_one_only_if_it_changes_the_ram_or_the_picture)
{
    static const struct {
        const char *module;
        module_state state;
        const char *before, *script;
        bool is_revision;
    } rows[] = {
        {"hd44780-16x2", WARM, "", "C 01", false},
        {"hd44780-16x2", WARM, "D 41", "C 01", true},
        {"hd44780-16x2", MID_STREAM, "", "C 01", true},
        {"hd44780-16x2", MID_STREAM, "", "C 02", false},
        {"ks0108-128x64", COLD, "", "reset", false},
        {"pcd8544-84x48", WARM, "C D3 45", "D 01", true},
        {"pcd8544-84x48", WARM, "C D4 45", "D 01", false},
        {"pcd8544-84x48", WARM, "C D3 46", "D 01", false},
        {"ks0108-128x64", COLD, "C 3F", "reset", true},
        {"ks0108-128x64", COLD, "C C1", "reset", true},
        {"pcd8544-84x48", COLD, "", "reset", false},
        {"pcd8544-84x48", WARM, "", "reset", true},
        {"st7920-128x64", COLD, "", "reset", false},
        {"st7920-128x64", COLD, "D 41", "reset", true},
        {"st7920-128x64", COLD, "D 20*127 41", "C 01", true},
        {"sed1335-240x128", COLD, "", "reset", false},
        {"sed1335-240x128", WARM, "", "reset", true},
        {"sed1335-240x128", COLD, "", "D 40", false},
        {"sed1335-240x128", COLD, "D 59", "D 40", true},
        {"sed1335-240x128", WARM, "", "D 40", false},
    };

    EACH (row, rows) {
        open_module(row->module, NULL, row->state);
        play_script(row->before);
        const uint64_t before = lcd_state_of(driver.checker)->revision;
        play_script(row->script);
        expect_row(row->script, lcd_state_of(driver.checker)->revision > before, row->is_revision);
    }
}

Test(revisions, a_recording_knows_no_corner_of_the_glass_as_it_begins)
{
    const lcd_description *builtin;

    for (size_t i = 0; (builtin = lcd_builtin_at(i)); i++) {
        if (builtin->board->interfaces[0].decoder->kind == LCD_VIDEO)
            continue;
        open_module(builtin->name, NULL, MID_STREAM);
        /* The driver starts with a board's supplies switched off. */
        if (lcd_port_find(driver.module, NULL, "vdd") ||
            lcd_port_find(driver.module, NULL, "vccen"))
            continue;
        for (int corner = 0; corner < 4; corner++)
            expect_row(builtin->name,
                       lcd_dot_at(driver.checker, corner % 2 * (driver.module->width - 1),
                                  corner / 2 * (driver.module->height - 1)),
                       LCD_DOT_UNKNOWN);
    }
}
