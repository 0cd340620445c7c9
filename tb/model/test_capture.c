/* A capture knows each edge only to one sample, and that goes for the long waits too. */
#include "model/rig.h"

#define SAMPLE NS(10)
#define INCONCLUSIVE "warning timing.inconclusive"

static const lcd_config capture = {.recorded = true, .sample_period = SAMPLE};

/* Tries both sides of both ends of the doubtful band round a limit. */
static void expect_band(void (*probe)(lcd_ps value), lcd_ps limit, const char *broken)
{
    probe(limit + SAMPLE);
    expect_findings("");
    probe(limit + SAMPLE - 1);
    expect_findings(INCONCLUSIVE);
    probe(limit - SAMPLE + 1);
    expect_findings(INCONCLUSIVE);
    probe(limit - SAMPLE);
    expect_findings(broken);
}

static void write_after(lcd_ps gap)
{
    lcd_config slow = capture;

    slow.corner = LCD_CORNER_SLOW;
    start_ks0108("g1216", slow);
    play("W 01 +%ldps 02", gap);
}

Test(capture, a_write_within_a_sample_of_the_busy_time_is_inconclusive)
{
    expect_band(write_after, NS(19050), "error busy.write");
}

static void first_write_at(lcd_ps wait)
{
    power_on("hd44780-16x2", capture);
    play("+%ldps C 38", wait);
}

Test(capture, a_first_write_within_a_sample_of_the_power_on_wait_is_inconclusive)
{
    expect_band(first_write_at, MS(15), "warning init.power_on");
}

static void third_wake_up_after(lcd_ps gap)
{
    power_on("hd44780-16x2", capture);
    play("+20ms C 30 +5ms 30 +%ldps 30 20", gap);
}

Test(capture, a_start_up_wait_within_a_sample_of_its_limit_is_inconclusive)
{
    expect_band(third_wake_up_after, US(100), "warning init.sequence");
}
