/* The ST7735, the ST7789 and the ILI9341: from commands and pixels to the glass. */
#include "model/dcs_driver.h"

#define THREE_PIXELS "C 2A D 00 0A 00 0B C 2B D 00 14 00 15 C 2C D F8 00 07 E0 00 1F"

/* ---- Addresses ---- */

Test(dcs, pixels_fill_the_window_on_every_bus_and_then_start_again)
{
    static const char *const buses[] = {"serial", "serial3"};

    EACH (bus, buses) {
        dcs_open("ili9341-240x320", *bus);
        send("C 36 D 48 " THREE_PIXELS);
        expect_string(colours_shown(), "10,20 FF0000; 11,20 00FF00; 10,21 0000FF");
        expect_eq(driver.last_transfer.is_pixel, true);
        send("D FF FF FF FF");
        expect_string(colours_shown(), "10,20 FFFFFF; 11,20 00FF00; 10,21 0000FF; 11,21 FFFFFF");
        expect_string(findings_so_far(), "");
    }
}

Test(dcs, an_ili9341_left_at_madctl_0_is_mirrored_with_red_for_blue)
{
    dcs_open("ili9341-240x320", NULL);
    send(THREE_PIXELS);
    expect_string(colours_shown(), "228,20 00FF00; 229,20 0000FF; 229,21 FF0000");
}

Test(dcs, a_landscape_window_starts_at_the_top_right_of_a_135x240)
{
    dcs_open("st7789-135x240", NULL);
    send("C 36 D 70 C 2A D 00 28 01 17 C 2B D 00 35 00 BB C 2C D F8 00 07 E0");
    expect_string(colours_shown(), "134,0 FF0000; 134,1 00FF00");
    expect_string(final_findings(), "warning ram.undefined");
    expect_contains(lcd_finding_at(driver.checker, 0)->fix, "columns 40 to 279 and rows 53 to 187");
}

Test(dcs, every_st7735_is_upright_with_the_offsets_that_drivers_add)
{
    static const struct {
        const char *module;
        unsigned madctl, left, top;
    } modules[] = {{"st7735-128x160", 0xC0, 0, 0},
                   {"st7735-128x160-green", 0xC8, 2, 1},
                   {"st7735-128x128", 0xC8, 2, 3},
                   {"st7735-80x160", 0xC8, 26, 1}};

    EACH (each, modules) {
        dcs_open(each->module, NULL);
        send("C 36 D %X C 2A D 00 %X 00 7F C 2B D 00 %X 00 7F C 2C D F8 00", each->madctl,
             each->left, each->top);
        expect_string(colours_shown(), "0,0 FF0000");
    }
}

Test(dcs, mirroring_is_about_the_ram_so_a_240x240_misses_the_first_80_rows)
{
    dcs_open("st7789-240x240", NULL);
    send("C 36 D C0 C 2C D F8 00");
    expect_string(colours_shown(), "");
    expect_string(final_findings(), "warning ram.undefined, warning display.blank");
    expect_contains(lcd_finding_at(driver.checker, 1)->fix, "rows 80 to 319");
}

Test(dcs, a_short_list_of_parameters_stands_and_a_surplus_is_ignored)
{
    dcs_open("st7789-240x320", NULL);
    send("C 2A D 00 05 C 2B D 01 02 01 02 07 07 C 2C D F8 00 F8 00");
    expect_string(colours_shown(), "5,258 FF0000; 6,258 FF0000");
    expect_string(findings_so_far(), "");
}

Test(dcs, only_the_larger_chips_continue_a_write)
{
    dcs_open("st7789-240x320", NULL);
    send("C 2C D F8 00 C 00 3C D 07 E0");
    expect_string(colours_shown(), "0,0 FF0000; 1,0 00FF00");
    dcs_open("st7735-128x160", NULL);
    send("C 36 D C0 C 2C D F8 00 C 3C D 07 E0");
    expect_string(colours_shown(), "0,0 FF0000");
    expect_string(findings_so_far(), "note cmd.unknown");
}

Test(dcs, pixels_on_any_side_of_the_glass_do_not_show)
{
    static const unsigned places[][2] = {{51, 40}, {187, 40}, {52, 39}};

    dcs_open("st7789-135x240", NULL);
    EACH (place, places)
        send("C 2A D 00 %X C 2B D 00 %X C 2C D FF FF", (*place)[0], (*place)[1]);
    send("C 2B D 01 18 C 2C D FF FF C 12 30 D 00 00 00 80");
    expect_string(colours_shown(), "");
    expect_string(final_findings(), "warning ram.undefined, warning display.blank");
}

/* ---- Formats ---- */

Test(dcs, each_format_is_widened_by_repeating_its_bits)
{
    dcs_open("st7789-240x320", NULL);
    send("C 2C D 84 10");
    expect_string(colours_shown(), "0,0 848284");
    send("C 3A D 66 C 2C D 83 40 FC");
    expect_string(colours_shown(), "0,0 8241FF");
    send("C 3A D 67 C 2C D 04 40 FC");
    expect_string(colours_shown(), "0,0 0441FF");
    send("C 3A D 03 C 2C D 12 34 56 78 90 C 00");
    expect_string(colours_shown(), "0,0 112233; 1,0 445566; 2,0 778899");
    expect_string(findings_so_far(), "");
}

Test(dcs, sixteen_lines_take_a_word_a_pixel_and_commands_on_the_low_eight)
{
    dcs_open("st7789-240x320", "8080");
    send("C B0 D 00 F8 C 552A D AA00 AA01 C 2C D F800 07E0");
    expect_string(colours_shown(), "1,0 FF0000; 2,0 00FF00");
    send("C 3A D 03 C 2C D F123 F456");
    expect_string(colours_shown(), "1,0 112233; 2,0 445566");
    send("C 3A D 06 C 2C D FC00 0000 00FC");
    expect_string(colours_shown(), "1,0 FF0000; 2,0 0000FF");
    expect_string(findings_so_far(), "");
}

Test(dcs, eight_lines_are_the_top_half_of_the_data_port)
{
    dcs_open("ili9341-240x320", "8080");

    const lcd_pin_set low_lines = (lcd_pin_set)0xFF << port_named("db")->first;
    drive_builtin("ili9341-240x320", LCD_CONFIG(.bus = "8080", .absent = low_lines));
    step_after(MS(120));
    send("C 1100");
    step_after(MS(5));
    send("C 2900 3A00 D 5500 C 3600 D 4800 C 2C00 D F800 1F00");
    expect_string(colours_shown(), "0,0 FF00FF");
    expect_eq(driver.last_transfer.word, 0x1F);
    expect_string(findings_so_far(), "");
}

/* ---- The glass ---- */

Test(dcs, a_glass_that_is_asleep_or_off_is_plain)
{
    dcs_open("st7735-128x160", NULL);
    send("C 36 D C0 C 2C D F8 00 C 28");
    expect_eq(colour_shown(0, 0), WHITE);
    expect_eq(lcd_dot_at(driver.checker, 0, 0), LCD_DOT_LIGHT);
    send("C 29");
    expect_eq(colour_shown(0, 0), RED);
    dcs_open_tiny(LCD_CONFIG());
    send("C 2C D F8 00 C 10");
    expect_string(colours_shown(), "");
    expect_eq(lcd_dot_at(driver.checker, 0, 0), LCD_DOT_DARK);
}

Test(dcs, idle_inversion_and_bgr_act_on_what_is_already_there)
{
    dcs_open_tiny(LCD_CONFIG());
    send("C 2C D 83 EF C 39");
    expect_eq(colour_shown(0, 0), RED);
    send("C 36 D 08");
    expect_eq(colour_shown(0, 0), BLUE);
    send("C 20");
    expect_eq(colour_shown(0, 0), 0xFFFF00);
    send("C 38 21 36 D 00");
    expect_eq(colour_shown(0, 0), 0x847D7B);
}

Test(dcs, a_band_scrolls_between_two_fixed_ones_until_normal_mode)
{
    dcs_open("st7789-240x320", NULL);
    send("C 2A D 00 00 00 00 C 2B D 00 09 00 0A C 2C D F8 00 07 E0");
    send("C 33 D 00 0A 00 64 00 D2 C 37 D 00 0D");
    expect_string(colours_shown(), "0,9 FF0000; 0,107 00FF00");
    send("C 2B D 00 0D 00 0D C 2C D 00 1F");
    expect_string(colours_shown(), "0,9 FF0000; 0,10 0000FF; 0,107 00FF00");
    send("C 13");
    expect_string(colours_shown(), "0,9 FF0000; 0,10 00FF00; 0,13 0000FF");
    expect_string(findings_so_far(), "");
}

Test(dcs, with_ml_a_scroll_counts_from_the_other_end)
{
    dcs_open("st7789-240x320", NULL);
    send("C 2C D F8 00 C 37 D 00 02");
    expect_string(colours_shown(), "0,318 FF0000");
    send("C 36 D 10");
    expect_string(colours_shown(), "0,2 FF0000");
    send("C 36 D 00");
    expect_string(colours_shown(), "0,318 FF0000");
    send("C 2C D 07 E0");
    expect_string(colours_shown(), "0,318 00FF00");
}

Test(dcs, partial_mode_shows_only_its_rows_which_may_run_round)
{
    dcs_open("st7789-240x320", NULL);
    send("C 2A D 00 00 00 00 C 2C D F8 00 07 E0 00 1F C 12 30 D 00 01 00 01");
    expect_string(colours_shown(), "0,1 00FF00");
    expect_eq(lcd_origin_of(driver.checker, 0, 0).count, 0);
    expect_eq(lcd_origin_of(driver.checker, 0, 1).bytes[0], 240);
    send("C 30 D 00 02 00 00");
    expect_string(colours_shown(), "0,0 FF0000; 0,2 0000FF");
    expect_string(final_findings(), "warning ram.undefined");
}

Test(dcs, the_st7789s_own_commands_flip_its_settings)
{
    static const char *const cases[][2] = {
        {"C0 D 2C", "0,0 FF0000; 1,0 00FF00"},     {"C0 D 6C", "0,319 FF0000; 1,319 00FF00"},
        {"C0 D 0C", "0,0 0000FF; 1,0 00FF00"},     {"C0 D 3C C 20", "0,0 FF0000; 1,0 00FF00"},
        {"C0 D 24", "238,0 00FF00; 239,0 FF0000"}, {"C0 D 2E", "0,0 FF0000; 0,1 00FF00"},
        {"C0 D 2D", "0,319 FF0000; 1,319 00FF00"}, {"B0 D 00 F8", "0,0 001CC6; 1,0 E70039"},
        {"B6 D 0A E2", "0,0 FF0000; 1,0 00FF00"}};

    EACH (each, cases) {
        dcs_open("st7789-240x320", NULL);
        send("C %s C 2C D F8 00 07 E0", (*each)[0]);
        expect_string(colours_shown(), (*each)[1]);
    }
}

Test(dcs, the_ili9341s_own_commands_flip_its_settings)
{
    static const char *const cases[][2] = {{"B6 D 08 82 27", "0,0 FF0000"},
                                           {"B6 D 08 C2 27", "0,319 FF0000"},
                                           {"B6 D 08 A2 27", "239,0 FF0000"},
                                           {"B6 D 08 02 27 C 21", "0,0 FF0000"},
                                           {"F6 D C9 00 00", "239,319 0000FF"},
                                           {"F6 D 01 00 20", "0,0 001CC6"},
                                           {"C0 D 23", "0,0 FF0000"}};

    EACH (each, cases) {
        dcs_open("ili9341-240x320", NULL);
        send("C 36 D 48 C %s C 2C D F8 00", (*each)[0]);
        expect_string(colours_shown(), (*each)[1]);
    }
    send("C F6 D 00 C 2A D 00 00 00 00 C 2B D 00 00 00 00 C 2C D 07 E0 00 1F");
    expect_string(colours_shown(), "0,0 00FF00");
}

static unsigned next_random(unsigned *seed)
{
    *seed = *seed * 1103515245U + 12345U;
    return *seed >> 16;
}

/* The frame is redrawn only where the chip says that it changed, and a dot is always drawn anew. */
Test(dcs, the_frame_keeps_up_with_any_traffic)
{
    static const char *const modules[] = {"st7735-80x160", "st7789-240x240", "ili9341-240x320"};
    static const uint8_t commands[] = {0x2A, 0x2B, 0x2C, 0x2C, 0x2C, 0x3C, 0x36, 0x37, 0x33, 0x30,
                                       0x12, 0x13, 0x20, 0x21, 0x38, 0x39, 0xB6, 0xC0, 0xF6};
    unsigned seed = 1;

    for (int round = 0; round < 24; round++) {
        drive_module(LCD_DESCRIPTION(.like = modules[round % 3], .width = 6, .height = 8,
                                     .has_offset = true, .rotation = round % 4 * 90),
                     LCD_CONFIG(.bus = "8080"));
        dcs_start_up();
        for (int step = 0; step < 100; step++) {
            const uint8_t command = commands[next_random(&seed) % COUNT(commands)];
            const bool is_pixels = command == 0x2C || command == 0x3C;

            write_word(false, command);
            /* Most addresses are small, so that they are on the glass. */
            for (int i = 0; i < 6; i++)
                write_word(true, is_pixels ? next_random(&seed) % 2 * 0xFFFF
                                 : next_random(&seed) % 16 == 0
                                     ? next_random(&seed)
                                     : (unsigned)i % 2 * (next_random(&seed) % 8));
            for (int y = 0; y < driver.module->height; y++)
                for (int x = 0; x < driver.module->width; x++)
                    expect_eq(colour_shown(x, y) == BLACK,
                              lcd_dot_at(driver.checker, x, y) == LCD_DOT_DARK);
        }
    }
}

/* ---- Resets ---- */

Test(dcs, a_software_reset_keeps_the_ram_and_the_modes_and_its_window_follows_mv)
{
    dcs_open("st7789-240x320", "8080");
    send("C 2C D 001F C 36 D 20 C 01");
    expect_string(colours_shown(), "");
    step_after(MS(120));
    send("C 11");
    step_after(MS(5));
    send("C 29 21 2C D 0000*319 F800 07E0");
    expect_string(colours_shown(), "1,0 00FF00; 0,319 FF0000");
    expect_string(findings_so_far(), "");
}

static void pulse_reset(lcd_ps length)
{
    set_pins(port_named("rst")->pins, 0);
    step_after(MS(1));
    set_pins(port_named("rst")->pins, UINT64_MAX);
    step_after(length);
}

Test(dcs, a_reset_pulse_under_5_us_is_ignored_and_one_under_10_is_a_warning)
{
    static const struct {
        lcd_ps length;
        const char *colours, *findings;
    } pulses[] = {{US(5) - 1, "0,0 FF0000", "warning timing.tRW"},
                  {US(5), "", "warning timing.tRW"},
                  {US(10) - 1, "", "warning timing.tRW"},
                  {US(10), "", ""}};

    EACH (pulse, pulses) {
        dcs_open_tiny(LCD_CONFIG());
        send("C 2C D F8 00");
        pulse_reset(pulse->length);
        expect_string(colours_shown(), pulse->colours);
        expect_string(findings_so_far(), pulse->findings);
    }
    dcs_start_up();
    expect_string(colours_shown(), "0,0 FF0000");
}

/* ---- Modules of one's own ---- */

static size_t landed_at;

static void note_landing(void *context, size_t address, uint8_t byte)
{
    (void)context;
    landed_at = byte ? address : landed_at;
}

Test(dcs, a_rotation_turns_the_glass_and_its_ram_clockwise)
{
    static const struct {
        int rotation, width;
        const char *colours;
        size_t address;
    } turns[] = {{0, 4, "1,0 FF0000", 2},
                 {90, 3, "2,1 FF0000", 10},
                 {180, 4, "2,2 FF0000", 20},
                 {270, 3, "0,2 FF0000", 12}};

    EACH (turn, turns) {
        drive_module(LCD_DESCRIPTION(.like = "st7789-135x240", .width = 4, .height = 3,
                                     .rotation = turn->rotation),
                     LCD_CONFIG(.observer.ram = note_landing));
        dcs_start_up();
        expect_string(colours_shown(), "");
        send("C 2A D 00 35 00 40 C 2B D 00 28 00 40 C 2C D F8 00");
        expect_eq(driver.module->width, turn->width);
        expect_string(colours_shown(), turn->colours);
        expect_eq(landed_at, turn->address);
        expect_eq(lcd_ram_byte(driver.checker, turn->address), 0xF8);
        expect_eq(lcd_ram_byte(driver.checker, turn->address + 1), 0x00);
        expect_eq(lcd_ram_was_written(driver.checker, turn->address + 1), true);
    }
}

Test(dcs, a_description_overrides_the_facts_of_the_glass)
{
    DRIVE("st7735-80x160", .has_offset = true, .offset_x = 28, .offset_y = 2, .has_bgr = true,
          .has_inverted = true);
    dcs_start_up();
    send("C 36 D C0 C 2A D 00 18 00 67 C 2C D F8 00");
    expect_string(colours_shown(), "0,0 FF0000");
}

Test(dcs, a_glass_that_cannot_be_is_refused_at_its_field)
{
    const struct {
        lcd_description description;
        const char *field, *fix;
    } faults[] = {
        {LCD_DESCRIPTION(.like = "st7789-240x320", .width = 320, .height = 240), "width", "rotate"},
        {LCD_DESCRIPTION(.like = "st7789-240x320", .width = 320), "width", "1 to 240"},
        {LCD_DESCRIPTION(.like = "st7789-240x320", .width = 321), "width", "1 to 240"},
        {LCD_DESCRIPTION(.like = "st7735-128x160", .height = 161), "height", "1 to 160"},
        {LCD_DESCRIPTION(.like = "st7789-240x320", .rotation = 45), "rotate", "0, 90"},
        {LCD_DESCRIPTION(.like = "st7789-240x320", .rotation = -90), "rotate", "0, 90"},
        {LCD_DESCRIPTION(.like = "st7789-240x320", .rotation = 360), "rotate", "0, 90"},
        {LCD_DESCRIPTION(.like = "g1216", .rotation = 90), "rotate", "leave it out"},
        {LCD_DESCRIPTION(.like = "g1216", .has_bgr = true), "bgr", "leave it out"},
        {LCD_DESCRIPTION(.like = "g1216", .has_inverted = true), "inverted", "leave it out"}};

    EACH (fault, faults) {
        lcd_description description = fault->description;
        lcd_module *module;
        lcd_error error;

        description.name = "own";
        expect_eq(lcd_module_define(&description, &module, &error), LCD_ERR_RANGE);
        expect_string(error.field, fault->field);
        expect_contains(error.fix, fault->fix);
    }
}

/* ---- A module that is already running ---- */

static void meet_running(const char *bus, bool is_mid_stream)
{
    dcs_open("ili9341-240x320", bus);
    drive_builtin("ili9341-240x320",
                  LCD_CONFIG(.bus = bus, .absent = port_named("rst")->pins, .start = LCD_START_WARM,
                             .mid_stream = is_mid_stream));
}

Test(dcs, a_warm_module_is_lit_upright_and_set_for_16_bits)
{
    meet_running("serial", false);
    send("C 2C D F8 00");
    expect_string(colours_shown(), "0,0 FF0000");
    expect_string(final_findings(), "");
}

Test(dcs, mid_stream_pixels_have_no_place_until_a_whole_window_and_a_write)
{
    meet_running("8080", true);
    send("D F800");
    expect_string(driver.last_transfer.meaning, "address unknown");
    read_word(true);
    send("C 2E");
    read_word(true);
    expect_eq(read_word(true) & 0xFFFF, 0);
    send("C 2A D 00 01 00 F0 C 2C D F800 C 2B D 00 02 00 02 C 3C D F800");
    expect_string(driver.last_transfer.meaning, "address unknown");
    expect_eq(lcd_dot_at(driver.checker, 1, 2), LCD_DOT_UNKNOWN);
    expect_eq(colour_shown(1, 2), 0x7F7F7F);
    send("C 2C D F800*240");
    expect_eq(colour_shown(1, 2), RED);
    expect_eq(lcd_dot_at(driver.checker, 1, 2), LCD_DOT_LIGHT);
    expect_string(final_findings(), "");
}

Test(dcs, mid_stream_a_window_too_wide_for_the_ram_is_landscape)
{
    meet_running("8080", true);
    send("C 2A D 00 00 01 3F C 2A D 00 00 01 3F C 2B D 00 00 00 EF C 2C D F800 07E0");
    expect_eq(colour_shown(239, 0), RED);
    expect_eq(colour_shown(239, 1), GREEN);
    send("C 01");
    expect_eq(colour_shown(0, 0), WHITE);
    expect_string(final_findings(), "warning display.off");
}
