/* That a fix suits the master at hand, and asks for nothing that it does already. */
#include <string.h>

#include "model/rig_sed1335.h"

Test(advice, a_write_after_a_busy_status_is_told_when_to_sample)
{
    for (uint32_t absent = 0; absent <= LOW_NIBBLE; absent += LOW_NIBBLE) {
        start_hd44780("hd44780-16x2", (lcd_config){.absent = absent});
        play("'A' +10us S +5us 'B'");
        expect_final("error busy.write");
        expect_contains(finding("busy.write")->message, "a status read had shown busy");
        expect_contains(finding("busy.write")->fix, "160 ns into the pulse and before E falls");
        expect_eq(strstr(finding("busy.write")->fix, "in the first nibble") != NULL, absent != 0);
    }
}

Test(advice, a_status_from_an_earlier_wait_is_not_held_against_a_write)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
    play("'A' +10us S 'B' +5us 'C'");
    expect_final("error busy.write");
    cr_assert_null(strstr(finding("busy.write")->message, "status read"));
}

Test(advice, a_master_that_only_polls_is_given_the_function_set_of_its_wiring)
{
    for (uint32_t absent = 0; absent <= LOW_NIBBLE; absent += LOW_NIBBLE) {
        power_on("hd44780-16x2", (lcd_config){.absent = absent});
        play("8bit +50ms S +600ms S +600ms S");
        finish();
        expect_contains(finding("config.line_mode")->fix, absent ? "send 0x28" : "send 0x38");
    }
}

Test(advice, a_lost_half_is_not_described_by_the_half_that_it_was_paired_with)
{
    start_hd44780("hd44780-16x2", FOUR_WIRES);
    play("'A' 8bit +3us W 40 S");
    finish();
    expect_string(finding("busy.write")->during, "one strobe of a data write");
}

Test(advice, a_system_set_that_went_out_as_data_is_put_down_to_a0)
{
    reset_sed1335("g121c", DEFAULTS);
    play("W 40");
    finish();
    expect_contains(finding("cmd.stray_data")->fix, "write commands with A0 high");

    start_g121c(DEFAULTS);
    play("C 4C W 40");
    finish();
    expect_string(finding("cmd.stray_data")->fix, "send MWRITE, 0x42, first");
}

/* Elsewhere rows are numbered from 0, so a number here would mislead. */
Test(advice, another_module_s_row_is_named_in_words)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
    play("'A' C 94 'C'");
    finish();
    expect_contains(finding("text.row_address")->message, "the third row of a 20x4");
}
