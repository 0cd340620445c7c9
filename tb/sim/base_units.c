#include <criterion/criterion.h>

#include "base/refuse.h"
#include "base/units.h"

TestSuite(base_units, .fini = pool_release);

static void read_time(void *text)
{
    parse_time("here", text);
}

static void read_rate(void *text)
{
    parse_rate("here", text);
}

static void read_byte(void *text)
{
    parse_integer("here", text, 0, 255);
}

Test(base_units, a_time_is_exact_however_it_is_spelt)
{
    const char *forms[] = {"1.5us", "1.5 µs", "1.5μs", " 1500NS ", "1,5 us", "1.5e-6s", "1_500ns"};

    for (size_t i = 0; i < COUNT_OF(forms); i++)
        cr_expect_eq(parse_time(NULL, forms[i]), 1500000, "%s", forms[i]);
    cr_expect_eq(parse_time(NULL, "0"), 0);
    cr_expect_eq(parse_time(NULL, "1000000s"), LCD_TIME_MAX);
}

Test(base_units, an_unclear_or_impossible_time_is_refused)
{
    char *forms[] = {"", "200", "ms", "-1ns", "1,500ms", "1000001s", "1e999s", "5 parsecs"};

    for (size_t i = 0; i < COUNT_OF(forms); i++)
        cr_expect_not_null(attempt(read_time, forms[i]), "%s", forms[i]);
}

Test(base_units, a_rate_is_the_same_however_it_is_spelt)
{
    const char *forms[] = {"50MHz", "50 mhz", "50e6", "50_000_000", "0.05GHz", "50M"};

    for (size_t i = 0; i < COUNT_OF(forms); i++)
        cr_expect_eq(parse_rate(NULL, forms[i]), 50000000, "%s", forms[i]);
}

Test(base_units, a_small_rate_needs_its_unit)
{
    cr_expect_not_null(attempt(read_rate, "50"));
    cr_expect_not_null(attempt(read_rate, "0Hz"));
    cr_expect_eq(parse_rate(NULL, "50Hz"), 50);
}

Test(base_units, a_voltage_is_in_millivolts)
{
    const char *forms[] = {"3.3", "3.3 V", "3v3", "3300mV", "3,3"};

    for (size_t i = 0; i < COUNT_OF(forms); i++)
        cr_expect_eq(parse_voltage(NULL, forms[i]), 3300, "%s", forms[i]);
}

Test(base_units, an_integer_stays_within_its_bounds)
{
    cr_expect_null(attempt(read_byte, "255"));
    cr_expect_not_null(attempt(read_byte, "256"));
    cr_expect_not_null(attempt(read_byte, "-1"));
    cr_expect_not_null(attempt(read_byte, "0x10000000000000001"));
}

Test(base_units, quantities_print_in_the_largest_unit_that_fits)
{
    cr_expect_str_eq(time_text(37037), "37.037 ns");
    cr_expect_str_eq(time_text(-20 * LCD_NS), "-20 ns");
    cr_expect_str_eq(time_text(45200 * LCD_US), "45.2 ms");
    cr_expect_str_eq(time_text(0), "0 ns");
    cr_expect_str_eq(instant_text(45200 * LCD_US), "45.2 ms");
    cr_expect_str_eq(instant_text(2 * LCD_S + 41 * LCD_US), "2.000041 s");
    cr_expect_str_eq(instant_text(2 * LCD_S + 999 * LCD_US + 499 * LCD_NS), "2.000999 s");
    cr_expect_str_eq(instant_text(1500400 * LCD_US), "1.5004 s");
    cr_expect_str_eq(instant_text(3 * LCD_S - 1), "3 s");
    cr_expect_str_eq(rate_text(50000000), "50 MHz");
}
