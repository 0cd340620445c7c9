/* Single bits of the chips' instructions, the bits beside them that must not count, and what a
 * mid-stream recording leaves unknown. On the SED1335, "D" is a command. */
#include <string.h>

#include "model/scenario.h"

#define HD44780 "hd44780-16x2"
#define PCD8544 "pcd8544-84x48"
#define ST7920 "st7920-128x64"
#define TFT "st7789-240x240"
#define WRITE_AT(low, high) "D 46 C " #low " " #high " D 42 C "

typedef struct {
    const char *script, *dots;
} picture;

static void expect_dots_after(const char *script, lcd_dot kind, const char *dots)
{
    if (strcmp(dots_shown(kind), dots) != 0)
        cr_assert_fail("%s, \"%s\": the dots are \"%s\", not \"%s\"", driver.module->chip, script,
                       dots_shown(kind), dots);
}

static void expect_dark_dots(const char *module, const picture *pictures)
{
    for (const picture *picture = pictures; picture->script; picture++) {
        open_module(module, NULL, WARM);
        send("%s", picture->script);
        expect_dots_after(picture->script, LCD_DOT_DARK, picture->dots);
    }
}

/* The glass is columns 3 and 4 of rows 7 and 8, so it lies across two pages. */
static void open_small_glass(const char *like, module_state state)
{
    const lcd_description glass = LCD_DESCRIPTION(.like = like, .width = 2, .height = 2,
                                                  .has_offset = true, .offset_x = 3, .offset_y = 7);

    drive_module(glass, LCD_CONFIG());
    drive_module(glass, LCD_CONFIG(.start = LCD_START_WARM, .mid_stream = state == MID_STREAM,
                                   .absent = port_named("rst")->pins));
}

static void expect_unknown_dots(const char *like, const picture *pictures)
{
    for (const picture *picture = pictures; picture->script; picture++) {
        open_small_glass(like, MID_STREAM);
        send("%s", picture->script);
        step_after(2 * LCD_S); /* for a bistable glass's update */
        expect_dots_after(picture->script, LCD_DOT_UNKNOWN, picture->dots);
    }
}

#define ALL "0,0 1,0 0,1 1,1"
#define BUT_FIRST "1,0 0,1 1,1"
#define BUT_LAST "0,0 1,0 0,1"

/* clang-format off */
Test(chip_bits, the_low_bits_of_an_instruction_count_only_where_the_datasheet_says)
{
    expect_dark_dots("amc1601b", (picture[]){
        {"C 50 D 10 C 80 D 02 C 35", "0,0"}, {"C 70 D 10 C 80 D 0F C 37", "0,0"}, {"C 50 D 10 C 80 D 02 C 31", "0,0"},
        {"C 40 D 1F C 80 D 10", ""}, {NULL}});
    expect_dark_dots("sh1106-128x64", (picture[]){{"C C1 02 D 01", "0,63"}, {"C C9 02 D 01", "0,0"}, {NULL}});
    expect_dark_dots("ssd1306-128x64", (picture[]){
        {"C DA 13 D 01", "0,0"}, {"C 05 B1 20 01 D 01 01", "5,8 5,16"}, {"C 20 00 22 01 02 21 05 05 D 01*3", "5,8 5,16"},
        {NULL}});
    expect_dark_dots(PCD8544, (picture[]){{"C 21 D 01 01", "0,0 1,0"}, {"C 23 D 01 01", "0,0 0,8"}, {NULL}});
    expect_dark_dots(ST7920, (picture[]){
        {"C 40 D 80 C 80 D 00 00 C 09", ""}, {"C 40 D 80 C 81 D 00 00 C 1B", "0,0"},
        {"C 40 D 80 C 31 81 D 00 00", "16,0"}, {"C 35 80 80 D 80", ""}, {"C 35 37 80 80 D 80", "0,0"},
        {"C 40 D 80 C 21 80 00 D 00*4", "0,0"}, {"C 34 36 80 80 D 80 C 31", "0,0"},
        {"C 07 34 36 80 80 D 80 00 C 30 40 D 80 00", "0,0"}, {NULL}});
}

Test(chip_bits, an_sed1335s_blocks_end_after_their_last_line)
{
    expect_dark_dots("g121c", (picture[]){
        /* Block 1 is two lines of graphics, and block 3 shows the same RAM below it. */
        {"D 5B C 0C D 44 C 00 01 01 00 10 7F 00 01 D 59 C 44 " WRITE_AT(00, 01) "80 " WRITE_AT(10, 01) "40",
         "0,0 1,1 0,2 1,3"},
        {"D 5B C 1C D 44 C 00 01 01 00 10 7F 00 10 D 59 C 44 " WRITE_AT(10, 01) "80 " WRITE_AT(20, 01) "40", "0,1"},
        {"D 40 C 30 87 07 0F 49 01 " WRITE_AT(10, 01) "80 " WRITE_AT(20, 01) "40", "0,1"},
        {"D 40 C 38 D 44 C 00 00 7F 00 01 01 00 00 00 01 " WRITE_AT(00, 01) "80 " WRITE_AT(10, 01) "40",
         "0,0 1,1 0,2 1,3"},
        {"D 5D C 01 00 D 59 C 15 D 46 C 01 00", "8,0 9,0"}, {"D 5D C 00 81 D 59 C 16", "0,0 0,1"},
        {NULL}});
}

Test(chip_bits, mid_stream_a_page_chip_knows_a_byte_once_both_addresses_are_set)
{
    expect_unknown_dots("ks0108-128x64", (picture[]){
        {"C B8 43 D 00", BUT_FIRST}, {"C B9 44 D 00", BUT_LAST}, {"C B8 D 00*5", ALL}, {"C 43 D 00", ALL},
        {"C 3E", ""}, {NULL}});
    expect_unknown_dots(PCD8544, (picture[]){
        {"C 40 83 D 00", BUT_FIRST}, {"C 41 84 D 00", BUT_LAST}, {"C 40 D 00*5", ALL}, {"C 83 D 00", ALL},
        {"C 0D", ALL}, {"C 08", ""}, {"C 09", ""}, {"C 24", ""}, {"C 21 80", ""}, {NULL}});
    expect_unknown_dots("ssd1306-128x64", (picture[]){
        {"C B0 10 03 D 00", BUT_FIRST}, {"C B1 10 04 D 00", BUT_LAST}, {"C B0 03 D 00", ALL}, {"C 10 03 D 00", ALL},
        {"C B0 D 00 C 10 03 D 00", ALL}, {"C 20 02 B0 D 00 C 10 03 D 00", BUT_FIRST},
        {"C A7", ALL}, {"C A5", ""}, {"C AE", ""}, {NULL}});
    expect_unknown_dots("sh1106-128x64", (picture[]){{"C B0 D 00 C 10 03 D 00", BUT_FIRST}, {NULL}});
    expect_unknown_dots("g1206", (picture[]){
        {"C B0 10 03 D 00 C 31", BUT_FIRST}, {"C B1 10 04 D 00 C 31", BUT_LAST}, {"C B0 03 D 00 C 31", ALL},
        {"C 10 03 D 00 C 31", ALL}, {"C B0 D 00 C 10 03 D 00 C 31", BUT_FIRST}, {"C A5 31", ""}, {NULL}});
}

#define COLUMNS "C 2A D 00 03 00 04 "
#define ROWS "C 2B D 00 07 00 08 "
#define PIXEL "C 2C D 00 00"

Test(chip_bits, mid_stream_a_colour_chip_knows_a_pixel_once_its_whole_window_is_set)
{
    expect_unknown_dots("ssd1331-96x64", (picture[]){
        {"C 15 03 5F 75 07 3F D 00 00", BUT_FIRST}, {"C 15 04 5F 75 08 3F D 00 00", BUT_LAST},
        {"C 75 07 3F D 00*10", ALL}, {"C 25 03 07 03 07", BUT_FIRST}, {"C A5", ""}, {NULL}});
    expect_unknown_dots(TFT, (picture[]){
        {COLUMNS ROWS PIXEL, BUT_FIRST}, {ROWS COLUMNS PIXEL, BUT_FIRST}, {COLUMNS ROWS PIXEL " 00*4", "1,1"},
        {COLUMNS "C 2B D 00 07 00 " PIXEL, ALL}, {"C 2A D 00 03 00 " ROWS PIXEL, ALL},
        {"C 2A D 00 03 " ROWS PIXEL, ALL}, {"C 01 11 29 2A D 00 03 C 2B D 00 07 " PIXEL, BUT_FIRST},
        {"C 36 D 00 C 2A D 00 03 01 3F " ROWS PIXEL, BUT_FIRST}, {"C 28", ""}, {NULL}});
}

Test(chip_bits, each_transfer_has_its_meaning_and_its_width)
{
    static const struct {
        const char *module, *bus;
        module_state state;
        const char *script, *meaning;
        int bits;
    } rows[] = {
        {HD44780, NULL, MID_STREAM, "D 41", "address unknown", 8}, {HD44780, NULL, MID_STREAM, "C 0C", "display on", 8},
        {HD44780, NULL, WARM, "C 40 D 01", "glyph row", 8}, {HD44780, NULL, WARM, "D 41", "", 8},
        {"g1213", NULL, MID_STREAM, "C B8 D 00", "address unknown", 8}, {"g1213", NULL, MID_STREAM, "C B8 40 D 00", "", 8},
        {ST7920, NULL, MID_STREAM, "D 41", "address unknown", 8}, {PCD8544, NULL, MID_STREAM, "D 00", "address unknown", 8},
        {"g1206", NULL, MID_STREAM, "D 00", "address unknown", 8},
        {TFT, "8080", WARM, "C FF2A", "set columns", 8}, {TFT, "8080", WARM, "C 2A D FF00", "parameter", 8},
        {TFT, "8080", WARM, "C 36 D 00 00", "surplus parameter", 8}, {TFT, "8080", WARM, "C 2C D 00", "pixel data", 16},
        {TFT, NULL, WARM, "C 2C D 00", "pixel data", 8},
    };

    EACH (row, rows) {
        open_module(row->module, row->bus, row->state);
        send("%s", row->script);
        expect_string(driver.last_transfer.meaning ? driver.last_transfer.meaning : "", row->meaning);
        expect_row(row->script, driver.last_transfer.bits, row->bits);
    }
}

Test(chip_bits, a_refused_command_is_told_why)
{
    expect_scenarios(PCD8544, WARM, "cmd.unknown",
        {"C 21 0D", "0x0D (inverted picture) came while the extended set"},
        {"C 04", "0x04 (set temperature coefficient) came while the basic set"}, {"C 21 08", "(display blank)"},
        {"C 21 00 20 00", NO_FINDING});
    expect_scenarios("g1206", WARM, "cmd.range", {"C A8 00", "0 rows"}, {"C A8 41", "65 rows"}, {"C A2 01", NO_FINDING});
    expect_scenarios(TFT, MID_STREAM, "cmd.range",
        {"C 2A D 00 01 00 00 " ROWS PIXEL, NO_FINDING}, {"C 36 D 00 C 2A D 00 01 00 00 " ROWS PIXEL, "ends before"});
    /* Each half of a value keeps the other. */
    expect_scenarios(TFT, WARM, "cmd.range",
        {"C 2A D 00 FF 00 FF C 2A D 01 " PIXEL, "columns 511 to 255"},
        {"C 2A D 03 FF 03 FF C 2A D 01 02 01 04 " PIXEL, "columns 258 to 260"},
        {"C 36 D 20 C 01 2B D 00 F0 " PIXEL, "columns 0 to 319 and rows 240 to 239"});
    expect_scenarios("st7735-128x128", WARM, "config.colmod", {"C 3A D 57", "0x57 is a reserved"}, {"C 3A D 53", NO_FINDING});
    expect_scenarios("g1213", WARM, "ram.address_unset", {"C B8 D 00", "before the column"}, {"C 40 D 00", "before the page"});
    expect_scenarios("g1213", MID_STREAM, "ram.column", {"C 7F D 00 00", NO_FINDING}, {"C B8 7F D 00 00", "page 0"});
    expect_scenarios(ST7920, WARM, "cmd.function_set", {"C 24", "0x24 changed RE"}, {"C 34 20", "0x20 changed RE"},
                     {"C 20", NO_FINDING}, {"C 36 D 36", "0x36 changed RE"});
}
/* clang-format on */

Test(chip_bits, a_busy_chip_says_whether_data_was_written_or_read)
{
    static const char *const modules[] = {"g1216", HD44780, ST7920};

    EACH (module, modules)
        for (int is_read = 0; is_read <= 1; is_read++) {
            open_module(*module, NULL, WARM);
            if (is_read)
                read_word(true);
            else
                send("D 41");
            driver.gap = 0;
            send("D 41");
            expect_words(*module, "busy.write",
                         is_read ? "after a data read" : "after a data write", NULL);
        }
}

Test(chip_bits, a_master_need_not_wait_for_a_module_that_was_powered_long_ago)
{
    static const struct {
        const char *module;
        lcd_ps wait;
    } rows[] = {{HD44780, MS(15)}, {ST7920, MS(40)}, {"g121c", MS(3)}};

    EACH (row, rows) {
        drive_without_reset(row->module, LCD_CONFIG(.powered_for = MS(1)));
        expect_row("soon", lcd_state_of(driver.checker)->unsettled_until, row->wait - MS(1));
        drive_without_reset(row->module, LCD_CONFIG(.powered_for = LCD_S));
        expect_row("long ago", lcd_state_of(driver.checker)->unsettled_until, 0);
    }
}

Test(chip_bits, only_n_and_f_of_an_hd44780s_function_set_must_be_known_on_either_width)
{
    for (int is_four_bit = 0; is_four_bit <= 1; is_four_bit++)
        for (int bit = 0; bit < 4; bit++) {
            drive_without_reset("amc1601b", LCD_CONFIG(.start = LCD_START_WARM + is_four_bit));
            send("%s", is_four_bit ? "C 20" : "");
            driver.unknown = 1U << (bit + 4 * is_four_bit);
            send("C %02X", is_four_bit ? 0x00 : 0x30);
            driver.pins.unknown = driver.unknown = 0;
            send("D 40*4");
            final_findings();

            const lcd_finding *finding = finding_for("bus.unknown");
            expect_eq(finding ? finding->count : 0, bit >= 2);
        }
}

Test(chip_bits, the_cure_for_an_eight_bit_function_set_keeps_the_lines_of_the_glass)
{
    static const char *const rows[][3] = {{"amc1601b", "30 00", "send 0x20 in place of 0x30"},
                                          {HD44780, "30 10", "send 0x29 in place of 0x31"}};

    EACH (row, rows) {
        open_module((*row)[0], NULL, COLD);
        driver.floating = 0x0F;
        send("C 20 %s D 40", (*row)[1]);
        expect_words((*row)[1], "bus.width", "but DB3..DB0 are not driven", (*row)[2]);
    }
}

Test(chip_bits, half_a_read_and_half_a_write_make_a_byte_with_no_high_half)
{
    drive_without_reset(HD44780, LCD_CONFIG(.start = LCD_START_WARM + 1));
    send("C C0 00");
    read_word(false);
    send("D 40");
    expect_eq(driver.last_transfer.word, 0x04);
    expect_words("halves", "bus.nibble_phase", "began as a status read and ended as a data write",
                 "status reads too, with R/W the same");
    drive_without_reset(HD44780, LCD_CONFIG(.start = LCD_START_WARM + 1));
    send("C 40 D 10");
    expect_eq(driver.last_transfer.word, 0x41);
    expect_words("halves", "bus.nibble_phase", "began as an instruction", "byte, with RS the same");
}

Test(chip_bits, each_low_bit_of_an_oleds_control_byte_must_be_0)
{
    for (int bit = 0; bit < 8; bit++) {
        open_module("ssd1306-128x64", "i2c", WARM);
        i2c_transaction(0x78, (uint8_t[]){(uint8_t)(1 << bit), 0xE3}, 2);
        expect_eq(finding_for("i2c.control_byte") != NULL, bit < 6);
        expect_eq(driver.last_transfer.access, bit == 6 ? LCD_WRITE_DATA : LCD_WRITE_COMMAND);
    }
}

Test(chip_bits, an_sh1106s_reads_stop_just_past_its_last_column)
{
    uint8_t bytes[4];

    open_module("sh1106-128x64", "i2c", WARM);
    i2c_transaction(0x78, (uint8_t[]){0x80, 0x18, 0x80, 0x03, 0x40}, 5);
    i2c_transaction(0x79, bytes, sizeof bytes);
    i2c_transaction(0x78, (uint8_t[]){0x00, 0xE3}, 2);
    expect_eq(lcd_state_of(driver.checker)->address, 132);
}

/* Both ROMs are drawn from this project's one font. The SED1335's has seven rows, so a letter with
 * a tail in the eighth moves up if it has room. */
Test(chip_bits, an_sed1335s_letters_are_an_hd44780s_in_seven_rows)
{
    enum { FIRST = 0x1F, END = 0x80, ROWS_OF_CELL = 8 };
    uint8_t letters[END][ROWS_OF_CELL] = {0};

    open_module(HD44780, NULL, WARM);
    for (int code = FIRST; code < END; code++) {
        send("C 80 D %02X", code);
        for (int dot = 0; dot < 5 * ROWS_OF_CELL; dot++)
            if (lcd_dot_at(driver.checker, dot % 5, dot / 5) == LCD_DOT_DARK)
                letters[code][dot / 5] |= 1 << dot % 5;
    }
    open_module("g121c", NULL, WARM);
    for (int code = FIRST; code < END; code++) {
        const uint8_t *rows = letters[code] + (letters[code][7] && !letters[code][0]);

        send(WRITE_AT(00, 00) "%02X", code);
        for (int y = 0; y < ROWS_OF_CELL; y++)
            for (int x = 0; x < 8; x++)
                expect_eq(lcd_dot_at(driver.checker, x, y) == LCD_DOT_DARK,
                          y < 7 && rows[y] >> x & 1);
    }
}

Test(chip_bits, an_st7920s_cursor_is_found_in_each_word_of_the_glass_and_nowhere_else)
{
    static const int row_of[] = {0, 2, 1, 3};
    lcd_cursor cursor;

    open_module(ST7920, NULL, WARM);
    for (int address = 0; address < 64; address++) {
        send("C 0E %02X", 0x80 + address);
        expect_eq(lcd_cursor_of(driver.checker, &cursor), address < 32);
        if (address >= 32)
            continue;
        expect_eq(cursor.row, row_of[address / 8]);
        expect_eq(cursor.column, address % 8 * 2);
        expect_eq(cursor.has_underline && !cursor.blinks, true);
    }
}

Test(chip_bits, an_inverse_glass_is_blank_if_every_dot_behind_it_is_set)
{
    static const char *const rows[][2] = {
        {"ssd1331-96x64", "C AE 15 03 04 75 07 08 D FF*8 C A7 AF"},
        {"ssd1306-128x64", "C AE B0 03 D 80 80 C B1 03 D 01 01 C A7 AF"},
        {PCD8544, "C 08 40 83 D 80 80 C 41 83 D 01 01 C 0D"}};

    EACH (row, rows) {
        open_small_glass((*row)[0], WARM);
        send("%s", (*row)[1]);
        expect_row((*row)[1], lcd_glass_has_changed(driver.checker), false);
    }
}

Test(chip_bits, a_black_pixel_is_said_to_be_black_on_the_glass_and_to_be_hidden_beside_it)
{
    for (int y = 6; y <= 9; y++)
        for (int x = 2; x <= 5; x++) {
            const bool is_on_glass = x >= 3 && x <= 4 && y >= 7 && y <= 8;

            open_small_glass(TFT, WARM);
            send("C 2A D 00 %02X C 2B D 00 %02X " PIXEL, x, y);
            final_findings();
            expect_words("pixel", "display.blank", is_on_glass ? "as black" : "does not show",
                         NULL);
        }
}

Test(chip_bits, an_ssd1603s_dot_has_an_origin_only_in_a_row_that_is_scanned)
{
    open_small_glass("g1206", WARM);
    send("C A8 08");
    expect_eq(lcd_origin_of(driver.checker, 1, 0).bytes[0], 4);
    expect_eq(lcd_origin_of(driver.checker, 1, 1).count, 0);
    send("C C8");
    expect_eq(lcd_origin_of(driver.checker, 0, 0).count, 1);
}

Test(chip_bits, only_a_master_that_sends_nibbles_is_told_to_send_the_start_ups_singly)
{
    for (int is_nibble = 0; is_nibble <= 1; is_nibble++) {
        open_module(HD44780, NULL, COLD);
        driver.floating = is_nibble ? 0x0F : 0;
        play_script("C 30 +20 C 30");
        expect_eq(strstr(finding_for("busy.write")->fix, "singly") != NULL, is_nibble);
    }
}

Test(chip_bits, any_display_on_that_comes_as_two_halves_shows_a_real_four_bit_master)
{
    for (int code = 0x0C; code <= 0x0F; code++) {
        open_module(HD44780, NULL, COLD);
        send("C 31 32 33 24 25 86 07 %X8 D 49 8A 6B 9C", code);
        final_findings();
        expect_words("display on", "bus.width", NO_FINDING, NULL);
    }
}

Test(chip_bits, after_a_sound_start_up_a_short_wait_is_not_put_down_to_an_earlier_width)
{
    open_module(HD44780, NULL, COLD);
    driver.floating = 0x0F;
    play_script("D 40 C 30 30 30 20 00 10 +100 D 40 10");
    final_findings();
    expect_words("restart", "bus.width", "in 8-bit mode", NULL);
    expect_eq(finding_for("busy.write")->certainty != LCD_FOLLOWS, true);
}

static void refuse_store(void *context, size_t index)
{
    (void)context;
    cr_assert_fail("byte %zu of the storage was set", index);
}

Test(chip_bits, cgram_is_no_part_of_the_storage_and_has_its_own_bin_for_a_wrap)
{
    static const char *const rows[][2] = {{HD44780, "C 7F D 01 01"}, {ST7920, "C 7F D 01 01 01"}};

    EACH (row, rows) {
        const lcd_bin *bin;
        uint64_t wraps = 0;

        drive_without_reset((*row)[0],
                            LCD_CONFIG(.start = LCD_START_WARM, .observer.stored = refuse_store));
        send("%s", (*row)[1]);
        for (size_t i = 0; (bin = lcd_bin_at(driver.checker, i)); i++)
            if (strcmp(bin->group, "address wraps") == 0 && strstr(bin->name, "CGRAM"))
                wraps += bin->hits;
        expect_eq(wraps, 1);
    }
}
