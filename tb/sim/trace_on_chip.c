#include "base/units.h"
#include "sim/capture_support.h"

JOB_SUITE(trace_on_chip);

#define ILA_COLUMNS "Sample in Buffer,Sample in Window,TRIGGER,"
#define ILA_RADIXES "\nRadix - UNSIGNED,UNSIGNED,UNSIGNED,"
#define ILA_VCD(timescale)                                                                        \
    "$version Vivado v2020.1 (64-bit) $end $timescale " timescale " $end $scope module dut $end " \
    "$var reg 1 ! top/u/e $end $var reg 4 # top/db [3:0] $end $var reg 1 t _TRIGGER $end "        \
    "$var reg 1 w _WINDOW $end $var reg 1 g _GAP $end $upscope $end $enddefinitions $end "        \
    "#0 $dumpvars 0! b0 # 1t 1w 0g $end "
#define QUARTUS_VCD                                                                  \
    "$version QUARTUS_VCD_EXPORT 1.0 $end $timescale 1 ps $end $var reg 1 ! e $end " \
    "$enddefinitions $end #0 $dumpvars X! $end "
/* At 50 MHz: E rises at the second sample, and the bus becomes 0xC at the third. */
#define STEPS "0:0 20000:1 40000:19"
enum { HZ = 50000000 };

static capture sampled(const char *text, int64_t hz)
{
    return read_capture(text, strlen(text), hz);
}

Test(trace_on_chip, an_ilas_csv_is_read_in_each_radix_and_with_none)
{
    static const char *const rows[][3] = {
        {ILA_RADIXES "HEX,HEX", "1", "c"},         {ILA_RADIXES "BINARY,BINARY", "1", "1100"},
        {ILA_RADIXES "OCTAL,OCTAL", "1", "14"},    {ILA_RADIXES "UNSIGNED,UNSIGNED", "1", "12"},
        {ILA_RADIXES "SIGNED,SIGNED", "-1", "-4"}, {"", "1", "c"},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *text =
            format(ILA_COLUMNS "top/u/e,top/db[3:0]%s\n0,0,0,0,0\n1,1,1,%s,0\n2,2,0,%s,%s\n",
                   rows[i][0], rows[i][1], rows[i][1], rows[i][2]);
        const capture got = sampled(text, HZ);

        expect_steps(got, STEPS);
        cr_assert_str_eq(got.names, "top.u.e top.db[3:0]");
        cr_assert_eq(got.period, 20 * LCD_NS);
        expect_refusal(sampled(text, 0), "--sample-rate");
    }
}

Test(trace_on_chip, an_ascii_probe_matters_only_if_a_pin_is_on_it)
{
    const char *rows = "\n0,0,0,00,\"\"\",0\n1,1,0,01,\",\",0\n";

    /* The first probe takes all the 64 pins. */
    expect_steps(
        sampled(format(ILA_COLUMNS "p[63:0],c[7:0],time_us" ILA_RADIXES "HEX,ASCII,HEX%s", rows),
                HZ),
        "0:0 20000:1");
    expect_refusal(
        sampled(format(ILA_COLUMNS "p[7:0],c[7:0],e" ILA_RADIXES "HEX,ASCII,HEX%s", rows), HZ),
        "the bits of c cannot be read");
}

Test(trace_on_chip, the_ticks_of_an_ilas_vcd_are_samples)
{
    const capture got = sampled(ILA_VCD("1ps") "#1 1! 0t #2 b1100 #\n", HZ);

    expect_steps(got, STEPS);
    cr_assert_str_eq(got.names, "dut.top.u.e dut.top.db[3:0]");
    cr_assert_eq(got.period, 20 * LCD_NS);
    expect_steps(sampled(ILA_VCD("1ps") "#24000001 1!\n", 24000000), "0:0 1000000041667:1");
    expect_refusal(sampled(ILA_VCD("1ps") "#1 1!\n", 0), "--sample-rate");
    expect_steps(sampled(ILA_VCD("20ns") "#1 1! #2 b1100 #\n", 0), STEPS);
}

Test(trace_on_chip, a_new_window_or_a_sample_of_x_puts_a_second_between_two_samples)
{
    static const char *const files[] = {
        ILA_COLUMNS "e\n0,0,1,0\n1,1,0,0\n2,0,1,1\n3,1,0,0\n",
        ILA_COLUMNS "GAP,e\n0,0,1,0,0\n1,1,0,1,X\n2,2,0,0,1\n3,3,0,0,0\n",
        ILA_VCD("1ps") "#1 1w #2 1! 0w #3 0!\n",
        ILA_VCD("1ps") "#1 1g x! bx # #2 0g 1! b0 # #3 0!\n",
        "Groups:\n\nData:\ntime unit: ns, e, \n0, 0, \n1, X, \n2, 1, \n3, 0, \n",
    };

    for (size_t i = 0; i < COUNT_OF(files); i++)
        expect_steps(sampled(files[i], HZ), "0:0 1000000040000:1 1000000060000:0");
}

Test(trace_on_chip, samples_of_x_at_the_end_do_not_lengthen_the_capture)
{
    cr_assert_eq(sampled("time unit: ns, e\n0, 0\n20, 1\n40, X\n", 0).end, 40 * LCD_NS);
}

static const char *signaltap(const char *unit, int period)
{
    return format("Groups:\na:b|c:d|db[1..0] =, a:b|c:d|db[1], a:b|c:d|db[0],  ascii\n\nData:\n"
                  "time unit: %s, a:b|c:d|e, a:b|c:d|db[1..0], a:b|c:d|db[1], a:b|c:d|db[0], \n"
                  "0, X, X, X, X, \n%d, 1, ?, 0, 0, \n%d, 1, ?, 1, 0, \n",
                  unit, period, 2 * period);
}

Test(trace_on_chip, signaltaps_period_is_used_only_if_someone_has_set_it)
{
    const capture got = sampled(signaltap("ns", 20), 0);

    expect_steps(got, "20000:1 40000:3");
    cr_assert_str_eq(got.names, "a:b.c:d.e a:b.c:d.db[1:1] a:b.c:d.db");
    cr_assert(strstr(got.remarks, "50 MHz"));
    expect_refusal(sampled(signaltap("ns", 1), 0), "--sample-rate");
    expect_refusal(sampled(signaltap("s", 1), 0), "--sample-rate");
    expect_steps(sampled(signaltap("s", 1), HZ), "20000:1 40000:3");
    expect_steps(sampled(signaltap("ns", 10), HZ), "20000:1 40000:3");
}

Test(trace_on_chip, a_group_is_read_in_its_radix_if_its_members_have_no_columns)
{
    static const char *const rows[][2] = {{"hex", "C"}, {"binary", "1100"}, {"unsigned_dec", "12"}};

    for (size_t i = 0; i < COUNT_OF(rows); i++)
        expect_steps(sampled(format("Groups:\ndb =, p[3], p[2], p[1], p[0],  %s\n\nData:\n"
                                    "time unit: ns, e, db, \n0, 0, 0, \n20, 1, 0, \n40, 1, %s, \n",
                                    rows[i][0], rows[i][1]),
                             0),
                     STEPS);
}

Test(trace_on_chip, a_renamed_group_lends_its_name_to_its_members)
{
    const capture got = sampled("Groups:\ndb =, p[4], q,  hex\n\nData:\n"
                                "time unit: ns, db, p[4], q, \n0, 2, 1, 0, \n20, 1, 0, 1, \n",
                                0);

    cr_assert_str_eq(got.names, "db[1:1] db p[4:4] q");
    expect_steps(got, "0:5 20000:A");
}

Test(trace_on_chip, signaltaps_vcd_is_sampled_and_that_of_quartuss_simulator_is_not)
{
    const char *unset = QUARTUS_VCD "#500 $comment Sample -8 (Start) $end 0! #2500 1!\n";
    const capture set =
        sampled(QUARTUS_VCD "#10000 $comment Sample 0 (Start) $end 0! #50000 1!\n", 0);

    expect_steps(set, "0:0 40000:1");
    cr_assert_eq(set.period, 20 * LCD_NS);
    expect_refusal(sampled(unset, 0), "--sample-rate");
    expect_steps(sampled(unset, HZ), "0:0 40000:1");
    expect_steps(sampled(QUARTUS_VCD "#500 0! #2500 1!\n", 0), "0:0 500:0 2500:1");
}
