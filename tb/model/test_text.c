/* Text that goes astray on an HD44780, though it breaks no rule of the chip's. */
#include "model/rig.h"

#define HEART "00 0A 1F 1F 0E 04 00 00"
#define MID_STREAM ((lcd_config){.mid_stream = true})

static void play_on(const char *module, const char *script)
{
    start_hd44780(module, DEFAULTS);
    play("%s", script);
}

/* ---- Text in CGRAM ---- */

Test(text, text_after_a_glyph_or_at_0x40_is_in_cgram_until_an_address_is_set)
{
    static const char *const faults[][3] = {
        {"C 40 W " HEART, "'Love'", "\"Love\" went to CGRAM, as rows of glyph 1"},
        {"C 40 W " HEART, "'42      '", "\"42      \""},
        {"C 40", "'Second row'", "\"Second r\" went to CGRAM, as rows of glyph 0"},
        {"C 40", "'OK'", "\"OK\""},
        {"C 48", "'WARNINGS'", "\"WARNINGS\""},
        {"C 40", "'12:34:56'", "\"12:34:56\""},
    };

    EACH (fault, faults) {
        play_on("hd44780-16x2", "'Hi'");
        play("%s %s", (*fault)[0], (*fault)[1]);
        expect_final("warning ram.text_in_cgram");
        expect_contains(finding("ram.text_in_cgram")->message, (*fault)[2]);
        expect_contains(finding("ram.text_in_cgram")->fix, "0x80 or 0xC0");
        play_on("hd44780-16x2", "'Hi'");
        play("%s C C0 %s", (*fault)[0], (*fault)[1]);
        expect_final("");
    }
}

Test(text, glyphs_are_no_text_whatever_their_unused_bits)
{
    static const uint8_t glyphs[][8] = {
        {0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00}, /* a heart */
        {0x04, 0x0E, 0x15, 0x04, 0x04, 0x04, 0x04, 0x04}, /* an arrow */
        {0x0E, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x0E}, /* a ring */
        {0x15, 0x0A, 0x15, 0x0A, 0x15, 0x0A, 0x15, 0x0A}, /* a chequer */
        {0x01, 0x02, 0x04, 0x08, 0x10, 0x08, 0x04, 0x02}, /* a chevron */
        {0x01, 0x03, 0x05, 0x09, 0x09, 0x0B, 0x1B, 0x18}, /* a note */
        {0x0E, 0x0E, 0x04, 0x1F, 0x04, 0x0A, 0x11, 0x11}, /* a man */
        {0x0C, 0x12, 0x12, 0x0C, 0x00, 0x00, 0x00, 0x00}, /* a degree sign */
    };

    for (unsigned unused = 0; unused < 0x100; unused += 0x20) {
        play_on("hd44780-16x2", "C 40");
        EACH (glyph, glyphs)
            for (int row = 0; row < 8; row++)
                play("W %02X", (*glyph)[row] | unused);
        play("C 80 W 00");
        expect_final("");
    }
}

/* ---- Control codes ---- */

Test(text, a_control_code_is_named_with_what_to_send_instead)
{
    static const char *const faults[][4] = {
        {"W 0A", "line feed", "0x80 or 0xC0", "C C0"},
        {"W 0D", "carriage return", "0x80 or 0xC0", "C 80"},
        {"W 09", "tab", "spaces", "'  '"},
        {"W 08", "backspace", "0x10", "C 10"},
        {"W 0C", "form feed", "0x01", "C 01"},
    };

    EACH (fault, faults) {
        play_on("hd44780-16x2", "'One'");
        play("%s 'Two'", (*fault)[0]);
        expect_final("warning ram.undefined, note text.control_code");
        expect_contains(finding("text.control_code")->message, (*fault)[1]);
        expect_contains(finding("text.control_code")->fix, (*fault)[2]);
        play_on("hd44780-16x2", "'One'");
        play("%s 'Two'", (*fault)[3]);
        expect_final("");
    }
}

Test(text, a_code_whose_glyph_is_defined_at_any_time_is_no_control_code)
{
    play_on("hd44780-16x2", "C 50 W " HEART " C 80 'I' W 0A 'you'");
    expect_final("");
    play_on("hd44780-16x2", "'I' W 0A 'you' C 50 W " HEART);
    expect_final("");
    play_on("hd44780-16x2", "C 40 W " HEART " C 80 'I' W 08 0A 'you'");
    expect_final("warning ram.undefined, note text.control_code");
    expect_contains(finding("text.control_code")->message, "line feed");
}

Test(text, in_mid_stream_other_low_codes_show_that_there_are_glyphs)
{
    power_on("hd44780-16x2", MID_STREAM);
    play("'One' W 0D 0A 'Two'");
    expect_final("note text.control_code");
    power_on("hd44780-16x2", MID_STREAM);
    play("'Level' W 08 09 0A");
    expect_final("");
}

/* ---- Exchanged halves ---- */

Test(text, text_with_its_halves_exchanged_is_read_back)
{
    play_on("hd44780-16x2", "W 84 56 C6 C6 F6");
    expect_final("note text.nibbles_swapped");
    expect_contains(finding("text.nibbles_swapped")->message, "\"Hello\"");
    expect_contains(finding("text.nibbles_swapped")->message, "0x84 came in place of 0x48");
    play_on("hd44780-16x2", "W 75 F6 27 C6 46");
    expect_final("note text.nibbles_swapped");
    power_on("hd44780-16x2", MID_STREAM);
    play("W 84 96");
    expect_final("note text.nibbles_swapped");
}

Test(text, words_glyphs_and_katakana_are_not_swapped)
{
    static const char *const scripts[] = {"'Hello'", "'CEDE TUB 2345'", "W BA DD C6 C1 CA",
                                          "W B6 B2 B4", "C 40 W 15*64 C 80 W 02 03 05 07 03 05"};

    EACH (script, scripts) {
        play_on("hd44780-16x2", *script);
        expect_final("");
    }
}

/* ---- Another module's rows ---- */

Test(text, rows_of_another_module_name_it_and_pass_on_it)
{
    static const char *const faults[][4] = {
        {"hd44780-16x4", "'A' C 94 'C' C D4 'D'", "hd44780-20x4", "0x80, 0xC0, 0x90 or 0xD0"},
        {"hd44780-16x4", "C 94 'The third of four'", "hd44780-20x4", "0x90"},
        {"hd44780-20x4", "'A' C 90 'Row3' C D0 'Row4'", "hd44780-16x4", "0x94 or 0xD4"},
        {"hd44780-20x4", "C 90 'Third row'", "hd44780-16x4", "0x94"},
        {"hd44780-16x2", "'A' C 94 'C'", "hd44780-20x4", "0x80 or 0xC0"},
        {"hd44780-16x2", "'A' C 90 'C' C D0 'D'", "hd44780-16x4", "0x80 or 0xC0"},
        {"amc1601b", "'Left' C C0 'Right'", "hd44780-16x1", "with 0x80"},
        {"amc1601b", "'The first row' C C0 'Two'", "hd44780-16x2", "with 0x80"},
    };

    EACH (fault, faults) {
        play_on((*fault)[0], (*fault)[1]);
        finish();
        expect_contains(finding("text.row_address")->fix, (*fault)[2]);
        expect_contains(finding("text.row_address")->fix, (*fault)[3]);
        play_on((*fault)[2], (*fault)[1]);
        expect_final("");
    }
}

Test(text, a_field_in_the_middle_of_a_row_is_no_row_address)
{
    static const char *const sound[][2] = {
        {"hd44780-16x4", "C 94 'Centred'"},
        {"hd44780-16x4", "C 84 'A' C C4 'B' C 94 'C' C D4 'D'"},
        {"hd44780-16x4", "C 90 'A:' C 94 '1' C D0 'B:' C D4 '2'"},
        {"hd44780-20x4", "C 90 '25 C' C D0 '40 %' C 94 'Third'"},
        {"hd44780-20x4", "C 8F 'A' C 90 'B' C CF 'C' C D0 'D'"},
        {"hd44780-20x2", "C 90 'A' C D0 'B'"},
        {"hd44780-40x2", "C 94 'A' C D4 'B'"},
        {"hd44780-16x2", "'A' C 90 'B' C D0 'C' C 18"},
    };

    EACH (design, sound) {
        play_on((*design)[0], (*design)[1]);
        expect_final("");
    }
}

Test(text, a_design_that_uses_the_fourth_row_or_indents_the_second_has_its_rows_right)
{
    play_on("hd44780-16x4", "C D0 'D' C 94 'C' C D4 'D'");
    expect_final("");
    play_on("hd44780-16x4", "C C4 'B' C 94 'C' C D4 'D'");
    expect_final("");
}

/* ---- Long and odd texts ---- */

Test(text, a_text_that_goes_round_ddram_many_times_is_judged_by_its_opening)
{
    play_on("hd44780-16x2", "W 41*1200");
    expect_final("note display.off_glass");
    play_on("hd44780-16x2", "W 84*1200");
    finish();
    expect_contains(finding("text.nibbles_swapped")->message, "\"HHHHHHHHHHHHHHHH\"");
}

Test(text, a_swapped_code_that_is_no_character_is_quoted_as_a_question_mark)
{
    /* A line feed, and then a degree sign, in place of the comma of "Hello, world". */
    static const char *const odd_codes[] = {"A0", "FD"};

    EACH (code, odd_codes) {
        play_on("hd44780-16x2", "W 84 56 C6 C6 F6");
        play("W %s 02 77 F6 27 C6 46 02 16 76 16 96 E6", *code);
        finish();
        expect_contains(finding("text.nibbles_swapped")->message, "\"Hello? w");
    }
}

Test(text, a_design_that_sends_codes_1_to_7_too_sends_no_control_codes)
{
    play_on("hd44780-16x2", "'Count' W 07 08 09 0A");
    expect_final("warning ram.undefined");
}

Test(text, a_whole_glyph_of_mixed_characters_needs_a_vowel_variety_or_a_real_glyph_before_it)
{
    static const char *const scripts[][2] = {
        {"C 40 'X1X1X1X1'", ""},
        {"C 40 'X1Y1X1Y1'", ""},
        {"C 40 'X1Y2X1Y2'", "warning ram.text_in_cgram"},
        {"C 40 'A1A1A1A1'", "warning ram.text_in_cgram"},
        {"C 40 W " HEART " 'X1X1X1X1'", "warning ram.text_in_cgram"},
    };

    EACH (script, scripts) {
        play_on("hd44780-16x2", "'Hi'");
        play("%s", (*script)[0]);
        expect_final((*script)[1]);
    }
}

Test(text, swapped_text_is_dated_by_its_first_byte)
{
    play_on("hd44780-16x2", "W 84");
    const lcd_ps first = rig.last;

    play("W 56 C6 C6 F6");
    finish();
    expect_eq(finding("text.nibbles_swapped")->first, first);
}
