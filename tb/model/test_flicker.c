/* display.flicker. On a character module, the rig leaves 2.5 ms between transfers. */
#include "model/rig_sed1335.h"
#include "model/rig_serial.h"

#define FLICKER "warning display.flicker"

static void repeat(int count, const char *script)
{
    while (count-- > 0)
        play("%s", script);
}

static void start_text(void)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
}

TestSuite(flicker, .init = start_text);

Test(flicker, text_that_is_cleared_at_once_is_reported_with_its_share_of_the_time)
{
    /* The two letters stand for 2 ms and 1 ms of every 10. */
    repeat(12, "+8ms 'H' +1ms 'i' +1ms C 01");
    expect_final(FLICKER);
    expect_string(finding("display.flicker")->message,
                  "the same text is erased and drawn again every 10 ms, so it is seen for 15% of "
                  "the time");
    expect_contains(finding("display.flicker")->fix, "0x80 goes back to the first row");
}

Test(flicker, every_way_of_erasing_counts_and_its_cure_ends_it)
{
    static const struct {
        const char *faulty, *advice, *cured;
    } loops[] = {
        {"C 01 'A'", "clear only once", "C 80 'A'"},
        {"C 80 '     ' C 80 'Ready'", "no blanks first", "C 80 'Ready'"},
        {"C 80 'Stays' C C0 '   ' C C0 'Two'", "no blanks", "C 80 'Stays' C C0 'Two'"},
        {"C 08 80 'Hi' C 0C", "leave it on", "C 80 'Hi'"},
        {"C 08 01 0C 'Hi'", "first row; switch the display on once", "C 80 'Hi'"},
        {"'Hi' C 01 +1000ms C 80", "clear only once", "'Hi' +1000ms C 80"},
    };

    EACH (loop, loops) {
        start_text();
        repeat(12, loop->faulty);
        expect_final(FLICKER);
        expect_contains(finding("display.flicker")->fix, loop->advice);
        start_text();
        repeat(12, loop->cured);
        expect_final("");
    }
}

Test(flicker, what_a_design_means_to_show_is_none)
{
    static const char *const loops[] = {
        "+500ms 'Alarm' +500ms C 01",
        "+250ms C 08 +250ms C 0C 80 'Hi'",
        "+300ms C 80 'ON  ' +300ms C 80 '  ON'",
        "C 01 'Hi' +1000ms C 80",
        "C 01 'One' C 01 'Six'",
        "C 80 '-12' C 80 ' 12'",
        "C 80 '> >  ' C 80 ' > > ' C 80 '  > >'",
        "C 80 'Hi' C A0 'Next' C A0 '    ' C 18 1C",
    };

    EACH (loop, loops) {
        start_text();
        repeat(12, *loop);
        expect_final("");
    }
}

Test(flicker, a_blink_of_200_ms_is_meant_and_a_faster_one_is_not)
{
    repeat(12, "+100ms 'A' +100ms C 01");
    expect_final("");
    start_text();
    repeat(12, "+100ms 'A' +99ms C 01");
    expect_final(FLICKER);
}

Test(flicker, a_label_flickers_beside_a_number_that_changes_faster_than_anyone_reads)
{
    for (int is_fast = 0; is_fast < 2; is_fast++) {
        start_text();
        for (int count = 0; count < 12; count++)
            play("C 01 'Count %02d' +%dms C 80", count, is_fast ? 5 : 100);
        expect_final(is_fast ? FLICKER : "");
    }
}

Test(flicker, a_few_redraws_count_only_if_they_go_on_to_the_end)
{
    repeat(4, "C 01 'Hi'");
    expect_final(FLICKER);
    start_text();
    repeat(3, "C 01 'Hi'");
    expect_final("");
    start_text();
    repeat(8, "C 01 'Hi'");
    play("+100ms C 80");
    expect_final("");
}

Test(flicker, a_display_that_is_off_does_not_flicker)
{
    play("'Hi' C 08");
    repeat(12, "C 01 'Hi'");
    play("C 0C");
    expect_final("");
}

Test(flicker, a_recording_that_starts_in_the_loop_shows_it)
{
    static const char *const loops[] = {"'Hi' C 01", "C 08 0C"};

    EACH (loop, loops) {
        power_on("hd44780-16x2", MID_STREAM);
        repeat(12, *loop);
        expect_final(FLICKER);
    }
}

Test(flicker, a_ks0108_flickers_when_its_dots_are_wiped_but_not_when_they_move)
{
    static const char *const loops[][2] = {
        {"C 40 W 00*4 C 40 W 18 3C 3C 18", FLICKER},
        {"C 3E 40 W 18 3C C 3F", FLICKER},
        {"C 40 W 18 3C 3C 18", ""},
        {"C 40 W FF FF 00 00 FF FF 00 00 C 40 W 00 00 FF FF 00 00 FF FF", ""},
    };

    EACH (loop, loops) {
        start_ks0108("ks0108-128x64", DEFAULTS);
        repeat(12, (*loop)[0]);
        expect_final((*loop)[1]);
    }
}

Test(flicker, a_sed1335_flickers_only_in_what_it_shows)
{
    static const char *const loops[][2] = {
        {"C 46 W 00 00 C 42 '  ' C 46 W 00 00 C 42 'Hi'", FLICKER},
        {"C 46 W 00 01 C 42 W 00 00 C 46 W 00 01 C 42 W 20 20", FLICKER},
        {"C 46 W 00 00 C 42 'Hi' C 58 59", FLICKER},
        {"C 46 W 00 10 C 42 W 00 00 C 46 W 00 10 C 42 W 55 55 C 46 W 00 00 C 42 'Hi'", ""},
    };

    EACH (loop, loops) {
        start_g121c(DEFAULTS);
        repeat(12, (*loop)[0]);
        expect_final((*loop)[1]);
    }
}

Test(flicker, a_bistable_glass_flickers_when_it_is_updated_without_rest_or_change)
{
    static const char *const between[][2] = {
        {"+1400ms C 31", FLICKER}, {"+5000ms C 31", ""}, {"+1400ms W 01 C 31", ""}};

    EACH (script, between) {
        start_g1206(DEFAULTS);
        play("W 01");
        repeat(4, (*script)[0]);
        play("+1400ms C E3");
        expect_final((*script)[1]);
    }
}

Test(flicker, the_message_gives_the_least_share_that_was_seen)
{
    repeat(12, "+5ms 'H' +5ms C 01");
    repeat(12, "+9ms 'H' +1ms C 01");
    repeat(12, "+5ms 'H' +5ms C 01");
    expect_final(FLICKER);
    expect_contains(finding("display.flicker")->message, "seen for 10% of the time");
}

Test(flicker, a_sed1335s_third_layer_flickers_too)
{
    start_g121c(DEFAULTS);
    play("C 44 W 00 01 7F 00 01 7F 00 10, C 46 W 00 10 C 42 W 00*2048, C 5B W 1C, C 59 W 54");
    repeat(12, "C 46 W 00 10 C 42 W 00 00 C 46 W 00 10 C 42 W 55 55");
    expect_final(FLICKER);
}
