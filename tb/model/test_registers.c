/* What each chip's registers hold after a script: what a read gives and which of its bits are sure,
 * which bits of the next write do not matter, where the address is, and whether the picture moved.
 */
#include <string.h>

#include "core/checker.h"
#include "model/scenario.h"

static lcd_reply reply_at(bool rs, lcd_ps when)
{
    return driver.checker->chips.reply(&driver.checker->chips, 0, rs, when);
}

/* A recorded read is compared with the model only in the bits that are sure. */
Test(registers, a_read_is_sure_only_of_what_the_datasheet_promises)
{
    static const struct {
        const char *module, *bus;
        module_state state;
        const char *script;
        int earlier_reads;
        bool rs;
        uint16_t value, unsure;
    } rows[] = {
        {"g1216", NULL, WARM, "", 0, false, 0x00, 0x00},
        {"g1216", NULL, COLD, "", 0, false, 0x20, 0x00},
        {"g1216", NULL, MID_STREAM, "", 0, false, 0x00, 0xA0},
        {"g1216", NULL, COLD, "C B8 40 D 5A C 40", 1, true, 0x5A, 0x00},
        {"g1216", NULL, COLD, "C B8 40 D 5A C 40", 2, true, 0x00, 0xFF},
        {"hd44780-16x2", NULL, WARM, "C C5", 0, false, 0x45, 0x00},
        {"hd44780-16x2", NULL, MID_STREAM, "", 0, false, 0x00, 0xFF},
        {"hd44780-16x2", NULL, WARM, "D 41 C 80", 0, true, 0x41, 0x00},
        {"hd44780-16x2", NULL, WARM, "D 41", 0, true, 0x41, 0xFF},
        {"hd44780-16x2", NULL, COLD, "C 41 D 15 C 41", 0, true, 0x15, 0x00},
        {"hd44780-16x2", NULL, COLD, "C 41 D 15 C 40", 0, true, 0x00, 0xFF},
        {"st7920-128x64", NULL, WARM, "C 84", 0, false, 0x04, 0x00},
        {"st7920-128x64", NULL, WARM, "C 34 80 80", 0, false, 0x00, 0x7F},
        {"st7920-128x64", NULL, WARM, "D 41 C 80", 0, true, 0xBE, 0xFF},
        {"st7920-128x64", NULL, WARM, "D 41 C 80", 1, true, 0x41, 0x00},
        {"st7920-128x64", NULL, COLD, "C 40", 1, true, 0x00, 0xFF},
        {"g121c", NULL, COLD, "D 42 C 5A D 46 C 00 00 D 43", 0, true, 0x5A, 0x00},
        {"g121c", NULL, COLD, "D 42 C 5A D 46 C 00 00 D 43", 1, true, 0x00, 0xFF},
        {"g121c", NULL, COLD, "D 46 C 34 12 D 47", 0, true, 0x34, 0x00},
        {"g121c", NULL, COLD, "D 46 C 34 12 D 47", 1, true, 0x12, 0x00},
        {"g121c", NULL, COLD, "D 46 C 34 12 D 47", 2, true, 0x00, 0xFF},
        {"g121c", NULL, COLD, "D 46 C 34 D 47", 0, true, 0x34, 0xFF},
        {"ssd1306-128x64", "i2c", COLD, "", 0, false, 0x40, 0xBF},
        {"ssd1306-128x64", "i2c", WARM, "", 0, false, 0x00, 0xBF},
        {"st7789-135x240", "8080", COLD, "C 0A", 1, true, 0x08, 0xFF00},
        {"st7789-135x240", "8080", WARM, "C 0A", 1, true, 0x9C, 0xFFFF},
        {"st7789-135x240", "8080", COLD, "C 0A", 2, true, 0x00, 0xFFFF},
        {"st7789-135x240", "8080", COLD, "C 0F", 1, true, 0x00, 0xFFFF},
        {"st7789-135x240", "8080", COLD, "C 04", 3, true, 0x52, 0xFF00},
        {"st7789-135x240", "8080", COLD, "C DA", 2, true, 0x00, 0xFFFF},
        {"st7735-128x128", "8080", COLD, "C 04", 1, true, 0x7C, 0xFFFF},
        {"ili9341-240x320", "8080", COLD, "C D3", 3, true, 0x41, 0xFF00},
        {"ili9341-240x320", "8080", COLD, "C D3", 4, true, 0x00, 0xFFFF},
        {"st7789-135x240", "8080", COLD, "C 2C D FFFB F7F3 EFEB C 2E", 1, true, 0xFCF8, 0x0F0F},
        {"st7789-135x240", "8080", COLD, "C 2C D FFFB F7FF EFEB C 2E", 2, true, 0xF4FC, 0x0F0F},
        {"st7789-135x240", "8080", COLD, "C 2C D FFFB F7F3 EFEB C 2E", 3, true, 0xECE8, 0x0F0F},
        {"st7789-135x240", "8080", COLD, "C 2C D FFFB F7F3 EFEB C 2E", 4, true, 0x0000, 0xFFFF},
    };

    EACH (row, rows) {
        open_module(row->module, row->bus, row->state);
        send("%s", row->script);
        for (int i = 0; i < row->earlier_reads; i++)
            read_word(true);
        const lcd_reply reply = reply_at(row->rs, driver.now + LCD_S);

        expect_row(row->script, reply.value, row->value);
        expect_row(row->script, (uint16_t)reply.unsure, row->unsure);
    }
}

/* After the dummy read, with the first byte highest. */
static uint32_t read_tft_register(int code, int length)
{
    uint32_t value = 0;

    send("C %02X", code);
    read_word(true);
    for (int i = 0; i < length; i++)
        value = value << 8 | (read_word(true) & 0xFFFF);
    return value;
}

Test(registers, each_setting_of_a_tft_has_its_own_bits_of_the_status)
{
    /* clang-format off */
    static const struct {
        const char *script;
        uint32_t status;  /* 0x09 */
        uint8_t bytes[6]; /* 0x0A to 0x0F */
    } rows[] = {
        {"",              0x00610000, {0x08, 0x00, 0x06, 0x00, 0x00, 0x00}},
        {"C 11",          0x80630000, {0x98, 0x00, 0x06, 0x00, 0x00, 0xC0}},
        {"C 39",          0x00690000, {0x48, 0x00, 0x06, 0x00, 0x00, 0x00}},
        {"C 12",          0x00640000, {0x20, 0x00, 0x06, 0x00, 0x00, 0x00}},
        {"C 29",          0x00610400, {0x0C, 0x00, 0x06, 0x00, 0x00, 0x00}},
        {"C 21",          0x00612000, {0x08, 0x00, 0x06, 0x20, 0x00, 0x00}},
        {"C 37 D 00 00",  0x00618000, {0x08, 0x00, 0x06, 0x80, 0x00, 0x00}},
        {"C 35 D 02",     0x00610200, {0x08, 0x00, 0x06, 0x00, 0x80, 0x00}},
        {"C 35 D 01",     0x00610220, {0x08, 0x00, 0x06, 0x00, 0xC0, 0x00}},
        {"C 36 D FF",     0x7E610000, {0x08, 0xFC, 0x06, 0x00, 0x00, 0x00}},
        {"C 36 D 84",     0x42610000, {0x08, 0x84, 0x06, 0x00, 0x00, 0x00}},
        {"C 3A D 55",     0x00510000, {0x08, 0x00, 0x55, 0x00, 0x00, 0x00}},
        {"C 26 D 02",     0x00610040, {0x08, 0x00, 0x06, 0x01, 0x00, 0x00}},
        {"C 26 D 08",     0x006100C0, {0x08, 0x00, 0x06, 0x03, 0x00, 0x00}},
    };
    /* clang-format on */

    EACH (row, rows) {
        open_module("st7789-135x240", "8080", COLD);
        send("%s", row->script);
        expect_row(row->script, read_tft_register(0x09, 4), row->status);
        for (int i = 0; i < 6; i++)
            expect_row(row->script, read_tft_register(0x0A + i, 1), row->bytes[i]);
    }
}

Test(registers, a_tft_gives_its_identity_whole_and_byte_by_byte)
{
    static const struct {
        const char *module;
        uint32_t identity;
    } rows[] = {{"st7735-128x128", 0x7C89F0}, {"st7789-135x240", 0x858552}, {"ili9341-240x320", 0}};

    EACH (row, rows) {
        open_module(row->module, "8080", COLD);
        expect_row("04", read_tft_register(0x04, 4), row->identity << 8);
        for (int i = 0; i < 3; i++)
            expect_row("DA", read_tft_register(0xDA + i, 1), row->identity >> (16 - 8 * i) & 0xFF);
    }
}

/* A line is 9 (TC/R + 1) clocks, and the flag is 0 for the first 9 (C/R + 1). After a million
 * lines, a crystal that was out by 1 Hz would show. */
Test(registers, an_sed1335s_flag_keeps_time_with_its_crystal)
{
    static const struct {
        const char *module, *script;
        lcd_ps shown, line;
    } rows[] = {
        {"g121c", "", US(24), US(111)},
        {"sed1335-240x128", "", US(45), NS(112500)},
        {"sed1335-320x240", "", US(36), NS(52200)},
        {"g121c", "D 40 C 30 87 07 09 13", US(15), US(30)},
        {"g121c", "D 40 C 30 87 07 09 09", US(24), US(111)},
    };

    EACH (row, rows) {
        const lcd_ps start = 1000000 * row->line;

        open_module(row->module, NULL, WARM);
        send("%s", row->script);
        expect_row(row->script, reply_at(false, 0).changes_at, row->shown);
        expect_row(row->script, reply_at(false, start - 1).value, 0x40);
        expect_row(row->script, reply_at(false, start - 1).changes_at, start);
        expect_row(row->script, reply_at(false, start).value, 0x00);
        expect_row(row->script, reply_at(false, start).changes_at, start + row->shown);
        expect_row(row->script, reply_at(false, start + row->shown).value, 0x40);
    }
    /* 144 clocks at 7 MHz are 20,571,428.6 ps. */
    drive_without_reset("g121c", LCD_CONFIG(.osc_hz = 7000000));
    expect_eq(reply_at(false, 0).changes_at, 20571429);
}

static uint8_t ignored_in(bool rs, uint32_t value)
{
    const lcd_target *chips = &driver.checker->chips;

    return (uint8_t)chips->ignored_bits(chips, 0, &(lcd_word){.rs = rs, .value = value, .bits = 8});
}

Test(registers, only_the_bits_that_a_datasheet_leaves_open_may_be_unknown)
{
    static const struct {
        const char *module, *script;
        uint8_t with_rs_low, with_rs_high;
    } rows[] = {
        {"g1216", "", 0, 0},
        {"ssd1306-128x64", "C 20", 0xFC, 0},
        {"ssd1306-128x64", "C 21", 0x80, 0},
        {"ssd1306-128x64", "C 22 00", 0xF8, 0},
        {"ssd1306-128x64", "C 22 00 00", 0, 0},
        {"ssd1306-128x64", "C 8D", 0xC0, 0},
        {"ssd1306-128x64", "C A8", 0xC0, 0},
        {"ssd1306-128x64", "C D3", 0xC0, 0},
        {"ssd1306-128x64", "C 81", 0, 0},
        {"ssd1331-96x64", "C A0 B2", 0, 0xC0},
        {"ssd1331-96x64", "C A0 72", 0, 0},
        {"ssd1331-96x64", "C A0 F2", 0, 0},
        {"g1206", "C A2", 0xF8, 0},
        {"g1206", "C A2 00", 0, 0},
        {"g1206", "C 80", 0xFF, 0},
        {"g1206", "C E9", 0, 0},
        {"g121c", "D 40", 0, 0},
        {"g121c", "D 40 C 30", 0x78, 0},
        {"g121c", "D 40 C 30 87", 0xF0, 0},
        {"g121c", "D 5D", 0xF0, 0},
        {"g121c", "D 5D C 00", 0x70, 0},
        {"g121c", "D 5A", 0xF8, 0},
        {"g121c", "D 5B", 0xE0, 0},
        {"g121c", "D 5B C 00", 0, 0},
        {"st7789-135x240", "C 3A D 66 C 2C", 0, 0x03},
        {"st7789-135x240", "C 3A D 55 C 2C", 0, 0},
        {"st7789-135x240", "C 3A D 53 C 2C", 0, 0},
        {"st7789-135x240", "C 3A D 66 C 36", 0, 0},
    };

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        send("%s", row->script);
        expect_row(row->script, ignored_in(false, 0), row->with_rs_low);
        expect_row(row->script, ignored_in(true, 0), row->with_rs_high);
    }
}

Test(registers, an_hd44780_leaves_bits_open_in_just_these_codes)
{
    open_module("hd44780-16x2", NULL, WARM);
    for (uint32_t code = 0; code <= UINT8_MAX; code++) {
        const bool is_home = code == 0x02 || code == 0x03, is_function_set = code >> 5 == 1;
        const bool is_off_or_shift = (code >= 0x08 && code <= 0x0B) || code >> 4 == 1;

        expect_eq(ignored_in(false, code), is_function_set   ? 0x0F
                                           : is_off_or_shift ? 0x03
                                                             : is_home);
        expect_eq(ignored_in(true, code), code < 0x10 ? 0x08 : 0);
    }
}

Test(registers, each_fixed_bit_of_an_sed1335s_parameters_is_judged_and_no_other)
{
    static const struct {
        const char *script;
        uint8_t proper, fixed;
    } rows[] = {{"D 40", 0x10, 0xD0}, {"D 40 C 30", 0x00, 0x78}, {"D 40 C 30 87", 0x00, 0xF0},
                {"D 5D", 0x00, 0xF0}, {"D 5D C 00", 0x00, 0x70}, {"D 5A", 0x00, 0xF8},
                {"D 5B", 0x00, 0xE0}};

    EACH (row, rows)
        for (int bit = 0; bit < 8; bit++) {
            open_module("g121c", NULL, COLD);
            send("%s C %02X", row->script, row->proper ^ 1 << bit);
            expect_row(row->script, finding_for("cmd.reserved_bits") != NULL,
                       row->fixed >> bit & 1);
        }
}

static uint64_t wraps(void)
{
    const lcd_bin *bin;
    uint64_t hits = 0;

    for (size_t i = 0; (bin = lcd_bin_at(driver.checker, i)); i++)
        hits += strcmp(bin->group, "address wraps") == 0 ? bin->hits : 0;
    return hits;
}

Test(registers, after_a_reset_the_address_runs_over_the_whole_ram_and_wraps)
{
    static const struct {
        const char *module, *script;
        uint32_t address, wraps;
    } rows[] = {
        {"pcd8544-84x48", "D 00", 1, 0},
        {"pcd8544-84x48", "C 44 D3 D 00", 5 * 84, 0},
        {"pcd8544-84x48", "C 45 D3 D 00", 0, 1},
        {"pcd8544-84x48", "C 22 45 D2 D 00", 83, 0},
        {"pcd8544-84x48", "C 22 45 D3 D 00", 0, 1},
        {"ssd1306-128x64", "D 00", 1, 0},
        {"ssd1306-128x64", "C 0E 17 D 00", 127, 0},
        {"ssd1306-128x64", "C 0F 17 D 00", 0, 1},
        {"ssd1306-128x64", "C 20 00 B6 0F 17 D 00", 7 * 128, 1},
        {"ssd1306-128x64", "C 20 00 B7 0F 17 D 00", 0, 1},
        {"ssd1306-128x64", "C 20 01 D 00*8", 1, 0},
        {"ssd1306-128x64", "C 21 85 86 22 0A 0B", 2 * 128 + 5, 0},
        {"sh1106-128x64", "C 02 18 D 00", 131, 0},
        {"sh1106-128x64", "C 02 18 D 00*3", 132, 1},
        {"sh1106-128x64", "C 05 E0 D 00 00 C EE", 5, 0},
        {"ssd1331-96x64", "D 00*190", 95, 0},
        {"ssd1331-96x64", "D 00*192", 96, 1},
        {"ssd1331-96x64", "C A0 01 D 00*63", 63 * 96, 0},
        {"ssd1331-96x64", "C A0 01 D 00*64", 1, 0},
        {"ssd1331-96x64", "D 00 C E3 D 00", 0, 0},
        {"g1206", "C B1 18 02 D 00", 132 + 131, 0},
        {"g1206", "C B1 18 03 D 00", 132, 1},
        {"g1206", "C AD 01 B7 18 03 D 00", 0, 1},
        {"st7920-128x64", "C BE D 00 00", 0x3F, 0},
        {"st7920-128x64", "C BF D 00 00", 0, 1},
        {"st7920-128x64", "C 04 81 D 00 00", 0, 0},
        {"st7920-128x64", "C 04 80 D 00 00", 0x3F, 1},
        {"st7920-128x64", "C 04 34 80 8F D 00 00", 0, 1},
        {"st7920-128x64", "C 7F D 00 00", 0, 1},
        {"st7920-128x64", "C 85 01", 0, 0},
        {"st7920-128x64", "C 85 02", 0, 0},
        {"st7920-128x64", "C 85 13", 4, 0},
        {"st7920-128x64", "C 85 14", 6, 0},
        /* A TFT gives the address of the pixel that it stored last. */
        {"st7789-135x240", "C 2A D 00 EF C 2B D 01 3F C 2C D 00*3", 76799, 1},
        {"st7789-135x240", "C 2A D 00 EF C 2B D 01 3E C 2C D 00*3", 76559, 0},
        {"st7789-135x240", "C 2C D 00*3", 0, 0},
    };

    EACH (row, rows) {
        open_module(row->module, NULL, COLD);
        send("%s", row->script);
        expect_row(row->script, lcd_state_of(driver.checker)->address, row->address);
        expect_row(row->script, wraps(), row->wraps);
    }
}

Test(registers, the_revision_grows_only_if_a_setting_of_the_picture_is_new)
{
    static const struct {
        const char *module, *same, *different;
    } rows[] = {
        {"st7789-135x240", "C 36 D E0", "C 36 D E8"},
        {"st7789-135x240", "C 36 D 00", "C 36 D 10"},
        {"st7789-135x240", "C C0 D 2C", "C C0 D 3C"},
        {"st7789-135x240", "C C0 D 2E", "C C0 D 2D"},
        {"st7789-135x240", "C 30 D 00 00 01 3F", "C 30 D 00 01"},
        {"st7789-135x240", "C 30 D 00 00 01 3F", "C 30 D 00 00 01 3E"},
        {"st7789-135x240", "C 33 D 00 00 01 40", "C 33 D 00 01"},
        {"st7789-135x240", "C 33 D 00 00 01 40", "C 33 D 00 00 01 41"},
        {"st7789-135x240", "C 13 38 21 29 11", "C 39"},
        {"ili9341-240x320", "C B6 D 00 82", "C B6 D 00 A2"},
        {"ili9341-240x320", "C B6 D 60 83", "C B6 D 00 C2"},
        {"ssd1306-128x64", "C 40 D3 40 A4 A6 C8 AF A8 3F DA 12 8D 14", "C D3 01"},
        {"ssd1306-128x64", "D 00", "C A8 3E"},
        {"ssd1331-96x64", "C A0 72 A1 40 A2 40 A4 A8 3F AF", "C A2 01"},
        {"ssd1331-96x64", "D 00 00", "C A1 01"},
        {"ssd1331-96x64", "C AC", "C A8 3E"},
        {"pcd8544-84x48", "C 0C 21 81 22", "C 0D"},
        {"st7920-128x64", "C 0C 02 30 D 20", "C 18"},
        {"st7920-128x64", "C 34 41", "C 03 41"},
        {"g121c", "D 5A C 00 D 46 C 01 00 D 59", "D 5A C 01"},
        {"g121c", "D 44 C 00 00", "D 44 C 01 00"},
    };

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        send("%s", row->same);
        expect_row(row->same, lcd_state_of(driver.checker)->revision, 0);
        send("%s", row->different);
        expect_row(row->different, lcd_state_of(driver.checker)->revision, 1);
    }
}

Test(registers, the_status_is_unsure_until_the_slowest_chip_is_ready)
{
    static const struct {
        const char *module, *script;
        lcd_ps typical, slow;
        uint8_t unsure;
    } rows[] = {{"g1216", "C 40", NS(4650), NS(19050), 0x80},
                {"hd44780-16x2", "C 80", US(37), NS(52600), 0xFF},
                {"st7920-128x64", "C 80", US(16), US(72), 0xFF}};

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        send("%s", row->script);
        expect_row("busy", reply_at(false, driver.now + row->typical - 1).value, 0x80);
        expect_row("ready", reply_at(false, driver.now + row->typical).value, 0);
        expect_row("ready", reply_at(false, driver.now + row->typical).changes_at, LCD_NEVER);
        expect_row("doubt", reply_at(false, driver.now + row->slow - 1).unsure, row->unsure);
        expect_row("sure", reply_at(false, driver.now + row->slow).unsure, 0);
    }
}

Test(registers, an_sh1106_is_sure_only_of_the_ram_that_was_written)
{
    open_module("sh1106-128x64", "i2c", COLD);
    i2c_transaction(0x78, (uint8_t[]){0xC0, 0x5A, 0x80, 0x00, 0x40}, 5);
    i2c_transaction(0x79, (uint8_t[1]){0}, 1);
    expect_eq(reply_at(false, driver.now).value, 0x5A);
    expect_eq(reply_at(false, driver.now).unsure, 0);
    i2c_transaction(0x79, (uint8_t[1]){0}, 1);
    expect_eq(reply_at(false, driver.now).unsure, 0xFF);
}
