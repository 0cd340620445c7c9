/* One interval at a time, given straight to its row of the timing table. */
#include "core/checker.h"
#include "model/pin_script.h"

#define KS0108 "ks0108-128x64", NULL
#define BACKPACK "hd44780-16x2", "i2c"

/* A row is the first member of its check. */
static lcd_timing_check *check_of(const char *symbol)
{
    return (lcd_timing_check *)timing_row(symbol);
}

/* Each interval ends a millisecond after the one before. */
static void measure(const char *symbol, const char *from, const char *to, lcd_ps span)
{
    const lcd_ps end = driver.checker->host.now += MS(1);

    lcd_measure(driver.checker, check_of(symbol), (lcd_change){end - span, port_named(from)->pins},
                (lcd_change){end, port_named(to)->pins});
}

static const lcd_finding *first_finding(void)
{
    return lcd_finding_at(driver.checker, 0);
}

Test(timing_findings, each_shape_of_interval_has_its_own_words)
{
    static const struct {
        const char *module, *bus, *symbol, *from, *to;
        lcd_ps span;
        const char *message, *fix;
    } rows[] = {
        {KS0108, "tCYC", "e", "e", NS(900), "E rose again after 900 ns; the module needs 1000 ns",
         "from one rise of E to the next, allow 1000 ns"},
        {KS0108, "PWEL", "e", "e", NS(90), "E was low for 90 ns; the module needs 450 ns",
         "hold E low for 450 ns"},
        {KS0108, "tRST", "rst", "rst", NS(90), "RST was low for 90 ns; the module needs 1000 ns",
         "hold RST low for 1000 ns"},
        {KS0108, "tAS", "rs", "e", 0, "D/I changed 0 ns before E rose; the module needs 140 ns",
         "set D/I at least 140 ns before raising E"},
        {KS0108, "tAS", "rs", "e", -1,
         "D/I changed 0.001 ns after E rose, inside the pulse; the module needs it steady from "
         "140 ns before the pulse to its end",
         "hold D/I steady until the pulse on E has ended: change it only while E is low, at least "
         "140 ns ahead of the next pulse"},
        {KS0108, "tAH", "e", "rw", 0, "R/W changed 0 ns after E fell; the module needs 10 ns",
         "keep R/W steady for at least 10 ns after lowering E"},
        {KS0108, "tAH", "e", "rw", -NS(5), "R/W changed 5 ns before E fell; the module needs 10 ns",
         "keep R/W steady for at least 10 ns after lowering E"},
        {KS0108, "tDSW", "db", "e", -NS(5), "DB changed 5 ns after E fell; the module needs 200 ns",
         "set DB at least 200 ns before lowering E"},
        {KS0108, "tDDR", "e", "db", NS(400),
         "DB changed 400 ns after E rose; the module promises 320 ns"},
        {BACKPACK, "tSU_DAT", "sda", "scl", NS(90),
         "SDA changed 90 ns before SCL rose; the module needs 250 ns",
         "set SDA at least 250 ns before raising SCL"},
        {BACKPACK, "tHD_STA", "sda", "scl", NS(90),
         "SDA changed 90 ns before SCL fell; the module needs 4 us",
         "at a START, set SDA at least 4 us before lowering SCL"},
        {BACKPACK, "tSU_STA", "scl", "sda", NS(90),
         "SDA changed 90 ns after SCL rose; the module needs 4.7 us",
         "before a repeated START, keep SDA steady for at least 4.7 us after raising SCL"},
        {BACKPACK, "tSU_STO", "scl", "sda", NS(90),
         "SDA changed 90 ns after SCL rose; the module needs 4 us",
         "before a STOP, keep SDA steady for at least 4 us after raising SCL"},
        {BACKPACK, "tBUF", "sda", "sda", NS(90), "SDA was high for 90 ns; the module needs 4.7 us",
         "hold SDA high for 4.7 us"},
    };

    EACH (row, rows) {
        open_module(row->module, row->bus, WARM);
        measure(row->symbol, row->from, row->to, row->span);
        expect_string(first_finding()->message, row->message);
        expect_string(first_finding()->fix, row->fix ? row->fix : first_finding()->rule->fix);
    }
}

Test(timing_findings, a_fix_grows_with_each_pin_at_fault_and_with_a_move_inside_the_strobe)
{
    drive_builtin("ks0108-128x64", LCD_CONFIG(.skew = NS(2)));
    measure("tAS", "rs", "e", NS(50));
    measure("tAS", "rw", "e", NS(50));
    expect_string(first_finding()->message,
                  "D/I changed 50 ns before E rose; the module needs 140 ns, plus 2 ns of skew");
    expect_string(first_finding()->fix, "set R/W and D/I at least 142 ns before raising E");
    measure("tAS", "rw", "e", -NS(50));
    expect_contains(first_finding()->fix, "change them only while E is low");
}

Test(timing_findings, a_fix_gives_the_clocks_that_there_were_only_if_they_are_fewer)
{
    for (int is_fewer = 0; is_fewer <= 1; is_fewer++) {
        drive_builtin("ks0108-128x64", LCD_CONFIG(.clock_hz = 2000000));
        measure("PWEH", "e", "e", NS(250) - is_fewer);
        expect_string(first_finding()->fix, is_fewer ? "hold E high for 1 clock at 2 MHz, not 0"
                                                     : "hold E high for 1 clock at 2 MHz");
    }
}

Test(timing_findings, a_pin_that_moves_in_the_second_half_of_a_strobe_may_have_spoiled_it)
{
    for (int is_early = 0; is_early <= 1; is_early++) {
        open_module(KS0108, WARM);
        driver.checker->host.now = US(3);
        lcd_measure(driver.checker, check_of("tAS"),
                    (lcd_change){US(2) - is_early, port_named("rs")->pins},
                    (lcd_change){US(1), port_named("e")->pins});
        expect_eq(driver.checker->findings.spoiler.group != NULL, !is_early);
    }
}

Test(timing_findings, violations_in_any_order_each_get_their_own_verdict)
{
    static const int widths_ns[] = {440, 420, 430, 399, 400, 449, 450, 399, 500, 420, 398, 450};

    open_module(KS0108, WARM);
    check_of("PWEH")->looser = NS(400);
    EACH (width, widths_ns)
        measure("PWEH", "e", "e", NS(*width));
    expect_string(findings_so_far(), "error timing.PWEH, warning timing.PWEH");
    expect_eq(first_finding()->count, 3);
    expect_eq(lcd_finding_at(driver.checker, 1)->count, 6);
    expect_eq(timing_row("PWEH")->measured, COUNT(widths_ns));
    expect_eq(timing_row("PWEH")->violations, 9);
    expect_eq(timing_row("PWEH")->worst_at, MS(11));
}

Test(timing_findings, the_worst_is_the_first_of_its_equals_and_of_a_maximum_the_longest)
{
    static const int delays_ns[] = {100, 300, 200, 300};

    open_module(KS0108, WARM);
    EACH (delay, delays_ns)
        measure("tDDR", "e", "db", NS(*delay));
    expect_eq(timing_row("tDDR")->worst, NS(300));
    expect_eq(timing_row("tDDR")->worst_at, MS(2));
}

Test(timing_findings, against_a_longer_limit_the_worst_is_the_first_with_the_least_slack)
{
    static const struct {
        lcd_ps span, extra, worst_at, limit;
    } rows[] = {{NS(1500), NS(200), MS(1), NS(1200)},
                {NS(1300), 0, MS(1), NS(1200)},
                {NS(1800) - 1, NS(500), MS(3), NS(1500)},
                {NS(1400), 0, MS(3), NS(1500)}};
    lcd_ps now = 0;

    open_module(KS0108, WARM);
    EACH (row, rows) {
        now += MS(1);
        lcd_measure_against(driver.checker, check_of("tCYC"), (lcd_change){now - row->span, 1},
                            (lcd_change){now, 1}, row->extra);
        expect_eq(timing_row("tCYC")->worst_at, row->worst_at);
        expect_eq(timing_row("tCYC")->limit, row->limit);
    }
    expect_eq(timing_row("tCYC")->measured, COUNT(rows));
}

Test(timing_findings, every_interval_of_0_against_a_limit_of_0_is_a_race)
{
    static const lcd_ps spans[] = {0, 1, 0, 0};

    open_module("amc1601b", NULL, WARM);
    EACH (span, spans)
        measure("tAS", "rs", "e", *span);
    expect_string(findings_so_far(), "warning timing.race");
    expect_eq(first_finding()->count, 3);
}

Test(timing_findings, a_module_that_answers_in_the_instant_of_the_strobe_is_in_no_race)
{
    open_module(KS0108, WARM);
    measure("tDDR", "e", "db", 0);
    expect_eq(timing_row("tDDR")->measured, 1);
    expect_string(findings_so_far(), "");
}
