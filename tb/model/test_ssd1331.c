/* The SSD1331. */
#include <stdio.h>
#include <string.h>

#include "model/driver.h"
#include "support/ledger.h"

#define SET_UP "C AD 8E A0 72 25 00 00 5F 3F"
#define RED "3E 00 00"
#define GREEN "00 3F 00"

static void start(void)
{
    drive_builtin("ssd1331-96x64", LCD_CONFIG());
    send(SET_UP " AF");
}

/* The driver starts with both supplies off. */
static void switch_supply(const char *name, bool is_on)
{
    set_pins(port_named(name)->pins, is_on ? UINT64_MAX : 0);
    step_after(US(1));
}

static uint32_t colour_of(int x, int y)
{
    return lcd_draw_frame(driver.checker)->rgb[y * driver.module->width + x];
}

/* Each dot that is not black: "10,5=FF0000 11,5=00FF00". */
static const char *colours(void)
{
    static char text[512];

    text[0] = '\0';
    for (int y = 0; y < driver.module->height; y++)
        for (int x = 0; x < driver.module->width; x++)
            if (colour_of(x, y))
                snprintf(text + strlen(text), sizeof text - strlen(text), "%s%d,%d=%06X",
                         *text ? " " : "", x, y, colour_of(x, y));
    return text;
}

Test(ssd1331, commands_and_data_give_these_colours_and_break_no_rule)
{
    static const struct {
        const char *transfers, *colours;
    } examples[] = {
        {"C 15 0A 0B 75 05 06 D F8 00 07 E0 00 1F", "10,5=FF0000 11,5=00FF00 10,6=0000FF"},
        {"C A0 32 D E0 03", "0,0=FF0000 1,0=0000FF"},
        {"C 26 01 22 00 00 02 02 " RED " " GREEN,
         "0,0=FF0000 1,0=FF0000 2,0=FF0000 0,1=FF0000 1,1=00FF00 2,1=FF0000 0,2=FF0000 1,2=FF0000 "
         "2,2=FF0000"},
        {"C A0 60 D FF FF", "95,63=FFFFFF"},
        /* 100 011 01 widens to 10011 011000 01000. */
        {"C A0 32 D 8D", "0,0=9C6142"},
        {"C A0 B2 D 3E 00 00 C0 FF C1", "0,0=FF0000 1,0=00FF00"},
        {"C A0 76 D F8 00", "0,0=0000FF"},
        {"C A0 73 15 03 04 75 3E FF D F8 00 00 00 00 1F 00 00 07 E0", "3,62=00FF00 4,62=0000FF"},
        {"D FF C E3 D F8 00", "0,0=FF0000"},
        {"D F8 00 C A1 01", "0,63=FF0000"},
        {"D F8 00 C A2 02", "0,62=FF0000"},
        {"C 22 00 00 02 02 " RED " " GREEN " 25 00 00 02 00 25 00 02 02 02",
         "0,1=FF0000 2,1=FF0000"},
        {"C 21 05 02 05 00 " RED, "5,0=FF0000 5,1=FF0000 5,2=FF0000"},
        {"C 21 02 00 00 02 " RED, "2,0=FF0000 1,1=FF0000 0,2=FF0000"},
        {"C 21 00 00 03 01 " RED, "0,0=FF0000 1,0=FF0000 2,1=FF0000 3,1=FF0000"},
        {"D F8 00 00 1F C 23 00 00 01 00 01 00", "0,0=FF0000 1,0=FF0000 2,0=0000FF"},
        {"D F8 00 00 1F C 23 01 00 02 00 00 00", "0,0=0000FF"},
        {"D F8 00 C 26 10 23 00 00 01 01 5F 3F", "0,0=FF0000 95,63=00FFFF"},
        /* Levels of 62, 16 and 14 become 14, 4 and 14. */
        {"D FA 07 C 24 00 00 00 00", "0,0=391039"},
        {"C FD 16 FD 12 B8 AE*32 AB AE*5 27 AE*5 2E 81 AE 82 AE 83 AE 87 AE 8A AE 8B AE 8C AE B0 "
         "AE "
         "B1 AE B3 AE BB AE BE AE B9 BC BD A0 72 A1 00 A4 A8 3F AC D F8 00",
         "0,0=FF0000"},
    };

    EACH (example, examples) {
        start();
        expect_string(colours(), "");
        send("%s", example->transfers);
        expect_string(colours(), example->colours);
        expect_string(final_findings(), "");
    }
}

Test(ssd1331, each_display_mode_has_its_colour)
{
    start();
    send("C A7 D F8 00");
    expect_eq(driver.last_transfer.is_pixel, true);
    expect_eq(colour_of(0, 0), 0x00FFFF);
    send("C A5");
    expect_eq(colour_of(0, 0), 0xFFFFFF);
    send("C A6");
    expect_string(colours(), "");
}

Test(ssd1331, each_fault_breaks_its_rule)
{
    static const struct {
        const char *transfers, *findings, *words;
    } faults[] = {
        {"C AE", "warning display.off", "is off"},
        {"C A5", "warning display.off", "0xA5"},
        {"C A6", "warning display.off", "0xA6"},
        {"C 81 D 00 C AE", "error cmd.param_as_data", "command 0x81"},
        {"C FD 16 AE D 00", "error cmd.locked", "locked"},
        {"C A0 52", "warning config.geometry", "interleaved"},
        {"C A8 3E", "warning config.geometry", "1 of the glass's 64 rows"},
        {"C F0 F0", "warning cmd.unknown", "0xF0"},
        {"C 15 00 60", "warning cmd.range", "column 96"},
        {"C 75 00 40", "warning cmd.range", "row 64"},
        {"C 15 02 01", "warning cmd.range", "2 is greater"},
        {"C 25 02 00 01 00", "warning cmd.range", "command 0x25"},
        {"C A0 F2", "warning cmd.range", "depth"},
        {"C AE AD 8F AF AE AF", "note init.sequence", "0xAD 0x8E"},
        {"C 2F", "note config.unmodelled", "scrolls"},
    };

    EACH (fault, faults) {
        start();
        send("D F8 00 %s", fault->transfers);
        expect_string(final_findings(), fault->findings);
        expect_contains(lcd_finding_at(driver.checker, 0)->message, fault->words);
    }
}

Test(ssd1331, a_blank_glass_says_why)
{
    static const char *const reasons[][2] = {{"D 00 00", "is black"},
                                             {"C A6 D FF FF", "not normal display"},
                                             {"C AE D FF FF", "is off"},
                                             {"C A8 0F 75 20 20 D FF FF", "is black"}};

    EACH (reason, reasons) {
        const lcd_finding *finding;

        start();
        send("%s", (*reason)[0]);
        expect_contains(final_findings(), "display.blank");
        for (size_t i = 0;
             strcmp((finding = lcd_finding_at(driver.checker, i))->rule->id, "display.blank") != 0;)
            i++;
        expect_contains(finding->message, (*reason)[1]);
    }
}

Test(ssd1331, one_pixel_that_was_never_written_is_undefined)
{
    drive_builtin("ssd1331-96x64", LCD_CONFIG());
    send("C AD 8E A0 72 25 00 00 5F 3E 25 00 3F 5E 3F AF D FF FF");
    expect_string(final_findings(), "warning ram.undefined");
    expect_contains(lcd_finding_at(driver.checker, 0)->message, "1 pixel ");
}

Test(ssd1331, the_pmod_needs_both_supplies)
{
    drive_builtin("pmod-oledrgb", LCD_CONFIG());
    switch_supply("pmoden", true);
    send(SET_UP " AF D FF FF");
    expect_string(colours(), "");
    expect_string(final_findings(),
                  "error display.no_power, warning display.blank, note init.sequence");
    expect_contains(lcd_finding_at(driver.checker, 0)->fix, "drive VCCEN high");
    ledger_note("display.no_power");

    drive_builtin("pmod-oledrgb", LCD_CONFIG());
    switch_supply("vccen", true);
    send("C AF");
    expect_string(final_findings(), "warning reset.transfer, warning display.blank");
}

Test(ssd1331, display_on_should_come_100_ms_after_the_panels_supply)
{
    for (lcd_ps early = 0; early <= 1; early++) {
        drive_builtin("pmod-oledrgb", LCD_CONFIG());
        switch_supply("pmoden", true);
        send(SET_UP " D FF FF");
        switch_supply("vccen", true);
        /* The eighth rise comes 23 pulses into a word. */
        driver.gap = MS(100) - 23 * driver.pulse - early;
        send("C AF");
        expect_string(colours(), "0,0=FFFFFF");
        expect_string(final_findings(), early ? "note init.sequence" : "");
    }
}

Test(ssd1331, ram_is_rgb565_by_the_masters_columns_and_a_dot_knows_its_pixel)
{
    start();
    send("C 15 02 02 75 01 01 D F8 01");
    expect_eq(lcd_ram_byte(driver.checker, (size_t)2 * (96 + 2)), 0xF8);
    expect_eq(lcd_ram_byte(driver.checker, (size_t)2 * (96 + 2) + 1), 0x01);
    expect_eq(lcd_origin_of(driver.checker, 2, 1).bytes[0], 96 + 93);
    send("C A8 0F");
    expect_eq(lcd_origin_of(driver.checker, 0, 0).count, 0);
}

Test(ssd1331, a_small_glass_of_ones_own_is_a_window_on_the_ram)
{
    lcd_module *module;

    DRIVE("ssd1331-96x64", .width = 64, .height = 32, .has_offset = true, .offset_x = 16,
          .offset_y = 8);
    send(SET_UP " A8 27 AF 15 0F 10 75 08 08 D F8 00 00 1F");
    expect_string(colours(), "0,0=0000FF");
    expect_eq(lcd_ram_byte(driver.checker, 1), 0x1F);
    expect_eq(
        lcd_module_define(&LCD_DESCRIPTION(.name = "wide", .like = "ssd1331-96x64", .width = 97),
                          &module, NULL),
        LCD_ERR_RANGE);
}

Test(ssd1331, the_top_bits_of_a_three_byte_pixel_may_be_unknown)
{
    start();
    send("C A0 B2");
    driver.unknown = 0xC0;
    send("D 3F 3F 3F");
    expect_string(findings_so_far(), "");
    send("C 00");
    expect_contains(findings_so_far(), "error bus.unknown");
}

Test(ssd1331, a_mid_stream_recording_shows_only_what_it_has_addressed)
{
    const lcd_pin_set reset = LCD_BIT(4);

    drive_builtin("ssd1331-96x64",
                  LCD_CONFIG(.mid_stream = true, .recorded = true, .absent = reset));
    expect_eq(port_named("rst")->pins, reset);
    send("D FF C 15 01 5F D FF");
    expect_string(driver.last_transfer.meaning, "address unknown");
    send("C 15 01 5F 75 02 3F D F8 00 00 00 C 26 10 23 00 00 00 00 02 02");
    expect_string(dots_shown(LCD_DOT_LIGHT), "1,2");
    expect_eq(lcd_dot_at(driver.checker, 2, 2), LCD_DOT_UNKNOWN);
    expect_string(final_findings(), "");
}
