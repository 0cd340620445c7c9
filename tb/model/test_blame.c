/* Which transfer, or which other finding, a fault is put down to. */
#include <stdlib.h>

#include "chip/chip.h"
#include "core/causes.h"
#include "core/checker.h"
#include "model/pin_script.h"

Test(blame, a_fault_that_shows_at_the_end_is_dated_by_the_transfer_that_made_it)
{
    /* `until` ends with that transfer. With none, no transfer is to blame. */
    static const struct {
        const char *module;
        module_state state;
        const char *rule, *until, *rest;
    } rows[] = {
        {"ks0108-128x64", COLD, "display.off", NULL, "C 3F B8 40 D 01 / reset"},
        {"ssd1306-128x64", COLD, "display.off", NULL, "C AF D 01 / reset"},
        {"ssd1306-128x64", COLD, "display.off", "C AF AE", "D 01"},
        {"ssd1306-128x64", COLD, "display.no_pump", "C AF", "D 01"},
        {"pcd8544-84x48", COLD, "display.off", NULL, "C 20 0C D 01 / reset"},
        {"pcd8544-84x48", WARM, "display.off", "C 08", "C 20 D 01"},
        {"pcd8544-84x48", WARM, "display.off", "C 24", "C 0C D 01"},
        {"pcd8544-84x48", WARM, "display.no_contrast", "C 21 80", "C 20 D 01"},
        {"g121c", WARM, "display.off", "D 58", "C 14 D 42 C 01"},
        {"g121c", WARM, "display.off", NULL, "D 59 C 14 D 42 C 01 / pins +1000 inh=0"},
        {"g121c", WARM, "config.geometry", "D 40 C 30 87 07 0F 49 7E", "C 10 00"},
        {"g121c", WARM, "config.line_length", "D 40 C 30 87 07 0F 10", "C 7F"},
        {"g121c", WARM, "config.unmodelled", "D 40 C 10", "C 87"},
        {"g121c", WARM, "config.unmodelled", "D 44 C 00 00 7F 00 01 7E", "C 00 00"},
        {"hd44780-16x2", WARM, "display.off", "C 08", "D 41"},
        {"hd44780-16x2", WARM, "config.line_mode", "C 30", "D 41"},
        {"hd44780-16x2", WARM, "display.off_glass", "C 90 D 41", "D 42"},
        {"hd44780-16x2", WARM, "text.row_address", "C 94", "D 41 C 94 D 42"},
        {"hd44780-16x2", WARM, "ram.text_in_cgram", "C 40", "D 'Hello'"},
        {"st7920-128x64", WARM, "display.off", "C 08", "D 41"},
        {"st7920-128x64", WARM, "display.off_glass", "C A0 D 20 41", "D 42"},
        {"st7920-128x64", WARM, "display.off_glass", "C 36 A0 80 D 00 01", "D 02"},
        {"st7920-128x64", WARM, "cmd.half_address", "C 36 81", "D 01"},
    };

    EACH (row, rows) {
        lcd_transfer culprit = {0};

        open_module(row->module, NULL, row->state);
        if (row->until) {
            play_script(row->until);
            culprit = driver.last_transfer;
        }
        play_script(row->rest);
        final_findings();
        expect_words(row->rest, row->rule, "", NULL);
        const lcd_ps made_at = finding_for(row->rule)->made_at;
        expect_row(row->rule, made_at >= culprit.start && made_at <= culprit.end, true);
    }
}

Test(blame, a_rule_that_lacks_a_command_is_cured_by_just_the_datasheets_codes)
{
    static const struct {
        const char *module, *rule, *codes;
    } rows[] = {
        /* On four wires a lone nibble ends in F, and is no whole function set. */
        {"hd44780-16x2", "init.function_set", "20 24 28 2C 30 34 38 3C"},
        {"hd44780-16x2", "config.line_mode", "28 2C 38 3C"},
        {"hd44780-16x2", "display.off", "0C 0D 0E 0F"},
        {"st7920-128x64", "display.off", "0C 0D 0E 0F"},
        {"ks0108-128x64", "display.off", "3F"},
        {"pcd8544-84x48", "display.no_contrast", "21 23 25 27"},
        {"pcd8544-84x48", "display.off", "0C 0D"},
        {"g121c", "init.system_set", "40"},
        {"g121c", "cmd.stray_data", "42"},
        {"g121c", "display.off", "59"},
        {"ssd1306-128x64", "display.no_pump", "8D"},
        {"ssd1306-128x64", "display.off", "AF"},
        {"g1206", "update.no_pump", "2F"},
        {"g1206", "update.missing", "31"},
        {"st7735-128x128", "display.asleep", "11"},
    };

    EACH (row, rows) {
        const lcd_rule_row *rule =
            lcd_rule_in(lcd_builtin_find(row->module)->board->chip->rules, row->rule);
        bool is_cure[LCD_BYTE_VALUES] = {false};

        for (char *at = (char *)row->codes; *at;)
            is_cure[strtoul(at, &at, 16)] = true;
        for (int code = 0; code < LCD_BYTE_VALUES; code++)
            expect_row(row->rule, (code & rule->lacks.mask) == rule->lacks.pattern, is_cure[code]);
    }
}

Test(blame, a_cause_ranks_with_its_worst_consequence_and_then_by_its_own_severity)
{
    static const char *const rules[] = {"timing.race", "display.off", "display.blank",
                                        "timing.PWEH"};
    lcd_ps when = 0;

    open_module("hd44780-16x2", NULL, WARM);
    EACH (rule, rules)
        lcd_add_finding(driver.checker, *rule, ++when, NULL, NULL, NULL);
    lcd_link_findings(driver.checker);
    expect_string(findings_so_far(), "error timing.PWEH, warning display.off, error display.blank, "
                                     "warning timing.race");
}

Test(blame, a_finding_with_no_fix_of_its_own_names_only_its_cause)
{
    open_module("hd44780-16x2", NULL, WARM);
    lcd_add_finding(driver.checker, "display.off", 1, NULL, NULL, NULL);
    lcd_add_finding(driver.checker, "expect.text", 2, NULL, NULL, "");
    lcd_link_findings(driver.checker);
    expect_string(finding_for("expect.text")->fix, "mend display.off first");
}

Test(blame, rw_that_was_left_high_is_dated_by_the_first_read)
{
    open_module("hd44780-16x2", NULL, WARM);
    play_script("C 80 / read 1");
    const lcd_ps start = driver.last_transfer.start;

    play_script("read 1 / read 1");
    final_findings();
    expect_eq(finding_for("bus.direction")->first, start);
}

Test(blame, nibbles_in_8_bit_mode_follow_from_a_lost_write_only_if_that_was_the_switch)
{
    static const struct {
        const char *script;
        bool follows;
    } rows[] = {
        {"C 30 +20 C 20 +3000 D 40", true},
        {"C 30 +20 C 30 +3000 D 40", false},
        {"C 80 +20 C 20 +3000 D 40", false}, /* the master was sending nibbles already */
    };

    EACH (row, rows) {
        open_module("hd44780-16x2", NULL, WARM);
        driver.floating = 0x0F;
        play_script(row->script);
        final_findings();
        expect_row(row->script, finding_for("bus.width")->follows != NULL, row->follows);
    }
}

Test(blame, a_chip_that_is_off_surely_explains_a_blank_glass_only_if_it_is_the_only_one)
{
    static const char *const modules[] = {"g1213", "g1216"};

    EACH (module, modules) {
        open_module(*module, NULL, COLD);
        send("C B8 40 D 01");
        final_findings();
        expect_row(*module, finding_for("display.blank")->certainty,
                   driver.module->chip_count == 1 ? LCD_FOLLOWS : LCD_MAY_FOLLOW);
    }
}

static void redraw(lcd_ps shown, lcd_ps period)
{
    lcd_host *host = &driver.checker->host;

    host->now += MS(100);
    lcd_judge_redraw(host, (lcd_redraw){LCD_ERASED_IN_RAM, 8, shown, period, host->now - 1});
}

Test(blame, flicker_is_dated_by_its_first_redraw_and_worded_by_its_first_worst)
{
    open_module("hd44780-16x2", NULL, WARM);
    redraw(US(799), MS(1));
    expect_words("79.9%", "display.flicker", "every 1 ms, so it is seen for 79% of", NULL);
    redraw(US(1590), MS(2));
    expect_words("79.5%", "display.flicker", "every 1 ms", NULL);
    redraw(US(19), MS(2));
    expect_words("0.95%", "display.flicker", "every 2 ms, so it is seen for under 1% of", NULL);
    expect_eq(finding_for("display.flicker")->made_at, MS(100) - 1);
    expect_eq(lcd_flicker_doubt(driver.checker), 0);
}

Test(blame, a_reversed_bus_is_found_though_its_dots_look_like_text)
{
    open_module("ks0108-128x64", NULL, COLD);
    play_script("C FC 03 1D 02 D 7E 42"); /* 3F C0 B8 40, and two symmetric bytes */
    const lcd_traffic traffic = sent_traffic();

    lcd_judge_bit_order(driver.checker, &LCD_CONFIG(), &traffic, driver.now);
    expect_words("no module", "bus.reversed", NO_FINDING, NULL);
    lcd_judge_bit_order(driver.checker, &driver.config, &traffic, driver.now);
    expect_words("reversed", "bus.reversed", "DB7..DB0", NULL);
}

Test(blame, a_bus_is_not_called_reversed_if_that_leaves_three_odd_commands)
{
    lcd_hint hint;

    open_module("ks0108-128x64", NULL, COLD);
    play_script("C FC 03 1D 02 0C 8C 4C FC D 7E"); /* with 30, 31 and 32 */
    const lcd_traffic traffic = sent_traffic();

    lcd_judge_bit_order(driver.checker, &driver.config, &traffic, driver.now);
    expect_words("odd", "bus.reversed", NO_FINDING, NULL);
    expect_eq(lcd_find_hint(&driver.config, &traffic, false, &hint), false);
    expect_eq(hint.inverted, 0);
}

Test(blame, a_pin_was_not_floating_only_if_it_moves_inside_a_later_strobe_too)
{
    static const struct {
        const char *later;
        bool follows;
    } rows[] = {
        {"+50000 e=1 +1000 rs=0 +4000 e=0", true},
        {"+50000 e=1 +1000 cs2=1 +4000 e=0", false},
        {"+50000 e=1 +1000 cs2=1 +4000 e=0 +50000 rs=0 e=1 +5000 e=0", false},
        {"+50000 rs=0 +5000 e=1 +5000 e=0", false},
    };

    EACH (row, rows) {
        open_module("ks0108-128x64", NULL, WARM);
        play_pins("+5000 cs1=1 db=3F +5000 e=1 +1000 rs=1 +4000 e=0 %s", row->later);
        final_findings();
        expect_row(row->later, finding_for("init.floating")->follows != NULL, row->follows);
    }
}

/* An instruction takes 37 us. */
Test(blame, a_lost_write_is_a_fault_of_its_own_if_none_of_the_last_three_gaps_would_do)
{
    static const struct {
        const char *script;
        bool stands_alone;
    } rows[] = {
        {"C 01 +36 C 80 80 80", true},
        {"C 01 +37 C 80 +36 C 80 80", false},
        {"C 01 +36 C 80 +37 C 80 +36 C 80", false},
        {"C 01 +36 C 80 80 +37 C 80", false},
    };

    EACH (row, rows) {
        open_module("hd44780-16x2", NULL, WARM);
        play_script(row->script);
        expect_row(row->script,
                   lcd_group_of(&driver.checker->findings, "busy.write")->lineage.stands_alone,
                   row->stands_alone);
    }
}

Test(blame, only_a_lost_command_of_one_byte_is_kept)
{
    for (uint32_t word = 0xFF; word <= 0x100; word++) {
        open_module("hd44780-16x2", NULL, WARM);
        lcd_findings *findings = &driver.checker->findings;

        lcd_add_finding(driver.checker, "busy.write", 0, NULL, NULL, NULL);
        lcd_note_outcome(findings, &(lcd_transfer){.word = word, .lost = true});
        expect_eq(lcd_group_of(findings, "busy.write")->lineage.has_lost_command, word == 0xFF);
    }
}

Test(blame, selects_are_inverted_only_if_that_gives_dots_to_two_lone_chips)
{
    expect_scenarios("ks0108-192x64", WARM, "bus.selects", {"chips 6 / D 01", NO_FINDING},
                     {"chips 6 / D 01 / chips 5 / D 01", "the other polarity"},
                     {"chips 6 / D 01 / chips 5 / D 00", NO_FINDING});
}

Test(blame, a_select_is_stuck_only_by_the_data_that_chips_took_since_the_first_dot)
{
    expect_scenarios("ks0108-128x64", WARM, "bus.selects",
                     {"D 00*9 / chips 3 / D 01*5", NO_FINDING},
                     {"D 00*9 / chips 3 / D 01*6", "CS1 stayed high"});
}

Test(blame, the_selects_are_judged_only_by_writes_and_only_where_there_are_several)
{
    open_module("ks0108-128x64", NULL, WARM);
    play_script("read 0 / read 1");
    expect_eq(driver.checker->selects.sets.written, 0);
    open_module("g1213", NULL, WARM);
    play_script("C 3F");
    expect_eq(driver.checker->selects.sets.written, 0);
}
