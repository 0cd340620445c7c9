/* The core's records, driven without a bus: findings and their causes, flicker's cells, polling and
 * the busy time. No datasheet gives these boundaries: the comments in c_model/ state them. */
#include <string.h>

#include "core/causes.h"
#include "core/checker.h"
#include "model/pin_script.h"

/* Three errors, none of which causes another by itself. */
#define FIRST "timing.PWEH"
#define SECOND "timing.tDSW"
#define THIRD "timing.tcycE"

static lcd_host *host;

static void open_text_module(void)
{
    open_module("hd44780-16x2", NULL, WARM);
    host = &driver.checker->host;
}

TestSuite(bookkeeping, .init = open_text_module);

static void add(const char *rule, lcd_ps when)
{
    expect_eq(lcd_add_finding(driver.checker, rule, when, "seen", NULL, "mend it"), LCD_OK);
}

static const char *cause_of(const char *rule)
{
    lcd_link_findings(driver.checker);
    return finding_for(rule)->follows ? finding_for(rule)->follows->id : "none";
}

/* ---- Findings ---- */

Test(bookkeeping, findings_of_one_instant_keep_the_order_in_which_they_came)
{
    add(SECOND, 10);
    add(THIRD, 10);
    add(FIRST, 9);
    for (int is_linked = 0; is_linked <= 1; is_linked++) {
        expect_string(findings_so_far(), "error " FIRST ", error " SECOND ", error " THIRD);
        lcd_link_findings(driver.checker);
    }
}

Test(bookkeeping, a_rule_counts_once_in_an_instant_and_is_worded_only_the_first_time)
{
    expect_eq(lcd_begin_finding(host, FIRST, 0) != NULL, true);
    expect_eq(lcd_begin_finding(host, FIRST, 0), NULL);
    expect_eq(finding_for(FIRST)->count, 1);
    expect_eq(lcd_begin_finding(host, FIRST, 1), NULL);
    expect_eq(finding_for(FIRST)->count, 2);
}

Test(bookkeeping, a_fault_is_dated_only_if_it_was_made_before_its_first_finding)
{
    host->now = 10;
    expect_eq(lcd_begin_finding(host, FIRST, 9)->made_at, 9);
    expect_eq(lcd_begin_finding(host, SECOND, 10)->made_at, 0);
    lcd_date_fault(host, SECOND, 5);
    lcd_date_fault(host, THIRD, 6);
    add(SECOND, 11);
    lcd_date_fault(host, SECOND, 7);
    expect_eq(finding_for(SECOND)->made_at, 5);
}

Test(bookkeeping, only_the_named_findings_that_await_a_transfer_are_given_other_words_for_it)
{
    lcd_begin_finding(host, THIRD, 0);
    driver.checker->findings.during = LCD_DURING_NEXT;
    lcd_begin_finding(host, FIRST, 0);
    lcd_begin_finding(host, SECOND, 0);
    lcd_set_during(host, FIRST " " THIRD, "a lone half");
    lcd_attach_transfer(&driver.checker->findings, &(lcd_transfer){.word = 0x38, .bits = 8});
    expect_string(finding_for(FIRST)->during, "a lone half");
    expect_string(finding_for(SECOND)->during, "write command 0x38");
    expect_string(finding_for(THIRD)->during, "");
}

/* ---- Causes ---- */

Test(bookkeeping, a_cause_explains_a_rule_only_if_it_covers_every_violation)
{
    static const struct {
        lcd_ps since;
        bool comes_again;
        const char *cause;
    } rows[] = {{10, false, FIRST}, {11, false, "none"}, {10, true, "none"}};

    EACH (row, rows) {
        open_text_module();
        add(SECOND, 10);
        add(THIRD, 10);
        add(FIRST, 20);
        lcd_explain_since(host, FIRST, row->since, FIRST " " SECOND);
        if (row->comes_again)
            add(SECOND, 30);
        expect_string(cause_of(SECOND), row->cause);
        expect_string(cause_of(THIRD), "none");
        expect_string(cause_of(FIRST), "none");
    }
}

Test(bookkeeping, a_chain_of_causes_has_no_loop_and_its_fixes_name_its_root)
{
    add(THIRD, 10);
    add(SECOND, 20);
    add(FIRST, 30);
    lcd_explain_since(host, SECOND, 0, THIRD);
    lcd_explain_since(host, FIRST, 0, SECOND);
    lcd_explain_since(host, THIRD, 0, FIRST);
    expect_string(cause_of(THIRD), SECOND);
    expect_string(cause_of(FIRST), "none");
    expect_string(findings_so_far(), "error " FIRST ", error " SECOND ", error " THIRD);
    expect_string(finding_for(THIRD)->fix, "mend " FIRST " first");
    expect_string(finding_for(FIRST)->fix, "mend it");
}

Test(bookkeeping, only_a_named_finding_of_this_instant_can_be_said_to_stand_alone)
{
    for (lcd_ps now = 10; now <= 11; now++) {
        open_text_module();
        host->now = now;
        add(SECOND, 10);
        add(THIRD, 10);
        add(FIRST, 10);
        lcd_explain_since(host, FIRST, 0, "timing.*");
        lcd_rule_out_causes(host, SECOND);
        expect_string(cause_of(SECOND), now == 10 ? "none" : FIRST);
        expect_string(cause_of(THIRD), FIRST);
    }
}

Test(bookkeeping, a_cause_comes_no_later_than_what_follows_from_it)
{
    for (lcd_ps when = 10; when <= 11; when++) {
        open_text_module();
        add("display.blank", 10);
        add("display.off", when);
        expect_string(cause_of("display.blank"), when == 10 ? "display.off" : "none");
    }
}

Test(bookkeeping, a_spoiled_command_may_explain_the_glass_but_spoiled_data_only_if_it_is_unsure)
{
    static const struct {
        lcd_access access;
        lcd_certainty certainty;
        const char *cause;
    } rows[] = {{LCD_WRITE_COMMAND, LCD_FOLLOWS, FIRST},
                {LCD_WRITE_DATA, LCD_MAY_FOLLOW, FIRST},
                {LCD_WRITE_DATA, LCD_FOLLOWS, "none"}};

    EACH (row, rows) {
        open_text_module();
        lcd_spoil_transfer(&driver.checker->findings, lcd_begin_finding(host, FIRST, 10),
                           row->certainty);
        add("ram.bad_address", 10);
        lcd_note_outcome(&driver.checker->findings, &(lcd_transfer){.access = row->access});
        add("display.off", 20);
        expect_string(cause_of("display.off"), row->cause);
        expect_string(cause_of("ram.bad_address"), FIRST);
        expect_eq(finding_for("ram.bad_address")->certainty, row->certainty);
        expect_string(finding_for("ram.bad_address")->fix, row->certainty == LCD_FOLLOWS
                                                               ? "mend " FIRST " first"
                                                               : "mend " FIRST
                                                                 " first; if this stays, mend it");
    }
}

Test(bookkeeping, a_lost_command_is_made_good_only_on_the_chips_that_get_it_again)
{
    static const struct {
        uint8_t lost_on, sent_to;
        const char *cause;
    } rows[] = {{0, 0, "none"}, {1, 2, "busy.write"}, {3, 1, "busy.write"}, {2, 3, "none"}};

    EACH (row, rows) {
        open_text_module();
        add("busy.write", 10);
        lcd_note_outcome(&driver.checker->findings,
                         &(lcd_transfer){.word = 0x0C, .chips = row->lost_on, .lost = true});
        lcd_note_outcome(&driver.checker->findings,
                         &(lcd_transfer){.word = 0x0C, .chips = row->sent_to});
        add("display.off", 20);
        expect_string(cause_of("display.off"), row->cause);
    }
}

Test(bookkeeping, lost_data_surely_explains_a_blank_glass_only_if_all_of_it_was_lost)
{
    static const struct {
        lcd_access lost;
        uint64_t data_writes;
        lcd_certainty certainty;
    } rows[] = {{LCD_WRITE_DATA, 1, LCD_FOLLOWS},
                {LCD_WRITE_DATA, 2, LCD_MAY_FOLLOW},
                {LCD_WRITE_COMMAND, 1, LCD_MAY_FOLLOW},
                {LCD_WRITE_COMMAND, 0, LCD_NO_CAUSE},
                {LCD_READ_DATA, 1, LCD_NO_CAUSE}};

    EACH (row, rows) {
        open_text_module();
        add("busy.write", 10);
        lcd_note_outcome(&driver.checker->findings,
                         &(lcd_transfer){.access = row->lost, .word = 0xFF, .lost = true});
        driver.checker->state.data_writes = row->data_writes;
        add("display.blank", 20);
        lcd_link_findings(driver.checker);
        expect_eq(finding_for("display.blank")->certainty, row->certainty);
    }
}

/* ---- Flicker ---- */

Test(bookkeeping, cells_flicker_by_their_share_of_the_time_and_by_what_changes_beside_them)
{
    static const struct {
        size_t restored, changed;
        lcd_ps period, shown;
        bool flickers;
    } rows[] = {
        {2, 0, MS(1), US(990), false},     {2, 0, MS(1), US(990) - 1, true},
        {2, 1, MS(1), US(900), false},     {2, 1, MS(1), US(900) - 1, true},
        {2, 1, MS(100), MS(50), false},    {2, 1, MS(100), MS(50) - 1, true},
        {2, 0, MS(200), MS(50), false},    {2, 0, MS(200), MS(50) - 1, true},
        {2, 0, MS(200) - 1, MS(50), true}, {1, 0, MS(1), US(1), false},
        {2, 2, MS(1), US(1), false},       {3, 2, MS(1), US(1), true},
    };

    EACH (row, rows) {
        open_text_module();
        send("D 'a'");
        for (uint16_t pass = 1; pass <= 10; pass++) {
            for (size_t cell = 0; cell < row->restored + row->changed; cell++)
                lcd_cell_shows(host->chips[0], 1 + cell, cell < row->restored ? 1 : pass);
            host->now += row->shown;
            for (size_t cell = 0; cell < row->restored; cell++)
                lcd_cell_shows(host->chips[0], 1 + cell, 0);
            host->now += row->period - row->shown;
        }
        cr_assert_eq(finding_for("display.flicker") != NULL, row->flickers, "row %td", row - rows);
    }
}

Test(bookkeeping, a_display_that_has_been_off_for_over_one_period_was_left_off)
{
    for (int late = 0; late <= 1; late++) {
        open_text_module();
        send("D 'a' C 08");
        lcd_judge_redraw(host, (lcd_redraw){LCD_ERASED_BY_SWITCH, 8, MS(1), MS(2), driver.now});
        expect_string(finding_for("display.flicker")->message,
                      "the display is switched off and on every 2 ms, so its text is seen for 50% "
                      "of the time");
        expect_string(finding_for("display.flicker")->fix,
                      "switch the display on once, and leave it on while writing");
        driver.now += MS(2) + late;
        final_findings();
        expect_string(cause_of("display.off"), late ? "none" : "display.flicker");
    }
}

/* ---- Polling and the busy time ---- */

Test(bookkeeping, polling_is_stuck_to_the_picosecond)
{
    static const struct {
        lcd_polling polling;
        lcd_ps last_work, busy_until, end;
        bool is_stuck;
    } rows[] = {
        {{1001, MS(1000), MS(2000)}, MS(1000), MS(2000), MS(2000), true},
        {{1001, MS(1000), MS(2000)}, MS(1000) + 1, 0, MS(2000), false},
        {{1001, MS(1000), MS(2000)}, 0, MS(2000) + 1, MS(2000), false},
        {{1001, MS(900), MS(1900)}, 0, 0, MS(2000), true},
        {{1001, MS(900), MS(1900) - 1}, 0, 0, MS(2000), false},
        {{9, MS(1200), MS(2000)}, 0, 0, MS(2000), true},
        {{9, MS(1200) + 1, MS(2000)}, 0, 0, MS(2000), false},
        {{2, 0, MS(1000) + 1}, 0, 0, MS(2000), true},
        {{2, 0, MS(1000)}, 0, 0, MS(2000), false},
        {{1001, 0, MS(999)}, -1, 0, MS(1000), true},
        {{1001, 0, MS(999)}, -1, 0, MS(1000) - 1, false},
    };

    EACH (row, rows) {
        open_text_module();
        read_word(false);
        driver.checker->polling = row->polling;
        driver.checker->state.last_work = row->last_work;
        driver.checker->state.busy_until = row->busy_until;
        lcd_finish(driver.checker, row->end);
        cr_assert_eq(finding_for("run.stuck_polling") != NULL, row->is_stuck, "row %td",
                     row - rows);
    }
}

Test(bookkeeping, an_early_write_is_told_to_poll_as_far_as_its_master_can_and_does)
{
    static const char wait[] = "wait 52.6 us after ";
    static const char *const advice[] = {NULL, ", or poll the busy flag", "; or poll until "};

    for (size_t ability = 0; ability < COUNT(advice); ability++) {
        open_text_module();
        driver.config.absent = ability == 0 ? port_named("rw")->pins : 0;
        restart_checker();
        play_pins("+0");
        if (ability == 2)
            read_word(false);
        play_script("D 41 +20 D 42");
        expect_words("early", "busy.write", "a typical chip is busy for 37 us, so it was lost",
                     wait);

        const lcd_finding *finding = finding_for("busy.write");
        expect_eq(strstr(finding->fix, advice[ability] ? advice[ability] : "poll") != NULL,
                  advice[ability] != NULL);
        expect_eq(finding->to - finding->from, US(20));
        expect_eq(finding->limit, US(37));
    }
}

Test(bookkeeping, a_ready_status_ends_the_slowest_chips_wait_just_before_it)
{
    open_module("ks0108-128x64", NULL, WARM);
    driver.chips = 2;
    driver.pulse = US(2);
    play_script("D 01 +10 D 02");
    expect_words("second chip", "busy.write",
                 " on chip 2; the slowest chip is busy for 19.05 us, and would lose it", NULL);
    read_word(false);
    expect_eq(lcd_state_of(driver.checker)->unsettled_until, driver.now - 1);
}

/* ---- The configuration and the glass ---- */

Test(bookkeeping, an_oscillator_may_be_four_times_off_and_a_clock_as_fast_as_a_picosecond)
{
    static const struct {
        int64_t osc_hz, clock_hz;
        lcd_status status;
    } rows[] = {{270000 / 4, LCD_S, LCD_OK},
                {270000 / 4 - 1, 0, LCD_ERR_OSCILLATOR},
                {INT64_C(270000) * 4, 1, LCD_OK},
                {INT64_C(270000) * 4 + 1, 0, LCD_ERR_OSCILLATOR}};

    EACH (row, rows)
        expect_eq(lcd_check_config(&LCD_CONFIG(.module = driver.module, .osc_hz = row->osc_hz,
                                               .clock_hz = row->clock_hz),
                                   NULL),
                  row->status);
}

Test(bookkeeping, a_name_and_a_part_number_have_at_most_63_bytes)
{
    char text[LCD_NAME_SIZE + 1] = "";
    lcd_module *module;
    lcd_error error;

    memset(text, 'a', LCD_NAME_SIZE);
    lcd_module_define(&LCD_DESCRIPTION(.name = text, .like = "g1216"), &module, &error);
    expect_contains(error.message, "a name of 1 to 63 letters");
    lcd_module_define(&LCD_DESCRIPTION(.name = "a", .part = text, .like = "g1216"), &module,
                      &error);
    expect_contains(error.message, "at most 63 bytes");
    DRIVE("g1216", .name = text + 1, .part = text + 1);
    expect_string(driver.module->part, text + 1);
    DRIVE("g1216", .part = "p");
    expect_string(driver.module->part, "p");
}

Test(bookkeeping, a_blank_glass_can_be_allowed_after_all)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG(.blank_is_error = true));
    send("C 38 0C");
    lcd_allow_blank(driver.checker);
    expect_string(final_findings(), "warning display.blank");
    expect_words("no data", "display.blank", "2 transfers came, but no data was written",
                 "write data with RS high");
}

Test(bookkeeping, switching_counts_only_once_the_glass_has_shown_something)
{
    open_module("ssd1306-128x64", NULL, WARM);

    const lcd_switching *switching = lcd_switching_of(driver.checker);
    send("C AE");
    expect_eq(switching->is_off, true);
    send("C AF D 01 C AF");
    expect_eq(switching->count, 0);
    expect_eq(switching->is_off, false);
    send("C AE AE AF");
    expect_eq(switching->count, 2);
}

Test(bookkeeping, a_changed_region_is_cut_to_the_glass_and_joined_to_the_others)
{
    /* The glass is 80x16. */
    static const struct {
        lcd_region region;
        lcd_box stale;
    } rows[] = {{{80, 0, 5, 5}, {0}},
                {{0, 16, 5, 5}, {0}},
                {{-5, 0, 5, 5}, {0}},
                {{0, -5, 5, 5}, {0}},
                {{10, 4, 1, 1}, {10, 4, 11, 5}},
                {{79, 15, 5, 5}, {10, 4, 80, 16}},
                {{-4, -4, 5, 5}, {0, 0, 80, 16}}};

    lcd_draw_frame(driver.checker);
    EACH (row, rows) {
        lcd_region_changed(host->chips[0], row->region);
        expect_eq(memcmp(&driver.checker->glass.stale, &row->stale, sizeof row->stale), 0);
    }
}

Test(bookkeeping, there_is_room_for_every_rule_at_once)
{
    const lcd_rule *rule;
    size_t count = 0;

    for (; (rule = lcd_rule_at(count)); count++)
        add(rule->id, 0);
    expect_eq(driver.checker->findings.group_count, count);
    expect_eq(lcd_most_rules(NULL) >= count, true);
}
