/* A design behind an I2C backpack. */
#include <string.h>

#include "cli/cli.h"

#define I2C ON_16X2, "--bus", "i2c"
#define BACKPACK "backpack.v", I2C, "--clock", "400kHz"

CLI_SUITE(run_i2c);

Test(run_i2c, acknowledges_and_the_busy_flag_come_back_on_sda)
{
    const outcome got = LCDCOSIM("run", BACKPACK);
    const char *transfers = file_text("lcdcosim-out/transfers.txt");

    assert_clean(got);
    assert_row(got, 0, "Hi              ");
    cr_assert(strstr(transfers, "read status 0x80") && strstr(transfers, "read status 0x00"), "%s",
              transfers);
    cr_assert_eq(number_at(got.report, "timing.tSCL.worst_ns"), 10000);
    cr_assert_eq(number_at(got.report, "timing.tSU_DAT.worst_ns"), 2500);
    cr_assert_eq(number_at(got.report, "timing.tHD_DAT.worst_ns"), 2500);

    const outcome again = LCDCOSIM("check", "lcdcosim-out/pins.vcd", I2C);

    assert_clean(again);
    cr_assert(
        json_equal(json_object_get(got.report, "timing"), json_object_get(again.report, "timing")));
}

Test(run_i2c, an_address_that_nobody_answers_is_named)
{
    const outcome got = LCDCOSIM("run", BACKPACK, "--param", "ADDRESS=0x4E");

    assert_errors(got, "run.no_transfers");
    assert_says(got, "nobody answered the I2C address 0x4E");
    assert_says(LCDCOSIM("run", BACKPACK, "--i2c-address", "0x3F"), "the backpack is at 0x3F");
    assert_clean(LCDCOSIM("run", BACKPACK, "--param", "ADDRESS=0x3F"));
}

Test(run_i2c, a_push_pull_master_fights_the_acknowledge)
{
    assert_says(LCDCOSIM("run", BACKPACK, "--param", "PUSH_PULL=1"), "make sda open-drain");
    put_file("backpack.v", with_edit(file_text("backpack.v"), "stuck <= sda", "stuck <= 0"));
    finding_of(LCDCOSIM("run", BACKPACK, "--param", "PUSH_PULL=1", "--time", "60ms"),
               "bus.contention", "error");
}

Test(run_i2c, another_wiring_needs_its_map)
{
    put_file("backpack.v", with_edit(file_text("backpack.v"), "part == 1, word[5], word[4]",
                                     "word[4], word[5], part == 1"));
    cr_assert_eq(LCDCOSIM("run", BACKPACK).status, 1);
    assert_clean(LCDCOSIM("run", BACKPACK, "--i2c-map", "E, RW, RS, BL, D4, D5, D6, D7",
                          "--expect-text", "Hi"));
}

Test(run_i2c, slips_in_the_options_are_explained)
{
    assert_refused(LCDCOSIM("run", BACKPACK, "--i2c-address", "0x4E"), "0x27");
    assert_refused(LCDCOSIM("run", BACKPACK, "--i2c-address", "27"), "0x27");
    assert_refused(LCDCOSIM("run", BACKPACK, "--i2c-map", "rs,rw,e"), "eight");
    assert_refused(LCDCOSIM("run", BACKPACK, "--i2c-map", "rs,rs,e,bl,db4,db5,db6,db7"),
                   "each once");
    assert_refused(LCDCOSIM("run", WRITER, "--i2c-address", "0x27"), "--bus i2c");
}
