/* What each oddity costs when a recording's width and phase are guessed. The costs are those that
 * c_model/chip/kit/nibbles.c states: 6 for a fault of the bus, 2 for another error, 1 for what is
 * odd, and a quarter for what is only rare. */
#include "chip/kit/nibbles.h"
#include "model/pin_script.h"

/* A cost that is charged at the nth strobe. By the eighth, it has faded to a quarter. */
#define AT(strobe, cost) ((cost)*64.0 / ((8 + (strobe)) * (8 + (strobe))))

typedef struct {
    const char *script;
    double cost;
} cost_row;

static void join(void)
{
    open_module("hd44780-16x2", NULL, MID_STREAM);
}

static void expect_cost(const char *context, int start, double expected)
{
    const lcd_traffic traffic = sent_traffic();
    const double cost = lcd_nibble_start_cost(start, &driver.config, &traffic);

    if (cost < expected - 1e-9 || cost > expected + 1e-9)
        cr_assert_fail("\"%s\" costs %g, not %g", context, cost, expected);
}

static void expect_row_cost(int start, const cost_row *row)
{
    join();
    play_script(row->script);
    expect_cost(row->script, start, row->cost);
}

Test(start_costs, a_shift_or_a_glyphs_address_is_rare_and_the_instruction_0_is_odd)
{
    static const cost_row rows[] = {
        {"C 00", AT(1, 1)},    {"C 01", 0}, {"C 0F", 0}, {"C 10", AT(1, 0.25)},
        {"C 1F", AT(1, 0.25)}, {"C 38", 0}, {"C 3F", 0}, {"C 40", AT(1, 0.25)},
        {"C 7F", AT(1, 0.25)}, {"C 80", 0}, {"C C1", 0},
    };

    EACH (row, rows)
        expect_row_cost(LCD_START_WARM, row);
}

Test(start_costs, a_code_below_ascii_is_rare_and_one_above_it_is_odd)
{
    static const cost_row rows[] = {
        {"C 81 D 1F", AT(2, 0.25)}, {"C 81 D 20", 0},        {"C 81 D 7E", 0},
        {"C 81 D 7F", AT(2, 1)},    {"C 81 D FF", AT(2, 1)}, {"C 41 D 00", AT(1, 0.25)},
    };

    EACH (row, rows)
        expect_row_cost(LCD_START_WARM, row);
}

Test(start_costs, the_low_lines_should_move_between_bytes_and_rest_between_halves)
{
    expect_row_cost(LCD_START_WARM, &(cost_row){"C 80 81 82 84 88", 0});
    expect_row_cost(LCD_START_WARM, &(cost_row){"C 81 81 91 82", AT(2, 1) + AT(3, 1)});
    expect_row_cost(LCD_START_WARM, &(cost_row){"C 81 82 83 84 85 86 87 87", 0.25});
    expect_row_cost(START_4BIT, &(cost_row){"D 45 15", 0});
    expect_row_cost(START_4BIT, &(cost_row){"D 45 14", AT(2, 1)});
    expect_row_cost(START_4BIT, &(cost_row){"D 45 14 43 22 42 32", AT(2, 1) + AT(4, 2)});

    join();
    send("C 80");
    read_word(false);
    send("C 81");
    expect_cost("a read between two writes", LCD_START_WARM, 0);
}

/* Three times (within - before) / (within + before). */
Test(start_costs, halves_that_are_closer_than_bytes_earn_what_the_opposite_costs)
{
    expect_row_cost(START_4BIT, &(cost_row){"D 40 +100 D 10 +300 D 40 +100 D 20", AT(4, -1.5)});
    expect_row_cost(START_4BIT, &(cost_row){"D 40 +100 D 10 +100 D 40 +300 D 20", AT(4, 1.5)});
    expect_row_cost(START_MID_BYTE, &(cost_row){"C 00 +900 D 40 +100 D 10", AT(3, -2.4)});
}

Test(start_costs, a_strobe_that_ends_after_the_traffic_costs_nothing)
{
    join();
    send("C 00");
    driver.sample_count--;
    expect_cost("all but the fall of E", LCD_START_WARM, 0);
}

Test(start_costs, a_strobe_that_starts_as_the_other_chips_ends_is_no_second_half)
{
    open_module("hd44780-40x4", NULL, MID_STREAM);
    play_pins("+5000 db=81 +5000 e=1 +5000 e=0 e2=1 +5000 e2=0");
    expect_cost("low lines that rest between two bytes", LCD_START_WARM, AT(2, 1));
}

Test(start_costs, a_finding_costs_by_its_kind)
{
    /* A typical chip is busy for 37 us, and the slowest for 52.6. Address 0x28 is in no line. */
    static const cost_row rows[] = {
        {"C 81 +20 C 82", AT(2, 2)}, {"C 81 +45 C 82", AT(2, 0.25)}, {"C A8", AT(1, 1)}};

    EACH (row, rows)
        expect_row_cost(LCD_START_WARM, row);

    join();
    driver.pulse = NS(50);
    send("C 81");
    expect_string(findings_so_far(), "error timing.PWEH");
    expect_cost("a short pulse", LCD_START_WARM, 0);

    join();
    driver.unknown = 0x01;
    send("C 80");
    driver.config.waivers = (const char *const[]){"bus.unknown"};
    driver.config.waiver_count = 1;
    expect_cost("an X, though it is waived", LCD_START_WARM, AT(1, 6));
    driver.config.vdd_mv = 1;
    expect_cost("a configuration that is refused", LCD_START_WARM, 0);
}
