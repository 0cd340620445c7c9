/* What each chip tells its host of a change: which cells are on the glass, whether only the cursor
 * moved, and which bytes of lcd_ram_byte are new. On the SED1335, "D" is a command. */
#include <string.h>

#include "core/checker.h"
#include "model/scenario.h"

#define HD44780 "hd44780-16x2"
#define ST7920 "st7920-128x64"
#define WRITE_AT(low, high) "D 46 C " #low " " #high " D 42 C "

typedef struct {
    const char *script;
    unsigned count;
} counted_script;

/* display.flicker watches just these cells. */
static void expect_filled_cells(const char *module, const counted_script *rows)
{
    for (const counted_script *row = rows; row->script; row++) {
        open_module(module, NULL, WARM);
        send("%s", row->script);
        expect_row(row->script, driver.checker->flicker.filled, row->count);
    }
}

/* clang-format off */
Test(shown_cells, an_hd44780_counts_the_characters_that_its_shift_puts_on_the_glass)
{
    expect_filled_cells(HD44780, (counted_script[]){
        {"D 'a b'", 2}, {"D 00", 1}, {"C 8F D 'ab'", 1}, {"C 40 D 'a'", 0}, {"D 'a' C 01", 0},
        {"C 18 D 'a'", 0}, {"C 18 90 D 'ab'", 1}, {"C 18 D0 D 'ab'", 1}, {"D 'a' C 18 80 D 20", 0},
        {"C 1C A7 D 'a'", 1}, {"C 1C E7 D 'a'", 1}, {"C 1C 8F D 'a'", 0},
        {"C 30 1C CF D 'a'", 1}, {"C 30 1C A7 D 'a'", 0}, {NULL}});
}

Test(shown_cells, an_st7920_counts_text_and_the_graphics_that_are_on)
{
    expect_filled_cells(ST7920, (counted_script[]){
        {"D 'a'", 1}, {"D 00", 1}, {"D 'a' C 80 D 20", 0}, {"C 9F D 'abc'", 2}, {"C 40 D 01", 0},
        {"C 34 80 80 D 01", 0}, {"C 34 36 80 80 D 20", 1}, {"C 34 36 80 80 D 01 C 80 80 D 00", 0},
        {"C 34 36 80 80 D 01 C 34 80 80 D 00", 0}, {"C 34 36 9F 8F D 01 01 C A0 80 D 01", 2}, {NULL}});
}

/* Text is at 0x0000 to 0x00FF, and graphics are at 0x0100 to 0x08FF. */
Test(shown_cells, an_sed1335_counts_the_bytes_of_each_block_that_is_on)
{
    expect_filled_cells("g121c", (counted_script[]){
        {"D 42 C 41", 1}, {"D 42 C 20", 0}, {WRITE_AT(FF, 00) "20 20", 1}, {WRITE_AT(FF, 08) "01 01", 1},
        {"D 59 C 04 " WRITE_AT(FF, 00) "41 41", 1}, {"D 59 C 10 " WRITE_AT(FF, 00) "41 41", 1},
        {"D 59 C 00 D 42 C 41", 0}, {NULL}});
}

Test(shown_cells, an_oled_counts_only_the_pages_that_it_scans)
{
    expect_filled_cells("ssd1306-128x32", (counted_script[]){
        {"C B3 D 01 01", 2}, {"C B4 D 01", 0}, {"C 0F 17 D 01", 1}, {"D 01 C 00 D 00", 0}, {NULL}});
}

Test(shown_cells, only_a_cursor_that_shows_counts_its_moves)
{
    static const struct {
        const char *module, *script;
        uint64_t moves;
    } rows[] = {
        {HD44780, "C 0E 81 81 14", 2}, {HD44780, "C 0D 81", 0}, {HD44780, "C 0A 81", 0}, {HD44780, "C 0E D 'a'", 0},
        {ST7920, "C 0E 81 81 14", 2}, {ST7920, "C 0D 81", 0}, {ST7920, "C 0A 81", 0}, {ST7920, "C 0E 40 41", 1},
        {"g121c", "D 59 C 15 D 46 C 01 00 D 46 C 01 01", 2}, {"g121c", "D 46 C 01 01", 0},
        {"g121c", "D 58 C 15 D 46 C 01 00", 0},
    };

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        send("%s", row->script);
        expect_row(row->script, lcd_state_of(driver.checker)->cursor_moves, row->moves);
    }
}

Test(shown_cells, a_write_is_a_revision_if_its_byte_is_new_or_was_unknown)
{
    static const struct {
        const char *module, *blank_write;
    } rows[] = {
        {HD44780, "C 80 D 20"}, {HD44780, "C 40 D 00"}, {ST7920, "C 30 80 D 20"}, {"g1213", "C B8 40 D 00"},
        {"pcd8544-84x48", "C 40 80 D 00"}, {"ssd1306-128x64", "C B0 00 10 D 00"}, {"g1206", "C B0 00 10 D 00"},
        {"ssd1331-96x64", "C 15 00 5F 75 00 3F D 00 00"}, {"g121c", WRITE_AT(00, 01) "00"},
    };

    EACH (row, rows)
        for (module_state state = WARM; state <= MID_STREAM; state++) {
            open_module(row->module, NULL, state);
            send("%s %s", row->blank_write, row->blank_write);
            expect_row(row->blank_write, lcd_state_of(driver.checker)->revision, state == MID_STREAM);
        }
}

Test(shown_cells, the_glass_is_blank_until_the_last_step_of_each_script)
{
    static const struct {
        const char *module, *unseen, *seen;
    } rows[] = {
        {HD44780, "C 48 D 1F C 80 D 00", "D 01"},
        {HD44780, "C 90 D 'a'", "C 18"},
        {ST7920, "C 40 D 00 01 C 08 9F D 00 00", "C 0C"},
        {"ssd1331-96x64", "C A8 0F 75 20 20 D FF FF C A2 20", "C A1 20"},
        {"ssd1331-96x64", "C A6 D FF FF", "C A4"},
        {"ssd1331-96x64", "D 00 00", "C A7"},
        /* The first row of the external font's first glyph, and the last of its last. */
        {"g121c", "D 40 C 31 " WRITE_AT(08, F0) "00", WRITE_AT(00, F0) "80"},
        {"g121c", "D 42 C FF " WRITE_AT(F7, F7) "80", WRITE_AT(FF, F7) "80"},
        {"g121c", "D 42 C 1F", "C 21"},
    };

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        send("%s", row->unseen);
        expect_row(row->unseen, lcd_glass_has_changed(driver.checker), false);
        send("%s", row->seen);
        expect_row(row->unseen, lcd_glass_has_changed(driver.checker), true);
    }
}
/* clang-format on */

static uint8_t mirror[96 * 64 * LCD_BYTES_PER_COLOUR];

static void note_byte(void *context, size_t address, uint8_t byte)
{
    (void)context;
    expect_row("observer", address < driver.module->ram_size, true);
    mirror[address] = byte;
}

Test(shown_cells, an_observer_is_told_of_each_byte_that_an_instruction_moves)
{
    static const struct {
        const char *module, *writes, *instruction;
    } rows[] = {
        {HD44780, "C C0 D 'a'", "30"},
        {HD44780, "C 30 A8 D 'a'", "38"},
        {"hd44780-40x2", "C E7 D 'a'", "30"},
        {HD44780, "D 'a' C CF D 'b'", "01"},
        {ST7920, "D 'a' C 9F D 'bc'", "01"},
        {"ssd1306-128x64", "D 01 C B7 0F 17 D 02", "A0"},
        {"ssd1331-96x64", "D F8 01 C 15 5F 5F 75 3F 3F D F8 01", "A0 70"},
        {"ssd1331-96x64", "D F8 01 C 15 5F 5F 75 3F 3F D F8 01", "A0 76"},
    };

    EACH (row, rows) {
        drive_without_reset(row->module,
                            LCD_CONFIG(.start = LCD_START_WARM, .observer.ram = note_byte));
        for (size_t address = 0; address < driver.module->ram_size; address++)
            mirror[address] = lcd_ram_byte(driver.checker, address);
        send("%s C %s", row->writes, row->instruction);
        for (size_t address = 0; address < driver.module->ram_size; address++)
            expect_row(row->writes, mirror[address], lcd_ram_byte(driver.checker, address));
    }
}

Test(shown_cells, all_32_rows_that_a_glyph_can_have_are_drawn_at_once_as_they_were_written)
{
    enum { WIDTH = 80, HEIGHT = 16 };
    uint8_t dots[WIDTH * HEIGHT];

    open_module(HD44780, NULL, WARM);
    send("C 40");
    for (uint32_t bits = 0; bits < 32; bits++)
        write_word(true, bits);
    send("C 80 D 00 01 02 03 10");
    lcd_draw_dots(driver.checker, dots);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            expect_eq(dots[y * WIDTH + x] == LCD_DOT_DARK,
                      x < 20 && y < 8 && (x / 5 * 8 + y) >> (4 - x % 5) & 1);
}
