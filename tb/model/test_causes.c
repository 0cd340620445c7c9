/* Which finding leads, which follow from it, and that no cause is claimed that is not one. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/driver.h"
#include "support/ledger.h"

enum { DB_LOW = 0x0F };

/* The findings at the end, in order. "a < b" is a that follows from b, and "a ~ b" one that may. */
static void expect_story(const char *expected)
{
    char story[1024] = "";
    const lcd_finding *finding;

    final_findings();
    for (size_t i = 0; (finding = lcd_finding_at(driver.checker, i)); i++) {
        const char *link = !finding->follows                   ? ""
                           : finding->certainty == LCD_FOLLOWS ? " < "
                                                               : " ~ ";

        snprintf(story + strlen(story), sizeof story - strlen(story), "%s%s%s%s", i ? ", " : "",
                 finding->rule->id, link, finding->follows ? finding->follows->id : "");
    }
    expect_string(story, expected);
}

static const lcd_finding *listed_at(size_t index)
{
    return lcd_finding_at(driver.checker, index);
}

static lcd_pin_set low_lines(void)
{
    lcd_module *module;

    expect_eq(lcd_module_open("hd44780-16x2", &module), LCD_OK);

    const lcd_pin_set pins = (lcd_pin_set)DB_LOW << lcd_port_find(module, NULL, "db")->first;
    lcd_module_destroy(module);
    return pins;
}

static void open_16x2(lcd_pin_set absent)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG(.absent = absent, .clock_hz = 1000000));
    driver.pulse = US(1);
}

/* Strobes on DB7..DB4, as a 4-bit master paces them: "c" and "d" choose RS, the digits of a word
 * are 3 us apart, words are 63 us apart, and "+4000" makes the next pause that many us instead. */
static void nibbles(const char *script)
{
    lcd_ps pause = US(63);
    bool rs = false;

    for (const char *at = script; *at;) {
        char *end = (char *)at + 1;

        if (*at == '+') {
            pause = US(strtol(at + 1, &end, 10));
        } else if (*at == 'c' || *at == 'd') {
            rs = *at == 'd';
        } else if (*at != ' ') {
            driver.gap = pause - 3 * driver.pulse;
            write_word(rs, (uint32_t)strtoul((const char[]){*at, '\0'}, NULL, 16) << 4);
            pause = US(at[1] == ' ' || !at[1] ? 63 : 3);
        }
        at = end;
    }
}

#define WAKE "3 +4100 3 +100 3 2 "
#define SET_UP "28 0C 06 "
#define HELLO "d 48 65 6C 6C 6F "

static void play_on_four_wires(const char *script)
{
    open_16x2(low_lines());
    nibbles(script);
}

/* ---- Nibble phase ---- */

Test(causes, a_sound_four_bit_master_has_no_finding)
{
    play_on_four_wires(WAKE SET_UP HELLO);
    expect_story("");
}

Test(causes, a_moment_past_one_second_keeps_its_microseconds)
{
    const char *moment;
    char *unit;

    play_on_four_wires(WAKE SET_UP "+2000000 d 48 c 8 d 65 6C");
    final_findings();
    cr_assert((moment = strstr(listed_at(0)->message, "right at 2.")), "%s", listed_at(0)->message);
    moment += strlen("right at 2.");
    strtol(moment, &unit, 10);
    expect_eq(unit - moment, 6);
    expect_string(unit, " s");
}

Test(causes, a_missing_nibble_leads_the_writes_that_it_loses)
{
    play_on_four_wires(WAKE SET_UP "8 80 80 " HELLO);
    final_findings();
    expect_string(listed_at(0)->rule->id, "bus.nibble_phase");
    expect_string(listed_at(1)->rule->id, "busy.write");
    expect_eq(listed_at(1)->certainty, LCD_FOLLOWS);
    expect_string(listed_at(1)->fix, "mend bus.nibble_phase first");
    cr_assert_lt(listed_at(1)->first, listed_at(0)->first);
}

Test(causes, an_extra_nibble_leads_too)
{
    play_on_four_wires(WAKE SET_UP "d 48 c 800 80 " HELLO);
    expect_story(
        "bus.nibble_phase, busy.write < bus.nibble_phase, ram.undefined ~ bus.nibble_phase");
}

Test(causes, a_wait_that_was_too_short_before_the_phase_was_lost_is_a_fault_of_its_own)
{
    play_on_four_wires(WAKE SET_UP "01 80 +3000 d 48 c 8 " HELLO);
    expect_story("busy.write, bus.nibble_phase");
    expect_contains(listed_at(0)->fix, "2.16 ms (2160 clocks at 1 MHz) after clear display");
    expect_contains(listed_at(0)->during, "write command 0x80");
}

Test(causes, a_pause_between_bytes_shows_that_the_phase_was_still_right)
{
    play_on_four_wires(WAKE SET_UP "01 80 +3000 80 8 " HELLO);
    expect_story("busy.write, bus.nibble_phase");
}

Test(causes, a_master_that_never_waits_is_too_fast_in_any_phase)
{
    play_on_four_wires(WAKE SET_UP "d 48 c 8 d 48656C6C6F");
    expect_story("bus.nibble_phase, busy.write");
}

Test(causes, a_phase_that_was_lost_with_a_hasty_switch_follows_from_the_haste)
{
    play_on_four_wires("3 +4100 3 +100 3 2 +20 2 8 0 C "
                       "d 4 8");
    final_findings();
    expect_string(listed_at(0)->rule->id, "busy.write");
    expect_string(listed_at(1)->rule->id, "bus.nibble_phase");
    expect_string(listed_at(1)->follows->id, "busy.write");
}

Test(causes, start_up_nibbles_sent_in_pairs_are_told_to_come_singly)
{
    play_on_four_wires("33 32 " SET_UP HELLO);
    expect_story("busy.write, init.sequence, init.function_set");
    expect_contains(listed_at(0)->fix, "send the start-up's 3, 3, 3, 2 singly");
}

/* ---- Width ---- */

Test(causes, an_eight_bit_function_set_leads_on_four_wires_and_with_four_tied_low)
{
    for (int is_tied = 0; is_tied <= 1; is_tied++) {
        open_16x2(is_tied ? 0 : low_lines());
        nibbles(WAKE "38 0C 06 " HELLO);
        final_findings();
        expect_string(listed_at(0)->rule->id, "bus.width");
        expect_contains(listed_at(0)->fix, "send 0x28 in place of 0x38");
        expect_string(listed_at(1)->rule->id, "busy.write");
        expect_string(listed_at(1)->fix, "mend bus.width first");
    }
}

Test(causes, nibbles_with_no_switch_at_all_lead_with_the_width)
{
    play_on_four_wires("38 0C 06 " HELLO);
    final_findings();
    expect_string(listed_at(0)->rule->id, "bus.width");
    expect_string(listed_at(1)->follows->id, "bus.width");
}

Test(causes, a_switch_that_was_lost_explains_the_width)
{
    play_on_four_wires("3 +4100 3 +100 32 0 C d 4 8");
    final_findings();
    expect_string(listed_at(0)->rule->id, "busy.write");
    expect_string(listed_at(1)->rule->id, "bus.width");
    expect_string(listed_at(1)->fix, "mend busy.write first");
}

Test(causes, a_second_start_up_is_no_fault_of_width)
{
    play_on_four_wires(WAKE SET_UP HELLO "c " WAKE SET_UP HELLO);
    expect_story("");
}

Test(causes, a_restart_that_is_left_unfinished_blames_no_function_set)
{
    play_on_four_wires(WAKE SET_UP "3 +100 3 +4100 " HELLO);
    final_findings();
    expect_string(listed_at(0)->rule->id, "bus.width");
    expect_contains(listed_at(0)->message, "data was transferred with the chip in 8-bit mode");
}

Test(causes, a_glass_of_one_line_is_told_to_keep_one_line_with_its_eight_bits)
{
    drive_builtin("amc1601b", LCD_CONFIG());
    send("C 20 0C 06 01 D 'Hello'");
    final_findings();
    expect_contains(listed_at(0)->fix, "send 0x30 in place of 0x20");
}

Test(causes, four_bit_mode_leads_when_whole_bytes_follow)
{
    open_16x2(0);
    send("C 28 28 0C 06 01 D 'Hello'");
    final_findings();
    expect_string(listed_at(0)->rule->id, "bus.width");
    expect_contains(listed_at(0)->fix, "send 0x38 in place of 0x28");
    for (size_t i = 1; listed_at(i); i++)
        expect_string(listed_at(i)->fix, "mend bus.width first");
}

Test(causes, a_four_bit_master_may_leave_anything_on_the_low_lines)
{
    open_16x2(0);
    driver.gap = MS(5);
    send("C 31 32 33 24 25 86 07 C8 D 49 8A 6B 9C");
    expect_story("");

    /* It shifts each byte out through an 8-bit port, and forgets to switch the display on. */
    open_16x2(0);
    driver.gap = MS(5);
    send("C 30 30 30 20 28 80 06 60 D 48 80 69 90");
    expect_story("display.off, display.blank < display.off");
}

/* ---- The start-up's waits ---- */

Test(causes, a_short_wait_of_the_start_up_is_given_as_measured)
{
    static const char *const cases[][2] = {
        {"3 +4099 3 +100 3 2 ", "after the first strobe of nibble 3 was 4.099 ms"},
        {"3 +4100 3 +99 3 2 ", "after the second strobe of nibble 3 was 99 us"},
        {"3 +4100 3 +100 2 ", "the switch to 4 bits came with no third strobe"},
        {"3 +2000 3 +100 2 ", "was 2 ms, where Hitachi asks for 4.1 ms, and the switch"},
    };

    EACH (item, cases) {
        play_on_four_wires((*item)[0]);
        nibbles(SET_UP HELLO);
        expect_story("init.sequence");
        expect_contains(listed_at(0)->message, (*item)[1]);
    }
}

Test(causes, an_eight_bit_start_up_gets_a_note_only_if_it_means_to_be_hitachis)
{
    static const char *const cases[][2] = {
        {"3 +4099 3 +100 3 ", "note init.sequence"},
        {"3 +4100 3 +99 3 ", "note init.sequence"},
        {"3 +4100 3 +100 3 ", ""},
        {"3 +2000 3 +2000 3 ", ""},
        {"3 +2000 3 +1000 3 ", "note init.sequence"},
        {"3 +2000 3 +1001 3 ", ""},
    };

    EACH (item, cases) {
        open_16x2(0);
        nibbles((*item)[0]);
        send("C 0C D 'Hi'");
        expect_string(findings_so_far(), (*item)[1]);
    }
}

/* ---- R/W ---- */

static void write_with_rw_high(uint32_t byte)
{
    const lcd_port *db = port_named("db");
    const lcd_pin_set e = port_named("e")->pins;

    set_pins(port_named("rw")->pins | port_named("rs")->pins, UINT64_MAX);
    set_pins(db->pins, (lcd_pin_set)byte << db->first);
    step_after(US(10));
    set_pins(e, e);
    step_after(US(1));
    set_pins(e, 0);
    step_after(US(1));
}

Test(causes, rw_left_high_leads_when_the_master_drives_the_bus)
{
    open_16x2(0);
    send("C 38 0C");
    write_with_rw_high('H');
    write_with_rw_high('i');
    expect_story("bus.contention, busy.read < bus.contention, display.blank < bus.contention");
    expect_contains(listed_at(0)->message, "R/W was left high");
    expect_contains(listed_at(0)->fix, "lower R/W before each write");
}

Test(causes, rw_left_high_leads_when_the_master_lets_go_of_the_bus)
{
    drive_builtin("ks0108-128x64", LCD_CONFIG());
    send("C 3F B8 40");
    read_word(true);
    read_word(true);
    final_findings();
    expect_string(listed_at(0)->rule->id, "bus.direction");
    ledger_note(listed_at(0)->rule->id);
}

Test(causes, rw_is_not_said_to_be_left_high_if_writes_follow_or_only_the_status_is_read)
{
    open_16x2(0);
    send("C 38 0C D 'H'");
    write_with_rw_high('i');
    send("D '!'");
    final_findings();
    expect_contains(listed_at(0)->message, "the master drove");

    open_16x2(0);
    send("C 38 0C D 'H' C 80");
    read_word(true);
    send("C 80");
    set_pins(port_named("rw")->pins, UINT64_MAX);
    step_after(MS(1));
    set_pins(port_named("e")->pins, UINT64_MAX);
    step_after(US(5));
    step_after(US(5));
    final_findings();
    expect_contains(listed_at(0)->message, "the master drove");
}

Test(causes, rw_may_be_left_high_after_some_data)
{
    open_16x2(0);
    send("C 38 0C D 'H'");
    write_with_rw_high('i');
    final_findings();
    expect_contains(listed_at(0)->message, "R/W was left high");
}

Test(causes, a_design_that_writes_data_may_end_by_reading_it)
{
    open_16x2(0);
    send("C 38 0C D 'Hi' C 80");
    read_word(true);
    expect_story("");
}

/* ---- Lost and misread words ---- */

static void send_hastily(const char *script)
{
    const lcd_ps gap = driver.gap;

    driver.gap = 0;
    send("%s", script);
    driver.gap = gap;
}

Test(causes, a_lost_display_on_explains_the_blank_glass)
{
    open_16x2(0);
    send("C 38");
    send_hastily("C 0C");
    send("D 'Hi'");
    expect_story("busy.write, display.off < busy.write, display.blank < display.off");
    expect_string(listed_at(2)->fix, "mend busy.write first");
}

Test(causes, some_other_lost_write_does_not)
{
    open_16x2(0);
    send("C 38");
    send_hastily("C 06");
    send("D 'Hi'");
    expect_story("busy.write, display.off, display.blank < display.off");
    expect_string(listed_at(1)->fix, "send 0x0C (display on)");
}

Test(causes, nor_does_a_lost_display_on_that_was_sent_again)
{
    open_16x2(0);
    send("C 38");
    send_hastily("C 0C");
    send("C 0C D 'Hi' C 08");
    expect_story("busy.write, display.off");
}

Test(causes, a_lost_mwrite_explains_the_data_that_an_sed1335_ignores)
{
    drive_builtin("sed1335-240x128", LCD_CONFIG());
    const lcd_pin_set reset = lcd_role_pins(driver.module, NULL, LCD_ROLE_RESET);

    set_pins(reset, 0);
    step_after(MS(1));
    send("D 42");
    set_pins(reset, reset);
    step_after(MS(2));
    step_after(MS(50));
    send("D 40 C 30 87 07 1D 4A 7F 1E 00 D 4C C 41");
    final_findings();

    size_t i = 0;
    while (listed_at(i)->rule != lcd_rule_find("cmd.stray_data"))
        i++;
    expect_eq(listed_at(i)->certainty, LCD_FOLLOWS);
    expect_eq(listed_at(i)->follows, listed_at(0)->rule);
}

Test(causes, a_command_that_a_reset_lost_explains_what_lacks_it)
{
    drive_builtin("sed1335-320x240", LCD_CONFIG());
    set_pins(port_named("rst")->pins, 0);
    send("D 40 C 30 87 07 27 39 EF 28 00");
    set_pins(port_named("rst")->pins, UINT64_MAX);
    step_after(MS(1));
    driver.gap = MS(4);
    send("D 59 C 04");
    expect_story(
        "reset.transfer, init.system_set < reset.transfer, display.blank < init.system_set");
}

Test(causes, an_undefined_instruction_follows_only_from_a_fault_in_its_own_transfer)
{
    for (int has_another = 0; has_another <= 1; has_another++) {
        drive_builtin("ks0108-128x64", LCD_CONFIG());
        driver.pins.driven &= ~port_named("db")->pins;
        set_pins(port_named("cs1")->pins | port_named("e")->pins, port_named("cs1")->pins);
        step_after(US(5));
        set_pins(port_named("e")->pins, UINT64_MAX);
        step_after(US(5));
        set_pins(port_named("e")->pins, 0);
        step_after(US(5));
        if (has_another)
            send("C 30");
        final_findings();
        expect_string(listed_at(0)->rule->id, "bus.unknown");
        expect_contains(listed_at(0)->fix, "if this was meant as a read, raise R/W");
        expect_eq(listed_at(1)->rule == lcd_rule_find("cmd.unknown") && listed_at(1)->follows,
                  !has_another);
    }
}

Test(causes, a_timing_fault_that_changes_no_byte_explains_nothing)
{
    open_16x2(0);
    driver.pulse = NS(100);
    send("C 38 0C D 'Hi'");
    driver.now += MS(1);
    final_findings();
    expect_eq(lcd_add_finding(driver.checker, "expect.text", driver.now, NULL, NULL, NULL), LCD_OK);
    expect_string(listed_at(1)->rule->id, "expect.text");
    cr_assert_null(listed_at(1)->follows);
}

Test(causes, a_waived_finding_is_no_cause)
{
    static const char *const waivers[] = {"busy.write"};

    drive_builtin("hd44780-16x2", LCD_CONFIG(.waivers = waivers, .waiver_count = 1));
    send("C 38");
    send_hastily("C 0C");
    send("D 'Hi'");
    expect_story("display.off, display.blank < display.off, busy.write");
}

/* ---- Polling, flicker and undefined commands ---- */

Test(causes, a_polling_master_of_whole_bytes_that_selects_four_bits_is_told_so)
{
    static const uint32_t words[] = {0x0C, 0x01, 'H', 'i'};

    open_16x2(0);
    send("C 28");
    driver.gap = US(1);
    EACH (word, words) {
        read_word(false);
        write_word(*word >= ' ', *word);
    }
    final_findings();
    for (size_t i = 1; listed_at(i); i++)
        expect_string(listed_at(i)->fix, "mend bus.width first");
    expect_contains(listed_at(0)->fix, "send 0x38 in place of 0x28");
}

Test(causes, a_start_up_that_is_stuck_in_a_poll_lacks_its_function_set_for_that_reason)
{
    open_16x2(0);
    driver.gap = MS(100);
    for (int i = 0; i < 15; i++)
        read_word(false);
    expect_story("run.stuck_polling, config.line_mode ~ run.stuck_polling, "
                 "display.blank ~ run.stuck_polling");
}

Test(causes, a_display_that_is_caught_off_in_a_flicker_was_not_left_off)
{
    for (int is_left_off = 0; is_left_off <= 1; is_left_off++) {
        open_16x2(0);
        send("C 38");
        for (int i = 0; i < 12; i++)
            send("C 0C 08 80 D 'Hi'");
        step_after(is_left_off ? MS(500) : US(1));
        expect_story(is_left_off ? "display.flicker, display.off"
                                 : "display.flicker, display.off < display.flicker");
    }
}

Test(causes, an_undefined_page_instruction_may_explain_the_ram_that_it_missed)
{
    drive_builtin("g1216", LCD_CONFIG());
    driver.chips = 3;
    send("C 3F B0 40 D 0F");
    expect_story("cmd.unknown, ram.address_unset ~ cmd.unknown, ram.undefined ~ cmd.unknown");
}

Test(causes, a_system_set_that_went_out_as_data_follows_from_the_inverted_a0)
{
    drive_builtin("sed1335-320x240", LCD_CONFIG());
    send("C 40 D 30 87 07");
    expect_story("cmd.unknown, cmd.stray_data < cmd.unknown, display.blank ~ cmd.unknown");
}

/* ---- A reversed bus ---- */

static bool is_found_reversed(void)
{
    const lcd_traffic traffic = sent_traffic();

    final_findings();
    lcd_judge_bit_order(driver.checker, &driver.config, &traffic, 0);
    for (size_t i = 1; listed_at(i); i++)
        if (listed_at(0)->rule == lcd_rule_find("bus.reversed"))
            cr_assert_not_null(listed_at(i)->follows, "%s", listed_at(i)->rule->id);
    return listed_at(0) && listed_at(0)->rule == lcd_rule_find("bus.reversed");
}

Test(causes, a_reversed_bus_leads_all_that_it_garbles)
{
    /* 38 0C 01 06, and "Hi". */
    open_16x2(0);
    send("C 1C 30 80 60 D 12 96");
    cr_assert(is_found_reversed());
    expect_contains(listed_at(0)->fix, "what is now on DB0 goes to DB7");

    play_on_four_wires("C +4100 C +100 C 4 41 03 06 d 21 69");
    cr_assert(is_found_reversed());
    expect_contains(listed_at(0)->fix, "what is now on DB4 goes to DB7");

    /* 3F C0 B8 40. */
    drive_builtin("g1216", LCD_CONFIG());
    send("C FC 03 1D 02 D 0F*8");
    cr_assert(is_found_reversed());
}

Test(causes, a_bus_in_order_is_not_reversed_whatever_it_carries)
{
    /* Reversed, 0x30 is display on, and 0x01 and 0x80 change places. */
    open_16x2(0);
    send("C 30 30 30 38 0C 06 80 D B6 C2 B6");
    cr_assert_not(is_found_reversed());

    open_16x2(0);
    nibbles(WAKE SET_UP HELLO);
    cr_assert_not(is_found_reversed());

    /* With its top half reversed, 0x10 sets an address, which looks more like a start-up. */
    open_16x2(0);
    send("C 01 0E D 41 C 10");
    cr_assert_not(is_found_reversed());
}

/* ---- Advice in the words of the bus ---- */

Test(causes, a_pin_that_moves_inside_a_strobe_is_told_to_hold)
{
    drive_builtin("sed1335-320x240", LCD_CONFIG(.clock_hz = 1000000));
    send("D 40");
    set_pins(port_named("wr")->pins, 0);
    step_after(US(5));
    set_pins(port_named("a0")->pins, 0);
    step_after(US(1));
    set_pins(port_named("wr")->pins, UINT64_MAX);
    step_after(US(5));
    expect_string(
        listed_at(0)->fix,
        "hold A0 steady until the pulse on WR has ended: change it only while WR is high, "
        "at least 1 clock at 1 MHz ahead of the next pulse");
}

Test(causes, an_8080_master_in_reset_is_told_to_pull_wr_up)
{
    drive_builtin("sed1335-320x240", LCD_CONFIG());
    set_pins(port_named("wr")->pins | port_named("cs")->pins, 0);
    step_after(US(5));
    set_pins(port_named("cs")->pins, UINT64_MAX);
    step_after(US(5));
    set_pins(port_named("wr")->pins, UINT64_MAX);
    step_after(US(5));
    expect_string(listed_at(0)->fix,
                  "keep WR high until the master is running, with a pull-up if need be");
}

Test(causes, the_bit_order_is_judged_only_from_the_start_of_a_run_on_a_parallel_bus)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG(.mid_stream = true));
    send("C 1C 30 80 60 D 12 96");
    cr_assert_not(is_found_reversed());

    drive_builtin("g1206", LCD_CONFIG());
    send("C C5 58 6F D 00");
    cr_assert_not(is_found_reversed());

    open_16x2(0);
    send("C 1C 30 80 60 D 12 96");
    driver.config.module = NULL;
    cr_assert_not(is_found_reversed());
}

/* ---- The caller's explanations ---- */

Test(causes, an_explanation_is_taken_only_for_a_pin_that_the_finding_blames)
{
    open_16x2(0);
    const lcd_port *data = port_named("db");

    send("C 38 0C");
    driver.unknown = 0x01;
    send("D 41");
    expect_eq(lcd_explain_finding(driver.checker, "bus.unknown", LCD_BIT(data->first + 1),
                                  "it has no reset", "reset it"),
              false);
    expect_eq(lcd_explain_finding(driver.checker, "bus.unknown", LCD_BIT(data->first),
                                  "it has no reset", "reset it"),
              true);
    expect_string(listed_at(0)->fix, "reset it");
}

Test(causes, an_explanation_extends_the_message_of_its_own_rule_and_replaces_the_fix)
{
    open_16x2(0);
    lcd_add_finding(driver.checker, "display.off", 0, "it is off", NULL, "switch it on");
    expect_eq(lcd_explain_finding(driver.checker, "display.blank", 0, "why", "how"), false);
    expect_eq(lcd_explain_finding(driver.checker, "display.off", 0, "a key is held", "let go"),
              true);
    expect_string(listed_at(0)->message, "it is off; a key is held");
    expect_string(listed_at(0)->fix, "let go");
}

/* ---- Flicker ---- */

Test(causes, a_flicker_that_a_transfer_shows_is_not_put_down_to_an_earlier_one)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    send("C 38 0C");
    for (int pass = 0; pass < 30; pass++)
        send("C 01 D 'Hi'");
    expect_string(findings_so_far(), "warning display.flicker");
    expect_eq(listed_at(0)->made_at, 0);
}

Test(causes, a_slow_blink_leaves_no_doubt_of_flicker)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    send("C 38 0C");
    driver.gap = MS(500);
    for (int pass = 0; pass < 4; pass++) {
        send("C 01 D 'A'");
        expect_eq(lcd_flicker_doubt(driver.checker), 0);
    }
}
