/* The rate that a name or a parameter states. */
#include "infer/clock_rate.h"
#include "sim/job_support.h"

JOB_SUITE(job_clock_rate);

Test(job_clock_rate, a_name_gives_a_rate_only_where_it_states_one)
{
    static const struct {
        const char *name;
        int64_t khz;
    } names[] = {
        {"CLOCK_50", 50000},
        {"CLOCK2_50", 50000},
        {"clk_1MHz", 1000},
        {"Clock_100MHz", 100000},
        {"CLK100MHZ", 100000},
        {"clk12m", 12000},
        {"clk_27", 27000},
        {"MAX10_CLK1_50", 50000},
        {"clk_12p5mhz", 12500},
        {"clk_12m5", 12500},
        {"clk2_50mhz", 50000},
        {"clk_400kHz", 400},
        {"clk_200_p", 200000},
        {"clk125", 125000},
        {"clk1", 0},
        {"clk_2", 0},
        {"MAX10_CLK", 0},
        {"clk_1ms", 0},
        {"clk_div_16", 0},
        {"clk1602", 0},
        {"clk150", 0},
    };

    for (size_t i = 0; i < COUNT_OF(names); i++)
        cr_expect_eq(rate_in_name(names[i].name), names[i].khz * 1000, "%s", names[i].name);
}

static int64_t rate_with(const char *parameter)
{
    return rate_in_parameters(accepted(FLAGS("--param", parameter)), &(struct design){0}).hz;
}

Test(job_clock_rate, a_parameter_gives_a_rate_only_if_it_is_the_system_clocks)
{
    cr_expect_eq(rate_with("CLK_HZ=50_000_000"), 50000000);
    cr_expect_eq(rate_with("SYS_CLK_FREQ=27e6"), 27000000);
    cr_expect_eq(rate_with("clk_freq=50"), 50000000);
    cr_expect_eq(rate_with("CLOCK_MHZ=12.5"), 12500000);
    cr_expect_eq(rate_with("I2C_CLK_HZ=100000"), 0);
    cr_expect_eq(rate_with("CLK_DIV=500000"), 0);
    cr_expect_eq(rate_with("CLK_FREQ=50000"), 0);
}
