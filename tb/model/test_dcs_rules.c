/* The rules of the ST7735, the ST7789 and the ILI9341, other than their buses' limits. */
#include "model/dcs_driver.h"

#define TINY_WINDOW "C 2A D 00 00 00 01 C 2B D 00 00 00 01 "
#define FOUR_RED TINY_WINDOW "C 2C D F8 00 F8 00 F8 00 F8 00 "

static const lcd_finding *first_finding(void)
{
    return lcd_finding_at(driver.checker, 0);
}

static void open_asleep(const char *bus)
{
    drive_module(LCD_DESCRIPTION(.like = "st7789-240x240", .width = 2, .height = 2),
                 LCD_CONFIG(.bus = bus));
    step_after(MS(120));
    driver.gap = MS(6);
}

Test(dcs_rules, what_a_started_module_makes_of_each_mistake)
{
    static const char *const cases[][3] = {
        {"", "", ""},
        {"C EF D 01 02 03 C B1 51 D FF C 44 D 00 10 C 26 D 01 C 35 D 00 C 34", "", ""},
        {"C 2A D 00 00 00 F0 C 2B D 00 00 01 40", "", ""},
        {"C 33 D 00 10 01 20 00 10", "", ""},
        {"C 2D D 01 02", "note cmd.unknown", "0x2D"},
        {"C 2A 00", "error cmd.param_as_command", "0x2A (set columns)"},
        {"C 2B 00", "error cmd.param_as_command", "0x2B"},
        {"C 36 00", "error cmd.param_as_command", "0x36"},
        {"C 3A 55", "error cmd.param_as_command", "0x55 came next"},
        {"C 2A 2B 00", "error cmd.param_as_command", "0x2B came next"},
        {"C 33 D 00*6 C 33 D 00*6", "warning cmd.range", "add up to 0"},
        {"C 29 D F8", "warning cmd.stray_data", "0x29 (display on)"},
        {"C 3A D 50", "warning config.colmod", "reserved"},
        {"C 2C D F8 C 00", "note ram.partial_pixel", "8 bits"},
        {"C 33 D 00 00 00 F0 00 00", "warning cmd.range", "add up to 240"},
        {"C 33 D 00 00 02 00 00 00 C 37 D 00 00", "warning cmd.range", "add up to 512"},
        {"C 2A D 00 01 00 00 C 2C D F8 00 F8 00", "warning cmd.range", "ends before it starts"},
        {"C 2B D 00 01 00 00 C 2C D F8 00", "warning cmd.range", "ends before it starts"},
        {"C 2A D 00 EF 00 F0 C 2C D F8 00", "", ""},
        {"C 2A D 00 EF 00 F0 C 2C D F8 00 F8 00", "warning cmd.range", "column 239 and row 319"},
        {"C 36 D 20 C 2A D 01 40 01 40 C 2C D F8 00", "warning cmd.range",
         "column 319 and row 239"},
        {"C 20", "note config.colours", "shows a negative"},
        {"C 36 D 08", "note config.colours", "shows red and blue exchanged"},
        {"C 20 36 D 08", "note config.colours", "a negative, with red and blue"},
        {"C 28", "warning display.off", "the display is off"},
        {"C 01", "warning display.off", "asleep and the display is off"},
    };

    EACH (each, cases) {
        dcs_open_tiny(LCD_CONFIG());
        send(FOUR_RED "%s", (*each)[0]);
        expect_string(final_findings(), (*each)[1]);
        if (*(*each)[1])
            expect_contains(first_finding()->message, (*each)[2]);
    }
}

Test(dcs_rules, wrong_colours_have_a_cure_for_the_design_and_one_for_the_module)
{
    dcs_open("ili9341-240x320", NULL);
    send("C 21 2C D F8 00");
    expect_string(final_findings(), "warning ram.undefined, note config.colours");
    expect_string(lcd_finding_at(driver.checker, 1)->fix,
                  "send 0x20 (inversion off) and 0x36 with 0x08; or if your board differs, say so "
                  "in a module file, with 'inverted: true' and 'bgr: false'");
}

Test(dcs_rules, twelve_bits_are_reserved_on_the_ili9341_and_24_on_all_but_the_st7789)
{
    dcs_open("ili9341-240x320", NULL);
    send("C 3A D 53 C 3A D 57");
    expect_string(findings_so_far(), "warning config.colmod");
    expect_eq(first_finding()->count, 2);
}

Test(dcs_rules, on_three_wires_the_cure_for_a_parameter_is_its_first_bit)
{
    dcs_open("st7735-128x160", "serial3");
    send("C 36 C0");
    expect_contains(first_finding()->fix, "first of the nine bits");
}

Test(dcs_rules, pixels_that_never_get_to_show_are_an_error)
{
    static const char *const cases[][3] = {{"11", "0x29 never came", "send 0x29"},
                                           {"29", "0x11 never came", "0x11 (sleep out)"},
                                           {"00", "0x11 and 0x29 never", "then send 0x29"},
                                           {"11 29 01 11", "0x29 never came", "the last reset"}};

    EACH (each, cases) {
        open_asleep(NULL);
        send("C 3A D 55 C %s " FOUR_RED, (*each)[0]);
        expect_string(final_findings(), "error display.asleep, warning display.blank");
        expect_contains(first_finding()->message, (*each)[1]);
        expect_contains(first_finding()->fix, (*each)[2]);
    }
}

Test(dcs_rules, pixels_written_during_sleep_show_once_the_chip_is_woken)
{
    open_asleep(NULL);
    send("C 3A D 55 " FOUR_RED "C 21 29 11");
    expect_eq(colour_shown(1, 1), RED);
    expect_string(final_findings(), "");
}

Test(dcs_rules, a_blank_glass_says_why)
{
    dcs_open_tiny(LCD_CONFIG());
    expect_string(final_findings(), "warning display.blank");
    expect_contains(first_finding()->message, "no pixel was written");
    dcs_open_tiny(LCD_CONFIG());
    send(TINY_WINDOW "C 2C D 00*8 C 39");
    expect_string(final_findings(), "warning display.blank");
    expect_contains(first_finding()->message, "every pixel shows as black");
    DRIVE("st7735-128x160", .width = 1, .height = 1);
    dcs_start_up();
    send("C 2C D FF FF C 12 30 D 00 01 00 01 C 13");
    expect_string(final_findings(), "warning display.blank");
    expect_contains(first_finding()->message, "every pixel shows as white");
    dcs_open_tiny(LCD_CONFIG());
    send("C 28 " FOUR_RED);
    expect_string(final_findings(), "warning display.off, warning display.blank");
}

Test(dcs_rules, one_pixel_that_nothing_wrote_is_a_warning)
{
    dcs_open_tiny(LCD_CONFIG());
    send(TINY_WINDOW "C 2C D F8 00 F8 00 F8 00");
    expect_string(final_findings(), "warning ram.undefined");
    expect_contains(first_finding()->message,
                    "1 of the 4 pixels on the glass, the first at x 1, y 1");
}

Test(dcs_rules, pixels_that_a_bad_window_missed_may_follow_from_it)
{
    dcs_open_tiny(LCD_CONFIG());
    send("C 2A D 00 01 00 00 C 2C D F8 00");
    expect_string(final_findings(), "warning cmd.range, warning ram.undefined");
    expect_eq(lcd_finding_at(driver.checker, 1)->follows, first_finding()->rule);
}

Test(dcs_rules, an_st7789_with_no_select_gets_a_note_if_its_clock_rests_low)
{
    static const struct {
        const char *module;
        bool rests_high;
        const char *findings;
    } cases[] = {{"st7789-240x240", false, "note serial.rests_low"},
                 {"st7789-240x240", true, ""},
                 {"ili9341-240x320", false, ""}};

    EACH (each, cases) {
        dcs_open(each->module, NULL);
        drive_module(
            LCD_DESCRIPTION(.like = each->module, .width = 1, .height = 1, .has_bgr = true),
            LCD_CONFIG(.absent = port_named("cs")->pins));
        set_pins(port_named("rst")->pins, 0);
        step_after(MS(1));
        set_pins(port_named("sclk")->pins, each->rests_high ? UINT64_MAX : 0);
        step_after(MS(1));
        set_pins(port_named("rst")->pins, UINT64_MAX);
        step_after(MS(1));
        set_pins(port_named("sclk")->pins, 0);
        dcs_start_up();
        send("C 2C D F8 00");
        expect_string(final_findings(), each->findings);
    }
}

Test(dcs_rules, data_before_any_command_is_stray_and_a_byte_in_reset_is_lost)
{
    open_asleep(NULL);
    send("D 00");
    expect_string(findings_so_far(), "warning cmd.stray_data");
    open_asleep(NULL);
    set_pins(port_named("rst")->pins, 0);
    send("C 04");
    expect_eq(driver.last_transfer.lost, true);
    expect_string(findings_so_far(), "warning reset.transfer");
}

Test(dcs_rules, pixels_with_no_format_chosen_are_a_warning_only_if_they_suit_16_bits)
{
    static const struct {
        const char *window, *bytes;
        int repeats;
        const char *findings;
    } cases[] = {{TINY_WINDOW, "F8 00", 4, "warning config.colmod"},
                 {TINY_WINDOW, "FC 00 00", 4, ""},
                 {TINY_WINDOW, "FC 00 00", 8, ""},
                 {TINY_WINDOW, "F8 00", 12, "warning config.colmod"},
                 {"", "F8 00", 12, "warning config.colmod"},
                 {"", "FC 00 00", 12, ""},
                 {"C 2A D 00 01 00 00", "F8 00", 3, "warning cmd.range"}};

    EACH (each, cases) {
        open_asleep(NULL);
        send("%s C 2C", each->window);
        for (int i = 0; i < each->repeats; i++)
            send("D %s", each->bytes);
        send("C 00");
        expect_string(findings_so_far(), each->findings);
    }
}

Test(dcs_rules, bits_that_the_chip_does_not_use_may_be_unknown)
{
    static const struct {
        const char *before, *word;
        uint32_t unused, used;
    } cases[] = {{"", "C 00", 0xFF00, 0x01},
                 {"C 26", "D 01", 0xFF00, 0x80},
                 {"C 2C", "D 00", 0, 0x8000},
                 {"C 3A D 06 C 2C", "D 00", 0x0303, 0x0400},
                 {"C 3A D 03 C 2C", "D 00", 0xF000, 0x0800}};

    EACH (each, cases) {
        dcs_open_tiny(LCD_CONFIG(.bus = "8080"));
        send("%s", each->before);
        driver.unknown = each->unused;
        send("%s", each->word);
        expect_string(findings_so_far(), "");
        driver.unknown = each->used;
        send("%s", each->word);
        expect_string(findings_so_far(), "error bus.unknown");
        driver.unknown = 0;
        driver.pins.unknown = 0;
    }
}

/* ---- Waits ---- */

/* Sends a command so that it takes effect this long after the present. */
static void send_after(lcd_ps delay, const char *command)
{
    const lcd_ps gap = driver.gap;

    driver.gap = delay - 3 * driver.pulse;
    send("C %s", command);
    driver.gap = gap;
}

Test(dcs_rules, each_wait_passes_at_its_length_and_is_a_warning_just_short_of_it)
{
    static const struct {
        const char *module, *before, *command; /* with nothing before, it follows the reset */
        int wait_ms;
    } waits[] = {{"st7735-128x160", "", "00", 5},      {"st7735-128x160", "", "11", 120},
                 {"st7735-128x160", "01", "00", 120},  {"st7735-128x160", "11", "00", 120},
                 {"st7789-240x240", "01", "00", 5},    {"st7789-240x240", "11", "00", 5},
                 {"st7789-240x240", "01", "11", 120},  {"st7789-240x240", "11 01", "11", 5},
                 {"ili9341-240x320", "01", "11", 5},   {"ili9341-240x320", "11 01", "11", 120},
                 {"ili9341-240x320", "11", "10", 120}, {"ili9341-240x320", "11 10", "11", 120}};

    EACH (wait, waits)
        for (lcd_ps shortfall = 0; shortfall <= 1; shortfall++) {
            drive_builtin(wait->module, LCD_CONFIG(.bus = "8080"));
            set_pins(port_named("rst")->pins, 0);
            step_after(MS(1));
            set_pins(port_named("rst")->pins, UINT64_MAX);
            step_after(MS(1));
            driver.gap = MS(200);
            send("C %s", wait->before);
            send_after(MS(wait->wait_ms) - shortfall, wait->command);
            expect_string(findings_so_far(), shortfall ? "warning init.wait" : "");
            expect_eq(driver.last_transfer.lost, false);
        }
}

Test(dcs_rules, the_fix_names_every_wait_that_was_cut)
{
    drive_builtin("st7735-128x160", LCD_CONFIG());
    send("C 01 11 29 00 10 11 29");
    expect_contains(first_finding()->message, "after a software reset");
    expect_string(findings_so_far(), "warning init.wait");
    expect_string(first_finding()->fix,
                  "wait 120 ms after RST rises, before 0x11; 120 ms after "
                  "0x01; 120 ms after 0x11; 120 ms after 0x10 or 0x11, before the other");
}
