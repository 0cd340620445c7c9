/* The SSD1306 and the SH1106 on their serial buses. */
#include "model/driver.h"
#include "support/ledger.h"

#define WARM LCD_CONFIG(.start = LCD_START_WARM)

static const char *lit(void)
{
    return dots_shown(LCD_DOT_DARK);
}

static void set_port(const char *name, bool level)
{
    set_pins(port_named(name)->pins, level ? UINT64_MAX : 0);
    step_after(MS(1));
}

/* A reset, with the RAM all 00, and the shortest start-up for an upright picture. */
static void start_on(const char *module, lcd_config config)
{
    drive_builtin(module, config);
    send(module[1] == 'h' ? "C A1 C8 AF" : "C 8D 14 A1 C8 AF");
}

static void start(void)
{
    start_on("ssd1306-128x64", WARM);
}

static void start_digilent(const char *module, const char *set_up)
{
    drive_builtin(module, LCD_CONFIG());
    set_port("vdd", false);
    set_port("vbat", false);
    send("C 8D 14 %s AF", set_up);
}

static const lcd_finding *finding_at(size_t index)
{
    return lcd_finding_at(driver.checker, index);
}

static int count_dots(lcd_dot kind)
{
    int count = 0;

    for (int y = 0; y < driver.module->height; y++)
        for (int x = 0; x < driver.module->width; x++)
            count += lcd_dot_at(driver.checker, x, y) == kind;
    return count;
}

Test(ssd1306, commands_and_data_light_these_dots_and_break_no_rule)
{
    static const struct {
        const char *transfers, *dots;
    } examples[] = {
        {"C B2 03 10 D 01 80", "3,16 4,23"},
        {"C 20 00 21 7E 7F 22 00 01 D 01 01 01", "126,0 127,0 126,8"},
        {"C 0F 17 D 01 02", "127,0 0,1"},
        {"C A0 C0 D 01", "127,63"},
        {"D 01 C 41", "0,63"},
        {"C 20 00 21 05 05 22 02 03 D 01 01 02", "5,17 5,24"},
        {"C 20 01 21 05 06 22 06 07 D 01 01 01 01 02", "6,48 5,49 5,56 6,56"},
        {"C 20 10 22 00 FF B7 0F 17 D 01 01", "0,0 127,56"},
        {"C 20 00 21 02 03 0F 17 D 01 01 01 01 01 01", "0,0 1,0 2,0 3,0 127,0 2,8"},
        {"D 01 C A0 D 01", "0,0 126,0"},
        {"D 01 C C0", "0,63"},
        {"D 01 C D3 08", "0,56"},
        {"C 81 AE D5 AE D9 AE DB AE A3 AE AE 26 AE*6 29 AE*5 2A AE*5 2E 23 00 D6 00 E3 A8 3F 40 A1 "
         "D 01",
         "0,0"},
    };

    EACH (example, examples) {
        start();
        send("%s", example->transfers);
        expect_string(lit(), example->dots);
        expect_string(final_findings(), "");
    }
}

Test(ssd1306, nine_bits_carry_dc_and_the_byte)
{
    start_on("ssd1306-128x64", LCD_CONFIG(.bus = "serial3", .start = LCD_START_WARM));
    send("C B2 03 10 D 01 80");
    expect_string(lit(), "3,16 4,23");
    send("C 81 D 00");
    expect_contains(finding_at(0)->message, "the D/C bit was high");
}

Test(ssd1306, inverse_and_all_on_light_the_glass_unless_it_is_off)
{
    start();
    send("D 01 C A7");
    expect_eq(count_dots(LCD_DOT_DARK), 128 * 64 - 1);
    send("C A5");
    expect_eq(count_dots(LCD_DOT_DARK), 128 * 64);
    send("C AE");
    expect_eq(count_dots(LCD_DOT_DARK), 0);
    send("C AF");
    expect_string(final_findings(), "note display.off");
}

Test(ssd1306, digilents_boards_are_upright_with_digilents_settings)
{
    start_digilent("pmod-oled", "A1 C8 DA 20");
    send("C 22 01 00 10 D 01");
    expect_string(lit(), "0,8");
    start_digilent("zedboard-oled", "A0 C0 DA 00");
    lcd_draw_frame(driver.checker);
    send("C B3 05 D 80");
    expect_string(lit(), "5,31");
    expect_eq(lcd_draw_frame(driver.checker)->changed.x, 5);
    expect_string(final_findings(), "warning ram.undefined");
}

Test(ssd1306, the_panel_needs_vbat_and_the_logic_needs_vdd)
{
    start_digilent("pmod-oled", "A1 C8 DA 20");
    send("D 01");
    set_port("vbat", true);
    expect_string(lit(), "");
    expect_string(final_findings(), "warning display.off");
    expect_contains(finding_at(0)->message, "VBAT is not low, so the panel has no supply");

    start_digilent("pmod-oled", "A1 C8 DA 20");
    set_port("vdd", true);
    set_port("vbat", true);
    send("D 01 01");
    expect_eq(driver.last_transfer.lost, true);
    expect_string(final_findings(),
                  "warning reset.transfer, warning display.blank, warning display.off");
    expect_contains(finding_at(0)->fix, "drive VDD low");
    expect_contains(finding_at(2)->message, "VBAT and VDD are not low");
}

Test(ssd1306, a_command_before_the_first_reset_is_only_a_note)
{
    drive_builtin("ssd1306-128x64", LCD_CONFIG());
    lcd_destroy(driver.checker);
    expect_eq(lcd_create(&driver.config, &driver.checker), LCD_OK);
    step_after(1);
    send("C AE");
    expect_string(findings_so_far(), "note init.no_reset");
}

Test(ssd1306, a_reset_restores_the_registers_and_keeps_the_ram)
{
    start();
    send("C 20 00 B3 D 01 C 81");
    set_port("rst", false);
    send("C AF");
    set_port("rst", true);
    expect_string(lit(), "");
    send("C 8D 14 AF D 01");
    expect_string(lit(), "0,39 127,63");
    expect_string(final_findings(), "warning reset.transfer");
}

Test(ssd1306, each_fault_breaks_its_rule)
{
    static const struct {
        const char *transfers, *findings, *words;
    } faults[] = {
        {"D 01 C 8D 10", "error display.no_pump", "charge pump is off"},
        {"D 01 C AE", "warning display.off", "the display is off"},
        {"C 81 D 01 01 C AE", "error cmd.param_as_data", "command 0x81"},
        {"D 01 C FF FF", "warning cmd.unknown", "0xFF"},
        {"D 01 C 20 03 20 03", "warning cmd.range", "0x20 0x03"},
        {"D 01 C A8 0E A8 0E", "warning cmd.range", "15 rows"},
        {"C 18 18 D 01", "warning cmd.range", "column 128"},
        {"D 01 C A8 0F", "warning config.geometry", "48 of the glass's 64 rows"},
        {"D 01 C DA 02", "warning config.geometry", "interleaved"},
        {"D 01 C DA 32", "warning config.geometry", "each pair"},
        {"D 01*129 C B1 D 01*129", "note ram.column", "from page 0"},
        {"D 01 C 2F", "note config.unmodelled", "scrolls"},
        {"D 01 C 23 20", "note config.unmodelled", "fades"},
        {"D 01 C D6 01", "note config.unmodelled", "zoomed"},
        {"D 01 C 27 00 02 00 03 00 FF 2F 2E", "warning ram.undefined, note config.unmodelled",
         "256 bytes"},
        {"D 00", "warning display.blank", "only zeros"},
        {"C AE A7 20 00 D FF*1024 C AF", "warning display.blank", "inverse"},
    };

    EACH (fault, faults) {
        start();
        send("%s", fault->transfers);
        expect_string(final_findings(), fault->findings);
        expect_contains(finding_at(0)->message, fault->words);
    }
}

Test(ssd1306, one_row_of_bytes_in_page_mode_or_any_number_in_another_is_no_fault)
{
    start();
    send("D 01*128 C B1 D 01*128 C 20 00 D 01*129");
    expect_string(final_findings(), "");
}

Test(ssd1306, a_blank_glass_follows_from_the_pump_or_the_switch)
{
    drive_builtin("ssd1306-128x64", LCD_CONFIG());
    send("C AF D 01");
    expect_string(final_findings(), "error display.no_pump, warning display.blank");
    expect_string(finding_at(0)->fix, "send 0x8D 0x14 before 0xAF");
    ledger_note("display.no_pump");
    expect_string(finding_at(1)->follows->id, "display.no_pump");

    drive_builtin("ssd1306-128x64", LCD_CONFIG());
    send("C 8D 14 D 01");
    expect_string(final_findings(), "warning display.off, warning display.blank");
    expect_contains(finding_at(1)->message, "the display is off");
}

Test(ssd1306, ram_is_undefined_until_every_byte_behind_the_glass_is_written)
{
    for (int bytes = 511; bytes <= 512; bytes++) {
        start_on("ssd1306-128x32", LCD_CONFIG());
        send("C DA 02 A8 1F 20 00 D 01*%d", bytes);
        expect_string(final_findings(), bytes < 512 ? "warning ram.undefined" : "");
    }
}

Test(ssd1306, a_short_glass_needs_its_own_settings)
{
    start_on("ssd1306-128x32", WARM);
    send("D 0A");
    expect_string(lit(), "0,0 0,1");
    expect_string(final_findings(), "warning config.geometry");
    expect_string(finding_at(0)->fix, "send 0xDA 0x02");

    start_on("ssd1306-128x32", WARM);
    send("C DA 02 D 01");
    expect_string(final_findings(), "warning display.blank");
    expect_contains(finding_at(0)->fix, "0xA8 0x1F");
}

Test(ssd1306, a_small_glass_of_ones_own_is_a_window_on_the_ram)
{
    lcd_module *module;

    DRIVE("ssd1306-128x64", .width = 72, .height = 40, .has_offset = true, .offset_x = 28);
    send("C 8D 14 A1 C8 A8 27 AF B4 11 0B D 80 80 C 16 03 D 80 80");
    expect_string(lit(), "0,39 71,39");
    expect_eq(
        lcd_module_define(&LCD_DESCRIPTION(.name = "wide", .like = "ssd1306-128x64", .width = 129),
                          &module, NULL),
        LCD_ERR_RANGE);
}

Test(ssd1306, ram_goes_by_the_masters_columns_and_a_dot_knows_its_byte)
{
    start();
    send("C B1 02 D 5A");
    expect_eq(lcd_ram_byte(driver.checker, 128 + 2), 0x5A);
    expect_eq(lcd_origin_of(driver.checker, 2, 9).bytes[0], 128 + 125);
    send("C A0 D A5 C A8 0F");
    expect_eq(lcd_ram_byte(driver.checker, 128 + 3), 0xA5);
    expect_eq(lcd_ram_byte(driver.checker, 128 + 125), 0x5A);
    expect_eq(lcd_origin_of(driver.checker, 0, 0).count, 0);
}

Test(ssd1306, a_masked_bit_of_a_parameter_may_be_unknown)
{
    start();
    send("C 20");
    driver.unknown = 0xFC;
    send("C 00");
    expect_string(findings_so_far(), "");
    send("C 00 D 00");
    expect_string(findings_so_far(), "error bus.unknown");
}

Test(ssd1306, a_mid_stream_recording_shows_only_what_it_has_addressed)
{
    static const char *const modules[] = {"ssd1306-128x64", "sh1106-128x64"};

    EACH (module, modules) {
        const lcd_pin_set reset = LCD_BIT(4);

        drive_builtin(*module, LCD_CONFIG(.mid_stream = true, .recorded = true, .absent = reset));
        expect_eq(port_named("rst")->pins, reset);
        send("D FF C 10 02 D FF");
        expect_string(driver.last_transfer.meaning, "address unknown");
        send("C B1 10 0%d D 01", 4 + driver.module->offset_x);
        expect_string(lit(), "4,8");
        expect_eq(count_dots(LCD_DOT_UNKNOWN), 128 * 64 - 8);
        expect_string(final_findings(), "");
    }
}

/* ---- The SH1106 ---- */

Test(sh1106, its_glass_starts_at_column_2)
{
    start_on("sh1106-128x64", WARM);
    send("C B0 00 10 D 01 01 01");
    expect_string(lit(), "0,0");
    send("C 32 AD 8B DA 32 CF B1 01 18 D 01 01 01 01");
    expect_string(lit(), "0,0 127,8");
    expect_string(final_findings(), "");
}

Test(sh1106, each_fault_breaks_its_rule)
{
    static const struct {
        const char *transfers, *findings, *words;
    } faults[] = {
        {"C AD 8A", "error display.no_pump", "0xAD 0x8B"},
        {"C 8D 14 A3 D6 2E", "warning cmd.unknown", "0xB0+page"},
        {"C FF", "warning cmd.unknown", "datasheet"},
        {"C 18 04 D 01", "warning cmd.range", "nibble"},
        {"D 01*133", "note ram.column", "before each page"},
    };

    EACH (fault, faults) {
        start_on("sh1106-128x64", WARM);
        send("C 02 D 01 C 00 %s", fault->transfers);
        expect_string(final_findings(), fault->findings);
        expect_contains(finding_at(0)->fix, fault->words);
    }
}

Test(sh1106, the_parameters_of_a_command_that_it_lacks_run_as_commands)
{
    start_on("sh1106-128x64", WARM);
    send("C 02 D 01 C 21 00 7F");
    expect_string(lit(), "0,1");
}
