/* Each of the SED1335's rules, tripped and just passed. */
#include "model/rig_sed1335.h"

typedef struct {
    const char *script, *findings;
    const char *message; /* part of the first finding's */
} outcome;

/* So that the glass has not always been blank. It leaves all else as the start-up did. */
static void flash_a_dot(void)
{
    play("C 46, W 00 01, C 42, W 80, C 46, W 00 01, C 42, W 00, C 46, W 00 00, C 59, W 14");
}

static void expect_outcome(const outcome *expected)
{
    play("%s", expected->script);
    expect_final(expected->findings);
    if (*expected->findings)
        expect_contains(lcd_finding_at(rig.checker, 0)->message, expected->message);
}

Test(sed1335_rules, commands_and_settings_after_the_manuals_start_up)
{
    static const outcome outcomes[] = {
        {"C 41, W 00", "error cmd.unknown", "0x41 is no SED1335 command"},
        {"C 5A, W 00 07", "warning cmd.stray_data", "0x07 was written"},
        {"C 43, W 00", "warning cmd.stray_data", "0x00 was written"},
        {"C 44, W 00 00 7F 00 01 7F 00 00 00 00", "", ""},
        {"C 42 R=00", "warning cmd.stray_read", "outside MREAD"},
        {"C 47 R R R=00", "warning cmd.stray_read", "outside MREAD"},
        {"C 5C, W 34, C 4C", "warning cmd.half_address", "SAG high, so the low byte, 0x34"},
        {"C 44, W 00, C 4C", "warning cmd.half_address", "SAD1 high"},
        {"C 40, W 30 87 07 0F 49 7F 10, C 4C", "", ""},
        {"C 40, W 20", "warning cmd.reserved_bits", "taken as 0x30"},
        {"C 40, W F0", "warning cmd.reserved_bits", "taken as 0x30"},
        {"C 40, W 30 FF", "warning cmd.reserved_bits",
         "0xFF for FX has a fixed bit wrong, and was taken as 0x87"},
        {"C 40, W 30 07 FF", "warning cmd.reserved_bits", "taken as 0x0F"},
        {"C 5D, W FF", "warning cmd.reserved_bits", "taken as 0x0F"},
        {"C 5D, W 0F FF", "warning cmd.reserved_bits", "taken as 0x8F"},
        {"C 5A, W FF", "warning cmd.reserved_bits", "taken as 0x07"},
        {"C 5B, W FF", "warning cmd.reserved_bits", "taken as 0x1F"},
        {"C 40, W 30 87 07 0F 49 7E", "warning config.geometry",
         "127 lines, but the glass has 128"},
        {"C 40, W 30 87 07 0E", "warning config.geometry", "120 of the glass's 128"},
        {"C 40, W 30 87 07 10", "", ""},
        {"C 40, W 30 85 07 14 49 7F 14, C 59, W 04", "", ""},
        {"C 40, W 30 87 07 0F 49 7F 0E", "warning config.geometry",
         "14 bytes apart, but C/R shows 16"},
        {"C 40, W 30 87 07 0F 49 7F 0F", "", ""},
        {"C 40, W 38", "warning config.geometry", "W/S"},
        {"C 40, W 30 87 07 0F 12", "warning config.line_length",
         "0x12; it must be at least C/R + 4, which is 0x13"},
        {"C 40, W 30 87 07 0F 13", "", ""},
        {"C 40, W 30 87 07 0F 68", "warning config.line_length", "49 frames a second at 6 MHz"},
        {"C 40, W 30 87 07 0F 67", "", ""},
        {"C 40, W 10", "note config.unmodelled", "IV is 0"},
        {"C 44, W 00 00 7F 00 01 7E", "note config.unmodelled", "after line 126"},
        {"C 44, W 00 00 7F 00 01 7E, C 59, W 04", "", ""},
        {"C 44, W 00 00 7F 02 01", "warning ram.undefined",
         "2 bytes that nothing wrote, the first at 0x0900"},
        {"C 5C, W 00 10, C 42, W 81 81", "warning ram.undefined",
         "8 bytes that nothing wrote, the first at 0x1408"},
        {"C 42, W 80", "warning init.incomplete", "sent: SAG low and SAG high"},
        {"C 44, W 00 00 3F, C 59, W 54", "warning init.incomplete", "SAD3 low and SAD3 high"},
        {"C 59, W 54", "", ""},
        {"C 46, W FF 1F, C 42, W 00, C 46, W 00 F0, C 42, W 00", "", ""},
        {"C 46, W 00 20, C 42, W 20", "error ram.alias",
         "0x2000 is past the module's 8 KB of RAM, and landed at 0x0000"},
        {"C 46, W FF EF, C 42, W 00", "error ram.alias", "0xEFFF"},
        {"C 46, W FF 1F, C 43 R, C 42, W 20", "warning ram.alias", "0x2000"},
        {"C 40, W 10 87 07 0E, C 58", "warning display.off", "at the end the display is off"},
        {"RST=0 S R=00, C 59 +1ms RST=1", "error reset.transfer, warning display.off", "was lost"},
        {"RST=0 S R=00 +1ms RST=1", "warning display.off", "off"},
    };

    EACH (expected, outcomes) {
        start_g121c(DEFAULTS);
        flash_a_dot();
        expect_outcome(expected);
    }
}

Test(sed1335_rules, a_blank_glass_is_explained)
{
    static const outcome outcomes[] = {
        {"C 59, W 14", "error init.system_set, warning display.blank", "no SYSTEM SET"},
        {"C 5A, W 00", "warning display.blank", "no SYSTEM SET came"},
        {G121C_SYSTEM_SET, "warning display.blank", "the display is off"},
        {G121C_SYSTEM_SET "C 59", "warning init.incomplete, warning display.blank",
         "HDOT SCR shift, OVLAY mode and DISP ON/OFF attributes"},
    };
    static const outcome warm_outcomes[] = {
        {"C 59, W 03", "warning display.blank", "every screen block is off"},
        {"C 59, W 14", "warning display.blank", "nothing was written"},
        {"C 42, W 20", "warning display.blank", "no dark dot"},
    };

    EACH (expected, outcomes) {
        reset_sed1335("g121c", DEFAULTS);
        expect_outcome(expected);
    }
    EACH (expected, warm_outcomes) {
        power_on("g121c", (lcd_config){.start = LCD_START_WARM});
        expect_outcome(expected);
    }
    expect_contains(finding("display.blank")->fix, "block 1 is at 0x0000, block 2 at 0x0100");
}

Test(sed1335_rules, a_late_system_set_does_not_excuse_an_early_display_on)
{
    reset_sed1335("g121c", DEFAULTS);
    play("C 58");
    expect_findings("");
    play("C 59, W 04, C 5B, W 04, C 42, W 80");
    expect_dots("");
    play("C 40");
    expect_dots("0,0");
    expect_eq(lcd_glass_has_changed(rig.checker), true);
    expect_findings("error init.system_set");
}

Test(sed1335_rules, a_write_past_the_ram_lands_masked)
{
    start_g121c(DEFAULTS);
    play("C 46, W 00 21, C 42, W FF, C 47 R=01 R=21");
    expect_eq(lcd_ram_byte(rig.checker, 0x100), 0xFF);
    expect_dots("0-7,0");
    expect_final("error ram.alias");

    reset_sed1335("sed1335-240x128", DEFAULTS);
    play("C 46, W FF 7F, C 42, W 01");
    expect_findings("");
    play("W 02 03");
    expect_eq(lcd_ram_byte(rig.checker, 0), 0x02);
    expect_findings("warning ram.alias");
}

Test(sed1335_rules, an_alias_that_rests_on_an_assumed_direction_is_no_error)
{
    power_on("g121c", MID_STREAM);
    play("C 46, W FF 1F, C 42, W 00 00");
    expect_findings("warning ram.alias");

    power_on("g121c", MID_STREAM);
    play("C 4C 46, W FF 1F, C 42, W 00 00");
    expect_findings("error ram.alias");
}

Test(sed1335_rules, the_first_transfer_waits_3_ms_after_power_on_or_reset)
{
    for (int early = 0; early <= 1; early++) {
        const char *findings = early ? "warning init.power_on" : "";

        power_on("g121c", (lcd_config){.absent = PIN(RST), .powered_for = MS(1)});
        play("^%ldps C 40", MS(2) - early);
        expect_findings(findings);

        power_on("g121c", DEFAULTS);
        play("RST=0 +1ms RST=1 ^%ldps C 40", MS(3) - early);
        expect_eq(rig.state->unsettled_until, US(4001));
        expect_findings(findings);
    }
    expect_contains(finding("init.power_on")->message, "began 2.99");
    expect_string(finding("init.power_on")->fix, "wait 3 ms after the reset ended");
}

Test(sed1335_rules, a_wired_reset_must_be_pulsed)
{
    power_on("g121c", DEFAULTS);
    play("+4ms C 40");
    expect_findings("warning init.no_reset");
}

Test(sed1335_rules, inh_may_rise_only_after_display_on_and_blanks_the_glass_while_low)
{
    start_g121c(DEFAULTS);
    play("C 46, W 00 01, C 42, W 80");
    drive(rig.last + NS(100), PIN(INH), LOW);
    play("S");
    expect_dots("");
    drive(rig.last + NS(100), PIN(INH), HIGH);
    play("S");
    expect_dots("0,0");
    expect_findings("");
    play("RST=0 +1ms RST=1");
    expect_findings("warning init.inh");
    expect_eq(finding("init.inh")->count, 1);
    expect_contains(finding("init.inh")->message, "during the reset");

    reset_sed1335("g121c", DEFAULTS);
    drive(rig.last, PIN(INH), HIGH);
    expect_findings("warning init.inh");
    expect_contains(finding("init.inh")->message, "before DISP ON");

    start_g121c((lcd_config){.tied = PIN(INH), .tied_high = PIN(INH)});
    flash_a_dot();
    expect_final("");

    start_g121c((lcd_config){.tied = PIN(INH)});
    expect_final("warning display.off, warning display.blank");
    expect_contains(finding("display.off")->message, "INH is low");
}

Test(sed1335_rules, a_read_command_that_only_status_reads_follow_is_noted)
{
    static const char *const scripts[][2] = {
        {"C 43 S S S", "MREAD (0x43) was followed by 3 status reads"},
        {"C 43 S C 46 W 00 00 C 43 R", "followed by 1 status read and"},
        {"C 47 S S", "CSRR (0x47)"},
    };

    EACH (script, scripts) {
        start_g121c(DEFAULTS);
        play("C 42 'A' %s", (*script)[0]);
        expect_final("note read.status_for_data");
        expect_contains(finding("read.status_for_data")->message, (*script)[1]);
        expect_contains(finding("read.status_for_data")->fix, "with A0 high");
    }
    start_g121c(DEFAULTS);
    play("C 42 'A' S C 43 S S R S R S C 47 R S R S C 43 C 4C S");
    expect_final("");
}

Test(sed1335_rules, a_recording_may_be_cut_while_the_master_waits_to_read)
{
    power_on("g121c", MID_STREAM);
    play("C 43 S S");
    expect_final("");
    power_on("g121c", MID_STREAM);
    play("C 43 S S C 46");
    expect_final("note read.status_for_data");
}
