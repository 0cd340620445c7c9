/* The catalogue's sizes, and the API at the ends of its ranges. */
#include "model/rig.h"

Test(catalogue, each_glass_has_its_size_in_dots_and_cells)
{
    static const struct {
        const char *name;
        int width, height, columns, rows;
    } sizes[] = {
        {"g1216", 128, 64, 0, 0},
        {"g1213", 128, 32, 0, 0},
        {"ks0108-128x64", 128, 64, 0, 0},
        {"ks0108-192x64", 192, 64, 0, 0},
        {"amc1601b", 80, 8, 16, 1},
        {"hd44780-8x2", 40, 16, 8, 2},
        {"hd44780-16x1", 80, 8, 16, 1},
        {"hd44780-16x2", 80, 16, 16, 2},
        {"hd44780-16x4", 80, 32, 16, 4},
        {"hd44780-20x2", 100, 16, 20, 2},
        {"hd44780-20x4", 100, 32, 20, 4},
        {"hd44780-40x2", 200, 16, 40, 2},
        {"hd44780-40x4", 200, 32, 40, 4},
        {"g121c", 128, 128, 0, 0},
        {"sed1335-240x128", 240, 128, 0, 0},
        {"sed1335-320x240", 320, 240, 0, 0},
        {"g1206", 128, 64, 0, 0},
    };

    EACH (size, sizes) {
        const lcd_module *module = lcd_module_find(size->name);

        expect_eq(module->width, size->width);
        expect_eq(module->height, size->height);
        expect_eq(module->columns, size->columns);
        expect_eq(module->rows, size->rows);
    }
    expect_eq(lcd_module_at(COUNT(sizes)), NULL);
}

Test(catalogue, what_is_not_in_it_has_no_ports_and_no_name)
{
    expect_eq(lcd_port_at(NULL, LCD_BUS_6800, 0), NULL);
    expect_eq(lcd_port_at(lcd_module_find("g1216"), LCD_BUS_I2C, 0), NULL);
    expect_eq(lcd_module_find(NULL), NULL);
    expect_eq(lcd_severity_name(LCD_WAIVED + 1), NULL);
    expect_string(lcd_status_text(LCD_ERR_FINISHED + 1), "unknown status");
}

Test(api, every_row_of_a_timing_table_takes_a_users_limit)
{
    static const char *const symbols[] = {"tCYC", "PWEH", "PWEL", "tAS",  "tAH",
                                          "tDSW", "tDHW", "tDDR", "tDHR", "tRST"};

    EACH (symbol, symbols) {
        const lcd_limit limit = {*symbol, NS(77)};

        power_on("g1216", (lcd_config){.limits = &limit, .limit_count = 1});
        expect_eq(timing(*symbol)->limit, NS(77));
    }
}

Test(api, a_negative_time_is_out_of_range_before_the_first_step_and_out_of_order_after)
{
    power_on("g1216", DEFAULTS);
    expect_eq(lcd_step(rig.checker, -2, (lcd_pins){0}, NULL), LCD_ERR_RANGE);
    expect_eq(lcd_finish(rig.checker, -2), LCD_ERR_RANGE);
    expect_eq(lcd_step(rig.checker, 0, (lcd_pins){0}, NULL), LCD_OK);
    expect_eq(lcd_step(rig.checker, 0, (lcd_pins){0}, NULL), LCD_ERR_TIME_ORDER);
    expect_eq(lcd_finish(rig.checker, -1), LCD_ERR_TIME_ORDER);
    expect_eq(lcd_add_finding(rig.checker, "expect.text", -1, "", NULL, NULL), LCD_ERR_RANGE);
}

Test(api, a_chip_that_was_only_reset_has_nothing_to_wait_for)
{
    power_on("g1216", DEFAULTS);
    play("RST=0");
    expect_eq(rig.state->busy_until, 0);
    expect_eq(rig.state->unsettled_until, 0);
}

Test(api, after_a_silent_run_only_a_failed_design_can_be_added)
{
    power_on("amc1601b", DEFAULTS);
    finish();
    expect_eq(lcd_add_finding(rig.checker, "expect.text", 0, "differs", NULL, NULL), LCD_OK);
    expect_findings("error run.no_transfers");
    expect_eq(lcd_add_finding(rig.checker, "run.design_failed", 0, NULL, NULL, NULL), LCD_OK);
    expect_findings("error run.no_transfers, error run.design_failed");
    expect_string(finding("run.design_failed")->message,
                  lcd_rule_find("run.design_failed")->meaning);
}

Test(api, waiving_no_transfers_lets_the_findings_behind_it_through)
{
    static const char *const waiver = "run.no_transfers";

    power_on("amc1601b", (lcd_config){.waivers = &waiver, .waiver_count = 1});
    finish();
    expect_eq(lcd_add_finding(rig.checker, "expect.text", 0, "differs", NULL, NULL), LCD_OK);
    expect_findings("waived run.no_transfers, error expect.text");
}
