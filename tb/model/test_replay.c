/* What the library makes of traffic that may be for another wiring, module or start. */
#include "model/driver.h"

#define START_TEXT "C 38 0C 01 06 "
#define START_KS0108 "C 3F C0 B8 40 "
#define START_SED1335 \
    "D 40 C 30 87 07 1D 4A 7F 1E 00 D 44 C 00 00 7F D 59 C 04 D 46 C 00 00 D 42 C 41"

static lcd_replay_result replay_sent(void)
{
    const lcd_traffic traffic = sent_traffic();

    return lcd_replay(&driver.config, &traffic);
}

static int score_of(const char *module, const char *script)
{
    drive_builtin(module, LCD_CONFIG());
    send("%s", script);
    return replay_sent().score;
}

Test(replay, it_counts_what_the_chip_took_and_leaves_the_real_checker_alone)
{
    drive_builtin("g1216", LCD_CONFIG());
    driver.chips = 3;
    send(START_KS0108 "D 41 C 00 40 40");
    driver.chips = 2;
    send("D 1F 20 7E 7F");
    driver.last_transfer.word = 0;

    const lcd_replay_result result = replay_sent();
    expect_eq(driver.last_transfer.word, 0);
    expect_eq(result.commands[0x40], 3);
    expect_eq(result.command_count, 7);
    expect_eq(result.data_count, 5);
    expect_eq(result.printable, 3);
    expect_eq(result.for_chip[0], 0);
    expect_eq(result.for_chip[1], 4);
    expect_eq(result.leads_to_data[0x40] && !result.leads_to_data[0x3F], true);
    expect_eq(result.errors, 1);
    expect_eq(result.shows && !result.as_expected && !result.acknowledges, true);
    driver.config.bus = "i2c";
    expect_eq(replay_sent().command_count, 0);
    driver.config.size = 0;
    expect_eq(replay_sent().command_count, 0);
}

Test(replay, unhurried_traffic_breaks_no_limit)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    driver.pulse = driver.gap = NS(10);
    send(START_TEXT "D 'Hi'");

    lcd_traffic traffic = sent_traffic();
    expect_eq(lcd_replay(&driver.config, &traffic).shows, false);
    traffic.unhurried = true;
    expect_eq(lcd_replay(&driver.config, &traffic).shows, true);
    expect_eq(lcd_replay(&driver.config, &traffic).errors, 0);
}

Test(replay, it_counts_i2c_acknowledges)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG(.bus = "i2c"));
    i2c_transaction(0x4E, (uint8_t[]){0, 0}, 2);
    i2c_transaction(0x10, (uint8_t[]){0}, 1);
    expect_eq(replay_sent().acknowledges, 3);
}

Test(replay, each_chips_start_up_makes_sense_to_it_and_anothers_does_not)
{
    /* 400 for each landmark, 800 for commands that are all usual, 6000 for transfers that are all
     * landmarks or plain text, and 3000 for text that all reads as words. */
    expect_eq(score_of("hd44780-16x2", "C 28 38 38 38 0F 01 06 80 D 'Hi'") > 0, true);
    expect_eq(score_of("hd44780-16x2", START_TEXT "80 D 'Hi'"), 11800);
    expect_eq(score_of("hd44780-16x2", START_TEXT "80 D 'H['"), 10300);
    expect_eq(score_of("hd44780-16x2", START_TEXT "80 D 'hI'"), 10300);
    expect_eq(score_of("hd44780-16x2", START_TEXT "D 'H' 01"), 1600 + 800 + 6000 * 5 / 6 + 1500);
    expect_eq(score_of("g1216", START_KS0108 "D 00"), 2400);
    expect_eq(score_of("g1216", START_KS0108 "00*12 D 00"), 1800);
    expect_eq(score_of("g1216", START_KS0108 "01*4 D 00"), 2000);
    expect_eq(score_of("g1216", "C 3F B8 40 D 00"), 2000);
    expect_eq(score_of("sed1335-240x128", START_SED1335), 2800);
    expect_eq(score_of("g1206", "C A3 1A F6 40 E9 84 32 32 2F 80 00 0C 0A 15 0A 0C 40 40 D 00"),
              3200);

    expect_eq(score_of("sed1335-240x128", "D 40 C 30 D 41 45 47 5A"), 0);
    expect_eq(score_of("sed1335-240x128", "D 40 C 30 D 45 46"), 0);
    expect_eq(score_of("g1216", START_KS0108 "01*5 D 00"), 0);
    expect_eq(score_of("g1216", "C 3F B8 D 00"), 0);
    expect_eq(score_of("g1216", START_KS0108), 0);
    expect_eq(score_of("g1216", START_TEXT "D 'Hi'"), 0);
    expect_eq(score_of("hd44780-16x2", START_KS0108 "D 'Hi'"), 0);
    expect_eq(score_of("hd44780-16x2", START_TEXT "D '  '"), 0);
    expect_eq(lcd_is_key_command(driver.module, 0x0C) && lcd_is_key_command(driver.module, 0x0F),
              true);
    expect_eq(lcd_is_key_command(driver.module, 0x0B) || lcd_is_key_command(driver.module, 0x10),
              false);
}

Test(replay, a_blank_glass_has_a_likeness_and_no_score)
{
    expect_eq(score_of("hd44780-16x2", "C 38 08 01 06 D 'Hi'"), 0);
    expect_eq(replay_sent().likeness, 1200 + 800 + 6000 * 5 / 6 + 3000);
    expect_eq(replay_sent().landmarks, 3);
}

static bool convinces(const char *script)
{
    return score_of("hd44780-16x2", script) > 0 && replay_sent().is_convincing;
}

Test(replay, odd_commands_and_odd_text_do_not_convince)
{
    expect_eq(convinces(START_TEXT "80 80 F0 F1 80 D 'Hi'"), true);
    expect_eq(convinces(START_TEXT "80 80 F0 F1 F2 80 D 'Hi'"), false);
    expect_eq(convinces(START_TEXT "D 'abc' 90"), true);
    expect_eq(convinces(START_TEXT "D 'ab' 90"), false);
    /* A glyph's rows are not text. */
    expect_eq(convinces(START_TEXT "48 D 01 02 03 04 C 80 D 'Hi'"), true);
}

/* Sends bytes as nibbles on DB7..DB4, but for the first `skipped` nibbles. */
static void send_nibbles(bool rs, const char *bytes, int skipped)
{
    for (; *bytes; bytes++)
        for (int half = 0; half < 2; half++) {
            driver.gap = half ? US(1) : US(100);
            if (skipped-- <= 0)
                write_word(rs, (uint32_t)((uint8_t)*bytes << 4 * half) & 0xF0);
        }
}

static int guessed_start(void)
{
    const lcd_traffic traffic = sent_traffic();

    return lcd_guess_start(&driver.config, &traffic);
}

Test(replay, a_recordings_width_and_phase_are_found)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    send("D 'Hello' C C0 D 'world'");
    expect_string(lcd_start_text(driver.module, guessed_start()), "already started");
    for (int has_four_wires = 0; has_four_wires < 2; has_four_wires++)
        for (int skipped = 0; skipped < 2; skipped++) {
            drive_builtin("hd44780-16x2", LCD_CONFIG());
            driver.config.absent =
                has_four_wires ? (lcd_pin_set)0x0F << port_named("db")->first : 0;
            expect_eq(guessed_start(), LCD_START_WARM + has_four_wires);
            send_nibbles(true, "Hello", skipped);
            send_nibbles(false, "\xC0\x14\x40", 0);
            read_word(false);
            read_word(false);
            send_nibbles(true, "\x01\xE0", 0);
            expect_contains(lcd_start_text(driver.module, guessed_start()),
                            skipped ? "half way" : "already in 4-bit");
        }
    drive_builtin("hd44780-16x2", LCD_CONFIG(.bus = "i2c"));
    expect_contains(lcd_start_text(driver.module, guessed_start()), "already in 4-bit");
    drive_builtin("g1216", LCD_CONFIG());
    expect_eq(guessed_start(), LCD_START_WARM);
    driver.config.module = NULL;
    expect_eq(guessed_start(), LCD_START_WARM);
}

/* ---- Hints ---- */

static lcd_hint hint;

static const char *hint_for(const uint8_t *expected, bool shows_later)
{
    lcd_traffic traffic = sent_traffic();

    traffic.expected = expected;
    return lcd_find_hint(&driver.config, &traffic, shows_later, &hint) ? hint.text : "none";
}

static const char *hint_after(const char *module, const char *script)
{
    drive_builtin(module, LCD_CONFIG());
    send("%s", script);
    return hint_for(NULL, false);
}

static void invert_sent(lcd_pin_set pins)
{
    for (size_t i = 0; i < driver.sample_count; i++)
        driver.samples[i].pins.level ^= pins;
}

Test(hints, a_configuration_that_is_refused_gets_none)
{
    expect_string(hint_after("g1216", START_TEXT), "none");
    driver.config.module = NULL;
    expect_string(hint_for(NULL, false), "none");
}

Test(hints, inverted_selects_point_to_the_twin_module_or_to_the_pins)
{
    drive_builtin("g1216", LCD_CONFIG());
    const lcd_pin_set selects = port_named("cs1")->pins | port_named("cs2")->pins;
    const lcd_pin_set reset = port_named("rst")->pins;

    driver.chips = 3;
    send(START_KS0108 "D 55");
    expect_string(hint_for(NULL, false), "none");
    invert_sent(selects);
    expect_string(hint_for(NULL, false), "a picture appears with the selects inverted: if the "
                                         "board has it so, try --module ks0108-128x64");
    expect_eq(hint.inverted, 0);
    invert_sent(reset);
    expect_contains(hint_for(NULL, false), "the selects and the reset inverted");
    expect_eq(hint.inverted, reset);
    invert_sent(selects);
    expect_string(hint_for(NULL, false),
                  "a picture appears with the reset inverted: if the board has it so, try");

    DRIVE("g1216", .width = 66, .height = 1);
    send(START_KS0108 "D 01");
    invert_sent(selects);
    expect_string(hint_for(NULL, false), "none");
    expect_string(
        hint_for((const uint8_t[66]){LCD_DOT_DARK}, false),
        "the expected screen appears with the selects inverted: if the board has it so, try");
    expect_eq(hint.inverted, selects);
}

Test(hints, an_enable_that_idles_high_is_tried_inverted)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    send(START_TEXT "D 'Hi'");
    invert_sent(port_named("e")->pins);
    expect_contains(hint_for(NULL, false), "E idles high, and the first transfers break no rule");
    expect_eq(hint.inverted, port_named("e")->pins);

    drive_builtin("hd44780-16x2", LCD_CONFIG());
    driver.pulse = NS(10);
    send(START_TEXT "D 'Hi'");
    invert_sent(port_named("e")->pins);
    expect_string(hint_for(NULL, false), "none");
}

/* An SED1335's two strobes are pins 0 and 1, in the opposite order on its other bus. */
static void move_sent_to_bus(const char *bus)
{
    for (size_t i = 0; i < driver.sample_count; i++) {
        lcd_pin_set *level = &driver.samples[i].pins.level;

        *level ^= (*level ^ *level >> 1) & 1 ? 3 : 0;
    }
    driver.config.bus = bus;
}

Test(hints, strobes_that_fit_the_other_bus_are_named)
{
    static const char *const buses[][2] = {{"8080", "6800"}, {"6800", "8080"}};

    EACH (bus, buses) {
        drive_builtin("sed1335-240x128", LCD_CONFIG(.bus = (*bus)[0]));
        send(START_SED1335);
        move_sent_to_bus((*bus)[1]);
        expect_contains(hint_for(NULL, false),
                        "the strobes fit the other bus, where RD is E and WR is R/W: try --bus ");
        expect_contains(hint.text, (*bus)[0]);
    }
    expect_string(hint_after("sed1335-240x128", "D 42 C 00"), "none");
}

Test(hints, none_is_given_unless_the_other_reading_is_clean)
{
    /* One instruction that the chip lacks spoils the inverted enable. */
    drive_builtin("g1213", LCD_CONFIG());
    send(START_KS0108 "D 55 C 00");
    invert_sent(port_named("e")->pins);
    expect_string(hint_for(NULL, false), "none");

    /* The other bus needs both a SYSTEM SET and data, and no error. */
    static const char *const scripts[] = {"D 46 C 00 00", "D 40", START_SED1335 " D 00"};
    EACH (script, scripts) {
        drive_builtin("sed1335-240x128", LCD_CONFIG());
        send("%s", *script);
        move_sent_to_bus("6800");
        expect_string(hint_for(NULL, false), "none");
    }
    drive_builtin("sed1335-240x128", LCD_CONFIG());
    send(START_SED1335);
    expect_string(hint_for(NULL, false), "none");
}

Test(hints, a_pin_that_is_not_wired_is_never_tried_inverted)
{
    drive_builtin("g1213", LCD_CONFIG());
    driver.config.absent = port_named("rst")->pins;
    send(START_KS0108 "D 55");
    invert_sent(port_named("e")->pins);
    expect_contains(hint_for(NULL, false), "E idles high");
    driver.config.tied = port_named("e")->pins;
    expect_string(hint_for(NULL, false), "none");
    drive_builtin("g1206", LCD_CONFIG());
    expect_string(hint_for(NULL, false), "none");
    drive_builtin("hd44780-16x2", LCD_CONFIG(.bus = "i2c"));
    expect_string(hint_for(NULL, false), "none");
}

Test(hints, an_inverted_enable_that_latches_only_zeros_is_not_blamed_on_the_selects)
{
    drive_builtin("g1213", LCD_CONFIG());
    const lcd_pin_set enable = port_named("e")->pins;

    driver.config.absent = port_named("rst")->pins;
    send(START_KS0108 "D 55");
    for (size_t i = 1; i < driver.sample_count; i++)
        if (driver.samples[i].pins.level & ~driver.samples[i - 1].pins.level & enable)
            driver.samples[i - 1].pins.level &= ~port_named("db")->pins;
    invert_sent(enable);
    expect_contains(hint_for(NULL, false), "E idles high");
}

Test(replay, a_phase_that_makes_a_rare_instruction_loses_to_one_that_makes_none)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    driver.config.absent = (lcd_pin_set)0x0F << port_named("db")->first;
    send("C 10 10");
    expect_contains(lcd_start_text(driver.module, guessed_start()), "half way");
}

Test(replay, a_modules_landmarks_are_listed_up_to_the_last)
{
    /* Display on, page 0, column 0 and start line 0. */
    static const uint32_t commands[] = {0x3F, 0xB8, 0x40, 0xC0};
    uint32_t first, last;

    drive_builtin("g1216", LCD_CONFIG());
    for (size_t i = 0; i < COUNT(commands); i++) {
        expect_eq(lcd_landmark_at(driver.module, i, &first, &last), true);
        expect_eq(first, commands[i]);
        expect_eq(last, commands[i]);
    }
    expect_eq(lcd_landmark_at(driver.module, COUNT(commands), &first, &last), false);
    expect_eq(lcd_landmark_at(driver.module, SIZE_MAX, &first, &last), false);
}

Test(replay, the_start_of_a_row_and_usual_punctuation_are_likelier_than_other_addresses_and_signs)
{
    cr_assert_gt(score_of("hd44780-16x2", START_TEXT "C0 D 'Hi'"),
                 score_of("hd44780-16x2", START_TEXT "C1 D 'Hi'"));
    cr_assert_gt(score_of("hd44780-16x2", START_TEXT "D 'Hi!'"),
                 score_of("hd44780-16x2", START_TEXT "D 'Hi$'"));
}

Test(replay, a_recordings_phase_is_found_though_it_breaks_limits_or_has_glyphs_and_katakana)
{
    static const char *const texts[] = {"Hello", "a\x01z\x02", "a\xB1z\xDF"};

    EACH (text, texts)
        for (int skipped = 0; skipped < 2; skipped++) {
            drive_builtin("hd44780-16x2", LCD_CONFIG());
            driver.config.absent = (lcd_pin_set)0x0F << port_named("db")->first;
            driver.pulse = NS(50);
            send_nibbles(true, *text, skipped);
            send_nibbles(false, "\x80", 0);
            send_nibbles(true, *text, 0);
            expect_contains(lcd_start_text(driver.module, guessed_start()),
                            skipped ? "half way" : "already in 4-bit");
        }
}

Test(replay, a_wait_that_only_a_slow_chip_needs_does_not_change_a_recordings_width)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    driver.pulse = US(1);
    driver.gap = US(42);
    send("C 80 D 'Hello' C C0 D 'world'");
    expect_string(lcd_start_text(driver.module, guessed_start()), "already started");
}

Test(hints, an_enable_that_idles_high_is_left_alone_if_the_run_works)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    driver.pulse = MS(1);
    driver.gap = 0;
    send(START_TEXT "D 'Hi'");
    /* Stretch each pulse, so that E is high nearly all the time. */
    lcd_ps delay = 0;
    for (size_t i = 1; i < driver.sample_count; i++) {
        delay += driver.samples[i - 1].pins.level & port_named("e")->pins ? MS(10) : 0;
        driver.samples[i].now += delay;
    }
    expect_eq(replay_sent().errors, 0);
    expect_string(hint_for(NULL, false), "none");
}

Test(hints, inverted_selects_are_no_cure_for_a_picture_that_is_wrong_either_way)
{
    DRIVE("g1216", .width = 66, .height = 1);
    send(START_KS0108 "D 01");
    expect_string(hint_for((const uint8_t[66]){[5] = LCD_DOT_DARK}, false), "none");
    expect_string(hint_for((const uint8_t[66]){LCD_DOT_DARK}, false), "none");
}

Test(replay, the_expected_picture_is_compared_row_by_row)
{
    DRIVE("g1216", .width = 66, .height = 2);
    for (driver.chips = 1; driver.chips <= 2; driver.chips++)
        send(START_KS0108 "D 03 00*63");

    uint8_t dots[2][66] = {{LCD_DOT_LIGHT}};
    lcd_traffic traffic = sent_traffic();

    dots[0][0] = dots[1][0] = dots[0][64] = dots[1][64] = LCD_DOT_DARK;
    traffic.expected = (const uint8_t *)dots;
    expect_eq(lcd_replay(&driver.config, &traffic).as_expected, true);
    dots[1][65] = LCD_DOT_DARK;
    expect_eq(lcd_replay(&driver.config, &traffic).as_expected, false);
}
