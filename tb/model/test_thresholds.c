/* The rules that weigh evidence, on both sides of each threshold. No datasheet gives these numbers:
 * the comments in c_model/ state them, with their reasons. */
#include <string.h>

#include "core/checker.h"
#include "model/scenario.h"
#include "model/serial_cycle.h"

#define HD44780 "hd44780-16x2"

/* clang-format off */
/* With their halves exchanged, 0x84 is 'H', 0xA4 is 'J' and 0x02 is a space. The ROM has nothing at
 * 0x84, but a katakana at 0xA4. */
Test(thresholds, text_is_swapped_if_nine_tenths_read_so_and_at_most_two_thirds_as_sent)
{
    expect_scenarios(HD44780, WARM, "text.nibbles_swapped",
        {"D 84", NO_FINDING},
        {"D 00 84 96", "reads \"Hi\" if the halves of each byte are exchanged: 0x84 came in place of 0x48"},
        {"D 94 A7", "\"Iz\""}, {"D 14 02", "\"A \""}, {"C 40 D 14 02", NO_FINDING}, {"C 40 D 84 02", "\"H \""},
        {"D 84*9 E7", "\"HHHHHHHHH~\""}, {"D 84*9 F7", "\"HHHHHHHHH?\""}, {"D 84*8 E7", NO_FINDING},
        {"D 84 33 33", "\"H33\""}, {"D 84 33*3", NO_FINDING},
        {"D A4 02*4", "\"J    \""}, {"D A4 02*3", NO_FINDING}, {"D 02*4 92", "\"    )\""},
        {"D 02*9 7F", "\"         ?\""}, {"D 02*9 7E", NO_FINDING},
        {"D 02*15 A4", "               J\""}, {"D 02*16 A4", NO_FINDING},
        {"D 84*17", "\"HHHHHHHHHHHHHHHH\""});
}

Test(thresholds, a_control_code_counts_if_half_the_data_is_words)
{
    expect_scenarios(HD44780, COLD, "text.control_code",
        {"D 'a' 0A", "0x0A, a line feed, was written as data; the chip has no control codes, and shows CGRAM glyph 2 ",
         "0x80 or 0xC0"},
        {"D 'a' 0A 0A", NO_FINDING}, {"D 'ab' 00 0D", "glyph 5 "}, {"D 'ab' 08", "a backspace"},
        {"D 'ab' 01 0A", NO_FINDING}, {"D 'ab' 07 0A", NO_FINDING}, {"D 'ab' 0B", NO_FINDING},
        {"C 50 D 00 C 80 D 'ab' 0A", NO_FINDING}, {"C 48 D 00 C 80 D 'ab' 0A", "a line feed"});
    expect_scenarios(HD44780, WARM, "text.control_code",
        {"D 'ab' 0A", "a line feed"}, {"D 'ab' 0D", "a carriage return"}, {"D 'ab' 09", NO_FINDING},
        {"D 'ab' 0A 0B", NO_FINDING});
}

Test(thresholds, seven_rows_of_cgram_are_text_only_with_a_vowel_or_enough_variety)
{
    expect_scenarios(HD44780, WARM, "ram.text_in_cgram",
        {"C 40 D 'a.'", NO_FINDING}, {"C 7E D 'ab'", "\"ab\" went to CGRAM, as rows of glyph 7"},
        {"C 40 D 'ab' C 48 D 'cd'", "\"ab\""}, {"C 40 D 'ab' 7E", NO_FINDING}, {"C 40 D 'a' 00 'b'", "\"ab\""},
        {"C 40 D 'aaabbb'", "\"aaabbb\""}, {"C 40 D 'aaabbbb'", NO_FINDING},
        {"C 40 D 'BBaBBaB'", "\"BBaBBaB\""}, {"C 40 D 'BBBaBaB'", NO_FINDING}, {"C 40 D 'Hi   xy'", "\"Hi   xy\""},
        {"C 40 D 'BcBcBdf'", "\"BcBcBdf\""}, {"C 40 D 'BcBcBdB'", NO_FINDING},
        {"C 40 D 'BCDFGHB'", "\"BCDFGHB\""}, {"C 40 D 'BCDFGBC'", NO_FINDING},
        /* A design that has sent a plain glyph leaves the unused bits at 0. */
        {"C 40 D 01 00*6 C 48 D 'BCBCBCB'", "\"BCBCBCB\""}, {"C 40 D 01 00*5 C 48 D 'BCBCBCB'", NO_FINDING},
        {"C 40 D 00*7 C 48 D 'BCBCBCB'", NO_FINDING});
}

Test(thresholds, text_in_the_middle_of_a_row_is_a_lower_row_only_if_it_overruns_or_has_a_twin)
{
    expect_scenarios(HD44780, WARM, "text.row_address",
        {"C 90 D 'a'", "address 0x10, which starts no row here, but the third row of a 16x4", "0x80 or 0xC0"},
        {"C D4 D 'a'", "0x54, which starts no row here, but the fourth row of a 20x4"},
        {"C D4 D 'a' C 94 D 'a'", "0x14, which starts no row here, but the third row"},
        {"C 90 D 'a' C D0 D 'a' C 94 D 'a'", "of a 16x4"},
        {"C 94 D 20", NO_FINDING}, {"C 93 D 'a' C 94 D 'a'", NO_FINDING}, {"C 92 D 'a' C 94 D 'a'", "0x14"});
    expect_scenarios("amc1601b", WARM, "text.row_address",
        {"C C0 D 'abcdefgh'", "the right half of a 16x1"}, {"C C0 D 'abcdefghi'", "the second row of a 16x2"});
    expect_scenarios("hd44780-20x4", WARM, "text.row_address",
        {"C 90 D 'abcde'", "third row of a 16x4", "0x80, 0xC0, 0x94 or 0xD4"}, {"C 90 D 'abcd '", NO_FINDING},
        {"C 90 D 'a' C D0 D 'a'", "third row of a 16x4"},
        {"C 90 D 'abcde' C 94 D 'a'", NO_FINDING}, {"C 90 D 'abcde' C D4 D 'a'", NO_FINDING},
        {"D 'a' C 80 D 'a' C C0 D 'a' C 90 D 'abcde'", "third row of a 16x4"});
    expect_scenarios("hd44780-16x4", WARM, "text.row_address",
        {"C 94 D 'a' C D4 D 'a'", "0x14, which starts no row here, but the third row of a 20x4"},
        {"C 84 D 'a' C 94 D 'a' C D4 D 'a'", NO_FINDING}, {"C C4 D 'a' C 94 D 'a' C D4 D 'a'", NO_FINDING});
}

/* 0x33 has the same nibble on both halves of the bus, as a 4-bit master may. */
Test(thresholds, a_master_sends_whole_bytes_if_under_a_third_of_its_strobes_are_copies)
{
    expect_scenarios(HD44780, COLD, "bus.width",
        {"C 28 D 41 42 33", NO_FINDING}, {"C 28 D 41 42 25", NO_FINDING},
        {"C 28 D 41 42 33 45", "function set 0x28 put the chip in 4-bit mode", "send 0x38 in place of 0x28"},
        {"C 20 D 41 42", "function set 0x20", "send 0x38 in place of 0x20"}, {"C 28 81 92", NO_FINDING});
    expect_scenarios("amc1601b", COLD, "bus.width", {"C 20 D 41 42", "function set 0x20", "send 0x30 in place of 0x20"});
    expect_scenarios("st7920-128x64", WARM, "bus.width",
        {"C 20 D 41 52 41 52", NO_FINDING}, {"C 20 D 41 52 41 52 41 52", "whole bytes came"},
        {"C 20 D 41 51 41 51 41 51", NO_FINDING}, {"C 20 D 44 52 44 52 44 52", NO_FINDING},
        {"C 20 D 45 52 45 52 45 52", NO_FINDING});
}
/* clang-format on */

Test(thresholds, a_select_is_stuck_after_six_bytes_unless_most_were_a_background)
{
    static const struct {
        int for_both, for_first;
        bool is_stuck;
    } rows[] = {{3, 2, false},   {3, 3, true},      {256, 1, true},
                {257, 1, false}, {257, 256, false}, {257, 257, true}};

    EACH (row, rows) {
        open_module("ks0108-128x64", NULL, WARM);
        driver.chips = 3;
        send("C B8 40 D 01*%d", row->for_both);
        driver.chips = 1;
        send("D 01*%d", row->for_first);
        final_findings();
        expect_words("selects", "bus.selects",
                     row->is_stuck ? "CS1 stayed high while CS2 moved, so chip 1 took every write"
                                   : NO_FINDING,
                     NULL);
    }
}

static void redraw(unsigned repeats, lcd_ps period, lcd_ps shown)
{
    open_module(HD44780, NULL, WARM);
    send("D 'a'");
    lcd_judge_redraw(&driver.checker->host, (lcd_redraw){.erasers = LCD_ERASED_IN_RAM,
                                                         .repeats = repeats,
                                                         .shown = shown,
                                                         .period = period,
                                                         .drawn_at = driver.now});
}

Test(thresholds, flicker_takes_eight_redraws_or_three_that_last_half_a_second)
{
    static const struct {
        unsigned repeats;
        lcd_ps period, shown;
        const char *message;
    } rows[] = {
        {8, MS(1), US(990), "every 1 ms, so it is seen for 99% of"},
        {8, MS(1), US(10), "seen for 1% of"},
        {8, MS(1), US(9), "seen for under 1% of"},
        {7, MS(1), 0, NO_FINDING},
        {4, MS(125), 0, "every 125 ms"},
        {4, MS(125) - 1, 0, NO_FINDING},
        {3, MS(167), 0, "every 167 ms"},
        {2, LCD_S, 0, NO_FINDING},
    };

    EACH (row, rows) {
        redraw(row->repeats, row->period, row->shown);
        expect_words("redraw", "display.flicker", row->message, "instruction 0x80 goes back");
        expect_eq(lcd_flicker_doubt(driver.checker),
                  row->message ? 0 : driver.now + 2 * row->period);
    }
    redraw(0, MS(1), 0);
    expect_eq(lcd_flicker_doubt(driver.checker), 0);
    redraw(1, MS(1), 0);
    expect_eq(lcd_flicker_doubt(driver.checker), driver.now + MS(2));
}

Test(thresholds, three_quick_redraws_are_flicker_if_the_run_ends_within_two_periods)
{
    for (int late = 0; late <= 1; late++)
        for (unsigned repeats = 2; repeats <= 3; repeats++) {
            redraw(repeats, MS(1), 0);
            step_after(MS(2) + late);
            final_findings();
            expect_eq(finding_for("display.flicker") != NULL, !late && repeats == 3);
        }
}

static lcd_replay_result replay_of(const char *module, const char *script)
{
    open_module(module, NULL, COLD);
    send("%s", script);
    const lcd_traffic traffic = sent_traffic();

    return lcd_replay(&driver.config, &traffic);
}

/* 400 for each landmark, and 800 times the share of commands that are usual. */
Test(thresholds, traffic_scores_if_half_is_usual_and_convinces_if_two_thirds_are)
{
    static const struct {
        const char *script;
        int score;
        bool is_convincing;
    } rows[] = {
        {"C 3F B8 D 01", 0},
        {"C 3F B8 40", 0},
        {"C 3F B8 40 D 01", 1200 + 800, true},
        {"C 01*3 3F B8 40 D 01", 1200 + 400},
        {"C 01*4 3F B8 40 D 01", 0},
        {"C 00*9 3F B8 40 D 01", 1200 + 200},
        {"C 01 02 3F B8 40 C0 D 01", 1600 + 533, true},
        {"C 01 01 02 3F B8 40 C0 C0 D 01", 1600 + 500},
        {"C 00 02 03 3F B8 40 C0*4 D 01", 1600 + 560},
        {"C 00 02 3F B8 40 C0*4 03 D 01", 1600 + 560, true},
    };

    EACH (row, rows) {
        const lcd_replay_result result = replay_of("g1213", row->script);

        expect_row(row->script, result.score, row->score);
        expect_row(row->script, result.is_convincing, row->is_convincing);
    }
    expect_eq(replay_of(HD44780, "C 38 0C 01 D 'abc' FF").is_convincing, true);
    expect_eq(replay_of(HD44780, "C 38 0C 01 D 'ab' FF").is_convincing, false);
}

/* Text adds 6000 times the share of transfers that are as expected, and 3000 times the share of
 * characters that are usual in words. */
Test(thresholds, each_character_is_plain_or_not_and_wordlike_or_not)
{
    static const char edges[] = "\x1F !\"#$%&'*;?@AZ[`az{~\x7F";

    for (const char *code = edges; *code; code++) {
        const bool is_plain = *code != 0x1F && *code != 0x7F;
        const bool is_wordlike = strchr(" !%'?AZaz", *code) != NULL;
        lcd_words script;

        lcd_write(script.text, "C 38 0C 01 D %02X 'Q'", *code);
        /* A capital is not usual straight after a small letter. */
        expect_row(script.text, replay_of(HD44780, script.text).score,
                   1200 + 800 + 6000 * (4 + is_plain) / 5 +
                       3000 * (is_wordlike + !strchr("az", *code)) / 2);
    }
}

Test(thresholds, the_start_of_a_row_is_expected_and_another_address_half_so)
{
    static const struct {
        const char *module, *start_up;
        int command, halves;
        bool is_usual;
    } rows[] = {
        {HD44780, "38 0C 01", 0xC0, 2, true},         {HD44780, "38 0C 01", 0x81, 1, true},
        {HD44780, "38 0C 01", 0xE7, 1, true},         {HD44780, "38 0C 01", 0xE8, 0, false},
        {HD44780, "38 0C 01", 0x7F, 0, false},        {"st7920-128x64", "30 0C 01", 0x98, 2, true},
        {"st7920-128x64", "30 0C 01", 0x9F, 1, true}, {"st7920-128x64", "30 0C 01", 0xA0, 0, false},
    };

    EACH (row, rows) {
        lcd_words script;

        lcd_write(script.text, "C %s D 'a' C %02X", row->start_up, row->command);
        expect_row(script.text, replay_of(row->module, script.text).score,
                   1200 + 800 * (3 + row->is_usual) / 4 + 6000 * (8 + row->halves) / 10 + 3000);
    }
}

Test(thresholds, a_clock_past_its_rating_is_given_to_three_figures)
{
    static const struct {
        lcd_ps period;
        const char *rate;
    } rows[] = {{NS(100), "(10 MHz)"}, {NS(99), "(10.1 MHz)"}, {NS(81), "(12.3 MHz)"},
                {80900, "(12.4 MHz)"}, {NS(101), "(9.9 MHz)"}, {NS(102) + 100, "(9.79 MHz)"}};

    EACH (row, rows) {
        open_module("sh1106-128x64", NULL, COLD);
        play_serial_cycle((serial_cycle){.period = row->period}, 0xE3, 8);
        expect_words(row->rate, "timing.tcycle", row->rate, NULL);
    }
}

Test(thresholds, a_backpack_answers_exactly_the_addresses_that_its_jumpers_give)
{
    static const int edges[] = {0x00, 0x1F, 0x20, 0x27, 0x28, 0x37, 0x38,
                                0x3B, 0x3C, 0x3D, 0x3E, 0x3F, 0x40};

    EACH (address, edges) {
        open_module(HD44780, "i2c", WARM);
        expect_eq(i2c_transaction(*address << 1, NULL, 0),
                  *address >> 3 == 4 || *address >> 3 == 7);
        open_module("ssd1306-128x64", "i2c", WARM);
        expect_eq(i2c_transaction(*address << 1, NULL, 0), *address == 0x3C || *address == 0x3D);
    }
}

Test(thresholds, an_address_is_refused_only_if_it_looks_like_a_slip)
{
    static const struct {
        const char *module, *value, *fix;
    } rows[] = {
        {HD44780, "0", "seven bits: most"},
        {HD44780, "1"},
        {HD44780, "19"},
        {HD44780, "20", "write 0x20"},
        {HD44780, "27", "write 0x27"},
        {HD44780, "28"},
        {HD44780, "0x14"},
        {HD44780, "0x3F"},
        {HD44780, "0x40", "alone: 0x20"},
        {HD44780, "0x4F", "alone: 0x27"},
        {HD44780, "7'h4F"},
        {HD44780, "0x50"},
        {HD44780, "0x80", "alone: 0x40"},
        {HD44780, "0xFF", "alone: 0x7F"},
        {HD44780, "0x100", "seven bits: most"},
        {"ssd1306-128x64", "0x3D"},
        {"ssd1306-128x64", "0x3E", "0x3C or 0x3D"},
        {"ssd1306-128x64", "0x7B", "alone: 0x3D"},
    };

    EACH (row, rows) {
        lcd_error error;

        open_module(row->module, "i2c", WARM);
        driver.config.options = &(lcd_option){"i2c-address", row->value};
        driver.config.option_count = 1;
        expect_row(row->value, lcd_check_config(&driver.config, &error),
                   row->fix ? LCD_ERR_RANGE : LCD_OK);
        expect_contains(error.fix, row->fix ? row->fix : "");
    }
}

Test(thresholds, every_name_in_a_backpacks_map_drives_its_own_pin)
{
    static const char *const maps[] = {"db7,db6,db5,db4,bl,e,rw,rs",
                                       " d7 , d6,d5,d4,none,en,rw,rs"};
    /* RS, then each half of 'H' and of '!' with a pulse of E, and then a read. */
    static const uint8_t bytes[] = {0x80, 0xA2, 0x82, 0xA1, 0x81, 0xB4, 0x94,
                                    0xB8, 0x98, 0xC0, 0xE0, 0xC0, 0xE0, 0xC0};

    EACH (map, maps) {
        uint8_t sent[sizeof bytes];

        memcpy(sent, bytes, sizeof sent);
        drive_builtin(HD44780,
                      LCD_CONFIG(.bus = "i2c", .start = LCD_START_WARM + 1, .option_count = 1,
                                 .options = &(lcd_option){"i2c-map", *map}));
        i2c_transaction(0x4E, sent, sizeof sent);
        expect_contains(text_shown(), "H! ");
        expect_eq(driver.last_transfer.access, LCD_READ_DATA);
    }
}

static bool selects_are_blamed_after(const char *module, const char *chip_sets)
{
    open_module(module, NULL, WARM);
    for (const char *set = chip_sets; *set; set++) {
        driver.chips = *set - '0';
        send("D 01");
    }
    final_findings();
    return finding_for("bus.selects") != NULL;
}

/* Each digit is the set of chips that one byte goes to. */
Test(thresholds, a_select_is_released_if_it_is_idle_at_any_time_after_the_first_transfer)
{
    expect_eq(selects_are_blamed_after("ks0108-192x64", "111222"), false);
    expect_eq(selects_are_blamed_after("ks0108-128x64", "0333111"), true);
    expect_eq(selects_are_blamed_after("ks0108-128x64", "3033111"), false);
}

Test(thresholds, an_enable_idles_high_if_it_is_high_over_four_times_as_long_as_low)
{
    for (int longer = 0; longer <= 1; longer++) {
        lcd_hint hint;

        /* Five pulses of 1 ms, with four rests of 5 ms between them. */
        open_module(HD44780, NULL, WARM);
        driver.pulse = MS(1);
        driver.gap = MS(3) + longer;
        send("C 38 0C 80 D 'Hi'");
        for (size_t i = 0; i < driver.sample_count; i++)
            driver.samples[i].pins.level ^= port_named("e")->pins;
        const lcd_traffic traffic = sent_traffic();

        expect_eq(lcd_find_hint(&driver.config, &traffic, false, &hint), longer);
    }
}

Test(thresholds, two_halves_are_a_byte_if_the_pause_before_them_is_twice_that_between)
{
    for (int pause = 199; pause <= 200; pause++) {
        lcd_words script, words;

        drive_builtin(HD44780, LCD_CONFIG(.start = LCD_START_WARM + 1));
        send("D 40");
        const lcd_ps first_byte = driver.now;

        lcd_write(script.text, "+100 D 10 +%d D 40 +100 D 20 D 40 C 00", pause);
        play_script(script.text);
        lcd_write(words.text, "last looked right at %s",
                  lcd_instant(first_byte + (pause == 200 ? US(300) : 0)).text);
        expect_words(script.text, "bus.nibble_phase", words.text, NULL);
    }
}

Test(thresholds, a_bistable_glass_flickers_at_the_third_repeat_of_an_update_that_clears_it)
{
    static const struct {
        const char *settings;
        int updates;
        bool flickers;
    } rows[] = {{"", 3, false},
                {"", 4, true},
                {"93 00", 4, true},
                {"95 00", 4, true},
                {"93 00 95 00", 4, false}};

    EACH (row, rows) {
        open_module("g1206", NULL, WARM);
        send("C 2F %s D 01", row->settings);
        for (int i = 0; i < row->updates; i++) {
            send("C 31");
            step_after(MS(1900));
        }
        expect_row(row->settings, finding_for("display.flicker") != NULL, row->flickers);
    }
}
