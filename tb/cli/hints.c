/* Hints that the traffic fits another module, bus or polarity. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(hints);

#define TRACE(module) "check", "bus.vcd", "--module", module

/* Words are in hex: RS is bit 8, and the levels of CS1 and CS2 are bits 9 and 10. */
static void put_paced_trace(const char *words, bool e_idle, bool rst, long ns_per_word)
{
    struct buffer text = {0};
    long ns = 50000000;

    append_format(&text,
                  "$timescale 1ns $end $scope module tb $end $var wire 1 e e $end\n"
                  "$var wire 1 r rs $end $var wire 8 d db [7:0] $end $var wire 1 a cs1 $end\n"
                  "$var wire 1 b cs2 $end $var wire 1 x rst $end $upscope $end\n"
                  "$enddefinitions $end\n#0\n%de\n0r\nb0 d\n0a\n0b\n%dx\n",
                  e_idle, rst);

    const strings each = split(words, ' ');

    EACH (hex, each) {
        const long word = strtol(*hex, NULL, 16);

        append_format(&text, "#%ld\n%ldr\n%lda\n%ldb\nb", ns, word >> 8 & 1, word >> 9 & 1,
                      word >> 10 & 1);
        for (int bit = 7; bit >= 0; bit--)
            append(&text, word >> bit & 1 ? "1" : "0");
        append_format(&text, " d\n#%ld\n%de\n#%ld\n%de\n", ns + 1000, !e_idle, ns + 2000, e_idle);
        ns += ns_per_word;
    }
    put_file("bus.vcd", format("%s#%ld\n", text_of(&text), ns));
}

static void put_trace(const char *words, bool e_idle, bool rst)
{
    put_paced_trace(words, e_idle, rst, 5000000);
}

static void assert_no_hint(outcome got)
{
    cr_assert_not_null(got.report, "%s", got.console);
    cr_assert_null(strstr(got.console, "hint:"), "%s", got.console);
}

static const char BOTH_SELECTED_HIGH[] = "63F 6C0 6B8 640 3FF 3FF 5FF";

Test(hints, selects_of_the_other_polarity_name_the_other_module)
{
    put_trace(BOTH_SELECTED_HIGH, false, true);

    const outcome inverted = LCDCOSIM(TRACE("g1216"));
    assert_says(inverted, "bus.selects");
    assert_says(inverted, "try --module ks0108-128x64");
    assert_no_hint(inverted);
    assert_no_hint(LCDCOSIM(TRACE("ks0108-128x64")));
}

Test(hints, a_reset_of_the_other_polarity_names_its_pin)
{
    put_trace(BOTH_SELECTED_HIGH, false, false);
    assert_says(LCDCOSIM(TRACE("ks0108-128x64")), "rst=!rst");
}

Test(hints, a_display_that_is_never_switched_on_gets_none)
{
    put_trace("6C0 6B8 640 3FF", false, true);
    assert_no_hint(LCDCOSIM(TRACE("ks0108-128x64")));
    put_trace("38 08 01 148", false, true);
    assert_no_hint(LCDCOSIM(TRACE("hd44780-16x2")));
}

Test(hints, an_inverted_enable_is_told_from_a_short_one)
{
    put_trace("38 0C 01 148 C0 169", true, true);
    assert_says(LCDCOSIM(TRACE("hd44780-16x2")), "e=!e");
    put_trace("38 0C 01 148 C0 169", false, true);
    assert_no_hint(LCDCOSIM(TRACE("hd44780-16x2"), "--limit", "PWEH=2us"));
}

Test(hints, another_familys_start_up_is_named)
{
    put_trace("638 60C 601 748", false, true);
    assert_says(LCDCOSIM(TRACE("ks0108-128x64")), "try --module hd44780-16x2");
    put_trace("630 630 630 620 620 680 600 6C0 600 610 740 780", false, true);
    assert_says(LCDCOSIM(TRACE("ks0108-128x64")), "--module hd44780-16x2");
    put_trace("630 60C 601 748", false, true);
    assert_says(LCDCOSIM(TRACE("ks0108-128x64")), "try --module st7920-128x64");
    put_trace("30 0C 36 80 80 1FF 1FF", false, true);
    assert_says(LCDCOSIM(TRACE("hd44780-16x2"), "--expect-text", "x"), "--module st7920-128x64");
    put_trace(BOTH_SELECTED_HIGH, false, true);
    assert_says(LCDCOSIM(TRACE("hd44780-16x2"), "--expect-text", "x"), "--module ks0108-128x64");
}

/* Which writes a busy chip loses depends on its waits, and so must not count for or against it. */
Test(hints, a_design_that_never_waits_is_not_sent_to_another_chip)
{
    struct buffer words = {0};

    append(&words, "38 01 02 06 0C 00");
    for (int i = 1; i <= 2048; i++)
        append(&words, i % 17 ? " 142" : " 142 40");
    put_paced_trace(text_of(&words), false, true, 4000);

    const outcome hasty = LCDCOSIM(TRACE("hd44780-16x2"));

    assert_says(hasty, "busy.write");
    assert_no_hint(hasty);
}

Test(hints, spaces_show_no_more_on_a_chip_that_has_graphics_too)
{
    struct buffer words = {0};

    append(&words, "38 0C 01 06");
    for (int redraw = 0; redraw < 100; redraw++)
        append(&words, " 80 141 120 120 120 120 120 120 120 120 120 120 120 120 120 120 142");
    put_trace(text_of(&words), false, true);
    assert_no_hint(LCDCOSIM(TRACE("hd44780-16x2"), "--expect-text", "x"));
}

Test(hints, the_lower_rows_addresses_give_the_geometry)
{
    put_trace("38 0C 01 141 C0 142 94 143 D4 144", false, true);
    assert_says(LCDCOSIM(TRACE("hd44780-16x4"), "--expect-text", "x"), "--module hd44780-20x4");
    assert_says(LCDCOSIM(TRACE("hd44780-16x2"), "--expect-text", "x"), "--module hd44780-20x4");
    assert_no_hint(LCDCOSIM(TRACE("hd44780-20x4"), "--expect-text", "x"));
}

Test(hints, strobes_of_the_other_bus_are_named)
{
    put_trace("140 30 87 07 27 2B EF 28 00 159 04 142 41", false, true);
    assert_says(LCDCOSIM(TRACE("sed1335-320x240"), "--pin", "rd=e", "--pin", "wr=cs2"),
                "try --bus 6800");
    assert_no_hint(LCDCOSIM(TRACE("sed1335-320x240"), "--bus", "6800", "--pin", "rw=cs2"));
}

Test(hints, a_refusal_names_the_bus_or_the_chip_that_the_ports_suggest)
{
    assert_refused(LCDCOSIM("run", "backpack.v", ON_16X2), "try --bus i2c");
    assert_refused(LCDCOSIM("run", "writer.v", "--module", "ks0108-128x64"), "ST7920");
}
