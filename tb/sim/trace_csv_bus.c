#include "sim/capture_support.h"

JOB_SUITE(trace_csv_bus);

/* E is pin 0, so a step shows the bus shifted up by one. */
static capture bus(const char *heading, const char *cells)
{
    const strings values = split(cells, ' ');
    struct buffer text = {0};

    append_format(&text, "Time [ps],E,%s\n", heading);
    for (size_t i = 0; i < values.count; i++)
        append_format(&text, "%zu,0,%s\n", i, values.at[i]);
    return read_capture(text.bytes, text.length, 0);
}

Test(trace_csv_bus, a_stated_radix_is_used_in_silence)
{
    static const char *const rows[][2] = {
        {"DB[7:0]", "0x0B 0x48 0XC0"},
        {"DB[7..0]", "0Bh 48h C0H"},
        {"DB [7:0]", "8'h0b 8'd72 8'o300"},
        {"DB[7:0]", "0b1011 0b1001000 0b11000000"},
        {"DB[7:0] hex", "0b 48 c0"},
        {"DB[7:0] (Dec)", "11 72 192"},
        {"DB[7:0] signed", "11 72 -64"},
        {"DB[7:0][oct]", "013 110 300"},
        {"DB[7:0] bin", "1011 1001000 11000000"},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const capture got = bus(rows[i][0], rows[i][1]);

        expect_steps(got, "0:16 1:90 2:180");
        cr_assert_str_eq(got.names, "E DB[7:0]");
        cr_assert(!strstr(got.remarks, "DB"), "%s", got.remarks);
    }
}

Test(trace_csv_bus, a_radix_or_a_width_that_only_the_values_show_is_reported)
{
    static const char *const rows[][3] = {
        {"DB[7:0]", "06 48 80", "8 bits in hex"},
        {"DB[7:0]", "6 72 128", "8 bits in decimal"},
        {"DB[7:0]", "6 72 -128", "8 bits in decimal"},
        {"DB[7:0]", "00000110 01001000 10000000", "8 bits in binary"},
        {"DB", "0x06 0x48 0x80", "8 bits in hex"},
        {"DB", "06 48 80", "8 bits in hex"},
        {"DB", "6 72 128", "8 bits in decimal"},
        {"DB (hex)", "6 48 80", "8 bits in hex"},
        {"DB", "00000110 01001000 10000000", "8 bits in binary"},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const capture got = bus(rows[i][0], rows[i][1]);

        expect_steps(got, "0:C 1:90 2:100");
        cr_assert(strstr(got.remarks, rows[i][2]), "%s: %s", rows[i][1], got.remarks);
    }
}

Test(trace_csv_bus, a_prefix_is_told_from_digits_by_the_other_cells)
{
    expect_steps(bus("DB[7:0]", "0 0x48 0x69"), "0:0 1:90 2:D2");
    expect_steps(bus("DB[15:0]", "0b10 0b1f"), "0:1620 1:163E");
}

Test(trace_csv_bus, the_value_that_settles_the_radix_may_come_late)
{
    struct buffer text = {0};

    append(&text, "E,RS,DB[7:0]\n");
    for (int row = 0; row < 3000; row++)
        append(&text, "0,0,48\n");
    append(&text, "0,0,4C\n");
    expect_steps(read_capture(text.bytes, text.length, 1000000000), "0:120 3000000:130");
}

Test(trace_csv_bus, an_open_radix_or_a_value_that_does_not_fit_is_refused)
{
    expect_refusal(bus("DB[7:0]", "48 69 0"), "'DB[7:0] hex'");
    expect_refusal(bus("DB", "48 69 80"), "'DB[7:0] hex'");
    expect_refusal(bus("DB[7:0]", "0 1 10"), "do not settle");
    expect_refusal(bus("DB[7:0] hex", "48 148"), ":3: error: DB is '148', not 8 bits in hex");
    expect_refusal(bus("DB[5:0] hex", "3F 40"), ":3: error: DB is '40'");
    expect_refusal(bus("DB[7:0] dec", "255 256"), ":3: error: DB is '256'");
    expect_refusal(bus("DB[7:0] dec", "-128 -129"), ":3: error: DB is '-129'");
    expect_refusal(bus("DB[7:0] bin", "1 2"), ":3: error: DB is '2'");
}

Test(trace_csv_bus, an_unknown_or_floating_digit_covers_its_own_bits)
{
    cr_assert_eq(bus("DB[7:0] hex", "00 3X").last.unknown, 0x0F << 1);
    cr_assert_eq(bus("DB[7:0] dec", "0 x").last.unknown, 0xFF << 1);
    cr_assert_eq(bus("DB[7:0] hex", "00 Z").last.driven, 1);
}

Test(trace_csv_bus, a_last_value_that_has_lost_a_digit_is_dropped)
{
    const char *text = "Time [ps],E,DB[7:0]\n0,0,0C\n1,1,0C\n2,1,0";
    const capture got = read_capture(text, strlen(text), 0);

    expect_steps(got, "0:18 1:19");
    cr_assert_not_null(got.cut);
}

Test(trace_csv_bus, numbers_beside_the_data_lines_are_no_bus)
{
    cr_assert_str_eq(bus("D4,D5,D6,D7,Data", "0,0,1,1,0x0C 1,1,0,0,0x03").names, "E D4 D5 D6 D7");
    cr_assert_str_eq(bus("D[1:0],D[1],D[0]", "2,1,0 1,0,1").names, "E D[1] D[0]");
    cr_assert_str_eq(bus("mV", "3300 3290").names, "E");
}
