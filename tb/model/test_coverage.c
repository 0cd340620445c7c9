#include <string.h>

#include "model/rig_sed1335.h"
#include "model/rig_serial.h"

static uint64_t hits(const char *group, const char *name)
{
    const lcd_bin *bin;

    for (size_t i = 0; (bin = lcd_bin_at(rig.checker, i)); i++)
        if (strcmp(bin->group, group) == 0 && strcmp(bin->name, name) == 0)
            return bin->hits;
    cr_assert_fail("no bin '%s' in '%s'", name, group);
    return 0;
}

static size_t bins_in(const char *group)
{
    const lcd_bin *bin;
    size_t count = 0;

    for (size_t i = 0; (bin = lcd_bin_at(rig.checker, i)); i++)
        count += strcmp(bin->group, group) == 0;
    return count;
}

static size_t bytes_written(void)
{
    size_t count = 0;

    for (size_t address = 0; address < rig.config.module->ram_size + 16; address++)
        count += lcd_ram_was_written(rig.checker, address);
    return count;
}

Test(coverage, every_module_starts_with_nothing_covered)
{
    const lcd_module *module;
    const lcd_bin *bin;

    for (size_t m = 0; (module = lcd_module_at(m)); m++) {
        lcd_checker *checker;

        expect_eq(lcd_create(&(lcd_config){.module = module, .start = LCD_START_WARM}, &checker),
                  LCD_OK);
        cr_assert(lcd_bin_at(checker, 0));
        for (size_t i = 0; (bin = lcd_bin_at(checker, i)); i++)
            expect_eq(bin->hits, 0);
        for (size_t address = 0; address < module->ram_size; address++)
            cr_assert(!lcd_ram_was_written(checker, address));
        lcd_destroy(checker);
    }
}

Test(coverage, only_an_instruction_that_the_chip_takes_is_a_hit)
{
    start_ks0108("g1216", DEFAULTS);
    play("1: C C1 +1us C2, C 00");
    expect_eq(bins_in("instructions"), 5);
    expect_eq(hits("instructions", "display off"), 0);

    const uint64_t before = hits("instructions", "set start line");

    play("C C3 +1us C4");
    run_queue();
    expect_eq(hits("instructions", "set start line"), before + 1);
}

Test(coverage, a_poll_counts_as_busy_or_as_ready)
{
    start_hd44780("hd44780-16x2", FOUR_WIRES);
    play("C 01 +100us S +100us S +5ms S");
    expect_eq(hits("busy polls", "seen busy"), 2);
    expect_eq(hits("busy polls", "seen ready"), 1);
    expect_eq(hits("reads", "status"), 3);
    expect_eq(hits("reads", "data"), 0);
    expect_eq(hits("instructions", "return home"), 0);
    play("C 80 R, C 02 +5ms S");
    expect_eq(hits("reads", "data"), 1);
    expect_eq(hits("instructions", "return home"), 1);
}

Test(coverage, a_lost_read_is_no_hit)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
    play("C 01 +100us R");
    expect_eq(hits("reads", "data"), 0);
}

Test(coverage, a_clear_and_a_write_off_the_glass_touch_no_ram)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
    play("C 01 +5ms 90 'x' C 40 W 1F");
    expect_eq(bytes_written(), 0);
    play("C C1 'a'");
    expect_eq(bytes_written(), 1);
    cr_assert(lcd_ram_was_written(rig.checker, 17));
}

Test(coverage, the_hd44780_wraps_at_the_ends_of_each_ram)
{
    start_hd44780("hd44780-16x2", DEFAULTS);
    play("C A7 'a' C E6 'b' C 7E W 00");
    expect_eq(hits("address wraps", "DDRAM address") + hits("address wraps", "CGRAM address"), 0);
    play("W 00, C E7 'c' C 04 80 'd'");
    expect_eq(hits("address wraps", "DDRAM address"), 2);
    expect_eq(hits("address wraps", "CGRAM address"), 1);
}

Test(coverage, the_ks0108_wraps_after_column_63)
{
    start_ks0108("g1216", DEFAULTS);

    const uint64_t before = hits("address wraps", "column");

    play("1: C 7E W 01");
    expect_eq(hits("address wraps", "column"), before);
    play("W 01");
    expect_eq(hits("address wraps", "column"), before + 1);
    expect_eq(bytes_written(), 1024);
}

Test(coverage, the_sed1335_wraps_at_either_end_of_its_ram)
{
    start_g121c(DEFAULTS);
    play("C 4C 46 W FE FF C 42 W 00");
    expect_eq(hits("address wraps", "cursor"), 0);
    play("W 00, C 4D 42 W 00");
    expect_eq(hits("address wraps", "cursor"), 2);
    expect_eq(hits("instructions", "CSRDIR left"), 1);
}

Test(coverage, the_sed1335_is_busy_while_it_scans_a_line)
{
    start_g121c((lcd_config){.recorded = true});
    play("S=00 S=40 S=40");
    expect_eq(hits("busy polls", "seen busy"), 1);
    expect_eq(hits("busy polls", "seen ready"), 2);
}

Test(coverage, the_ssd1603_has_no_reads_and_a_parameter_is_no_instruction)
{
    start_g1206(DEFAULTS);

    const uint64_t lines = hits("instructions", "set start line");
    const uint64_t wraps = hits("address wraps", "column");

    play("C A8 40 E3 18 02 W 00");
    expect_eq(bins_in("reads") + bins_in("busy polls"), 0);
    expect_eq(hits("instructions", "set start line"), lines);
    expect_eq(hits("instructions", "no operation"), 1);
    expect_eq(hits("address wraps", "column"), wraps);
    play("W 00");
    expect_eq(hits("address wraps", "column"), wraps + 1);
}
