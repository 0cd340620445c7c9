/* What each chip says at the end of a run: the whole sentence, and the transfer that it blames. On
 * the SED1335 the register pin is high for a command, so "D" and "C" change places. */
#include <string.h>

#include "model/scenario.h"

#define HD44780 "hd44780-16x2"
#define PCD8544 "pcd8544-84x48"
#define ST7920 "st7920-128x64"
#define OLED "ssd1306-128x64"
#define TFT "st7789-135x240"
#define BLANK "the glass stayed blank: "

typedef struct {
    const char *module;
    module_state state;
    const char *rule;
    const char *script;        /* a '|' follows the transfer that is at fault, if one is */
    const char *message, *fix; /* each is whole, or NULL if it is not compared */
} fault;

static void expect_fault(const fault *fault)
{
    const int length = (int)strcspn(fault->script, "|");
    lcd_transfer blamed = {0};

    open_module(fault->module, NULL, fault->state);
    send("%.*s", length, fault->script);
    if (fault->script[length]) {
        blamed = driver.last_transfer;
        send("%s", fault->script + length + 1);
    }
    step_after(US(1));
    final_findings();
    expect_words(fault->script, fault->rule, "", NULL);

    const lcd_finding *finding = finding_for(fault->rule);
    expect_row(fault->script, blamed.start <= finding->made_at && finding->made_at <= blamed.end,
               true);
    if (fault->message)
        expect_string(finding->message, fault->message);
    if (fault->fix)
        expect_string(finding->fix, fault->fix);
}

#define FAULTS(name, ...)                            \
    Test(final_faults, name)                         \
    {                                                \
        static const fault faults[] = {__VA_ARGS__}; \
        EACH (fault, faults)                         \
            expect_fault(fault);                     \
    }

/* clang-format off */
FAULTS(an_hd44780s_settings,
    {HD44780, WARM, "display.off", "D 'a' C 08| C 80", "data was written, but at the end the display is off",
     "send 0x0C (display on)"},
    {"hd44780-40x4", WARM, "display.off", "D 'a' C 08| C 80",
     "data was written, but at the end the display is off on chip 1"},
    {HD44780, WARM, "config.line_mode", "C 30| D 'a'",
     "the run ends with the chip in one-line mode, so every second row stays blank",
     "send 0x38 as the last function set: its bit N selects two lines"},
    {HD44780, COLD, "bus.width", "C 28| D 41 42"},
    {HD44780, WARM, "display.blank", "C 40 D 01", BLANK "the data went to CGRAM, and DDRAM holds only spaces"})

FAULTS(an_hd44780s_text,
    {HD44780, WARM, "display.off_glass", "C D0 D 'a'| D 'b'",
     "DDRAM holds 2 characters that the glass does not show, the first at address 0x50"},
    {HD44780, COLD, "ram.undefined", "C 38 0C D 'a' 01| D 02"},
    {HD44780, WARM, "ram.text_in_cgram", "C 48| D 'ab'"},
    {HD44780, WARM, "text.row_address", "C 94| D 'ab' C 94 D 'c'"},
    {HD44780, WARM, "text.control_code", "D 'abcd' 0A| D 0A"},
    {HD44780, COLD, "text.control_code", "D 'abcd' 0C| D 'e'", NULL,
     "in its place, send instruction 0x01, which clears the display"},
    {HD44780, WARM, "text.nibbles_swapped", "D 00 84| D 96"})

FAULTS(a_ks0108,
    {"g1213", COLD, "display.off", "C B8 40 D 01", "at the end the display is off on the chip"},
    {"g1213", WARM, "display.blank", "C B8 40 D 00", BLANK "the RAM holds only zeros"},
    {"ks0108-128x64", COLD, "ram.undefined", "C 3F B8 40 D 01",
     "the glass shows 511 bytes of chip 1 that nothing wrote since power-on or the last reset"})

FAULTS(a_pcd8544,
    {PCD8544, WARM, "display.no_contrast", "C 21 80| C 20", "at the end the contrast (Vop) is 0, so no dot can darken"},
    {PCD8544, WARM, "display.off", "C 08| C 20", "at the end the display mode is blank"},
    {PCD8544, WARM, "display.off", "C 24| C 0C", "at the end the chip is powered down"},
    {PCD8544, COLD, "display.no_contrast", "D 00"},
    {PCD8544, COLD, "display.off", "D 00"})

FAULTS(an_oled,
    {OLED, WARM, "display.no_pump", "C 8D 10 AE AF| D 01", "at the end the display is on, but its charge pump is off"},
    {OLED, WARM, "display.off", "D 01 C AE| C E3"},
    {OLED, COLD, "display.blank", "C AF D 01", BLANK "the display is on, but its charge pump is off"},
    {"ssd1331-96x64", WARM, "display.off", "D FF FF C AE| C E3"})

FAULTS(an_st7920,
    {ST7920, WARM, "display.off", "C 08| D 'a'", "at the end the display is off"},
    {ST7920, WARM, "display.off", "C 34 80 80 D 01 C 30| C 80"},
    {ST7920, WARM, "display.off", "C 34 BF 8F D 00 01 C 30|"},
    {ST7920, WARM, "display.off", "C 34 01|", "at the end the chip is in standby"},
    {ST7920, WARM, "display.off_glass", "C 01 A0 D 20 61| D 62"},
    {ST7920, WARM, "display.off_glass", "C A0 D 'a' C 34 36 A0 80 D 00 01| D 02"},
    {ST7920, WARM, "cmd.half_address", "C 34 85| D 00"},
    {ST7920, WARM, "cmd.function_set", "C 36| C 80"})

FAULTS(an_sed1335,
    {"g121c", WARM, "display.off", "D 42 C 41 D 58| D 4C", "at the end the display is off"},
    {"g121c", COLD, "display.off", "D 42 C 41"},
    {"g121c", WARM, "config.geometry", "D 40 C 30 87 07 0F 49 7E| C 10 00", "L/F gives 127 lines, but the glass has 128"},
    {"g121c", WARM, "config.geometry", "D 40 C 30 87 07 0E| C 49", "C/R and FX cover 120 of the glass's 128 dots across"},
    {"g121c", WARM, "config.geometry", "D 40 C 30 87 07 0F 49 7F 0E| C 00"},
    {"g121c", WARM, "config.geometry", "D 40 C 38| C 87"},
    {"g121c", WARM, "config.line_length", "D 40 C 30 87 07 0F 12| C 7F"},
    {"g121c", WARM, "config.unmodelled", "D 40 C 10| C 87"},
    {"g121c", WARM, "config.unmodelled", "D 44 C 00 00 7F 00 01 7E| C 00 00"})

FAULTS(a_tft,
    {TFT, WARM, "config.colours", "C 20 2C D 00 00", "this module's glass shows a negative",
     "send 0x21 (inversion on); or if your board differs, say so in a module file, with 'inverted: false'"},
    {TFT, WARM, "config.colours", "C 36 D 08 C 2C D 00 00", "this module's glass shows red and blue exchanged",
     "send 0x36 with 0x00; or if your board differs, say so in a module file, with 'bgr: true'"},
    {TFT, WARM, "display.off", "C 10 2C D 00 00", "pixels were written, but at the end the chip is asleep"},
    {TFT, MID_STREAM, "display.off", "C 01 2C D 00*3"},
    {TFT, COLD, "display.off", "C 11 29 28 2C D 00*3"},
    {TFT, COLD, "display.off", "C 2C D 00*3 C 11 29 01"},
    {TFT, COLD, "display.asleep", "C 11 2C D 00*3 C 21 28"},
    {TFT, COLD, "display.asleep", "C 29 2C D 00*3 C 10"})

Test(final_faults, a_run_that_only_comes_close_to_a_rule_is_left_alone)
{
    expect_scenarios(ST7920, WARM, "display.off", {"C 40 D 01", NO_FINDING}, {"C 34 80 80 D 00", NO_FINDING});
    expect_scenarios(ST7920, WARM, "display.off_glass", {"C 40 D 01", NO_FINDING}, {"C 34 80 80 D 01", NO_FINDING});
    expect_scenarios(ST7920, MID_STREAM, "display.off_glass", {"C 30 A0 D 'a'", NO_FINDING});
    expect_scenarios(ST7920, MID_STREAM, "ram.alignment", {"C 80 D 41 A1", NO_FINDING}, {"C 30 80 D 41 A1", "0xA1"});
    expect_scenarios(ST7920, COLD, "ram.undefined",
        {"C 0C 41 D 00*30 C 80 D 00 00", "character 0,"}, {"C 0C 70 D 00*32 C 80 D 00 06", NO_FINDING},
        {"C 0C A0 D 00 00", NO_FINDING}, {"C 0C 34 03 60 30 A0 D 00 00", "character 0,"},
        {"C 0C 34 03 41 30 80 D 00 00", "character 0,"}, {"C 0C 34 03 4F 30 80 D 00 00", "character 0,"},
        {"D 00 00", NO_FINDING});
    expect_scenarios(HD44780, MID_STREAM, "display.off_glass", {"C 90 D 'a'", NO_FINDING}, {"C 02 90 D 'a'", "0x10"});
    expect_scenarios(HD44780, WARM, "ram.cgram_overrun", {"C 7F D 00 C 14*8 D 00", "overwrote glyph 1"});
    expect_scenarios(HD44780, WARM, "ram.text_in_cgram", {"C 47 D 'ab'", "as rows of glyph 0"});
    expect_scenarios(OLED, WARM, "display.off", {"C AE", NO_FINDING});
    expect_scenarios("g1213", WARM, "display.off", {"C 3E", NO_FINDING});
    expect_scenarios("g121c", WARM, "config.unmodelled", {"D 40 C 38 D 44 C 00 00 3F 00 01 3F", NO_FINDING});
    expect_scenarios("sh1106-128x64", WARM, "ram.column", {"D 00*132", NO_FINDING}, {"D 00*133", "more than 132"});
}

Test(final_faults, only_a_first_byte_that_is_a_command_suggests_that_a0_is_inverted)
{
    static const struct {
        const char *script;
        bool suggests;
    } rows[] = {{"C 40", true}, {"C 41", false}, {"D 42 C 00 D 4C C 40", false}, {"D 40 D 4C C 40", false}};

    EACH (row, rows) {
        open_module("g121c", NULL, COLD);
        send("%s", row->script);
        expect_row(row->script, strstr(finding_for("cmd.stray_data")->fix, "write commands with A0 high") != NULL,
                   row->suggests);
    }
}

Test(final_faults, a_tfts_first_short_wait_keeps_the_message)
{
    expect_scenarios(TFT, COLD, "init.wait",
        {"C 11 10", "command 0x11 came 53.115 ms after the reset ended; the datasheet asks for 120 ms"},
        {"C 00*25 01 00", "command 0x00 came 3.125 ms after a software reset; the datasheet asks for 5 ms"},
        {"C 00*25 11 10", "after the opposite command; the datasheet asks for 120 ms"},
        {"C 00*25 11 00", "after sleep out; the datasheet asks for 5 ms"},
        {"C 00*25 10 10 00", NO_FINDING});
    expect_scenarios(TFT, WARM, "init.wait", {"C 11 00", NO_FINDING}, {"C 10 00", NO_FINDING});
}
/* clang-format on */

Test(final_faults, a_recording_that_polls_for_over_1_ms_in_place_of_a_read_is_not_just_cut_short)
{
    for (int late = 0; late <= 1; late++) {
        open_module("g121c", NULL, MID_STREAM);
        send("D 43");
        read_word(false);

        const lcd_ps first_read = driver.now;
        driver.gap = 0;
        read_word(false);
        step_after(first_read + MS(1) + late - driver.now);
        final_findings();
        expect_words("poll", "read.status_for_data", late ? "2 status reads" : NO_FINDING, NULL);
        if (late)
            expect_eq(finding_for("read.status_for_data")->first, first_read);
    }
}

Test(final_faults, a_glass_that_does_not_start_at_address_0_is_told_so)
{
    static const int addresses[] = {0x01, 0x40};

    DRIVE(HD44780, .row_addresses = addresses, .row_address_count = COUNT(addresses));
    send("C 38 0C 80 D 'a'");
    final_findings();
    expect_words("own rows", "display.off_glass", "1 character that the glass does not", NULL);
    expect_words("own rows", "text.row_address", "but the first row of a 16x2", "0x81 or 0xC0");
}

Test(final_faults, a_switch_to_4_bits_suggests_mixed_up_pins_unless_it_is_the_usual_one)
{
    for (int code = 0x20; code <= 0x28; code += 8) {
        open_module(HD44780, NULL, COLD);
        send("C %02X D 41 42", code);
        final_findings();
        expect_eq(finding_for("bus.width")->suggests_wiring, code != 0x28);
    }
}
