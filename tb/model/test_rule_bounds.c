/* The chips' rules on both sides of each boundary, with the numbers that their messages give. */
#include "model/scenario.h"

#define TFT "st7789-135x240"
#define OLED "ssd1306-128x64"
#define SH1106 "sh1106-128x64"
#define SSD1331 "ssd1331-96x64"
#define ST7920 "st7920-128x64"
#define PCD8544 "pcd8544-84x48"
#define HD44780 "hd44780-16x2"

/* clang-format off */
Test(rule_bounds, a_tfts_window_and_scroll_areas)
{
    expect_scenarios(TFT, WARM, "cmd.range",
        {"C 2A D 00 EF 00 EF C 2B D 01 3F 01 3F C 2C D 00 00", NO_FINDING},
        {"C 2A D 00 F0 00 F0 C 2C D 00 00",
         "columns 240 to 240 and rows 0 to 319, but the RAM ends at column 239 and row 319,",
         "with MADCTL 0x00 the glass is columns 52 to 186 and rows 40 to 279"},
        {"C 2B D 01 40 01 40 C 2C D 00 00", "columns 0 to 239 and rows 320 to 320, but"},
        {"C 36 D 60 C 2A D 01 40 01 40 C 2C D 00 00", "ends at column 319 and row 239,",
         "with MADCTL 0x60 the glass is columns 40 to 279 and rows 53 to 187"},
        {"C 2A D 00 01 00 00 C 2C D 00 00", "ends before it starts"},
        {"C 2B D 00 01 00 00 C 2C D 00 00", "ends before it starts"},
        {"C 33 D 00 01 01 3E 00 02", "areas of 1, 318 and 2 rows add up to 321", "the 320 rows"},
        {"C 33 D 00 01 01 3E 00 01", NO_FINDING},
        {"C 33 D 00 01 01 3E 00", NO_FINDING});
    expect_scenarios("st7735-128x128", WARM, "cmd.range",
        {"C 2A D 00 84 00 84 C 2C D 00 00", "ends at column 131 and row 131,",
         "with MADCTL 0xC8 the glass is columns 2 to 129 and rows 3 to 130"});
    expect_scenarios("st7735-128x128", WARM, "cmd.unknown", {"C AF", "0xAF is not among"}, {"C B0", NO_FINDING});
    expect_scenarios(TFT, WARM, "cmd.param_as_command",
        {"C 2A 00", "0x2A (set columns) got no parameter: 0x00"}, {"C 2B 00", "0x2B"}, {"C 36 00", "0x36"},
        {"C 3A 00", "0x3A"}, {"C 2A D 00 C 00", NO_FINDING}, {"C 37 00", NO_FINDING});
}

#define WINDOW_OF_6 "C 2A D 00 01 00 02 C 2B D 00 01 00 03 C 2C D "

Test(rule_bounds, a_tfts_pixel_formats)
{
    expect_scenarios(TFT, WARM, "ram.partial_pixel",
        {"C 2C D 00 C 00", "after 8 bits"}, {"C 2C D 00 00 C 00", NO_FINDING}, {"C 2C D 00", NO_FINDING},
        {"C 3A D 66 C 2C D 00 00 C 00", "after 16 bits"}, {"C 3A D 66 C 2C D 00*3 C 00", NO_FINDING},
        {"C 3A D 53 C 2C D 00 C 00", "after 8 bits"}, {"C 3A D 53 C 2C D 00 00 C 00", NO_FINDING});
    /* With no count to go by, it takes 16 bytes that repeat after two, and 4 more for each that repeats after three. */
    expect_scenarios(TFT, COLD, "config.colmod",
        {"C 2C D 'ababababababababab'", "18 bytes that suit 16 bits"},
        {"C 2C D 'ababababababababa'", NO_FINDING},
        {"C 2C D 'xyzxababababababababababab'", "26 bytes"},
        {"C 2C D 'xyzxababababababababababa'", NO_FINDING},
        {"C 2C D 55*25 'ababababababababab'", "43 bytes"},
        {"C 2C D 55*40", NO_FINDING},
        {WINDOW_OF_6 "55*12", "12 bytes"}, {WINDOW_OF_6 "55*13", NO_FINDING}, {WINDOW_OF_6 "55*24", "24 bytes"},
        {WINDOW_OF_6 "55*36", NO_FINDING}, {WINDOW_OF_6 "'ababababababababab'", NO_FINDING},
        {WINDOW_OF_6 "'abababababababababa'", "19 bytes"});
}

Test(rule_bounds, an_ssd1306s_addresses_and_parameters)
{
    expect_scenarios(OLED, WARM, "cmd.range",
        {"C 17 0F", NO_FINDING}, {"C 18", "column 128 is past the last, 127"},
        {"C 20 02 20 04", NO_FINDING}, {"C 20 07", "0x20 0x07 names no addressing mode"},
        {"C A8 0F", NO_FINDING}, {"C A8 4E", "0xA8 0x4E asks for a scan of 15 rows", "rows: 0x3F"});
    expect_scenarios(SH1106, WARM, "cmd.range",
        {"C 18 03 D 00 00", NO_FINDING}, {"C 18 04 D 00", "column 132 is past the last, 131"},
        {"C 19", "column 144 "});
    expect_scenarios(OLED, WARM, "ram.column",
        {"D 00*128 C B1 D 00*128 C 20 02 D 00*128", NO_FINDING},
        {"C B3 D 00*129", "more than 128 bytes came with no new address, and in page mode they do not go on from page 3 "});
    expect_scenarios(OLED, WARM, "config.unmodelled",
        {"C 23 20", "fades"}, {"C 23 DF", NO_FINDING}, {"C D6 01", "zoomed"}, {"C D6 FE", NO_FINDING});
    expect_scenarios(OLED, WARM, "ram.undefined",
        {"C 26 00 02 00 04 00 FF 2F 2E", "shows 384 bytes"}, {"C 27 00 00 00 07 00 FF 2F 2E", "shows 1024 bytes"},
        {"C 29 00 00 00 00 01 2F 2E", "shows 128 bytes"}, {"C 26 00 02 00 04 00 FF 2E", NO_FINDING});
    expect_scenarios(SH1106, WARM, "cmd.unknown",
        {"C 8D", "an SSD1306's"}, {"C A3", "an SSD1306's"}, {"C D6", "an SSD1306's"}, {"C 20", "an SSD1306's"},
        {"C 2F", "an SSD1306's"}, {"C 34", "0x34 is no command"}, {"C 8E", "0x8E is no command"});
}

Test(rule_bounds, an_ssd1306s_final_state)
{
    expect_scenarios(OLED, WARM, "display.no_pump", {"C 8D 04", NO_FINDING}, {"C 8D FB", "pump is off", "0x8D 0x14"});
    expect_scenarios(SH1106, WARM, "display.no_pump", {"C AD 01", NO_FINDING}, {"C AD FE", "pump is off", "0xAD 0x8B"});
    expect_scenarios(OLED, WARM, "config.geometry",
        {"C A8 3E", "leaves 1 of the glass's 64 rows dark", "send 0xA8 0x3F, with 0xDA 0x12"},
        {"C DA DF", NO_FINDING}, {"C DA 03", "rows are interleaved"}, {"C DA 30", "each pair of rows"});
    expect_scenarios(SH1106, WARM, "config.geometry", {"C DA 32", NO_FINDING});
    expect_scenarios("ssd1306-128x32", WARM, "display.blank",
        {"C B4 D 01", "lie off the glass", "write from column 0, and check the rows scanned (0xA8 0x1F)"},
        {"C B4 0F 17 D 01", "lie off the glass"}, {"D 00", "only zeros"});
}

Test(rule_bounds, an_ssd1331s_addresses_and_parameters)
{
    expect_scenarios(SSD1331, WARM, "cmd.range",
        {"C 15 5F 5F 75 3F FF", NO_FINDING},
        {"C 15 00 60", "in command 0x15, column 96 is past the last, and was taken for 95"},
        {"C 15 00 81", "column 129 is past the last, and was taken for 1"},
        {"C 75 00 40", "in command 0x75, row 64 is past the last, and was taken for 0"},
        {"C 75 00 7E", "row 126 is past the last, and was taken for 62"},
        {"C 15 01 00", "the first address, 1 is greater than the last, 0"},
        {"C 25 00 02 00 01", "2 is greater than the last, 1"},
        {"C A0 B2", NO_FINDING}, {"C A0 F2", "0xA0 0xF2 names no colour depth"});
    expect_scenarios(SSD1331, WARM, "cmd.locked",
        {"C FD FB E3", NO_FINDING}, {"C FD 04 E3", "locked"}, {"C FD 16 FD 12 E3", NO_FINDING},
        {"C FD 16 D FD", "locked"});
    expect_scenarios(SSD1331, COLD, "init.sequence", {"C AD 8E AF", NO_FINDING}, {"C AD 01 AF", "no 0xAD 0x8E"});
}

Test(rule_bounds, a_pcd8544s_and_an_ssd1603s_addresses)
{
    expect_scenarios(PCD8544, WARM, "ram.bad_address",
        {"C D3 45", NO_FINDING}, {"C D4", "X was set to 84, but the last is 83"},
        {"C 46", "Y was set to 6, but the last is 5"});
    expect_scenarios("g1206", WARM, "ram.column",
        {"C 18 03 D 00", NO_FINDING}, {"C 18 04 D 00", "column 132 is past"},
        {"C B2 18 03 D 00 00", "landed in page 2 again"}, {"C AD 01 B7 18 03 D 00 00", NO_FINDING});
}

/* On this chip the register pin is high for a command, so "D" and "C" change places. */
#define SYSTEM_SET "D 40 C 30 "

Test(rule_bounds, an_sed1335s_geometry)
{
    expect_scenarios("g121c", WARM, "config.geometry",
        {"D 59", NO_FINDING},
        {SYSTEM_SET "87 07 0F 49 7E", "L/F gives 127 lines, but the glass has 128", "30 87 07 0F 49 7F 10 00"},
        {SYSTEM_SET "87 07 0E", "cover 120 of the glass's 128 dots"},
        {SYSTEM_SET "86 07 10 49 7F 12 00", "cover 119 of"}, {SYSTEM_SET "86 07 11 49 7F 12 00", NO_FINDING},
        {SYSTEM_SET "87 07 0F 49 7F 0E", "rows 14 bytes apart, but C/R shows 16 "},
        {SYSTEM_SET "87 07 0F 49 7F 0F", NO_FINDING});
    expect_scenarios("sed1335-240x128", WARM, "config.geometry", {"D 40 C 38", "W/S", "30 87 07 1D 4A 7F 1E 00"});
    expect_scenarios("sed1335-320x240", WARM, "config.geometry", {"D 40 C 38", "W/S", "30 87 07 27 39 EF 28 00"});
    expect_scenarios("g121c", WARM, "config.line_length",
        {SYSTEM_SET "87 07 0F 12", "TC/R is 0x12; it must be at least C/R + 4, which is 0x13"},
        {SYSTEM_SET "87 07 0F 13", NO_FINDING}, {SYSTEM_SET "87 07 0F 67", NO_FINDING},
        {SYSTEM_SET "87 07 0F 68", "TC/R of 0x68 gives 49 frames a second at 6 MHz"});
    expect_scenarios("g121c", WARM, "config.unmodelled",
        {"D 44 C 00 00 7F 00 01 7E", "after line 126, but the model draws it down to line 127"},
        {"D 44 C 00 00 7F 00 01 7E D 59 C 04", NO_FINDING}, {"D 59", NO_FINDING});
    expect_scenarios("g121c", WARM, "ram.alias",
        {"D 46 C FF 1F D 42 C 00", NO_FINDING},
        {"D 46 C 00 20 D 42 C 00", "0x2000 is past the module's 8 KB of RAM, and landed at 0x0000", "to 0x1FFF"},
        {"D 46 C FF EF D 42 C 00", "landed at 0x0FFF"}, {"D 46 C 00 F0 D 42 C 00", NO_FINDING});
    expect_scenarios("sed1335-320x240", COLD, "ram.alias",
        {"D 46 C FF 7F D 42 C 00", NO_FINDING}, {"D 46 C 00 80 D 42 C 00", "32 KB of RAM", "to 0x7FFF"});
}

Test(rule_bounds, an_st7920s_addresses)
{
    expect_scenarios(ST7920, WARM, "ram.bad_address",
        {"C BF 34 BF 8F", NO_FINDING},
        {"C C0", "0xC0 is past the last DDRAM address, 0xBF, and was taken for 0x80"},
        {"C 34 C1", "vertical address, 0xBF, and was taken for 0x81"},
        {"C 34 80 90", "horizontal address, 0x8F, and was taken for 0x80"});
    expect_scenarios(ST7920, WARM, "ram.alignment",
        {"C 81 D 41 A1", "0xA1 starts a wide character, but landed in the low half of DDRAM address 0x81, after 0x41"},
        {"D 41 A0", NO_FINDING}, {"D A0 A1", "after 0xA0"}, {"D A1 A1", NO_FINDING}, {"D 41 41 A1", NO_FINDING});
    expect_scenarios(ST7920, WARM, "cmd.half_address",
        {"C 34 80 83 85 D 00", "vertical address 5 alone, and went to GDRAM at the old horizontal address, 3"},
        {"C 34 85 83 D 00", NO_FINDING});
    expect_scenarios(ST7920, WARM, "display.off_glass",
        {"C 36 9F 8F D 01 01 C 30 9F D 'ab'", NO_FINDING},
        {"C 36 A0 80 D 01", "holds 1 byte of dots"}, {"C 36 BF 8F D 00 01", "holds 1 byte of dots"},
        {"C A0 D 'a'", "holds 1 character"}, {"C BF D ' a'", "holds 1 character"},
        {"C A0 D 'a' C 34 03 41", NO_FINDING}, {"C A0 D 'a' C 34 03 40", "holds 1 character"});
}

Test(rule_bounds, an_st7920s_final_state)
{
    expect_scenarios(ST7920, WARM, "display.off",
        {"C 34 80 80 D 01", "the graphics are off", "send 0x34 and then 0x36"}, {"C 34 80 80 D 00", NO_FINDING},
        {"C 34 01", "standby", "send 0x30 first"}, {"C 08", "is off", "send 0x30 (basic set)"});
    expect_scenarios(ST7920, COLD, "ram.undefined",
        {"C 0C 34 36", "show 1024 bytes"}, {"C 0C 34 36 80 80 D 00", "show 1023 bytes"},
        {"C 0C D 00 06", "the word 0x0006, which is CGRAM character 3,", "send 0x70 "},
        {"C 0C 9F D 00 00", "the word 0x0000, which is CGRAM character 0,", "send 0x40 "},
        {"C 0C D 00 08 00 05", NO_FINDING},
        {"C 0C 50 D 00*31 C 80 D 00 02", "character 1,"}, {"C 0C 50 D 00*32 C 80 D 00 02", NO_FINDING});
    expect_scenarios(ST7920, WARM, "cmd.function_set",
        {"C 36", "0x36 changed RE", "send 0x36 twice"}, {"C 36 36", NO_FINDING}, {"C 34 36 30", NO_FINDING});
}

Test(rule_bounds, an_hd44780s_addresses_and_glyphs)
{
    expect_scenarios(HD44780, WARM, "ram.bad_address",
        {"C A7 E7 30 CF", NO_FINDING}, {"C A8", "0x28 does not exist in two-line mode"}, {"C BF", "goes on at 0x40"},
        {"C E8", "goes on at 0x00"}, {"C 30 D0", "0x50 does not exist in one-line mode (0x00..0x4F); the model goes on at 0x00"});
    expect_scenarios(HD44780, COLD, "ram.undefined",
        {"C 38 0C D 0B", "code 0x0B, which is CGRAM glyph 3,", "send 0x58 "},
        {"C 38 0C CF D 0F", "glyph 7,", "send 0x78 "}, {"C 38 0C D 10", NO_FINDING},
        {"C 34 0C D 0E", "code 0x0E, which is CGRAM glyph 3,", "send 0x70 "});
    expect_scenarios(HD44780, WARM, "display.off_glass",
        {"C 8F D 'a' C CF D 'a'", NO_FINDING},
        {"C 8F D 'ab' C E7 D 'c'", "2 characters that the glass does not show, the first at address 0x10",
         "16 characters after each of the address instructions 0x80, 0xC0;"});
    expect_scenarios(HD44780, WARM, "display.blank",
        {"D 10", "have no dots"}, {"C E7 D 'a'", "off the glass"}, {"D 20", "holds only spaces", "other than spaces"});
    expect_scenarios(HD44780, WARM, "ram.cgram_overrun",
        {"C 7F D 00 00", "overwrote glyph 0"}, {"C 04 40 D 00 00", "overwrote glyph 7"}, {"C 04 41 D 00 00", NO_FINDING});
    /* Only a master that waits twice as long after the first as after the second means Hitachi's start-up. */
    expect_scenarios(HD44780, COLD, "init.sequence",
        {"C 30 +200 C 30 +100 C 30 0C D 'a'", "after the first strobe of nibble 3 was 200 us, where Hitachi asks for 4.1 ms",
         "wait 4.1 ms after the first and 100 us after each"},
        {"C 30 +199 C 30 +100 C 30 0C D 'a'", NO_FINDING},
        {"C 30 +4100 C 30 +99 C 30 0C D 'a'", "after the second strobe of nibble 3 was 99 us, where Hitachi asks for 100 us"},
        {"C 30 +4100 C 30 +100 C 30 0C D 'a'", NO_FINDING},
        {"C 20", "came with no strobe"}, {"C 30 20", "came with no second strobe"},
        {"C 30 +4100 C 30 20", "came with no third strobe"});
}

Test(rule_bounds, a_ks0108s_blank_glass)
{
    expect_scenarios("g1213", WARM, "display.blank",
        {"C B8 40 D 00", "the RAM holds only zeros"}, {"C 3E B8 40 D 00", "is off on the chip; the RAM holds only zeros"});
    for (int column = 0; column < 64; column += 63) {
        open_module("g1213", NULL, WARM);
        send("C 3E B8 %02X D 01", 0x40 + column);
        final_findings();
        expect_string(finding_for("display.blank")->message, "the glass stayed blank: the display is off on the chip");
    }
}
/* clang-format on */

Test(rule_bounds, a_busy_chip_is_named_only_on_a_module_that_has_several)
{
    expect_scenarios(
        HD44780, WARM, "busy.write",
        {"C 01 +100 D 'a'", "100 us after clear display; a typical chip is busy for 1.52 ms"});
    expect_scenarios("hd44780-40x4", WARM, "busy.write",
                     {"C 01 +100 D 'a'", "clear display on chip 1; "});
}

Test(rule_bounds, ram_that_a_mode_hides_is_not_undefined)
{
    expect_scenarios(PCD8544, COLD, "ram.undefined", {"C 20 0D", "504 bytes"},
                     {"C 20 09", NO_FINDING}, {"C 24 0C", NO_FINDING});
    expect_scenarios(OLED, COLD, "ram.undefined", {"C 8D 14 AF", "1024 bytes"},
                     {"C 8D 14 A5 AF", NO_FINDING}, {"C 8D 14", NO_FINDING}, {"C AF", NO_FINDING});
}
