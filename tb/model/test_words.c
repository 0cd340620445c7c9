/* The small helpers that read numbers and write the pieces of messages, at each boundary. */
#include <string.h>

#include "core/charset.h"
#include "core/error.h"
#include "core/words.h"
#include "model/scenario.h"

Test(words, a_duration_changes_its_unit_and_rounds_towards_zero)
{
    static const struct {
        lcd_ps time;
        const char *duration, *rounded_up, *instant;
    } rows[] = {
        {0, "0 ns", "0 ns"},
        {1, "0.001 ns", "0.001 ns"},
        {-1, "-0.001 ns", "-0.001 ns"},
        {US(2) - 1, "1999.999 ns", "1999.999 ns"},
        {US(2), "2 us", "2 us"},
        {US(2) + 1, "2 us", "2.001 us"},
        {MS(1) - NS(1), "999.999 us", "999.999 us"},
        {MS(1), "1 ms", "1 ms"},
        {MS(1) + 1, "1 ms", "1.001 ms"},
        {MS(100) + US(1), "100.001 ms", "100.001 ms"},
        {LCD_S, "1 s", "1 s"},
        {LCD_S + US(1) - 1, "1 s", "1.001 s"},
        {LCD_S + US(1), "1 s", "1.001 s", "1.000001 s"},
    };

    EACH (row, rows) {
        expect_string(lcd_duration(row->time).text, row->duration);
        expect_string(lcd_duration_rounded_up(row->time).text, row->rounded_up);
        expect_string(lcd_instant(row->time).text, row->instant ? row->instant : row->duration);
    }
}

Test(words, a_frequency_changes_its_unit_at_each_thousand)
{
    expect_string(lcd_frequency(999).text, "999 Hz");
    expect_string(lcd_frequency(1000).text, "1 kHz");
    expect_string(lcd_frequency(999999).text, "999.999 kHz");
    expect_string(lcd_frequency(1000000).text, "1 MHz");
    expect_string(lcd_frequency(33333333).text, "33.333 MHz");
}

Test(words, clocks_are_rounded_up_or_to_the_nearest)
{
    expect_eq(lcd_clocks_needed(50000000, NS(20)), 1);
    expect_eq(lcd_clocks_needed(50000000, NS(20) + 1), 2);
    expect_eq(lcd_clocks_needed(1, 1), 1);
    expect_eq(lcd_clocks_needed(1, 0), 0);
    expect_eq(lcd_clocks_needed(1000000000, 1000 * LCD_S + 1), 1000000000001);
    expect_eq(lcd_nearest_clocks(50000000, NS(30) - 1), 1);
    expect_eq(lcd_nearest_clocks(50000000, NS(30)), 2);
}

Test(words, a_number_is_read_as_c_or_verilog_writes_it)
{
    static const struct {
        const char *text;
        lcd_number number;
    } good[] = {
        {"109", {109, true}}, {" 0 ", {0, true}}, {"4294967295", {UINT32_MAX, true}},
        {"0b1_01", {5}},      {"0o17", {15}},     {"0d19", {19}},
        {"0X1F", {31}},       {"'hAf", {175}},    {"12'd7", {7, .width = 12}},
    };
    static const char *const bad[] = {"",    "_1",  "1a",         "0b2",          "0o8",
                                      "0da", "0xg", "0x",         "'q0",          "'0",
                                      "1x1", "1 1", "4294967296", "4294967296'd1"};
    lcd_number number;

    EACH (row, good) {
        expect_row(row->text, lcd_read_number(row->text, &number), true);
        expect_row(row->text, number.value, row->number.value);
        expect_row(row->text, number.is_plain_decimal, row->number.is_plain_decimal);
        expect_row(row->text, number.width, row->number.width);
    }
    EACH (text, bad)
        expect_row(*text, lcd_read_number(*text, &number), false);
}

Test(words, only_letters_match_in_either_case)
{
    expect_eq(lcd_same_name("AZ", "az"), true);
    expect_eq(lcd_same_name("@", "`") || lcd_same_name("[", "{"), false);
    expect_eq(lcd_same_name("a", NULL) || lcd_same_name(NULL, "a"), false);
    expect_eq(lcd_same_name("ab", "a") || lcd_same_name("a", "ab"), false);
    expect_eq(lcd_is_listed("B", "a b c") && lcd_is_listed("c", "a b c"), true);
    expect_eq(lcd_is_listed("a b", "a b") || lcd_is_listed("xb", "ab"), false);
    expect_eq(lcd_is_listed(NULL, "a") || lcd_is_listed("a", NULL), false);
}

Test(words, a_copy_fills_its_buffer_but_ends_between_characters)
{
    char text[4];

    lcd_copy(text, sizeof text, "abcd");
    expect_string(text, "abc");
    lcd_copy(text, sizeof text, "abä");
    expect_string(text, "ab");
    lcd_copy(text, sizeof text, "😀");
    expect_string(text, "");
    lcd_copy(text, sizeof text, "\x80\x80\x80\x80");
    expect_string(text, "");
}

Test(words, a_code_point_takes_as_many_bytes_as_utf8_gives_it)
{
    static const struct {
        uint32_t point;
        const char *bytes;
    } rows[] = {{0x7F, "\x7F"},          {0x80, "\xC2\x80"},       {0x7FF, "\xDF\xBF"},
                {0x800, "\xE0\xA0\x80"}, {0x2592, "\xE2\x96\x92"}, {0xFFFF, "\xEF\xBF\xBF"}};
    char text[4];

    EACH (row, rows) {
        *lcd_put_code_point(text, row->point) = '\0';
        expect_string(text, row->bytes);
    }
}

Test(words, a_transfer_has_a_digit_for_each_four_bits_and_its_number_in_decimal)
{
    static const struct {
        lcd_transfer transfer;
        const char *text;
    } rows[] = {
        {{.word = 0x1, .bits = 1}, "write command 0x01"},
        {{.word = 0x1A5, .bits = 9}, "write command 0x1A5"},
        {{.word = 0xFA5, .bits = 12}, "write command 0xFA5"},
        {{.word = 0x1FA5, .bits = 13}, "write command 0x1FA5"},
        {{.word = 0x89ABCDE, .bits = 28}, "write command 0x89ABCDE"},
        {{.word = 0x789ABCDE, .bits = 31}, "write command 0x789ABCDE"},
        {{.word = 0xF89ABCDE, .bits = 32}, "write command 0xF89ABCDE"},
        {{.meaning = "a", .argument = 0}, "write command 0x00, a 0"},
        {{.meaning = "a", .argument = 9}, "write command 0x00, a 9"},
        {{.meaning = "a", .argument = 10}, "write command 0x00, a 10"},
        {{.meaning = "a", .argument = INT32_MAX}, "write command 0x00, a 2147483647"},
        {{.chips = 0x82, .lost = true}, "write command 0x00 (chips 2 and 8), lost"},
    };
    char text[LCD_TEXT_SIZE];

    EACH (row, rows) {
        expect_eq(lcd_describe(&row->transfer, text), strlen(row->text));
        expect_string(text, row->text);
    }
}

Test(words, the_known_names_take_each_once_until_they_are_full)
{
    lcd_error error = {0};
    const size_t room = sizeof error.known_names - 1;

    lcd_name_known(&error, "a");
    lcd_name_known(&error, "b");
    lcd_name_known(&error, "a");
    expect_string(error.known_names, "a b");
    memset(error.known_names, 'x', room - 2);
    lcd_name_known(&error, "yy");
    expect_eq(strlen(error.known_names), room - 2);
    lcd_name_known(&error, "y");
    expect_eq(strlen(error.known_names), room);
}

Test(words, a_copy_of_nothing_or_into_one_byte_is_empty)
{
    char text[] = "old";

    lcd_copy(text, 1, "new");
    expect_string(text, "");
    expect_string(text + 1, "ld");
    lcd_copy(text, sizeof text, "\0new");
    expect_string(text + 1, "ld");
}

Test(words, a_word_is_described_in_at_most_eight_digits)
{
    char text[LCD_TEXT_SIZE];

    lcd_describe(&(lcd_transfer){.word = 0x12345678, .bits = UINT8_MAX}, text);
    expect_string(text, "write command 0x12345678");
}
